"""Tables that are not found by their headings: those that the user describes, and those without years."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from models.language import Message
from services.reading.cells.numbers import is_number
from services.reading.cells.periods import split_period
from services.reading.cells.words import Cell, any_of, label_matches
from services.reading.formats.grid import Grid, Indices
from services.reading.questions import quote
from services.reading.tables.headings import holds_figures, title_above, unique_headings
from services.reading.tables.long_tables import find_time_cells, long_table
from services.reading.tables.table import Table
from services.reading.tables.wide_tables import period_headings, wide_table

# Only this many rows and columns are checked. This share of a time column's cells must hold a period.
_MOST_CHECKED, _DATED_SHARE = 30, 0.8
# Under these headings, a year is the year of a publication.
_CITATION = any_of("sources? study studies references? citation authors? notes?")


def _header_and_rows(grid: Grid) -> tuple[int, Indices]:
    """Return the row of headings, or -1, and the rows below. The guess is the first full row of words."""
    filled = np.count_nonzero(grid.codes, axis=1)
    rows = np.flatnonzero(filled > 1)
    if (header := grid.user_header) is None:
        full = [
            row
            for row in rows[:_MOST_CHECKED].tolist()
            if 2 * filled[row] > filled[rows[:_MOST_CHECKED]].max()
        ]
        header = full[0] if full and not any(map(is_number, grid.row(full[0]))) else -1
        header = (find_time_cells(grid) or [header])[0]
    return header, rows[rows > header]


def _period_in(cell: Cell) -> Cell | None:
    """Return the period in a cell that has at most two other words, or None."""
    parts = split_period(cell)
    return parts[0] if parts and len(parts[1].split()) <= 2 else None


def _is_dated(grid: Grid, column: int, rows: Indices) -> bool:
    cells = grid.sample([column], rows, _MOST_CHECKED)
    return not grid.role(column) and sum(map(bool, map(_period_in, cells))) > max(
        1, _DATED_SHARE * len(cells)
    )


def plain_tables(grid: Grid) -> list[Table]:
    """Return the sheet's one table, dated by the user's time column or by labels such as "2022 DHS"."""
    header, rows = _header_and_rows(grid)
    columns = grid.user_columns("time")[-1:]
    if not columns and grid.user_header == header >= 0 and period_headings(grid, header):
        return list(filter(None, wide_table(grid, header)[:1]))
    columns = columns or [
        column
        for column, heading in enumerate(grid.row(header)[:_MOST_CHECKED] if header >= 0 else ())
        if not label_matches(_CITATION, heading) and _is_dated(grid, column, rows)
    ]
    if not columns or not len(rows):
        return []
    (cells, index), notes = grid.distinct(columns[0], rows), []
    years = [_period_in(cell) or cell for cell in cells]
    if with_words := [cell for cell, year in zip(cells, years, strict=True) if cell != year]:
        codes = grid.codes.copy()
        codes[rows, columns[0]] = (len(grid.cells) + index) * (codes[rows, columns[0]] > 0)
        grid = replace(grid, cells=[*grid.cells, *years], codes=codes)
        notes = [Message("The years were taken from labels such as {example}.", example=quote(with_words[0]))]
    table, _ = long_table(grid, header, columns[0])
    return [replace(table, notes=[*table.notes, *notes])] if table and table.measures else []


def undated_table(grid: Grid, ask_year: Callable[[Grid], str]) -> Table | None:
    """Return a table of one year's figures by place, if the sheet has headings and numbers."""
    header, rows = _header_and_rows(grid)
    texts = grid.texts(header)
    columns = {name: c for c, name in enumerate(unique_headings(grid, texts)) if grid.codes[rows, c].any()}
    measures = {name: [c] for name, c in columns.items() if holds_figures(grid, c, texts[c], rows)}
    if not measures or (header < 0 and not grid.mapping.user_roles):
        return None
    grid.use_header(header)
    return Table(
        grid.name,
        grid,
        rows,
        {name: column for name, column in columns.items() if name not in measures},
        measures,
        times=dict.fromkeys((column for (column,) in measures.values()), ask_year(grid)),
        title=title_above(grid, max(header, 0)),
        fields=grid.fields_in(header),
        header=header,
    )
