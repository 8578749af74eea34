"""Choose a sheet, its rows and a column of values.

Every kind of data comes this way, whether its figures go by time, by place or by age.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from services.reading.cells import words
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.grid import Indices
from services.reading.mapping import BY_CELLS, BY_HEADING, ONLY_ONE
from services.reading.questions import ImportQuestions, ReadError, Unanswered, quote
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.matching import label_meant, other_names
from services.reading.roles.selection import ALL, COMBINING, MOST_OPTIONS, SUM, Selection
from services.reading.roles.terms import matching_terms, sheets_named
from services.reading.tables.table import BLANK, LabelColumn, Table
from services.reading.tables.time_columns import likeliest_time_column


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
    offer: Callable[[Selection, LabelColumn, Mapping[str, str]], Offer] | None = None
    question: str = "There are several series. Choose one by {heading}."
    worded: bool = False

    def fitting(self, names: Iterable[str]) -> list[str]:
        """Return the names that fit the query, preferring reported figures and then exact matches."""
        found = [name for name in names if self.like and label_matches(self.like, name)]
        found = [name for name in found if not any(label_matches(pattern, name) for pattern in self.unlike)]
        exact = [name for name in found if self.like and self.like.fullmatch(normalise_label(name))]
        return [name for name in found if label_matches(words.OBSERVED, name)] or exact or found


def pick_sheet(sheets: Mapping[str, Option], likely: Sequence[str], interview: ImportQuestions) -> str:
    """Return the name of the sheet to read: the only one, or the only `likely` one.

    An option's columns are those that the analyst pointed at, which make its sheet the guess.
    """
    if len(sheets) == 1 and "sheet" not in interview.own_answers():
        return next(iter(sheets))
    if meant := label_meant(interview.own_answers().get("sheet", ""), dict.fromkeys(sheets, ())):
        interview.interpret("sheet", meant)
    pointed = [name for name, one in sheets.items() if one.columns]
    guess = _only(pointed or list(sheets)) or _only(likely)
    return interview.choose("sheet", "Sheet", {name: one.text for name, one in sheets.items()}, guess, True)


def show_table(selection: Selection) -> None:
    """Enter the table's row of headings and its columns of time in the mapping."""
    table, clock = selection.table, selection.clock
    table.grid.use_header(table.header)
    for role, column in [("time", clock.column), *clock.parts.items()] if clock else ():
        table.grid.assign([column], role, BY_CELLS)


def pick_table(tables: Sequence[Table], wish: ColumnQuery, interview: ImportQuestions) -> Selection:
    """Choose the table that fits the query, asking if several do, and narrow it by the query's terms."""
    names = sheets_named(wish.sheet, [table.name for table in tables])
    tables = [table for table in tables if table.name in names]
    if wish.terms:
        found = {
            s.table.name: s for s in matching_terms([Selection.whole(table) for table in tables], wish.terms)
        }
        tables = [selection.table for selection in found.values()]
    dated = [table for table in tables if wish.like and all(clock.calendar for clock in table.clocks)]
    fitting = {table.name: wish.fitting([table.name, *table.measures]) for table in dated}
    likely = [name for name in fitting if fitting[name] or len(dated) == 1]
    likely = [
        name for name in likely if label_matches(words.OBSERVED, " ".join([name, *fitting[name]]))
    ] or likely
    sheets = {
        t.name: Option(f"{t.name}: {t.title}"[:160] if t.title else t.name, t.grid, t.grid.pointed(wish.role))
        for t in tables
    }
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
        selection.table.grid.assign([column.column], "label", BY_CELLS)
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
    reason = BY_HEADING if wish.fitting(free) else ONLY_ONE
    choice = ColumnChoice("column", wish.role, f"Column of {wish.noun}", question, True, reason)
    return choice.settle(options, likely, interview)
