// Asks the server: one request in flight and the latest waiting, with long work passed on to a job.
// The body's data-state is busy, job, stale or ready.
(() => {
  const H = window.herdwise;
  const JOB_DELAY_MS = 300;
  const PAINT_MS = 40;
  const phone = matchMedia("screen and (max-width: 47.5em)");
  let wanted = 0;
  let inFlight = null;
  let job = null;
  let trouble = null;
  let waiting = [];

  H.display = { table: false, zoom: 1 };
  // Messages, by field, about typed text that has not reached the scenario.
  H.unread = new Map();
  // A message about a form whose edits wait for its button.
  H.unapplied = "";
  // How many changes of place are waiting for the server.
  H.changing = 0;
  const refusal = (status) => H.tr("The server gave no answer (HTTP {status}). Your settings are kept.", { status });
  // On a projector, titles are wrapped to this width, so it must not be that of a chart which shared the stage.
  const width = () => ((H.display.zoom === 1 && H.$("chart").clientWidth) || H.$("stage").clientWidth || H.$("answer").clientWidth) / H.textScale();
  const sliders = () => H.all("[data-control]:not(#more:not([open]) *)").map(({ dataset }) => dataset.control).filter((name) => H.page.specs[name].has_slider);
  const request = () => ({ id: wanted, scenario: H.scenario, narrow: phone.matches, width: width(), sliders: sliders(), ...H.display });

  H.showState = () => {
    const message = trouble?.message ?? (H.unread.size ? H.tr("Not up to date: correct the marked value.") : H.unapplied);
    const state = inFlight !== null || H.changing ? "busy" : job ? "job" : message ? "stale" : "ready";
    document.body.dataset.state = state;
    document.body.classList.toggle("stale", Boolean(message));
    H.$("stale").hidden = !message;
    H.$("stale-message").textContent = message;
    H.$("retry").hidden = !trouble?.retry;
    if (state === "ready" || state === "stale") waiting.splice(0).forEach((resume) => resume(state === "ready"));
  };

  // Resolves, once nothing is under way, to whether the page is up to date.
  H.settled = () => new Promise((resume) => (waiting.push(resume), H.showState()));

  async function send() {
    const id = (inFlight = wanted);
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request()) };
    const response = await fetch(`${H.base}_herdwise/reply`, options);
    const reply = response.ok ? await response.json().catch(() => null) : null;
    inFlight = null;
    if (id === wanted) return receive(reply ?? { failure: refusal(response.status) });
    send();
    // Newer than what shows, so a drag keeps moving.
    if (reply?.chart) H.emit("answer", { ...reply, query: undefined });
  }

  function endJob(cancel) {
    if (!job) return;
    clearTimeout(job.timer);
    if (cancel && job.sent) H.props("job-cancel", { data: job.id });
    job = null;
    H.progress(null);
  }

  // The delay lets a moving slider come to rest. A reply with a preview has taken about that long already,
  // so its job waits only for the preview to be painted.
  function startJob(preview) {
    job = { id: wanted, sent: false, drawing: 0, shown: preview?.done ?? 0 };
    if (preview) H.emit("preview", preview.chart);
    H.progress({ message: H.tr("Starting") });
    job.timer = setTimeout(() => {
      job.sent = true;
      H.props("job-request", { data: request() });
    }, preview ? PAINT_MS : JOB_DELAY_MS);
  }

  function fail(message) {
    trouble = { message, retry: true };
    H.showState();
  }

  function receive(reply) {
    const [field, problem] = Object.entries(reply.problems ?? {})[0] ?? [];
    const label = H.page.specs[field]?.label ?? field;
    trouble = problem ? { message: H.tr("Not up to date. {label}: {problem}.", { label: label[0].toUpperCase() + label.slice(1), problem }) } : null;
    H.emit("answer", reply);
    if (reply.pending) startJob(reply.preview);
    if (reply.failure) fail(reply.failure);
    H.showState();
  }

  H.ask = () => {
    wanted++;
    endJob(true);
    if (inFlight === null) send();
    H.showState();
  };

  H.on("change", H.ask);
  phone.addEventListener("change", () => H.page && H.ask());
  H.listen("click", "#retry", H.ask);
  // The ends of the sliders under More are worked out only while they show. A job's reply must not be given up for them.
  H.on("open", () => H.$("more")?.addEventListener("toggle", ({ target }) => target.open && !job && !trouble && H.ask()));

  H.on("first", (reply) => {
    if (wanted > 0) return;
    // The first reply is drawn for a laptop.
    if (reply && width() > 850) receive(reply);
    else H.ask();
  });

  H.on("jobProgress", (report) => {
    if (report.id !== job?.id) return;
    H.progress(report);
    // A job that has no checkpoint starts again, so its first previews are behind the reply's.
    if (report.done < job.shown) return;
    if (report.preview && report.drawing !== job.drawing) H.emit("preview", report.preview);
    job.drawing = report.drawing;
  });

  H.on("jobReply", (reply) => {
    if (!job?.sent || (reply.id ?? job.id) !== job.id) return;
    endJob(false);
    receive(reply);
  });

  H.listen("click", "#cancel", () => {
    if (!job) return;
    endJob(true);
    fail(H.tr("Cancelled. The results are not up to date."));
  });

  H.on("refused", (status, output) => {
    if (output !== "job-reply.data" || !job) return;
    endJob(false);
    fail(refusal(status));
  });

  // A server that has restarted may know nothing of this page's job.
  H.on("connection", (restored) => restored && job && H.ask());
})();
