// Reads a page for page_words.py.
({
  // Every text in the document, shown or not, with what screen readers, tips and style sheets add.
  texts() {
    const texts = [document.title];
    const isOurs = (element) => !element.closest("script, style, noscript, body [lang=en], [data-language], #js-plotly-tester, #first-paint");
    for (const element of [...document.body.querySelectorAll("*")].filter(isOurs)) {
      for (const node of element.childNodes) if (node.nodeType === Node.TEXT_NODE) texts.push(node.data);
      for (const name of ["aria-label", "aria-valuetext", "title", "placeholder", "alt", "label", "data-tip"]) texts.push(element.getAttribute(name));
      if (element.matches("input[type=text], input:not([type])")) texts.push(element.value);
      for (const side of ["::before", "::after"]) texts.push(getComputedStyle(element, side).content.match(/^"(.*)"$/)?.[1]);
    }
    return [...new Set(texts.map((text) => text?.trim()).filter(Boolean))];
  },

  // Text is clipped if it reaches past the window, or past an element that neither shows nor scrolls its overflow.
  // A control's or a card's own text must also stay within its border.
  clipped() {
    const clipped = document.documentElement.scrollWidth > innerWidth + 1 ? ["The page scrolls sideways"] : [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    for (let node; (node = walker.nextNode()); ) {
      const holder = node.parentElement;
      if (!node.data.trim() || holder.closest(".unseen, .skip, .presenting #tabs, .in-lesson h1, #js-plotly-tester, #present-page, #glance")) continue;
      if (!holder.checkVisibility({ visibilityProperty: true })) continue;
      range.selectNodeContents(node);
      const text = (holder.closest("svg text") ?? range).getBoundingClientRect();
      let [across, down] = [true, true];
      for (let frame = holder; frame !== document.body && text.width; frame = frame.parentElement) {
        const style = getComputedStyle(frame);
        const box = frame.getBoundingClientRect();
        across &&= !/auto|scroll/.test(style.overflowX);
        down &&= !/auto|scroll/.test(style.overflowY);
        if (!/hidden|clip/.test(style.overflow) && !frame.matches("button, summary, .headline")) continue;
        const isWide = across && (text.left < box.left - 2 || text.right > box.right + 2);
        const isTall = down && (text.top < box.top - 4 || text.bottom > box.bottom + 4);
        if (isWide || isTall) clipped.push(node.data);
      }
    }
    return [...new Set(clipped)];
  },
})
