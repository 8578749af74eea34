"""Axes for yearly series, with round ends so that they seldom change while a slider moves."""

from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from components.charts import Axis
from components.charts.scales import round_up
from models.language import tr, tr_in

_LOWER_ENDS = (0.7, 0.5, 0.25)


def year_axis(first: float, last: float, narrow: bool = False) -> Axis:
    """Return an axis of whole years. A `narrow` panel has room for three labels at most."""
    for step in (1, 2, 5, 10, 20, 50, 100):
        years = range(ceil(first / step) * step, int(last) + 1, step)
        if len(years) <= (3 if narrow else 8):
            break
    # Plotly's own ticks suit the width, but crowd a narrow panel and repeat the years of a short span.
    ticks = {float(year): str(year) for year in years} if narrow or step == 1 else None
    return Axis(tr("Year"), (first - 0.5, last + 0.5), format="d", ticks=ticks)


def coverage_axis(*series: ArrayLike) -> Axis:
    """Return an axis of coverage, up to 100% from a round level under all of `series`."""
    lowest = min(float(np.nanmin(values, initial=1.0)) for values in series)
    bottom = next((level for level in _LOWER_ENDS if level <= lowest), 0.0)
    return Axis(tr_in("share of children", "Vaccinated"), (bottom, 1.0), percent=True)


def amount_axis(title: str, *series: ArrayLike) -> Axis:
    """Return an axis that holds all of `series`, from 0, or from below it if a series is negative."""
    values = np.concatenate([np.ravel(values) for values in series])
    low, high = np.nanmin(values, initial=0.0), np.nanmax(values, initial=0.0)
    bottom, top = (round_up(1.03 * size) if size >= 1e-9 else 0.0 for size in (-low, high))
    return Axis(title, (-bottom, top or float(bottom == 0)))
