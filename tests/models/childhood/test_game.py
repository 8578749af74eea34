"""The closed forms against simulation, and what must hold over the whole range."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from benchmarks.plain.childhood import lifetime_risk
from models.childhood import MODEL
from models.childhood.game import Game
from models.childhood.solve import FREE_DOSE

RANGES = {name: st.floats(spec.low, spec.high) for name, spec in MODEL.parameters.specs().items()}
ANY = st.fixed_dictionaries({}, optional=RANGES)
UNBIASED = st.fixed_dictionaries({name: RANGES[name] for name in ("r0", "cost_ratio", "efficacy")})


def summary(**values):
    return MODEL.run(MODEL.params(**values)).summary


@pytest.mark.parametrize(("r0", "ratio"), [(5, 0.4), (15, 0.01), (2, 0.3)])
def test_a_perfect_vaccine_gives_bauch_and_earn(r0, ratio):
    s = summary(r0=r0, cost_ratio=ratio)
    assert s.nash_coverage == pytest.approx(1 - 1 / (r0 * (1 - ratio)))
    assert s.optimum_coverage == s.elimination_threshold == pytest.approx(1 - 1 / r0)
    assert s.price_of_anarchy == pytest.approx(r0 / (r0 - 1))


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"efficacy": 0.9, "r0": 3, "cost_ratio": 0.05, "risk_multiplier": 4},
        {"efficacy": 0.7},
        {"efficacy": 0.5, "cost_ratio": 0.1},
        {"cost_ratio": 0.9},
        {"cost_ratio": 0.8, "efficacy": 0.75, "subsidy": 0.4},
        {"r0": 0.8},
    ],
)
def test_closed_forms_match_simulation(values):
    p, s = MODEL.params(**values), summary(**values)

    def cost(coverage):
        return p.cost_ratio * coverage + (1 - p.efficacy * coverage) * lifetime_risk(
            p.r0, p.efficacy, coverage
        )

    surplus = (
        p.efficacy * lifetime_risk(p.r0, p.efficacy, s.nash_coverage)
        - p.cost_ratio * p.risk_multiplier
        + p.subsidy
    )
    assert s.nash_coverage == 1 or surplus < 1e-5
    assert s.nash_coverage == 0 or surplus > -1e-5
    assert s.nash_cost == pytest.approx(cost(s.nash_coverage), abs=1e-5)
    # At the threshold itself the disease fades only slowly.
    assert s.optimum_cost == pytest.approx(cost(s.optimum_coverage), abs=2e-3)
    assert s.optimum_cost <= min(cost(coverage) for coverage in np.linspace(0, 1, 11)) + 1e-5


def test_the_threshold_is_where_the_simulated_disease_dies_out():
    threshold = summary(r0=4, efficacy=0.85).elimination_threshold
    assert lifetime_risk(4, 0.85, threshold - 0.01) > 0.01
    assert lifetime_risk(4, 0.85, threshold + 0.01) < 1e-9
    assert summary(r0=4, efficacy=0.7).elimination_threshold is None


@settings(max_examples=150)
@given(ANY)
@example({"r0": 0.5, "subsidy": 1.0})
@example({"r0": 1.0, "cost_ratio": 0.0})
@example({"cost_ratio": 0.0, "subsidy": -0.5})
def test_the_optimum_never_costs_more_and_nobody_regrets(values):
    result = MODEL.run(MODEL.params(**values), *MODEL.analyses)
    s, course = result.summary, result.tables["trajectory"]
    assert s.optimum_cost <= Game.of(result.params).social_cost(np.linspace(0, 1, 101)).min() + 1e-12
    assert s.optimum_cost <= s.nash_cost + 1e-12
    assert result.diagnostics.converged and result.diagnostics.regret < 1e-6
    assert all(np.isfinite(column).all() and column.min() >= 0 for column in course.values())
    assert (course["susceptible"] + course["infected"]).max() <= 1 + 1e-9


@settings(max_examples=150)
@given(UNBIASED)
def test_parents_never_vaccinate_more_than_society_would_nor_eliminate(values):
    s = summary(**values)
    assert s.nash_coverage <= s.optimum_coverage + 1e-12
    if values["r0"] > 1.001 and values["cost_ratio"] > 1e-6:
        assert s.nash_infections > 0


def test_regret_is_the_gain_from_switching():
    game = Game.of(MODEL.params())
    assert game.regret(0.8) == pytest.approx(1)
    assert game.regret(0.0) == pytest.approx((0.8 - 0.4) / 0.4)


@given(UNBIASED, st.floats(0.1, 5), st.floats(0, 1))
def test_the_proposed_subsidy_reaches_any_target_up_to_the_threshold(values, multiplier, part):
    before = MODEL.run(MODEL.params(**values, risk_multiplier=multiplier))
    threshold = before.summary.elimination_threshold
    for target in (part * (1 if threshold is None else threshold), before.summary.optimum_coverage, 0, 1):
        (subsidy,) = MODEL.incentives.propose(before, [target])
        after = MODEL.incentives.outcome(MODEL.run(before.params.replace(subsidy=subsidy)))
        assert after.coverage == pytest.approx([target], abs=1e-6)
        assert after.optimum == (before.summary.optimum_coverage,)


def test_a_free_dose_has_many_equilibria():
    result = MODEL.run(MODEL.params(cost_ratio=0.1, risk_multiplier=3, subsidy=0.3))
    assert result.summary.nash_coverage == pytest.approx(0.8)
    assert result.diagnostics.warnings == (FREE_DOSE,)
    assert result.diagnostics.warning_codes == ("several-equilibria",)
