"""The connection behind the present request, under gunicorn or Flask's own server.

Other servers do not show their sockets. There, reading has no time limit and a client never seems to leave.
"""

import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from time import monotonic

from flask import request
from werkzeug.exceptions import HTTPException

CHUNK_BYTES = 2**16
DISCARD_SECONDS = 5.0
# How long a client may neither send nor receive, in the middle of a request, before it is dropped.
SILENT_SECONDS = 30.0


def _socket() -> socket.socket | None:
    return request.environ.get("gunicorn.socket") or request.environ.get("werkzeug.socket")


@contextmanager
def timeout(seconds: float) -> Iterator[None]:
    """Within the block, make a read fail once the client has been silent for `seconds`."""
    if (client := _socket()) is None:
        yield
        return
    before = client.gettimeout()
    client.settimeout(seconds)
    try:
        yield
    finally:
        client.settimeout(before)


def is_closed() -> bool:
    """Return whether the client has hung up. That shows only once the body has been read."""
    if (client := _socket()) is None:
        return False
    try:
        with timeout(0):
            return not client.recv(1, socket.MSG_PEEK)
    except (BlockingIOError, ValueError):  # It is merely silent, or it speaks TLS, which allows no peeking.
        return False
    except OSError:
        return True


def discard_body() -> None:
    """Read and drop the body for a few seconds at most. A browser sees no reply until it has sent it all."""
    deadline = monotonic() + DISCARD_SECONDS
    with timeout(DISCARD_SECONDS), suppress(HTTPException, OSError):
        while monotonic() < deadline and request.stream.read(CHUNK_BYTES):
            pass
