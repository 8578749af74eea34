"""Yearly coverage, and perhaps cases from the same file or a second, as a `ScareSeries`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from models.language import Message
from models.scare.series import LONGEST_NAME
from services.reading.cells import words
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.source import Source
from services.reading.importers.points import Series, by_year
from services.reading.importers.series import read_series
from services.reading.importers.shares import MOST_PERCENT, checked_shares
from services.reading.questions import ImportQuestions, ReadError, Unanswered, format_list, quote
from services.reading.roles.choices import ColumnQuery, column_options, measure_options, pick_series
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.corrections import tables_in
from services.reading.roles.place_columns import UNNAMED_PLACE
from services.reading.roles.selection import Selection
from services.reading.tables.headings import LETTERED_COLUMN
from services.reading.tables.table import Table

COVERAGE = ColumnQuery("coverage", words.COVERAGE, (words.BOUND, words.CASES), yearly=True, role="coverage")
CASES = ColumnQuery("cases", words.CASES, (words.BOUND, words.SHARE), yearly=True, role="cases")
_NONE = "(none)"


def read_shares(series: Series, measure: str, questions: ImportQuestions) -> dict[int, float]:
    """Return coverage by year as fractions, having asked about values of 0 or over 100%."""
    points = by_year(series, questions)
    for year, point in points.items():
        if not 0 <= point.value <= MOST_PERCENT:
            raise ReadError(
                Message(
                    "Row {row}: {value:,.10g} in {year}, under {heading}, cannot be coverage. "
                    "Choose a column of per cent or fractions, not of counts.",
                    row=point.row,
                    value=point.value,
                    year=year,
                    heading=quote(measure),
                )
            )
    if label_matches(words.CASES, measure) and not label_matches(words.COVERAGE, measure):
        text = Message(
            "The column {heading} seems to hold cases, but coverage is needed.", heading=quote(measure)
        )
        questions.ask("coverage", text, {"yes": Message("It is coverage")})
    if not (shares := checked_shares({UNNAMED_PLACE: points}, series, measure, questions)):
        raise ReadError(
            Message("No year has any coverage left. Choose another series, or keep the years left out.")
        )
    return shares[UNNAMED_PLACE]


def _counts(selection: Selection, measure: str, questions: ImportQuestions) -> dict[int, float]:
    points = by_year(read_series(selection, measure, True, questions), questions)
    for year, point in points.items():
        if point.value < 0:
            raise ReadError(
                Message(
                    "Row {row}: cases in {year} are {value:g}, and cannot be negative. Correct "
                    "or empty that cell, or choose another column of cases.",
                    row=point.row,
                    year=year,
                    value=point.value,
                )
            )
    return {year: point.value for year, point in points.items()}


def _cases_in(tables: Sequence[Table], coverage: Selection, questions: ImportQuestions) -> dict[int, float]:
    """Return cases by year from a series in `tables`, guessed from the labels chosen for coverage."""
    query = replace(CASES, hints=coverage.shared_labels(coverage.labels))
    return _counts(*pick_series(tables, query, questions), questions)


def _cases_beside(
    tables: Sequence[Table], selection: Selection, measure: str, questions: ImportQuestions
) -> dict[int, float]:
    """Return cases by year from the coverage's own file: another column, other rows or another sheet."""
    others = [name for name in measure_options(selection) if name != measure]
    options, likely = (
        {_NONE: Option(Message("No cases"))} | column_options(selection, others),
        CASES.matching(others),
    )
    labels = [name for c in selection.labels if c.heading in selection.chosen for name in c.names]
    sheets = [name for t in tables if t is not selection.table for name in (t.name, *t.measures)]
    elsewhere = "(elsewhere)"
    if len(tables) > 1 or selection.chosen:
        options[elsewhere] = Option(Message("Other rows or another sheet…"))
    if len(options) == 1:
        return {}
    guess = likely[0] if len(likely) == 1 else _NONE
    if any(t.grid.user_columns("cases") for t in tables) or (not likely and CASES.matching(labels + sheets)):
        guess = elsewhere
    if len(likely) > 1:
        questions.note(
            Message(
                "Several columns may hold cases ({headings}). Choose one to use it.",
                headings=format_list(likely, 3),
            )
        )
    choice = ColumnChoice("cases", "cases", Message("Cases (optional)"), selects=True)
    answer = choice.resolve(options, [guess], questions)
    if answer == elsewhere:
        return _cases_in(tables, selection, questions.about("cases"))
    return {} if answer == _NONE else _counts(selection, answer, questions.about("cases"))


def dataset_name(source: Source, selection: Selection, measure: str = "") -> str:
    """Return a name for the data: the labels that were chosen, or else the file's name."""
    generic = measure.startswith(LETTERED_COLUMN) or len(selection.table.measures) == 1
    generic = generic or label_matches(words.YEAR, measure)
    generic = generic or all(words.COVERAGE.fullmatch(word) for word in normalise_label(measure).split())
    name = ", ".join(filter(None, (selection.name(), "" if generic else measure)))
    return (name or source.title)[:LONGEST_NAME]


def read_coverage(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `ScareSeries`, from the file in the slot "data" and any in "cases"."""
    tables = tables_in(sources["data"], ("coverage", "cases"), questions)
    selection, measure = pick_series(tables, COVERAGE, questions)
    shares = read_shares(read_series(selection, measure, True, questions), measure, questions)
    if "cases" in sources:
        topic = questions.about("cases")
        try:
            cases = _cases_in(tables_in(sources["cases"], ["cases"], topic), selection, topic)
        except Unanswered:
            raise
        except ReadError as error:
            raise ReadError(topic.with_topic(error.args[0])) from None
    else:
        cases = _cases_beside(tables, selection, measure, questions)
    first, last = min(shares), max(shares)
    within = {year: count for year, count in cases.items() if first <= year <= last}
    if cases and not within:
        raise ReadError(
            Message(
                "Cases run from {first_with_cases} to {last_with_cases}, and coverage from {first_year} to "
                "{last_year}, so no year has both. Choose other cases, or continue without cases.",
                first_with_cases=min(cases),
                last_with_cases=max(cases),
                first_year=first,
                last_year=last,
            )
        )
    if len(within) < len(cases):
        questions.note(
            Message(
                "Cases outside the years of coverage, {first_year} to {last_year}, were left out.",
                first_year=first,
                last_year=last,
            )
        )
    years = sorted(shares | within)
    return {
        "name": dataset_name(sources["data"], selection, measure),
        "year": years,
        "coverage": [shares.get(year) for year in years],
        "cases": [within.get(year) for year in years] if within else None,
    }
