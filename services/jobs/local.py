"""Jobs as child processes of the web server, which queue for a few slots."""

import multiprocessing
import os
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from models.language import tr
from services import settings
from services.cache.locks import holding, take
from services.jobs import work
from services.jobs.work import JobState

LONGEST_QUEUE = 40


def _slots() -> list[str]:
    return [f"slot-{number}" for number in range(settings.job_slots())]


def _handle(pid: int) -> str:
    """Return a process's id joined to its start time, because the system reuses ids."""
    return f"{pid}-{psutil.Process(pid).create_time():.0f}"


def _process(handle: str) -> psutil.Process | None:
    pid, start_time = map(int, handle.split("-"))
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        if abs(process.create_time() - start_time) < 2 and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None


def _queue() -> list[Path]:
    """Return the ticket files of the jobs that wait for a slot, oldest first."""
    tickets = []
    for ticket in sorted(settings.runtime_folder().glob("*.ticket")):
        if _process(ticket.stem.split("_")[1]):
            tickets.append(ticket)
        else:
            ticket.unlink(missing_ok=True)
    return tickets


def _run_in_child(key: str, task: str, request: Any) -> None:
    work.detach()
    job_state = JobState(key)
    ticket = settings.runtime_folder() / f"{time.time_ns()}_{_handle(os.getpid())}.ticket"
    ticket.touch()

    def report_position() -> int:
        ahead = sum(other < ticket for other in _queue())
        message = tr("Queued, because the server is busy. Place in the queue: {position}", position=ahead + 1)
        job_state.report({"done": 0, "message": message, "queued": True})
        return ahead

    with suppress(work.JobCancelled):
        while len(_queue()) > settings.job_slots() and report_position() >= settings.job_slots():
            time.sleep(0.5)
        with holding(_slots(), report_position, 0.2):
            ticket.unlink(missing_ok=True)
            work.run(job_state, task, request)


class LocalRunner:
    """The `Runner` that forks the web worker for each job."""

    def start(self, job_state: JobState, task: str, request: Any) -> str:
        if len(_queue()) >= LONGEST_QUEUE:
            raise OSError(tr("{number} calculations are queued already", number=LONGEST_QUEUE))
        context: Any = multiprocessing.get_context("fork" if hasattr(os, "fork") else "spawn")
        process = context.Process(target=_run_in_child, args=(job_state.key, task, request), daemon=True)
        process.start()
        # Any worker may kill the job, but only this one can reap it. Otherwise it would stay a zombie.
        threading.Thread(target=process.join, daemon=True).start()
        try:
            return _handle(process.pid)
        except psutil.Error:  # It has finished already.
            return f"{process.pid}-0"

    def alive(self, job_state: JobState, handle: str) -> bool:
        return _process(handle) is not None

    def stop(self, handle: str) -> None:
        if process := _process(handle):
            with suppress(psutil.Error):
                process.kill()

    def full(self) -> bool:
        if _queue() or (lock := take(_slots())) is None:
            return True
        lock.release()
        return False
