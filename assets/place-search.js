// The searchable list that sets a model's `country`. A page that brings a place's figures along replaces `H.placeList`.
(() => {
  const H = window.herdwise;
  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("’", "'").trim().toLowerCase();
  const names = () => H.page.specs.country.options;
  let box = null;
  let shownName = null;

  H.placeList = {
    // The name of the place on show.
    name: () => names()[H.scenario.params.country] ?? H.scenario.params.country,
    // Places to list first, each with its `label`, its other `names`, and how to `open` it.
    featured: () => [],
    openCountry: (country) => H.update({ params: { ...H.scenario.params, country }, name: "" }, { step: true }),
  };

  function mark(message) {
    if (message) H.unread.set("country", message);
    else if (!H.unread.delete("country")) return;
    H.$("problem-country").textContent = message;
    box.setAttribute("aria-invalid", Boolean(message));
    box.setAttribute("aria-describedby", "problem-country");
    H.showState();
  }

  function restore() {
    box.value = shownName = H.placeList.name();
    mark("");
  }

  // The server knows codes, other languages, parts of names and near misses.
  async function lookUp(text) {
    const query = new URLSearchParams({ model: H.scenario.model, name: text.slice(0, 200) });
    const found = await fetch(`${H.base}_herdwise/places/find?${query}`)
      .then((response) => response.json())
      .catch(() => ({ error: H.tr("the server cannot be reached") }));
    if (box.value !== text) return;
    if (found.error) return mark(`${found.error[0].toUpperCase()}${found.error.slice(1)}${/[.?]$/.test(found.error) ? "" : "."}`);
    openCountry(found.country);
  }

  // Choosing the place that is open already must not undo what has been entered for it.
  function openCountry(country) {
    if (names()[country] !== H.placeList.name()) H.placeList.openCountry(country);
    restore();
  }

  function choose(text) {
    const wanted = folded(text);
    if (!wanted || wanted === folded(H.placeList.name())) return restore();
    const featured = H.placeList.featured().find((place) => [place.label, ...place.names].some((name) => folded(name) === wanted));
    const country = Object.keys(names()).find((key) => folded(names()[key]) === wanted);
    if (!featured) return country ? openCountry(country) : lookUp(text);
    if (featured.label !== H.placeList.name()) featured.open();
    restore();
  }

  // The countries, whose keys are ISO codes, come after any other entries and in the language's own order.
  function sortedNames() {
    const namesOf = (countries) => Object.keys(names()).filter((key) => /^[A-Z]{3}$/.test(key) === countries).map((key) => names()[key]);
    return [...namesOf(false), ...namesOf(true).sort(new Intl.Collator(H.language).compare)];
  }

  function listPlaces() {
    const featured = new Set(H.placeList.featured().map(({ label }) => label));
    const option = (value) => H.element("option", { value, ...(featured.has(value) ? { label: H.tr("{place} (has figures)", { place: value }) } : {}) });
    box.list.replaceChildren(...[...new Set([...featured, ...sortedNames()])].map(option));
  }

  function build() {
    box = H.element("input", { id: "input-country", list: "place-names", autocomplete: "off", spellcheck: "false" });
    document.querySelector(".place-search").append(box, H.element("datalist", { id: "place-names" }));
    box.addEventListener("focus", () => {
      listPlaces();
      // A list shows only the names that match, so the box is emptied for the search.
      if (!H.unread.has("country")) [box.placeholder, box.value] = [box.value, ""];
    });
    box.addEventListener("blur", () => choose(box.value));
    box.addEventListener("keydown", ({ key }) => key === "Enter" && choose(box.value));
    box.addEventListener("input", ({ inputType }) => (!inputType || inputType === "insertReplacementText") && choose(box.value));
  }

  H.showPlace = () => {
    if (!box) build();
    const typing = H.unread.has("country") || document.activeElement === box;
    if (shownName !== H.placeList.name() || !typing) box.value = shownName = H.placeList.name();
  };
  H.foldName = folded;
})();
