"""Pointing at columns and headings, the mapping that is shown, and the templates."""

import pytest

from components.places import FORM
from components.upload_form import TEMPLATES
from services.commands.cli import main
from services.datasets import store
from services.reading import terminal
from services.reading.kinds import UPLOAD_KINDS
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from services.reading.roles.report import describe_sheets
from tests.services.reading.files import read_kind, xlsx

# In Finnish, which the reader does not know: district, year, two doses and births.
UNKNOWN = (
    "Rokotteet\nalue,vuosi,eka,toka,lapset\nAlder,2022,91,80,500\nAlder,2023,92,81,510\nBirch,2023,85,70,90"
)
POINTED = {"role:A": "place", "role:C": "first_dose", "role:D": "second_dose", "role:E": "births"}


def read(template, content, answers):
    questions = ImportQuestions(answers)
    found = read_kind(template, content, questions)
    terminal.check_answers(questions)
    return found


def latest(content, answers):
    parts = {"first_dose": "coverage", "second_dose": "coverage", "births": "births"}
    return {
        one["name"]: [one[part] and one[part][key][-1] for part, key in parts.items()]
        for one in read("places", content, answers)["places"]
    }


def shown(template, content, answers):
    questions = ImportQuestions(answers)
    try:
        finished = bool(read_kind(template, content, questions))
    except ReadError:
        finished = False
    return describe_sheets(questions.sheets, finished)


def roles(sheet):
    return [column["role"] + "?" * (not column["sure"]) for column in sheet["columns"]]


@pytest.mark.parametrize(
    ("content", "answers"),
    [
        (UNKNOWN, POINTED),
        (
            UNKNOWN,
            {"role:alue": "place", "role:eka": "first_dose", "role:toka": "second_dose", "role:E": "births"},
        ),
        ("Alder,2023,92,81,510\nBirch,2023,85,70,90", POINTED | {"role:B": "time", "headings": "0"}),
        ("alue,x,eka,toka,lapset\nAlder,a,92,81,510\nBirch,b,85,70,90", POINTED | {"year": "2023"}),
        ("päivitetty,2024,2025\n\n" + UNKNOWN, POINTED | {"headings": "4"}),
        (
            "alue,lapset,2022 eka,2022 toka,2023 eka,2023 toka\nAlder,510,91,80,92,81\nBirch,90,,,85,70",
            {"role:B": "births", "role:E": "first_dose", "role:D": "second_dose"},
        ),
        (
            "alue,lapset,2022,2022,2023,2023\nAlder,510,91,80,92,81\nBirch,90,,,85,70",
            {"role:B": "births", "role:C": "first_dose", "role:F": "second_dose"},
        ),
        (
            "alue,laji,vuosi,arvo\nAlder,eka,2023,92\nAlder,toka,2023,81\nAlder,lapset,2023,510\n"
            "Birch,eka,2023,85\nBirch,toka,2023,70\nBirch,lapset,2023,90",
            {
                "role:A": "place",
                "role:B": "series",
                "first_dose": "eka",
                "second_dose": "toka",
                "births": "lapset",
            },
        ),
        (
            "district,year,MCV2,MCV1,births,x\nAlder,2023,92,81,1,510\nBirch,2023,85,70,2,90",
            {"role:C": "first_dose", "role:D": "second_dose", "role:F": "births"},
        ),
    ],
    ids=["letters", "headings", "bare", "yearless", "title", "wide", "repeats", "rows", "overruled"],
)
def test_any_table_of_places_is_read_by_pointing(content, answers):
    assert latest(content, answers) == {"Alder": [0.92, 0.81, 510], "Birch": [0.85, 0.7, 90]}


def test_the_later_of_two_columns_with_one_role_is_read_and_pointing_outranks_an_answer():
    answers = {"role:A": "place", "first_dose": "eka", "role:C": "first_dose", "role:D": "first_dose"}
    assert latest(UNKNOWN, answers)["Alder"] == [0.81, None, None]


def test_a_guessed_column_can_be_put_out_of_use():
    content = "district,year,MCV1,MCV2,births\nAlder,2023,92,81,510"
    assert latest(content, {"role:MCV2": "unused", "role:E": "unused"}) == {"Alder": [0.92, None, None]}
    with pytest.raises(ReadError, match="Every column"):
        latest(content, {f"role:{letter}": "unused" for letter in "ABCDE"})


def test_numbers_can_be_places_and_a_filter_keeps_some_rows():
    content = "x,y,year,MCV1\n11,1,2023,90\n12,1,2023,80\n13,2,2023,70"
    assert list(latest(content, {"role:A": "place", "role:B": "label", "row:y": "1"})) == ["11", "12"]


def test_a_sheet_that_holds_no_table_by_itself_can_be_pointed_at():
    book = xlsx(Old=[["district", "year", "MCV1"], ["Alder", 2019, 50]], New=[["alue", "eka"], ["Alder", 92]])
    assert latest(book, {})["Alder"][0] == 0.5
    answers = {"role:New!A": "place", "role:New!B": "first_dose", "year": "2023"}
    assert latest(book, answers)["Alder"][0] == 0.92


@pytest.mark.parametrize(
    ("template", "content", "answers", "expected"),
    [
        (
            "coverage",
            "a,b,c,d\n1,2001,90,5\n2,2002,91,6\n3,2003,80,70\n4,2004,85,9",
            {"role:C": "coverage", "role:D": "cases"},
            {"coverage": [0.9, 0.91, 0.8, 0.85], "cases": [5, 6, 70, 9]},
        ),
        (
            "first-dose",
            "year,julkaistu,MCV1\n2001,2021,90\n2002,2022,91",
            {"role:B": "time"},
            {"year": [2021, 2022]},
        ),
        (
            "incidence",
            "v,n,vko\n" + "\n".join(f"2009,{n},{w}" for w, n in enumerate([5, 9, 30, 12, 7, 3, 2, 1], 2)),
            {"role:A": "time", "role:B": "cases", "role:C": "week"},
            {"cases": [5, 9, 30, 12, 7, 3, 2, 1]},
        ),
        (
            "population",
            "x,ikä,m,n,y\n7,65,9,11,1\n3,18,30,30,4\n5,0,10,10,2",
            {"role:B": "age", "role:C": "people", "role:D": "people", "column": "(sum)", "unit": "thousands"},
            {"lower_ages": [0, 18, 65], "people": [20_000, 60_000, 20_000]},
        ),
        (
            "contact-matrix",
            "a,b,n,k\n0,0,100,8\n0,18,90,6\n18,0,80,1.7\n18,18,70,9",
            {"role:A": "age", "role:B": "age", "role:D": "contacts", "rows": "participants"},
            {"contacts": [[8, 6], [1.7, 9]]},
        ),
    ],
)
def test_every_kind_takes_pointing(template, content, answers, expected):
    found = read(template, content, answers)
    assert {key: found[key] for key in expected} == expected


def test_uptake_takes_several_columns_as_groups_and_a_network_its_two_people():
    content = "pvm,x,y,z\n2009-11-02,500,700,1\n2009-11-09,900,800,2\n2009-11-16,950,990,3"
    found = read("uptake", content, {"role:B": "vaccinated", "role:C": "vaccinated"})
    assert {group["name"]: group["vaccinated"][-1] for group in found["groups"]} == {"x": 950, "y": 990}
    content = "source,target,p,q\nA,B,1,2\nB,C,2,3\nC,A,3,4\nA,D,4,5"
    assert read("network", content, {})["people"] == 4
    assert read("network", content, {"role:C": "person", "role:D": "contact"})["people"] == 5


def test_the_mapping_gives_each_columns_role_and_marks_a_guess_until_it_is_confirmed():
    content = "A title\nprovince,district,year,MMR by card,remark\nN,Alder,2023,92,x\nN,Birch,2023,85,y"
    (sheet,) = shown("places", content, {})
    assert (sheet["header"], roles(sheet)) == (2, ["area", "place", "time", "first_dose?", ""])
    assert sheet["rows"][2] == [3, ["N", "Alder", "2023", "92", "x"]]
    (sheet,) = shown("places", content, {sheet["columns"][3]["key"]: "first_dose"})
    assert roles(sheet) == ["area", "place", "time", "first_dose", "unused"]
    assert sheet["columns"][3]["reason"] == "You chose this."


def test_the_sheets_in_use_come_first_each_with_its_own_roles():
    rows = [["country", 2022, 2023], ["Kenya", 90, 91]]
    sheets = shown("places", xlsx(BCG=rows, MCV1=rows, MCV2=rows), {})
    assert [(sheet["name"], roles(sheet)[1]) for sheet in sheets] == [
        ("MCV1", "first_dose"),
        ("MCV2", "second_dose"),
        ("BCG", "unused"),
    ]


@pytest.mark.parametrize("answers", [{"role:Z": "place"}, {"role:A": "age"}, {"headings": "99"}])
def test_a_correction_that_cannot_apply_is_refused_with_the_ways_to_give_one(answers):
    read_kind("places", TEMPLATES["places"].read_text(), questions := ImportQuestions(answers))
    with pytest.raises(ReadError, match="is not allowed") as refusal:
        terminal.check_answers(questions)
    assert "The roles are place, code" in terminal.format_error(refusal.value, questions)


@pytest.mark.parametrize("template", [name for name in TEMPLATES if name != "cases"])
def test_a_template_reads_back_whole_with_no_question(template):
    (sheet,) = shown(template, TEMPLATES[template].read_text(), {})
    assert not {"", "unused"} & set(roles(sheet)) and all(column["sure"] for column in sheet["columns"])
    read(template, TEMPLATES[template].read_text(), {})


def test_every_slot_has_a_template():
    forms = [FORM, *(kind.form for kind in UPLOAD_KINDS)]
    own = {slot.template for form in forms for slot in form.slots.values()}
    assert own | set(FORM.other_templates) == set(TEMPLATES)


def test_fractions_of_births_are_asked_about():
    content = "district,year,MCV1,births\nAlder,2023,92,51.25"
    with pytest.raises(Unanswered, match="not a whole number"):
        latest(content, {})
    assert latest(content, {"births.unit": "thousands"})["Alder"][2] == 51_250


def test_the_command_line_prints_the_mapping_takes_corrections_and_offers_a_template(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.setenv("HERDWISE_DATA_DIR", str(tmp_path / "held"))
    (file := tmp_path / "mine.csv").write_text(UNKNOWN)
    answers = [f"--answer={key}={role}" for key, role in POINTED.items()]
    assert main(["data", "add", str(file), *answers], None) == 0
    lines = [line.split()[:3] for line in capsys.readouterr().err.splitlines()]
    assert ["Headings:", "row", "2"] in lines and ["D", "toka", "second_dose"] in lines
    assert [place.name for place in store.held().places] == ["Alder", "Birch"]
    file.write_bytes(b"%PDF-1.7")
    assert main(["data", "add", str(file)], None) == 2
    offered = capsys.readouterr().err.partition("run: herdwise ")[2].split()
    assert main(offered, None) == 0
    assert capsys.readouterr().out == TEMPLATES["places"].read_text()


def test_cases_pointed_at_on_another_sheet_leave_coverage_where_it_is():
    years = range(2001, 2005)
    book = xlsx(
        A=[["year", "coverage"], *([y, 90] for y in years)], B=[["year", "n"], *([y, 7] for y in years)]
    )
    found = read("coverage", book, {"role:B!B": "cases"})
    assert (found["coverage"], found["cases"]) == ([0.9] * 4, [7] * 4)


def test_roles_that_leave_no_figure_are_refused():
    content = ",,2021,2022,2023\nMCV1,Alder,91,92,93\n,Birch,85,86,87"
    with pytest.raises(ReadError, match="no figure has a year"):
        read(
            "places",
            content,
            {"role:B": "first_dose", "role:C": "area", "role:D": "time", "role:E": "unused"},
        )
