"""Scenarios past the last figure, and where other plausible fits would end instead."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..core import Progress, Tables, silent
from ..language import Message
from .fit import Fit
from .fit_data import FitData
from .forecast import fit_forecast_candidates, forecast_from_fits
from .parameters import FitParameters
from .solve import fit_key, rows_to_table
from .summary import FitResult

# The usual rule of thumb: a fit is plausible if its AICc is less than this above the best.
PLAUSIBLE = 10
SHORT_WINDOW_YEARS = 10


def _other_windows(params: FitParameters, setting: FitData) -> list[FitData]:
    """Return the figures from other first years that an analyst might choose: automatic, or a decade back."""
    automatic = params.model_copy(update={"first_year": None}).setting(to_the_end=True)
    windows = {automatic.years[0]: automatic}
    years = setting.years[setting.observed]
    first = years[years > years[-1] - SHORT_WINDOW_YEARS][0]
    if first <= (setting.scare_start or first):
        windows[first] = setting.between(first, years[-1])
    return [window for start, window in windows.items() if start != years[0]]


def _plausible_ends(fits: Sequence[Fit], ahead: int) -> Iterator[dict[str, Any]]:
    """Yield the coverage that each plausible one of the ranked `fits` reaches after `ahead` years."""
    for fit in fits:
        if (behind := fit.aicc - fits[0].aicc) < PLAUSIBLE:
            end = fit.problem.predict(fit.best, ahead)[0][-1, 0]
            first = int(fit.problem.setting.years[0])
            yield fit_key(fit) | {"first_year": first, "delta_aicc": behind, "final_coverage": end}


def scenarios_beyond_data(result: FitResult, progress: Progress = silent) -> Tables:
    """Run the fits forward for `horizon_years` past the last figure. Too few figures give no tables.

    The table `outlook_plausible` also holds fits from other first years, since that choice can matter more
    than the choice of model.
    """
    params, setting = result.params, result.params.setting(to_the_end=True)
    fits = fit_forecast_candidates(setting, params.family, params.curve, progress)
    if not fits:
        return {}
    ends = list(_plausible_ends(fits, params.horizon_years))
    for window in _other_windows(params, setting):
        progress(0.4, Message("Fitting again from {year:.0f}", year=window.years[0]))
        rivals = fit_forecast_candidates(window, params.family, params.curve)
        ends += _plausible_ends(rivals, params.horizon_years)
    tables = forecast_from_fits(params, fits, params.horizon_years, "outlook", progress)
    return {**tables, "outlook_plausible": rows_to_table(ends)}
