"""The figures that an analyst supplies: a dose's coverage by year, births by year, and campaigns."""

from functools import lru_cache
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

from ..core import Array
from ..language import Message
from ..scare.series import EARLIEST_YEAR, LATEST_YEAR, LONGEST_NAME, MOST_YEARS, YearlySeries

LONGEST_SOURCE = 500
FEWEST_BIRTHS, MOST_BIRTHS = 1, 200_000_000
# Ages in months. No dose is given before the first, and children are counted until the second.
YOUNGEST_DOSE, OLDEST_CHILD = 6, 180
# The ages in months at which each routine dose may be due, and the highest age of a campaign.
FIRST_DOSE_AGES, SECOND_DOSE_AGES, OLDEST_AGE = (YOUNGEST_DOSE, 24), (9, 156), 1200
MOST_CAMPAIGNS = 150


def _refuse_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(Message("true and false are not numbers"))
    return value


Whole = Annotated[int, BeforeValidator(_refuse_flag)]
Real = Annotated[float, BeforeValidator(_refuse_flag)]


@lru_cache(maxsize=16)
def _known(years: tuple[int, ...], values: tuple[float | None, ...]) -> tuple[Array, Array]:
    pairs = sorted(pair for pair in zip(years, values, strict=True) if pair[1] is not None)
    table = np.array(pairs, dtype=float)
    table.flags.writeable = False  # All callers share it.
    known_years, known_values = table.T
    return known_years, known_values


class DoseSeries(YearlySeries):
    """One dose's coverage by year, as fractions in any order. None marks a gap; one figure is enough.

    `source` says where the figures came from. `cases` are kept for the scare fit, and not used here.
    """

    source: str = Field("", max_length=LONGEST_SOURCE)

    @model_validator(mode="before")
    @classmethod
    def _from_any_series(cls, given: Any) -> Any:
        return dict(given) if isinstance(given, YearlySeries) else given

    @model_validator(mode="after")
    def _has_a_figure(self) -> Self:
        if all(share is None for share in self.coverage):
            raise ValueError(Message("there is no figure; give coverage for at least one year"))
        return self

    @property
    def last_year(self) -> int:
        """Return the latest year that has a figure."""
        return int(self.known()[0][-1])

    def known(self) -> tuple[Array, Array]:
        """Return the years that have a figure, in order, and their coverage."""
        return _known(self.year, self.coverage)


class BirthSeries(BaseModel):
    """A place's births by calendar year, in any order. None marks a gap; one figure is enough."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str = Field("Your births", max_length=LONGEST_NAME)
    year: tuple[Whole, ...] = Field(max_length=MOST_YEARS)
    births: tuple[Real | None, ...] = Field(max_length=MOST_YEARS)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.year) != len(self.births):
            raise ValueError(
                Message(
                    "there are {years} years but {values} values of births; give one a year, with null for "
                    "a gap",
                    years=len(self.year),
                    values=len(self.births),
                )
            )
        for year, births in zip(self.year, self.births, strict=True):
            if not EARLIEST_YEAR <= year <= LATEST_YEAR:
                raise ValueError(
                    Message(
                        "year {year} is not allowed; use {first} to {last}",
                        year=year,
                        first=EARLIEST_YEAR,
                        last=LATEST_YEAR,
                    )
                )
            if self.year.count(year) > 1:
                raise ValueError(
                    Message("year {year} appears more than once; give one value a year", year=year)
                )
            if births is not None and not FEWEST_BIRTHS <= births <= MOST_BIRTHS:
                raise ValueError(
                    Message(
                        "births in {year} are {births:g}; use a number from {fewest} to {most:,}, or null "
                        "for a gap",
                        year=year,
                        births=births,
                        fewest=FEWEST_BIRTHS,
                        most=MOST_BIRTHS,
                    )
                )
        if all(births is None for births in self.births):
            raise ValueError(Message("there is no figure; give births for at least one year"))
        return self

    def known(self) -> tuple[Array, Array]:
        """Return the years that have a figure, in order, and their births."""
        return _known(self.year, self.births)


class Campaign(BaseModel):
    """One campaign: its year and month, the ages that it covered, and the fraction that it reached.

    Ages are in months, and `to_month` is excluded: 9 to 60 means from nine months to the fifth birthday.
    A campaign in part of a place changes only `share_of_place` of the children, and `coverage` is among
    those. The values may also be given as a list, in the order of the fields.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    year: Whole = Field(ge=EARLIEST_YEAR, le=LATEST_YEAR + 5)
    month: Whole = Field(ge=1, le=12)
    from_month: Whole = Field(ge=YOUNGEST_DOSE, le=OLDEST_AGE)
    to_month: Whole = Field(ge=YOUNGEST_DOSE + 1, le=OLDEST_AGE)
    coverage: Real = Field(json_schema_extra={"minimum": 0, "maximum": 1})
    share_of_place: Real = Field(1.0, json_schema_extra={"minimum": 0, "maximum": 1})

    @model_validator(mode="before")
    @classmethod
    def _from_list(cls, given: Any) -> Any:
        is_row = isinstance(given, list | tuple) and len(given) <= len(cls.model_fields)
        return dict(zip(cls.model_fields, given, strict=False)) if is_row else given

    @field_validator("coverage", "share_of_place")
    @classmethod
    def _is_a_fraction(cls, share: float) -> float:
        if not 0 <= share <= 1:
            raise ValueError(
                Message("{share:g} is not allowed; use a fraction from 0 to 1 (0.9 for 90%)", share=share)
            )
        return share

    @model_validator(mode="after")
    def _ages_in_order(self) -> Self:
        if self.to_month <= self.from_month:
            raise ValueError(
                Message(
                    "the ages run from {first} to {last} months; the second must be higher",
                    first=self.from_month,
                    last=self.to_month,
                )
            )
        return self

    @property
    def date(self) -> int:
        """Return the campaign's month, counted from January of the year 0."""
        return 12 * self.year + self.month - 1
