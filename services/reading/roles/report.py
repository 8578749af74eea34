"""Describe the mapping for the user, and note everything that a reading did not use."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from models.language import Message
from services.reading.cells.numbers import is_number
from services.reading.cells.words import cell_text
from services.reading.formats.grid import Grid, Indices, drop_rows
from services.reading.mapping import CHOSEN, FIGURES, ROLES, UNSURE, UNUSED, Assignment
from services.reading.questions import ImportQuestions, format_list, quote

# How much of a sheet is shown: rows from its top, rows below its headings, columns, and letters of a cell.
_TOP_ROWS, _DATA_ROWS, _COLUMNS, _LETTERS = 20, 8, 200, 60
# If there are more unused rows than this, they are listed without checking that each holds a number.
_MOST_CHECKED = 2000
_MOST_NAMED = 8


def _heading(grid: Grid, column: int) -> str:
    row = -1 if grid.mapping.header is None else grid.mapping.header - grid.top
    return cell_text(grid.at(row, column)) if row >= 0 else ""


def _unused_rows(grid: Grid) -> Indices:
    """Return the numbers of the rows that were not read, although they have a number in a column that was."""
    mapping = grid.mapping
    columns = [column - grid.left for column, (role, _) in mapping.assigned.items() if role in FIGURES]
    rows = np.flatnonzero(grid.codes[:, columns].any(axis=1)) if columns else grid.filled_rows()
    rows = drop_rows(rows, np.concatenate([rows[:0], *mapping.rows]) - grid.top)
    if len(rows) <= _MOST_CHECKED and columns:
        rows = rows[[any(is_number(grid.at(row, column)) for column in columns) for row in rows]]
    return rows + grid.number(0)


def _about_sheet(grid: Grid, note: str) -> str:
    """Return the note with the sheet's name in front, if the file has several sheets."""
    return (
        Message("Sheet {sheet}: {note}", sheet=quote(grid.name), note=note) if grid.mapping.prefix else note
    )


def note_unused(questions: ImportQuestions) -> None:
    """Note every sheet, column and row of numbers that the finished reading did not use."""
    for grid in (grid for grid in questions.sheets if grid.mapping.assigned):
        topic = questions.about(grid.mapping.topic.removesuffix("."))
        filled = np.flatnonzero(grid.codes.any(axis=0)).tolist()
        if columns := [column for column in filled if grid.left + column not in grid.mapping.assigned]:
            names = (quote(text) if (text := _heading(grid, c)) else grid.letter(c) for c in columns)
            note = Message("These columns were not used: {columns}.", columns=format_list(names, _MOST_NAMED))
            topic.note(_about_sheet(grid, note))
        if len(rows := _unused_rows(grid)):
            topic.note(
                _about_sheet(grid, Message("These rows were not used: {rows}.", rows=format_list(rows)))
            )
    if sheets := [quote(grid.name) for grid in questions.sheets if not grid.mapping.assigned]:
        questions.note(Message("These sheets were not used: {sheets}.", sheets=format_list(sheets)))


def _describe_column(grid: Grid, column: int, finished: bool) -> dict[str, Any]:
    """Return a column's part of `describe_sheets`. Until reading has `finished`, it may have no role yet."""
    given = grid.role(column)
    unread = UNUSED if finished else given
    default = Assignment(unread, CHOSEN if given and given == unread else "")
    role, reason = grid.mapping.assigned.get(grid.left + column, default)
    return {
        "letter": grid.letter(column),
        "key": grid.mapping.role_key(grid.letter(column)),
        "heading": _heading(grid, column)[:_LETTERS],
        "role": role,
        "reason": reason,
        "sure": reason != UNSURE,
    }


def describe_sheets(sheets: Sequence[Grid], finished: bool) -> list[dict[str, Any]]:
    """Return each sheet's first rows, row of headings and roles as JSON, with the sheets in use first.

    In the result, `header` is 0 if there are no headings, and None if the reader has not looked for them yet.

    Args:
        finished: Whether the reading succeeded. If so, a column without a role is shown as unused.
    """
    described = []
    for grid in sorted(sheets, key=lambda grid: not grid.mapping.assigned):
        mapping, filled = grid.mapping, grid.filled_rows()
        columns = np.flatnonzero(grid.codes.any(axis=0))[:_COLUMNS].tolist()
        below = filled[filled >= (mapping.header or 0) - grid.top][: _DATA_ROWS + 1]
        rows = np.union1d(filled[:_TOP_ROWS], below).tolist()
        sheet = {
            "name": grid.name,
            "used": bool(mapping.assigned),
            "roles": [[role, ROLES[role]] for role in mapping.offered],
            "header": None if mapping.header is None else mapping.header + 1,
            "header_key": mapping.header_key,
            "columns": [_describe_column(grid, column, finished) for column in columns],
            "rows": [[grid.number(r), [cell_text(grid.at(r, c))[:_LETTERS] for c in columns]] for r in rows],
        }
        described.append(sheet)
    return described
