"""New cases by week, as an `IncidenceSeries`."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import fsum
from statistics import median
from typing import Any

from models.language import Message
from services.reading.cells import words
from services.reading.cells.words import normalise_label
from services.reading.formats.source import Source
from services.reading.importers.coverage import dataset_name
from services.reading.importers.points import Point, merge_duplicates
from services.reading.importers.series import read_series
from services.reading.questions import ImportQuestions, ReadError, format_list
from services.reading.roles.choices import ColumnQuery, pick_series
from services.reading.roles.corrections import tables_in

INCIDENCE = ColumnQuery(
    "new cases", re.compile(f"{words.CASES.pattern}|^observed$"), (words.BOUND, words.RATE), role="cases"
)
# The fewest and most days between weekly rows, and the most weeks in one wave.
_SHORTEST_WEEK, _LONGEST_STEP, _LONGEST_WAVE = 4, 20, 80


def _summed_by_week(days: Mapping[date, Point], questions: ImportQuestions) -> dict[date, Point]:
    """Add up daily cases into weeks. Drop incomplete weeks, which would look like a fall in cases."""
    weeks = defaultdict(list)
    for day, point in days.items():
        weeks[day - timedelta(day.weekday())].append(point)
    usual = median(map(len, weeks.values()))
    questions.note(Message("The rows are daily, and were added up into weeks from Monday to Sunday."))
    if partial := [monday for monday, points in weeks.items() if len(points) < usual]:
        questions.note(
            Message(
                "Weeks with missing days were left out. They start on {days}.",
                days=format_list(partial),
            )
        )
    return {
        monday: points[0]._replace(value=fsum(point.value for point in points))
        for monday, points in weeks.items()
        if len(points) >= usual
    }


def _weeks(points: Sequence[Point], heading: str, questions: ImportQuestions) -> dict[date, Point]:
    """Return each week's cases by the week's first day. `heading` is the heading of the dates."""
    unit = points[0].period.unit
    dated = merge_duplicates(points, lambda point: point.period.start, "", questions)
    step = median([(after - before).days for before, after in pairwise(dated)] or [7])
    if unit not in ("day", "week") or step > _LONGEST_STEP:
        raise ReadError(
            Message(
                "The rows are about {days:.0f} days apart, but incidence needs a value for each "
                "week or day. Choose another column of dates if there is one, or use a weekly "
                "file.",
                days=step,
            )
        )
    if unit == "week":
        return dated
    if step < _SHORTEST_WEEK:
        return _summed_by_week(dated, questions)
    ending = any(word.startswith(("end", "fin")) for word in normalise_label(heading).split())
    options = {"first": Message("The first day of the week"), "last": Message("The last day of the week")}
    if (
        questions.ask("week", Message("Day that each date gives"), options, "last" if ending else "first")
        == "first"
    ):
        return dated
    return {day - timedelta(6): point for day, point in dated.items()}


def _new_cases(points: Sequence[Point], questions: ImportQuestions) -> Sequence[Point]:
    """Return new cases per period, asking whether a series that never falls is a running total."""
    if len(points) < 3 or any(after.value < before.value for before, after in pairwise(points)):
        return points
    options = {"period": Message("New cases"), "running": Message("Running totals")}
    if questions.ask("totals", Message("The values never fall. What are they?"), options) == "period":
        return points
    questions.note(
        Message("New cases were taken as the rise from the row before, so the first row has none.")
    )
    return [after._replace(value=after.value - before.value) for before, after in pairwise(points)]


def _season(day: date) -> str:
    """Return the season, from July to June, in which a day lies, such as "2009-2010"."""
    year = day.year - (day.month < 7)
    return f"{year}-{year + 1}"


def read_incidence(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of an `IncidenceSeries`, read from the file in the slot "data"."""
    tables = tables_in(sources["data"], ["cases"], questions)
    selection, measure = pick_series(tables, INCIDENCE, questions)
    series = read_series(selection, measure, False, questions)
    weeks = _weeks(_new_cases(series.points, questions), series.time_heading, questions)
    seasons = sorted({_season(day) for day in weeks})
    if len(weeks) > _LONGEST_WAVE:
        options = {"all": Message("All of them")} | {
            s: Message("July {year} to June {next_year}", year=s[:4], next_year=s[5:]) for s in seasons
        }
        options |= {str(day.year): Message("January to December {year}", year=day.year) for day in weeks}
        text = Message(
            "The file has {count:,} weeks, but the model fits one wave. Which season should it use?",
            count=len(weeks),
        )
        season = questions.ask("season", text, options, selects=True)
        weeks = {day: point for day, point in weeks.items() if season in ("all", _season(day), str(day.year))}
    return {
        "name": dataset_name(sources["data"], selection),
        "date": [day.isoformat() for day in weeks],
        "cases": [point.value for point in weeks.values()],
        "row": [point.row for point in weeks.values()],
    }
