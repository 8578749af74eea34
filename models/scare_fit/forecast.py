"""Forecasts that use no figure after their cut-off year. Even the choice of model is made again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core import Array, Progress, Tables, silent
from ..language import Message
from ..scare.examples import series_of
from ..scare.families import FAMILIES
from ..scare.solve import RECOVERED
from .bootstrap import bootstrap_refits
from .fit import SCARE_CURVES, Fit, akaike_weights, fit_family, fit_one, has_aicc, rank_by_aicc
from .fit_data import FitData, deepest_fall
from .parameters import BEST, FitParameters
from .problem import LeastSquaresProblem
from .solve import fit_key, rows_to_table
from .summary import FitResult

GROUPS, SAMPLES = 20, 400
QUANTILES = {"low_95": 0.025, "low_80": 0.1, "high_80": 0.9, "high_95": 0.975}
# Families driven by reported cases cannot look ahead. The closest family that can takes their place.
STAND_INS = {
    "learning-feedback": ("behaviour-incidence", "learning"),
    "feedback": ("feedback-incidence", "curve-only"),
}


@dataclass(frozen=True, eq=False)
class ForecastSamples:
    """Holds sampled forecasts, as [year, sample].

    `figures` is `coverage` plus a resampled residual for each year; `members` has each bootstrap group's fit.
    """

    coverage: Array
    figures: Array
    cases: Array
    members: Sequence[Fit]


def fit_forecast_candidates(
    setting: FitData, family: str, curve: str, progress: Progress = silent
) -> list[Fit]:
    """Fit the models asked for that can look ahead and have an AICc, and return them best first."""
    forecasting_families = [name for name in setting.families() if not FAMILIES[name].needs_cases]
    families = [name for name in STAND_INS.get(family, (family,)) if name in forecasting_families][
        :1
    ] or forecasting_families
    if setting.scare_start is not None and setting.scare_start >= setting.years[-1]:
        return []
    fits = []
    for done, name in enumerate(families):
        progress(
            0.4 * done / len(families),
            Message("Fitting “{model}” up to {year:.0f}", model=FAMILIES[name].label, year=setting.years[-1]),
        )
        curves = SCARE_CURVES if curve == BEST else (int(curve),)
        sizes = {n: len(LeastSquaresProblem(setting, name, n).ranges) for n in curves}
        fits += fit_family(setting, name, [n for n in curves if has_aicc(setting.observed.size, sizes[n])])
    return rank_by_aicc(fits)


def refit_with_cases(fit: Fit, weight: float) -> Fit:
    """Refit to coverage and cases together (equation 19), or return `fit` if cases cannot count."""
    problem = replace(fit.problem, case_weight=weight)
    return fit_one(problem, [fit]) if problem.weighs_cases else fit


def scale_to_reported_cases(setting: FitData, infections: Array) -> Array:
    """Scale each lane's infections to the total reported in the years fitted; NaN if there is none."""
    if not setting.has_cases:
        return np.full(infections.shape, np.nan)
    return infections * setting.cases[setting.counted].sum() / infections[setting.counted].sum(axis=0)


def sample_paths(
    fits: Sequence[Fit], ahead: int, weight: float, seed: int, progress: Progress
) -> ForecastSamples:
    """Forecast `ahead` years from bootstrap refits, shared among `fits` by their Akaike weights.

    `weight` is how much cases count, compared with coverage.
    """
    rng = np.random.default_rng(seed)
    picks = np.searchsorted(np.cumsum(akaike_weights(fits)), (np.arange(GROUPS) + 0.5) / GROUPS).tolist()
    weighted = {pick: refit_with_cases(fits[pick], weight) for pick in set(picks)}
    members, parts = [weighted[pick] for pick in picks], []
    for done, group in enumerate(bootstrap_refits(members, SAMPLES, rng)):
        progress(0.4 + 0.6 * done / GROUPS, Message("Refitting to resampled figures"))
        coverage, infections = group.problem.predict(group.points, ahead)
        # A separate random stream, so that looking further ahead does not change later groups' refits.
        noise = rng.spawn(1)[0].choice(group.misses, coverage.shape)
        figures = np.clip(coverage + noise, 0.0, 1.0)
        parts.append((coverage, figures, scale_to_reported_cases(group.problem.setting, infections)))
    coverage, figures, cases = np.concatenate(parts, axis=2)
    return ForecastSamples(coverage, figures, cases[:, np.isfinite(cases[0])], members)


def reported_series(params: FitParameters, years: Array) -> tuple[Array, Array]:
    """Return the reported coverage and cases in each of `years`; NaN marks a gap."""
    known, *columns = series_of(params.data).yearly()
    coverage, cases = (np.interp(years, known, column, np.nan, np.nan) for column in columns)
    return coverage, cases


def forecast(params: FitParameters, setting: FitData, ahead: int, name: str, progress: Progress) -> Tables:
    """Fit to `setting` and forecast `ahead` years past its end.

    Return the tables NAME, NAME_models and NAME_score for this `name`, or none if there are too few figures.
    """
    fits = fit_forecast_candidates(setting, params.family, params.curve, progress)
    return forecast_from_fits(params, fits, ahead, name, progress) if fits else {}


def forecast_from_fits(
    params: FitParameters, fits: Sequence[Fit], ahead: int, name: str, progress: Progress
) -> Tables:
    """Return the tables of `forecast`, given what `fit_forecast_candidates` found."""
    setting = fits[0].problem.setting
    paths = sample_paths(fits, ahead, params.weight_of_cases, params.seed, progress)
    years, cutoff = setting.years[0] + np.arange(setting.years.size + ahead), setting.years[-1]
    coverage, cases = reported_series(params, years)
    course = {"year": years, "reported": coverage, "forecast": np.median(paths.coverage, axis=1)}
    course |= {key: np.quantile(paths.figures, level, axis=1) for key, level in QUANTILES.items()}
    course["baseline"] = np.where(years >= cutoff, setting.coverage[-1], np.nan)
    if paths.cases.size:
        course |= {"reported_cases": cases} | _case_columns(setting, paths.cases)
    models = rows_to_table(
        fit_key(fit) | {"share": paths.members.count(fit) / GROUPS} for fit in dict.fromkeys(paths.members)
    )
    score = {"cutoff_year": int(cutoff)} | _score(course, years > cutoff) | _prospects(setting, paths)
    return {name: course, f"{name}_models": models, f"{name}_score": rows_to_table([score])}


def _case_columns(setting: FitData, samples: Array) -> dict[str, Array]:
    """Return the median of cases, and a band that adds how far the model has missed them so far."""
    middle = np.median(samples, axis=1)
    misses = setting.cases[setting.counted] - middle[setting.counted]
    low, high = np.maximum(np.quantile(samples[:, :, None] + misses, [0.1, 0.9], axis=(1, 2)), 0.0)
    return {"cases": middle, "cases_low_80": low, "cases_high_80": high}


def _score(course: dict[str, Array], future: Array) -> dict[str, float]:
    """Return mean absolute errors over the withheld figures, and how many of them the 95% band holds."""
    withheld = {key: column[np.isfinite(course["reported"]) & (future > 0)] for key, column in course.items()}
    truth = withheld["reported"]
    errors = [
        np.abs(withheld[key] - truth).mean() if truth.size else np.nan for key in ("forecast", "baseline")
    ]
    inside = int(((withheld["low_95"] <= truth) & (truth <= withheld["high_95"])).sum())
    return {"withheld": truth.size, "error": errors[0], "baseline_error": errors[1], "inside_95": inside}


def _prospects(setting: FitData, paths: ForecastSamples) -> dict[str, float]:
    """Return how low coverage goes after the cut-off, and the chance that it returns to its old level."""
    fall = deepest_fall(setting.years, setting.coverage)
    before = setting.coverage[setting.years == fall.onset][0] if fall else setting.coverage[-1]
    worst, lowest = np.quantile(paths.coverage[setting.years.size :].min(axis=0), [0.1, 0.5])
    recovered = np.mean(paths.coverage[-1] >= before - RECOVERED)
    return {
        "coverage_before": before,
        "lowest": lowest,
        "lowest_one_in_ten": worst,
        "chance_recovered": float(recovered),
    }


def before_cutoff(params: FitParameters) -> tuple[FitData, int]:
    """Return the data that the forecast test may see, and the number of years withheld."""
    setting, cutoff = params.setting(), params.cutoff()
    return setting.between(setting.years[0], cutoff), int(setting.years[-1]) - cutoff


def forecast_from_cutoff(result: FitResult, progress: Progress) -> Tables:
    """Forecast the years after the cut-off, and score the forecast on their figures."""
    return forecast(result.params, *before_cutoff(result.params), "forecast", progress)
