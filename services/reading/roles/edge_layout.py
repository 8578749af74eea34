"""Where an edge list's rows begin, and which columns hold the two people and the weight."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from services.reading.cells import words
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices, count_distinct
from services.reading.mapping import BY_CELLS, UNUSED
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.choices import pick_sheet
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.edge_columns import (
    WEIGHT,
    guess_people,
    holds_spans,
    is_clock,
    read_times,
    refuse_matrix,
)
from services.reading.roles.terms import sheets_named
from services.reading.tables.headings import (
    holds_figures,
    holds_numbers,
    is_index_column,
    row_mask,
    unique_headings,
)

_PERSON = r"(?:node|person|vertex|id|individual|participant|user|actor|name|pid|agent)"
_FIRST = re.compile(
    rf"(?:source|src|from|ego|origin|sender|case|index|infector|tail)(?: ?{_PERSON})*"
    rf"|{_PERSON}+ ?[1aiu]|[iu]|v1"
)
_SECOND = re.compile(
    rf"(?:target|dst|dest|destination|to|alter|receiver|contact|infectee|head)(?: ?{_PERSON})*"
    rf"|{_PERSON}+ ?[2bjv]|[jv]|v2"
)
_DURATION = "(duration)"
_HEAD_ROWS = 30
_TWO_A_ROW = 'No row has two cells. An edge list names two people a row, such as "Ann, Bob".'
# Whole numbers above this are timestamps, in whatever order.
_TIMESTAMP = 1e8


@dataclass(frozen=True)
class EdgeTable:
    """The place of an edge list in a grid.

    `rows` hold the contacts, `ends` are the columns of the two people, and `weight` is the column of weights,
    if any. `fields` is how many cells a row may have. In a sensor's log, a row lasts one step of the `clock`
    column, and that takes the place of a weight.
    """

    grid: Grid
    rows: Indices
    headings: Sequence[str]
    ends: tuple[int, int]
    weight: int | None
    fields: int
    clock: int | None = None


def _is_comment(cell: Cell) -> bool:
    """Return whether a cell begins a comment, whose mark stands alone or before a word, unlike in #12."""
    return isinstance(cell, str) and cell.startswith(("#", "%", "```")) and not cell[1:2].isdecimal()


def _pick_grid(grids: Sequence[Grid], interview: ImportQuestions, sheet: str | None) -> Grid:
    names = sheets_named(sheet, [grid.name for grid in grids])
    named = {grid.name: grid for grid in grids if grid.name in names}
    likely = [name for name, grid in named.items() if _named_header(grid, grid.filled_rows()) is not None]
    likely = likely or [name for name, grid in named.items() if grid.width > 1]
    sheets = {name: Option(name, grid, grid.pointed("person", "contact")) for name, grid in named.items()}
    return named[pick_sheet(sheets, likely, interview)]


def _named_ends(row: Sequence[Cell]) -> tuple[int, int] | None:
    found = [
        [c for c, cell in enumerate(row) if pattern.fullmatch(normalise_label(cell))]
        for pattern in (_FIRST, _SECOND)
    ]
    return (found[0][0], found[1][0]) if all(found) else None


def _recurs(grid: Grid, row: int, columns: Sequence[int], rows: Indices) -> bool:
    """Return whether one of a row's labels is also on a later row, as a person's is and a heading is not."""
    labels = {grid.at(row, column) for column in columns}
    return any(row_mask(grid, column, rows[rows > row], labels.__contains__).any() for column in columns)


def _named_header(grid: Grid, rows: Indices) -> int | None:
    for row in rows[:_HEAD_ROWS].tolist():
        if ends := _named_ends(grid.row(row)):
            # People may be called "person 1" or "i".
            once = any(
                len(normalise_label(grid.at(row, c))) == 1 or normalise_label(grid.at(row, c))[-1] in "12ab"
                for c in ends
            )
            return None if once and (row != rows[0] or _recurs(grid, row, ends, rows)) else row
    return None


def _looks_like_headings(grid: Grid, rows: Indices, columns: Sequence[int]) -> bool:
    first = grid.row(rows[0])
    if len(rows) < 2 or all(is_number(first[column]) for column in columns[:2]):
        return False
    if _recurs(grid, rows[0], columns[:2], rows):
        return False
    if any(not is_number(first[column]) and holds_numbers(grid, [column], rows[1:]) for column in columns):
        return True
    labels = grid.sample(columns[:2], rows[1:200], 400)
    return len(labels) >= 2 * len(set(labels))


def _header(grid: Grid, rows: Indices, interview: ImportQuestions) -> tuple[int | None, Indices]:
    """Return the row of headings, if any, and the rows of contacts. Titles are left out, with a note."""
    if (header := grid.pointed_header) is not None or (header := _named_header(grid, rows)) is not None:
        return header if header >= 0 else None, rows[rows > header]
    filled = np.count_nonzero(grid.codes[rows[:1000]], axis=1)
    usual = np.bincount(filled[filled > 1], minlength=3).argmax()
    if usual < 2:
        raise ReadError(_TWO_A_ROW)
    # Headings fill more cells than rows with gaps do, but only a title with commas has more fields.
    fields = grid.widths[rows[:1000]]
    if start := int(np.argmax((filled >= usual) & (fields <= fields[filled == usual].max()))):
        first = grid.row(rows[0])
        columns = np.flatnonzero(grid.codes[rows[start]]).tolist()
        if _recurs(grid, rows[0], [c for c in columns[:2] if first[c] != ""] or columns, rows) or is_number(
            first[0]
        ):
            return None, rows
        interview.note(f"Left out as a title: row {format_list(map(grid.number, rows[:start]))}.")
    rows = rows[start:]
    columns = np.flatnonzero(grid.codes[rows[0]]).tolist()
    cells = format_list((quote(grid.at(rows[0], column)) for column in columns), 3)
    guess = "headings" if _looks_like_headings(grid, rows, columns) else "contact"
    options = {"headings": "Headings", "contact": "A contact"}
    if interview.ask("header", f"Row {grid.number(rows[0])} ({cells}) is", options, guess) == "contact":
        return None, rows
    return rows[0], rows[1:]


def _is_arrow_column(grid: Grid, column: int, rows: Indices) -> bool:
    """Return whether a column is only the arrow or dash of "Ann -> Bob"."""
    return set(grid.sample([column], rows, 20)) in ({"-"}, {"--"}, {"->"}, {"<->"}, {"→"}, {"↔"})


def _pick_ends(
    grid: Grid, header: int | None, rows: Indices, names: Mapping[str, int], interview: ImportQuestions
) -> tuple[int, int]:
    """Return the two columns of people, asking unless their headings or their labels show which they are."""
    if len(names) < 2:
        raise ReadError(_TWO_A_ROW)
    headings = {column: name for name, column in names.items()}
    named = [headings.get(end, "") for end in (header is not None and _named_ends(grid.row(header))) or ()]
    guess: Sequence[str] | None
    # "From" and "to" head times and ranges of age as well.
    if named and all(name and not holds_spans(grid, names[name], rows) for name in named):
        guess, doubt = named, ""
    else:
        counted = header is not None and len(names) > 2 and is_index_column(grid, headings.get(0, "-"), rows)
        able = {name: column for name, column in names.items() if column or not counted}
        guess, doubt = guess_people(grid, rows, able, header is not None)
    wordy = len(names) == 4 and all(cell == "" or str(cell).isalpha() for cell in grid.row(rows[0]))
    if grid.separator == "space" and header is None and wordy:
        interview.note("If names have spaces in them, put a comma or a tab between the two people.")
        guess = list(names)
    options = {name: Option(name, grid, [column]) for name, column in names.items()}
    question = (
        f"{doubt} A network needs both people of each contact; if the file does not name them, use a "
        "generated network instead. Which column names one person?"
    )
    free = [name for name in guess or () if not options[name].role]
    choice = ColumnChoice("first", "person", "Column of one person", question.strip(), reason=BY_CELLS)
    first = choice.settle(options, free[:1], interview)
    rest = [name for name in (guess or names) if name != first]
    second = ColumnChoice("second", "contact", "Column of the other", reason=BY_CELLS).settle(
        options, rest, interview
    )
    if first == second:
        raise ReadError(f"Both people are read from {quote(first)}. Choose two different columns.")
    return names[first], names[second]


def _log_clock(grid: Grid, rows: Indices, names: Mapping[str, int], ends: tuple[int, int]) -> str | None:
    """Return the heading of a log's times. Durations have a fixed step too, but come after the people."""
    for name, column in names.items():
        if grid.role(column) == "time":
            return name
        if is_clock(grid, column, rows, name):
            times = read_times(grid, column, rows[:2000])
            pairs = grid.block(rows, ends).astype(np.intp) @ np.array([len(grid.cells), 1], dtype=np.intp)
            in_order = not (np.diff(times) < 0).any() or np.nanmin(times) > _TIMESTAMP
            if column < min(ends) or (in_order and count_distinct(pairs) < len(rows)):
                return name
    return None


def _pick_weight(
    grid: Grid,
    headed: bool,
    rows: Indices,
    names: Mapping[str, int],
    clock: str | None,
    interview: ImportQuestions,
) -> str:
    """Return the heading of the weights, or `_DURATION` for the time in contact by the `clock`, or "none"."""
    numeric = [name for name, column in names.items() if holds_figures(grid, column, "", rows)]
    if not numeric and not clock:
        return "none"
    others = [name for name in numeric if name != clock]
    likely = [name for name in others if label_matches(WEIGHT, name)]
    # What follows a log's times, such as a signal's strength or a ward's number, is seldom a weight.
    likely = likely or [name for name in others if not clock or names[name] < names[clock]]
    # Without headings, numbers before the people are a row's number.
    sure = len(likely) == 1 and (headed or names[likely[0]] > 1)
    options = {"none": Option("None")} | (
        {_DURATION: Option(f"Time in contact, by {clock}")} if clock else {}
    )
    options |= {name: Option(name, grid, [names[name]]) for name in numeric}
    guess = likely[0] if sure else _DURATION if clock else "none"
    return ColumnChoice("weight", "weight", "Column of weights", reason=BY_CELLS).settle(
        options, [guess], interview
    )


def find_edge_table(grids: Sequence[Grid], interview: ImportQuestions, sheet: str | None) -> EdgeTable:
    """Locate the edge list, on the named `sheet` if one is given, asking about whatever is in doubt."""
    grid = _pick_grid(grids, interview, sheet)
    rows = grid.filled_rows()
    # R heads an edge list V1, V2, but it heads a matrix so too.
    if not grid.pointed("person", "contact") and (
        _named_header(grid, rows) is None or "V4" in grid.row(rows[0])
    ):
        refuse_matrix(grid, rows)
    header, rows = _header(grid, rows[~row_mask(grid, 0, rows, _is_comment)], interview)
    if len(rows) and all(is_missing(cell) and not str(cell).isalpha() for cell in grid.row(rows[0])):
        rows = rows[1:]
    if len(rows) and label_matches(words.TOTAL, grid.at(rows[-1], 0)) and grid.at(rows[-1], 1) == "":
        interview.note(f"Left out as a total: row {grid.number(rows[-1])}.")
        rows = rows[:-1]
    if not len(rows):
        raise ReadError(
            "The file has headings but no contacts under them. Add a row for each pair of people."
        )
    if header is None:
        columns = np.flatnonzero((grid.codes[rows] > 0).mean(axis=0) >= 0.5).tolist()
        columns = columns if len(columns) > 1 else [0, 1]
    else:
        columns = np.flatnonzero(grid.codes[header]).tolist()
    columns = (
        [column for column in columns if not _is_arrow_column(grid, column, rows)]
        if len(columns) > 2
        else columns
    )
    headings = unique_headings(
        grid, [""] * grid.width if header is None else list(map(cell_text, grid.row(header)))
    )
    names = {
        headings[column]: column
        for column in sorted({*columns, *grid.pointed("person", "contact", "weight")})
    }
    grid.use_header(-1 if header is None else header)
    ends = _pick_ends(grid, header, rows, names, interview)
    rest = {name: column for name, column in names.items() if column not in ends}
    times = _log_clock(grid, rows, rest, ends)
    chosen = _pick_weight(grid, header is not None, rows, rest, times, interview)
    weight, clock = rest.get(chosen), rest[times] if times and chosen == _DURATION else None
    grid.assign([clock], "time", BY_CELLS)
    return EdgeTable(
        grid, rows, headings, ends, weight, max(*names.values(), *grid.pointed(UNUSED)) + 1, clock
    )
