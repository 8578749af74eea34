"""A sheet's cells, stored compactly: a number for each cell, and each repeated text once."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from models.language import Message
from services.reading import limits
from services.reading.cells.words import Cell, cell_text, clean_text
from services.reading.mapping import CHOSEN, FIGURES, Assignment, SheetMapping

Indices = NDArray[np.intp]
# If nearly every cell differs, remembering the code of each would only waste memory. The first cells are
# always remembered, so that each age and year keeps one code.
_REMEMBERED, _NEVER_FORGOTTEN = 170_000, 20_000


@dataclass(frozen=True)
class Grid:
    """A sheet's cells, or a part of them. One cell is `cells[codes[row, column]]`.

    Attributes:
        name: The name of the sheet.
        cells: The cells' values. A workbook's numbers are floats, and everything else is text.
        codes: The index in `cells` of each cell. 0 is the empty cell, and equal cells may have different
            codes.
        widths: The number of fields on each row.
        separator: The key in `SEPARATORS` for delimited text, or an empty string for a workbook.
        top: The sheet's row at which this grid starts, from 0.
        left: The sheet's column at which this grid starts, from 0.
        mapping: The roles of the columns. All parts of a sheet share one.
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

    def texts(self, row: int) -> list[str]:
        """Return one row as text. Row -1, which stands for "no headings", is all empty."""
        return list(map(cell_text, self.row(row))) if row >= 0 else [""] * self.width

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

        If there are many codes, a mask is faster than sorting.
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

    def filled_rows(self, least: int = 1) -> Indices:
        """Return the indices of the rows in which at least `least` cells are not empty."""
        filled = self.codes.any(axis=1) if least == 1 else np.count_nonzero(self.codes, axis=1) >= least
        return np.flatnonzero(filled)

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
        filled = self.filled_rows()[:rows]
        body = [[str(self.number(row)), *(text[:40] for text in self.texts(row)[:columns])] for row in filled]
        return [Message("Row"), *letters], body

    def between(self, start: int, stop: int | None = None) -> "Grid":
        """Return the grid of the rows from `start` up to `stop`."""
        rows = slice(start, stop)
        return replace(self, codes=self.codes[rows], widths=self.widths[rows], top=self.top + start)

    def beside(self, start: int, stop: int | None = None) -> "Grid":
        """Return the grid of the columns from `start` up to `stop`."""
        return replace(self, codes=self.codes[:, start:stop], left=self.left + start)

    @property
    def user_header(self) -> int | None:
        """The row of headings that the user chose: -1 for no headings, or None if the user did not choose."""
        row = self.mapping.user_header
        return None if row is None or row < self.top - 1 else row - self.top

    def user_columns(self, *roles: str) -> list[int]:
        """Return the columns to which the user gave one of these roles, with the most recent last."""
        columns = (column - self.left for column, role in self.mapping.user_roles.items() if role in roles)
        return [column for column in columns if 0 <= column < self.width]

    def role(self, *columns: int) -> str:
        """Return the role that the user last gave to one of these columns, or an empty string."""
        roles = reversed(self.mapping.user_roles.items())
        return next((role for column, role in roles if column - self.left in columns), "")

    def assign(self, columns: Iterable[int | None], role: str, reason: str) -> None:
        """Record the role of some columns. A column that holds several kinds of figure gets the role "value".

        Args:
            columns: The columns. None is skipped; it stands for labels without a column, such as subheadings.
            role: A key of `ROLES`.
            reason: The sentence that tells the user why, unless the user chose the role.
        """
        for column in columns:
            if column is None:
                continue
            earlier = self.mapping.assigned.get(self.left + column)
            shared = earlier and earlier.role != role and {earlier.role, role} <= FIGURES.keys()
            explanation = CHOSEN if self.role(column) else reason
            self.mapping.assigned[self.left + column] = Assignment("value" if shared else role, explanation)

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
    """Gives each cell a code, which stays the same for as long as the cell is remembered.

    If all cells are `text`, forgotten cells are packed into arrays, which take a quarter of a list's memory.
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
    """Count the distinct values by sorting, which is several times faster here than `np.unique`."""
    return int(np.count_nonzero(np.diff(np.sort(values)))) + (len(values) > 0)


def paired(first: Indices, second: Indices) -> Indices:
    """Return a number for each row, equal where the rows agree in both arrays."""
    return first * (int(second.max()) + 1) + second


def determines(first: Indices, second: Indices) -> bool:
    """Return whether rows that agree in `first` always agree in `second`, as with country and region."""
    return count_distinct(paired(first, second)) == count_distinct(first)


def drop_rows(rows: Indices, dropped: Sequence[int] | Indices) -> Indices:
    """Return `rows` without those in `dropped`."""
    return rows[~np.isin(rows, dropped)]
