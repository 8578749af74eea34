"""Which columns of a long table hold its time: dates, or a year with a week, month or quarter beside it."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.periods import is_period, is_year, parse_part, year_of
from services.reading.cells.words import Cell, cell_text, is_time_heading, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices
from services.reading.questions import ImportQuestions
from services.reading.tables.headings import holds_figures, holds_numbers, is_label_heading
from services.reading.tables.table import Table, TimeColumn

_PARTS = {"week": words.WEEK, "quarter": words.QUARTER, "month": words.MONTH, "day": words.DAY}
_PER_YEAR = {"quarter": 4, "month": 12, "week": 53}
_READ_AS = {
    "quarter": Message("{columns} as quarters"),
    "month": Message("{columns} as months"),
    "week": Message("{columns} as weeks"),
}
# Columns are checked on this many of their first rows.
_CHECKED_ROWS = 3000
# The shares of cells that must name one unit, of steps that must be 1, and of cells that may be other text.
_AGREEING, _COUNTING, _STRAY = 0.8, 0.75, 0.2
# Years alone are enough if they separate this share of the rows. Dates must separate this many times more.
_DISTINCT, _FINER = 0.7, 1.3


def mostly_periods(cells: Sequence[Cell], heading: Cell) -> bool:
    """Return whether at least half of the cells are periods, not counting gaps and repeats of the heading."""
    label = normalise_label(heading)
    cells = [cell for cell in cells if normalise_label(cell) != label and not is_missing(cell)]
    return bool(cells) and sum(is_period(cell, heading) for cell in cells) >= len(cells) / 2


def _is_fractional_year(cell: Cell) -> bool:
    """Return whether a cell is a fractional year such as 1995.25, as in a simulation's output."""
    return is_year(cell_text(cell).partition(".")[0]) and is_number(cell) and not is_year(cell)


def _distinct_rows(grid: Grid, rows: Indices, labels: Sequence[int], time: TimeColumn) -> int:
    """Count the rows that differ in time or in a label. Columns that differ on most rows are ignored."""
    columns = [grid.column(column, rows) for column in labels]
    columns = [cells for cells in columns if len(set(cells)) <= len(rows) / 2]
    return len({key for key in zip(time.cells(grid, rows), *columns, strict=True) if key[0] != ""})


def _stated_unit(cells: Sequence[Cell], heading: str) -> str | None:
    """Return the part of a year that a column's cells name ("Mar", "Q1"), or else that its heading names."""
    parts = [parse_part(cell) for cell in cells if not is_missing(cell)]
    if not parts or parts.count(None) > len(parts) / 2:
        return None
    by_heading = next((unit for unit, word in _PARTS.items() if label_matches(word, heading)), None)
    if by_heading and words.is_measure_heading(heading):
        return None
    by_cells, count = Counter(part.unit if part else None for part in parts).most_common(1)[0]
    return (
        by_cells
        if by_cells and count >= _AGREEING * len(parts) and not is_label_heading(heading)
        else by_heading
    )


def _counted_units(years: Sequence[Cell], cells: Sequence[Cell]) -> tuple[list[str], bool]:
    """Return the possible units of numbers that count up within each year, and whether the first is certain.

    It is certain if the count fills the year or continues into the next one, or passes 12 within a single
    year.
    """
    dated = [(year, parse_part(c)) for cell, c in zip(years, cells, strict=True) if (year := year_of(cell))]
    pairs = sorted({(year, part.number) for year, part in dated if part and part.number})
    steps = [b - a for (year, a), (same, b) in pairwise(pairs) if year == same]
    year_ends = [(a, b) for (year, a), (later, b) in pairwise(pairs) if year != later]
    steps += [1 for last, first in year_ends if last >= 52 and first == 1]
    numbers = [number for _, number in pairs]
    if len(steps) < 2 or steps.count(1) < _COUNTING * len(steps):
        return [], False
    if sum(part is None for _, part in dated) > _STRAY * len(dated):
        return [], False
    units = [unit for unit, most in _PER_YEAR.items() if max(numbers) <= most]
    if max(numbers) > 12:
        return units, all(last >= 52 for last, _ in year_ends) or max(numbers) >= 52
    whole = all(last in (4, 12) and last == max(numbers) and first == 1 for last, first in year_ends)
    # "District 1" to "District 4" would fill a year too.
    bare = all(len(cell_text(cell)) <= 3 for cell in cells[1:4])
    return units, whole and bare and (bool(year_ends) or numbers == [*range(1, 13)])


def _both(first: str, second: str) -> str:
    """Return the name of a time that is made from the columns with these headings."""
    return Message("{heading} and {other_heading}", heading=first, other_heading=second)


def _infer_parts(
    grid: Grid, rows: Indices, headings: Sequence[str], year: TimeColumn, free: Sequence[int]
) -> list[TimeColumn]:
    """Guess from their values which of the `free` columns give parts of a year, if the years repeat."""
    numeric = [c for c in free if holds_figures(grid, c, headings[c], rows)]
    years = year.cells(grid, rows)
    for column in dict.fromkeys([year.column + 1, year.column - 1, *numeric[:1]]):
        if column not in free or grid.role(column) or not set(numeric) - {column}:
            continue
        if is_label_heading(headings[column]) or words.is_measure_heading(headings[column]):
            continue
        labels = [other for other in free if other not in numeric and other != column]
        if _distinct_rows(grid, rows, labels, year) > _DISTINCT * len(rows):
            continue
        units, certain = _counted_units(years, grid.column(column, rows))
        name = _both(year.heading, headings[column])
        if column + 1 in numeric[:-1] and _are_month_and_day(grid, rows, column, column + 1):
            parts = {"month": column, "day": column + 1}
            return [TimeColumn(_both(name, headings[column + 1]), year.column, parts, inferred=True)]
        # A compound word such as "Meldewoche" gives the unit when the numbers do not.
        hinted = [unit for unit in units if _ends_with(_PARTS[unit], headings[column])]
        doubtful = not (certain or hinted)
        if units:
            return [
                TimeColumn(
                    _READ_AS[unit].filled(columns=name),
                    year.column,
                    {unit: column},
                    inferred=True,
                    doubtful=doubtful,
                )
                for unit in (units if doubtful else (hinted or units)[:1])
            ]
    return []


def _ends_with(word: re.Pattern[str], heading: str) -> bool:
    text = normalise_label(heading)
    return any(word.fullmatch(text[start:]) for start in range(len(text) - 3))


def _are_month_and_day(grid: Grid, rows: Indices, month: int, day: int) -> bool:
    """Return whether one column holds months' numbers, and another runs through their days."""
    months, days = (
        [part.number for cell in grid.column(column, rows) if (part := parse_part(cell))]
        for column in (month, day)
    )
    steps = [abs(b - a) for a, b in pairwise(days) if a != b]
    daily = len(steps) > 4 and 28 <= max(days) <= 31 and steps.count(1) >= _AGREEING * len(steps)
    return daily and bool(months) and set(months) <= set(range(1, 13))


def find_time_columns(grid: Grid, rows: Indices, headings: Sequence[str], known: int) -> list[TimeColumn]:
    """Return every possible way to date the rows.

    Args:
        known: A column that is already known to hold the time. It is used even if it holds only plain
            numbers.
    """
    times, unheaded, parts = [], [], dict[str, int]()
    head = rows[:_CHECKED_ROWS]
    for column, heading in enumerate(headings):
        if (role := grid.role(column)) in _PARTS:
            parts[role] = column
        if column != known and role:
            continue
        headed = column == known or is_time_heading(heading)
        cells = grid.sample([column], rows, 60) if headed else grid.sample([column], head, 12)
        fractional = map(_is_fractional_year, grid.column(column, rows[:12]))
        if mostly_periods(cells, heading if headed else "") and not any(fractional):
            yearly = 2 * sum(map(is_year, cells)) >= len(cells) or label_matches(words.YEAR, heading)
            time = TimeColumn(heading, column, yearly=yearly and not label_matches(words.WEEK, heading))
            if headed:
                times.append(time)
            elif not time.yearly and not any(map(is_number, cells)):
                unheaded.append(time)
        elif column == known:
            times.append(TimeColumn(heading, column, calendar=False))
        elif unit := _stated_unit(cells, heading):
            parts.setdefault(unit, column)
    year = next((time for time in times if time.yearly), None)
    for units in (["month", "day"], ["week"], ["month"], ["quarter"]):
        if year and all(unit in parts for unit in units):
            heading = reduce(_both, (headings[parts[unit]] for unit in units), year.heading)
            columns = {unit: parts[unit] for unit in units}
            text = headings[columns[units[0]]]
            inferred = not (
                grid.user_columns(*units) or any(label_matches(word, text) for word in _PARTS.values())
            )
            # If there are only Q1 and Q2, they could be two districts.
            few = (
                len(set(map(parse_part, grid.sample([columns[units[0]]], head, _CHECKED_ROWS))) - {None}) < 3
            )
            times.append(
                TimeColumn(heading, year.column, columns, inferred=inferred, doubtful=inferred and few)
            )
            break
    free = [c for c in range(grid.width) if all(c not in time.columns for time in [*times, *unheaded])]
    if year and all(time.yearly for time in times):
        times += _infer_parts(grid, head, headings, year, free)
    if unheaded:
        # Dates under an unknown heading may be dates of revision, so use them only if the rows need them.
        labels = [column for column in free if not holds_numbers(grid, [column], head)]
        best = max((_distinct_rows(grid, head, labels, c) for c in times if not c.doubtful), default=0)
        times += [time for time in unheaded if _distinct_rows(grid, head, labels, time) > _FINER * best]
    return [time for time in times if time.column == known or not grid.user_columns("time")]


def likeliest_time_column(table: Table, yearly: bool) -> TimeColumn | None:
    """Return the column of years if `yearly`, and otherwise the first column that separates the most rows."""
    if len(table.time_columns) < 2:
        return next(iter(table.time_columns), None)
    used_for_time = {column for time in table.time_columns for column in time.columns}
    labels = [column for column in table.label_columns.values() if column not in used_for_time]

    def fit(time: TimeColumn) -> tuple[bool, bool, int]:
        distinct = 0 if yearly else _distinct_rows(table.grid, table.rows[:_CHECKED_ROWS], labels, time)
        return time.yearly == yearly, not time.doubtful, distinct

    return max(table.time_columns, key=fit)


def pick_time_column(table: Table, yearly: bool, questions: ImportQuestions) -> TimeColumn | None:
    """Return the user's choice of time column, or else the likeliest one. A wide table has none."""
    time = likeliest_time_column(table, yearly)
    if time is None or len(table.time_columns) < 2:
        return time
    by_heading = {other.heading: other for other in table.time_columns}
    text, guess = (
        Message("Column of years") if yearly else Message("Column of dates"),
        None if time.doubtful else time.heading,
    )
    if time.doubtful:
        text = Message(
            "The numbers beside the years may be weeks, months or quarters. Which columns give the date?"
        )
    time = by_heading[questions.ask("time", text, {name: name for name in by_heading}, guess)]
    if time.inferred:
        questions.note(Message("The dates were taken from {heading}.", heading=time.heading))
    return time
