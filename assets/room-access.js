// The host's access to rooms: requests, the tokens that this browser keeps, and the private link that moves one.
(() => {
  const H = window.herdwise;
  const TIMEOUT_MS = 8000;
  // So many tokens fit in one request.
  const MOST_LISTED = 40;
  const [TOKEN, ARMED] = ["herdwise-host-", "herdwise-armed-"];
  let hostLink = "";

  // A host link's token is taken out of the address at once, since that may be on the projector.
  function takeLinkedToken() {
    const token = location.hash.match(/^#host=(\w+)$/)?.[1];
    if (token) history.replaceState(history.state, "", location.pathname + location.search);
    return token;
  }

  async function ask(token, path, body, method = body ? "POST" : "GET") {
    const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
    const options = { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(TIMEOUT_MS) };
    const response = await fetch(`${H.base}api/v1/rooms/${path}`, options);
    if (!response.ok) throw await response.json();
    return response.headers.get("Content-Type").includes("json") ? response.json() : response.blob();
  }

  const tokenOf = (code) => localStorage.getItem(TOKEN + code);

  // Gives this browser's rooms, and forgets those that the server no longer has.
  async function hostedRooms() {
    const codes = Object.keys(localStorage).filter((key) => key.startsWith(TOKEN)).map((key) => key.slice(TOKEN.length));
    const rooms = [];
    for (let from = 0; from < codes.length; from += MOST_LISTED) {
      const tokens = codes.slice(from, from + MOST_LISTED).map((code) => [code, tokenOf(code)]);
      rooms.push(...(await ask("", "_hosted", { rooms: Object.fromEntries(tokens) })));
    }
    const gone = codes.filter((code) => !rooms.some((room) => room.code === code));
    gone.forEach((code) => [TOKEN, ARMED].forEach((prefix) => localStorage.removeItem(prefix + code)));
    return rooms;
  }

  // The interventions that are armed after a round, or null if none were chosen since it.
  function armedAfter(code, round) {
    const kept = JSON.parse(localStorage.getItem(ARMED + code));
    return kept?.round === round ? kept.armed : null;
  }

  const sayOfLink = (text) => (H.$("room-link").textContent = text);
  H.listen("click", "#room-host-link", () => {
    sayOfLink("");
    H.$("room-link-dialog").addEventListener("close", () => sayOfLink(""), { once: true });
    H.$("room-link-dialog").showModal();
  });
  H.listen("click", "#room-copy-link", async (button) => {
    sayOfLink((await H.copy(hostLink, button)) ? H.tr("The link is copied.") : H.tr("This browser would not copy the link. Show it instead."));
  });
  H.listen("click", "#room-show-link", () => sayOfLink(hostLink));
  H.listen("click", "#room-close-link", () => H.$("room-link-dialog").close());

  H.roomAccess = {
    ask,
    takeLinkedToken,
    tokenOf,
    hostedRooms,
    armedAfter,
    keepToken: (code, token) => localStorage.setItem(TOKEN + code, token),
    keepArmed: (code, round, armed) => localStorage.setItem(ARMED + code, JSON.stringify({ round, armed })),
    setHostLink: (url, token) => (hostLink = `${url}#host=${token}`),
  };
})();
