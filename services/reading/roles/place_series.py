"""The series in a file of many places, and the choice among them of each measles dose and of births."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from services.reading.cells import vaccines, words
from services.reading.cells.vaccines import Meaning, meaning_of
from services.reading.cells.words import cell_text, label_matches, normalise_label
from services.reading.mapping import BY_HEADING
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.choices import show_table
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.place_columns import (
    ACROSS,
    ONE_PLACE,
    UNNAMED_PLACE,
    PlaceRows,
    are_countries,
    guess_place_column,
    names_series,
    place_rows,
    possible_place_columns,
)
from services.reading.roles.selection import MOST_OPTIONS, Selection
from services.reading.tables.table import BLANK, UNNAMED, Table
from services.reading.tables.time_columns import likeliest_time_column

NONE = "(none)"


@dataclass(frozen=True)
class Candidate:
    """One series, for every place in its table.

    `labels` and `measure` say what it is, and `places` where the places are: a column's heading,
    `ONE_PLACE` or `ACROSS`; None is not known yet. `file` is the file's title.
    """

    selection: Selection
    measure: str
    labels: Sequence[str]
    places: str | None
    file: str

    @cached_property
    def text(self) -> str:
        """The series' own labels and heading, without its sheet's."""
        plain = self.measure == UNNAMED or self.places == ACROSS
        return ", ".join([*self.labels, *[self.measure] * (not plain)])

    @cached_property
    def key(self) -> str:
        """The answer that chooses this series. Of several labels, it has only the shortest."""
        own = [min(self.labels, key=len)] if self.labels else []
        own += [self.measure] * (len(self.selection.measures) > 1 and self.places != ACROSS)
        parts = dict.fromkeys(filter(None, (self.selection.table.name, *own)))
        return ", ".join(parts) or self.text or UNNAMED

    @cached_property
    def meaning(self) -> Meaning:
        """Its vaccine and dose, from its own labels or, if those are plain, from its sheet, title or file."""
        table, own = self.selection.table, meaning_of(self.text)
        numbered = [int(label) for label in (*self.labels, self.measure) if label in ("1", "2")]
        vaccine, dose = own.vaccine, own.dose or next(iter(numbered), 0)
        if not vaccine and not vaccines.is_plain(self.text):
            return Meaning("other", dose)
        for around in map(meaning_of, (table.name, table.title, self.file)):
            if around.vaccine != "other" or not vaccine:
                vaccine, dose = vaccine or around.vaccine, dose or around.dose
        return Meaning(vaccine, dose)

    @property
    def is_births(self) -> bool:
        """Whether it is a number of births."""
        return vaccines.is_births(self.text or self.selection.table.name)

    @property
    def may_be_measles(self) -> bool:
        """Whether it is measles coverage, or coverage of a vaccine that the file does not name."""
        table = self.selection.table
        said = self.text if label_matches(words.SHARE, self.text) else f"{self.text} {table.name}"
        return self.meaning.vaccine != "other" and not self.is_births and vaccines.may_be_coverage(said)

    @property
    def is_sure(self) -> bool:
        """Whether nothing in its heading, or in all of its labels, is left unexplained."""
        if self.measure == "1":
            return False  # It may as well number half-years.
        parts = [self.measure] * (self.places != ACROSS), self.labels
        return vaccines.is_understood(self.text) or all(
            any(map(vaccines.is_understood, p)) for p in parts if p
        )

    def option(self, key: str) -> Option:
        """Return the series as the answer `key`, with whatever else the file says of it."""
        table = self.selection.table
        more = [part for part in (self.text, table.title if table.name else "") if part not in key]
        measures = table.measures if self.places == ACROSS else [self.measure]
        return Option(
            ": ".join([key, *more])[:200], table.grid, [c for m in measures for c in table.measures[m]]
        )

    @cached_property
    def place_rows(self) -> PlaceRows:
        """The places of its table's rows. Where no column names any, all are of one unnamed place."""
        if self.places in (None, ONE_PLACE, ACROSS):
            return PlaceRows([UNNAMED_PLACE], np.zeros_like(self.selection.table.rows))
        return place_rows(self.selection, str(self.places))

    def has_countries(self) -> bool:
        """Return whether its places are countries."""
        return bool(are_countries(self.place_rows.places, self.place_rows.heading))

    def show(self) -> None:
        """Enter its table's headings, years, places and names of series in the mapping."""
        show_table(self.selection)
        named = {column.column: "series" for column in self.selection.labels if names_series(column)}
        for column, role in {**named, **self.place_rows.roles}.items():
            self.selection.table.grid.assign([column], role, BY_HEADING)


def _births_beside_years(table: Table) -> Iterator[Table]:
    """Yield a wide table's one column of births as a table of its own, dated by the last year."""
    grid, latest = table.grid, max(table.times.values(), key=cell_text, default=None)
    rows = grid.between(0, int(table.rows[0])).filled_rows()[-2:]
    for column in sorted(set(range(1, grid.width)) - set(table.times)) if latest else ():
        heading = next(filter(vaccines.is_births, map(cell_text, grid.column(column, rows))), "")
        if grid.role(column) == "births" or (heading and not grid.role(column)):
            yield replace(table, measures={heading or "Births": [column]}, times={column: latest or ""})


def _candidates_in(table: Table, file: str, answer: str | None) -> Iterator[Candidate]:
    labels = {heading: c for heading, c in table.label_columns.items() if not vaccines.is_births(heading)}
    table = replace(table, label_columns={h: c for h, c in labels.items() if table.grid.role(c) != "births"})
    whole = replace(Selection.whole(table), clock=likeliest_time_column(table, True))
    allowed = {ONE_PLACE, ACROSS, *(column.heading for column in possible_place_columns(whole))}
    places = answer if answer in allowed and not table.grid.pointed("place") else guess_place_column(whole)
    measures = list(table.measures)[: 1 if places == ACROSS else None]
    # Births in a column of their own belong to no one vaccine's rows.
    apart = [
        measure
        for measure in measures
        if vaccines.is_births(measure) or table.grid.role(*table.measures[measure]) == "births"
    ]
    columns = [column for column in whole.labels if names_series(column)]
    shared = replace(whole, labels=[column for column in whole.labels if not names_series(column)])
    yield from (Candidate(shared, measure, (), places, file) for measure in apart)
    keys = np.stack([np.zeros_like(whole.rows), *(column.of_row for column in columns)], axis=1)
    distinct, of_row = np.unique(keys, axis=0, return_inverse=True)
    if (count := len(distinct) * len(measures)) > MOST_OPTIONS:
        raise ReadError(
            f"The file has {count:,} kinds of series, over the limit of {MOST_OPTIONS:,}. Keep only the "
            "measles doses and births."
        )
    for index, key in enumerate(distinct[:, 1:].tolist()):
        names = [column.names[label] for column, label in zip(columns, key, strict=True)]
        part = replace(whole, rows=np.flatnonzero(of_row.ravel() == index))
        for measure in measures:
            filled = table.grid.block(table.rows[part.rows], table.measures[measure]).any()
            if measure not in apart and (filled or places == ACROSS):
                yield Candidate(part, measure, [name for name in names if name != BLANK], places, file)


def find_candidates(tables: Sequence[Table], file: str, interview: ImportQuestions) -> dict[str, Candidate]:
    """Return every series in the tables, by the answer that chooses it."""
    found: dict[str, Candidate] = {}
    for table in (part for whole in tables for part in (whole, *_births_beside_years(whole))):
        for one in _candidates_in(table, file, interview.answers.get("places")):
            keys = (one.key, one.text, f"{table.name}, {one.text}", f"{one.key} ({len(found) + 1})")
            found[next(key for key in keys if key and key not in found)] = one
    if not found:
        raise ReadError("With these roles, no figure has a year. Check the role of each column.")
    return found


def _likeliest(found: dict[str, Candidate]) -> list[str]:
    """Narrow several series to those that name measles, read as coverage, are WUENIC's and are national."""
    keys = list(found)
    for better in (
        lambda one: one.meaning.vaccine == "measles",
        lambda one: label_matches(words.SHARE, one.measure) or one.measure == UNNAMED,
        lambda one: vaccines.is_plain(one.measure) or any(meaning_of(one.measure)),
        lambda one: label_matches(vaccines.ESTIMATE, one.text),
        Candidate.has_countries,
    ):
        keys = keys if len(keys) < 2 else [key for key in keys if better(found[key])] or keys
    return keys


def _choose(
    choice: ColumnChoice,
    found: dict[str, Candidate],
    likely: Sequence[str],
    interview: ImportQuestions,
    sure: bool = True,
) -> Candidate | None:
    """Return the series for a role, or None for one that the file may lack. Likely ones come first."""
    optional = {NONE: Option("None")} if choice.role != "first_dose" else {}
    options = optional | {key: found[key].option(key) for key in dict.fromkeys([*likely, *found])}
    sure = sure and all(found[key].is_sure for key in likely)
    question = f"Several series could be the {choice.label.lower()}. Which is it?"
    if len(likely) == 1:
        question = f"{quote(likely[0])} may not be the {choice.label.lower()}. Choose it only if it is."
    choice = choice._replace(question=choice.question or question)
    return found.get(choice.settle(options, likely or list(optional), interview, sure)) if found else None


def choose_first_dose(found: dict[str, Candidate], interview: ImportQuestions) -> Candidate:
    """Return the first dose's series, asking unless exactly one can be it."""
    possible = {key: one for key, one in found.items() if one.may_be_measles and one.meaning.dose in (0, 1)}
    named = {key: one for key, one in possible.items() if one.meaning.dose == 1}
    # "Coverage" with no vaccine's name, among other vaccines' series, could be anything.
    others = any(meaning_of(f"{one.text} {key}").vaccine == "other" for key, one in found.items())
    likely = _likeliest(named or possible)
    likely = [key for key in likely if found[key].meaning.vaccine or not others]
    choice = ColumnChoice("first_dose", "first_dose", "First measles dose")
    if not likely:
        choice = choice._replace(
            question=f"No series is named as coverage of the first measles dose: the file has "
            f"{format_list(map(quote, found), 3)}. Choose one only if that is what it is."
        )
    # While the question is open, the rest of the mapping shows if it is clear which table is meant.
    if len({id(one.selection.table.grid) for one in found.values()}) == 1:
        next(iter(found.values())).show()
    chosen = _choose(choice, possible | found, likely, interview)
    assert chosen
    if chosen.meaning == ("measles", 1):
        return chosen
    unsaid = {"": "the vaccine", "measles": "" if chosen.meaning.dose else "the dose"}
    missing = unsaid.get(chosen.meaning.vaccine)
    interview.note(
        f"{quote(chosen.text or chosen.key)} was read as the first measles dose"
        + (f"; the file does not name {missing}." if missing else ", as you chose.")
    )
    return chosen


def choose_second_dose(
    found: dict[str, Candidate], first: Candidate, interview: ImportQuestions
) -> Candidate | None:
    """Return the second dose's series or None, asking if several could be it."""
    rest = {
        key: one
        for key, one in found.items()
        if one is not first and (not one.is_births or one.option(key).role)
    }
    possible = {
        key: one
        for key, one in rest.items()
        if one.may_be_measles and one.meaning == (first.meaning.vaccine, 2)
    }
    beside = {key: one for key, one in rest.items() if one.selection.table is first.selection.table}
    possible |= {key: one for key, one in beside.items() if one.may_be_measles and one.meaning.dose == 2}
    likely = _likeliest({key: one for key, one in possible.items() if key in beside} or possible)
    # More figures for measles, or any with a 2 in their heading, may be a second dose in other words.
    unclear = [
        key
        for key, one in beside.items()
        if not meaning_of(one.text).dose
        and vaccines.may_be_coverage(one.text)
        and (
            (own := meaning_of(one.text).vaccine) == "measles"
            or (not own and "2" in normalise_label(one.text).split())
        )
    ]
    choice = ColumnChoice("second_dose", "second_dose", "Second measles dose")
    return _choose(choice, rest, likely or unclear, interview, sure=bool(likely or not unclear))


def choose_births(
    found: dict[str, Candidate], doses: Sequence[Candidate | None], interview: ImportQuestions
) -> Candidate | None:
    """Return the series of births or None, asking if several could be it."""
    rest = {
        key: one
        for key, one in found.items()
        if all(one is not dose for dose in doses)
        and (
            one.is_births
            or one.option(key).role == "births"
            or not (any(meaning_of(key)) or label_matches(words.SHARE, one.text))
        )
    }
    likely = [key for key in rest if rest[key].is_births]
    likely = [key for key in likely if rest[key].is_sure] or likely
    return _choose(ColumnChoice("births", "births", "Births"), rest, likely, interview)
