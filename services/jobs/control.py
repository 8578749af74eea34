"""Start, poll and cancel jobs. A ticket names a job, on any server that shares the store."""

import logging
import secrets
import time
from collections.abc import Callable
from typing import Any, Protocol

from models.language import current_locale, tr
from services import settings
from services.jobs.local import LocalRunner
from services.jobs.work import JobState

log = logging.getLogger(__name__)
QUEUE_GRACE_SECONDS = 2
# An outcome is kept this long after it is first read, because a browser repeats a poll if the answer is lost.
REPEAT_SECONDS = 300
# If a job cannot start, its ticket holds the reason, because the store itself may have failed.
REFUSED = "refused-"


class Busy(Exception):
    """Every job slot is taken, and the caller does not want to wait."""


class Runner(Protocol):
    """A way to run jobs. `start` returns a handle, by which the job is watched and stopped."""

    def start(self, job_state: JobState, task: str, request: Any) -> str: ...
    def alive(self, job_state: JobState, handle: str) -> bool: ...
    def stop(self, handle: str) -> None: ...
    def full(self) -> bool: ...


def runner() -> Runner:
    """Return the runner in use: Celery where Redis is set, and otherwise child processes."""
    if settings.redis_url():
        from services.jobs.remote import CeleryRunner

        return CeleryRunner()
    return LocalRunner()


def _parse_ticket(ticket: str) -> tuple[JobState, str]:
    key, _, handle = ticket.partition("_")
    return JobState(key), handle


def start(task: str, request: dict[str, Any]) -> str:
    """Start a job that gives `request` to `run_job` in the module `task`, and return its ticket."""
    job_state = JobState(secrets.token_hex(16))
    job_state.write("request", {"id": request.get("id"), "time": time.time(), "locale": current_locale()})
    job_state.write("asked", True, settings.abandon_seconds())
    try:
        return f"{job_state.key}_{runner().start(job_state, task, request)}"
    except OSError as error:
        reason = str(error)
    except Exception:  # Dash would answer with status 200, and its page would poll for ever.
        log.exception("A job could not start")
        reason = tr("the server's log has the details")
    return REFUSED + reason.encode().hex()


def progress(ticket: str) -> dict[str, Any]:
    """Return the job's latest report: the share `done`, a `message`, and the `id` of its request."""
    job_state, _ = _parse_ticket(ticket)
    return (
        {"done": 0, "message": tr("Starting")} | (job_state.read("progress") or {}) | _request_id(job_state)
    )


def _request_id(job_state: JobState) -> dict[str, Any]:
    return {"id": (job_state.read("request") or {}).get("id")}


def outcome(ticket: str) -> dict[str, Any] | None:
    """Return the job's result or its `failure`, or None while it runs.

    A repeated call gives the same outcome. A job is stopped if nobody calls this for a while.
    """
    if ticket.startswith(REFUSED):
        reason = bytes.fromhex(ticket.removeprefix(REFUSED)).decode()
        return {"failure": tr("The calculation could not start: {reason}.", reason=reason)}
    job_state, handle = _parse_ticket(ticket)
    alive = runner().alive(job_state, handle)  # Check this first: a job writes its result, then ends.
    result = job_state.read("result")
    if result is None and (failure := _failure(job_state, alive)):
        cancel(ticket)
        result = {"failure": failure}
    if result is None:
        job_state.write("asked", True, settings.abandon_seconds())
        return None
    job_state.write("result", result, REPEAT_SECONDS)
    job_state.erase("progress")
    return _request_id(job_state) | result


def _failure(job_state: JobState, alive: bool) -> str:
    """Return why a job that has no result has failed, or an empty string if it is still in progress."""
    limit, started, request = settings.job_seconds(), job_state.read("started"), job_state.read("request")
    if started and time.time() > started + limit:
        return tr(
            "The calculation was stopped at the time limit of {limit} seconds. Try a smaller one.",
            limit=limit,
        )
    if request and not started and time.time() > request["time"] + limit:
        return tr(
            "The calculation was still queued after {limit} seconds, because no worker was free.", limit=limit
        )
    if request and not job_state.read("asked"):
        return tr("The calculation was stopped, because this page did not contact the server for too long.")
    return "" if alive else tr("The calculation stopped unexpectedly. Your settings are kept.")


def cancel(ticket: str) -> None:
    """Stop the job, whether it is queued or running."""
    job_state, handle = _parse_ticket(ticket)
    if handle:
        runner().stop(handle)
    job_state.write("cancelled", True)


def run_now(task: str, request: dict[str, Any], pause: Callable[[float], None]) -> dict[str, Any]:
    """Run a job and wait for its outcome. Raise `Busy` if it would have to queue.

    Args:
        task: The name of the module whose `run_job` does the work.
        request: What is passed to `run_job`.
        pause: Sleeps for the given seconds between polls. If it raises, the job is cancelled.
    """
    if runner().full():
        raise Busy
    ticket, start_time = start(task, request), time.monotonic()
    try:
        while (result := outcome(ticket)) is None:
            if time.monotonic() > start_time + QUEUE_GRACE_SECONDS and progress(ticket).get("queued"):
                raise Busy
            pause(0.1)
    except BaseException:
        cancel(ticket)
        raise
    _parse_ticket(ticket)[0].erase("result")
    return result
