"""The Nash equilibrium, by following a smoothed complementarity problem as its smoothing shrinks.

The unknowns are each group's log hazard and its demand w, the share who want a dose. With g the gain from a
dose, in doses, an equilibrium has `w = clip(w + g, 0, 1)`. The clip is smoothed after Chen, Harker, Kanzow
and Smale. If demand exceeds the supply, a lottery serves the same share of it in every group.
"""

from math import exp, log, sqrt

import numpy as np

from ..core import Array, kernel
from .elimination import INNER, eliminate
from .final_size import attack_rate, solve_hazard

COLD_START, WARM_START, SHARPEST = 1e3, 1e-3, 1e-7
Game = tuple[Array, Array, Array, Array, Array, float, float]


@kernel(**INNER)
def _ramp(x: float, smoothing: float) -> tuple[float, float]:
    """Return a smooth `max(x, 0)` and its slope."""
    root = sqrt(x * x + 4 * smoothing * smoothing)
    value = (x + root) / 2 if x > 0 else 2 * smoothing * smoothing / (root - x)
    return value, value / root


@kernel(no_cfunc_wrapper=True)
def linearise(game: Game, state: Array, smoothing: float, system: Array) -> float:
    """Fill `system` with the Jacobian and the negated residuals, and return their sum of squares."""
    spread, susceptibility, people, harm, price, supply, imported = game
    size, total_demand = len(people), 0.0
    last = 2 * size
    for i in range(size):
        total_demand += people[i] * state[size + i]
    excess, excess_slope = _ramp(total_demand - supply, min(smoothing, 0.05) * supply)
    served = supply / (supply + excess) if supply < 1 else 1.0
    served_slope = -served * excess_slope / (supply + excess) if supply < 1 else 0.0
    force, crowding = np.empty(size), np.empty(size)
    for i in range(size):
        force[i], crowding[i] = imported, 0.0
    for j in range(size):
        hazard, demand = exp(state[j]), state[size + j]
        attack, slope, averted, averted_slope = attack_rate(hazard, susceptibility[j], served * demand)
        for i in range(size):
            force[i] += spread[i, j] * attack
            crowding[i] += spread[i, j] * averted * demand
            system[i, j] = -spread[i, j] * slope * hazard
            system[i, size + j] = spread[i, j] * averted * served
            system[size + i, j] = system[size + i, size + j] = 0.0
        unclipped = demand + harm[j] * averted - price[j]
        # The clip is taken from its nearer end, where it does not lose digits.
        low, low_slope = _ramp(min(unclipped, 1 - unclipped), smoothing)
        high, high_slope = _ramp(min(unclipped, 1 - unclipped) - 1, smoothing)
        system[size + j, last] = (low - high if unclipped < 0.5 else 1 - low + high) - demand
        system[size + j, j] = (high_slope - low_slope) * harm[j] * averted_slope * hazard
        system[size + j, size + j] = 1 - low_slope + high_slope
    squares = 0.0
    for i in range(size):
        for j in range(size):
            system[i, j] /= force[i]
            system[i, size + j] = (system[i, size + j] + crowding[i] * served_slope * people[j]) / force[i]
        system[i, i] += 1
        system[i, last] = log(force[i]) - state[i]
        squares += system[i, last] ** 2 + system[size + i, last] ** 2
    return squares


@kernel(**INNER)
def _newton(game: Game, state: Array, smoothing: float, tolerance: float) -> bool:
    """Move `state` to the smoothed equilibrium by damped Newton steps, and return whether it got there."""
    size = len(state)
    system, before, step = np.empty((size, size + 1)), np.empty(size), np.empty(size)
    squares = linearise(game, state, smoothing, system)
    for _ in range(25):
        if squares < tolerance * tolerance:
            return True
        eliminate(system, size, size + 1, 1.0)
        length = 1.0
        for i in range(size):
            before[i], step[i] = state[i], system[i, size]
            length = min(length, 3 / abs(step[i]))
        while True:
            for i in range(size):
                state[i] = before[i] + length * step[i]
            after = linearise(game, state, smoothing, system)
            if after < (1 - 1e-4 * length) * squares:
                break
            length /= 2
            if not length > 1e-5:
                return False
        squares = after
    return False


@kernel(no_cfunc_wrapper=True)
def follow_path(game: Game, demand: Array, smoothing: float) -> float:
    """Move `demand` towards an equilibrium, in place, and return the smallest smoothing that was solved.

    The equilibrium is reached if the result is `SHARPEST`. It is infinite if no smoothing was solved.

    Args:
        game: The next-generation matrix, the susceptibility after a dose, each group's share of the people,
            the harm of an infection and the price of a dose to each group (both as multiples of a dose's
            cost), the doses per person, and the imported hazard.
        demand: The share of each group that wants a dose.
        smoothing: The smoothing to start with.
    """
    spread, susceptibility, people, _harm, _price, supply, imported = game
    size, total_demand = len(demand), 0.0
    state, solved = np.empty(2 * size), np.empty(2 * size)
    coverage, safe_start = np.empty(size), np.empty(size)
    for i in range(size):
        total_demand += people[i] * demand[i]
    for i in range(size):
        coverage[i], safe_start[i] = demand[i] * supply / max(total_demand, supply), np.inf
    hazard = solve_hazard(spread, susceptibility, coverage, imported, safe_start)
    for i in range(size):
        solved[i], solved[size + i] = log(hazard[i]), demand[i]
    reached, shrink = np.inf, 0.1
    for _ in range(200):
        for i in range(2 * size):
            state[i] = solved[i]
        tolerance = 1e-12 if smoothing == SHARPEST else min(0.1 * smoothing, 1e-2)
        if _newton(game, state, smoothing, tolerance):
            state, solved, reached, shrink = solved, state, smoothing, max(shrink * shrink, 0.1)
        else:
            shrink = sqrt(shrink)
        if reached == SHARPEST or reached == np.inf or shrink > 0.97:
            break
        smoothing = max(reached * shrink, SHARPEST)
    for i in range(size):
        share = solved[size + i]
        demand[i] = 0.0 if share < 1e-9 else 1.0 if share > 1 - 1e-9 else share
    return reached
