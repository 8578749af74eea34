"""Dated uptake and weekly incidence: an example's, or the user's own.

`UptakeSeries` is the parameter `uptake`, and `IncidenceSeries` the parameter `incidence`:

    {"unit": "people", "population": 5000000, "groups": [
        {"name": "65+", "date": ["2021-01-10", "2021-01-17", "2021-01-24"], "vaccinated": [900, 4000, 5200]}]}

    {"date": ["2021-01-04", "2021-01-11", ...], "cases": [120, 310, ...]}

Dates are ISO 8601 and may come in any order; None marks a gap. `row` optionally gives each date's row in the
file that it came from, for messages; without it, rows count from 1.
"""

import datetime as dt
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from ..core.parameters import quoted
from ..language import Message, local_number, plural_message

EARLIEST_YEAR, LATEST_YEAR = 1900, 2100
MOST_DATES = 2000
MOST_GROUPS = 24
LONGEST_SPAN_YEARS = 6
FEWEST_COUNTS, FEWEST_WEEKS = 3, 5
LONGEST_NAME = 200
MOST_PEOPLE = 1e10
# A group of this name is everyone, and any others are parts of it.
TOTAL_NAMES = frozenset({"all", "all ages", "all groups", "everyone", "overall", "total", "ensemble", "tous"})


def _short_list(values: Any) -> Any:
    if not isinstance(values, list | tuple):
        raise ValueError(Message("use a list with one value for each date"))
    if len(values) > MOST_DATES:
        raise ValueError(
            Message("it has {values:,} values; use at most {most:,}", values=len(values), most=MOST_DATES)
        )
    if any(isinstance(value, bool) for value in values):
        raise ValueError(Message("true and false are not numbers; use null for a gap"))
    return values


def _iso_date(value: Any) -> str:
    try:
        date = dt.date.fromisoformat(str(value.date() if isinstance(value, dt.datetime) else value))
    except ValueError:
        raise ValueError(
            Message("{value} is not a date; write it like 2009-11-18", value=quoted(value))
        ) from None
    if not EARLIEST_YEAR <= date.year <= LATEST_YEAR:
        problem = Message("{date} is not allowed; use a date from {first_year} to {last_year}")
        raise ValueError(problem.filled(date=str(date), first_year=EARLIEST_YEAR, last_year=LATEST_YEAR))
    return date.isoformat()


def _short_name(name: Any) -> Any:
    if isinstance(name, str) and len(name) > LONGEST_NAME:
        problem = Message("it has {characters:,} characters; use at most {most}")
        raise ValueError(problem.filled(characters=len(name), most=LONGEST_NAME))
    return name


def _head_count(people: Any) -> Any:
    if isinstance(people, bool) or (isinstance(people, int | float) and not 1 <= people <= MOST_PEOPLE):
        problem = Message("{value} is not allowed; use a number from 1 to {most:,.0f}")
        raise ValueError(problem.filled(value=quoted(people), most=MOST_PEOPLE))
    return people


Name = Annotated[str, BeforeValidator(_short_name)]
Dates = Annotated[tuple[Annotated[str, BeforeValidator(_iso_date)], ...], BeforeValidator(_short_list)]
Values = Annotated[tuple[float | None, ...], BeforeValidator(_short_list)]
Rows = Annotated[tuple[int, ...], BeforeValidator(_short_list)]
People = Annotated[float | None, BeforeValidator(_head_count)]


class Reading(NamedTuple):
    """Holds one dated value, with its row in the source for messages."""

    date: str
    row: int
    value: float

    @property
    def place(self) -> str:
        """Return the row and date, as a message names them."""
        return Message("row {row} ({date})", row=self.row, date=self.date)


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class UptakeGroup(_Frozen):
    """How many of one group had been vaccinated by the end of each date. `population` is the group's size."""

    name: Name = "Everyone"
    date: Dates
    vaccinated: Values
    population: People = None
    row: Rows | None = None

    @property
    def is_total(self) -> bool:
        """Return whether the group's name marks it as everyone."""
        return self.name.strip().casefold() in TOTAL_NAMES

    def readings(self) -> list[Reading]:
        """Return the counts in order of date, without the gaps."""
        return _readings(self.date, self.vaccinated, self.row)

    def rises(self) -> bool:
        """Return whether the last count is above the first."""
        first, *_, last = self.readings()
        return last.value > first.value


class UptakeSeries(_Frozen):
    """Cumulative uptake of one or more groups that do not overlap, apart from one named as in `TOTAL_NAMES`.

    `unit` is "people" for counts, or "share" for fractions (0.3 for 30%) of each group. `population` is the
    whole population that the epidemic runs in; counts without one use the parameter `population`.
    """

    name: Name = "Your data"
    unit: Literal["people", "share"] = "people"
    population: People = None
    groups: tuple[UptakeGroup, ...]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 1 <= len(self.groups) <= MOST_GROUPS:
            miscount = Message("there are {groups} groups; use 1 to {most}")
            raise ValueError(miscount.filled(groups=len(self.groups), most=MOST_GROUPS))
        for name, following in pairwise(sorted(group.name for group in self.groups)):
            if name == following:
                raise ValueError(
                    Message("two groups are named {name}; give each its own name", name=quoted(name))
                )
        for group in self.groups:
            try:
                self._check_group(group)
            except ValueError as error:
                raise ValueError(self._in_group(group, error.args[0])) from None
        _check_span(self.period())
        if not any(group.rises() for group in self.whole()):
            raise ValueError(Message("uptake never rises, so there is no campaign to explain"))
        if problem := self.excess(self.head_count() or MOST_PEOPLE):
            raise ValueError(problem)
        return self

    def _check_group(self, group: UptakeGroup) -> None:
        readings = group.readings()
        if len(readings) < FEWEST_COUNTS:
            problem = Message("uptake needs at least {fewest} dates, and there are {dates}")
            raise ValueError(problem.filled(fewest=FEWEST_COUNTS, dates=len(readings)))
        for before, after in pairwise(readings):
            if after.value < before.value:
                problem = Message(
                    "{row}: uptake falls from {earlier} on {date} to {later}; give the running total, which "
                    "can never fall"
                )
                earlier, later = self._amount(before.value), self._amount(after.value)
                raise ValueError(
                    problem.filled(row=after.place, earlier=earlier, date=before.date, later=later)
                )

    def parts(self) -> list[UptakeGroup]:
        """Return the groups other than a total."""
        return [group for group in self.groups if not group.is_total]

    def whole(self) -> list[UptakeGroup]:
        """Return the groups that add up to everyone: the total if there is one, or else the parts."""
        return [group for group in self.groups if group.is_total][:1] or self.parts()

    def period(self) -> tuple[str, str]:
        """Return the dates of the first and last counts."""
        dates = [reading.date for group in self.groups for reading in group.readings()]
        return min(dates), max(dates)

    def head_count(self) -> float | None:
        """Return the whole population, if the series gives it."""
        return self.population or next((group.population for group in self.groups if group.is_total), None)

    def excess(self, population: float) -> str:
        """Return a message on the first row with more vaccinated than there are people; empty if none."""
        for group in self.groups:
            most = 1.0 if self.unit == "share" else min(group.population or population, population)
            if reading := next((r for r in group.readings() if r.value > most), None):
                if self.unit == "share":
                    problem = Message("{row}: {amount} vaccinated exceeds everyone (100%)")
                else:
                    problem = Message(
                        "{row}: {amount} vaccinated exceeds the population of {population:,.0f}"
                    )
                amount = self._amount(reading.value)
                return self._in_group(
                    group, problem.filled(row=reading.place, amount=amount, population=most)
                )
        parts = sum(group.population or 0 for group in self.parts())
        # Published sizes are rounded.
        if parts > 1.01 * population:
            problem = Message(
                "the groups hold {people:,.0f} people, which exceeds the population of {population:,.0f}"
            )
            return problem.filled(people=parts, population=population)
        if self.unit == "share":
            return ""
        latest: dict[str, float] = {}
        for reading, name in sorted((r, g.name) for g in self.parts() for r in g.readings()):
            latest[name] = reading.value
            if (total := sum(latest.values())) > population:
                problem = Message(
                    "{row}: the groups add up to {total:,.0f} vaccinated, which exceeds the population of "
                    "{population:,.0f}"
                )
                return problem.filled(row=reading.place, total=total, population=population)
        return ""

    def _in_group(self, group: UptakeGroup, problem: str) -> str:
        if len(self.groups) == 1:
            return problem
        return Message("group {name}, {problem}", name=quoted(group.name), problem=problem)

    def _amount(self, value: float) -> str:
        return local_number(f"{100 * value:.6g}%" if self.unit == "share" else f"{value:,.11g}")


class IncidenceSeries(_Frozen):
    """New cases in the seven days that begin on each date. Counts or rates: only their shape is used."""

    name: Name = "Your data"
    date: Dates
    cases: Values
    row: Rows | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        readings = self.readings()
        for before, after in pairwise(readings):
            if (days := _days_between(before.date, after.date)) < 7:
                problem = plural_message(
                    "{row} is only {count} of 7 days after {earlier_row}; give one value a week",
                    "{row} is only {count} of 7 days after {earlier_row}; give one value a week",
                    days,
                    row=after.place,
                    earlier_row=before.place,
                )
                raise ValueError(problem)
        if (weeks := sum(reading.value > 0 for reading in readings)) < FEWEST_WEEKS:
            problem = Message("a fit needs cases in at least {fewest} weeks, and there are {weeks}")
            raise ValueError(problem.filled(fewest=FEWEST_WEEKS, weeks=weeks))
        _check_span([reading.date for reading in readings])
        return self

    def readings(self) -> list[Reading]:
        """Return the weekly cases in order of date, without the gaps."""
        return _readings(self.date, self.cases, self.row)


def _readings(dates: Sequence[str], values: Sequence[float | None], rows: Rows | None) -> list[Reading]:
    numbers = range(1, len(dates) + 1) if rows is None else rows
    if len(values) != len(dates):
        problem = Message("there are {dates} dates but {values} values; give one a date")
        raise ValueError(problem.filled(dates=len(dates), values=len(values)))
    if len(numbers) != len(dates):
        problem = Message("there are {dates} dates but {numbers} row numbers; give one a date")
        raise ValueError(problem.filled(dates=len(dates), numbers=len(numbers)))
    readings = sorted(
        Reading(d, n, v) for d, n, v in zip(dates, numbers, values, strict=True) if v is not None
    )
    for reading in readings:
        if not 0 <= reading.value <= MOST_PEOPLE:
            problem = Message("{row}: {value:g} is not allowed; use 0 to {most:,.0f}")
            raise ValueError(problem.filled(row=reading.place, value=reading.value, most=MOST_PEOPLE))
    for before, after in pairwise(readings):
        if before.date == after.date:
            problem = Message("{row} repeats the date of row {number}; give one value a date")
            raise ValueError(problem.filled(row=after.place, number=before.row))
    return readings


def _days_between(first: str, last: str) -> int:
    return (dt.date.fromisoformat(last) - dt.date.fromisoformat(first)).days


def _check_span(dates: Sequence[str]) -> None:
    first, last = min(dates), max(dates)
    if _days_between(first, last) > 366 * LONGEST_SPAN_YEARS:
        problem = Message("the dates run from {first} to {last}; use one outbreak, of at most {years} years")
        raise ValueError(problem.filled(first=first, last=last, years=LONGEST_SPAN_YEARS))
