// Draws the host's page of the room game. room-host.js says what to draw.
(() => {
  const H = window.herdwise;
  // What a screen reader says of a player, by the class that shows it.
  const MARKS = { chosen: H.tr("chosen"), simulated: H.tr("simulated"), away: H.tr("away") };
  let chartTitle = "";
  let listed = "";

  // Unchanged words are left alone, or a screen reader would repeat them.
  function write(element, text) {
    if (element.textContent !== text) element.textContent = text;
  }

  // Between rounds these are the rules that the host has armed.
  function rulesInWords({ open, round, finished, host: { offers, rules_sentence: sentence } }, armed) {
    if (open || finished) return finished ? "" : sentence;
    const rules = armed.map((name) => offers[name].sentence).join(" ") || sentence;
    return round ? [H.tr("Next round."), rules].join(" ") : rules;
  }

  function showControls({ room: { round, open, chosen, finished, host }, armed, show, unsent, resting }) {
    const next = finished ? H.tr("Start the next game") : open ? H.tr("Reveal") : H.tr("Open round {round}", { round: round + 1 });
    write(H.$("room-next").firstChild, unsent ? H.tr("Sending…") : next);
    H.$("room-next").setAttribute("aria-disabled", Boolean(unsent || resting || (open && !chosen)));
    H.$("room-cancel").hidden = !host.can_cancel;
    H.$("room-end").hidden = Boolean(finished);
    for (const button of H.all("[data-rule]")) {
      button.setAttribute("aria-pressed", armed.includes(button.dataset.rule));
      button.setAttribute("aria-disabled", Boolean(open || finished || unsent));
    }
    H.all("[data-show]").forEach((button) => button.setAttribute("aria-pressed", button.dataset.show === show));
  }

  function showPlayers({ open, chosen, players: count, host: { players } }) {
    const [simulated, away] = ["simulated", "away"].map((mark) => players.filter((player) => player[mark]).length);
    const asides = [
      simulated && H.trPlural("{count} simulated", "{count} simulated", simulated),
      away && H.trPlural("{count} away", "{count} away", away),
    ].filter(Boolean).join(", ");
    // These words are the caption under the large number.
    const caption = open ? H.trPlural("has chosen", "have chosen", chosen) : H.trPlural("has joined", "have joined", count);
    write(H.$("room-count"), open ? H.tr("{chosen} of {players}", { chosen, players: count }) : String(count));
    write(H.$("room-count-words"), asides ? `${caption} (${asides})` : caption);
    H.$("room-unsimulate").hidden = !simulated;
    if (listed === (listed = JSON.stringify([open, players]))) return;
    const chip = (player) => {
      const marks = [open && player.chosen && "chosen", player.simulated && "simulated", player.away && "away"].filter(Boolean);
      return H.element("li", { class: marks.join(" ") }, player.alias, H.element("span", { class: "unseen" }, marks.map((mark) => `, ${MARKS[mark]}`).join("")));
    };
    H.$("room-players").replaceChildren(...players.toSorted((one, other) => one.simulated - other.simulated).map(chip));
  }

  function stage(state) {
    const { room, armed, show } = state;
    const { round, open, finished, history } = room;
    const first = H.$("room-stage").hidden;
    const shown = show ?? (history.length ? "chart" : "invitation");
    [H.$("room-setup").hidden, H.$("room-stage").hidden] = [true, false];
    H.$("room-stage").dataset.shown = shown;
    const title = open ? H.tr("Round {round}: choose on your phone", { round }) : round ? chartTitle : H.tr("Join the vaccination game");
    write(H.$("room-title"), shown === "debrief" ? H.tr("What did the room do?") : finished ? H.tr("The game is over") : title);
    write(H.$("room-rules"), shown === "debrief" ? "" : rulesInWords(room, armed));
    showPlayers(room);
    showControls(state);
    if (first) H.$("room-next").focus({ preventScroll: true });
    document.body.dataset.state = "ready";
  }

  function projector({ chart, debrief: { sentence, caution, headings, rows, links, link, notes } }) {
    chartTitle = chart?.title ?? "";
    H.$("chart").setAttribute("aria-label", H.tr("{title}. The debrief gives the numbers.", { title: chartTitle }));
    H.draw(chart?.figure);
    write(H.$("room-caption"), chart?.caption ?? "");
    write(H.$("room-sentence"), sentence);
    write(H.$("room-caution"), caution);
    const linked = ([name, ...cells], index) => [H.element("a", { href: H.base + links[index], target: "_blank" }, name), ...cells];
    H.$("room-effects").replaceChildren(...(rows.length ? [H.table({ headings, rows: rows.map(linked) })] : []));
    H.$("room-notes").replaceChildren(...notes.map((note) => H.element("p", {}, note)));
    H.$("room-model").href = H.base + link;
  }

  function invitation(code, { url, qr, sites, advice }, typed) {
    H.$("room-qr").src = qr;
    H.$("room-qr").dataset.url = url;
    write(H.$("room-address"), url.replace(/^http:\/\//, "").slice(0, -code.length - 1));
    write(H.$("room-code"), code);
    write(H.$("room-advice"), advice);
    if (advice && !sites.length) H.$("room-help").open = true;
    const tips = H.tr("Phones must be on this computer's network, and its firewall must let them in. Some guest networks keep devices apart: use a phone's hotspot.");
    const box = H.element("input", { value: typed, list: "room-sites", placeholder: sites[0] ?? "192.168.1.20:8050", autocomplete: "off" });
    const offered = H.element("datalist", { id: "room-sites" }, ...sites.map((value) => H.element("option", { value })));
    H.$("room-site").replaceChildren(H.element("p", {}, tips), H.element("label", {}, H.tr("Use another address"), " ", box), offered);
  }

  function setup(endedCode) {
    [H.$("room-setup").hidden, H.$("room-stage").hidden] = [false, true];
    H.all("#room-setup select").forEach((list) => (list.value = list.dataset.default));
    write(H.$("room-follows"), endedCode ? H.tr("The phones in room {code} will be offered the game that you start now.", { code: endedCode }) : "");
    document.body.dataset.state = "ready";
  }

  function hostedRooms(rooms) {
    const row = ({ code, summary }) => {
      const remove = H.element("button", { type: "button", class: "plain", "data-delete-room": code, "aria-label": H.tr("Delete room {code}", { code }) }, H.tr("Delete"));
      return H.element("li", {}, H.element("a", { href: `?code=${code}`, class: "plain" }, H.tr("Open {code}", { code })), H.element("span", {}, summary), remove);
    };
    H.$("room-list").replaceChildren(...rooms.map(row));
    H.$("room-yours").hidden = !rooms.length;
  }

  const chartWidth = () => H.$("room").clientWidth * (matchMedia("(width > 50em)").matches ? 0.72 : 1);
  H.roomView = { setup, hostedRooms, stage, projector, invitation, chartWidth, trouble: (text) => write(H.$("room-trouble"), text) };
})();
