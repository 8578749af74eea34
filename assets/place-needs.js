// On the measles planner, the notice that stands in for the answer while a place lacks coverage, ages or births.
// required-figures.js shows it, and lists what is needed besides coverage.
(() => {
  const H = window.herdwise;
  let needed = [];

  function showTitles() {
    if (!H.$("coverage-needed")) return;
    const isDistrict = H.scenario.params.country === H.places.OTHER;
    const place = H.places.name();
    document.body.classList.toggle("no-coverage", H.lacksFigures());
    H.$("no-figures-title").textContent = isDistrict
      ? H.tr("Give this place's coverage and births")
      : H.tr("There are no coverage figures here for {place} yet", { place });
    H.$("facts-needed-title").textContent = H.tr("The count for {place} needs more figures", { place });
  }
  H.on("open", showTitles);
  H.on("change", showTitles);

  const neededBy = (button) => button.dataset.ask.split(" ").find((name) => needed.includes(name));

  H.on("answer", ({ problems = {} }) => {
    needed = Object.keys(problems);
    for (const button of H.all("[data-ask]")) button.hidden = !neededBy(button);
  });

  H.listen("click", "[data-ask]", (button) => {
    const box = H.$(`input-${neededBy(button)}`);
    box.closest("details")?.setAttribute("open", "");
    box.focus();
  });
})();
