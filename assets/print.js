// Readies a page for paper: charts that scale to its width, and the place, source and link beside them.
(() => {
  const H = window.herdwise;

  // Plotly draws at a fixed size, and cannot draw again while the browser prints. With a viewBox, print.css
  // can shrink the drawing whole.
  H.letScale = (element) => {
    const { width, height } = element.layout;
    for (const svg of H.all(".main-svg", element)) svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    element.style.setProperty("--drawn-width", `${width}px`);
    element.style.setProperty("--drawn-shape", `${width} / ${height}`);
  };

  H.on("answer", ({ provenance, query, cautions, limits, record }) => {
    if (!provenance || query === undefined) return;
    const link = `${location.origin}${location.pathname}?${query.length > 260 ? "…" : query}`;
    const warnings = cautions.slice(1).map((text) => H.tr("Warning: {text}", { text }));
    const standing = [`${H.page.purpose}.`, ...limits, record].join(" ");
    const origin = [H.tr("Scenario. {settings}", provenance), H.tr("Source. {source}", provenance), H.tr("Link. {link}", { link })];
    const lines = [...warnings, standing, ...origin, provenance.translation].filter(Boolean);
    H.$("print-subject").textContent = provenance.subject;
    H.$("print-source").replaceChildren(...lines.map((line) => H.element("p", {}, line)));
  });
})();
