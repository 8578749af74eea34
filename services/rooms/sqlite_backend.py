"""Rooms in one SQLite file, which the web workers of one machine share."""

import logging
import sqlite3
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from services.cache.database import Database
from services.rooms.room import unavailable

log = logging.getLogger(__name__)
WAIT_SECONDS = 3
_SETUP = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
CREATE TABLE IF NOT EXISTS rooms (code TEXT PRIMARY KEY, expires INTEGER NOT NULL, room BLOB NOT NULL);
"""


def _run(database: Database, statement: str, *values: object) -> tuple[list[Any], int]:
    """Return the rows that a statement selects, and how many it changed.

    Each statement is a transaction of its own. A longer one would hold the database's lock while its thread
    waited for the GIL during a solve.
    """
    try:
        with database.turn(WAIT_SECONDS):
            database.close_if_replaced()
            cursor = database.connection().execute(statement, values)
            return cursor.fetchall(), cursor.rowcount
    except (sqlite3.Error, OSError) as error:
        log.error("The rooms in %s cannot be used: %r", database.path, error)
        raise unavailable() from error


class SqliteBackend:
    """A `Backend` whose every change reaches the disk before it returns. Reading does not wait for that."""

    def __init__(self, path: Path) -> None:
        self.reader, self.writer = (Database(path, WAIT_SECONDS, _SETUP) for _ in range(2))
        # The threads of one process take turns to change a room, so that only processes race.
        self._lock = threading.Lock()

    def get(self, code: str) -> bytes | None:
        rows, _ = _run(self.reader, "SELECT room FROM rooms WHERE code = ?", code)
        return rows[0][0] if rows else None

    def get_all(self) -> dict[str, bytes]:
        if not self.reader.path.exists():  # Listing must not create the file under an administrator's id.
            return {}
        return dict(_run(self.reader, "SELECT code, room FROM rooms WHERE expires > ?", time.time())[0])

    def add(self, code: str, content: bytes, expires: int, limit: int) -> bool:
        _run(self.writer, "DELETE FROM rooms WHERE expires <= ?", time.time())
        insert = "INSERT OR IGNORE INTO rooms SELECT ?, ?, ? WHERE (SELECT count(*) FROM rooms) < ?"
        return _run(self.writer, insert, code, expires, content, limit)[1] == 1

    def update(self, code: str, change: Callable[[bytes | None], tuple[bytes, int]]) -> None:
        if_unchanged = "UPDATE rooms SET room = ?, expires = ? WHERE code = ? AND room = ?"
        deadline = time.monotonic() + WAIT_SECONDS
        while time.monotonic() < deadline:
            with self._lock:
                before = self.get(code)
                if _run(self.writer, if_unchanged, *change(before), code, before)[1]:
                    return
        raise unavailable()

    def delete(self, code: str, only_if: bytes | None = None) -> None:
        _run(self.writer, "DELETE FROM rooms WHERE code = ? AND room = coalesce(?, room)", code, only_if)
