"""Jobs on Celery workers. A task only supervises: the work runs in its child, which it can kill."""

import logging
import os
import signal
import time
from collections.abc import Iterable
from functools import cache
from typing import Any
from urllib.parse import quote

from celery import Celery
from kombu.exceptions import OperationalError
from redis import RedisError

from models.language import Message, speaking, tr
from services import settings
from services.cache.redis_store import REST_SECONDS
from services.jobs import work
from services.jobs.work import JobState

log = logging.getLogger(__name__)
QUEUE = "herdwise"
_TASK_NAME = "herdwise.supervise"
_UNREACHABLE = Message("the job queue cannot be reached")
# A worker that has not reported for this long is treated as lost.
ALIVE_SECONDS = 5
# A message from the queue names a module to run, so a worker accepts only the modules it was started with.
_allowed_tasks: set[str] = set()


def supervise(key: str, task: str, request: Any) -> None:
    """Run a job in a child process, and kill the child if the job is cancelled or abandoned.

    Args:
        key: The key of the job's `JobState`.
        task: The name of the module whose `run_job` does the work.
        request: What is passed to `run_job`.
    """
    job_state = JobState(key)
    if not job_state.read("request"):
        time.sleep(REST_SECONDS)  # After a fault, the queue may reconnect before the store does.
    if not job_state.wanted():
        return
    job_state.write("alive", True, ALIVE_SECONDS)
    if (child := os.fork()) == 0:
        try:
            work.detach()
            work.run(job_state, task, request)
        finally:
            os._exit(0)
    while os.waitpid(child, os.WNOHANG)[0] == 0:
        if not job_state.wanted():
            os.kill(child, signal.SIGKILL)
        job_state.write("alive", True, ALIVE_SECONDS)
        time.sleep(0.2)
    job_state.erase("alive")


def _take_job(key: str, task: str, request: Any) -> None:
    if task in _allowed_tasks:
        supervise(key, task, request)
    else:
        with speaking(JobState(key).locale()):
            failure = tr("The worker does not know this kind of job. Run the same release everywhere.")
        JobState(key).write("result", {"failure": failure})


def _broker_settings(url: str) -> dict[str, Any]:
    """Return Celery's settings for reaching Redis just as the stores do.

    Given the address itself, kombu would set no time limit, verify no certificate, and fail on most options.
    """
    options = settings.redis_options(url)
    user, password = (quote(options.get(name, ""), safe="") for name in ("username", "password"))
    host = options.get("host", "localhost")
    host = f"[{host}]" if ":" in host else host
    limits = {name: value for name, value in options.items() if name.startswith("socket_")}
    return {
        "broker_url": f"redis://{user}:{password}@{host}:{options.get('port', 6379)}/{options.get('db', 0)}",
        "broker_use_ssl": {name: value for name, value in options.items() if name.startswith("ssl_")},
        # If Redis keeps the acknowledgements, a failed one blocks a slot for ever, and a job that is not
        # acknowledged within an hour is run again.
        "broker_transport_options": limits | {"ack_emulation": False},
    }


@cache
def celery_app() -> Celery:
    """Return the Celery app that web servers send jobs through and workers take them from."""
    app = Celery("herdwise")
    app.conf.update(
        **_broker_settings(settings.redis_url()),
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        # A busy worker must not reserve a job that an idle one could start.
        worker_disable_prefetch=True,
        worker_enable_remote_control=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
    )
    app.task(name=_TASK_NAME)(_take_job)
    return app


def run_worker(slots: int, tasks: Iterable[str]) -> None:
    """Run up to `slots` jobs at once from the queue until stopped, taking only the named `tasks`."""
    _allowed_tasks.update(tasks)
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    celery_app().worker_main(["--quiet", "worker", f"--concurrency={slots}", "--loglevel=WARNING", *quiet])


class CeleryRunner:
    """The `Runner` that queues jobs in Redis for Celery workers."""

    def start(self, job_state: JobState, task: str, request: Any) -> str:
        job_state.write(
            "progress", {"done": 0, "message": tr("Queued: waiting for a worker"), "queued": True}
        )
        if not job_state.read("request"):  # No worker would run a job that the store does not know.
            raise OSError(_UNREACHABLE)
        try:
            with celery_app().connection_for_write(transport_options={"max_retries": 0}) as connection:
                celery_app().send_task(_TASK_NAME, (job_state.key, task, request), connection=connection)
        except (OperationalError, RedisError) as error:
            log.warning("The job queue failed (%s).", error)
            raise OSError(_UNREACHABLE) from error
        return ""

    def alive(self, job_state: JobState, handle: str) -> bool:
        return bool(job_state.read("alive" if job_state.read("started") else "request"))

    def stop(self, handle: str) -> None:
        """Do nothing: the supervisor sees the cancellation in the job's state."""

    def full(self) -> bool:
        """Return False, because only the workers know whether they are full.

        A caller that does not want to queue must watch whether its job starts.
        """
        return False
