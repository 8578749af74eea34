"""Score a round: who falls ill, what each player loses, and what theory predicts for those who chose."""

from collections.abc import Iterable, Mapping

import numpy as np
from pydantic import BaseModel, ConfigDict

from .game import Counts, Game, Rules

# Whether each player who chose is vaccinated, by seat.
Choices = Mapping[int, bool]


class Outcome(BaseModel):
    """One round's totals. Each `Counts` has a number of people for each group.

    Attributes:
        players: The players who chose.
        simulated: How many of those were simulated.
        nash: The vaccinated in the equilibrium with the fewest doses.
        optimum: The vaccinated in the outcome that is best for all.
        risk: An unprotected player's chance of illness.
        cost: The points that the room would lose with average luck, at a dose's true cost.
        optimum_cost: The same, at the optimum.
        lost: The points that the players really lost, after any subsidy.
    """

    model_config = ConfigDict(frozen=True)

    rules: Rules
    players: Counts
    simulated: int
    vaccinated: Counts
    ill: Counts
    nash: Counts
    optimum: Counts
    risk: float
    cost: float
    optimum_cost: float
    lost: float

    def loss(self, game: Game, seat: int, vaccinated: bool, ill: bool) -> float:
        """Return the points that one player lost. A scare does not change what a dose really costs."""
        if self.rules.shared:
            return self.lost / sum(self.players)
        return _player_loss(game, self.rules, seat, vaccinated, ill)

    def loss_without_choice(self, game: Game, seat: int) -> float:
        """Return the points lost by a player who did not choose: the average cost of the costlier choice.

        This ensures that not choosing is never best. With shared points, they lose the room's average like
        everyone else.
        """
        if not any(self.players):
            return 0
        if self.rules.shared:
            return self.lost / sum(self.players)
        group = game.group_of(seat)
        players, with_dose = (_one_more(counts, group) for counts in (self.players, self.vaccinated))
        player_type = game.groups[group]
        if_declined = player_type.illness * game.risk(players, self.vaccinated)
        if_vaccinated = player_type.illness * ((1 - player_type.efficacy) * game.risk(players, with_dose))
        return float(max(if_declined, if_vaccinated + game.true_price(self.rules)))


def _one_more(counts: Counts, group: int) -> Counts:
    return tuple(count + (index == group) for index, count in enumerate(counts))


def _player_loss(game: Game, rules: Rules, seat: int, vaccinated: bool, ill: bool) -> float:
    return vaccinated * game.true_price(rules) + ill * game.groups[game.group_of(seat)].illness


def by_group(game: Game, seats: Iterable[int]) -> Counts:
    """Return how many of these seats are in each group."""
    groups = [game.group_of(seat) for seat in seats]
    return tuple(groups.count(group) for group in range(len(game.groups)))


def tally(game: Game, choices: Choices) -> tuple[Counts, Counts]:
    """Return the players who chose, and those vaccinated, in each group."""
    return by_group(game, choices), by_group(game, filter(choices.__getitem__, choices))


def draw_illness(game: Game, choices: Choices, generator: np.random.Generator) -> set[int]:
    """Return the seats that fall ill. A seat's luck does not depend on who else chose."""
    risk, draws = game.risk(*tally(game, choices)), generator.random(max(choices, default=0) + 1)
    return {
        seat
        for seat, vaccinated in choices.items()
        if draws[seat] < risk * (1 - vaccinated * game.groups[game.group_of(seat)].efficacy)
    }


def score(game: Game, rules: Rules, choices: Choices, ill: set[int], simulated: int = 0) -> Outcome:
    """Return a round's totals, and the theory for as many players as chose in it."""
    players, vaccinated = tally(game, choices)
    optimum = game.optimum(players)
    return Outcome(
        rules=rules,
        players=players,
        simulated=simulated,
        vaccinated=vaccinated,
        ill=by_group(game, ill),
        nash=game.equilibria(players, rules)[0],
        optimum=optimum,
        risk=float(game.risk(players, vaccinated)),
        cost=float(game.cost(players, vaccinated)),
        optimum_cost=float(game.cost(players, optimum)),
        lost=sum(_player_loss(game, rules, seat, choice, seat in ill) for seat, choice in choices.items()),
    )
