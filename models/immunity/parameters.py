"""The measles planner's inputs: a place's figures, the method, a plan and its prices."""

from collections.abc import Mapping
from functools import partial
from typing import Literal

from ..core import ASSUMPTION, CURRENCY, choice, flag, integer, number
from ..influenza_by_age.currencies import CURRENCIES, Currency
from ..language import Message, message_in
from ..outlook import YEARS_AHEAD
from ..scare.series import EARLIEST_YEAR, LATEST_YEAR
from .doses import DELAY_MONTHS, LATE_SHARE
from .facts import YOURS, PlaceFacts
from .series import OLDEST_CHILD, YOUNGEST_DOSE

USUAL_YEARS_TO_TARGET = 3
PLAN_YEARS = (EARLIEST_YEAR + 1, LATEST_YEAR + YEARS_AHEAD)
EVERYONE, UNVACCINATED = "everyone", "unvaccinated"
_PLAN = message_in("programme", "Plan")
_plan_year = partial(
    integer,
    unit=Message("year"),
    bounds=PLAN_YEARS,
    null=Message("automatic"),
    source=YOURS,
    group=_PLAN,
)
_price = partial(
    number, unit=CURRENCY, bounds=(0, 100_000), scale="log", source=ASSUMPTION, group=Message("Money")
)


class ImmunityParameters(PlaceFacts):
    """A place's parameters, and the plan, prices and method, which stay when the place changes."""

    routine_target: float = number(
        0.0,
        "Routine target",
        unit="%",
        bounds=(0, 1),
        help="First-dose coverage rises to this, and the second dose in proportion. It is never lowered.",
        source=YOURS,
        group=_PLAN,
    )
    start_year: int | None = _plan_year(
        None,
        Message("Plan starts in"),
        help=Message(
            "The first year in which routine coverage rises. The page sets it from today's date. If "
            "automatic, it is the year after the last figure."
        ),
    )
    target_year: int | None = _plan_year(
        None,
        Message("Target reached in"),
        help=Message(
            "Coverage rises in equal steps to this year. If automatic, it is the plan's third year."
        ),
    )
    catch_up_coverage: float = number(
        0.0,
        "Catch-up coverage",
        unit="%",
        bounds=(0, 1),
        help="The share of children in its age range that the catch-up vaccinates. If it checks records, "
        "this is a share of the unvaccinated children. 0 means no catch-up.",
        source=YOURS,
        group=_PLAN,
    )
    catch_up_kind: Literal["everyone", "unvaccinated"] = choice(
        EVERYONE,
        "The catch-up vaccinates",
        options={EVERYONE: "Every child that it reaches", UNVACCINATED: "Only those with no dose on record"},
        help="Checking records saves doses, but each child's record has a cost. Past campaigns have reached "
        "20% to 90% of unvaccinated children, and 66% on average.",
        source="Vaccine 2018; 36: 170",
        group=_PLAN,
    )
    catch_up_from_month: int = integer(
        12,
        "Catch-up from age",
        unit="months",
        bounds=(YOUNGEST_DOSE, OLDEST_CHILD - 1),
        help="The youngest age that the catch-up covers.",
        source=YOURS,
        group=_PLAN,
    )
    catch_up_to_month: int = integer(
        60,
        "Catch-up under age",
        unit="months",
        bounds=(YOUNGEST_DOSE + 1, OLDEST_CHILD),
        help="The catch-up covers children under this age. 60 months means children under five.",
        source=YOURS,
        group=_PLAN,
    )
    catch_up_year: int | None = _plan_year(
        None,
        Message("Year of the catch-up"),
        help=Message(
            "One of the five years after the last figure. If automatic, it is the plan's first year."
        ),
    )
    catch_up_month: int = integer(
        7,
        "Month of the catch-up",
        unit="",
        bounds=(1, 12),
        help="The month of that year, from 1 for January to 12 for December.",
        source=YOURS,
        group=_PLAN,
    )
    gap_limit: float = number(
        1.0,
        "Keep the immunity gap under",
        unit="× a year's births",
        bounds=(0.05, 2),
        help="The smallest plan keeps unprotected children aged 1 to 4 under this number, multiplied "
        "by one year's births.",
        source="A gap of 1 is the usual alarm level",
        group=_PLAN,
    )
    search_ages: bool = flag(
        True,
        "The smallest plan chooses the ages",
        help="If off, the search for the smallest plan keeps the ages of your catch-up.",
        source=YOURS,
        group=_PLAN,
    )
    currency: Currency = choice(
        "USD",
        "Currency",
        options=CURRENCIES,
        help="The currency of your prices and of all costs. Nothing is converted.",
        source="ISO 4217",
        group="Money",
    )
    dose_price: float = _price(
        2.0,
        Message("Price of a dose"),
        floor=0.1,
        help=Message(
            "Enter your own cost to buy and give one dose. Giving a routine dose costs about "
            "US$1.87 without the vaccine (Portnoy and others 2020), and a campaign nearly US$1 a child "
            "(Gandhi and Lydon 2014)."
        ),
    )
    record_price: float = _price(
        0.5,
        Message("Price of checking a record"),
        floor=0.01,
        help=Message("Enter your own cost to check whether one child has had a dose."),
    )
    infected_share: float | None = number(
        None,
        "Would otherwise catch measles",
        unit="%",
        bounds=(0, 1),
        scale="log",
        floor=0.001,
        null="not set",
        help="Of the children that the plan protects, the share who would catch measles without it. Over "
        "five years, reported cases were 0.3% of unprotected children in the median country, and over 3% in "
        "one country in ten. Most cases are not reported.",
        source=YOURS,
        group="What the plan is worth",
    )
    dose_delay_months: int = integer(
        DELAY_MONTHS,
        "Delay of routine doses",
        unit="months",
        bounds=(0, 12),
        help="Routine doses are given this many months after they are due.",
        source="Chosen to fit blood surveys",
        group="Method",
    )
    late_share: float = number(
        LATE_SHARE,
        "Late first doses",
        unit="%",
        bounds=(0, 1),
        help="The share of unvaccinated children who get a first dose between the ages of two and five.",
        source="England's coverage at ages two and five gives 16% to 53%",
        group="Method",
    )
    coverage_error: float = number(
        0.03,
        "Error in routine coverage",
        unit="% points",
        bounds=(0, 0.2),
        help="The count's range allows for routine coverage being this much higher or lower.",
        source=ASSUMPTION,
        group="Method",
    )

    @property
    def last_plan_year(self) -> int:
        """Return the last year of the outlook. A plan's results are measured on the 1 January after it."""
        return self.count_year + YEARS_AHEAD - 1

    @property
    def figures_too_old(self) -> bool:
        """Return whether the plan starts after the outlook ends, so that it cannot be worked out."""
        return (self.start_year or 0) > self.last_plan_year

    @property
    def has_plan(self) -> bool:
        """Return whether a routine target or a catch-up is set."""
        return bool(self.routine_target or self.catch_up_coverage)

    @property
    def checks_records(self) -> bool:
        """Return whether the catch-up checks records, and vaccinates only the unvaccinated."""
        return self.catch_up_kind == UNVACCINATED

    @property
    def first_plan_year(self) -> int:
        """Return the first year in which either part of the plan can act."""
        years = self.plan_years()
        return (
            self.last_plan_year if self.figures_too_old else min(years["start_year"], years["catch_up_year"])
        )

    @property
    def assumed_prices(self) -> list[str]:
        """Return the names of the prices in use that are still our assumptions."""
        return self.at_defaults(("dose_price", "record_price")[: 2 if self.checks_records else 1])

    def plan_years(self) -> dict[str, int]:
        """Return `start_year`, `target_year` and `catch_up_year`, with automatic values worked out."""
        start = max(self.start_year or 0, self.count_year)
        usual_target = min(start + USUAL_YEARS_TO_TARGET - 1, max(self.last_plan_year, start))
        return {
            "start_year": start,
            "target_year": self.target_year or usual_target,
            "catch_up_year": self.catch_up_year or start,
        }

    def conflicts(self) -> Mapping[str, str]:
        return super().conflicts() or self._age_conflicts() | self.date_conflicts()

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        return dict.fromkeys(self.plan_years(), (self.count_year, self.last_plan_year))

    def inactive(self) -> Mapping[str, str]:
        reasons = dict(super().inactive())
        if not self.checks_records:
            reasons["record_price"] = Message("This catch-up does not check records.")
        if self.figures_too_old:
            plan = ("routine_target", "catch_up_coverage", "target_year", "catch_up_year")
            reasons |= dict.fromkeys(plan, Message("The figures are too old for a plan."))
        return reasons

    def date_conflicts(self) -> dict[str, str]:
        """Return a message, by field, for each plan year that does not fit the figures or the start."""
        if self.figures_too_old:
            return {}
        first, last, years = self.count_year, self.last_plan_year, self.plan_years()
        problems: dict[str, str] = {
            name: Message(
                "the figures end in {end}, so a plan runs from {first} to {last}, not in {year}",
                end=first - 1,
                first=first,
                last=last,
                year=year,
            )
            for name, year in years.items()
            if not first <= year <= last
        }
        if (target := years["target_year"]) < (start := years["start_year"]):
            problems.setdefault(
                "target_year",
                Message(
                    "the plan starts in {start}, so its target cannot be for {target}",
                    start=start,
                    target=target,
                ),
            )
        return problems

    def _age_conflicts(self) -> dict[str, str]:
        if self.catch_up_to_month > self.catch_up_from_month:
            return {}
        return dict.fromkeys(
            ("catch_up_to_month", "catch_up_from_month"),
            Message(
                "the catch-up's ages run from {first} to {last} months; the second must be higher",
                first=self.catch_up_from_month,
                last=self.catch_up_to_month,
            ),
        )
