"""Weeks, months, quarters and totals, told by their values and position."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from services.reading.cells.periods import DateFormat, parse_period
from services.reading.questions import ReadError, Unanswered
from tests.services.reading.files import read

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize(
    ("name", "terms", "values"),
    [
        ("epiweek53.csv", [], {"2014-12-21": 410, "2014-12-28": 520, "2015-01-04": 380}),
        ("meldewoche.csv", ["Fälle"], {"2031-03-03": 12, "2031-04-07": 8}),
        ("kw_weeks.csv", ["Fälle"], {"2031-03-03": 12, "2031-04-07": 8}),
        ("named_quarters.csv", [], {"2031-01-01": 81, "2032-10-01": 85}),
        ("hash_footnote.csv", [], {"2014-01-01": 77, "2015-01-01": 62}),
        ("total_row_on_top.xlsx", ["一回目"], {"2031-05-09": 100, "2031-05-05": 500}),
    ],
)
def test_files_shaped_as_publishers_do(name, terms, values):
    assert read((CASES / name).read_bytes(), *terms, yearly=False).items() >= values.items()


def dates(headings, times, **answers):
    rows = (f"{time},{100 + 7 * index}" for index, time in enumerate(times))
    return list(read("\n".join([f"{headings},n", *rows]), yearly=False, **answers))


@pytest.mark.parametrize(
    ("headings", "times", "first", "last"),
    [
        ("År,Vecka", ["2020,52", "2020,53", "2021,1"], "2020-12-21", "2021-01-04"),
        ("Hét,Év", ["14,2031", "15,2031", "16,2031"], "2031-03-31", "2031-04-14"),
        ("年,週", ["2031,第14週", "2031,第15週", "2031,第16週"], "2031-03-31", "2031-04-14"),
        ("Rok,Kraj,Týden", [f"2031,Sever,{w}" for w in (14, 15, 16)], "2031-03-31", "2031-04-14"),
        ("Vuosi,Kk", [f"2031,{m}" for m in range(1, 13)], "2031-01-01", "2031-12-01"),
        ("Vuosi,Kk,Pv", [f"2031,3,{d}" for d in range(1, 31)], "2031-03-01", "2031-03-30"),
        ("Rok,Kw.", [f"2031,{q}" for q in ("Q1", "Q2", "Q3")], "2031-01-01", "2031-07-01"),
        ("År,Kvartal", ["2030,III", "2030,IV", "2031,I", "2031,II"], "2030-07-01", "2031-04-01"),
        ("Zeit", ["1. Quartal 2031", "2031K2", "Juli bis September 2031"], "2031-01-01", "2031-07-01"),
        ("Tid", ["2031U14", "2031-V15", "2031年第16週"], "2031-03-31", "2031-04-14"),
        ("MMWR Year,MMWR Week", ["2022,1", "2022,2"], "2022-01-02", "2022-01-09"),
        ("week", ["201452", "201453", "201501"], "2014-12-21", "2015-01-04"),
        ("Season,Week", [f"2015-16,{w}" for w in (51, 52, 53, 1)], "2015-12-14", "2016-01-04"),
        (
            "Financial year,Quarter",
            [f"2030/31,{q}" for q in ("Apr-Jun", "Jul-Sep", "Oct-Dec", "Jan-Mar")],
            "2030-04-01",
            "2031-01-01",
        ),
    ],
)
def test_parts_of_a_year_under_any_heading(headings, times, first, last):
    found = dates(headings, times)
    assert (found[0], found[-1], len(found)) == (first, last, len(times))


def test_numbers_that_may_be_months_or_weeks_are_asked_about():
    times = ["2031,3", "2031,4", "2031,5"]
    with pytest.raises(Unanswered, match="Which columns give the date"):
        dates("Vuosi,Viikko", times)
    assert dates("Vuosi,Viikko", times, time="Vuosi and Viikko as weeks")[0] == "2031-01-13"


def test_numbered_districts_are_not_weeks():
    text = "Jahr,BL,Quote\n" + "\n".join(f"{y},{b},{70 + b}" for y in (2030, 2031) for b in range(1, 17))
    assert read(text, **{"row:BL": "3"}) == {2030: 73, 2031: 73}
    with pytest.raises(Unanswered):
        read(text, yearly=False)


def test_the_calendar_of_weeks_can_be_chosen():
    assert dates("year,week", ["2022,1", "2022,2"]) == ["2022-01-03", "2022-01-10"]
    assert dates("year,week", ["2022,1", "2022,2"], calendar="mmwr") == ["2022-01-02", "2022-01-09"]


@pytest.mark.parametrize(
    ("mmwr", "weekday", "long_years"),
    [(False, 0, [2004, 2009, 2015, 2020]), (True, 6, [2003, 2008, 2014, 2020])],
)
def test_each_calendars_weeks_follow_one_another(mmwr, weekday, long_years):
    texts = {(year, week): f"{year}-W{week}" for year in range(2000, 2025) for week in range(55)}
    weeks = {
        key: found for key, text in texts.items() if (found := parse_period(text, DateFormat(mmwr=mmwr)))
    }
    starts = [week.start for week in weeks.values()]
    assert starts == [date(2000, 1, 3 - mmwr) + timedelta(weeks=i) for i in range(len(starts))]
    assert starts[0].weekday() == weekday
    assert [year for year, week in weeks if week == 53] == long_years


def test_a_refusal_quotes_the_files_own_cells():
    with pytest.raises(ReadError, match=r'"2030/31" with "Q1" is not a year or date.*Write them like'):
        dates("Financial year,Quarter", ["2030/31,Q1", "2030/31,Q2"])


@pytest.mark.parametrize(
    "rows",
    [
        "Toplam,1050 2011,100 2012,200 2013,350 2014,400",
        ",1050 2011,100 2012,200 2013,350 2014,400",
        "2011,100 2012,200 2013,350 2014,400 2011-2014,1050 Ortalama,262.5",
        "2011,100 2012,200 Ara,300 2013,350 2014,400 Ara,750",
    ],
)
def test_totals_in_any_words(rows):
    assert read("\n".join(["Yıl,Vaka", *rows.split()])) == {2011: 100, 2012: 200, 2013: 350, 2014: 400}


def test_an_undated_value_that_totals_nothing_is_asked_about():
    with pytest.raises(Unanswered, match='"Bilinmiyor" is not a year'):
        read("Yıl,Vaka\nBilinmiyor,41\n2011,100\n2012,200\n2013,350")


def test_numbers_as_headings_are_no_totals():
    text = "Fonte,ISS\n\nEtà,12,24\n2011,85,95\n2012,86,96"
    assert read(text, "24") == {2011: 95, 2012: 96}
