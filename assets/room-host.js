// Runs a room from the host's page (components/room.py). The server keeps the room, room-access.js keeps the host's
// token, and room-view.js draws.
(() => {
  const H = window.herdwise;
  const POLL_MS = 1000;
  // The main button rests after each move, so that a double click or a clicker's bounce counts once.
  const REST_MS = 1000;
  // After an outage the phones get this long to send the choices that they hold, before a Reveal is sent again.
  const CATCH_UP_MS = 3000;
  const MORE_SIMULATED = 10;
  const SITE = "herdwise-room-site";
  const OFFLINE = H.tr("The server cannot be reached. Nothing is lost, and this page keeps trying.");
  const access = H.roomAccess;
  const view = () => H.roomView;
  // `armed` names the next round's interventions, `drawn` says what the chart and the debrief were made for, and
  // `unsent` is a move that the server has yet to answer.
  const NO_ROOM = { code: null, token: null, room: null, armed: [], show: null, drawn: null, unsent: null, resting: false };
  const host = { ...NO_ROOM, moves: 0, moving: false };
  let timer = null;
  let offline = false;
  let resendAt = 0;
  // The finished room whose players are offered the next.
  let endedCode = null;

  const ask = (...request) => access.ask(host.token, ...request);
  const isOutage = ({ reason }) => !reason || reason === "unavailable";

  // The server's `error` names a field by its key, which is not translated.
  function refusalInWords({ reason, error, fields }) {
    if (reason === "not-player") return H.tr("That host link does not belong to this room. Copy the whole link again.");
    if (fields?.address) return H.tr("Address: {problem}.", { problem: fields.address });
    if (fields?.players) return H.tr("Simulated players: {problem}.", { problem: fields.players });
    return error;
  }

  function report(fault) {
    offline = isOutage(fault);
    if (host.code && ["no-room", "not-host", "not-player", "damaged"].includes(fault.reason)) leave();
    view().trouble(offline ? OFFLINE : refusalInWords(fault));
  }

  function showSetup() {
    view().setup(endedCode);
    access.hostedRooms().then(view().hostedRooms, () => view().trouble(H.tr("Your rooms cannot be listed, since the server does not answer.")));
  }

  function leave() {
    clearTimeout(timer);
    history.replaceState(null, "", location.pathname);
    Object.assign(host, NO_ROOM);
    H.$("room-link-dialog").close();
    showSetup();
  }

  async function invite() {
    const site = sessionStorage.getItem(SITE) ?? "";
    const invitation = await ask(`${host.code}/_invitation?${new URLSearchParams({ site })}`);
    access.setHostLink(invitation.host_url, host.token);
    view().invitation(host.code, invitation, site);
  }

  function arm(names) {
    host.armed = names;
    access.keepArmed(host.code, host.room.history.length, names);
  }

  async function receive(room) {
    const { rules } = room.host;
    const inForce = [rules?.scare > 1 && "scare", rules?.subsidy > 0 && "subsidy", rules?.shared && "shared"].filter(Boolean);
    host.armed = (!room.open && access.armedAfter(host.code, room.round)) || inForce;
    host.room = room;
    const width = Math.round(view().chartWidth() / H.textScale());
    const drawing = `${room.history.length} ${width}`;
    if (host.drawn !== drawing) {
      const projector = await ask(`${host.code}/_projector?width=${width}`);
      if (host.room !== room) return;
      host.drawn = drawing;
      view().projector(projector);
    }
    view().stage(host);
  }

  async function poll() {
    const { code, moves, room: before } = host;
    try {
      const room = await ask(code);
      if (host.code !== code) return;
      // A server that has restarted may now listen to the network.
      if (offline || !before) await invite();
      // A linked token is kept only once it has worked, so that a wrong link cannot displace the right one.
      if (!before) access.keepToken(code, host.token);
      // A reply that set out before the host's last move is out of date.
      if (host.code === code && host.moves === moves && !host.moving) await receive(room);
      if (offline) view().trouble("");
      if (offline) resendAt = Date.now() + CATCH_UP_MS;
      offline = false;
      if (host.unsent && !host.moving && Date.now() >= resendAt) await send();
    } catch (error) {
      if (host.code === code) report(error);
    }
    if (host.code === code) timer = setTimeout(poll, POLL_MS);
  }

  // Every move is safe to repeat, so one that gets no answer stays in `unsent` for a later poll to send.
  async function send() {
    const { path, body } = host.unsent;
    host.moving = true;
    try {
      const room = await ask(`${host.code}/${path}`, body);
      Object.assign(host, { unsent: null, resting: path !== "simulated" });
      view().trouble("");
      await receive(room);
    } catch (error) {
      if (!isOutage(error)) host.unsent = null;
      report(error);
    }
    const moves = ++host.moves;
    host.moving = false;
    if (host.room) view().stage(host);
    setTimeout(() => {
      if (host.moves === moves) host.resting = false;
      if (host.room && !host.moving) view().stage(host);
    }, REST_MS);
  }

  function move(path, body) {
    if (host.moving || host.unsent) return;
    host.unsent = { path, body };
    send();
  }

  function enter(code, token) {
    clearTimeout(timer);
    Object.assign(host, NO_ROOM, { code, token });
    endedCode = null;
    poll();
  }

  H.listen("click", "[data-start]", async (button) => {
    const params = Object.fromEntries(H.all("select", button.closest("li")).map(({ name, value }) => [name, Number(value)]));
    button.disabled = true;
    try {
      const { code, host_token: token } = await ask("", { game: button.dataset.start, params });
      access.keepToken(code, token);
      history.replaceState(null, "", `?code=${code}`);
      view().trouble("");
      if (endedCode) {
        const uninvited = () => view().trouble(H.tr("The last game's phones could not be invited. Ask people to scan the new code."));
        access.ask(access.tokenOf(endedCode), `${endedCode}/finish`, { next_room: code }).catch(uninvited);
      }
      enter(code, token);
    } catch ({ error }) {
      view().trouble(error ?? H.tr("No room was started. Check that the server is running, and that this browser may keep site data."));
    }
    button.disabled = false;
  });
  H.listen("click", "[data-delete-room]", ({ dataset: { deleteRoom: code } }) => {
    if (!confirm(H.tr("Delete room {code}? Its rounds are deleted too, so download them first if you want them.", { code }))) return;
    if (code === endedCode) endedCode = null;
    access.ask(access.tokenOf(code), code, undefined, "DELETE").then(showSetup, ({ error }) => view().trouble(error ?? H.tr("The room was not deleted, since the server does not answer.")));
  });

  H.listen("click", "#room-next:not([aria-disabled=true])", () => {
    const { round, open, finished, host: { offers } } = host.room;
    if (finished) {
      endedCode = host.code;
      return leave();
    }
    host.show = null;
    if (open) return move("reveal", { round });
    arm(host.armed);
    move("rounds", { round: round + 1, ...Object.fromEntries(host.armed.map((name) => [name, offers[name].value])) });
  });
  H.listen("click", "#room-cancel:not([hidden])", () => move("cancel", { round: host.room.round }));
  H.listen("click", "[data-rule]:not([aria-disabled=true])", ({ dataset: { rule } }) => {
    arm(Object.keys(host.room.host.offers).filter((name) => host.armed.includes(name) !== (name === rule)));
    view().stage(host);
  });
  H.listen("click", "[data-show]", ({ dataset: { show } }) => {
    host.show = host.show === show ? null : show;
    view().stage(host);
  });
  H.listen("click", "#room-simulate", () => {
    move("simulated", { players: host.room.host.players.filter(({ simulated }) => simulated).length + MORE_SIMULATED });
  });
  H.listen("click", "#room-unsimulate", () => move("simulated", { players: 0 }));
  H.listen("click", "#room-full", () => (document.fullscreenElement ? document.exitFullscreen() : H.$("room").requestFullscreen()));
  H.listen("click", "#room-csv", () => ask(`${host.code}/rounds.csv`).then((file) => H.save(file, "csv", { model: "room", name: host.code }), report));
  H.listen("click", "#room-end", () => {
    if (confirm(H.tr("End the game? Each phone shows its score, and no more rounds can be played. The debrief stays."))) move("finish", {});
  });
  H.listen("change", "#room-site input", async ({ value }) => {
    sessionStorage.setItem(SITE, value);
    view().trouble("");
    await invite().catch((error) => {
      sessionStorage.removeItem(SITE);
      report(error);
    });
  });

  // Each key presses the button that names it. A clicker sends Page Down.
  document.addEventListener("keydown", (event) => {
    if (!host.room || event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.target.closest("input, select, dialog, #top")) return;
    const key = event.key === "PageDown" ? "ArrowRight" : event.key;
    const button = H.all("#room-stage [aria-keyshortcuts]").find((one) => one.getAttribute("aria-keyshortcuts").toLowerCase() === key.toLowerCase());
    if (!button) return;
    event.preventDefault();
    button.click();
  });

  function openAddress(linkedToken) {
    const code = new URLSearchParams(location.search).get("code")?.toUpperCase();
    const token = code && (linkedToken ?? access.tokenOf(code));
    if (token) return enter(code, token);
    showSetup();
    if (code) view().trouble(H.tr("To run that room here, open its host link, from the browser that started it. To play in it, scan the code on the projector."));
  }

  if (!/\/room\/?$/.test(location.pathname)) return;
  const linkedToken = access.takeLinkedToken();
  // A host link that is pasted over this room's own address does not load the page again.
  window.addEventListener("hashchange", () => location.hash.startsWith("#host=") && location.reload());
  // Dash draws the page after the scripts have run.
  new MutationObserver((changes, observer) => {
    if (!H.$("room-stage")) return;
    observer.disconnect();
    openAddress(linkedToken);
  }).observe(document.body, { childList: true, subtree: true });
})();
