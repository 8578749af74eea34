"""A place's monthly birth cohorts: their sizes, their coverage, and how many are left unprotected."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from ..countries import GROUP_YEARS, missing_population, population_by_age
from ..outlook import YEARS_AHEAD
from . import england
from .doses import (
    AT_RANDOM,
    COVERAGE,
    DATE,
    DELAY_MONTHS,
    LATE_SHARE,
    SHARE_OF_PLACE,
    UNVACCINATED_ONLY,
    VACCINATED_FIRST,
    follow_cohorts,
)
from .filling import filled_doses, keeping_ratio
from .parameters import ImmunityParameters
from .places import ENGLAND
from .protection import AGES, YEARS_BACK, Protection
from .series import BirthSeries, Campaign, DoseSeries


def campaign_rows(campaigns: Sequence[tuple[Campaign, int]]) -> Array:
    """Return campaigns as the array that `follow_cohorts` takes, sorted by date. Ties keep their order.

    Args:
        campaigns: Each campaign, with `VACCINATED_FIRST`, `AT_RANDOM` or `UNVACCINATED_ONLY` to say which
            children it reaches.
    """
    rows = [(c.date, c.from_month, c.to_month, c.coverage, reach, c.share_of_place) for c, reach in campaigns]
    return np.array(sorted(rows, key=lambda row: row[DATE]), dtype=float).reshape(-1, SHARE_OF_PLACE + 1)


def births_of(place: str, own_births: BirthSeries | float | None) -> BirthSeries | float | None:
    """Return the births that set the cohorts' sizes, or None if the country's population is used."""
    return england.births() if own_births is None and place == ENGLAND else own_births


def cohort_sizes(place: str, own_births: BirthSeries | float | None, count_year: int) -> Array | None:
    """Return the children in each cohort of `AGES`, or None if neither births nor population are known.

    Cohorts keep their size. Future cohorts are as large as the latest known one.

    Args:
        place: A key of `PLACES`.
        own_births: The user's births, by year or as one number a year. None means the place's usual figures.
        count_year: The children are counted on 1 January of this year.
    """
    births = births_of(place, own_births)
    if isinstance(births, BirthSeries):
        return np.asarray(np.interp(count_year - 1 - AGES // 12, *births.known()) / 12)
    if births is not None:
        return np.full(AGES.size, births / 12)
    if missing_population(place, count_year):
        return None
    months = 12 * GROUP_YEARS
    return population_by_age(place, count_year)[np.maximum(AGES, 0) // months] / months


@dataclass(frozen=True, eq=False)
class Cohorts:
    """Everything that is known about a place's children before any plan.

    Attributes:
        count_year: They are counted on 1 January of this year.
        children: The size of each cohort of `AGES`.
        routine_ages: The age in months at which each of the two doses is due.
        past_coverage: Each dose's coverage in the fifteen years before the count, as [dose, year].
        campaigns: The past campaigns that the user entered.
        dose_delay_months, late_share: As in the parameters.
    """

    count_year: int
    children: Array
    routine_ages: NDArray[np.int64]
    past_coverage: Array
    campaigns: Sequence[Campaign] = ()
    dose_delay_months: int = DELAY_MONTHS
    late_share: float = LATE_SHARE

    @classmethod
    def from_figures(
        cls,
        first: DoseSeries,
        second: DoseSeries | None,
        routine_ages: tuple[int, int],
        children: Array,
        campaigns: Sequence[Campaign] = (),
        dose_delay_months: int = DELAY_MONTHS,
        late_share: float = LATE_SHARE,
    ) -> Self:
        """Fill in the missing years of both doses, and count on 1 January after the last first-dose figure.

        `first` and `second` are the doses' coverage by year. The other arguments are the class's attributes.
        """
        count_year = first.last_year + 1
        past = filled_doses(first, second, np.arange(count_year - YEARS_BACK, count_year))
        ages = np.array(routine_ages, dtype=np.int64)
        return cls(count_year, children, ages, past, campaigns, dose_delay_months, float(late_share))

    @classmethod
    def of(cls, params: ImmunityParameters) -> Self:
        """Return the cohorts of a scenario."""
        children = cohort_sizes(params.place, params.own_births, params.count_year)
        assert children is not None, "a place with no children is a conflict"
        figures = params.first_series, params.second_series, params.routine_ages, children, params.campaigns
        return cls.from_figures(*figures, params.dose_delay_months, params.late_share)

    @cached_property
    def born(self) -> NDArray[np.int64]:
        """Return each cohort's month of birth, counted from January of the year 0."""
        return 12 * self.count_year - 1 - AGES

    def constant_path(self) -> Array:
        """Return first-dose coverage in the years ahead if it stays at its last figure."""
        return np.full(YEARS_AHEAD, self.past_coverage[0, -1])

    def second_dose_path(self, path: Array) -> Array:
        """Return the second dose's coverage in the years ahead: it keeps its last ratio to the first."""
        return keeping_ratio(path, *self.past_coverage[:, -1])

    def shifted(self, change: float) -> Self:
        """Return a copy with `change` added to past coverage. Years with no second dose stay at 0."""
        past = np.clip(self.past_coverage + change, 0, 1)
        past[1, self.past_coverage[1] == 0] = 0
        return replace(self, past_coverage=past)

    def routine_coverage(self, path: Array) -> Array:
        """Return each cohort's coverage as [dose, cohort]. It is 0 for doses due after the next five years.

        `path` is first-dose coverage in each of the next five years.
        """
        by_year = np.zeros((2, YEARS_BACK + YEARS_AHEAD + 1))
        by_year[:, :YEARS_BACK] = self.past_coverage
        by_year[:, YEARS_BACK:-1] = path, self.second_dose_path(path)
        return by_year.take(self._due)

    @cached_property
    def _due(self) -> NDArray[np.int64]:
        """Return where each dose of each cohort lies in a flattened table of [dose, year]."""
        years = YEARS_BACK + YEARS_AHEAD + 1
        due = np.minimum((self.routine_ages[:, None] - 1 - AGES) // 12 + YEARS_BACK, years - 1)
        return np.asarray(due + years * np.arange(2)[:, None])

    def follow(
        self,
        path: Array,
        catch_up: Campaign | None = None,
        hopeful_catch_up: bool = False,
        hopeful_past: bool = False,
        checks_records: bool = False,
    ) -> Protection:
        """Give every dose until the end of the next five years, and return who is protected.

        Args:
            path: The first dose's coverage in each of those years.
            catch_up: A plan's campaign.
            hopeful_catch_up: Whether it reaches children regardless of their earlier doses.
            hopeful_past: The same, for the campaigns that the user entered.
            checks_records: Whether the catch-up vaccinates only the unvaccinated. It then has no range.
        """
        campaigns = self._past_campaigns(hopeful_past)
        if catch_up and catch_up.coverage:
            reach = AT_RANDOM if hopeful_catch_up else VACCINATED_FIRST
            campaigns.append((catch_up, UNVACCINATED_ONLY if checks_records else reach))
        count_in = partial(self._counts, self.routine_coverage(path), campaign_rows(campaigns))
        unprotected, never_vaccinated = count_in(12 * np.arange(YEARS_AHEAD + 1))
        return Protection(self.children, unprotected, never_vaccinated, count_in)

    def on_count_day(self, hopeful_past: bool = False) -> Protection:
        """Give every dose up to the day of the count, and return who is protected on that day."""
        campaigns = campaign_rows(self._past_campaigns(hopeful_past))
        counts = self._counts(self.routine_coverage(self.constant_path()), campaigns, np.arange(1))
        return Protection(self.children, counts[0], counts[1])

    def follow_at_levels(
        self, path: Array, catch_up: Campaign, checks_records: bool, levels: Array, part: slice
    ) -> Array:
        """Return the unprotected children for several coverages of a catch-up, as [level, year, cohort].

        This gives the same as the cautious case of `follow`, but is faster than calling that for each level.

        Args:
            path, catch_up, checks_records: As in `follow`.
            levels: The catch-up coverages to try.
            part: The cohorts to follow.
        """
        reach = UNVACCINATED_ONLY if checks_records else VACCINATED_FIRST
        campaigns = campaign_rows([*self._past_campaigns(False), (catch_up, reach)])
        row = np.flatnonzero(campaigns[:, DATE] == catch_up.date)[-1]
        routine = self.born[part], self.routine_ages, self.routine_coverage(path)[:, part].copy()
        dates = 12 * (self.count_year + np.arange(YEARS_AHEAD + 1))
        protected = []
        for level in levels:
            campaigns[row, COVERAGE] = level
            shares = follow_cohorts(*routine, campaigns, dates, self.dose_delay_months, self.late_share)
            protected.append(shares[0])
        return np.asarray((1 - np.array(protected)) * self.children[part])

    def _past_campaigns(self, hopeful: bool) -> list[tuple[Campaign, int]]:
        return [(campaign, AT_RANDOM if hopeful else VACCINATED_FIRST) for campaign in self.campaigns]

    def _counts(self, coverage: Array, campaigns: Array, months: NDArray[np.int64]) -> Array:
        """Return the unprotected and never vaccinated, as [which, `months` after the count, cohort]."""
        routine = self.born, self.routine_ages, coverage
        dates = 12 * self.count_year + months
        shares = follow_cohorts(*routine, campaigns, dates, self.dose_delay_months, self.late_share)
        return np.asarray((1 - shares) * self.children)
