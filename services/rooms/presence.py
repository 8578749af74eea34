"""Record when the players and the host last polled, without writing to the store at every poll."""

import threading
import time
from collections import defaultdict
from contextlib import suppress

from services.rooms import store
from services.rooms.room import Room, RoomError

SAVE_SECONDS, HOST_SAVE_SECONDS = 4, 60
_lock = threading.Lock()
# By room and seat: the times that this process has not yet saved.
_unsaved: defaultdict[str, dict[int, int]] = defaultdict(dict)
_save_at = 0.0


def record_player(code: str, seat: int) -> None:
    """Record that this player is here. The records are saved together, every few seconds."""
    global _save_at
    with _lock:
        _unsaved[code][seat] = int(time.time())
        if time.monotonic() < _save_at:
            return
        _save_at, to_save = time.monotonic() + SAVE_SECONDS, dict(_unsaved)
        _unsaved.clear()
    for room_code, times in to_save.items():
        _save(room_code, times)


def record_host(code: str, room: Room) -> None:
    """Record that the host has this room open, unless that was done within the last minute."""
    if (now := int(time.time())) > room.host_seen + HOST_SAVE_SECONDS:
        with suppress(RoomError):
            store.update(code, lambda latest: setattr(latest, "host_seen", now))


def _save(code: str, times: dict[int, int]) -> None:
    def mark(room: Room) -> None:
        room.seen = [max(seen, times.get(seat, 0)) for seat, seen in enumerate(room.seen)]

    with suppress(RoomError):  # The next request records the player again.
        store.update(code, mark)
