"""Choose a sheet, its rows and a column of values.

Every kind of data uses these functions, whether its figures are by time, by place or by age.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from models.language import Message, as_message
from services.reading.cells import words
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.grid import Indices
from services.reading.mapping import BY_CELLS, BY_HEADING, ONLY_ONE
from services.reading.phrases import joined, sentences, shortened
from services.reading.questions import ImportQuestions, ReadError, Unanswered, quote
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.matching import find_label, other_names
from services.reading.roles.selection import ALL, COMBINING, MOST_OPTIONS, SUM, Selection
from services.reading.roles.terms import matching_terms, sheets_named
from services.reading.tables.table import BLANK, LabelColumn, Table
from services.reading.tables.time_columns import likeliest_time_column

# By a query's noun: the title of the list of columns, and the request to choose from it.
_COLUMN_TEXTS = {
    "values": (Message("Column of values"), Message("Choose the one with the values.")),
    "coverage": (Message("Column of coverage"), Message("Choose the one with the coverage.")),
    "cases": (Message("Column of cases"), Message("Choose the one with the cases.")),
    "new cases": (Message("Column of new cases"), Message("Choose the one with the new cases.")),
    "births": (Message("Column of births"), Message("Choose the one with the births.")),
}


class Offer(NamedTuple):
    """The `options` to offer for a column's labels, the `guess` among them, and a `note` if that is used."""

    options: Mapping[str, str]
    guess: str | None = None
    note: str = ""


@dataclass(frozen=True)
class ColumnQuery:
    """What to look for among a file's tables, rows and columns.

    Attributes:
        noun: What the values are, in English. It decides the wording of the question about their column.
        like: A pattern that the right heading or label probably matches.
        unlike: Patterns that the right heading or label does not match.
        hints: Labels chosen for a related series, such as the country whose coverage goes with these cases.
        sheet: The sheet that the user asked for.
        terms: The labels that the user asked for with `--select`.
        yearly: Whether a column of years is preferred to one of dates.
        role: The role to record for the column of values.
        offer: Makes the options and the guess for a column's labels, instead of the default.
        question: The question about a column's labels, with a blank for its `{heading}`.
        show_question: Whether the list of labels is titled with the question, rather than with the heading.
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
    question: str = Message("There are several series. Choose one by {heading}.")
    show_question: bool = False

    def matching(self, names: Iterable[str]) -> list[str]:
        """Return the names that match the query, preferring reported figures and then exact matches."""
        names = [name for name in names if self.like and label_matches(self.like, name)]
        names = [name for name in names if not words.matches_any(name, *self.unlike)]
        exact = [name for name in names if self.like and self.like.fullmatch(normalise_label(name))]
        return [name for name in names if label_matches(words.OBSERVED, name)] or exact or names


def pick_sheet(sheets: Mapping[str, Option], likely: Sequence[str], questions: ImportQuestions) -> str:
    """Return the name of the sheet to read: the user's choice, the only sheet, or the only `likely` one.

    Args:
        sheets: An option for each sheet. Its columns are those to which the user gave a role, and they make
            that sheet the guess.
    """
    if len(sheets) == 1 and "sheet" not in questions.topic_answers():
        return next(iter(sheets))
    if name_meant := find_label(questions.topic_answers().get("sheet", ""), dict.fromkeys(sheets, ())):
        questions.interpret("sheet", name_meant)
    with_roles = [name for name, sheet in sheets.items() if sheet.columns]
    guess = _only(with_roles or list(sheets)) or _only(likely)
    return questions.choose(
        "sheet", Message("Sheet"), {name: sheet.text for name, sheet in sheets.items()}, guess, True
    )


def record_table(selection: Selection) -> None:
    """Record the table's row of headings and its time columns in the mapping."""
    table, time = selection.table, selection.time_column
    table.grid.use_header(table.header)
    for role, column in [("time", time.column), *time.parts.items()] if time else ():
        table.grid.assign([column], role, BY_CELLS)


def pick_table(tables: Sequence[Table], query: ColumnQuery, questions: ImportQuestions) -> Selection:
    """Choose the table that fits the query, asking if several do, and narrow it by the query's terms."""
    names = sheets_named(query.sheet, [table.name for table in tables])
    tables = [table for table in tables if table.name in names]
    if query.terms:
        selections = matching_terms([Selection.whole(table) for table in tables], query.terms)
        narrowed = {selection.table.name: selection for selection in selections}
        tables = [selection.table for selection in narrowed.values()]
    dated = [table for table in tables if query.like and all(time.calendar for time in table.time_columns)]
    matches = {table.name: query.matching([table.name, *table.measures]) for table in dated}
    likely = [name for name in matches if matches[name] or len(dated) == 1]
    likely = [n for n in likely if label_matches(words.OBSERVED, " ".join([n, *matches[n]]))] or likely
    sheets = {
        t.name: Option(
            shortened(joined([t.name, t.title], ": "), 160) if t.title else t.name,
            t.grid,
            t.grid.user_columns(query.role),
        )
        for t in tables
    }
    name = pick_sheet(sheets, [name for name in likely if name in query.hints] or likely, questions)
    selection = narrowed[name] if query.terms else Selection.whole(next(t for t in tables if t.name == name))
    answers, table = questions.topic_answers(), selection.table
    time = next((time for time in table.time_columns if time.heading == answers.get("time")), None)
    selection = replace(
        selection, time_column=time or likeliest_time_column(table, query.yearly), answers=answers
    )
    record_table(selection)
    return selection


def _only(names: Sequence[str]) -> str | None:
    return names[0] if len(names) == 1 else None


def label_options(column: LabelColumn, rows: Indices) -> dict[str, str]:
    """Return a column's labels on the given rows, sorted, as the options of a question."""
    names = sorted(column.among(rows), key=normalise_label)
    if len(names) > MOST_OPTIONS:
        raise ReadError(
            Message(
                "The column {heading} names {count:,} series, over the limit of {limit:,}. Keep "
                "only the rows that you need, or name one with --select.",
                heading=quote(column.heading),
                count=len(names),
                limit=MOST_OPTIONS,
            )
        )
    return {name: name for name in names}


def offer_labels(
    selection: Selection,
    column: LabelColumn,
    options: Mapping[str, str],
    guess: str | None,
    questions: ImportQuestions,
    question: str = "",
) -> str | None:
    """Ask which of a column's labels to read, or whether to combine them. Return None if unanswered.

    Codes are shown with their names, and an answer may give either or both.

    Args:
        question: The title of the list. By default the column's heading is used.
    """
    key, labels = column.key, list(column.among(selection.rows))
    given = selection.answers.get(key)
    coded = all(name == name.upper() and " " not in name for name in labels if name != BLANK)
    unknown = given is not None and given not in options and given not in COMBINING
    others = other_names(column, selection.labels, selection.rows) if coded or unknown else {}
    if given is not None and unknown and (label := find_label(given, others)):
        questions.interpret(key, label)
    texts = {
        n: joined([n, others[n][0]], ": ") if coded and others.get(n) else text for n, text in options.items()
    }
    if len(labels) > 1 and not selection.key:
        if given == ALL or guess == ALL or not selection.timeline.overlaps(column):
            texts[ALL] = COMBINING[ALL]
        if given == SUM or selection.timeline.clashes(column):
            texts[SUM] = COMBINING[SUM]
    return questions.offer(key, question or column.heading, texts, _only(labels) or guess, not question)


def _default_offer(
    query: ColumnQuery, selection: Selection, column: LabelColumn, options: Mapping[str, str]
) -> Offer:
    """Guess the label that fits the query or its hints. Weeks and months are combined into years later."""
    parts = [part for c in selection.table.time_columns if not c.doubtful for part in c.parts.values()]
    if column.column in parts and selection.timeline.clashes(column):
        return Offer(options, ALL)
    ignore_query = query.matching(selection.measures) or not selection.timeline.overlaps(column)
    hinted = [name for name in options if normalise_label(name) in map(normalise_label, query.hints)]
    return Offer(options, _only([] if ignore_query else query.matching(options)) or _only(hinted))


def pick_rows(selection: Selection, query: ColumnQuery, questions: ImportQuestions) -> Selection:
    """Narrow the selection to the rows of one series, or of one for each place, age or group.

    It asks about one column at a time, since choosing a country's name also fixes its code and region.
    """
    while column := next(selection.varying(), None):
        make_offer = query.offer or partial(_default_offer, query)
        options, guess, note = make_offer(selection, column, label_options(column, selection.rows))
        selection.table.grid.assign([column.column], "label", BY_CELLS)
        question = as_message(query.question).filled(heading=quote(column.heading))
        title = question if query.show_question else ""
        name = offer_labels(selection, column, options, guess, questions, title)
        if name is None:
            raise Unanswered(questions.with_topic(question))
        if note and column.key not in selection.answers:
            questions.note(note)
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


def pick_measure(selection: Selection, query: ColumnQuery, questions: ImportQuestions) -> str:
    """Return the heading of the column of values that fits the query, asking if there is no clear one."""
    options = column_options(selection, measure_options(selection))
    free = [name for name, option in options.items() if not option.role]
    possible = [name for name in free if not words.matches_any(name, *query.unlike)]
    likely = (
        free if len(selection.measures) == 1 else query.matching(free) or (possible if query.like else [])
    )
    label, request = _COLUMN_TEXTS.get(query.noun, _COLUMN_TEXTS["values"])
    question = sentences(Message("The file has several columns of numbers."), request)
    reason = BY_HEADING if query.matching(free) else ONLY_ONE
    choice = ColumnChoice("column", query.role, label, question, True, reason)
    return choice.resolve(options, likely, questions)


def pick_series(
    tables: Sequence[Table], query: ColumnQuery, questions: ImportQuestions
) -> tuple[Selection, str]:
    """Choose a table, its rows and a column of values. Return the selection and that column's heading."""
    selection = pick_rows(pick_table(tables, query, questions), query, questions)
    return selection, pick_measure(selection, query, questions)
