import csv

import numpy as np
import pytest

from models.core import ParameterError
from models.scare import MODEL
from models.scare.risk import PerceivedRisk, Response
from tests.outside import outside


def solve(preset=None, **values):
    return MODEL.run(MODEL.params(preset, **values))


def own(coverage, **more):
    return {"year": list(range(2000, 2000 + len(coverage))), "coverage": coverage, **more}


def test_missed_vaccination_is_the_shortfall_below_the_earlier_level():
    summary = solve(data=own([0.9, 0.9, 0.8, None, 0.6, 0.89, 0.85]), births=1000).summary
    assert summary.reported_missed_cohorts == pytest.approx(0.1 + 0.2 + 0.3)
    assert summary.reported_missed_children == pytest.approx(600)
    assert (summary.reported_lowest_year, summary.reported_recovery_year) == (2004, 2005)


def test_children_need_births_and_a_shortfall_needs_a_fall():
    assert solve(data=own([0.9, 0.9, 0.8, 0.7])).summary.reported_missed_children is None
    assert solve(data=own([0.7, 0.8, 0.79, 0.9])).summary.reported_missed_cohorts is None


def test_of_two_falls_the_one_in_the_years_shown_is_taken():
    data = own([0.9, 0.5, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.8, 0.9])
    years = [
        solve(data=data, scare_start=2000, first_year=n).summary.reported_lowest_year for n in (2000, 2004)
    ]
    assert years == [2001, 2008]


@pytest.mark.parametrize("values", [{}, {"scare_height": 50}, {"initial_coverage": 0.5}, {"last_year": 2001}])
def test_the_mmr_scare_cost_460_000_vaccinations_whatever_the_sliders(values):
    summary = solve(**values).summary
    assert summary.reported_missed_cohorts == pytest.approx(0.77, abs=0.006)
    assert summary.reported_missed_children == pytest.approx(460_000, rel=0.01)


def test_the_sparse_whooping_cough_figures_give_nearly_what_a_yearly_series_does():
    with outside("england_pertussis_yearly.csv").open() as file:
        rows = list(csv.DictReader(file))
    data = {"year": [r["year"] for r in rows], "coverage": [float(r["coverage_percent"]) / 100 for r in rows]}
    yearly, sparse = (solve("england-pertussis", **values).summary for values in ({"data": data}, {}))
    assert yearly.reported_missed_cohorts == pytest.approx(3.5, abs=0.05)
    assert sparse.reported_missed_cohorts == pytest.approx(yearly.reported_missed_cohorts, rel=0.1)


def test_measles_infections_are_260_times_the_cases_confirmed_to_2019_and_the_warning_says_why():
    result = solve(last_year=2019)
    assert result.summary.infections_per_case == pytest.approx(260, rel=0.03)
    assert result.diagnostics.warning_codes == ("infections-far-off",)
    assert "82% of children are protected and elimination needs 94%" in result.diagnostics.warnings[0]


def test_the_warning_on_infections_follows_the_comparison():
    fitting = round(52_400_000 / solve().summary.infections_per_case)
    assert solve(population=fitting).diagnostics.warning_codes == ()
    unknown = solve(data=own([0.9, 0.9, 0.8, 0.7], cases=[1, 2, 3, 4]))
    assert "infections-unchecked" in unknown.diagnostics.warning_codes


def test_a_brief_fall_that_the_run_misses_is_not_hidden_by_calm_years():
    data = own([0.9] * 20 + [0.7] + [0.9] * 20)
    result = solve(data=data, family="curve-only", curve=6, baseline_level=0.1, scare_start=2010)
    assert result.summary.typical_miss < 0.2 / 4
    assert result.diagnostics.warning_codes == ("far-from-figures",)


def test_a_run_that_stops_short_of_the_reported_low_is_no_account_of_it():
    assert "leaves out 2003, the year of the lowest" in solve(last_year=2001).diagnostics.warnings[0]
    assert "far-from-figures" not in solve(last_year=2003).diagnostics.warning_codes


@pytest.mark.parametrize("held_from", [None, 2001.0, 2005.0])
@pytest.mark.parametrize("usual", [0.4, -0.4])
@pytest.mark.parametrize("year", [2002.0, 2007.0])
def test_lasting_fear_accumulates_as_its_integral(held_from, usual, year):
    rows = np.array([[usual], [2.0], [2000.0], [2.0], [1.0], [4.0]])
    risk = PerceivedRisk(rows, Response(year, 0.5, 0.0, lowers_usual_risk=True), held_from)
    edges = np.linspace(2000, 2012, 12_001)
    summed = np.cumsum(risk.at((edges[1:] + edges[:-1]) / 2)[:, 0]) / 1000
    assert risk.accumulated(edges[1:], np.array([2000.0]))[:, 0] == pytest.approx(summed, abs=1e-6)
    left = {None: 0.0, 2001.0: 1.0, 2005.0: 1.0}[held_from]
    assert risk.at(np.array([2012.0]))[0, 0] == pytest.approx(left / 2 + (0.2 if usual > 0 else -0.4))


@pytest.mark.parametrize("later", [{"last_year": 2015}, {"response_year": 2010, "response_to": "scare"}])
def test_running_past_the_figures_leaves_a_model_driven_by_cases_as_it_was(later):
    data = own([0.9, 0.9, 0.8, 0.7, 0.6], cases=[1, 2, 3, 4, 90])
    values = {"data": data, "family": "learning-feedback", "scare_start": 2001, "last_year": 2004}
    short, long = (solve(**values | more).tables["yearly"]["coverage"] for more in ({}, later))
    assert long.size > short.size and long[: short.size] == pytest.approx(short)


def test_a_calendar_year_is_the_same_response_and_cannot_precede_the_scare():
    assert solve(response_year=2001).summary == solve(response_after=4).summary
    with pytest.raises(ParameterError, match="use 1997 or later"):
        solve(response_year=1996)
