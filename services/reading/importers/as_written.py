"""Read any one series without converting its values, for `herdwise read`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from services.reading.cells import words
from services.reading.cells.numbers import number_candidates
from services.reading.cells.words import label_matches
from services.reading.formats.source import Source
from services.reading.importers.points import by_year, merge_duplicates
from services.reading.importers.series import parse_values, read_series, series_entries
from services.reading.importers.shares import MOST_PERCENT
from services.reading.questions import ImportQuestions, ReadError, Unanswered, format_list, quote
from services.reading.roles.choices import ColumnQuery, measure_options, pick_measure, pick_rows, pick_table
from services.reading.roles.corrections import tables_in
from services.reading.roles.selection import Selection
from services.reading.tables.table import TimeColumn


def _int_if_whole(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _non_calendar_series(
    selection: Selection, measure: str, time: TimeColumn, questions: ImportQuestions
) -> dict[str, Any]:
    """Return a series over day 0, 1, 2 or year 1995.25, as in a simulation's download."""
    if selection.summed:
        raise ReadError(f"Only dated rows can be added up. Choose by {quote(selection.summed[0].heading)}.")
    entries = series_entries(selection, measure, time)
    values = parse_values(entries, measure, selection.table, questions)
    steps = [next(iter(number_candidates(entry.time).values()), None) for entry in entries]
    pairs = [(step, value) for step, value in zip(steps, values, strict=True) if None not in (step, value)]
    questions.note(f"The column {quote(time.heading)} holds no calendar years, so it was not converted.")
    key = "year" if label_matches(words.YEAR, time.heading) else time.heading
    return {key: [step for step, _ in pairs], "value": [value for _, value in pairs]}


def series_as_json(
    source: Source, yearly: bool, query: ColumnQuery, questions: ImportQuestions
) -> dict[str, Any]:
    """Return the series that fits the query, as lists of years or dates and of unscaled values."""
    query = replace(query, yearly=yearly)
    selection = pick_table(tables_in(source, ["value"], questions, query.sheet), query, questions)
    try:
        selection = pick_rows(selection, query, questions)
    except Unanswered:
        if len(options := measure_options(selection)) > 1:
            questions.offer("column", "Column of values", options, selects=True)
        raise
    measure = pick_measure(selection, query, questions)
    if query.terms:
        sheet = f" The sheet is {selection.table.name}." if selection.table.name else ""
        questions.note(f"Read {selection.describe(measure)}.{sheet}")
    if (times := selection.table.time_columns) and not any(time.calendar for time in times):
        return _non_calendar_series(selection, measure, times[0], questions)
    series = read_series(selection, measure, yearly, questions)
    if yearly:
        points: Mapping[Any, Any] = by_year(series, questions)
    else:
        points = merge_duplicates(series.points, lambda point: point.period.start.isoformat(), "", questions)
    values = [point.value for point in points.values()]
    shares = label_matches(words.SHARE, series.label) or not label_matches(words.CASES, series.label)
    over = [when for when, point in points.items() if point.value > 100]
    if shares and over and max(values) <= MOST_PERCENT:
        questions.note(f"If these are percentages, they are above 100 in {format_list(over)}.")
    if shares and (zeros := [when for when, point in points.items() if point.value == 0]):
        questions.note(f"The value is 0 in {format_list(zeros)}, which may mean that there are no data.")
    return {"year" if yearly else "date": list(points), "value": [_int_if_whole(value) for value in values]}
