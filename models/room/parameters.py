"""The two games that a room can play, and their inputs."""

from collections.abc import Mapping
from typing import Any, ClassVar

from ..core import ASSUMPTION, ParameterError, Parameters, integer, number
from ..core.parameters import quoted
from ..language import Message
from .game import Game, Group

ILLNESS = 100.0


def _r0(default: float) -> Any:
    help = Message("How many people one case infects when nobody is protected.")
    label = Message("Reproduction number (R0)")
    return number(default, label, unit="", bounds=(1.1, 20), help=help, source=ASSUMPTION)


def _cost_ratio(default: float) -> Any:
    help = Message("What a dose costs, as a multiple of the 100 points that illness costs.")
    return number(default, "Cost of a dose", unit="%", bounds=(0.01, 1.5), help=help, source=ASSUMPTION)


class RoomParameters(Parameters):
    """Holds the inputs of `town`, where everyone is alike and a dose protects fully."""

    title: ClassVar[str] = Message("The town")
    r0: float = _r0(5.0)
    cost_ratio: float = _cost_ratio(0.5)
    seed: int | None = integer(
        None,
        "Seed",
        unit="",
        bounds=(0, 2**32 - 1),
        null="random",
        help="The same seed gives the same luck with illness, and the same simulated players.",
        source=ASSUMPTION,
    )

    def game(self) -> Game:
        """Return the game that these inputs describe."""
        return Game(self.r0, round(ILLNESS * self.cost_ratio, 9), self._groups())

    def _groups(self) -> tuple[Group, ...]:
        return (Group("everyone", ILLNESS),)


class GenerationsParameters(RoomParameters):
    """Holds the inputs of `generations`, where the young spread more and the elderly suffer more."""

    title: ClassVar[str] = Message("Young and old")
    r0: float = _r0(2.5)
    cost_ratio: float = _cost_ratio(0.4)

    def _groups(self) -> tuple[Group, ...]:
        return Group("young", ILLNESS, spread=3.0), Group("elderly", 4 * ILLNESS, efficacy=0.5)


GAMES: Mapping[str, type[RoomParameters]] = {"town": RoomParameters, "generations": GenerationsParameters}


def room_parameters(game: object, values: object) -> RoomParameters:
    """Return the named game's checked inputs, or raise `ParameterError`."""
    if not isinstance(game, str) or game not in GAMES:
        raise ParameterError({"game": f"{quoted(game)} is not allowed; use {' or '.join(GAMES)}"})
    if not isinstance(values, dict):
        problem = f'{quoted(values)} is not allowed; use an object such as {{"r0": 5}}'
        raise ParameterError({"params": problem})
    return GAMES[game].parse(values)
