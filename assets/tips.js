// Glossary terms in text, and the one tooltip that explains them and the controls, on hover and on focus.
(() => {
  const H = window.herdwise;
  const tip = H.element("div", { id: "tip", role: "tooltip", hidden: "" });
  let owner = null;
  let finder;

  // Sets an element's text, marking the first use of each term.
  H.explain = (element, text) => {
    if (element.textContent === text) return;
    finder ??= new RegExp(`(?<![\\p{L}\\d_])(?:${H.page.terms.map(({ pattern }) => `(${pattern})`).join("|")})(?![\\p{L}\\d_])`, "giu");
    const [parts, seen] = [[], new Set()];
    let done = 0;
    for (const match of text.matchAll(finder)) {
      const term = H.page.terms[match.slice(1).findIndex(Boolean)];
      if (seen.has(term)) continue;
      seen.add(term);
      const attributes = { class: "term", tabindex: 0, "data-tip": `${term.name}. ${term.meaning}` };
      parts.push(text.slice(done, match.index), H.element("span", attributes, match[0]));
      done = match.index + match[0].length;
    }
    element.replaceChildren(...parts, text.slice(done));
  };

  function hide() {
    owner?.removeAttribute("aria-describedby");
    owner = null;
    tip.hidden = true;
  }

  function show(element) {
    hide();
    owner = element;
    owner.setAttribute("aria-describedby", "tip");
    H.$("content").append(tip);
    Object.assign(tip, { textContent: element.dataset.tip, hidden: false });
    const box = element.getBoundingClientRect();
    const fitsBelow = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(8, Math.min(box.left - 12, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${fitsBelow ? box.bottom + 2 : box.top - tip.offsetHeight - 2}px`;
  }

  for (const type of ["mouseover", "focusin", "click"]) {
    document.addEventListener(type, ({ target }) => {
      const element = target.closest?.("[data-tip]");
      if (element) show(element);
      else if (target !== tip) hide();
    });
  }
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  document.addEventListener("scroll", () => owner && (owner === document.activeElement ? show(owner) : hide()), true);
})();
