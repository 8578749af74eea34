"""The final size of one epidemic among age groups, some of whose people have had a leaky vaccine.

With the next-generation matrix K, coverage p and a vaccinated person's susceptibility s, the season's
hazard L solves `L = imported + K [(1 - p)(1 - exp(-L)) + p (1 - exp(-s L))]`.
"""

from math import expm1

import numpy as np

from ..core import Array, kernel
from .elimination import INNER, eliminate

# The hazard of infection from outside, which makes the root unique and smooth in the coverage.
IMPORTED = 1e-5


@kernel(**INNER)
def attack_rate(hazard: float, susceptibility: float, coverage: float) -> tuple[float, float, float, float]:
    """Return a group's attack rate and the risk that a dose averts, each followed by its slope in hazard."""
    unvaccinated, vaccinated = -expm1(-hazard), -expm1(-susceptibility * hazard)
    averted, averted_slope = unvaccinated - vaccinated, 1 - unvaccinated - susceptibility * (1 - vaccinated)
    return (
        unvaccinated - coverage * averted,
        1 - unvaccinated - coverage * averted_slope,
        averted,
        averted_slope,
    )


def risk_averted(hazard: Array, susceptibility: Array | float) -> Array:
    """Return how far a dose lowers a person's own chance of infection, for arrays of groups."""
    return np.asarray(np.expm1(-susceptibility * hazard) - np.expm1(-hazard))


def attack_rates(hazard: Array, susceptibility: Array | float, coverage: Array) -> Array:
    """Return the share of each group that is infected. The kernels use `attack_rate`, for one group."""
    return np.asarray(-np.expm1(-hazard) - coverage * risk_averted(hazard, susceptibility))


@kernel(no_cfunc_wrapper=True)
def solve_hazard(
    spread: Array, susceptibility: Array, coverage: Array, imported: float, start: Array
) -> Array:
    """Return each group's hazard, by Newton's method from `start`. An infinite start is always safe.

    The equation is concave, so a step from any point at which the epidemic is already shrinking lands above
    the root, and later steps fall to it. From any other point the search begins again at a higher one.
    """
    size = len(coverage)
    hazard, ceiling, system = np.empty(size), np.empty(size), np.empty((size, size + 1))
    for i in range(size):
        ceiling[i] = imported
        for j in range(size):
            ceiling[i] += spread[i, j]
        hazard[i] = min(start[i], ceiling[i])
    for _ in range(200):
        for i in range(size):
            system[i, size] = imported - hazard[i]
        for j in range(size):
            attack, slope, _averted, _slope = attack_rate(hazard[j], susceptibility[j], coverage[j])
            for i in range(size):
                system[i, j] = -spread[i, j] * slope
                system[i, size] += spread[i, j] * attack
            system[j, j] += 1
        shrinking, change = eliminate(system, size, size + 1, 0.0) == size, 0.0
        for i in range(size):
            step = system[i, size] if shrinking else 3 * hazard[i] + 0.01 * ceiling[i]
            change = max(change, abs(step) / (hazard[i] + 1e-12))
            hazard[i] = max(min(hazard[i] + step, ceiling[i]), imported)
        # The error after a step is about the square of the step.
        if change < 1e-7:
            break
    return hazard


def final_hazard(spread: Array, susceptibility: Array, coverage: Array, imported: float = IMPORTED) -> Array:
    """Return the season's hazard for an unvaccinated person in each group.

    Args:
        spread: The next-generation matrix, scaled so that row i sums the hazard on group i.
        susceptibility: What a dose multiplies the hazard by, in each group.
        coverage: The share of each group that is vaccinated.
        imported: The hazard from outside.

    Example:
        >>> hazard = final_hazard(np.array([[1.5]]), np.ones(1), np.zeros(1), imported=0.0)
        >>> round(float(1 - np.exp(-hazard[0])), 5)
        0.58281
    """
    return solve_hazard(spread, susceptibility, coverage, imported, np.full(len(coverage), np.inf))
