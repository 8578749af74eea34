// Draws the upload dialog's changing parts. All that comes from a file is set as text, never as markup.
(() => {
  const H = window.herdwise;
  const { element } = H;
  const ENDINGS = ".csv,.tsv,.tab,.txt,.dat,.edges,.edgelist,.xlsx,.xlsm,.xls,.ods,.zip,.gz";
  // A question with no more letters than this takes half a row.
  const SHORT_LETTERS = 25;
  const part = (dialog, name) => dialog.querySelector(`.upload-${name}`);

  function prepare(dialog) {
    for (const link of dialog.querySelectorAll(".upload-template")) link.href = H.base + link.dataset.route;
    for (const zone of dialog.querySelectorAll(".upload-drop:empty")) {
      const label = H.tr("Choose a file: {label}", { label: zone.dataset.label });
      const input = element("input", { type: "file", accept: ENDINGS, "aria-label": label });
      zone.append(
        element("label", { class: "plain upload-pick" }, input, H.tr("Choose a file")),
        element("span", { class: "upload-name" }),
        element("button", { type: "button", class: "plain upload-remove" }, H.tr("Remove")),
      );
      name(zone, null);
    }
  }

  function name(slot, text) {
    part(slot, "name").textContent = text || H.tr("or drop it here");
    part(slot, "remove").hidden = !text;
  }

  // The button stays focusable while it is unavailable, so that pressing it can lead to the open question.
  function busy(dialog) {
    part(dialog, "use").setAttribute("aria-disabled", "true");
    dialog.classList.add("upload-busy");
    if (!part(dialog, "mapping").hasChildNodes()) part(dialog, "summary").textContent = H.tr("Reading…");
  }

  function field(question) {
    const control = question.options.length ? element("select") : element("input", { inputmode: "decimal" });
    control.dataset.key = question.key;
    return element("label", { class: "upload-question" }, element("span"), control);
  }

  function fill(label, question) {
    const [text, control] = label.children;
    const open = question.answer === null;
    text.textContent = question.text;
    label.classList.toggle("upload-open", open);
    const longest = question.options.reduce((most, [, words]) => Math.max(most, words.length), question.text.length);
    label.classList.toggle("upload-long", longest > SHORT_LETTERS);
    if (!question.options.length) {
      if (control !== document.activeElement) control.value = question.answer;
      return;
    }
    const options = question.options.map(([value, words]) => new Option(words, value));
    if (open) options.unshift(Object.assign(new Option(H.tr("Choose…"), ""), { disabled: true }));
    const wanted = JSON.stringify([open, question.options]);
    if (label.drawn !== wanted) control.replaceChildren(...options);
    label.drawn = wanted;
    control.value = question.answer ?? "";
  }

  // Controls that stay are neither remade nor moved, so that the keyboard's focus stays with them.
  function showQuestions(box, questions) {
    const keys = new Set(questions.map(({ key }) => key));
    const present = new Map([...box.children].map((label) => [label.lastChild.dataset.key, label]));
    for (const [key, label] of present) if (!keys.has(key)) label.remove();
    questions.forEach((question, place) => {
      const label = present.get(question.key) ?? field(question);
      if (box.children[place] !== label) box.insertBefore(label, box.children[place] ?? null);
      fill(label, question);
    });
  }

  function showTable(box, table) {
    if (!table) return box.replaceChildren();
    const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
    const head = element("thead", {}, row("th", table.headings));
    const body = element("tbody", {}, ...table.rows.map((cells) => row("td", cells)));
    const region = { tabindex: 0, role: "region", "aria-label": table.title };
    const scroller = element("div", region, element("table", {}, head, body));
    const open = box.firstChild?.open ?? true;
    box.replaceChildren(element("details", open ? { open: "" } : {}, element("summary", {}, table.title), scroller));
  }

  function showChart(box, figure) {
    box.hidden = !figure;
    if (figure) H.plot(box, figure, { staticPlot: true });
  }

  function summaryOf(reply) {
    if (reply.problem) return H.tr("The page keeps the data that it has.");
    // What is awaited is a whole question, or only a list's label.
    if (reply.waiting_for === "answer") return [H.tr("An answer is needed."), reply.waiting].join(" ");
    if (reply.waiting) return H.tr("A choice is needed under “{label}”.", { label: reply.waiting });
    return reply.summary ?? H.tr("What is read from your file will show here before you use it.");
  }

  function show(dialog, reply) {
    dialog.classList.remove("upload-busy");
    part(dialog, "use").setAttribute("aria-disabled", String(!reply.value));
    part(dialog, "problem").textContent = reply.problem ?? "";
    part(dialog, "summary").textContent = summaryOf(reply);
    part(dialog, "summary").classList.toggle("upload-found", Boolean(reply.value));
    part(dialog, "notes").replaceChildren(...(reply.notes ?? []).map((note) => element("li", {}, note)));
    // The mapping shows how the file begins, and each settled choice of a column.
    const asked = (reply.questions ?? []).filter(({ mapped, answer }) => !mapped || answer === null);
    showQuestions(part(dialog, "questions"), asked);
    H.uploadMapping.show(part(dialog, "mapping"), reply.mapping ?? [], reply.corrections ?? []);
    showTable(part(dialog, "table"), reply.value && reply.table);
    showChart(part(dialog, "chart"), reply.figure);
    const pressing = reply.problem ? part(dialog, "problem") : part(dialog, "open");
    if (!document.activeElement.matches("textarea")) pressing?.scrollIntoView({ block: "nearest" });
  }

  function pointAtQuestion(dialog) {
    (dialog.querySelector(".upload-open select") ?? dialog.querySelector("input[type=file]")).focus();
  }

  H.uploadView = { prepare, name, busy, show, pointAtQuestion };
})();
