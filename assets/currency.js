// Puts the scenario's currency into the units of its sums of money.
(() => {
  const H = window.herdwise;
  const BLANK = "{currency}";
  const inCurrency = (unit) => unit.replace(BLANK, () => H.page.specs.currency.symbols[H.scenario.params.currency]);

  function showLabels() {
    for (const label of H.all(".unit.currency")) label.textContent = `(${inCurrency(label.dataset.unit)})`;
  }

  // Other scripts read a unit whenever they draw, so it always gives the present currency.
  H.on("start", ({ specs }) => {
    for (const spec of Object.values(specs)) {
      const { unit } = spec;
      if (unit.includes(BLANK)) Object.defineProperty(spec, "unit", { get: () => inCurrency(unit) });
    }
  });
  H.on("open", showLabels);
  H.on("change", showLabels);
})();
