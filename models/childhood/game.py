"""The Bauch-Earn game in closed form. The unit of cost is one infection. Every function takes arrays too."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from .parameters import ChildhoodParameters

# A number, or an array of them.
Values = Any
# A subsidy of the whole cost must leave a price of exactly 0, whatever the rounding.
_FREE = 1e-12


@dataclass(frozen=True)
class Game:
    """The game at one or many values of R0 and cost.

    Attributes:
        r0: The basic reproduction number.
        efficacy: The chance that a dose protects for life.
        cost: What a dose costs society.
        price: What parents think that a dose costs them, after any subsidy.
    """

    r0: Values
    efficacy: float
    cost: Values
    price: Values

    @classmethod
    def of(cls, params: ChildhoodParameters, r0: Values = None, cost: Values = None) -> Self:
        """Return the scenario's game, or that game at other values of R0 and the cost ratio."""
        cost = params.cost_ratio if cost is None else cost
        price = params.perceived_price(cost)
        r0 = params.r0 if r0 is None else r0
        return cls(r0, params.efficacy, cost, np.where(abs(price) < _FREE, 0.0, price))

    @property
    def threshold(self) -> Values:
        """Return the coverage that eliminates the disease, which is above 1 if the vaccine is too weak."""
        return np.maximum(1 - 1 / self.r0, 0) / self.efficacy

    def infections(self, coverage: Values) -> Values:
        """Return the share of children who are ever infected: the unprotected, minus 1/R0 who escape."""
        return self.efficacy * np.maximum(self.threshold - coverage, 0)

    def risk(self, coverage: Values) -> Values:
        """Return an unvaccinated child's lifetime risk, 1 - 1/(R0 (1 - efficacy * coverage))."""
        infected = self.infections(coverage)
        return infected / (infected + 1 / self.r0)

    def dose_value(self, coverage: Values) -> Values:
        """Return what a dose is worth to a parent: the risk of infection that it removes."""
        return self.efficacy * self.risk(coverage)

    def social_cost(self, coverage: Values) -> Values:
        """Return the cost of doses and infections for each child born."""
        return self.cost * coverage + self.infections(coverage)

    @property
    def nash(self) -> Values:
        """Return the Nash coverage, at which efficacy * risk equals the price.

        At a price of 0 there are many equilibria, and this is the lowest.
        """
        escape = np.maximum(1 - self.price / self.efficacy, 1e-9)
        indifferent = np.clip((1 - 1 / (self.r0 * escape)) / self.efficacy, 0, 1)
        return np.where(self.price < 0, 1.0, indifferent)

    @property
    def optimum(self) -> Values:
        """Return the coverage with the least social cost.

        Below the threshold each dose prevents `efficacy` infections, and above it none.
        """
        return np.where(self.cost < self.efficacy, np.minimum(self.threshold, 1), 0.0)

    def regret(self, coverage: float) -> float:
        """Return the most that a parent gains by switching, divided by the cost of a dose unless it is 0."""
        surplus = float(self.dose_value(coverage) - self.price)
        gain = max(0.0, surplus * (coverage < 1), -surplus * (coverage > 0))
        return gain / (self.cost if self.cost > 1e-6 else 1.0)
