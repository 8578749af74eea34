"""The periodic year at every pair of coverages, in a table that serves every cost without integrating again.

The force falls a thousandfold across the elimination threshold, and hardly changes along it. So the table's
coordinates follow the threshold: `level` is the share of all possible protection that the coverages give
(0 to 1), and `tilt` runs from giving it to the young first (0) to the elderly first (1). Levels are spaced
as finely as the force requires; tilts are a few Chebyshev points.
"""

from math import ceil, exp
from typing import NamedTuple

import numpy as np

from ..core import Array, kernel
from .dynamics import Epidemiology, Pair, cases_per_year, seasonal_transmission
from .periodic import BATCH, FORCE, UNKNOWNS, PeriodicOrbitError, refine_periodic_orbit

_MOST_LEVELS = 600
_STENCIL = 6
# How far a new level's log force may lie from its extrapolation, by the number of levels that this uses.
_ALLOWED_ERROR = (0.0, 0.15, 0.03, 0.01, 0.005)


class Surface(NamedTuple):
    """A table of periodic years over all coverages.

    Attributes:
        seir: The calibrated constants.
        weight: The young's share of all possible protection.
        levels: The level of each row. The coordinates bend where one group is fully vaccinated and the other
            is not vaccinated at all, so those two levels appear twice.
        tilts: The tilt of each column.
        pieces: The first row of each of the three smooth stretches, and then the number of rows.
        logs: The years, as `logs[unknown, level, tilt]`.
    """

    seir: Epidemiology
    weight: float
    levels: Array
    tilts: Array
    pieces: tuple[int, int, int, int]
    logs: Array


@kernel
def _tilt_range(weight: float, level: float) -> Pair:
    return max(0.0, (level - weight) / (1 - weight)), min(1.0, level / (1 - weight))


@kernel
def _coverage(waning: float, protected: float) -> float:
    """Return the yearly coverage that keeps the share `protected` vaccinated.

    The ends are snapped to 0 and 1, so that rounding errors cannot hide 0% or 100%.
    """
    if protected < 1e-11:
        return 0.0
    return 1.0 if protected > 1 - 1e-11 else waning * protected / (1 - (1 - waning) * protected)


@kernel
def coverage_at(waning: float, weight: float, level: float, tilt: float) -> Pair:
    """Return the coverages of the young and the elderly at a level and tilt."""
    least, most = _tilt_range(weight, level)
    elderly = least + tilt * (most - least)
    return _coverage(waning, (level - (1 - weight) * elderly) / weight), _coverage(waning, elderly)


@kernel
def level_and_tilt(surface: Surface, young: float, elderly: float) -> Pair:
    """Return the table's coordinates for a pair of coverages. This is the inverse of `coverage_at`."""
    waning, weight = surface.seir.waning, surface.weight
    young, elderly = young / (waning + (1 - waning) * young), elderly / (waning + (1 - waning) * elderly)
    level = weight * young + (1 - weight) * elderly
    least, most = _tilt_range(weight, level)
    return level, min(max((elderly - least) / (most - least), 0.0), 1.0) if most > least else 0.0


@kernel(forceinline=True)
def _lagrange(nodes: Array, first: int, last: int, node: int, at: float) -> float:
    above = below = 1.0
    for other in range(first, last):
        if other != node:
            above *= at - nodes[other]
            below *= nodes[node] - nodes[other]
    return above / below


@kernel(_nrt=False)
def interpolate(surface: Surface, unknown: int, level: float, tilt: float) -> float:
    """Interpolate entry `unknown` of `logs`, by polynomials through the nearest levels and all tilts."""
    levels, tilts, pieces = surface.levels, surface.tilts, surface.pieces
    piece = int(level > levels[pieces[1] - 1]) + int(level > levels[pieces[2] - 1])
    low, high = pieces[piece], pieces[piece + 1] - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if levels[middle] <= level else (low, middle)
    first = max(min(high - _STENCIL // 2, pieces[piece + 1] - _STENCIL), pieces[piece])
    last = min(first + _STENCIL, pieces[piece + 1])
    value = 0.0
    if tilt == 0 or tilt == 1:
        for row in range(first, last):
            value += _lagrange(levels, first, last, row, level) * surface.logs[unknown, row, -int(tilt)]
        return value
    for row in range(first, last):
        # The barycentric formula for Chebyshev points.
        above = below = 0.0
        for column in range(tilts.size):
            term = (1 - 2 * (column % 2)) / (tilt - tilts[column] + 1e-100)
            term *= 0.5 if column == 0 or column == tilts.size - 1 else 1.0
            above, below = above + term * surface.logs[unknown, row, column], below + term
        value += _lagrange(levels, first, last, row, level) * above / below
    return value


@kernel(_nrt=False)
def log_force(surface: Surface, young: float, elderly: float) -> float:
    """Return the log of the year's force of infection at a pair of coverages, by interpolation."""
    level, tilt = level_and_tilt(surface, young, elderly)
    return interpolate(surface, FORCE, level, tilt)


@kernel
def log_forces(surface: Surface, coverage: Array) -> Array:
    """Return `log_force` for each row of `coverage`."""
    logs = np.empty(len(coverage))
    for n in range(len(coverage)):
        logs[n] = log_force(surface, coverage[n, 0], coverage[n, 1])
    return logs


@kernel
def interpolate_years(surface: Surface, coverage: Array) -> Array:
    """Return the `logs` of the periodic year at each row of `coverage`."""
    logs = np.empty((len(coverage), UNKNOWNS))
    for n in range(len(coverage)):
        level, tilt = level_and_tilt(surface, coverage[n, 0], coverage[n, 1])
        for unknown in range(UNKNOWNS):
            logs[n, unknown] = interpolate(surface, unknown, level, tilt)
    return logs


@kernel
def cases_by_group(seir: Epidemiology, coverage: Array, logs: Array) -> Array:
    """Return the shares of all people infected in a year, for each row of `coverage` and `logs`.

    The columns are the young unvaccinated, the young vaccinated, and the elderly likewise.
    """
    cases = np.empty((len(coverage), 4))
    for n in range(len(coverage)):
        for group in range(2):
            ill = exp(logs[n, 2 * group]) + exp(logs[n, 2 * group + 1])
            pair = cases_per_year(seir, group, coverage[n, group], exp(logs[n, FORCE]), ill)
            cases[n, 2 * group], cases[n, 2 * group + 1] = pair
    return cases


@kernel
def _extrapolate(levels: Array, logs: Array, first: int, row: int, guess: Array) -> None:
    guess.fill(0.0)
    for earlier in range(first, row):
        factor = _lagrange(levels, first, row, earlier, levels[row])
        for column in range(len(guess)):
            for unknown in range(UNKNOWNS):
                guess[column, unknown] += factor * logs[earlier, column, unknown]


@kernel
def fill_levels(
    seir: Epidemiology, weight: float, tilts: Array, levels: Array, logs: Array, row: int, end: float
) -> int:
    """Fill `levels` and `logs` after `row` up to the level `end`, by numerical continuation.

    Returns the last row filled, or -1 if the periodic orbit is lost.

    Each level starts from the extrapolation of those before it, whose error sets the next stride.
    """
    rates, coverage = seasonal_transmission(seir), np.empty((tilts.size, 2))
    guess = np.empty((tilts.size, UNKNOWNS))
    start, longest = row, (end - levels[row]) / (_STENCIL - 1)
    stride = min(longest, 0.02)
    while levels[row] < end:
        if row + 3 >= len(levels) or stride < 1e-7 * longest:
            return -1
        strides = ceil((end - levels[row]) / stride - 1e-9)
        stride = (end - levels[row]) / max(strides, 1)
        levels[row + 1] = levels[row] + stride if strides > 1 else end
        order = min(row + 1 - start, len(_ALLOWED_ERROR) - 1)
        _extrapolate(levels, logs, row + 1 - order, row + 1, guess)
        _extrapolate(levels, logs, row + 1 - order, row + 1, logs[row + 1])
        for column in range(tilts.size):
            pair = coverage_at(seir.waning, weight, levels[row + 1], tilts[column])
            coverage[column, 0], coverage[column, 1] = pair
        if not refine_periodic_orbit(seir, rates, coverage, logs[row + 1], 12):
            stride /= 3
            continue
        error = 1e-9
        for column in range(tilts.size):
            error = max(error, abs(logs[row + 1, column, FORCE] - guess[column, FORCE]))
        row += error < 2.5 * _ALLOWED_ERROR[order]
        stride = min(stride * min(max((_ALLOWED_ERROR[order] / error) ** (1 / order), 0.2), 1.7), longest)
    return row


def tabulate_surface(seir: Epidemiology, weight: float, unvaccinated: Array) -> Surface:
    """Build the whole table, from the `logs` of the year in which nobody is vaccinated."""
    tilts = (1 - np.cos(np.linspace(0, np.pi, BATCH))) / 2
    levels, logs = np.zeros(_MOST_LEVELS), np.empty((_MOST_LEVELS, BATCH, UNKNOWNS))
    logs[0], pieces = unvaccinated, [0]
    for end in (*sorted((weight, 1 - weight)), 1.0):
        row = fill_levels(seir, weight, tilts, levels, logs, pieces[-1], end)
        if row < 0:
            raise PeriodicOrbitError
        levels[row + 1], logs[row + 1] = levels[row], logs[row]
        pieces.append(row + 1)
    _, second, third, rows = pieces
    table = np.ascontiguousarray(logs[:rows].transpose(2, 0, 1))
    return Surface(seir, weight, levels[:rows].copy(), tilts, (0, second, third, rows), table)
