from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.services.reading.files import read, xlsx


def column(cells, heading="value", separator="\t", **answers):
    rows = (f'{2001 + index}{separator}"{cell}"' for index, cell in enumerate(cells))
    return read("\n".join([f"year{separator}{heading}", *rows]), **answers)


def dated(cells, heading="date", **answers):
    rows = (f"{cell}\t{index}" for index, cell in enumerate(cells))
    return list(read("\n".join([f"{heading}\tcount", *rows]), yearly=False, **answers))


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *(
            (cell, 85.5)
            for cell in ("85.5%", "85,5 %", "85.5*", "85.5 [note 3]", "85.5¹", "85.5 (80.1-90.2)")
        ),
        *((cell, 85.5) for cell in ("85.5p", "85.5%†", "８５．５", "8.55E+01", " 85.5 ", "+85.5")),
        *(
            (cell, 1234567)
            for cell in ("1,234,567", "1.234.567", "1 234 567", "1\u202f234\u202f567", "1'234'567")
        ),
        ("12,34,567", 1234567),
        ("85.5 ± 0.8", 85.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("0,123", 0.123),
        ("−3", -3),
        ("4.5 million", 4_500_000),
    ],
)
def test_numbers(cell, value):
    assert column([cell, "7"]) == {2001: value, 2002: 7}


@pytest.mark.parametrize(
    "mark", ["", "NA", "n/a", "N.D.", "-", "–", "..", ":", "[z]", "#N/A", "#DIV/0!", "NaN", "x"]
)
def test_marks_for_a_gap(mark):
    questions = ImportQuestions()
    assert column(["1", mark, "3"], questions=questions) == {2001: 1, 2003: 3}
    assert "There is no value for 2002." in questions.notes


def test_fractions_beside_per_cent_signs_are_on_one_scale():
    assert read(xlsx(Data=[["year", "MMR"], [2001, 0.92], [2002, "88%*"]])) == {2001: 92, 2002: 88}


def test_other_text_is_asked_about():
    with pytest.raises(Unanswered, match='Row 3, column B: ">95" is not a number'):
        column(["90", ">95", "93"])
    assert column(["90", ">95", "93"], text="gap") == {2001: 90, 2003: 93}
    assert column([">95", ">95", "93"], text="number")[2002] == 95


@pytest.mark.parametrize(
    ("cells", "heading", "separator", "first"),
    [
        (["1,531", "331"], "value", ",", 1531),
        (["1,531", "2,000"], "cases", ";", 1531),
        (["1.531", "331"], "cases", ";", 1531),
        (["1,531", "2,5"], "value", ",", 1.531),
        (["1.531", "1.234.567"], "value", ",", 1531),
        (["85,125", "84,250"], "coverage", ";", 85.125),
        (["85.125", "84.250"], "value", ",", 85.125),
    ],
)
def test_a_mark_before_three_digits_is_settled_by_its_surroundings(cells, heading, separator, first):
    assert column(cells, heading, separator)[2001] == first


@pytest.mark.parametrize(
    ("cells", "heading", "separator"), [(["1,531", "2,000"], "value", ";"), (["1.200", "900"], "cases", ",")]
)
def test_or_else_is_asked_about(cells, heading, separator):
    with pytest.raises(Unanswered, match="for decimals or for thousands"):
        column(cells, heading, separator)
    both = {column(cells, heading, separator, decimal=mark)[2001] for mark in ("point", "comma")}
    assert max(both) == pytest.approx(1000 * min(both))


@given(st.lists(st.integers(0, 10**9), min_size=2, max_size=8), st.sampled_from([",.", ".,", " ,", "'."]))
def test_any_style_of_number_reads_back(hundredths, marks):
    cells = [f"{value / 100:,.2f}".translate(str.maketrans(",.", marks)) for value in hundredths]
    assert list(column(cells).values()) == [value / 100 for value in hundredths]


@pytest.mark.parametrize(
    "years",
    [
        ("1999-00", "2000-01", "2001-02"),
        ("1999/2000", "2000/1", "2001/02*"),
        ("1999 to 2000", "2000–2001", "2001 to 2002 [note 1]"),
        ("99/00", "00/01", "01/02"),
        ("1,999", "2,000", "2,001"),
        ("FY1999", "2000p", "2001¹"),
        ("1999.0", "2000.0", "2001.0"),
        ("1999-12-31", "2000-12-31", "2001-12-31"),
        ("1999年", "2000年", "2001年"),
    ],
)
def test_years(years):
    assert read("year\tvalue\n" + "\n".join(f"{year}\t5" for year in years)) == {1999: 5, 2000: 5, 2001: 5}


@pytest.mark.parametrize(
    "cells",
    [
        ("2009-11-02", "2009-11-18T00:00:00Z"),
        ("2009/11/2", "2009.11.18"),
        ("02/11/2009", "18/11/2009 09:30"),
        ("11/2/09", "11/18/09"),
        ("02.11.2009", "18.11.2009"),
        ("2 Nov 2009", "18th November 2009"),
        ("Nov 2, 2009", "Wednesday, November 18, 2009"),
        ("02-Nov-09", "18NOV2009"),
        ("2 novembre 2009", "18 de noviembre de 2009"),
        ("20091102", "20091118"),
        ("40119", "40135"),
        ("2009年11月2日", "2009年11月18日"),
    ],
)
def test_dates(cells):
    assert dated(cells) == ["2009-11-02", "2009-11-18"]


def test_a_workbooks_dates():
    book = xlsx(Data=[["when", "count"], [date(2009, 11, 2), 1], [datetime(2009, 11, 18, 9, 30), 2]])
    assert read(book, yearly=False) == {"2009-11-02": 1, "2009-11-18": 2}


@pytest.mark.parametrize(
    "cells",
    [("2009-W53", "2010-W01"), ("200953", "201001"), ("2009-53", "2010-01"), ("Week 53, 2009", "S1 2010")],
)
def test_weeks(cells):
    assert dated(cells, "week") == ["2009-12-28", "2010-01-04"]


@pytest.mark.parametrize("cells", [("2009-10", "2009-11", "2009-12"), ("Oct 2009", "11/2009", "2009M12")])
def test_months(cells):
    assert dated(cells, "month") == ["2009-10-01", "2009-11-01", "2009-12-01"]


def test_a_year_and_a_week_or_month_in_columns_of_their_own():
    assert read("year,week,n\n2009,53,1\n2010,1,2", yearly=False) == {"2009-12-28": 1, "2010-01-04": 2}
    assert read("month,year,n\nDec,2009,1\nJan,2010,2", yearly=False) == {"2009-12-01": 1, "2010-01-01": 2}


def test_day_or_month_first_is_asked_when_no_date_tells():
    cells = ["01/02/2021", "01/03/2021"]
    with pytest.raises(Unanswered, match="01/02/2021"):
        dated(cells)
    assert dated(cells, dates="day") == ["2021-02-01", "2021-03-01"]
    assert dated(cells, dates="month") == ["2021-01-02", "2021-01-03"]


@pytest.mark.parametrize("bad", ["31/02/2021", "soon", "2000-2004"])
def test_a_row_without_a_period_is_named(bad):
    cells = ["13/01/2021", "14/01/2021", bad, "15/03/2021"]
    with pytest.raises(ReadError, match=f'Row 4: "{bad}" is not a year or date'):
        dated(cells)
    assert len(dated(cells, undated="skip")) == 3
