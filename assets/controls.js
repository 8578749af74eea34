// Keeps the controls and the scenario in step.
(() => {
  const H = window.herdwise;
  const TYPING_MS = 450;
  const OWN = "own-data";
  // By parameter: its control, its slider's stops, and the value that its box stands for.
  const controls = {};
  let refused = {};
  // What the model last chose for its automatic parameters.
  let chosen = {};

  const nameOf = (element) => element.closest("[data-control]").dataset.control;

  function withUnit(spec, value) {
    const unit = spec.suffix || (spec.is_year ? "" : ` ${spec.unit}`);
    return `${H.numberText(spec, value)}${unit}`.trim();
  }

  function nearest(stops, value) {
    const distance = (stop) => (stop === null || value === null ? (stop === value ? 0 : Infinity) : Math.abs(stop - value));
    return stops.reduce((best, stop, index) => (distance(stop) < distance(stops[best]) ? index : best), 0);
  }

  function showProblem(name) {
    const message = H.unread.get(name) ?? (refused[name] ? `${refused[name][0].toUpperCase()}${refused[name].slice(1)}.` : "");
    if (H.$(`problem-${name}`).textContent === message) return;
    H.$(`problem-${name}`).textContent = message;
    H.$(`input-${name}`).setAttribute("aria-invalid", Boolean(message));
    H.$(`input-${name}`).setAttribute("aria-describedby", `problem-${name}`);
  }

  function showNumber(name, spec, value) {
    const control = controls[name];
    const text = H.numberText(spec, value);
    if (control.value !== value) {
      control.value = value;
      clearTimeout(control.typing);
      H.unread.delete(name);
      H.$(`understood-${name}`).textContent = "";
      control.stepped = false;
      H.$(`input-${name}`).value = text;
      control.typing = null;
    }
    control.element.classList.toggle("wordy", value === null);
    const standIn = value === null ? (chosen[name] ?? null) : null;
    const note = control.element.querySelector(".chosen");
    if (note) note.textContent = standIn === null ? "" : H.tr("Now {value}", { value: withUnit(spec, standIn) });
    if (!spec.has_slider) return;
    const position = nearest(control.stops, value ?? standIn);
    const slider = control.element.querySelector("[type=range]");
    Object.assign(slider, { max: control.stops.length - 1, value: position });
    slider.style.setProperty("--filled", `${(100 * position) / Math.max(slider.max, 1)}%`);
    slider.setAttribute("aria-valuetext", value === null ? text : `${text} ${spec.unit}`.trim());
  }

  function showChoice(name, value) {
    const list = H.$(`input-${name}`);
    if (typeof value === "string") return void (list.value = value);
    controls[name].own = value;
    list.querySelector(`[value=${OWN}]`)?.remove();
    list.append(H.element("option", { value: OWN }, H.tr("Yours: {name}", { name: value.name ?? H.tr("uploaded data") })));
    list.value = OWN;
  }

  function show({ fresh } = {}) {
    for (const [name, control] of Object.entries(controls)) {
      const [spec, value] = [H.page.specs[name], H.scenario.params[name]];
      if (fresh && H.unread.delete(name)) control.value = undefined;
      if (spec.stops) showNumber(name, spec, value);
      else if (spec.kind === "flag") H.$(`input-${name}`).setAttribute("aria-checked", value);
      else if (spec.kind === "rows") H.$(`input-${name}`).textContent = value.length ? H.tr("Edit {rows}", { rows: value.length }) : H.tr("Add");
      else if (spec.kind === "choices") H.showChoices(name, value);
      else if (spec.kind === "place") H.showPlace();
      else showChoice(name, value);
      showProblem(name);
    }
    for (const element of H.all("[data-fact]")) {
      const { fact, usual, changed } = element.dataset;
      const [spec, value] = [H.page.specs[fact], H.scenario.params[fact]];
      element.textContent = (value === spec.default ? usual : changed).replace("{value}", withUnit(spec, value));
    }
  }

  H.on("open", () => {
    for (const element of H.all("[data-control]")) {
      const name = element.dataset.control;
      controls[name] = { element, stops: H.page.specs[name].stops, folded: Boolean(element.closest("#more")) };
    }
    show();
  });
  H.on("change", show);

  H.on("answer", (reply) => {
    refused = H.lacksFigures() ? {} : H.problemsToMark(reply.problems ?? {});
    for (const [name, control] of Object.entries(controls)) {
      showProblem(name);
      if (refused[name] && control.folded) H.$("more").open = true;
      if (!reply.inactive) continue;
      const own = control.element.querySelector(`option[value=${OWN}]`);
      if (own && reply.data_names[name]) own.textContent = H.tr("Yours: {name}", { name: reply.data_names[name] });
      control.element.classList.toggle("inactive", name in reply.inactive);
      const reason = control.element.querySelector(".reason");
      if (reason.textContent !== (reply.inactive[name] ?? "")) reason.textContent = reply.inactive[name] ?? "";
      const [low, high] = reply.ends[name] ?? [];
      let stops = reply.stops[name] ?? H.page.specs[name].stops;
      if (low !== undefined) stops = stops.filter((stop) => stop === null || (stop >= low && stop <= high));
      if (stops === control.stops || H.same(stops, control.stops)) continue;
      control.stops = stops;
      showNumber(name, H.page.specs[name], H.scenario.params[name]);
    }
    if (!reply.chosen || H.same(reply.chosen, chosen)) return;
    chosen = reply.chosen;
    show();
  });

  H.listen("input", "[data-control] [type=range]", (slider) => {
    const name = nameOf(slider);
    controls[name].value = undefined;
    H.set({ [name]: controls[name].stops[slider.value] });
  });

  function readBox(box) {
    const name = nameOf(box);
    const control = controls[name];
    if (!control.typing) return;
    clearTimeout(control.typing);
    control.typing = null;
    const { value, problem, note } = H.readNumber(H.page.specs[name], box.value);
    H.$(`understood-${name}`).textContent = note ?? "";
    if (problem) H.unread.set(name, problem);
    else H.unread.delete(name);
    showProblem(name);
    if (problem || value === H.scenario.params[name]) return H.showState();
    control.value = value;
    H.set({ [name]: value }, { step: !control.stepped });
    control.stepped = true;
  }

  // However often typing pauses, one visit to a box is one step for Back.
  function leaveBox(box) {
    readBox(box);
    controls[nameOf(box)].stepped = false;
  }

  H.listen("input", "[data-control] .box input", (box) => {
    const control = controls[nameOf(box)];
    clearTimeout(control.typing);
    control.typing = setTimeout(readBox, TYPING_MS, box);
  });
  H.listen("focusout", "[data-control] .box input", leaveBox);
  H.listen("keydown", "[data-control] .box input", (box, event) => event.key === "Enter" && leaveBox(box));

  H.listen("change", "[data-control] select", (list) => {
    const name = nameOf(list);
    if (name in H.page.belongings) return H.changeOwner(name, list.value);
    H.set({ [name]: list.value === OWN ? controls[name].own : list.value });
  });
  H.listen("click", "[data-control] .switch", (toggle) => H.set({ [nameOf(toggle)]: !H.scenario.params[nameOf(toggle)] }));

  H.listen("click", "[data-set]", (element) => H.set(JSON.parse(element.dataset.set), { step: true }));
})();
