"""A room as it is stored, and the errors that a request about a room can get."""

import time
from functools import lru_cache
from typing import Self

import orjson
from pydantic import BaseModel, ValidationError

from models.language import tr
from models.room import GAMES, Game, Outcome, Rules

# Format 2 added `Round.seated`, and `Room`'s fields from `started` on. Format 1 reads with their defaults.
FORMAT = 2
MOST_ROOMS, MOST_PLAYERS, MOST_SIMULATED, MOST_ROUNDS = 200, 500, 200, 40
KEPT_HOURS = 24
# A room is in use for this long after its host or a player last polled it.
IN_USE_MINUTES = 10
# The values of a seat that has no person in it.
SIMULATED, VACANT = "simulated", ""
# A round has one of these letters for each seat. It becomes a capital if that player falls ill.
VACCINATE, DECLINE, NO_CHOICE = "v", "d", "-"


class RoomError(Exception):
    """A request that cannot be carried out.

    Attributes:
        status: The HTTP status to reply with.
        reason: A fixed code that programs can test.
    """

    def __init__(self, status: int, reason: str, message: str) -> None:
        super().__init__(message)
        self.status, self.reason = status, reason


def unavailable() -> RoomError:
    """Return the refusal for a store that has failed."""
    message = tr(
        "The server cannot reach its rooms, so this action is not confirmed. It is safe to try again."
    )
    return RoomError(503, "unavailable", message)


@lru_cache(maxsize=MOST_ROOMS)
def _game(name: str, r0: float, cost_ratio: float) -> Game:
    return GAMES[name](r0=r0, cost_ratio=cost_ratio).game()


class Round(BaseModel):
    """One round of a game.

    Attributes:
        rules: The host's interventions.
        letters: Each seat's choice, as one letter. A capital means that the player fell ill.
        outcome: The totals, or None while the round is open.
        seated: How many seats were taken when the round opened. Those players pay if they do not choose.
    """

    rules: Rules
    letters: str = ""
    outcome: Outcome | None = None
    seated: int = 0

    def choices(self) -> dict[int, bool]:
        """Return whether each player who chose is vaccinated, by seat."""
        letters = enumerate(self.letters.lower())
        return {seat: letter == VACCINATE for seat, letter in letters if letter != NO_CHOICE}

    def choice(self, seat: int) -> bool | None:
        """Return whether this seat's player vaccinates, or None if they have not chosen."""
        return {VACCINATE: True, DECLINE: False}.get(self.letters[seat : seat + 1].lower())

    def fell_ill(self, seat: int) -> bool:
        """Return whether this seat's player fell ill."""
        return self.letters[seat : seat + 1].isupper()

    def record(self, seat: int, vaccinate: bool | None) -> None:
        """Set this seat's choice, in place of any earlier one."""
        letter = {True: VACCINATE, False: DECLINE, None: NO_CHOICE}[vaccinate]
        self.letters = self.letters[:seat].ljust(seat, NO_CHOICE) + letter + self.letters[seat + 1 :]


class Room(BaseModel):
    """Everything about one room. Tokens are stored only as digests, and times are seconds since 1970.

    Attributes:
        herdwise_room: The version of the stored format.
        name: The game's name in `GAMES`.
        host: The digest of the host's token.
        expires: When the room stops being available.
        seats: The digest of each player's token, in order of joining, or `SIMULATED` or `VACANT`.
        seen: When each seat's player last polled.
        host_seen: When the host last polled.
        cancelled: How many rounds were cancelled.
        next_room: The code of the room that the players of a finished game are invited to.
    """

    herdwise_room: int = FORMAT
    name: str
    r0: float
    cost_ratio: float
    seed: int
    host: str
    expires: int
    seats: list[str] = []
    seen: list[int] = []
    rounds: list[Round] = []
    started: float = 0
    host_seen: int = 0
    cancelled: int = 0
    finished: bool = False
    next_room: str | None = None

    @property
    def game(self) -> Game:
        """Return the game that this room plays."""
        return _game(self.name, self.r0, self.cost_ratio)

    @property
    def open_round(self) -> Round | None:
        """Return the round in which players can choose, if there is one."""
        return self.rounds[-1] if self.rounds and self.rounds[-1].outcome is None else None

    @property
    def outcomes(self) -> list[Outcome]:
        """Return the totals of each revealed round."""
        return [game_round.outcome for game_round in self.rounds if game_round.outcome]

    @property
    def players(self) -> int:
        """Return how many have joined, simulated ones included."""
        return len(self.seats) - self.seats.count(VACANT)

    def people_who_chose(self, game_round: Round) -> int:
        """Return how many players, other than simulated ones, have chosen in a round."""
        return sum(self.seats[seat] not in (SIMULATED, VACANT) for seat in game_round.choices())

    @property
    def is_played(self) -> bool:
        """Return whether a person has ever chosen in this room."""
        return any(self.people_who_chose(game_round) for game_round in self.rounds)

    @property
    def is_in_use(self) -> bool:
        """Return whether the host or a player has polled within `IN_USE_MINUTES`."""
        seen = (self.seen[seat] for seat, key in enumerate(self.seats) if key not in (SIMULATED, VACANT))
        return time.time() - max([self.host_seen, *seen]) < 60 * IN_USE_MINUTES

    @classmethod
    def from_json(cls, content: bytes) -> Self:
        """Read a stored room, refusing one that is damaged or in a later format."""
        try:
            fields = orjson.loads(content)
            if fields["herdwise_room"] > FORMAT:
                raise RoomError(409, "later-format", tr("This room needs a later version of Herdwise."))
            return cls.model_validate(fields | {"herdwise_room": FORMAT})
        except (orjson.JSONDecodeError, ValidationError, KeyError, TypeError):
            raise RoomError(410, "damaged", tr("This room's record is damaged. Start a new room.")) from None
