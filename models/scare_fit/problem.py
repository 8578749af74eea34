"""The predictions and errors of one family and risk curve on one series, for any candidate parameters."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from ..scare.families import FAMILIES, Family
from ..scare.risk import CURVES, FLAT
from ..scare.simulate import simulate
from .fit_data import FitData
from .ranges import DELAY, DURATION, RANGES, SearchRange


@dataclass(frozen=True, eq=False)
class LeastSquaresProblem:
    """The problem of fitting one family and risk curve to one series, the `setting`.

    Candidates are points of the unit cube, as [lane, parameter]. `case_weight` is w of equation 19.
    """

    setting: FitData
    family: str
    curve: int
    case_weight: float = 0.0

    @property
    def kind(self) -> Family:
        """Return the description of the family."""
        return FAMILIES[self.family]

    @cached_property
    def ranges(self) -> Mapping[str, SearchRange]:
        """Return the search range of each free parameter, in the order of the cube's axes."""
        ranges = dict(zip(self.kind.parameters, RANGES[self.family], strict=True))
        if self.curve == FLAT:
            ranges = {name: ranges[name] for name in ranges if name not in ("scare_height", "added_risk")}
        elif self.setting.scare_start is None:
            ranges["scare_start"] = self.setting.start_range()
        ranges |= dict.fromkeys(CURVES[self.curve].durations, DURATION)
        if self.family == "behaviour-incidence" and self.setting.delayed:
            ranges["delay_years"] = DELAY
        return ranges

    @property
    def weighs_cases(self) -> bool:
        """Return whether reported cases count in the sum of squares."""
        return self.case_weight > 0 and self.kind.epidemic and self.setting.has_cases

    @property
    def anchored(self) -> bool:
        """Return whether the model starts from the first figure, which it therefore cannot miss."""
        return not self.setting.free_run if self.kind.epidemic else self.kind.learns

    @cached_property
    def target(self) -> Array:
        """Return what `outputs` should equal: observed coverage, then any weighted shares of cases."""
        return self._compared(self.setting.coverage[:, None], self.setting.cases[:, None])[0]

    @cached_property
    def _scales(self) -> tuple[NDArray[np.bool_], Array, Array]:
        """Return which parameters are logarithmic, and each one's low end and width on its own scale."""
        logs = np.array([span.log for span in self.ranges.values()])
        ends = np.array([(span.low, span.high) for span in self.ranges.values()], dtype=float)
        ends[logs] = np.log(ends[logs])
        return logs, ends[:, :1], np.diff(ends)

    def values(self, points: Array) -> dict[str, Array]:
        """Return the parameters at each point, with the scare's start even where it is given."""
        logs, low, width = self._scales
        rows = low + width * np.ascontiguousarray(points.T)
        np.exp(rows, out=rows, where=logs[:, None])
        values = dict(zip(self.ranges, rows, strict=True))
        if "scare_start" not in values:
            start = self.setting.scare_start or self.setting.years[0]
            values["scare_start"] = np.full(len(points), float(start))
        return values

    def points(self, values: Mapping[str, Array]) -> Array:
        """Map parameters to the unit cube: the inverse of `values`.

        A parameter that a smaller curve lacks is at its lowest.
        """
        logs, low, width = self._scales
        given = (values.get(name, span.low) for name, span in self.ranges.items())
        rows = np.array(np.broadcast_arrays(*given), dtype=float).reshape(len(self.ranges), -1)
        rows[logs] = np.log(rows[logs])
        return np.clip((rows - low) / width, 0.0, 1.0).T

    def predict(self, points: Array, ahead: int = 0) -> tuple[Array, Array]:
        """Return coverage at each year's start and infections per 100,000 during it, as [year, lane].

        Families that need cases cannot look `ahead`.
        """
        context = self.setting.context
        context = replace(context, last_year=context.last_year + ahead) if ahead else context
        coverage, infections = simulate(context, self.kind, self.values(points))
        return coverage[:-1], infections

    def outputs(self, points: Array) -> Array:
        """Return what the model gives for `target`, as [lane, figure]."""
        return self._compared(*self.predict(points))

    def residuals(self, points: Array, owners: object = None) -> Array:
        """Return `outputs` minus `target`. `owners` is ignored: it is there to match `Residuals`."""
        return self.outputs(points) - self.target

    def _compared(self, coverage: Array, cases: Array) -> Array:
        rows = coverage.take(self.setting.observed, 0)
        if self.weighs_cases:
            counted = cases[self.setting.counted]
            rows = np.vstack([rows, np.sqrt(self.case_weight) * counted / counted.sum(axis=0)])
        return np.ascontiguousarray(rows.T)
