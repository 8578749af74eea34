"""The tab that shows the plan with the fewest doses that keeps the gap under the analyst's limit."""

import json
from typing import Any

from dash import html

from components.charts import Axis, Bars, Chart, Mark, Panel, Rule, Sheet
from components.elements import button
from components.palette import GREEN, GREY
from components.wording import amount
from models.core import table_row
from models.immunity import ImmunityResult
from models.immunity.least_plan import FOUND, NOT_NEEDED, OUT_OF_REACH
from models.language import Message, local_number, tr, tr_in, tr_plural
from views.immunity.gap import GAP_MEANING, gap_axis, limit_label
from views.immunity.quantities import cost_heading, format_cost, format_doses, format_gap, priced_doses, whole
from views.immunity.styles import PLAN_FILL, THRESHOLD_LINE
from views.immunity.words import NO_PLAN, describe_plan, has_plan, place

LIMITS_OFFERED = (0.4, 0.5, 0.75, 1.0)
# Each pair has the wording for several years, and then for one.
_NOT_NEEDED = (
    Message(
        "{place}: at the expected coverage, no plan is needed to keep the gap under {limit:g} from {first} "
        "to {last}."
    ),
    Message(
        "{place}: at the expected coverage, no plan is needed to keep the gap under {limit:g} in {last}."
    ),
)
_NONE_AT_DATES = (
    Message("{place}: no plan with these dates keeps the gap under {limit:g} from {first} to {last}."),
    Message("{place}: no plan with these dates keeps the gap under {limit:g} in {last}."),
)
_NONE_AT_AGES = (
    Message(
        "{place}: no plan with these ages and dates keeps the gap under {limit:g} from {first} to {last}."
    ),
    Message("{place}: no plan with these ages and dates keeps the gap under {limit:g} in {last}."),
)
_FOUND = (
    Message(
        "{place}: the smallest plan that keeps the gap under {limit:g} from {first} to {last} is {plan}."
    ),
    Message("{place}: the smallest plan that keeps the gap under {limit:g} in {last} is {plan}."),
)
_CAPTION = (
    Message("Bars show the largest gap on any 1 January from {first} to {last}."),
    Message("Bars show the largest gap on any 1 January in {last}."),
)
_SHEET_TITLE = (Message("On each 1 January from {first} to {last}"), Message("On each 1 January in {last}"))


def _plan_row(result: ImmunityResult) -> dict[str, Any]:
    return table_row(result.tables["least_plan"])


def _for_period(wordings: tuple[Message, Message], least: dict[str, Any], **blanks: Any) -> str:
    """Return the one of two `wordings` that suits the years in which the limit applies."""
    first, last = least["from_year"], least["to_year"]
    return str(wordings[0 if first < last else 1].filled(first=first, last=last, **blanks))


def sentence(result: ImmunityResult) -> str:
    """Return the smallest plan that works, or say that no plan is needed or that none is enough."""
    least, params = _plan_row(result), result.params
    blanks, peak = {"place": place(result), "limit": params.gap_limit}, format_gap(least["highest_gap"])
    if least["status"] == NOT_NEEDED:
        finding = _for_period(_NOT_NEEDED, least, **blanks)
        detail = tr("It peaks at {gap} times a year's births. Choose a lower limit to see a plan.", gap=peak)
    elif least["status"] == OUT_OF_REACH:
        finding = _for_period(_NONE_AT_DATES if params.search_ages else _NONE_AT_AGES, least, **blanks)
        detail = tr(
            "The strongest plan leaves a gap of {gap} times a year's births. Try a higher limit or an "
            "earlier target.",
            gap=peak,
        )
    else:
        ages = least["catch_up_from_month"], least["catch_up_to_month"]
        plan = describe_plan(params, least["routine_target"], least["catch_up_coverage"], ages)
        finding = _for_period(_FOUND, least, plan=plan, **blanks)
        detail = tr_plural(
            "It takes {doses}, and protects {children} more child.",
            "It takes {doses}, and protects {children} more children.",
            whole(least["protected"]),
            doses=format_doses(least["doses"]),
            children=amount(least["protected"]),
        )
    return f"{finding} {detail}"


def _options(result: ImmunityResult) -> list[tuple[str, str, float, float, float, float]]:
    """Return the name, colour, largest gap, doses, children protected and cost of each option."""
    least, summary, gap = _plan_row(result), result.summary, result.tables["gap"]
    options = [(str(NO_PLAN), GREY, least["highest_gap_without"], 0.0, 0.0, 0.0)]
    if least["status"] != NOT_NEEDED:
        name = tr("The smallest plan") if least["status"] == FOUND else tr("The strongest plan")
        options.append((name, GREEN, least["highest_gap"], least["doses"], least["protected"], least["cost"]))
    if has_plan(result):
        largest = gap["gap_with_plan"][gap["year"] >= least["from_year"]].max()
        options.append(
            (
                tr("Your plan"),
                PLAN_FILL,
                largest,
                summary.plan_doses,
                summary.plan_protected,
                summary.plan_cost,
            )
        )
    return options


def _title(result: ImmunityResult) -> str:
    least, params = _plan_row(result), result.params
    if least["status"] == NOT_NEEDED:
        return tr("The gap stays under this limit with no plan")
    if least["status"] == FOUND:
        cost, doses = format_cost(least["cost"], params), priced_doses(least["doses"], params)
        return tr("Meeting this limit costs {cost}: {doses}", cost=cost, doses=doses)
    if params.search_ages:
        return tr("This limit cannot be met with these dates")
    return tr("This limit cannot be met with these ages and dates")


def least_plan_chart(result: ImmunityResult) -> Chart:
    """Chart the largest gap with no plan, the smallest plan and the analyst's plan, next to the limit."""
    least, params, options = _plan_row(result), result.params, _options(result)
    names, colours, gaps, doses, *_ = zip(*reversed(options), strict=True)
    labels = [
        f"{name}\n{format_doses(count)}" if count else name for name, count in zip(names, doses, strict=True)
    ]
    marks: list[Mark] = [
        Bars(gaps, labels, tr("Largest gap"), colours, True, text=list(map(format_gap, gaps)), listed=False),
        Rule(x=params.gap_limit, label=limit_label(result), style=THRESHOLD_LINE),
    ]
    middle = (len(gaps) - 1) / 2
    cells = [
        [name, format_gap(gap), amount(protected), amount(count), format_cost(spent, params)]
        for name, _, gap, count, protected, spent in options
    ]
    headings = [
        tr_in("programme", "Plan"),
        tr("Largest gap"),
        tr("Children protected"),
        tr("Doses"),
        cost_heading(params),
    ]
    return Chart(
        _title(result),
        [Panel(gap_axis(*gaps, params.gap_limit), Axis("", (middle - 1.7, middle + 2.0)), marks)],
        f"{_for_period(_CAPTION, least)} {GAP_MEANING}",
        sheets=[Sheet(headings, cells, _for_period(_SHEET_TITLE, least))],
    )


def buttons(result: ImmunityResult) -> html.Div:
    """Return buttons for some limits, and one that adopts the smallest plan if there is one."""
    least = _plan_row(result)
    parts: list[Any] = [html.Span(tr("Keep the gap under"))]
    for limit in LIMITS_OFFERED:
        pressed = json.dumps(limit == result.params.gap_limit)
        parts.append(
            button(
                local_number(f"{limit:g}"), data_set=json.dumps({"gap_limit": limit}), aria_pressed=pressed
            )
        )
    if least["status"] == FOUND:
        values = {key: value for key, value in least.items() if key in result.params.specs()}
        parts.append(button(tr("Use the smallest plan"), "strong", data_set=json.dumps(values)))
    return html.Div(parts, className="immunity-foot")
