// A dialog for typing a small table of numbers: a place's yearly figures, or a list such as past campaigns.
(() => {
  const H = window.herdwise;
  const MOST_ROWS = 150;
  const BLANK_YEARS = 6;
  const column = (key, label, low, high, more) => ({ key, label, low, high, kind: "number", factor: 1, null: "", ...more });
  const SHARE = { factor: 100, optional: true, allowed: H.tr("a number from 0% to 100%") };
  const YEARLY = [
    column("year", H.tr("Year"), 1900, 2100, { kind: "integer", allowed: H.tr("a year from 1900 to 2100") }),
    column("first_dose", H.tr("First dose"), 0, 1, SHARE),
    column("second_dose", H.tr("Second dose"), 0, 1, SHARE),
    column("births", H.tr("Births"), 1, 1e8, { optional: true, allowed: H.tr("a number of births from 1 up") }),
  ];
  // The value behind each box's first text, which is rounded.
  const exact = new WeakMap();
  let task = null;

  const heading = ({ label, factor }) => (factor === 100 && !label.includes("%") ? `${label} (%)` : label);
  const cellName = (spec, row) => H.tr("{column}, row {row}", { column: heading(spec), row });
  const body = () => H.$("editor-rows").querySelector("tbody");
  const boxesOf = (row) => H.all("input", row);

  function addRow(record = {}) {
    const number = body().rows.length + 1;
    if (number > MOST_ROWS) return null;
    const cell = (spec) => {
      const given = record[spec.key] ?? null;
      const value = given === null ? "" : H.numberText(spec, given);
      const placeholder = H.numberText(spec, spec.default ?? null);
      const box = H.element("input", { value, placeholder, inputmode: "decimal", "aria-label": cellName(spec, number) });
      exact.set(box, given);
      return H.element("td", {}, box);
    };
    const remove = H.element("button", { type: "button", class: "help", "aria-label": H.tr("Remove row {row}", { row: number }) }, "×");
    return body().appendChild(H.element("tr", {}, ...task.columns.map(cell), H.element("td", {}, remove)));
  }

  // The two `answers` to a question are yes and no.
  function say(message, answers = []) {
    const button = (text, index) => H.element("button", { type: "button", class: "plain", "data-fractions": index === 0 }, text);
    H.$("editor-message").textContent = message;
    H.$("editor-answers").replaceChildren(...answers.map(button));
    H.$("editor-answers").firstChild?.focus();
  }

  function show(given) {
    task = given;
    H.$("editor-title").textContent = task.title;
    H.$("editor-help").textContent = task.help;
    say("");
    const name = H.element("label", { class: "field" }, H.tr("Name of the place"), H.element("input", { value: task.name, maxlength: 80 }));
    H.$("editor-name").replaceChildren(...(task.name === undefined ? [] : [name]));
    const head = H.element("tr", {}, ...task.columns.map((spec) => H.element("th", { scope: "col" }, heading(spec))), H.element("td"));
    H.$("editor-rows").replaceChildren(H.element("table", {}, H.element("thead", {}, head), H.element("tbody")));
    (task.records.length ? task.records : [{}]).forEach((record) => addRow(record));
    H.$("editor").showModal();
  }

  function readBox(spec, box) {
    if (box.value && box.value === box.defaultValue) return { value: exact.get(box) };
    return (spec.optional || spec.default) && !box.value.trim() ? { value: spec.default ?? null } : H.readNumber(spec, box.value);
  }

  // Throws at the first cell that cannot be read. Rows with nothing in them, or only a year to prompt for, are passed over.
  function readRows(notes) {
    const used = [...body().rows].filter((row) => boxesOf(row).slice(task.prompts).some((box) => box.value.trim()));
    return used.map((row) => {
      const entries = boxesOf(row).map((box, index) => {
        const spec = task.columns[index];
        const { value, problem, note } = readBox(spec, box);
        if (problem) throw new Error(`${cellName(spec, row.sectionRowIndex + 1)}. ${problem}`, { cause: box });
        if (note) notes.push(`${cellName(spec, row.sectionRowIndex + 1)}. ${note}`);
        return [spec.key, value];
      });
      return Object.fromEntries(entries);
    });
  }

  async function use(fractions) {
    const notes = [];
    try {
      const typed = H.$("editor-name").querySelector("input")?.value;
      // The name on show may be a translation, which must not be stored.
      const name = typed === task.name ? task.storedName : typed;
      const { problem, question, answers } = await H.places.change({ kind: task.kind, rows: readRows(notes), name, fractions });
      if (problem || question) return say(problem ?? question, answers);
      H.$("editor").close();
      if (notes.length) H.toast(notes[0], 9);
    } catch (error) {
      say(error.message);
      error.cause?.focus();
    }
  }

  H.listen("click", "#editor-use", () => use());
  H.listen("click", "[data-fractions]", ({ dataset }) => use(dataset.fractions === "true"));
  H.listen("input", "#editor-rows", () => H.$("editor-answers").hasChildNodes() && say(""));
  H.listen("click", "#editor-add", () => addRow()?.querySelector("input").focus());
  H.listen("click", "#editor-rows button", (button) => {
    button.closest("tr").remove();
    H.$("editor-add").focus();
  });

  // Cells copied from a spreadsheet fill the table from the box that is pasted into.
  H.listen("paste", "#editor-rows input", (box, event) => {
    const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const [top, left] = [box.closest("tr").sectionRowIndex, box.closest("td").cellIndex];
    const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
    const fits = top + lines.length <= MOST_ROWS && lines.every((cells) => left + cells.length <= task.columns.length);
    say(fits ? "" : H.tr("Nothing was pasted: the cells do not fit the table from here. Open a larger table as a file."));
    if (!fits) return;
    lines.forEach((cells, down) => {
      const boxes = boxesOf(body().rows[top + down] ?? addRow());
      cells.forEach((cell, across) => (boxes[left + across].value = cell));
    });
  });

  function yearlyRecords(params) {
    const years = new Map();
    for (const { key } of YEARLY.slice(1)) {
      const series = params[key];
      series.year?.forEach((year, index) => years.set(year, { ...years.get(year), year, [key]: (series.coverage ?? series.births)[index] }));
    }
    const prompts = Array.from({ length: BLANK_YEARS }, (_, index) => ({ year: new Date().getFullYear() - BLANK_YEARS + index }));
    return years.size ? [...years.values()].sort((one, other) => one.year - other.year) : prompts;
  }

  function editFigures() {
    const { params } = H.scenario;
    const isCountry = ![H.places.OTHER, H.places.EXAMPLE].includes(params.country);
    const storedName = isCountry ? "" : (params.first_dose.name ?? "");
    const whose = isCountry
      ? H.tr("Leave births empty to use the UN's population. For a district, change the name and give its births.")
      : H.tr("A district needs its births for one year or more.");
    show({
      kind: "figures",
      title: isCountry ? H.tr("Type figures for {place}", { place: H.places.name() }) : H.tr("Type a place's figures"),
      help: [H.tr("A few years are enough: gaps are filled in, and the page says where."), whose, H.tr("You can paste cells from a spreadsheet.")].join(" "),
      name: isCountry ? H.places.name() : H.places.shownName(storedName),
      storedName,
      columns: YEARLY,
      prompts: 1,
      records: yearlyRecords(params),
    });
  }

  H.listen("click", "[data-edit]", ({ dataset: { edit: kind } }) => {
    if (kind === "figures") return editFigures();
    const { label, help, columns } = H.page.specs[kind];
    return show({ kind, title: H.tr("{label}: {place}", { label, place: H.places.name() }), help, columns, prompts: 0, records: H.scenario.params[kind] });
  });
})();
