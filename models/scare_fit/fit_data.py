"""The figures that a fit sees, and the rules that choose its years."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from ..scare.disease import Disease
from ..scare.families import FAMILIES
from ..scare.reported import locate_fall
from ..scare.series import FEWEST_POINTS, ScareSeries
from ..scare.simulate import SimulationContext, case_driver
from .ranges import SearchRange

YEARS_BEFORE, YEARS_AFTER = 4, 3
# If only this many years would be left out at an end of the series, they are fitted too.
NEAR_THE_END = 2


class Fall(NamedTuple):
    """The last year before a fall, its lowest year, and the first year back at the earlier level."""

    onset: int
    trough: int
    recovery: int | None


def deepest_fall(years: Array, coverage: Array) -> Fall | None:
    """Return the greatest drop from an earlier peak; None if coverage never falls."""
    years, coverage = years[np.isfinite(coverage)], coverage[np.isfinite(coverage)]
    if not (indices := locate_fall(coverage, 0.0)):
        return None
    onset, trough = indices
    recovered_years = years[trough:][coverage[trough:] >= coverage[onset]]
    return Fall(
        int(years[onset]), int(years[trough]), int(recovered_years[0]) if recovered_years.size else None
    )


def fitting_window(series: ScareSeries, first: int | None, last: int | None) -> tuple[int, int] | None:
    """Return the first and last years to fit, both with coverage; None if that leaves too few figures.

    An end that is not given lies a few years outside the deepest fall, or further to take in enough figures.
    """
    years, coverage, _ = series.yearly()
    kept = np.isfinite(coverage) & (years >= (first or years[0])) & (years <= (last or years[-1]))
    years, coverage = years[kept], coverage[kept]
    if years.size < FEWEST_POINTS:
        return None
    low, high = 0, years.size - 1
    if fall := deepest_fall(years, coverage):
        if last is None and fall.recovery:
            high = max(int(np.searchsorted(years, fall.recovery + YEARS_AFTER, "right")), FEWEST_POINTS) - 1
        if first is None:
            low = min(int(np.searchsorted(years, fall.onset - YEARS_BEFORE)), high + 1 - FEWEST_POINTS)
    low = 0 if years[low] - years[0] <= NEAR_THE_END else low
    high = -1 if years[-1] - years[high] <= NEAR_THE_END else high
    return int(years[low]), int(years[high])


@dataclass(frozen=True, eq=False)
class FitData:
    """Figures for consecutive years, and what a fit assumes about them.

    Attributes:
        years: The years. The first has a figure of coverage.
        coverage: The share vaccinated in each year, with NaN for a gap.
        cases: The reported cases in each year, with NaN for a gap.
        scare_start: The year in which the scare starts, or None to fit it.
        disease: The disease of the epidemic models, or None to leave those models out.
        delayed: Whether people respond to infections after a delay (equation 14).
        free_run: Whether coverage follows the model before the scare too.
        initial_coverage: Where a model starts, if not from the first figure.
        start_anywhere: Whether a fitted scare may start in any year, and not only near the deepest fall.
    """

    years: Array
    coverage: Array
    cases: Array
    scare_start: float | None = None
    disease: Disease | None = None
    delayed: bool = False
    free_run: bool = False
    initial_coverage: float | None = None
    start_anywhere: bool = False

    def between(self, first: float, last: float) -> "FitData":
        """Return a copy that keeps only the years from `first` to `last`, inclusive."""
        kept = (self.years >= first) & (self.years <= last)
        return replace(self, years=self.years[kept], coverage=self.coverage[kept], cases=self.cases[kept])

    @cached_property
    def observed(self) -> NDArray[np.intp]:
        """Return the indices of the years that have coverage."""
        return np.flatnonzero(np.isfinite(self.coverage))

    @cached_property
    def counted(self) -> NDArray[np.intp]:
        """Return the indices of the years that have a count of cases."""
        return np.flatnonzero(np.isfinite(self.cases))

    @cached_property
    def context(self) -> SimulationContext:
        """Return what `simulate` needs to run over these years."""
        first, last, driver = int(self.years[0]), int(self.years[-1]), case_driver(self.cases)
        initial = float(self.coverage[0]) if self.initial_coverage is None else self.initial_coverage
        return SimulationContext(first, last, initial, self.disease, driver, self.free_run)

    @property
    def has_cases(self) -> bool:
        """Return whether there are enough counts of cases to use."""
        return self.context.driver is not None

    def start_range(self) -> SearchRange:
        """Return when a fitted scare may start: from shortly before the deepest fall to its lowest year."""
        first, last = float(self.years[0]), float(self.years[-1])
        fall = None if self.start_anywhere else deepest_fall(self.years, self.coverage)
        if fall:
            first, last = max(first, fall.onset - YEARS_BEFORE), fall.trough
        return SearchRange(first, last)

    def families(self) -> list[str]:
        """Return the names of the model families that these figures can support."""
        return [
            name
            for name, family in FAMILIES.items()
            if (self.has_cases or not family.needs_cases) and (self.disease or not family.epidemic)
        ]
