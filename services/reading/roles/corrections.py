"""Open a file's sheets and tables, applying the user's corrections to the roles and the row of headings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from models.language import Message
from models.scare.series import EARLIEST_YEAR
from services.reading.cells.words import cell_text, normalise_label
from services.reading.formats.grid import Grid
from services.reading.formats.source import Source
from services.reading.mapping import DATED, UNUSED, SheetMapping
from services.reading.questions import ImportQuestions, ReadError
from services.reading.tables.layout import find_tables
from services.reading.tables.table import Table

# The user can name a column by any text that it has in this many rows from the top.
_NAMING_ROWS = 30


def _column_named(grid: Grid, name: str) -> int | None:
    """Return the column that has this letter, or else this heading."""
    if name in (letters := list(map(grid.letter, range(grid.width)))):
        return letters.index(name)
    rows = (list(map(normalise_label, grid.row(row))) for row in grid.filled_rows()[:_NAMING_ROWS])
    return next((row.index(wanted) for row in rows if (wanted := normalise_label(name)) in row), None)


def _corrected(grid: Grid, mapping: SheetMapping, questions: ImportQuestions) -> Grid:
    """Return the grid with the user's corrections applied. A column that is not to be used is emptied."""
    start = mapping.role_key("")
    for key, answer in questions.answers.items():
        column = _column_named(grid, key.removeprefix(start)) if key.startswith(start) else None
        if column is not None and answer in mapping.offered:
            mapping.user_roles[grid.left + column] = questions.meanings[key] = answer
        elif key == mapping.header_key and answer in map(str, [0, *map(grid.number, grid.filled_rows())]):
            mapping.header = mapping.user_header = int(answer) - 1
            questions.meanings[key] = answer
    questions.sheets.append(grid := replace(grid, mapping=mapping))
    if unused := grid.user_columns(UNUSED):
        grid = replace(grid, codes=grid.codes.copy())
        grid.codes[:, unused] = 0
    return grid


def mapped_sheets(
    source: Source, roles: Sequence[str], questions: ImportQuestions, repair: Callable[[Grid], Grid] = replace
) -> list[Grid]:
    """Return the file's sheets, each with a new mapping in which its columns may be given the `roles`.

    Args:
        repair: Applied to each sheet first, since it may split or join columns.
    """
    grids, topic = source.grids(questions), questions.key("")
    prefixes = [f"{grid.name}!" * (len(grids) > 1) for grid in grids]
    mappings = [SheetMapping([*roles, UNUSED], topic, prefix) for prefix in prefixes]
    sheets = [
        _corrected(repair(grid), mapping, questions) for grid, mapping in zip(grids, mappings, strict=True)
    ]
    if not (filled := [grid for grid in sheets if grid.codes.any()]):
        raise ReadError(
            Message("Every column is marked as not used. Give a role to those that hold your figures.")
        )
    return filled


def _ask_year(source: Source, questions: ImportQuestions, grid: Grid) -> str:
    """Ask which year a table is for. Years in the file's name, titles and headings are offered first."""
    rows = range((grid.mapping.header or 0) - grid.top + 1)
    texts = [source.title, grid.name, *(cell_text(cell) for row in rows for cell in grid.row(row))]
    years = list(map(str, range(date.today().year, EARLIEST_YEAR - 1, -1)))
    named = [year for year in re.findall(r"\d+", " ".join(texts)) if year in years]
    text = Message("The table has no years. Which year are its figures for?")
    return questions.ask("year", text, {year: year for year in (*named, *years)})


def tables_in(
    source: Source,
    roles: Sequence[str],
    questions: ImportQuestions,
    sheet: str | None = None,
    one_year: bool = False,
) -> list[Table]:
    """Return the file's tables of series over time.

    Args:
        roles: The roles that columns can have, apart from the time and filters.
        sheet: The sheet that the user asked for.
        one_year: Whether to accept a table without years, by asking which year it is for.
    """
    grids = mapped_sheets(source, [*roles, *DATED[: 1 if one_year else None], "label"], questions)
    return find_tables(grids, sheet, partial(_ask_year, source, questions) if one_year else None)
