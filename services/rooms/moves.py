"""What a host or a player can do to a room. Each move changes the room in place, and is safe to repeat."""

import hashlib
import secrets
import time

import numpy as np

from models.core import ParameterError
from models.room import Rules, draw_illness, room_parameters, score
from models.room.simulated import simulate_choices
from services.rooms.room import (
    KEPT_HOURS,
    MOST_PLAYERS,
    MOST_ROUNDS,
    SIMULATED,
    VACANT,
    Room,
    RoomError,
    Round,
)

# Streams of the room's seed.
_ILLNESS, _SIMULATION = 0, 1


def new_token() -> str:
    """Return a secret that proves who a host or a player is."""
    return secrets.token_hex(16)


def _key(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]


def _renew(room: Room) -> None:
    room.expires = int(time.time()) + 3600 * KEPT_HOURS


def new_room(game: object, values: object, host_token: str) -> Room:
    """Return an empty room for the named game, or raise `ParameterError`."""
    params = room_parameters(game, values)
    seed = secrets.randbits(32) if params.seed is None else params.seed
    room = Room(
        name=str(game),
        r0=params.r0,
        cost_ratio=params.cost_ratio,
        seed=seed,
        host=_key(host_token),
        expires=0,
        started=time.time(),
    )
    _renew(room)
    return room


def is_host(room: Room, token: str) -> bool:
    """Return whether this is the host's token."""
    return secrets.compare_digest(room.host, _key(token))


def check_host(room: Room, token: str) -> None:
    """Refuse anyone but the host."""
    if not is_host(room, token):
        raise RoomError(403, "not-host", "Only the host who started this room can do that.")


def seat_of(room: Room, token: str) -> int:
    """Return the seat of the player who holds this token, and refuse anyone else."""
    try:
        return room.seats.index(_key(token))
    except ValueError:
        raise RoomError(403, "not-player", "That token belongs to no player in this room. Join it.") from None


def _add_seat(room: Room, key: str) -> None:
    if room.players >= MOST_PLAYERS:
        raise RoomError(409, "full", f"This room is full: it takes {MOST_PLAYERS} players.")
    room.seats.append(key)
    room.seen.append(int(time.time()))


def join(room: Room, token: str) -> None:
    """Seat the holder of this token, unless they have a seat already."""
    if _key(token) not in room.seats:
        _add_seat(room, _key(token))


def choose(room: Room, seat: int, number: int, vaccinate: bool) -> None:
    """Set or change a player's choice in round `number`, which must be open."""
    if number > len(room.rounds):
        raise RoomError(409, "not-open", f"Round {number} has not begun.")
    if number < len(room.rounds) or not room.open_round:
        raise RoomError(409, "closed", f"Round {number} is closed.")
    room.open_round.record(seat, vaccinate)
    room.seen[seat] = int(time.time())


def _generator(room: Room, stream: int) -> np.random.Generator:
    return np.random.default_rng([room.seed, len(room.rounds), stream])


def _let_simulated_choose(room: Room) -> None:
    seats = [seat for seat, key in enumerate(room.seats) if key == SIMULATED]
    if not (present := room.open_round) or not seats:
        return
    last = room.rounds[-2] if len(room.rounds) > 1 else Round(rules=Rules())
    earlier = {seat: choice for seat, choice in last.choices().items() if room.seats[seat] != VACANT}
    news, generator = last.rules != present.rules, _generator(room, _SIMULATION)
    for seat, choice in simulate_choices(room.game, present.rules, seats, earlier, news, generator).items():
        present.record(seat, choice)


def set_simulated(room: Room, count: int) -> None:
    """Make the number of simulated players this. A seat that one leaves is never given to a person."""
    seats = [seat for seat, key in enumerate(room.seats) if key == SIMULATED]
    if room.players - len(seats) + count > MOST_PLAYERS:
        raise RoomError(409, "full", f"That would be over the limit of {MOST_PLAYERS} players.")
    for seat in seats[count:]:
        room.seats[seat] = VACANT
        if room.open_round:
            room.open_round.record(seat, None)
    for _ in range(count - len(seats)):
        if VACANT in room.seats:
            room.seats[room.seats.index(VACANT)] = SIMULATED
        else:
            _add_seat(room, SIMULATED)
    _let_simulated_choose(room)


def open_round(room: Room, rules: Rules, number: int | None) -> None:
    """Open the next round. If `number` names one that has begun, or these rules are open, do nothing."""
    if rules.subsidy > room.game.dose:
        raise ParameterError({"subsidy": f"{rules.subsidy:g} is more than a dose costs, {room.game.dose:g}"})
    present, following = room.open_round, len(room.rounds) + 1
    if (number or following) < following or (present and number is None and present.rules == rules):
        return
    if room.finished:
        raise RoomError(409, "finished", "This game is over. Start a new room.")
    if present:
        raise RoomError(409, "still-open", f"Round {len(room.rounds)} is still open. Reveal it first.")
    if (number or following) > following:
        raise RoomError(409, "not-open", f"The next round is {following}, not {number}.")
    if following > MOST_ROUNDS:
        raise RoomError(409, "last-round", f"A room has at most {MOST_ROUNDS} rounds. Start a new room.")
    room.rounds.append(Round(rules=rules, seated=len(room.seats)))
    _let_simulated_choose(room)
    _renew(room)


def reveal(room: Room, number: int | None) -> None:
    """Close and score the open round. If it is closed, or `number` names an earlier one, do nothing."""
    if (number or 1) > len(room.rounds):
        raise RoomError(409, "not-open", f"Round {number or 1} has not begun.")
    if not (present := room.open_round) or number not in (None, len(room.rounds)):
        return
    choices = present.choices()
    ill = draw_illness(room.game, choices, _generator(room, _ILLNESS))
    present.letters = "".join(one.upper() if seat in ill else one for seat, one in enumerate(present.letters))
    simulated = sum(room.seats[seat] == SIMULATED for seat in choices)
    present.outcome = score(room.game, present.rules, choices, ill, simulated)
    _renew(room)


def cancel_round(room: Room, number: int | None) -> None:
    """Take back the open round, if no person has chosen in it. If `number` has not begun, do nothing."""
    if number is not None and number > len(room.rounds):
        return
    if number is not None and room.rounds[number - 1].outcome:
        raise RoomError(409, "closed", f"Round {number} has been revealed, so it cannot be cancelled.")
    if not (present := room.open_round):
        return
    if room.people_who_chose(present):
        message = f"Someone has chosen in round {len(room.rounds)}, so it cannot be cancelled. Reveal it."
        raise RoomError(409, "played", message)
    room.rounds.pop()
    room.cancelled += 1


def finish(room: Room, next_room: str | None) -> None:
    """End the game, and perhaps invite its players to another room. An open round counts if it was played."""
    if room.open_round and room.people_who_chose(room.open_round):
        reveal(room, None)
    cancel_round(room, None)
    room.finished, room.next_room = True, next_room or room.next_room
