"""The inputs of a fit."""

import re
from collections.abc import Mapping
from dataclasses import replace
from math import floor
from typing import Literal

import numpy as np

from ..core import ASSUMPTION, Parameters, choice, integer, number
from ..language import Message, message_in
from ..scare.disease import DISEASES
from ..scare.examples import EXAMPLES, ExampleName, series_of
from ..scare.families import FAMILIES, FamilyName
from ..scare.fields import (
    DISEASE_FIELDS,
    LONGEST_LEAD,
    PAPER,
    YEARS,
    data_field,
    disease_field,
    free_run_field,
    year_field,
)
from ..scare.risk import CURVES
from ..scare.series import FEWEST_POINTS, ScareSeries
from .fit import SCARE_CURVES
from .fit_data import YEARS_BEFORE, FitData, fitting_window

BEST, USUAL = "best", message_in("value of a setting", "usual")
CASE_WEIGHTS = {"measles": 0.01, "pertussis": 1.0}
# The smallest model with a fitted start has four parameters, and its AICc needs two points more.
FEWEST_TO_FORECAST = 6
_NAMED = {"measles": r"measles|\b(mmr|mcv)", "pertussis": r"pertussis|whooping|\b(dtp|dpt|dtap)"}


def _count(default: int, label: str, bounds: tuple[int, int], help: str, source: str) -> int:
    return integer(default, label, unit="", bounds=bounds, help=help, source=source, group="Uncertainty")


class FitParameters(Parameters):
    data: ExampleName | ScareSeries = data_field(Message("Yearly coverage, and cases if there are any."))
    disease: Literal["automatic", "measles", "pertussis", "none"] = choice(
        "automatic",
        "Disease",
        options={
            "automatic": "From the figures' name",
            "measles": "Measles",
            "pertussis": "Whooping cough",
            "none": "Other: no epidemic model",
        },
        help="Two of the six models simulate a childhood disease. For measles, a delay is fitted too.",
        source=PAPER,
        group="Disease",
    )
    family: Literal["best"] | FamilyName = choice(
        BEST,
        "Model to show",
        options={BEST: Message("The best")} | {name: family.label for name, family in FAMILIES.items()},
        help=(
            "All are fitted, and this picks the one to show. With “The best”, forecasts use a weighted mix."
        ),
        source=PAPER,
        group="Model",
    )
    curve: Literal["best", "1", "2", "3", "4", "5"] = choice(
        BEST,
        "Shape to show",
        options={BEST: Message("The best")} | {str(n): CURVES[n].label for n in SCARE_CURVES},
        help="How the perceived risk of the vaccine rises and falls.",
        source=PAPER,
        group="Model",
    )
    first_year: int | None = year_field(
        Message("First year fitted"),
        Message("By default four years before the deepest fall, or before the scare's start if you set it."),
    )
    last_year: int | None = year_field(
        Message("Last year fitted"),
        Message("By default three years after coverage has recovered from that fall."),
    )
    scare_start: float | None = number(
        None,
        "Start of the scare",
        unit="year",
        bounds=YEARS,
        null="automatic",
        help=(
            "The last year before the scare affected coverage. By default it is fitted, like any parameter."
        ),
        source=ASSUMPTION,
        group="Years",
    )
    cutoff_year: int | None = year_field(
        Message("Forecast test: cut-off"),
        Message("The last year that the test may use. By default it is two thirds of the way through."),
    )
    horizon_years: int = integer(
        5,
        "Years to look ahead",
        unit="years",
        bounds=(1, 15),
        help="How far the scenarios run past the last figure. The outlook always runs five years.",
        source=ASSUMPTION,
        group="Years",
    )
    free_run: bool = free_run_field()
    case_weight: float | None = number(
        None,
        "Weight of cases in forecasts",
        unit="",
        bounds=(0, 10),
        scale="log",
        floor=0.001,
        null=USUAL,
        help=(
            "How much a miss in cases counts, compared with one in coverage: usually 1 for whooping cough, "
            "and 0.01 for measles."
        ),
        source=PAPER,
        group="Model",
    )
    r0: float | None = disease_field("r0", USUAL)
    efficacy: float | None = disease_field("efficacy", USUAL)
    infectious_days: float | None = disease_field("infectious_days", USUAL)
    seasonality: float | None = disease_field("seasonality", USUAL)
    birth_rate: float | None = disease_field("birth_rate", USUAL)
    import_rate: float | None = disease_field("import_rate", USUAL)
    vaccine_year: int | None = disease_field("vaccine_year", USUAL)
    bootstrap_samples: int = _count(
        1000,
        Message("Bootstrap samples"),
        (50, 2000),
        Message("How many refits are used for each interval."),
        PAPER,
    )
    sensitivity_samples: int = _count(
        50,
        Message("Sensitivity samples"),
        (10, 200),
        Message("How many refits use other disease values."),
        PAPER,
    )
    noise_series: int = _count(
        19,
        Message("Noise series"),
        (1, 40),
        Message("How many random series, with no scare in them, are fitted."),
        ASSUMPTION,
    )
    seed: int = _count(
        1,
        Message("Random seed"),
        (0, 9999),
        Message("Sets the random samples and series. It does not change the fits."),
        ASSUMPTION,
    )

    @property
    def disease_name(self) -> str:
        """Return "measles", "pertussis" or "none": as chosen, or else as the series' name suggests."""
        if self.disease != "automatic":
            return self.disease
        if isinstance(self.data, str):
            return EXAMPLES[self.data].disease
        name = self.data.name.lower().replace("_", " ")
        named = [disease for disease, pattern in _NAMED.items() if re.search(pattern, name)]
        return named[0] if len(named) == 1 else "none"

    @property
    def weight_of_cases(self) -> float:
        """Return `case_weight`, or the paper's value for the disease if it is not set."""
        return CASE_WEIGHTS.get(self.disease_name, 0.0) if self.case_weight is None else self.case_weight

    @property
    def disease_values(self) -> dict[str, float]:
        """Return the disease parameters that the user has set."""
        return {name: getattr(self, name) for name in DISEASE_FIELDS if getattr(self, name) is not None}

    def span(self) -> tuple[int, int] | None:
        """Return the first and last years to fit, or None if they hold too few figures.

        If the scare's start is given, the years are chosen around the fall that follows it.
        """
        series = series_of(self.data)
        if self.first_year is None and self.scare_start is not None:
            near = fitting_window(series, floor(self.scare_start) - YEARS_BEFORE, self.last_year)
            if near:
                return near
        return fitting_window(series, self.first_year, self.last_year)

    def setting(self, to_the_end: bool = False) -> FitData:
        """Return the data to fit. `to_the_end` extends an automatic last year to the last figure."""
        series, disease = series_of(self.data), DISEASES.get(self.disease_name)
        span = self.span()
        if span and to_the_end:
            span = fitting_window(series, span[0], self.last_year or YEARS[1])
        assert span is not None
        disease = replace(disease, **self.disease_values) if disease else None  # type: ignore[arg-type]
        delayed = self.disease_name == "measles"
        return FitData(*series.yearly(), self.scare_start, disease, delayed, self.free_run).between(*span)

    def cutoff(self) -> int:
        """Return the last year with a figure that the forecast test may see."""
        setting = self.setting()
        years = setting.years[setting.observed]
        if self.cutoff_year is not None:
            return int(years[years <= self.cutoff_year][-1])
        after_start = int(np.searchsorted(years, self.scare_start or 0, "right")) + 1
        seen = max(round(2 * years.size / 3), FEWEST_TO_FORECAST, after_start)
        return int(years[min(seen, years.size - 1) - 1])

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        years = series_of(self.data).year
        names = ("first_year", "last_year", "scare_start", "cutoff_year")
        return dict.fromkeys(names, (min(years), max(years)))

    def conflicts(self) -> Mapping[str, str]:
        series = series_of(self.data)
        span = self.span()
        if span is None:
            message = Message(
                "these years hold fewer than {fewest} figures of coverage; the "
                "figures run from {first_year} to {last_year}",
                fewest=FEWEST_POINTS,
                first_year=min(series.year),
                last_year=max(series.year),
            )
            return {name: message for name in ("first_year", "last_year") if getattr(self, name) is not None}
        first, last = span
        problems = {}
        if self.scare_start is not None and not first - LONGEST_LEAD <= self.scare_start < last:
            problems["scare_start"] = Message(
                "{year:g} is too far from the years fitted, {first_year} to {last_year}; use "
                "{earliest} to {latest}, or change those years",
                year=self.scare_start,
                first_year=first,
                last_year=last,
                earliest=first - LONGEST_LEAD,
                latest=last - 1,
            )
        if self.cutoff_year is not None and not first <= self.cutoff_year < last:
            problems["cutoff_year"] = Message(
                "{year} leaves no years to fit or none to withhold; use {earliest} to {latest}",
                year=self.cutoff_year,
                earliest=first,
                latest=last - 1,
            )
        return problems

    def inactive(self) -> Mapping[str, str]:
        if self.disease_name != "none":
            return {}
        names = (*DISEASE_FIELDS, "case_weight", "sensitivity_samples")
        return dict.fromkeys(names, Message("There is no epidemic model until a disease is chosen."))
