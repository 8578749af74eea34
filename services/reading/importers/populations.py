"""A population by age, as a statistics office or socialmixr saves it, as an `AgePopulation`."""

import re
from collections.abc import Mapping, Sequence
from math import isclose
from typing import Any

import numpy as np

from models.core import Array
from models.influenza_by_age.own_data import MOST_PEOPLE
from models.language import Message, message_in
from services.reading.cells import words
from services.reading.cells.ages import NO_LIMIT, AgeGroup, finest_cover
from services.reading.cells.numbers import SIZES, size_named
from services.reading.cells.words import any_of, cell_text, label_matches, normalise_label
from services.reading.formats.source import Source
from services.reading.importers.age_files import Setting, check_cover, name_of, pick_age_table
from services.reading.importers.age_values import values_by_age
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.age_selection import select_by_age
from services.reading.roles.choices import ColumnQuery
from services.reading.roles.corrections import mapped_sheets
from services.reading.tables.age_axes import AgeAxis
from services.reading.tables.age_layout import find_age_table, repair_ages
from services.reading.tables.headings import describe_first_row

_PEOPLE = re.compile(words.POPULATION.pattern + "|" + any_of("people persons value obs_value").pattern)
# Eurostat's last group, which begins wherever a country's single years end.
_OPEN = any_of("open")
_UNITS = {
    "people": Message("People"),
    "thousands": message_in("unit", "Thousands"),
    "ten-thousands": Message("Tens of thousands"),
    "millions": Message("Millions"),
    "shares": Message("Shares"),
}
_READ_AS = {
    "thousands": Message("The figures were read as thousands of people."),
    "ten-thousands": Message("The figures were read as tens of thousands of people."),
    "millions": Message("The figures were read as millions of people."),
}
_SEVERAL = Message("The file holds more than one population. Choose by {heading}.")
# Words in brackets after the figures' heading, other than those for people.
_UNKNOWN_UNIT = re.compile(r"(?i)\((?!pe[or]|number|n\)|人|total|all|both)\D+\)$")
_ONE_SEX = any_of("males? females? men women hommes femmes hombres mujeres mannlich weiblich manner frauen")
# Totals agree within the first of these shares, and a subtotal with its parts within the second.
_EQUAL, _AGREEING = 0.01, 0.05
# A population is far from its country's if either is this many times the other.
_FAR = 1.5
# No country has more thousands of people than this. Larger totals with fractions are estimates in people.
_MOST_THOUSANDS = 2e6
# Statistics offices leave a gap from this age on if nobody is that old.
_RARE_AGE = 95
# A figure with no age is the total if over this share of the sum. A sum this near the country's matches it.
_WHOLE, _NEAR = 0.9, 0.2


def _people_by_group(axis: AgeAxis, values: Array, questions: ImportQuestions) -> dict[AgeGroup, float]:
    """Return the people in each group that has a figure. The first or last may be named without a number."""
    known = np.flatnonzero(np.isfinite(values)).tolist()
    people = {group: float(values[i]) for i in known if (group := axis.groups[i])}
    if not people:
        raise ReadError(Message("There are no figures for any age. Choose another place, year or column."))
    youngest, end, most = min(people), max(group.high for group in people), max(people.values())
    for i in (i for i in known if not axis.groups[i]):
        label, after = axis.labels[i], axis.groups[i + 1 : i + 2]
        if 0 < youngest.low <= 5 and after == [youngest] and values[i] < 2 * most:
            group = AgeGroup(0, youngest.low)
        elif end != NO_LIMIT and label_matches(_OPEN, label):
            group = AgeGroup(end, NO_LIMIT)
        else:
            continue
        people[group] = float(values[i])
        questions.note(Message("{label} was read as ages {ages}.", label=quote(label), ages=str(group)))
    return people


def _fill_gaps(people: dict[AgeGroup, float], axis: AgeAxis, questions: ImportQuestions) -> None:
    """Set needed groups that have no figure to 0 people. Ask first, unless they are only the oldest ages."""
    cover = finest_cover(people)
    if cover and cover[-1].high == NO_LIMIT:
        return
    gaps = [group for group in finest_cover([*people, *filter(None, axis.groups)]) if group not in people]
    if gaps and gaps[0].low < _RARE_AGE:
        text = Message(
            "There is no figure for ages {ages}. Add one, or count those ages as 0.", ages=format_list(gaps)
        )
        questions.ask("gaps", text, {"zero": Message("Count gaps as 0")})
    people |= dict.fromkeys(gaps, 0.0)


def _check_subtotals(
    people: Mapping[AgeGroup, float], cover: Sequence[AgeGroup], questions: ImportQuestions
) -> None:
    """Ask about a subtotal, a group outside the `cover`, if it disagrees with the groups within it."""
    for group in sorted(people.keys() - cover):
        least = sum(people[part] for part in cover if group.low <= part.low and part.high <= group.high)
        most = sum(people[part] for part in cover if part.low < group.high and group.low < part.high)
        if not (1 - _AGREEING) * least <= people[group] <= (1 + _AGREEING) * most:
            text = Message(
                "Ages {ages} overlap other groups, but their figures disagree. Check that "
                "all the figures are numbers of people, and that all the ages are in whole "
                "years.",
                ages=str(group),
            )
            questions.ask("overlap", text, {"yes": Message("Leave out the groups that overlap")})
            return


def _note_left_out(
    axis: AgeAxis, values: Array, people: Mapping[AgeGroup, float], questions: ImportQuestions
) -> None:
    """Note the labels whose figures were not used, and any total in the file that differs from the sum."""
    total = sum(people.values())
    known = [i for i in np.flatnonzero(values > 0).tolist() if axis.groups[i] not in people]
    if others := [i for i in known if axis.groups[i] or values[i] not in people.values()]:
        listed = format_list(quote(axis.labels[i]) for i in others)
        questions.note(
            Message("These were left out because they are totals or not ages: {labels}.", labels=listed)
        )
    totals = [i for i in known if not axis.groups[i] and values[i] > _WHOLE * total]
    if totals and not any(isclose(values[i], total, rel_tol=_EQUAL) for i in totals):
        label, value = axis.labels[totals[0]], values[totals[0]]
        questions.note(
            Message(
                "The ages add up to {total:,.10g}, but {label} is {value:,.10g}.",
                total=total,
                label=quote(label),
                value=value,
            )
        )


def _scale(
    counts: list[float], texts: str, heading: str, setting: Setting, questions: ImportQuestions
) -> float:
    """Return how many people each unit stands for, by the headings or by the size of the chosen country."""
    total, country = sum(counts), float(setting.reference.sum())
    fractional = any(count % 1 for count in counts)
    guess = size_named(texts)
    if not guess or SIZES[guess] * total > MOST_PEOPLE:
        scaled = isclose(1000 * total, country, rel_tol=_NEAR)
        if isclose(total, 1, rel_tol=_EQUAL) or (fractional and isclose(total, 100, rel_tol=_EQUAL)):
            guess = "shares"
        elif scaled or ((fractional or _UNKNOWN_UNIT.search(heading)) and total < _MOST_THOUSANDS):
            guess = "thousands" if scaled and fractional else None
        else:
            guess = "people"
    text = (
        Message("Unit of the figures")
        if guess
        else Message("The figures add up to {total:,.6g}. What do they count?", total=total)
    )
    unit = questions.ask("unit", text, _UNITS, guess)
    if unit == "shares":
        questions.note(
            Message(
                "The figures were read as shares of the chosen country ({country}).", country=setting.names[0]
            )
        )
        return country / total if total else 1
    if unit != "people":
        questions.note(_READ_AS[unit])
    if not country / _FAR < SIZES[unit] * total < country * _FAR:
        questions.note(
            Message(
                "The file has {people:,.0f} people, and the chosen country ({country}) has about "
                "{value:,.0f}. If the file is for the whole country, check its unit.",
                people=SIZES[unit] * total,
                country=setting.names[0],
                value=float(f"{country:.2g}"),
            )
        )
    return SIZES[unit]


def read_population(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of an `AgePopulation`, from the file in the slot "data"."""
    source, setting = sources["data"], Setting.of(questions.params)
    grids = mapped_sheets(source, ("age", "people", "label"), questions, repair_ages)
    candidates = (find_age_table(grid, axes=1) for grid in grids)
    if not (tables := {table.grid.name: table for table in candidates if table and table.ages}):
        cause = Message(
            "No ages were found with numbers beside them. Give ages from 0 down a column or across the top, "
            "written like 0-4, [0,5), 75+ or as each group's youngest age."
        )
        raise ReadError(sentences(cause, describe_first_row(grids[0])))
    table = pick_age_table(tables, setting, questions)
    query = ColumnQuery("population", _PEOPLE, hints=setting.names, role="people", question=_SEVERAL)
    selection = select_by_age(table, query, questions)
    (axis,), values = table.ages, values_by_age(selection, "population", questions)
    people = _people_by_group(axis, values, questions)
    _fill_gaps(people, axis, questions)
    cover = finest_cover(people)
    check_cover(cover, list(people), "population", questions)
    _check_subtotals(people, cover, questions)
    _note_left_out(axis, values, {group: people[group] for group in cover}, questions)
    counts = [people[group] for group in cover]
    labels = [cell_text(cell) for cell in table.grid.row(table.rows[selection.indices[0][0]])]
    texts = " | ".join([table.title, *(label for label in labels if not label[:1].isdigit())])
    headings = [cell_text(table.grid.at(table.header, c)) for c in table.columns[selection.indices[1]]]
    sexes = set(_ONE_SEX.findall(normalise_label(" ".join([*headings, *labels]))))
    if len(sexes) == 1 and not selection.summed:
        questions.note(
            Message(
                "The figures seem to be for one sex, {sex}, but were read as everyone.",
                sex=quote(sexes.pop()),
            )
        )
    scale = _scale(counts, texts, headings[0], setting, questions)
    return {
        "name": name_of(source, selection, len(tables) > 1),
        "lower_ages": [group.low for group in cover],
        "people": [float(f"{scale * count:.12g}") for count in counts],
    }
