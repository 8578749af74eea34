import csv
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.stats import norm

from benchmarks.plain import scare_fit as plain
from benchmarks.plain.scare import run_in
from benchmarks.planted_scares import PLANTED
from models.core import ParameterError
from models.scare.risk import CURVES
from models.scare.series import ScareSeries
from models.scare_fit import MODEL
from models.scare_fit.fit import aicc, fit_one
from models.scare_fit.fit_data import fitting_window
from models.scare_fit.identifiability import on_bound, unidentified
from models.scare_fit.problem import LeastSquaresProblem
from models.scare_fit.search import levenberg_marquardt
from models.scare_fit.solve import shown_fit
from tests.outside import outside


def series(coverage, first=2000, **more):
    return {"year": list(range(first, first + len(coverage))), "coverage": coverage, **more}


def by_cell(result, column):
    fits = result.tables["fits"]
    return dict(zip(zip(fits["family"], fits["curve"], strict=True), fits[column], strict=True))


@pytest.fixture(scope="module")
def mmr():
    return MODEL.run(MODEL.params(first_year=1997, last_year=2009, scare_start=1997))


def test_r_squared_for_mmr(mmr):
    found = by_cell(mmr, "r_squared")
    assert len(found) == 30
    for cell, reference in {
        ("learning-feedback", 1): 0.82,
        ("behaviour-incidence", 1): 0.94,
        ("curve-only", 5): 0.92,
    }.items():
        assert found[cell] >= reference - 0.01


def test_r_squared_for_yearly_whooping_cough():
    with outside("england_pertussis_yearly.csv").open() as file:
        rows = list(csv.DictReader(file))
    data = series(
        [float(row["coverage_percent"]) / 100 for row in rows], 1966, cases=[row["cases"] for row in rows]
    )
    params = MODEL.params(data=data, disease="pertussis", first_year=1971, last_year=1988, scare_start=1973)
    found = by_cell(MODEL.run(params), "r_squared")
    references = {
        "learning-feedback": (0.96, 0.98),
        "behaviour-incidence": (0.88, 0.98),
        "curve-only": (0.23, 0.96),
    }
    for family, (first, fifth) in references.items():
        assert found[family, 1] >= first - 0.01 and found[family, 5] >= fifth - 0.01


def test_an_adaptive_solver_confirms_the_fit_and_cannot_improve_it(mmr):
    fit = shown_fit(replace(mmr, params=mmr.params.replace(family="behaviour-incidence", curve=1)))
    past = run_in(fit.problem.setting.disease, 0.908, 1997)
    assert plain.coverage(fit.problem, past, fit.best[0], 1e-8) == pytest.approx(fit.coverage, abs=1e-4)
    assert plain.descend(fit.problem, past, fit.best[0])[1] == pytest.approx(fit.rss, rel=0.05)


def test_a_larger_curve_never_fits_worse(mmr):
    rss = by_cell(mmr, "rss")
    for (family, curve), error in rss.items():
        assert all(error <= rss[family, inner] * (1 + 1e-9) for inner in CURVES[curve].contains)


def test_aicc_is_the_corrected_gaussian_likelihood():
    misses = np.array([0.01, -0.02, 0.015, 0.0, -0.005, 0.02, -0.01, 0.003])
    likelihood = norm.logpdf(misses, scale=np.sqrt(np.mean(misses**2))).sum()
    assert aicc((misses**2).sum(), 8, 3) == pytest.approx(-2 * likelihood + 6 + 24 / 4)
    assert np.isnan(aicc(0.1, 4, 3))


def test_the_table_is_ranked_and_its_weights_add_up(mmr):
    fits = mmr.tables["fits"]
    assert (np.diff(fits["aicc"]) >= 0).all()
    assert fits["weight"].sum() == pytest.approx(1)
    assert fits["weight"][1] / fits["weight"][0] == pytest.approx(np.exp(-fits["delta_aicc"][1] / 2))


def test_a_fitted_start_and_a_delay_count_as_parameters():
    def count(preset, **values):
        return len(
            LeastSquaresProblem(MODEL.params(preset, **values).setting(), "behaviour-incidence", 1).ranges
        )

    assert [
        count("england-pertussis", scare_start=1974),
        count("england-pertussis"),
        count("england-mmr"),
    ] == [4, 5, 6]


@pytest.mark.parametrize("name", PLANTED)
def test_planted_parameters_are_recovered(name):
    planted = PLANTED[name]
    assert fit_one(planted.problem()).values == pytest.approx(
        {**planted.truth, "scare_start": 1998}, rel=1e-3
    )


def test_a_planted_start_is_recovered_through_noise():
    problem = PLANTED["learning"].problem(noise=0.002)
    fit = fit_one(replace(problem, setting=replace(problem.setting, scare_start=None)))
    assert fit.values["scare_start"] == pytest.approx(1998, abs=0.3)


def test_the_planted_family_ranks_first():
    setting = PLANTED["learning-feedback"].problem(noise=0.002).setting
    data = series(setting.coverage.tolist(), 1995, cases=setting.cases.tolist())
    assert MODEL.run(MODEL.params(data=data)).summary.best_family == "Learning + cases"


def test_descent_agrees_with_scipy_at_a_bound():
    def misses(point):
        return np.stack(
            [point[..., 0] - 1.4, 3 * (point[..., 1] - point[..., 0] ** 2 / 2), point[..., 1] - 0.2], -1
        )

    found = levenberg_marquardt(lambda points, _: misses(points), np.array([[0.1, 0.9]]), 50, 1e-12)[0][0]
    assert found == pytest.approx(least_squares(misses, [0.1, 0.9], bounds=(0, 1)).x, abs=1e-4)


def test_only_what_the_figures_cannot_tell_is_flagged():
    problem = PLANTED["learning"].problem(noise=0.002)
    assert not unidentified(fit_one(problem)).any()
    unfinished = replace(problem, setting=problem.setting.between(1995, 2002))
    assert unidentified(fit_one(unfinished))[1:].all()
    pertussis = fit_one(
        LeastSquaresProblem(
            MODEL.params("england-pertussis", scare_start=1974).setting(), "behaviour-incidence", 1
        )
    )
    assert np.array(list(pertussis.problem.ranges))[on_bound(pertussis)].tolist() == ["scare_height"]


def test_coverage_alone_gets_only_the_families_that_need_nothing_else():
    result = MODEL.run(MODEL.params("ireland-hpv"))
    assert set(result.tables["fits"]["family"]) == {"learning", "curve-only"}
    assert result.summary.n_points == 9


def test_too_few_points_for_aicc_are_reported():
    result = MODEL.run(MODEL.params(data=series([0.9, 0.8, 0.7, 0.8])))
    assert result.summary.aicc is None
    assert "too few to rank" in result.diagnostics.warnings[0]
    assert result.diagnostics.warning_codes[0] == "too-few-figures"


@pytest.mark.parametrize(
    ("name", "disease"),
    [
        ("Ukraine, MCV1", "measles"),
        ("dtp3_coverage", "pertussis"),
        ("MMR and DTP", "none"),
        ("Denmark", "none"),
    ],
)
def test_the_disease_follows_from_a_clear_name(name, disease):
    assert MODEL.params(data=series([0.9] * 4, name=name)).disease_name == disease


def test_a_given_start_picks_the_fall():
    assert MODEL.params(scare_start=2013).span() == (2009, 2021)


def test_automatic_years_frame_the_deepest_fall():
    coverage = [0.3, 0.5, 0.7, 0.8, *[0.9] * 6, 0.7, 0.6, 0.8, *[0.9] * 9]
    assert fitting_window(ScareSeries(**series(coverage)), None, None) == (2005, 2016)
    assert fitting_window(ScareSeries(**series(coverage)), 2001, 2011) == (2001, 2011)
    assert fitting_window(ScareSeries(**series([None, 0.5, 0.6, 0.7, 0.8, None])), None, None) == (2001, 2004)


@pytest.mark.parametrize(
    "values", [{"first_year": 2019}, {"last_year": 1991}, {"scare_start": 1950}, {"cutoff_year": 2014}]
)
def test_impossible_years_name_their_field(values):
    with pytest.raises(ParameterError) as error:
        MODEL.params(**values)
    assert error.value.problems.keys() == values.keys()
