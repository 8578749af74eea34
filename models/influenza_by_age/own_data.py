"""The figures that an analyst brings: a contact matrix and a population, in any groups of whole years."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from ..core import Array
from ..immunity.series import Real, Whole
from ..language import Message
from ..scare.series import LONGEST_NAME

# The youngest age in each of the model's groups. The last is 75 and over.
MODEL_AGES = tuple(range(0, 76, 5))
OLDEST_AGE = 125
MOST_PEOPLE = 2e10
# Wide enough for contacts a year between whole countries' age groups, and for rates per pair of people.
LEAST_PEAK, MOST_CONTACTS = 1e-15, 1e15
_NEGATIVE_ENTRY = Message(
    "the entry for ages {row} and {column} is negative, at {value:g}; use a number of contacts from 0 to "
    "{most:g}"
)
_LARGE_ENTRY = Message(
    "the entry for ages {row} and {column} is too large, at {value:g}; use a number of contacts from 0 to "
    "{most:g}"
)


def age_labels(lower_ages: Sequence[int]) -> list[str]:
    """Return a label for each group, given the youngest age in each.

    Example:
        >>> age_labels([0, 1, 5])
        ['0', '1-4', '5+']
    """
    closed = [f"{low}" if high == low + 1 else f"{low}-{high - 1}" for low, high in pairwise(lower_ages)]
    return [*closed, f"{lower_ages[-1]}+"]


class _ByAge(BaseModel):
    """Holds age groups, each by its youngest age. They begin at birth, and the last has no upper limit."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    lower_ages: tuple[Whole, ...] = Field(max_length=OLDEST_AGE + 1)

    @field_validator("lower_ages")
    @classmethod
    def _rise_from_birth(cls, ages: tuple[int, ...]) -> tuple[int, ...]:
        if len(ages) < 2:
            raise ValueError(
                Message("give the youngest age in each of at least two groups, such as 0, 20, 65")
            )
        if ages[0] != 0:
            raise ValueError(
                Message("the first group begins at {age}; the model needs every age from 0", age=ages[0])
            )
        for younger, older in pairwise(ages):
            if older <= younger:
                raise ValueError(
                    Message(
                        "{age} follows {previous_age}; give each group once, the youngest first",
                        age=older,
                        previous_age=younger,
                    )
                )
        if ages[-1] > OLDEST_AGE:
            raise ValueError(
                Message(
                    "the last group begins at {age}; use ages in years, up to {oldest}",
                    age=ages[-1],
                    oldest=OLDEST_AGE,
                )
            )
        return ages

    @property
    def labels(self) -> list[str]:
        """The groups' labels, such as "0-4" and "75+"."""
        return age_labels(self.lower_ages)


class AgePopulation(_ByAge):
    """Holds the number of `people` in each age group. `lower_ages` gives the youngest age in each."""

    name: str = Field("Your population", max_length=LONGEST_NAME)
    people: tuple[Real, ...] = Field(max_length=OLDEST_AGE + 1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.people) != len(self.lower_ages):
            raise ValueError(
                Message(
                    "there are {groups} age groups but {numbers} numbers of people; give one for each group",
                    groups=len(self.lower_ages),
                    numbers=len(self.people),
                )
            )
        for label, people in zip(self.labels, self.people, strict=True):
            if not 0 <= people <= MOST_PEOPLE:
                raise ValueError(
                    Message(
                        "there are {people:g} people aged {span}; use a number from 0 to {most:,.0f}",
                        people=people,
                        span=label,
                        most=MOST_PEOPLE,
                    )
                )
        least = 1e-9 * max(sum(self.people), 1)
        spans = zip(pairwise((*self.lower_ages, np.inf)), self.people, strict=True)
        inhabited = [span for span, people in spans if people > least]
        for (low, high), label in zip(pairwise((*MODEL_AGES, np.inf)), age_labels(MODEL_AGES), strict=True):
            if not any(start < high and low < stop for start, stop in inhabited):
                raise ValueError(
                    Message(
                        "nobody is aged {span}, and the model needs people of every age; join those ages "
                        "to a neighbouring group",
                        span=label,
                    )
                )
        return self


class ContactMatrix(_ByAge):
    """Holds `contacts` between age groups, row by row. `lower_ages` gives the youngest age in each group.

    `rows` says whose ages the rows are: the "participants" who have the contacts, as in socialmixr, or their
    "contacts", as in finalsize.

    `entries` are a participant's mean contacts ("per-person"), those divided by the number of people in the
    contacts' group ("per-pair"), or those of the participant's whole group ("total").
    """

    name: str = Field("Your contacts", max_length=LONGEST_NAME)
    contacts: tuple[tuple[Real, ...], ...] = Field(max_length=OLDEST_AGE + 1)
    rows: Literal["participants", "contacts"] = "participants"
    entries: Literal["per-person", "per-pair", "total"] = "per-person"

    @model_validator(mode="after")
    def _check(self) -> Self:
        size = len(self.contacts)
        for number, row in enumerate(self.contacts, 1):
            if len(row) != size:
                raise ValueError(
                    Message(
                        "the matrix is not square: it has {rows} rows, but row {row} has {entries} entries; "
                        "give a row and a column for each age group",
                        rows=size,
                        row=number,
                        entries=len(row),
                    )
                )
        if size != len(self.lower_ages):
            raise ValueError(
                Message(
                    "there are {groups} age groups but {rows} rows; give a row and a column for each group",
                    groups=len(self.lower_ages),
                    rows=size,
                )
            )
        values = np.array(self.contacts)
        for row, column in np.argwhere((values < 0) | (values > MOST_CONTACTS))[:1]:
            value = float(values[row, column])
            problem = _NEGATIVE_ENTRY if value < 0 else _LARGE_ENTRY
            raise ValueError(
                problem.filled(
                    row=self.labels[row], column=self.labels[column], value=value, most=MOST_CONTACTS
                )
            )
        if values.max() < LEAST_PEAK:
            raise ValueError(Message("the matrix has no contacts; give at least one entry above 0"))
        return self

    def per_person(self, people: Array) -> Array:
        """Return a person's mean contacts as [own group, contact's group], given each group's `people`."""
        values = np.array(self.contacts) if self.rows == "participants" else np.array(self.contacts).T
        if self.entries == "per-person":
            return values
        return values * people if self.entries == "per-pair" else values / people[:, None]
