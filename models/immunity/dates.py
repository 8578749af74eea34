"""The dates of a plan that is made on a given day. The caller supplies today's date."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from .parameters import ImmunityParameters

YEARS = ("start_year", "target_year", "catch_up_year")
_USUAL_MONTH: int = ImmunityParameters.model_fields["catch_up_month"].default


def starting_on(today: date, values: Mapping[str, Any]) -> dict[str, int | None]:
    """Return the dates for a new plan. It starts this year if `today` is before July, or else next year.

    `values` are the scenario's parameters. If their figures are too old for a plan, only `start_year` is set.
    """
    start = today.year + (today.month >= _USUAL_MONTH)
    dates: dict[str, int | None] = {**dict.fromkeys(YEARS), "start_year": start}
    params = ImmunityParameters.parse_incomplete({**values, **dates})
    if not params.figures_too_old:
        dates |= params.plan_years()
    if start == today.year and params.catch_up_month <= today.month:
        dates["catch_up_month"] = _USUAL_MONTH
    return dates


def with_dates_filled_in(today: date, values: Mapping[str, Any]) -> dict[str, int | None]:
    """Return new dates for those that `values` leave automatic, or nothing if they would conflict."""
    given = {name: values[name] for name in YEARS if values.get(name)}
    if "start_year" in given:
        return {}
    dates = {name: year for name, year in starting_on(today, values).items() if name not in given}
    params = ImmunityParameters.parse_incomplete({**values, **dates})
    return {} if params.date_conflicts() or (given and params.figures_too_old) else dates


def is_in_the_past(params: ImmunityParameters, today: date) -> bool:
    """Return whether the plan starts in an earlier year than today's, or its catch-up in an earlier month."""
    years = params.plan_years()
    catch_up = years["catch_up_year"], params.catch_up_month
    return years["start_year"] < today.year or catch_up < (today.year, today.month)


def after_new_figures(before: Mapping[str, Any], after: Mapping[str, Any], today: date) -> dict[str, Any]:
    """Return the dates that must change when a scenario's place or figures change.

    Years that the analyst chose are kept if the new figures allow them. Otherwise they are set from `today`.

    Args:
        before: The scenario's parameters before the change.
        after: Its parameters after the change.
        today: Today's date.
    """
    usual = starting_on(today, before)
    chosen = any(before.get(name) not in (None, usual[name]) for name in YEARS)
    if chosen and not ImmunityParameters.parse_incomplete(after).date_conflicts():
        return {}
    return starting_on(today, after)
