"""A scare's inputs."""

from collections.abc import Mapping
from math import floor
from typing import Literal

import numpy as np

from ..core import ASSUMPTION, Array, Parameters, Result, choice, number
from ..language import Message
from .dynamics import LONGEST_DELAY
from .examples import EXAMPLES, ExampleName, series_of
from .families import FAMILIES, FamilyName
from .fields import (
    DISEASE_FIELDS,
    LONGEST_LEAD,
    PAPER,
    YEARS,
    data_field,
    disease_field,
    free_run_field,
    headcount_field,
    year_field,
)
from .presets import DEFAULTS
from .reported import ReportedFall, reported_fall
from .risk import CURVES, DURATIONS, FLAT
from .series import ScareSeries
from .simulate import FEWEST_COUNTS, case_driver
from .summary import ScareSummary as ScareSummary

FIT = Message("our fit to England's MMR coverage")
YEARS_BEFORE, YEARS_AFTER = 7, 24
YEARS_AFTER_RESPONSE = 5


def _duration(default: float, label: str, help: str, source: str) -> float:
    return number(default, label, unit="years", bounds=(0, 15), help=help, source=source, group="The scare")


class ScareParameters(Parameters):
    curve: Literal["1", "2", "3", "4", "5", "6"] = choice(
        DEFAULTS["curve"],
        "Shape of the scare",
        options={str(key): curve.label for key, curve in CURVES.items()},
        help="How fear of the vaccine rises and falls. These are the paper's six risk curves.",
        source=PAPER,
        group="The scare",
    )
    scare_height: float = number(
        DEFAULTS["scare_height"],
        "Size of the scare",
        unit="×",
        bounds=(1, 3000),
        scale="log",
        help="How many times riskier than usual the vaccine seems at the peak of the scare.",
        source=FIT,
        group="The scare",
    )
    rise_years: float = _duration(
        2.0, Message("Time to rise"), Message("How long fear takes to reach its peak."), ASSUMPTION
    )
    plateau_years: float = _duration(
        3.0, Message("Time at its peak"), Message("How long fear stays at its peak."), ASSUMPTION
    )
    decline_years: float = _duration(
        DEFAULTS["decline_years"], Message("Time to fade"), Message("How long fear takes to fade."), FIT
    )
    scare_start: float = number(
        DEFAULTS["scare_start"],
        "Start of the scare",
        unit="year",
        bounds=YEARS,
        help="The last moment before the vaccine starts to seem riskier.",
        source=ASSUMPTION,
        group="The scare",
    )
    learning_rate: float = number(
        DEFAULTS["learning_rate"],
        "Speed of learning",
        unit="",
        bounds=(1e-4, 30),
        scale="log",
        help="How fast parents copy the choice that seems better. It is the yearly change in the log-odds of "
        "vaccinating, for each unit by which the disease seems riskier than the vaccine.",
        source=FIT,
        group="Parents",
    )
    delay_years: float = number(
        DEFAULTS["delay_years"],
        "Delay in reacting",
        unit="years",
        bounds=(0, LONGEST_DELAY),
        help="How long parents take to react to a change in cases.",
        source=FIT,
        group="Parents",
    )
    baseline_risk: float = number(
        DEFAULTS["baseline_risk"],
        "Usual perceived risk",
        unit="",
        bounds=(1e-3, 1000),
        scale="log",
        help="The level of disease at which vaccinating just seems worthwhile, in infectious people per "
        "100,000, or in multiples of the mean cases if the model uses reported cases.",
        source=FIT,
        group="Parents",
    )
    initial_coverage: float = number(
        DEFAULTS["initial_coverage"],
        "Coverage before the scare",
        unit="%",
        bounds=(0, 1),
        help="The model keeps this between 0.5% and 99.5%, because parents need someone to copy.",
        source="MMR coverage in England (Hansard, 30 July 1997)",
        group="Parents",
    )
    response_after: float = number(
        2.0,
        "Response begins after",
        unit="years",
        bounds=(0, 15),
        help="The time from the start of the scare until a campaign to reassure parents begins.",
        source=ASSUMPTION,
        group="What if",
    )
    response_year: int | None = year_field(
        Message("Or response begins in"),
        Message(
            "The calendar year in which the response begins, such as this year. If the run would "
            "end by then, it is extended to {years} years after the response begins.",
            years=YEARS_AFTER_RESPONSE,
        ),
        Message("What if"),
    )
    response_lowers: float = number(
        0.5,
        "Response lowers fear by",
        unit="%",
        bounds=(0, 1),
        help="The share of the remaining extra fear that the response removes.",
        source=ASSUMPTION,
        group="What if",
    )
    response_shortens: float = number(
        0.0,
        "Response shortens scare by",
        unit="%",
        bounds=(0, 0.95),
        help="The share of the scare's remaining time that the response removes.",
        source=ASSUMPTION,
        group="What if",
    )
    response_to: Literal["automatic", "scare", "lasting"] = choice(
        "automatic",
        "Kind of fear",
        options={"automatic": "Automatic", "scare": "A passing scare", "lasting": "Lasting fear"},
        help="A passing scare ends by itself. Lasting fear stays as it was in the last year with data, and "
        "the response lowers all of it, including the usual risk. Automatic chooses lasting fear if coverage "
        "has not recovered and the response is set for that calendar year or later.",
        source=ASSUMPTION,
        group="What if",
    )
    r0: float = disease_field("r0")
    efficacy: float = disease_field("efficacy")
    infectious_days: float = disease_field("infectious_days")
    seasonality: float = disease_field("seasonality")
    birth_rate: float = disease_field("birth_rate")
    import_rate: float = disease_field("import_rate")
    vaccine_year: int = disease_field("vaccine_year")
    data: ExampleName | ScareSeries = data_field(
        Message("The reported coverage and cases to compare the model with.")
    )
    births: int | None = headcount_field(
        Message("Births"),
        Message("a year"),
        200_000_000,
        Message("The number of children who are due for the vaccine each year."),
    )
    population: int | None = headcount_field(
        Message("Population"),
        Message("people"),
        10_000_000_000,
        Message("Used to compare infections with reported cases."),
    )
    first_year: int | None = year_field(
        Message("First year"),
        Message("By default {years} years before the scare.", years=YEARS_BEFORE),
        Message("Figures"),
    )
    last_year: int | None = year_field(
        Message("Last year"),
        Message("By default {years} years after the scare starts.", years=YEARS_AFTER),
        Message("Figures"),
    )
    family: FamilyName = choice(
        "behaviour-incidence",
        "Model",
        options={name: family.label for name, family in FAMILIES.items()},
        help="Whether parents learn from each other, and whether they react to a modelled epidemic, to "
        "reported cases or to neither.",
        source=PAPER,
        group="Model",
    )
    free_run: bool = free_run_field()
    baseline_level: float = number(
        -0.1,
        "Usual risk, simpler models",
        unit="",
        bounds=(-2, 2),
        help="In models without learning, this is subtracted from coverage. With learning alone, it is the "
        "yearly fall in the log-odds of vaccinating. A value below 0 favours the vaccine.",
        source=ASSUMPTION,
        group="Model",
    )
    added_risk: float = number(
        0.3,
        "Risk added by the scare",
        unit="",
        bounds=(0, 8),
        help="In the simpler models, how much the scare adds to the usual risk at its peak.",
        source=ASSUMPTION,
        group="Model",
    )
    feedback_strength: float = number(
        0.01,
        "Response to cases",
        unit="",
        bounds=(0, 1),
        scale="log",
        floor=1e-6,
        help="In models without learning, the coverage gained for each unit of disease.",
        source=ASSUMPTION,
        group="Model",
    )

    @property
    def chosen_years(self) -> tuple[int, int]:
        """Return `first_year` and `last_year`, whether set or automatic."""
        start = floor(self.scare_start)
        return self.first_year or start - YEARS_BEFORE, self.last_year or start + YEARS_AFTER

    @property
    def years(self) -> tuple[int, int]:
        """Return the first and last years shown. A late `response_year` extends the chosen years."""
        first, last = self.chosen_years
        if self.response_year is not None and self.response_year >= last:
            last = self.response_year + YEARS_AFTER_RESPONSE
        return first, last

    @property
    def response_start(self) -> float:
        """Return the time at which the response begins."""
        if self.response_year is None:
            return self.scare_start + self.response_after
        return max(self.response_year, self.scare_start)

    @property
    def last_figure_year(self) -> int:
        """Return the last year for which the figures have coverage, shown or not."""
        years, coverage, _ = series_of(self.data).yearly()
        return int(years[np.isfinite(coverage)][-1])

    @property
    def lasting_fear(self) -> bool:
        """Return whether fear stays at its level in the last year with data, instead of fading."""
        if self.response_to != "automatic":
            return self.response_to == "lasting"
        if self.response_year is None or not self.scare_start < self.last_figure_year <= self.response_year:
            return False
        fall = self.reported_fall()
        return fall is not None and fall.recovery is None

    @property
    def cohort_size(self) -> int | None:
        """Return `births`, or else the example's, or None if neither is known."""
        return self.births or (EXAMPLES[self.data].births if isinstance(self.data, str) else None)

    @property
    def population_size(self) -> int | None:
        """Return `population`, or else the example's, or None if neither is known."""
        return self.population or (EXAMPLES[self.data].population if isinstance(self.data, str) else None)

    def reported_fall(self) -> ReportedFall | None:
        """Return the fall in reported coverage that the run is compared with."""
        return reported_fall(series_of(self.data), *self.chosen_years)

    def reported(self) -> tuple[Array, Array, Array]:
        """Return every year shown, with its reported coverage and cases; NaN marks a gap."""
        first, last = self.years
        years, (data_years, *figures) = np.arange(first, last + 1.0), series_of(self.data).yearly()
        coverage, cases = np.full((2, years.size), np.nan)
        in_range = (data_years >= first) & (data_years <= last)
        rows = (data_years[in_range] - first).astype(int)
        coverage[rows], cases[rows] = np.array(figures)[:, in_range]
        return years, coverage, cases

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        years = series_of(self.data).year
        span = max(min(years) - LONGEST_LEAD, YEARS[0]), min(max(years) + YEARS_AFTER, YEARS[1])
        return dict.fromkeys(("scare_start", "first_year", "last_year", "response_year"), span)

    def conflicts(self) -> Mapping[str, str]:
        (first, last), start = self.chosen_years, floor(self.scare_start)
        if first > (latest := start + LONGEST_LEAD):
            problem = Message("{year} is too long after the scare starts; use {latest_year} or earlier")
            return {"first_year": problem.filled(year=first, latest_year=latest)}
        if last <= first or last < self.scare_start:
            problem = Message(
                "{year} is too early; use a year after both {first_year} and the scare's start, {start:g}"
            )
            return {"last_year": problem.filled(year=last, first_year=first, start=self.scare_start)}
        if self.response_year is not None and self.response_year < start:
            problem = Message("{year} is before the scare; use {earliest_year} or later")
            return {"response_year": problem.filled(year=self.response_year, earliest_year=start)}
        if FAMILIES[self.family].needs_cases and case_driver(self.reported()[2]) is None:
            problem = Message(
                "this model needs reported cases for {fewest} or more years from {first_year} to "
                "{last_year}; use other figures or another model"
            )
            return {"family": problem.filled(fewest=FEWEST_COUNTS, first_year=first, last_year=last)}
        return {}

    def inactive(self) -> Mapping[str, str]:
        family, curve = FAMILIES[self.family], CURVES[int(self.curve)]
        unused = {name for other in FAMILIES.values() for name in other.parameters} - set(family.parameters)
        if self.family != "behaviour-incidence":
            unused.add("delay_years")
        if not family.epidemic:
            unused |= {*DISEASE_FIELDS, "population"}
        if not (family.epidemic or family.learns):
            unused |= {"initial_coverage", "free_run"}
        reasons = {
            name: Message("This shape skips this stage.") for name in DURATIONS if name not in curve.durations
        }
        if self.response_year is not None:
            reasons["response_after"] = Message("A calendar year is set for the response.")
        if self.lasting_fear:
            reasons["response_shortens"] = Message("Lasting fear does not end, so it cannot be shortened.")
        if int(self.curve) == FLAT:
            sizes = ["scare_height", "added_risk", "response_shortens"]
            sizes += [] if self.lasting_fear else ["response_after", "response_lowers"]
            reasons |= dict.fromkeys(sizes, Message("There is no scare."))
        if family.epidemic and self.free_run:
            reasons["initial_coverage"] = Message("Coverage starts at 80% when the vaccine is introduced.")
        return reasons | dict.fromkeys(
            sorted(unused), Message("Not part of the model “{model}”.", model=family.label)
        )


ScareResult = Result[ScareParameters, ScareSummary]
