"""The tab "Coverage by year": the history of both doses, the outlook, and the plan's routine target."""

from dataclasses import replace

import numpy as np

from components.charts import Band, Chart, Line, Mark, Panel, Points, Sheet
from components.palette import GREY, Style
from components.wording import MISSING, number_range, percent
from models.core import Array
from models.immunity import ImmunityResult
from models.immunity.tables import NOT_GIVEN, REPORTED
from models.language import Message, tr
from views.immunity.styles import NOTHING_DONE, PLAN, SECOND_DOSE
from views.immunity.words import WITH_PLAN, has_plan, place, plan_sentence
from views.scare.axes import coverage_axis, year_axis

YEARS_SHOWN = 25
_DOSES = {
    "first_dose": (Message("First dose"), NOTHING_DONE),
    "second_dose": (Message("Second dose"), SECOND_DOSE),
}


def _outlook_range(result: ImmunityResult) -> str:
    outlook = result.tables["pooled_outlook"]
    return number_range(percent(outlook["low_80"][-1]), percent(outlook["high_80"][-1]))


def sentence(result: ImmunityResult) -> str:
    """Return the latest coverage, and then the first dose's outlook or what the plan achieves."""
    summary, ahead = result.summary, result.tables["coverage_ahead"]
    first, second = percent(summary.first_dose_coverage), percent(summary.second_dose_coverage)
    blanks = {"place": place(result), "year": summary.count_year - 1, "first": first, "second": second}
    now = tr(
        "{place}: coverage in {year} was {first} for the first dose and {second} for the second.", **blanks
    )
    if summary.second_dose_coverage is None:
        now = tr("{place}: coverage in {year} was {first} for the first dose.", **blanks)
    outlook = tr("These figures are not enough to predict future coverage.")
    if "pooled_outlook" in result.tables:
        outlook = tr(
            "Based on other countries' history, first-dose coverage in {year} would be about {coverage} "
            "(likely range {range}).",
            year=ahead["year"][-1],
            coverage=percent(ahead["first_dose"][-1]),
            range=_outlook_range(result),
        )
    return f"{now} {plan_sentence(result) or outlook}"


def _past_coverage(result: ImmunityResult, dose: str) -> Array:
    """Return a dose's coverage in each past year, with NaN for years in which it was not given."""
    history = result.tables["history"]
    return np.where(history[f"{dose}_status"] == NOT_GIVEN, np.nan, history[dose])


def _dose_marks(result: ImmunityResult, dose: str, name: str, style: Style) -> list[Mark]:
    history, ahead = result.tables["history"], result.tables["coverage_ahead"]
    years, reported = history["year"], history[f"{dose}_status"] == REPORTED
    future = np.append(years[-1], ahead["year"]), np.append(history[dose][-1], ahead[dose])
    return [
        Line(
            years,
            _past_coverage(result, dose),
            name,
            style,
            years[-1],
            "top" if dose == "first_dose" else "bottom",
        ),
        Points(years[reported], history[dose][reported], name, style.colour, size=8, listed=False),
        Line(*future, tr("{dose}, outlook", dose=name), replace(style, dash="dot"), legend=False),
    ]


def _sheets(result: ImmunityResult, doses: list[str]) -> list[Sheet]:
    history, ahead = result.tables["history"], result.tables["coverage_ahead"]
    outlook, names = result.tables.get("pooled_outlook"), [_DOSES[dose][0] for dose in doses]

    def past(dose: str, row: int) -> str:
        status = history[f"{dose}_status"][row]
        if status == NOT_GIVEN:
            return MISSING
        share = percent(history[dose][row], 1)
        return share if status == REPORTED else tr("{coverage} (filled in)", coverage=share)

    def future(row: int) -> list[str]:
        band = (
            number_range(*(percent(outlook[end][row]) for end in ("low_80", "high_80")))
            if outlook
            else MISSING
        )
        shares = (percent(ahead[key][row]) for key in (*doses, "first_dose_with_plan"))
        return [*shares, band]

    return [
        Sheet(
            [tr("Year"), *names, tr("First dose, with the plan"), tr("First dose, 80% range")],
            [[str(year), *future(row)] for row, year in enumerate(ahead["year"])],
            tr("The years ahead"),
        ),
        Sheet(
            [tr("Year"), *names],
            [[str(year), *(past(dose, row) for dose in doses)] for row, year in enumerate(history["year"])],
            tr("History"),
        ),
    ]


def coverage_chart(result: ImmunityResult) -> Chart:
    """Chart each dose's figures and outlook, and the first dose under the plan."""
    history, ahead = result.tables["history"], result.tables["coverage_ahead"]
    outlook, last = result.tables.get("pooled_outlook"), history["first_dose"][-1]
    years = np.append(history["year"][-1], ahead["year"])
    doses = list(_DOSES)[: 2 if result.params.second_series else 1]
    marks: list[Mark] = []
    levels = [_past_coverage(result, dose)[-YEARS_SHOWN:] for dose in doses] + [ahead[dose] for dose in doses]
    if outlook:
        low, high = (np.append(last, outlook[end]) for end in ("low_80", "high_80"))
        marks.append(Band(years, low, high, colour=GREY, opacity=0.2))
        levels.append(low)
    for dose in doses:
        marks += _dose_marks(result, dose, *_DOSES[dose])
    if has_plan(result) and result.params.routine_target:
        marks.append(Line(years, np.append(last, ahead["first_dose_with_plan"]), WITH_PLAN, PLAN, years[-1]))
    panel = Panel(year_axis(history["year"][-YEARS_SHOWN:][0], years[-1]), coverage_axis(*levels), marks)
    caption = tr("Dots are reported figures, and the line between is filled in. Dotted lines assume no plan.")
    title = tr(
        "There is no outlook, so first-dose coverage is assumed to stay at {coverage}", coverage=percent(last)
    )
    if outlook:
        forecast, likely = percent(outlook["forecast"][-1]), _outlook_range(result)
        title = tr(
            "First-dose coverage in {year} is expected to be about {coverage} (80% range: {range})",
            year=years[-1],
            coverage=forecast,
            range=likely,
        )
        caption += " " + tr("Grey shows the outlook's 80% range.")
    return Chart(title, [panel], caption, sheets=_sheets(result, doses))
