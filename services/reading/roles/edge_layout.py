"""Where an edge list's rows begin, and which columns hold the two people and the weight."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.words import Cell, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices, count_distinct
from services.reading.mapping import BY_CELLS, UNUSED
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.choices import pick_sheet
from services.reading.roles.columns import NO_COLUMN, ColumnChoice, Option
from services.reading.roles.edge_columns import (
    WEIGHT,
    guess_people,
    holds_dates_or_ages,
    holds_times,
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
_TWO_A_ROW = Message('No row has two cells. Each row must name two people, such as "Ann, Bob".')
# Whole numbers above this are timestamps, in whatever order.
_TIMESTAMP = 1e8


@dataclass(frozen=True)
class EdgeTable:
    """Where an edge list is in a grid.

    Attributes:
        rows: The rows that hold the contacts.
        headings: The heading of each of the grid's columns.
        ends: The columns of the two people.
        weight: The column of weights, if any.
        fields: The most cells that a row may have.
        time_column: The column of times in a sensor's log, if any. Each row then lasts one time step, and
            that replaces the weight.
    """

    grid: Grid
    rows: Indices
    headings: Sequence[str]
    ends: tuple[int, int]
    weight: int | None
    fields: int
    time_column: int | None = None


def _is_comment(cell: Cell) -> bool:
    """Return whether a cell starts a comment. A label such as #12 does not."""
    return isinstance(cell, str) and cell.startswith(("#", "%", "```")) and not cell[1:2].isdecimal()


def _pick_grid(grids: Sequence[Grid], questions: ImportQuestions, sheet: str | None) -> Grid:
    names = sheets_named(sheet, [grid.name for grid in grids])
    named = {grid.name: grid for grid in grids if grid.name in names}
    likely = [name for name, grid in named.items() if _named_header(grid, grid.filled_rows()) is not None]
    likely = likely or [name for name, grid in named.items() if grid.width > 1]
    sheets = {
        name: Option(name, grid, grid.user_columns("person", "contact")) for name, grid in named.items()
    }
    return named[pick_sheet(sheets, likely, questions)]


def _named_ends(row: Sequence[Cell]) -> tuple[int, int] | None:
    labels = list(map(normalise_label, row))
    firsts, seconds = ([c for c, label in enumerate(labels) if p.fullmatch(label)] for p in (_FIRST, _SECOND))
    return (firsts[0], seconds[0]) if firsts and seconds else None


def _recurs(grid: Grid, row: int, columns: Sequence[int], rows: Indices) -> bool:
    """Return whether one of a row's labels is also on a later row. A person's may be, but not a heading."""
    labels = {grid.at(row, column) for column in columns}
    return any(row_mask(grid, column, rows[rows > row], labels.__contains__).any() for column in columns)


def _named_header(grid: Grid, rows: Indices) -> int | None:
    for row in rows[:_HEAD_ROWS].tolist():
        if ends := _named_ends(grid.row(row)):
            # People may be called "person 1" or "i".
            labels = [normalise_label(grid.at(row, column)) for column in ends]
            may_be_people = any(len(label) == 1 or label[-1] in "12ab" for label in labels)
            return None if may_be_people and (row != rows[0] or _recurs(grid, row, ends, rows)) else row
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


def _header(grid: Grid, rows: Indices, questions: ImportQuestions) -> tuple[int, Indices]:
    """Return the row of headings, or -1, and the rows of contacts. Titles are left out, with a note."""
    if (header := grid.user_header) is not None or (header := _named_header(grid, rows)) is not None:
        return header, rows[rows > header]
    filled = np.count_nonzero(grid.codes[rows[:1000]], axis=1)
    usual = np.bincount(filled[filled > 1], minlength=3).argmax()
    if usual < 2:
        raise ReadError(_TWO_A_ROW)
    # Headings fill more cells than rows with gaps do, but only a title with commas has more fields.
    fields = grid.widths[rows[:1000]]
    if start := int(np.argmax((filled >= usual) & (fields <= fields[filled == usual].max()))):
        first = grid.row(rows[0])
        columns = np.flatnonzero(grid.codes[rows[start]]).tolist()
        people = [column for column in columns[:2] if first[column] != ""] or columns
        if _recurs(grid, rows[0], people, rows) or is_number(first[0]):
            return -1, rows
        questions.note(
            Message(
                "These rows were left out as a title: {rows}.",
                rows=format_list(map(grid.number, rows[:start])),
            )
        )
    rows = rows[start:]
    columns = np.flatnonzero(grid.codes[rows[0]]).tolist()
    cells = format_list((quote(grid.at(rows[0], column)) for column in columns), 3)
    guess = "headings" if _looks_like_headings(grid, rows, columns) else "contact"
    options = {"headings": Message("Headings"), "contact": Message("A contact")}
    answer = questions.ask(
        "header",
        Message("What is row {row} ({cells})?", row=grid.number(rows[0]), cells=cells),
        options,
        guess,
    )
    return (-1, rows) if answer == "contact" else (rows[0], rows[1:])


def _is_arrow_column(grid: Grid, column: int, rows: Indices) -> bool:
    """Return whether a column is only the arrow or dash of "Ann -> Bob"."""
    return set(grid.sample([column], rows, 20)) in ({"-"}, {"--"}, {"->"}, {"<->"}, {"→"}, {"↔"})


def _pick_ends(
    grid: Grid, header: int, rows: Indices, names: Mapping[str, int], questions: ImportQuestions
) -> tuple[int, int]:
    """Return the two columns of people, asking unless their headings or their labels show which they are."""
    if len(names) < 2:
        raise ReadError(_TWO_A_ROW)
    headings = {column: name for name, column in names.items()}
    named = [headings.get(end, "") for end in _named_ends(grid.texts(header)) or ()]
    guess: Sequence[str] | None
    # "From" and "to" can also be the headings of times or ages.
    if named and all(name and not holds_dates_or_ages(grid, names[name], rows) for name in named):
        guess, doubt = named, ""
    else:
        has_index = header >= 0 and len(names) > 2 and is_index_column(grid, headings.get(0, "-"), rows)
        candidates = {name: column for name, column in names.items() if column or not has_index}
        guess, doubt = guess_people(grid, rows, candidates, header >= 0)
    four_words = len(names) == 4 and all(cell == "" or str(cell).isalpha() for cell in grid.row(rows[0]))
    if grid.separator == "space" and header < 0 and four_words:
        questions.note(Message("If names have spaces in them, put a comma or a tab between the two people."))
        guess = list(names)
    options = {name: Option(name, grid, [column]) for name, column in names.items()}
    question = sentences(
        doubt,
        Message(
            "A network needs both people in each contact. If the file does not name them, use a "
            "generated network instead. Which column names the first person?"
        ),
    )
    free = [name for name in guess or () if not options[name].role]
    choice = ColumnChoice("first", "person", Message("Column of the first person"), question, reason=BY_CELLS)
    first = choice.resolve(options, free[:1], questions)
    choice = ColumnChoice("second", "contact", Message("Column of the second person"), reason=BY_CELLS)
    second = choice.resolve(options, [name for name in (guess or names) if name != first], questions)
    if first == second:
        raise ReadError(
            Message("Both people are read from {first}. Choose two different columns.", first=quote(first))
        )
    return names[first], names[second]


def _time_heading(grid: Grid, rows: Indices, names: Mapping[str, int], ends: tuple[int, int]) -> str | None:
    """Return the heading of a log's times. Durations have a fixed step too, but come after the people."""
    for name, column in names.items():
        if grid.role(column) == "time":
            return name
        if holds_times(grid, column, rows, name):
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
    time: str | None,
    questions: ImportQuestions,
) -> str:
    """Return the heading of the weights, or "none", or `_DURATION` to use each pair's time in contact.

    Args:
        headed: Whether the table has headings.
        names: The columns that do not hold people, by heading.
        time: The heading of a log's times, if there are any.
    """
    numeric = [name for name, column in names.items() if holds_figures(grid, column, "", rows)]
    if not numeric and not time:
        return "none"
    others = [name for name in numeric if name != time]
    likely = [name for name in others if label_matches(WEIGHT, name)]
    # What follows a log's times, such as a signal's strength or a ward's number, is seldom a weight.
    likely = likely or [name for name in others if not time or names[name] < names[time]]
    # Without headings, numbers before the people are a row's number.
    sure = len(likely) == 1 and (headed or names[likely[0]] > 1)
    options = {"none": Option(NO_COLUMN)}
    if time:
        options[_DURATION] = Option(Message("Time in contact, by {heading}", heading=time))
    options |= {name: Option(name, grid, [names[name]]) for name in numeric}
    choice = ColumnChoice("weight", "weight", Message("Column of weights"), reason=BY_CELLS)
    return choice.resolve(options, [likely[0] if sure else _DURATION if time else "none"], questions)


def find_edge_table(grids: Sequence[Grid], questions: ImportQuestions, sheet: str | None) -> EdgeTable:
    """Locate the edge list, on the named `sheet` if one is given, asking about whatever is in doubt."""
    grid = _pick_grid(grids, questions, sheet)
    if grid.width < 2:
        raise ReadError(_TWO_A_ROW)
    rows = grid.filled_rows()
    # R uses the headings V1, V2 for an edge list, but also for a matrix.
    may_be_matrix = _named_header(grid, rows) is None or "V4" in grid.row(rows[0])
    if may_be_matrix and not grid.user_columns("person", "contact"):
        refuse_matrix(grid, rows)
    header, rows = _header(grid, rows[~row_mask(grid, 0, rows, _is_comment)], questions)
    if len(rows) and all(is_missing(cell) and not str(cell).isalpha() for cell in grid.row(rows[0])):
        rows = rows[1:]
    if len(rows) and label_matches(words.TOTAL, grid.at(rows[-1], 0)) and grid.at(rows[-1], 1) == "":
        questions.note(Message("Row {row} was left out as a total.", row=grid.number(rows[-1])))
        rows = rows[:-1]
    if not len(rows):
        raise ReadError(Message("The file has headings but no contacts. Add a row for each pair of people."))
    if header < 0:
        columns = np.flatnonzero((grid.codes[rows] > 0).mean(axis=0) >= 0.5).tolist()
        columns = columns if len(columns) > 1 else [0, 1]
    else:
        columns = np.flatnonzero(grid.codes[header]).tolist()
    if len(columns) > 2:
        columns = [column for column in columns if not _is_arrow_column(grid, column, rows)]
    headings = unique_headings(grid, grid.texts(header))
    names = {headings[c]: c for c in sorted({*columns, *grid.user_columns("person", "contact", "weight")})}
    grid.use_header(header)
    ends = _pick_ends(grid, header, rows, names, questions)
    rest = {name: column for name, column in names.items() if column not in ends}
    times = _time_heading(grid, rows, rest, ends)
    chosen = _pick_weight(grid, header >= 0, rows, rest, times, questions)
    weight, time_column = rest.get(chosen), rest[times] if times and chosen == _DURATION else None
    grid.assign([time_column], "time", BY_CELLS)
    fields = max(*names.values(), *grid.user_columns(UNUSED)) + 1
    return EdgeTable(grid, rows, headings, ends, weight, fields, time_column)
