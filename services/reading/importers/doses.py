"""One place's coverage of one measles dose, or its births, as the value of a single parameter."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from models.immunity.series import LONGEST_SOURCE
from models.language import Message
from services.reading.cells import vaccines, words
from services.reading.formats.source import Source
from services.reading.importers.coverage import COVERAGE, dataset_name, read_shares
from services.reading.importers.place_values import births_scale
from services.reading.importers.points import by_year
from services.reading.importers.series import read_series
from services.reading.phrases import joined, sentences
from services.reading.questions import ImportQuestions, quote
from services.reading.roles.choices import ColumnQuery, pick_measure, pick_rows, pick_series, pick_table
from services.reading.roles.corrections import tables_in
from services.reading.roles.place_columns import names_series
from services.reading.roles.selection import Selection
from services.reading.tables.table import BLANK

_DOSES = {1: vaccines.FIRST, 2: vaccines.SECOND}
# For each dose: the doubt about a series, the answer that confirms it, and the note on a guess.
_DOSE_TEXTS = {
    1: (
        Message("{series} does not seem to be the first measles dose."),
        Message("It is the first measles dose"),
        Message("{series} was read as the first measles dose."),
    ),
    2: (
        Message("{series} does not seem to be the second measles dose."),
        Message("It is the second measles dose"),
        Message("{series} was read as the second measles dose."),
    ),
}
_BIRTHS = ColumnQuery("births", vaccines.BIRTHS, (words.BOUND, words.SHARE), yearly=True, role="births")


def _confirm_dose(
    dose: int, source: Source, selection: Selection, measure: str, questions: ImportQuestions
) -> None:
    """Ask before using a series that the file labels as another vaccine or another dose."""
    labels = selection.shared_labels(filter(names_series, selection.labels))
    shared = [label for label in labels if label != BLANK]
    table, (doubt, confirmation, guess) = selection.table, _DOSE_TEXTS[dose]
    texts = (joined([*shared, measure]), table.name, table.title, source.title)
    meanings = {text: vaccines.meaning_of(text) for text in texts}
    # The nearest label that names a vaccine, and the nearest that names a dose, take priority over the rest.
    by_vaccine = next((text for text in texts if meanings[text].vaccine), None)
    by_dose = next((text for text in texts if meanings[text].dose), None)
    if by_vaccine and meanings[by_vaccine].vaccine == "other":
        conflicting = by_vaccine
    elif by_dose:
        conflicting = by_dose if meanings[by_dose].dose != dose else ""
    else:
        # Measles coverage without a dose normally means the first dose.
        conflicting = (by_vaccine or "") if dose == 2 else ""
    if conflicting:
        advice = Message("Choose another series, or confirm that it is.")
        questions.ask(
            "dose", sentences(doubt.filled(series=quote(conflicting)), advice), {"yes": confirmation}
        )
    elif not by_vaccine:
        questions.note(
            sentences(guess.filled(series=quote(texts[0])), Message("The file does not name measles."))
        )


def read_dose(dose: int, sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `DoseSeries` for the first or second dose, from the file in the slot "data"."""
    source, unlike = sources["data"], (*COVERAGE.unlike, vaccines.OTHER_VACCINE, vaccines.BIRTHS)
    named = replace(COVERAGE, like=_DOSES[dose], unlike=unlike)
    tables = tables_in(source, ["coverage"], questions, one_year=True)
    selection = pick_rows(pick_table(tables, named, questions), named, questions)
    query = named if named.matching(selection.measures) else COVERAGE
    measure = pick_measure(selection, query, questions)
    _confirm_dose(dose, source, selection, measure, questions)
    shares = read_shares(read_series(selection, measure, True, questions), measure, questions)
    return {
        "name": dataset_name(source, selection),
        "year": list(shares),
        "coverage": list(shares.values()),
        "source": words.clean_text(source.name)[:LONGEST_SOURCE],
    }


def read_births(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `BirthSeries`, from the file in the slot "data"."""
    tables = tables_in(sources["data"], ["births"], questions, one_year=True)
    selection, measure = pick_series(tables, _BIRTHS, questions)
    series = read_series(selection, measure, True, questions)
    rate = words.label_matches(vaccines.BIRTHS, series.label) and not vaccines.is_births(series.label)
    if rate or series.percent_signs or words.label_matches(words.SHARE, series.label):
        text = Message(
            "{series} seems to be a share or a rate, but a number of births is needed.",
            series=quote(series.label),
        )
        questions.ask("births", text, {"yes": Message("It is a number of births")})
    points = by_year(series, questions)
    scale = births_scale(series.label, questions, points.values())
    return {
        "name": dataset_name(sources["data"], selection),
        "year": list(points),
        "births": [scale * point.value for point in points.values()],
    }
