import json
from base64 import b64decode

import numpy as np
import plotly.graph_objects as go
import pytest

from components.charts.figure import figure
from components.charts.sheets import sheets
from components.wording import in_unit
from models.language import speaking
from models.network import MODEL
from models.network.parameters import POLICIES
from tests.views.shortcuts import drawer, solver
from views.network import VIEW
from views.network.claims import CLAIMS
from views.network.player import outbreak_data
from views.network.words import best_policy
from views.network.world import CHECKS

WARD = {"name": "<b>Ward</b>", "people": 2, "edges": [[0, 1]], "self_loops": 1, "repeated_edges": 4}


solved, drawn = solver(VIEW), drawer(VIEW)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "after one sick contact. This stops 100% of simulated outbreaks"),
        ({"preset": "wide-circles"}, "after 2 sick contacts. This fails to stop"),
        ({"preset": "wide-circles"}, "Mandated rings would save"),
        ({"preset": "slow-vaccine"}, "one sick contact. This fails to stop 100% of outbreaks"),
        ({"preset": "unaware"}, "nobody vaccinates"),
        ({"qalys_if_susceptible": 30}, "Everyone vaccinates before any contact is ill"),
        ({"beta": 0.001}, "would die out even without a vaccine"),
    ],
)
def test_the_sentence_follows_the_outcome(values, words):
    sentence = VIEW.sentence(solved(**values, runs=20))
    assert words in sentence and len(sentence) <= 200


def test_the_page_says_that_table_2_never_fails_and_what_does():
    for text in (VIEW.record(solved(runs=2)), drawn("degree", runs=2).caption):
        assert "6,400 contacts each, among 5,000 people" in text
        assert f"“{MODEL.presets['wide-circles'].label}”" in text
    chart = drawn("degree", preset="risky-vaccine", runs=5)
    assert chart.title.startswith("Above 57 contacts each, the rings fail")
    assert "so safe" not in chart.caption
    assert (chart.panels[0].marks[0].label, round(chart.panels[0].marks[0].x)) == ("Threshold", 57)


def test_dropped_rows_are_reported():
    caption = drawn("outbreak", network=WARD, initial_cases=1).caption
    assert "2 people and 1 contact, after dropping 1 self-loop and 4 repeated edges" in caption


@pytest.mark.parametrize("tab", VIEW.tabs, ids=lambda tab: tab.key)
@pytest.mark.parametrize(
    "values",
    [
        {"network": WARD, "initial_cases": 1},
        {"population": 200, "runs": 1, "shown_run": 9, "shown_policy": "mass"},
        {"population": 400, "runs": 2, "mean_degree": 200, "beta": 1, "beta_perceived": 0},
        {"population": 500, "runs": 2, "initial_cases": 499, "disease_death_risk": 0, "complications": False},
    ],
)
def test_odd_scenarios_draw(tab, values):
    chart = drawn(tab.key, **values)
    assert go.Figure(figure(chart)).data and sheets(chart)
    assert not any(word in chart.title + chart.caption for word in ("nan", "None", "–"))


@pytest.mark.parametrize("name", ["degree_sweep", "containment_map"])
def test_previews_keep_their_axes_as_they_fill(name):
    result, charts = solved(population=300, runs=2), []

    def report(done, message, partial=None):
        if partial:
            charts.append(VIEW.preview(result.params, partial))

    MODEL.analyses[name].compute(result, report)
    assert len({(chart.panels[0].x.range, chart.panels[0].y.range) for chart in charts}) == 1
    assert go.Figure(figure(charts[0])).data


def test_the_players_data_are_the_replay():
    result = solved("outbreak", preset="unaware", runs=1)
    data = outbreak_data(result)
    for name in ("infected_day", "infected_by"):
        column = np.frombuffer(b64decode(data["columns"][name]), "<i2")
        np.testing.assert_array_equal(column, result.tables["outbreak_people"][name])
    assert data["days"]["infected"][-1] == result.summary.mean_infected
    assert len(json.dumps(data)) < 200_000


def test_each_lesson_answer_is_what_the_model_gives():
    steps = VIEW.lesson.steps
    before = [solved(preset=step.preset, **step.before).summary for step in steps]
    after = [solved(preset=step.preset, **step.before | step.after).summary for step in steps]
    more_doses = after[2].mean_vaccinated > before[2].mean_vaccinated
    more_cases = after[2].mean_infected > before[2].mean_infected
    assert [step.answer for step in steps] == [
        np.searchsorted([10, 1000], after[0].mean_infected - 10),
        np.searchsorted([0.1, 0.9], 1 - after[1].probability_contained),
        [(False, False), (False, True), (True, True)].index((more_doses, more_cases)),
        [POLICIES[name] for name in ("voluntary", "rings", "mass")].index(after[3].best_policy),
    ]
    assert round(before[2].mean_infected) == 12 and 200 < after[2].mean_infected < 1000
    assert after[2].mean_vaccinated > 2500
    policies = solved(preset=steps[3].preset).tables["policies"]
    cases, doses = policies["infected"], policies["vaccinated"]
    free, rings = (list(POLICIES).index(name) for name in ("voluntary", "rings"))
    assert 200 < cases[free] - cases[rings] < 1000 and doses[free] - doses[rings] > 2000


def test_the_claims_verdicts():
    assert [claim.check(solved).verdict for claim in CLAIMS] == [
        "reproduced",
        "same pattern",
        "reproduced",
        "same pattern",
        "same pattern",
    ]


def test_the_first_table_is_the_run_in_the_title_and_the_medians_say_so():
    tables = sheets(drawn("outbreak", runs=3, shown_run=2))
    assert [table.title.split(":")[0] for table in tables] == ["Run 2", "Median of 3 runs"]


@pytest.mark.parametrize("preset", MODEL.presets)
def test_the_sentence_says_when_it_assumes_instant_protection(preset):
    instant, slow = (solved(preset=preset, runs=3, vaccine_delay_days=days) for days in (0, 1))
    assert VIEW.sentence(instant).endswith("This assumes instant protection.")
    assert VIEW.sentence(slow).endswith("A dose takes 1 day to protect.") and not slow.diagnostics.warnings


@pytest.mark.parametrize(
    ("values", "subject", "warned"),
    [
        ({}, "Smallpox, 5,000 simulated people", True),
        ({"preset": "wide-circles"}, "Smallpox with an invented vaccine, 5,000 simulated people", True),
        ({"latent_days": 3}, "An invented disease, 5,000 simulated people", False),
        ({"network": WARD, "initial_cases": 1}, "Smallpox, <b>Ward</b>", False),
    ],
)
def test_only_smallpox_is_named_and_called_a_best_case(values, subject, warned):
    result = solved(runs=3, **values)
    assert VIEW.subject(result) == subject
    assert ("smallpox-best-case" in result.diagnostics.warning_codes) == warned


def test_a_delay_of_three_days_lets_about_half_of_the_outbreaks_escape():
    contained = [
        solved(runs=100, vaccine_delay_days=days).summary.probability_contained for days in (2, 3, 4)
    ]
    assert contained == pytest.approx([0.98, 0.47, 0.09], abs=0.1)


def test_with_table_2s_vaccine_the_rings_hold_at_any_neighbourhood_size():
    summary = solved(mean_degree=200, beta=0.27 / 200, beta_perceived=0.27 / 200).summary
    assert summary.probability_contained == 1 and summary.critical_degree > 5000


def test_every_preset_is_set_against_smallpox():
    assert {name for check in CHECKS for name in check.presets} == set(MODEL.presets)
    assert [check.check(solved).verdict for check in CHECKS] == ["agrees", "differs", "differs", "far off"]


def test_the_best_policy_is_found_and_named_in_another_language():
    result = solved(preset="wide-circles", runs=20)
    with speaking("fr"):
        name = str(POLICIES["rings"])
        assert best_policy(result) == "rings" and name != "Mandated rings"
        assert name in VIEW.sentence(result) and in_unit(result.summary.best_policy, "") == name
        assert json.loads(result.summary.model_dump_json())["best_policy"] == "Mandated rings"


def test_the_spanish_verb_agrees_with_the_mean_number_who_fall_ill():
    one, several = (solved(beta=0, initial_cases=cases, runs=2) for cases in (1, 3))
    with speaking("es"):
        assert "enferma 1 " in VIEW.sentence(one) and "enferman 3 " in VIEW.sentence(several)
