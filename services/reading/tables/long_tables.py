"""Tables with one row for each year or date."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.language import Message
from services.reading.cells.numbers import is_missing, is_number, number_candidates
from services.reading.cells.periods import is_period
from services.reading.cells.words import Cell, cell_text, is_time_heading, normalise_label
from services.reading.formats.grid import Grid, Indices, drop_rows
from services.reading.tables.headings import (
    HEAD_ROWS,
    drop_comments,
    fill_right,
    holds_figures,
    is_comment,
    is_index_column,
    row_mask,
    section_labels,
    title_above,
    unique_headings,
)
from services.reading.tables.table import Table, forward_fill
from services.reading.tables.time_columns import find_time_columns, mostly_periods

# Headings, with any units and totals under them, take at most this many rows.
_HEADING_ROWS = 8
# In a time column, at least these shares of the first cells and of all the numbers must be periods.
_FIRST_DATED, _ALL_DATED = 0.6, 0.75
# Periods are written once for several rows if at most this share of the rows has one.
_SPARSE = 0.6


def find_time_heading(grid: Grid, calendar: bool = True) -> tuple[int, int] | None:
    """Return the row and column of the first heading such as "Year" that has periods under it.

    With `calendar=False`, look for plain numbers under it instead.
    """
    filled = grid.filled_rows()[: HEAD_ROWS + 12]
    for position, row in enumerate(filled[:HEAD_ROWS].tolist()):
        cells = grid.row(row)
        if sum(cell != "" for cell in cells) < 2:
            continue
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and cell and is_time_heading(cell) and not is_period(cell):
                below = [c for c in grid.column(column, filled[position + 1 : position + 13]) if c != ""]
                if calendar and mostly_periods(below[:6], cell) and not any(map(is_time_heading, below[:1])):
                    return row, column
                short = len(normalise_label(cell).split()) < 3
                if not calendar and below and short and all(map(is_number, below)):
                    return row, column
    return None


def find_time_cells(grid: Grid) -> tuple[int, int] | None:
    """Return the heading row and the column of periods, judging by the cells and not by their heading.

    The row is -1 if there are no headings.
    """
    filled = grid.filled_rows()[: HEAD_ROWS + 12].tolist()
    for position, row in enumerate(filled[:HEAD_ROWS]):
        cells = grid.row(row)[:100]
        for column, cell in enumerate(cells):
            if not is_period(cell) or not any(map(is_number, cells[:column] + cells[column + 1 :])):
                continue
            below = grid.column(column, np.array(filled[position : position + 12]))
            enough = max(2, _FIRST_DATED * sum(cell != "" for cell in below))
            if sum(map(is_period, below)) >= enough and _all_periods(grid, column):
                above = [r for r in filled[:position] if not is_period(grid.at(r, column))]
                return _header_among(grid, above[-_HEADING_ROWS:], column, cells), column
    return None


def _header_among(grid: Grid, above: Sequence[int], column: int, data: Sequence[Cell]) -> int:
    """Return the top row of the headings, or -1 if there are none.

    This is the nearest row with words over the periods, skipping totals and subheadings. If there is no such
    row, it is the nearest row that could be headings.

    Args:
        above: The rows above the first row of data.
        column: The column of periods.
        data: The cells of the first row of data.
    """
    rows = [r for r in above if not all(map(is_missing, grid.row(r)))]
    rows = [r for r in rows if _could_be_header(grid.row(r), column, data)]
    if not set(rows) & set(above[-2:]):
        return -1
    text_rows = [r for r in rows if not any(map(is_number, grid.row(r)))]
    totals = rows[-1] not in text_rows
    headed = rows[-1] - 1 in text_rows and "" not in grid.row(rows[-1] - 1)
    if totals and not headed and not _is_totals_row(grid, rows[-1], text_rows, data):
        return rows[-1]
    for row in reversed(text_rows):
        if grid.at(row, column) != "":
            return row
        if row - 1 not in text_rows and not totals:
            break
    return text_rows[-1] if totals else rows[-1]


def _is_totals_row(grid: Grid, row: int, text_rows: Sequence[int], data: Sequence[Cell]) -> bool:
    """Return whether a row's numbers are totals, and not headings such as ages.

    They are totals if there are `text_rows` above, and each is at least as large as the number below it in
    `data`.
    """
    return bool(text_rows) and all(
        max(values.values()) >= min(number_candidates(below).values(), default=0)
        for cell, below in zip(grid.row(row), data, strict=False)
        if (values := number_candidates(cell))
    )


def _all_periods(grid: Grid, column: int) -> bool:
    """Return whether nearly all of a column's numbers are periods, and not just counts near 2000."""
    cells = grid.sample([column], np.arange(len(grid.codes)), 100)
    periods = [is_period(cell) for cell in cells if is_number(cell) or is_period(cell)]
    return sum(periods) >= _ALL_DATED * len(periods)


def _could_be_header(row: Sequence[Cell], time_column: int, data: Sequence[Cell]) -> bool:
    """Return whether a row has text over a column of numbers, which a title or a comment does not have."""
    over = any(row[c] != "" and is_number(cell) for c, cell in enumerate(data) if c not in (time_column, 0))
    return (over or (row[0] != "" and time_column > 0 and row[time_column] != "")) and not is_comment(row)


def _headings(grid: Grid, header: int, first: int, time_column: int) -> list[str]:
    """Return the headings, joined with any subheadings or units below and, if needed, with groups above."""
    texts = grid.texts(header)
    if header < 0:
        return texts
    texts[0] = texts[0].removeprefix("#").strip()
    for row in range(header + 1, min(first, header + _HEADING_ROWS)):
        below = ["" if is_missing(cell) else cell_text(cell) for cell in grid.row(row)]
        if not any(below[1:]) or any(map(is_number, below)) or (row > header + 1 and below[time_column]):
            continue
        pairs = zip(texts, fill_right(texts), below, strict=True)
        texts = [f"{group} {part}".strip() if part else current for current, group, part in pairs]
    named = [normalise_label(text) for text in texts if text]
    if header > 0 and len(set(named)) < len(named):
        for column, group in enumerate(fill_right(grid.row(header - 1))):
            if named.count(normalise_label(texts[column])) > 1:
                texts[column] = f"{group} {texts[column]}".strip()
    return texts


def _next_header(grid: Grid, header: int, column: int, rows: Indices) -> tuple[Indices, int | None]:
    """Return this table's rows without any repeats of its headings, and the next table's row of headings."""
    repeats = rows[row_mask(grid, column, rows, lambda cell: isinstance(cell, str) and _is_time_word(cell))]
    repeats = repeats[np.count_nonzero(grid.codes[repeats], axis=1) > 1]
    labels = [normalise_label(cell) for cell in grid.row(header)] if header >= 0 else []
    for row in repeats.tolist():
        cells = grid.row(row)
        if list(map(normalise_label, cells)) != labels and not any(
            is_number(c) or is_period(c) for c in cells
        ):
            return drop_rows(rows[rows < row], repeats), row
    return drop_rows(rows, repeats), None


def _is_time_word(text: str) -> bool:
    return not any(map(str.isdecimal, text)) and is_time_heading(text)


def _with_data(grid: Grid, rows: Indices, column: int, heading: str, numeric: Sequence[int]) -> Indices:
    """Drop notes and footers: rows with neither a period nor a number."""
    keep = row_mask(grid, column, rows, lambda cell: is_period(cell, heading))
    for other in numeric:
        keep[~keep] = row_mask(grid, other, rows[~keep], is_number)
    return rows[keep]


def _fill_merged_periods(grid: Grid, rows: Indices, column: int) -> Grid | None:
    """Return the grid with each period repeated down, if most are written once for several rows."""
    present = grid.codes[rows, column] > 0
    if not present[0] or present.mean() > _SPARSE:
        return None
    codes = grid.codes.copy()
    codes[rows, column] = forward_fill(codes[rows, column].astype(np.intp), present)
    return replace(grid, codes=codes)


def long_table(grid: Grid, header: int, column: int) -> tuple[Table | None, int | None]:
    """Return the long table under the row `header`, and the row of the next table's headings, if any.

    Args:
        column: The column of periods.
    """
    rows = grid.filled_rows()
    rows, next_header = _next_header(grid, header, column, rows[rows > header])
    heading = grid.texts(header)[column]
    starts = (r for r in rows.tolist() if is_period(cell := grid.at(r, column), heading) or is_number(cell))
    first = next((row for row in starts if not is_comment(grid.row(row))), None)
    if first is None:
        return None, next_header
    texts = _headings(grid, header, first, column)
    rows = drop_comments(grid, rows[rows >= (first if header < 0 else header + 1)])
    headings = unique_headings(grid, texts)
    time_columns = find_time_columns(grid, rows, headings, column)
    used_for_time = {c for time in time_columns for c in time.columns}
    others = [c for c in range(grid.width) if c not in used_for_time and grid.codes[rows, c].any()]
    if len(others) > 1 and others[0] == 0 and is_index_column(grid, texts[0], rows):
        del others[0]
    fields = grid.fields_in(header)
    numeric = [c for c in others if holds_figures(grid, c, texts[c], rows)]
    if not numeric or not len(rows := _with_data(grid, rows, column, heading, numeric)):
        return None, next_header
    # Time columns can be labels too: years beside dates may name campaigns, and "weeks" may be districts.
    time_labels = [c.column for c in time_columns if c.yearly and len(time_columns) > 1]
    time_labels += [part for c in time_columns if c.inferred for part in c.parts.values()]
    notes = []
    if header < 0:
        notes.append(
            Message(
                "There are no headings. Column {column} was read as the time.", column=grid.letter(column)
            )
        )
    if merged := _fill_merged_periods(grid, rows, column):
        grid = merged
        notes.append(
            Message("An empty cell under {heading} counts as the one above it.", heading=headings[column])
        )
    table = Table(
        grid.name,
        grid,
        rows,
        {headings[c]: c for c in (*others, *time_labels) if c not in numeric},
        {headings[c]: [c] for c in numeric if not fields or c < fields},
        time_columns,
        section=section_labels(grid, header, rows, lambda cell: not is_period(cell) and not is_number(cell)),
        title=title_above(grid, max(header, 0)),
        fields=fields,
        notes=notes,
        header=header,
    )
    return table, next_header
