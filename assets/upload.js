// The upload dialog (components/upload.py). The browser keeps the files and the answers; the server
// (callbacks/upload.py) says what it makes of them, and upload_view.js draws that.
(() => {
  const H = window.herdwise;
  const TYPING_MS = 400;
  const drafts = new WeakMap();
  const view = () => H.uploadView;

  function draftOf(dialog) {
    if (!drafts.has(dialog)) drafts.set(dialog, { files: {}, answers: {}, value: null, turn: 0 });
    return drafts.get(dialog);
  }

  function newToken() {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  // The data about to be replaced need not travel.
  function otherParams(dialog) {
    const { [dialog.dataset.parameter]: _, ...others } = H.params();
    return others;
  }

  async function post(dialog, draft, resend) {
    const form = new FormData();
    const tokens = {};
    for (const [slot, entry] of Object.entries(draft.files)) {
      tokens[slot] = entry.token;
      if (resend || !entry.kept) form.append(slot, entry.file, entry.file.name);
    }
    form.append("request", JSON.stringify({ tokens, answers: draft.answers, params: otherParams(dialog) }));
    const response = await fetch(H.base + dialog.dataset.address, {
      method: "POST",
      body: form,
      signal: draft.flight.signal,
    });
    // A proxy's refusal is not JSON, and its limit may be lower than ours.
    if (response.status === 413) return { problem: H.tr("The server refused the file as too large.") };
    const reply = await response.json();
    return reply.send && !resend ? post(dialog, draft, true) : reply;
  }

  // Whatever is on screen or in flight is now out of date.
  function supersede(dialog) {
    const draft = draftOf(dialog);
    clearTimeout(draft.timer);
    draft.flight?.abort();
    draft.value = null;
    view().busy(dialog);
    return ++draft.turn;
  }

  async function replyTo(dialog, draft) {
    const files = Object.values(draft.files);
    const { largestMb } = dialog.dataset;
    const large = files.find(({ file }) => file.size > largestMb * 2 ** 20)?.file;
    if (large) return { problem: H.tr("{file} is over the limit of {limit} MB. Keep only the rows that you need.", { file: large.name, limit: largestMb }) };
    if (!draft.files.data) return {};
    draft.flight = new AbortController();
    try {
      return await post(dialog, draft, false);
    } catch {
      return {
        problem: H.tr("The file could not be sent. Check the connection, and choose the file again if it has changed."),
      };
    }
  }

  async function read(dialog) {
    const draft = draftOf(dialog);
    const turn = supersede(dialog);
    const reply = await replyTo(dialog, draft);
    if (turn !== draft.turn) return;
    draft.value = reply.value ?? null;
    for (const [slot, entry] of Object.entries(draft.files)) entry.kept = reply.kept?.includes(slot);
    view().show(dialog, reply);
  }

  function readSoon(dialog) {
    supersede(dialog);
    draftOf(dialog).timer = setTimeout(() => read(dialog), TYPING_MS);
  }

  // Answers about one file mean nothing for the next.
  function put(dialog, slot, file) {
    const draft = draftOf(dialog);
    const name = slot.dataset.slot;
    if (file) draft.files[name] = { file, token: newToken() };
    else delete draft.files[name];
    const stays = ([key]) => name !== "data" && !key.startsWith(`${name}.`);
    draft.answers = Object.fromEntries(Object.entries(draft.answers).filter(stays));
  }

  function choose(dialog, slot, file) {
    slot.querySelector("textarea").value = "";
    put(dialog, slot, file);
    view().name(slot, file?.name);
    read(dialog);
  }

  // The newest answer goes last: where two columns are given one role, the server takes the later.
  function answer(dialog, key, value) {
    const { answers } = draftOf(dialog);
    delete answers[key];
    answers[key] = value;
    read(dialog);
  }

  function forget(dialog, keys) {
    for (const key of keys) delete draftOf(dialog).answers[key];
    read(dialog);
  }

  function use(dialog) {
    const { value } = draftOf(dialog);
    if (!value) return view().pointAtQuestion(dialog);
    dialog.close();
    if (!(dialog.dataset.parameter in H.page.specs)) return H.emit("uploaded", value);
    H.useData(dialog.dataset.parameter, value);
  }

  function open(dialog) {
    view().prepare(dialog);
    dialog.showModal();
    // The page's other values, such as its population, may have changed since the last look.
    read(dialog);
  }

  function listen(type, handle) {
    H.listen(type, ".upload-dialog", (dialog, event) => handle(event, dialog, event.target.closest(".upload-slot")));
  }

  H.listen("click", "[data-upload]", (button) => open(H.$(`upload-${button.dataset.upload}`)));

  listen("click", ({ target }, dialog, slot) => {
    if (target.matches(".upload-cancel")) dialog.close();
    if (target.matches(".upload-use")) use(dialog);
    if (target.matches(".upload-confirm")) answer(dialog, target.dataset.key, target.value);
    if (target.matches(".upload-undo")) forget(dialog, JSON.parse(target.value));
    if (target.matches(".upload-remove")) {
      choose(dialog, slot, null);
      slot.querySelector("input").focus();
    }
  });

  listen("change", ({ target }, dialog, slot) => {
    if (target.type === "file" && target.files.length) {
      choose(dialog, slot, target.files[0]);
      // So that choosing the same file again, after mending it, counts as a change.
      target.value = "";
    } else if (target.matches("select[data-key]")) {
      answer(dialog, target.dataset.key, target.value);
    }
  });

  listen("input", ({ target }, dialog, slot) => {
    if (target.matches("textarea")) {
      put(dialog, slot, target.value.trim() ? new File([target.value], H.tr("Pasted data")) : null);
      view().name(slot, null);
      readSoon(dialog);
    } else if (target.matches("input[data-key]")) {
      draftOf(dialog).answers[target.dataset.key] = target.value;
      readSoon(dialog);
    }
  });

  // A file dropped beside the zone would otherwise replace the page.
  listen("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  listen("drop", (event, dialog, slot) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    choose(dialog, slot ?? dialog.querySelector(".upload-slot"), event.dataTransfer.files[0]);
  });
})();
