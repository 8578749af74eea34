"""The result's tables."""

import numpy as np

from ..core import Array, Table
from .calibration import weekly_totals
from .coverage import CoverageCurve
from .days import date_of, dates_of, day_of
from .demand import Demand, estimate_demand
from .inference import RemainingRisk, perceived_ratio
from .parameters import UptakeParameters

RATIOS = np.geomspace(1e-4, 1, 241)
RUN_IN_DAYS = 21


def trajectory(risk: RemainingRisk, everyone: CoverageCurve, demand: Demand) -> Table:
    """Return risk and uptake at each day's start, from a little before the first dose to the last count."""
    day = np.arange(everyone.day[0] - RUN_IN_DAYS, everyone.day[-1] + 1)
    central, low, high = risk.at(day)
    return {
        "date": dates_of(day),
        "risk": central,
        "risk_low": low,
        "risk_high": high,
        "coverage": everyone.at(day),
        "doses_per_week": np.append(np.zeros(RUN_IN_DAYS), demand.pace),
    }


def epidemic_weeks(params: UptakeParameters, risk: RemainingRisk) -> Table:
    """Return weekly fitted infections, as a share of people, and any observed cases on that scale."""
    readings = params.cases.readings() if params.cases else []
    starts, observed = risk.day[:-7:7], {day_of(reading.date): reading.value for reading in readings}
    if observed:
        outside = (starts <= min(observed) - 7) | (starts >= max(observed) + 7)
        starts = np.union1d(starts[outside], list(observed))
    cases = np.array([observed.get(int(day), np.nan) for day in starts])
    return {
        "week_start": dates_of(starts),
        "infections": weekly_totals(risk.fit.epidemic.cases, starts - risk.day[0]),
        "observed": cases,
        "observed_scaled": cases / (risk.fit.scale or np.nan),
    }


def perceived_ratio_distribution(
    efficacy: float, risk: RemainingRisk, everyone: CoverageCurve, demand: Demand
) -> Table:
    """Return the distribution of the perceived ratio, as the share at or under each value.

    People who still want a dose when it saves only r must have a ratio under r. `share` applies that to the
    demand that remains. `vaccinated_share` assumes less, and counts only those who had a dose after that day.
    """
    central, low, high = perceived_ratio(efficacy, risk.at(demand.day))
    later = 1 - everyone.coverage / max(everyone.coverage[-1], 1e-300)
    # Where the counts end before demand does, nothing is known of lower ratios.
    beyond = 0.0 if demand.remaining[-1] < 0.02 else np.nan

    def share(saving: Array, values: Array, under: float) -> Array:
        if not risk.explains_uptake:
            return np.full(RATIOS.size, np.nan)
        return np.asarray(np.interp(RATIOS, saving[::-1], values[::-1], left=under, right=1.0))

    return {
        "ratio": RATIOS,
        "share": share(central, demand.remaining, beyond),
        "share_low": share(high, demand.remaining, beyond),
        "share_high": share(low, demand.remaining, beyond),
        "vaccinated_share": share(central, later, 0.0),
    }


def stopping_by_group(params: UptakeParameters, risk: RemainingRisk) -> Table:
    """Return, for everyone and then each group, when it stopped and at what perceived ratio.

    A row is blank if its uptake never rose.
    """
    uptake = params.curves()
    curves = (uptake.everyone, *uptake.groups)
    demands = [
        estimate_demand(c, params.end_share) if c.coverage[-1] > c.at(c.counted_from) else None
        for c in curves
    ]
    table = {
        "group": np.array([curve.name for curve in curves]),
        "coverage": np.array([curve.coverage[-1] if curve.sized else np.nan for curve in curves]),
    }
    for stage, moment in (("first", "peak"), ("median", "halved"), ("last", "end")):
        days = np.array([getattr(demand, moment, None) for demand in demands], float)
        table[f"{stage}_date"] = np.array([date_of(day) if day > 0 else "" for day in days])
        central, low, high = perceived_ratio(params.efficacy, risk.at(days))
        table |= {f"{stage}_ratio": central, f"{stage}_ratio_low": low, f"{stage}_ratio_high": high}
    return table
