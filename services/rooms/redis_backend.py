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
        self._turn = threading.Lock()
        self._resting_until = 0.0

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """Refuse at once for a moment after a failure, or the room's phones would hold every thread."""
        if time.monotonic() < self._resting_until:
            raise unavailable()
        try:
            yield
        except redis.RedisError as error:
            log.warning("The rooms in Redis cannot be used: %r", error)
            self._resting_until = time.monotonic() + REST_SECONDS
            raise unavailable() from error

    def _transact(self, watched: str, act: Callable[[Any], None]) -> None:
        deadline = time.monotonic() + WAIT_SECONDS
        while time.monotonic() < deadline:
            with self._turn, self._attempt(), suppress(redis.WatchError), self._client.pipeline() as pipe:
                pipe.watch(watched)
                act(pipe)
                pipe.execute()
                return
        raise unavailable()

    def get(self, code: str) -> bytes | None:
        with self._attempt():
            content: bytes | None = self._client.get(PREFIX + code)
        return content

    def get_all(self) -> dict[str, bytes]:
        with self._attempt():
            codes = [one.decode() for one in self._client.zrangebyscore(INDEX, f"({time.time()}", "inf")]
            contents = self._client.mget([PREFIX + code for code in codes]) if codes else []
        return {code: content for code, content in zip(codes, contents, strict=True) if content}

    def add(self, code: str, content: bytes, expires: int, most: int) -> bool:
        added = []

        def act(pipe: Any) -> None:
            ended = [one.decode() for one in pipe.zrangebyscore(INDEX, 0, time.time())]
            added.append(pipe.zcard(INDEX) - len(ended) < most and not pipe.exists(PREFIX + code))
            pipe.multi()
            for one in ended:
                pipe.delete(PREFIX + one).zrem(INDEX, one)
            if added[-1]:
                pipe.set(PREFIX + code, content).zadd(INDEX, {code: expires})

        self._transact(INDEX, act)
        return bool(added[-1])

    def update(self, code: str, change: Callable[[bytes | None], tuple[bytes, int]]) -> None:
        def act(pipe: Any) -> None:
            content, expires = change(pipe.get(PREFIX + code))
            pipe.multi()
            pipe.set(PREFIX + code, content).zadd(INDEX, {code: expires})

        self._transact(PREFIX + code, act)

    def delete(self, code: str, only_if: bytes | None = None) -> None:
        def act(pipe: Any) -> None:
            if only_if is None or pipe.get(PREFIX + code) == only_if:
                pipe.multi()
                pipe.delete(PREFIX + code).zrem(INDEX, code)

        self._transact(PREFIX + code, act)
