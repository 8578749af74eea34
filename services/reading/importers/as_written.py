"""Any one series, with its values as the file has them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from services.reading.cells import words
from services.reading.cells.numbers import number_candidates
from services.reading.cells.words import label_matches
from services.reading.formats.source import Source
from services.reading.importers.series import (
    by_year,
    merge_duplicates,
    parse_values,
    read_series,
    series_entries,
)
from services.reading.importers.shares import MOST_PERCENT
from services.reading.questions import ImportQuestions, ReadError, Unanswered, format_list, quote
from services.reading.roles.choices import ColumnQuery, measure_options, pick_measure, pick_rows, pick_table
from services.reading.roles.pointing import tables_in
from services.reading.roles.selection import Selection
from services.reading.tables.table import TimeColumn


def _int_if_whole(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _non_calendar_series(
    selection: Selection, measure: str, clock: TimeColumn, interview: ImportQuestions
) -> dict[str, Any]:
    """Return a series over day 0, 1, 2 or year 1995.25, as in a simulation's download."""
    if selection.summed:
        raise ReadError(f"Only dated rows can be added up. Choose by {quote(selection.summed[0].heading)}.")
    found = series_entries(selection, measure, clock)
    values = parse_values(found, measure, selection.table, interview)
    steps = [next(iter(number_candidates(entry.time).values()), None) for entry in found]
    pairs = [(step, value) for step, value in zip(steps, values, strict=True) if None not in (step, value)]
    interview.note(f"The column {quote(clock.heading)} holds no calendar years; it is given as it is.")
    key = "year" if label_matches(words.YEAR, clock.heading) else clock.heading
    return {key: [step for step, _ in pairs], "value": [value for _, value in pairs]}


def series_as_json(
    source: Source, yearly: bool, wish: ColumnQuery, interview: ImportQuestions
) -> dict[str, Any]:
    """Return the series that fits the query, as lists of years or dates and of unscaled values."""
    wish = replace(wish, yearly=yearly)
    selection = pick_table(tables_in(source, ["value"], interview, wish.sheet), wish, interview)
    try:
        selection = pick_rows(selection, wish, interview)
    except Unanswered:
        if len(options := measure_options(selection)) > 1:
            interview.offer("column", "Column of values", options, selects=True)
        raise
    measure = pick_measure(selection, wish, interview)
    if wish.terms:
        sheet = f", on the sheet {selection.table.name}" if selection.table.name else ""
        interview.note(f"Read {selection.describe(measure)}{sheet}.")
    if (clocks := selection.table.clocks) and not any(clock.calendar for clock in clocks):
        return _non_calendar_series(selection, measure, clocks[0], interview)
    series = read_series(selection, measure, yearly, interview)
    if yearly:
        points: Mapping[Any, Any] = by_year(series, interview)
    else:
        points = merge_duplicates(series.points, lambda point: point.period.start.isoformat(), "", interview)
    values = [point.value for point in points.values()]
    shares = label_matches(words.SHARE, series.label) or not label_matches(words.CASES, series.label)
    if (
        shares
        and max(values) <= MOST_PERCENT
        and (over := [when for when, p in points.items() if p.value > 100])
    ):
        interview.note(f"If these are percentages, they are above 100 in {format_list(over)}.")
    if shares and (zeros := [when for when, point in points.items() if point.value == 0]):
        interview.note(f"The value is 0 in {format_list(zeros)}, which may mean that there are no data.")
    return {"year" if yearly else "date": list(points), "value": [_int_if_whole(value) for value in values]}
