// Dash drops a callback whose request fails, and says nothing. This tries again, and tells the page.
(() => {
  const H = window.herdwise;
  const send = window.fetch.bind(window);
  const LOST = H.tr("The server cannot be reached. Your settings are kept, and the page will try again by itself.");
  let lost = false;

  function show(isLost) {
    if (isLost === lost) return;
    lost = isLost;
    H.$("offline").textContent = lost ? LOST : "";
    H.emit("connection", !lost);
  }

  // Every callback may safely be repeated. A proxy answers 502 to 504 for a server that is away.
  async function persist(address, options) {
    for (let attempt = 0; ; attempt++) {
      const response = await send(address, options).catch(() => null);
      if (response && ![502, 503, 504].includes(response.status)) {
        show(false);
        if (!response.ok) H.emit("refused", response.status, JSON.parse(options.body).output);
        return response;
      }
      if (attempt > 0) show(true);
      await new Promise((resume) => setTimeout(resume, Math.min(100 * 3 ** attempt, 2000)));
    }
  }

  window.fetch = (address, options) =>
    /_dash-update-component|_herdwise\/reply/.test(address) ? persist(address, options) : send(address, options);
})();
