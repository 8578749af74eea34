"""Equilibria, the optimum, sweeps and subsidies."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from benchmarks.cohorts_random import GOOD_VACCINE, random_scenario
from compat.retired import best_deviation_gain
from models.cohorts import MODEL, equilibria
from models.cohorts.game import Game
from models.cohorts.sweeps import risk_sweep, scenarios
from models.core import silent


@cache
def solve(**values):
    return MODEL.run(MODEL.params(**values))


def coverage(result):
    return result.tables["cohorts"]["nash_coverage"]


@pytest.mark.parametrize(
    ("values", "first", "mean", "lowest"),
    [
        ({"vaccine_risk": 0.0002}, {8}, 0.989, approx(0.855, abs=0.02)),
        ({}, {4, 5}, 0.957, approx(0.66, abs=0.03)),
    ],
)
def test_equilibria_match_an_independent_implementation(values, first, mean, lowest):
    result = solve(**values)
    summary, diagnostics = result.summary, result.diagnostics
    assert summary.first_free_riding_cohort in first
    assert (summary.mean_coverage, summary.lowest_coverage) == (approx(mean, abs=0.002), lowest)
    assert summary.r0 == approx(5.4, abs=0.05)
    assert diagnostics.converged and diagnostics.regret < 1e-6
    assert (diagnostics.equilibria, list(diagnostics.warning_codes)) == (1, ["unlike-measles"])


def test_no_small_group_in_any_cohort_gains_by_switching():
    result = solve()
    assert best_deviation_gain(result.params, coverage(result), group=1e-7) < 1e-4


def test_that_challenge_catches_one_cohort_out_of_place():
    result = solve()
    wrong = coverage(result) - 0.02 * (np.arange(81) == 6)
    assert best_deviation_gain(result.params, wrong) > 1e-3


def test_random_strategies_of_random_groups_do_no_better():
    """Payoffs by equation 9, from a fresh run with the group in place."""
    result, random = solve(harm_adults=2, harm_vaccinated=0.5), np.random.default_rng(4)
    game, nash, ratio = Game(result.params), coverage(result), result.params.risk_ratio
    for cohort, strategy in zip(random.permutation(81), random.uniform(size=81), strict=True):
        mixed = nash + 1e-3 * (strategy - nash) * (np.arange(81) == cohort)
        unvaccinated, vaccinated = game.harm(game.population.run(mixed).infected)[:, cohort]
        group, rest = (-p * (ratio + vaccinated) - (1 - p) * unvaccinated for p in (strategy, nash[cohort]))
        assert group - rest < 1e-4 * ratio


def test_lasting_immunity_with_few_imports_converges():
    game = Game(MODEL.params(waning_per_year=0, imports_per_year=1))
    assert equilibria.find_equilibria(game, 0.1, thorough=False).nash.converged


def test_only_the_ratio_of_risks_matters():
    assert coverage(solve(vaccine_risk=0.0003, disease_risk=0.001)) == approx(coverage(solve()), abs=1e-3)


@pytest.mark.parametrize(
    ("values", "level"), [({"vaccine_risk": 0}, 1), ({"disease_risk": 0.0005}, 0), ({"efficacy": 0}, 0)]
)
def test_a_harmless_vaccine_is_taken_by_all_and_a_bad_one_by_none(values, level):
    result = solve(**values)
    assert set(coverage(result)) == {level} and result.summary.optimum_coverage == level
    assert result.diagnostics.regret == 0 and result.summary.price_of_anarchy == approx(1)


def test_a_second_equilibrium_is_reported():
    result = solve(vaccine_risk=0.000665, disease_risk=0.001)
    assert result.diagnostics.equilibria == 2 and "Nobody vaccinating" in result.diagnostics.warnings[0]
    assert result.diagnostics.warning_codes[0] == "several-equilibria"
    assert result.summary.mean_coverage > 0.5 and not result.tables["cohorts"]["second_coverage"].any()


def test_a_game_on_which_newton_circles_is_solved_by_smoothing(monkeypatch):
    # Newton fails here with its whole budget too, but takes half a minute to.
    monkeypatch.setattr(equilibria, "BUDGET", 1)
    params = random_scenario(26, GOOD_VACCINE)
    game, cost = Game(params), params.private_ratio
    found = equilibria.find_equilibria(game, cost)
    shares = found.nash.coverage
    gain = game.benefit(game.population.run(shares).infected) / cost - 1
    assert found.nash.converged and not found.complete
    assert max(((1 - shares) * gain).max(), (-shares * gain).max()) < 1e-4 and np.ptp(shares) > 0.3


def test_a_search_that_runs_out_of_work_says_so(monkeypatch):
    monkeypatch.setattr(equilibria, "BUDGET", 50)
    monkeypatch.setattr(equilibria, "RESCUE_RUNS", 0)
    result = MODEL.run(MODEL.params())
    diagnostics = result.diagnostics
    assert not diagnostics.converged and diagnostics.equilibria is None
    assert (
        diagnostics.regret == approx(result.tables["cohorts"]["regret"].max()) and diagnostics.regret > 1e-4
    )
    assert "did not converge" in diagnostics.warnings[0]
    assert diagnostics.warning_codes[0] == "not-converged"


def test_progress_shows_the_profile_converging_and_changes_nothing():
    reports = []
    result = MODEL.solve(MODEL.params(), lambda done, message, partial=None: reports.append((done, partial)))
    done = [share for share, _ in reports]
    assert done == sorted(done) and 0.6 < done[-1] <= 1
    first, *_, last = (partial for _, partial in reports if partial)
    assert "equilibrium" not in first and np.array_equal(last["equilibrium"]["coverage"], coverage(result))
    assert np.ptp(first["search"]["coverage"]) == 0 and first["convergence"]["regret"][0] > 0.01
    assert last["convergence"]["regret"][-1] == result.diagnostics.regret
    assert np.array_equal(last["search"]["coverage"], coverage(solve()))


@pytest.mark.parametrize(("efficacy", "threshold"), [(0.95, 0.927), (0.7, 0.559)])
def test_the_best_common_coverage_drops_from_all_to_none(efficacy, threshold):
    game = Game(MODEL.params(efficacy=efficacy))
    assert (game.optimum(threshold - 0.002), game.optimum(threshold + 0.002)) == (1, 0)


def test_with_lasting_immunity_the_optimum_beats_every_other_common_coverage():
    game = Game(MODEL.params(waning_per_year=0))
    best = game.optimum(0.3)
    harms = [game.total_harm(c, game.common(c).infected, 0.3) for c in (best, *np.linspace(0, 1, 51))]
    assert 0.8 < best < 0.95 and np.argmin(harms) == 0


def test_a_sweep_fills_in_and_gives_what_single_solves_do():
    sizes = set()

    def progress(done, message, partial=None):
        sizes.add(len(partial["risk_sweep"]["vaccine_risk"]) if partial else 0)

    sweep = risk_sweep(MODEL.params(), progress, [0, 0.0002, 0.0006])["risk_sweep"]
    assert sizes == {1, 2, 3}
    for row, result in enumerate((solve(vaccine_risk=0), solve(vaccine_risk=0.0002), solve())):
        for column in ("lowest_coverage", "mean_coverage", "optimum_coverage"):
            assert sweep[column][row] == getattr(result.summary, column)


def test_the_eight_scenarios_are_the_presets_whatever_their_sliders_say():
    sweep = scenarios(MODEL.params(efficacy=0.3, disease_risk=0.01, imports_per_year=3), silent, [0.0006])
    means = dict(zip(sweep["scenarios"]["scenario"], sweep["scenarios"]["mean_coverage"], strict=True))
    assert (
        list(means) == [name for name in MODEL.presets if name != "measles-today"]
        and len({MODEL.params(name) for name in means}) == 8
    )
    assert means["measles"] == solve().summary.mean_coverage
    assert means["more-imports"] > means["measles"] > means["milder-disease"]
    assert (means["weaker-vaccine"], means["weaker-vaccine-milder-disease"]) == (1, 0)


def test_a_subsidy_changes_choices_as_a_safer_vaccine_would_but_not_the_harm():
    paid, safer = solve(subsidy=0.0004), solve(vaccine_risk=0.0002)
    assert coverage(paid) == approx(coverage(safer), abs=1e-3)
    assert paid.summary.optimum_harm == solve().summary.optimum_harm
    assert paid.summary.nash_harm - safer.summary.nash_harm == approx(
        40 * paid.summary.mean_coverage, abs=0.01
    )


@pytest.mark.parametrize("target", [1, 0.98, 0.85, 0])
def test_the_proposed_incentive_yields_its_target(target):
    (subsidy,) = MODEL.incentives.propose(solve(), [target])
    before, after = (MODEL.incentives.outcome(result) for result in (solve(), solve(subsidy=subsidy)))
    assert after.coverage[0] == approx(target, abs=0.002)
    assert (subsidy > 0) == (target > before.coverage[0]) == (after.infections < before.infections)


def test_no_smaller_subsidy_keeps_everyone_vaccinating():
    (subsidy,) = MODEL.incentives.propose(solve(), [1])
    assert solve(subsidy=subsidy).summary.lowest_coverage == 1
    assert solve(subsidy=0.995 * subsidy).summary.lowest_coverage < 1


def test_cases_by_age_add_up_and_vaccination_makes_them_older():
    tables = MODEL.analyses["incidence"].compute(solve(), silent)
    by_age, yearly = tables["incidence"], tables["yearly_cases"]
    people = 1e5 * (by_age["age_under"] - by_age["age_from"])
    cases = (by_age["no_vaccination_per_100k"] * people / 1e5)[by_age["year"] == 0].sum()
    # Deaths make each age a little smaller than a year's births.
    assert cases == approx(1.02 * yearly["no_vaccination_cases"][0], rel=0.01)
    late = by_age["year"] == 60
    ages = [
        np.average(by_age["age_from"][late], weights=(by_age[f"{who}_per_100k"] * people)[late])
        for who in ("no_vaccination", "nash")
    ]
    assert ages[1] > ages[0] + 3


def test_measles_with_todays_r0_and_waning_matches_an_independent_implementation():
    result = MODEL.run(MODEL.params("measles-today"))
    summary = result.summary
    assert (round(summary.r0), summary.first_free_riding_cohort) == (16, 11)
    assert summary.nash_infections == approx(0.02, abs=0.002)
    assert result.diagnostics.converged and not result.diagnostics.warnings


@pytest.mark.parametrize(
    ("values", "first"),
    [({"efficacy": 0.97}, 6), ({"efficacy": 0.93}, None), ({"waning_per_year": 0.015}, None)],
)
def test_at_the_usual_r0_free_riding_hangs_on_efficacy_and_waning(values, first):
    assert MODEL.run(MODEL.params("measles-today", **values)).summary.first_free_riding_cohort == first


@pytest.mark.parametrize(
    ("values", "said", "unsaid"),
    [
        ({}, "38 times as fast as was estimated for England. These values follow the paper.", "This is not"),
        ({"transmission": 3}, "as fast as was estimated for England. This is not today's measles.", "R0"),
        ({"waning_per_year": 0.0004}, "R0 is 5.4 here, but is usually 12 to 18 for measles. This", "wanes"),
    ],
)
def test_a_warning_says_how_far_r0_and_waning_are_from_measles(values, said, unsaid):
    diagnostics = solve(vaccine_risk=0, **values).diagnostics
    warning = dict(zip(diagnostics.warning_codes, diagnostics.warnings, strict=True))["unlike-measles"]
    assert said in warning and unsaid not in warning
