"""From a fit of a fall that is still going on, to a response today and back to a refit."""

import csv
import json
from datetime import date
from urllib.parse import parse_qs

import pytest

from models.scare import MODEL
from models.scare_fit import MODEL as FIT
from services.scenarios.scenario import from_query
from tests.outside import outside
from views.scare import VIEW, extras
from views.scare.link import refit_query
from views.scare_fit.link import scare_query

FALLING = {
    "name": "Erewhon, measles",
    "year": list(range(2011, 2025)),
    "coverage": [0.97, 0.97, 0.96, 0.97, 0.96, 0.95, 0.93, 0.92, 0.9, 0.87, 0.85, 0.82, 0.8, 0.77],
}
WHAT_IF = VIEW.tab("what-if")


def follow(model, query):
    scenario, problems = from_query(model, parse_qs(query))
    assert not problems
    return scenario.params()


def romania():
    with outside("who_coverage_cases.csv").open(encoding="utf-8") as file:
        rows = [r for r in csv.DictReader(file) if (r["iso3"], r["vaccine"]) == ("ROU", "MCV1")]
    rows = [r for r in rows if r["coverage_percent"]]
    return {
        "name": "Romania, measles",
        "year": [r["year"] for r in rows],
        "coverage": [float(r["coverage_percent"]) / 100 for r in rows],
        "cases": [r["cases"] or None for r in rows],
    }


@pytest.fixture(scope="module", params=["made up", "Romania", "Romania from 2015"])
def opened(request):
    values = {"data": FALLING if request.param == "made up" else romania()}
    values |= {"first_year": 2015} if request.param == "Romania from 2015" else {}
    return follow("scare", scare_query(FIT.run(FIT.params(**values))))


@pytest.mark.parametrize("year", [2024, 2026])
def test_a_response_can_start_at_the_last_figure_or_later(opened, year):
    result = MODEL.run(opened.replace(response_year=year))
    yearly = result.tables["yearly"]
    gain = yearly["response_coverage"] - yearly["coverage"]
    assert yearly["year"][-1] == year + 5 and gain[-1] > 0.02
    assert gain[yearly["year"] <= year] == pytest.approx(0, abs=1e-9)
    assert result.diagnostics.warning_codes[-1] == "past-the-figures"
    assert f"what-if scenario, a response in {year} makes coverage" in WHAT_IF.sentence(result)
    assert f"points higher in {year + 5}" in WHAT_IF.sentence(result)
    assert "%" not in WHAT_IF.sentence(result), "a level past the figures would read as a forecast"


def test_the_clock_labels_a_button_and_changes_no_result(opened, monkeypatch):
    def buttons(year):
        monkeypatch.setattr(extras, "date", type("Clock", (), {"today": lambda: date(year, 6, 1)}))
        when = WHAT_IF.extra(MODEL.run(opened)).children[0].children[1:]
        return {b.children: json.loads(getattr(b, "data-set"))["response_year"] for b in when[5:]}

    assert buttons(2027) == {"Last figure, 2024": 2024, "Now, 2027": 2027}
    assert buttons(2024) == buttons(2060) == {"Last figure, 2024": 2024}


def test_a_model_that_was_not_fitted_is_refused_and_its_refit_is_accepted(opened):
    params = opened.replace(family="behaviour-incidence", learning_rate=0.01466, baseline_risk=5.567)
    result = MODEL.run(params, "curves")
    assert "far-from-figures" in result.diagnostics.warning_codes
    for tab in VIEW.tabs:
        assert (tab.sentence or VIEW.sentence)(result).endswith("refit it.")
        assert "%" not in tab.draw(result).title
        assert "scare-fit?" in str(tab.extra(result))
    low = VIEW.headlines(result)[1]
    assert low.value in ("77%", "78%") and "model" not in low.detail

    refitted = follow("scare", scare_query(FIT.run(follow("scare-fit", refit_query(params)))))
    assert refitted.family == "behaviour-incidence"
    result = MODEL.run(refitted)
    # Where the fall is still going on, the months after the last figure are lower, and must not be quoted.
    monthly = result.tables["trajectory"]
    low = monthly["coverage"][monthly["year"] <= 2024].min()
    assert 70 <= round(100 * low) <= 80 and f"lowest coverage is {low:.0%}." in VIEW.sentence(result)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"r0": 12}, ("behaviour-incidence", "measles", 12)),
        ({"data": FALLING | {"name": "Somewhere"}}, ("behaviour-incidence", "measles", None)),
        ({"data": FALLING | {"name": "DTP3"}}, ("behaviour-incidence", "pertussis", None)),
        ({"data": "ireland-hpv"}, ("best", "none", None)),
    ],
)
def test_the_refit_keeps_the_disease(values, expected):
    params = follow("scare-fit", refit_query(MODEL.params(**values)))
    assert (params.family, params.disease_name, params.r0) == expected
