// Opens the tools, and runs the forms for closing the gap and for comparing.
(() => {
  const H = window.herdwise;
  const SHARE = { kind: "number", factor: 100, low: 0, high: 1, null: "", allowed: H.tr("a number from 0% to 100%, or nothing") };
  const targetBoxes = () => H.all("[data-form=gap] input");
  let proposal = {};

  H.formProblem = (tool, message) => {
    document.querySelector(`[data-form~=${tool}] > .problem`).textContent = message;
    if (message) H.unread.set(`tool ${tool}`, message);
    else H.unread.delete(`tool ${tool}`);
    H.showState();
  };

  function show() {
    const { tool, baseline, measure, target } = H.scenario;
    for (const form of H.all("[data-form]")) {
      const tools = form.dataset.form.split(" ");
      form.hidden = !tools.includes(tool);
      document.querySelector(`[data-tool=${tools[0]}]`).setAttribute("aria-pressed", !form.hidden);
      if (form.hidden && H.unread.has(`tool ${tools[0]}`)) H.formProblem(tools[0], "");
    }
    H.$("unpin").hidden = H.$("restore").hidden = !baseline;
    if (tool !== "gap") return;
    H.$("measure").value = measure;
    targetBoxes().forEach((box, index) => {
      const value = target[index] == null ? "" : H.numberText(SHARE, target[index]);
      if (box !== document.activeElement && !H.unread.has("tool gap")) box.value = value;
    });
  }
  H.on("open", show);
  H.on("change", show);

  // A form is above the chart and its button below, which on a phone is more than a screen away.
  // The reply then changes the height of the words above it, so it is revealed once more.
  const revealForm = () => document.querySelector("[data-form]:focus")?.scrollIntoView({ block: "nearest" });

  H.listen("click", "[data-tool]", (button) => {
    H.update({ tool: button.getAttribute("aria-pressed") === "true" ? "" : button.dataset.tool });
    document.querySelector("[data-form]:not([hidden])")?.focus({ preventScroll: true });
    revealForm();
    H.settled().then(revealForm);
  });
  const focusButton = (tool) => document.querySelector(`[data-tool=${tool}]`).focus({ preventScroll: true });

  H.listen("change", "#measure", (list) => H.update({ measure: list.value }));
  H.listen("input", "[data-form=gap] input", () => {
    const read = targetBoxes().map((box) => (box.value.trim() ? H.readNumber(SHARE, box.value) : { value: null }));
    const problem = read.find((one) => one.problem)?.problem;
    H.formProblem("gap", problem ?? "");
    if (read.some((one) => one.note)) H.toast(read.find((one) => one.note).note, 7);
    if (!problem) H.update({ target: read.map((one) => one.value) });
  });

  H.on("answer", (reply) => {
    proposal = reply.apply ?? {};
    if (H.$("apply")) H.$("apply").hidden = Object.keys(proposal).length === 0;
  });
  H.listen("click", "#apply", () => {
    H.update({ params: { ...H.scenario.params, ...proposal }, tool: "" }, { step: true });
    focusButton("gap");
    const placed = H.scenario.measure === "penalty"
      ? H.tr("The incentive is in place under “More”, as the subsidy that has the same effect.")
      : H.tr("The incentive is in place under “More”.");
    H.toast([placed, H.tr("Your browser's Back button undoes it.")].join(" "), 7);
  });

  H.listen("click", "#pin", () => {
    const name = H.nameIn(H.$("baseline-name")) || H.scenario.name || "Baseline";
    H.update({ baseline: { name, params: H.params() }, tool: "" }, { step: true });
    focusButton("compare");
    H.toast(H.tr("Pinned. Move a slider, and open Compare for the table of changes."), 6);
  });
  H.listen("click", "#unpin", () => {
    H.update({ baseline: null }, { step: true });
    H.$("pin").focus();
  });
  H.listen("click", "#restore", () => H.set(H.scenario.baseline.params, { step: true, fresh: true }));
})();
