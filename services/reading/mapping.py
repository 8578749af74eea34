"""The role of each column of a sheet, from the reader's guesses and the user's corrections."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.language import Message

UNUSED = "unused"
# The roles of the columns that hold the numbers to be read.
FIGURES = {
    "first_dose": Message("First dose"),
    "second_dose": Message("Second dose"),
    "births": Message("Births"),
    "coverage": Message("Coverage"),
    "cases": Message("Cases"),
    "vaccinated": Message("People vaccinated"),
    "people": Message("Population"),
    "contacts": Message("Contacts"),
    "weight": Message("Weight"),
    "survey": Message("Coverage by survey"),
    "sought": Message("Target population"),
    "value": Message("Values"),
}
ROLES = FIGURES | {
    "time": Message("Year or date"),
    "quarter": Message("Quarter"),
    "month": Message("Month"),
    "week": Message("Week"),
    "day": Message("Day of the month"),
    "age": Message("Age"),
    "place": Message("Place"),
    "code": Message("Code of the place"),
    "area": Message("Larger area"),
    "series": Message("Vaccine or dose"),
    "start": Message("Start date"),
    "status": Message("Status"),
    "extent": Message("National or not"),
    "audience": Message("Who gets it"),
    "person": Message("First person"),
    "contact": Message("Second person"),
    "label": Message("Filter"),
    UNUSED: Message("Not used"),
}
DATED = ("time", "quarter", "month", "week", "day")

CHOSEN = Message("You chose this.")
BY_HEADING = Message("Guessed from the heading.")
BY_CELLS = Message("Guessed from the cells.")
ONLY_ONE = Message("No other column fits.")
UNSURE = Message("This is only a guess.")


def is_correction(key: str) -> bool:
    """Return whether an answer's key is one that corrects a mapping, such as "role:C" or "headings"."""
    return re.match(r"(?:\w+\.)?(?:role:|headings\b)", key) is not None


class Assignment(NamedTuple):
    """A column's role, as a key of `ROLES`, and the reason for it."""

    role: str
    reason: str


@dataclass
class SheetMapping:
    """The roles of the columns in one reading of one sheet. Rows and columns count from 0 in the sheet.

    Attributes:
        offered: The roles that the user can give to a column.
        topic: The start of every answer key, such as "cases.", or an empty string.
        prefix: The sheet's name as it appears in keys, such as "Sheet1!". Empty if there is only one sheet.
        user_roles: The roles that the user gave, by column, with the most recent last.
        user_header: The row of headings that the user chose. It is -1 for no headings, and None for no
            choice.
        header: The row of headings that the reader used.
        assigned: The role that the reader gave to each column that it used.
        rows: The rows whose numbers the reader used.
    """

    offered: Sequence[str] = ()
    topic: str = ""
    prefix: str = ""
    user_roles: dict[int, str] = field(default_factory=dict)
    user_header: int | None = None
    header: int | None = None
    assigned: dict[int, Assignment] = field(default_factory=dict)
    rows: list[NDArray[np.intp]] = field(default_factory=list)

    def role_key(self, letter: str) -> str:
        """Return the key of the answer that gives a column its role, such as "role:C"."""
        return f"{self.topic}role:{self.prefix}{letter}"

    @property
    def header_key(self) -> str:
        """The key of the answer that gives the number of the row of headings, or 0 for none."""
        return f"{self.topic}headings:{self.prefix}"[:-1]
