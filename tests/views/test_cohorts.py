"""The cohort page's words, previews, lesson and claims."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from components.charts.figure import figure
from components.charts.sheets import sheets
from models.cohorts import MODEL, equilibria
from models.cohorts.presets import SCENARIOS
from models.cohorts.sweeps import risk_sweep, scenarios
from models.core import silent
from views.cohorts import VIEW
from views.cohorts.claims import CLAIMS
from views.cohorts.world import CHECKS


@cache
def solved(params):
    return MODEL.run(params, "incidence", "contacts")


def solve(*analyses, preset=None, **values):
    return solved(MODEL.params(preset, **values))


def names(chart):
    return {getattr(mark, "name", "") for panel in chart.panels for mark in panel.marks}


def assert_draws(chart):
    assert not {"nan", "None", "–"} & set((chart.title + " " + chart.caption).split())
    assert figure(chart)["data"] and sheets(chart)


@pytest.mark.parametrize(
    ("values", "words", "start"),
    [
        ({}, "30% as risky as measles. Then some refuse the vaccine after 4 years", "After 4 years"),
        ({"efficacy": 0.7}, "every child is vaccinated, and that is best for all", "Never"),
        ({"efficacy": 0, "vaccine_risk": 0}, "nobody vaccinates. That is best for all only under", "At once"),
        ({"subsidy": -0.005}, "on each dose. Then nobody vaccinates, although 100%", "At once"),
        ({"subsidy": 0.005, "waning_per_year": 0}, "vaccinated, although 87% coverage would be", "Never"),
        ({"subsidy": 0.00059, "efficacy": 1, "imports_per_year": 30}, "which is more than the 9", "After"),
        ({"vaccine_risk": 0.000665, "disease_risk": 0.001}, "vaccine from the start", "At once"),
        (
            {"transmission": 0.4, "infectious_days": 2, "imports_per_year": 0},
            "nobody vaccinates. That is best for all only under",
            "At once",
        ),
    ],
)
def test_the_sentence_is_reworded_across_thresholds_and_the_charts_draw(values, words, start):
    result = solve(**values)
    assert words in VIEW.sentence(result) and len(VIEW.sentence(result)) <= 200
    assert start in VIEW.headlines(result)[0].value
    assert ("A second equilibrium" in names(VIEW.tabs[0].draw(result))) == (result.diagnostics.equilibria > 1)
    for key in ("coverage", "incidence", "tolerance", "contacts"):
        assert_draws(VIEW.tab(key).draw(result))


def test_searches_and_sweeps_have_previews():
    params, partials = MODEL.params(), []

    def keep(done, message, partial=None):
        partials.extend([partial] if partial else [])

    MODEL.solve(params, keep)
    risk_sweep(params, keep, [0, 0.0006])
    scenarios(params, keep, [0])
    charts = [chart for partial in partials if (chart := VIEW.preview(params, partial))]
    assert {len(chart.panels) for chart in charts} == {1, 2, 4}
    assert "regret is" in charts[0].title and "fill in" in charts[-1].title
    for chart in charts:
        assert_draws(chart)


def test_sweeps_mark_the_points_that_did_not_converge(monkeypatch):
    result = solve()
    monkeypatch.setattr(equilibria, "BUDGET", 1)
    monkeypatch.setattr(equilibria, "RESCUE_RUNS", 0)
    for key, sweep in (("vaccine-risk", risk_sweep), ("scenarios", scenarios)):
        for risks, marked in (([0], False), ([0, 0.0006], True)):
            chart = VIEW.tab(key).draw(result.with_tables(sweep(result.params, silent, risks)))
            assert ("Not converged" in names(chart)) == marked
            assert_draws(chart)


def test_the_lessons_answers_are_what_the_model_gives():
    steps = VIEW.lesson.steps
    start, weaker, safer, paid = (solve(**step.after).summary for step in steps)
    assert solve().params.risk_ratio == approx(0.3)
    assert steps[0].answer == np.searchsorted([5, 25], start.first_free_riding_cohort)
    assert steps[1].answer == 1 + np.sign(round(weaker.mean_coverage - start.mean_coverage, 2))
    assert weaker.nash_infections / start.nash_infections == approx(4, abs=0.5)
    assert steps[2].answer == (1 if safer.first_free_riding_cohort > start.first_free_riding_cohort else 2)
    assert safer.lowest_coverage > start.lowest_coverage
    (needed,) = MODEL.incentives.propose(solve(), [1])
    assert steps[3].answer == np.searchsorted([0.3, 0.9], needed / solve().params.vaccine_risk)
    risk = solve().params.vaccine_risk
    assert paid.lowest_coverage == weaker.lowest_coverage == 1
    assert solve(subsidy=0.9 * risk).summary.lowest_coverage < 1
    assert f"{steps[3].after['subsidy'] / risk:.1%} of its risk" in steps[3].reveal


def test_the_claims_include_those_that_we_miss():
    verdicts = [claim.check(solve).verdict for claim in CLAIMS]
    assert verdicts == ["reproduced", "same pattern", "same pattern", "reproduced"]


def test_every_preset_is_set_against_measles():
    assert {name for check in CHECKS for name in check.presets} == set(MODEL.presets)
    verdicts = [check.check(solve).verdict for check in CHECKS]
    assert verdicts[:5] == ["far off", "far off", "input", "far off", "far off"]
    assert verdicts[5:] == ["input", "differs", "far off", "far off"]


def test_the_presets_with_the_papers_values_say_how_far_off_they_are():
    for name, preset in SCENARIOS.items():
        result = solve(preset=name, vaccine_risk=0)
        assert (
            f"R0 ({result.summary.r0:.1f}) and waning ({result.params.waning_per_year:.1%} a" in preset.help
        )
        assert "follow the paper. Today's estimates are 12 to 18, and 0.039%" in preset.help
        assert "the paper's R0 and waning" in VIEW.subject(result)


def test_figures_far_from_englands_come_with_a_warning():
    today = solve(preset="measles-today")
    assert VIEW.subject(today).startswith("Measles, one dose") and "Kucharski" in VIEW.data_source(today)
    assert "Kucharski" not in VIEW.data_source(solve())
    assert "leaves 1% of children unvaccinated, compared with 12% in England" in VIEW.record(today)
    warning = VIEW.tab("incidence").draw(solve()).warning
    assert "110 times those confirmed" in warning and warning.code in VIEW.limit_codes
