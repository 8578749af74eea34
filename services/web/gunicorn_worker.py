"""gunicorn's threaded worker, changed so that clients which vanish cannot hold up the others.

A phone that leaves the Wi-Fi sends no word that it has gone. gunicorn would wait for it without limit in one
of its threads, and for two seconds more in the loop that serves every other connection.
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
    """Raise this process's limit on open files, which is only 256 on macOS, as far as it may."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, hard) if hard >= 0 else wanted, hard))


class Worker(ThreadWorker):
    """Drops a client that neither sends nor receives for `SILENT_SECONDS`, and closes in the thread."""

    tpool: ThreadPoolExecutor
    # The requests in hand, and the most that the present pool of threads has had. Only the main loop counts.
    _busy = _most_busy = 0

    def init_process(self) -> None:
        _allow_open_files(2 * self.worker_connections)
        self.log.error_log.addFilter(_is_not_a_timeout)
        super().init_process()

    def enqueue_req(self, conn: TConn) -> None:
        self._busy += 1
        self._most_busy = max(self._most_busy, self._busy)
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
        """Back in the main loop, count a closed connection out, or wait for an open one's next request."""
        self._busy -= 1
        if self._most_busy > KEPT_THREADS and self._busy < KEPT_THREADS / 2:
            self.tpool.shutdown(wait=False)  # Its threads finish what they have, and end.
            self.tpool, self._most_busy = self.get_thread_pool(), self._busy
        if conn.sock.fileno() < 0:
            self.nr_conns -= 1
        else:
            super().finish_request(conn, fs)
