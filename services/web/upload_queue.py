"""Let a server process read one upload at a time, since reading takes many times the file's size in memory.

An upload is first received into temporary files, and then waits for the uploads that were received before it.
While it waits it uses a thread, but it does not hold the request lock.
"""

import logging
import threading
from collections.abc import Callable
from contextlib import ExitStack
from typing import TypeVar

from flask import Flask, Response, g, request
from werkzeug.exceptions import ClientDisconnected, RequestEntityTooLarge

from models.language import Message
from services.reading import limits
from services.settings import MOST_UPLOADS
from services.web import connection, upload_memory
from services.web.json_replies import private_json_reply

log = logging.getLogger(__name__)
View = TypeVar("View", bound=Callable[..., Response])

# How long a sender may be silent, and how often to check whether a waiting sender has disconnected.
SILENT_SECONDS, CHECK_SECONDS = connection.SILENT_SECONDS, 0.25
# A full queue of small files, as from a classroom, empties within this time. Only then is an upload refused.
GRACE_SECONDS = 1.0
BUSY = Message("The server is busy reading other files. Wait a minute, and then choose the file again.")
CUT_SHORT = Message("The file did not arrive in full. Check the connection, and choose the file again.")
NO_ROOM = Message(
    "The server has no room to store the file. Try again later; the server's log has the details."
)
_views: set[Callable[..., Response]] = set()


def takes_turns(view: View) -> View:
    """Mark a route's function as one that reads uploads, so that its requests wait in the queue."""
    _views.add(view)
    return view


class _Queue:
    """The uploads of one process, `MOST_UPLOADS` at most. Only the first in the queue is being read."""

    def __init__(self) -> None:
        self._free_places = threading.Semaphore(MOST_UPLOADS)
        self._waiting: list[int] = []
        self._changed = threading.Condition()

    def enter(self, cleanup: ExitStack) -> Response | None:
        """Receive this request and wait for its turn. Return a reply only if the upload is refused.

        Args:
            cleanup: Collects the steps that free the upload's place. The caller closes it after the request.
        """
        if not self._free_places.acquire(timeout=GRACE_SECONDS):
            connection.discard_body()
            return private_json_reply({"problem": BUSY}, 429)
        cleanup.callback(self._free_places.release)
        try:
            _receive(cleanup)
            self._wait(cleanup)
        except RequestEntityTooLarge:
            return private_json_reply({"problem": limits.TOO_LARGE}, 413)
        except ClientDisconnected:
            return private_json_reply({"problem": CUT_SHORT}, 400)
        except OSError:
            log.exception("An upload could not be written to a temporary file")
            connection.discard_body()
            return private_json_reply({"problem": NO_ROOM}, 507)
        cleanup.callback(upload_memory.release)
        return None

    def _wait(self, cleanup: ExitStack) -> None:
        with self._changed:
            self._waiting.append(threading.get_ident())
            cleanup.callback(self._leave)
            while not connection.is_closed():
                if self._waiting[0] == threading.get_ident():
                    return
                self._changed.wait(CHECK_SECONDS)
        raise ClientDisconnected

    def _leave(self) -> None:
        with self._changed:
            self._waiting.remove(threading.get_ident())
            self._changed.notify_all()


def _receive(cleanup: ExitStack) -> None:
    """Parse the form, which puts each large file on disk, and read the rest of the body."""
    with connection.timeout(SILENT_SECONDS):
        for file in request.files.values():
            # A job forked meanwhile has the file open too, and would keep it on disk after it is closed here.
            cleanup.callback(file.stream.truncate, 0)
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
