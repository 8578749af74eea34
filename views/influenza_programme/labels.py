"""The names, number formats and buttons that the programme's tabs share."""

import json
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from dash import html

from components.charts import Axis
from components.elements import button
from components.wording import MISSING, amount, amount_range, fixed, money, number_range, rough_money, rounded
from models.core import Table
from models.influenza_by_age.ages import BAND_LABELS, age_phrase
from models.influenza_programme import ProgrammeParameters
from models.influenza_programme.declarations import BANDS
from models.influenza_programme.effects import BENEFITS, COSTS
from models.influenza_programme.trials import PAYMENT, REMINDER, SCHOOL
from models.language import Message, tr
from views.influenza_by_age.labels import leading_spans

PALE_GREEN = "#5cb89e"
_PART_NAMES = {
    PAYMENT: Message("Payment, {span}"),
    REMINDER: Message("Reminder, {span}"),
    SCHOOL: Message("School clinics"),
}
_PART_PHRASES = {
    PAYMENT: Message("paying {ages}"),
    REMINDER: Message("reminding {ages}"),
    SCHOOL: Message("school clinics"),
}


@dataclass(frozen=True)
class Objective:
    """What is counted when levers are compared.

    Attributes:
        benefit: The name of the column that holds it.
        cost: The name of the column that holds the cost of each.
        noun: What is counted, as a button names it.
        saved: The total, as a heading.
        for_each: What follows a cost in a headline.
        best_value: The sentence on the lever with the lowest cost for each.
        cost_axis: The title of an axis of costs for each.
        ranking: The title of a table of levers in order of that cost.
    """

    benefit: str
    cost: str
    noun: str
    saved: str
    for_each: str
    best_value: Message
    cost_axis: Message
    ranking: str


OBJECTIVES = {
    "life-years": Objective(
        BENEFITS["life-years"],
        COSTS["life-years"],
        Message("Years of life"),
        Message("Years of life saved"),
        Message("for each year of life saved"),
        Message("{place}: the best value is {measure}, at {cost} for each year of life saved."),
        Message("{currency} per year of life saved"),
        Message("Each measure alone, by the cost of each year of life saved"),
    ),
    "deaths": Objective(
        BENEFITS["deaths"],
        COSTS["deaths"],
        Message("Deaths"),
        Message("Deaths averted"),
        Message("for each death averted"),
        Message("{place}: the best value is {measure}, at {cost} for each death averted."),
        Message("{currency} per death averted"),
        Message("Each measure alone, by the cost of each death averted"),
    ),
}


def count(value: float) -> str:
    """Format expected doses, deaths or years of life, which in a small country may be under one."""
    if value < 0.95:
        return rounded(round(max(value, 0), 4), 1)
    return fixed(value, 1) if value < 9.95 else amount(value)


def _range(low: str, high: str) -> str:
    return low if low == high else number_range(low, high)


def count_range(low: float, high: float) -> str:
    """Format the two ends of a range of counts."""
    if low >= 9.95:
        return amount_range(low, high)
    return _range(count(low), count(high))


def rough_sum(value: float | None, params: ProgrammeParameters) -> str:
    """Format a sum that the model calculated, to two digits and in the scenario's currency."""
    if value is None or not np.isfinite(value):
        return MISSING
    return rough_money(value, params.currency)


def exact_sum(value: float, params: ProgrammeParameters) -> str:
    """Format a sum that the analyst set, or is offered to set, without rounding it."""
    return money(value, params.currency, 6, digits_of_millions=6)


def sum_range(low: float, high: float, params: ProgrammeParameters) -> str:
    """Format the two ends of a range of money. A high end of NaN means that there is no limit."""
    if np.isnan(high):
        return MISSING if np.isnan(low) else tr("{amount} or more", amount=rough_sum(low, params))
    return _range(rough_sum(low, params), rough_sum(high, params))


def part_names(table: Table, in_a_sentence: bool = False) -> list[str]:
    """Return a name for each row of a table that has the columns `lever` and `ages`."""
    templates = _PART_PHRASES if in_a_sentence else _PART_NAMES
    spans = (BAND_LABELS[BANDS.index(ages)] for ages in table["ages"])
    return [
        str(templates[lever].filled(span=span, ages=age_phrase(span)))
        for lever, span in zip(table["lever"], spans, strict=True)
    ]


def rows_axis(names: Iterable[str]) -> Axis:
    """Return an axis of named rows, with the first at the top. No name is left out for lack of room."""
    ticks: dict[float, str] = dict(enumerate(names))
    return Axis("", (len(ticks) - 0.5, -0.5), ticks=ticks)


def sums(table: Table, column: str, params: ProgrammeParameters) -> list[str]:
    """Format a column of money."""
    return [rough_sum(value, params) for value in table[column]]


def sum_ranges(table: Table, column: str, params: ProgrammeParameters) -> list[str]:
    """Format the ranges of a column of money, from the columns that end in "_low" and "_high"."""
    return [
        sum_range(*ends, params) for ends in zip(table[f"{column}_low"], table[f"{column}_high"], strict=True)
    ]


def _for_ages(bands: Container[str], everyone: Message, some: Message, **blanks: str) -> str:
    """Return the sentence for a lever that reaches every band, or the one that names the `ages` reached."""
    spans = leading_spans(np.array([band in bands for band in BANDS], float))
    return str(some.filled(ages=age_phrase(*spans), **blanks) if spans else everyone.filled(**blanks))


def plan_in_words(plan: Mapping[str, Any], params: ProgrammeParameters) -> str:
    """Return a short sentence for each lever in a plan, which is given as values of the parameters."""
    sentences = []
    if plan["payment"] and plan["payment_ages"]:
        templates = Message("Pay everyone {amount} a dose."), Message("Pay {amount} a dose at {ages}.")
        sentences.append(
            _for_ages(plan["payment_ages"], *templates, amount=exact_sum(plan["payment"], params))
        )
    if plan["reminder_ages"]:
        templates = Message("Remind everyone."), Message("Remind {ages}.")
        sentences.append(_for_ages(plan["reminder_ages"], *templates))
    if plan["school_clinics"]:
        sentences.append(tr("Hold school clinics."))
    return " ".join(sentences)


def objective_buttons(params: ProgrammeParameters) -> list[Any]:
    """Return a label, and a button for each thing that can be counted."""
    buttons = [
        button(
            objective.noun,
            data_set=json.dumps({"objective": name}),
            aria_pressed=json.dumps(name == params.objective),
        )
        for name, objective in OBJECTIVES.items()
    ]
    return [html.Span(tr("Judge by")), *buttons]
