from dataclasses import replace
from urllib.parse import parse_qs

import numpy as np
import pytest

from components.charts import Points
from components.charts.figure import figure
from components.charts.sheets import sheets
from components.tools.compare import overlay_baseline
from models.core import table_row
from models.scare import MODEL as SCARE
from models.scare.families import FAMILIES
from models.scare_fit import MODEL
from models.scare_fit.solve import shown_index
from services.cache import solver
from services.scenarios.scenario import from_query
from views.scare_fit import VIEW
from views.scare_fit.claims import CLAIMS
from views.scare_fit.link import scare_query
from views.scare_fit.words import rows_of_shown_fit, shown_row

RANKING = VIEW.tab("ranking")
QUICK = {"bootstrap_samples": 50, "sensitivity_samples": 10, "noise_series": 1}


def solve(*analyses, preset=None, **values):
    return solver.solve(MODEL, MODEL.params(preset, **values), analyses)


def own(coverage, **more):
    return {"year": list(range(2000, 2000 + len(coverage))), "coverage": coverage, **more}


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"preset": "england-pertussis", "free_run": True, "r0": 15},
        {"data": own([0.9, 0.9, None, 0.7, 0.6, 0.8], name="A&B <i>")},
    ],
)
def test_every_cell_opens_on_the_scare_page_with_the_same_curve(values):
    result = solve(**values)
    cells = next(
        mark for mark in RANKING.draw(result).panels[0].marks if isinstance(mark, Points) and mark.sets
    ).sets
    assert len(cells) == result.summary.n_fits
    for cell in cells:
        picked = replace(result, params=result.params.replace(**cell))
        scenario, problems = from_query("scare", parse_qs(scare_query(picked)))
        assert not problems and scenario.params().family == cell["family"]
        drawn = SCARE.run(scenario.params()).tables["yearly"]["coverage"]
        assert drawn == pytest.approx(rows_of_shown_fit(picked, "fitted")["coverage"], abs=1e-4), cell


@pytest.mark.parametrize(
    "values",
    [
        {"preset": "england-pertussis", "family": "feedback", "curve": 1},
        {"preset": "ireland-hpv", "family": "behaviour-incidence"},
        {"data": own([0.9, 0.8, 0.7, 0.8])},
        {"data": own([0.9, 0.9, 0.9, 0.8, 0.7, 0.75, 0.8, 0.85, *[None] * 10, 0.9])},
        {"data": own([1.0] * 8, cases=[0] * 8)},
        {"data": own([0.0, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 1.0])},
        {
            "data": own([0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.0, 0.0], cases=[None] * 6 + [0, 5, 9]),
            "disease": "measles",
        },
    ],
)
@pytest.mark.filterwarnings("error")
def test_awkward_figures_draw_on_every_tab(values):
    for tab in VIEW.tabs:
        result = solve(*tab.needs, **QUICK, **values)
        chart = tab.draw(result)
        assert figure(chart)["data"] and sheets(chart)
        words = [chart.title, chart.caption, chart.warning, (tab.sentence or VIEW.sentence)(result)]
        words += [str((tab.headlines or VIEW.headlines)(result))]
        assert "nan" not in " ".join([*words, str(tab.extra and tab.extra(result))])


def test_the_ranking_describes_the_fit_picked():
    fall, _, ranking = RANKING.sentence(solve()).partition(". ")
    assert "fell from 92%" in fall and ranking.startswith("The best of 30 models, “Learning alone”")
    assert RANKING.draw(solve()).title == "Among these models, one in which parents copy each other fits best"
    picked = RANKING.sentence(solve(family="curve-only", curve=5))
    assert "evidence" not in str(RANKING.headlines(solve()))
    assert ". “Risk curve alone”" in picked and "plausible, but behind “Learning alone”" in picked


def test_the_summary_names_the_best_model_and_the_disease_values_used():
    summary = solve(preset="england-pertussis", free_run=True, r0=15).summary
    assert summary.best_family in {family.label for family in FAMILIES.values()}
    assert (summary.r0_used, summary.birth_rate_used) == (15, 0.02)
    assert solve(preset="ireland-hpv").summary.r0_used is None


def test_a_baseline_s_pick_is_outlined_in_the_grid():
    now, then = (RANKING.draw(solve(**values)) for values in ({"family": "curve-only"}, {}))
    assert "The fit picked (Old)" in {
        mark.name for mark in overlay_baseline(now, then, "Old").panels[0].marks
    }


def test_each_example_shows_its_caveats():
    assert "overstates the recovery" in VIEW.tabs[0].draw(solve(preset="ireland-hpv")).caption


def test_a_lost_forecast_says_so_and_does_not_borrow_the_outlook_s_record():
    result, tab = solve("forecast", preset="ireland-hpv"), VIEW.tab("forecast")
    assert "loses to assuming no change" in tab.draw(result).title
    assert "these models did worse than" in str(tab.extra(result))


def test_the_lesson_answers_are_the_model_s():
    bare, _, turn = steps = VIEW.lesson.steps
    rank = shown_index(solve(**bare.before | bare.after)) + 1
    control = solve("noise")
    scores = control.tables["noise"]["r_squared"].reshape(20, -1)[:, shown_row(control)["curve"] - 1]
    matched = np.sum(scores[1:] >= scores[0])
    before, after = (
        table_row(solve("forecast", **values).tables["forecast_score"])
        for values in (turn.before, turn.after)
    )
    assert before["error"] < before["baseline_error"] and FAMILIES[shown_row(control)["family"]].learns
    wins = after["error"] < after["baseline_error"]
    truths = [
        [rank == 1, 1 < rank <= 15, rank > 15],
        [matched == 0, 5 < matched < 15, matched > 15],
        [wins, not wins],
    ]
    assert [truth.index(True) for truth in truths] == [step.answer for step in steps]


def test_claims():
    verdicts = [claim.check(solve).verdict for claim in CLAIMS]
    assert verdicts == ["same pattern", "reproduced", "not reproduced", "not reproduced"]


@pytest.mark.parametrize(("last", "warned"), [(0.9, False), (0.72, True)])
def test_a_scenario_that_starts_far_from_the_last_figure_says_so(last, warned):
    figures = own([0.9] * 4 + [0.5] * 4 + [0.9] * 7 + [last])
    result = solve("outlook", data=figures, family="curve-only", curve="2")
    assert ("above the figure for 2015" in VIEW.tab("scenarios").draw(result).caption) == warned
