// Makes the open chart into a picture that stands alone: with its place, finding, warnings and source.
(() => {
  const H = window.herdwise;
  const [WIDTH, MARGIN, INSET_SHARE] = [1200, 28, 0.42];
  // A picture cannot load the page's font, so it is measured and drawn in one that every system has.
  const FONT = "Arial, 'Liberation Sans', sans-serif";
  const ruler = H.element("canvas").getContext("2d");
  const colour = (name, element = document.body) => getComputedStyle(element).getPropertyValue(`--${name}`).trim();
  let shown = null;
  H.on("answer", (reply) => reply.chart && (shown = reply));

  function node(tag, attributes, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }

  function wrap(text, font, width) {
    ruler.font = font;
    const lines = [];
    // A no-break space keeps a number's digits together, and French punctuation with its word.
    for (const word of text.match(/[\S\u00a0]{1,80}/gu) ?? []) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length && ruler.measureText(longer).width <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  // Adds a paragraph below what the sheet has, and moves its `bottom` down.
  function write(sheet, text, size, { weight = 400, fill = "ink", x = MARGIN } = {}) {
    for (const line of wrap(text, `${weight} ${size}px ${FONT}`, WIDTH - MARGIN - x)) {
      sheet.bottom += 1.35 * size;
      sheet.svg.append(node("text", { x, y: sheet.bottom, "font-size": size, "font-weight": weight, fill: colour(fill) }, line));
    }
    sheet.bottom += 4;
  }

  async function addChart(sheet, left, height) {
    const { data, layout } = structuredClone(shown.chart.figure);
    layout.font.family = FONT;
    const options = { format: "svg", width: WIDTH - MARGIN - left, height, imageDataOnly: true };
    const text = await (await H.plotly).toImage({ data, layout }, options);
    const chart = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    sheet.svg.append(node("g", { transform: `translate(${left} ${sheet.bottom})` }, chart));
  }

  // The outbreak's network, on the day shown, above its tally and its key.
  function addNetwork(sheet, canvas, width, height) {
    const top = sheet.bottom;
    const frame = { x: MARGIN, y: top, width, height: height - 70 };
    sheet.svg.append(node("rect", { ...frame, rx: 8, fill: colour("paper") }), node("image", { ...frame, href: canvas.toDataURL() }));
    const label = (x, y, text) => sheet.svg.append(node("text", { x, y, "font-size": 13, fill: colour("ink") }, text));
    label(MARGIN, top + height - 50, H.all(".player-tally > *").map((part) => part.textContent).join(" · "));
    H.all(".player-key li").forEach((item, index) => {
      const [x, y] = [MARGIN + (index % 3) * (width / 3), top + height - 28 + 20 * Math.floor(index / 3)];
      const { backgroundColor, borderTopColor, borderTopLeftRadius } = getComputedStyle(item, "::before");
      const paint = { fill: backgroundColor, stroke: borderTopColor, "stroke-width": 2 };
      const round = borderTopLeftRadius !== "0px";
      sheet.svg.append(round ? node("circle", { cx: x + 6, cy: y - 4, r: 4, ...paint }) : node("path", { d: `M${x + 6} ${y - 9}l5 5-5 5-5-5z`, ...paint }));
      label(x + 17, y, item.textContent);
    });
  }

  async function compose() {
    const { chart, provenance, cautions, limits, record } = shown;
    const background = node("rect", { width: "100%", height: "100%", fill: "white" });
    const sheet = { svg: node("svg", { width: WIDTH, lang: H.language, "font-family": FONT }, background), bottom: 16 };
    write(sheet, provenance.subject, 15, { weight: 700, fill: "muted" });
    write(sheet, chart.title, 21, { weight: 700 });
    write(sheet, chart.caption, 13, { fill: "muted" });
    sheet.bottom += 12;

    const height = Math.max(500, chart.figure.layout.meta.height + 60);
    const network = document.querySelector(".player-picture canvas");
    if (network) addNetwork(sheet, network, INSET_SHARE * WIDTH, height);
    await addChart(sheet, MARGIN + (network ? INSET_SHARE * WIDTH + 16 : 0), height);
    sheet.bottom += height + 8;

    for (const text of cautions) write(sheet, H.tr("Warning: {text}", { text }), 13, { weight: 700, fill: "caution-ink" });
    write(sheet, [`${H.page.purpose}.`, ...limits, record].join(" "), 12, { fill: "muted" });
    write(sheet, H.tr("Scenario. {settings}", provenance), 12, { fill: "muted" });
    const credits = [H.tr("Source. {source}", provenance), H.tr("Drawn by Herdwise, for exploring policy."), provenance.translation];
    write(sheet, credits.join(" "), 12, { fill: "muted" });
    sheet.svg.setAttribute("height", Math.ceil(sheet.bottom + 20));
    return new Blob([new XMLSerializer().serializeToString(sheet.svg)], { type: "image/svg+xml" });
  }

  async function rasterise(svg, scale) {
    const image = H.element("img", { src: URL.createObjectURL(svg) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    const canvas = H.element("canvas", { width: scale * image.width, height: scale * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  // Resolves to a file in the format "svg" or "png".
  H.picture = async (format) => (format === "svg" ? compose() : rasterise(await compose(), 2));
})();
