// Plays one outbreak day by day. views/network/player.py puts the data in an attribute; no frame needs a request.
(() => {
  "use strict";

  const H = window.herdwise;
  const KEY = {
    susceptible: H.tr("Susceptible"),
    protected: H.tr("Protected"),
    unprotected: H.tr("Dose not working"),
    latent: H.tr("Incubating"),
    infectious: H.tr("Infectious"),
    removed: H.tr("Recovered or dead"),
  };
  const TALLY = [
    ["infectious", (count) => H.trPlural("{count:,} infectious", "{count:,} infectious", count)],
    ["infected", (count) => H.trPlural("{count:,} ever infected", "{count:,} ever infected", count)],
    ["vaccinated", (count) => H.trPlural("{count:,} vaccinated", "{count:,} vaccinated", count)],
  ];
  const SPEEDS = [1, 2, 0.5];

  // These outlast the elements, which Dash may replace whenever a slider moves. Infinity is the last day.
  const state = { day: Infinity, playing: false, speed: 1 };
  const cursor = H.element("div", { class: "player-cursor" });
  let player = null;

  function build(screen) {
    const parts = {
      screen,
      canvas: H.element("canvas", { role: "img" }),
      day: H.element("strong"),
      counts: TALLY.map(() => H.element("span")),
      note: H.element("p", { class: "player-note" }),
      play: H.element("button", { class: "strong player-play", type: "button" }),
      scrub: H.element("input", { class: "player-scrub", type: "range", min: 0, "aria-label": H.tr("Day") }),
      speed: H.element("button", { class: "plain player-speed", type: "button" }),
      enlarge: H.element("button", { class: "plain player-enlarge", type: "button" }),
      status: H.element("p", { class: "unseen", role: "status" }),
      sizes: new ResizeObserver(() => show()),
    };
    const key = Object.entries(KEY).map(([name, label]) =>
      H.element("li", { class: name, style: `--mark: var(--${name})` }, label),
    );
    screen.replaceChildren(
      H.element("div", { class: "player-picture" }, parts.canvas),
      H.element("div", { class: "player-bar" }, parts.play, parts.scrub, parts.speed, parts.enlarge, parts.status),
      H.element(
        "div",
        { class: "player-side" },
        H.element("p", { class: "player-tally" }, parts.day, ...parts.counts),
        H.element("ul", { class: "player-key", "aria-label": H.tr("Key") }, ...key),
        parts.note,
      ),
    );
    parts.enlarge.hidden = !document.fullscreenEnabled;
    parts.sizes.observe(parts.canvas);
    return parts;
  }

  function lastDay() {
    return player.outbreak.days.infected.length - 1;
  }

  function write(target, text) {
    if (target.textContent !== text) target.textContent = text;
  }

  function show() {
    if (!player) return;
    const moment = Math.min(state.day, lastDay());
    const day = Math.floor(moment);
    const tally = TALLY.map(([name, words]) => words(player.outbreak.days[name][day]));
    player.words = H.tr("Day {day} of {last}: {counts}", { day, last: lastDay(), counts: tally.join(", ") });
    write(player.day, H.tr("Day {day}", { day }));
    tally.forEach((text, n) => write(player.counts[n], text));
    write(player.play, state.playing ? H.tr("Pause") : H.tr("Play"));
    write(player.speed, `${state.speed.toLocaleString(H.language)}×`);
    write(player.enlarge, document.fullscreenElement ? H.tr("Shrink") : H.tr("Full screen"));
    player.speed.setAttribute("aria-label", H.tr("Speed {speed}×", { speed: state.speed }));
    player.scrub.value = day;
    // A screen reader would read out every frame.
    if (!state.playing) {
      player.scrub.setAttribute("aria-valuetext", player.words);
      player.canvas.setAttribute("aria-label", [H.tr("The contact network."), player.words].join(" "));
    }
    H.networkPicture.draw(player.canvas, player.outbreak, moment);
    markChart();
  }

  // A line across the chart beside the player, at the day shown.
  function markChart() {
    const { xaxis, yaxis } = H.$("chart")?._fullLayout ?? {};
    if (!player || !xaxis?.l2p || state.day >= lastDay()) return cursor.remove();
    cursor.style.cssText = `left: ${xaxis._offset + xaxis.l2p(state.day)}px; top: ${yaxis._offset}px; height: ${yaxis._length}px`;
    if (!cursor.isConnected) H.$("chart").append(cursor);
  }

  function toggle() {
    if (state.playing) return stop(H.tr("Paused."));
    if (state.day >= lastDay()) state.day = 0;
    state.playing = true;
    write(player.status, "");
    advance(performance.now(), performance.now());
  }

  function stop(reason) {
    state.playing = false;
    cancelAnimationFrame(state.frame);
    show();
    if (player) write(player.status, reason && `${reason} ${player.words}`);
  }

  function advance(before, now) {
    const seconds = Math.min(Math.max(lastDay() / 9, 4), 30);
    // After a spell in a hidden tab, carry on from the same day.
    const elapsed = Math.min(Math.max(now - before, 0), 250) / 1000;
    state.day += (elapsed * state.speed * lastDay()) / seconds;
    if (state.day >= lastDay()) {
      state.day = Infinity;
      return stop(H.tr("Finished."));
    }
    show();
    state.frame = requestAnimationFrame((next) => advance(now, next));
  }

  function scrubbed() {
    const day = Number(player.scrub.value);
    state.day = day < lastDay() ? day : Infinity;
    stop("");
  }

  function changeSpeed() {
    state.speed = SPEEDS[(SPEEDS.indexOf(state.speed) + 1) % SPEEDS.length];
    show();
  }

  function load(text) {
    const outbreak = H.networkPicture.read(JSON.parse(text));
    Object.assign(player, { text, outbreak });
    player.scrub.max = lastDay();
    const drawn = outbreak.x.length;
    const note = H.tr("Part of a network of {people:,} people", { people: outbreak.population });
    write(player.note, drawn < outbreak.population ? note : "");
    if (state.playing) state.day = 0;
    show();
  }

  function sync() {
    const screen = document.querySelector(".player-screen[data-outbreak]");
    if (player && player.screen !== screen) {
      player.sizes.disconnect();
      player = null;
      if (!screen) {
        state.day = Infinity;
        stop("");
        markChart();
        if (document.fullscreenElement?.id === "stage") document.exitFullscreen();
      }
    }
    if (!screen) return;
    player ??= build(screen);
    if (player.text !== screen.dataset.outbreak) load(screen.dataset.outbreak);
  }

  H.on("drawn", markChart);
  H.listen("click", ".player-play, .player-picture", toggle);
  H.listen("click", ".player-speed", changeSpeed);
  // The stage, unlike the player's own elements, survives a change of policy or run.
  H.listen("click", ".player-enlarge", () =>
    document.fullscreenElement ? document.exitFullscreen() : H.$("stage").requestFullscreen(),
  );
  H.listen("input", ".player-scrub", scrubbed);
  H.listen("keydown", ".player-scrub", (_, event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    toggle();
  });

  // The player's own changes need no second look.
  const foreign = ({ type, target }) => type === "attributes" || !player?.screen.contains(target);
  new MutationObserver((changes) => changes.some(foreign) && sync()).observe(document.documentElement, {
    subtree: true,
    childList: true,
    attributeFilter: ["data-outbreak"],
  });
})();
