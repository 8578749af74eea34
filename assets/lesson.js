// Plays a page's lesson: a question, the room's guess, and the reveal.
(() => {
  const H = window.herdwise;
  // `own` is the visitor's scenario, which comes back at the end.
  let playing = null;

  const button = (text, attributes) => H.element("button", { type: "button", class: "plain", ...attributes }, text);

  function choice(step, text, index) {
    const { guess, revealed } = playing;
    const right = revealed && index === step.answer;
    const attributes = { "data-guess": index, "aria-pressed": index === guess, class: `plain choice${right ? " right" : ""}` };
    return button(`${right ? "✓" : `${index + 1}.`} ${text}`, revealed ? { ...attributes, disabled: "" } : attributes);
  }

  function draw(focus = "#lesson-next") {
    const { title, steps, takeaway } = H.page.lesson;
    const { index, guess, revealed } = playing;
    const step = steps[index];
    const words = H.element("p", { class: "question" });
    H.explain(words, step ? step.question : takeaway);
    const verdict = guess === null ? "" : guess === step?.answer ? H.tr("Right.") : H.tr("Not so.");
    const onward = !step ? H.tr("Finish") : revealed ? H.tr("Next") : H.tr("Reveal");
    const actions = [
      ...(index > 0 || revealed ? [button(H.tr("Back"), { id: "lesson-back" })] : []),
      button(onward, { id: "lesson-next", class: "strong" }),
      ...(step ? [button(H.tr("Close"), { id: "lesson-close" })] : []),
    ];
    H.$("lesson").replaceChildren(
      H.element("p", { class: "kicker" }, step ? H.tr("Question {number} of {total}", { number: index + 1, total: steps.length }) : title),
      H.element("div", { class: "actions" }, ...actions),
      words,
      H.element("div", { class: "choices" }, ...(step?.choices ?? []).map((text, number) => choice(step, text, number))),
      H.element("p", { class: "reveal", id: "lesson-reveal" }, revealed ? `${verdict} ${step.reveal}`.trim() : ""),
    );
    words.id = "lesson-question";
    H.$("lesson-next").setAttribute("aria-describedby", revealed ? "lesson-reveal" : "lesson-question");
    H.$("lesson").querySelector(focus).focus({ preventScroll: true });
  }

  function go(index, revealed, options = {}) {
    Object.assign(playing, { index, revealed, guess: revealed && index === playing.index ? playing.guess : null });
    draw();
    if (index < H.page.lesson.steps.length) setScene(options);
  }

  // The closing words keep the last reveal's scene.
  function setScene(options) {
    const { steps } = H.page.lesson;
    const index = Math.min(playing.index, steps.length - 1);
    const { values, view, veiled, baseline } = steps[index].scenes[Number(playing.revealed || index < playing.index)];
    const params = (given) => ({ ...H.presetValues(steps[index].preset), ...given });
    H.$("stage-frame").dataset.veil = H.tr("Guess first. The chart comes with the reveal.");
    document.body.classList.toggle("veiled", veiled);
    H.modes.lesson = index + 1;
    H.update({ params: params(values), view, tool: "", baseline: baseline && { name: H.tr("Before"), params: params(baseline) } }, { fresh: true, ...options });
  }

  function setPlaying(state) {
    playing = state;
    H.$("lesson").hidden = !playing;
    document.body.classList.toggle("in-lesson", Boolean(playing));
    document.body.classList.remove("veiled");
    delete H.modes.lesson;
  }

  function start(index, options) {
    setPlaying({ own: playing?.own ?? H.scenario });
    go(index, false, options);
  }

  function close() {
    const { own } = playing;
    setPlaying(null);
    H.update(own, { fresh: true });
    H.$("teach").firstChild.focus();
  }

  H.lesson = {
    playing: () => Boolean(playing),
    reset: () => setScene(),
    next() {
      if (playing.index === H.page.lesson.steps.length) close();
      else if (playing.revealed) go(playing.index + 1, false);
      else go(playing.index, true);
    },
    back() {
      if (playing.revealed) go(playing.index, false);
      else if (playing.index > 0) go(playing.index - 1, true);
    },
    guess(number) {
      if (playing.revealed || !H.page.lesson.steps[playing.index]?.choices[number]) return;
      playing.guess = number;
      draw(`[data-guess="${number}"]`);
    },
  };

  H.on("open", (link) => {
    const number = Number(link.get("lesson"));
    if (!H.page.lesson?.steps[number - 1]) return;
    // After a reload, a baseline in the address is the reveal's, and must not outlast the lesson.
    setPlaying({ own: { ...H.scenario, baseline: null } });
    start(number - 1);
  });
  H.on("back", () => setPlaying(null));
  H.listen("click", "#start-lesson", () => start(0, { step: true }));
  H.listen("click", "#lesson-next", H.lesson.next);
  H.listen("click", "#lesson-back", H.lesson.back);
  H.listen("click", "#lesson-close", close);
  H.listen("click", "[data-guess]", (element) => H.lesson.guess(Number(element.dataset.guess)));
})();
