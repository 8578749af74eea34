"""Convert the chosen cells to periods and numbers."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from math import fsum
from typing import NamedTuple

import numpy as np

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_missing, number_within, read_numbers
from services.reading.cells.periods import Period, read_periods
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.importers.points import Key as Key
from services.reading.importers.points import Point, Series, merge_duplicates
from services.reading.importers.points import by_year as by_year
from services.reading.mapping import BY_CELLS
from services.reading.phrases import joined, sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.selection import Selection
from services.reading.roles.splits import holds_periods, holds_remarks
from services.reading.roles.totals import summary_positions, total_among
from services.reading.tables.table import BLANK, UNNAMED, Table, TimeColumn
from services.reading.tables.time_columns import pick_time_column

_DATE_FORMS = Message("Write them like 2003, 2009-11-18 or 2009-W49.")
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


def series_entries(selection: Selection, measure: str, time_column: TimeColumn | None) -> list[Entry]:
    """Return the selected cells of one measure, each with its time and position.

    Args:
        time_column: The column that dates the rows, or None for a wide table.
    """
    table, grid = selection.table, selection.table.grid
    rows = table.rows[selection.rows]
    if table.fields and len(long := rows[grid.codes[rows, table.fields :].any(axis=1)]):
        raise ReadError(
            Message(
                "Row {row} has {cells} cells but the headings have {headings}. Put quotation "
                "marks round any cell that contains the separator.",
                row=grid.number(long[0]),
                cells=np.flatnonzero(grid.codes[long[0]])[-1] + 1,
                headings=table.fields,
            )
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
    text = Message(
        "Row {row}, column {column}: {cell} is not a number.",
        row=grid.number(row),
        column=grid.letter(column),
        cell=quote(cell),
    )
    more = Message("There are {count:,} such cells.", count=len(invalid)) if len(invalid) > 1 else ""
    within = {entry.cell: number for entry in invalid if (number := number_within(entry.cell))}
    options = {"gap": Message("Leave such cells out")} | (
        {"number": Message("Use the number in them")} if within else {}
    )
    if questions.ask("text", sentences(text, more), options) == "gap":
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
        Message(
            "Other values have a per cent sign, so {value:.4g} was read as {percent:.4g}%.",
            value=max(bare),
            percent=100 * max(bare),
        )
    )
    return [(e, v if sign else round(100 * v, 10)) for (e, v), sign in zip(pairs, signed, strict=True)]


def _beside(first: str, second: str) -> str:
    return Message("{cell} with {other_cell}", cell=first, other_cell=second)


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
        questions.note(Message("These rows were left out as totals or notes: {rows}.", rows=rows))
    if invalid := [entry for entry in undated if entry.row not in totals]:
        time, _, row, _ = invalid[0]
        cells = [grid.at(row, column) for column in time_column.columns] if time_column else [time]
        if written := [quote(cell) for cell in cells if cell != ""]:
            text = Message(
                "Row {row}: {cells} is not a year or date.",
                row=grid.number(row),
                cells=reduce(_beside, written),
            )
        else:
            text = Message("Row {row}: there is no year or date.", row=grid.number(row))
        more = Message("There are {count:,} such rows.", count=len(invalid)) if len(invalid) > 1 else ""
        if not any(dated):
            raise ReadError(sentences(text, more, _DATE_FORMS))
        questions.ask("undated", sentences(text, more), {"skip": Message("Leave such rows out")})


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
            questions.note(
                Message("{label} is a total itself, and was left out of the sum.", label=quote(total))
            )
        added = format_list(dict.fromkeys(names[level] for names in merged))
        questions.note(
            Message(
                "These labels under {heading} were added up: {labels}.",
                heading=quote(column.heading),
                labels=added,
            )
        )
    periods = defaultdict(list)
    for part in merged.values():
        for period, point in part.items():
            periods[period].append(point)
    if incomplete := sorted(period.start for period, group in periods.items() if len(group) < len(merged)):
        questions.note(
            Message(
                "The sum lacks some of its parts in the periods starting {days}.",
                days=format_list(incomplete, 3),
            )
        )
    return [group[0]._replace(value=fsum(p.value for p in group)) for group in periods.values()]


def _note_labels(selection: Selection, questions: ImportQuestions) -> None:
    """Say which labels were filled in, and which differ among rows that are read as one series."""
    for column in selection.labels:
        if column.heading in selection.chosen:
            selection.table.grid.assign([column.column], "label", BY_CELLS)
        if column.filled_down and column.heading in selection.chosen:
            questions.note(
                Message(
                    "An empty cell under {heading} counts as the one above it.", heading=quote(column.heading)
                )
            )
    for column in selection.differing():
        if (
            holds_remarks(column)
            and not holds_periods(column)
            and selection.timeline.could_name_series(column)
        ):
            names = format_list((quote(name) for name in column.among(selection.rows) if name != BLANK), 2)
            questions.note(
                Message(
                    "The labels under {heading} ({labels}) were read as remarks.",
                    heading=quote(column.heading),
                    labels=names,
                )
            )


def series_label(selection: Selection, measure: str) -> str:
    """Return the measure, with labels that all the rows share, such as "Immunization, measles (%)"."""
    shared = selection.shared_labels(selection.labels) if len(selection.table.measures) == 1 else []
    return joined([measure, *shared], " ")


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
        cause = Message(
            "The column {heading} holds numbers such as {example}, not whole calendar years or dates.",
            heading=quote(time_column.heading),
            example=example,
        )
        raise ReadError(sentences(cause, _DATE_FORMS))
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
        raise NoValues(
            Message(
                "There are no values for {series}. Choose another series.", series=selection.describe(measure)
            )
        )
    signs = any("%" in cell_text(entry.cell) for entry, _ in pairs)
    if selection.summed:
        if signs or label_matches(words.SHARE, label):
            raise ReadError(
                Message(
                    "The values of {series} are shares, which cannot be added up. Choose one "
                    "label under {heading}, or a column of counts.",
                    series=quote(measure),
                    heading=quote(selection.summed[0].heading),
                )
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
