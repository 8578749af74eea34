"""Find the ages in a sheet: down one or two of its columns, or across a row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from services.reading.cells.ages import NO_LIMIT, AgeGroup, are_ages, ranges_in_date, read_ages, split_label
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.words import Cell, any_of, cell_text, label_matches
from services.reading.formats.grid import Grid, Indices, count_distinct, determines
from services.reading.mapping import FIGURES
from services.reading.tables.headings import HEAD_ROWS, holds_numbers, row_mask

# Needed only where ages are bare numbers that are out of order or do not begin at 0.
_AGE = any_of("age ages agegrp* agegroup* alter* edad idade eta leeftijd")
_YEAR = re.compile(r"(?:19|20|21)\d\d(?: ?[\[(*].*)?")
_DATED = re.compile(r"(?i)\b\d\d?(?:st|er|\.)? (?:de )?(?:jan|jul|jui|ene|dec|dez|déc|dic)[a-zé]")
_MOST_LABELS = 1000
# Ages down the side are looked for in this many columns.
_FIRST_COLUMNS = 60
# The most letters in a heading, and the most other cells above the first age.
_HEADING_LETTERS, _CELLS_ABOVE = 30, 12


@dataclass(frozen=True)
class AgeAxis:
    """The ages of a table's rows or columns.

    Attributes:
        heading: The text above the ages.
        labels: The distinct labels, as the file has them.
        groups: The age group of each label, or None if the label is not an age.
        index: The position in `labels` of each row or column.
        across: Whether the ages label the columns, rather than the rows.
    """

    heading: str
    labels: Sequence[Cell]
    groups: Sequence[AgeGroup | None]
    index: Indices
    across: bool

    @classmethod
    def of(cls, heading: str, cells: Sequence[Cell], across: bool) -> "AgeAxis":
        """Build the axis from each row's or column's label. Labels of the same group share one index."""
        labels = list(dict.fromkeys(cells))
        groups = read_ages(labels)
        first = {labels[i]: groups.index(group) if group else i for i, group in enumerate(groups)}
        return cls(heading, labels, groups, np.array([first[cell] for cell in cells], dtype=np.intp), across)

    @property
    def lows(self) -> Indices:
        """The youngest age of each row or column, or `NO_LIMIT` where its label is not an age."""
        lows = [group.low if group else NO_LIMIT for group in self.groups]
        return np.array(lows, dtype=np.intp)[self.index]


def could_be_age(cell: Cell) -> bool:
    """Return whether a cell, taken alone, could name an age group."""
    return bool(split_label(cell) or ranges_in_date(cell))


def is_heading(cell: Cell) -> bool:
    """Return whether a cell could be the heading of some numbers, as a word or a year can."""
    return not is_number(cell) or _YEAR.fullmatch(cell_text(cell)) is not None


def column_codes(grid: Grid, column: int, rows: Indices) -> Indices:
    """Return the codes of one column's cells on the given rows."""
    return grid.codes[rows, column].astype(np.intp)


def _rank_as_ages(grid: Grid, column: int, rows: Indices) -> tuple[bool, bool] | None:
    """Return whether a column's ages have words and whether a heading names them, or None if it has none."""
    rows = rows[grid.codes[rows, column] > 0]
    if not 2 <= count_distinct(column_codes(grid, column, rows)) <= _MOST_LABELS:
        return None
    cells = list(dict.fromkeys(grid.column(column, rows)))
    first = next((i for i, cell in enumerate(cells) if could_be_age(cell)), len(cells))
    named = any(label_matches(_AGE, c) and len(cell_text(c)) < _HEADING_LETTERS for c in cells[:first])
    labels = cells[first:] if first < _CELLS_ABOVE else cells
    return (not all(map(is_number, filter(could_be_age, labels))), named) if are_ages(labels, named) else None


def find_age_columns(grid: Grid, rows: Indices, besides: Sequence[int]) -> list[int]:
    """Return the columns of ages, the likeliest first, leaving out any that repeats another.

    Args:
        besides: Columns to ignore.
    """
    columns = [column for column in range(min(grid.width, _FIRST_COLUMNS)) if column not in besides]
    ranks = {column: rank for column in columns if (rank := _rank_as_ages(grid, column, rows))}
    chosen: list[int] = []
    for column in sorted(ranks, key=ranks.__getitem__, reverse=True):
        age_rows = rows[row_mask(grid, column, rows, could_be_age)]
        codes = column_codes(grid, column, age_rows)
        if not any(determines(codes, column_codes(grid, other, age_rows)) for other in chosen):
            chosen.append(column)
    return chosen


def _holds_text(grid: Grid, column: int, rows: Indices) -> bool:
    """Return whether a column holds labels, and not only numbers or missing values."""
    gaps = all(map(is_missing, grid.sample([column], rows, 50)))
    return not gaps and not holds_numbers(grid, [column], rows)


def find_age_row(grid: Grid, rows: Indices) -> tuple[Grid, int, list[int]] | None:
    """Return the grid, the first row of ages that has numbers below it, and that row's columns of ages.

    R writes no heading over row names, so its heading row is one cell short. The returned grid has that row
    shifted to the right.
    """
    for position, row in enumerate(rows[:-1][:HEAD_ROWS].tolist()):
        cells, below = grid.row(row), rows[position + 1 : position + 200]
        short = bool(grid.separator) and grid.widths[row] == grid.widths[below[0]] - 1
        short = short and grid.codes[below, grid.widths[row]].any()
        cells = ["", *cells[:-1]] if short else cells
        columns = [column for column, cell in enumerate(cells) if could_be_age(cell)]
        if len(columns) < 2 or not all(is_heading(cell) or could_be_age(cell) for cell in cells):
            continue
        columns = [column for column in columns if not _holds_text(grid, column, below)]
        # A heading such as "Year (at 1 July)" is not an age.
        columns = [c for c in columns if grid.role(c) in ("", *FIGURES)]
        columns = [c for c in columns if not _DATED.search(cell_text(cells[c]))]
        if not are_ages(list(dict.fromkeys(cells[column] for column in columns))):
            continue
        # A row of data, such as 0, 40, 45 for the boys and girls under five, has more ages beneath it.
        if not short and _rank_as_ages(grid, columns[0], rows):
            return None
        if short:
            grid = replace(grid, codes=grid.codes.copy())
            grid.codes[row] = np.roll(grid.codes[row], 1)
        return grid, row, columns
    return None
