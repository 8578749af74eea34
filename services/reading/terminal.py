"""The reader's results and questions, for the command line."""

import shlex
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from services.reading.cells import words
from services.reading.cells.numbers import number_candidates
from services.reading.cells.words import label_matches
from services.reading.formats.grid import Grid
from services.reading.formats.source import Source
from services.reading.importers.edges import read_edges
from services.reading.importers.series import (
    by_year,
    merge_duplicates,
    parse_values,
    read_series,
    series_entries,
    tables_in,
)
from services.reading.importers.shares import MOST_PERCENT
from services.reading.mapping import is_correction
from services.reading.questions import ImportQuestions, Question, ReadError, Unanswered, format_list, quote
from services.reading.roles.matching import nearest
from services.reading.roles.report import describe_sheets, note_unused
from services.reading.roles.selection import (
    COMBINING,
    ColumnQuery,
    Selection,
    measure_options,
    pick_measure,
    pick_rows,
    pick_table,
)
from services.reading.tables.table import TimeColumn
from services.settings import UPLOAD_BYTES

_MOST_LISTED = 20
# More neighbouring columns than this, with one role, share a line.
_LONGEST_RUN = 4


def parse_answers(pairs: Sequence[str]) -> dict[str, str]:
    """Return answers by key, from arguments written as KEY=VALUE."""
    for pair in pairs:
        if "=" not in pair:
            raise ReadError(f"The answer {quote(pair)} is not allowed; write it as KEY=VALUE.")
    return dict(pair.split("=", 1) for pair in pairs)


def _nearest_first(question: Question, given: str | None) -> list[str]:
    """Return a question's options, with those that resemble the `given` answer in front."""
    return list(dict.fromkeys([*(nearest(given, question.options) if given else ()), *question.options]))


def _ways_to_correct(grid: Grid, flag: str) -> str:
    mapping = grid.mapping
    role, header = (
        flag + shlex.quote(pair) for pair in (f"{mapping.role_key('C')}=ROLE", f"{mapping.header_key}=ROW")
    )
    return (
        f"To correct a column, give its letter or heading, as in {role}. The roles are "
        f"{format_list(mapping.offered, _MOST_LISTED)}. To correct the row of headings, give {header}."
    )


def format_mapping(interview: ImportQuestions, finished: bool, suffix: bool = False) -> list[str]:
    """Return lines that give each column's role in the sheets that were used, and how to correct it."""
    lines, sheets = [], describe_sheets(interview.sheets, finished)
    for sheet in [sheet for sheet in sheets if sheet["used"]] or sheets[:1]:
        header = {None: "not found", 0: "none"}.get(sheet["header"], f"row {sheet['header']}")
        lines.append(f"Headings{f' of {quote(name)}' if (name := sheet['name']) else ''}: {header}")
        for (role, reason), run in groupby(
            sheet["columns"], lambda column: (column["role"], column["reason"])
        ):
            columns = list(run)
            for ends in (
                [[columns[0], columns[-1]]] if len(columns) > _LONGEST_RUN else [[c] for c in columns]
            ):
                letters, headings = (
                    "-".join(c["letter"] for c in ends),
                    " to ".join(c["heading"][:30] for c in ends),
                )
                lines.append(f"  {letters:<5} {headings:<32} {role or '?':<12} {reason}".rstrip())
    used = sorted(interview.sheets, key=lambda grid: not grid.mapping.assigned)
    return lines + [_ways_to_correct(grid, "#" if suffix else "--answer ") for grid in used[:1]]


def check_answers(interview: ImportQuestions) -> None:
    """Refuse an answer that no question took, lest a mistyped one pass for an accepted guess."""
    for key, answer in interview.answers.items():
        if key in interview.meanings and key not in interview.questions:
            continue
        if is_correction(key):
            raise ReadError(
                f"{key}: {quote(answer)} is not allowed. {_ways_to_correct(interview.sheets[0], '--answer ')}"
            )
        if key not in interview.questions:
            keys = f", or use one of {format_list(interview.questions, 20)}" if interview.questions else ""
            raise ReadError(f"Nothing was asked under {quote(key)}. Leave that answer out{keys}.")
        if (question := interview.questions[key]).answer != interview.meanings.get(key, answer):
            options = format_list(_nearest_first(question, answer), _MOST_LISTED)
            raise ReadError(f"{key}: {quote(answer)} is not allowed; use one of {options}.")


def _question_lines(question: Question, given: str | None, suffix: bool) -> list[str]:
    """Return an open question and the ways to answer it, of which a long list shows only the first."""

    def written(option: str) -> str:
        pair, text = f"{question.key}={option}", question.options[option]
        return (f"#{pair}" if suffix else f"--answer {shlex.quote(pair)}") + f"  ({text})" * (text != option)

    lines = [f"{question.key}: {quote(given)} is not one of the choices."] if given else []
    options = [option for option in _nearest_first(question, given) if option not in COMBINING]
    if question.selects and not suffix:
        flag = "--sheet" if question.key == "sheet" else "--select"
        lines.append(f"Several series remain. Choose with {flag} ({question.text}):")
        lines += [f"  {question.options[option]}" for option in options[:_MOST_LISTED]]
    else:
        lines += [question.text, *["Add one of these to the file's name:"] * suffix]
        lines += [f"  {written(option)}" for option in options[:_MOST_LISTED]]
    if len(options) > _MOST_LISTED:
        lines.append(f"  and {len(options) - _MOST_LISTED:,} more. Give part of a name to see those like it.")
    return lines + [f"  {written(option)}" for option in COMBINING if option in question.options]


def format_error(
    error: ReadError, interview: ImportQuestions, suffix: bool = False, template: str = ""
) -> str:
    """Return the error's message or the open questions, with the ways to answer, and then the mapping.

    Answers are options of `herdwise read` or, with `suffix`, endings for the file's name. A refusal offers
    the `template`.
    """
    lines = [str(error)]
    if isinstance(error, Unanswered):
        given = interview.answers.get
        lines = [
            line for one in interview.unanswered() for line in _question_lines(one, given(one.key), suffix)
        ]
    elif template:
        lines.append(f"For a file to copy your figures into, run: herdwise template {template}")
    return "\n".join([*lines, *format_mapping(interview, False, suffix)])


def _int_if_whole(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _non_calendar_series(
    selection: Selection, measure: str, clock: TimeColumn, interview: ImportQuestions
) -> dict[str, Any]:
    """Return a series over day 0, 1, 2 or year 1995.25, as in a simulation's download."""
    if selection.summed:
        raise ReadError(f"Only dated rows can be added up. Choose by {quote(selection.summed[0].heading)}.")
    found = series_entries(selection, measure, clock)
    values = parse_values(found, measure, selection.table, interview)
    steps = [next(iter(number_candidates(entry.time).values()), None) for entry in found]
    pairs = [(step, value) for step, value in zip(steps, values, strict=True) if None not in (step, value)]
    interview.note(f"The column {quote(clock.heading)} holds no calendar years; it is given as it is.")
    key = "year" if label_matches(words.YEAR, clock.heading) else clock.heading
    return {key: [step for step, _ in pairs], "value": [value for _, value in pairs]}


def series_as_json(
    source: Source, yearly: bool, wish: ColumnQuery, interview: ImportQuestions
) -> dict[str, Any]:
    """Return the series that fits the query, as lists of years or dates and of unscaled values."""
    wish = replace(wish, yearly=yearly)
    selection = pick_table(tables_in(source, ["value"], interview, wish.sheet), wish, interview)
    try:
        selection = pick_rows(selection, wish, interview)
    except Unanswered:
        if len(options := measure_options(selection)) > 1:
            interview.offer("column", "Column of values", options, selects=True)
        raise
    measure = pick_measure(selection, wish, interview)
    if wish.terms:
        sheet = f", on the sheet {selection.table.name}" if selection.table.name else ""
        interview.note(f"Read {selection.describe(measure)}{sheet}.")
    if (clocks := selection.table.clocks) and not any(clock.calendar for clock in clocks):
        return _non_calendar_series(selection, measure, clocks[0], interview)
    series = read_series(selection, measure, yearly, interview)
    if yearly:
        points: Mapping[Any, Any] = by_year(series, interview)
    else:
        points = merge_duplicates(series.points, lambda point: point.period.start.isoformat(), "", interview)
    values = [point.value for point in points.values()]
    shares = label_matches(words.SHARE, series.label) or not label_matches(words.CASES, series.label)
    if (
        shares
        and max(values) <= MOST_PERCENT
        and (over := [when for when, p in points.items() if p.value > 100])
    ):
        interview.note(f"If these are percentages, they are above 100 in {format_list(over)}.")
    if shares and (zeros := [when for when, point in points.items() if point.value == 0]):
        interview.note(f"The value is 0 in {format_list(zeros)}, which may mean that there are no data.")
    return {"year" if yearly else "date": list(points), "value": [_int_if_whole(value) for value in values]}


def read(
    path: str, kind: str, sheet: str | None, terms: Sequence[str], interview: ImportQuestions
) -> dict[str, Any]:
    """Return the output of `herdwise read`. `kind` is "yearly", "dated" or "edges"; the path "-" is stdin."""
    source = Source("", sys.stdin.buffer.read(UPLOAD_BYTES + 1)) if path == "-" else Source.from_path(path)
    if kind == "edges":
        edges = read_edges(source, interview, sheet)
        document = {"people": edges.people, "source": edges.source.tolist(), "target": edges.target.tolist()}
    else:
        document = series_as_json(source, kind == "yearly", ColumnQuery(sheet=sheet, terms=terms), interview)
    check_answers(interview)
    note_unused(interview)
    return document
