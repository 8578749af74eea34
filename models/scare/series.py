"""Yearly coverage and cases: an example's, or the user's own."""

from itertools import pairwise
from typing import Any, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, field_validator, model_validator

from ..core import Array

EARLIEST_YEAR, LATEST_YEAR = 1900, 2100
MOST_YEARS = 150
FEWEST_POINTS = 4
LONGEST_NAME = 200
MOST_CASES = 1e10


class YearlySeries(BaseModel):
    """The fields and checks shared by every series of yearly coverage, even one too short to fit."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str = "Your data"
    year: tuple[int, ...]
    coverage: tuple[float | None, ...]
    cases: tuple[float | None, ...] | None = None

    @field_validator("name")
    @classmethod
    def _check_name(cls, name: str) -> str:
        if len(name) > LONGEST_NAME:
            raise ValueError(f"it has {len(name):,} characters; use at most {LONGEST_NAME}")
        return name

    @field_validator("year", "coverage", "cases", mode="before")
    @classmethod
    def _check_column(cls, values: Any) -> Any:
        if values is None:
            return None
        if not isinstance(values, list | tuple):
            raise ValueError("use a list with one value a year")
        if len(values) > MOST_YEARS:
            raise ValueError(f"it has {len(values):,} values; use at most {MOST_YEARS}, one a year")
        if any(isinstance(value, bool) for value in values):
            raise ValueError("true and false are not numbers; use null for a gap")
        return values

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, values in (("coverage", self.coverage), ("cases", self.cases)):
            if values is not None and len(values) != len(self.year):
                raise ValueError(
                    f"there are {len(self.year)} years but {len(values)} values of {name}; "
                    "give one a year, with null for a gap"
                )
        self._check_years()
        self._check_values()
        return self

    def _check_years(self) -> None:
        for year in self.year:
            if not EARLIEST_YEAR <= year <= LATEST_YEAR:
                raise ValueError(f"year {year} is not allowed; use {EARLIEST_YEAR} to {LATEST_YEAR}")
        for year, following in pairwise(sorted(self.year)):
            if year == following:
                raise ValueError(f"year {year} appears more than once; give one value a year")

    def _check_values(self) -> None:
        for year, share in zip(self.year, self.coverage, strict=True):
            if share is not None and not 0 <= share <= 1:
                raise ValueError(f"coverage in {year} is {share:g}; use a fraction from 0 to 1 (0.9 for 90%)")
        for year, count in zip(self.year, self.cases or (), strict=False):
            if count is not None and not 0 <= count <= MOST_CASES:
                raise ValueError(f"cases in {year} are {count:g}; use a number from 0 to {MOST_CASES:,.0f}")

    def yearly(self) -> tuple[Array, Array, Array]:
        """Return every year from the first to the last, with coverage and cases; NaN marks a gap."""
        years = np.arange(min(self.year), max(self.year) + 1.0)
        coverage, cases = np.full((2, years.size), np.nan)
        rows = np.array(self.year) - min(self.year)
        coverage[rows] = np.array(self.coverage, dtype=float)
        if self.cases is not None:
            cases[rows] = np.array(self.cases, dtype=float)
        return years, coverage, cases


class ScareSeries(YearlySeries):
    """One value a year, in any order. Coverage is a fraction; None marks a gap."""

    @model_validator(mode="after")
    def _check_enough_to_fit(self) -> Self:
        if (points := sum(share is not None for share in self.coverage)) < FEWEST_POINTS:
            raise ValueError(
                f"a fit needs coverage for at least {FEWEST_POINTS} years, and there are {points}"
            )
        return self
