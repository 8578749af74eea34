"""Find the tables in a file, ignoring the titles, notes and footers around them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from models.language import Message
from services.reading.cells.periods import is_period
from services.reading.cells.words import is_time_heading, normalise_label
from services.reading.formats.grid import Grid
from services.reading.phrases import sentences
from services.reading.questions import ReadError, format_list, quote
from services.reading.tables.headings import describe_first_row, holds_numbers
from services.reading.tables.long_tables import find_time_cells, find_time_heading, long_table
from services.reading.tables.plain_tables import plain_tables, undated_table
from services.reading.tables.table import Table
from services.reading.tables.wide_tables import find_period_row, wide_table

MOST_TABLES = 300


def _wide_limit(grid: Grid, row: int, column: int) -> int:
    """Return the row above which a row of years is preferred to the time heading at `row` and `column`."""
    label, *beside = [normalise_label(cell) for cell in grid.row(row)[column:]]
    if beside and all(heading in ("", label) for heading in beside) and column > 0:
        return row + 2  # "Year", merged over the years.
    return row if len(label.split()) == 1 else row + 1  # "Year introduced", beside the years.


def _first_table(grid: Grid) -> tuple[list[Table], int | None]:
    """Return the uppermost table, or several side by side, and the row of the next table's headings."""
    time_heading = find_time_heading(grid)
    if (
        header := find_period_row(grid, before=_wide_limit(grid, *time_heading) if time_heading else None)
    ) is not None:
        table, next_header = wide_table(grid, header)
        return [table] if table else [], next_header
    start = time_heading or find_time_cells(grid) or find_time_heading(grid, calendar=False)
    if not start or grid.role(start[1]):
        return [], None
    header, column = start
    headings = [normalise_label(cell) for cell in grid.row(header)] if time_heading else []
    lefts = [other - column for other, heading in enumerate(headings) if heading == headings[column]]
    if len(lefts) < 2 or any(b - a <= max(column, 1) for a, b in pairwise(lefts)):
        table, next_header = long_table(grid, header, column)
        return [table] if table else [], next_header
    parts = [long_table(grid.beside(a, b), header, column) for a, b in pairwise([*lefts, grid.width])]
    return [table for table, _ in parts if table], parts[0][1]


def _tables_of(grid: Grid) -> Iterator[Table]:
    for _ in range(MOST_TABLES):
        tables, next_header = _first_table(grid)
        yield from tables
        if next_header is None:
            return
        # The row above the next headings may be their title.
        titled = next_header > 1 and (grid.codes[next_header - 1] > 0).sum() == 1
        grid = grid.between(next_header - titled)
    raise ReadError(
        Message(
            "A sheet is over the limit of {limit} tables. Keep only those that you need.", limit=MOST_TABLES
        )
    )


def _name_by_position(table: Table) -> str:
    corner = f"{table.grid.letter(0)}{table.grid.number(table.rows[0])}"
    columns = format_list(table.measures, 2)
    if table.name:
        return Message("{sheet} from {cell}: {columns}", sheet=table.name, cell=corner, columns=columns)
    return Message("Table from {cell}: {columns}", cell=corner, columns=columns)


def find_tables(
    grids: Sequence[Grid], sheet: str | None = None, ask_year: Callable[[Grid], str] | None = None
) -> list[Table]:
    """Return every table of series in the grids, or raise a `ReadError` that says why there is none.

    Each table has a unique name: its sheet's name, with its position if the sheet has several tables.

    Args:
        sheet: The sheet that the user asked for. If it has no years or dates, a first column of numbers is
            used as the time.
        ask_year: Asks the user for the year of a table without years. It is used if there is no other table,
            or if the user gave roles to that table's columns.
    """
    tables, undated = [], []
    for grid in grids:
        corrected = grid.user_columns("time") or grid.user_header is not None
        in_sheet = [] if corrected else [table for table in _tables_of(grid) if table.measures]
        in_sheet = in_sheet or plain_tables(grid)
        if not in_sheet and sheet == grid.name and holds_numbers(grid, [0], grid.filled_rows()):
            in_sheet = list(filter(None, long_table(grid, grid.filled_rows()[0], 0)[:1]))
        tables += (
            in_sheet
            if len(in_sheet) == 1
            else [replace(table, name=_name_by_position(table)) for table in in_sheet]
        )
        undated += [grid] * (not in_sheet and not grid.user_columns("time"))
    undated = [grid for grid in undated if grid.mapping.user_roles or not (tables or _bad_date_message(grid))]
    tables += [table for grid in undated if ask_year and (table := undated_table(grid, ask_year))]
    if not tables:
        raise ReadError(_no_table_message(max(grids, key=lambda grid: grid.codes.size)))
    return tables


def _bad_date_message(grid: Grid) -> str:
    """Return a message about a cell that should be a year or date and is not, or an empty string."""
    for row, below in pairwise(grid.filled_rows()[:30].tolist()):
        for column, (heading, cell) in enumerate(zip(grid.row(row), grid.row(below), strict=True)):
            named = len(normalise_label(heading).split()) < 3 and is_time_heading(heading)
            if cell != "" and (named or grid.role(column) == "time") and not is_period(cell):
                return Message(
                    "Row {row}: {cell} under {heading} is not a year or a whole date. Write "
                    "them like 2003, 2003-04, 2009-11-18, 18 Nov 2009 or 2009-W49.",
                    row=grid.number(below),
                    cell=quote(cell),
                    heading=quote(heading),
                )
    return ""


def _no_table_message(grid: Grid) -> str:
    cause = Message("No years or dates were found with numbers beside them.")
    if len(grid.filled_rows()) == 1:
        cause = Message("The file has only one row.")
    advice = Message(
        "Give a column of years or dates and a column of values, or years across the top and values below."
    )
    return _bad_date_message(grid) or sentences(cause, advice, describe_first_row(grid))
