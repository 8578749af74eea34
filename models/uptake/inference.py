"""The risk still ahead on each day, for the inputs as given and over their margins."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core import Array
from .calibration import CalibrationProblem, EpidemicFit, fit_peak_and_total, fit_weekly_cases
from .days import day_of
from .parameters import UptakeParameters
from .series import LONGEST_SPAN_YEARS

# The slides' time axis also begins 30 weeks before the peak.
LEAD_DAYS = 210
LONGEST_TAIL_DAYS = 366 * LONGEST_SPAN_YEARS


def perceived_ratio(efficacy: float, risk: Any) -> Any:
    """Return the cost ratio of someone who stops wanting a dose at this remaining `risk` (or array)."""
    return efficacy * risk


@dataclass(frozen=True)
class RemainingRisk:
    """The risk of being infected from the start of each day onwards.

    Attributes:
        day: Each day, as a date's ordinal.
        fit: The epidemic fitted to the inputs as given. It holds the central risk.
        low: The lowest risk on each day, over the margins of the inputs.
        high: The highest risk on each day, over those margins.
        margins_converged: Whether every one of those fits converged.
        explains_uptake: False if the campaign missed the epidemic. `at` then gives NaN.
    """

    day: Array
    fit: EpidemicFit
    low: Array
    high: Array
    margins_converged: bool
    explains_uptake: bool = True

    def at(self, day: ArrayLike) -> Array:
        """Return the central, lowest and highest risk of infection from `day` on, as three rows."""
        when = np.asarray(day, float) * (1 if self.explains_uptake else np.nan)
        return np.array([np.interp(when, self.day, r) for r in (self.fit.epidemic.risk, self.low, self.high)])


def remaining_risk(params: UptakeParameters) -> RemainingRisk:
    """Return the risk of infection still ahead on each day.

    The epidemic is fitted to the inputs as given, and again at each corner of their margins.
    """
    everyone, peak = params.curves().everyone, params.peak_day()
    readings = params.cases.readings() if params.cases else []
    weeks = np.array([day_of(reading.date) for reading in readings], float)
    observed = np.array([reading.value for reading in readings])
    lead = 7 * np.ceil((peak - weeks.min(initial=peak - LEAD_DAYS)) / 7)
    last = max(min(everyone.day[-1], peak + LONGEST_TAIL_DAYS), weeks.max(initial=peak + LEAD_DAYS) + 7)
    day = np.arange(peak - lead, last + 1)
    unprotected, reach = 1 - params.efficacy * everyone.at(day), params.highest_attack_rate()

    def fit(total: float, infectious_days: float, susceptible: float) -> EpidemicFit:
        susceptible = min(susceptible, 1.0)
        problem = CalibrationProblem(susceptible * unprotected, int(lead), infectious_days)
        total = min(total, susceptible * reach)
        if params.cases is None:
            return fit_peak_and_total(problem, total)
        return fit_weekly_cases(problem, weeks - day[0], observed, total if params.match_total else None)

    centre = (params.total_infected, params.infectious_days, params.susceptible)
    margins = (params.total_margin * params.uses_total, params.period_margin, params.susceptible_margin)
    ends = [
        {value * (1 - margin), value * (1 + margin)} for value, margin in zip(centre, margins, strict=True)
    ]
    fits = {inputs: fit(*inputs) for inputs in {centre, *product(*ends)}}
    risks = np.array([fitted.epidemic.risk for fitted in fits.values()])
    converged = all(fitted.converged for fitted in fits.values())
    return RemainingRisk(day, fits[centre], risks.min(axis=0), risks.max(axis=0), converged)
