"""Whether the campaign and the epidemic overlap. If not, falling risk cannot be why people stopped."""

import numpy as np

from .days import date_of, day_of
from .demand import Demand
from .inference import RemainingRisk
from .parameters import UptakeParameters

# Shares of the overall risk: left at the busiest week of a campaign that came too late, and at the end of
# one that came too early.
TOO_LATE, TOO_EARLY = 1e-3, 0.95
# The share of infections that come before an epidemic is said to begin, and after it is said to end.
TAIL = 0.01


def epidemic_period(params: UptakeParameters, risk: RemainingRisk) -> tuple[str, str]:
    """Return the fitted epidemic's first and last dates, within those of any weekly cases."""
    so_far = np.cumsum(risk.fit.epidemic.cases)
    days = risk.day[np.searchsorted(so_far, so_far[-1] * np.array([TAIL, 1 - TAIL]))]
    if params.cases:
        days = np.clip(days, *_reported_days(params))
    return date_of(days[0]), date_of(days[1])


def missed_each_other(params: UptakeParameters, risk: RemainingRisk, demand: Demand) -> bool:
    """Return whether the risk hardly changed while uptake fell, or no cases were reported in the campaign."""
    overall = risk.fit.epidemic.risk[0]
    if risk.at(demand.peak)[0] < TOO_LATE * overall or risk.at(demand.end)[0] > TOO_EARLY * overall:
        return True
    (first, last), (start, end) = _reported_days(params), map(day_of, params.series.period())
    return last < start or end < first


def _reported_days(params: UptakeParameters) -> tuple[float, float]:
    """Return the first and last days that the weekly cases cover; without any, all time."""
    if params.cases is None:
        return -np.inf, np.inf
    first, *_, last = params.cases.readings()
    return day_of(first.date), day_of(last.date) + 6
