// A parameter's value as the text of its box, and back.
(() => {
  const H = window.herdwise;
  const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

  H.numberText = (spec, value) => {
    if (value === null) return spec.null;
    const shown = value * spec.factor;
    const digits = Math.abs(shown) >= 1e4 ? { maximumFractionDigits: 1 } : { maximumSignificantDigits: 6 };
    return H.locale.format(shown, { ...digits, useGrouping: Math.abs(shown) >= 1e4 });
  };

  // Gives { value } or { problem }, and a `note` of what was understood where the text has two readings.
  H.readNumber = (spec, typed) => {
    if (spec.null && typed.trim().localeCompare(spec.null, H.language, { sensitivity: "base" }) === 0) return { value: null };
    if (!typed.trim()) return { problem: H.tr("Empty: enter {allowed}.", { allowed: spec.allowed }) };
    let text = typed.replace(/US\$|\$\s?US|[\s$×]/g, "").replace("−", "-");
    if (spec.factor === 100) text = text.replace(/%$/, "");
    const { likely, other } = H.locale.readings(text);
    const valueOf = (reading) => Number((Number(reading) / spec.factor).toPrecision(14));
    const fits = (value) => value >= spec.low && value <= spec.high && (spec.kind !== "integer" || Number.isInteger(value));
    const allowed = (reading) => NUMBER.test(reading) && fits(valueOf(reading));
    const note = other && (allowed(other) || !H.locale.likeThePage) ? H.locale.explain(likely, other, allowed(other)) : "";
    if (allowed(likely)) return { value: valueOf(likely), note };
    const refusal = H.tr("“{typed}” is not allowed: enter {allowed}.", { typed: typed.trim(), allowed: spec.allowed });
    return { problem: `${refusal} ${note}`.trim() };
  };
})();
