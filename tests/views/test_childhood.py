import numpy as np
import pytest

from components.charts import Line, Points
from tests.views.shortcuts import drawer, solver
from views.childhood import VIEW
from views.childhood.claims import CLAIMS
from views.childhood.world import CHECKS

solve, chart = solver(VIEW), drawer(VIEW)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "67% of parents vaccinate. That is less than the 80% needed to eliminate the disease"),
        ({"preset": "measles-like"}, "96.1% of parents vaccinate. That is less than the 96.2% needed"),
        ({"cost_ratio": 0.9}, ", 0% of parents vaccinate. That is less than the 80% needed"),
        ({"cost_ratio": 1.2}, ", 0% of parents vaccinate. It is best if none do"),
        ({"cost_ratio": 1.2, "risk_multiplier": 0.2}, "74% of parents vaccinate. It is best if none do"),
        ({"cost_ratio": 0}, "just enough to eliminate"),
        ({"r0": 0.8}, "dies out by itself"),
        ({"efficacy": 0.7}, "76% of parents vaccinate. It is best if all do. The vaccine is too weak"),
        ({"efficacy": 0.7, "cost_ratio": 0.1}, "100% of parents vaccinate. It is best if all do"),
        ({"subsidy": 1}, "80% would be enough"),
    ],
)
def test_the_sentence_follows_the_regime(values, words):
    assert words in VIEW.sentence(solve(**values))


@pytest.mark.parametrize(
    "values", [{"cost_ratio": 0.777}, {"preset": "scare"}, {"efficacy": 0.6, "subsidy": 0.1}]
)
def test_the_present_answer_lies_on_its_curve(values):
    for panel in chart("coverage", **values).panels:
        lines = {mark.name: mark for mark in panel.marks if isinstance(mark, Line)}
        dots = [mark for mark in panel.marks if isinstance(mark, Points)]
        assert len(dots) == 2
        for dot in dots:
            assert np.interp(dot.x, lines[dot.name].x, lines[dot.name].y) == pytest.approx(dot.y, abs=0.002)


@pytest.mark.parametrize(
    ("key", "values", "words"),
    [
        ("mandate", {}, "returns after 35 years, and coverage falls to 21%. It keeps rising and falling"),
        ("mandate", {"preset": "slow-imitation"}, "In the long run it settles"),
        ("mandate", {"subsidy": 1}, "no lower than under the mandate"),
        ("cycles", {"imitation_rate": 0.01}, "Coverage settles"),
        ("cycles", {"cost_ratio": 1}, "nobody vaccinates in the end"),
        ("cycles", {"subsidy": 1}, "everybody vaccinates in the end"),
        ("map", {"risk_multiplier": 2}, "under 0.4 times the illness. For society, the limit is 1"),
    ],
)
def test_titles_state_the_finding(key, values, words):
    assert words in chart(key, **values).title


def test_the_lesson_gives_the_answers_of_the_model():
    steps = VIEW.lesson.steps
    after = [solve(preset=step.preset, **step.before | step.after).summary for step in steps]
    assert [step.choices[step.answer] for step in steps] == [
        "Still too few",
        "It falls to zero",
        "It keeps rising and falling",
        "All of it",
    ]
    assert 0.75 < after[0].nash_coverage < after[0].elimination_threshold == 0.8
    assert f"stops at {after[0].nash_coverage:.0%}" in steps[0].reveal
    assert after[1].nash_coverage == 0
    assert (
        after[3].nash_coverage == pytest.approx(0.8)
        and steps[3].after["subsidy"] == solve().params.cost_ratio
    )
    assert after[2].cycles and after[2].return_year is not None
    assert after[3].nash_infections == pytest.approx(0) and solve(subsidy=0.39).summary.nash_infections > 0


def test_claims():
    verdicts = [claim.check(solve).verdict for claim in CLAIMS]
    assert verdicts == ["reproduced", "reproduced"]


def test_coverage_can_keep_swinging_after_a_mandate_ends():
    result = solve(years=500)
    assert result.summary.cycles and result.params.imitation_rate > result.summary.critical_imitation_rate
    assert np.ptp(result.tables["trajectory"]["coverage"][-1200:]) > 0.3


def test_a_scare_that_all_parents_share_lowers_coverage():
    calm, scared = (solve(preset="scare", risk_multiplier=times).summary.nash_coverage for times in (1, 15))
    assert (calm, scared) == pytest.approx((1 - 1 / (5 * 0.95), 1 - 1 / (5 * 0.25)))


def test_the_preset_like_measles_is_set_against_measles_and_warns_of_its_coverage():
    assert [check.check(solve).verdict for check in CHECKS] == ["input", "agrees", "far off"]
    assert (
        "4% of children unvaccinated, where England left 12%"
        in chart("coverage", preset="measles-like").warning
    )
    assert "leaves 4% of children unvaccinated. In England, 12%" in VIEW.record(solve())
    assert "measles" in VIEW.subject(solve(preset="measles-like"))
    assert "measles" not in VIEW.subject(solve()) and not chart("coverage").warning
