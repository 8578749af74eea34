"""Serve the app with gunicorn, or where that does not run, with Flask's own server."""

import gc
import os
import socket
import sys
from collections.abc import Callable
from typing import Any

from models.core import ParameterError
from services import settings
from services.commands import warmup
from services.web.health import storage_problems

# For each worker.
MOST_THREADS, MOST_IDLE_CONNECTIONS = 400, 1000


def options() -> dict[str, Any]:
    """Return gunicorn's settings.

    The threads only keep connections open: the request lock lets one of them work at a time. They are created
    as needed. There may be many, because each stalled client uses one until it is dropped.
    """
    shared_memory = {"worker_tmp_dir": "/dev/shm"} if os.access("/dev/shm", os.W_OK) else {}
    return shared_memory | {
        "workers": settings.workers(),
        "worker_class": "services.web.gunicorn_worker.Worker",
        "threads": MOST_THREADS,
        "worker_connections": MOST_THREADS + MOST_IDLE_CONNECTIONS,
        "sendfile": False,  # It would wait for a stalled client without limit.
        "preload_app": True,
        "control_socket_disable": True,
        "limit_request_line": 8190,
        "graceful_timeout": 5,
        "loglevel": "warning",
        # Stops each worker's garbage collector from touching, and so copying, the objects that they share.
        "pre_fork": lambda arbiter, worker: gc.freeze(),
        "when_ready": lambda arbiter: _when_ready(),
    }


def _when_ready() -> None:
    """Print what is wrong with the server's storage, if anything is, and start to cache the presets."""
    for problem in storage_problems():
        print(f"herdwise: {problem.message}", file=sys.stderr, flush=True)
    warmup.start_presets()


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        message = f"cannot listen on {host}, port {port}: {reason}; give another --host or --port"
        raise ParameterError({"address": message}) from None


def serve(load_server: Callable[[], Any], host: str, port: int, workers: int | None = None) -> None:
    """Check that the address is free, then serve what `load_server` builds until stopped."""
    _check_address(host, port)
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    server = load_server()

    def announce(arbiter: object = None) -> None:
        print(f"Herdwise is at http://{address}{settings.base_path()}", flush=True)
        _when_ready()

    if sys.platform == "win32":
        announce()
        server.run(host, port)
        return

    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):
        def load_config(self) -> None:
            overrides = {"bind": address, "when_ready": announce} | ({"workers": workers} if workers else {})
            for name, value in (options() | overrides).items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()
