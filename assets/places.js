// The place on the measles planner. The server has the rules for changing it (services/datasets/changes.py).
// This keeps, in the browser tab, what those rules need: the visitor's files, and the places that have been open.
(() => {
  const H = window.herdwise;
  const [EXAMPLE, OTHER] = ["england", "other"];
  const [FILES, MEMORY] = ["herdwise-place-files", "herdwise-place-memory"];
  const takesFigures = () => "first_dose" in H.page.specs;
  const names = () => H.page.specs.country.options;
  // Newest first.
  let files = [];
  let held = null;
  let memory = { places: [], outdated: [] };
  // The parameters on show, or null in a lesson, whose places are not the visitor's.
  let shown = null;
  // How often the whole scenario has been replaced, as by Back or a preset.
  let jumps = 0;
  let queue = Promise.resolve();

  const placeOf = ({ country, first_dose: series, sources }) => ({ country, name: (country === OTHER && series.name) || "", code: sources?.code ?? "" });
  // The server stores these names in English when the visitor gives none.
  const STAND_INS = new Map([["Your place", H.tr("Your place")], ["Your data", H.tr("Your data")]]);
  const shownName = (name) => STAND_INS.get(name) ?? name;
  const labelOf = ({ country, name }) => (country === OTHER && shownName(name)) || (names()[country] ?? country);
  const placeName = () => labelOf(placeOf(H.scenario.params));
  const withFigures = (collection) => collection?.places.filter((place) => place.first_dose) ?? [];

  H.lacksFigures = () => {
    const { country, first_dose: series } = H.scenario.params;
    return takesFigures() && country !== EXAMPLE && series === EXAMPLE;
  };

  function keep(key, value) {
    try {
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch {
      sessionStorage.removeItem(key); // Too large to keep: it lasts until the page is left.
    }
  }

  const memoryNow = () => ({ ...memory, places: [...memory.places, ...(shown ? [shown] : [])] });

  // Only the entries that may be of these places need travel.
  function entriesOn(places, collections) {
    const keyOf = ({ country, name }) => (country === OTHER ? H.foldName(name).replace(/[^\p{L}\p{N}]/gu, "") : country);
    const keys = new Set(places.map(keyOf));
    return collections.map((collection) => ({ ...collection, places: collection.places.filter((place) => keys.has(keyOf(place))) }));
  }

  function filesFor(action) {
    if (action.kind === "choose") return entriesOn([action.place], files);
    if (["complete", "campaigns"].includes(action.kind)) return entriesOn([placeOf(H.scenario.params)], files);
    if (action.kind !== "file") return files;
    const [newest, ...older] = files;
    return [newest, ...entriesOn([placeOf(H.scenario.params), newest.places[0]], older)];
  }

  function apply({ values, moved }, step) {
    if (H.holds(H.scenario.params, values)) return;
    const ranges = Object.fromEntries(Object.entries(H.scenario.ranges).filter(([name]) => !(name in values)));
    H.update({ params: { ...H.scenario.params, ...values }, ...(moved ? { name: "", ranges } : {}) }, { step, fresh: true });
  }

  async function send(action, step) {
    const [sent, jumpsBefore] = [memory.places.length, jumps];
    const body = { action, params: H.scenario.params, files: filesFor(action), memory };
    const reply = await (await H.post("_herdwise/places/change", JSON.stringify(body))).json();
    if (!reply.values) return reply;
    if (!H.modes.lesson) memory = { ...reply.memory, places: [...reply.memory.places, ...memory.places.slice(sent)] };
    if (jumps === jumpsBefore) apply(reply, step);
    if (reply.message) H.toast(reply.message, 7);
    return reply;
  }

  // Resolves to the server's reply, which may be a `question` or a `problem`. Changes take turns.
  function change(action, { step = true } = {}) {
    H.changing++;
    H.showState();
    queue = queue
      .then(() => send(action, step))
      .catch((error) => ({ problem: H.tr("Nothing was changed: {reason}.", { reason: error.message }) }))
      .finally(() => {
        H.changing--;
        H.showState();
      });
    return queue;
  }

  async function changeOrTell(action, options) {
    const reply = await change(action, options);
    if (reply.problem) H.notify(H.tr("The place is as it was."), { [H.page.specs.country.label]: reply.problem });
    return reply;
  }

  const open = ({ country, name = "", code = "" }, ages) => changeOrTell({ kind: "choose", place: { country, name, code }, ages });
  const complete = () => changeOrTell({ kind: "complete" }, { step: false });

  function featured() {
    const visited = memory.places.filter((params) => params.first_dose.name).map(placeOf).filter(({ country }) => country !== EXAMPLE);
    const entry = (place) => ({ label: labelOf(place), names: [place.name, place.code].filter(Boolean), open: () => open(place) });
    return [...[...files, held].flatMap(withFigures), ...visited.reverse()].map(entry);
  }

  function receiveHeld(reply) {
    H.$("fetch-status").textContent = reply.error ?? "";
    H.$("fetch-places").hidden = !reply.can_fetch;
    held = reply.collection;
  }

  H.on("change", ({ fresh } = {}) => {
    if (!takesFigures()) return;
    if (fresh && shown) memory.places.push(shown);
    if (fresh) jumps++;
    shown = H.modes.lesson ? null : H.scenario.params;
    // A list under More offers its last own data again, and those may be another place's.
    const isStale = (option) => typeof H.scenario.params[option.closest("[data-control]").dataset.control] === "string";
    if (fresh) H.all("[data-control] option[value=own-data]").filter(isStale).forEach((option) => option.remove());
  });

  H.on("open", () => {
    if (!takesFigures()) return;
    H.placeList = { name: placeName, featured, openCountry: (country) => open({ country }) };
    H.showPlace();
    files = JSON.parse(sessionStorage.getItem(FILES)) ?? files;
    memory = JSON.parse(sessionStorage.getItem(MEMORY)) ?? memory;
    shown = H.modes.lesson ? null : H.scenario.params;
    window.addEventListener("pagehide", () => keep(MEMORY, memoryNow()));
    // A link may name a place alone, and leave its facts to be found.
    if (H.lacksFigures() || H.scenario.params.first_dose_month === null) queueMicrotask(complete);
    fetch(`${H.base}_herdwise/places/held`).then((response) => response.json()).then(receiveHeld, () => null);
  });

  H.on("uploaded", async (collection) => {
    files = [collection, ...files.filter((file) => !H.same(file, collection))];
    keep(FILES, files);
    if ((await changeOrTell({ kind: "file" })).choose) H.showAllPlaces();
  });

  // The first dose's figures say which place they are of, so they may change it.
  H.useData = (name, value) => (name === "first_dose" ? changeOrTell({ kind: name, series: value }) : H.set({ [name]: value }, { step: true }));

  H.listen("click", "#fetch-places", async (button) => {
    button.disabled = true;
    H.$("fetch-status").textContent = H.tr("Downloading from UNICEF. This can take a minute.");
    try {
      receiveHeld(await (await H.post("_herdwise/places/fetch", "{}")).json());
      await complete();
      if (H.lacksFigures()) H.$("fetch-status").textContent = H.tr("UNICEF's figures were downloaded, but there are none for {place}.", { place: placeName() });
    } catch (error) {
      H.$("fetch-status").textContent = H.tr("Nothing was downloaded: {reason}", { reason: error.message });
    }
    button.disabled = false;
  });

  H.listen("click", "dialog [data-close]", (button) => button.closest("dialog").close());

  // The places to rank are those of the newest file with coverage. Other files add schedules and campaigns.
  function toRank() {
    const collection = files.find((file) => withFigures(file).length) ?? held;
    return collection && { collection, files: files.filter((file) => !withFigures(file).length), memory: memoryNow() };
  }

  H.places = { open, change, toRank, name: placeName, shownName, EXAMPLE, OTHER };
})();
