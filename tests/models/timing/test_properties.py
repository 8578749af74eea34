"""What must hold over the whole range of every parameter."""

from itertools import product

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from models.timing import MODEL
from models.timing.game import equilibrium, optimum
from models.timing.regions import frontiers
from models.timing.sweeps import cost_map, cost_sweep

SPECS = MODEL.parameters.specs()


def anywhere(name):
    spec = SPECS[name]
    low = max(spec.low, 1e-6)
    spread = st.floats(np.log(low), np.log(spec.high)).map(lambda x: min(max(np.exp(x), low), spec.high))
    return st.floats(spec.low, spec.high) | spread if spec.scale == "log" else st.floats(spec.low, spec.high)


@st.composite
def scenarios(draw, subsidy=False):
    values = {name: draw(anywhere(name)) for name in SPECS if subsidy or name != "subsidy"}
    values["susceptible"] *= 1 - values["infected"]
    return MODEL.params(**values | ({"capacity_per_week": None} if draw(st.booleans()) else {}))


def check(params):
    result = MODEL.run(params)
    summary, table = result.summary, result.tables["trajectory"]
    assert result.diagnostics.converged
    assert 0 <= summary.optimum_cost <= min(summary.nash_cost, summary.no_vaccination_infections) + 1e-8
    assert min(summary.nash_vaccinated, summary.optimum_vaccinated) >= 0
    assert max(summary.nash_vaccinated, summary.optimum_vaccinated) <= params.susceptible
    if params.subsidy == 0:
        assert summary.price_of_anarchy >= 1 - 1e-6
        assert summary.nash_vaccinated <= summary.optimum_vaccinated + 1e-7
        assert summary.optimum_infections <= summary.nash_infections + 1e-8
    assert np.all(np.diff(table["day"]) >= 0)
    for name, values in table.items():
        assert np.all(np.isfinite(values) & (values >= 0)), name
        assert name == "day" or values.max() <= 1 + 1e-8, name
    for who in ("nash", "optimum"):
        assert np.diff(table[f"{who}_strategy"]).min() > -1e-5
        assert np.diff(table[f"{who}_risk"]).max() < 1e-7
        left = table[f"{who}_susceptible"][-1] * (1 - table[f"{who}_risk"][-1])
        spent = params.efficacy * table[f"{who}_vaccinated"][-1] + getattr(summary, f"{who}_infections")
        assert left + spent == approx(params.susceptible, abs=1e-6)
    return summary


@settings(max_examples=400)
@given(scenarios() | scenarios(subsidy=True))
def test_the_optimum_never_costs_more_and_people_are_conserved(params):
    check(params)


def test_every_corner_of_the_ranges():
    ends = {name: [spec.low, spec.high] for name, spec in SPECS.items()}
    ends["capacity_per_week"].append(None)
    ends["infected"].append(1e-4)
    ends["cost_ratio"].append(0.005)
    ends["r0"].append(1)
    ends["subsidy"].append(0)
    for corner in product(*ends.values()):
        values = dict(zip(ends, corner, strict=True))
        values["susceptible"] *= 1 - values["infected"]
        summary = check(MODEL.params(**values))
        if values["infected"] == values["subsidy"] == 0 or values["susceptible"] == 0:
            assert (summary.optimum_vaccinated, summary.nash_cost, summary.price_of_anarchy) == (0, 0, 1)


@settings(max_examples=100)
@given(scenarios(), st.floats(0.01, 2))
def test_the_individuals_region_lies_inside_societys_and_both_match_the_solver(params, price):
    params = params.replace(cost_ratio=price * params.efficacy)
    curves = frontiers(params)
    shares, nash = curves["susceptible"], curves["nash_above"]
    chosen = nash < 1 - shares
    assert np.all(curves["optimum_above"][chosen] <= nash[chosen] + 1e-12)
    assert np.all(curves["optimum_below"][chosen] == 1 - shares[chosen])
    for n, height in product(range(1, shares.size - 1, 9), (1.1e-3, 0.013, 0.11, 0.7)):
        infected = height * (1 - shares[n])
        # At a price of 1, the first dose breaks even all along the herd-immunity threshold.
        tied = abs(params.r0 * shares[n] - 1) + abs(price - 1) < 1e-9
        if (
            not tied
            and infected > 1e-5
            and all(abs(curve[n] / infected - 1) > 1e-3 for curve in curves.values())
        ):
            start = params.replace(susceptible=shares[n], infected=infected)
            assert (equilibrium(start).vaccinated > 0) == (infected > nash[n])
            within = curves["optimum_above"][n] < infected < curves["optimum_below"][n]
            assert (optimum(start).vaccinated > 0) == within


@given(scenarios() | scenarios(subsidy=True))
def test_maps_and_sweeps_agree_with_single_solves(params):
    for table, every in ((cost_map(params, 6, 5), 1), (cost_sweep(params), 37)):
        assert not np.any(table["price_of_anarchy"] < 1 - 1e-6)
        for n in range(0, table["nash_cost"].size, every):
            start = params.replace(**{name: table[name][n] for name in SPECS if name in table})
            for who, outcome in (("nash", equilibrium(start)), ("optimum", optimum(start))):
                assert table[f"{who}_cost"][n] == approx(outcome.cost, abs=1e-6)
                assert table[f"{who}_vaccinated"][n] == approx(outcome.vaccinated, abs=1e-5)
