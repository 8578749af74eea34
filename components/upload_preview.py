"""What was read from a file, as a sentence, a small chart and a table."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import cycle
from typing import Any

import numpy as np

from components.charts import Axis, Bars, Chart, Line, Panel, Points, Sheet
from components.palette import GREY, INK, OBSERVED, OTHERS
from components.wording import MISSING, percent
from models.core import Array
from models.immunity.series import BirthSeries, DoseSeries
from models.language import Message, local_date, local_number, tr, tr_in, tr_plural
from models.network.contacts import ContactList
from models.scare.series import ScareSeries
from models.uptake.series import IncidenceSeries, UptakeSeries

MOST_ROWS = 200
# The sentence about each optional series, for a file of one place and for a file of many.
_OTHER_SERIES = {
    "second_dose": (Message("It has a second dose."), Message("Places with a second dose: {count:,}.")),
    "births": (Message("It has births."), Message("Places with births: {count:,}.")),
}


def _number(value: float | None) -> str:
    return MISSING if value is None else local_number(f"{value:,.10g}")


def _share(value: float | None) -> str:
    return MISSING if value is None else local_number(f"{100 * value:.4g}%")


def _day(iso: str) -> str:
    return local_date(date.fromisoformat(iso), "medium")


def _date_axis(dates: list[str]) -> Axis:
    """Return an axis with three dates as ticks, kept off the ends, where their labels would not fit."""
    first, last = _ordinal(min(dates)), _ordinal(max(dates))
    days = (round(first + part * (last - first)) for part in (0.12, 0.5, 0.88))
    return Axis("", ticks={day: _day(date.fromordinal(day).isoformat()) for day in days})


def _ordinal(iso: str) -> float:
    return date.fromisoformat(iso).toordinal()


def _sheet(headings: list[str], rows: list[list[str]]) -> Sheet:
    title = tr("The values that were read")
    if len(rows) > MOST_ROWS:
        title = tr("The first {shown} of the {total:,} rows that were read", shown=MOST_ROWS, total=len(rows))
    return Sheet(headings, rows[:MOST_ROWS], title)


def _bar_panel(axis: Axis, label: str, positions: Any, heights: Any) -> Panel:
    return Panel(axis, Axis(label), [Bars(positions, heights, label, INK, listed=False)])


def _coverage_panel(years: Array, coverage: Array) -> Panel:
    line = Line(years, coverage, tr("Coverage"), OBSERVED, listed=False)
    dots = Points(years, coverage, tr("Coverage"), size=5, listed=False)
    return Panel(_year_axis(years[0], years[-1]), Axis(tr("Coverage"), percent=True), [line, dots])


def _count_of_years(values: Array) -> str:
    """Return how many years have a value, as in "12 years"."""
    count = int(np.isfinite(values).sum())
    return tr_plural("{number} year", "{number} years", count, number=count)


def preview_coverage(data: ScareSeries) -> Chart:
    """Return a chart of coverage by year, above one of cases if there are any."""
    years, coverage, cases = data.yearly()
    lowest = int(np.nanargmin(coverage))
    found = tr(
        "{name}: coverage for {years} from {first_year:.0f} to {last_year:.0f}. It is lowest in "
        "{lowest_year:.0f}, at {coverage}.",
        name=data.name,
        years=_count_of_years(coverage),
        first_year=years[0],
        last_year=years[-1],
        lowest_year=years[lowest],
        coverage=percent(coverage[lowest]),
    )
    about_cases = tr("No cases were read.")
    if data.cases:
        about_cases = tr("The file has cases for {years}.", years=_count_of_years(cases))
    panels = [_coverage_panel(years, coverage)]
    columns = {tr("Year"): map(str, data.year), tr("Coverage"): map(_share, data.coverage)}
    if data.cases:
        bars = Bars(years, cases, tr("Cases"), GREY, listed=False)
        panels.append(Panel(_year_axis(years[0], years[-1]), Axis(tr("Cases")), [bars], weight=0.7))
        columns[tr("Cases")] = map(_number, data.cases)
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Chart(f"{found} {about_cases}", panels, stacked=True, sheets=[_sheet(list(columns), rows)])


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
    title = tr_plural(
        "{name}: uptake on {count} date from {first_day} to {last_day}.",
        "{name}: uptake on {count} dates from {first_day} to {last_day}.",
        len(set(dates)),
        name=data.name,
        first_day=_day(min(dates)),
        last_day=_day(max(dates)),
    )
    if several:
        title += " " + tr("There are {count} groups.", count=len(data.groups))
    else:
        title += " " + tr("It reaches {uptake}.", uptake=amount(values[-1]))
    panel = Panel(_date_axis(dates), Axis(tr("Vaccinated so far"), percent=shares), lines)
    return Chart(
        title, [panel], sheets=[_sheet([tr("Date"), *[tr("Group")] * several, tr("Vaccinated so far")], rows)]
    )


def preview_incidence(data: IncidenceSeries) -> Chart:
    """Return a bar chart of new cases by week."""
    readings = data.readings()
    dates, peak = [reading.date for reading in readings], max(readings, key=lambda reading: reading.value)
    title = tr_plural(
        "{name}: cases in {count} week from {first_day}. They peak at {cases} in the week of {peak_day}.",
        "{name}: cases in {count} weeks from {first_day}. They peak at {cases} in the week of {peak_day}.",
        len(dates),
        name=data.name,
        first_day=_day(dates[0]),
        cases=_number(peak.value),
        peak_day=_day(peak.date),
    )
    rows = [[_day(reading.date), _number(reading.value)] for reading in readings]
    panel = _bar_panel(
        _date_axis(dates), tr("New cases"), list(map(_ordinal, dates)), [r.value for r in readings]
    )
    return Chart(title, [panel], sheets=[_sheet([tr("Week beginning"), tr("New cases")], rows)])


def preview_contacts(data: ContactList) -> Chart:
    """Return a bar chart of the network's degree distribution."""
    degrees = np.bincount(np.ravel(data.edges), minlength=data.people)
    contacts, people = np.unique(degrees, return_counts=True)
    title = tr(
        "{name}: {people:,} people and {contacts:,} contacts. A person has {mean:.1f} contacts on average, "
        "and at most {most:,}.",
        name=data.name,
        people=data.people,
        contacts=len(data.edges),
        mean=degrees.mean(),
        most=degrees.max(),
    )
    panel = _bar_panel(Axis(tr("Contacts")), tr("People"), contacts, people)
    rows = [[_number(degree), _number(count)] for degree, count in zip(contacts, people, strict=True)]
    return Chart(title, [panel], sheets=[_sheet([tr("Contacts"), tr("People with that many")], rows)])


def _years(first: float, last: float) -> str:
    return (
        f"{first:.0f}"
        if first == last
        else tr("{first_year:.0f} to {last_year:.0f}", first_year=first, last_year=last)
    )


def _year_axis(first: float, last: float) -> Axis:
    # Automatic ticks on a short axis would fall on half-years.
    ticks = {float(year): str(year) for year in range(int(first), int(last) + 1)}
    return Axis("", (first - 0.6, last + 0.6), format="d", ticks=ticks if last - first < 5 else None)


def preview_dose(data: DoseSeries) -> Chart:
    """Return a chart of one dose's coverage by year."""
    years, coverage = data.known()
    title = tr(
        "{name}: coverage for {years}. The latest is {coverage}.",
        name=data.name,
        years=_years(years[0], years[-1]),
        coverage=percent(coverage[-1]),
    )
    rows = [[f"{year:.0f}", _share(share)] for year, share in zip(years, coverage, strict=True)]
    return Chart(
        title, [_coverage_panel(years, coverage)], sheets=[_sheet([tr("Year"), tr("Coverage")], rows)]
    )


def preview_births(data: BirthSeries) -> Chart:
    """Return a bar chart of births by year."""
    years, births = data.known()
    title = tr(
        "{name}: births for {years}. The latest are {births}.",
        name=data.name,
        years=_years(years[0], years[-1]),
        births=_number(births[-1]),
    )
    rows = [[f"{year:.0f}", _number(count)] for year, count in zip(years, births, strict=True)]
    panel = _bar_panel(_year_axis(years[0], years[-1]), tr("Births"), years, births)
    return Chart(title, [panel], sheets=[_sheet([tr("Year"), tr("Births")], rows)])


def _preview_schedules(places: Sequence[Mapping[str, Any]], subject: str) -> Chart:
    ages = [[place["schedule"][f"{dose}_dose_month"] for dose in ("first", "second")] for place in places]
    months, counts = np.unique([first for first, _ in ages if first], return_counts=True)
    rows = [
        [place["name"], *map(_number, pair), place["schedule"]["listed"]]
        for place, pair in zip(places, ages, strict=True)
    ]
    panel = _bar_panel(Axis(tr("Age at the first dose, in months"), (5, 25)), tr("Places"), months, counts)
    sheet = _sheet(
        [tr("Place"), tr("First dose (months)"), tr("Second dose (months)"), tr("The file lists")], rows
    )
    return Chart(tr("{places}: the ages at the measles doses.", places=subject), [panel], sheets=[sheet])


def _preview_campaigns(places: Sequence[Mapping[str, Any]], subject: str) -> Chart:
    rows, all_years = [], []
    for place in places:
        held, left_out = place["campaigns"]["held"], place["campaigns"]["left_out"]
        rows.append(
            [place["name"], str(len(held)), str(held[-1]["year"]) if held else MISSING, str(left_out)]
        )
        all_years += [campaign["year"] for campaign in held]
    years, counts = np.unique(all_years, return_counts=True)
    title = tr(
        "{places}: measles campaigns for {years}, {total:,} in all.",
        places=subject,
        years=_years(years[0], years[-1]),
        total=counts.sum(),
    )
    panel = _bar_panel(_year_axis(years[0], years[-1]), tr("Campaigns"), years, counts)
    return Chart(
        title,
        [panel],
        sheets=[
            _sheet(
                [
                    tr("Place"),
                    tr("Campaigns"),
                    tr_in("campaign", "The latest"),
                    tr_in("campaigns", "Left out"),
                ],
                rows,
            )
        ],
    )


def preview_places(places: Sequence[Mapping[str, Any]]) -> Chart:
    """Return a chart and a list of places' schedules or campaigns, or of the years that have a first dose."""
    subject = (
        places[0]["name"]
        if len(places) == 1
        else tr_plural("{count:,} place", "{count:,} places", len(places))
    )
    if places[0].get("schedule"):
        return _preview_schedules(places, subject)
    if places[0].get("campaigns"):
        return _preview_campaigns(places, subject)

    def latest(series: Mapping[str, Any] | None, key: str) -> str:
        show = _number if key == "births" else _share
        if not series:
            return MISSING
        return tr("{value} in {year}", value=show(series[key][-1]), year=series["year"][-1])

    first_doses = [place["first_dose"] for place in places]
    years, counts = np.unique([year for dose in first_doses for year in dose["year"]], return_counts=True)
    title = tr("{places}: the first dose for {years}.", places=subject, years=_years(years[0], years[-1]))
    for key, (for_one, for_many) in _OTHER_SERIES.items():
        if count := sum(bool(place[key]) for place in places):
            title += f" {for_many.filled(count=count) if len(places) > 1 else for_one}"
    panels = [_bar_panel(_year_axis(years[0], years[-1]), tr("Places with a figure"), years, counts)]
    if len(places) == 1:
        panels = [_coverage_panel(*DoseSeries.model_validate(first_doses[0]).known())]
    columns = {"first_dose": "coverage", "second_dose": "coverage", "births": "births"}
    rows = [[place["name"], *(latest(place[part], key) for part, key in columns.items())] for place in places]
    return Chart(
        title, panels, sheets=[_sheet([tr("Place"), tr("First dose"), tr("Second dose"), tr("Births")], rows)]
    )
