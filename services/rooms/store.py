"""Make, read and change rooms by their codes: in Redis where that is set, and otherwise in SQLite.

The cache of results may delete any entry, so rooms have a store of their own. A change is saved whole, before
it is acknowledged.
"""

import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, Protocol

from models.core.parameters import quoted
from models.language import tr
from services import settings
from services.rooms.room import KEPT_HOURS, MOST_ROOMS, Room, RoomError
from services.rooms.sqlite_backend import SqliteBackend

# No vowels, so that no code is a word, and nothing that looks like a digit.
LETTERS, CODE_LENGTH = "BCDFGHJKMNPRTVWXZ", 5
_MOST_TRIES = 20

# Many phones poll a room between two changes, so each version is parsed only once.
_parse_cached = lru_cache(maxsize=8)(Room.from_json)


class Backend(Protocol):
    """Stores each room's bytes under its code, with an expiry time. A fault raises `RoomError`.

    - `get_all` leaves out expired rooms.
    - `add` first deletes expired rooms. It returns False, and adds nothing, if the code is taken or there are
      already `limit` rooms.
    - `update` saves the bytes and expiry time that `change` returns, as one atomic step. It may call `change`
      more than once.
    - `delete` with `only_if` deletes the room only if those are still its bytes.
    """

    def get(self, code: str) -> bytes | None: ...
    def get_all(self) -> dict[str, bytes]: ...
    def add(self, code: str, content: bytes, expires: int, limit: int) -> bool: ...
    def update(self, code: str, change: Callable[[bytes | None], tuple[bytes, int]]) -> None: ...
    def delete(self, code: str, only_if: bytes | None = None) -> None: ...


@cache
def _backend_at(url: str, folder: Path) -> Backend:
    if not url:
        return SqliteBackend(folder / "rooms.sqlite")
    from services.rooms.redis_backend import RedisBackend

    return RedisBackend(url)


def _backend() -> Backend:
    return _backend_at(settings.redis_url(), settings.data_folder())


def _no_such_room(code: str) -> RoomError:
    message = tr(
        "There is no room {code}. Check the code. A room lasts until its host deletes it, or for {hours} "
        "hours after its last round.",
        code=quoted(code),
        hours=KEPT_HOURS,
    )
    return RoomError(404, "no-room", message)


def parse_code(text: str) -> str:
    """Return a typed code in capitals and without spaces, refusing what cannot be one."""
    code = "".join(text.split()).upper()
    if len(code) != CODE_LENGTH or not set(code) <= set(LETTERS):
        raise _no_such_room(text)
    return code


def _parse_unexpired(
    code: str, content: bytes | None, parse: Callable[[bytes], Room] = Room.from_json
) -> Room:
    if content is None or (room := parse(content)).expires <= time.time():
        raise _no_such_room(code)
    return room


def list_rooms() -> dict[str, Room | None]:
    """Return every room by its code, with None for one that is damaged or in a later format."""
    return {code: _parse_or_none(content) for code, content in _backend().get_all().items()}


def _parse_or_none(content: bytes) -> Room | None:
    with suppress(RoomError):
        return Room.from_json(content)
    return None


class _IdleRoom(NamedTuple):
    """A room that may be deleted to make space. When sorted, the room with the least to lose is first."""

    is_played: bool
    was_opened: bool
    started: float
    code: str
    content: bytes


def _idle_rooms() -> Iterator[_IdleRoom]:
    """Yield the rooms that nobody is using, and that are unplayed or finished."""
    for code, content in _backend().get_all().items():
        room = _parse_or_none(content)
        if room and not room.is_in_use and (room.finished or not room.is_played):
            yield _IdleRoom(room.is_played, bool(room.seats or room.host_seen), room.started, code, content)


def clear_unplayed() -> None:
    """Delete each room in which no person has chosen, unless it is in use."""
    for idle in _idle_rooms():
        if not idle.is_played:
            _backend().delete(idle.code, only_if=idle.content)


def create(room: Room) -> str:
    """Keep a new room, and return its code. On a full server it replaces an idle room."""
    content = room.model_dump_json().encode()
    for _ in range(_MOST_TRIES):  # Another request may take the code, or the space that was freed.
        code = "".join(secrets.choice(LETTERS) for _ in range(CODE_LENGTH))
        if _backend().add(code, content, room.expires, MOST_ROOMS):
            return code
        if _backend().get(code) is None:
            if not (idle := min(_idle_rooms(), default=None)):
                break
            _backend().delete(idle.code, only_if=idle.content)
    message = tr(
        "This server is at its limit of {limit} rooms. Each is in use or has an unfinished game. "
        "Delete one of yours, or ask the server's administrator to run `herdwise rooms`.",
        limit=MOST_ROOMS,
    )
    raise RoomError(429, "too-many-rooms", message)


def read(code: str) -> Room:
    """Return the room with this code, for reading only: other requests may be given the same object."""
    return _parse_unexpired(code, _backend().get(code), _parse_cached)


def update(code: str, move: Callable[[Room], None]) -> Room:
    """Make a move in a room, save it, and return it. If the move raises, nothing changes."""
    changed = []

    def change(content: bytes | None) -> tuple[bytes, int]:
        changed.append(room := _parse_unexpired(code, content))
        move(room)
        return room.model_dump_json().encode(), room.expires

    _backend().update(code, change)
    return changed[-1]


def delete(code: str) -> None:
    """Delete a room permanently."""
    _backend().delete(code)
