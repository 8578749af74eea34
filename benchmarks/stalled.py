"""Connections to a server on loopback that stop half way, as when a phone leaves the Wi-Fi."""

import socket
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import cycle, islice

from services.web.transport import PLOTLY_PATH

_HEAD = "{} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
_HALF_A_BODY = "Content-Type: application/json\r\nContent-Length: 40\r\n\r\n{"
# What each kind of client sends before it falls silent. None reads a reply, or closes.
KINDS = {
    "silent": "",
    "half the headers": _HEAD.format("GET /play"),
    "half a choice": _HEAD.format("POST /api/v1/rooms/BCDFG/players") + _HALF_A_BODY,
    "half a slider's request": _HEAD.format("POST /_herdwise/reply") + _HALF_A_BODY,
    "answered, but never closes": _HEAD.format("GET /play") + "Connection: close\r\n\r\n",
    "stops reading": (_HEAD.format(f"GET /{PLOTLY_PATH}") + "Accept-Encoding: gzip\r\n\r\n") * 6,
}
# The server drops a stalled connection in the end, so new ones come this often.
RENEW_SECONDS = 20


def stall(port: int, kind: str) -> socket.socket:
    """Open one connection of this kind, and return it."""
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    client.connect(("127.0.0.1", port))
    client.sendall(KINDS[kind].encode())
    return client


@contextmanager
def stalling(port: int, count: int) -> Iterator[None]:
    """Open `count` stalled connections, of each kind in turn, and as many again every `RENEW_SECONDS`."""
    ended = threading.Event()

    def open_all() -> None:
        for kind in islice(cycle(KINDS), count):
            clients.enter_context(stall(port, kind))

    def renew() -> None:
        while not ended.wait(RENEW_SECONDS):
            open_all()

    with ExitStack() as clients:
        open_all()
        (thread := threading.Thread(target=renew)).start()
        try:
            yield
        finally:
            ended.set()
            thread.join()
