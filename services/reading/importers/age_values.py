"""The numbers in the selected part of a table by age, checked and added up."""

import numpy as np

from models.core import Array
from services.reading.cells.ages import NO_LIMIT
from services.reading.cells.numbers import is_missing
from services.reading.formats.grid import paired
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.age_selection import AgeSelection


def _refusal(selection: AgeSelection, cell: int, fault: str) -> ReadError:
    table = selection.table
    ages = " with ".join(str(axis.groups[selection.ages(axis)[cell]]) for axis in table.ages)
    value = quote(table.grid.cells[selection.codes[cell]])
    return ReadError(f"In {selection.where(cell)}, {value} for ages {ages} {fault}.")


def values_by_age(selection: AgeSelection, noun: str, interview: ImportQuestions) -> Array:
    """Return the selected values, with an axis for each of the table's axes of ages, and NaN for a gap.

    `noun` says what the values are, which helps to tell the decimal mark. Equal repeats count once.

    Raises:
        ReadError: At text or a negative number, or where an age has two different values.
    """
    table, values = selection.table, selection.numbers(noun, interview)
    ages = tuple(selection.ages(axis) for axis in table.ages)
    lows = [selection.spread(axis.lows[selection.places[axis.across]], axis.across) for axis in table.ages]
    aged = np.max(lows, axis=0) < NO_LIMIT
    for cell in np.flatnonzero(aged & ~(values >= 0)).tolist():
        if values[cell] < 0:
            raise _refusal(selection, cell, "is negative. Give a number from 0 up")
        if not is_missing(table.grid.cells[selection.codes[cell]]):
            raise _refusal(selection, cell, "is not a number. Correct it in the file")
    known = np.flatnonzero(np.isfinite(values))
    keys = paired(*(selection.spread(selection.keys(across), across) for across in (False, True)))
    _, firsts, inverse = np.unique(keys[known], return_index=True, return_inverse=True)
    once = known[firsts]
    for place in np.flatnonzero(aged[known] & (values[known] != values[once][inverse]))[:1]:
        other = selection.where(once[inverse[place]])
        raise _refusal(selection, known[place], f"differs from the figure in {other}. Keep one of them")
    sums, counts = np.zeros((2, *(len(axis.labels) for axis in table.ages)))
    np.add.at(sums, tuple(age[once] for age in ages), values[once])
    np.add.at(counts, tuple(age[once] for age in ages), 1)
    short = aged & (counts[ages] > 0) & (counts[ages] < counts[ages][aged].max(initial=0))
    for cell in np.flatnonzero(short)[:1]:
        groups = " with ".join(
            str(axis.groups[age[cell]]) for axis, age in zip(table.ages, ages, strict=True)
        )
        text = f"The sum for ages {groups} lacks one of its parts. Add it, unless a gap means none."
        interview.ask("gaps", text, {"zero": "Count gaps as 0"})
    return np.where(counts > 0, sums, np.nan)
