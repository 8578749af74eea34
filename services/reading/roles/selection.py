"""Narrow a file to one series: a table, its rows, and a column of values.

Every kind of data comes this way, whether its figures go by time, by place or by age.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from services.reading.cells import words
from services.reading.cells.vaccines import meaning_of
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.grid import Indices, count_distinct, determines, paired
from services.reading.mapping import BY_CELLS, BY_HEADING, ONLY_ONE
from services.reading.questions import ImportQuestions, ReadError, Unanswered, format_list, quote
from services.reading.roles.matching import best_matches, label_meant, nearest, other_names
from services.reading.roles.pointing import ColumnChoice, Option
from services.reading.roles.splits import Timeline, holds_periods, holds_remarks
from services.reading.tables.table import BLANK, UNNAMED, LabelColumn, Table, TimeColumn, forward_fill
from services.reading.tables.time_columns import likeliest_time_column

MOST_OPTIONS = 5000
# The answers that keep all of a column's labels instead of choosing one.
ALL, SUM, EACH = "(all)", "(sum)", "(each)"
COMBINING = {ALL: "All rows, as one series", SUM: "Add them up"}
# A column of numbers names series if each number recurs in this share of the periods. Beside ages, one with
# this share of distinct labels is a code or remark for each row.
_RECURRING = _EACH_ROWS_OWN = 0.6


class Offer(NamedTuple):
    """The answers to offer about a column's labels, the guess among them, and a note for if that is taken."""

    options: Mapping[str, str]
    guess: str | None = None
    note: str = ""


@dataclass(frozen=True)
class ColumnQuery:
    """What to look for among a file's tables, rows and columns.

    `noun` names it in questions. The patterns `like` and `unlike` guide the guess; `terms` and `sheet` are
    the user's own words.

    `hints` are labels chosen for a companion series, such as the country whose coverage these cases go with.
    With `yearly`, a column of years is preferred to one of dates.

    `role` is that of the column of values. A kind of data may `offer` its own guess about a column's labels,
    and word its own `question` about them, which stands over the list if it is `worded`.
    """

    noun: str = "values"
    like: re.Pattern[str] | None = None
    unlike: Sequence[re.Pattern[str]] = ()
    hints: Sequence[str] = ()
    sheet: str | None = None
    terms: Sequence[str] = ()
    yearly: bool = False
    role: str = "value"
    offer: Callable[["Selection", LabelColumn, Mapping[str, str]], Offer] | None = None
    question: str = "There are several series. Choose one by {heading}."
    worded: bool = False

    def fitting(self, names: Iterable[str]) -> list[str]:
        """Return the names that fit the query, preferring reported figures and then exact matches."""
        found = [name for name in names if self.like and label_matches(self.like, name)]
        found = [name for name in found if not any(label_matches(pattern, name) for pattern in self.unlike)]
        exact = [name for name in found if self.like and self.like.fullmatch(normalise_label(name))]
        return [name for name in found if label_matches(words.OBSERVED, name)] or exact or found


@dataclass(frozen=True)
class Selection:
    """Part of a table. `rows` indexes the table's rows; `chosen` is the label picked under each heading.

    The labels of the columns in `joined` are one series, and those in `summed` are to be added up. `clock`
    dates the rows, and `answers` are the user's. Rows that differ in `key`, their place or age, or in `each`,
    their group, are all wanted.
    """

    table: Table
    labels: Sequence[LabelColumn]
    rows: Indices
    measures: Sequence[str]
    chosen: Mapping[str, str] = field(default_factory=dict)
    joined: Sequence[LabelColumn] = ()
    summed: Sequence[LabelColumn] = ()
    clock: TimeColumn | None = None
    answers: Mapping[str, str] = field(default_factory=dict)
    key: LabelColumn | None = None
    each: LabelColumn | None = None

    @classmethod
    def whole(cls, table: Table) -> "Selection":
        """Select every row and column of a table."""
        labels = [table.labels(heading, column) for heading, column in table.label_columns.items()]
        labels = [fill_merged_labels(column) for column in labels]
        labels.sort(key=lambda c: (holds_remarks(c), holds_periods(c), label_matches(words.CODE, c.heading)))
        labels += [table.section] if table.section else []
        clock = next(iter(table.clocks), None)
        return cls(table, labels, np.arange(len(table.rows)), list(table.measures), clock=clock)

    def only(self, column: LabelColumn, names: Sequence[str]) -> "Selection":
        """Return the selection narrowed to the rows that have one of `names` in `column`.

        `ALL`, `EACH` or `SUM` as the only name keeps every row.
        """
        among = column.among(self.rows)
        rest = replace(self, measures=[m for m in self.measures if m != column.heading] or self.measures)
        if names[0] in (ALL, EACH) and names[0] not in among:
            return replace(
                rest, joined=[*self.joined, column], each=column if names[0] == EACH else self.each
            )
        if names[0] == SUM and SUM not in among:
            return replace(rest, summed=[*self.summed, column])
        rows = self.rows[np.isin(column.of_row[self.rows], [among[name] for name in names])]
        chosen = {**self.chosen, column.heading: names[0]} if len(names) == 1 else self.chosen
        return replace(rest, rows=rows, chosen=chosen)

    @cached_property
    def timeline(self) -> Timeline:
        """The selected rows in time."""
        apart = [*self.joined, *self.summed, *filter(None, [self.key])]
        return Timeline(self.table, self.rows, self.clock, apart, self.answers)

    def differing(self) -> list[LabelColumn]:
        """Return the columns whose labels differ among the rows, beyond what the user has combined."""
        combined = [column.of_row[self.rows] for column in (*self.joined, *self.summed)]
        return [
            column
            for column in self.labels
            if ((own := column.of_row[self.rows]) != own[0]).any()
            and not any(determines(other, own) for other in combined)
            and column.column not in self._time_columns
        ]

    @property
    def _time_columns(self) -> list[int]:
        """The columns that only date the rows. A year beside weeks may also name a campaign."""
        if not self.clock:
            return []
        return list(self.clock.parts.values()) or [self.clock.column]

    def varying(self) -> Iterator[LabelColumn]:
        """Yield the columns that still tell series apart.

        One that the user has answered for goes before any that it settles, as a name settles its code.
        """
        settled = {*self.chosen, *(column.heading for column in (*self.joined, *self.summed))}
        answered = [c for c in self.labels if c.key in self.answers and c.heading not in settled]
        for column in self._splitting():
            if column.key not in self.answers:
                yield from (other for other in answered if self._settles(other, column))
            yield column
        yield from answered
        yield from (c for c in self.labels if c.role == "label" and c.heading not in settled)

    def _settles(self, answered: LabelColumn, column: LabelColumn) -> bool:
        label = answered.among(self.rows).get(self.answers[answered.key])
        rows = self.rows if label is None else self.rows[answered.of_row[self.rows] == label]
        return determines(answered.of_row[rows], column.of_row[rows])

    def _splitting(self) -> Iterator[LabelColumn]:
        """Yield the columns whose series run side by side, and then those whose series follow one another."""
        if self.key:
            yield from self._clashing(self.key)
            return
        differing = self.differing()
        yield from (column for column in differing if self.timeline.overlaps(column))
        yield from self.numbered()
        yield from (c for c in differing if not self.timeline.overlaps(c) and self.timeline.splices(c))

    def _clashing(self, key: LabelColumn) -> Iterator[LabelColumn]:
        """Yield the columns that tell apart rows of one place and time, or of one age."""
        most = (_EACH_ROWS_OWN if key.role == "age" else 1) * len(self.rows)
        for column in chain(self.labels, self.numbered()) if self.timeline.periods < len(self.rows) else ():
            dated = self.table.measures and holds_periods(column)
            if (
                not dated
                and self.timeline.clashes(column)
                and count_distinct(column.of_row[self.rows]) <= most
            ):
                yield column

    def numbered(self) -> Iterator[LabelColumn]:
        """Yield the columns of numbers that name series, as an age band's or a district's does.

        Each number recurs through most periods, or else the column has a label's place, before the time.
        Among many places, it is enough that the numbers are few.
        """
        if not self.clock:
            return
        repeating = len(self.rows) >= 2 * self.timeline.periods
        for heading, (place, *_) in list(self.table.measures.items())[:-1]:
            leading = place < self.clock.column
            if (
                not (repeating or leading or self.key)
                or [heading] == list(self.measures)
                or self.table.grid.role(place)
            ):
                continue
            if any(label_matches(pattern, heading) for pattern in (words.COVERAGE, words.CASES, words.COUNT)):
                continue
            column = self.table.labels(heading, place)
            own = column.of_row[self.rows]
            if any(determines(c.of_row[self.rows], own) for c in (*self.joined, *self.summed)):
                continue
            pairs, names = count_distinct(paired(own, self.timeline.moments)), count_distinct(own)
            recurring = repeating and pairs >= _RECURRING * names * self.timeline.periods
            few = self.key and 2 * names <= max(len(own), 4) and not any(meaning_of(heading))
            if names > 1 and (few or (pairs >= (2 if leading else 3) * names and (recurring or leading))):
                yield column

    def name(self) -> str:
        """Return the chosen labels, joined by commas."""
        return ", ".join(name for name in self.chosen.values() if name != BLANK)

    def describe(self, measure: str) -> str:
        """Return the chosen labels and the measure, as words for a message."""
        return (
            ", ".join(filter(None, (self.name(), "" if measure == UNNAMED else measure))) or "the one series"
        )


def fill_merged_labels(column: LabelColumn) -> LabelColumn:
    """Repeat down a label that is written only on the first of its rows, as merged cells are."""
    if BLANK not in column.names or holds_remarks(column):
        return column
    present = column.of_row != column.names.index(BLANK)
    naming = label_matches(words.IDENTITY, column.heading) and not label_matches(words.CODE, column.heading)
    naming = (naming and not holds_periods(column)) or column.role in ("place", "area", "series")
    if not present[0] or not (naming or (present.mean() <= 0.5 and not present[1])):
        return column
    return replace(column, of_row=forward_fill(column.of_row, present), filled_down=True)


def _narrowed(selection: Selection, term: str) -> tuple[int, Selection]:
    """Return how closely the term matches a label, and the selection that it leaves."""
    score, measures = best_matches(term, selection.measures)
    found = [(score, replace(selection, measures=measures))]
    for column in selection.labels:
        score, names = best_matches(term, column.among(selection.rows))
        found.append((score, selection.only(column, names) if score else selection))
    for column in selection.numbered() if term.isdecimal() else ():
        if term in column.among(selection.rows):
            found.append((4, selection.only(column, [term])))
    for column in () if any(score for score, _ in found) else selection.labels:
        if name := label_meant(term, other_names(column, selection.labels, selection.rows)):
            return 4, selection.only(column, [name])
    found.append((min(2, best_matches(term, [selection.table.name, selection.table.title])[0]), selection))
    return max(found, key=lambda pair: pair[0])


def _labels_near(term: str, selections: Sequence[Selection]) -> str:
    names = [name for selection in selections for name in selection.measures if name != UNNAMED]
    names += [name for s in selections for column in s.labels for name in column.among(s.rows)]
    if near := nearest(term, {name: name for name in names[: 10 * MOST_OPTIONS]}):
        return f"The nearest: {format_list(near, 8)}"
    if names:
        return f"Choose among {format_list(dict.fromkeys(names), 20)}"
    return "The file has one series, with no label: leave the selection out"


def _matching(selections: list[Selection], terms: Sequence[str]) -> list[Selection]:
    for term in terms:
        scored = [_narrowed(selection, term) for selection in selections]
        best = max(score for score, _ in scored)
        if not best:
            raise ReadError(
                f"No row or column label matches {quote(term)}. {_labels_near(term, selections)}."
            )
        selections = [selection for score, selection in scored if score >= min(best, 2)]
    return selections


def pick_sheet(sheets: Mapping[str, Option], likely: Sequence[str], interview: ImportQuestions) -> str:
    """Return the name of the sheet to read: the only one, the one pointed at, or the only `likely` one."""
    if len(sheets) == 1 and "sheet" not in interview.own_answers():
        return next(iter(sheets))
    if meant := label_meant(interview.own_answers().get("sheet", ""), dict.fromkeys(sheets, ())):
        interview.interpret("sheet", meant)
    pointed = [name for name, one in sheets.items() if one.grid and one.grid.mapping.pointed]
    guess = _only(pointed or list(sheets)) or _only(likely)
    return interview.choose("sheet", "Sheet", {name: one.text for name, one in sheets.items()}, guess, True)


def sheets_named(wanted: str | None, names: Sequence[str]) -> Sequence[str]:
    """Return the sheets that the user's words mean, or all of them if there are no words."""
    score, found = best_matches(wanted or "", names)
    if wanted is not None and score < 2:
        listed = format_list(dict.fromkeys([*nearest(wanted, {name: name for name in names}), *names]), 20)
        way = f"Choose among {listed}" if any(names) else "The file is one table: leave the sheet out"
        raise ReadError(f"No sheet named {quote(wanted)} holds a series. {way}.")
    return names if wanted is None else found


def show_table(selection: Selection) -> None:
    """Enter the table's row of headings and its columns of time in the mapping."""
    table, clock = selection.table, selection.clock
    table.grid.use(table.header, table.rows[:0])
    for role, column in [("time", clock.column), *clock.parts.items()] if clock else ():
        table.grid.assign([column], role, BY_CELLS)


def pick_table(tables: Sequence[Table], wish: ColumnQuery, interview: ImportQuestions) -> Selection:
    """Choose the table that fits the query, asking if several do, and narrow it by the query's terms."""
    names = sheets_named(wish.sheet, [table.name for table in tables])
    tables = [table for table in tables if table.name in names]
    if wish.terms:
        found = {s.table.name: s for s in _matching([Selection.whole(table) for table in tables], wish.terms)}
        tables = [selection.table for selection in found.values()]
    dated = [table for table in tables if wish.like and all(clock.calendar for clock in table.clocks)]
    fitting = {table.name: wish.fitting([table.name, *table.measures]) for table in dated}
    likely = [name for name in fitting if fitting[name] or len(dated) == 1]
    likely = [
        name for name in likely if label_matches(words.OBSERVED, " ".join([name, *fitting[name]]))
    ] or likely
    sheets = {t.name: Option(f"{t.name}: {t.title}"[:160] if t.title else t.name, t.grid) for t in tables}
    name = pick_sheet(sheets, [name for name in likely if name in wish.hints] or likely, interview)
    selection = found[name] if wish.terms else Selection.whole(next(t for t in tables if t.name == name))
    answers, table = interview.own_answers(), selection.table
    clock = next((clock for clock in table.clocks if clock.heading == answers.get("time")), None)
    selection = replace(selection, clock=clock or likeliest_time_column(table, wish.yearly), answers=answers)
    show_table(selection)
    return selection


def _only(names: Sequence[str]) -> str | None:
    return names[0] if len(names) == 1 else None


def label_options(column: LabelColumn, rows: Indices) -> dict[str, str]:
    """Return a column's labels on the given rows, sorted, as the options of a question."""
    names = sorted(column.among(rows), key=normalise_label)
    if len(names) > MOST_OPTIONS:
        raise ReadError(
            f"The column {quote(column.heading)} names {len(names):,} series, over the limit of "
            f"{MOST_OPTIONS:,}. Keep only the rows that you need, or name one with --select."
        )
    return {name: name for name in names}


def offer_labels(
    selection: Selection,
    column: LabelColumn,
    options: Mapping[str, str],
    guess: str | None,
    interview: ImportQuestions,
    question: str = "",
) -> str | None:
    """Ask which of a column's labels to read, or whether to combine them; None is no answer yet.

    Codes are shown with their names, and an answer may give either or both. The list goes by the column's
    heading, unless there is a `question`.
    """
    key, labels = column.key, list(column.among(selection.rows))
    given = selection.answers.get(key)
    coded = all(name == name.upper() and " " not in name for name in labels if name != BLANK)
    unknown = given is not None and given not in options and given not in COMBINING
    others = other_names(column, selection.labels, selection.rows) if coded or unknown else {}
    if given is not None and unknown and (meant := label_meant(given, others)):
        interview.interpret(key, meant)
    shown = {n: f"{n}: {others[n][0]}" if coded and others.get(n) else text for n, text in options.items()}
    if len(labels) > 1 and not selection.key:
        if given == ALL or guess == ALL or not selection.timeline.overlaps(column):
            shown[ALL] = COMBINING[ALL]
        if given == SUM or selection.timeline.clashes(column):
            shown[SUM] = COMBINING[SUM]
    return interview.offer(key, question or column.heading, shown, _only(labels) or guess, not question)


def _usual_offer(
    wish: ColumnQuery, selection: Selection, column: LabelColumn, options: Mapping[str, str]
) -> Offer:
    """Guess the label that fits the query or its hints. Weeks and months are combined into years later."""
    timely = any(column.column in c.parts.values() and not c.doubtful for c in selection.table.clocks)
    if timely and selection.timeline.clashes(column):
        return Offer(options, ALL)
    spliced = wish.fitting(selection.measures) or not selection.timeline.overlaps(column)
    hinted = [name for name in options if normalise_label(name) in map(normalise_label, wish.hints)]
    return Offer(options, _only([] if spliced else wish.fitting(options)) or _only(hinted))


def pick_rows(selection: Selection, wish: ColumnQuery, interview: ImportQuestions) -> Selection:
    """Narrow the selection to the rows of one series, or of one for each place, age or group.

    It asks about one column at a time, since a country's name also settles its code and region.
    """
    while column := next(selection.varying(), None):
        offer = (wish.offer or partial(_usual_offer, wish))(
            selection, column, label_options(column, selection.rows)
        )
        selection.table.grid.assign([] if column.column is None else [column.column], "label", BY_CELLS)
        question = wish.question.format(heading=quote(column.heading))
        name = offer_labels(selection, column, offer.options, offer.guess, interview, question * wish.worded)
        if name is None:
            raise Unanswered(interview.worded(question))
        if offer.note and column.key not in selection.answers:
            interview.note(offer.note)
        selection = selection.only(column, [name])
    return selection


def measure_options(selection: Selection) -> dict[str, str]:
    """Return the columns of values, without those that are empty on the chosen rows unless all are."""
    table = selection.table
    codes = table.grid.codes[table.rows[selection.rows]]
    filled = [name for name in selection.measures if codes[:, list(table.measures[name])].any()]
    return {name: name for name in filled or selection.measures}


def column_options(selection: Selection, names: Iterable[str]) -> dict[str, Option]:
    """Return columns of values, by their headings, as the options of a `ColumnChoice`."""
    return {name: Option(name, selection.table.grid, selection.table.measures[name]) for name in names}


def pick_measure(selection: Selection, wish: ColumnQuery, interview: ImportQuestions) -> str:
    """Return the heading of the column of values that fits the query, asking if there is no clear one."""
    options = column_options(selection, measure_options(selection))
    free = [name for name, one in options.items() if not one.role]
    possible = [name for name in free if not any(label_matches(pattern, name) for pattern in wish.unlike)]
    likely = free if len(selection.measures) == 1 else wish.fitting(free) or (possible if wish.like else [])
    question = f"The file has several columns of numbers. Choose the one with the {wish.noun}."
    choice = ColumnChoice(
        "column",
        wish.role,
        f"Column of {wish.noun}",
        question,
        True,
        BY_HEADING if wish.fitting(free) else ONLY_ONE,
    )
    return choice.settle(options, likely, interview)
