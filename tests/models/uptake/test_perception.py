"""From stopping days to perceived ratios, and what must hold for any input."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from benchmarks.plain import uptake as plain
from models.core import ParameterError
from models.timing import MODEL as TIMING
from models.uptake import MODEL
from models.uptake.days import dates_of, day_of
from models.uptake.epidemic import log_growth_across_week, total_infected
from models.uptake.inference import LEAD_DAYS

START = day_of("2009-11-01")
SPECS = {name: spec for name, spec in MODEL.parameters.specs().items() if spec.numeric}


def steady(name, days, daily=1e4, length=150):
    """A group that vaccinates at one pace for so many days."""
    elapsed = np.arange(length)
    counts = daily * np.minimum(elapsed, days)
    return {"name": name, "date": dates_of(START - 1 + elapsed).tolist(), "vaccinated": counts.tolist()}


def test_each_group_gets_the_risk_of_the_day_that_it_stopped():
    stops = np.array([30, 50, 80])
    groups = [steady(str(days), days) for days in stops] + [steady("Nobody", 0)]
    result = MODEL.run(MODEL.params(uptake={"groups": groups}, efficacy=0.8, end_share=1))
    table, expected = result.tables["groups"], 0.8 * plain.solve(result.params).risk(START + stops)
    for stage in ("first", "median", "last"):
        assert table[f"{stage}_date"][1:].tolist() == [*dates_of(START + stops), ""]
        assert table[f"{stage}_ratio"][1:4] == approx(expected, rel=2e-3)
    # Overall, the three equal groups make three equal steps.
    assert table["first_ratio"][0] == approx(expected[0], rel=2e-3)
    assert result.summary.median_perceived_ratio == approx(expected[1], rel=2e-3)
    between = [0.5 * expected[2], *np.sqrt(expected[1:] * expected[:-1])[::-1], 1.5 * expected[0]]
    shares = result.tables["perceived"]
    assert np.interp(between, shares["ratio"], shares["share"]) == approx([0, 1 / 3, 2 / 3, 1], abs=1e-6)


@pytest.mark.parametrize("ratio", [0.2, 0.4])
def test_recovers_the_cost_ratio_that_the_timing_game_was_played_with(ratio):
    game = TIMING.params(cost_ratio=ratio, capacity_per_week=0.01, susceptible=0.9999, infected=1e-4)
    course = TIMING.run(game).tables["trajectory"]
    strategy, vaccinated, susceptible = (
        np.interp(np.arange(351), course["day"], course[f"nash_{column}"])
        for column in ("strategy", "vaccinated", "susceptible")
    )
    dates = dates_of(START - 1 + np.arange(351)).tolist()
    uptake = {"unit": "share", "groups": [{"date": dates, "vaccinated": strategy.tolist()}]}
    incidence = {"date": dates[1::7], "cases": np.abs(np.diff((susceptible + vaccinated)[::7])).tolist()}
    params = MODEL.params(uptake=uptake, incidence=incidence, susceptible=1, infectious_days=10)
    summary = MODEL.run(params).summary
    assert summary.r0 == approx(2, abs=0.01)
    assert summary.median_perceived_ratio == approx(ratio, abs=0.02)


def test_a_campaign_that_is_still_running_has_no_median_and_says_so():
    result = MODEL.run(MODEL.params(uptake={"groups": [steady("Everyone", 60, length=50)]}))
    assert result.summary.median_perceived_ratio is None
    assert np.isnan(result.tables["perceived"]["share"][0])
    warnings = " ".join(result.diagnostics.warnings)
    assert "100% of its peak rate" in warnings and "population is still that of France" in warnings
    assert {"campaign-unfinished", "default-population"} <= set(result.diagnostics.warning_codes)


@pytest.mark.parametrize(
    ("cases", "words"),
    [([1, 2, 4, 8, 16, 30], "before and after its peak"), ([1, 90, 2, 1, 1, 2, 99, 1], "several waves")],
)
def test_weekly_cases_that_are_not_one_wave_get_a_warning(cases, words):
    incidence = {"date": dates_of(START + 7 * np.arange(len(cases))).tolist(), "cases": cases}
    assert words in " ".join(MODEL.run(MODEL.params(incidence=incidence)).diagnostics.warnings)


def test_a_small_epidemic_that_vaccination_turns_just_before_its_peak_is_fitted():
    counts = {"date": ["2009-11-18", "2009-12-22", "2010-01-09"], "vaccinated": [0, 0, 0.0625]}
    epidemic = {
        "total_infected": 0.0078,
        "peak_year": 2010,
        "peak_week": 2,
        "infectious_days": 1,
        "susceptible": 1,
    }
    result = MODEL.run(MODEL.params(uptake={"unit": "share", "groups": [counts]}, efficacy=1, **epidemic))
    assert result.diagnostics.converged and result.summary.fitted_total_infected == approx(0.0078, rel=1e-3)


def can_peak_then(params):
    """Whether any epidemic of this size peaks that week. Fast vaccination turns a small one sooner."""
    pool = params.susceptible * (
        1 - params.efficacy * params.curves().everyone.at(params.peak_day() + np.arange(-LEAD_DAYS, 400))
    )
    days = params.infectious_days

    def growth_across_the_week(r0):
        def surplus(log_seed):
            return total_infected(r0, days, pool, log_seed) - params.total_infected

        if surplus(-600) * surplus(np.log(0.9 * pool[0])) > 0:
            return np.nan
        log_seed = brentq(surplus, -600, np.log(0.9 * pool[0]))
        return log_growth_across_week(r0 / days, 1 / days, pool, log_seed, LEAD_DAYS)

    excess = np.geomspace(1e-5, 20, 300)
    growth = np.array(
        [growth_across_the_week(r0) for r0 in np.append(1 - excess[excess < 0.5], 1 + excess) / pool[-1]]
    )
    return (growth > 0).any() and (growth < 0).any()


def test_a_peak_that_vaccination_rules_out_is_reported_as_not_fitted():
    counts = {"date": ["2009-11-18", "2009-12-28", "2009-12-29"], "vaccinated": [0, 0, 0.0625]}
    epidemic = {"peak_year": 2010, "peak_week": 1, "infectious_days": 5, "susceptible": 1, "efficacy": 1}
    for total, is_possible in ((0.004, False), (0.1, True)):
        params = MODEL.params(uptake={"unit": "share", "groups": [counts]}, total_infected=total, **epidemic)
        assert MODEL.run(params).diagnostics.converged == can_peak_then(params) == is_possible


@st.composite
def scenarios(draw):
    values = {name: draw(st.floats(s.low, s.high)) for name, s in SPECS.items() if s.kind == "number"}
    values["total_infected"] = max(0.001, values["total_infected"] * values["susceptible"])
    values |= {"peak_year": draw(st.integers(2009, 2010)), "peak_week": draw(st.integers(1, 52))}
    if draw(st.booleans()):
        gaps, gains = zip(
            *draw(st.lists(st.tuples(st.integers(1, 40), st.floats(0, 0.1)), min_size=3, max_size=9)),
            strict=True,
        )
        counts = {"date": dates_of(START + np.cumsum(gaps)).tolist(), "vaccinated": np.cumsum(gains).tolist()}
        values["uptake"] = {"unit": "share", "groups": [counts]}
    if draw(st.booleans()):
        cases = draw(st.lists(st.integers(1, 1000), min_size=5, max_size=30))
        values["incidence"] = {"date": dates_of(START + 7 * np.arange(len(cases))).tolist(), "cases": cases}
        values["match_total"] = draw(st.booleans())
    try:
        return MODEL.params(**values)
    except ParameterError:
        assume(False)


@settings(max_examples=150)
@given(scenarios())
def test_risk_only_falls_and_the_ratios_come_in_order(params):
    result = MODEL.run(params)
    summary, course, shares = result.summary, result.tables["trajectory"], result.tables["perceived"]["share"]
    assert summary.fitted_total_infected <= params.susceptible
    if params.cases is None:
        assert result.diagnostics.converged or not can_peak_then(params)
    if params.cases is None and result.diagnostics.converged:
        assert summary.fitted_total_infected == approx(params.total_infected, rel=1e-3)
    if "no-overlap" in result.diagnostics.warning_codes:
        assert summary.first_perceived_ratio is None and np.isnan(shares).all()
        return
    assert np.diff(course["risk"]).max() <= 1e-12
    assert np.all((course["risk_low"] >= 0) & (course["risk_low"] <= course["risk"] + 1e-12))
    assert np.all((course["risk"] <= course["risk_high"] + 1e-12) & (course["risk_high"] <= 1))
    median = summary.median_perceived_ratio or summary.last_perceived_ratio
    assert summary.last_perceived_ratio <= median <= summary.first_perceived_ratio <= params.efficacy
    assert not np.any(np.diff(shares) < -1e-12)
