"""Files of schedules and of campaigns, in the shapes of WHO's, with invented rows."""

import pytest

from models.countries import population_by_age
from services.reading.cells.dose_ages import age_span, due_age
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, ReadError, Unanswered

SCHEDULES = "ISO_3_CODE,COUNTRYNAME,YEAR,VACCINECODE,SCHEDULEROUNDS,TARGETPOP,GEOAREA,AGEADMINISTERED\n"
CAMPAIGNS = (
    "Invented activities\nISO code,Country,Year,Intervention,Start date,Age group,Extent,Status,"
    "Target population,Reached population,% coverage,Survey results (%)\n"
)


def read(text, name="a.csv", params=None, **answers):
    questions = ImportQuestions(answers, params=params or {})
    return read_places(Source(name, text.encode()), questions)["places"], " ".join(questions.notes)


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("M9", 9),
        ("Y4-Y6", 48),
        ("W38", 9),
        ("Y1.5", 18),
        (">=M13", 13),
        ("4-6 years", 48),
        ("+M3", 15),
        ("<=Y17", None),
        ("1st contact", None),
    ],
)
def test_the_age_at_which_a_dose_falls_due(text, months):
    assert due_age(text, earlier=12) == months


@pytest.mark.parametrize(
    ("text", "span"),
    [
        ("9-59 M", (9, 60)),
        ("9 M-14 Y", (9, 180)),
        ("6 M-< 5 Y", (6, 60)),
        ("1 to 4 years", (12, 60)),
        ("<7 Y", (0, 84)),
        ("6 Y", (72, 84)),
        ("6 M+", (6, 1200)),
        (">15 Y", (192, 1200)),
        ("School-age", None),
        ("9-59", None),
    ],
)
def test_a_campaign_s_ages(text, span):
    assert age_span(text) == span


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["MR,2,,NATIONAL,M15-M18", "MEASLES,1,,NATIONAL,M9", "BCG,1,,NATIONAL,M8"], (9, 15, "")),
        (
            ["MR,1,,SUBNATIONAL,M6", "MR,2,,NATIONAL,M9", "MMR,1,,NATIONAL,M10", "MMR,2,,NATIONAL,Y6"],
            (9, 72, ""),
        ),
        (["MMR,1,,NATIONAL,Y1", "MMR,2,HW,NATIONAL,Y2", "MMRV,2,,NATIONAL,+M3"], (12, 15, "")),
        (["MM,1,,NATIONAL,M9"], (9, None, "M9")),
        (["MR,1,,NATIONAL,infancy", "MR,2,,NATIONAL,M18"], (None, None, "infancy; M18")),
        (["MMR,1,,SUBNATIONAL,M12", "MMR,2,,NATIONAL,Y4"], (None, None, "M12 in some regions; Y4")),
    ],
)
def test_a_schedule(rows, expected):
    text = (
        SCHEDULES + "PER,Peru,2019,MMR,1,,NATIONAL,M8\n" + "".join(f"PER,Peru,2023,{row}\n" for row in rows)
    )
    ((place,), _) = read(text + ",Total,2023,MMR,1,,NATIONAL,M12\nCreated: today")
    assert (place["country"], tuple(place["schedule"].values())) == ("PER", (*expected, "a.csv"))


def test_campaigns_are_sized_capped_and_counted_where_they_cannot_be_used():
    rows = [
        "2020,MR,3/25/2020,1-4 Y,National,Done,1 000,1 200,120,",
        "2015,MEASLES,2015,<5 Y,National,Done,,,99,81",
        "2021,MR,11/2/2021,5-9 Y,Subnational,Done, 125 000, 100 000,80,",
        "2024,MR,,9-59 M,National,Planned,,,90,",
        "2019,MR,1/5/2019,refugees,National,Done,,,90,",
        "2018,MR,1/5/2018,15-39 Y,National,Done,,,90,",
        "2017,MR,1/5/2017,9-59 M,Subnational,Done,,,90,",
        "2016,MR,1/5/2016,9-59 M,National,Done,,,,",
        "2016,Mumps,1/5/2016,9-59 M,National,Done,,,90,",
    ]
    (place,), notes = read(CAMPAIGNS + "".join(f"PER,Peru,{row}\n" for row in rows))
    part = pytest.approx(125_000 / population_by_age("PER", 2021)[1], rel=0.005)
    held = [list(one.values()) for one in place["campaigns"]["held"]]
    assert held == [[2015, 7, 6, 60, 0.81, 1], [2020, 3, 12, 60, 0.95, 1], [2021, 11, 60, 120, 0.8, part]]
    assert place["campaigns"]["left_out"] == 5 and "3 of 9 campaigns can be used" in notes
    assert "rows were not used: 6, 7, 8, 9 and 11" in notes


def test_what_is_in_doubt_is_asked_and_what_is_unusable_is_named():
    head = "district,date,ages,coverage\n"
    with pytest.raises(Unanswered, match="fractions or per cent"):
        read(head + "Dale,2020-05-01,9-59 M,0.9", "campaigns.csv")
    with pytest.raises(Unanswered, match="day or month"):
        read(head + "Dale,3/4/2020,9-59 M,90", "campaigns.csv")
    with pytest.raises(ReadError, match="ages not understood: 1"):
        read(head + "Dale,2020-05-01,9-59,90", "campaigns.csv")


def test_a_list_under_unknown_headings_is_read_by_pointing():
    text = "alue,alku,ikä,osuus\nDale,2020-05-01,9-59 M,90"
    with pytest.raises(Unanswered, match='Which column has the role "Age"'):
        read(text, kind="campaigns")
    roles = {"role:A": "place", "role:B": "start", "role:C": "age", "role:D": "coverage"}
    (place,), _ = read(text, kind="campaigns", **roles)
    assert (place["name"], place["campaigns"]["held"][0]["coverage"]) == ("Dale", 0.9)


def test_coverage_by_date_and_age_is_not_taken_for_campaigns():
    (place,), _ = read("district,year,age,status,coverage\nDale,2020,2 Y,final,90\nDale,2021,2 Y,final,91")
    assert place["first_dose"]["coverage"] == [0.9, 0.91]


def test_a_file_that_names_no_place_is_not_taken_for_the_open_country_unasked():
    text, params = "year,MCV1\n2024,90", {"country": "KAZ"}
    with pytest.raises(Unanswered, match="Is it for all of Kazakhstan"):
        read(text, "turkistan.csv", params)
    assert read(text, "turkistan.csv", params, whole="country")[0][0]["country"] == "KAZ"
    assert read(text, "turkistan.csv", params, whole="other")[0][0]["name"] == "turkistan"
