"""The store that the processes of one machine share."""

import logging
import shutil
import sqlite3
from collections.abc import Callable
from pathlib import Path
from typing import Any

import diskcache
from diskcache.core import DBNAME, MODE_PICKLE

from services import settings
from services.cache.checksum import add_checksum, verify_checksum
from services.cache.database import Database

log = logging.getLogger(__name__)
# These last for one connection, which by diskcache's defaults may keep 32 MB of pages and map 64 MB.
_PRAGMAS = {"sqlite_cache_size": 128, "sqlite_mmap_size": 0, "sqlite_synchronous": 1}
_SETUP = "".join(f"PRAGMA {name.removeprefix('sqlite_')} = {value};" for name, value in _PRAGMAS.items())


class NoPickleDisk(diskcache.Disk):
    """diskcache unpickles whatever it finds (CVE-2025-69872). This disk refuses to."""

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        if mode == MODE_PICKLE:
            raise OSError("a pickled value")  # diskcache takes this for a miss.
        return super().fetch(mode, filename, value, read)


class _OneConnectionCache(diskcache.Cache):
    """diskcache keeps a connection for each thread, which no other can close. Here the threads share one."""

    def __init__(self, database: Database, size_limit: int) -> None:
        self._database = database
        super().__init__(database.path.parent, 1, NoPickleDisk, size_limit=size_limit, **_PRAGMAS)

    @property
    def _con(self) -> sqlite3.Connection:
        return self._database.connection()

    def close(self) -> None:
        self._database.close()


class DiskStore:
    """A size-capped diskcache that all processes of one user share."""

    def __init__(self, folder: Path, size_limit: int) -> None:
        self.folder, self.size_limit = folder, size_limit
        self._cache: _OneConnectionCache | None = None
        self._database = Database(folder / DBNAME, 1, _SETUP)
        self._warned = False

    def get(self, key: str) -> bytes | None:
        return verify_checksum(key, self._attempt(lambda cache: cache.get(key)))

    def set(self, key: str, value: bytes, seconds: float | None = None) -> None:
        self._attempt(lambda cache: cache.set(key, add_checksum(key, value), seconds))

    def add(self, key: str, value: bytes) -> None:
        self._attempt(lambda cache: cache.add(key, add_checksum(key, value)))

    def delete(self, key: str) -> None:
        self._attempt(lambda cache: cache.delete(key))

    def _open(self) -> diskcache.Cache:
        if self._cache is None or self._database.close_if_replaced():
            settings.private_folder(self.folder)
            self._cache = _OneConnectionCache(self._database, self.size_limit)
        return self._cache

    def _attempt(self, action: Callable[[diskcache.Cache], Any]) -> Any:
        with self._database.turn():
            try:
                return action(self._open())
            except Exception as error:
                if not self._warned:
                    log.warning("The store in %s failed (%r); going on without it.", self.folder, error)
                self._warned, self._cache = True, None
                self._database.close()
                # The bare class means a damaged file; its subclasses mean a locked, full or read-only one.
                if type(error) is sqlite3.DatabaseError:
                    shutil.rmtree(self.folder, ignore_errors=True)
                return None
