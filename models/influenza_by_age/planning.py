"""A planner's allocations: the best that a search from several starts finds, and two rules of thumb."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..core import Array
from .ages import ELDERLY
from .final_size import IMPORTED
from .optimum import descend
from .season import Season

GAP_TOLERANCE = 1e-4
# A dose is cheap if it costs less than this share of the harm per person with no vaccine.
CHEAP = 0.3


@dataclass(frozen=True)
class Allocation:
    """A local optimum: its `coverage`, the objective per person as `loss`, and the loss's `gradient`."""

    coverage: Array
    loss: float
    gradient: Array


def equal_shares(season: Season, doses: float) -> Array:
    """Return the same coverage at every age, from `doses` per person."""
    return np.full(len(season.shares), float(doses))


def elderly_first(season: Season, doses: float) -> Array:
    """Return the coverage if `doses` per person go evenly to ages 65 and over, and then to the rest."""
    elderly = season.shares[ELDERLY].sum()
    return np.clip(np.where(ELDERLY, doses / elderly, (doses - elderly) / (1 - elderly)), 0, 1)


def by_priority(shares: Array, priority: Array, doses: float) -> Array:
    """Return the coverage if `doses` per person fill the groups in turn, the highest `priority` first."""
    order = np.argsort(-priority, kind="stable")
    coverage = np.empty(len(shares))
    coverage[order] = np.clip((doses - np.cumsum(shares[order])) / shares[order] + 1, 0, 1)
    return coverage


def starts(season: Season, objective: str) -> Iterator[Array]:
    """Yield the coverages from which the search begins.

    The four starts vaccinate the most infected groups first, the groups that gain most first, all groups
    equally, and nobody. Where doses cost money, the first three use only about as many as herd immunity
    needs. Where doses are expensive, a descent can go past the herd immunity threshold and end with nobody
    vaccinated. So the first start is improved beforehand, at a lower cost.
    """
    nobody = np.zeros(len(season.shares))
    hazard, doses = season.hazard(nobody), season.supply
    if objective == "cost":
        doses = min(doses, max(1 - 1 / season.r0, 0.01) / (1 - float(season.shares @ season.susceptibility)))
    spreaders = by_priority(season.shares, hazard, doses)
    cheap = -CHEAP * float(season.shares * season.harms["cost"] @ np.expm1(-hazard))
    if objective == "cost" and season.dose_cost > cheap:
        spreaders = best_from(season.changed(dose_cost=cheap), objective, [spreaders]).coverage
    yield spreaders
    yield by_priority(season.shares, season.harms[objective] * season.risk_averted(hazard), doses)
    yield equal_shares(season, doses)
    yield nobody


def best_from(season: Season, objective: str, coverages: Iterable[Array]) -> Allocation:
    """Return the best of the local optima that descents reach from `coverages`, each within the supply."""
    cost = season.dose_cost if objective == "cost" else 0.0
    harm, optima = season.harms[objective], []
    problem = (season.spread, season.susceptibility, season.shares, harm, cost, season.supply, IMPORTED)
    for start in coverages:
        coverage, gradient = start.copy(), np.empty(len(start))
        optima.append(Allocation(coverage, descend(problem, coverage, gradient), gradient))
    return min(optima, key=lambda allocation: allocation.loss)


def best_found(season: Season, objective: str, rivals: Iterable[Array] = ()) -> Allocation:
    """Return the best allocation found. It is at least as good as each of the `rivals`."""
    best = best_from(season, objective, starts(season, objective))
    for rival in rivals:
        if season.outcomes(rival)[objective] < best.loss:
            best = best_from(season, objective, [rival])
    return best


def first_order_gap(season: Season, allocation: Allocation) -> float:
    """Return the most that any other allocation gains to first order, over the loss. At an optimum, 0."""
    useful = min(season.supply, season.shares[allocation.gradient < 0].sum())
    steepest = by_priority(season.shares, -allocation.gradient / season.shares, useful)
    return max(float(allocation.gradient @ (allocation.coverage - steepest)) / allocation.loss, 0.0)
