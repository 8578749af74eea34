import json
from functools import partial

import numpy as np
import pytest

from components.charts import Line, Points, Rule
from components.palette import GREEN, PURPLE
from models.language import speaking
from tests.views.shortcuts import drawer, solver
from views.influenza import VIEW
from views.influenza.claims import CLAIMS
from views.influenza.world import CHECKS

solve, chart = solver(VIEW), drawer(VIEW)
SURVEY = "actual-at-survey-coverage"


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "85% of the young would be best for all. Until then, the elderly need their own doses."),
        ({"cost_multiplier": 1000}, "nobody would be best for all. This is not advice against vaccinating"),
        ({"preset": SURVEY}, "With flu fitted to US uptake, vaccinating 61% of the young"),
        ({"misperception": 0, "attack_rate": 0.5}, "With these settings"),
        ({"misperception": 0}, "This is a what-if"),
        ({"cost_multiplier": 10}, "none of the young and all of the elderly would choose the vaccine"),
        ({"judged_by": "actual"}, "too much, and free choice would cost 5.5 times as much"),
        ({"subsidy_young": 50, "subsidy_elderly": 50}, "everyone would choose"),
    ],
)
def test_the_sentence_follows_the_regime(values, words):
    assert words in VIEW.sentence(solve(**values))


@pytest.mark.parametrize(
    "change",
    [
        {"cost_multiplier": 2},
        {"perceived_vaccine_risk": 10},
        {"perceived_efficacy_young": 0.5},
        {"misperception": 0.5},
        {"judged_by": "actual"},
    ],
)
def test_each_main_control_changes_the_opening_sentence(change):
    assert VIEW.sentence(solve(**change)) != VIEW.sentence(solve())


@pytest.mark.parametrize("key", ["coverage", "illness"])
def test_the_present_answer_lies_on_its_curve(key):
    for panel in chart(key, cost_multiplier=2.345).panels:
        lines = {mark.name: mark for mark in panel.marks if isinstance(mark, Line)}
        dots = [mark for mark in panel.marks if isinstance(mark, Points)]
        assert len(dots) == 2
        for dot in dots:
            assert np.interp(dot.x, lines[dot.name].x, lines[dot.name].y) == pytest.approx(dot.y)


@pytest.mark.parametrize("key", ["coverage", "illness", "costs"])
def test_axes_hold_still_while_the_cost_moves(key):
    cheap, dear = ([(p.x, p.y) for p in chart(key, cost_multiplier=cost).panels] for cost in (0.1, 30))
    assert cheap == dear


def test_several_equilibria_are_drawn_and_named():
    bistable = {
        "perceived_attack_rate": 0.9,
        "perceived_efficacy_young": 0.5,
        "illness_reduction": 0,
        "fatality_reduction_young": 0,
        "cost_multiplier": 3.8,
    }
    assert "several equilibria" in chart("coverage", **bistable).caption
    names = {mark.name for mark in chart("map", **bistable).panels[0].marks if isinstance(mark, Points)}
    assert {"Other equilibria", "Unstable"} <= names


def test_teaching_acts_as_in_the_paper_on_the_preset_for_it():
    """The shares are from an independent implementation."""
    tab, result = VIEW.tab("beliefs"), solve("beliefs", preset="teaching")
    table, drawn = result.tables["beliefs"], tab.draw(result)
    young = dict(zip(table["corrected"], table["nash_young"], strict=True))
    expected = {"nothing": 0.471, "attack_rate": 0.325, "efficacy": 0.529, "vaccine_risk": 0.692}
    assert {name: young[name] for name in expected} == pytest.approx(expected, abs=0.002)
    assert "As in the paper" in tab.sentence(result) and "our fit" in drawn.caption
    assert drawn.title.startswith("Teaching the true attack rate widens the gap; the true vaccine efficacy")
    (gaps,) = drawn.panels[0].marks
    assert gaps.x[:4] == pytest.approx([0.14, 0.29, 0.08, 0.08], abs=0.01)
    assert gaps.colour[1:4] == [PURPLE, GREEN, GREEN]
    assert [one.detail for one in tab.headlines(result)[1:]] == [
        "wider (paper: can be wider)",
        *2 * ["narrower (paper: narrower)"],
    ]
    assert "data-preset" not in str(tab.extra(result))
    taught = solve("beliefs", preset="teaching", printed_transmission=False, perceived_attack_rate=0.15)
    assert tab.sentence(taught).endswith("they already know the true attack rate.")


def test_a_gap_that_narrows_because_uptake_falls_is_not_praised():
    drawn = chart("beliefs")
    assert "only by cutting uptake, from 67%" in drawn.title and GREEN not in drawn.panels[0].marks[0].colour
    assert getattr(VIEW.tab("beliefs").extra(solve("beliefs")).children[-1], "data-preset") == "teaching"
    assert "already know the facts" in chart("beliefs", preset="actual").title


@pytest.mark.parametrize("preset", ["perceived", "printed-transmission", "teaching"])
def test_each_teaching_button_gives_the_coverage_of_its_bar(preset):
    result = solve("beliefs", preset=preset)
    (bars,) = VIEW.tab("beliefs").draw(result).panels[1].marks
    buttons = [one for one in VIEW.tab("beliefs").extra(result).children if hasattr(one, "data-set")]
    assert len(buttons) >= 4
    for button in buttons:
        taught = solve(preset=preset, **json.loads(getattr(button, "data-set"))).summary
        assert taught.nash_young == pytest.approx(bars.x[bars.y.index(button.children)], abs=0.002)


def test_the_lesson_gives_the_answers_of_the_model():
    steps = VIEW.lesson.steps
    before = [solve(preset=step.preset, **step.before).summary for step in steps]
    after = [solve(preset=step.preset, **step.before | step.after).summary for step in steps]
    assert [(step.preset, step.choices[step.answer]) for step in steps] == [
        (SURVEY, "The young"),
        (SURVEY, "The young"),
        ("teaching", "Their true risk of flu"),
        ("pandemic", "The young"),
        (SURVEY, "They stop vaccinating"),
    ]
    assert after[0].optimum_elderly == 0 < after[0].optimum_young
    assert after[1].nash_young < before[1].nash_young / 2 and after[1].nash_elderly == 1
    assert after[2].nash_young < after[2].optimum_young and steps[2].view == "beliefs"
    taught = solve("beliefs", preset=steps[2].preset).tables["beliefs"]
    for column, sign in (("nash_young", -1), ("nash_infections_per_million", 1)):
        change = dict(zip(taught["corrected"], sign * (taught[column] - taught[column][0]), strict=True))
        assert change["attack_rate"] > 0 > max(change["efficacy"], change["vaccine_risk"])
    assert after[3].nash_young > 0.9 and after[3].nash_elderly == 0
    assert (before[4].nash_elderly, after[4].nash_elderly) == (1, 0)
    assert after[4].price_of_anarchy < 1.1


def test_claims_include_those_that_we_miss():
    verdicts = {claim.paper: claim.check(solve).verdict for claim in CLAIMS}
    assert verdicts["170 per million"] == verdicts["43,144 per million"] == "not reproduced"
    assert [claim.check(solve).verdict for claim in CLAIMS if claim.paper == "77%"] == [
        "reproduced",
        "not reproduced",
        "not reproduced",
    ]


def test_a_gap_that_moves_the_other_way_is_not_the_same_pattern():
    (finding,) = [claim.check(solve) for claim in CLAIMS if claim.text.startswith("Mistaken")]
    assert finding.verdict == "not reproduced"


def test_the_claims_on_teaching_are_graded_with_their_preset_and_name_what_was_fitted():
    claims = [claim for claim in CLAIMS if claim.text.startswith("Teaching")]
    assert [claim.check(solve).verdict for claim in claims] == 3 * ["reproduced"]
    assert all("fitted 23 times" in claim.check(solve).reason for claim in claims)
    unfitted = partial(solve, perceived_vaccine_risk=1)
    assert [claim.check(unfitted).verdict for claim in claims] == 3 * ["not reproduced"]


def test_the_printed_rate_gives_77_per_cent_where_the_paper_does_not_claim_it():
    tenth, threshold, _ = (claim.check(solve) for claim in CLAIMS if claim.paper == "77%")
    assert tenth.ours.startswith("77.1%") and "77.9%" in threshold.reason


@pytest.mark.parametrize("preset", ["actual", "beliefs-meet-reality"])
def test_a_low_r0_gives_neither_its_threshold_nor_its_optimum_in_words(preset):
    result = solve(preset=preset)
    charts = [chart(tab.key, preset=preset) for tab in VIEW.tabs]
    texts = [VIEW.sentence(result), *map(str, VIEW.headlines(result))]
    texts += [f"{one.title} {one.caption}" for one in charts]
    texts.append(VIEW.tab("beliefs").sentence(solve("beliefs", preset=preset)))
    levels = [
        f"{share:.0%}" for share in (result.summary.elimination_threshold, result.summary.optimum_young)
    ]
    assert [text for text in texts if any(word in text for word in (*levels, "really"))] == []

    def thresholds(drawn):
        return [mark for mark in drawn.panels[0].marks if isinstance(mark, Rule) and mark.y is not None]

    assert not thresholds(charts[0]) and thresholds(chart("coverage", preset=SURVEY))


def test_the_beliefs_tab_warns_of_a_low_r0_once():
    assert "R0 is 1.08" in chart("beliefs").warning
    assert chart("beliefs", preset="actual").warning == chart("beliefs", preset=SURVEY).warning == ""


def test_counts_stand_beside_those_of_a_real_season():
    assert "13 deaths. The CDC" in VIEW.record(solve(preset=SURVEY))
    assert "CDC" not in VIEW.record(solve(preset="pandemic"))


def test_the_subject_names_the_place_and_the_kind_of_flu():
    assert VIEW.subject(solve()) == "United States, seasonal influenza"
    assert VIEW.subject(solve(preset="pandemic")) == "United States, pandemic influenza"


def test_every_preset_meets_an_outside_figure_that_it_was_not_fitted_to():
    verdicts = [(check, check.check(solve).verdict) for check in CHECKS]
    tested = {preset for check, verdict in verdicts if verdict != "input" for preset in check.presets}
    assert tested == set(VIEW.model.presets)
    thresholds = {check.presets[0]: verdict for check, verdict in verdicts if "interrupt" in check.quantity}
    assert thresholds == {SURVEY: "agrees", "actual": "far off"}


def test_the_title_judges_each_age_group_in_its_own_sentence():
    title = chart("coverage", subsidy_young=50, subsidy_elderly=-5).title
    assert title == "At this model's costs, the young vaccinate too much. The elderly vaccinate just enough"


@pytest.mark.parametrize("language", ["fr", "es"])
def test_every_sentence_of_the_warning_on_the_elderly_is_translated(language):
    (caution,) = solve().diagnostics.cautions()
    with speaking(language):
        text = str(caution)
    assert "by 3.7." in caution and "3,7" in text
    assert not [sentence for sentence in caution.split(". ") if sentence in text]


@pytest.mark.parametrize("language", ["fr", "es"])
def test_teaching_buttons_set_the_same_values_in_every_language(language):
    def settings():
        buttons = VIEW.tab("beliefs").extra(solve("beliefs")).children
        return [getattr(button, "data-set") for button in buttons if hasattr(button, "data-set")]

    english = settings()
    with speaking(language):
        assert settings() == english != []
