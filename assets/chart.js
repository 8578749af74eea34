// Draws figures with Plotly, and turns clicks on them into parameters.
(() => {
  const H = window.herdwise;
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
  let next = null;

  H.plotly = new Promise((resolve) => {
    const script = H.element("script", { src: H.$("plotly-source").href });
    script.addEventListener("load", () => {
      if (H.plotlyLocale) {
        window.Plotly.register(H.plotlyLocale);
        window.Plotly.setPlotConfig({ locale: H.plotlyLocale.name });
      }
      resolve(window.Plotly);
    });
    document.head.append(script);
  });

  // Fills the element, now and whenever its size changes.
  H.plot = async (element, figure, config = {}) => {
    const { data, layout } = H.inTextSize(figure);
    const Plotly = await H.plotly;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const first = !element.layout;
    // Plotly would keep the room that it made for the last chart's legend.
    delete element._fullLayout?._reservedMargin?.legend;
    await Plotly.react(element, data, { ...layout, ...size() }, { ...CONFIG, ...config });
    if (!first) return;
    H.letScale(element);
    element.on("plotly_afterplot", () => H.letScale(element));
    const changed = () => element.clientWidth && !H.same(size(), { width: element.layout.width, height: element.layout.height });
    new ResizeObserver(() => changed() && Plotly.relayout(element, size())).observe(element);
    element.on("plotly_click", ({ points: [{ customdata }] }) => customdata?.constructor === Object && H.pick(customdata));
  };

  // Figures that arrive while one is being drawn give way to the latest.
  H.draw = async (figure) => {
    const idle = !next;
    H.figure = figure;
    next = { figure };
    if (!idle) return;
    const chart = H.$("chart");
    chart.dataset.drawing = "";
    await H.plotly;
    for (let drawn; drawn !== next; ) {
      drawn = next;
      if (!drawn.figure) continue;
      chart.style.setProperty("--least", `${drawn.figure.layout.meta.height / 16}rem`);
      chart.classList.toggle("clickable", drawn.figure.layout.meta.clicks.length > 0);
      await H.plot(chart, drawn.figure).catch(console.error);
    }
    next = null;
    delete chart.dataset.drawing;
    H.emit("drawn");
  };

  function valueAt(name, axis, pixel) {
    const { low, high, kind } = H.page.specs[name];
    const value = axis.p2d(pixel - axis._offset);
    return Math.min(Math.max(kind === "integer" ? Math.round(value) : Number(value.toPrecision(3)), low), high);
  }

  H.listen("click", "#chart.clickable", (chart, event) => {
    const box = chart.getBoundingClientRect();
    const pixels = { x: event.clientX - box.left, y: event.clientY - box.top };
    for (const click of chart.layout.meta.clicks) {
      const axis = (side) => chart._fullLayout[`${side}axis${click.axes}`];
      const inside = (side) => pixels[side] >= axis(side)._offset && pixels[side] <= axis(side)._offset + axis(side)._length;
      if (!inside("x") || !inside("y")) continue;
      const pairs = ["x", "y"].filter((side) => click[side]).map((side) => [click[side], valueAt(click[side], axis(side), pixels[side])]);
      const sum = pairs.reduce((total, [, value]) => total + value, 0);
      if (sum <= (click.sum_at_most ?? Infinity)) H.pick(Object.fromEntries(pairs));
    }
  });
})();
