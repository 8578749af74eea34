"""The control: how well does the model fit smooth random series that hold no scare?"""

from dataclasses import replace

import numpy as np

from ..core import Array, Progress, Tables
from ..language import Message
from ..scare.risk import CURVES
from .fit import fit_family
from .solve import fit_key, rows_to_table, shown_fit
from .summary import FitResult


def correlated_noise(years: int, rng: np.random.Generator) -> Array:
    """Draw a series by the paper's recipe.

    Each year is halfway between the last and a uniform draw from 60% to 100%.
    """
    series = rng.uniform(0.6, 1.0, years)
    for year in range(1, years):
        series[year] = (series[year] + series[year - 1]) / 2
    return series


def fit_noise_controls(result: FitResult, progress: Progress) -> Tables:
    """Fit the family shown to random series, as a negative control.

    Series 0 is the real one. The others have the same years, gaps and cases. Those years were chosen around
    the real fall, so to be fair a scare in a random series may start in any year.
    """
    params, problem = result.params, shown_fit(result).problem
    real, rng = problem.setting, np.random.default_rng(params.seed)
    noise = [correlated_noise(real.years.size, rng) for _ in range(params.noise_series)]
    series = [real.coverage, *np.where(np.isfinite(real.coverage), noise, np.nan)]
    rows = []
    for index, coverage in enumerate(series):
        progress(index / len(series), Message("Fitting series that hold no scare"))
        fits = fit_family(replace(real, coverage=coverage, start_anywhere=index > 0), problem.family, CURVES)
        rows += [
            fit_key(fit) | {"series": index, "r_squared": fit.r_squared, "aicc": fit.aicc} for fit in fits
        ]
    labels = {
        "series": np.repeat(np.arange(len(series)), real.years.size),
        "year": np.tile(real.years, len(series)),
    }
    return {"noise": rows_to_table(rows), "noise_series": labels | {"coverage": np.concatenate(series)}}
