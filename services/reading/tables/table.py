"""A table of series over time, as `layout` finds it in a grid."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from models.language import Message
from services.reading.cells.periods import MONTH_NUMBERS, is_span, parse_part, year_of
from services.reading.cells.words import Cell, cell_text, normalise_label
from services.reading.formats.grid import Grid, Indices

BLANK = Message("(blank)")
# The one measure of a wide table, which has no heading.
UNNAMED = Message("Value")
# The name for the headings that are directly above the numbers in a table by age.
COLUMN = Message("Column")


@dataclass(frozen=True)
class LabelColumn:
    """A column of labels, such as countries or vaccines, that may separate one series from another.

    Attributes:
        names: The distinct labels.
        of_row: The index in `names` for each of the table's rows.
        filled_down: Whether empty cells were given the label above them.
        column: Its column in the grid, or None for labels such as subheadings.
        role: The role that the user gave it, if any.
    """

    heading: str
    names: Sequence[str]
    of_row: Indices
    filled_down: bool = False
    column: int | None = None
    role: str = ""

    @property
    def key(self) -> str:
        """The key of the answer that chooses among its labels."""
        return "column" if (self.heading, self.column) == (COLUMN, None) else f"row:{self.heading}"

    @classmethod
    def of(cls, heading: str, cells: Sequence[Cell], index: Indices) -> "LabelColumn":
        """Build the column from distinct cells and each row's index. Spellings of one label are merged."""
        spellings: dict[str, tuple[int, str]] = {}
        merged = [
            spellings.setdefault(normalise_label(c), (len(spellings), cell_text(c) or BLANK))[0]
            for c in cells
        ]
        return cls(heading, [name for _, name in spellings.values()], np.array(merged, dtype=np.intp)[index])

    @classmethod
    def from_grid(cls, grid: Grid, column: int, rows: Indices, heading: str) -> "LabelColumn":
        """Build the column from some rows of one of the grid's columns."""
        return replace(cls.of(heading, *grid.distinct(column, rows)), column=column, role=grid.role(column))

    def among(self, rows: Indices) -> dict[str, int]:
        """Return the labels that occur on the given rows, each with its index in `names`."""
        return {self.names[index]: index for index in np.flatnonzero(np.bincount(self.of_row[rows])).tolist()}


@dataclass(frozen=True)
class TimeColumn:
    """A long table's column of years or dates.

    Attributes:
        parts: The columns beside it that give the week, month, quarter or day, by unit.
        yearly: Whether it gives only years.
        calendar: Whether it holds real dates. If not, it only counts steps, such as day 0, 1, 2.
        inferred: Whether the parts were guessed from their values, because no heading names them.
        doubtful: Whether the values of the parts fit more than one unit.
    """

    heading: str
    column: int
    parts: Mapping[str, int] = field(default_factory=dict)
    yearly: bool = False
    calendar: bool = True
    inferred: bool = False
    doubtful: bool = False

    @property
    def columns(self) -> list[int]:
        """All the grid's columns that make up the time."""
        return [self.column, *self.parts.values()]

    def cells(self, grid: Grid, rows: Indices) -> list[Cell]:
        """Return each row's time as one cell, joining any parts as in 2009-W49."""
        years = grid.column(self.column, rows)
        if not self.parts:
            return years
        keys = list(zip(years, *(grid.column(c, rows) for c in self.parts.values()), strict=True))
        distinct = list(dict.fromkeys(keys))
        season_start = self._season_start(grid) if any(is_span(key[0]) for key in distinct) else None
        joined = {key: self._joined(key, season_start) for key in distinct}
        return [joined[key] for key in keys]

    def _season_start(self, grid: Grid) -> int | None:
        """Return the first week or month of a season such as 2003-04, if the rows show the change of year."""
        rows = grid.filled_rows()[:5000]
        parts = map(parse_part, grid.column(next(iter(self.parts.values())), rows))
        pairs = dict.fromkeys(zip(grid.column(self.column, rows), parts, strict=True))
        starts = []
        for _, run in groupby((pair for pair in pairs if is_span(pair[0])), lambda pair: pair[0]):
            numbers = [part.number for _, part in run if part]
            steps = [b - a for a, b in pairwise(numbers)]
            jump = max(steps, key=abs, default=0)
            if len(steps) > 2 and sum(step * jump > 0 for step in steps) == 1:
                starts.append(numbers[0] if jump < 0 else numbers[-1])
        return min(starts, default=None)

    def _joined(self, cells: Sequence[Cell], season_start: int | None) -> str:
        """Return a year and its parts as the text of one period. If they are not valid, just join them."""
        year, parts = year_of(cells[0]), [part for cell in cells[1:] if (part := parse_part(cell))]
        if year is None or len(parts) < len(self.parts) or (is_span(cells[0]) and season_start is None):
            return " | ".join(map(cell_text, cells))
        first = parts[0]
        year += is_span(cells[0]) and first.number < (season_start or 0)
        if "day" in self.parts:
            return f"{year}-{first.number}-{parts[1].number}"
        if first.months > 1:
            names = {number: name for name, number in MONTH_NUMBERS.items()}
            return f"{names[first.number]}-{names[first.number + first.months - 1]} {year}"
        mark = {"week": "-W", "quarter": "-Q", "month": "M"}[next(iter(self.parts))]
        return f"{year}{mark}{first.number}"


@dataclass(frozen=True)
class Table:
    """A table of series over time.

    Attributes:
        name: The sheet's name, with the table's position if the sheet has several.
        rows: The grid's rows of data.
        label_columns: The columns of labels, by heading.
        measures: The columns of numbers, by heading. In a long table, each heading has one column.
        time_columns: The possible ways to date the rows of a long table.
        times: The period over each column of a wide table.
        section: The subheading above each row, if there are subheadings.
        fields: The number of headings in delimited text, or else 0.
        notes: Notes for the user, to be shown if this table is read.
        header: The row of headings, or -1.
    """

    name: str
    grid: Grid
    rows: Indices
    label_columns: Mapping[str, int]
    measures: Mapping[str, Sequence[int]]
    time_columns: Sequence[TimeColumn] = ()
    times: Mapping[int, Cell] = field(default_factory=dict)
    section: LabelColumn | None = None
    title: str = ""
    fields: int = 0
    notes: Sequence[str] = ()
    header: int = -1

    def labels(self, heading: str, column: int) -> LabelColumn:
        """Return one of the grid's columns as labels of the table's rows."""
        return LabelColumn.from_grid(self.grid, column, self.rows, heading)

    def nearby(self) -> list[Cell]:
        """Return a sample of the table's numbers, to show which decimal mark it uses."""
        return self.grid.sample([c for columns in self.measures.values() for c in columns], self.rows, 3000)


def forward_fill(values: Indices, present: NDArray[np.bool_]) -> Indices:
    """Replace each value that is not `present` with the last one above it that is."""
    return values[np.maximum.accumulate(np.where(present, np.arange(len(values)), 0))]
