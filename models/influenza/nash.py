"""Every Nash equilibrium, as the roots of one equation.

People's choices depend only on the year's force of infection, and their choices determine that force. So an
equilibrium is a force that leads back to itself. If a group's response jumps from 0% to 100% at the root, the
group is indifferent, and its coverage is the one that keeps the force at the root.
"""

from math import exp, isnan

import numpy as np

from ..core import Array, kernel
from .dynamics import Pair
from .periodic import FORCE
from .surface import Surface, log_force
from .utility import PayoffParameters, best_response, personal_cost_terms

MOST_EQUILIBRIA = 9
_SCAN = 120
_BISECTIONS = 32


@kernel
def _terms(
    surface: Surface, payoffs: PayoffParameters, log_hazard: float
) -> tuple[float, float, float, float]:
    _, young_benefit, young_carry = personal_cost_terms(surface.seir, payoffs, 0, exp(log_hazard))
    _, elderly_benefit, elderly_carry = personal_cost_terms(surface.seir, payoffs, 1, exp(log_hazard))
    return young_benefit, young_carry, elderly_benefit, elderly_carry


@kernel
def _response(terms: tuple[float, float, float, float], prices: Pair, fixed: Pair) -> Pair:
    young = best_response(terms[0], terms[1], prices[0]) if isnan(fixed[0]) else fixed[0]
    return young, best_response(terms[2], terms[3], prices[1]) if isnan(fixed[1]) else fixed[1]


@kernel
def _fill_terms(surface: Surface, payoffs: PayoffParameters, scan: Array) -> None:
    for row in scan:
        row[1], row[2], row[3], row[4] = _terms(surface, payoffs, row[0])


def scan_forces(surface: Surface, payoffs: PayoffParameters) -> Array:
    """Return the grid of log forces of infection on which equilibria are bracketed.

    Rows run from above the highest possible force to below the lowest. Each holds the log force, then
    `benefit` and `carry` (see `utility`) of the young and of the elderly.

    Half of the rows are evenly spaced in the force itself, not in its logarithm. Several equilibria occur
    where a dose loses value, and that happens only where nearly everyone is infected.
    """
    low, high = surface.logs[FORCE].min() - 0.1, surface.logs[FORCE].max() + 0.1
    share = np.arange(_SCAN + 1) / _SCAN
    scan = np.empty((2 * _SCAN, 5))
    even = np.log(exp(low) + share[1:-1] * (exp(high) - exp(low)))
    scan[:, 0] = np.sort(np.concatenate((low + share * (high - low), even)))[::-1]
    _fill_terms(surface, payoffs, scan)
    return scan


@kernel(_nrt=False)
def _bisect_equilibrium(
    surface: Surface,
    payoffs: PayoffParameters,
    prices: Pair,
    fixed: Pair,
    shift: float,
    below: float,
    above: float,
) -> Pair:
    """Return the equilibrium coverages between two log forces, by bisection.

    The best response to `below` produces a lower force than `below`, and that to `above` a higher one.
    """
    for _ in range(_BISECTIONS):
        middle = (below + above) / 2
        young, elderly = _response(_terms(surface, payoffs, middle), prices, fixed)
        rises = log_force(surface, young, elderly) + shift > middle
        below, above = (below, middle) if rises else (middle, above)
    falling = _response(_terms(surface, payoffs, below), prices, fixed)
    rising = _response(_terms(surface, payoffs, above), prices, fixed)
    for _ in range(_BISECTIONS + 8):
        mixed = (falling[0] + rising[0]) / 2, (falling[1] + rising[1]) / 2
        if abs(falling[0] - rising[0]) + abs(falling[1] - rising[1]) < 1e-11:
            break
        rises = log_force(surface, mixed[0], mixed[1]) + shift > below
        falling, rising = (falling, mixed) if rises else (mixed, rising)
    return mixed


@kernel
def find_equilibria(
    surface: Surface, payoffs: PayoffParameters, scan: Array, prices: Array, fixed: Array, shift: float
) -> Array:
    """Return all equilibria: `pairs[row, n]` is the nth pair of coverages at that row of `prices`, or NaN.

    They come in order of falling force. So the first is the one that is reached if nobody is vaccinated at
    the start, and every second one is unstable.

    Args:
        scan: The grid from `scan_forces`.
        prices: What the young and the elderly pay for a dose, with a row for each case.
        fixed: For each case, the coverage that each group must keep, or NaN if the group is free to choose.
        shift: A correction that is added to the surface's log force.
    """
    pairs = np.full((len(prices), MOST_EQUILIBRIA, 2), np.nan)
    for row in range(len(prices)):
        price, row_fixed = (prices[row, 0], prices[row, 1]), (fixed[row, 0], fixed[row, 1])
        count, rose_before, last, response_log_force = 0, False, (-1.0, -1.0), 0.0
        for n in range(len(scan)):
            response = _response((scan[n, 1], scan[n, 2], scan[n, 3], scan[n, 4]), price, row_fixed)
            if response[0] != last[0] or response[1] != last[1]:
                last, response_log_force = response, log_force(surface, response[0], response[1]) + shift
            rises = response_log_force > scan[n, 0]
            if rises != rose_before and count < MOST_EQUILIBRIA:
                below, above = (scan[n - 1, 0], scan[n, 0]) if rises else (scan[n, 0], scan[n - 1, 0])
                pair = _bisect_equilibrium(surface, payoffs, price, row_fixed, shift, below, above)
                pairs[row, count, 0], pairs[row, count, 1] = pair
                count += 1
            rose_before = rises
    return pairs
