"""Values that the page adds to a scenario, or offers to change, given today's date and method."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from components.charts import Chart
from components.view import Offer, Tab
from models.immunity import ImmunityParameters, ImmunityResult, ImmunitySummary, PlaceFacts
from models.immunity.cautions import EARLIER_METHOD, uses_earlier_method
from models.immunity.dates import YEARS, is_in_the_past, starting_on, with_dates_filled_in
from models.immunity.facts import DOSE_AGES
from models.language import Message, tr
from views.immunity.words import too_old_sentence

# These tabs propose a plan, whether or not the scenario has one.
_TABS_THAT_PROPOSE = ("bands", "least")
_METHOD_PARAMETERS = ("dose_delay_months", "late_share", "search_ages")
PlanTab = Tab[ImmunityParameters, ImmunitySummary]


def opening(values: Mapping[str, Any], is_new: bool, today: date) -> dict[str, Any]:
    """Return the values that the page adds to a link.

    A new scenario gets plan dates from `today`. A link that only names a place gets empty ages for its doses,
    so that the page asks for them.
    """
    facts = PlaceFacts.among(values)
    # Many places share England's age at the first dose, but hardly any its age at the second.
    ages_unknown = facts.lacks_figures and facts.at_defaults(("second_dose_month",))
    ages = (
        dict.fromkeys(facts.at_defaults(DOSE_AGES))
        if ages_unknown and not uses_earlier_method(values)
        else {}
    )
    return ages | (with_dates_filled_in(today, values) if is_new else {})


def _about_dates(params: ImmunityParameters, tab: str, today: date) -> list[Offer]:
    is_undated = not params.has_plan and len(params.at_defaults(YEARS)) == len(YEARS)
    is_late = (params.has_plan or tab in _TABS_THAT_PROPOSE) and is_in_the_past(params, today)
    if params.figures_too_old or not (is_undated or is_late):
        return []
    dates, start = starting_on(today, dict(params)), params.first_plan_year
    offers = [Offer("", "", dates)] if is_undated else []
    if is_late and dates["catch_up_year"]:
        text = tr("This plan starts in {year}, and its dates have already passed.", year=start)
        offers.append(Offer(text, tr("Start it from today"), dates))
    elif is_late:
        text = tr(
            "This plan's dates have passed, and the figures are too old for a new one. Add recent years."
        )
        offers.append(Offer(text, "", {}))
    return offers


def offers(params: ImmunityParameters, tab: str, today: date) -> list[Offer]:
    """Return offers to update a scenario that uses the earlier method, or whose plan dates have passed."""
    defaults = {name: ImmunityParameters.model_fields[name].default for name in _METHOD_PARAMETERS}
    method = (
        [Offer(EARLIER_METHOD, tr("Update the method"), defaults)]
        if uses_earlier_method(dict(params))
        else []
    )
    return method + _about_dates(params, tab, today)


def needing_recent_figures(tab: PlanTab) -> PlanTab:
    """Return a copy of a tab about plans that shows a notice instead if the figures are too old."""
    notice = Chart(
        Message("The figures are too old for a plan"),
        caption=Message("Type or open a recent year's coverage."),
    )

    def unless_too_old(usual: Any, fallback: Callable[[ImmunityResult], Any]) -> Any:
        return lambda result: (fallback if result.params.figures_too_old else usual)(result)

    return replace(
        tab,
        draw=unless_too_old(tab.draw, lambda result: notice),
        sentence=unless_too_old(tab.sentence, too_old_sentence),
        extra=unless_too_old(tab.extra, lambda result: None),
        relevant=unless_too_old(tab.relevant, lambda result: False),
    )
