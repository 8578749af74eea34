"""Find a table by age in a sheet: a block of numbers, with ages and other labels beside or above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from models.language import Message
from services.reading.cells import words
from services.reading.cells.ages import NO_LIMIT, is_counting, read_ages, split_label
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.periods import is_period
from services.reading.cells.words import Cell, cell_text, label_matches
from services.reading.formats.grid import Grid, Indices, build_grid, count_distinct, drop_rows
from services.reading.mapping import FIGURES, ROLES
from services.reading.tables.age_axes import (
    AgeAxis,
    column_codes,
    could_be_age,
    find_age_columns,
    find_age_row,
    is_heading,
)
from services.reading.tables.headings import (
    drop_comments,
    fill_right,
    holds_figures,
    is_comment,
    is_index_column,
    row_mask,
    unique_headings,
)
from services.reading.tables.table import COLUMN, LabelColumn

_HEADING_ROWS = 4
_OPENING = re.compile(r"[\[(]\d+")
_SECOND_CODE = re.compile(r"[A-Za-z][_. ]?0509")
_FIRST_CELLS = 20_000
_PACKED_AGES = re.compile(r"(?<!\d)(\d)([05])\1([49])(?!\d)")
# A column repeats the ages if this share of its cells does.
_AGREEING = 0.9
# A column of values has at least this many distinct numbers for each series.
_VARYING = 1.3
_LONGEST_LONE_AGE, _MOST_AGES = 8, 1000


@dataclass(frozen=True)
class AgeTable:
    """A block of numbers by age in a grid.

    Attributes:
        rows: The grid's rows that hold the numbers.
        columns: The grid's columns that hold the numbers.
        ages: One axis of ages for a population, or two for a matrix.
        down: The other labels of each row, such as a place, a sex or a year.
        across: The other labels of each column.
        title: The text above the numbers.
        header: The row of headings, or -1.
        age_columns: The grid's columns that hold ages.
    """

    grid: Grid
    rows: Indices
    columns: Indices
    ages: Sequence[AgeAxis]
    down: Sequence[LabelColumn]
    across: Sequence[LabelColumn]
    title: str
    header: int = -1
    age_columns: Sequence[int] = ()


def _split_first_column(grid: Grid) -> Grid:
    """Return the grid with a first column such as Eurostat's "unit,sex,age,geo" split at its commas."""
    commas = {cell_text(cell).count(",") for cell in grid.column(0, grid.filled_rows()[:20])}
    if grid.width < 2 or len(commas) > 1 or min(commas) < 2:
        return grid
    rows = map(grid.row, range(len(grid.codes)))
    return build_grid(grid.name, ([*cell_text(row[0]).split(","), *row[1:]] for row in rows), grid.separator)


def _rejoin_intervals(grid: Grid) -> Grid:
    """Return the grid with labels such as [0,5) joined again, if they were split at their comma."""
    cells = grid.sample(range(grid.width), grid.filled_rows()[:20], 2000)
    if grid.separator != "comma" or not any(_OPENING.fullmatch(cell_text(cell)) for cell in cells):
        return grid

    def joined(row: int) -> list[Cell]:
        whole: list[Cell] = []
        for cell in grid.row(row)[: grid.widths[row]]:
            whole.append(f"{whole.pop()},{cell}" if whole and _OPENING.fullmatch(str(whole[-1])) else cell)
        return whole

    return build_grid(grid.name, map(joined, range(len(grid.codes))), grid.separator)


def repair_ages(grid: Grid) -> Grid:
    """Return the grid with each age as a label of its own, and codes such as age_0509 as ranges."""
    grid = _rejoin_intervals(_split_first_column(grid))
    first = list(islice(grid.cells, _FIRST_CELLS))
    code = next((cell for cell in first if isinstance(cell, str) and _SECOND_CODE.search(cell)), "")
    if not (start := code.partition("0509")[0]) or code.replace("0509", "0004") not in first:
        return grid

    def repaired(cell: Cell) -> Cell:
        is_code = isinstance(cell, str) and cell.startswith(start)
        return _PACKED_AGES.sub(r"\1\2-\1\3", str(cell)) if is_code else cell

    return replace(grid, cells=list(map(repaired, grid.cells)))


def _rows_with(grid: Grid, rows: Indices, columns: Sequence[int], least: int) -> Indices:
    """Return the rows that have at least `least` numbers or marks for missing values in the columns."""
    cells, index = grid.distinct_of(grid.block(rows, columns[:40]))
    is_value = np.array([cell != "" and (is_number(cell) or is_missing(cell)) for cell in cells], dtype=bool)
    return rows[is_value[index].sum(axis=1) >= least]


def _rows_by_age(grid: Grid, rows: Indices, column: int) -> Indices:
    """Return the rows of a table whose ages are in `column`, with any totals among or beside them."""
    with_age = rows[row_mask(grid, column, rows, could_be_age)]
    label, cells = split_label(grid.at(with_age[0], column)), grid.row(with_age[0])
    # "Var1" and "Age on 1 January" are headings.
    if label and len(label.numbers) == 1 and with_age[0] == rows[0] and all(map(is_heading, cells)):
        with_age = with_age[1:]
    without_age = drop_rows(rows, with_age)
    with_value = _rows_with(grid, without_age, [other for other in range(grid.width) if other != column], 1)
    above = [
        row for row in with_value[with_value < with_age[0]][-3:] if not all(map(is_heading, grid.row(row)))
    ]
    # An age without a figure is a row of the table too, but a footnote is not.
    lone = drop_rows(np.arange(with_age[0], min(with_age[-1] + 2, len(grid.codes))), rows)
    lone = lone[row_mask(grid, column, lone, could_be_age)]
    lone = lone[row_mask(grid, column, lone, lambda cell: len(cell_text(cell)) <= _LONGEST_LONE_AGE)]
    return np.sort(
        np.concatenate([np.array(above, dtype=np.intp), with_age, lone, with_value[with_value > with_age[0]]])
    )


def _unlabelled_rows(grid: Grid, rows: Indices) -> Indices:
    """Return the rows of a block of numbers that has no ages, without a row that numbers its columns."""
    body = _rows_with(grid, rows, range(grid.width), 2)
    top = [cell for cell in grid.row(body[0]) if cell != ""] if len(body) else []
    return body[1:] if all(map(split_label, top)) and is_counting(top) and len(body) > len(top) else body


def _repeats_ages(grid: Grid, column: int, rows: Indices, axis: AgeAxis) -> bool:
    """Return whether a column only gives each group's first age, last age or width."""
    groups = [axis.groups[i] for i in axis.index[:200]]
    matches = [
        cell_text(cell) in map(str, (group.low, group.high - 1, group.high, group.high - group.low))
        for cell, group in zip(grid.column(column, rows[:200]), groups, strict=True)
        if group and group.high < NO_LIMIT
    ]
    return len(matches) > 1 and sum(matches) > _AGREEING * len(matches)


def _value_columns(
    grid: Grid, rows: Indices, age_columns: Sequence[int], ages: Sequence[AgeAxis]
) -> list[int]:
    """Return the columns of values in a table that has no ages across the top.

    A number that is the same at every age is a label, such as a year or a place's code.

    Args:
        sides: The columns that hold the ages.
    """
    numeric = [c for c in range(grid.width) if c not in age_columns and holds_figures(grid, c, "", rows)]
    corner = cell_text(grid.at(rows[0] - 1, 0)) if rows[0] else ""
    if numeric[:1] == [0] and len(numeric) > 1 and is_index_column(grid, corner, rows):
        numeric = numeric[1:]
    if not ages:
        return numeric
    numeric = [c for c in numeric if not any(_repeats_ages(grid, c, rows, axis) for axis in ages)]
    rows = rows[ages[0].lows < NO_LIMIT]
    series = len(rows) / np.prod([count_distinct(axis.index[axis.lows < NO_LIMIT]) for axis in ages])
    varying = [c for c in numeric if count_distinct(column_codes(grid, c, rows)) > max(_VARYING * series, 1)]
    undated = [c for c in numeric if c in varying or not is_period(grid.at(rows[0], c))]
    if not varying:
        return (undated or numeric)[-1:]
    # A matrix may have a column of nothing but 0.
    return [c for c in undated if varying[0] <= c <= varying[-1] or _all_zero(grid, c, rows)]


def _all_zero(grid: Grid, column: int, rows: Indices) -> bool:
    return not any(cell_text(cell).strip("0.,") for cell in grid.sample([column], rows, 200))


def _heading_rows(grid: Grid, first: int, columns: Sequence[int]) -> list[int]:
    """Return the rows of headings over the columns, upwards from the row `first`."""
    rows: list[int] = []
    for row in range(first - 1, max(first - 12, -1), -1):
        cells = [cell for column in columns if (cell := grid.at(row, column)) != ""]
        spanning = np.count_nonzero(grid.codes[row]) > 1 or not grid.codes[row, 0]
        if cells and spanning and all(map(is_heading, cells)) and not is_comment(grid.row(row)):
            rows.append(row)
        elif rows:
            break
    return rows[:_HEADING_ROWS]


def _column_headings(grid: Grid, rows: Sequence[int]) -> list[str]:
    """Return a heading for each of the grid's columns: its first text on the given rows, or its letter."""
    texts = zip(*map(grid.texts, [*rows, -1]), strict=True)
    return unique_headings(grid, [next(filter(None, column), "") for column in texts])


def _labels_across(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> list[LabelColumn]:
    """Return each row of headings as labels of the columns, with merged cells repeated."""
    labels: list[LabelColumn] = []
    for row in rows:
        texts, name = (
            fill_right(grid.row(row)),
            Message("Heading in row {row}", row=grid.number(row)) if labels else COLUMN,
        )
        labels.append(LabelColumn.of(name, [texts[column] for column in columns], np.arange(len(columns))))
    return labels


def _text_of(grid: Grid, rows: range) -> str:
    return " ".join(cell_text(cell) for row in rows for cell in grid.row(row)[:20] if cell != "")


def find_age_table(grid: Grid, axes: int) -> AgeTable | None:
    """Return the sheet's table, or None if it has no block of numbers.

    Args:
        axes: The most axes of ages to look for: 1 for a population, or 2 for a matrix.
    """
    grid = repair_ages(grid)
    rows = drop_comments(grid, grid.filled_rows(least=2))
    given, top = grid.user_columns("age")[-axes:], grid.user_header
    header: int | None = None
    columns: list[int] = []
    if age_row := len(given) < axes and find_age_row(grid, rows[rows >= (top or 0)]):
        grid, header, columns = age_row
        repeated = (grid.block(rows, columns) == grid.codes[header, columns]).all(axis=1)
        rows = rows[(rows > header) & ~repeated]
    rows = rows if top is None else rows[rows > top]
    given = [c for c in given if sum(map(bool, read_ages(grid.distinct(c, rows)[0][:_MOST_AGES]))) > 1]
    guessed = find_age_columns(grid, rows, [*columns, *grid.user_columns(*ROLES)])
    if sides := sorted([*given, *guessed][: axes - bool(age_row)]):
        rows = _rows_by_age(grid, rows, sides[0])
    else:
        rows = _rows_with(grid, rows, columns, 1) if age_row else _unlabelled_rows(grid, rows)
    ages = [AgeAxis.of("", grid.column(column, rows), across=False) for column in sides]
    columns = columns or sorted(grid.user_columns(*FIGURES)) * (len(sides) == axes)
    if not len(rows) or not (columns := columns or _value_columns(grid, rows, sides, ages)):
        return None
    header_rows = _heading_rows(grid, rows[0] if header is None else header, columns)
    headings = _column_headings(grid, header_rows if header is None else [header, *header_rows])
    ages = [replace(axis, heading=headings[column]) for axis, column in zip(ages, sides, strict=True)]
    across = _labels_across(grid, header_rows, columns)
    if header is not None:
        above = _text_of(grid, range(max(header - 1, 0), header))
        ages.append(AgeAxis.of(above, [grid.at(header, column) for column in columns], across=True))
    elif not header_rows:
        across = [LabelColumn.of(COLUMN, [headings[column] for column in columns], np.arange(len(columns)))]
    down = [
        LabelColumn.from_grid(grid, c, rows, headings[c])
        for c in sorted(set(range(grid.width)) - {*sides, *columns})
        if not (label_matches(words.TOTAL, headings[c]) and holds_figures(grid, c, "", rows))
    ]
    title = _text_of(grid, range(min(rows[0], 30)))
    top = next(row for row in (top, header, *header_rows, -1) if row is not None)
    return AgeTable(grid, rows, np.array(columns, dtype=np.intp), ages, down, across, title, top, sides)
