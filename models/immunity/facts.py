"""The parameters that belong to one place: its coverage figures, births, schedule and campaigns."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Literal, Self

from pydantic import field_validator

from ..core import NOT_GIVEN, Parameters, dataset, integer, number, place, record, rows
from ..countries import missing_population
from ..language import Message
from . import england
from .places import (
    ENGLAND,
    OTHER,
    PLACES,
    no_figures_message,
    place_in_title,
    place_key,
    wrong_country_message,
)
from .series import (
    FEWEST_BIRTHS,
    FIRST_DOSE_AGES,
    MOST_BIRTHS,
    MOST_CAMPAIGNS,
    SECOND_DOSE_AGES,
    BirthSeries,
    Campaign,
    DoseSeries,
)
from .sources import Sources
from .stored_words import shown_name

AUTOMATIC, NONE = "automatic", "none"
DOSE_AGES = ("first_dose_month", "second_dose_month")
SCHEDULE = Message("England's schedule; set your own")
YOURS = Message("Set by you")
DOSES_OUT_OF_ORDER = Message("the second dose, at {second} months, must come after the first, at {first}")
_dose_age = partial(
    integer, unit=Message("months"), null=NOT_GIVEN, source=SCHEDULE, group=Message("Schedule")
)


class PlaceFacts(Parameters):
    """One place's parameters. The defaults are England's. An age of None has not been entered yet."""

    country: str = place(
        ENGLAND,
        "Country",
        options=PLACES,
        help="The country sets the number of children. For a district or other place, enter its births.",
        source="UN World Population Prospects 2024; ONS births for England",
        group="Place",
    )
    first_dose: Literal["england"] | DoseSeries = dataset(
        ENGLAND,
        "First dose",
        options={ENGLAND: "England, MMR by age two"},
        help="Coverage of the first measles dose, by year. Children are counted on the next 1 January.",
        source=england.SOURCE,
        group="Place",
    )
    second_dose: Literal["england", "none"] | DoseSeries = dataset(
        ENGLAND,
        "Second dose",
        options={ENGLAND: "England, MMR by age five", NONE: "No second dose"},
        help="Coverage of the second measles dose, by year. It counts as 0 before its first figure.",
        source=england.SOURCE,
        group="Place",
    )
    first_dose_month: int | None = _dose_age(
        12,
        Message("Age at the first dose"),
        bounds=FIRST_DOSE_AGES,
        help=Message(
            "The age at which the dose is due. A dose before the first birthday protects fewer children."
        ),
    )
    second_dose_month: int | None = _dose_age(
        40,
        Message("Age at the second dose"),
        bounds=SECOND_DOSE_AGES,
        help=Message(
            "The age at which the dose is due. It protects most children for whom the first dose failed."
        ),
    )
    births_per_year: float | None = number(
        None,
        "Births a year",
        unit="children",
        bounds=(FEWEST_BIRTHS, MOST_BIRTHS),
        scale="log",
        null="automatic",
        help="One number for all years. It is used instead of the country's population figures.",
        source=YOURS,
        group="Place",
    )
    births: Literal["automatic"] | BirthSeries = dataset(
        AUTOMATIC,
        "Births by year",
        options={AUTOMATIC: "The country's figures"},
        help="Births in each year. They are used instead of the country's population figures.",
        source=YOURS,
        group="Place",
    )
    campaigns: tuple[Campaign, ...] = rows(
        "Past campaigns",
        columns={
            "year": "Year",
            "month": "Month",
            "from_month": "From age (months)",
            "to_month": "Under age (months)",
            "coverage": "Coverage",
            "share_of_place": "Share of the place",
        },
        help="Campaigns already held. Leaving one out makes the count too high. For one held in part of the "
        "place, give that part's share of the children, and the coverage there.",
        source=YOURS,
        group="Place",
    )
    case_fatality: float | None = number(
        None,
        "Deaths among cases",
        unit="%",
        bounds=(0.0001, 0.3),
        scale="log",
        null="automatic",
        help="The share of measles cases who die. If automatic, it depends on the country's income and "
        "the children's ages. For a district, enter a value.",
        source="Sbarra and others 2022, for low and middle incomes; US CDC, for high",
        group="What the plan is worth",
    )
    years_lost_per_death: float | None = number(
        None,
        "Years of life lost per death",
        unit="years",
        bounds=(1, 100),
        null="automatic",
        help="If automatic, this is life expectancy at the children's ages. For a district, enter a value.",
        source="UN World Population Prospects 2024",
        group="What the plan is worth",
    )
    sources: Sources | None = record(
        "Sources of the schedule and campaigns",
        help="The files that the schedule and campaigns came from. This does not change any result.",
        source="Filled in from your files",
    )

    @staticmethod
    def among(values: Mapping[str, Any]) -> "PlaceFacts":
        """Return the place's parameters in a scenario's `values`. Some of them may be missing."""
        place_values = {name: values[name] for name in PlaceFacts.model_fields if name in values}
        return PlaceFacts.parse_incomplete(place_values)

    def with_values(self, **changes: Any) -> Self:
        """Return a copy with some values changed. Unlike `replace`, it allows values to be missing."""
        return self.parse_incomplete(dict(self) | changes)

    @field_validator("country")
    @classmethod
    def _key_of_country(cls, text: str) -> str:
        return place_key(text)

    @property
    def first_series(self) -> DoseSeries:
        """Return the first dose's figures, whether England's or the user's own."""
        return england.first_dose() if isinstance(self.first_dose, str) else self.first_dose

    @property
    def second_series(self) -> DoseSeries | None:
        """Return the second dose's figures, or None. England's are used only with England's first dose."""
        if not isinstance(self.second_dose, str):
            return self.second_dose
        return england.second_dose() if self.second_dose == self.first_dose == ENGLAND else None

    @property
    def own_births(self) -> BirthSeries | float | None:
        """Return the births that the user gave, by year or as one number; None if the place supplies them."""
        return self.births_per_year if isinstance(self.births, str) else self.births

    @property
    def named_by_figures(self) -> bool:
        """Return whether the name of the user's figures decides the place, since `country` was not set."""
        return self.country == ENGLAND and not isinstance(self.first_dose, str)

    @property
    def place(self) -> str:
        """Return the key of the place that is counted. Use this, not `country`."""
        return (place_in_title(self.first_series.name) or OTHER) if self.named_by_figures else self.country

    @property
    def place_name(self) -> str:
        """Return the country's name, or the name of the figures if they may be for only a part of it."""
        part = self.named_by_figures and self.own_births is not None
        return shown_name(self.first_series.name) if part or self.place == OTHER else PLACES[self.place]

    @property
    def count_year(self) -> int:
        """Return the year after the last first-dose figure. Children are counted on its 1 January."""
        return self.first_series.last_year + 1

    @property
    def lacks_figures(self) -> bool:
        """Return whether a place other than England has been chosen, and has no coverage figures yet."""
        return isinstance(self.first_dose, str) and self.country != ENGLAND

    @property
    def routine_ages(self) -> tuple[int, int]:
        """Return the ages in months at the two doses. With no second dose, its age need not be known."""
        assert self.first_dose_month, "an unknown schedule is a conflict"
        return self.first_dose_month, self.second_dose_month or SECOND_DOSE_AGES[1]

    def conflicts(self) -> Mapping[str, str]:
        if self.lacks_figures:
            return {"first_dose": no_figures_message(self.country)}
        problems = self._place_conflicts() | self.schedule_conflicts()
        if len(self.campaigns) > MOST_CAMPAIGNS:
            problems["campaigns"] = Message(
                "there are {count:,}; use at most {most}", count=len(self.campaigns), most=MOST_CAMPAIGNS
            )
        return problems

    def inactive(self) -> Mapping[str, str]:
        reasons = {}
        if self.second_series is None:
            reasons["second_dose_month"] = Message("There are no figures for a second dose.")
        if not isinstance(self.births, str):
            reasons["births_per_year"] = Message("Your births by year are used.")
        return reasons

    def schedule_conflicts(self) -> dict[str, str]:
        """Return a message, by field, for each age at a dose that is unknown or out of order."""
        needed = DOSE_AGES[: 2 if self.second_series else 1]
        if unknown := [age for age in needed if getattr(self, age) is None]:
            return dict.fromkeys(unknown, self._ask_for_ages())
        first, second = self.routine_ages
        message = DOSES_OUT_OF_ORDER.filled(first=first, second=second)
        return dict.fromkeys(reversed(DOSE_AGES), message) if self.second_series and second <= first else {}

    def _ask_for_ages(self) -> str:
        name, schedule = self.place_name, self.sources and self.sources.schedule
        if schedule and schedule.listed:
            return Message(
                "give the age in months at which each dose is due in {place}, since the file of schedules "
                "is not clear about it. It lists: {entries}",
                place=name,
                entries=schedule.listed.rstrip("."),
            )
        return Message(
            "give the age in months at which each dose is due in {place}, or open WHO's schedules", place=name
        )

    def _place_conflicts(self) -> dict[str, str]:
        place_counted = self.place
        for name, series in (("first_dose", self.first_series), ("second_dose", self.second_series)):
            if series and (problem := wrong_country_message(series.name, place_counted)):
                return {name: problem}
        if self.own_births is not None or place_counted == ENGLAND:
            return {}
        if self.country == OTHER:
            return {
                "births_per_year": Message(
                    "a district or other place needs its births; give its births a year"
                )
            }
        if place_counted == OTHER:
            return {
                "country": Message(
                    "say which country these figures are for, or give the place's births a year"
                )
            }
        if missing := missing_population(place_counted, self.count_year):
            return {"births_per_year": Message("{problem}; give its births a year", problem=missing)}
        return {}
