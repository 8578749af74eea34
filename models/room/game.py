"""Risks, costs, equilibria and the optimum among a given number of players, found by enumeration."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import BaseModel, ConfigDict

from ..core import Array

# The number of people in each group. An argument named `vaccinated` may also hold an array for each group.
Counts = tuple[int, ...]
# Costs that differ by less than this many points are a tie.
TIE = 1e-7


class Rules(BaseModel):
    """Holds the host's interventions in one round. The defaults are free choice.

    Attributes:
        scare: How many times its actual cost players are told that a dose may cost.
        subsidy: Points taken off the price of a dose. It changes choices, not the room's true cost.
        shared: Whether everyone loses the room's average.
    """

    model_config = ConfigDict(frozen=True)

    scare: float = 1.0
    subsidy: float = 0.0
    shared: bool = False


@dataclass(frozen=True)
class Group:
    """One kind of player.

    Attributes:
        illness: The points that such a player loses by falling ill.
        spread: How much they spread the disease, relative to other groups.
        efficacy: The share of their risk that a dose removes.
    """

    name: str
    illness: float
    spread: float = 1.0
    efficacy: float = 1.0


@dataclass(frozen=True)
class Game:
    """The disease and the players of one game.

    Attributes:
        r0: How many people one case infects when nobody is protected.
        dose: The true cost of a dose, in points.
        groups: The kinds of player.
    """

    r0: float
    dose: float
    groups: tuple[Group, ...]

    def group_of(self, seat: int) -> int:
        """Return the index of this seat's group. Every fourth player is in the last group."""
        return len(self.groups) - 1 if seat % 4 == 3 else 0

    def price(self, rules: Rules) -> float:
        """Return what a dose seems to cost a player."""
        return self.dose * rules.scare - rules.subsidy

    def true_price(self, rules: Rules) -> float:
        """Return what a dose really costs a player, which a scare does not change."""
        return self.price(rules.model_copy(update={"scare": 1.0}))

    def rumoured_cost(self, rules: Rules) -> float:
        """Return what a dose seems to cost before any subsidy."""
        return self.price(rules.model_copy(update={"subsidy": 0.0}))

    def risk(self, players: Counts, vaccinated: Sequence[Any]) -> Array:
        """Return an unprotected player's chance of illness, 1 - 1 / (R0 × the share left unprotected).

        That share weights each player by how much they spread.
        """
        groups = list(zip(self.groups, players, vaccinated, strict=True))
        everyone = sum(group.spread * count for group, count, _ in groups)
        unprotected = sum(group.spread * (count - group.efficacy * doses) for group, count, doses in groups)
        return np.asarray(1 - 1 / np.maximum(self.r0 * unprotected / (everyone or 1), 1))

    def cost(self, players: Counts, vaccinated: Sequence[Any], price: float | None = None) -> Array:
        """Return the points that the whole room can expect to lose, by default at a dose's actual cost."""
        groups = zip(self.groups, players, vaccinated, strict=True)
        exposed = sum(group.illness * (count - group.efficacy * doses) for group, count, doses in groups)
        doses_cost = (self.dose if price is None else price) * sum(vaccinated)
        return np.asarray(doses_cost + exposed * self.risk(players, vaccinated))

    def gain(self, players: Counts, vaccinated: Sequence[Any], group: int, rules: Rules) -> Array:
        """Return the points that one more player of `group` expects to save by vaccinating.

        With shared points that is what the whole room saves, of which the player gets an equal part.
        """
        with_one_more = [doses + (index == group) for index, doses in enumerate(vaccinated)]
        price, player_type = self.price(rules), self.groups[group]
        if rules.shared:
            return self.cost(players, vaccinated, price) - self.cost(players, with_one_more, price)
        averted = self.risk(players, vaccinated) - (1 - player_type.efficacy) * self.risk(
            players, with_one_more
        )
        return player_type.illness * averted - price

    def equilibria(self, players: Counts, rules: Rules) -> list[Counts]:
        """Return each count of the vaccinated at which nobody gains by switching, fewest doses first.

        With two groups there may be no such count. The result is then the counts at which the largest gain
        from switching is smallest.
        """
        grid = _every_count(players)
        regret = np.zeros(grid.shape[1])
        for group, count in enumerate(players):
            fewer = [doses - (index == group) for index, doses in enumerate(grid)]
            by_joining = np.where(grid[group] < count, self.gain(players, list(grid), group, rules), 0)
            by_leaving = np.where(grid[group] > 0, -self.gain(players, fewer, group, rules), 0)
            regret = np.maximum.reduce([regret, by_joining, by_leaving])
        return _minimisers(grid, regret)

    def optimum(self, players: Counts) -> Counts:
        """Return the count of the vaccinated with the lowest expected cost. A tie goes to fewer doses."""
        grid = _every_count(players)
        return _minimisers(grid, self.cost(players, list(grid)))[0]


def _every_count(players: Counts) -> Array:
    """Return a row for each group, whose columns are all possible counts of the vaccinated."""
    return np.indices([count + 1 for count in players], dtype=float).reshape(len(players), -1)


def _minimisers(grid: Array, values: Array) -> list[Counts]:
    columns = grid[:, values <= values.min() + TIE].T.astype(int).tolist()
    return sorted(map(tuple, columns), key=sum)
