"""What the readers of populations and contact matrices share: the scenario, the sheet, and checks on ages."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import ValidationError

from models.core import Array
from models.countries import countries_with_contacts, find_country, population_by_age
from models.influenza_by_age.own_data import MODEL_AGES, AgePopulation
from models.language import Message
from models.scare.series import LONGEST_NAME
from services.reading.cells.ages import NO_LIMIT, AgeGroup
from services.reading.formats.source import Source
from services.reading.mapping import FIGURES
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.age_selection import AgeSelection
from services.reading.roles.choices import pick_sheet
from services.reading.roles.columns import Option
from services.reading.tables.age_layout import AgeTable

# For a population and for a matrix: what to say if ages are missing, if there is one group, and if the oldest
# ages may be missing.
_COVER_TEXTS = {
    "population": (
        Message("The population has nothing for ages {ages}, and the model needs every age from 0."),
        Message("The population has only one age group. Give at least two."),
        Message("The population ends at age {age}. Add the older ages, unless its last group includes them."),
    ),
    "matrix": (
        Message("The matrix has nothing for ages {ages}, and the model needs every age from 0."),
        Message("The matrix has only one age group. Give at least two."),
        Message("The matrix ends at age {age}. Add the older ages, unless its last group includes them."),
    ),
}


@dataclass(frozen=True)
class Setting:
    """The scenario into which a file is read.

    Attributes:
        country: The ISO code of the chosen country.
        population: The user's own population, if one has been given.
    """

    country: str
    population: AgePopulation | None

    @classmethod
    def of(cls, params: Mapping[str, Any]) -> "Setting":
        """Build it from the scenario's other values. A default stands in for any that is not allowed."""
        country, population = find_country(str(params.get("country"))), None
        with suppress(ValidationError):
            population = AgePopulation.model_validate(params.get("population"))
        return cls(str(country) if country in countries_with_contacts() else "USA", population)

    @property
    def names(self) -> tuple[str, str]:
        """The country's name and its code."""
        return countries_with_contacts()[self.country], self.country

    @property
    def reference(self) -> Array:
        """The country's people in the model's age groups."""
        return np.add.reduceat(population_by_age(self.country, 2025), range(len(MODEL_AGES)))


def pick_age_table(tables: Mapping[str, AgeTable], setting: Setting, questions: ImportQuestions) -> AgeTable:
    """Return the only table, or the one on the sheet that is chosen. The guess is the scenario's country."""
    likely = [name for name in tables if find_country(name) == setting.country][:1]
    sheets = {name: Option(name, t.grid, t.grid.user_columns("age", *FIGURES)) for name, t in tables.items()}
    name = pick_sheet(sheets, likely, questions)
    if len(tables) > 1 and [name] == likely:
        questions.note(
            Message("The sheet {sheet} was read, because it is for the chosen country.", sheet=quote(name))
        )
    return tables[name]


def name_of(source: Source, selection: AgeSelection, several_sheets: bool) -> str:
    """Return a name for the data: the file's, with the sheet and labels that were chosen."""
    parts = [selection.table.grid.name] * several_sheets + list(selection.chosen)
    return (f"{source.title} ({', '.join(parts)})" if parts else source.title)[:LONGEST_NAME]


def check_cover(cover: list[AgeGroup], groups: list[AgeGroup], noun: str, questions: ImportQuestions) -> None:
    """Refuse age groups that certainly skip some ages, and ask about any that may.

    Args:
        cover: The consecutive groups from age 0 that will be used.
        groups: All the groups in the file.
        noun: "population" or "matrix", for messages.
    """
    missing, one_group, ends_early = _COVER_TEXTS[noun]
    end = cover[-1].high if cover else 0
    if later := [group.low for group in groups if group.low >= end]:
        advice = Message("Add those ages, or widen a neighbouring group's label to include them.")
        raise ReadError(sentences(missing.filled(ages=str(AgeGroup(end, min(later)))), advice))
    if len(cover) < 2:
        raise ReadError(one_group)
    widths = [group.high - group.low for group in cover]
    for before, width, after, group in zip(widths, widths[1:], widths[2:], cover[1:], strict=False):
        if before == after < width and widths.count(before) >= max(len(widths) - 3, 8):
            ages = str(AgeGroup(group.low + before, group.high))
            text = Message(
                "Ages {ages} seem to be missing. Are they in {group}?", ages=ages, group=str(group)
            )
            questions.ask("skipped", text, {"yes": Message("Yes, it is one wider group")})
    if end != NO_LIMIT and end <= MODEL_AGES[-1]:
        text = ends_early.filled(age=end - 1)
        questions.ask("oldest", text, {"yes": Message("The last group is {age} and over", age=cover[-1].low)})
    elif end < 100:
        questions.note(
            Message(
                "The last group, {group}, was read as {age} and over.",
                group=str(cover[-1]),
                age=cover[-1].low,
            )
        )
