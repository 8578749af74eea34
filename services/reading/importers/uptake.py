"""Dated uptake, of everyone or by group, as an `UptakeSeries`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from models.language import Message, plural_message
from models.uptake.series import LONGEST_NAME, MOST_GROUPS, TOTAL_NAMES
from services.reading.cells import words
from services.reading.cells.numbers import SIZES, ask_number, size_named
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.source import Source
from services.reading.importers.coverage import dataset_name
from services.reading.importers.points import Point, Series, merge_duplicates
from services.reading.importers.series import NoValues, parse_values, read_series, series_entries
from services.reading.importers.shares import MOST_PERCENT
from services.reading.mapping import BY_HEADING
from services.reading.phrases import Day, sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.choices import (
    ColumnQuery,
    Offer,
    column_options,
    measure_options,
    pick_rows,
    pick_table,
)
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.corrections import tables_in
from services.reading.roles.selection import EACH, Selection
from services.reading.roles.totals import total_among
from services.reading.tables.table import LabelColumn

_VACCINATED = re.compile(r"vaccinated|vaccines|vacunad|vacinad|geimpft|uptake|coverage|doses?\b|vaccinations")
UPTAKE = ColumnQuery("uptake", _VACCINATED, (words.BOUND,), role="vaccinated")
_RUNNING = re.compile(r"\bcum|acumul|kumul|running|to date|so far")
# The word "new" alone is not enough, since it would match New Zealand's running totals.
_PER_PERIOD = re.compile(
    r"\b(?:new(?:ly)? (?:vacc|dos|pe|first)|daily|weekly|monthly|per (?:day|week|month))"
)
_GROUPING = re.compile(
    r"\b(?:age|group|grupo|groupe|band|edad|idade|alter|risk|priority|sex|gender)"
    r"|(?:^\W*|under |over )\d\d?\b|\d\d?[-+_]\d{0,2}\b"
)
# The largest fall that may be a revision, as a share of the highest total.
_SMALL_REVISION = 0.05
_FACTORS = SIZES | {"percent": 0.01, "fraction": 1}
_AGED = re.compile(r"\b\d\d?(?:\b ?[-+]| to | and)|[<>] ?\d|\b[Aa]ge[ds_ ]")
Group = tuple[Selection, str]
# A running total may fall in this share of its steps.
_FALLING_SHARE = 0.1
_DATED_TO_END = {
    "week": Message("The value for each week was dated to its last day."),
    "month": Message("The value for each month was dated to its last day."),
    "quarter": Message("The value for each quarter was dated to its last day."),
}


def _offer_groups(selection: Selection, column: LabelColumn, options: Mapping[str, str]) -> Offer:
    """Offer to read each label of one column as a group, which is the guess for ages and the like."""
    if selection.each or len(options) > MOST_GROUPS:
        return Offer(options)
    grouped = _GROUPING.search(normalise_label(column.heading)) or all(map(_GROUPING.search, options))
    doses = "dose" in normalise_label(" ".join([column.heading, *options]))
    guess = EACH if grouped and not doses and selection.timeline.overlaps(column) else None
    return Offer({EACH: Message("Each as a group"), **options}, guess)


def _groups(selection: Selection, questions: ImportQuestions) -> tuple[dict[str, Group], str | None]:
    """Return each group's rows and column, and the column that gives their sizes."""
    selection = pick_rows(selection, replace(UPTAKE, offer=_offer_groups), questions)
    measures = column_options(selection, selection.measures if selection.each else measure_options(selection))
    sizes = [name for name, option in measures.items() if option.has_role("people")] or [
        name
        for name, option in measures.items()
        if label_matches(words.POPULATION, name)
        and not (
            option.role or label_matches(words.SHARE, name) or UPTAKE.matching([name]) or len(measures) == 1
        )
    ]
    with_role = {name: option for name, option in measures.items() if option.role == UPTAKE.role}
    options = (
        with_role or {name: option for name, option in measures.items() if name not in sizes} or measures
    )
    columns, likely = list(options), UPTAKE.matching(options) if len(options) > 1 else list(options)
    if not selection.each and 1 < len(columns) <= MOST_GROUPS:
        all_columns = [column for option in options.values() for column in option.columns]
        options = {EACH: Option(Message("Each as a group"), selection.table.grid, all_columns)} | options
        if with_role or all(_AGED.search(name) or label_matches(words.TOTAL, name) for name in columns):
            likely = [EACH]
    choice = ColumnChoice("column", UPTAKE.role, Message("Column of people vaccinated"), selects=True)
    if (answer := choice.resolve(options, likely, questions)) == EACH:
        return {name: (selection, name) for name in columns}, None
    rows = {"Everyone": selection}
    if each := selection.each:
        names = each.among(selection.rows)
        rows = {name: replace(selection.only(each, [name]), chosen=selection.chosen) for name in names}
    return {name: (part, answer) for name, part in rows.items()}, next(iter(sizes), None)


def _series_of(groups: Mapping[str, Group], questions: ImportQuestions) -> dict[str, Series]:
    series = {}
    for name, (rows, measure) in groups.items():
        try:
            series[name] = read_series(rows, measure, False, questions)
        except NoValues:
            if not series and name == list(groups)[-1]:
                raise
            questions.note(Message("The group {group} has no values and was left out.", group=quote(name)))
    return series


def _is_cumulative(groups: Sequence[Sequence[Point]], label: str, questions: ImportQuestions) -> bool:
    """Return whether the values are running totals rather than counts per period.

    A running total with one mistake must be reported with its row, and never be read as counts per period.
    """
    rises = [after.value >= before.value for points in groups for before, after in pairwise(points)]
    falls = rises.count(False)
    guess: str | None = None
    if _RUNNING.search(normalise_label(label)):
        guess = "running"
    elif _PER_PERIOD.search(normalise_label(label)):
        guess = "period"
    elif falls <= max(1, _FALLING_SHARE * len(rises)):
        guess = "running"
    question = Message(
        "The values fall {falls} times in {steps} steps. What are they?", falls=falls, steps=len(rises)
    )
    options = {"running": Message("Running totals"), "period": Message("New in each period")}
    running = (
        questions.ask("totals", Message("Kind of value") if guess else question, options, guess) == "running"
    )
    questions.note(
        Message("The values were read as running totals.")
        if running
        else Message("The values were added up over time.")
    )
    return running


def _level_revisions(points: Sequence[Point], questions: ImportQuestions) -> list[float]:
    """Return running totals that never fall, after asking the user how to remove any small falls."""
    values = [point.value for point in points]
    highest = list(accumulate(values, max))
    worst = max(range(len(values)), key=lambda index: highest[index] - values[index])
    if values[worst] == highest[worst] or min(values) < 0:
        return values
    point = points[worst]
    fall = Message(
        "Row {row} ({day}): uptake falls from {before:,.11g} to {after:,.11g}.",
        row=point.row,
        day=Day(point.period.end),
        before=highest[worst],
        after=point.value,
    )
    if highest[worst] - point.value > _SMALL_REVISION * highest[-1]:
        advice = Message(
            "That is too far for a revision of a running total. Correct or remove the row, or read "
            "the values as new in each period (totals=period)."
        )
        raise ReadError(sentences(fall, advice))
    options = {
        "lower": Message("Lower the earlier totals to the revised one"),
        "hold": Message("Keep the earlier total until a later one is higher"),
    }
    text = sentences(
        fall,
        Message("This happens when a running total is revised. What should be done with such small falls?"),
    )
    lower = questions.ask("revisions", text, options) == "lower"
    level = list(accumulate(reversed(values), min))[::-1] if lower else highest
    changed = [point.row for point, value in zip(points, level, strict=True) if value != point.value]
    rows = dict.fromkeys(changed)
    questions.note(
        plural_message(
            "Removing the falls changed row {rows}.",
            "Removing the falls changed row {rows}.",
            len(rows),
            rows=format_list(rows),
        )
    )
    return level


def _unit(series: Sequence[Series], highest: float, questions: ImportQuestions) -> str:
    guess: str | None = "people"
    label = series[0].label
    if any(group.percent_signs for group in series):
        guess = "percent"
    elif highest <= 1:
        guess = None if "%" in label or "percent" in normalise_label(label) else "fraction"
    elif label_matches(words.SHARE, label) and highest <= MOST_PERCENT:
        guess = "percent"
    elif (highest <= 100 and not label_matches(words.COUNT, label)) or highest % 1:
        guess = None
    guess = size_named(label) or guess
    options = {
        "people": Message("People"),
        "thousands": Message("Thousands of people"),
        "ten-thousands": Message("Tens of thousands of people"),
        "millions": Message("Millions of people"),
        "percent": Message("Per cent (30 is 30%)"),
        "fraction": Message("Fractions (0.3 is 30%)"),
    }
    text = (
        Message("Unit of uptake")
        if guess
        else Message("The highest value is {highest:,.6g}. What is its unit?", highest=highest)
    )
    return questions.ask("unit", text, options, guess)


def _size(selection: Selection, measure: str | None, questions: ImportQuestions) -> float | None:
    if measure is None:
        return None
    selection.table.grid.assign(selection.table.measures[measure], "people", BY_HEADING)
    if selection.summed:
        return max(point.value for point in read_series(selection, measure, False, questions).points)
    entries = series_entries(selection, measure, next(iter(selection.table.time_columns), None))
    entries = [entry for entry in entries if not label_matches(words.TOTAL, entry.time)]
    values = parse_values(entries, measure, selection.table, questions)
    questions.note(Message("Population sizes were taken from {heading}.", heading=quote(measure)))
    return max(filter(None, values), default=None)


def read_uptake(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of an `UptakeSeries`, as running totals, read from the file in the slot "data"."""
    tables = tables_in(sources["data"], ("vaccinated", "people"), questions)
    groups, sizes = _groups(pick_table(tables, UPTAKE, questions), questions)
    by_name = _series_of(groups, questions)
    groups, series = {name: groups[name] for name in by_name}, list(by_name.values())
    if (unit := series[0].points[0].period.unit) == "year":
        raise ReadError(
            Message(
                "The rows are yearly. Give uptake by date, week or month within one outbreak, or fit yearly "
                "coverage with scare-fit."
            )
        )
    if unit != "day":
        questions.note(_DATED_TO_END[unit])
    by_date = [merge_duplicates(group.points, lambda p: p.period.end, "", questions) for group in series]
    points = [list(group.values()) for group in by_date]
    if _is_cumulative(points, series[0].label, questions):
        totals = [_level_revisions(group, questions) for group in points]
    else:
        totals = [list(accumulate(point.value for point in group)) for group in points]
    scale = _unit(series, max(map(max, totals)), questions)
    total = total_among({n: {p.period: p.value for p in s.points} for n, s in by_name.items()}, questions)
    fields = [
        {
            "name": "Total" if name == total and name.casefold() not in TOTAL_NAMES else name[:LONGEST_NAME],
            "date": [point.period.end.isoformat() for point in group],
            "vaccinated": [round(value * _FACTORS[scale], 10) for value in values],
            "population": _size(rows, sizes, questions),
            "row": [point.row for point in group],
        }
        for (name, (rows, _)), group, values in zip(groups.items(), points, totals, strict=True)
    ]
    return {
        "name": dataset_name(sources["data"], next(iter(groups.values()))[0]),
        "unit": "share" if scale in ("percent", "fraction") else "people",
        "population": ask_number("population", Message("Population (optional)"), questions),
        "groups": fields,
    }
