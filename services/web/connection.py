"""The connection of the current request, under gunicorn or Flask's own server.

Other servers do not expose their sockets. With them, reads have no time limit and a disconnect is not seen.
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
    previous_timeout = client.gettimeout()
    client.settimeout(seconds)
    try:
        yield
    finally:
        client.settimeout(previous_timeout)


def is_closed() -> bool:
    """Return whether the client has disconnected. This can be seen only after the body has been read."""
    if (client := _socket()) is None:
        return False
    try:
        with timeout(0):
            return not client.recv(1, socket.MSG_PEEK)
    except (BlockingIOError, ValueError):  # The client is silent, or uses TLS, which allows no peeking.
        return False
    except OSError:
        return True


def discard_body() -> None:
    """Read and discard the body, for a few seconds at most.

    A browser does not read the reply until it has sent the whole body.
    """
    deadline = monotonic() + DISCARD_SECONDS
    with timeout(DISCARD_SECONDS), suppress(HTTPException, OSError):
        while monotonic() < deadline and request.stream.read(CHUNK_BYTES):
            pass
