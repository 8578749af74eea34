// A place follows the visitor from the measles planner to the games, which name it and offer the way back.
(() => {
  const H = window.herdwise;
  const TRAIL = "herdwise-place-trail";
  let trail = null;
  let query = "";
  let figures = null;

  const figuresShown = () => Object.keys(H.page.specs).filter((key) => H.page.specs[key].kind === "dataset").map((key) => H.scenario.params[key]);
  const stopHere = () => trail?.stops.find(({ path, name }) => path === location.pathname && name === H.scenario.name);

  H.on("answer", (reply) => (query = reply.query ?? query));

  function remember(link) {
    const stops = H.all("a[data-trail]").map(({ href, pathname, search, dataset }) => {
      return { href, path: pathname, name: new URLSearchParams(search).get("name"), ...JSON.parse(dataset.trail) };
    });
    const place = link.closest("[data-place]").dataset.place;
    try {
      sessionStorage.setItem(TRAIL, JSON.stringify({ language: H.language, place, stops, origin: { scenario: H.scenario, query } }));
    } catch {
      // Too large to keep. The link still names the place, and Back still works.
      sessionStorage.removeItem(TRAIL);
    }
  }
  H.listen("click", "a[data-trail]", remember);

  function show() {
    const here = stopHere();
    if (!here) return H.$("place-trail")?.remove();
    if (H.$("place-trail")) return;
    const back = `${H.base}${trail.origin.scenario.model}?${trail.origin.query}`;
    const links = [
      H.element("a", { href: back, id: "back-to-place" }, H.tr("← Back to {place}", { place: trail.place })),
      ...trail.stops.filter((stop) => stop !== here).map(({ href, label }) => H.element("a", { href }, `${label} →`)),
    ];
    const words = H.element("p", {}, H.element("strong", {}, `${trail.place}. `), here.note);
    H.$("words").prepend(H.element("aside", { id: "place-trail", "aria-label": H.tr("Your place") }, words, ...links));
  }

  H.on("open", () => {
    trail = JSON.parse(sessionStorage.getItem(TRAIL));
    if (trail?.language !== H.language) trail = null;
    figures = figuresShown();
    show();
  });
  H.on("change", () => {
    // Other figures must not stand under the place's name.
    if (stopHere() && !H.same(figures, figuresShown())) return queueMicrotask(() => H.update({ name: "" }));
    show();
  });

  // The scenario goes back whole, with any figures that were too long for its link.
  H.listen("click", "#back-to-place", (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    H.handOver(trail.origin);
  });
})();
