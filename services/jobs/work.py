"""What a job's own process does, and the stored state through which it talks to the web server."""

import logging
import os
import signal
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import orjson

from models.language import ENGLISH, speaking, tr
from services import settings
from services.cache.stores import job_store

log = logging.getLogger(__name__)
STATE_SECONDS = 3600
ProgressCallback = Callable[[dict[str, Any]], None]


class JobCancelled(BaseException):
    """Raised within a job that was cancelled, or that nobody polls any more."""


class JobState:
    """One job's entries in the job store.

    - `request`: the request's id, when it was made, and its visitor's locale.
    - `asked`: renewed by each poll. It expires when the page stops polling.
    - `alive`: renewed by a Celery worker while it runs the job.
    - `started`: when the job left the queue.
    - `progress`, `result` and `cancelled`: the latest report, the outcome, and whether to stop.
    """

    def __init__(self, key: str) -> None:
        self.key = key

    def read(self, name: str) -> Any:
        data = job_store().get(f"{self.key}:{name}")
        return None if data is None else orjson.loads(data)

    def write(self, name: str, value: object, seconds: float = 0) -> None:
        """Store an entry for `seconds`, or by default until an hour after the job's time limit."""
        data = orjson.dumps(value, default=_to_json, option=orjson.OPT_SERIALIZE_NUMPY)
        job_store().set(f"{self.key}:{name}", data, seconds or STATE_SECONDS + settings.job_seconds())

    def erase(self, *names: str) -> None:
        for name in names:
            job_store().delete(f"{self.key}:{name}")

    def locale(self) -> str:
        """Return the locale of the visitor who asked for the job."""
        return str((self.read("request") or {}).get("locale", ENGLISH))

    def wanted(self) -> bool:
        """Return whether the job was polled recently and has not been cancelled."""
        return bool(self.read("asked")) and not self.read("cancelled")

    def report(self, progress: dict[str, Any]) -> None:
        """Store a report of progress, or raise `JobCancelled` if the job is no longer wanted."""
        if not self.wanted():
            raise JobCancelled
        self.write("progress", progress)


def _to_json(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value.to_plotly_json()


def _lower_priority() -> None:
    """Use only the processor time that no other process wants.

    Linux treats a core that runs idle-class work as free, and wakes a web worker there. If the job only had a
    high nice value, Linux might instead queue two web workers on one core.
    """
    os.nice(19)
    with suppress(AttributeError, OSError):
        os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def detach() -> None:
    """Lower a forked process's priority, and drop the server's signal handlers and sockets.

    If the job kept those sockets open, visitors' connections would not close until it ended.
    """
    if os.name != "posix":
        return
    _lower_priority()
    signal.set_wakeup_fd(-1)
    for signal_number in (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT, signal.SIGALRM):
        signal.signal(signal_number, signal.SIG_DFL)
    null_device = os.open(os.devnull, os.O_RDWR)
    for descriptor in (int(path.name) for path in list(Path("/dev/fd").iterdir())):
        with suppress(OSError):
            if descriptor > 2 and stat.S_ISSOCK(os.fstat(descriptor).st_mode):
                os.dup2(null_device, descriptor)


def run(job_state: JobState, task: str, request: Any) -> None:
    """Call `run_job` in the module `task` within this process, and store its result or failure."""
    job_state.write("started", time.time())
    if hasattr(signal, "alarm"):
        # Polls normally enforce the limit. The alarm ends a job that is not polled and never reports.
        signal.alarm(settings.job_seconds() + 5)
    with speaking(job_state.locale()):
        try:
            job_state.report({"done": 0, "message": tr("Calculating")})
            result = import_module(task).run_job(job_state.report, request)
        except JobCancelled:
            return
        except Exception:
            log.exception("A job failed")
            result = {"failure": tr("The calculation failed. The server's log has the details.")}
    job_state.write("result", result)
