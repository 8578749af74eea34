// How a box writes numbers, and what a typed one may mean. A translated page follows its own locale.
// An English page follows the browser's, because people who write decimal commas read it too.
(() => {
  const H = window.herdwise;
  const GROUPED = /^[-+]?[1-9]\d{0,2}(([.,])\d{2,3}(?=\2))*[.,]\d{3}$/;
  // The zero of the Arabic, Persian, Devanagari and Bengali digits.
  const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6];

  function usable(tag) {
    try {
      return Intl.NumberFormat.supportedLocalesOf(tag)[0] ?? "en-US";
    } catch {
      return "en-US";
    }
  }

  const isTranslated = H.language !== "en";
  const tag = usable(isTranslated ? H.language : navigator.language);
  const formats = new Map();
  function format(number, options) {
    const key = JSON.stringify(options);
    if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(tag, { ...options, numberingSystem: "latn" }));
    // Our font lacks the narrow no-break space.
    return formats.get(key).format(number).replace(/\p{Cf}/gu, "").replaceAll("\u202f", "\u00a0");
  }
  const decimal = format(1.5, {})[1];

  function latin(text) {
    const digit = (sign) => ZEROS.map((zero) => sign.codePointAt(0) - zero).find((value) => value >= 0 && value <= 9) ?? sign;
    return text.normalize("NFKC").replace(/\p{Nd}/gu, digit).replaceAll("٫", decimal).replace(/[٬'’\p{Cf}]/gu, "");
  }

  // Gives the `likely` reading as JavaScript writes numbers. A lone mark before three digits, as in 1.500, may
  // be a decimal mark or separate thousands: the locale decides, and the `other` reading is given too.
  function readings(typed) {
    const text = latin(typed);
    const marks = text.match(/[.,]/g) ?? [];
    const last = text.lastIndexOf(marks.at(-1));
    const ungrouped = (part) => (GROUPED.test(part) && new Set(part.match(/[.,]/g)).size === 1 ? part.replace(/[.,]/g, "") : part);
    if (new Set(marks).size === 2) return { likely: `${ungrouped(text.slice(0, last))}.${text.slice(last + 1)}` };
    if (marks.length > 1) return { likely: ungrouped(text) };
    const fraction = text.replace(",", ".");
    if (!GROUPED.test(text)) return { likely: fraction };
    // Where thousands are set apart by spaces, a point is most likely an English decimal mark.
    const thousands = marks[0] !== decimal && (marks[0] === "," || format(1e6, {}).includes("."));
    return thousands ? { likely: ungrouped(text), other: fraction } : { likely: fraction, other: ungrouped(text) };
  }

  function explain(likely, other, offerOther) {
    const plain = (reading) => format(Number(reading), { useGrouping: false });
    const blanks = { number: plain(likely) };
    const understood = likely.includes(".") ? H.tr("Read as {number}, with decimals.", blanks) : H.tr("Read as {number}.", blanks);
    const advice = H.tr("If you meant {number}, type it that way.", { number: plain(other) });
    return offerOther ? `${understood} ${advice}` : understood;
  }

  H.locale = { format, readings, explain, likeThePage: isTranslated || decimal === "." };
})();
