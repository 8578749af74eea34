"""First-dose coverage in the next five years, if there is no plan. A path has one value a year."""

from typing import NamedTuple

import numpy as np

from ..core import Array, Table
from ..outlook import YEARS_AHEAD, pooled_outlook
from .series import DoseSeries


class Paths(NamedTuple):
    """Coverage in each of the next five years: the outlook's median, and the ends of its 80% range.

    With no outlook, the median stays at the last figure and the other two are None.
    """

    median: Array
    low: Array | None
    high: Array | None


def outlook_of(series: DoseSeries) -> Table | None:
    """Return the pooled outlook, or None if the last figure is 0 or there are too few recent figures."""
    years, coverage = series.known()
    return pooled_outlook(years, coverage) if coverage[-1] > 0 else None


def coverage_paths(series: DoseSeries) -> Paths:
    """Return the paths that follow from the first dose's figures."""
    if outlook := outlook_of(series):
        return Paths(outlook["forecast"], outlook["low_80"], outlook["high_80"])
    return Paths(np.full(YEARS_AHEAD, series.known()[1][-1]), None, None)
