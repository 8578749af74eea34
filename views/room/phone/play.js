// A player's phone. It asks for the room's state every second or two, and sends a choice until the server has it.
// The token and the wanted choice are kept on the phone, so a reload or a locked screen loses neither.
(() => {
  const POLL_MS = 1500;
  const POLL_AFTER_GAME_MS = 4000;
  const TIMEOUT_MS = 6000;
  const $ = (id) => document.getElementById(id);
  const { base, locale } = document.documentElement.dataset;
  const words = JSON.parse($("words").textContent);
  const code = (location.pathname.match(/\/play\/([^/]+)\/?$/i) || ["", ""])[1].toUpperCase();
  const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 1, numberingSystem: "latn" });
  let memory = {};
  let room = null;
  let busy = false;
  let timer = null;
  let ended = false;
  let offline = false;

  const addressOf = (roomCode) => `${base}play/${roomCode}${location.search}`;

  function say(key, values) {
    return words[key].replace(/\{(\w+)\}/g, (_, name) => (typeof values[name] === "number" ? numbers.format(values[name]) : values[name]));
  }

  // A browser may forbid storage. The page then remembers only while it stays open.
  function kept(changes) {
    try {
      memory = { ...memory, ...JSON.parse(localStorage.getItem(`herdwise-player-${code}`)), ...changes };
      if (changes) localStorage.setItem(`herdwise-player-${code}`, JSON.stringify(memory));
    } catch {
      memory = { ...memory, ...changes };
    }
    return memory;
  }

  // Unchanged words are left alone, or a screen reader would repeat them.
  function write(id, text) {
    if ($(id).textContent !== text) $(id).textContent = text;
  }

  function tell(heading, lines, { notice = "", tone = "" } = {}) {
    const paragraph = (className) => (textContent) => Object.assign(document.createElement("p"), { textContent, className });
    if ($("heading").textContent + $("story").textContent === [heading, ...lines, notice].join("")) return;
    write("heading", heading);
    $("story").replaceChildren(...lines.map(paragraph("")), paragraph("notice")(notice));
    $("news").className = tone;
  }

  // A choice made in a round that was then cancelled is not carried into the round that replaces it.
  const wanted = () => (room && kept().round === room.round && kept().opening === room.you.opening ? kept().vaccinate : null);
  const unsent = () => wanted() !== null && room.open && wanted() !== room.you.choice;
  const aliasOf = ({ animal, seat }) => `${words.animals[animal]} ${seat + 1}`;
  const role = ({ group }) => (group === "everyone" ? [] : [words[group]]);

  // Warns if the last choice made on this phone did not count. The warning stays until the next choice.
  function lateNews({ choices }) {
    const { round, vaccinate } = kept();
    const counted = choices[round - 1];
    return counted === undefined || counted === vaccinate ? "" : say(counted === null ? "late" : "late_change", { round });
  }

  function offerChoices(offered) {
    $("choices").hidden = !offered;
    $("choices").parentElement.classList.toggle("choosing", offered);
  }

  function showChoices({ round, you }) {
    const { scare, subsidy, shared } = you.rules;
    const rules = [scare > 1 && say("scare", { cost: you.rumoured_cost }), subsidy > 0 && say("subsidy", { subsidy }), shared && words.shared];
    const intro = [...(you.played ? [] : [words.aim_short]), ...role(you)];
    tell(say("round", { round }), [intro.join(" ")], { notice: rules.filter(Boolean).join(" ") });
    const price = say(`dose${scare > 1 ? "_rumoured" : ""}${shared ? "_shared" : ""}`, you);
    write("vaccinate-cost", `${price} ${say(you.efficacy < 1 ? "half_protected" : "protected", you)}`);
    write("decline-cost", say(shared ? "unprotected_shared" : "unprotected", you));
    const choice = wanted() === null ? you.choice : wanted();
    $("vaccinate").setAttribute("aria-pressed", choice === true);
    $("decline").setAttribute("aria-pressed", choice === false);
    const reminder = lateNews(you) || (shared ? "" : words.must_choose);
    write("receipt", unsent() ? words.sending : choice === null ? reminder : words.saved);
  }

  const totalsOf = ({ round, risk }) => say("totals", { ...room.history[round - 1], risk: Math.round(100 * risk) });
  const verdictOf = (result) => say(result.choice === null ? "sat_out" : result.ill ? "ill" : "well", result);

  function showResult({ you }) {
    const { choice, counted, ill, lost } = you.result;
    const deed = choice === null ? (you.rules.shared ? "" : words.no_choice) : words[choice ? "you_vaccinated" : "you_declined"];
    const own = counted ? `${deed} ${say(you.rules.shared ? "lost_shared" : "lost", { lost })}` : "";
    const tone = choice === null ? "" : ill ? "ill" : "well";
    tell(verdictOf(you.result), [own, totalsOf(you.result), words.wait], { notice: lateNews(you), tone });
  }

  // Shows something other than a round, with a way to continue: the next game's link, or else a box for a code.
  function showDoor(heading, lines, nextRoom, notice) {
    ["receipt", "last", "score"].forEach((id) => write(id, ""));
    tell(heading, lines, { notice });
    offerChoices(false);
    $("enter").hidden = Boolean(nextRoom);
    $("next-game").hidden = !nextRoom;
    if (nextRoom) $("next-game").href = addressOf(nextRoom);
  }

  // The score comes from the phone's own memory, since the host may have deleted the room.
  function showEnding(nextRoom) {
    const { score } = kept();
    const lines = score ? [say("final_score", score), say("room_score", score)] : [];
    showDoor(words.over, nextRoom ? lines : [...lines, words.thanks], nextRoom, room ? lateNews(room.you) : "");
  }

  function show() {
    const { you } = room;
    const { lost, average, room_average } = you;
    const score = average === null ? undefined : { lost, average, room_average };
    if (JSON.stringify(score) !== JSON.stringify(kept().score)) kept({ score });
    if (!room.open && $("choices").contains(document.activeElement)) $("heading").focus();
    write("you", `${aliasOf(you)} · ${code}`);
    if (room.finished) return showEnding(room.next_room);
    offerChoices(room.open);
    write("score", average === null ? "" : say("score", you));
    // A phone that was locked during the reveal still learns what happened.
    write("last", room.open && you.result ? `${verdictOf(you.result)}. ${totalsOf(you.result)}` : "");
    if (room.open) return showChoices(room);
    write("receipt", "");
    if (average !== null || lateNews(you)) showResult(room);
    else tell(say("welcome", { alias: aliasOf(you) }), [...role(you), words.aim, words.wait]);
  }

  // There is no such room. Its players see their final score. Anyone else can correct the code.
  function showNoRoom() {
    ended = true;
    write("trouble", kept().joined ? "" : words.no_room);
    if (kept().joined) return showEnding();
    showDoor(words.title, []);
    $("code").value = code.replace(/%[0-9A-F]{2}/g, "");
  }

  async function ask(path, body) {
    const controller = new AbortController();
    const limit = setTimeout(() => controller.abort(), TIMEOUT_MS);
    const headers = { Authorization: `Bearer ${kept().token}`, "Content-Type": "application/json" };
    try {
      const options = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body), signal: controller.signal };
      const response = await fetch(`${base}api/v1/rooms/${code}${path}`, options);
      const reply = await response.json();
      if (!response.ok) throw reply;
      return reply;
    } finally {
      clearTimeout(limit);
    }
  }

  // The phone makes its own token, so that asking twice to join takes one seat.
  async function join() {
    const digits = (byte) => byte.toString(16).padStart(2, "0");
    if (!kept().token) kept({ token: Array.from(crypto.getRandomValues(new Uint8Array(16)), digits).join("") });
    await ask("/players", { token: kept().token });
    kept({ joined: true });
  }

  // Returns whether there is more to do at once.
  async function exchange() {
    try {
      if (!kept().joined) await join();
      // After an outage the phone first asks what the room is doing now.
      room = await (unsent() && !offline ? ask("/choice", { round: room.round, vaccinate: wanted() }) : ask(""));
      offline = false;
      write("trouble", "");
      show();
      return unsent();
    } catch ({ reason }) {
      if (reason === "no-room" || reason === "damaged") showNoRoom();
      else if (reason === "not-player") kept({ joined: false, round: null });
      else if (reason === "closed" || reason === "not-open") room.open = false;
      else write("trouble", reason === "full" ? words.full : words.offline);
      offline = !reason || reason === "unavailable";
      return reason === "closed" || reason === "not-open";
    }
  }

  async function sync() {
    clearTimeout(timer);
    if (busy || ended) return;
    busy = true;
    const again = await exchange();
    busy = false;
    // The waits differ, so that the room's phones do not all ask at once.
    const wait = (room?.finished ? POLL_AFTER_GAME_MS : POLL_MS) * (0.75 + Math.random() / 2);
    if (again || !document.hidden) timer = setTimeout(sync, again ? 0 : wait);
  }

  for (const id of ["vaccinate", "decline"]) {
    $(id).addEventListener("click", () => {
      kept({ round: room.round, opening: room.you.opening, vaccinate: id === "vaccinate" });
      showChoices(room);
      sync();
    });
  }
  $("enter").addEventListener("submit", (event) => {
    event.preventDefault();
    const typed = $("code").value.replace(/[^a-z0-9]/gi, "").toUpperCase();
    if (typed) location.assign(addressOf(typed));
    else write("trouble", words.no_room);
  });
  document.addEventListener("visibilitychange", sync);
  ["online", "pageshow"].forEach((type) => window.addEventListener(type, sync));
  ended = !code;
  if (code) sync();
  else showDoor(words.title, []);
})();
