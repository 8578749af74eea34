"""Countries from WHO's and UNICEF's own files, against an independent implementation and blood surveys."""

import json
from functools import cache

import pytest

from benchmarks import blood_surveys
from models.immunity import MODEL
from services.datasets.collection import parse_collection
from services.datasets.joining import PlaceId, PlaceIndex, facts_in
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions
from tests.outside import outside
from views.immunity.surveys import RECORD_FILE

NAMES = ("unicef_wuenic_2024.xlsx", "who_schedules_2023.xlsx", "who_campaigns_2000_2024.csv")
EARLIER = {"dose_delay_months": 0, "late_share": 0}


@cache
def collections():
    sources = (Source.from_path(outside(f"downloads/{name}")) for name in NAMES)
    return [parse_collection(read_places(source, ImportQuestions())) for source in sources]


def facts(code):
    return facts_in(PlaceIndex(collections()).joined(PlaceId(code)))


def solve(code, *analyses, **values):
    return MODEL.run(MODEL.params(**dict(facts(code)) | values), *analyses)


@pytest.mark.parametrize(
    ("code", "ages", "earlier", "routine", "with_campaigns"),
    [
        ("ROU", (12, 60), 404_000, 377_000, 377_000),
        ("PHL", (9, 12), 6.4e6, 5.6e6, 2.5e6),
        ("NGA", (9, 15), 46e6, 38e6, 15e6),
    ],
)
def test_the_count(code, ages, earlier, routine, with_campaigns):
    assert facts(code).routine_ages == ages
    as_england = EARLIER | {"first_dose_month": 12, "second_dose_month": 40, "campaigns": []}
    counts = [
        solve(code, **values).summary.unprotected_1_to_14 for values in (as_england, {"campaigns": []}, {})
    ]
    assert counts == pytest.approx([earlier, routine, with_campaigns], rel=0.03)


def test_about_1300_campaigns_are_usable_and_canada_s_ages_are_asked_for():
    assert sum(len(place.campaigns["held"]) for place in collections()[2].places) == pytest.approx(
        1300, rel=0.03
    )
    assert "M12 in some regions; M18-Y6" in facts("CAN").conflicts()["first_dose_month"]


def test_every_country_is_counted_or_asks_for_its_ages_or_births():
    asked = {place.country: facts(place.country).conflicts() for place in collections()[0].places}
    assert set().union(*asked.values()) == {"first_dose_month", "second_dose_month", "births_per_year"}
    counted = [solve(code).summary for code, problems in asked.items() if not problems]
    assert len(counted) > 170
    assert all(
        one.unprotected_1_to_14_low <= one.unprotected_1_to_14 <= one.unprotected_1_to_14_high
        for one in counted
    )


def test_bosnia_s_young_children_come_first_and_its_smallest_plan_is_for_them():
    tables = solve("BIH", "bands", "least_plan", **EARLIER, catch_up_to_month=180).tables
    kept = solve("BIH", "least_plan", **EARLIER, catch_up_to_month=180, search_ages=False).tables
    assert tables["bands"]["band"][0] == "1 to 4 years"
    assert tables["least_plan"]["doses"][0] < 103_000 and round(kept["least_plan"]["doses"][0], -4) == 320_000


def test_the_record_against_blood_surveys_is_the_benchmark_s_and_repeats_an_independent_one():
    found = blood_surveys.record(outside("serosurveys.csv").parent)
    assert found == json.loads(RECORD_FILE.read_text())
    national, sizes = found["national"], (12, 11, 4)
    theirs = {
        "error": (7.4, 8.6, 9.1),
        "error_of_earlier_method": (12.5, 9.7, 15.2),
        "error_of_constant": (8, 8.6, 6.7),
    }
    for name, errors in theirs.items():
        pooled = sum(size * error for size, error in zip(sizes, errors, strict=True)) / sum(sizes)
        assert 100 * national[name] == pytest.approx(pooled, rel=0.03)
    assert [(one["within_factor"], one["surveys"]) for one in found.values()] == [(22, 27), (12, 21)]
