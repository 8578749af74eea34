// The one copy of the page's scenario, and its place in the address bar and the history.
(() => {
  const H = window.herdwise;
  const HANDOVER = "herdwise-handover";
  let query = location.search.slice(1);
  let writing = null;

  // Keys of the link that only the browser reads.
  H.modes = {};
  H.params = () => ({ ...H.scenario.params });
  H.address = () => `${location.pathname}?${[query, new URLSearchParams(H.modes).toString()].filter(Boolean).join("&")}`;
  H.omitted = (search = query) => new URLSearchParams(search).get("omitted")?.split(",") ?? [];

  function write() {
    clearTimeout(writing);
    writing = null;
    H.writeAddress.again = false;
    history.replaceState({ scenario: H.scenario }, "", H.address());
  }

  // Browsers limit how often the address may change, so a drag writes it a few times a second.
  H.writeAddress = () => {
    if (writing) return void (H.writeAddress.again = true);
    write();
    writing = setTimeout(() => {
      writing = null;
      if (H.writeAddress.again) H.writeAddress();
    }, 350);
  };

  // With `step`, Back returns to how things were. With `fresh`, unfinished typing is dropped too.
  H.update = (changes, { step = false, fresh = false } = {}) => {
    if (step) {
      write();
      history.pushState(history.state, "", location.href);
    }
    H.scenario = { ...H.scenario, ...changes };
    H.emit("change", { fresh });
  };

  H.set = (values, options) => H.update({ params: { ...H.scenario.params, ...values } }, options);

  H.presetValues = (name) => ({
    ...Object.fromEntries(Object.entries(H.page.specs).map(([key, spec]) => [key, spec.default])),
    ...H.page.presets[name]?.values,
  });

  H.holds = (params, values) => Object.entries(values).every(([key, value]) => H.same(params[key], value));
  H.presetOf = (params) => Object.keys(H.page.presets).find((name) => [{}, H.page.today].some((dates) => H.holds(params, { ...H.presetValues(name), ...dates })));

  H.notify = (title, problems) => {
    const items = Object.entries(problems).map(([key, text]) => H.element("li", {}, H.tr("{key}: {problem}", { key, problem: text })));
    const close = H.element("button", { type: "button", class: "plain", id: "dismiss" }, H.tr("Dismiss"));
    const list = H.element("div", {}, H.element("strong", {}, title), H.element("ul", {}, ...items));
    H.$("notices").replaceChildren(...(items.length ? [list, close] : []));
  };
  H.listen("click", "#dismiss", () => H.notify("", {}));

  // Opens a scenario that belongs to another model's page.
  H.handOver = (opened) => {
    try {
      sessionStorage.setItem(HANDOVER, JSON.stringify(opened));
    } catch {
      // Too large to keep: the other page reports what its link left out.
    }
    location.assign(`${H.base}${opened.scenario.model}?${opened.query}`);
  };

  H.on("start", (config) => {
    const page = { ...config, ...JSON.parse(H.$("opening").textContent) };
    const handed = JSON.parse(sessionStorage.getItem(HANDOVER));
    sessionStorage.removeItem(HANDOVER);
    const kept = (handed ?? history.state)?.scenario;
    const omitted = H.omitted();
    const restored = omitted.length > 0 && kept?.model === page.scenario.model;
    const problems = { ...page.problems, ...handed?.problems };
    for (const key of restored ? [] : omitted) {
      problems[key] = H.tr("these data were too long for a link, so an example is shown instead; open the scenario file");
    }
    const given = new URLSearchParams(location.search);
    H.page = page;
    H.scenario = restored ? kept : page.scenario;
    H.notify(handed ? H.tr("Part of this file was not used. The rest is shown.") : H.tr("Part of this link was not used. The rest is shown."), problems);
    H.$("first-paint")?.remove();
    H.emit("open", given);
    H.emit("first", restored ? null : page.reply);
  });

  H.on("answer", (reply) => {
    if (reply.query === undefined) return;
    const untouched = reply.id === 0 && (!location.search || H.$("notices").hasChildNodes());
    query = reply.query;
    if (!untouched) H.writeAddress();
  });

  // Dash's router would build the page again, and knows nothing of data that the link leaves out.
  window.addEventListener("popstate", (event) => {
    event.stopImmediatePropagation();
    if (!H.page || !event.state?.scenario) return;
    clearTimeout(writing);
    writing = null;
    H.writeAddress.again = false;
    H.emit("back");
    H.update(event.state.scenario, { fresh: true });
  });
})();
