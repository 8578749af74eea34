import pytest

from components.charts.figure import figure
from components.charts.sheets import sheets
from models.scare.families import FAMILIES
from tests.views.shortcuts import solver
from views.scare import VIEW
from views.scare.claims import CLAIMS
from views.scare.world import CHECKS

solve = solver(VIEW)


def test_the_lesson_answers_are_the_model_s():
    steps = VIEW.lesson.steps
    pairs = [(solve(**step.before).summary, solve(**step.before | step.after).summary) for step in steps]
    (_, scare), (slow, fast), (leaky, perfect), (late, early) = pairs
    wait, gain = scare.lowest_year - 1997, early.regained_cohorts / late.regained_cohorts
    deeper, sooner = (
        fast.lowest_coverage < slow.lowest_coverage,
        fast.years_to_recover < slow.years_to_recover,
    )
    change = perfect.lowest_coverage - leaky.lowest_coverage
    truths = [
        [wait <= 1, 2 <= wait <= 3, wait > 5],
        [not deeper, deeper and sooner, deeper and not sooner],
        [change < -0.02, abs(change) <= 0.02, change > 0.02],
        [gain < 1.5, 1.5 <= gain < 3, gain > 5],
    ]
    assert [truth.index(True) for truth in truths] == [step.answer for step in steps]
    assert f"about {round(early.regained_children, -4):,.0f} vaccinations" in steps[3].reveal
    assert 30_000 < late.regained_children < 40_000 and "under 40,000" in steps[3].reveal


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "England, MMR: about 460,000 more children missed vaccination in 1998–2010"),
        ({"preset": "england-pertussis"}, "to 30%. The model's lowest coverage is 20%."),
        ({"scare_height": 8}, "A scare like this would lower coverage from 91% to 54%"),
        ({"scare_height": 8}, "Reported coverage fell to 80% (England, MMR)."),
        ({"data": "ireland-hpv"}, "an extra 0.96 birth cohorts of children"),
        ({"curve": 6}, "With no scare"),
        ({"scare_height": 1.1}, "too mild"),
        ({"scare_height": 8, "last_year": 2005}, "would not recover by 2005"),
    ],
)
def test_the_sentence_follows_the_outcome(values, words):
    assert words in VIEW.sentence(solve(**values))


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_draws_on_every_tab(family):
    result = solve("curves", family=family)
    for tab in VIEW.tabs:
        chart = tab.draw(result)
        assert figure(chart)["data"] and sheets(chart)[0].rows
        assert "nan" not in chart.title + chart.caption


@pytest.mark.parametrize("preset", VIEW.model.presets)
def test_no_sentence_headline_or_tool_leads_with_infections(preset):
    result = solve(preset=preset)
    texts = [VIEW.model.summary.label(name) for name in VIEW.outputs]
    for tab in VIEW.tabs:
        texts += [(tab.sentence or VIEW.sentence)(result), str((tab.headlines or VIEW.headlines)(result))]
    assert [text for text in texts if "infection" in text.lower()] == []
    assert "times the cases reported" in VIEW.tab("cases").draw(result).title


def test_a_run_far_from_england_is_not_passed_off_as_england():
    near, far = solve(), solve(scare_height=8)
    assert VIEW.subject(near) == "England, MMR" and VIEW.subject(far).startswith("A what-if")
    low = VIEW.headlines(far)[1]
    assert (low.label, low.value, low.detail) == ("What if: lowest coverage", "54%", "reported: 80%")
    assert VIEW.tab("what-if").sentence(far).startswith("In this what-if")


def test_without_a_scare_nothing_speaks_of_one():
    result = solve(scare_height=1)
    assert {mark.name for mark in VIEW.tabs[0].draw(result).panels[0].marks} == {"No scare", "Reported"}


def test_the_figures_come_with_their_sources():
    result = solve(preset="england-pertussis")
    assert "Hansard" in VIEW.data_source(result) and "different definitions" in VIEW.record(result)


def test_both_lines_are_labelled_within_the_axis():
    layout = figure(VIEW.tab("what-if").draw(solve()))["layout"]
    assert [note["x"] <= layout["xaxis"]["range"][1] for note in layout["annotations"][:2]] == [True, True]


def test_claims():
    assert [claim.check(solve).verdict for claim in CLAIMS] == ["reproduced", "not reproduced"]


def test_a_fall_that_lasts_to_the_end_has_the_last_years_coverage_as_its_low():
    result = solve(last_year=1998)
    last, later = result.tables["yearly"]["coverage"][-1], result.tables["trajectory"]["coverage"][-1]
    assert later < last == result.summary.lowest_coverage == result.summary.lowest_with_response
    assert "lowest in 1998," in VIEW.tabs[0].draw(result).title


def test_against_the_world():
    verdicts = [check.check(solve).verdict for check in CHECKS]
    assert verdicts == ["differs", "input", "far off", "differs", "far off"]
    assert {name for check in CHECKS for name in check.presets} == set(VIEW.model.presets)
