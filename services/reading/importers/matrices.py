"""A contact matrix by age, square or as a row for each pair of groups, as a `ContactMatrix`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from models.core import Array
from models.influenza_by_age.own_data import MODEL_AGES, OLDEST_AGE
from models.language import Message
from services.reading.cells.ages import FEWEST_SINGLE_YEARS, NO_LIMIT, AgeGroup, finest_cover
from services.reading.cells.words import any_of
from services.reading.formats.source import Source
from services.reading.importers.age_files import Setting, check_cover, name_of, pick_age_table
from services.reading.importers.age_values import age_pair, values_by_age
from services.reading.importers.matrix_meaning import ask_entries, ask_rows, check_not_shares, groups_averaged
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.age_selection import select_by_age
from services.reading.roles.choices import ColumnQuery
from services.reading.roles.corrections import mapped_sheets
from services.reading.tables.age_axes import AgeAxis
from services.reading.tables.age_layout import AgeTable, find_age_table, repair_ages
from services.reading.tables.headings import describe_first_row

_CONTACTS = any_of("contacts mean_number_of_contacts mean rate value freq")
_SQUARE = Message("Give one row and one column for each age group, with the same groups in both.")
_SEVERAL = Message("The file holds more than one matrix. Choose by {heading}.")


def _unlabelled_groups(size: int, setting: Setting, questions: ImportQuestions) -> list[AgeGroup]:
    """Return the groups of a matrix without labels. Guess from the user's population, or from its size."""
    guess: Sequence[int] = ()
    if size == len(MODEL_AGES):
        guess = MODEL_AGES
    if setting.population and len(setting.population.lower_ages) == size:
        guess = setting.population.lower_ages
    elif FEWEST_SINGLE_YEARS <= size <= OLDEST_AGE + 1:
        guess = range(size)
    typed = questions.ask("ages", Message("The youngest age in each group"), {}, ", ".join(map(str, guess)))
    lows = [int(digits) for digits in re.findall(r"\d{1,4}", typed)]
    if len(lows) != size or lows != sorted(set(lows)) or lows[-1] > OLDEST_AGE:
        wrong = (
            Message("{typed} is not {count} rising ages.", typed=quote(typed), count=size) if typed else ""
        )
        advice = Message(
            'Give the youngest age in each, such as "0, 5, 18, 65" (on the command line, #ages=0,5,18,65), '
            "or add labels to the file."
        )
        raise ReadError(
            sentences(
                Message("The matrix has {count} groups but does not name their ages.", count=size),
                wrong,
                advice,
            )
        )
    groups = [AgeGroup(*pair) for pair in pairwise([*lows, NO_LIMIT])]
    if size < 6:
        note = Message("Its groups were read as {groups}.", groups=format_list(groups))
    else:
        first, second, *_, last = map(str, groups)
        note = Message(
            "Its groups were read as {first}, {second} and so on to {last}.",
            first=first,
            second=second,
            last=last,
        )
    questions.note(sentences(Message("The file names no ages."), note))
    return groups


def _with_both_axes(table: AgeTable, setting: Setting, questions: ImportQuestions) -> AgeTable:
    """Return the table with ages for its rows and its columns. A side without labels copies the other."""
    if len(table.ages) == 2:
        return table
    height, width = len(table.rows), len(table.columns)
    if table.ages:
        (axis,) = table.ages
        indices = [i for i in np.unique(axis.index).tolist() if axis.groups[i]]
        named = replace(axis, heading="")
        size, other = len(indices), height if axis.across else width
        height, width = (other, size) if axis.across else (size, other)
    else:
        size, other = width, height
    if other % size or (other > size and not table.ages and size < 4):
        shape = Message(
            "The matrix is not square: it has {rows:,} rows and {columns:,} columns of numbers.",
            rows=height,
            columns=width,
        )
        raise ReadError(sentences(shape, _SQUARE))
    if not table.ages:
        groups, indices = _unlabelled_groups(size, setting, questions), list(range(size))
        named = axis = AgeAxis("", list(map(str, groups)), groups, np.arange(size), across=True)
    added = replace(named, index=np.tile(indices, other // size), across=not axis.across)
    return replace(table, ages=[added, axis] if axis.across else [axis, added])


def _square(
    table: AgeTable, values: Array, present: Sequence[Sequence[int]], questions: ImportQuestions
) -> tuple[list[AgeGroup], Array]:
    """Return the age groups in order and their block of `values`. Refuse unless both sides have the same.

    Args:
        present: For each axis, the indices of the labels that the selection has.
    """
    sides = [
        {group: index for index in indices if (group := axis.groups[index])}
        for axis, indices in zip(table.ages, present, strict=True)
    ]
    rows, columns = ({group.low: group for group in side} for side in sides)
    if rows.keys() != columns.keys():
        unmatched = [
            Message("{ages} has no column", ages=str(rows[low]))
            for low in sorted(rows.keys() - columns.keys())
        ]
        unmatched += [
            Message("{ages} has no row", ages=str(columns[low]))
            for low in sorted(columns.keys() - rows.keys())
        ]
        shape = Message(
            "The matrix is not square: its rows have {rows} age groups and its columns {columns}; "
            "{unmatched}.",
            rows=len(rows),
            columns=len(columns),
            unmatched=format_list(unmatched, 4),
        )
        raise ReadError(sentences(shape, _SQUARE))
    cover = finest_cover(sides[0])
    check_cover(cover, list(sides[0]), "matrix", questions)
    if len(cover) < max(map(len, sides)):
        extra = format_list(dict.fromkeys(g for side in sides for g in side if g not in cover))
        raise ReadError(
            sentences(Message("The matrix's ages {ages} overlap other groups.", ages=extra), _SQUARE)
        )
    labels = (a.labels[i] for a, ids in zip(table.ages, present, strict=True) for i in ids if not a.groups[i])
    if others := format_list(dict.fromkeys(quote(label) for label in labels if label != "")):
        questions.note(
            Message("These were left out because they are totals or not ages: {labels}.", labels=others)
        )
    return cover, values[np.ix_(*([side[group] for group in sorted(side)] for side in sides))]


def _without_gaps(groups: Sequence[AgeGroup], values: Array, questions: ImportQuestions) -> Array:
    """Return the values with scattered gaps as 0, if the user agrees. A group with no figures is refused."""
    gaps = np.isnan(values)
    if empty := [groups[i] for i in np.flatnonzero(gaps.all(axis=0) | gaps.all(axis=1)).tolist()]:
        raise ReadError(
            Message(
                "The matrix has no figures for ages {ages}, as when a survey had nobody of "
                "those ages. Join them to a neighbouring group (age.limits in socialmixr), and "
                "save the matrix again.",
                ages=format_list(empty),
            )
        )
    if gaps.any():
        pairs = format_list((age_pair(groups[row], groups[column]) for row, column in np.argwhere(gaps)), 3)
        text = Message(
            "The matrix has no figure for ages {pairs}. Fill in each gap, or count gaps as no contacts.",
            pairs=pairs,
        )
        questions.ask("gaps", text, {"zero": Message("Count gaps as 0")})
    return np.nan_to_num(values)


def read_matrix(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `ContactMatrix`, from the file in the slot "data"."""
    source, setting = sources["data"], Setting.of(questions.params)
    grids = mapped_sheets(source, ("age", "contacts", "label"), questions, repair_ages)
    candidates = [table for grid in grids if (table := find_age_table(grid, axes=2))]
    tables = {t.grid.name: t for t in candidates if len(t.ages) == 2 or min(len(t.rows), len(t.columns)) > 1}
    if not tables:
        cause = Message("No matrix was found.")
        if candidates and candidates[0].ages:
            cause = Message("The file has one figure for each age, so it looks like a population.")
        advice = Message(
            "Give a square of numbers with a row and a column for each age group, or three columns: the "
            "participant's age, the contact's age and the contacts."
        )
        raise ReadError(sentences(cause, advice, describe_first_row(grids[0])))
    squares = {name: t for name, t in tables.items() if len(t.ages) == 2 or not len(t.rows) % len(t.columns)}
    tables = squares or tables
    table = _with_both_axes(pick_age_table(tables, setting, questions), setting, questions)
    query = ColumnQuery("matrix", _CONTACTS, hints=setting.names, role="contacts", question=_SEVERAL)
    selection = select_by_age(table, query, questions)
    present = [np.unique(selection.ages(axis)).tolist() for axis in table.ages]
    groups, values = _square(table, values_by_age(selection, "mean", questions), present, questions)
    values, lows = _without_gaps(groups, values, questions), [group.low for group in groups]
    check_not_shares(values, questions)
    entries, rows = ask_entries(values, questions), "participants"
    if entries == "per-person":
        values = values / groups_averaged(selection, questions)
        rows = ask_rows(table, lows, values, setting, questions)
    return {
        "name": name_of(source, selection, len(tables) > 1),
        "lower_ages": lows,
        # Five figures keep a matrix of the model's size short enough for a link.
        "contacts": [[float(f"{value:.5g}") for value in row] for row in values],
        "entries": entries,
        "rows": rows,
    }
