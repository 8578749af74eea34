"""New cases by week, as an `IncidenceSeries`."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import fsum
from statistics import median
from typing import Any

from services.reading.cells import words
from services.reading.cells.words import normalise_label
from services.reading.formats.source import Source
from services.reading.importers.coverage import dataset_name
from services.reading.importers.series import Point, merge_duplicates, read_series
from services.reading.questions import ImportQuestions, ReadError, format_list
from services.reading.roles.choices import ColumnQuery, pick_measure, pick_rows, pick_table
from services.reading.roles.pointing import tables_in

INCIDENCE = ColumnQuery(
    "new cases", re.compile(f"{words.CASES.pattern}|^observed$"), (words.BOUND, words.RATE), role="cases"
)
# Rows are weekly if they lie between these many days apart. One wave lasts at most so many weeks.
_SHORTEST_WEEK, _LONGEST_STEP, _LONGEST_WAVE = 4, 20, 80


def _summed_by_week(days: Mapping[date, Point], interview: ImportQuestions) -> dict[date, Point]:
    """Add daily cases up into weeks. One that lacks some of the usual days would pass for a dip, and goes."""
    weeks = defaultdict(list)
    for day, point in days.items():
        weeks[day - timedelta(day.weekday())].append(point)
    usual = median(map(len, weeks.values()))
    interview.note("The rows are daily, and were added up into weeks from Monday to Sunday.")
    if partial := [monday for monday, points in weeks.items() if len(points) < usual]:
        interview.note(f"Weeks with days missing were left out: those from {format_list(partial)}.")
    whole = {monday: points for monday, points in weeks.items() if len(points) >= usual}
    return {
        monday: points[0]._replace(value=fsum(p.value for p in points)) for monday, points in whole.items()
    }


def _weeks(points: Sequence[Point], clock: str, interview: ImportQuestions) -> dict[date, Point]:
    """Return each week's cases under its first day. `clock` is the heading of the dates."""
    unit = points[0].period.unit
    dated = merge_duplicates(points, lambda point: point.period.start, "", interview)
    step = median([(after - before).days for before, after in pairwise(dated)] or [7])
    if unit not in ("day", "week") or step > _LONGEST_STEP:
        raise ReadError(
            f"The rows are about {step:.0f} days apart. Incidence needs a value each week or each day: "
            "choose another column of dates if there is one, or use a weekly file."
        )
    if unit == "week":
        return dated
    if step < _SHORTEST_WEEK:
        return _summed_by_week(dated, interview)
    ending = any(word.startswith(("end", "fin")) for word in normalise_label(clock).split())
    options = {"first": "Its first day", "last": "Its last day"}
    if interview.ask("week", "A week's date is", options, "last" if ending else "first") == "first":
        return dated
    return {day - timedelta(6): point for day, point in dated.items()}


def _new_cases(points: Sequence[Point], interview: ImportQuestions) -> Sequence[Point]:
    """Return new cases per period, asking whether a series that never falls is a running total."""
    if len(points) < 3 or any(after.value < before.value for before, after in pairwise(points)):
        return points
    options = {"period": "New cases", "running": "Running totals"}
    if interview.ask("totals", "The values never fall. What are they?", options) == "period":
        return points
    interview.note("New cases are the rise from the row before, so the first row gives none.")
    return [after._replace(value=after.value - before.value) for before, after in pairwise(points)]


def _season(day: date) -> str:
    """Return the season, from July to June, in which a day lies, such as "2009-2010"."""
    year = day.year - (day.month < 7)
    return f"{year}-{year + 1}"


def read_incidence(sources: Mapping[str, Source], interview: ImportQuestions) -> dict[str, Any]:
    """Return the fields of an `IncidenceSeries`, read from the file in the slot "data"."""
    tables = tables_in(sources["data"], ["cases"], interview)
    selection = pick_rows(pick_table(tables, INCIDENCE, interview), INCIDENCE, interview)
    measure = pick_measure(selection, INCIDENCE, interview)
    series = read_series(selection, measure, False, interview)
    weeks = _weeks(_new_cases(series.points, interview), series.clock, interview)
    seasons = sorted({_season(day) for day in weeks})
    if len(weeks) > _LONGEST_WAVE:
        options = {"all": "All of them"} | {
            season: f"July {season.replace('-', ' to June ')}" for season in seasons
        }
        options |= {str(day.year): f"January to December {day.year}" for day in weeks}
        text = f"The file holds {len(weeks):,} weeks, and the fit is to one wave. Which season?"
        season = interview.ask("season", text, options, selects=True)
        weeks = {day: point for day, point in weeks.items() if season in ("all", _season(day), str(day.year))}
    return {
        "name": dataset_name(sources["data"], selection),
        "date": [day.isoformat() for day in weeks],
        "cases": [point.value for point in weeks.values()],
        "row": [point.row for point in weeks.values()],
    }
