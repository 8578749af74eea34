"""What a host or a player can do to a room. Each move changes the room in place, and is safe to repeat."""

import hashlib
import secrets
import time

import numpy as np

from models.core import ParameterError
from models.language import tr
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

# Separate random streams, both derived from the room's seed.
_ILLNESS, _SIMULATION = 0, 1


def new_token() -> str:
    """Return a secret that proves who a host or a player is."""
    return secrets.token_hex(16)


def _token_digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]


def _extend_expiry(room: Room) -> None:
    room.expires = int(time.time()) + 3600 * KEPT_HOURS


def new_room(game: object, values: object, host_token: str) -> Room:
    """Return an empty room, or raise `ParameterError`.

    Args:
        game: The name of a game in `GAMES`, not yet checked.
        values: The game's parameters by name, not yet checked.
        host_token: The secret that will identify the host.
    """
    params = room_parameters(game, values)
    seed = secrets.randbits(32) if params.seed is None else params.seed
    room = Room(
        name=str(game),
        r0=params.r0,
        cost_ratio=params.cost_ratio,
        seed=seed,
        host=_token_digest(host_token),
        expires=0,
        started=time.time(),
    )
    _extend_expiry(room)
    return room


def is_host(room: Room, token: str) -> bool:
    """Return whether this is the host's token."""
    return secrets.compare_digest(room.host, _token_digest(token))


def check_host(room: Room, token: str) -> None:
    """Refuse anyone but the host."""
    if not is_host(room, token):
        raise RoomError(403, "not-host", tr("Only the host who started this room can do that."))


def seat_of(room: Room, token: str) -> int:
    """Return the seat of the player who holds this token, and refuse anyone else."""
    try:
        return room.seats.index(_token_digest(token))
    except ValueError:
        raise RoomError(403, "not-player", tr("You are not a player in this room. Join it first.")) from None


def _add_seat(room: Room, key: str) -> None:
    if room.players >= MOST_PLAYERS:
        raise RoomError(
            409, "full", tr("This room is full. The limit is {limit} players.", limit=MOST_PLAYERS)
        )
    room.seats.append(key)
    room.seen.append(int(time.time()))


def join(room: Room, token: str) -> None:
    """Give a seat to the holder of this token, unless they already have one."""
    if _token_digest(token) not in room.seats:
        _add_seat(room, _token_digest(token))


def choose(room: Room, seat: int, round_number: int, vaccinate: bool) -> None:
    """Set or change a player's choice in round `round_number`, which must be open."""
    if round_number > len(room.rounds):
        raise RoomError(409, "not-open", tr("Round {round} has not begun.", round=round_number))
    if round_number < len(room.rounds) or not room.open_round:
        raise RoomError(409, "closed", tr("Round {round} is closed.", round=round_number))
    room.open_round.record(seat, vaccinate)
    room.seen[seat] = int(time.time())


def _generator(room: Room, stream: int) -> np.random.Generator:
    return np.random.default_rng([room.seed, len(room.rounds), stream])


def _let_simulated_choose(room: Room) -> None:
    seats = [seat for seat, key in enumerate(room.seats) if key == SIMULATED]
    if not (current := room.open_round) or not seats:
        return
    previous = room.rounds[-2] if len(room.rounds) > 1 else Round(rules=Rules())
    previous_choices = {
        seat: choice for seat, choice in previous.choices().items() if room.seats[seat] != VACANT
    }
    rules_changed, generator = previous.rules != current.rules, _generator(room, _SIMULATION)
    choices = simulate_choices(room.game, current.rules, seats, previous_choices, rules_changed, generator)
    for seat, choice in choices.items():
        current.record(seat, choice)


def set_simulated(room: Room, count: int) -> None:
    """Set the number of simulated players. A seat that one of them leaves is never given to a person."""
    seats = [seat for seat, key in enumerate(room.seats) if key == SIMULATED]
    if room.players - len(seats) + count > MOST_PLAYERS:
        raise RoomError(
            409, "full", tr("That would be over the limit of {limit} players.", limit=MOST_PLAYERS)
        )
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


def open_round(room: Room, rules: Rules, round_number: int | None) -> None:
    """Open the next round.

    Do nothing if round `round_number` has already begun. With no number, do nothing if a round with these
    rules is open.
    """
    if rules.subsidy > room.game.dose:
        raise ParameterError(
            {"subsidy": f"{rules.subsidy:g} is more than a dose's cost of {room.game.dose:g}"}
        )
    current, next_number = room.open_round, len(room.rounds) + 1
    requested = round_number or next_number
    if requested < next_number or (current and round_number is None and current.rules == rules):
        return
    if room.finished:
        raise RoomError(409, "finished", tr("This game is over. Start a new room."))
    if current:
        raise RoomError(
            409, "still-open", tr("Round {round} is still open. Reveal it first.", round=len(room.rounds))
        )
    if requested > next_number:
        message = tr("The next round is {next}, not {requested}.", next=next_number, requested=round_number)
        raise RoomError(409, "not-open", message)
    if next_number > MOST_ROUNDS:
        message = tr("A room has at most {limit} rounds. Start a new room.", limit=MOST_ROUNDS)
        raise RoomError(409, "last-round", message)
    room.rounds.append(Round(rules=rules, seated=len(room.seats)))
    _let_simulated_choose(room)
    _extend_expiry(room)


def reveal(room: Room, round_number: int | None) -> None:
    """Close and score the open round. Do nothing if it is closed, or `round_number` is an earlier round."""
    if (round_number or 1) > len(room.rounds):
        raise RoomError(409, "not-open", tr("Round {round} has not begun.", round=round_number or 1))
    if not (current := room.open_round) or round_number not in (None, len(room.rounds)):
        return
    choices = current.choices()
    ill = draw_illness(room.game, choices, _generator(room, _ILLNESS))
    letters = enumerate(current.letters)
    current.letters = "".join(letter.upper() if seat in ill else letter for seat, letter in letters)
    simulated = sum(room.seats[seat] == SIMULATED for seat in choices)
    current.outcome = score(room.game, current.rules, choices, ill, simulated)
    _extend_expiry(room)


def cancel_round(room: Room, round_number: int | None) -> None:
    """Cancel the open round, if no person has chosen in it. Do nothing if `round_number` has not begun."""
    if round_number is not None and round_number > len(room.rounds):
        return
    if round_number is not None and room.rounds[round_number - 1].outcome:
        message = tr("Round {round} has been revealed, so it cannot be cancelled.", round=round_number)
        raise RoomError(409, "closed", message)
    if not (current := room.open_round):
        return
    if room.people_who_chose(current):
        message = tr(
            "Someone has chosen in round {round}, so it cannot be cancelled. Reveal it.",
            round=len(room.rounds),
        )
        raise RoomError(409, "played", message)
    room.rounds.pop()
    room.cancelled += 1


def finish(room: Room, next_room: str | None) -> None:
    """End the game, and invite its players to `next_room` if that is given.

    An open round is scored if a person has chosen in it, and is cancelled otherwise.
    """
    if room.open_round and room.people_who_chose(room.open_round):
        reveal(room, None)
    cancel_round(room, None)
    room.finished, room.next_room = True, next_room or room.next_room
