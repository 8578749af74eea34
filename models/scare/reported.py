"""How far reported coverage fell and how many children missed vaccination. No model is used."""

from dataclasses import dataclass

import numpy as np

from ..core import Array
from .series import ScareSeries

# Coverage has recovered when it is back within this of its level before the scare.
RECOVERED = 0.01
# A fall has begun once coverage has dropped by this share of the whole fall.
ONSET = 0.15
BASELINE_YEARS = 5


@dataclass(frozen=True)
class ReportedFall:
    """A fall in reported coverage.

    Attributes:
        onset: The last year with a figure before the fall began.
        before: Coverage until then: the median of `BASELINE_YEARS` years, or the onset's figure if higher.
        lowest: The lowest figure, first reached in `lowest_year`.
        recovery: The first later year with a figure within `RECOVERED` of `before`, if there is one.
        years: The years between onset and recovery, or after onset up to the last figure.
        coverage: Their coverage, with gaps filled by straight lines.
    """

    onset: int
    before: float
    lowest: float
    lowest_year: int
    recovery: int | None
    years: Array
    coverage: Array

    @property
    def missed_cohorts(self) -> float:
        """Return the extra children who missed vaccination, in birth cohorts."""
        return shortfall(self.coverage, self.before)


def shortfall(coverage: Array, level: float) -> float:
    """Return the sum of yearly `coverage` below `level`: ten years at ten points below is one cohort."""
    return float(np.maximum(level - coverage, 0.0).sum())


def reported_fall(series: ScareSeries, first: int, last: int) -> ReportedFall | None:
    """Return the deepest fall in the whole series, or None if coverage never falls by over a point.

    If that fall lies outside the years `first` to `last` and another lies within them, return the other.
    """
    years, coverage, _ = series.yearly()
    years, coverage = years[np.isfinite(coverage)], coverage[np.isfinite(coverage)]
    fall = _deepest(years, coverage)
    if fall is None or (fall.onset < last and fall.years[-1] >= first):
        return fall
    in_range = (years >= first) & (years <= last)
    return (_deepest(years[in_range], coverage[in_range]) if in_range.any() else None) or fall


def locate_fall(coverage: Array, least: float) -> tuple[int, int] | None:
    """Return the indices where the deepest fall begins and is lowest, or None if it is at most `least`."""
    # Rounded, so that a fall of exactly one point is treated alike at every level.
    drop = np.round(np.maximum.accumulate(coverage) - coverage, 9)
    trough = int(drop.argmax())
    if drop[trough] <= least:
        return None
    return int(np.flatnonzero(drop[:trough] <= ONSET * drop[trough])[-1]), trough


def _deepest(years: Array, coverage: Array) -> ReportedFall | None:
    if not (indices := locate_fall(coverage, RECOVERED)):
        return None
    onset, trough = indices
    earlier = coverage[(years > years[onset] - BASELINE_YEARS) & (years <= years[onset])]
    before = float(max(np.median(earlier), coverage[onset]))
    recovered_years = years[(years > years[trough]) & (np.round(before - coverage, 9) <= RECOVERED)]
    recovery = int(recovered_years[0]) if recovered_years.size else None
    span = np.arange(years[onset] + 1, recovery or years[-1] + 1)
    return ReportedFall(
        int(years[onset]),
        before,
        float(coverage[trough]),
        int(years[trough]),
        recovery,
        span,
        np.interp(span, years, coverage),
    )
