"""Find the series in a file of many places, and choose those for each measles dose and for births."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from models.language import Message
from services.reading.cells import vaccines, words
from services.reading.cells.vaccines import Meaning, meaning_of
from services.reading.cells.words import cell_text, label_matches, normalise_label
from services.reading.mapping import BY_HEADING
from services.reading.phrases import joined, sentences, shortened
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.choices import record_table
from services.reading.roles.columns import NO_COLUMN, ColumnChoice, Option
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
# For each role: its label, the question if several series fit it, and the question if one may not.
_TEXTS = {
    "first_dose": (
        Message("First measles dose"),
        Message("Several series could be the first measles dose. Which is it?"),
        Message("{series} may not be the first measles dose. Choose it only if it is."),
    ),
    "second_dose": (
        Message("Second measles dose"),
        Message("Several series could be the second measles dose. Which is it?"),
        Message("{series} may not be the second measles dose. Choose it only if it is."),
    ),
    "births": (
        Message("Births"),
        Message("Several series could be the births. Which is it?"),
        Message("{series} may not be the births. Choose it only if it is."),
    ),
}


@dataclass(frozen=True)
class Candidate:
    """One series in a file, for all the places in its table.

    Attributes:
        measure: The heading of its values.
        labels: The labels of its rows that say what is measured, such as a vaccine.
        places: The heading of the column of places, `ONE_PLACE` or `ACROSS`. None if it is not known yet.
        file: The file's title.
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
        return joined([*self.labels, *[self.measure] * (not plain)])

    @cached_property
    def key(self) -> str:
        """The answer that chooses this series. Of several labels, it has only the shortest."""
        names = [min(self.labels, key=len)] if self.labels else []
        names += [self.measure] * (len(self.selection.measures) > 1 and self.places != ACROSS)
        parts = dict.fromkeys(filter(None, (self.selection.table.name, *names)))
        return joined(parts) or self.text or UNNAMED

    @cached_property
    def meaning(self) -> Meaning:
        """Its vaccine and dose. If its labels lack them, they come from the sheet, title or file name."""
        table, (vaccine, dose) = self.selection.table, meaning_of(self.text)
        dose = dose or next((int(label) for label in (*self.labels, self.measure) if label in ("1", "2")), 0)
        if not vaccine and not vaccines.is_plain(self.text):
            return Meaning("other", dose)
        for context in map(meaning_of, (table.name, table.title, self.file)):
            if context.vaccine != "other" or not vaccine:
                vaccine, dose = vaccine or context.vaccine, dose or context.dose
        return Meaning(vaccine, dose)

    @property
    def is_births(self) -> bool:
        """Whether it is a number of births."""
        return vaccines.is_births(self.text or self.selection.table.name)

    @property
    def may_be_measles(self) -> bool:
        """Whether it is measles coverage, or coverage of a vaccine that the file does not name."""
        table = self.selection.table
        label = self.text if label_matches(words.SHARE, self.text) else f"{self.text} {table.name}"
        return self.meaning.vaccine != "other" and not self.is_births and vaccines.may_be_coverage(label)

    @property
    def is_sure(self) -> bool:
        """Whether the reader understands its heading and at least one of its labels."""
        if self.measure == "1":
            return False  # It could also be the first half of the year.
        parts = [self.measure] * (self.places != ACROSS), self.labels
        each_known = all(any(map(vaccines.is_understood, part)) for part in parts if part)
        return each_known or vaccines.is_understood(self.text)

    def option(self, key: str) -> Option:
        """Return the series as the option `key`, described with anything else that the file says about it."""
        table = self.selection.table
        more = [part for part in (self.text, table.title if table.name else "") if part not in key]
        measures = table.measures if self.places == ACROSS else [self.measure]
        columns = [column for measure in measures for column in table.measures[measure]]
        return Option(shortened(joined([key, *more], ": "), 200), table.grid, columns)

    @cached_property
    def place_rows(self) -> PlaceRows:
        """The place of each row of its table. If no column names places, all rows have one unnamed place."""
        if self.places in (None, ONE_PLACE, ACROSS):
            return PlaceRows([UNNAMED_PLACE], np.zeros_like(self.selection.table.rows))
        return place_rows(self.selection, str(self.places))

    def has_countries(self) -> bool:
        """Return whether its places are countries."""
        return bool(are_countries(self.place_rows.places, self.place_rows.heading))

    def record_roles(self) -> None:
        """Record its table's headings, years, places and series names in the mapping."""
        record_table(self.selection)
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
            yield replace(
                table, measures={heading or Message("Births"): [column]}, times={column: latest or ""}
            )


def _candidates_in(table: Table, file: str, answer: str | None) -> Iterator[Candidate]:
    labels = {heading: c for heading, c in table.label_columns.items() if not vaccines.is_births(heading)}
    table = replace(table, label_columns={h: c for h, c in labels.items() if table.grid.role(c) != "births"})
    whole = replace(Selection.whole(table), time_column=likeliest_time_column(table, True))
    allowed = {ONE_PLACE, ACROSS, *(column.heading for column in possible_place_columns(whole))}
    places = (
        answer if answer in allowed and not table.grid.user_columns("place") else guess_place_column(whole)
    )
    measures = list(table.measures)[: 1 if places == ACROSS else None]
    # Births in their own column do not belong to the rows of any one vaccine.
    births = [m for m in measures if vaccines.is_births(m) or table.grid.role(*table.measures[m]) == "births"]
    columns = [column for column in whole.labels if names_series(column)]
    shared = replace(whole, labels=[column for column in whole.labels if not names_series(column)])
    yield from (Candidate(shared, measure, (), places, file) for measure in births)
    keys = np.stack([np.zeros_like(whole.rows), *(column.of_row for column in columns)], axis=1)
    distinct, of_row = np.unique(keys, axis=0, return_inverse=True)
    if (count := len(distinct) * len(measures)) > MOST_OPTIONS:
        raise ReadError(
            Message(
                "The file has {count:,} kinds of series, over the limit of {limit:,}. Keep only "
                "the measles doses and births.",
                count=count,
                limit=MOST_OPTIONS,
            )
        )
    for index, key in enumerate(distinct[:, 1:].tolist()):
        names = [column.names[label] for column, label in zip(columns, key, strict=True)]
        part = replace(whole, rows=np.flatnonzero(of_row.ravel() == index))
        for measure in measures:
            filled = table.grid.block(table.rows[part.rows], table.measures[measure]).any()
            if measure not in births and (filled or places == ACROSS):
                yield Candidate(part, measure, [name for name in names if name != BLANK], places, file)


def find_candidates(tables: Sequence[Table], file: str, questions: ImportQuestions) -> dict[str, Candidate]:
    """Return every series in the tables, by the answer that chooses it.

    Args:
        file: The file's title, which may name the vaccine or dose.
    """
    candidates: dict[str, Candidate] = {}
    for table in (part for whole in tables for part in (whole, *_births_beside_years(whole))):
        for series in _candidates_in(table, file, questions.answers.get("places")):
            keys = (
                series.key,
                series.text,
                joined([table.name, series.text]),
                joined([series.key, f"({len(candidates) + 1})"], " "),
            )
            candidates[next(key for key in keys if key and key not in candidates)] = series
    if not candidates:
        raise ReadError(Message("With these roles, no figure has a year. Check the role of each column."))
    return candidates


def _likeliest(candidates: dict[str, Candidate]) -> list[str]:
    """Narrow several series by preferring, in turn: measles, coverage, WUENIC's estimate, and countries."""
    keys = list(candidates)
    for better in (
        lambda series: series.meaning.vaccine == "measles",
        lambda series: label_matches(words.SHARE, series.measure) or series.measure == UNNAMED,
        lambda series: vaccines.is_plain(series.measure) or any(meaning_of(series.measure)),
        lambda series: label_matches(vaccines.ESTIMATE, series.text),
        Candidate.has_countries,
    ):
        keys = keys if len(keys) < 2 else [key for key in keys if better(candidates[key])] or keys
    return keys


def _choose(
    role: str,
    candidates: dict[str, Candidate],
    likely: Sequence[str],
    questions: ImportQuestions,
    sure: bool = True,
) -> Candidate | None:
    """Return the series for a role, or None if the role is optional and the file has no such series.

    Args:
        likely: The keys of the candidates that fit the role. They are listed first.
        sure: Whether a single likely candidate can be used without asking.
    """
    optional = {NONE: Option(NO_COLUMN)} if role != "first_dose" else {}
    options = optional | {key: candidates[key].option(key) for key in dict.fromkeys([*likely, *candidates])}
    sure = sure and all(candidates[key].is_sure for key in likely)
    label, question, doubt = _TEXTS[role]
    if len(likely) == 1:
        question = doubt.filled(series=quote(likely[0]))
    elif not likely and not optional:
        question = Message(
            "No series is named as coverage of the first measles dose. The file has {series}. "
            "Choose one only if it is the first dose.",
            series=format_list(map(quote, options), 3),
        )
    if not candidates:
        return None
    choice = ColumnChoice(role, role, label, question)
    return candidates.get(choice.resolve(options, likely or list(optional), questions, sure))


def choose_first_dose(candidates: dict[str, Candidate], questions: ImportQuestions) -> Candidate:
    """Return the first dose's series. Ask unless exactly one of the candidates fits."""
    possible = {key: c for key, c in candidates.items() if c.may_be_measles and c.meaning.dose in (0, 1)}
    named = {key: series for key, series in possible.items() if series.meaning.dose == 1}
    # If the file has other vaccines, a series called only "Coverage" could be any of them.
    others = any(meaning_of(f"{series.text} {key}").vaccine == "other" for key, series in candidates.items())
    likely = [key for key in _likeliest(named or possible) if candidates[key].meaning.vaccine or not others]
    # If there is only one table, show its other roles even while this question is open.
    if len({id(series.selection.table.grid) for series in candidates.values()}) == 1:
        next(iter(candidates.values())).record_roles()
    chosen = _choose("first_dose", possible | candidates, likely, questions)
    assert chosen
    if chosen.meaning != ("measles", 1):
        reason = (
            Message("You chose it.")
            if chosen.meaning.vaccine
            else Message("The file does not name the vaccine.")
        )
        reason = Message("The file does not name the dose.") if chosen.meaning == ("measles", 0) else reason
        note = Message(
            "{series} was read as the first measles dose.", series=quote(chosen.text or chosen.key)
        )
        questions.note(sentences(note, reason))
    return chosen


def _may_be_second_dose(label: str) -> bool:
    """Return whether a label without a dose could be the second: it names measles, or only has a 2."""
    vaccine, dose = meaning_of(label)
    suggests = vaccine == "measles" or (not vaccine and "2" in normalise_label(label).split())
    return suggests and not dose and vaccines.may_be_coverage(label)


def choose_second_dose(
    candidates: dict[str, Candidate], first: Candidate, questions: ImportQuestions
) -> Candidate | None:
    """Return the second dose's series or None. Ask if several of the candidates fit."""
    rest = {
        key: c for key, c in candidates.items() if c is not first and (not c.is_births or c.option(key).role)
    }
    seconds = {key: c for key, c in rest.items() if c.may_be_measles and c.meaning.dose == 2}
    same_table = [key for key, series in rest.items() if series.selection.table is first.selection.table]
    same_vaccine = {key: c for key, c in seconds.items() if c.meaning.vaccine == first.meaning.vaccine}
    likely = _likeliest(
        {key: c for key, c in (same_vaccine | seconds).items() if key in same_table} or same_vaccine
    )
    unclear = [key for key in same_table if _may_be_second_dose(rest[key].text)]
    return _choose("second_dose", rest, likely or unclear, questions, sure=bool(likely or not unclear))


def choose_births(
    candidates: dict[str, Candidate], doses: Sequence[Candidate | None], questions: ImportQuestions
) -> Candidate | None:
    """Return the series of births or None. Ask if several fit. `doses` are the series already chosen."""
    rest = {}
    for key, series in candidates.items():
        is_coverage = any(meaning_of(key)) or label_matches(words.SHARE, series.text)
        is_free = all(series is not dose for dose in doses)
        if is_free and (series.is_births or series.option(key).role == "births" or not is_coverage):
            rest[key] = series
    likely = [key for key in rest if rest[key].is_births]
    return _choose("births", rest, [key for key in likely if rest[key].is_sure] or likely, questions)
