"""The game under believed or actual values: what people choose, what is best, and the outcomes."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..core import Array, ParameterError
from ..language import Message
from .calibration import calibrate, periodic_year, r0_contributions
from .dynamics import Epidemiology, Pair
from .nash import find_equilibria, scan_forces
from .optimum import CostGrid, cost_grid, find_optima, mean_social_costs
from .parameters import InfluenzaParameters
from .periodic import FORCE, PeriodicOrbitError
from .surface import Surface, cases_by_group, interpolate_years, tabulate_surface
from .utility import PayoffParameters

GROUPS = ("young", "elderly")
# Dollars for one vaccination. The direct cost covers the dose, travel and time.
DIRECT_COST, SIDE_EFFECTS = 34.0, 3.26


def calibrated_surface(seir: Epidemiology, coverage: Pair, attack_rate: float) -> Surface:
    """Calibrate `seir` to `attack_rate` at `coverage`, and tabulate its periodic years at all coverages.

    Raises `ParameterError` if the epidemic has no periodic year that the solver can follow.
    """
    try:
        seir, logs = calibrate(seir, coverage, attack_rate)
        young, elderly = (
            part * efficacy for part, efficacy in zip(r0_contributions(seir), seir.efficacy, strict=True)
        )
        return tabulate_surface(seir, young / (young + elderly), periodic_year(seir, (0.0, 0.0), logs))
    except PeriodicOrbitError:
        message = Message(
            "the epidemic has no single yearly cycle at these values; raise waning or lower seasonality"
        )
        raise ParameterError(dict.fromkeys(("waning", "seasonality"), message)) from None


# A table takes about 15 kB and does not depend on costs, so the cost sliders and all analyses share it.
cached_surface = lru_cache(maxsize=64)(calibrated_surface)


@dataclass(frozen=True)
class Game:
    """The vaccination game under one set of beliefs: its equilibria, optimum and outcomes.

    Methods take and return one row for each case. A `multiplier` is a value of `cost_multiplier`, and a row
    of `coverage` is (young, elderly).
    """

    params: InfluenzaParameters
    beliefs: Mapping[str, float]

    @cached_property
    def surface(self) -> Surface:
        """Return the table of periodic years under these beliefs."""
        coverage = (self.params.calibration_young, self.params.calibration_elderly)
        return cached_surface(self.params.seir_constants(self.beliefs), coverage, self.beliefs["attack_rate"])

    @cached_property
    def fatality(self) -> Array:
        """Return the case fatality of the young, unvaccinated and vaccinated, then of the elderly."""
        p = self.params
        relative_fatality = [1, 1 - p.fatality_reduction_young, 1, 1 - p.fatality_reduction_elderly]
        return np.repeat([p.fatality_young, p.fatality_elderly], 2) * relative_fatality

    @cached_property
    def payoffs(self) -> PayoffParameters:
        """Return the discount factor and the dollar cost of an infection, death included."""
        p = self.params
        illness = np.outer([p.illness_cost_young, p.illness_cost_elderly], [1, 1 - p.illness_reduction])
        costs = illness.ravel() + self.fatality * np.repeat([p.life_value_young, p.life_value_elderly], 2)
        return PayoffParameters(1 / (1 + p.discount_rate), (costs[0], costs[2]), (costs[1], costs[3]))

    @cached_property
    def _scan(self) -> Array:
        return scan_forces(self.surface, self.payoffs)

    @cached_property
    def _grid(self) -> CostGrid:
        return cost_grid(self.surface, self.payoffs)

    @property
    def dose_cost(self) -> float:
        """Return the cost of one vaccination in dollars, at a cost multiplier of 1."""
        return DIRECT_COST + SIDE_EFFECTS * self.beliefs["vaccine_risk"]

    def vaccination_cost(self, multiplier: Any) -> Any:
        """Return the dollars that one vaccination costs, at a cost multiplier or an array of them."""
        return self.dose_cost * multiplier

    def private_prices(self, multiplier: Array) -> Array:
        """Return the dollars that the young and the elderly pay for a dose, net of subsidies."""
        subsidies = [self.params.subsidy_young, self.params.subsidy_elderly]
        return np.asarray(self.vaccination_cost(multiplier)[:, None] - subsidies)

    def equilibria(self, multiplier: Array, fixed: Array | None = None, shift: float = 0.0) -> Array:
        """Return every Nash equilibrium at each multiplier. `nash.find_equilibria` explains the rest."""
        prices = self.private_prices(multiplier)
        fixed = np.full_like(prices, np.nan) if fixed is None else fixed
        return find_equilibria(self.surface, self.payoffs, self._scan, prices, fixed, shift)

    def optima(self, multiplier: Array) -> Array:
        """Return the pair of coverages with the least social cost at each multiplier."""
        return find_optima(self.surface, self.payoffs, self._grid, self.vaccination_cost(multiplier))

    def years(self, coverage: Array) -> Array:
        """Return the `logs` of the periodic year at each coverage, interpolated from the table."""
        return interpolate_years(self.surface, np.ascontiguousarray(coverage))

    def exact_years(self, coverage: Array) -> Array:
        """Return the `logs` of the periodic year at each coverage, by integrating the model."""
        guesses = zip(coverage.tolist(), self.years(coverage), strict=True)
        return np.array([periodic_year(self.surface.seir, pair, guess) for pair, guess in guesses])

    def costs(self, multiplier: Array, coverage: Array, log_forces: Array) -> Array:
        """Return the social cost in dollars per person per year. Subsidies are transfers, so do not count."""
        prices, coverage = self.vaccination_cost(multiplier), np.ascontiguousarray(coverage)
        return mean_social_costs(self.surface, self.payoffs, prices, coverage, np.exp(log_forces))

    def outcomes(self, multiplier: Array, coverage: Array, years: Array) -> dict[str, Array]:
        """Return columns of coverage, and of yearly infections, deaths and dollars per million people."""
        cases = 1e6 * cases_by_group(self.surface.seir, np.ascontiguousarray(coverage), years)
        return {
            "young": coverage[:, 0],
            "elderly": coverage[:, 1],
            "infections_per_million": cases.sum(axis=1),
            "deaths_per_million": cases @ self.fatality,
            "cost_per_million": 1e6 * self.costs(multiplier, coverage, years[:, FORCE]),
        }


def believed_and_judged_games(params: InfluenzaParameters) -> tuple[Game, Game]:
    """Return the game that people believe they are in, and the one by which outcomes are judged."""
    believed = Game(params, params.beliefs(params.misperception))
    if params.judged_by == "perceived" or params.misperception == 0:
        return believed, believed
    return believed, Game(params, params.beliefs(0.0))
