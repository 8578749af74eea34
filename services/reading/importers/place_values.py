"""One series' values for every place, by year. Each question is asked once, for all the places."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from models.immunity.series import FEWEST_BIRTHS, MOST_BIRTHS
from models.language import Message
from models.scare.series import EARLIEST_YEAR, LATEST_YEAR, MOST_YEARS
from services.reading.cells import vaccines, words
from services.reading.cells.numbers import SIZES, size_named
from services.reading.cells.words import cell_text, label_matches, normalise_label
from services.reading.formats.grid import count_distinct, paired
from services.reading.importers.points import Point, Series, by_year
from services.reading.importers.series import NoValues, read_series
from services.reading.importers.shares import (
    Points,
    Values,
    checked_shares,
    drop_figures,
    figures_where,
    list_figures,
)
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.choices import ColumnQuery, Offer, pick_rows
from services.reading.roles.place_columns import ACROSS, PlaceName, PlaceRows
from services.reading.roles.place_series import Candidate
from services.reading.roles.selection import Selection
from services.reading.tables.table import LabelColumn
from services.settings import MOST_PLACES


def _offer_default(
    earlier: Mapping[str, str], _: Selection, column: LabelColumn, options: Mapping[str, str]
) -> Offer:
    """Guess the label that was chosen for the first dose, or else WUENIC's estimate, or a total."""
    usual = [name for name in options if name == earlier.get(column.key)]
    usual = usual or [name for name in options if label_matches(vaccines.ESTIMATE, name)]
    usual = usual or [name for name in options if words.TOTAL.fullmatch(normalise_label(name))]
    return Offer(options, usual[0] if len(usual) == 1 else None)


def _one_age_code_per_year(
    selection: Selection, place_rows: PlaceRows, questions: ImportQuestions
) -> Selection:
    """In a download from UNICEF, keep one row for each place and year, whatever its age code.

    Countries give the second dose at different ages, so no single code works for all. If a country has the
    same year under two codes, the code with more years is kept, or else the code with the latest year.
    """
    table, age = selection.table, next((c for c in selection.labels if c.heading == "AGE"), None)
    is_unicef = "REF_AREA" in table.label_columns
    if not (is_unicef and age and selection.time_column) or age.key in questions.topic_answers():
        return selection
    years = map(cell_text, table.grid.column(selection.time_column.column, table.rows[selection.rows]))
    places, codes = place_rows.of_row[selection.rows].tolist(), age.of_row[selection.rows].tolist()
    rows = list(zip(places, codes, years, strict=True))
    listed = defaultdict(set)
    for place, code, year in rows:
        listed[place, code].add(year)
    rank = {key: (len(dates), max(dates), age.names[key[1]]) for key, dates in listed.items()}
    best = {(place, year): code for place, code, year in sorted(rows, key=lambda row: rank[row[:2]])}
    kept = [best[place, year] == code for place, code, year in rows]
    if not all(kept):
        questions.note(Message("Where a place has two age codes for one year, its more usual code was read."))
    return replace(selection, rows=selection.rows[kept])


def _one_row_per_year(candidate: Candidate, questions: ImportQuestions) -> Selection:
    """Narrow the rows until no label separates two figures for the same place and year."""
    places, answers = candidate.place_rows, questions.topic_answers()
    labels = [c for c in candidate.selection.labels if c.column not in places.roles or c.key in answers]
    labels = [column for column in labels if column.heading != places.heading]
    key = LabelColumn("", (), places.of_row)
    whole = replace(
        candidate.selection, labels=labels, measures=[candidate.measure], key=key, answers=answers
    )
    question = Message("A place has several figures for one year. Which {heading} should be used?")
    query = ColumnQuery(
        offer=partial(_offer_default, questions.answers), question=question, show_question=True
    )
    selection = pick_rows(_one_age_code_per_year(whole, places, questions), query, questions)
    for heading, name in selection.chosen.items():
        questions.note(
            Message(
                "Only the rows with {label} under {heading} were read.",
                label=quote(name),
                heading=quote(heading),
            )
        )
    return replace(selection, labels=candidate.selection.labels)


def _without_repeats(selection: Selection, measure: str, place_rows: PlaceRows) -> Selection:
    """Drop rows that repeat a place, time and figure, such as births repeated for each vaccine."""
    table, rows = selection.table, selection.rows
    table.grid.use_rows(table.rows[rows])
    keys = place_rows.of_row[rows]
    for column in {*table.measures[measure], *(c for time in table.time_columns for c in time.columns)}:
        if count_distinct(keys) == len(rows):
            return selection
        keys = np.unique(paired(keys, table.grid.codes[table.rows[rows], column]), return_inverse=True)[1]
    return replace(selection, rows=rows[np.sort(np.unique(keys, return_index=True)[1])])


def _series_by_place(candidate: Candidate, questions: ImportQuestions) -> Iterator[tuple[PlaceName, Series]]:
    table, place_rows = candidate.selection.table, candidate.place_rows
    if (count := len(table.measures if candidate.places == ACROSS else place_rows.places)) > MOST_PLACES:
        raise ReadError(
            Message(
                "The file has {count:,} places, over the limit of {limit:,}. Remove some.",
                count=count,
                limit=MOST_PLACES,
            )
        )
    candidate.record_roles()
    selection = _one_row_per_year(candidate, questions)
    if candidate.places == ACROSS:
        for measure in table.measures:
            try:
                yield PlaceName(measure), read_series(selection, measure, True, questions)
            except NoValues:
                questions.note(Message("{place} has no figures.", place=quote(measure)))
        return
    if "repeats" not in questions.topic_answers():
        selection = _without_repeats(selection, candidate.measure, place_rows)
    series = read_series(selection, candidate.measure, True, questions)
    place_of = np.zeros(table.grid.number(table.rows.max()) + 1, dtype=np.intp)
    place_of[table.rows + table.grid.number(0)] = place_rows.of_row
    points = defaultdict(list)
    for point in series.points:
        points[place_of.item(point.row)].append(point)
    for place in sorted(points):
        yield place_rows.places[place], replace(series, points=points[place])


def _read_points(
    candidate: Candidate, questions: ImportQuestions, pause: Callable[[], None]
) -> tuple[Points, Series]:
    """Return each place's points by year, and one place's series, whose labels apply to all places."""
    # A note on each place's missing years would hide the notes that matter.
    without_notes, by_place, last = replace(questions, notes=[]), {}, None
    for place, last in _series_by_place(candidate, questions):
        by_place[place] = points = by_year(last, without_notes)
        if not (EARLIEST_YEAR <= min(points) <= max(points) <= LATEST_YEAR and len(points) <= MOST_YEARS):
            raise ReadError(
                Message(
                    "The years of {place} run from {first_year} to {last_year}. Keep at most {limit}, "
                    "from {earliest_year} to {latest_year}.",
                    place=quote(place.name or candidate.key),
                    first_year=min(points),
                    last_year=max(points),
                    limit=MOST_YEARS,
                    earliest_year=EARLIEST_YEAR,
                    latest_year=LATEST_YEAR,
                )
            )
        pause()
    if last is None:
        raise NoValues(
            Message("There are no values for {series}. Choose another series.", series=quote(candidate.key))
        )
    return by_place, last


def read_shares(candidate: Candidate, questions: ImportQuestions, pause: Callable[[], None]) -> Values:
    """Return each place's coverage by year as fractions, having asked about values of 0 or over 100%.

    Args:
        pause: Called after each place, so that a server can answer other requests meanwhile.
    """
    points, series = _read_points(candidate, questions, pause)
    return checked_shares(points, series, candidate.key, questions)


def read_births(candidate: Candidate, questions: ImportQuestions, pause: Callable[[], None]) -> Values:
    """Return each place's births by year, leaving out with a note any number that cannot be births.

    Args:
        pause: Called after each place, so that a server can answer other requests meanwhile.
    """
    points, _ = _read_points(candidate, questions, pause)
    scale = births_scale(candidate.text, questions, (p for years in points.values() for p in years.values()))
    births = {place: {year: scale * p.value for year, p in points[place].items()} for place in points}
    if wrong := figures_where(births, lambda count: not FEWEST_BIRTHS <= count <= MOST_BIRTHS):
        figures = list_figures(wrong)
        questions.note(
            Message(
                "Numbers under {fewest} or over {limit:,} were left out: {figures}.",
                fewest=FEWEST_BIRTHS,
                limit=MOST_BIRTHS,
                figures=figures,
            )
        )
        drop_figures(births, wrong)
    return {place: values for place, values in births.items() if values}


def births_scale(label: str, questions: ImportQuestions, points: Iterable[Point] = ()) -> int:
    """Return how many births each unit stands for: 1,000 under "Births (thousands)".

    Args:
        points: The values. If any is not a whole number and the label gives no unit, the user is asked.
    """
    size, fractional = size_named(label), next((point for point in points if point.value % 1), None)
    if fractional and not size:
        text = Message(
            "Row {row} has {value:,.10g} births, not a whole number. What is the unit?",
            row=fractional.row,
            value=fractional.value,
        )
        size = questions.ask(
            "unit", text, {"people": Message("Births"), "thousands": Message("Thousands of births")}
        )
    if (scale := SIZES[size or "people"]) > 1:
        questions.note(
            Message("The values of {series} were multiplied by {scale:,}.", series=quote(label), scale=scale)
        )
    return scale
