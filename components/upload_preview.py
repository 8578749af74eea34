"""What was read from a file, as a sentence, a small chart and a table."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import cycle
from typing import Any

import numpy as np

from components.charts import Axis, Bars, Chart, Line, Panel, Points, Sheet
from components.palette import GREY, INK, OBSERVED, OTHERS
from components.wording import MISSING, counted, percent
from models.core import Array
from models.immunity.series import BirthSeries, DoseSeries
from models.network.contacts import ContactList
from models.scare.series import ScareSeries
from models.uptake.series import IncidenceSeries, UptakeSeries

MOST_ROWS = 200
# The sentence about each optional series, for a file of one place and for a file of many.
_OTHER_SERIES = {
    "second_dose": ("It has a second dose.", "Places with a second dose: {count:,}."),
    "births": ("It has births.", "Places with births: {count:,}."),
}


def _number(value: float | None) -> str:
    return MISSING if value is None else f"{value:,.10g}"


def _share(value: float | None) -> str:
    return MISSING if value is None else f"{100 * value:.4g}%"


def _day(iso: str) -> str:
    return f"{date.fromisoformat(iso):%d %b %Y}".lstrip("0")


def _date_axis(dates: list[str]) -> Axis:
    """Return an axis with three dates as ticks, kept off the ends, where their labels would not fit."""
    first, last = _ordinal(min(dates)), _ordinal(max(dates))
    days = (round(first + part * (last - first)) for part in (0.12, 0.5, 0.88))
    return Axis("", ticks={day: _day(date.fromordinal(day).isoformat()) for day in days})


def _ordinal(iso: str) -> float:
    return date.fromisoformat(iso).toordinal()


def _sheet(headings: list[str], rows: list[list[str]]) -> Sheet:
    title = "The values that were read"
    if len(rows) > MOST_ROWS:
        title = f"The first {MOST_ROWS} of the {len(rows):,} rows that were read"
    return Sheet(headings, rows[:MOST_ROWS], title)


def _bar_panel(axis: Axis, label: str, positions: Any, heights: Any) -> Panel:
    return Panel(axis, Axis(label), [Bars(positions, heights, label, INK, listed=False)])


def _coverage_panel(years: Array, coverage: Array) -> Panel:
    line = Line(years, coverage, "Coverage", OBSERVED, listed=False)
    dots = Points(years, coverage, "Coverage", size=5, listed=False)
    return Panel(_year_axis(years[0], years[-1]), Axis("Coverage", percent=True), [line, dots])


def preview_coverage(data: ScareSeries) -> Chart:
    """Return a chart of coverage by year, above one of cases if there are any."""
    years, coverage, cases = data.yearly()
    known, lowest = np.isfinite(coverage).sum(), int(np.nanargmin(coverage))
    case_years = counted(np.isfinite(cases).sum(), "year")
    title = (
        f"{data.name}: coverage for {known} years from {years[0]:.0f} to {years[-1]:.0f}. "
        f"It is lowest in {years[lowest]:.0f}, at {percent(coverage[lowest])}. "
    ) + (f"The file has cases for {case_years}." if data.cases else "No cases were read.")
    panels = [_coverage_panel(years, coverage)]
    columns = {"Year": map(str, data.year), "Coverage": map(_share, data.coverage)}
    if data.cases:
        bars = Bars(years, cases, "Cases", GREY, listed=False)
        panels.append(Panel(_year_axis(years[0], years[-1]), Axis("Cases"), [bars], weight=0.7))
        columns["Cases"] = map(_number, data.cases)
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Chart(title, panels, stacked=True, sheets=[_sheet(list(columns), rows)])


def preview_uptake(data: UptakeSeries) -> Chart:
    """Return a chart of cumulative uptake by date, with a line for each group."""
    shares, several = data.unit == "share", len(data.groups) > 1
    amount = _share if shares else _number
    lines, rows, dates = [], [], []
    for group, style in zip(data.groups, cycle((OBSERVED, *OTHERS))):
        readings = group.readings()
        days, values = [_ordinal(r.date) for r in readings], [r.value for r in readings]
        lines.append(Line(days, values, group.name, style, listed=1 < len(data.groups) <= 8))
        rows += [[_day(r.date), *[group.name] * several, amount(r.value)] for r in readings]
        dates += [reading.date for reading in readings]
    title = f"{data.name}: uptake on {len(set(dates))} dates from {_day(min(dates))} to {_day(max(dates))}. "
    title += f"There are {len(data.groups)} groups." if several else f"It reaches {amount(values[-1])}."
    panel = Panel(_date_axis(dates), Axis("Vaccinated so far", percent=shares), lines)
    return Chart(title, [panel], sheets=[_sheet(["Date", *["Group"] * several, "Vaccinated so far"], rows)])


def preview_incidence(data: IncidenceSeries) -> Chart:
    """Return a bar chart of new cases by week."""
    readings = data.readings()
    dates, peak = [reading.date for reading in readings], max(readings, key=lambda reading: reading.value)
    title = (
        f"{data.name}: cases in {len(dates)} weeks from {_day(dates[0])}. "
        f"They peak at {_number(peak.value)} in the week of {_day(peak.date)}."
    )
    rows = [[_day(reading.date), _number(reading.value)] for reading in readings]
    panel = _bar_panel(
        _date_axis(dates), "New cases", list(map(_ordinal, dates)), [r.value for r in readings]
    )
    return Chart(title, [panel], sheets=[_sheet(["Week beginning", "New cases"], rows)])


def preview_contacts(data: ContactList) -> Chart:
    """Return a bar chart of the network's degree distribution."""
    degrees = np.bincount(np.ravel(data.edges), minlength=data.people)
    contacts, people = np.unique(degrees, return_counts=True)
    title = (
        f"{data.name}: {data.people:,} people and {len(data.edges):,} contacts. "
        f"A person has {degrees.mean():.1f} contacts on average, and at most {degrees.max():,}."
    )
    panel = _bar_panel(Axis("Contacts"), "People", contacts, people)
    rows = [[_number(degree), _number(count)] for degree, count in zip(contacts, people, strict=True)]
    return Chart(title, [panel], sheets=[_sheet(["Contacts", "People with that many"], rows)])


def _years(first: float, last: float) -> str:
    return f"{first:.0f}" if first == last else f"{first:.0f} to {last:.0f}"


def _year_axis(first: float, last: float) -> Axis:
    # Automatic ticks on a short axis would fall on half-years.
    ticks = {float(year): str(year) for year in range(int(first), int(last) + 1)}
    return Axis("", (first - 0.6, last + 0.6), format="d", ticks=ticks if last - first < 5 else None)


def preview_dose(data: DoseSeries) -> Chart:
    """Return a chart of one dose's coverage by year."""
    years, coverage = data.known()
    title = f"{data.name}: coverage for {_years(years[0], years[-1])}. The latest is {percent(coverage[-1])}."
    rows = [[f"{year:.0f}", _share(share)] for year, share in zip(years, coverage, strict=True)]
    return Chart(title, [_coverage_panel(years, coverage)], sheets=[_sheet(["Year", "Coverage"], rows)])


def preview_births(data: BirthSeries) -> Chart:
    """Return a bar chart of births by year."""
    years, births = data.known()
    title = f"{data.name}: births for {_years(years[0], years[-1])}. The latest are {_number(births[-1])}."
    rows = [[f"{year:.0f}", _number(count)] for year, count in zip(years, births, strict=True)]
    panel = _bar_panel(_year_axis(years[0], years[-1]), "Births", years, births)
    return Chart(title, [panel], sheets=[_sheet(["Year", "Births"], rows)])


def _preview_schedules(places: Sequence[Mapping[str, Any]], subject: str) -> Chart:
    ages = [[place["schedule"][f"{dose}_dose_month"] for dose in ("first", "second")] for place in places]
    months, counts = np.unique([first for first, _ in ages if first], return_counts=True)
    rows = [
        [place["name"], *map(_number, pair), place["schedule"]["listed"]]
        for place, pair in zip(places, ages, strict=True)
    ]
    panel = _bar_panel(Axis("Age at the first dose, in months", (5, 25)), "Places", months, counts)
    sheet = _sheet(["Place", "First dose (months)", "Second dose (months)", "The file lists"], rows)
    return Chart(f"{subject}: the ages at the measles doses.", [panel], sheets=[sheet])


def _preview_campaigns(places: Sequence[Mapping[str, Any]], subject: str) -> Chart:
    rows, all_years = [], []
    for place in places:
        held, left_out = place["campaigns"]["held"], place["campaigns"]["left_out"]
        rows.append(
            [place["name"], str(len(held)), str(held[-1]["year"]) if held else MISSING, str(left_out)]
        )
        all_years += [campaign["year"] for campaign in held]
    years, counts = np.unique(all_years, return_counts=True)
    title = f"{subject}: measles campaigns for {_years(years[0], years[-1])}, {counts.sum():,} in all."
    panel = _bar_panel(_year_axis(years[0], years[-1]), "Campaigns", years, counts)
    return Chart(title, [panel], sheets=[_sheet(["Place", "Campaigns", "The latest", "Left out"], rows)])


def preview_places(places: Sequence[Mapping[str, Any]]) -> Chart:
    """Return a chart and a list of places' schedules or campaigns, or of the years that have a first dose."""
    subject = places[0]["name"] if len(places) == 1 else f"{len(places):,} places"
    if places[0].get("schedule"):
        return _preview_schedules(places, subject)
    if places[0].get("campaigns"):
        return _preview_campaigns(places, subject)

    def latest(series: Mapping[str, Any] | None, key: str) -> str:
        show = _number if key == "births" else _share
        return f"{show(series[key][-1])} in {series['year'][-1]}" if series else MISSING

    first_doses = [place["first_dose"] for place in places]
    years, counts = np.unique([year for dose in first_doses for year in dose["year"]], return_counts=True)
    title = f"{subject}: the first dose for {_years(years[0], years[-1])}."
    for key, (for_one, for_many) in _OTHER_SERIES.items():
        if count := sum(bool(place[key]) for place in places):
            title += " " + (for_many.format(count=count) if len(places) > 1 else for_one)
    panels = [_bar_panel(_year_axis(years[0], years[-1]), "Places with a figure", years, counts)]
    if len(places) == 1:
        panels = [_coverage_panel(*DoseSeries.model_validate(first_doses[0]).known())]
    columns = {"first_dose": "coverage", "second_dose": "coverage", "births": "births"}
    rows = [[place["name"], *(latest(place[part], key) for part, key in columns.items())] for place in places]
    return Chart(title, panels, sheets=[_sheet(["Place", "First dose", "Second dose", "Births"], rows)])
