"""Find the tables in a file, whatever titles, notes and footers stand round them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from services.reading.cells.periods import is_period
from services.reading.cells.words import is_time_heading, normalise_label
from services.reading.formats.grid import Grid
from services.reading.questions import ReadError, format_list, quote
from services.reading.tables.headings import describe_first_row, holds_numbers
from services.reading.tables.long_tables import find_time_cells, find_time_heading, long_table
from services.reading.tables.plain_tables import plain_tables, undated_table
from services.reading.tables.table import Table
from services.reading.tables.wide_tables import find_period_row, wide_table

MOST_TABLES = 300


def _wide_limit(grid: Grid, row: int, column: int) -> int:
    """Return the row before which years across the top outrank a heading that speaks of time."""
    own, *beside = [normalise_label(cell) for cell in grid.row(row)[column:]]
    if beside and all(heading in ("", own) for heading in beside) and column > 0:
        return row + 2  # "Year", merged over the years.
    return row if len(own.split()) == 1 else row + 1  # "Year introduced", beside the years.


def _first_table(grid: Grid) -> tuple[list[Table], int | None]:
    """Return the uppermost table, or several side by side, and the row of the next table's headings."""
    named = find_time_heading(grid)
    if (header := find_period_row(grid, before=_wide_limit(grid, *named) if named else None)) is not None:
        table, following = wide_table(grid, header)
        return [table] if table else [], following
    start = named or find_time_cells(grid) or find_time_heading(grid, calendar=False)
    if not start or grid.role(start[1]):
        return [], None
    header, column = start
    headings = [normalise_label(cell) for cell in grid.row(header)] if named else []
    lefts = [other - column for other, heading in enumerate(headings) if heading == headings[column]]
    if len(lefts) < 2 or any(b - a <= max(column, 1) for a, b in pairwise(lefts)):
        table, following = long_table(grid, header, column)
        return [table] if table else [], following
    beside = [
        long_table(grid.beside(a, b), header, column) for a, b in zip(lefts, [*lefts[1:], None], strict=True)
    ]
    return [table for table, _ in beside if table], beside[0][1]


def _tables_of(grid: Grid) -> Iterator[Table]:
    for _ in range(MOST_TABLES):
        tables, following = _first_table(grid)
        yield from tables
        if following is None:
            return
        # The row above the next headings may be their title.
        titled = following > 1 and (grid.codes[following - 1] > 0).sum() == 1
        grid = grid.between(following - titled)
    raise ReadError(f"A sheet is over the limit of {MOST_TABLES} tables. Keep only those that you need.")


def _place(table: Table) -> str:
    corner = f"{table.grid.letter(0)}{table.grid.number(table.rows[0])}"
    return f"{table.name or 'Table'} from {corner}: {format_list(table.measures, 2)}"


def find_tables(
    grids: Sequence[Grid], sheet: str | None = None, ask_year: Callable[[Grid], str] | None = None
) -> list[Table]:
    """Return every table of series in the grids, or raise a `ReadError` that says why there is none.

    Each has a name of its own: its sheet's, with its place if the sheet has several.

    If the `sheet` asked for has no years or dates, a first column of numbers stands in for them. A table
    that has none is dated by `ask_year`, if it is pointed at or there is no other.
    """
    tables, bare = [], []
    for grid in grids:
        pointed = grid.pointed("time") or grid.pointed_header is not None
        found = [] if pointed else [table for table in _tables_of(grid) if table.measures]
        found = found or plain_tables(grid)
        if not found and sheet == grid.name and holds_numbers(grid, [0], grid.filled_rows()):
            found = list(filter(None, long_table(grid, grid.filled_rows()[0], 0)[:1]))
        tables += found if len(found) == 1 else [replace(table, name=_place(table)) for table in found]
        bare += [grid] * (not found and not grid.pointed("time"))
    bare = [grid for grid in bare if grid.mapping.pointed or not (tables or _bad_date(grid))]
    tables += [table for grid in bare if ask_year and (table := undated_table(grid, ask_year))]
    if not tables:
        raise ReadError(_why_none(max(grids, key=lambda grid: grid.codes.size)))
    return tables


def _bad_date(grid: Grid) -> str:
    """Return a message about a cell that should be a year or date and is not, or an empty string."""
    for row, below in pairwise(grid.filled_rows()[:30].tolist()):
        for column, (heading, cell) in enumerate(zip(grid.row(row), grid.row(below), strict=True)):
            named = len(normalise_label(heading).split()) < 3 and is_time_heading(heading)
            if cell != "" and (named or grid.role(column) == "time") and not is_period(cell):
                return (
                    f"Row {grid.number(below)}: {quote(cell)} under {quote(heading)} is not a year or a "
                    "whole date. Write them like 2003, 2003-04, 2009-11-18, 18 Nov 2009 or 2009-W49."
                )
    return ""


def _why_none(grid: Grid) -> str:
    alone = len(grid.filled_rows()) == 1
    cause = (
        "The file has only one row." if alone else "No years or dates were found with numbers beside them."
    )
    return _bad_date(grid) or (
        f"{cause} Give a column of years or dates and a column of values, or years across the top and values "
        f"below. {describe_first_row(grid)}"
    )
