// Presenter mode: large type, thick lines, one chart, and keys that a clicker sends.
(() => {
  const H = window.herdwise;
  const CHART_TYPE_PX = 13;
  const STEPS = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };

  // The styles size the type for the screen, and the chart's follows it. A narrow screen keeps its usual size.
  function zoom() {
    const root = getComputedStyle(document.documentElement);
    return root.getPropertyValue("--projector") ? parseFloat(root.fontSize) / CHART_TYPE_PX : 1;
  }

  function fitChart() {
    H.display.zoom = zoom();
    H.ask();
  }

  function present(on) {
    document.body.classList.toggle("presenting", on);
    if (on) H.modes.present = 1;
    else delete H.modes.present;
    (on ? H.$("content") : H.$("teach").firstChild).focus({ preventScroll: true });
    fitChart();
  }

  function press(key) {
    const playing = H.lesson.playing();
    if (key in STEPS && !playing) H.stepTab(STEPS[key]);
    else if (key in STEPS) (STEPS[key] > 0 ? H.lesson.next : H.lesson.back)();
    else if (/^[1-9]$/.test(key) && playing) H.lesson.guess(key - 1);
    else if (/^[1-9]$/.test(key)) H.all("#settings [type=range]").filter((thumb) => !thumb.closest("#more"))[key - 1]?.focus();
    else if (key === "r") H.reset();
    else if (key === "l") H.$(playing ? "lesson-close" : "start-lesson")?.click();
    else if (key === "Escape") present(false);
    else return false;
    return true;
  }

  document.addEventListener("keydown", (event) => {
    if (!H.modes.present || event.ctrlKey || event.metaKey || event.altKey) return;
    const typing = event.target.closest("input:not(#settings [type=range]), select, textarea, dialog") && event.key !== "Escape";
    const steering = event.target.closest("[type=range], #tabs, #extra") && event.key.startsWith("Arrow");
    if (!typing && !steering && press(event.key.length === 1 ? event.key.toLowerCase() : event.key)) event.preventDefault();
  });

  let resizing;
  window.addEventListener("resize", () => {
    clearTimeout(resizing);
    if (Math.max(zoom(), H.display.zoom) > 1) resizing = setTimeout(fitChart, 200);
  });

  H.on("open", (link) => link.get("present") === "1" && present(true));
  H.listen("click", "#present", () => present(true));
  H.listen("click", "#leave-presenter", () => present(false));
})();
