"""The tab that ranks age groups for a catch-up."""

import json
from dataclasses import replace
from typing import Any

from dash import html

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.charts.scales import round_up
from components.elements import button
from components.palette import GREEN
from components.wording import amount, amount_range, percent
from models.core import table_row
from models.immunity import ImmunityResult
from models.language import tr
from views.immunity.quantities import age_span, cost_heading, format_cost, format_doses, years_of_protection
from views.immunity.styles import PLAN_FILL
from views.immunity.words import last_year, place


def _ranked(result: ImmunityResult) -> list[dict[str, Any]]:
    """Return the table's rows, best first, each with its `ages` in the reader's language."""
    table = result.tables["bands"]
    rows = (table_row(table, index) for index in range(table["band"].size))
    return [row | {"ages": age_span(row["from_month"], row["to_month"])} for row in rows]


def _is_useful(row: dict[str, Any]) -> bool:
    return bool(row["years_gained_hopeful"] >= 0.5)


def sentence(result: ImmunityResult) -> str:
    """Return the best age group, and what a catch-up for it would achieve."""
    best, year = _ranked(result)[0], result.params.plan_years()["catch_up_year"]
    if not _is_useful(best):
        return tr(
            "{place}: a catch-up would not add to the protection from routine doses.", place=place(result)
        )
    ranking = tr(
        "{place}: a catch-up in {year} gives the most protection per dose at ages {ages}.",
        place=place(result),
        year=year,
        ages=best["ages"],
    )
    blanks = {"coverage": percent(best["coverage"]), "doses": format_doses(best["doses"])}
    if result.params.checks_records:
        effort = tr("Reaching {coverage} of those unvaccinated children takes {doses}.", **blanks)
    else:
        effort = tr("Reaching {coverage} of those children takes {doses}.", **blanks)
    gain = tr(
        "It adds {protection} by {year}, in addition to any routine target.",
        protection=years_of_protection(best["years_gained"], best["years_gained_hopeful"]),
        year=last_year(result),
    )
    return f"{ranking} {effort} {gain}"


def _sheet(result: ImmunityResult, rows: list[dict[str, Any]]) -> Sheet:
    columns = {
        tr("Ages"): [row["ages"] for row in rows],
        tr("Years of protection"): [
            amount_range(row["years_gained"], row["years_gained_hopeful"]) for row in rows
        ],
        tr("More children protected in {year}", year=last_year(result)): [
            amount_range(row["protected"], row["protected_hopeful"]) for row in rows
        ],
        tr("Doses"): [amount(row["doses"]) for row in rows],
        cost_heading(result.params): [format_cost(row["cost"], result.params) for row in rows],
    }
    return Sheet.of_columns(columns, tr("Age groups, best first"))


def bands_chart(result: ImmunityResult) -> Chart:
    """Chart the years of protection that 1,000 doses add in each age group, with the best first."""
    rows = _ranked(result)
    bottom_up = rows[::-1]
    names = [row["ages"] for row in bottom_up]
    low, high = (
        [1000 * row[key] for row in bottom_up] for key in ("years_per_dose", "years_per_dose_hopeful")
    )
    text = [amount_range(*ends) for ends in zip(low, high, strict=True)]
    caption = tr("A child protected a year sooner counts as one year.")
    marks = [Bars(low, names, tr("Years of protection"), GREEN, True, text=text, listed=False)]
    if not result.params.checks_records:
        caption += " " + tr(
            "Dark bars: vaccinated children are reached first. Pale bars: all are reached equally."
        )
        at_best = Bars(high, names, tr("At best"), PLAN_FILL, True, text=text, listed=False)
        marks = [at_best, replace(marks[0], base=[0] * len(low), text=None)]
    x_axis = Axis(tr("Years of protection added by 1,000 doses"), (0, round_up(1.3 * max(high), 1)))
    best = tr("Each dose adds the most protection at ages {ages}", ages=rows[0]["ages"])
    return Chart(
        best if _is_useful(rows[0]) else tr("No age group gains from a catch-up"),
        [Panel(x_axis, Axis("", (-0.6, len(names) - 0.4)), marks)],
        caption,
        sheets=[_sheet(result, rows)],
    )


def buttons(result: ImmunityResult) -> html.Div:
    """Return a button for each age group, which sets the plan's catch-up to that group."""

    def choice(row: dict[str, Any]) -> html.Button:
        values = {f"catch_up_{key}": row[key] for key in ("from_month", "to_month", "coverage")}
        chosen = all(getattr(result.params, key) == value for key, value in values.items())
        return button(row["ages"], data_set=json.dumps(values), aria_pressed=json.dumps(chosen))

    by_age = sorted(_ranked(result), key=lambda row: row["from_month"])
    return html.Div(
        [html.Span(tr("Plan a catch-up for ages")), *map(choice, by_age)], className="immunity-foot"
    )
