"""Free choice: the equilibrium of a season, and the regret that shows how exact it is."""

from dataclasses import dataclass

import numpy as np

from ..core import Array
from .final_size import IMPORTED
from .nash import COLD_START, SHARPEST, WARM_START, follow_path
from .season import Season

REGRET_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Equilibrium:
    """What people choose.

    Attributes:
        demand: The share of each group that wants a dose.
        coverage: The share that gets one: the demand, cut in proportion if doses are short.
        regret: The most that anyone gains by switching, over the cost of a dose.
    """

    demand: Array
    coverage: Array
    regret: float


def rationed(season: Season, demand: Array) -> Array:
    """Return the coverage when everyone who wants a dose has the same chance of one."""
    total_demand = season.shares @ demand
    return demand * (season.supply / total_demand) if total_demand > season.supply else demand


def gains(season: Season, subsidies: Array, coverage: Array) -> Array:
    """Return what a person in each group gains from a dose, as a multiple of its cost, at this coverage."""
    return season.gains_at(season.hazard(coverage), subsidies)


def certified(season: Season, subsidies: Array, demand: Array) -> Equilibrium:
    """Return a demand with its coverage and its regret."""
    coverage = rationed(season, demand)
    gain = gains(season, subsidies, coverage)
    return Equilibrium(demand, coverage, float((np.maximum(gain, 0) - demand * gain).max()))


def equilibrium(season: Season, subsidies: Array, near: Array | None = None) -> Equilibrium:
    """Return a Nash equilibrium.

    Args:
        season: The season that people expect.
        subsidies: What each group is paid for a dose.
        near: The demand in a similar season. The search starts there first.
    """
    if season.supply == 0:
        gain = gains(season, subsidies, np.zeros(len(subsidies)))
        return certified(season, subsidies, np.heaviside(gain, 0))
    harm, price = season.harm_in_doses, season.price_in_doses(subsidies)
    game = (season.spread, season.susceptibility, season.shares, harm, price, season.supply, IMPORTED)
    if near is not None and follow_path(game, demand := near.copy(), WARM_START) == SHARPEST:
        return certified(season, subsidies, demand)
    demand = np.full(len(subsidies), 0.5)
    reached = follow_path(game, demand, COLD_START)
    # Where a dose is worth less as the hazard rises, the path can fold. People then drift to another branch.
    for _ in range(12):
        if reached == SHARPEST:
            break
        reached = min(reached, COLD_START)
        demand = _drift(season, subsidies, demand)
        for smoothing in (reached / 2, reached / 10, WARM_START):
            if (retried := follow_path(game, demand, max(smoothing, SHARPEST))) < np.inf:
                reached = retried
                break
    return certified(season, subsidies, demand)


def _drift(season: Season, subsidies: Array, demand: Array) -> Array:
    """Return the demand after people have moved towards their best choices, in ever smaller steps."""
    for step in range(150):
        gain = gains(season, subsidies, rationed(season, demand))
        demand = np.clip(demand + np.tanh(20 * gain) * 2 / (10 + step), 0, 1)
    return demand


def other_equilibria(season: Season, subsidies: Array, first: Equilibrium) -> list[Equilibrium]:
    """Return any equilibria other than `first`, by searching from 0% and from 100% demand.

    The search runs only where one person's dose may make another person's dose more useful. That can happen
    if the hazard can pass the level at which a dose averts most risk. It can also happen in a lottery, where
    one group may win doses that would have gone to a group that spreads flu more.
    """
    if season.supply == 1 and (season.hazard(np.zeros(len(subsidies))) < season.peak_hazard).all():
        return []
    known = [first]
    for share in (0.0, 1.0):
        demand = np.full(len(subsidies), share)
        for _ in range(4):
            demand = (demand + (gains(season, subsidies, rationed(season, demand)) > 0)) / 2
        other = equilibrium(season, subsidies, demand)
        if other.regret < REGRET_TOLERANCE and all(
            season.shares @ abs(other.coverage - earlier.coverage) > 0.01 for earlier in known
        ):
            known.append(other)
    return known[1:]
