"""gunicorn's threaded worker, changed so that clients which vanish cannot delay the others.

A phone that leaves the Wi-Fi does not close its connection. gunicorn would wait for it without limit in one
of its threads, and then for two more seconds in the loop that serves every other connection.
"""

import logging
import resource
import socket
import struct
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from gunicorn.workers.gthread import TConn, ThreadWorker

from services.web import connection

# A pool that has grown past this many threads is replaced once it is quiet, since each thread holds memory.
KEPT_THREADS = 16


def _is_not_a_timeout(record: logging.LogRecord) -> bool:
    return not (record.exc_info and record.exc_info[0] is BlockingIOError)


def _allow_open_files(wanted: int) -> None:
    """Raise this process's limit on open files, which is only 256 on macOS, as far as is allowed."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, hard) if hard >= 0 else wanted, hard))


class Worker(ThreadWorker):
    """Drops a client that is silent for `SILENT_SECONDS`, and closes each connection in its own thread."""

    tpool: ThreadPoolExecutor
    # The requests in progress, and their peak for the current thread pool. Only the main loop changes these.
    _busy = _peak_busy = 0

    def init_process(self) -> None:
        _allow_open_files(2 * self.worker_connections)
        self.log.error_log.addFilter(_is_not_a_timeout)
        super().init_process()

    def enqueue_req(self, conn: TConn) -> None:
        self._busy += 1
        self._peak_busy = max(self._peak_busy, self._busy)
        super().enqueue_req(conn)

    def handle(self, conn: TConn) -> Any:
        """Serve one request in a thread of the pool. The result is false if the connection has ended."""
        if not conn.initialized:
            # These are the kernel's time limits, since gunicorn clears Python's before each request.
            limit = struct.pack("ll", *divmod(round(1e6 * connection.SILENT_SECONDS), 10**6))
            for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
                conn.sock.setsockopt(socket.SOL_SOCKET, option, limit)
        stays_open = super().handle(conn)
        if not stays_open:
            conn.close(graceful=True)
        return stays_open

    def finish_request(self, conn: TConn, fs: Future[Any]) -> None:
        """In the main loop: stop counting a closed connection, or wait for an open one's next request."""
        self._busy -= 1
        if self._peak_busy > KEPT_THREADS and self._busy < KEPT_THREADS / 2:
            self.tpool.shutdown(wait=False)  # Its threads finish their requests, and then end.
            self.tpool, self._peak_busy = self.get_thread_pool(), self._busy
        if conn.sock.fileno() < 0:
            self.nr_conns -= 1
        else:
            super().finish_request(conn, fs)
