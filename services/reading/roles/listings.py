"""Tables with a row for each campaign or dose rather than for each year. Columns are found by heading."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from models.language import Message
from services.reading.cells.numbers import read_numbers
from services.reading.cells.words import Cell, cell_text, normalise_label
from services.reading.formats.grid import Grid, Indices
from services.reading.formats.source import Source
from services.reading.mapping import ROLES
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.columns import NO_COLUMN, ColumnChoice, Option
from services.reading.roles.corrections import mapped_sheets
from services.reading.roles.place_columns import UNNAMED_PLACE, PlaceName, is_total
from services.reading.roles.place_series import NONE
from services.reading.tables.headings import unique_headings

# For each role, a pattern for the whole of its normalised heading.
Headings = Mapping[str, str]
PLACE_HEADINGS = {
    "place": (
        r"(?:country|place|district|province|state|entity|location) ?(?:name)?|name"
        r"|pays|pais|territoire|territorio|distrito|provincia"
    ),
    "code": r"(?:iso ?3?|country|district)? ?code|iso ?3?",
}
_HEAD_ROWS = 20


class HeadingRow(NamedTuple):
    """A sheet's row of headings. `columns` lists the columns whose heading fits each role, if any does."""

    grid: Grid
    row: int
    columns: dict[str, list[int]]


def _match_headings(grid: Grid, row: int, headings: Headings) -> HeadingRow:
    labels = list(map(normalise_label, grid.row(row))) if row >= 0 else []
    matches = {
        role: [column for column, label in enumerate(labels) if re.fullmatch(pattern, label)]
        for role, pattern in headings.items()
    }
    return HeadingRow(grid, row, {role: columns for role, columns in matches.items() if columns})


def find_headings(grids: Sequence[Grid], headings: Headings) -> HeadingRow:
    """Return the row that the user chose, or else the row near the top of any sheet that names most roles."""
    corrected = [grid for grid in grids if grid.mapping.user_roles or grid.user_header is not None]
    rows = (
        _match_headings(grid, row, headings)
        for grid in corrected or grids
        for row in (grid.filled_rows()[:_HEAD_ROWS] if grid.user_header is None else [grid.user_header])
    )
    return max(rows, key=lambda candidate: len(candidate.columns))


@dataclass(frozen=True)
class Listing:
    """A list of campaigns or doses in a grid.

    Attributes:
        rows: The rows below the headings.
        columns: The column for each role that the sheet has.
        place_heading: The heading of the places' names, or an empty string.
    """

    grid: Grid
    rows: Indices
    columns: Mapping[str, int]
    place_heading: str

    def cells(self, role: str) -> list[Cell]:
        """Return a role's cell on each row. All are empty if no column has that role."""
        has_role = role in self.columns
        return self.grid.column(self.columns[role], self.rows) if has_role else [""] * len(self.rows)

    def texts(self, role: str) -> list[str]:
        """Return a role's cells as text."""
        return list(map(cell_text, self.cells(role)))

    def numbers(self, role: str, questions: ImportQuestions) -> list[float | None]:
        """Return a role's cells as numbers, with None where there is none."""
        return read_numbers(self.cells(role), ROLES[role], list, self.grid.separator, questions.about(role))

    def places(self) -> list[PlaceName]:
        """Return each row's place. A place without a name uses its code, and a total is an unnamed place."""
        pairs = zip(self.texts("place"), self.texts("code"), strict=True)
        places = (PlaceName(name or code, code) for name, code in pairs)
        return [UNNAMED_PLACE if is_total(place) else place for place in places]


def read_listing(
    source: Source, headings: Headings, required: Sequence[str], questions: ImportQuestions
) -> Listing:
    """Find the column for each role. Ask if a `required` role has no column, or if any role has several."""
    grid, header, matches = find_headings(mapped_sheets(source, list(headings), questions), headings)
    grid.use_header(header)
    rows = grid.filled_rows(least=2)
    if not len(rows := rows[rows > header]):
        raise ReadError(
            Message("There are no rows below the headings. Choose another row of headings or another file.")
        )
    names = unique_headings(grid, grid.texts(header))
    columns: dict[str, int] = {}
    for role in headings:
        free = [c for c in range(grid.width) if c not in columns.values() and grid.codes[:, c].any()]
        options = {names[column]: Option(names[column], grid, [column]) for column in free}
        likely = [names[column] for column in matches.get(role, []) if grid.role(column) in ("", role)]
        if role not in required:
            options, likely = (
                {NONE: Option(NO_COLUMN)} | options,
                [n for n in likely if n in options] or [NONE],
            )
        choice = ColumnChoice(
            role, role, ROLES[role], Message("Which column has the role {role}?", role=quote(ROLES[role]))
        )
        if (name := choice.resolve(options, likely, questions)) != NONE:
            columns[role] = names.index(name)
    return Listing(grid, rows, columns, names[columns["place"]] if "place" in columns else "")
