// The form of "How sure?": a row for each uncertain input. Rows reach the scenario when Run is pressed,
// or with any other change, so that nothing is run with a range that the form no longer shows.
(() => {
  const H = window.herdwise;
  const MOST_ROWS = 12;
  let shown;
  let edited = false;

  function markEdited(isEdited) {
    edited = isEdited;
    H.unapplied = edited ? H.tr("The ranges have changed. Press Run.") : "";
    H.showState();
  }

  function row(name, ends) {
    const spec = H.page.specs[name];
    const blanks = { label: spec.label };
    const box = (end, index) =>
      H.element("input", { value: H.numberText(spec, end), "aria-label": index ? H.tr("{label}, high end", blanks) : H.tr("{label}, low end", blanks) });
    const [low, high] = ends.map(box);
    const remove = H.element("button", { type: "button", class: "help", "aria-label": H.tr("Remove {label}", blanks) }, "×");
    const label = H.element("span", {}, spec.unit ? `${spec.label} (${spec.unit})` : spec.label);
    return H.element("div", { class: "range", "data-range": name }, label, ...H.fill(H.tr("{low} to {high}"), { low, high }), remove);
  }

  // A quarter either way, as a start that the user is expected to change.
  function suggestion(name) {
    const { low, high, kind, is_year } = H.page.specs[name];
    const value = H.scenario.params[name] ?? (low + high) / 2;
    const step = is_year ? 2 : Math.max(Math.abs(value) / 4 || (high - low) / 20, kind === "integer" ? 1 : 0);
    const round = (end) => (kind === "integer" || is_year ? Math.round(end) : Number(end.toPrecision(2)));
    return [Math.max(round(value - step), low), Math.min(round(value + step), high)];
  }

  function run() {
    const ranges = {};
    for (const element of H.all("[data-range]")) {
      const spec = { ...H.page.specs[element.dataset.range], null: "" };
      const [low, high] = H.all("input", element).map((box) => H.readNumber(spec, box.value));
      const reversed = low.value >= high.value && H.tr("The range is reversed or empty: put the lower value first.");
      const problem = low.problem ?? high.problem ?? reversed;
      if (problem) return H.formProblem("sure", `${spec.label}. ${problem}`);
      if (low.note || high.note) H.toast(`${spec.label}. ${low.note} ${high.note}`, 7);
      ranges[element.dataset.range] = [low.value, high.value];
    }
    markEdited(false);
    H.formProblem("sure", "");
    H.update({ ranges: (shown = ranges) });
  }

  // Back and presets drop the edits, and so does closing the form on one that cannot be read.
  function takeEdits(fresh) {
    if (!fresh) run();
    if (!edited || (!fresh && ["sure", "drivers"].includes(H.scenario.tool))) return;
    shown = undefined;
    markEdited(false);
    H.formProblem("sure", "");
  }

  function show({ fresh } = {}) {
    if (edited) takeEdits(fresh);
    const { ranges, tool, output, samples_n } = H.scenario;
    if (!H.same(ranges, shown)) H.$("ranges").replaceChildren(...Object.entries(ranges).map((entry) => row(...entry)));
    shown = ranges;
    H.$("sure-view").value = tool === "drivers" ? tool : "sure";
    H.$("output").value = output || H.$("output").options[0].value;
    H.$("samples").value = samples_n ?? "";
  }
  H.on("open", show);
  H.on("change", show);

  H.listen("change", "#add-range", (list) => {
    const name = list.value;
    list.value = "";
    if (H.$("ranges").children.length >= MOST_ROWS) return H.toast(H.tr("At most {number} inputs can have a range.", { number: MOST_ROWS }));
    const element = document.querySelector(`[data-range=${name}]`) ?? H.$("ranges").appendChild(row(name, suggestion(name)));
    element.querySelector("input").select();
    if (!(name in H.scenario.ranges)) markEdited(true);
  });
  H.listen("input", "[data-range] input", () => markEdited(true));
  H.listen("click", "[data-range] button", (button) => {
    button.parentNode.remove();
    H.$("add-range").focus();
    markEdited(true);
    run();
  });
  H.listen("click", "#run-ranges", run);
  H.listen("keydown", "[data-range] input", (box, { key }) => key === "Enter" && run());
  H.listen("change", "#sure-view", (list) => H.update({ tool: list.value }));
  H.listen("change", "#output", (list) => H.update({ output: list.value }));
  H.listen("change", "#samples", (list) => H.update({ samples_n: Number(list.value) || null }));
})();
