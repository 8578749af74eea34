"""The reader's results and questions, for the command line."""

import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from services.reading.formats.grid import Grid
from services.reading.formats.source import Source
from services.reading.importers.as_written import series_as_json
from services.reading.importers.edges import read_edges
from services.reading.mapping import is_correction
from services.reading.questions import ImportQuestions, Question, ReadError, Unanswered, format_list, quote
from services.reading.roles.choices import ColumnQuery
from services.reading.roles.matching import nearest
from services.reading.roles.report import describe_sheets, note_unused
from services.reading.roles.selection import COMBINING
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


def _correction_help(grid: Grid, flag: str) -> str:
    role = flag + shlex.quote(f"{grid.mapping.role_key('C')}=ROLE")
    header = flag + shlex.quote(f"{grid.mapping.header_key}=ROW")
    return (
        f"To correct a column, give its letter or heading, as in {role}. The roles are "
        f"{format_list(grid.mapping.offered, _MOST_LISTED)}. To correct the row of headings, give {header}."
    )


def _column_lines(columns: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    for (role, reason), group in groupby(columns, itemgetter("role", "reason")):
        run = [(column["letter"], column["heading"]) for column in group]
        if len(run) > _LONGEST_RUN:
            run = [(f"{run[0][0]}-{run[-1][0]}", f"{run[0][1][:14]} ... {run[-1][1][:13]}")]
        for letter, text in run:
            yield f"  {letter:<5} {text[:32]:<32} {role or '?':<12} {reason}".rstrip()


def format_mapping(questions: ImportQuestions, finished: bool, suffix: bool = False) -> list[str]:
    """Return lines that give each column's role in the sheets that were used, and how to correct it.

    Args:
        finished: Whether the reading succeeded. If so, a column without a role is shown as unused.
        suffix: Whether answers are written after the file's name (`#KEY=VALUE`), rather than with `--answer`.
    """
    lines, grids = [], [grid for grid in questions.sheets if grid.mapping.assigned] or questions.sheets[:1]
    for sheet in describe_sheets(grids, finished):
        header = {None: "not found", 0: "none"}.get(sheet["header"], f"row {sheet['header']}")
        label = f"Headings of {quote(sheet['name'])}" if sheet["name"] else "Headings"
        lines += [f"{label}: {header}", *_column_lines(sheet["columns"])]
    return lines + [_correction_help(grid, "#" if suffix else "--answer ") for grid in grids[:1]]


def format_reading(questions: ImportQuestions) -> str:
    """Return the mapping and the notes of a finished reading."""
    notes = (f"Note: {note}" for note in questions.notes)
    return "\n".join([*format_mapping(questions, finished=True), *notes])


def check_answers(questions: ImportQuestions) -> None:
    """Refuse any answer that no question used, so that a typing mistake is not silently ignored."""
    for key, answer in questions.answers.items():
        if key in questions.meanings and key not in questions.asked:
            continue
        if is_correction(key):
            raise ReadError(f"{key}: {quote(answer)} is not allowed. Name a column or row as shown below.")
        if key not in questions.asked:
            keys = format_list(questions.asked, _MOST_LISTED)
            hint = f" The keys for this file are {keys}." if keys else ""
            raise ReadError(f"No question has the key {quote(key)}. Leave that answer out.{hint}")
        if (question := questions.asked[key]).answer != questions.meanings.get(key, answer):
            options = format_list(_nearest_first(question, answer), _MOST_LISTED)
            raise ReadError(f"{key}: {quote(answer)} is not allowed; use one of {options}.")


def _question_lines(question: Question, given: str | None, suffix: bool) -> list[str]:
    """Return an open question and the ways to answer it. A long list of options is cut short."""

    def as_argument(option: str) -> str:
        pair, text = f"{question.key}={option}", question.options[option]
        return (f"#{pair}" if suffix else f"--answer {shlex.quote(pair)}") + f"  ({text})" * (text != option)

    lines = [f"{question.key}: {quote(given)} is not one of the choices."] if given else []
    options = [option for option in _nearest_first(question, given) if option not in COMBINING]
    if question.selects and not suffix:
        flag = "--sheet" if question.key == "sheet" else "--select"
        lines.append(f"The file has several series. Choose one with {flag} ({question.text}):")
        lines += [f"  {question.options[option]}" for option in options[:_MOST_LISTED]]
    else:
        lines += [question.text, *["Add one of these to the file's name:"] * suffix]
        lines += [f"  {as_argument(option)}" for option in options[:_MOST_LISTED]]
    if len(options) > _MOST_LISTED:
        lines.append(f"  and {len(options) - _MOST_LISTED:,} more. Give part of a name to see similar ones.")
    return lines + [f"  {as_argument(option)}" for option in COMBINING if option in question.options]


def format_error(
    error: ReadError, questions: ImportQuestions, suffix: bool = False, template: str = ""
) -> str:
    """Return the error's message or the open questions, with the ways to answer, and then the mapping.

    Args:
        suffix: Whether answers are written after the file's name (`#KEY=VALUE`), rather than with `--answer`.
        template: The name of a template to suggest if the file is refused.
    """
    lines = [] if isinstance(error, Unanswered) else [str(error)]
    if isinstance(error, Unanswered):
        for question in questions.unanswered():
            lines += _question_lines(question, questions.answers.get(question.key), suffix)
    elif template:
        lines.append(f"For a file to copy your figures into, run: herdwise template {template}")
    return "\n".join([*lines, *format_mapping(questions, False, suffix)])


def read(
    path: str, kind: str, sheet: str | None, terms: Sequence[str], questions: ImportQuestions
) -> dict[str, Any]:
    """Return the output of `herdwise read`.

    Args:
        path: The file, or "-" for standard input.
        kind: "yearly", "dated" or "edges".
        sheet: The text after `--sheet`, if any.
        terms: The labels after `--select`.
    """
    source = Source("", sys.stdin.buffer.read(UPLOAD_BYTES + 1)) if path == "-" else Source.from_path(path)
    if kind == "edges":
        edges = read_edges(source, questions, sheet)
        document = {"people": edges.people, "source": edges.source.tolist(), "target": edges.target.tolist()}
    else:
        document = series_as_json(source, kind == "yearly", ColumnQuery(sheet=sheet, terms=terms), questions)
    check_answers(questions)
    note_unused(questions)
    return document
