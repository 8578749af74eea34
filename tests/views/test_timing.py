"""The timing page's words, map, lesson and claims."""

import numpy as np
import pytest
from pytest import approx

from components.charts import Area, Line
from components.charts.figure import figure
from components.charts.sheets import sheets
from models.timing import MODEL
from models.timing.game import equilibrium, optimum
from tests.views.shortcuts import solver
from views.timing import VIEW
from views.timing.claims import CLAIMS
from views.timing.regions import BOTH, EXTRA, NEITHER, ONLY_PEOPLE, ONLY_SOCIETY

solve = solver(VIEW)


def regions(result):
    return {m.name: m for m in VIEW.tabs[0].draw(result).panels[0].marks if isinstance(m, Area) and m.name}


def contains(area, susceptible, infected):
    """Whether a ray upwards from the point crosses the outline an odd number of times."""
    x, y = np.asarray(area.x), np.log(area.y)
    spans = np.flatnonzero((x[:-1] - susceptible) * (x[1:] - susceptible) < 0)
    heights = y[spans] + (susceptible - x[spans]) * np.diff(y)[spans] / np.diff(x)[spans]
    return (heights > np.log(infected)).sum() % 2 == 1


SCENARIOS = [
    ({}, "23% of people vaccinate. That is too few: 46% would be best for all. Free choice costs"),
    ({"cost_ratio": 1.1}, ", 0% of people vaccinate. That is too few: 39%"),
    ({"cost_ratio": 2.2}, ", 0% of people vaccinate. That is best for all"),
    ({"cost_ratio": 0}, "90% of people vaccinate. That is also best for all"),
    ({"infected": 0}, "no outbreak and no reason to vaccinate."),
    ({"infected": 0, "subsidy": 1}, "to vaccinate. With a subsidy of 1× an infection's cost, 90% of people"),
    ({"susceptible": 0}, "Nobody can still catch the disease"),
    ({"subsidy": -0.1}, "With a fee of 0.1× an infection's cost on each dose, 15% of people"),
    ({"subsidy": 0.48}, "That is too many"),
    ({"subsidy": 2.5, "cost_ratio": 2.2, "capacity_per_week": 0.01}, "too many: 0% would be best for all"),
    ({"subsidy": -0.5, "cost_ratio": 0}, "more than the best policy, which costs nothing"),
]


@pytest.mark.parametrize(("values", "words"), SCENARIOS)
def test_the_sentence_is_reworded_across_thresholds_and_every_chart_draws(values, words):
    result = solve(*MODEL.analyses, **values)
    assert words in VIEW.sentence(result)
    for tab in VIEW.tabs:
        chart = tab.draw(result)
        assert "nan" not in (chart.title + chart.caption).split()
        assert figure(chart)["data"] and sheets(chart)


@pytest.mark.parametrize(
    ("values", "names"),
    [
        ({}, {BOTH, ONLY_SOCIETY, NEITHER}),
        ({"cost_ratio": 1.1}, {ONLY_SOCIETY, NEITHER}),
        ({"cost_ratio": 1.4, "capacity_per_week": 0.07}, {ONLY_SOCIETY, NEITHER, EXTRA}),
        ({"cost_ratio": 2}, {NEITHER}),
        ({"cost_ratio": 1.4, "subsidy": 0.9}, {BOTH, ONLY_SOCIETY, ONLY_PEOPLE, NEITHER, EXTRA}),
        ({"subsidy": 0.3}, {BOTH, ONLY_SOCIETY, ONLY_PEOPLE, NEITHER}),
    ],
)
def test_each_drawn_region_holds_the_starts_that_the_solver_puts_there(values, names):
    result = solve("frontiers", **values)
    drawn = regions(result)
    assert set(drawn) == names
    assert [name for name, area in drawn.items() if area.hatched] == [EXTRA] * (EXTRA in names)
    kinds = {(True, True): BOTH, (False, True): ONLY_SOCIETY, (True, False): ONLY_PEOPLE}
    random = np.random.default_rng(3)
    for infected in 10 ** random.uniform(-4, -0.1, 150):
        start = result.params.replace(infected=infected, susceptible=random.uniform(0, 1 - infected))
        expected = kinds.get((equilibrium(start).vaccinated > 0, optimum(start).vaccinated > 0), NEITHER)
        found = {name for name, area in drawn.items() if contains(area, start.susceptible, infected)}
        assert found - {EXTRA} == {expected}


def test_a_click_sets_the_start_of_both_paths():
    panel = VIEW.tabs[0].draw(solve("frontiers", susceptible=0.7, infected=0.02)).panels[0]
    assert (panel.click.x, panel.click.y) == ("susceptible", "infected")
    starts = [(mark.x[0], mark.y[0]) for mark in panel.marks if isinstance(mark, Line) and mark.listed]
    assert starts == [(0.7, 0.02)] * 2


def test_the_lessons_answers_are_the_models():
    steps = VIEW.lesson.steps
    before = solve().summary
    free, costly, queued, paid = (solve(preset=s.preset, **s.before | s.after).summary for s in steps)
    gap = before.optimum_vaccinated - before.nash_vaccinated
    answers = [
        np.argmin(abs(np.array([0.25, 0.5, 0.9]) - free.nash_vaccinated)),
        np.searchsorted([0, 1 / 3], costly.optimum_vaccinated),
        1 + np.sign(before.optimum_vaccinated - queued.optimum_vaccinated),
        np.argmin(abs(np.array([0, 0.55, 1]) - (paid.nash_vaccinated - before.nash_vaccinated) / gap)),
    ]
    assert answers == [step.answer for step in steps]
    assert free.no_vaccination_infections == approx(2 / 3, abs=0.01)
    assert queued.optimum_infections > before.optimum_infections
    assert MODEL.incentives.propose(solve(), [before.optimum_vaccinated]) == approx([0.5 - 1 / 9], abs=0.005)


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.check.__name__)
def test_the_slides_claims_are_reproduced(claim):
    finding = claim.check(solve)
    assert finding.verdict == "reproduced", finding.ours


@pytest.mark.parametrize("values", [{}, {"r0": 20}, {"capacity_per_week": 0.01}])
def test_the_needless_infections_add_up_as_shown(values):
    headline = VIEW.headlines(solve(**values))[2]
    nash, best = (float(text.strip("%")) for text in headline.detail.split(" instead of "))
    assert float(headline.value.strip("%")) == approx(nash - best)


def test_coverages_that_differ_are_shown_to_differ():
    nash, best, *_ = VIEW.headlines(solve(capacity_per_week=0.001))
    assert nash.value != best.value


@pytest.mark.parametrize("key", ["regions", "value", "anarchy"])
def test_a_map_keeps_its_advice_on_clicking_apart_from_its_caption(key):
    tab = VIEW.tab(key)
    chart = tab.draw(MODEL.run(MODEL.params(), *tab.needs))
    assert chart.hint == "Click the map to start from there."
    assert "Click" not in chart.caption
