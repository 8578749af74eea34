"""The solvers against closed forms and the plain SciPy version, and properties of any scenario."""

import numpy as np
import pytest
from scipy.special import lambertw

from benchmarks.influenza_by_age import plain_game
from benchmarks.plain import influenza_by_age as plain
from models.core import ParameterError
from models.countries import contact_matrix, countries_with_contacts
from models.influenza_by_age import MODEL, sweeps
from models.influenza_by_age.choice import certified, rationed
from models.influenza_by_age.parameters import PRICES, SUBSIDIES
from models.influenza_by_age.planning import Allocation, best_found, best_from, first_order_gap
from models.influenza_by_age.season import Season
from models.influenza_programme import MODEL as PROGRAMME
from services.analysis.incentives import close_gap

EVEN = {
    "population": {"lower_ages": [0, 40], "people": [1000, 1000]},
    "contacts": {"lower_ages": [0, 40], "contacts": [[5, 5], [5, 5]]},
}


def solve(*analyses, preset=None, **values):
    return MODEL.run(MODEL.params(preset, **values), *analyses)


def random_scenarios(count):
    random = np.random.default_rng(5)
    for index in range(count):
        yield MODEL.params(
            country=str(random.choice(list(countries_with_contacts()))),
            r0=random.uniform(0.8, 4),
            efficacy_young=random.uniform(0.05, 0.99),
            efficacy_elderly=random.uniform(0.05, 0.99),
            cost_multiplier=10 ** random.uniform(-2, 2),
            doses_per_person=random.uniform(0, 0.8) ** 2 if index % 2 else None,
            objective=str(random.choice(["cost", "cost", "deaths", "life-years", "admissions"])),
        )


@pytest.mark.parametrize("r0", [1.2, 2.5])
def test_even_mixing_gives_the_classical_final_size(r0):
    expected = 1 + lambertw(-r0 * np.exp(-r0 - 1e-5)).real / r0
    assert solve(r0=r0, **EVEN).tables["ages"]["no_vaccine_attack_rate"] == pytest.approx(expected, rel=1e-9)


def test_the_matrix_is_made_reciprocal_and_then_scaled():
    season = Season.actual(MODEL.params(country="Kenya", r0=1.7))
    assert season.spread == pytest.approx(
        plain.next_generation(contact_matrix("KEN"), season.mixing.people, 1.7)
    )
    assert season.effective_r(np.zeros(16)) == pytest.approx(1.7)


@pytest.mark.parametrize("preset", ["free-choice", "few-doses", "few-doses-nigeria"])
def test_both_strategies_match_plain_scipy(preset):
    result = solve(preset=preset)
    season, ages = Season.actual(result.params), result.tables["ages"]
    assert ages["nash_demand"] == pytest.approx(plain.nash(plain_game(season)), abs=1e-6)
    loss, coverage = plain.optimum(plain_game(season, result.params.objective))
    assert season.outcomes(ages["optimum_coverage"])[result.params.objective] == pytest.approx(loss, rel=1e-8)
    assert ages["optimum_coverage"] == pytest.approx(coverage, abs=1e-3)


def test_any_scenario_is_an_equilibrium_and_a_plan_that_no_restart_beats():
    random = np.random.default_rng(6)
    for params in random_scenarios(100):
        result, season = MODEL.run(params), Season.actual(params)
        ages, plans = result.tables["ages"], result.tables["plans"]
        assert result.diagnostics.converged, params
        assert plain.regret(plain_game(season), ages["nash_demand"]) < 1e-6
        assert plans["coverage"].max() <= season.supply + 1e-9
        restarts = [rationed(season, random.random(16)) for _ in range(3)]
        rivals = [
            season.outcomes(ages[f"{plan}_coverage"])[params.objective] for plan in ("nash", "elderly_first")
        ]
        ours = season.outcomes(ages["optimum_coverage"])[params.objective]
        assert ours <= min(*rivals, best_from(season, params.objective, restarts).loss) * 1.001, params


def test_the_certificates_notice_a_wrong_answer():
    season, half = Season.actual(MODEL.params()), np.full(16, 0.1)
    regret = certified(season, np.zeros(16), half).regret
    assert regret == pytest.approx(plain.regret(plain_game(season), half)) and regret > 1
    assert first_order_gap(season, Allocation(half, *plain.loss_and_gradient(plain_game(season), half))) > 0.5


def test_a_dear_dose_still_buys_herd_immunity_where_that_is_cheapest():
    summary = solve(cost_multiplier=39.8).summary
    assert summary.optimum_effective_r < 1.01 and summary.optimum_cost < 0.95 * summary.nash_cost


def test_a_lottery_serves_the_same_share_of_every_groups_demand():
    result = solve(doses_per_person=0.1)
    ages, summary = result.tables["ages"], result.summary
    assert summary.nash_coverage == pytest.approx(0.1) and summary.nash_demand > solve().summary.nash_demand
    assert ages["nash_coverage"] == pytest.approx(ages["nash_demand"] * 0.1 / summary.nash_demand)


def test_people_choose_by_their_beliefs_and_outcomes_follow_the_facts():
    beliefs = {"r0": 1.6, "efficacy_young": 0.4, "efficacy_elderly": 0.3, "vaccine_risk": 5}
    mistaken, true = (
        solve(**{f"perceived_{name}": value for name, value in beliefs.items()}),
        solve(**beliefs),
    )
    assert mistaken.tables["ages"]["nash_coverage"] == pytest.approx(true.tables["ages"]["nash_coverage"])
    assert mistaken.summary.nash_attack_rate < true.summary.nash_attack_rate / 2
    assert mistaken.summary.optimum_cost == solve().summary.optimum_cost


def test_the_unit_of_money_changes_no_choice_and_a_plan_for_deaths_needs_no_price():
    dollars = solve()
    dong = solve(currency="VND", **{name: 25_000 * getattr(dollars.params, name) for name in PRICES})
    for plan in ("nash", "optimum"):
        column = f"{plan}_coverage"
        assert dong.tables["ages"][column] == pytest.approx(dollars.tables["ages"][column], abs=1e-5)
    assert dong.summary.nash_cost == pytest.approx(25_000 * dollars.summary.nash_cost)
    plans = [
        solve(preset="few-doses", **prices).tables["ages"]
        for prices in ({}, {"life_value": 9, "dose_price": 1})
    ]
    assert plans[0]["optimum_coverage"] == pytest.approx(plans[1]["optimum_coverage"])


def test_the_analysts_severity_moves_the_plan():
    assert (
        solve(preset="few-doses-fast-spread", deaths_0_4=20_000).tables["bands"]["optimum_coverage"][0] == 1
    )


def test_the_sweeps_agree_with_solving_each_point_afresh():
    values = {"r0": 1.8, "objective": "deaths", "doses_per_person": 0.1}
    tables, season = solve("supply_sweep", "r0_sweep", **values).tables, Season.actual(MODEL.params(**values))
    fresh = [1e6 * best_found(season.changed(supply=supply), "deaths").loss for supply in sweeps.SUPPLIES]
    assert tables["supply_sweep"]["optimum_deaths_per_million"] == pytest.approx(fresh, rel=1e-3)
    (row,) = np.flatnonzero(tables["r0_sweep"]["r0"] == 2)
    held, replanned = (
        tables["r0_sweep"][f"{plan}_deaths_per_million"][row] for plan in ("optimum", "replanned")
    )
    assert held == pytest.approx(solve(**values).summary.optimum_deaths_at_higher_r0)
    assert replanned == pytest.approx(solve(**values | {"r0": 2}).summary.optimum_deaths_per_million)
    costs = solve("cost_sweep", perceived_vaccine_risk=4, subsidy_5_19=5).tables["cost_sweep"]
    assert costs["regret"].max() < 1e-6
    for row in (3, 21, 35):
        point = solve(cost_multiplier=costs["cost_multiplier"][row], perceived_vaccine_risk=4, subsidy_5_19=5)
        swept = costs["nash_cost"][row], costs["optimum_cost"][row]
        assert swept == pytest.approx((point.summary.nash_cost, point.summary.optimum_cost))


@pytest.mark.parametrize(
    ("preset", "target"),
    [
        ("free-choice", ()),
        ("doubted-vaccine", ()),
        ("few-doses", ()),
        ("us-season", (0.3, 0.5, 0.2, 0.0, 1.0)),
    ],
)
def test_subsidies_by_band_bring_free_choice_to_the_target(preset, target):
    plan = close_gap(MODEL, MODEL.params(preset), target)
    again = solve(preset=preset, **plan.subsidies)
    assert plan.status == "reached" and list(plan.subsidies) == list(SUBSIDIES)
    assert again.tables["bands"]["nash_coverage"] == pytest.approx(target or plan.before.optimum, abs=0.005)
    assert again.summary.optimum_cost == pytest.approx(solve(preset=preset).summary.optimum_cost)


def test_a_second_equilibrium_is_reported():
    """A weak vaccine is overwhelmed unless others take it too."""
    everyone_alike = {"deaths_" + band: 0.01 for band in ("0_4", "5_17", "18_49", "50_64", "65_plus")}
    alike = EVEN | everyone_alike | {"illness_cost_elderly": 300, "efficacy_elderly": 0.6, "r0": 4}
    result = solve(cost_multiplier=1.4, **alike)
    assert result.diagnostics.equilibria > 1 and "equilibria" in result.diagnostics.cautions()[-1]
    assert solve().diagnostics.equilibria == 1


@pytest.mark.parametrize(
    ("country", "words"),
    [("Rumenia", "did you mean Romania"), ("Somalia", "no population by age or contact matrix for Somalia")],
)
def test_a_country_that_cannot_be_used_is_explained(country, words):
    with pytest.raises(ParameterError, match=words):
        MODEL.params(country=country)


@pytest.mark.parametrize(("country", "miss"), [("JPN", 0.005), ("ESP", 0.016), ("DEU", 0.05), ("USA", 0.005)])
def test_closing_the_gap_keeps_out_of_the_lottery_that_would_send_doses_astray(country, miss):
    plan = close_gap(MODEL, MODEL.params("few-doses", country=country))
    reached = solve(preset="few-doses", country=country, **plan.subsidies).tables["bands"]
    assert abs(reached["nash_coverage"] - reached["optimum_coverage"]).max() < miss
    assert plan.status != "impossible"


def test_earlier_immunity_is_the_game_with_every_harm_cut_in_proportion():
    immune = solve(earlier_immunity=0.6)
    cheaper = solve(symptomatic=0.4 * MODEL.params().symptomatic)
    for key in ("nash_coverage", "optimum_coverage", "nash_cost", "optimum_cost", "nash_deaths_per_million"):
        assert getattr(immune.summary, key) == pytest.approx(getattr(cheaper.summary, key), rel=1e-5)
    ages, usual = immune.tables["ages"], solve().tables["ages"]
    assert ages["no_vaccine_attack_rate"] == pytest.approx(0.4 * usual["no_vaccine_attack_rate"])
    assert immune.summary.nash_attack_rate == pytest.approx(
        np.average(ages["nash_attack_rate"], weights=ages["people"])
    )
    assert ages["cost_per_infection"] == pytest.approx(usual["cost_per_infection"])


def test_the_realistic_preset_is_the_programmes_season():
    programme, params = PROGRAMME.params(), MODEL.params("earlier-immunity")
    today, season = programme.today(), Season.actual(params)
    assert params.r0 == pytest.approx(today.r0, abs=0.005)
    ill = params.symptomatic * season.outcomes(today.uptake)["infections"]
    assert ill == pytest.approx(programme.ill_share, abs=0.001)
    assert season.effective_r(today.uptake) == pytest.approx(programme.r_seen, abs=0.005)
