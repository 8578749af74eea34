"""Convert the chosen cells to periods and numbers."""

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
_NOT_YEARLY = {
    "day": "The rows are dated by the day, not yearly.",
    "week": "The rows are weekly, not yearly.",
    "month": "The rows are monthly, not yearly.",
    "quarter": "The rows are quarterly, not yearly.",
}
# Higher values are not taken to be fractions, unless the user says so.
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
    """One series, as points in order of time.

    Attributes:
        label: The heading and labels that describe the values.
        percent_signs: Whether any value was written with a per cent sign.
        time_heading: The heading of the periods or, in a wide table, the text above them.
        finer: The heading of any column of weeks or dates beside the column of years.
    """

    label: str
    points: Sequence[Point]
    percent_signs: bool
    time_heading: str
    finer: str


def series_entries(selection: Selection, measure: str, time_column: TimeColumn | None) -> list[Entry]:
    """Return the selected cells of one measure, each with its time and position.

    Args:
        time_column: The column that dates the rows, or None for a wide table.
    """
    table, grid = selection.table, selection.table.grid
    rows = table.rows[selection.rows]
    if table.fields and len(long := rows[grid.codes[rows, table.fields :].any(axis=1)]):
        raise ReadError(
            f"Row {grid.number(long[0])} has {np.flatnonzero(grid.codes[long[0]])[-1] + 1} cells but the "
            f"headings have {table.fields}. Put quotation marks round any cell that contains the separator."
        )
    grid.use_header(table.header)
    grid.use_rows(rows)
    entries: list[Entry] = []
    for column in table.measures[measure]:
        times = time_column.cells(grid, rows) if time_column else [table.times[column]] * len(rows)
        entries += map(Entry, times, grid.column(column, rows), rows.tolist(), [column] * len(rows))
    return entries


def parse_values(
    entries: Sequence[Entry], label: str, table: Table, questions: ImportQuestions
) -> list[float | None]:
    """Return each entry's number or None, asking about text that is neither a number nor a mark for a gap."""
    grid, cells = table.grid, [entry.cell for entry in entries]
    values = read_numbers(cells, label, table.nearby, grid.separator, questions)
    invalid = [
        e for e, value in zip(entries, values, strict=True) if value is None and not is_missing(e.cell)
    ]
    if not invalid:
        return values
    _, cell, row, column = invalid[0]
    text = f"Row {grid.number(row)}, column {grid.letter(column)}: {quote(cell)} is not a number."
    text += f" There are {len(invalid):,} such cells." if len(invalid) > 1 else ""
    within = {entry.cell: number for entry in invalid if (number := number_within(entry.cell))}
    options = {"gap": "Leave such cells out"} | ({"number": "Use the number in them"} if within else {})
    if questions.ask("text", text, options) == "gap":
        return values
    return read_numbers([within.get(c, c) for c in cells], label, table.nearby, grid.separator, questions)


def _is_total_or_note(row: Sequence[Cell], time: Cell) -> bool:
    """Return whether a row is labelled as a total or a note. "All ages" beside a mistyped date is not."""
    mistyped = any(map(str.isdecimal, cell_text(time)))
    is_total = any(label_matches(words.TOTAL, cell) for cell in ([time] if mistyped else row))
    return is_total or words.REMARK.match(normalise_label(row[0])) is not None


def _with_one_scale(
    pairs: list[tuple[Entry, float]], questions: ImportQuestions
) -> list[tuple[Entry, float]]:
    """Put all values in per cent if some are, since a workbook holds 92% as 0.92 but "88%*" as text."""
    signed = ["%" in cell_text(entry.cell) for entry, _ in pairs]
    bare = [value for (_, value), sign in zip(pairs, signed, strict=True) if not sign]
    if not bare or not any(signed) or not 0 < max(bare) <= MOST_FRACTION:
        return pairs
    questions.note(
        f"Other values have a per cent sign, so {max(bare):.4g} was read as {100 * max(bare):.4g}%."
    )
    return [(e, v if sign else round(100 * v, 10)) for (e, v), sign in zip(pairs, signed, strict=True)]


def _drop_undated(
    pairs: Sequence[tuple[Entry, float]],
    dated: Sequence[bool],
    table: Table,
    time_column: TimeColumn | None,
    questions: ImportQuestions,
) -> None:
    """Deal with rows that have a value but no period. Note any totals, and ask before dropping other rows."""
    if all(dated):
        return
    grid = table.grid
    undated = [entry for (entry, _), has_date in zip(pairs, dated, strict=True) if not has_date]
    sums = [pairs[i][0] for i in summary_positions([value for _, value in pairs], dated)]
    # Digits where a date should be are more likely a typing mistake than the name of a total.
    totals = {
        e.row for e in sums if not time_column or not re.search(r"\d\d?\D+\d\d?\D+\d", cell_text(e.time))
    }
    totals |= {entry.row for entry in undated[:1000] if _is_total_or_note(grid.row(entry.row), entry.time)}
    if totals:
        rows = format_list(sorted(map(grid.number, totals)), 3)
        questions.note(f"These rows were left out as totals or notes: {rows}.")
    if invalid := [entry for entry in undated if entry.row not in totals]:
        time, _, row, _ = invalid[0]
        cells = [grid.at(row, column) for column in time_column.columns] if time_column else [time]
        written = " with ".join(quote(cell) for cell in cells if cell != "")
        text = f"Row {grid.number(row)}: "
        text += f"{written} is not a year or date." if written else "there is no year or date."
        text += f" There are {len(invalid):,} such rows." if len(invalid) > 1 else ""
        if not any(dated):
            raise ReadError(f"{text} {_DATE_FORMS}")
        questions.ask("undated", text, {"skip": "Leave such rows out"})


def _added_up(selection: Selection, points: Sequence[Point], questions: ImportQuestions) -> list[Point]:
    """Return the sum over the labels of `selection.summed` in each period, without any total among them."""
    table = selection.table
    indices = {table.grid.number(table.rows[i]): i for i in selection.rows.tolist()}
    parts = defaultdict(list)
    for point in points:
        parts[tuple(c.names[c.of_row[indices[point.row]]] for c in selection.summed)].append(point)
    merged = {
        names: {p.period: p for p in merge_duplicates(part, lambda p: p.period.start, "", questions).values()}
        for names, part in parts.items()
    }
    for level, column in enumerate(selection.summed):
        sums: dict[str, dict[Period, float]] = defaultdict(lambda: defaultdict(float))
        for names, part in merged.items():
            for period, point in part.items():
                sums[names[level]][period] += point.value
        if total := total_among(sums, questions):
            merged = {names: part for names, part in merged.items() if names[level] != total}
            questions.note(f"{quote(total)} is a total itself, and was left out of the sum.")
        added = format_list(dict.fromkeys(names[level] for names in merged))
        questions.note(f"These labels under {quote(column.heading)} were added up: {added}.")
    periods = defaultdict(list)
    for part in merged.values():
        for period, point in part.items():
            periods[period].append(point)
    if incomplete := sorted(period.start for period, group in periods.items() if len(group) < len(merged)):
        questions.note(
            f"The sum lacks some of its parts in the periods starting {format_list(incomplete, 3)}."
        )
    return [group[0]._replace(value=fsum(p.value for p in group)) for group in periods.values()]


def _note_labels(selection: Selection, questions: ImportQuestions) -> None:
    """Say which labels were filled in, and which differ among rows that are read as one series."""
    for column in selection.labels:
        if column.heading in selection.chosen:
            selection.table.grid.assign([column.column], "label", BY_CELLS)
        if column.filled_down and column.heading in selection.chosen:
            questions.note(f"An empty cell under {quote(column.heading)} counts as the one above it.")
    for column in selection.differing():
        if (
            holds_remarks(column)
            and not holds_periods(column)
            and selection.timeline.could_name_series(column)
        ):
            names = format_list((quote(name) for name in column.among(selection.rows) if name != BLANK), 2)
            questions.note(f"The labels under {quote(column.heading)} ({names}) were read as remarks.")


def series_label(selection: Selection, measure: str) -> str:
    """Return the measure, with labels that all the rows share, such as "Immunization, measles (%)"."""
    shared = selection.shared_labels(selection.labels) if len(selection.table.measures) == 1 else []
    return " ".join([measure, *shared])


def read_series(selection: Selection, measure: str, yearly: bool, questions: ImportQuestions) -> Series:
    """Parse the selected rows of one measure into points in order of time.

    With `yearly`, a column of years is preferred to one of dates.
    """
    table = selection.table
    for note in table.notes:
        questions.note(note)
    _note_labels(selection, questions)
    time_column = pick_time_column(table, yearly, questions)
    if time_column and not time_column.calendar:
        example = cell_text(table.grid.at(table.rows[:2][-1], time_column.column))
        raise ReadError(
            f"The column {quote(time_column.heading)} holds numbers such as {example}, not whole calendar "
            f"years or dates. {_DATE_FORMS}"
        )
    entries = series_entries(selection, measure, time_column)
    label = series_label(selection, measure)
    values = parse_values(entries, label, table, questions)
    times = time_column.cells(table.grid, table.rows[:5000]) if time_column else []
    heading = time_column.heading if time_column else ""
    periods = read_periods(dict.fromkeys([*(entry.time for entry in entries), *times]), heading, questions)
    pairs = [(entry, value) for entry, value in zip(entries, values, strict=True) if value is not None]
    pairs = _with_one_scale(pairs, questions)
    _drop_undated(pairs, [bool(periods[entry.time]) for entry, _ in pairs], table, time_column, questions)
    points = [Point(p, value, table.grid.number(e.row)) for e, value in pairs if (p := periods[e.time])]
    if not points:
        raise NoValues(f"There are no values for {selection.describe(measure)}. Choose another series.")
    signs = any("%" in cell_text(entry.cell) for entry, _ in pairs)
    if selection.summed:
        if signs or label_matches(words.SHARE, label):
            raise ReadError(
                f"The values of {quote(measure)} are shares, which cannot be added up. Choose one label "
                f"under {quote(selection.summed[0].heading)}, or a column of counts."
            )
        points = _added_up(selection, points, questions)
    points.sort(key=lambda point: point.period.start)
    finer = [
        c.heading
        for c in table.time_columns
        if time_column and time_column.yearly and not c.yearly and not c.doubtful
    ]
    if not time_column or time_column.parts:
        heading = "" if time_column else f"{table.title} {measure}".removesuffix(UNNAMED).strip()
    return Series(label, points, signs, heading, next(iter(finer), ""))


def merge_duplicates(
    points: Sequence[Point], key: Callable[[Point], Key], cause: str, questions: ImportQuestions
) -> dict[Key, Point]:
    """Return one point for each key. Rows that repeat a value count once. Ask how to combine other repeats.

    Args:
        key: Gives the period under which a point is listed.
        cause: A sentence that explains why there are repeats. If given, it starts the question, and the
            question is asked even about equal values.
    """
    groups = defaultdict(list)
    for point in points:
        groups[key(point)].append(point)
    several = {when: group for when, group in groups.items() if len(group) > 1}
    differing = [when for when, group in several.items() if len({point[:2] for point in group}) > 1]
    if not differing and not (cause and several):
        if several:
            questions.note(f"Rows that repeat the same value count once: {format_list(several)}.")
        return {when: group[0] for when, group in groups.items()}
    when = (differing or list(several))[0]
    rows = sorted({point.row for point in groups[when]})
    where = f"rows {format_list(rows, 3)}" if len(rows) > 1 else f"row {rows[0]}"
    values = format_list((f"{point.value:.10g}" for point in groups[when]), 3)
    text = f"{cause} {when} appears {len(groups[when]):,} times ({where}, with values {values}).".strip()
    options = {name: label for name, (label, _) in _COMBINE.items()}
    _, combine = _COMBINE[questions.ask("repeats", f"{text} How should they be combined?", options)]
    return {when: same[-1]._replace(value=combine([p.value for p in same])) for when, same in groups.items()}


def by_year(series: Series, questions: ImportQuestions) -> dict[int, Point]:
    """Return one point for each year, in order, asking how to combine rows that are finer than yearly."""
    unit = series.points[0].period.unit
    years = [point.period.year for point in series.points]
    cause = ""
    if unit != "year" and len(set(years)) < len({point.period for point in series.points}):
        days = np.median(np.diff(sorted({point.period.start.toordinal() for point in series.points})))
        cause = _NOT_YEARLY["week" if days == 7 else unit]
    elif series.finer and len(years) >= 2 * len(set(years)):
        weekly = label_matches(words.WEEK, series.finer)
        cause = _NOT_YEARLY["week"] if weekly else "The rows cover parts of a year."
        cause += f" See the column {quote(series.finer)}."
    elif unit != "year":
        questions.note(f"Each date stands for its year: {series.points[0].period.start} is {years[0]}.")
    yearly = merge_duplicates(series.points, lambda point: point.period.year, cause, questions)
    if gaps := [year for year in range(min(yearly), max(yearly)) if year not in yearly]:
        questions.note(f"There is no value for {format_list(gaps)}.")
    return dict(sorted(yearly.items()))
