"""The tab that ranks the single levers by what they cost for each death or year of life saved."""

import numpy as np
from dash import html

from components.charts import Axis, Bars, Chart, LazySheets, Mark, Panel, Points, Sheet
from components.charts.scales import round_up
from components.palette import GAP, GREEN, PALE_GREY, PURPLE, translucent
from components.view import Headline, Tab
from components.wording import log_scale, percent
from models.influenza_programme import ProgrammeResult
from models.language import Message, currency_label, tr
from views.influenza_programme import labels
from views.influenza_programme.labels import OBJECTIVES, count, part_names, rough_sum, sum_ranges, sums
from views.influenza_programme.words import place_with_conditions

# The ending of a column's name, the name of its series, and its colour and symbol.
KINDS = (("_direct", Message("Directly"), PURPLE, "diamond"), ("", Message("In total"), GREEN, "circle"))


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
        return tr("{place}: no measure saves any lives with these settings.", place=place)
    best = OBJECTIVES[params.objective].best_value.filled(
        place=place, measure=lever, cost=rough_sum(cost, params)
    )
    if not anyway:
        return str(best)
    paid = tr(
        "Your plan pays {amount} to people who would have vaccinated anyway.",
        amount=rough_sum(anyway, params),
    )
    return f"{best} {paid}"


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the best lever's total and direct cost, the plan's cost, and what it pays anyway."""
    params, summary, objective = result.params, result.summary, OBJECTIVES[result.params.objective]
    items = []
    for kind, label in (("", tr("Best value in total")), ("_direct", tr("Best direct value"))):
        lever, cost = _best(result, kind)
        items.append(Headline(label, rough_sum(cost, params), "" if np.isnan(cost) else lever))
    detail = objective.for_each if params.has_plan else tr("you have no plan yet")
    items.append(Headline(tr("Your plan"), rough_sum(getattr(summary, objective.cost), params), detail))
    if summary.paid_anyway:
        detail = tr("{share} of your plan's spending", share=percent(summary.paid_anyway / summary.spending))
        items.append(Headline(tr("Paid anyway"), rough_sum(summary.paid_anyway, params), detail, "gap"))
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
        hover = [
            tr("{measure}\n{kind}: {cost} ({range})", measure=name, kind=label, cost=middle, range=ends)
            for name, middle, ends in texts
        ]
        start = np.nan_to_num(low, nan=span[1])
        width = np.nan_to_num(high, nan=span[1]) - start
        ranges.append(Bars(width, names, "", translucent(colour, 0.22), True, start, listed=False))
        dots.append(Points(cost, names, label, colour, symbol, 11, hover=hover))
    axis = Axis(
        log_scale(objective.cost_axis.filled(currency=currency_label(params.currency))), span, log=True
    )
    return Panel(axis, labels.rows_axis(names), [*ranges, *dots], weight=2.2)


def _spending_panel(result: ProgrammeResult) -> Panel:
    params, levers = result.params, result.tables["levers"]
    names, spending = part_names(levers), levers["spending"]
    marks = [
        Bars(spending, names, tr("Spending"), PALE_GREY, True, text=sums(levers, "spending", params)),
        Bars(levers["paid_anyway"], names, tr("Paid anyway"), GAP, True, np.zeros(len(names))),
    ]
    title = tr("Spending ({currency})", currency=currency_label(params.currency))
    axis = Axis(title, (0, round_up(1.6 * spending.max())), ticks={0: "0"})
    return Panel(axis, labels.rows_axis(names), marks)


def _sheet(result: ProgrammeResult) -> Sheet:
    params, levers = result.params, result.tables["levers"]
    objective = OBJECTIVES[params.objective]
    columns = {
        tr("Measure and age"): part_names(levers),
        objective.saved: list(map(count, levers[objective.benefit])),
        tr("Spending"): sums(levers, "spending", params),
        tr("Paid anyway"): sums(levers, "paid_anyway", params),
        tr("Cost, in total"): sums(levers, objective.cost, params),
        tr("Range, in total"): sum_ranges(levers, objective.cost, params),
        tr("Cost, directly"): sums(levers, f"{objective.cost}_direct", params),
        tr("Range, directly"): sum_ranges(levers, f"{objective.cost}_direct", params),
    }
    return Sheet.of_columns(columns, objective.ranking)


def _finding(result: ProgrammeResult) -> str:
    (in_total, cost), (directly, _) = _best(result, ""), _best(result, "_direct")
    if np.isnan(cost):
        return tr("No measure saves any lives with these settings")
    if in_total == directly:
        return tr("The best value is {measure}, both directly and in total", measure=in_total)
    return tr(
        "The best value is {measure}, or {other_measure} if only direct protection counts",
        measure=in_total,
        other_measure=directly,
    )


def chart(result: ProgrammeResult) -> Chart:
    """Chart each lever's cost with its range, directly and in total, beside what it spends."""
    params, levers = result.params, result.tables["levers"]
    caption = tr(
        "Each measure is used alone, with a payment of {amount}. “In total” adds the people who are "
        "protected indirectly. Shading shows the trials' range.",
        amount=labels.exact_sum(levers["payment"].max(), params),
    )
    panels = [_cost_panel(result), _spending_panel(result)]
    return Chart(_finding(result), panels, caption, sheets=LazySheets(lambda: [_sheet(result)]))


def buttons(result: ProgrammeResult) -> html.Div:
    """Return the choice of what to count."""
    return html.Div(labels.objective_buttons(result.params), className="chart-choices")


TAB = Tab(
    "value", Message("Value for money"), chart, ("levers",), buttons, sentence=sentence, headlines=headlines
)
