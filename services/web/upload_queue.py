"""Let a server process read one upload at a time, since a reading takes many times the file's size in memory.

An upload is first received into temporary files, and then waits for those that were received before it.
Meanwhile it holds a thread, but neither the turn nor the request lock.
"""

import logging
import threading
from collections.abc import Callable
from contextlib import ExitStack
from typing import TypeVar

from flask import Flask, Response, g, request
from werkzeug.exceptions import ClientDisconnected, RequestEntityTooLarge

from services.reading import limits
from services.settings import MOST_UPLOADS
from services.web import connection, upload_memory
from services.web.json_replies import private_json_reply

log = logging.getLogger(__name__)
View = TypeVar("View", bound=Callable[..., Response])

# How long a sender may be silent, and how often one that waits is checked for having left.
SILENT_SECONDS, CHECK_SECONDS = connection.SILENT_SECONDS, 0.25
# A full queue of small files, as from a class, empties within this time. Only then is an upload turned away.
GRACE_SECONDS = 1.0
BUSY = "The server is busy reading other files. Wait a minute, and then choose the file again."
CUT_SHORT = "The file did not arrive in full. Check the connection, and choose the file again."
NO_ROOM = "The server has no room to store the file. Try again later; the server's log has the details."
_views: set[Callable[..., Response]] = set()


def takes_turns(view: View) -> View:
    """Mark a route's function as one that reads uploads."""
    _views.add(view)
    return view


class _Queue:
    """The uploads of one server: `MOST_UPLOADS` at most, of which the first in line has the turn."""

    def __init__(self) -> None:
        self._room = threading.Semaphore(MOST_UPLOADS)
        self._line: list[int] = []
        self._moved = threading.Condition()

    def enter(self, leaving: ExitStack) -> Response | None:
        """Receive this request and wait for its turn, or return its refusal. Closing `leaving` ends both."""
        if not self._room.acquire(timeout=GRACE_SECONDS):
            connection.discard_body()
            return private_json_reply({"problem": BUSY}, 429)
        leaving.callback(self._room.release)
        try:
            _receive(leaving)
            self._wait(leaving)
        except RequestEntityTooLarge:
            return private_json_reply({"problem": limits.TOO_LARGE}, 413)
        except ClientDisconnected:
            return private_json_reply({"problem": CUT_SHORT}, 400)
        except OSError:
            log.exception("An upload could not be written to a temporary file")
            connection.discard_body()
            return private_json_reply({"problem": NO_ROOM}, 507)
        leaving.callback(upload_memory.release)
        return None

    def _wait(self, leaving: ExitStack) -> None:
        with self._moved:
            self._line.append(threading.get_ident())
            leaving.callback(self._step_out)
            while not connection.is_closed():
                if self._line[0] == threading.get_ident():
                    return
                self._moved.wait(CHECK_SECONDS)
        raise ClientDisconnected

    def _step_out(self) -> None:
        with self._moved:
            self._line.remove(threading.get_ident())
            self._moved.notify_all()


def _receive(leaving: ExitStack) -> None:
    """Parse the form, which puts each large file on disk, and leave nothing more to be read."""
    with connection.timeout(SILENT_SECONDS):
        for file in request.files.values():
            # A job forked meanwhile has the file open too, and would keep it on disk after it is closed here.
            leaving.callback(file.stream.truncate, 0)
        while request.stream.read(connection.CHUNK_BYTES):
            pass


def install(server: Flask) -> None:
    """Queue the requests to routes marked `takes_turns`. Call this just before `request_lock.install`."""
    queue = _Queue()

    @server.before_request
    def begin() -> Response | None:
        if server.view_functions.get(request.endpoint or "") not in _views:
            return None
        g.upload_turn = ExitStack()
        return queue.enter(g.upload_turn)

    @server.teardown_request
    def end(error: BaseException | None) -> None:
        g.pop("upload_turn", ExitStack()).close()
