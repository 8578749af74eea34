import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid, solve_ivp

from benchmarks.plain import scare as plain
from models.core import ParameterError
from models.scare import MODEL
from models.scare.disease import DISEASES
from models.scare.families import FAMILIES
from models.scare.risk import CURVES, DURATIONS, PerceivedRisk, Response
from models.scare.simulate import SimulationContext, case_driver, simulate

PRESETS = {"england-mmr": "measles", "england-pertussis": "pertussis"}


def run(preset=None, **values):
    return MODEL.run(MODEL.params(preset, **values))


def plain_values(params):
    names = [
        *FAMILIES[params.family].parameters,
        "scare_start",
        "delay_years",
        *CURVES[int(params.curve)].durations,
    ]
    return {name: getattr(params, name) for name in names}


@pytest.fixture(scope="module", params=PRESETS)
def example(request):
    params = MODEL.params(request.param)
    return request.param, plain.run_in(
        DISEASES[PRESETS[request.param]], params.initial_coverage, params.scare_start
    )


@pytest.mark.parametrize("curve", CURVES)
def test_every_curve_matches_an_adaptive_solver(example, curve):
    preset, past = example
    result = run(preset, curve=curve)
    yearly = result.tables["yearly"]
    coverage, infections = plain.behaviour_incidence(past, plain_values(result.params), yearly["year"])
    assert yearly["coverage"] == pytest.approx(coverage, abs=2e-3)
    assert yearly["infections"] == pytest.approx(infections, abs=0.01 * infections.max())


def test_a_free_run_starts_from_80_per_cent_at_introduction():
    result = run("england-pertussis", free_run=True, initial_coverage=0.3)
    yearly, past = result.tables["yearly"], plain.run_in(DISEASES["pertussis"], 0.8, 1947)
    coverage, _ = plain.behaviour_incidence(past, plain_values(result.params), yearly["year"], release=1946)
    assert yearly["coverage"] == pytest.approx(coverage, abs=5e-3)


@pytest.mark.parametrize("family", ["learning", "learning-feedback"])
def test_closed_forms_match_the_differential_equations(family):
    settings = {"learning_rate": 0.3, "baseline_risk": 0.6, "scare_start": 1998.4, "curve": 5}
    result = run(family=family, first_year=1996, last_year=2015, **settings)
    yearly = result.tables["yearly"]
    cases = yearly["reported_cases"] if family == "learning-feedback" else None
    expected = plain.learning_model(plain_values(result.params), 0.91, yearly["year"], cases)
    assert yearly["coverage"] == pytest.approx(expected, abs=1e-6)


def test_models_without_learning_follow_the_risk_at_once():
    settings = {"curve": 2, "plateau_years": 3, "added_risk": 0.3, "first_year": 1996, "last_year": 2002}
    scare = 0.3 * np.array([0, 0, 1, 1, 1, 0, 0])
    bare = run(family="curve-only", baseline_level=0.1, **settings).tables["yearly"]
    assert bare["coverage"] == pytest.approx(0.9 - scare)
    fed = run(family="feedback", baseline_level=-0.7, feedback_strength=0.05, **settings).tables["yearly"]
    cases = fed["reported_cases"]
    assert fed["coverage"] == pytest.approx(0.05 * cases / cases.mean() + 0.7 - scare)


def test_coverage_that_tracks_the_epidemic_matches_an_adaptive_solver():
    settings = {"baseline_level": -0.7, "added_risk": 0.4, "feedback_strength": 0.002}
    result = run("england-pertussis", family="feedback-incidence", **settings)
    risk, gamma = plain.risk_curve(plain_values(result.params)), 365 / 22

    def coverage(t, infectious):
        return np.clip(0.002 * 1e5 * infectious - risk(t), 0, 1)

    def slopes(t, state):
        s, i = state
        new = (17 * gamma * i + 3.7e-6) * s
        return [0.02 * (1 - coverage(t, i) - s) - new, new - (gamma + 0.02) * i]

    years, start = np.arange(1975, 1999), plain.run_in(DISEASES["pertussis"], 0.8, 1974)(1974)[:2]
    infectious = solve_ivp(slopes, (1974, 1998), start, t_eval=years, rtol=1e-9, atol=1e-13).y[1]
    expected = [coverage(*point) for point in zip(years, infectious, strict=True)]
    assert result.tables["yearly"]["coverage"][-24:] == pytest.approx(expected, abs=2e-3)


def test_steady_coverage_gives_the_endemic_equilibrium():
    result = run("england-pertussis", curve=6, learning_rate=1e-4, initial_coverage=0.5, scare_start=2100)
    gamma, mu = 365 / 22, 0.02
    expected = 1e5 * mu * (0.5 - (gamma + mu) / (17 * gamma))
    assert result.tables["yearly"]["infections"][:7] == pytest.approx(expected, rel=1e-3)


def test_lanes_do_not_affect_each_other():
    rng = np.random.default_rng(0)
    spans = {"learning_rate": (0.005, 0.03), "baseline_risk": (2, 10), "scare_height": (1, 6)}
    spans |= {"scare_start": (1995, 1999), "decline_years": (0, 9), "delay_years": (0, 8)}
    values = {name: rng.uniform(*span, 150) for name, span in spans.items()}
    context, family = (
        SimulationContext(1993, 2010, 0.91, DISEASES["measles"]),
        FAMILIES["behaviour-incidence"],
    )
    together = simulate(context, family, values)[0]
    for lane in (0, 77, 149):
        alone = simulate(context, family, {name: value[[lane]] for name, value in values.items()})[0]
        assert together[:, lane] == pytest.approx(alone[:, 0], abs=1e-9)


@given(st.lists(st.floats(0, 6), min_size=4, max_size=4), st.floats(0, 1), st.floats(0, 0.95))
def test_accumulated_risk_is_the_integral_of_risk(years, lower, shorter):
    values = {"baseline_risk": 2.0, "scare_height": 3.0, "scare_start": 1.0} | dict(
        zip(DURATIONS, years[1:], strict=True)
    )
    risk = PerceivedRisk.of(
        {name: np.array([value]) for name, value in values.items()}, Response(1 + years[0], lower, shorter)
    )
    times = np.linspace(1, 25, 24001)
    expected = cumulative_trapezoid(risk.at(times)[:, 0], times, initial=0)
    assert np.abs(risk.accumulated(times, np.ones(1))[:, 0] - expected).max() < 0.01


@pytest.mark.parametrize("calm", [{"scare_height": 1}, {"curve": 6}, {"decline_years": 0}])
def test_no_scare_costs_nothing(calm):
    summary = run(**calm).summary
    assert (summary.excess_cases, summary.cases_averted, summary.years_to_recover) == (0, 0, 0)


def test_a_response_changes_nothing_before_it_begins():
    course = run(response_after=3, response_shortens=0.4).tables["trajectory"]
    before = course["year"] <= 2000
    assert course["response_coverage"][before] == pytest.approx(course["coverage"][before], abs=1e-12)
    assert course["response_coverage"].min() > course["coverage"].min() + 0.02


@pytest.mark.parametrize(
    ("response", "same"),
    [
        ({"response_lowers": 1}, {"scare_height": 1}),
        ({"response_lowers": 0.5}, {"scare_height": 3}),
        ({"response_lowers": 0, "response_shortens": 0.25}, {"decline_years": 6}),
    ],
)
def test_a_response_at_once_is_a_smaller_scare(response, same):
    scare = {"scare_height": 5, "decline_years": 8}
    answered = run(**scare, response_after=0, **response).tables["trajectory"]["response_coverage"]
    assert answered == pytest.approx(run(**scare | same).tables["trajectory"]["coverage"], abs=1e-9)


def test_the_summary_reads_the_trajectory():
    settings = {"baseline_level": -0.2, "added_risk": 0.6, "plateau_years": 3, "initial_coverage": 0.9}
    summary = run(family="learning", curve=2, **settings).summary
    assert summary.lowest_year == 2000
    assert summary.lowest_coverage == pytest.approx(1 / (1 + np.exp(1.2) / 9))
    assert summary.years_to_recover == pytest.approx(3 + (1.2 + np.log(89 / 11 / 9)) / 0.2, abs=1 / 12)
    assert summary.excess_cases is None


@given(st.data())
def test_any_mix_of_extremes_is_finite(data):
    specs = {name: spec for name, spec in MODEL.parameters.specs().items() if spec.kind == "number"}
    values = {name: data.draw(st.sampled_from([spec.low, spec.high])) for name, spec in specs.items()}
    family = data.draw(st.sampled_from(["behaviour-incidence", "feedback-incidence"]))
    tables = run(family=family, curve=5, free_run=data.draw(st.booleans()), **values).tables
    assert ((tables["trajectory"]["coverage"] >= 0) & (tables["trajectory"]["coverage"] <= 1)).all()
    assert ((tables["yearly"]["infections"] >= 0) & (tables["yearly"]["infections"] < 1e5)).all()


def test_gaps_in_cases_are_filled_and_reported():
    assert case_driver(np.array([np.nan, 1, np.nan, 3, 3])) == pytest.approx([0.5, 0.5, 1, 1.5, 1.5])
    assert "missing for 6 of these years" in run(family="feedback").diagnostics.warnings[-1]
    assert run(family="feedback").diagnostics.warning_codes[-1] == "cases-interpolated"


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"last_year": 1995}, "last_year"),
        ({"first_year": 2010}, "first_year"),
        ({"family": "feedback", "data": "ireland-hpv"}, "family"),
        ({"data": {"year": [2000, 2000, 2001, 2002], "coverage": [0.9] * 4}}, "data"),
        ({"data": {"year": [2000, 2001, 2002, 2003], "coverage": [90] * 4}}, "data"),
    ],
)
def test_impossible_input_names_its_field(values, field):
    with pytest.raises(ParameterError) as error:
        MODEL.params(**values)
    assert list(error.value.problems) == [field]
