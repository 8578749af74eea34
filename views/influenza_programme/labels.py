"""The names, number formats and buttons that the programme's tabs share."""

import json
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from dash import html

from components.charts import Axis
from components.elements import button
from components.wording import MISSING, amount, amount_range, money, rough_money, rounded
from models.core import Table
from models.influenza_by_age.ages import BAND_LABELS
from models.influenza_programme import ProgrammeParameters
from models.influenza_programme.declarations import BANDS
from models.influenza_programme.effects import BENEFITS, COSTS
from models.influenza_programme.trials import PAYMENT, REMINDER, SCHOOL
from views.influenza_by_age.labels import leading_ages

PALE_GREEN = "#5cb89e"
_PART_NAMES = {PAYMENT: "Payment, {ages}", REMINDER: "Reminder, {ages}", SCHOOL: "School clinics"}
_PART_PHRASES = {PAYMENT: "paying ages {ages}", REMINDER: "reminding ages {ages}", SCHOOL: "school clinics"}


@dataclass(frozen=True)
class Objective:
    """What is counted when levers are compared.

    Attributes:
        benefit: The name of the column that holds it.
        cost: The name of the column that holds the cost of each.
        noun: What is counted, as a button names it.
        saved: The total, as a heading.
        each: One of them, as in "$900 for each year of life saved".
    """

    benefit: str
    cost: str
    noun: str
    saved: str
    each: str


OBJECTIVES = {
    name: Objective(BENEFITS[name], COSTS[name], *names)
    for name, names in {
        "life-years": ("Years of life", "Years of life saved", "year of life saved"),
        "deaths": ("Deaths", "Deaths averted", "death averted"),
    }.items()
}


def count(value: float) -> str:
    """Format expected doses, deaths or years of life, which in a small country may be under one."""
    if value < 0.95:
        return rounded(round(max(value, 0), 4), 1)
    return f"{value:.1f}" if value < 9.95 else amount(value)


def count_range(low: float, high: float) -> str:
    """Format the two ends of a range of counts."""
    if low >= 9.95:
        return amount_range(low, high)
    return " to ".join(dict.fromkeys((count(low), count(high))))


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
        return MISSING if np.isnan(low) else f"{rough_sum(low, params)} or more"
    return " to ".join(dict.fromkeys((rough_sum(low, params), rough_sum(high, params))))


def part_names(table: Table, in_a_sentence: bool = False) -> list[str]:
    """Return a name for each row of a table that has the columns `lever` and `ages`."""
    templates = _PART_PHRASES if in_a_sentence else _PART_NAMES
    return [
        templates[lever].format(ages=BAND_LABELS[BANDS.index(ages)])
        for lever, ages in zip(table["lever"], table["ages"], strict=True)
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


def _for_ages(bands: Container[str], everyone: str, some: str, **blanks: str) -> str:
    chosen = np.array([band in bands for band in BANDS], float)
    return (everyone if chosen.all() else some).format(ages=leading_ages(chosen), **blanks)


def plan_in_words(plan: Mapping[str, Any], params: ProgrammeParameters) -> str:
    """Return a short sentence for each lever in a plan, which is given as values of the parameters."""
    sentences = []
    if plan["payment"] and plan["payment_ages"]:
        templates = "Pay everyone {sum} a dose.", "Pay {sum} a dose at ages {ages}."
        sentences.append(_for_ages(plan["payment_ages"], *templates, sum=exact_sum(plan["payment"], params)))
    if plan["reminder_ages"]:
        sentences.append(_for_ages(plan["reminder_ages"], "Remind everyone.", "Remind ages {ages}."))
    if plan["school_clinics"]:
        sentences.append("Hold school clinics.")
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
    return [html.Span("Judge by"), *buttons]
