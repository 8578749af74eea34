"""Dated counts as smooth curves of coverage, for each group and for the whole population."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from ..core import Array
from ..language import message_in
from .days import day_of
from .series import UptakeGroup, UptakeSeries

EVERYONE = message_in("group", "Everyone")
LONGEST_RUN_UP_DAYS = 90


@dataclass(frozen=True)
class CoverageCurve:
    """Coverage over time, from the first dose to the last count.

    Attributes:
        name: The group's name.
        day: Each day, as a date's ordinal.
        coverage: The share vaccinated by the start of each day.
        counted_from: The day of the first count. Earlier coverage is extrapolated.
        sized: Whether the group's size is known. If not, coverage is a share of the whole population.
    """

    name: str
    day: Array
    coverage: Array
    counted_from: float
    sized: bool = True

    def at(self, day: ArrayLike) -> Array:
        """Return coverage on any days, by linear interpolation; it is constant beyond the ends."""
        return np.asarray(np.interp(np.asarray(day, float), self.day, self.coverage))


@dataclass(frozen=True)
class UptakeCurves:
    """Holds the coverage of everyone and of each group. `groups` is empty if the series has no parts."""

    everyone: CoverageCurve
    groups: tuple[CoverageCurve, ...]


@lru_cache(maxsize=8)
def uptake_curves(series: UptakeSeries, population: float) -> UptakeCurves:
    """Interpolate a series to daily coverage. `population` is used only for counts that come without one."""
    parts, whole = series.parts(), series.whole()
    population = series.head_count() or population
    counts = series.unit == "people"
    curves = {g.name: _curve(g, (g.population or population) if counts else 1, counts) for g in series.groups}
    if counts:
        weights = [(group.population or population) / population for group in whole]
    else:
        weights = _weights(whole, series.head_count())
    everyone = _sum([curves[group.name] for group in whole], weights)
    return UptakeCurves(
        everyone, tuple(curves[group.name] for group in parts) if len(series.groups) > 1 else ()
    )


def _curve(group: UptakeGroup, size: float, counts: bool) -> CoverageCurve:
    """Return a monotone cubic through the counts.

    Doses before the first count are assumed to be given at the rate between the first two counts.
    """
    readings = group.readings()
    knots = np.array([day_of(reading.date) + 1.0 for reading in readings])
    # The cubic divides by each gain, which would overflow on a vanishing one.
    shares = np.round(np.array([reading.value for reading in readings]) / size, 15)
    counted_from = knots[0]
    if shares[0] > 0:
        pace = (shares[1] - shares[0]) / (knots[1] - knots[0])
        run_up = np.ceil(shares[0] / max(pace, shares[0] / LONGEST_RUN_UP_DAYS))
        knots, shares = np.append(knots[0] - max(run_up, 1), knots), np.append(0.0, shares)
    day = np.arange(knots[0], knots[-1] + 1)
    coverage = np.maximum.accumulate(np.clip(PchipInterpolator(knots, shares)(day), 0, shares[-1]))
    return CoverageCurve(
        group.name, day, coverage, counted_from, sized=not counts or group.population is not None
    )


def _weights(groups: Sequence[UptakeGroup], population: float | None) -> list[float]:
    """Return each group's share of the population; equal shares unless every size is known."""
    sizes = [group.population for group in groups if group.population]
    if len(sizes) < len(groups):
        return [1 / len(groups)] * len(groups)
    return [size / (population or sum(sizes)) for size in sizes]


def _sum(curves: Sequence[CoverageCurve], weights: Sequence[float]) -> CoverageCurve:
    day = np.arange(min(curve.day[0] for curve in curves), max(curve.day[-1] for curve in curves) + 1)
    coverage = np.minimum(np.dot(weights, [curve.at(day) for curve in curves]), 1.0)
    return CoverageCurve(EVERYONE, day, coverage, min(curve.counted_from for curve in curves))
