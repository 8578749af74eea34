"""Let a server process handle one request at a time, however many threads it has.

A job is a fork, and a fork made while another thread is inside SQLite can hang. Threads only serve to keep
slow connections, and requests that wait for a job, out of the others' way.
"""

import threading
import time
from collections.abc import Callable

from flask import Flask, g, request

TURN_SECONDS = 0.02
_lock = threading.Lock()
_waiting: set[int] = set()


def _acquire() -> bool:
    _waiting.add(threading.get_ident())
    try:
        return _lock.acquire()
    finally:
        _waiting.discard(threading.get_ident())


def install(server: Flask) -> None:
    """Make each request hold the lock. Only a `before_request` registered earlier runs without it."""

    @server.before_request
    def begin() -> None:
        request.get_data()
        g.holds_lock = _acquire()

    @server.teardown_request
    def end(error: BaseException | None) -> None:
        if g.pop("holds_lock", False):
            _lock.release()


def sleep_unlocked(seconds: float) -> None:
    """Sleep within a request while others are served."""
    _lock.release()
    try:
        time.sleep(seconds)
    finally:
        _acquire()


def make_pause() -> Callable[[], None]:
    """Return a function for a long loop to call often: every `TURN_SECONDS` it lets waiting requests pass."""
    due = time.monotonic() + TURN_SECONDS

    def pause() -> None:
        nonlocal due
        if _waiting and time.monotonic() >= due:
            sleep_unlocked(0.001)
            due = time.monotonic() + TURN_SECONDS

    return pause
