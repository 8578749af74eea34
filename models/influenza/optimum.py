"""The coverages that cost society least.

The cost is not convex: there are valleys at the elimination threshold and in the corners. So the search
starts from every local minimum of a grid over all coverages, and the results are compared.
"""

from math import exp
from typing import NamedTuple

import numpy as np

from ..core import Array, kernel
from .dynamics import Pair
from .periodic import FORCE
from .surface import Surface, coverage_at, interpolate
from .utility import PayoffParameters, mean_infection_cost

_TILTS = 9
_FINEST = 2.0**-15


class CostGrid(NamedTuple):
    """Doses and the cost of infections per person, indexed `[level, tilt]` as in `surface`.

    Neither depends on a dose's price, so one grid serves every price.
    """

    levels: Array
    doses: Array
    harm: Array


@kernel(_nrt=False)
def _doses_and_harm(surface: Surface, payoffs: PayoffParameters, level: float, tilt: float) -> Pair:
    seir = surface.seir
    young, elderly = coverage_at(seir.waning, surface.weight, level, tilt)
    force = exp(interpolate(surface, FORCE, level, tilt))
    doses = seir.share[0] * young + seir.share[1] * elderly
    return doses, mean_infection_cost(seir, payoffs, force, young, elderly)


@kernel
def _fill_grid(surface: Surface, payoffs: PayoffParameters, grid: CostGrid) -> None:
    for row in range(grid.levels.size):
        for column in range(_TILTS):
            pair = _doses_and_harm(surface, payoffs, grid.levels[row], column / (_TILTS - 1))
            grid.doses[row, column], grid.harm[row, column] = pair


def cost_grid(surface: Surface, payoffs: PayoffParameters) -> CostGrid:
    """Evaluate doses and infection costs at the surface's levels and midway between them."""
    levels = np.unique(np.concatenate((surface.levels, (surface.levels[1:] + surface.levels[:-1]) / 2)))
    grid = CostGrid(levels, np.empty((levels.size, _TILTS)), np.empty((levels.size, _TILTS)))
    _fill_grid(surface, payoffs, grid)
    return grid


@kernel(_nrt=False)
def _compass_search(
    surface: Surface,
    payoffs: PayoffParameters,
    price: float,
    start: tuple[float, float, float],
    stride: float,
) -> tuple[float, float, float]:
    """Return the local minimum below `start`, both as (cost, level, tilt).

    Compass search needs no gradient, so it copes with the edges and bends of the square of coverages.
    """
    best, scale = start, 0.5
    for _ in range(3000):
        moved = False
        for along, across in ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)):
            level = min(max(best[1] + along * scale * stride, 0.0), 1.0)
            tilt = min(max(best[2] + across * scale / (_TILTS - 1), 0.0), 1.0)
            if level != best[1] or tilt != best[2]:
                doses, harm = _doses_and_harm(surface, payoffs, level, tilt)
                if price * doses + harm < best[0]:
                    best, moved = (price * doses + harm, level, tilt), True
        if not moved:
            scale /= 2
            if scale < _FINEST:
                break
    return best


@kernel(_nrt=False)
def _may_hold_best(cost: Array, row: int, column: int, best: float) -> bool:
    """Return whether a grid point is a local minimum whose refined cost could lie below `best`."""
    here, last = cost[row, column], len(cost) - 1
    before, after = cost[max(row - 1, 0), column], cost[min(row + 1, last), column]
    if here > min(before, after):
        return False
    left, right = cost[row, max(column - 1, 0)], cost[row, min(column + 1, _TILTS - 1)]
    # The first and last levels are single points, the same at every tilt.
    if 0 < column < _TILTS - 1 and (row == 0 or row == last or here > min(left, right)):
        return False
    return here - 2 * (max(before, after, left, right) - here) <= best


@kernel
def find_optima(surface: Surface, payoffs: PayoffParameters, grid: CostGrid, prices: Array) -> Array:
    """Return the pair of coverages with the least social cost at each price of a dose, in dollars."""
    pairs, cost, levels = np.empty((prices.size, 2)), np.empty_like(grid.harm), grid.levels
    for n in range(prices.size):
        best = (np.inf, 0.0, 0.0)
        for row in range(levels.size):
            for column in range(_TILTS):
                cost[row, column] = prices[n] * grid.doses[row, column] + grid.harm[row, column]
                if cost[row, column] < best[0]:
                    best = (cost[row, column], levels[row], column / (_TILTS - 1))
        for row in range(levels.size):
            for column in range(_TILTS):
                if _may_hold_best(cost, row, column, best[0]):
                    stride = (levels[min(row + 1, levels.size - 1)] - levels[max(row - 1, 0)]) / 2
                    start = (cost[row, column], levels[row], column / (_TILTS - 1))
                    minimum = _compass_search(surface, payoffs, prices[n], start, stride)
                    # Rounding must not move the answer off a corner.
                    best = minimum if minimum[0] < best[0] * (1 - 1e-12) else best
        pairs[n, 0], pairs[n, 1] = coverage_at(surface.seir.waning, surface.weight, best[1], best[2])
    return pairs


@kernel
def mean_social_costs(
    surface: Surface, payoffs: PayoffParameters, prices: Array, coverage: Array, forces: Array
) -> Array:
    """Return dollars per person per year for each row of `coverage`, at its price and force of infection."""
    seir, costs = surface.seir, np.empty(len(coverage))
    for n in range(len(coverage)):
        young, elderly = coverage[n, 0], coverage[n, 1]
        doses = seir.share[0] * young + seir.share[1] * elderly
        costs[n] = prices[n] * doses + mean_infection_cost(seir, payoffs, forces[n], young, elderly)
    return costs
