// Links, downloads and scenario files.
(() => {
  const H = window.herdwise;
  const LARGEST_MB = 20;

  let place = "";
  H.on("answer", (reply) => (place = reply.place ?? ""));

  function save(content, ending, about = H.scenario) {
    const name = about.name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    const download = `${["herdwise", about.model, name].filter(Boolean).join("-")}.${ending}`;
    const href = content instanceof Blob ? URL.createObjectURL(content) : content;
    H.element("a", { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  async function post(path, body) {
    const options = { method: "POST", body, headers: { "Content-Type": "application/json" } };
    const response = await fetch(H.base + path, options).catch(() => null);
    if (!response) throw new Error(H.tr("the server cannot be reached"));
    if (response.ok) return response;
    const refusal = await response.json().catch(() => ({}));
    throw new Error(refusal.error ?? H.tr("the server answered with HTTP {status}", { status: response.status }));
  }

  Object.assign(H, { save, post });

  async function saveResult(format) {
    H.toast(H.tr("Preparing the file…"), 600);
    const body = JSON.stringify({ ...H.scenario, analyses: H.page.tabs[H.currentTab()] });
    const file = await (await post(`api/v1/solve/${H.scenario.model}?format=${format}`, body)).blob();
    const { model, name } = H.scenario;
    if (format === "brief") save(file, "brief.html", { model, name: name.includes(place) ? name : `${place} ${name}` });
    else save(file, format);
    H.toast("");
  }

  async function savePicture(format) {
    if (H.display.table) H.showTable(false);
    await H.settled();
    if (!H.figure) throw new Error(H.tr("this view is a table; download it as CSV, or open a chart"));
    save(await H.picture(format), format);
  }

  // Closing the menu hides the button that has the focus.
  function closeMenu(menu = H.$("files")) {
    if (menu.contains(document.activeElement)) menu.firstChild.focus();
    menu.open = false;
  }

  H.listen("click", "#teach .item", () => closeMenu(H.$("teach")));

  H.listen("click", "[data-download]", async ({ dataset: { download }, textContent }) => {
    closeMenu();
    try {
      if (download === "scenario") return save(new Blob([`${JSON.stringify(H.scenario, null, 2)}\n`]), "json");
      if (document.body.classList.contains("stale")) throw new Error(H.tr("the page is not up to date; see the message on the chart"));
      await (download === "png" || download === "svg" ? savePicture : saveResult)(download);
    } catch (error) {
      H.toast("");
      H.notify(H.tr("Nothing was downloaded."), { [download === "brief" ? textContent : download.toUpperCase()]: error.message });
    }
  });

  async function open(file) {
    try {
      if (file.size > LARGEST_MB * 2 ** 20) throw new Error(H.tr("it is over the limit of {size} MB", { size: LARGEST_MB }));
      const opened = await (await post("_herdwise/scenario", await file.arrayBuffer())).json();
      if (opened.scenario.model !== H.scenario.model) return H.handOver(opened);
      H.update(opened.scenario, { step: true, fresh: true });
      H.notify(H.tr("Part of this file was not used. The rest is shown."), opened.problems);
    } catch (error) {
      H.notify(H.tr("The file was not opened. Your settings are as they were."), { [file.name]: error.message.replace(/^scenario: /, "") });
    }
  }

  H.listen("click", "#open-scenario", () => {
    closeMenu();
    const chooser = H.element("input", { type: "file", accept: ".json,application/json" });
    chooser.addEventListener("change", () => open(chooser.files[0]));
    chooser.click();
  });

  // The clipboard API is missing on plain HTTP, which is how many workshops are served.
  function copyBySelection(text, button) {
    const box = H.element("textarea", { class: "unseen" }, text);
    button.after(box);
    box.select();
    const copied = document.execCommand("copy");
    box.remove();
    button.focus();
    return copied;
  }
  H.copy = async (text, button) => (await navigator.clipboard?.writeText(text).then(() => true, () => false)) || copyBySelection(text, button);

  H.listen("click", "#copy-link", async () => {
    if (document.body.dataset.state === "busy") await Promise.race([H.settled(), new Promise((resume) => setTimeout(resume, 500))]);
    const link = location.origin + H.address();
    const copied = await H.copy(link, H.$("copy-link"));
    closeMenu();
    const caveat = H.omitted().length ? " " + H.tr("Your own data are too long for a link: save the scenario file too.") : "";
    H.toast((copied ? H.tr("Link copied.") : H.tr("Copy the link from the address bar.")) + caveat, caveat ? 10 : 3);
  });

  H.listen("input", "#scenario-name", (box) => H.update({ name: H.nameIn(box) }));
  H.nameIn = (box) => [...box.value.replace(/[\p{C}\p{Z}]+/gu, " ").trim()].slice(0, 80).join("");
  function showName() {
    if (H.nameIn(H.$("scenario-name")) !== H.scenario.name) H.$("scenario-name").value = H.scenario.name;
  }
  H.on("open", showName);
  H.on("change", () => document.activeElement.id !== "scenario-name" && showName());

  document.addEventListener("click", ({ target }) => H.all(".menu[open]").forEach((menu) => (menu.open = menu.contains(target))));
  H.listen("keydown", ".menu[open]", (menu, { key }) => key === "Escape" && closeMenu(menu));
})();
