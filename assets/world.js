// The validation page's second part: each preset beside a figure from the real world.
(() => {
  const H = window.herdwise;
  const COUNTED = ["agrees", "differs", "far off"];
  const HEADINGS = [H.tr("What"), H.tr("The world"), "Herdwise", H.tr("Verdict"), H.tr("What follows")];
  const WORDS = { agrees: H.tr("agrees"), differs: H.tr("differs"), "far off": H.tr("far off"), input: H.tr("input") };
  let labels = {};

  const below = (text, ...small) => H.element("div", {}, text, H.element("p", { class: "citation" }, ...small));

  function cells({ model, presets, quantity, outside, source, ours, verdict, reason }) {
    const link = (key) => H.element("a", { href: `${H.base}${model}?preset=${key}`, lang: H.language }, labels[model][key]);
    const links = presets.flatMap((key, index) => (index ? ["; ", link(key)] : [link(key)]));
    const grade = H.element("span", { class: `agreement grade-${COUNTED.indexOf(verdict)}`, lang: H.language }, WORDS[verdict]);
    return [below(quantity, ...links), below(outside, source), ours, grade, reason];
  }

  function show({ world, presets }) {
    if (!world) return;
    labels = presets ?? labels;
    for (const element of H.all("[data-world]")) {
      const rows = world.filter((row) => row.model === element.dataset.world).map(cells);
      element.replaceChildren(rows.length ? H.checkTable(HEADINGS, rows) : H.tr("Not checked yet."));
    }
    const [agree, differ, far] = COUNTED.map((verdict) => world.filter((row) => row.verdict === verdict).length);
    const counts = { total: agree + differ + far, agree, differ, far };
    H.$("world-tally").textContent = H.tr("{total} figures compared: {agree} in agreement, {differ} different, {far} far off.", counts);
  }

  H.on("claims", show);
  H.on("claimsReply", show);
})();
