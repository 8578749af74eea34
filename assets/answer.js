// Paints a reply's words and tables, and runs the tabs.
(() => {
  const H = window.herdwise;
  let extra = "null";

  const sentenceCase = (text) => text[0].toUpperCase() + text.slice(1);

  H.table = ({ title, headings, rows }) => {
    const cell = (text, index) => (index ? H.element("td", {}, text) : H.element("th", { scope: "row" }, text));
    const head = headings.map((text) => (text ? H.element("th", { scope: "col" }, text) : H.element("td")));
    return H.element(
      "table",
      {},
      ...(title ? [H.element("caption", {}, title)] : []),
      H.element("thead", {}, H.element("tr", {}, ...head)),
      H.element("tbody", {}, ...rows.map((row) => H.element("tr", {}, ...row.map(cell)))),
    );
  };

  // Cards are kept and refilled, so that a term in one keeps the focus.
  function showHeadlines(headlines) {
    const row = H.$("headlines");
    while (row.children.length > headlines.length) row.lastChild.remove();
    headlines.forEach(({ label, value, detail, tone }, index) => {
      const parts = () => ["label", "value", "detail"].map((name) => H.element("div", { class: name }));
      const card = row.children[index] ?? row.appendChild(H.element("div", {}, ...parts()));
      card.className = tone === "plain" ? "headline" : `headline ${tone}`;
      H.explain(card.children[0], label);
      card.children[1].textContent = value;
      card.children[2].textContent = detail;
    });
  }

  // The first warning shows, and a button opens the others.
  function showCautions(texts) {
    const [first, ...others] = texts.map((text) => H.element("p", {}, sentenceCase(text)));
    const open = H.$("cautions").querySelector("details[open]") ? { open: "" } : {};
    const label = H.element("summary", {}, H.trPlural("{count} more warning", "{count} more warnings", others.length));
    H.$("cautions").replaceChildren(...(first ? [first] : []), ...(others.length ? [H.element("details", open, label, ...others)] : []));
  }

  function showChart({ title, caption, hint, figure, sheets }) {
    H.$("chart-title").textContent = title;
    H.explain(H.$("caption"), [caption, hint].filter(Boolean).join(" "));
    H.$("sheets").hidden = sheets.length === 0;
    H.$("sheets").replaceChildren(...sheets.map(H.table));
    H.$("chart").hidden = !figure;
    H.$("chart").setAttribute("aria-label", H.tr("{title}. The Table button gives its numbers.", { title }));
    H.draw(figure);
  }

  H.on("answer", (reply) => {
    document.body.classList.toggle("words-pending", !reply.sentence);
    if (reply.sentence) {
      H.explain(H.$("sentence"), reply.sentence);
      H.$("glance").textContent = reply.sentence;
      showHeadlines(reply.headlines);
      showCautions(reply.cautions);
      H.$("limits").replaceChildren(...reply.limits.map((text) => H.element("li", {}, text)));
      H.explain(H.$("regret"), reply.regret && `${reply.regret}.`);
    }
    H.$("stage").classList.toggle("outdated", !reply.chart);
    if (!reply.chart) return;
    if (extra !== (extra = JSON.stringify(reply.extra))) H.props("extra", { children: reply.extra });
    H.$("stage").classList.toggle("beside", /\bbeside\b/.test(reply.extra?.props?.className ?? ""));
    showChart(reply.chart);
  });

  H.on("preview", (chart) => {
    H.$("stage").classList.remove("outdated");
    showChart(chart);
  });

  H.currentTab = () => (H.scenario.view in H.page.tabs ? H.scenario.view : Object.keys(H.page.tabs)[0]);

  function showTabs() {
    const [tabs, more] = [H.all("#tabs .chart-tab"), H.$("more-charts")];
    const current = tabs.find((tab) => tab.dataset.view === H.currentTab());
    more.value = current || H.scenario.tool ? "" : H.currentTab();
    more.classList.toggle("chosen", Boolean(more.value));
    if (current?.tabIndex !== 0) H.$("tabs").scrollLeft = (current ?? more).offsetLeft - 60;
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", tab === current && !H.scenario.tool);
      tab.tabIndex = tab === (current ?? tabs[0]) ? 0 : -1;
    }
  }
  H.on("open", showTabs);
  H.on("change", showTabs);

  H.openTab = (key) => H.update({ view: key === Object.keys(H.page.tabs)[0] ? "" : key, tool: "" });
  H.stepTab = (by) => {
    const keys = Object.keys(H.page.tabs);
    H.openTab(keys[(keys.indexOf(H.currentTab()) + by + keys.length) % keys.length]);
  };
  H.listen("click", "[data-view]", (element) => H.openTab(element.dataset.view));
  H.listen("change", "#more-charts", ({ value }) => (value ? H.openTab(value) : showTabs()));
  H.listen("keydown", "#tabs .chart-tab", (tab, event) => {
    const [by, tabs] = [{ ArrowRight: 1, ArrowLeft: -1 }[event.key], H.all("#tabs .chart-tab")];
    if (!by) return;
    const next = tabs.at((tabs.indexOf(tab) + by) % tabs.length);
    next.focus();
    next.click();
  });

  H.showTable = (table) => {
    H.display.table = table;
    H.$("table").setAttribute("aria-pressed", table);
    H.ask();
  };
  H.listen("click", "#table", () => H.showTable(!H.display.table));

  // The equations need MathJax, which is large, so they wait until they are asked for.
  H.on("open", () => {
    const props = { children: H.page.method, mathjax: true, link_target: "_blank" };
    const fill = () => H.props("method-text", { children: { namespace: "dash_core_components", type: "Markdown", props } });
    H.$("method").addEventListener("toggle", fill, { once: true });
  });
})();
