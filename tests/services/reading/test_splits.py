"""Columns of labels that split the rows, those that do not, and the ways to choose among the labels."""

from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.core import ParameterError
from models.registry import get_model
from models.uptake.series import UptakeSeries
from services.reading.datasets import from_file
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from services.settings import ROOT
from tests.services.reading.files import imported, read

CASES = Path(__file__).parent / "cases"
HEADINGS = ["Organisation unit", "campaign", "Kreis", "地区", "Data", "Period", "", "code", "Source country"]
HEADINGS += ["Source", "Notes", "Status"]
PAIRS = [("Norvale", "Estmoor"), ("A", "B"), ("Site 1", "Site 2"), ("S1", "S2"), ("北", "南"), ("Q1", "Q2")]


def case(name):
    return (CASES / name).read_bytes()


def table(heading, rows, place=0):
    """Rows of label, time and value as CSV, with the labels in column `place`."""
    lines = [[*rest[:place], label, *rest[place:]] for label, *rest in [(heading, "when", "n"), *rows]]
    return "\n".join(",".join(map(str, line)) for line in lines)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from(HEADINGS) | st.text("bcdfgzжшλ", min_size=3, max_size=8),
    st.sampled_from(PAIRS),
    st.lists(st.sampled_from([(0,), (1,), (0, 1)]), min_size=1, max_size=12),
    st.booleans(),
    st.integers(0, 2),
    st.randoms(use_true_random=False),
)
def test_two_series_interleaved_or_spliced_are_never_one(heading, names, owners, yearly, place, random):
    # Under a heading of remarks, a label on one row alone is taken for a remark on that row.
    owners = [(0,), (1,)] * (2 if heading in HEADINGS[-3:] else 1) + owners
    random.shuffle(owners)
    times = [2001 + i if yearly else str(date(2031, 7, 7) + timedelta(7 * i)) for i in range(len(owners))]
    rows = [(names[k], times[i], 100 * k + 70 + i) for i, some in enumerate(owners) for k in some]
    random.shuffle(rows)
    text = table(heading, rows, place)
    with pytest.raises(Unanswered):
        read(text, yearly=yearly, questions=(questions := ImportQuestions()))
    (question,) = questions.unanswered()
    for name in names:
        own = {time: value for label, time, value in rows if label == name}
        assert read(text, yearly=yearly, **{question.key: name}) == own


@pytest.mark.parametrize("heading", ["source", "Notes", "status"])
@pytest.mark.parametrize("step", [1, 2], ids=["taking turns", "side by side"])
def test_interleaved_series_are_asked_about_even_as_sources(heading, step):
    with pytest.raises(Unanswered, match=heading):
        read(table(heading, [("AB"[i % 2], 2001 + i // step, 50 + i) for i in range(8)]))


def test_two_places_spliced_or_barely_overlapping():
    key = "row:Organisation unit"
    for name, yearly in (("two_units_spliced.csv", True), ("two_units_overlap.csv", False)):
        with pytest.raises(Unanswered, match="Organisation unit"):
            read(case(name), yearly=yearly)
    assert read(case("two_units_spliced.csv"), "Estmoor") == {2014: 55, 2015: 57}
    assert list(read(case("two_units_spliced.csv"), **{key: "(all)"})) == [*range(2011, 2018)]
    assert read(case("two_units_overlap.csv"), "Norvale", yearly=False)["2031-02-01"] == 140
    assert read(case("two_units_overlap.csv"), yearly=False, **{key: "(sum)"})["2031-02-01"] == 173


@pytest.mark.parametrize("heading", ["campaign", "season", "Impfsaison", "group"])
def test_two_campaigns(heading):
    text = case("two_campaigns.csv").decode().replace("campaign", heading)
    with pytest.raises(Unanswered, match=heading):
        imported(UptakeSeries, text, {"totals": "period"})
    for name, total in (("2031-2032", 7000), ("2032-2033", 7500)):
        (group,) = imported(UptakeSeries, text, {"totals": "period", f"row:{heading}": name}).groups
        assert group.vaccinated[-1] == total


def test_numbers_before_the_years_name_places():
    text = "kommune,year,mmr\n301,2011,90\n301,2012,91\n1103,2013,55\n1103,2014,56"
    with pytest.raises(Unanswered, match="kommune"):
        read(text, "mmr")
    assert read(text, "1103") == {2013: 55, 2014: 56}


@pytest.mark.parametrize(
    ("heading", "labels"),
    [
        ("OBS_STATUS", "E,E,E,A,A,A,A,P"),
        ("Country notes", "survey,survey,,,census,census,census,"),
        ("Tila", "final,final,final,final,final,final,provisional,provisional"),
        ("Huom", ",new register,,,,late,late,"),
        ("ugedag", "man,tir,ons,tor,fre,lør,søn,man"),
        ("mois", "juin,juin,juin,juin,juin,juin,juin,juillet"),
        ("extracted", ",".join(["2032-01-05"] * 4 + ["2032-02-05"] * 4)),
    ],
)
def test_what_splits_nothing(heading, labels):
    days = [str(date(2031, 6, 24) + timedelta(i)) for i in range(8)]
    text = table(heading, zip(labels.split(","), days, range(8), strict=True), 2)
    assert read(text, yearly=False) == dict(zip(days, range(8), strict=True))


@pytest.mark.parametrize("name", ["england_mmr", "england_pertussis", "ireland_hpv"])
def test_the_examples_read_despite_their_sources(name):
    text = (ROOT / "data" / f"{name}.csv").read_text()
    rows = [line.split(",") for line in text.splitlines()[1:]]
    assert read(text, "coverage_percent") == {int(row[0]): float(row[1]) for row in rows if row[1]}


def test_a_second_column_of_dates_is_no_choice():
    found = read(case("second_date.csv"), "Totales", yearly=False)
    assert (found["2031-03-13"], found["2031-03-18"]) == (180, 1080)
    assert read(case("second_date.csv"), yearly=False, **{"row:zona": "(sum)"}) == found


def districts(**sizes):
    rows = (
        f"{name},{name[:2].upper()},{age},2031-01-{day},{size * day * weight},{size * 1000}"
        for name, size in sizes.items()
        for age, weight in (("young", 1), ("old", 3))
        for day in (13, 20, 27)
    )
    return "\n".join(["district,code,age,date,doses,population", *rows])


def test_a_sum_over_two_columns_leaves_out_a_total_in_any_language():
    text = districts(Norte=1, Este=4, Sul=6, Yhteensä=11)
    found = read(text, "doses", yearly=False, **{"row:district": "(sum)", "row:age": "(sum)"})
    assert found["2031-01-13"] == 11 * 13 * 4
    groups = imported(UptakeSeries, text, {"row:district": "(sum)"}).groups
    assert [(g.name, g.vaccinated[0], g.population) for g in groups] == [
        ("young", 143, 11_000),
        ("old", 429, 11_000),
    ]


def test_the_sum_of_only_two_others_is_asked_about():
    text, answers = districts(Norte=1, Este=2, Sul=3), {"row:district": "(sum)"}
    with pytest.raises(Unanswered, match='"Sul" are the sum of the others'):
        read(text, "doses", "young", yearly=False, **answers)
    for total, value in (("yes", 39), ("no", 78)):
        assert read(text, "doses", "young", yearly=False, total=total, **answers)["2031-01-13"] == value


def test_a_total_among_groups_is_not_one_more_group():
    answers = {"row:district": "(each)", "row:age": "old"}
    groups = imported(UptakeSeries, districts(Norte=1, Este=4, Sul=6, Yhteensä=11), answers).groups
    assert [group.name for group in groups] == ["Norte", "Este", "Sul", "Total"]


def test_shares_are_not_added_up():
    with pytest.raises(ReadError, match=r"cannot be added up\. Choose one label"):
        read(
            "age,year,coverage\nold,2001,40\nyoung,2001,30\nold,2002,41\nyoung,2002,31",
            **{"row:age": "(sum)"},
        )


def coverage(path):
    return from_file(get_model("scare"), "data", path)["coverage"]


@pytest.mark.parametrize(
    "answers",
    [
        "Area name=Norvale",
        "Area name=nrv",
        "REF_AREA=NRV",
        "REF_AREA=Norvale (NRV)",
        "REF_AREA=NRV#row:Area name=Norvale",
    ],
)
def test_a_place_by_code_name_or_both(answers):
    assert coverage(f"{CASES / 'code_and_name.csv'}#row:{answers}") == [0.92, 0.91, 0.8, 0.74, 0.83, 0.9]


def test_a_code_and_a_name_that_disagree_are_refused():
    assert read(case("code_and_name.csv"), "EST: Estmoor")[2011] == 87
    with pytest.raises(ParameterError, match='"Norvale" is not allowed; use one of Estmoor'):
        coverage(f"{CASES / 'code_and_name.csv'}#row:REF_AREA=EST#row:Area name=Norvale")


def test_a_long_list_is_cut_short_with_near_matches_first(tmp_path):
    names = [*(f"District {number}" for number in range(200)), "Upper Zorn"]
    (file := tmp_path / "places.csv").write_text("place,2001,2002\n" + "".join(f"{n},80,90\n" for n in names))
    with pytest.raises(ParameterError, match="and 181 more") as refusal:
        coverage(f"{file}#row:place=Zorn")
    choices = [line.strip() for line in str(refusal.value).splitlines() if "#row:" in line]
    assert (choices[0], len(choices)) == ("#row:place=Upper Zorn", 21)
