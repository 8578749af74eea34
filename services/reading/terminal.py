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


def _ways_to_correct(grid: Grid, flag: str) -> str:
    mapping = grid.mapping
    role = flag + shlex.quote(f"{mapping.role_key('C')}=ROLE")
    header = flag + shlex.quote(f"{mapping.header_key}=ROW")
    return (
        f"To correct a column, give its letter or heading, as in {role}. The roles are "
        f"{format_list(mapping.offered, _MOST_LISTED)}. To correct the row of headings, give {header}."
    )


def _column_lines(columns: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    for (role, reason), alike in groupby(columns, itemgetter("role", "reason")):
        run = [(column["letter"], column["heading"]) for column in alike]
        if len(run) > _LONGEST_RUN:
            run = [(f"{run[0][0]}-{run[-1][0]}", f"{run[0][1][:14]} ... {run[-1][1][:13]}")]
        yield from (
            f"  {letter:<5} {text[:32]:<32} {role or '?':<12} {reason}".rstrip() for letter, text in run
        )


def format_mapping(interview: ImportQuestions, finished: bool, suffix: bool = False) -> list[str]:
    """Return lines that give each column's role in the sheets that were used, and how to correct it."""
    lines, grids = [], [grid for grid in interview.sheets if grid.mapping.assigned] or interview.sheets[:1]
    for sheet in describe_sheets(grids, finished):
        header = {None: "not found", 0: "none"}.get(sheet["header"], f"row {sheet['header']}")
        lines.append(
            f"Headings of {quote(sheet['name'])}: {header}" if sheet["name"] else f"Headings: {header}"
        )
        lines += _column_lines(sheet["columns"])
    return lines + [_ways_to_correct(grid, "#" if suffix else "--answer ") for grid in grids[:1]]


def format_reading(interview: ImportQuestions) -> str:
    """Return the mapping and the notes of a finished reading."""
    notes = (f"Note: {note}" for note in interview.notes)
    return "\n".join([*format_mapping(interview, finished=True), *notes])


def check_answers(interview: ImportQuestions) -> None:
    """Refuse an answer that no question took, lest a mistyped one pass for an accepted guess."""
    for key, answer in interview.answers.items():
        if key in interview.meanings and key not in interview.questions:
            continue
        if is_correction(key):
            raise ReadError(
                f"{key}: {quote(answer)} is not allowed; name a column or row, and a role, as below."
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
