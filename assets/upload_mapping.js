// Draws a file's first rows with a role over each column (services/reading/roles/report.py describes them).
// upload.js sends each change as an answer. All that comes from a file is set as text, never as markup.
(() => {
  const H = window.herdwise;
  const { element } = H;

  function list(attributes, options, value, placeholder) {
    const select = element("select", attributes, ...options.map(([key, words]) => new Option(words, key)));
    if (!options.some(([key]) => key === value)) {
      select.prepend(Object.assign(new Option(placeholder, ""), { disabled: true, selected: true }));
    } else {
      select.value = value;
    }
    return select;
  }

  function roleCell(sheet, column) {
    const words = { "aria-label": H.tr("Role of column {letter}", { letter: column.letter }), "aria-description": column.heading };
    const attributes = { "data-key": column.key, title: column.reason, ...words };
    const cell = element("th", { scope: "col" }, list(attributes, sheet.roles, column.role, H.tr("Choose…")));
    if (!column.sure) {
      const confirm = { type: "button", class: "plain upload-confirm", "data-key": column.key, value: column.role };
      cell.append(element("button", confirm, H.tr("Confirm")));
    }
    return cell;
  }

  function table(sheet) {
    const marked = (cell, { role, sure }) => Object.assign(cell, { className: sure ? `upload-role-${role}` : "upload-unsure" });
    const roles = sheet.columns.map((column) => marked(roleCell(sheet, column), column));
    const rows = sheet.rows.map(([number, texts]) =>
      element(
        "tr",
        number === sheet.header ? { class: "upload-headings" } : {},
        element("th", { scope: "row" }, String(number)),
        ...texts.map((text, place) => marked(element("td", { title: text }, text), sheet.columns[place])),
      ),
    );
    const head = element("thead", {}, element("tr", {}, element("th", { scope: "col" }, H.tr("Row")), ...roles));
    const region = { tabindex: 0, role: "region", "aria-label": H.tr("How the file begins") };
    return element("div", region, element("table", {}, head, element("tbody", {}, ...rows)));
  }

  function bar(sheets, sheet, corrections) {
    const parts = [element("h3", {}, H.tr("How each column is read"))];
    if (sheets.length > 1) {
      const asRead = (name) => (name ? H.tr("{sheet} (read)", { sheet: name }) : H.tr("Your file (read)"));
      const names = sheets.map(({ header_key: key, name, used }) => [key, used ? asRead(name) : name]);
      parts.push(element("label", {}, H.tr("Show"), list({ class: "upload-sheet" }, names, sheet.header_key)));
    }
    const rows = [...sheet.rows.map(([number]) => [String(number), H.tr("Row {number}", { number })]), ["0", H.tr("None")]];
    parts.push(element("label", {}, H.tr("Headings"), list({ "data-key": sheet.header_key }, rows, String(sheet.header), H.tr("Choose…"))));
    if (corrections.length) {
      const undo = { type: "button", class: "plain upload-undo", value: JSON.stringify(corrections) };
      parts.push(element("button", undo, H.tr("Undo my changes")));
    }
    return element("div", { class: "upload-mapping-bar" }, ...parts);
  }

  // A sheet that is new on screen opens at its headings, and at any column that awaits confirmation.
  function scrollToStart(region) {
    const head = region.querySelector("thead");
    region.scrollTop = (region.querySelector(".upload-headings")?.offsetTop ?? 0) - head.offsetHeight;
    const unsure = head.querySelector(".upload-unsure");
    if (unsure) region.scrollLeft = unsure.offsetLeft - (region.clientWidth - unsure.offsetWidth) / 2;
  }

  // The sheet on show stays until another comes into use. Focus and scrolling outlast each redrawing.
  function show(box, sheets, corrections, wanted) {
    const before = box.drawn ?? {};
    const used = JSON.stringify(sheets.filter((one) => one.used).map((one) => one.header_key));
    const kept = wanted ?? (used === before.used || corrections.length ? before.key : null);
    const sheet = sheets.find((one) => one.header_key === kept) ?? sheets[0];
    const focused = box.contains(document.activeElement) ? document.activeElement : null;
    const { scrollLeft, scrollTop } = box.lastChild ?? {};
    box.drawn = { sheets, corrections, used, key: sheet?.header_key, start: JSON.stringify([sheet?.header, sheet?.rows]) };
    if (!sheet) return box.replaceChildren();
    box.replaceChildren(bar(sheets, sheet, corrections), table(sheet));
    if (box.drawn.start === before.start) box.lastChild.scrollTo(scrollLeft, scrollTop);
    else scrollToStart(box.lastChild);
    if (!focused) return;
    const lists = [...box.querySelectorAll("select")];
    (lists.find((one) => one.dataset.key === focused.dataset.key) ?? lists[0]).focus({ preventScroll: true });
  }

  H.listen("change", ".upload-sheet", (select) => {
    const box = select.closest(".upload-mapping");
    show(box, box.drawn.sheets, box.drawn.corrections, select.value);
  });

  H.uploadMapping = { show };
})();
