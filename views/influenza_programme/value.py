"""The tab that ranks the single levers by what they cost for each death or year of life saved."""

import numpy as np
from dash import html

from components.charts import Axis, Bars, Chart, LazySheets, Mark, Panel, Points, Sheet
from components.charts.scales import round_up
from components.palette import GAP, GREEN, PALE_GREY, PURPLE, translucent
from components.view import Headline, Tab
from components.wording import LOG_SCALE, percent
from models.influenza_programme import ProgrammeResult
from views.influenza_programme import labels
from views.influenza_programme.labels import OBJECTIVES, count, part_names, rough_sum, sum_ranges, sums
from views.influenza_programme.words import place_with_conditions

# The ending of a column's name, the name of its series, and its colour and symbol.
KINDS = (("_direct", "Directly", PURPLE, "diamond"), ("", "In total", GREEN, "circle"))


def _best(result: ProgrammeResult, kind: str) -> tuple[str, float]:
    """Return the lever that is the best value, and its cost. The cost is NaN if no lever saves lives.

    Args:
        kind: "_direct" for the direct effect, or "" for the total effect.
    """
    levers = result.tables["levers"]
    costs = levers[OBJECTIVES[result.params.objective].cost + kind]
    index = int(np.argsort(costs)[0])
    return part_names(levers, in_a_sentence=True)[index], costs[index]


def sentence(result: ProgrammeResult) -> str:
    """Return the lever that is the best value, and what the plan pays for doses taken anyway."""
    params, anyway = result.params, result.summary.paid_anyway
    place, (lever, cost) = place_with_conditions(params), _best(result, "")
    if np.isnan(cost):
        return f"{place}: no measure saves any lives with these settings."
    each = OBJECTIVES[params.objective].each
    text = f"{place}: the best value is {lever}, at {rough_sum(cost, params)} for each {each}."
    if anyway:
        text += f" Your plan pays {rough_sum(anyway, params)} to people who would have vaccinated anyway."
    return text


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the best lever's total and direct cost, the plan's cost, and what it pays anyway."""
    params, summary, objective = result.params, result.summary, OBJECTIVES[result.params.objective]
    items = []
    for kind, label in (("", "Best value in total"), ("_direct", "Best direct value")):
        lever, cost = _best(result, kind)
        items.append(Headline(label, rough_sum(cost, params), "" if np.isnan(cost) else lever))
    detail = f"for each {objective.each}" if params.has_plan else "you have no plan yet"
    items.append(Headline("Your plan", rough_sum(getattr(summary, objective.cost), params), detail))
    if summary.paid_anyway:
        detail = f"{percent(summary.paid_anyway / summary.spending)} of your plan's spending"
        items.append(Headline("Paid anyway", rough_sum(summary.paid_anyway, params), detail, "gap"))
    return items


def _cost_panel(result: ProgrammeResult) -> Panel:
    params, levers = result.params, result.tables["levers"]
    names, objective = part_names(levers), OBJECTIVES[params.objective]
    columns = [levers[objective.cost + kind + end] for kind, *_ in KINDS for end in ("_low", "", "_high")]
    decades = np.log10([cost for cost in np.concatenate(columns) if cost > 0] or [1.0])
    span = 10 ** np.floor(decades.min()), 10 ** (np.floor(decades.max()) + 1)
    ranges: list[Mark] = []
    dots: list[Mark] = []
    for kind, label, colour, symbol in KINDS:
        column = objective.cost + kind
        low, cost, high = (levers[column + end] for end in ("_low", "", "_high"))
        texts = zip(names, sums(levers, column, params), sum_ranges(levers, column, params), strict=True)
        hover = [f"{name}\n{label}: {middle} ({ends})" for name, middle, ends in texts]
        start = np.nan_to_num(low, nan=span[1])
        width = np.nan_to_num(high, nan=span[1]) - start
        ranges.append(Bars(width, names, "", translucent(colour, 0.22), True, start, listed=False))
        dots.append(Points(cost, names, label, colour, symbol, 11, hover=hover))
    axis = Axis(f"{params.currency} per {objective.each}{LOG_SCALE}", span, log=True)
    return Panel(axis, labels.rows_axis(names), [*ranges, *dots], weight=2.2)


def _spending_panel(result: ProgrammeResult) -> Panel:
    params, levers = result.params, result.tables["levers"]
    names, spending = part_names(levers), levers["spending"]
    marks = [
        Bars(spending, names, "Spending", PALE_GREY, True, text=sums(levers, "spending", params)),
        Bars(levers["paid_anyway"], names, "Paid anyway", GAP, True, np.zeros(len(names))),
    ]
    axis = Axis(f"Spending ({params.currency})", (0, round_up(1.6 * spending.max())), ticks={0: "0"})
    return Panel(axis, labels.rows_axis(names), marks)


def _sheet(result: ProgrammeResult) -> Sheet:
    params, levers = result.params, result.tables["levers"]
    objective = OBJECTIVES[params.objective]
    columns = {
        "Measure and age": part_names(levers),
        objective.saved: list(map(count, levers[objective.benefit])),
        "Spending": sums(levers, "spending", params),
        "Paid anyway": sums(levers, "paid_anyway", params),
        "Cost, in total": sums(levers, objective.cost, params),
        "Range, in total": sum_ranges(levers, objective.cost, params),
        "Cost, directly": sums(levers, f"{objective.cost}_direct", params),
        "Range, directly": sum_ranges(levers, f"{objective.cost}_direct", params),
    }
    return Sheet.of_columns(columns, f"Each measure alone, by the cost of each {objective.each}")


def _finding(result: ProgrammeResult) -> str:
    (in_total, cost), (directly, _) = _best(result, ""), _best(result, "_direct")
    if np.isnan(cost):
        return "No measure saves any lives with these settings"
    if in_total == directly:
        return f"The best value is {in_total}, both directly and in total"
    return f"The best value is {in_total}, or {directly} if only direct protection counts"


def chart(result: ProgrammeResult) -> Chart:
    """Chart each lever's cost with its range, directly and in total, beside what it spends."""
    params, levers = result.params, result.tables["levers"]
    caption = (
        f"Each measure is used alone, with a payment of {labels.exact_sum(levers['payment'].max(), params)}. "
        "“In total” adds the people who are protected indirectly. Shading shows the trials' range."
    )
    panels = [_cost_panel(result), _spending_panel(result)]
    return Chart(_finding(result), panels, caption, sheets=LazySheets(lambda: [_sheet(result)]))


def buttons(result: ProgrammeResult) -> html.Div:
    """Return the choice of what to count."""
    return html.Div(labels.objective_buttons(result.params), className="chart-choices")


TAB = Tab("value", "Value for money", chart, ("levers",), buttons, sentence=sentence, headlines=headlines)
