"""The visitor's language changes the reader's words, and never what it reads."""

import re

import pytest

from components.upload_form import TEMPLATES, with_local_words
from models.language import Message, speaking, translated
from models.scare.series import ScareSeries
from services.reading.cells.dose_ages import age_span
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from tests.services.reading.files import imported, read_kind, source, xlsx

pytestmark = pytest.mark.parametrize("language", ["fr", "es"])

UNHEADED = "\n".join(f"{2000 + n},{80 + n},{70 + n}" for n in range(12))
# A template's name, a file and answers. Each makes the reader invent a name that answers or data then hold.
INVENTED_NAMES = [
    ("coverage", UNHEADED, {"column": "Column C"}),
    ("first-dose", "region,year,MCV1\n,2020,70\nNorth,2020,80\nNorth,2021,81\n", {"row:region": "(blank)"}),
    ("places", "year,North,\n2020,80,70\n2021,81,71\n", {"places": "(across)"}),
    ("places", "country,year,MCV1\nGermany,2020,80\nSpain,2020,70\n", {}),
    ("network", "a,b,1\nb,c,9\nc,a,9\n", {"weight": "Column C", "threshold": "1,5"}),
    ("population", "age,n\n0-19,5\n20-64,6\n65+,7\n0-19,8\n20-64,9\n65+,4\n", {"row:Table": "from row 2"}),
    ("schedules", "country,age,geoarea\nPeru,9,subnational\nPeru,12,national\n", {"kind": "schedules"}),
]
BROKEN = [
    ("coverage", b"%PDF-1.4"),
    ("coverage", b"\xd0\xcf\x11\xe0 not a workbook"),
    ("coverage", "year,coverage\n2001,80\n2001,80.5\n2002,81\n"),
    ("coverage", UNHEADED),
    ("places", "district,year,MCV1\nAlder,2020,104.5\nBirch,2020,80\n"),
    ("campaigns", "country,start,age,coverage,status,extent\nPeru,2020-01-05,?,90,done,national\n"),
    ("uptake", "date,cumulative\n2021-01-04,100\n2021-01-11,900\n2021-01-18,200\n"),
    ("contact-matrix", ",0-4,5-17,18+\n0-4,1,2,3\n5-17,2,-1,3\n18+,1,2,4\n"),
    ("network", "from,to\na,b\nc\nb,d\n"),
]


def reading(language, template, content, answers=None):
    """The data or the error, and the questions, translated as a reply would be."""
    questions = ImportQuestions(answers or {})
    with speaking(language):
        try:
            outcome = read_kind(template, content, questions)
        except ReadError as error:
            outcome = str(error)
        asked = [[q.key, list(q.options), q.answer, q.mapped] for q in questions.asked.values()]
        return translated({"outcome": outcome, "asked": asked, "notes": questions.notes})


@pytest.mark.parametrize(
    ("template", "content", "answers"),
    [
        *(
            pytest.param(name, path.read_bytes(), {}, id=name)
            for name, path in TEMPLATES.items()
            if name != "cases"
        ),
        *INVENTED_NAMES,
    ],
)
def test_the_data_and_the_keys_of_answers_are_the_same_in_every_language(
    language, template, content, answers
):
    english, other = (reading(each, template, content, answers) for each in ("en", language))
    assert isinstance(english["outcome"], dict), english["outcome"]
    assert other["outcome"] == english["outcome"]
    assert other["asked"] == english["asked"]
    assert len(other["notes"]) == len(english["notes"])
    assert not set(other["notes"]) & set(english["notes"])


def test_cases_in_a_second_file_are_read_alike_and_its_errors_are_translated(language):
    coverage, cases = (TEMPLATES[name].read_bytes() for name in ("coverage", "cases"))
    english = imported(ScareSeries, coverage, cases=cases)
    with speaking(language):
        assert imported(ScareSeries, coverage, cases=cases) == english
        with pytest.raises(ReadError) as error:
            imported(ScareSeries, coverage, cases=b"%PDF-1.4")
        assert "PDF" in str(error.value) and "The file" not in str(error.value)


@pytest.mark.parametrize(("template", "content"), BROKEN)
def test_a_refusal_is_translated_and_leaves_the_same_questions(language, template, content):
    english, other = (reading(each, template, content) for each in ("en", language))
    assert isinstance(english["outcome"], str)
    assert not set(other["outcome"].split(". ")) & set(english["outcome"].split(". "))
    assert other["asked"] == english["asked"]


def test_a_parsed_workbook_keeps_no_language(language):
    content = xlsx(Figures=[["district", "year", "MCV1", None], ["Alder", 2020, 80, "x"]])
    kept, again, fresh = source(content), ImportQuestions(), ImportQuestions()
    with speaking(language):
        read_places(kept, ImportQuestions())
    assert read_places(kept, again) == read_places(source(content), fresh)
    assert again.notes == fresh.notes != []


def test_a_cell_is_quoted_as_the_file_has_it_and_an_invented_name_is_translated(language):
    listed = format_list(map(quote, ["Coverage", 1234.5, "{year}", Message("Column {column}", column="C")]))
    assert listed == '"Coverage", "1234.5", "{year}" and "Column C"'
    with speaking(language):
        assert all(cell in str(listed) for cell in ("Coverage", "1234.5", "{year}"))
        assert "Column C" not in str(listed) and " and " not in str(listed)


@pytest.mark.parametrize("template", [name for name in TEMPLATES if name != "cases"])
def test_a_translated_template_gives_the_same_numbers_without_a_question(language, template):
    def numbers(table):
        questions = ImportQuestions({})
        data = read_kind(template, table, questions)
        assert all(question.answer is not None for question in questions.asked.values())
        assert len(questions.notes) <= len(reading("en", template, english)["notes"])
        return re.findall(r"\d[\d.]*", str(data))

    english = TEMPLATES[template].read_text()
    with speaking(language):
        local = str(with_local_words(english))
    assert local != english and numbers(local) == numbers(english)


def test_ages_and_statuses_in_a_list_of_campaigns(language):
    spans, not_done = {
        "fr": (["9 mois-14 ans", "de 9 à 59 mois", "moins de 5 ans"], "Non réalisée"),
        "es": (["9 meses a 14 años", "de 9 a 59 meses", "menos de 5 años"], "No realizada"),
    }[language]
    assert list(map(age_span, spans)) == [(9, 180), (9, 60), (0, 60)]
    english = TEMPLATES["campaigns"].read_text()
    held = [
        re.findall(
            r"year\W+(\d+)",
            str(read_kind("campaigns", english.replace("Done", status, 1), ImportQuestions({}))),
        )
        for status in ("Done", not_done)
    ]
    assert held == [["2021", "2024", "2023"], ["2024", "2023"]]
