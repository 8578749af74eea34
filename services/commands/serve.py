"""`herdwise serve`, `herdwise worker` and `herdwise warm`."""

import argparse
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from models.core import ParameterError
from services import settings
from services.commands import server, warmup
from services.commands.common import positive


@dataclass(frozen=True)
class Dashboard:
    """What these commands need from the layers above them. The launcher supplies it.

    Attributes:
        load_server: Builds the app, and returns its Flask server.
        load_tasks: Imports every task that a job may run, and returns their names.
    """

    load_server: Callable[[], Any]
    load_tasks: Callable[[], Sequence[str]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options of `herdwise serve`."""
    parser.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
    parser.add_argument("--port", type=positive, help="default: the variable PORT, or else 8050")
    parser.add_argument("--workers", type=positive, metavar="N", help="default: one per core, from 2 to 4")


def start_server(dashboard: Dashboard, args: argparse.Namespace) -> int:
    """Serve the dashboard until stopped."""
    settings.check()
    server.serve(dashboard.load_server, args.host, args.port or settings.port(), args.workers)
    return 0


def add_worker_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options of `herdwise worker`."""
    parser.add_argument("--slots", type=positive, metavar="N", help="jobs at once; default: cores, up to 4")


def start_worker(dashboard: Dashboard, args: argparse.Namespace) -> int:
    """Run jobs from the queue in Redis until stopped."""
    settings.check()
    if not settings.redis_url():
        raise ParameterError({"HERDWISE_REDIS_URL": "it is not set; a worker takes its jobs from Redis"})
    if not hasattr(os, "fork"):
        raise ParameterError({"worker": "it cannot run on Windows; use Linux, macOS or the container"})
    from services.jobs import remote

    warmup.kernels()
    tasks = dashboard.load_tasks()
    print("The worker is ready for jobs.", flush=True)
    remote.run_worker(args.slots or settings.job_slots(), tasks)
    return 0


def run_warm(args: argparse.Namespace) -> int:
    """Compile the models and, unless --kernels-only is given, cache the presets."""
    warmup.kernels()
    if not args.kernels_only:
        warmup.presets()
    return 0
