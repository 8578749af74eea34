"""What long and wide tables have in common: headings, subheadings, and columns of numbers."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices
from services.reading.mapping import FIGURES
from services.reading.questions import format_list, quote
from services.reading.tables.table import LabelColumn

# A table's headings are looked for in this many rows, not counting empty ones.
HEAD_ROWS = 300
# What precedes the letter in the English name of a column that has no heading.
LETTERED_COLUMN = "Column "


def is_comment(row: Sequence[Cell]) -> bool:
    """Return whether a row is a # comment or a Markdown code fence."""
    return cell_text(row[0]).startswith(("#", "```"))


def fill_right(row: Sequence[Cell]) -> list[str]:
    """Return a row of merged headings with each repeated over the empty cells to its right."""
    texts = [""]
    for cell in row:
        texts.append(cell_text(cell) or texts[-1])
    return texts[1:]


def lettered(grid: Grid, column: int) -> str:
    """Return the name of a column that has no heading."""
    return Message("Column {column}", column=grid.letter(column))


def unique_headings(grid: Grid, headings: Sequence[str]) -> list[str]:
    """Return the headings made distinct: a missing or repeated one gets its column's letter."""
    counts, unique = Counter(map(normalise_label, headings)), []
    for column, text in enumerate(headings):
        if not text:
            text = lettered(grid, column)
        elif counts[normalise_label(text)] > 1:
            text = Message("{heading} (column {column})", heading=text, column=grid.letter(column))
        unique.append(text)
    return unique


def title_above(grid: Grid, row: int) -> str:
    """Return the text of the first row above `row` that is not empty, as the table's title."""
    first = next((cells for cells in map(grid.row, range(row)) if any(cells)), [])
    return " ".join(cell_text(cell) for cell in first if cell != "")[:300]


def describe_first_row(grid: Grid) -> str:
    """Return a sentence that quotes the first row, for the end of a message that no table was found."""
    cells = (quote(cell) for cell in grid.row(grid.filled_rows()[0]) if cell != "")
    return Message("The first row reads {cells}.", cells=format_list(cells))


def row_mask(grid: Grid, column: int, rows: Indices, test: Callable[[Cell], bool]) -> NDArray[np.bool_]:
    """Return a mask of the rows whose cell in `column` passes `test`, testing each distinct cell once."""
    cells, index = grid.distinct(column, rows)
    return np.fromiter(map(test, cells), np.bool_, len(cells))[index]


def drop_comments(grid: Grid, rows: Indices) -> Indices:
    """Return the rows that are not comments. A missing value such as #N/A does not start a comment."""
    return rows[~row_mask(grid, 0, rows, lambda cell: is_comment([cell]) and not is_missing(cell))]


def holds_numbers(grid: Grid, columns: Sequence[int], rows: Indices) -> bool:
    """Return whether at least half of a sample of the block's cells are numbers, not counting gaps."""
    cells = grid.sample(columns, rows, 200)
    numbers = sum(is_number(cell) or is_number(cell_text(cell).lstrip("<>≤≥=~ ")) for cell in cells)
    return numbers > 0 and 2 * numbers >= sum(not is_missing(cell) for cell in cells)


def is_label_heading(heading: str) -> bool:
    """Return whether numbers under this heading are names, such as a district's code or a dose's number."""
    if words.matches_any(heading, words.SHARE, words.CASES):
        return False
    is_name = any(pattern.fullmatch(normalise_label(heading)) for pattern in (words.IDENTITY, words.REMARK))
    return is_name or label_matches(words.CODE, heading)


def holds_figures(grid: Grid, column: int, heading: str, rows: Indices) -> bool:
    """Return whether a column holds numbers to be read: by its role, or by its heading and cells."""
    if role := grid.role(column):
        return role in FIGURES
    return not is_label_heading(heading) and holds_numbers(grid, [column], rows)


def is_index_column(grid: Grid, heading: str, rows: Indices) -> bool:
    """Return whether the first column only counts the rows, as in the files that pandas and R write."""
    first = [cell_text(cell) for cell in grid.column(0, rows[:5])]
    counting = any(first == [str(start + row) for row in range(len(first))] for start in (0, 1))
    unnamed = normalise_label(heading) in ("", "no", "index", "row", "unnamed 0")
    return counting and unnamed and not grid.role(0)


def section_labels(
    grid: Grid, header: int, rows: Indices, is_subheading: Callable[[Cell], bool]
) -> LabelColumn | None:
    """Return the subheading above each row of data as a label, or None if there are none.

    A subheading is a row that holds one text alone.
    """
    alone = np.flatnonzero(np.count_nonzero(grid.codes[: rows[-1]], axis=1) == 1)
    texts = {row: grid.cells[grid.codes[row].max()] for row in alone.tolist()}
    starts = [row for row, text in texts.items() if is_subheading(text) and not is_comment([text])]
    if not starts or starts[-1] < header:
        return None
    names = ["", *(texts[row] for row in starts)]
    return LabelColumn.of(Message("Section"), names, np.searchsorted(starts, rows, "right"))
