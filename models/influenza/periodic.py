"""The year that repeats itself, by Newton's method on log E, log I and the log of the force.

Simulating year after year would not find it. The periodic year is often unstable, and the simulation then
alternates between large and small seasons.
"""

from math import log

import numpy as np

from ..core import Array, kernel
from .dynamics import LANES, ROWS, Epidemiology, integrate_rk4, write_initial_state

UNKNOWNS = 5
FORCE = 4
# Each point takes one lane for itself and one for each finite difference.
BATCH = LANES // (UNKNOWNS + 1)
_ROW_OF = (2, 3, 6, 7, 8)
_DIFFERENCE = 1e-6
# Convergence is quadratic, so the error after a last step this small is about its square.
_LAST_STEP = 2e-4
_LONGEST_STEP = 2.0


class PeriodicOrbitError(ArithmeticError):
    """Raised when the solver finds no periodic year."""


@kernel
def _linearise(seir: Epidemiology, rates: Array, coverage: Array, logs: Array, systems: Array) -> None:
    """Fill `systems[point]` with the Jacobian of (end of year - start), and minus that residual beside it."""
    lanes, perturbed, width = np.zeros(ROWS * LANES), np.empty(UNKNOWNS), UNKNOWNS + 1
    for point in range(len(logs)):
        for column in range(width):
            for k in range(UNKNOWNS):
                perturbed[k] = logs[point, k] + _DIFFERENCE * (k == column)
            write_initial_state(
                seir, coverage[point, 0], coverage[point, 1], perturbed, lanes, width * point + column
            )
    integrate_rk4(seir, rates, lanes, (width * len(logs) + 7) // 8 * 8, 0, seir.steps)
    for point in range(len(logs)):
        for k in range(UNKNOWNS):
            first = _ROW_OF[k] * LANES + width * point
            end = lanes[first + UNKNOWNS]
            for column in range(UNKNOWNS):
                systems[point, k, column] = (lanes[first + column] / end - 1) / _DIFFERENCE - (k == column)
            systems[point, k, UNKNOWNS] = logs[point, k] - log(end)


@kernel
def _gauss_jordan(system: Array, solution: Array) -> float:
    """Solve the augmented `system` into `solution` with pivoting, and return its largest absolute entry.

    At this size a call to LAPACK takes longer than the work, and it would raise an error where we want NaN.
    """
    for k in range(UNKNOWNS):
        pivot = k
        for row in range(k + 1, UNKNOWNS):
            if abs(system[row, k]) > abs(system[pivot, k]):
                pivot = row
        for column in range(k, UNKNOWNS + 1):
            system[k, column], system[pivot, column] = system[pivot, column], system[k, column]
        for row in range(UNKNOWNS):
            factor = system[row, k] / system[k, k] * (row != k)
            for column in range(k, UNKNOWNS + 1):
                system[row, column] -= factor * system[k, column]
    largest = 0.0
    for k in range(UNKNOWNS):
        solution[k] = system[k, UNKNOWNS] / system[k, k]
        if not abs(solution[k]) <= largest:
            largest = abs(solution[k])
    return largest


@kernel
def refine_periodic_orbit(
    seir: Epidemiology, rates: Array, coverage: Array, logs: Array, iterations: int
) -> bool:
    """Refine each row of `logs`, in place, to the periodic year at its row of `coverage`.

    `rates` comes from `seasonal_transmission`. Returns whether every row converged within `iterations` Newton
    steps.
    """
    for first in range(0, len(logs), BATCH):
        trial = logs[first : first + BATCH]
        count = len(trial)
        systems, step = np.empty((count, UNKNOWNS, UNKNOWNS + 1)), np.zeros((count, UNKNOWNS))
        best_residual, size = np.full(count, np.inf), np.full(count, np.inf)
        unconverged = count
        for _ in range(iterations):
            _linearise(seir, rates, coverage[first : first + BATCH], trial, systems)
            for point in range(count):
                if size[point] < _LAST_STEP:
                    continue
                residual = 0.0
                for k in range(UNKNOWNS):
                    residual += systems[point, k, UNKNOWNS] ** 2
                if residual < best_residual[point]:
                    best_residual[point], size[point] = residual, _gauss_jordan(systems[point], step[point])
                    unconverged -= size[point] < _LAST_STEP
                    scale, direction = min(1.0, _LONGEST_STEP / size[point]), 1.0
                else:  # The last step made things worse: take half of it back.
                    scale, direction = 0.5, -1.0
                for k in range(UNKNOWNS):
                    step[point, k] *= scale
                    trial[point, k] += direction * step[point, k]
            if not unconverged:
                break
        if unconverged:
            return False
    return True
