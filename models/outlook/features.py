"""What the outlook reads from a series. Coverage is in percentage points here.

The *origin* is the year from which a forecast is made. Its *history* is a row of eleven figures, from ten
years before the origin to the origin itself, with NaN for a gap. No feature can see a later figure.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

from ..core import Array

HISTORY_YEARS = 10
# A forecast needs the origin's figure, and FEWEST_RECENT more in the RECENT_YEARS before it.
RECENT_YEARS, FEWEST_RECENT = 5, 3
# An origin this many points below the recent peak counts as "after a fall".
AFTER_A_FALL = 5.0
# A fall of up to this many points is treated as noise, and no recovery from it is expected.
ALLOWANCE = 3.0
# The weight of a year's step, as a share of the weight of the next year's step.
STEP_DISCOUNT = 0.7


def histories(years: ArrayLike, percent: ArrayLike) -> tuple[NDArray[np.int64], Array]:
    """Return each year that has a figure, in order, and its history as [origin, year].

    Zeros count as missing, since official files use them for "not reported". Figures above 100 count as 100.

    Raises:
        ValueError: If the years are not whole, distinct and as many as the figures.
    """
    given, figures = np.asarray(years, dtype=float), np.asarray(percent, dtype=float)
    if given.ndim != 1 or given.shape != figures.shape:
        raise ValueError(f"there are {given.size} years but {figures.size} figures; give one figure a year")
    if not np.isfinite(given).all() or (given % 1).any() or np.unique(given).size < given.size:
        raise ValueError("years must be whole numbers, each given once")
    known = figures > 0
    if not known.any():
        return np.empty(0, np.int64), np.empty((0, HISTORY_YEARS + 1))
    origins = given[known].astype(np.int64)
    offsets = origins - origins.min()
    padded = np.full(HISTORY_YEARS + offsets.max() + 1, np.nan)
    padded[HISTORY_YEARS + offsets] = np.minimum(figures[known], 100.0)
    return np.sort(origins), sliding_window_view(padded, HISTORY_YEARS + 1)[np.sort(offsets)]


def recent(history: Array) -> Array:
    """Return the figures of the five years before each origin."""
    return history[:, -1 - RECENT_YEARS : -1]


def can_forecast(history: Array) -> NDArray[np.bool_]:
    """Return whether each origin has enough recent figures for a forecast."""
    return np.asarray(np.isfinite(recent(history)).sum(axis=1) >= FEWEST_RECENT)


@dataclass(frozen=True, eq=False)
class Features:
    """Describes origins that `can_forecast`, with one value each.

    Attributes:
        history: The figures that the rest derive from.
        level: Coverage at the origin.
        gap: How far that lies below the highest of the five years before; at least 0.
        shortfall: The gap beyond `ALLOWANCE`.
        drop: The latest fall in a year, from 0 up to the shortfall.
        volatility: The mean size of a year's step, with recent steps counting most.
    """

    history: Array
    level: Array
    gap: Array
    shortfall: Array
    drop: Array
    volatility: Array

    @classmethod
    def of(cls, history: Array) -> Self:
        """Compute the features of each row of `history`."""
        level, columns = history[:, -1], np.arange(HISTORY_YEARS + 1)
        gap = np.maximum(np.nanmax(recent(history), axis=1) - level, 0.0)
        shortfall = np.maximum(gap - ALLOWANCE, 0.0)
        # Each step starts at the latest earlier figure. With none, it starts at column 0 and is NaN.
        starts = np.maximum.accumulate(np.where(np.isfinite(history), columns, 0), axis=1)[:, :-1]
        steps, spans = history[:, 1:] - np.take_along_axis(history, starts, axis=1), columns[1:] - starts
        weights = np.isfinite(steps) * STEP_DISCOUNT ** (HISTORY_YEARS - columns[1:])
        volatility = np.nansum(weights * np.abs(steps) / np.sqrt(spans), axis=1) / weights.sum(axis=1)
        drop = np.clip(-steps[:, -1] / spans[:, -1], 0.0, shortfall)
        return cls(history, level, gap, shortfall, drop, volatility)
