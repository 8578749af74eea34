"""Make, read and change rooms by their codes: in Redis where that is set, and otherwise in SQLite.

The cache of results may drop anything, so rooms have a store of their own. A change is saved whole, before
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
from services import settings
from services.rooms.room import KEPT_HOURS, MOST_ROOMS, Room, RoomError
from services.rooms.sqlite_backend import SqliteBackend

# No vowels, so that no code is a word, and nothing that looks like a digit.
LETTERS, CODE_LENGTH = "BCDFGHJKMNPRTVWXZ", 5
_MOST_TRIES = 20
_ENDING = f"A room lasts until its host deletes it, or for {KEPT_HOURS} hours after its last round."

# Many phones ask for a room between two changes.
_parse_once = lru_cache(maxsize=8)(Room.from_json)


class Backend(Protocol):
    """Bytes by code, each with the time when it expires. A fault raises `RoomError`.

    `add` first drops what has expired. It then adds nothing, and returns False, if the code is taken or there
    are `most` already. `update` saves what `change` makes of the bytes, as one atomic step; it may call
    `change` more than once. `get_all` leaves out what has expired. With `only_if`, `delete` acts only while
    those are still the bytes.
    """

    def get(self, code: str) -> bytes | None: ...
    def get_all(self) -> dict[str, bytes]: ...
    def add(self, code: str, content: bytes, expires: int, most: int) -> bool: ...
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


def _unknown(code: str) -> RoomError:
    return RoomError(404, "no-room", f"There is no room {quoted(code)}. Check the code. {_ENDING}")


def parse_code(text: str) -> str:
    """Return a typed code in capitals and without spaces, refusing what cannot be one."""
    code = "".join(text.split()).upper()
    if len(code) != CODE_LENGTH or not set(code) <= set(LETTERS):
        raise _unknown(text)
    return code


def _living(code: str, content: bytes | None, parse: Callable[[bytes], Room] = Room.from_json) -> Room:
    if content is None or (room := parse(content)).expires <= time.time():
        raise _unknown(code)
    return room


def list_rooms() -> dict[str, Room | None]:
    """Return every room by its code, with None for one that is damaged or in a later format."""
    return {code: _readable(content) for code, content in _backend().get_all().items()}


def _readable(content: bytes) -> Room | None:
    with suppress(RoomError):
        return Room.from_json(content)
    return None


class _Spare(NamedTuple):
    """A room that may be deleted to make space. Such rooms sort with the least to lose first."""

    is_played: bool
    was_opened: bool
    started: float
    code: str
    content: bytes


def _spare_rooms() -> Iterator[_Spare]:
    """Yield the rooms that nobody is using, and that are unplayed or finished."""
    for code, content in _backend().get_all().items():
        room = _readable(content)
        if room and not room.is_in_use and (room.finished or not room.is_played):
            yield _Spare(room.is_played, bool(room.seats or room.host_seen), room.started, code, content)


def clear_unplayed() -> None:
    """Delete each room in which no person has chosen, unless it is in use."""
    for spare in _spare_rooms():
        if not spare.is_played:
            _backend().delete(spare.code, only_if=spare.content)


def create(room: Room) -> str:
    """Keep a new room, and return its code. On a full server it takes the place of a spare room."""
    content = room.model_dump_json().encode()
    for _ in range(_MOST_TRIES):  # A code may be taken, and so may the place that was made.
        code = "".join(secrets.choice(LETTERS) for _ in range(CODE_LENGTH))
        if _backend().add(code, content, room.expires, MOST_ROOMS):
            return code
        if _backend().get(code) is None:
            if not (spare := min(_spare_rooms(), default=None)):
                break
            _backend().delete(spare.code, only_if=spare.content)
    message = (
        f"This server has its limit of {MOST_ROOMS} rooms, and each is in use or has an unfinished game. "
        "Delete one of yours, or ask the server's administrator to run `herdwise rooms`."
    )
    raise RoomError(429, "too-many-rooms", message)


def read(code: str) -> Room:
    """Return the room with this code, for reading only: other requests may be given the same object."""
    return _living(code, _backend().get(code), _parse_once)


def update(code: str, move: Callable[[Room], None]) -> Room:
    """Make a move in a room, save it, and return it. If the move raises, nothing changes."""
    changed = []

    def change(content: bytes | None) -> tuple[bytes, int]:
        changed.append(room := _living(code, content))
        move(room)
        return room.model_dump_json().encode(), room.expires

    _backend().update(code, change)
    return changed[-1]


def delete(code: str) -> None:
    """Delete a room for good."""
    _backend().delete(code)
