// The list of presets, and Reset. Python says which of the visitor's values each preset keeps.
(() => {
  const H = window.herdwise;
  const isUpload = (name, value) => H.page.specs[name].kind === "dataset" && value !== null && typeof value === "object";

  // An example is a setting like any other, so of data only the visitor's own are kept.
  function keptBy(preset) {
    const { params } = H.scenario;
    const isKept = (name) => H.page.specs[name].kind !== "dataset" || isUpload(name, params[name]);
    return Object.fromEntries(H.page.presets[preset].keeps.filter(isKept).map((name) => [name, params[name]]));
  }

  // The names of the chosen country and the uploaded data that `next` would replace.
  function replacedBy(next) {
    const { params } = H.scenario;
    const changed = Object.keys(params).filter((name) => !H.same(params[name], next[name]));
    const isPresetData = (name) => Object.values(H.page.presets).some(({ values }) => H.same(values[name], params[name]));
    const uploads = changed.filter((name) => isUpload(name, params[name]) && !isPresetData(name));
    const country = changed.includes("country") && params.country !== H.page.specs.country.default && !H.presetOf(params);
    const names = [...(country ? [H.placeList.name()] : []), ...uploads.map((name) => params[name].name || H.page.specs[name].label)];
    return [...new Set(names)];
  }

  // With no name this is Reset, which keeps nothing.
  H.choosePreset = (name) => {
    const params = { ...H.presetValues(name ?? H.page.opening), ...H.page.today, ...(name ? keptBy(name) : {}) };
    const replaced = replacedBy(params);
    if (replaced.length) H.toast(H.page.put_aside.preset.replace("{name}", () => replaced.join(", ")), 8);
    H.update({ params, name: "" }, { step: true, fresh: true });
  };

  H.reset = () => (H.lesson.playing() ? H.lesson.reset() : H.choosePreset());

  function show() {
    const list = H.$("preset");
    const { params } = H.scenario;
    const holdsWithKept = (preset) => H.holds(params, { ...H.presetValues(preset), ...keptBy(preset) });
    const name = H.presetOf(params) ?? Object.keys(H.page.presets).find(holdsWithKept);
    if (!list.querySelector("[value='']")) list.append(H.element("option", { value: "", disabled: "" }));
    list.querySelector("[value='']").textContent = H.scenario.name || H.tr("Your own settings");
    list.value = name ?? "";
    H.$("preset-help").textContent = H.page.presets[name]?.help ?? "";
  }
  H.on("open", show);
  H.on("change", show);

  H.listen("change", "#preset", (list) => H.choosePreset(list.value));
  H.listen("click", "#reset", H.reset);
  H.listen("click", "[data-preset]", (button) => {
    H.choosePreset(button.dataset.preset);
    H.$("preset").focus({ preventScroll: true });
  });
})();
