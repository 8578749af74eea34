// The table of all places in the visitor's file, or of those held on the server. The server ranks; this sorts and draws.
(() => {
  const H = window.herdwise;
  const FIRST_ROWS = 250;
  const SPARK = { width: 96, height: 26 };
  const NAME = { key: "name", label: H.tr("Place") };
  const table = { request: null, turn: 0, columns: [], rows: [], key: null, rising: false, all: false };
  const search = H.element("input", { type: "search", placeholder: H.tr("Find a place"), "aria-label": H.tr("Find a place") });
  const say = (text) => (H.$("all-places-status").textContent = text);
  const byName = new Intl.Collator(H.language, { numeric: true }).compare;
  const placeOf = (index) => table.request.collection.places[index];

  const ageBox = (label) => H.element("input", { inputmode: "numeric", "aria-label": label });
  const ages = {
    first_dose_month: ageBox(H.tr("Assumed age at the first dose, in months")),
    second_dose_month: ageBox(H.tr("Assumed age at the second dose, in months")),
  };
  const assumption = H.tr("Where the schedule is unknown, assume doses at {first} and {second} months");
  const assume = H.element("p", { id: "assumed-ages" }, ...H.fill(assumption, { first: ages.first_dose_month, second: ages.second_dose_month }));
  const number = (value, options) => value.toLocaleString(H.language, { numberingSystem: "latn", ...options }).replaceAll("\u202f", "\u00a0");

  // Throws at an age that cannot be read.
  function assumedAges() {
    const read = ([name, box]) => {
      const { value = null, problem } = box.value.trim() ? H.readNumber(H.page.specs[name], box.value) : {};
      if (problem) throw new Error(problem);
      return [name, value];
    };
    return Object.fromEntries(Object.entries(ages).map(read));
  }

  function ask(query = "", more = {}) {
    const { dose_delay_months, late_share } = H.scenario.params;
    const body = { ...table.request, params: { ...assumedAges(), dose_delay_months, late_share }, ...more };
    return H.post(`_herdwise/places/ranking${query}`, JSON.stringify(body));
  }

  function text(value, unit) {
    if (value === null) return "–";
    if (["year", "text", "campaigns"].includes(unit)) return String(value);
    if (unit === "%") return number(Math.round(100 * value) / 100, { style: "percent" });
    if (unit === "% points") return String(Math.round(100 * value));
    return number(value, value >= 10 ? { maximumSignificantDigits: 3 } : { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  }

  // Every small chart has the same years and the same scale of coverage, so that they can be compared.
  function spark({ year, coverage }, [first, last]) {
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    const line = svg.appendChild(document.createElementNS(svg.namespaceURI, "polyline"));
    const point = (one, index) => `${(SPARK.width * (one - first)) / (last - first || 1)},${SPARK.height * (1 - coverage[index])}`;
    const points = year.map(point).filter((_, index) => coverage[index] !== null);
    line.setAttribute("points", [...points, ...points.slice(-1)].join(" "));
    svg.setAttribute("viewBox", `-1 -1 ${SPARK.width + 2} ${SPARK.height + 2}`);
    svg.setAttribute("aria-hidden", "true");
    return svg;
  }

  function compare(one, other) {
    if (one.region !== other.region) return one.region - other.region;
    const [a, b] = [one[table.key], other[table.key]];
    if (a === null || b === null) return (a === null) - (b === null);
    return (table.rising ? 1 : -1) * (typeof a === "string" ? byName(a, b) : a - b);
  }

  function heading({ key, label, unit = "" }) {
    const order = key === table.key ? { "aria-sort": table.rising ? "ascending" : "descending" } : {};
    const words = unit === "% points" ? H.tr("{label} (points)", { label }) : label;
    return H.element("th", { scope: "col", ...order }, H.element("button", { type: "button", "data-sort": key }, words));
  }

  function rowsFound() {
    const wanted = H.foldName(search.value);
    const matches = (row) => [row.name, placeOf(row.index).name, placeOf(row.index).code ?? ""].some((name) => H.foldName(name).includes(wanted));
    return table.rows.filter(matches).sort(compare);
  }

  function draw() {
    const found = rowsFound();
    const shown = table.all ? found : found.slice(0, FIRST_ROWS);
    const line = (row) =>
      H.element(
        "tr",
        { "data-place-row": row.index },
        H.element("th", { scope: "row" }, H.element("button", { type: "button" }, row.name)),
        H.element("td", {}, spark(row.spark, table.years)),
        ...table.columns.map(({ key, unit }) => H.element("td", {}, text(row[key], unit))),
      );
    const chart = H.element("th", { scope: "col" }, H.tr("First dose,"), H.element("br"), table.years.join("–"));
    const head = H.element("thead", {}, H.element("tr", {}, heading(NAME), chart, ...table.columns.map(heading)));
    const more = H.element("button", { type: "button", class: "plain", id: "show-all-places" }, H.tr("Show all {count:,}", { count: found.length }));
    const [places, regions] = [false, true].map((region) => shown.filter((row) => row.region === region).map(line));
    const apart = H.element("tr", {}, H.element("th", { scope: "rowgroup", colspan: table.columns.length + 2 }, H.tr("Regions and other areas")));
    const bodies = [H.element("tbody", {}, ...places), ...(regions.length ? [H.element("tbody", {}, apart, ...regions)] : [])];
    H.$("all-places-rows").replaceChildren(H.element("table", {}, head, ...bodies), ...(shown.length < found.length ? [more] : []));
    say(H.tr("{shown:,} of {total:,} places shown. Choose one to open it.", { shown: shown.length, total: table.rows.length }));
  }

  async function rank() {
    const turn = ++table.turn;
    say(H.tr("Ranking…"));
    try {
      const assumed = Object.values(assumedAges());
      const { columns, rows, note } = await (await ask()).json();
      if (turn !== table.turn) return;
      const years = rows.flatMap((row) => [row.spark.year[0], row.spark.year.at(-1)]).filter(Boolean);
      const fall = columns.find(({ unit }) => unit === "% points") ?? columns[0];
      Object.assign(table, { columns, rows, ages: assumed, key: table.key ?? fall.key, years: [Math.min(...years), Math.max(...years)] });
      H.$("all-places-note").textContent = note;
      draw();
    } catch (error) {
      say(H.tr("The places could not be ranked: {reason}", { reason: error.message }));
    }
  }

  H.showAllPlaces = () => {
    const request = H.places.toRank();
    if (!request) {
      document.querySelector("[data-upload=places]").click();
      return;
    }
    // Ages that were assumed for one file's places are not for another's.
    if (request.collection !== table.request?.collection) Object.values(ages).forEach((box) => (box.value = ""));
    Object.assign(table, { request, rows: [], all: false });
    search.value = "";
    H.$("all-places-title").textContent = H.tr("All places");
    H.$("all-places-search").replaceChildren(search, assume);
    H.$("all-places-rows").replaceChildren();
    H.$("all-places").showModal();
    rank();
  };

  assume.addEventListener("change", rank);
  search.addEventListener("input", () => table.rows.length && draw());
  H.listen("click", "#open-all-places", H.showAllPlaces);
  H.listen("click", "#show-all-places", () => {
    table.all = true;
    draw();
    H.all("[data-place-row] button")[FIRST_ROWS].focus();
  });
  H.listen("click", "[data-sort]", ({ dataset: { sort: key } }) => {
    Object.assign(table, { key, rising: key === table.key ? !table.rising : key === NAME.key });
    draw();
    document.querySelector(`[data-sort=${key}]`).focus();
  });
  H.listen("click", "[data-place-row]", (row) => {
    H.$("all-places").close();
    H.places.open(placeOf(row.dataset.placeRow), table.ages);
  });
  H.listen("click", "[data-ranking]", async ({ dataset: { ranking: format } }) => {
    try {
      H.save(await (await ask(`?format=${format}`, { order: rowsFound().map(({ index }) => index) })).blob(), format, { model: "places", name: "" });
    } catch (error) {
      say(H.tr("Nothing was downloaded: {reason}", { reason: error.message }));
    }
  });
})();
