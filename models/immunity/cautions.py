"""Warnings about a count or a plan, each with a code."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

import numpy as np

from ..core import Caution, Table
from ..language import Message
from ..outlook import FEWEST_RECENT, RECENT_YEARS, YEARS_AHEAD
from .cohorts import births_of
from .facts import DOSE_AGES
from .parameters import ImmunityParameters
from .paths import Paths
from .places import ENGLAND
from .protection import YEARS_BACK
from .series import BirthSeries
from .tables import NOT_GIVEN, REPORTED

EARLIER_METHOD = Caution(
    "late-doses",
    "The method has improved. This scenario keeps its old numbers, because it leaves out late and delayed "
    "doses, as Herdwise did before version 0.2.",
)
_DOSES_IN_YEARS = {
    "first_dose": Message("the first dose in {years}"),
    "second_dose": Message("the second dose in {years}"),
}


def year_ranges(years: Iterable[int]) -> str:
    """Format ascending years as text, joining consecutive ones: "2011–2013, 2019"."""
    runs = ([year for _, year in run] for _, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def uses_earlier_method(values: Mapping[str, Any]) -> bool:
    """Return whether late and delayed doses are both left out, as in links and files of format 1."""
    return values.get("dose_delay_months") == values.get("late_share") == 0


def cautions(params: ImmunityParameters, history: Table, paths: Paths) -> Iterator[Caution]:
    """Yield the warnings about a result.

    Args:
        params: The scenario.
        history: Its table of past coverage.
        paths: Its first-dose coverage in the next five years.
    """
    if uses_earlier_method(dict(params)):
        yield EARLIER_METHOD
    yield from _about_the_plan(params)
    yield from _about_the_place(params)
    yield from _about_campaigns(params)
    yield from _about_the_second_dose(params, history)
    yield from _about_the_figures(params, history)
    yield from _about_the_years_ahead(params, history, paths)


def _about_the_place(params: ImmunityParameters) -> Iterator[Caution]:
    if params.named_by_figures and params.own_births is None:
        yield Caution(
            "country-from-name",
            "The name of your figures suggests all of {place}, so all its children are counted. "
            "If they are for a part of it, enter that part's births.",
            place=params.place_name,
        )
    is_british = params.place in (ENGLAND, "GBR")
    if not is_british and len(params.at_defaults(DOSE_AGES)) == len(DOSE_AGES):
        yield Caution(
            "default-schedule",
            "The ages at each dose are England's. If {place} uses other ages, enter them.",
            place=params.place_name,
        )


def _about_campaigns(params: ImmunityParameters) -> Iterator[Caution]:
    year, listed = params.count_year, params.sources and params.sources.campaigns
    if listed and listed.left_out:
        yield Caution(
            "campaigns-left-out",
            "{count} of the listed campaigns could not be used (not yet held, for adults, or with "
            "no ages, coverage or size). Add any that you know under Past campaigns.",
            count=listed.left_out,
        )
    elif not any(campaign.year < year for campaign in params.campaigns):
        yield Caution(
            "campaigns-not-entered",
            "If any campaigns were held, add them under Past campaigns, or the count is too high.",
        )
    if later := sorted({campaign.year for campaign in params.campaigns if campaign.year >= year}):
        yield Caution(
            "campaign-after-count",
            "Campaigns in {years} are after the count on 1 January {year}. Those up to "
            "{last_year} change only the later years, with or without the plan.",
            years=year_ranges(later),
            year=year,
            last_year=params.last_plan_year,
        )


def _about_the_plan(params: ImmunityParameters) -> Iterator[Caution]:
    if params.figures_too_old:
        yield Caution(
            "figures-too-old",
            "The figures end in {last_year}, so they are too old for a plan in "
            "{start_year}. The outlook covers only {years} years. Add recent coverage.",
            last_year=params.count_year - 1,
            start_year=params.start_year,
            years=YEARS_AHEAD,
        )
    if params.currency != "USD" and params.assumed_prices:
        yield Caution(
            "price-not-set",
            "A price is still our assumption, which is in US dollars. Enter your own in your currency.",
        )


def _about_the_second_dose(params: ImmunityParameters, history: Table) -> Iterator[Caution]:
    second = params.second_series
    if second is None:
        if params.second_dose == ENGLAND:
            yield Caution(
                "no-second-dose",
                "There are no figures for a second dose, so none is counted. If children get one, add its "
                "coverage, or the count is too high.",
            )
        return
    if (history["second_dose_counts"] & (history["second_dose_status"] == NOT_GIVEN)).any():
        yield Caution(
            "second-dose-starts-late",
            "No second doses are counted before {year}, the first year with a figure. "
            "If they were given earlier, add those years, or the count is too high.",
            year=int(second.known()[0][0]),
        )
    if second.last_year >= params.count_year:
        yield Caution(
            "second-dose-ends-later",
            "First-dose figures end in {last_year}, so later second doses are not counted. Add "
            "the first dose for the later years.",
            last_year=params.count_year - 1,
        )


def _about_the_figures(params: ImmunityParameters, history: Table) -> Iterator[Caution]:
    filled = []
    for dose, figures in _DOSES_IN_YEARS.items():
        status = history[f"{dose}_status"]
        missing = history[f"{dose}_counts"] & (status != REPORTED) & (status != NOT_GIVEN)
        if missing.any():
            filled.append(figures.filled(years=year_ranges(history["year"][missing])))
    births = births_of(params.place, params.own_births)
    if isinstance(births, BirthSeries):
        needed = np.arange(params.count_year - YEARS_BACK, params.count_year)
        if (unknown := needed[~np.isin(needed, births.known()[0])]).size:
            filled.append(Message("births in {years}", years=year_ranges(unknown)))
    if filled:
        yield Caution(
            "figures-filled-in",
            "Nearby years fill in missing figures for {figures:semicolons}.",
            figures=filled,
        )
    zero = history["first_dose_counts"] & (history["first_dose_status"] == REPORTED)
    zero &= history["first_dose"] == 0
    if zero.any():
        yield Caution(
            "zero-coverage",
            "First-dose coverage is 0% in {years}, which means that no child "
            "was vaccinated. If nothing was reported, leave the figure blank.",
            years=year_ranges(history["year"][zero]),
        )


def _about_the_years_ahead(params: ImmunityParameters, history: Table, paths: Paths) -> Iterator[Caution]:
    if paths.low is None:
        yield Caution(
            "no-outlook",
            "Future coverage is held at {coverage:.0%}, with no range. For an outlook, "
            "give a last figure above zero and {count} more in the {years} years before.",
            coverage=history["first_dose"][-1],
            count=FEWEST_RECENT,
            years=RECENT_YEARS,
        )
    if 0 < params.routine_target <= paths.median.min():
        yield Caution(
            "target-already-met",
            "Coverage is expected to stay at or above the target of {target:.0%} anyway, so "
            "the target adds nothing. Try a higher target.",
            target=params.routine_target,
        )
