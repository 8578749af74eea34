"""Let a server process work on one request at a time, however many threads it has.

A job is a fork of this process. If another thread holds a lock at the moment of the fork, the job inherits
the lock and nobody ever releases it. The models hold such locks while they solve: in Python 3.11, each
`functools.cached_property` has one lock for all instances of its class. A job that waits for one hangs. It
also keeps the cache's file lock for its scenario, which then blocks other requests.

The lock has two more benefits. Solving holds the GIL, so hundreds of threads that solve at once only slow
each other down. Also, the caches of stored figures and uploads have no locks of their own.

The threads exist so that slow connections, and requests that wait for a job, do not block other requests. A
request must not release this lock (`sleep_unlocked`, `make_pause`) from inside a `cached_property`.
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
    """Release the lock and sleep, so that other requests are served. Call this only inside a request."""
    _lock.release()
    try:
        time.sleep(seconds)
    finally:
        _acquire()


def make_pause() -> Callable[[], None]:
    """Return a function that lets waiting requests run, once in every `TURN_SECONDS`.

    A long loop inside a request should call it often.
    """
    due = time.monotonic() + TURN_SECONDS

    def pause() -> None:
        nonlocal due
        if _waiting and time.monotonic() >= due:
            sleep_unlocked(0.001)
            due = time.monotonic() + TURN_SECONDS

    return pause
