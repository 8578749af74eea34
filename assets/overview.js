// The home page's cards and the table of claims.
(() => {
  const H = window.herdwise;
  const VERDICTS = ["reproduced", "same pattern", "not reproduced"];

  async function showCards({ cards, failure }) {
    for (const element of H.all("[data-card]:not(.drawn)")) {
      const card = cards?.[element.dataset.card];
      element.querySelector(".finding").textContent = card?.sentence ?? failure ?? "Calculating…";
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
      const table = H.table({ headings: ["Claim", "The paper", "Herdwise", "Verdict", "Why"], rows: cells });
      own.forEach(({ verdict }, index) => {
        const cell = table.tBodies[0].rows[index].cells[3];
        cell.replaceChildren(H.element("span", { class: `verdict grade-${VERDICTS.indexOf(verdict)}` }, verdict));
      });
      element.replaceChildren(own.length ? table : "Not checked yet.");
    }
    const counts = VERDICTS.map((verdict) => `${rows.filter((row) => row.verdict === verdict).length} ${verdict}`);
    H.$("tally").textContent = `${rows.length} claims checked: ${counts.join(", ")}.`;
  }

  function endClaims(message) {
    H.progress(null);
    H.$("tally").append(message ? ` ${message} Reload the page to check the rest.` : "");
    document.body.dataset.state = message ? "stale" : "ready";
  }

  H.on("claims", ({ rows, pending }) => {
    showClaims(rows);
    // A model's page links to its checks against the world, which come after those against its paper.
    setTimeout(() => H.all("[data-model]").findLast(({ dataset }) => location.hash === `#${dataset.model}`)?.scrollIntoView());
    if (!pending) return endClaims();
    document.body.dataset.state = "job";
    H.progress({ message: "Starting" });
    H.props("claims-request", { data: { id: 1 } });
  });
  H.on("claimsProgress", (report) => document.body.dataset.state === "job" && H.progress(report));
  H.on("claimsReply", ({ rows, failure }) => {
    if (rows) showClaims(rows);
    endClaims(failure);
  });
  H.listen("click", "#validation #cancel", () => {
    H.props("claims-cancel", { data: 1 });
    endClaims("Cancelled.");
  });
})();
