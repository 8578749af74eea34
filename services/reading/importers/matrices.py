"""A contact matrix by age, square or as a row for each pair of groups, as a `ContactMatrix`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from models.core import Array
from models.influenza_by_age.own_data import MODEL_AGES, OLDEST_AGE
from services.reading.cells.ages import FEWEST_SINGLE_YEARS, NO_LIMIT, AgeGroup, finest_cover
from services.reading.cells.words import any_of
from services.reading.formats.source import Source
from services.reading.importers.age_files import Setting, check_cover, name_of, pick_age_table
from services.reading.importers.age_values import values_by_age
from services.reading.importers.matrix_meaning import ask_entries, ask_rows, check_not_shares, groups_averaged
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.age_selection import select_by_age
from services.reading.roles.choices import ColumnQuery
from services.reading.roles.pointing import mapped_sheets
from services.reading.tables.age_axes import AgeAxis
from services.reading.tables.age_layout import AgeTable, find_age_table, mend_ages
from services.reading.tables.headings import describe_first_row

_CONTACTS = any_of("contacts mean_number_of_contacts mean rate value freq")
_SQUARE = "Give one row and one column for each age group, with the same groups in both."


def _unlabelled_groups(size: int, setting: Setting, interview: ImportQuestions) -> list[AgeGroup]:
    """Return the groups of a matrix that names none. The guess is the user's population's, or the custom."""
    guess: Sequence[int] = ()
    if size == len(MODEL_AGES):
        guess = MODEL_AGES
    if setting.population and len(setting.population.lower_ages) == size:
        guess = setting.population.lower_ages
    elif FEWEST_SINGLE_YEARS <= size <= OLDEST_AGE + 1:
        guess = range(size)
    typed = interview.ask("ages", "The youngest age in each group", {}, ", ".join(map(str, guess)))
    lows = [int(digits) for digits in re.findall(r"\d{1,4}", typed)]
    if len(lows) != size or lows != sorted(set(lows)) or lows[-1] > OLDEST_AGE:
        wrong = f", and {quote(typed)} is not {size} rising ages" if typed else ""
        raise ReadError(
            f"The matrix has {size} groups but does not name their ages{wrong}. Give the youngest age in "
            'each, such as "0, 5, 18, 65" (on the command line, #ages=0,5,18,65), or add labels to the file.'
        )
    groups = [AgeGroup(*pair) for pair in pairwise([*lows, NO_LIMIT])]
    listed = format_list(groups) if size < 6 else f"{groups[0]}, {groups[1]} and so on to {groups[-1]}"
    interview.note(f"The file names no ages. Its groups were read as {listed}.")
    return groups


def _with_both_axes(table: AgeTable, setting: Setting, interview: ImportQuestions) -> AgeTable:
    """Return the table with its rows' ages and then its columns'. A side without labels takes the other's."""
    if len(table.ages) == 2:
        return table
    height, width = len(table.rows), len(table.columns)
    if table.ages:
        (axis,) = table.ages
        places = [place for place in np.unique(axis.index).tolist() if axis.groups[place]]
        named = replace(axis, heading="")
        size, other = len(places), height if axis.across else width
        height, width = (other, size) if axis.across else (size, other)
    else:
        size, other = width, height
    if other % size or (other > size and not table.ages and size < 4):
        raise ReadError(
            f"The matrix is not square: it has {height:,} rows and {width:,} columns of numbers. {_SQUARE}"
        )
    if not table.ages:
        groups, places = _unlabelled_groups(size, setting, interview), list(range(size))
        named = axis = AgeAxis("", list(map(str, groups)), groups, np.arange(size), across=True)
    added = replace(named, index=np.tile(places, other // size), across=not axis.across)
    return replace(table, ages=[added, axis] if axis.across else [axis, added])


def _square(
    table: AgeTable, values: Array, present: Sequence[Sequence[int]], interview: ImportQuestions
) -> tuple[list[AgeGroup], Array]:
    """Return the groups in order of age and their block of `values`, or refuse unless both sides have them.

    `present` lists each axis's labels that the selected rows have.
    """
    sides = [
        {group: place for place in places if (group := axis.groups[place])}
        for axis, places in zip(table.ages, present, strict=True)
    ]
    rows, columns = ({group.low: group for group in side} for side in sides)
    if rows.keys() != columns.keys():
        lone = [f"{rows[low]} has no column" for low in sorted(rows.keys() - columns.keys())]
        lone += [f"{columns[low]} has no row" for low in sorted(columns.keys() - rows.keys())]
        raise ReadError(
            f"The matrix is not square: its rows have {len(rows)} age groups and its columns {len(columns)}; "
            f"{format_list(lone, 4)}. {_SQUARE}"
        )
    cover = finest_cover(sides[0])
    check_cover(cover, list(sides[0]), "matrix", interview)
    if len(cover) < max(map(len, sides)):
        extra = format_list(dict.fromkeys(g for side in sides for g in side if g not in cover))
        raise ReadError(f"The matrix's ages {extra} overlap others. {_SQUARE}")
    others = [
        quote(a.labels[p])
        for a, ps in zip(table.ages, present, strict=True)
        for p in ps
        if not a.groups[p] and a.labels[p] != ""
    ]
    if others:
        interview.note(f"Left out, as totals or not ages: {format_list(dict.fromkeys(others))}.")
    return cover, values[np.ix_(*([side[group] for group in sorted(side)] for side in sides))]


def _without_gaps(groups: Sequence[AgeGroup], values: Array, interview: ImportQuestions) -> Array:
    """Return the values with scattered gaps as 0, if the user agrees. A group with no figures is refused."""
    gaps = np.isnan(values)
    if empty := [groups[place] for place in np.flatnonzero(gaps.all(axis=0) | gaps.all(axis=1)).tolist()]:
        raise ReadError(
            f"The matrix has no figures for ages {format_list(empty)}, as when a survey had nobody of those "
            "ages. Join them to a neighbouring group (age.limits in socialmixr), and save the matrix again."
        )
    if gaps.any():
        pairs = format_list((f"{groups[row]} with {groups[column]}" for row, column in np.argwhere(gaps)), 3)
        text = f"The matrix has no figure for ages {pairs}. Fill in each gap, unless it means no contacts."
        interview.ask("gaps", text, {"zero": "Count gaps as 0"})
    return np.nan_to_num(values)


def read_matrix(sources: Mapping[str, Source], interview: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `ContactMatrix`, from the file in the slot "data"."""
    source, setting = sources["data"], Setting.of(interview.params)
    grids = mapped_sheets(source, ("age", "contacts", "label"), interview, mend_ages)
    found = [table for grid in grids if (table := find_age_table(grid, axes=2))]
    if not (
        tables := {t.grid.name: t for t in found if len(t.ages) == 2 or min(len(t.rows), len(t.columns)) > 1}
    ):
        cause = (
            "The file has one figure for each age, as a population has."
            if found and found[0].ages
            else "No matrix was found."
        )
        raise ReadError(
            f"{cause} Give a square of numbers with a row and a column for each age group, or three columns: "
            f"the participant's age, the contact's age and the contacts. {describe_first_row(grids[0])}"
        )
    squares = {name: t for name, t in tables.items() if len(t.ages) == 2 or not len(t.rows) % len(t.columns)}
    tables = squares or tables
    table = _with_both_axes(pick_age_table(tables, setting, interview), setting, interview)
    selection = select_by_age(
        table, ColumnQuery("matrix", _CONTACTS, hints=setting.names, role="contacts"), interview
    )
    present = [np.unique(selection.ages(axis)).tolist() for axis in table.ages]
    groups, values = _square(table, values_by_age(selection, "mean", interview), present, interview)
    values, lows = _without_gaps(groups, values, interview), [group.low for group in groups]
    check_not_shares(values, interview)
    if (entries := ask_entries(values, interview)) == "per-person":
        values = values / groups_averaged(selection, interview)
    return {
        "name": name_of(source, selection, len(tables) > 1),
        "lower_ages": lows,
        # Five figures keep a matrix of the model's size short enough for a link.
        "contacts": [[float(f"{value:.5g}") for value in row] for row in values],
        "entries": entries,
        "rows": ask_rows(table, lows, values, setting, interview)
        if entries == "per-person"
        else "participants",
    }
