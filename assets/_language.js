// The page's language: the scripts' messages, the header that every request carries, and the bar's switch.
// Its name makes Dash load it straight after _core.js.
(() => {
  const H = window.herdwise;
  const BLANK = /\{(\w+)(?::([^{}]*))?\}/g;
  const { words, plotly } = JSON.parse(H.$("script-words").textContent);
  H.plotlyLocale = plotly;
  H.language = document.documentElement.lang;
  const plurals = new Intl.PluralRules(H.language);

  function written(value, style) {
    if (typeof value === "number") {
      const options = { useGrouping: style === ",", maximumFractionDigits: 6, numberingSystem: "latn" };
      return value.toLocaleString(H.language, options).replaceAll("\u202f", "\u00a0");
    }
    if (!Array.isArray(value)) return value;
    const type = style === "or" ? "disjunction" : "conjunction";
    return new Intl.ListFormat(H.language === "en" ? "en-GB" : H.language, { type }).format(value.map(String));
  }

  // Gives a message as a list of children, so that a blank may be an element such as a link.
  H.fill = (text, blanks) =>
    text.split(/(\{[^{}]*\})/).map((part) => {
      const [, name, style] = [...part.matchAll(BLANK)][0] ?? [];
      return name && Object.hasOwn(blanks, name) ? written(blanks[name], style) : part;
    });

  // As in Python: {count:,} groups thousands, and a list is joined with "and", or with "or" by {names:or}.
  H.tr = (text, blanks = {}) => H.fill(words[text] ?? text, blanks).join("");

  H.trPlural = (singular, plural, count, blanks = {}) => {
    const forms = words[singular] ?? { one: singular, other: plural };
    return H.fill(forms[plurals.select(count)] ?? forms.other, { count, ...blanks }).join("");
  };

  const send = window.fetch.bind(window);
  window.fetch = (address, options = {}) => {
    const headers = new Headers(options.headers);
    headers.set("Herdwise-Language", H.language);
    return send(address, { ...options, headers });
  };

  function setAddress(language) {
    const address = new URL(location);
    if (language) address.searchParams.set("lang", language);
    else address.searchParams.delete("lang");
    history.replaceState(history.state, "", address);
  }

  // The server has put the link's language in a cookie. Left in the address, it would undo a later switch on Back.
  if (new URLSearchParams(location.search).has("lang")) setAddress(null);

  H.listen("click", "[data-language]", ({ dataset }) => {
    setAddress(dataset.language);
    location.reload();
  });
})();
