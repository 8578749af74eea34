"""Values from an independent implementation, and agreement with the plain SciPy version."""

import numpy as np
import pytest

from benchmarks.plain.influenza import ReferenceModel
from models.influenza import MODEL
from models.influenza.game import believed_and_judged_games
from models.influenza.utility import personal_cost_terms


@pytest.mark.parametrize(
    ("preset", "cost", "nash", "optimum", "infections"),
    [
        ("perceived", 0.1, (0.751, 1), (0.900, 0), 6_335),
        ("perceived", 1, (0.670, 1), (0.847, 0), 66_369),
        ("perceived", 10, (0, 1), (0.825, 0), 443_284),
        ("actual", 1, (0.008, 1), (0.124, 0), 61_746),
        ("pandemic", 30, (0.830, 0), (0.904, 0), 44_856),
    ],
)
def test_reference_values(preset, cost, nash, optimum, infections):
    result = MODEL.run(MODEL.params(preset, cost_multiplier=cost))
    s = result.summary
    assert (s.nash_young, s.nash_elderly) == pytest.approx(nash, abs=0.001)
    assert (s.optimum_young, s.optimum_elderly) == pytest.approx(optimum, abs=0.001)
    assert s.nash_infections_per_million == pytest.approx(infections, rel=0.002)
    assert result.diagnostics.converged and result.diagnostics.equilibria == 1


@pytest.mark.parametrize(("preset", "r0"), [("actual", 1.08), ("actual-at-survey-coverage", 1.8)])
def test_calibration_sets_r0(preset, r0):
    assert MODEL.run(MODEL.params(preset)).summary.r0 == pytest.approx(r0, abs=0.005)


@pytest.fixture(
    scope="module",
    params=[
        {},
        {
            "misperception": 0,
            "waning": 0.6,
            "exposure_ratio": 2,
            "calibration_young": 0.2,
            "subsidy_young": 9,
        },
    ],
    ids=["full waning", "lasting immunity"],
)
def both(request):
    params = MODEL.params(**request.param)
    return MODEL.run(params), ReferenceModel(params, params.misperception)


def test_outcomes_match_plain(both):
    result, plain = both
    s = result.summary.model_dump()
    assert s["r0"] == pytest.approx(plain.r0, rel=1e-4)
    for who in ("nash", "optimum"):
        coverage = s[f"{who}_young"], s[f"{who}_elderly"]
        cases = 1e6 * plain.cases(*coverage)
        assert s[f"{who}_infections_per_million"] == pytest.approx(cases.sum(), rel=1e-3)
        assert s[f"{who}_deaths_per_million"] == pytest.approx((cases * plain.fatality).sum(), rel=1e-3)
        assert s[f"{who}_cost_per_million"] == pytest.approx(1e6 * plain.social_cost(coverage, 1), rel=1e-3)


def test_the_equilibrium_matches_plain():
    params = MODEL.params(cost_multiplier=2)
    s, plain = MODEL.run(params).summary, ReferenceModel(params, 1)
    assert (s.nash_young, s.nash_elderly) == pytest.approx(plain.nash(2), abs=1e-3)


def test_no_other_chance_of_vaccinating_is_cheaper_by_the_markov_chain(both):
    result, plain = both
    coverage = result.summary.nash_young, result.summary.nash_elderly
    _, risks = plain.year(*coverage)
    for group, subsidy in enumerate((result.params.subsidy_young, result.params.subsidy_elderly)):
        chances = (coverage[group], *np.linspace(0, 1, 41))
        costs = [plain.utility(group, chance, plain.dose - subsidy, risks) for chance in chances]
        assert costs[0] - min(costs) < 1e-3 * plain.dose


def test_plain_finds_every_neighbour_of_the_optimum_dearer(both):
    result, plain = both
    best = np.array([result.summary.optimum_young, result.summary.optimum_elderly])
    for step in 0.003 * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]):
        assert plain.social_cost(np.clip(best + step, 0, 1), 1) >= plain.social_cost(best, 1)


@pytest.mark.parametrize("force", [1e-4, 0.2, 3.0])
def test_closed_form_utility_matches_the_markov_chain(both, force):
    result, plain = both
    game, _ = believed_and_judged_games(result.params)
    risks = 1 - np.exp(-force * plain.exposure * np.array([[1, 1], plain.leak]))
    for group in (0, 1):
        harm, benefit, carry = personal_cost_terms(game.surface.seir, game.payoffs, group, force)
        for chance in (0, 0.3, 1):
            ours = 37 * chance + harm - benefit * chance / (1 + carry * chance)
            assert ours == pytest.approx(plain.utility(group, chance, 37, risks), rel=1e-9)


def test_the_periodic_year_survives_a_season_and_a_pulse(both):
    result, plain = both
    coverage = np.array([result.summary.nash_young, result.summary.nash_elderly])
    start, _ = plain.year(*coverage)
    assert plain.pulse(plain.season(start), coverage) == pytest.approx(start, rel=1e-3, abs=1e-8)
    ours = np.exp(believed_and_judged_games(result.params)[0].exact_years(coverage[None])[0, :4])
    assert ours == pytest.approx(start[2:4].T.ravel(), rel=2e-3)
