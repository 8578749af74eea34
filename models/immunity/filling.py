"""Coverage in the years for which a place has no figure."""

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from .series import DoseSeries


def filled_coverage(series: DoseSeries | None, years: NDArray[np.int64], carry_back: bool) -> Array:
    """Return coverage in each year. Gaps are interpolated, and the last figure carries forward.

    Before the first figure, coverage is that figure if `carry_back`, and otherwise 0.
    """
    if series is None:
        return np.zeros(years.size)
    return np.asarray(np.interp(years, *series.known(), left=None if carry_back else 0.0))


def filled_doses(first: DoseSeries, second: DoseSeries | None, years: NDArray[np.int64]) -> Array:
    """Return both doses' coverage as [dose, year]. After its last figure, the second follows the first."""
    coverage = np.array([filled_coverage(first, years, True), filled_coverage(second, years, False)])
    if second and (later := years > (last := second.last_year)).any():
        first_then = filled_coverage(first, np.array([last]), True)[0]
        coverage[1, later] = keeping_ratio(coverage[0, later], first_then, coverage[1, later][0])
    return coverage


def keeping_ratio(path: Array, first: float, second: float) -> Array:
    """Return second-dose coverage for a `path` of first-dose coverage, in the ratio `second` to `first`."""
    return np.minimum(path * second / first, 1.0) if first else np.full(path.size, second)
