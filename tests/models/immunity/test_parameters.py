"""Whose figures stand under whose name, bad input, and the warnings."""

import json

import pytest

from models.core import ParameterError
from models.immunity import MODEL
from models.scare.series import ScareSeries

CAMPAIGN = {"year": 2024, "month": 7, "from_month": 9, "to_month": 60, "coverage": 0.95}


def series(name="Your data", coverage=0.9, years=range(2005, 2025)):
    return {"name": name, "year": list(years), "coverage": [coverage] * len(years)}


KENYA = {"country": "KEN", "first_dose": series()}


@pytest.mark.parametrize(
    ("values", "place", "name"),
    [
        ({"country": " ENGLAND"}, "england", "England"),
        ({"country": "roumanie", "first_dose": series()}, "ROU", "Romania"),
        ({"first_dose": series("Romania, MCV1")}, "ROU", "Romania"),
        ({"first_dose": series("England, MMR")}, "england", "England"),
        ({"first_dose": series("Cluj, Romania"), "births_per_year": 7000}, "ROU", "Cluj, Romania"),
        ({"first_dose": series("Hackney"), "births_per_year": 4000}, "other", "Hackney"),
        ({"country": "Other", "first_dose": series("Georgia"), "births_per_year": 1e5}, "other", "Georgia"),
        ({"country": "Somalia", "first_dose": series(), "births_per_year": 8e5}, "SOM", "Somalia"),
    ],
)
def test_the_place_that_is_counted(values, place, name):
    params = MODEL.params(**values)
    assert (params.place, MODEL.run(params).summary.place) == (place, name)
    assert MODEL.params(**json.loads(params.model_dump_json())) == params


@pytest.mark.parametrize(
    ("values", "field", "words"),
    [
        ({"country": "Rumenia"}, "country", "did you mean Romania"),
        ({"country": "Englnd"}, "country", "did you mean England"),
        ({"country": 7}, "country", "name or ISO code"),
        ({"country": "ROU"}, "first_dose", "no coverage figures for Romania"),
        ({"country": "other", "births_per_year": 100}, "first_dose", "upload a file"),
        ({"first_dose": series()}, "country", "which country"),
        ({"first_dose": series("New England")}, "country", "which country"),
        ({"country": "other", "first_dose": series()}, "births_per_year", "needs its births"),
        ({"country": "SOM", "first_dose": series()}, "births_per_year", "no population by age for Somalia"),
        (KENYA | {"first_dose": series(years=[1930])}, "births_per_year", "lacks 1931"),
        (KENYA | {"first_dose": series("Romania")}, "first_dose", "for Romania, not Kenya"),
        ({"country": "GBR", "first_dose": series("England")}, "first_dose", "for England, not United"),
        (KENYA | {"second_dose": series("Canada, MCV2")}, "second_dose", "for Canada, not Kenya"),
        ({"second_dose": series("Canada")}, "second_dose", "for Canada, not England"),
        ({"first_dose": series(coverage=90)}, "first_dose", "0.9 for 90%"),
        ({"first_dose": series(coverage=None)}, "first_dose", "at least one year"),
        ({"births": {"year": [2020, 2020], "births": [1, 2]}}, "births", "more than once"),
        ({"births": {"year": [2020], "births": [1, 2]}}, "births", "1 years but 2"),
        ({"births": {"year": [2020], "births": [0]}}, "births", "births in 2020 are 0"),
        ({"births": {"year": [2020], "births": [True]}}, "births", "not numbers"),
        ({"births": {"year": [], "births": []}}, "births", "at least one year"),
        ({"campaigns": [CAMPAIGN, CAMPAIGN | {"coverage": 95}]}, "campaigns", "row 2, coverage: 95"),
        ({"campaigns": [CAMPAIGN | {"to_month": 9}]}, "campaigns", "row 1: the ages run from 9 to 9"),
        ({"campaigns": [CAMPAIGN | {"month": 13}]}, "campaigns", "row 1, month"),
        ({"campaigns": [CAMPAIGN] * 151}, "campaigns", "at most 150"),
        ({"campaigns": [CAMPAIGN | {"share_of_place": 40}]}, "campaigns", "row 1, share_of_place: 40"),
        ({"first_dose_month": None}, "first_dose_month", "each dose is due in England"),
        ({"second_dose_month": None}, "second_dose_month", "each dose is due in England"),
        ({"sources": {"schedule": {"first_dose_month": 99}}}, "sources", "schedule.first_dose_month"),
        ({"start_year": 2028, "target_year": 2027}, "target_year", "starts in 2028"),
        ({"second_dose_month": 12}, "second_dose_month", "after the first"),
        ({"catch_up_from_month": 60}, "catch_up_from_month", "must be higher"),
        ({"target_year": 2030}, "target_year", "from 2025 to 2029"),
        ({"catch_up_year": 2024}, "catch_up_year", "from 2025 to 2029"),
    ],
)
def test_bad_input_is_refused_with_its_cause(values, field, words):
    with pytest.raises(ParameterError) as error:
        MODEL.params(**values)
    assert words in error.value.problems[field]


def test_england_s_second_dose_never_stands_beside_other_figures():
    left, none = (MODEL.run(MODEL.params(**KENYA, **more)) for more in ({}, {"second_dose": "none"}))
    assert left.summary == none.summary and left.summary.second_dose_coverage is None
    assert set(left.diagnostics.warning_codes) - set(none.diagnostics.warning_codes) == {"no-second-dose"}


def test_a_series_of_the_scare_fit_is_taken_whole():
    theirs = ScareSeries(**series("Kenya"), cases=[5] * 20)
    for given in (theirs, theirs.model_dump(), theirs.model_dump_json()):
        assert dict(MODEL.params(first_dose=given).first_dose) == dict(theirs) | {"source": ""}


COMPLETE = KENYA | {"second_dose": series(), "first_dose_month": 9, "campaigns": [CAMPAIGN]}


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        ({}, {"campaigns-not-entered", "figures-filled-in"}),
        (COMPLETE, set()),
        (COMPLETE | {"dose_delay_months": 0, "late_share": 0}, {"late-doses"}),
        (COMPLETE | {"start_year": 2029}, set()),
        (COMPLETE | {"start_year": 2030}, {"figures-too-old"}),
        (COMPLETE | {"currency": "KES"}, {"price-not-set"}),
        (COMPLETE | {"currency": "KES", "dose_price": 260}, set()),
        (COMPLETE | {"sources": {"campaigns": {"left_out": 2}}}, {"campaigns-left-out"}),
        (COMPLETE | {"first_dose_month": 12}, {"default-schedule"}),
        (COMPLETE | {"country": "england", "first_dose": series("Kenya")}, {"country-from-name"}),
        (
            COMPLETE | {"campaigns": [CAMPAIGN | {"year": 2025}]},
            {"campaigns-not-entered", "campaign-after-count"},
        ),
        (COMPLETE | {"second_dose": series(years=range(2018, 2025))}, {"second-dose-starts-late"}),
        (COMPLETE | {"second_dose": series(years=range(2005, 2026))}, {"second-dose-ends-later"}),
        (COMPLETE | {"births": {"year": [2020], "births": [100]}}, {"figures-filled-in"}),
        (COMPLETE | {"first_dose": series(coverage=0)}, {"zero-coverage", "no-outlook"}),
        (COMPLETE | {"routine_target": 0.5}, {"target-already-met"}),
    ],
)
def test_warnings(values, codes):
    assert set(MODEL.run(MODEL.params(**values)).diagnostics.warning_codes) == codes


@pytest.mark.parametrize("year", [1900, 2100])
def test_the_earliest_and_latest_figures_solve(year):
    params = MODEL.params(first_dose=series(years=[year]), births_per_year=1, catch_up_coverage=1)
    result = MODEL.run(params.replace(catch_up_year=year + 5), *MODEL.analyses)
    assert (result.summary.count_year, result.summary.plan_doses) == pytest.approx((year + 1, 4))
