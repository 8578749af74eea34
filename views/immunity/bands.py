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
from views.immunity.styles import PLAN_FILL
from views.immunity.words import describe_prices, format_cost, format_years, last_year, place


def _ranked(result: ImmunityResult) -> list[dict[str, Any]]:
    table = result.tables["bands"]
    return [table_row(table, index) for index in range(table["band"].size)]


def _is_useful(row: dict[str, Any]) -> bool:
    return bool(row["years_gained_hopeful"] >= 0.5)


def sentence(result: ImmunityResult) -> str:
    """Return the best age group, and what a catch-up for it would achieve."""
    best, year = _ranked(result)[0], result.params.plan_years()["catch_up_year"]
    if not _is_useful(best):
        return f"{place(result)}: a catch-up would not add to the protection from routine doses."
    children = "unvaccinated children" if result.params.checks_records else "children"
    years = format_years(best["years_gained"], best["years_gained_hopeful"])
    return (
        f"{place(result)}: a catch-up in {year} gives the most protection per dose at ages {best['band']}. "
        f"Reaching {percent(best['coverage'])} of those {children} takes {amount(best['doses'])} doses. It "
        f"adds {years} of protection by {last_year(result)}, in addition to any routine target."
    )


def _sheet(result: ImmunityResult, rows: list[dict[str, Any]]) -> Sheet:
    columns = {
        "Ages": [row["band"] for row in rows],
        "Years of protection": [
            amount_range(row["years_gained"], row["years_gained_hopeful"]) for row in rows
        ],
        f"More children protected in {last_year(result)}": [
            amount_range(row["protected"], row["protected_hopeful"]) for row in rows
        ],
        "Doses": [amount(row["doses"]) for row in rows],
        f"Cost, with doses {describe_prices(result.params)}": [
            format_cost(row["cost"], result.params) for row in rows
        ],
    }
    return Sheet.of_columns(columns, "Age groups, best first")


def bands_chart(result: ImmunityResult) -> Chart:
    """Chart the years of protection that 1,000 doses add in each age group, with the best first."""
    rows = _ranked(result)
    bottom_up = rows[::-1]
    names = [row["band"] for row in bottom_up]
    low, high = (
        [1000 * row[key] for row in bottom_up] for key in ("years_per_dose", "years_per_dose_hopeful")
    )
    text = [amount_range(*ends) for ends in zip(low, high, strict=True)]
    caption = "A child protected a year sooner counts as one year."
    marks = [Bars(low, names, "Years of protection", GREEN, True, text=text, listed=False)]
    if not result.params.checks_records:
        caption += " Dark bars: vaccinated children are reached first. Pale bars: all are reached equally."
        at_best = Bars(high, names, "At best", PLAN_FILL, True, text=text, listed=False)
        marks = [at_best, replace(marks[0], base=[0] * len(low), text=None)]
    x_axis = Axis("Years of protection added by 1,000 doses", (0, round_up(1.3 * max(high), 1)))
    best = f"Each dose adds the most protection at ages {rows[0]['band']}"
    return Chart(
        best if _is_useful(rows[0]) else "No age group gains from a catch-up",
        [Panel(x_axis, Axis("", (-0.6, len(names) - 0.4)), marks)],
        caption,
        sheets=[_sheet(result, rows)],
    )


def buttons(result: ImmunityResult) -> html.Div:
    """Return a button for each age group, which sets the plan's catch-up to that group."""

    def choice(row: dict[str, Any]) -> html.Button:
        values = {f"catch_up_{key}": row[key] for key in ("from_month", "to_month", "coverage")}
        chosen = all(getattr(result.params, key) == value for key, value in values.items())
        return button(row["band"], data_set=json.dumps(values), aria_pressed=json.dumps(chosen))

    by_age = sorted(_ranked(result), key=lambda row: row["from_month"])
    return html.Div([html.Span("Plan a catch-up for ages"), *map(choice, by_age)], className="immunity-foot")
