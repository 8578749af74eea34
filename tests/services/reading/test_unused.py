"""Whatever is added to a file that reads, the result is unchanged and says so, or is a question."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.upload_form import TEMPLATES
from services.reading.questions import ImportQuestions, Unanswered
from tests.services.reading.files import as_csv, read_kind, xlsx

# Words of no language that the reader knows, nor any country's name.
WORDS = st.text("bgkqvwxzżł", min_size=6, max_size=9)
NUMBERS = st.sampled_from([(0, 1), (1, 99), (100, 9000)]).flatmap(
    lambda ends: st.lists(
        st.integers(*ends).map(str) | st.floats(*ends).map("{:.2f}".format), min_size=30, max_size=30
    )
)


def rows_of(template):
    return [line.split(",") for line in TEMPLATES[template].read_text().splitlines()]


def with_column(rows, place, cells):
    place %= len(rows[0]) + 1
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, cells, strict=False)]


def check(template, before, after, *named):
    """The changed file is a question, or gives the same and has a note that names the addition."""
    questions = ImportQuestions()
    try:
        found = read_kind(template, after, questions)
    except Unanswered:
        assert questions.unanswered()
        return
    assert found == read_kind(template, before, ImportQuestions())
    assert all(any(name in note and "not used" in note for note in questions.notes) for name in named)


@pytest.mark.parametrize("template", [name for name in TEMPLATES if name != "cases"])
@given(heading=WORDS, numbers=NUMBERS, place=st.integers(0, 9))
def test_another_column_of_numbers(template, heading, numbers, place):
    rows = rows_of(template)
    check(template, as_csv(rows), as_csv(with_column(rows, place, [heading, *numbers])), heading)


@given(heading=WORDS, names=st.lists(WORDS, min_size=6, max_size=6, unique=True), data=st.data())
def test_a_finer_level_of_place(heading, names, data):
    countries = data.draw(st.sampled_from([["Kenya"], ["Kenya", "Uganda"], ["North", "South"]]))
    parts, wide = data.draw(st.integers(1, 3)), data.draw(st.booleans())

    def table(parts):
        top = ["country", heading, *(["2022", "2023"] if wide else ["year", "MCV1"])]
        places = [
            (c, names[3 * i + part], 70 + 5 * part) for i, c in enumerate(countries) for part in range(parts)
        ]
        cells = [[[v, v + 1]] if wide else [[2022, v], [2023, v + 1]] for *_, v in places]
        return [top, *([*place[:2], *row] for place, rows in zip(places, cells, strict=True) for row in rows)]

    check("places", as_csv([row[:1] + row[2:] for row in table(1)]), as_csv(table(parts)), heading)


@given(name=WORDS, ending=st.sampled_from(["", " 2", " (%)", " II"]), shape=st.sampled_from("crws"))
def test_a_second_dose_under_an_unknown_name(name, ending, shape):
    name, places = name + ending, {"Alder": 90, "Birch": 80}

    def table(doses):
        pairs = [(dose, year) for year in (2022, 2023) for dose in doses]
        value = {(p, d, y): v + y % 2 - 20 * (d != "MCV1") for p, v in places.items() for d, y in pairs}
        if shape == "c":
            rows = [[p, y, *(value[p, d, y] for d in doses)] for p in places for y in (2022, 2023)]
            return as_csv([["district", "year", *doses], *rows])
        if shape == "r":
            return as_csv([["district", "vaccine", "year", "coverage"], *([*k, v] for k, v in value.items())])
        if shape == "w":
            rows = [[p, *(value[p, d, y] for d, y in pairs)] for p in places]
            return as_csv([["district", *(f"{d} {y}" for d, y in pairs)], *rows])
        sheets = {d: [[p, value[p, d, 2022], value[p, d, 2023]] for p in places] for d in doses}
        return xlsx(**{dose: [["district", 2022, 2023], *rows] for dose, rows in sheets.items()})

    check("places", table(["MCV1"]), table(["MCV1", name]), "These rows" if shape == "r" else name)


def test_rows_of_other_series_totals_and_a_second_table_are_listed():
    content = "place,year,coverage\nA,2001,90\nB,2001,70\nA,2002,91\nB,2002,71\n\n"
    content += "sex,when,share\nF,2001,5\nF,2002,6"
    questions = ImportQuestions({"row:place": "A", "undated": "skip"})
    assert read_kind("first-dose", content, questions)["coverage"] == [0.9, 0.91]
    assert "These rows were not used: 3, 5, 8 and 9." in questions.notes


def test_a_row_of_totals_is_no_groups_population():
    content = TEMPLATES["uptake"].read_text() + "Total,,1057000,6000000"
    groups = read_kind("uptake", content, ImportQuestions())["groups"]
    assert [group["population"] for group in groups] == [800_000, 200_000]
