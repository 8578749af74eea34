"""Populations by age, in the layouts of statistics offices and of socialmixr. The figures are made up."""

import csv
from datetime import datetime
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.influenza_by_age.own_data import AgePopulation
from services.reading.cells.ages import read_ages
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.outside import outside
from tests.services.reading.files import imported, xlsx

LOWS = list(range(0, 90, 5))
MEN = [5250 - 13 * low - low**2 // 3 for low in LOWS]
WOMEN = [5000 - 7 * low - low**2 // 5 for low in LOWS]
BOTH = [men + women for men, women in zip(MEN, WOMEN, strict=True)]
FIVES = [f"{low}-{low + 4}" for low in LOWS[:-1]] + ["85+"]
CODES = ["Y_LT5", *(f"Y{label}" for label in FIVES[1:-1]), "Y_GE85"]
YEARS = [1500 - 11 * age for age in range(91)]


def table(*rows, separator=","):
    return "\n".join(separator.join(map(str, row)) for row in rows) + "\n"


def down(heading, *columns, separator=","):
    return table(heading, *zip(*columns, strict=True), separator=separator)


def read(content, params=None, **answers):
    questions = ImportQuestions(answers, params=params or {})
    data = imported(AgePopulation, content, questions=questions)
    return dict(zip(data.lower_ages, data.people, strict=True)), " ".join(questions.notes)


@pytest.mark.parametrize(
    ("labels", "meant"),
    [
        ("[0,5)|[5,75)|[75,Inf)", "0-4 5-74 75+"),
        ("X.0.5.|X.5.75.|X75.", "0-4 5-74 75+"),
        ("X.0.5.|X.5.75.|X.75.Inf.", "0-4 5-74 75+"),
        ("[0,4]|(4,74]|(74,200]", "0-4 5-74 75+"),
        ("0-5|5-75|75-80", "0-4 5-74 75-79"),
        ("00-04|05-74|75-999", "0-4 5-74 75+"),
        ("0.0|5.0|75.0", "0-4 5-74 75+"),
        ("age_0|age_5|age_75", "0-4 5-74 75+"),
        ("Y_LT5|Y5-74|Y_GE75|TOTAL", "0-4 5-74 75+ None"),
        ("4 and under|5 to 9|10 to 74|Over 74", "0-4 5-9 10-74 75+"),
        ("<=4|5-9|10-74|>74", "0-4 5-9 10-74 75+"),
        ("75 y más|De 5 a 74 años|Menos de 5 años", "75+ 5-74 0-4"),
        ("unter 1 Jahr|1 bis unter 5|5 bis unter 75|75 und älter", "0 1-4 5-74 75+"),
        ("Under 1|1|2|3 and over", "0 1 2 3+"),
        ("Moins de 1 an|1 an|2 ans|3 ans|4 ans ou plus", "0 1 2 3 4+"),
        ("0～4歳|5～74歳|75歳以上", "0-4 5-74 75+"),
        ("0|1-4|5-74|75+ [note 1]", "0 1-4 5-74 75+"),
        (
            "Under 5 years|5 to 84 years|85 years and over|Under 18 years|65 years and over",
            "0-4 5-84 85+ 0-17 65+",
        ),
        ("Under 65|65 and over", "0-64 65+"),
        ("65 and over|Under 65", "65+ 0-64"),
        ("0-84|85 and over|16 and over|65 and over", "0-84 85+ 16+ 65+"),
        ("0-1|1-4|5-9|10-14|15+", "0 1-4 5-9 10-14 15+"),
        ("0-11 months|12-59 months|5-14 years|15-59|60+", "0 1-4 5-14 15-59 60+"),
        ("0e+00|5.000e+00|7.500e+01", "0-4 5-74 75+"),
        ("0-4|5-Sep|Oct-14|15-19", "0-4 5-9 10-14 15-19"),
        ("0|04-Jan|09. Mai|Okt 14|15-19", "0 1-4 5-9 10-14 15-19"),
        ("0-4|9/5/2024|10/1/2014|15-19", "0-4 5-9 10-14 15-19"),
        ("0-4|45421|41913|15-19", "0-4 5-9 10-14 15-19"),
        ("0-4|2017-05-01|18-64|65+", "0-4 5-17 18-64 65+"),
    ],
)
def test_labels_of_ages(labels, meant):
    assert " ".join(map(str, read_ages(labels.split("|")))) == meant


def _long(labels, parts):
    return [
        [*key, label, value]
        for key, values in parts.items()
        for label, value in zip(labels, values, strict=True)
    ]


LAYOUTS = {
    "socialmixr": down(['""', '"lower.age.limit"', '"population"'], range(1, 19), LOWS, BOTH),
    "pandas": down(["", "age", "people"], range(18), LOWS, BOTH),
    "wpp_age": down(
        ["country", "lower.age.limit", "year", "population"], ["Italy"] * 18, LOWS, [2015] * 18, BOTH
    ),
    "demography": down(
        ["age.group", "population", "proportion", "year"],
        FIVES,
        BOTH,
        np.divide(BOTH, sum(BOTH)),
        [2005] * 18,
    ),
    "from and to": down(["from", "to", "n"], LOWS, [low + 4 for low in LOWS], BOTH),
    "no headings": table(*zip(FIVES, BOTH, strict=True)),
    "no headings, bare ages": table(*zip(LOWS, BOTH, strict=True)),
    "oldest first": down(["Age on 1 January", 2024], FIVES[::-1], BOTH[::-1]),
    "sexes": down(["Alter", "männlich", "weiblich"], FIVES, MEN, WOMEN, separator=";"),
    "sexes and total": "Table 1: residents\n\n"
    + down(
        ["Ikä", "Yhteensä", "Miehet", "Naiset", "%"],
        ["Kaikki", *FIVES],
        *([sum(part), *part] for part in (BOTH, MEN, WOMEN)),
        [100, *np.round(100 * np.divide(BOTH, sum(BOTH)), 1)],
    )
    + "\n1 Provisional figures\nSource: census of 2021\n",
    "sexes in rows": table(["sex", "age", "n"], *_long(FIVES, {("M",): MEN, ("F",): WOMEN})),
    "sexes as codes": table(["sexe", "age", "n"], *_long(LOWS, {(1,): MEN, (2,): WOMEN})),
    "sexes as sections": table(
        ["Age", "Number"],
        *(
            row
            for name, part in (("Men", MEN), ("Women", WOMEN), ("Both", BOTH))
            for row in ([name, sum(part)], *zip(FIVES, part, strict=True))
        ),
    ),
    "across": table(["Code", "Name", "All ages", *FIVES], ["E06", "Town", sum(BOTH), *BOTH]),
    "across alone": table(FIVES, BOTH),
    "across, by sex": table(["Sex", "Alle", *LOWS], ["M", sum(MEN), *MEN], ["F", sum(WOMEN), *WOMEN]),
    "across, merged sexes": table(
        ["", "Men", *[""] * 17, "Women"], ["Area", *FIVES, *FIVES], ["Town", *MEN, *WOMEN]
    ),
    "across, prefixed": table(
        ["Area", *(f"{sex}_{low}" for sex in "mf" for low in LOWS)], ["Town", *MEN, *WOMEN]
    ),
    "sex within the label": table(
        ["Series", "Code", "2022 [YR2022]"],
        *(
            [f"{sex} aged {label}", sex + label * 3, n]
            for sex, part in (("Men", MEN), ("Women", WOMEN))
            for label, n in zip(FIVES, part, strict=True)
        ),
    ),
    "subtotals": down(
        ["age", "n"], ["0-14", *FIVES, "65+", "Unknown"], [sum(BOTH[:3]), *BOTH, sum(BOTH[13:]), 4]
    ),
    "thousands marks": down(["age", "people"], FIVES, [f"{n:,}" for n in BOTH], separator="\t"),
    "Eurostat": table(
        ["freq", "sex", "age", "geo", "TIME_PERIOD", "OBS_VALUE", "OBS_FLAG"],
        *sorted(
            ["A", sex, code, "MT", 2024, value, "p" * (code == "Y5-9")]
            for sex, part in (("F", WOMEN), ("M", MEN), ("T", BOTH))
            for code, value in zip(
                [*CODES, "TOTAL", "Y_GE75"], [*part, sum(part), sum(part[15:])], strict=True
            )
        ),
    ),
    "Eurostat's TSV": down(
        ["freq,sex,age,geo\\TIME_PERIOD", "2024 "],
        [f"A,T,{code},MT" for code in CODES],
        [f"{n} p" for n in BOTH],
        separator="\t",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_people(layout):
    assert read(LAYOUTS[layout])[0] == dict(zip(LOWS, BOTH, strict=True))


def test_a_workbook_whose_labels_became_dates():
    labels = [FIVES[0], datetime(2024, 5, 9), datetime(2014, 10, 1), *FIVES[3:]]
    book = xlsx(Notes=[["Census", 2021]], People=[["Age", "People"], *zip(labels, BOTH, strict=True)])
    assert read(book)[0] == dict(zip(LOWS, BOTH, strict=True))


@pytest.mark.parametrize(
    "labels",
    [
        ["Under 1", *range(1, 90), "90 and over"],
        [*range(90), "90+"],
        ["Menos de un año", "1 año", *(f"{age} años" for age in range(2, 90)), "90 y más años"],
        ["Y_LT1", *(f"Y{age}" for age in range(1, 90)), "Y_OPEN"],
    ],
)
def test_single_years(labels):
    assert read(down(["x", "n"], ["Total", *labels], [sum(YEARS), *YEARS]))[0] == dict(enumerate(YEARS))


def test_several_places_and_years_are_asked_about_and_the_chosen_country_is_the_guess():
    parts = {
        (place, year): [n * size + year for n in BOTH]
        for size, place in enumerate(("KEN", "PER"), 1)
        for year in (2020, 2024)
    }
    content = table(["place", "year", "age", "n"], *_long(FIVES, parts))
    with pytest.raises(Unanswered, match='Choose by "place"'):
        read(content)
    with pytest.raises(Unanswered, match='Choose by "year"'):
        read(content, {"country": "Peru"})
    people, notes = read(content, {"country": "Peru"}, **{"row:year": "2024"})
    assert list(people.values()) == parts["PER", 2024]
    assert "it is the chosen country" in notes
    people, _ = read(content, **{"row:year": "2020", "row:place": "(sum)"})
    assert people[0] == 3 * BOTH[0] + 4040


def test_two_columns_that_are_not_sexes_are_not_added_up_unasked():
    for headings in (["age", "North", "South"], ["age", 2020, 2024]):
        content = down(headings, FIVES, BOTH, [n + 99 for n in BOTH])
        with pytest.raises(Unanswered):
            read(content)
        assert read(content, column=str(headings[2]))[0][0] == BOTH[0] + 99


def test_places_with_different_groups_are_not_mixed():
    content = "place,age,n\nA,0-19,5000\nA,20+,9000\nB,0-4,100\nB,5-19,200\nB,20-64,700\nB,65+,300\n"
    assert read(content, **{"row:place": "A"})[0] == {0: 5000, 20: 9000}
    with pytest.raises(Unanswered):
        read(content)


def test_thousands_and_shares():
    assert read(down(["age", "Population (thousands)"], FIVES, BOTH))[0][0] == 1000 * BOTH[0]
    assert read(down(["age", "Population in 2000"], FIVES, BOTH))[0][0] == BOTH[0]
    people, _ = read("age,n\n0-19,0.25\n20-64,0.6\n65+,0.15", {"country": "ISL"})
    assert people[0] / sum(people.values()) == pytest.approx(0.25)
    assert 380_000 < sum(people.values()) < 420_000
    with pytest.raises(Unanswered, match=r"add up to 73\.2"):
        read("age,n\n0-19,20.5\n20-64,40.4\n65+,12.3")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("age,n\n0-4,10\n5-19,-3\n20+,50", 'row 3, column B, "-3" for ages 5-19 is negative'),
        ("age,n\n0-4,10\n5-19,some\n20+,50", '"some" for ages 5-19 is not a number'),
        ("age,n\n0-4,10\n5-19,NA\n20+,50", "no figure for ages 5-19"),
        ("age,n\n0-4,10\n5-9,12\n20-64,40\n65+,50", "nothing for ages 10-19"),
        ("age,n\n18-64,10\n65+,50", "nothing for ages 0-17"),
        ("age,n\n0-19,10\n20-64,50", "ends at age 64"),
        (down(["age", "n"], [*FIVES, "5-9"], [*BOTH, 7]), "differs from the figure in row 3"),
        (down(["age", "n"], LOWS[:4] + LOWS[5:], BOTH[1:]), "Ages 20-24 seem to be missing"),
        (
            down(["age", "m", "f"], FIVES, MEN, [*WOMEN[:3], "", *WOMEN[4:]]),
            "ages 15-19 lacks one of its parts",
        ),
        ("age,n\n0-5 months,50\n6-11 months,50\n1-11,1100\n12+,5000", "Ages 1-11 overlap other groups"),
        ("year,births\n2020,5\n2021,6", "No ages were found"),
    ],
)
def test_a_fault_is_named(content, message):
    with pytest.raises(ReadError, match=message):
        read(content)


def test_a_total_that_the_ages_do_not_reach_is_noted():
    assert 'add up to 60, but "All" is 90' in read("age,n\n0-19,10\n20+,50\nAll,90")[1]


@settings(max_examples=60, derandomize=True)
@given(
    st.sets(st.integers(1, 100), min_size=2, max_size=20),
    st.sampled_from(
        ["{0}-{2}", "[{0};{1})", "{0} to {2} years", "X.{0}.{1}.", "Y{0}-{2}", "{0} bis unter {1}"]
    ),
    st.booleans(),
)
def test_any_groups_read_back(edges, wording, across):
    lows = [0, *sorted(edges)]
    labels = [wording.format(a, b, b - 1) for a, b in pairwise(lows)] + [f"{lows[-1]}+"]
    counts = [3000 + 7 * low for low in lows]
    content = table(labels, counts, separator="\t") if across else down("an", labels, counts, separator="\t")
    assert read(content, skipped="yes")[0] == dict(zip(lows, counts, strict=True))


def test_the_uns_figures_for_every_country():
    path = outside("un_population_2025.csv")
    (row,) = (row for row in csv.reader(path.read_text().splitlines()) if row[0] == "NGA")
    people, _ = read(path.read_bytes(), {"country": "Nigeria"})
    assert people == dict(zip(range(0, 101, 5), map(float, row[2:]), strict=True))
