"""Start, poll and cancel a job. A ticket names one, and any web server that shares the store can use it."""

import logging
import secrets
import time
from collections.abc import Callable
from typing import Any, Protocol

from services import settings
from services.jobs.local import LocalRunner
from services.jobs.work import JobState

log = logging.getLogger(__name__)
QUEUE_GRACE_SECONDS = 2
# An outcome is kept this long after it was given, since a browser repeats a poll whose answer was lost.
REPEAT_SECONDS = 300
# The ticket of a job that never started carries the reason, since the store may be what failed.
REFUSED = "refused-"


class Busy(Exception):
    """Every job slot is taken, and the caller will not queue."""


class Runner(Protocol):
    """A way to run jobs. `start` returns a handle, by which the job is watched and stopped."""

    def start(self, notes: JobState, task: str, request: Any) -> str: ...
    def alive(self, notes: JobState, handle: str) -> bool: ...
    def stop(self, handle: str) -> None: ...
    def full(self) -> bool: ...


def runner() -> Runner:
    """Return the runner in use: Celery where Redis is set, and otherwise child processes."""
    if settings.redis_url():
        from services.jobs.remote import CeleryRunner

        return CeleryRunner()
    return LocalRunner()


def _opened(ticket: str) -> tuple[JobState, str]:
    key, _, handle = ticket.partition("_")
    return JobState(key), handle


def start(task: str, request: dict[str, Any]) -> str:
    """Start a job that gives `request` to `run_job` in the module `task`, and return its ticket."""
    notes = JobState(secrets.token_hex(16))
    notes.write("request", {"id": request.get("id"), "time": time.time()})
    notes.write("asked", True, settings.abandon_seconds())
    try:
        return f"{notes.key}_{runner().start(notes, task, request)}"
    except OSError as error:
        reason = str(error)
    except Exception:  # Dash would answer with status 200, and its page would ask again without end.
        log.exception("A job could not start")
        reason = "the server's log has the details"
    return REFUSED + reason.encode().hex()


def progress(ticket: str) -> dict[str, Any]:
    """Return the job's latest report: the share `done`, a `message`, and the `id` of its request."""
    notes, _ = _opened(ticket)
    return {"done": 0, "message": "Starting"} | (notes.read("progress") or {}) | _identity(notes)


def _identity(notes: JobState) -> dict[str, Any]:
    return {"id": (notes.read("request") or {}).get("id")}


def outcome(ticket: str) -> dict[str, Any] | None:
    """Return the job's result or its `failure`, or None while it runs.

    Asking again gives the same outcome. A job that nobody polls in this way is abandoned.
    """
    if ticket.startswith(REFUSED):
        reason = bytes.fromhex(ticket.removeprefix(REFUSED)).decode()
        return {"failure": f"The calculation could not start: {reason}."}
    notes, handle = _opened(ticket)
    alive = runner().alive(notes, handle)  # Read first: a job writes its result and then ends.
    result = notes.read("result")
    if result is None and (failure := _failure(notes, alive)):
        cancel(ticket)
        result = {"failure": failure}
    if result is None:
        notes.write("asked", True, settings.abandon_seconds())
        return None
    notes.write("result", result, REPEAT_SECONDS)
    notes.erase("progress")
    return _identity(notes) | result


def _failure(notes: JobState, alive: bool) -> str:
    limit, started, request = settings.job_seconds(), notes.read("started"), notes.read("request")
    if started and time.time() > started + limit:
        return f"The calculation was stopped at the time limit of {limit} seconds. Ask for less work."
    if request and not started and time.time() > request["time"] + limit:
        return f"The calculation was still queued after {limit} seconds: no worker was free."
    if request and not notes.read("asked"):
        return "The calculation was stopped, since this page had been silent for too long."
    return "" if alive else "The calculation stopped unexpectedly. Your settings are kept."


def cancel(ticket: str) -> None:
    """Stop the job, whether it is queued or running."""
    notes, handle = _opened(ticket)
    if handle:
        runner().stop(handle)
    notes.write("cancelled", True)


def run_now(task: str, request: dict[str, Any], pause: Callable[[float], None]) -> dict[str, Any]:
    """Run a job and wait for its outcome. Raise `Busy` rather than queue.

    `pause` sleeps for some seconds. If it raises, the job is cancelled.
    """
    if runner().full():
        raise Busy
    ticket, begun = start(task, request), time.monotonic()
    try:
        while (result := outcome(ticket)) is None:
            if time.monotonic() > begun + QUEUE_GRACE_SECONDS and progress(ticket).get("queued"):
                raise Busy
            pause(0.1)
    except BaseException:
        cancel(ticket)
        raise
    _opened(ticket)[0].erase("result")
    return result
