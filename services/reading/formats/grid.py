"""A sheet's cells, stored compactly: a number for each cell, and each repeated text once."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from services.reading import limits
from services.reading.cells.words import Cell, cell_text, clean_text
from services.reading.mapping import CHOSEN, FIGURES, Assignment, SheetMapping

Indices = NDArray[np.intp]
# Where nearly every cell differs, remembering them all would only cost memory. The first are never forgotten,
# so that ages and years keep one code each.
_REMEMBERED, _NEVER_FORGOTTEN = 170_000, 20_000


@dataclass(frozen=True)
class Grid:
    """A sheet's cells, in which `cells[codes[row, column]]` is one cell.

    Code 0 is the empty cell, and equal cells may have several codes. `top` and `left` place the grid in its
    sheet.

    A workbook's numbers are floats, and all else is text. Delimited text has its `separator`, and in
    `widths` the number of fields on each row. All parts of a sheet share one `mapping`.
    """

    name: str
    cells: Sequence[Cell]
    codes: NDArray[np.int32]
    widths: NDArray[np.int32]
    separator: str = ""
    top: int = 0
    left: int = 0
    mapping: SheetMapping = field(default_factory=SheetMapping, compare=False)

    @property
    def width(self) -> int:
        """The number of columns."""
        return self.codes.shape[1]

    def at(self, row: int, column: int) -> Cell:
        """Return one cell."""
        return self.cells[self.codes[row, column]]

    def row(self, row: int) -> list[Cell]:
        """Return the cells of one row."""
        return [self.cells[code] for code in self.codes[row].tolist()]

    def column(self, column: int, rows: Indices) -> list[Cell]:
        """Return one column's cells on the given rows."""
        codes = self.codes[rows, column].tolist()
        cells = {code: self.cells[code] for code in set(codes)}
        return [cells[code] for code in codes]

    def block(self, rows: Indices, columns: Sequence[int]) -> NDArray[np.int32]:
        """Return the codes of the given rows and columns."""
        return self.codes[np.ix_(rows, np.asarray(columns, dtype=np.intp))]

    def distinct(self, column: int, rows: Indices) -> tuple[list[Cell], Indices]:
        """Return a column's cells with few repeats, and the index among them of each row's cell."""
        return self.distinct_of(self.codes[rows, column])

    def distinct_of(self, codes: NDArray[np.int32]) -> tuple[list[Cell], Indices]:
        """Return the cells that `codes` refer to, in the file's order, and each code's index among them.

        Where there are many codes, marking them off beats sorting.
        """
        if codes.size < len(self.cells) / 8:
            present, index = np.unique(codes, return_inverse=True)
        else:
            marked = np.zeros(len(self.cells), dtype=np.bool_)
            marked[codes] = True
            present, index = np.flatnonzero(marked).astype(np.int32), (np.cumsum(marked) - 1)[codes]
        return [self.cells[code] for code in present.tolist()], index.reshape(codes.shape)

    def sample(self, columns: Sequence[int], rows: Indices, most: int) -> list[Cell]:
        """Return at most `most` cells that are not empty, spread evenly over a block."""
        codes = self.block(rows, columns)
        codes = codes[codes > 0]
        return [self.cells[code] for code in codes[:: 1 + len(codes) // most].tolist()]

    def filled_rows(self) -> Indices:
        """Return the indices of the rows that are not empty."""
        return np.flatnonzero(self.codes.any(axis=1))

    def number(self, row: int) -> int:
        """Return a row's number as the user's spreadsheet shows it."""
        return self.top + int(row) + 1

    def letter(self, column: int) -> str:
        """Return a column's letter as the user's spreadsheet shows it."""
        letters, rest = "", self.left + column + 1
        while rest:
            rest, digit = divmod(rest - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return letters

    def corner(self, rows: int, columns: int) -> tuple[list[str], list[list[str]]]:
        """Return the top left cells as headings and rows of text, with column letters and row numbers."""
        letters = [self.letter(column) for column in range(min(columns, self.width))]
        texts = {
            self.number(row): map(cell_text, self.row(row)[:columns]) for row in self.filled_rows()[:rows]
        }
        return ["Row", *letters], [[str(row), *(text[:40] for text in cells)] for row, cells in texts.items()]

    def between(self, start: int, stop: int | None = None) -> "Grid":
        """Return the grid of the rows from `start` up to `stop`."""
        return replace(
            self, codes=self.codes[start:stop], widths=self.widths[start:stop], top=self.top + start
        )

    def beside(self, start: int, stop: int | None = None) -> "Grid":
        """Return the grid of the columns from `start` up to `stop`."""
        return replace(self, codes=self.codes[:, start:stop], left=self.left + start)

    @property
    def pointed_header(self) -> int | None:
        """The row of headings that the analyst chose, which is -1 for none; None if there is no choice."""
        row = self.mapping.pointed_header
        return None if row is None or row < self.top - 1 else row - self.top

    def pointed(self, *roles: str) -> list[int]:
        """Return the columns that the analyst gave one of these roles, the latest last."""
        columns = (column - self.left for column, role in self.mapping.pointed.items() if role in roles)
        return [column for column in columns if 0 <= column < self.width]

    def role(self, *columns: int) -> str:
        """Return the role that the analyst last gave to one of these columns, or an empty string."""
        return next(
            (role for c, role in reversed(self.mapping.pointed.items()) if c - self.left in columns), ""
        )

    def assign(self, columns: Iterable[int | None], role: str, reason: str) -> None:
        """Enter columns in the mapping. One that holds several series, row by row, holds plain values.

        None is passed over: it is the column of labels that have none, such as subheadings.
        """
        for column in columns:
            if column is None:
                continue
            earlier = self.mapping.assigned.get(self.left + column)
            shared = earlier and earlier.role != role and {earlier.role, role} <= FIGURES.keys()
            why = CHOSEN if self.role(column) else reason
            self.mapping.assigned[self.left + column] = Assignment("value" if shared else role, why)

    def use_header(self, header: int) -> None:
        """Record the row of headings, or -1 for none. Its numbers, such as years, count as used."""
        self.mapping.header = self.top + int(header) if header >= 0 else -1
        self.mapping.rows.append(np.array([self.mapping.header]))

    def use_rows(self, rows: Indices) -> None:
        """Record rows whose numbers were read."""
        self.mapping.rows.append(self.top + rows)

    def fields_in(self, header: int) -> int:
        """Return the number of fields in a row of headings; 0 if there is none, or this is a workbook."""
        return int(self.widths[header]) if header >= 0 and self.separator else 0


class _Codes(dict[Cell, int]):
    """Gives a cell its code, the same one for as long as it is remembered.

    If all cells are `text`, those that it forgets are packed into arrays, in a quarter of a list's memory.
    """

    def __init__(self, text: bool) -> None:
        self.text, self.count = text, 0
        self.cells: list[Cell] = [""]
        self.packed: list[NDArray[Any]] = []

    def __missing__(self, raw: Cell) -> int:
        if len(self) >= _REMEMBERED:
            self.forget()
        if (cell := clean_text(raw) if isinstance(raw, str) else raw) == "":
            return self.setdefault(raw, 0)
        self.cells.append(cell)
        self.count = self[raw] = code = self.count + 1
        return code

    def forget(self) -> None:
        kept = list(islice(self.items(), _NEVER_FORGOTTEN))
        self.clear()
        self.update(kept)
        if self.text:
            self.packed.append(np.array(self.cells, dtype=np.dtypes.StringDType()))
            self.cells = []

    def all_cells(self) -> Sequence[Cell]:
        if not self.packed:
            return self.cells
        self.forget()
        return cast(Sequence[Cell], np.concatenate(self.packed))


def build_grid(name: str, rows: Iterable[Sequence[Cell]], separator: str = "") -> Grid:
    """Build a grid from rows of cells, within the limits on its size.

    Rows are coded as they come, so that a long file never exists as one string for each cell.
    """
    codes, flat, widths, widest = _Codes(bool(separator)), array("i"), array("i"), 1
    for row in rows:
        widths.append(len(row))
        if len(row) > widest or len(widths) * widest > limits.MOST_CELLS:
            widest = max(widest, len(row))
            limits.check_shape(len(widths), widest)
        flat.extend(map(codes.__getitem__, row))
    cells, fields = codes.all_cells(), np.array(widths, dtype=np.int32)
    if len(flat) == len(fields) * widest:
        return Grid(name, cells, np.frombuffer(flat, np.int32).reshape(-1, widest), fields, separator)
    table = np.zeros((len(fields), widest), dtype=np.int32)
    table[np.arange(widest) < fields[:, None]] = flat
    return Grid(name, cells, table, fields, separator)


def count_distinct(values: Indices) -> int:
    """Count the distinct values by sorting, several times quicker here than `np.unique`'s hashing."""
    return int(np.count_nonzero(np.diff(np.sort(values)))) + (len(values) > 0)


def paired(first: Indices, second: Indices) -> Indices:
    """Return a number for each row, equal where the rows agree in both arrays."""
    return first * (int(second.max()) + 1) + second


def determines(first: Indices, second: Indices) -> bool:
    """Return whether rows that agree in `first` always agree in `second`, as a country settles its region."""
    return count_distinct(paired(first, second)) == count_distinct(first)


def drop_rows(rows: Indices, dropped: Sequence[int] | Indices) -> Indices:
    """Return `rows` without those in `dropped`."""
    return rows[~np.isin(rows, dropped)]
