"""Small invented files in the shapes of real ones: each is read rightly, or is a fair question."""

from pathlib import Path

import pytest

from models.registry import get_model
from services.reading import terminal
from services.reading.datasets import read_dataset
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, Unanswered

CASES = Path(__file__).with_name("cases")
PARTS = {"first_dose": "coverage", "second_dose": "coverage", "births": "births"}


def read(name, kind, answers):
    questions = ImportQuestions(answers, params={"country": "Japan"})
    path = CASES / f"{name}.csv"
    try:
        if kind == "places":
            found = read_places(Source.from_path(path), questions)["places"]
            value = {
                one["code"] or one["name"]: [
                    dict(zip(one[part]["year"], one[part][key], strict=True))
                    for part, key in PARTS.items()
                    if one[part]
                ]
                for one in found
            }
        elif kind in ("population", "contacts"):
            sources = {"data": Source.from_path(path)}
            value = read_dataset(get_model("influenza-by-age"), kind, sources, questions)
        else:
            value = terminal.read(str(path), "dated", None, [kind], questions)
    except Unanswered:
        return [question.key for question in questions.unanswered()], questions
    terminal.check_answers(questions)
    return value, questions


@pytest.mark.parametrize(
    ("name", "kind", "answers", "key"),
    [
        ("exemption_rate", "places", {}, "first_dose"),
        ("exemption_rate", "places", {"first_dose": "MMR exemption rate"}, "low"),
        ("part_of_births", "places", {}, "births"),
        ("stratum_ignored", "places", {}, "row:stratum"),
        ("birth_cohort_years", "places", {}, "cohort"),
        ("birth_cohort_years", "places", {"cohort": "1"}, "second.cohort"),
        ("other_calendar", "places", {}, "future"),
        ("fractions_over_one", "places", {}, "small"),
        ("fractions_over_one", "places", {"small": "fraction"}, "above"),
        ("measles_2023", "places", {}, "year"),
        ("thousands_fractional", "population", {}, "unit"),
        ("rows_sum_to_one", "contacts", {}, "shares"),
        ("week_zero_filler", "Fälle", {}, "undated"),
    ],
)
def test_a_doubt_is_a_question(name, kind, answers, key):
    assert read(name, kind, answers)[0] == [key]


def years(first, *values):
    return dict(enumerate(values, first))


@pytest.mark.parametrize(
    ("name", "answers", "place", "expected"),
    [
        ("dose_suffix_coverage", {}, "Alder", [years(2021, 0.91, 0.92, 0.93), years(2021, 0.7, 0.72, 0.74)]),
        ("year_then_dose", {}, "Alder", [years(2021, 0.91, 0.92), years(2021, 0.7, 0.72)]),
        ("masern_kreise", {}, "Erlau", [years(2022, 0.96, 0.97), years(2022, 0.9, 0.91)]),
        ("footnote_names_vaccine", {}, "Cedar", [years(2021, 0.8, 0.81, 0.82), years(2021, 0.6, 0.61, 0.62)]),
        ("part_of_births", {"births": "(none)"}, "Alder", [years(2022, 0.9, 0.91)]),
        (
            "stratum_ignored",
            {"row:stratum": "24m"},
            "Alder",
            [years(2022, 0.87, 0.88), years(2022, 0.82, 0.83)],
        ),
        (
            "birth_cohort_years",
            {"cohort": "1", "second.cohort": "4"},
            "Alder",
            [years(2017, 0.95, 0.94, 0.7), years(2020, 0.9, 0.89, 0.6)],
        ),
        ("fractions_over_one", {"small": "fraction", "above": "cap"}, "Birch", [years(2022, 1, 0.97)]),
        ("renamed_country", {}, "TUR", [years(2020, 0.95, 0.96, 0.91, 0.84)]),
        ("measles_2023", {"year": "2023"}, "Birch", [{2023: 0.8}, {2023: 0.7}, {2023: 2000}]),
        ("survey_years", {}, "Alder", [{2014: 0.84, 2022: 0.85}]),
    ],
)
def test_a_places_figures(name, answers, place, expected):
    assert read(name, "places", answers)[0][place] == expected


@pytest.mark.parametrize(
    ("name", "answers", "places"),
    [
        ("admin1_in_country", {}, ["Alder", "Birch"]),
        ("admin1_asked", {"row:admin1": "Birch"}, ["Alder", "Birch"]),
        ("renamed_country", {}, ["TUR", "KEN"]),
        ("country_spellings", {}, ["KOR", "COD", "SWZ", "KEN"]),
    ],
)
def test_which_places_a_file_has(name, answers, places):
    assert list(read(name, "places", answers)[0]) == places


@pytest.mark.parametrize(
    ("name", "answers", "groups", "people"),
    [
        ("unit_in_heading", {}, 5, 2_250_000),
        ("thousands_fractional", {"unit": "thousands"}, 5, 30_203_278),
        ("number_in_date_heading", {}, 17, 9_860),
        ("packed_age_codes", {}, 18, 10_080),
    ],
)
def test_a_populations_size(name, answers, groups, people):
    found, questions = read(name, "population", answers)
    assert (len(found.people), sum(found.people)) == (groups, pytest.approx(people))
    assert any(
        f"The file has {people:,} people, and the chosen country (Japan)" in n for n in questions.notes
    )


@pytest.mark.parametrize(
    ("name", "kind", "answers", "note"),
    [
        ("one_sex_blank", "population", {}, 'one sex, "male"'),
        ("unknown_age_column", "contacts", {"rows": "participants"}, 'These columns were not used: "NA".'),
    ],
)
def test_what_is_left_out_is_noted(name, kind, answers, note):
    assert note in " ".join(read(name, kind, answers)[1].notes)


def test_kinds_of_participant_are_averaged_and_kinds_of_contact_added():
    found, _ = read("matrix_by_sex", "contacts", {"row:part_sex": "(sum)", "row:cnt_sex": "(sum)"})
    assert list(found.contacts[0]) == [8, 6]


@pytest.mark.parametrize(
    ("name", "column", "answers", "count", "first"),
    [
        ("week_zero_filler", "Fälle", {"undated": "skip"}, 14, ("2030-11-04", 415)),
        ("sparse_headings", "doses", {}, 4, ("2031-05-01", 301)),
        ("japanese_dash", "doses", {}, 9, ("2031-05-01", 310)),
    ],
)
def test_a_dated_series(name, column, answers, count, first):
    found, _ = read(name, column, answers)
    assert (len(found["date"]), (found["date"][0], found["value"][0])) == (count, first)
