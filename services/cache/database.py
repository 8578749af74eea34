"""An SQLite file that threads, forks and other processes can share. The cache and the rooms both use it."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from weakref import WeakSet

from services.cache.locks import shared_lock

_databases: "WeakSet[Database]" = WeakSet()
# Guards the set above. It is held across a fork, with the lock of each database in `_held_for_fork`.
_listing = threading.Lock()
_held_for_fork: list["Database"] = []


class Database:
    """One connection, which the threads of a process use in turn. Each statement is its own transaction.

    Attributes:
        path: The file. Its folder is made if need be.
        wait_seconds: How long a statement waits for another process that is writing.
        setup: The SQL that each new connection runs first.
        open: The connection, while there is one.
    """

    def __init__(self, path: Path, wait_seconds: float, setup: str) -> None:
        self.path, self.wait_seconds, self.setup = path, wait_seconds, setup
        self.open: sqlite3.Connection | None = None
        self._inode = 0
        self._lock = threading.Lock()
        with _listing:
            _databases.add(self)

    @contextmanager
    def turn(self, wait_seconds: float = -1) -> Iterator[None]:
        """Keep other threads, and forks, waiting during the block. An error in it closes the connection.

        Raises:
            TimeoutError: Another thread kept its turn for `wait_seconds`. By default there is no limit.
        """
        if not self._lock.acquire(timeout=wait_seconds):
            raise TimeoutError(f"{self.path} is in use")
        try:
            yield
        except Exception:
            self.close()
            raise
        finally:
            self._lock.release()

    def close_if_replaced(self) -> bool:
        """Close the connection if the file was deleted or replaced, and return whether it was.

        SQLite would go on using the old file, which no other process can see.
        """
        try:
            replaced = self.path.stat().st_ino != self._inode
        except OSError:
            replaced = True
        if replaced:
            self.close()
        return replaced

    def connection(self) -> sqlite3.Connection:
        """Return the connection, opening it if need be. Call this within a `turn`."""
        if self.open is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # SQLite does not wait its turn to set a new file's journal, so processes that race must.
            is_new = not (self.path.exists() and self.path.stat().st_size)
            with shared_lock(self.path.with_suffix(".lock"), self.wait_seconds) if is_new else nullcontext():
                self.open = self._connect()
                self._inode = self.path.stat().st_ino
                self.open.executescript(self.setup)
        return self.open

    def _connect(self) -> sqlite3.Connection:
        if not self.path.exists():  # The journal of a deleted file would be taken for the new file's.
            for ending in ("-wal", "-shm"):
                self.path.with_name(self.path.name + ending).unlink(missing_ok=True)
        return sqlite3.connect(self.path, self.wait_seconds, isolation_level=None, check_same_thread=False)

    def close(self) -> None:
        """Close the connection, if there is one. The next use opens another."""
        connection, self.open = self.open, None
        if connection:
            connection.close()


def _close_for_fork() -> None:
    """Close every connection. A child that inherits one believes it has locks that only its parent holds."""
    _listing.acquire()
    _held_for_fork.extend(_databases)
    for database in _held_for_fork:
        database._lock.acquire()
        database.close()


def _resume_after_fork() -> None:
    while _held_for_fork:
        _held_for_fork.pop()._lock.release()
    _listing.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_close_for_fork, after_in_parent=_resume_after_fork, after_in_child=_resume_after_fork
    )
