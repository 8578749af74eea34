"""Which columns of a long table hold its time: dates, or a year with a week, month or quarter beside it."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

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
# Columns are judged by this many of their first rows.
_JUDGED_ROWS = 3000
# The shares of a column's cells that must name one unit, of its steps that must be 1, and that may be other.
_AGREEING, _COUNTING, _STRAY = 0.8, 0.75, 0.2
# Years need no part if they tell this share of the rows apart. Dates must tell this many times more.
_DISTINCT, _FINER = 0.7, 1.3


def mostly_periods(cells: Sequence[Cell], heading: Cell) -> bool:
    """Return whether at least half of the cells are periods, not counting gaps and repeats of the heading."""
    own = normalise_label(heading)
    cells = [cell for cell in cells if normalise_label(cell) != own and not is_missing(cell)]
    return bool(cells) and sum(is_period(cell, heading) for cell in cells) >= len(cells) / 2


def _fractional(cells: Sequence[Cell]) -> bool:
    """Return whether any cell is a fractional year such as 1995.25, as a simulation has them."""
    return any(
        is_year(cell_text(cell).partition(".")[0]) and is_number(cell) and not is_year(cell) for cell in cells
    )


def _rows_told_apart(grid: Grid, rows: Indices, labels: Sequence[int], clock: TimeColumn) -> int:
    """Count the rows that differ in time or in a label. Free text, new on most rows, is no label here."""
    columns = [grid.column(column, rows) for column in labels]
    columns = [cells for cells in columns if len(set(cells)) <= len(rows) / 2]
    return len({key for key in zip(clock.cells(grid, rows), *columns, strict=True) if key[0] != ""})


def _stated_unit(cells: Sequence[Cell], heading: str) -> str | None:
    """Return the part of a year that a column's cells name ("Mar", "Q1"), or else that its heading does."""
    parts = [parse_part(cell) for cell in cells if not is_missing(cell)]
    if not parts or parts.count(None) > len(parts) / 2:
        return None
    headed = next((unit for unit, word in _PARTS.items() if label_matches(word, heading)), None)
    if headed and words.is_measure_heading(heading):
        return None
    named, count = Counter(part.unit if part else None for part in parts).most_common(1)[0]
    return named if named and count >= _AGREEING * len(parts) and not is_label_heading(heading) else headed


def _counted_units(years: Sequence[Cell], cells: Sequence[Cell]) -> tuple[list[str], bool]:
    """Return the units that numbers counting up within each year may have, and whether the first is clear.

    It is clear if the count fills the year or runs on into the next one, or passes 12 within a single year.
    """
    dated = [(year, parse_part(c)) for cell, c in zip(years, cells, strict=True) if (year := year_of(cell))]
    pairs = sorted({(year, part.number) for year, part in dated if part and part.number})
    steps = [b - a for (year, a), (same, b) in pairwise(pairs) if year == same]
    turns = [(a, b) for (year, a), (later, b) in pairwise(pairs) if year != later]
    steps += [1 for last, first in turns if last >= 52 and first == 1]
    numbers = [number for _, number in pairs]
    if len(steps) < 2 or steps.count(1) < _COUNTING * len(steps):
        return [], False
    if sum(part is None for _, part in dated) > _STRAY * len(dated):
        return [], False
    units = [unit for unit, most in _PER_YEAR.items() if max(numbers) <= most]
    if max(numbers) > 12:
        return units, all(last >= 52 for last, _ in turns) or max(numbers) >= 52
    whole = all(last in (4, 12) and last == max(numbers) and first == 1 for last, first in turns)
    # "District 1" to "District 4" would fill a year too.
    bare = all(len(cell_text(cell)) <= 3 for cell in cells[1:4])
    return units, whole and bare and (bool(turns) or numbers == [*range(1, 13)])


def _inferred(
    grid: Grid, rows: Indices, headings: Sequence[str], year: TimeColumn, free: Sequence[int]
) -> list[TimeColumn]:
    """Return the times that the `free` columns give by their values alone, where the years repeat."""
    numeric = [c for c in free if holds_figures(grid, c, headings[c], rows)]
    years = year.cells(grid, rows)
    beside = [
        column
        for column in dict.fromkeys([year.column + 1, year.column - 1, *numeric[:1]])
        if column in free
        and not grid.role(column)
        and set(numeric) - {column}
        and not is_label_heading(headings[column])
        and not words.is_measure_heading(headings[column])
    ]
    for column in beside:
        labels = [other for other in free if other not in numeric and other != column]
        if _rows_told_apart(grid, rows, labels, year) > _DISTINCT * len(rows):
            continue
        units, clear = _counted_units(years, grid.column(column, rows))
        name = f"{year.heading} and {headings[column]}"
        if column + 1 in numeric[:-1] and _count_days(grid, rows, column, column + 1):
            parts = {"month": column, "day": column + 1}
            return [TimeColumn(f"{name} and {headings[column + 1]}", year.column, parts, inferred=True)]
        # A compound such as "Meldewoche" settles what the numbers leave open.
        hinted = [unit for unit in units if _ends_with(_PARTS[unit], headings[column])]
        clear = clear or bool(hinted)
        if units:
            return [
                TimeColumn(
                    f"{name} as {unit}s", year.column, {unit: column}, inferred=True, doubtful=not clear
                )
                for unit in ((hinted or units)[:1] if clear else units)
            ]
    return []


def _ends_with(word: re.Pattern[str], heading: str) -> bool:
    text = normalise_label(heading)
    return any(word.fullmatch(text[start:]) for start in range(len(text) - 3))


def _count_days(grid: Grid, rows: Indices, month: int, day: int) -> bool:
    """Return whether one column holds months' numbers, and another runs through their days."""
    months, days = (
        [part.number for cell in grid.column(column, rows) if (part := parse_part(cell))]
        for column in (month, day)
    )
    steps = [abs(b - a) for a, b in pairwise(days) if a != b]
    daily = len(steps) > 4 and 28 <= max(days) <= 31 and steps.count(1) >= _AGREEING * len(steps)
    return daily and bool(months) and set(months) <= set(range(1, 13))


def find_time_columns(grid: Grid, rows: Indices, headings: Sequence[str], found: int) -> list[TimeColumn]:
    """Return every way to date the rows. The column `found` is one, even if it holds only plain numbers."""
    clocks, unheaded, parts = [], [], dict[str, int]()
    head = rows[:_JUDGED_ROWS]
    for column, heading in enumerate(headings):
        if (role := grid.role(column)) in _PARTS:
            parts[role] = column
        if column != found and role:
            continue
        headed = column == found or is_time_heading(heading)
        cells = grid.sample([column], rows, 60) if headed else grid.sample([column], head, 12)
        if mostly_periods(cells, heading if headed else "") and not _fractional(
            grid.column(column, rows[:12])
        ):
            yearly = 2 * sum(map(is_year, cells)) >= len(cells) or label_matches(words.YEAR, heading)
            clock = TimeColumn(heading, column, yearly=yearly and not label_matches(words.WEEK, heading))
            if headed:
                clocks.append(clock)
            elif not clock.yearly and not any(map(is_number, cells)):
                unheaded.append(clock)
        elif column == found:
            clocks.append(TimeColumn(heading, column, calendar=False))
        elif unit := _stated_unit(cells, heading):
            parts.setdefault(unit, column)
    year = next((clock for clock in clocks if clock.yearly), None)
    for units in (["month", "day"], ["week"], ["month"], ["quarter"]):
        if year and all(unit in parts for unit in units):
            heading = " and ".join([year.heading, *(headings[parts[unit]] for unit in units)])
            columns = {unit: parts[unit] for unit in units}
            own = headings[columns[units[0]]]
            inferred = not (grid.pointed(*units) or any(label_matches(word, own) for word in _PARTS.values()))
            # Q1 and Q2 alone may as well be two districts.
            few = len(set(map(parse_part, grid.sample([columns[units[0]]], head, _JUDGED_ROWS))) - {None}) < 3
            clocks.append(
                TimeColumn(heading, year.column, columns, inferred=inferred, doubtful=inferred and few)
            )
            break
    free = [c for c in range(grid.width) if all(c not in clock.columns for clock in [*clocks, *unheaded])]
    if year and all(clock.yearly for clock in clocks):
        clocks += _inferred(grid, head, headings, year, free)
    if unheaded:
        # Dates under an unknown heading count only if the rows need them: they may be days of revision.
        labels = [column for column in free if not holds_numbers(grid, [column], head)]
        best = max((_rows_told_apart(grid, head, labels, c) for c in clocks if not c.doubtful), default=0)
        clocks += [clock for clock in unheaded if _rows_told_apart(grid, head, labels, clock) > _FINER * best]
    return [clock for clock in clocks if clock.column == found or not grid.pointed("time")]


def likeliest_time_column(table: Table, yearly: bool) -> TimeColumn | None:
    """Return the column of years or, unless `yearly`, the first that tells most rows apart."""
    if len(table.clocks) < 2:
        return next(iter(table.clocks), None)
    timely = {column for clock in table.clocks for column in clock.columns}
    labels = [column for column in table.label_columns.values() if column not in timely]

    def fit(clock: TimeColumn) -> tuple[bool, bool, int]:
        told = 0 if yearly else _rows_told_apart(table.grid, table.rows[:_JUDGED_ROWS], labels, clock)
        return clock.yearly == yearly, not clock.doubtful, told

    return max(table.clocks, key=fit)


def pick_time_column(table: Table, yearly: bool, interview: ImportQuestions) -> TimeColumn | None:
    """Return the column of years, or of the finest dates, unless told another. A wide table has none."""
    clock = likeliest_time_column(table, yearly)
    if clock is None or len(table.clocks) < 2:
        return clock
    clocks = {other.heading: other for other in table.clocks}
    text, guess = (
        "Column of years" if yearly else "Column of dates",
        None if clock.doubtful else clock.heading,
    )
    if clock.doubtful:
        text = "The numbers beside the years may count parts of a year. How are the rows dated?"
    clock = clocks[interview.ask("time", text, {name: name for name in clocks}, guess)]
    if clock.inferred:
        interview.note(f"The rows were dated by {clock.heading}.")
    return clock
