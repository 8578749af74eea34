"""The chosen cells as periods and numbers."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple, TypeVar

import numpy as np

from services.reading.cells import words
from services.reading.cells.numbers import is_missing, number_within, read_numbers
from services.reading.cells.periods import Period, read_periods
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.mapping import BY_CELLS
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.selection import Selection
from services.reading.roles.splits import holds_periods, holds_remarks
from services.reading.roles.totals import summary_positions, total_among
from services.reading.tables.table import BLANK, UNNAMED, Table, TimeColumn
from services.reading.tables.time_columns import pick_time_column

Key = TypeVar("Key", bound=Hashable)
_COMBINE: dict[str, tuple[str, Callable[[list[float]], float]]] = {
    "sum": ("Add them up", fsum),
    "mean": ("Take their mean", lambda values: fsum(values) / len(values)),
    "first": ("Take the first", lambda values: values[0]),
    "last": ("Take the last", lambda values: values[-1]),
}
_DATE_FORMS = "Write them like 2003, 2009-11-18 or 2009-W49."
_ADVERBS = {"day": "dated by the day", "week": "weekly", "month": "monthly", "quarter": "quarterly"}
# No fraction is taken to be higher than this, unless the analyst says so.
MOST_FRACTION = 1.5


class NoValues(ReadError):
    """The chosen series has only gaps."""


class Entry(NamedTuple):
    """One cell of a series, as the file has it."""

    time: Cell
    cell: Cell
    row: int
    column: int


class Point(NamedTuple):
    """One value of a series, with its period and the number of its row in the file."""

    period: Period
    value: float
    row: int


@dataclass(frozen=True)
class Series:
    """Points in order of time. `label` is all that the file says of the values.

    `clock` is the heading of the periods, or the words over them, and `finer` that of any weeks or dates
    beside a column of years.
    """

    label: str
    points: Sequence[Point]
    percent_signs: bool
    clock: str
    finer: str


def series_entries(selection: Selection, measure: str, clock: TimeColumn | None) -> list[Entry]:
    """Return the selected cells of one measure, each with its time and place. `clock` is None if wide."""
    table, grid = selection.table, selection.table.grid
    rows = table.rows[selection.rows]
    if table.fields and len(long := rows[grid.codes[rows, table.fields :].any(axis=1)]):
        raise ReadError(
            f"Row {grid.number(long[0])} has {np.flatnonzero(grid.codes[long[0]])[-1] + 1} cells but the "
            f"headings have {table.fields}. Put quotation marks round any name or number that holds the "
            "separator."
        )
    grid.use_header(table.header)
    grid.use_rows(rows)
    found: list[Entry] = []
    for column in table.measures[measure]:
        times = clock.cells(grid, rows) if clock else [table.times[column]] * len(rows)
        found += map(Entry, times, grid.column(column, rows), rows.tolist(), [column] * len(rows))
    return found


def parse_values(
    found: Sequence[Entry], label: str, table: Table, interview: ImportQuestions
) -> list[float | None]:
    """Return each entry's number or None, asking about text that is neither a number nor a mark for a gap."""
    grid = table.grid
    cells = [entry.cell for entry in found]
    values = read_numbers(cells, label, table.nearby, grid.separator, interview)
    odd = [e for e, value in zip(found, values, strict=True) if value is None and not is_missing(e.cell)]
    if not odd:
        return values
    place = f"Row {grid.number(odd[0].row)}, column {grid.letter(odd[0].column)}"
    more = f", like {len(odd) - 1:,} more" if len(odd) > 1 else ""
    within = {entry.cell: number for entry in odd if (number := number_within(entry.cell))}
    options = {"gap": "Leave such cells out"} | ({"number": "Use the number in them"} if within else {})
    if interview.ask("text", f"{place}: {quote(odd[0].cell)} is not a number{more}.", options) == "gap":
        return values
    return read_numbers(
        [within.get(cell, cell) for cell in cells], label, table.nearby, grid.separator, interview
    )


def _is_total_or_note(row: Sequence[Cell], time: Cell) -> bool:
    """Return whether a row calls itself a total or a note. "All ages" beside a mistyped date does not."""
    mistyped = any(map(str.isdecimal, cell_text(time)))
    return (
        any(label_matches(words.TOTAL, cell) for cell in ([time] if mistyped else row))
        or words.REMARK.match(normalise_label(row[0])) is not None
    )


def _with_one_scale(
    valued: list[tuple[Entry, float]], interview: ImportQuestions
) -> list[tuple[Entry, float]]:
    """Put all values in per cent if some are, since a workbook holds 92% as 0.92 but "88%*" as text."""
    signed = ["%" in cell_text(entry.cell) for entry, _ in valued]
    bare = [value for (_, value), sign in zip(valued, signed, strict=True) if not sign]
    if not bare or not any(signed) or not 0 < max(bare) <= MOST_FRACTION:
        return valued
    interview.note(f"Beside values with a per cent sign, {max(bare):.4g} was read as {100 * max(bare):.4g}%.")
    return [(e, v if sign else round(100 * v, 10)) for (e, v), sign in zip(valued, signed, strict=True)]


def _drop_undated(
    valued: Sequence[tuple[Entry, float]],
    dated: Sequence[bool],
    table: Table,
    clock: TimeColumn | None,
    interview: ImportQuestions,
) -> None:
    """Account for rows with a value but no period: totals get a note, and others need the user's leave."""
    if all(dated):
        return
    grid = table.grid
    undated = [entry for (entry, _), has_date in zip(valued, dated, strict=True) if not has_date]
    sums = [valued[place][0] for place in summary_positions([value for _, value in valued], dated)]
    # Digits in the place of a date are more likely a slip than the name of a total.
    asides = {e.row for e in sums if not clock or not re.search(r"\d\d?\D+\d\d?\D+\d", cell_text(e.time))}
    asides |= {entry.row for entry in undated[:1000] if _is_total_or_note(grid.row(entry.row), entry.time)}
    if asides:
        interview.note(f"Left out as a total or a note: {_rows(set(map(grid.number, asides)))}.")
    if odd := [entry for entry in undated if entry.row not in asides]:
        cells = [grid.at(odd[0].row, column) for column in clock.columns] if clock else [odd[0].time]
        written = " with ".join(quote(cell) for cell in cells if cell != "")
        what = f"{written} is not a year or date" if written else "there is no year or date"
        more = f", as on {len(odd) - 1:,} more rows" if len(odd) > 1 else ""
        if not any(dated):
            raise ReadError(f"Row {grid.number(odd[0].row)}: {what}{more}. {_DATE_FORMS}")
        interview.ask(
            "undated", f"Row {grid.number(odd[0].row)}: {what}{more}.", {"skip": "Leave such rows out"}
        )


def _added_up(selection: Selection, points: Sequence[Point], interview: ImportQuestions) -> list[Point]:
    """Return the sum over the labels of `selection.summed` in each period, without any total among them."""
    table = selection.table
    places = {table.grid.number(table.rows[place]): place for place in selection.rows.tolist()}
    parts = defaultdict(list)
    for point in points:
        parts[tuple(c.names[c.of_row[places[point.row]]] for c in selection.summed)].append(point)
    merged = {
        names: {p.period: p for p in merge_duplicates(own, lambda p: p.period.start, "", interview).values()}
        for names, own in parts.items()
    }
    for level, column in enumerate(selection.summed):
        sums: dict[str, dict[Period, float]] = defaultdict(lambda: defaultdict(float))
        for names, own in merged.items():
            for period, point in own.items():
                sums[names[level]][period] += point.value
        if total := total_among(sums, interview):
            merged = {names: own for names, own in merged.items() if names[level] != total}
            interview.note(f"{quote(total)} is a total itself, and was left out of the sum.")
        added = format_list(dict.fromkeys(names[level] for names in merged))
        interview.note(f"Added up under {quote(column.heading)}: {added}.")
    periods = defaultdict(list)
    for own in merged.values():
        for period, point in own.items():
            periods[period].append(point)
    if short := sorted(period.start for period, group in periods.items() if len(group) < len(merged)):
        interview.note(f"The sum lacks some of its parts in the periods from {format_list(short, 3)}.")
    return [group[0]._replace(value=fsum(p.value for p in group)) for group in periods.values()]


def _note_labels(selection: Selection, interview: ImportQuestions) -> None:
    """Say which labels were filled in, and which differ among rows that are read as one series."""
    for column in selection.labels:
        if column.heading in selection.chosen:
            selection.table.grid.assign([column.column], "label", BY_CELLS)
        if column.filled_down and column.heading in selection.chosen:
            interview.note(f"An empty cell under {quote(column.heading)} counts as the one above it.")
    for column in selection.differing():
        if holds_remarks(column) and not holds_periods(column) and selection.timeline.names_runs(column):
            names = format_list((quote(name) for name in column.among(selection.rows) if name != BLANK), 2)
            interview.note(f"The labels under {quote(column.heading)} ({names}) were read as remarks.")


def series_label(selection: Selection, measure: str) -> str:
    """Return the measure, with labels that all the rows share, such as "Immunization, measles (%)"."""
    shared = [
        c.names[own[0]] for c in selection.labels if (own := c.of_row[selection.rows]).min() == own.max()
    ]
    return " ".join([measure, *(shared if len(selection.table.measures) == 1 else ())])


def read_series(selection: Selection, measure: str, yearly: bool, interview: ImportQuestions) -> Series:
    """Parse the selected rows of one measure into points in order of time.

    With `yearly`, a column of years is preferred to one of dates.
    """
    table = selection.table
    for note in table.notes:
        interview.note(note)
    _note_labels(selection, interview)
    clock = pick_time_column(table, yearly, interview)
    if clock and not clock.calendar:
        raise ReadError(
            f"The column {quote(clock.heading)} holds numbers such as "
            f"{cell_text(table.grid.at(table.rows[:2][-1], clock.column))}, not whole calendar years or "
            f"dates. {_DATE_FORMS}"
        )
    found = series_entries(selection, measure, clock)
    label = series_label(selection, measure)
    values = parse_values(found, label, table, interview)
    times = clock.cells(table.grid, table.rows[:5000]) if clock else []
    heading = clock.heading if clock else ""
    periods = read_periods(dict.fromkeys([*(entry.time for entry in found), *times]), heading, interview)
    valued = [(entry, value) for entry, value in zip(found, values, strict=True) if value is not None]
    valued = _with_one_scale(valued, interview)
    _drop_undated(valued, [bool(periods[entry.time]) for entry, _ in valued], table, clock, interview)
    points = [Point(p, value, table.grid.number(e.row)) for e, value in valued if (p := periods[e.time])]
    if not points:
        raise NoValues(
            f"There are no values for {selection.describe(measure)}. Choose another series or column."
        )
    signs = any("%" in cell_text(entry.cell) for entry, _ in valued)
    if selection.summed:
        if signs or label_matches(words.SHARE, label):
            raise ReadError(
                f"The values of {quote(measure)} are shares, which cannot be added up. Choose one label "
                f"under {quote(selection.summed[0].heading)}, or a column of counts."
            )
        points = _added_up(selection, points, interview)
    points.sort(key=lambda point: point.period.start)
    finer = [c.heading for c in table.clocks if clock and clock.yearly and not c.yearly and not c.doubtful]
    if not clock or clock.parts:
        heading = "" if clock else f"{table.title} {measure}".removesuffix(UNNAMED).strip()
    return Series(label, points, signs, heading, next(iter(finer), ""))


def _rows(numbers: set[int]) -> str:
    return f"row{'s' * (len(numbers) > 1)} {format_list(sorted(numbers), 3)}"


def merge_duplicates(
    points: Sequence[Point], key: Callable[[Point], Key], cause: str, interview: ImportQuestions
) -> dict[Key, Point]:
    """Return one point for each key. Rows that only repeat a value count once; others are asked about.

    A `cause` opens the question, and has it asked even about equal values.
    """
    groups = defaultdict(list)
    for point in points:
        groups[key(point)].append(point)
    several = {when: group for when, group in groups.items() if len(group) > 1}
    differing = [when for when, group in several.items() if len({point[:2] for point in group}) > 1]
    if not differing and not (cause and several):
        if several:
            interview.note(f"Rows that repeat the same value count once: {format_list(several)}.")
        return {when: group[0] for when, group in groups.items()}
    when = (differing or list(several))[0]
    rows = _rows({point.row for point in groups[when]})
    values = format_list((f"{point.value:.10g}" for point in groups[when]), 3)
    text = (
        f"{cause}{when} appears {len(groups[when]):,} times ({rows}, with values {values}). "
        "How should they be combined?"
    )
    combine = _COMBINE[interview.ask("repeats", text, {name: pair[0] for name, pair in _COMBINE.items()})][1]
    return {
        when: group[-1]._replace(value=combine([p.value for p in group])) for when, group in groups.items()
    }


def by_year(series: Series, interview: ImportQuestions) -> dict[int, Point]:
    """Return one point for each year, in order, asking how to combine rows that are finer than yearly."""
    unit = series.points[0].period.unit
    years = [point.period.year for point in series.points]
    cause = ""
    if unit != "year" and len(set(years)) < len({point.period for point in series.points}):
        days = np.median(np.diff(sorted({point.period.start.toordinal() for point in series.points})))
        cause = f"The rows are {'weekly' if days == 7 else _ADVERBS[unit]}, not yearly: "
    elif series.finer and len(years) >= 2 * len(set(years)):
        kind = "weekly" if label_matches(words.WEEK, series.finer) else "finer than a year"
        cause = f"The rows are {kind} (see {quote(series.finer)}), not yearly: "
    elif unit != "year":
        interview.note(f"Each date stands for its year: {series.points[0].period.start} is {years[0]}.")
    yearly = merge_duplicates(series.points, lambda point: point.period.year, cause, interview)
    if gaps := [year for year in range(min(yearly), max(yearly)) if year not in yearly]:
        interview.note(f"There is no value for {format_list(gaps)}.")
    return dict(sorted(yearly.items()))
