"""What must hold of any equilibrium and optimum, and of the analyses built on them."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from models.core import ParameterError
from models.influenza import MODEL
from models.influenza.calibration import periodic_year
from models.influenza.game import believed_and_judged_games
from models.influenza.parameters import BELIEFS
from models.influenza.periodic import FORCE
from models.influenza.solve import TIED, regret
from models.influenza.surface import log_forces

SQUARE = np.array(np.meshgrid(*[np.linspace(0, 1, 121)] * 2)).reshape(2, -1).T.copy()
# Where nearly all are infected, a weak vaccine is worth more the more others take it.
BISTABLE = {
    "perceived_attack_rate": 0.9,
    "perceived_efficacy_young": 0.5,
    "illness_reduction": 0,
    "fatality_reduction_young": 0,
    "cost_multiplier": 3.8,
}


def values_of(spec):
    if not spec.numeric:
        return st.booleans() if spec.kind == "flag" else st.sampled_from(list(spec.options))
    if spec.scale == "linear":
        return st.floats(spec.low, spec.high)
    logs = st.floats(np.log(spec.floor or spec.low), np.log(spec.high))
    return logs.map(lambda value: float(np.clip(np.exp(value), spec.low, spec.high)))


@st.composite
def scenarios(draw):
    ranges = {name: values_of(spec) for name, spec in MODEL.parameters.specs().items()}
    try:
        return MODEL.params(**draw(st.fixed_dictionaries({}, optional=ranges)))
    except ParameterError:
        reject()


def summary(preset=None, **values):
    return MODEL.run(MODEL.params(preset, **values)).summary


@settings(max_examples=120)
@given(scenarios())
def test_no_regret_and_nothing_cheaper_than_the_optimum(params):
    result = MODEL.run(params)
    assert result.diagnostics.converged and result.diagnostics.equilibria % 2 == 1
    assert result.summary.price_of_anarchy >= 1
    _, judged = believed_and_judged_games(params)
    multiplier = np.full(len(SQUARE), params.cost_multiplier)
    cheapest = SQUARE[[judged.costs(multiplier, SQUARE, log_forces(judged.surface, SQUARE)).argmin()]]
    rival = judged.outcomes(multiplier[:1], cheapest, judged.exact_years(cheapest))["cost_per_million"][0]
    assert result.summary.optimum_cost_per_million <= rival * (1 + 1e-4)


@given(scenarios(), st.floats(0, 1), st.floats(0, 1))
def test_the_table_matches_a_fresh_integration(params, young, elderly):
    game, coverage = believed_and_judged_games(params)[0], np.array([[young, elderly]])
    assert game.years(coverage)[0, FORCE] == pytest.approx(game.exact_years(coverage)[0, FORCE], abs=0.005)


@given(scenarios())
def test_calibration_gives_the_attack_rate(params):
    game, coverage = (
        believed_and_judged_games(params)[0],
        np.array([[params.calibration_young, params.calibration_elderly]]),
    )
    infections = game.outcomes(np.ones(1), coverage, game.exact_years(coverage))["infections_per_million"]
    assert infections[0] == pytest.approx(1e6 * game.beliefs["attack_rate"], rel=1e-5)


def test_a_hopeless_guess_still_finds_the_periodic_year():
    game, coverage = believed_and_judged_games(MODEL.params())[0], np.array([[0.3, 0.5]])
    found = periodic_year(game.surface.seir, (0.3, 0.5), np.full(5, 30.0))
    assert found == pytest.approx(game.exact_years(coverage)[0], abs=1e-5)


def test_without_seasons_the_threshold_is_where_infections_collapse():
    params = MODEL.params(seasonality=0, imports_per_million=1)
    game, threshold = believed_and_judged_games(params)[0], MODEL.run(params).summary.elimination_threshold
    below, above = np.exp(
        game.exact_years(np.array([[threshold - 0.02, 0], [threshold + 0.02, 0]]))[:, FORCE]
    )
    assert below > 0.01 and above < 2e-4


def test_a_weak_vaccine_has_no_threshold():
    assert summary(perceived_efficacy_young=0.2).elimination_threshold is None


def test_several_equilibria_are_all_found():
    params = MODEL.params(**BISTABLE)
    result, game = MODEL.run(params), believed_and_judged_games(params)[0]
    found = result.tables["equilibria"]
    assert result.diagnostics.equilibria == 3 and list(found["stable"]) == [True, False, True]
    assert found["young"][0] == result.summary.nash_young == 0 and found["young"][2] > 0.9
    coverage = np.column_stack((found["young"], found["elderly"]))
    for pair, year in zip(coverage, game.exact_years(coverage), strict=True):
        assert regret(game, pair, np.exp(year[FORCE])) < 1e-3


def test_the_optimum_is_no_equilibrium():
    game, best = believed_and_judged_games(MODEL.params())[0], np.array([[summary().optimum_young, 0]])
    assert regret(game, best[0], np.exp(game.exact_years(best)[0, FORCE])) > 0.9


@pytest.mark.parametrize("preset", MODEL.presets)
def test_sweep_season_and_map_agree_with_the_summary(preset):
    result = MODEL.run(MODEL.params(preset), "cost_sweep", "cost_map")
    s, tables = result.summary, result.tables
    sweep = dict(tables["cost_sweep"])
    (today,) = np.flatnonzero(np.isclose(sweep.pop("cost_multiplier"), 1))
    assert sweep.pop("equilibria")[today] == 1
    for name, values in sweep.items():
        assert values[today] == pytest.approx(getattr(s, name), rel=2e-3, abs=1e-4), name
    assert tables["season"]["nash_infections_per_million"].sum() == pytest.approx(
        s.nash_infections_per_million
    )
    assert 1 - 1e-4 < tables["cost_map"]["cost_per_million"].min() / s.optimum_cost_per_million < 1.02
    young, elderly = tables["young_response"], tables["elderly_response"]
    assert np.interp(s.nash_elderly, young["elderly"], young["young"]) == pytest.approx(
        s.nash_young, abs=1e-3
    )
    assert np.interp(s.nash_young, elderly["young"], elderly["elderly"]) == pytest.approx(
        s.nash_elderly, abs=0.04
    )


def test_judging_by_facts_keeps_the_choices_and_takes_the_actual_optimum():
    mixed, seen, real = summary("beliefs-meet-reality"), summary(), summary("actual")
    assert (mixed.nash_young, mixed.believed_r0) == (seen.nash_young, seen.r0)
    assert (mixed.optimum_young, mixed.r0) == (real.optimum_young, real.r0)


def test_misperception_blends_every_belief():
    params = MODEL.params(perceived_vaccine_risk=9)
    halves = {f"perceived_{k}": (getattr(params, k) + getattr(params, f"perceived_{k}")) / 2 for k in BELIEFS}
    blended = summary(perceived_vaccine_risk=9, misperception=0.5)
    assert blended.model_dump() == pytest.approx(summary(**halves).model_dump())
    assert blended.vaccine_cost == pytest.approx(34 + 3.26 * 5)


def test_beliefs_are_ranked_by_solving_with_each_corrected():
    table = MODEL.run(MODEL.params(perceived_vaccine_risk=20), "beliefs").tables["beliefs"]
    names = list(table["corrected"])
    assert (names[0], names[-1]) == ("nothing", "everything")
    assert (np.diff(table["gap_per_million"][1:-1]) >= 0).all()
    row = names.index("attack_rate")
    taught = summary("beliefs-meet-reality", perceived_vaccine_risk=20, perceived_attack_rate=0.15)
    assert table["nash_young"][row] == pytest.approx(taught.nash_young, abs=1e-3)
    gap = taught.nash_cost_per_million - taught.optimum_cost_per_million
    assert table["gap_per_million"][row] == pytest.approx(gap, rel=1e-3)
    assert table["gap_change_per_million"][row] > 0, "the paper's warning, where the vaccine is feared"


@pytest.mark.parametrize("waning", [1, 0.8])
@pytest.mark.parametrize(
    ("preset", "target"),
    [
        *((preset, None) for preset in MODEL.presets),
        *product(("perceived", "actual"), ((0.5, 1), (0.05, 0), (0, 0), (1, 1))),
    ],
)
def test_proposed_subsidies_reach_their_target_and_leave_the_optimum(preset, waning, target):
    before, incentives = MODEL.run(MODEL.params(preset, waning=waning)), MODEL.incentives
    optimum = incentives.outcome(before).optimum
    subsidies = dict(zip(incentives.groups, incentives.propose(before, target or optimum), strict=True))
    after = incentives.outcome(MODEL.run(before.params.replace(**subsidies)))
    assert after.coverage == pytest.approx(target or optimum, abs=1e-3)
    assert after.optimum == pytest.approx(optimum, abs=1e-3)


def test_two_indifferent_groups_are_reported():
    before = MODEL.run(MODEL.params())
    young, elderly = MODEL.incentives.propose(before, (0.5, 0.5))
    after = MODEL.run(MODEL.params(subsidy_young=young, subsidy_elderly=elderly))
    assert TIED in after.diagnostics.warnings
    assert after.diagnostics.warning_codes == ("elderly-optimum", "several-equilibria")


def test_an_attack_rate_that_immunity_rules_out_is_refused():
    with pytest.raises(ParameterError, match="48% to be infected") as refusal:
        MODEL.params(waning=0.3)
    assert set(refusal.value.problems) == {"perceived_attack_rate", "waning"}


@pytest.mark.parametrize("preset", ["perceived", "actual"])
def test_inactive_parameters_leave_the_summary_alone(preset):
    params = MODEL.params(preset)
    for name in params.inactive():
        other = "actual" if name == "judged_by" else 1.1 * getattr(params, name)
        assert MODEL.run(params.replace(**{name: other})).summary.model_dump() == pytest.approx(
            summary(preset).model_dump(), rel=1e-4
        )
