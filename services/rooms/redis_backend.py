"""Rooms in Redis, which several web servers share."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import redis

from services.cache.redis_store import REST_SECONDS, connect
from services.rooms.room import unavailable

log = logging.getLogger(__name__)
WAIT_SECONDS = 3
# No key has a lifetime, since `maxmemory-policy volatile-lru` may evict any that has. The index says when
# each room expires.
INDEX, PREFIX = "herdwise:rooms", "herdwise:room:"


class RedisBackend:
    """A `Backend` that starts a change again if another server made one first."""

    def __init__(self, url: str) -> None:
        self._client: Any = connect(url)
        # The threads of one process take turns, so that only processes race.
        self._lock = threading.Lock()
        self._retry_at = 0.0

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """For a moment after a failure, refuse at once. Otherwise waiting phones would use every thread."""
        if time.monotonic() < self._retry_at:
            raise unavailable()
        try:
            yield
        except redis.RedisError as error:
            log.warning("The rooms in Redis cannot be used: %r", error)
            self._retry_at = time.monotonic() + REST_SECONDS
            raise unavailable() from error

    def _transact(self, watched_key: str, action: Callable[[Any], None]) -> None:
        deadline = time.monotonic() + WAIT_SECONDS
        while time.monotonic() < deadline:
            with self._lock, self._attempt(), suppress(redis.WatchError), self._client.pipeline() as pipe:
                pipe.watch(watched_key)
                action(pipe)
                pipe.execute()
                return
        raise unavailable()

    def get(self, code: str) -> bytes | None:
        with self._attempt():
            content: bytes | None = self._client.get(PREFIX + code)
        return content

    def get_all(self) -> dict[str, bytes]:
        with self._attempt():
            codes = [code.decode() for code in self._client.zrangebyscore(INDEX, f"({time.time()}", "inf")]
            contents = self._client.mget([PREFIX + code for code in codes]) if codes else []
        return {code: content for code, content in zip(codes, contents, strict=True) if content}

    def add(self, code: str, content: bytes, expires: int, limit: int) -> bool:
        added = []

        def action(pipe: Any) -> None:
            expired = [old_code.decode() for old_code in pipe.zrangebyscore(INDEX, 0, time.time())]
            added.append(pipe.zcard(INDEX) - len(expired) < limit and not pipe.exists(PREFIX + code))
            pipe.multi()
            for old_code in expired:
                pipe.delete(PREFIX + old_code).zrem(INDEX, old_code)
            if added[-1]:
                pipe.set(PREFIX + code, content).zadd(INDEX, {code: expires})

        self._transact(INDEX, action)
        return bool(added[-1])

    def update(self, code: str, change: Callable[[bytes | None], tuple[bytes, int]]) -> None:
        def action(pipe: Any) -> None:
            content, expires = change(pipe.get(PREFIX + code))
            pipe.multi()
            pipe.set(PREFIX + code, content).zadd(INDEX, {code: expires})

        self._transact(PREFIX + code, action)

    def delete(self, code: str, only_if: bytes | None = None) -> None:
        def action(pipe: Any) -> None:
            if only_if is None or pipe.get(PREFIX + code) == only_if:
                pipe.multi()
                pipe.delete(PREFIX + code).zrem(INDEX, code)

        self._transact(PREFIX + code, action)
