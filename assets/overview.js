// The home page's cards and the table of claims.
(() => {
  const H = window.herdwise;
  const VERDICTS = ["reproduced", "same pattern", "not reproduced"];
  const VERDICT_WORDS = [H.tr("reproduced"), H.tr("same pattern"), H.tr("not reproduced")];

  // A table of the validation page. Its rows stay in English, and a phone repeats the headings in the cells.
  H.checkTable = (headings, rows) => {
    const table = H.table({ headings, rows });
    table.tBodies[0].lang = "en";
    for (const row of table.tBodies[0].rows) [1, 2].forEach((index) => (row.cells[index].dataset.heading = headings[index]));
    return table;
  };

  async function showCards({ cards, failure }) {
    for (const element of H.all("[data-card]:not(.drawn)")) {
      const card = cards?.[element.dataset.card];
      element.querySelector(".finding").textContent = card?.sentence ?? failure ?? H.tr("Calculating…");
      if (!card) continue;
      await H.plot(element.querySelector(".thumbnail"), card.figure, { staticPlot: true });
      element.classList.add("drawn");
      await new Promise((resume) => setTimeout(resume));
    }
    document.body.dataset.state = H.all("[data-card]:not(.drawn)").length ? "job" : "ready";
  }

  H.on("cards", (opening) => {
    if (Object.values(opening.cards).includes(null)) H.props("cards-request", { data: { id: 1 } });
    showCards(opening);
  });
  H.on("cardsReply", showCards);

  function showClaims(rows) {
    for (const element of H.all("[data-claims]")) {
      const own = rows.filter((row) => row.model === element.dataset.claims);
      const cells = own.map((row) => [`${row.claim} (${row.where})`, row.paper, row.ours, row.verdict, row.reason]);
      const table = H.checkTable([H.tr("Claim"), H.tr("The paper"), "Herdwise", H.tr("Verdict"), H.tr("Why")], cells);
      own.forEach(({ verdict }, index) => {
        const cell = table.tBodies[0].rows[index].cells[3];
        cell.replaceChildren(H.element("span", { class: `verdict grade-${VERDICTS.indexOf(verdict)}`, lang: H.language }, VERDICT_WORDS[VERDICTS.indexOf(verdict)]));
      });
      element.replaceChildren(own.length ? table : H.tr("Not checked yet."));
    }
    const [reproduced, similar, failed] = VERDICTS.map((verdict) => rows.filter((row) => row.verdict === verdict).length);
    const counts = { total: rows.length, reproduced, similar, failed };
    H.$("tally").textContent = H.tr("{total} claims checked: {reproduced} reproduced, {similar} same pattern, {failed} not reproduced.", counts);
  }

  function endClaims(message) {
    H.progress(null);
    if (message) H.$("tally").append(" ", message, " ", H.tr("Reload the page to check the rest."));
    document.body.dataset.state = message ? "stale" : "ready";
  }

  H.on("claims", ({ rows, pending }) => {
    showClaims(rows);
    // A model's page links to its checks against the world, which come after those against its paper.
    setTimeout(() => H.all("[data-model]").findLast(({ dataset }) => location.hash === `#${dataset.model}`)?.scrollIntoView());
    if (!pending) return endClaims();
    document.body.dataset.state = "job";
    H.progress({ message: H.tr("Starting") });
    H.props("claims-request", { data: { id: 1 } });
  });
  H.on("claimsProgress", (report) => document.body.dataset.state === "job" && H.progress(report));
  H.on("claimsReply", ({ rows, failure }) => {
    if (rows) showClaims(rows);
    endClaims(failure);
  });
  H.listen("click", "#validation #cancel", () => {
    H.props("claims-cancel", { data: 1 });
    endClaims(H.tr("Cancelled."));
  });
})();
