"""The numbers in the selected part of a table by age, checked and added up."""

import numpy as np

from models.core import Array
from models.language import Message
from services.reading.cells.ages import NO_LIMIT
from services.reading.cells.numbers import is_missing
from services.reading.formats.grid import paired
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.age_selection import AgeSelection

_NEGATIVE = Message("In {where}, {value} for ages {ages} is negative. Give a number from 0 up.")
_NOT_A_NUMBER = Message("In {where}, {value} for ages {ages} is not a number. Correct it in the file.")
_CONFLICT = Message(
    "In {where}, {value} for ages {ages} differs from the figure in {other}. Keep one of them."
)


def age_pair(row: object, column: object) -> str:
    """Return the age groups of a matrix's row and column, as words for a message."""
    return Message("{ages} with {other_ages}", ages=str(row), other_ages=str(column))


def _ages_at(selection: AgeSelection, cell: int) -> str:
    """Return the age group of a selected cell, or both groups for a matrix."""
    first, *others = (str(axis.groups[selection.ages(axis)[cell]]) for axis in selection.table.ages)
    return age_pair(first, others[0]) if others else first


def _refusal(selection: AgeSelection, cell: int, message: Message, **blanks: str) -> ReadError:
    """Return an error about one cell. `message` can have the blanks {where}, {value} and {ages}."""
    value, ages = quote(selection.table.grid.cells[selection.codes[cell]]), _ages_at(selection, cell)
    return ReadError(message.filled(where=selection.where(cell), value=value, ages=ages, **blanks))


def values_by_age(selection: AgeSelection, noun: str, questions: ImportQuestions) -> Array:
    """Return the selected values, with an axis for each of the table's axes of ages, and NaN for a gap.

    A repeated row with the same value is counted once.

    Args:
        noun: What the values are. It helps to guess the decimal mark.

    Raises:
        ReadError: If a cell is text or negative, or if one age has two different values.
    """
    table, values = selection.table, selection.numbers(noun, questions)
    ages = tuple(selection.ages(axis) for axis in table.ages)
    lows = [selection.spread(axis.lows[selection.indices[axis.across]], axis.across) for axis in table.ages]
    has_age = np.max(lows, axis=0) < NO_LIMIT
    for cell in np.flatnonzero(has_age & ~(values >= 0)).tolist():
        if values[cell] < 0:
            raise _refusal(selection, cell, _NEGATIVE)
        if not is_missing(table.grid.cells[selection.codes[cell]]):
            raise _refusal(selection, cell, _NOT_A_NUMBER)
    known = np.flatnonzero(np.isfinite(values))
    keys = paired(*(selection.spread(selection.keys(across), across) for across in (False, True)))
    _, firsts, inverse = np.unique(keys[known], return_index=True, return_inverse=True)
    distinct = known[firsts]
    for i in np.flatnonzero(has_age[known] & (values[known] != values[distinct][inverse]))[:1]:
        raise _refusal(selection, known[i], _CONFLICT, other=selection.where(distinct[inverse[i]]))
    sums, counts = np.zeros((2, *(len(axis.labels) for axis in table.ages)))
    np.add.at(sums, tuple(age[distinct] for age in ages), values[distinct])
    np.add.at(counts, tuple(age[distinct] for age in ages), 1)
    incomplete = has_age & (counts[ages] > 0) & (counts[ages] < counts[ages][has_age].max(initial=0))
    for cell in np.flatnonzero(incomplete)[:1]:
        groups = _ages_at(selection, cell)
        text = Message(
            "The sum for ages {ages} lacks one of its parts. Add it, or count it as 0.", ages=groups
        )
        questions.ask("gaps", text, {"zero": Message("Count gaps as 0")})
    return np.where(counts > 0, sums, np.nan)
