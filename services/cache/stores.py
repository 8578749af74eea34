"""Choose where results and the state of jobs are kept: in Redis where it is set, and otherwise on disk."""

from functools import cache
from pathlib import Path
from typing import Protocol

from services import settings
from services.cache.disk_store import DiskStore


class Store(Protocol):
    """Bytes by key. A store never raises and never gives damaged bytes: a fault counts as a miss.

    `set` takes a lifetime in seconds, and `add` writes only where the key has no value yet.
    """

    def get(self, key: str) -> bytes | None: ...
    def set(self, key: str, value: bytes, seconds: float | None = None) -> None: ...
    def add(self, key: str, value: bytes) -> None: ...
    def delete(self, key: str) -> None: ...


def result_store() -> Store:
    """Return the store of solved results."""
    if url := settings.redis_url():
        return _redis_store(url, "result")
    return _disk_store(settings.results_folder(), settings.cache_bytes())


def job_store() -> Store:
    """Return the store of the progress and results of running jobs."""
    if url := settings.redis_url():
        return _redis_store(url, "job")
    return _disk_store(settings.runtime_folder() / "jobs", 2**30)


@cache
def _redis_store(url: str, kind: str) -> Store:
    from services.cache.redis_store import RedisStore

    return RedisStore(url, f"herdwise:{kind}:")


@cache
def _disk_store(folder: Path, size_limit: int) -> DiskStore:
    return DiskStore(folder, size_limit)
