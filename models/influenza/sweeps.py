"""Both strategies across vaccine costs, and society's cost across coverages."""

from collections.abc import Callable

import numpy as np

from ..core import Array, Table, Tables
from .game import GROUPS, Game, believed_and_judged_games
from .parameters import COST_MULTIPLIERS, InfluenzaParameters
from .surface import log_forces

MAP_YOUNG, MAP_ELDERLY = np.linspace(0, 1, 101), np.linspace(0, 1, 26)
# A curve gains a point wherever coverage moves further than this, or reaches 0% or 100%.
_LARGEST_MOVE = 0.04


def cost_sweep(params: InfluenzaParameters, costs: int = 61, refinements: int = 6) -> Table:
    """Return both strategies and their outcomes across the range of the cost multiplier.

    It starts from `costs` log-spaced points, and halves the steep intervals `refinements` times.
    """
    believed, judged = believed_and_judged_games(params)

    def strategies(exponent: Array) -> Array:
        pairs = believed.equilibria(10**exponent)
        count = np.isfinite(pairs[:, :, 0]).sum(axis=1)
        return np.column_stack((pairs[:, 0], judged.optima(10**exponent), count))

    low, high = np.log10(COST_MULTIPLIERS)
    exponent, rows = _sample_adaptively(strategies, np.linspace(low, high, costs), refinements)
    multiplier = 10**exponent
    nash, best = (
        judged.outcomes(multiplier, pair, judged.years(pair)) for pair in (rows[:, :2], rows[:, 2:4])
    )
    nash_is_cheaper = best["cost_per_million"] > nash["cost_per_million"]
    return {
        "cost_multiplier": multiplier,
        **{f"nash_{name}": values for name, values in nash.items()},
        **{f"optimum_{name}": np.where(nash_is_cheaper, nash[name], values) for name, values in best.items()},
        "equilibria": rows[:, 4].astype(int),
    }


def cost_map(params: InfluenzaParameters) -> Tables:
    """Return the social cost at every pair of coverages, and each group's equilibrium given the other's."""
    believed, judged = believed_and_judged_games(params)
    young, elderly = (axis.ravel() for axis in np.meshgrid(MAP_YOUNG, MAP_ELDERLY))
    coverage, multiplier = np.column_stack((young, elderly)), np.full(young.size, params.cost_multiplier)
    costs = judged.costs(multiplier, coverage, log_forces(judged.surface, coverage))
    responses = {f"{name}_response": _responses(believed, group) for group, name in enumerate(GROUPS)}
    return {"cost_map": {"young": young, "elderly": elderly, "cost_per_million": 1e6 * costs}, **responses}


def _responses(game: Game, group: int) -> Table:
    def respond(others: Array) -> Array:
        fixed = np.full((others.size, 2), np.nan)
        fixed[:, 1 - group] = others
        return game.equilibria(np.full(others.size, game.params.cost_multiplier), fixed)[:, 0]

    _, coverage = _sample_adaptively(respond, np.linspace(0, 1, 33), 5)
    return dict(zip(GROUPS, coverage.T, strict=True))


def _sample_adaptively(curves: Callable[[Array], Array], x: Array, rounds: int) -> tuple[Array, Array]:
    y = curves(x)
    for _ in range(rounds):
        bends = np.diff((y == 0) | (y == 1), axis=0)
        steep = np.flatnonzero((bends | (abs(np.diff(y, axis=0)) > _LARGEST_MOVE)).any(axis=1))
        middle = (x[steep] + x[steep + 1]) / 2
        x, y = np.concatenate((x, middle)), np.concatenate((y, curves(middle)))
        order = np.argsort(x)
        x, y = x[order], y[order]
    return x, y
