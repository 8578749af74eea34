"""The game across cost ratios and R0, and the frontier between settling and cycling."""

import numpy as np

from ..core import Array, Table
from .game import Game
from .imitation import critical_imitation_rate, model_rates, steady_state_coverage
from .parameters import HIGHEST_COST_RATIO, LOWEST_COST_RATIO, R0_BOUNDS, ChildhoodParameters

MAP_R0, MAP_COST = np.geomspace(*R0_BOUNDS, 81), np.linspace(0, HIGHEST_COST_RATIO, 76)


def cost_at_price(params: ChildhoodParameters, price: Array) -> Array:
    """Return the actual cost ratio at which parents perceive this price, given their bias and the subsidy."""
    at_no_cost = params.perceived_price(0.0)
    return np.asarray((price - at_no_cost) / (params.perceived_price(1.0) - at_no_cost))


def cost_sweep(params: ChildhoodParameters) -> Table:
    """Return coverage, infections and social cost under both strategies, at each cost ratio."""
    costs = _refined_cost_ratios(params, np.linspace(0, HIGHEST_COST_RATIO, 76))
    game, table = Game.of(params, cost=costs), {"cost_ratio": costs}
    for name, coverage in (("nash", game.nash), ("optimum", game.optimum)):
        table[f"{name}_coverage"] = coverage
        table[f"{name}_infections"] = game.infections(coverage)
        table[f"{name}_cost"] = game.social_cost(coverage)
    return table


def coverage_map(params: ChildhoodParameters) -> Table:
    """Return the Nash and optimal coverages at each point of the grid of R0 and cost ratio."""
    r0, cost = (axis.ravel() for axis in np.meshgrid(MAP_R0, MAP_COST))
    game = Game.of(params, r0, cost)
    return {"r0": r0, "cost_ratio": cost, "nash_coverage": game.nash, "optimum_coverage": game.optimum}


def stability(params: ChildhoodParameters) -> Table:
    """Return, at each cost ratio, the steady-state coverage and the imitation rate above which it cycles."""
    costs = _refined_cost_ratios(params, np.geomspace(LOWEST_COST_RATIO, HIGHEST_COST_RATIO, 160))
    rates = model_rates(params, costs)
    return {
        "cost_ratio": costs,
        "resting_coverage": steady_state_coverage(rates),
        "critical_imitation_rate": critical_imitation_rate(rates),
    }


def _refined_cost_ratios(params: ChildhoodParameters, grid: Array) -> Array:
    """Return `grid` with more points where coverage is falling, and on both sides of every jump and bend."""
    everyone, nobody = Game.of(params).dose_value(np.array([1.0, 0.0]))
    falling = everyone + (nobody - everyone) * (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
    edges = np.r_[cost_at_price(params, np.array([0.0, everyone, nobody])), params.efficacy]
    costs = np.unique(np.r_[grid, cost_at_price(params, falling), edges - 1e-7, edges + 1e-7])
    return costs[(costs >= grid[0]) & (costs <= grid[-1])]
