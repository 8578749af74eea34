"""Yearly coverage and cases: an example's, or the user's own."""

from itertools import pairwise
from typing import Any, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, field_validator, model_validator

from ..core import Array
from ..language import Message

EARLIEST_YEAR, LATEST_YEAR = 1900, 2100
MOST_YEARS = 150
FEWEST_POINTS = 4
LONGEST_NAME = 200
MOST_CASES = 1e10
UNNAMED = Message("Your data")


class YearlySeries(BaseModel):
    """The fields and checks shared by every series of yearly coverage, even one too short to fit."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str = UNNAMED.template
    year: tuple[int, ...]
    coverage: tuple[float | None, ...]
    cases: tuple[float | None, ...] | None = None

    @field_validator("name")
    @classmethod
    def _check_name(cls, name: str) -> str:
        if len(name) > LONGEST_NAME:
            raise ValueError(
                Message(
                    "it has {number:,} characters; use at most {most}",
                    number=len(name),
                    most=LONGEST_NAME,
                )
            )
        return name

    @field_validator("year", "coverage", "cases", mode="before")
    @classmethod
    def _check_column(cls, values: Any) -> Any:
        if values is None:
            return None
        if not isinstance(values, list | tuple):
            raise ValueError(Message("use a list with one value a year"))
        if len(values) > MOST_YEARS:
            raise ValueError(
                Message(
                    "it has {number:,} values; use at most {most}, one a year",
                    number=len(values),
                    most=MOST_YEARS,
                )
            )
        if any(isinstance(value, bool) for value in values):
            raise ValueError(Message("true and false are not numbers; use null for a gap"))
        return values

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, values in (("coverage", self.coverage), ("cases", self.cases)):
            if values is not None and len(values) != len(self.year):
                raise ValueError(
                    Message(
                        "there are {years} years but {values} values of {field}; give one a "
                        "year, with null for a gap",
                        years=len(self.year),
                        values=len(values),
                        field=name,
                    )
                )
        self._check_years()
        self._check_values()
        return self

    def _check_years(self) -> None:
        for year in self.year:
            if not EARLIEST_YEAR <= year <= LATEST_YEAR:
                raise ValueError(
                    Message(
                        "year {year} is not allowed; use {first_year} to {last_year}",
                        year=year,
                        first_year=EARLIEST_YEAR,
                        last_year=LATEST_YEAR,
                    )
                )
        for year, following in pairwise(sorted(self.year)):
            if year == following:
                raise ValueError(
                    Message("year {year} appears more than once; give one value a year", year=year)
                )

    def _check_values(self) -> None:
        for year, share in zip(self.year, self.coverage, strict=True):
            if share is not None and not 0 <= share <= 1:
                raise ValueError(
                    Message(
                        "coverage in {year} is {share:g}; use a fraction from 0 to 1 (0.9 for 90%)",
                        year=year,
                        share=share,
                    )
                )
        for year, count in zip(self.year, self.cases or (), strict=False):
            if count is not None and not 0 <= count <= MOST_CASES:
                raise ValueError(
                    Message(
                        "cases in {year} are {cases:g}; use a number from 0 to {most:,.0f}",
                        year=year,
                        cases=count,
                        most=MOST_CASES,
                    )
                )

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
                Message(
                    "a fit needs coverage for at least {fewest} years, and there are {number}",
                    fewest=FEWEST_POINTS,
                    number=points,
                )
            )
        return self
