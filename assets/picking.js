// Values picked on a chart. A mouse sets them at once. A finger, which also has to read the chart, is offered a button.
(() => {
  const H = window.herdwise;
  let byMouse = true;
  let offered = null;

  function describe([name, value]) {
    const spec = H.page.specs[name];
    if (!spec.stops) return spec.options[value] ?? `${spec.label} ${value}`;
    return `${spec.label} ${H.numberText(spec, value)}${spec.suffix}`;
  }

  function offer(values) {
    offered = values;
    H.$("use-point").hidden = !values;
    if (values) H.$("use-point").textContent = H.tr("Use this point: {values}", { values: Object.entries(values).map(describe).join(", ") });
  }

  function apply(values) {
    const changes = Object.entries(values).some(([name, value]) => H.scenario.params[name] !== value);
    if (changes) H.set(values, { step: true });
    offer(null);
  }

  H.pick = (values) => (byMouse ? apply(values) : offer(values));

  document.addEventListener(
    "pointerdown",
    ({ pointerType, target }) => {
      byMouse = pointerType === "mouse";
      if (offered && !target.closest("#use-point")) offer(null);
    },
    true,
  );
  H.listen("click", "#use-point", () => apply(offered));
  H.on("change", () => offered && offer(null));
})();
