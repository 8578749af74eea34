"""Dash's background callbacks, run as our jobs.

Dash's own managers have no queue or time limit, pickle their messages, wait for a killed job inside the
store's write lock, and report nothing when a job dies.
"""

import os
import secrets
from collections.abc import Callable
from typing import Any

from dash.background_callback.managers import BaseBackgroundCallbackManager
from flask import Flask, abort, request

from services.cache.stores import job_store
from services.jobs import control


class JobManager(BaseBackgroundCallbackManager):
    """Runs each background callback as a job.

    The callback must be a task's `run_job`, with one input, one output and one progress output.
    """

    def __init__(self) -> None:
        super().__init__(cache_by=None)

    def make_job_fn(self, fn: Callable[..., Any], progress: bool, key: str | None = None) -> str:
        return fn.__module__

    def call_job_fn(self, key: str, job_fn: str, args: Any, context: Any) -> str:
        ticket = control.start(job_fn, args[0])
        job_store().set(key, ticket.encode(), 24 * 3600)
        return ticket

    def get_progress(self, key: str) -> list[dict[str, Any]] | None:
        ticket = job_store().get(key)
        return [control.progress(ticket.decode())] if ticket else None

    def get_result(self, key: str, job: str | None) -> Any:
        result = control.outcome(job) if job else None
        return self.UNDEFINED if result is None else result

    def job_running(self, job: str) -> bool:
        """Return True, so that the browser polls until it gets an outcome. Even a dead job has one."""
        return True

    def terminate_job(self, job: str | None) -> None:
        if job:
            control.cancel(job)

    def get_updated_props(self, key: str | None) -> dict[str, Any]:
        """Refuse a poll whose signature Dash rejected. Dash itself would answer it as a success."""
        if key is None:
            abort(409, "This server does not know the job.")
        return {}

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes | None:
        if (secret := job_store().get(self.SIGNING_SECRET_KEY)) is not None:
            return secret
        job_store().add(self.SIGNING_SECRET_KEY, generate())
        return job_store().get(self.SIGNING_SECRET_KEY)

    def share_secret(self, server: Flask) -> None:
        """Keep `server.secret_key`, with which Dash signs a job's handles, the same in every web worker.

        Dash asks the store only once, and makes its own secret if the store is unavailable. Here the workers
        inherit one secret, and switch to the store's secret whenever the store answers. If DASH_SECRET_KEY is
        set, it is used instead.
        """
        if os.environ.get("DASH_SECRET_KEY"):
            return

        def use_stored_secret() -> None:
            current: Any = server.secret_key or secrets.token_bytes(32)
            server.secret_key = self.get_or_create_signing_secret(lambda: current) or current

        use_stored_secret()

        @server.before_request
        def before_signing() -> None:
            if "endId" in request.args:  # The page's token, which Dash's renderer sends with each callback.
                use_stored_secret()
