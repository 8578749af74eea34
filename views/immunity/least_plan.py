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
from views.immunity.gap import GAP_MEANING, gap_axis, limit_label
from views.immunity.styles import PLAN_FILL, THRESHOLD_LINE
from views.immunity.words import (
    NO_PLAN,
    describe_plan,
    describe_prices,
    format_cost,
    format_gap,
    has_plan,
    place,
)

LIMITS_OFFERED = (0.4, 0.5, 0.75, 1.0)


def _plan_row(result: ImmunityResult) -> dict[str, Any]:
    return table_row(result.tables["least_plan"])


def _period(least: dict[str, Any]) -> str:
    first, last = least["from_year"], least["to_year"]
    return f"from {first} to {last}" if first < last else f"in {last}"


def _fixed_settings(result: ImmunityResult) -> str:
    return "dates" if result.params.search_ages else "ages and dates"


def sentence(result: ImmunityResult) -> str:
    """Return the smallest plan that works, or say that no plan is needed or that none is enough."""
    least, params = _plan_row(result), result.params
    limit, period, peak = f"{params.gap_limit:g}", _period(least), format_gap(least["highest_gap"])
    if least["status"] == NOT_NEEDED:
        return (
            f"{place(result)}: at the expected coverage, no plan is needed to keep the gap under {limit} "
            f"{period}. It peaks at {peak} times a year's births. Choose a lower limit to see a plan."
        )
    if least["status"] == OUT_OF_REACH:
        return (
            f"{place(result)}: no plan with these {_fixed_settings(result)} keeps the gap under {limit} "
            f"{period}. The strongest plan leaves a gap of {peak} times a year's births. Try a higher limit "
            "or an earlier target."
        )
    ages = least["catch_up_from_month"], least["catch_up_to_month"]
    plan = describe_plan(params, least["routine_target"], least["catch_up_coverage"], ages)
    return (
        f"{place(result)}: the smallest plan that keeps the gap under {limit} {period} is {plan}. It takes "
        f"{amount(least['doses'])} doses, and protects {amount(least['protected'])} more children."
    )


def _options(result: ImmunityResult) -> list[tuple[str, str, float, float, float, float]]:
    """Return the name, colour, largest gap, doses, children protected and cost of each option."""
    least, summary, gap = _plan_row(result), result.summary, result.tables["gap"]
    options = [(NO_PLAN, GREY, least["highest_gap_without"], 0.0, 0.0, 0.0)]
    if least["status"] != NOT_NEEDED:
        name = "The smallest plan" if least["status"] == FOUND else "The strongest plan"
        options.append((name, GREEN, least["highest_gap"], least["doses"], least["protected"], least["cost"]))
    if has_plan(result):
        largest = gap["gap_with_plan"][gap["year"] >= least["from_year"]].max()
        options.append(
            ("Your plan", PLAN_FILL, largest, summary.plan_doses, summary.plan_protected, summary.plan_cost)
        )
    return options


def least_plan_chart(result: ImmunityResult) -> Chart:
    """Chart the largest gap with no plan, the smallest plan and the analyst's plan, next to the limit."""
    least, params, options = _plan_row(result), result.params, _options(result)
    names, colours, gaps, doses, *_ = zip(*reversed(options), strict=True)
    labels = [
        f"{name}\n{amount(count)} doses" if count else name for name, count in zip(names, doses, strict=True)
    ]
    marks: list[Mark] = [
        Bars(gaps, labels, "Largest gap", colours, True, text=list(map(format_gap, gaps)), listed=False),
        Rule(x=params.gap_limit, label=limit_label(result), style=THRESHOLD_LINE),
    ]
    middle = (len(gaps) - 1) / 2
    cost = format_cost(least["cost"], params)
    titles = {
        NOT_NEEDED: "The gap stays under this limit with no plan",
        FOUND: f"Meeting this limit costs {cost}: {amount(least['doses'])} doses {describe_prices(params)}",
        OUT_OF_REACH: f"This limit cannot be met with these {_fixed_settings(result)}",
    }
    cells = [
        [name, format_gap(gap), amount(protected), amount(count), format_cost(spent, params)]
        for name, _, gap, count, protected, spent in options
    ]
    cost_heading = f"Cost, with doses {describe_prices(params)}"
    headings = ["Plan", "Largest gap", "Children protected", "Doses", cost_heading]
    return Chart(
        titles[least["status"]],
        [Panel(gap_axis(*gaps, params.gap_limit), Axis("", (middle - 1.7, middle + 2.0)), marks)],
        f"Bars show the largest gap on any 1 January {_period(least)}. {GAP_MEANING}",
        sheets=[Sheet(headings, cells, f"On each 1 January {_period(least)}")],
    )


def buttons(result: ImmunityResult) -> html.Div:
    """Return buttons for some limits, and one that adopts the smallest plan if there is one."""
    least = _plan_row(result)
    parts: list[Any] = [html.Span("Keep the gap under")]
    for limit in LIMITS_OFFERED:
        pressed = json.dumps(limit == result.params.gap_limit)
        parts.append(button(f"{limit:g}", data_set=json.dumps({"gap_limit": limit}), aria_pressed=pressed))
    if least["status"] == FOUND:
        values = {key: value for key, value in least.items() if key in result.params.specs()}
        parts.append(button("Use the smallest plan", "strong", data_set=json.dumps(values)))
    return html.Div(parts, className="immunity-foot")
