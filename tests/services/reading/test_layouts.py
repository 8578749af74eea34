import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from services.reading.kinds import UPLOAD_KINDS
from services.reading.questions import ChoiceNeeded, ImportQuestions, ReadError, Unanswered
from tests.services.reading.files import read, source

PERU = {2001: 85, 2002: 84, 2003: 79}
LAYOUTS = {
    "long": "country,year,mmr\nChad,2001,1\nPeru,2001,85\nChad,2002,2\nPERU ,2002,84\nPeru*,2003,79",
    "value first": "mmr,year,country\n1,2001,Chad\n2,2002,Chad\n79,2003,Peru\n84,2002,Peru\n85,2001,Peru",
    "long, no headings": "Chad,2001,1\nChad,2002,2\nPeru,2001,85\nPeru,2002,84\nPeru,2003,79",
    "in Turkish": "ülke,yıl,oran\nChad,2001,1\nChad,2002,2\nPeru,2001,85\nPeru,2002,84\nPeru,2003,79",
    "years down, countries across": "Year,Chad,Peru\n2001,1,85\n2002,2,84\n2003,3,79\nMean,2,82.7",
    "wide": "Country,2001,2002,2003\nChad,1,2,3\nPeru,85,84,79",
    "wide, descending": "Country,2003,2002,2001,Total\nPeru,79,84,85,248\nChad,3,2,1,6\nExported today",
    "wide, decorated years": "Country,2001 [YR2001],2002 [YR2002],2003 [YR2003]\nChad,1,2,3\nPeru,85,84,79",
    "wide, prefixed years": "Country,mmr_2001,mmr_2002,mmr_2003\nChad,1,2,3\nPeru,85,84,79",
    "wide, with a target": "Country,2001,2002,2003 prov.,Target 2025\nChad,1,2,3,9\nPeru,85,84,79,95",
    "wide, beside a year": "Country,Year begun,2001,2002,2003\nChad,1995,1,2,3\nPeru,1999,85,84,79",
    "wide, under Year": "Country,Year,,\n,2001,2002,2003\nChad,1,2,3\nPeru,85,84,79\nSource,WHO",
    "wide, under a period": "Period,2001,2003\n\nCountry,2001,2002,2003\nChad,1,2,3\nPeru,85,84,79",
    "titles and notes": "Table 3, 2001 to 2003\nLast updated,2024-11-13\n[z],not applicable\n\n"
    "Year,JobState,Chad,Peru\n,,%,%\n2001,[note 1],1,85\n\n2002,[z],2,84\n2003,[z],3,79\n\nSource: WHO, 2004",
    "merged labels": "country,year,mmr\nChad,2001,1\n,2002,2\n,2003,3\nPeru,2001,85\n,2002,84\n,2003,79",
    "merged years": "year,country,mmr\n2001,Chad,1\n,Peru,85\n2002,Chad,2\n,Peru,84\n2003,Chad,3\n,Peru,79",
    "subheadings": "year,mmr\nChad\n2001,1\n2002,2\n2003,3\nPeru\n2001,85\n2002,84\n2003,79",
    "repeated headings": "Chad\nyear,mmr\n2001,1\n2002,2\n\nPeru\nyear,mmr\n2001,85\n2002,84\n2003,79",
    "stacked tables": "year,Chad\n1998,1\n1999,2\n\nyear,Peru\n2001,85\n2002,84\n2003,79",
    "stacked wide tables": "Country,1997,1998,1999\nChad,1,2,3\n\nCountry,2001,2002,2003\nPeru,85,84,79",
    "side by side": "year,Chad,,year,Peru\n1998,1,,2001,85\n1999,2,,2002,84\n,,,2003,79",
    "countries in different years": "country,year,mmr\nChad,1998,1\nChad,1999,2\nPeru,2001,85\nPeru,2002,84\n"
    "Peru,2003,79",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_series_and_never_a_mixture(layout):
    assert read(LAYOUTS[layout], "peru") == PERU
    with pytest.raises(Unanswered):
        read(LAYOUTS[layout])


@pytest.mark.parametrize(
    "text",
    [
        ",MMR,,,DTP,,\nCountry,2001,2002,2003,2001,2002,2003\nPeru,85,84,79,1,2,3\nChad,4,5,6,7,8,9",
        "Country,2001,,2002,,2003,\n,DTP,MMR,DTP,MMR,DTP,MMR\nPeru,1,85,2,84,3,79\nChad,4,5,6,7,8,9",
        "Country,dtp_2001,dtp_2002,mmr_2001,mmr_2002,mmr_2003\nPeru,1,2,85,84,79\nChad,4,5,6,7,8",
        ",Chad,,Peru,\nYear,DTP,MMR,DTP,MMR\n2001,1,2,3,85\n2002,1,2,3,84\n2003,1,2,3,79",
        "Year,Chad,,Peru,\n,DTP,MMR,DTP,MMR\n2001,1,2,3,85\n2002,1,2,3,84\n2003,1,2,3,79",
        "Country,Vaccine,2001,2002,2003\nPeru,DTP,1,2,3\n,MMR,85,84,79\nChad,DTP,1,2,3\n,MMR,4,5,6",
    ],
)
def test_two_levels_of_headings(text):
    assert read(text, "Peru", "MMR") == PERU


def test_counts_that_look_like_years_are_values():
    assert read("year,cases\n2001,1999\n2002,2000\n2003,2001") == {2001: 1999, 2002: 2000, 2003: 2001}
    assert read("place,2001,2002,2003\nA,1950,2010,1987\nB,1,2,3", "A") == {
        2001: 1950,
        2002: 2010,
        2003: 1987,
    }


def test_a_whole_label_wins_over_part_of_another_even_without_data():
    text = "country,2001,2002\nNiger,1,2\nNigeria,3,4\nSamoa,,\nAmerican Samoa,5,6"
    assert read(text, "niger") == {2001: 1, 2002: 2}
    with pytest.raises(ReadError, match="no values for Samoa"):
        read(text, "Samoa")
    with pytest.raises(ReadError, match='No row or column label matches "Peru"'):
        read(text, "Peru")


def test_part_of_a_word_matches_only_before_a_number():
    assert read("vaccine,2001,2002\nMMR1,1,2\nDTP3,3,4", "mmr") == {2001: 1, 2002: 2}
    with pytest.raises(ReadError, match="The nearest labels are: Nigeria"):
        read("country,2001,2002\nNigeria,1,2\nChad,3,4", "Niger")


def test_labels_that_differ_in_a_sign_stay_apart():
    assert read("age,2001,2002\n<5,1,2\n>5,3,4\n5,5,6", ">5") == {2001: 3, 2002: 4}


def test_a_column_of_sources_does_not_split_a_series():
    assert read("year,mmr,source\n2001,85,survey\n2002,84,survey\n2003,79,register") == PERU


def test_numbers_may_name_series():
    text = "band,year,mmr\n" + "\n".join(f"{b},{y},{v + b}" for b in (0, 9) for y, v in PERU.items())
    assert read(text, **{"row:band": "0"}) == PERU


def test_a_repeated_year_is_asked_about_unless_its_values_agree():
    text = "year,mmr\n2001,85\n2002,80\n2002,88\n2003,79"
    with pytest.raises(Unanswered, match=r"2002 appears 2 times \(rows 3 and 4, with values 80 and 88\)"):
        read(text)
    assert read(text, repeats="mean") == PERU
    assert read("year,mmr\n2001,85\n2002,84\n2002,84\n2003,79") == PERU


@pytest.mark.parametrize(
    "text",
    ["date,cases\n2001-01-01,5\n2001-01-08,5\n2001-01-15,5", "year,week,cases\n2001,1,5\n2001,2,5\n2001,3,5"],
)
def test_weekly_rows_are_named_as_the_cause(text):
    with pytest.raises(Unanswered, match="rows are weekly"):
        read(text)
    assert read(text, repeats="sum") == {2001: 15}


WORDS = [
    "year",
    "date",
    "week",
    "coverage",
    "cases",
    "source",
    "target",
    "Peru",
    "Total",
    "#",
    "# a",
    "",
    "",
    "-",
]
VALUES = [
    "2001",
    "2002",
    "2003",
    "2003-04",
    "2009-11-18",
    "2009-11-25",
    "1",
    "0",
    "0.5",
    "85",
    "1,200",
    "-3",
    '"',
]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(WORDS + VALUES), max_size=5), max_size=8), st.sampled_from(",;\t "))
def test_any_table_gives_data_or_a_message(rows, separator):
    """The first option answers every question, so that reading goes as far as it can."""
    file = source("\n".join(separator.join(row) for row in rows))
    for kind in UPLOAD_KINDS:
        answers = {}
        for _ in range(12):
            questions = ImportQuestions(answers)
            try:
                assert kind.read({"data": file}, questions)["name"]
            except Unanswered as error:
                assert isinstance(error, ChoiceNeeded) != str(error).endswith((".", "?"))
                answers |= {question.key: next(iter(question.options)) for question in questions.unanswered()}
                continue
            except ReadError as error:
                assert str(error).endswith(".")
            break
