"""When people stopped: the rise and fall of the pace of vaccination."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

from ..core import Array
from .coverage import CoverageCurve

ROUNDING = 1e-9


@dataclass(frozen=True)
class Demand:
    """The rise and fall of demand for the vaccine.

    Attributes:
        day: Each day, as a date's ordinal.
        pace: The coverage gained in the week around the start of each day.
        remaining: The share of peak demand that remains. It is 1 until `peak`, and never rises after it.
        peak: The day on which the busiest week ended.
        halved: The day on which demand had halved, or None if the counts end before that.
        end: The day on which the campaign ended.
    """

    day: Array
    pace: Array
    remaining: Array
    peak: float
    halved: float | None
    end: float


def estimate_demand(curve: CoverageCurve, end_share: float) -> Demand:
    """Estimate when demand peaked, halved and ended.

    Demand ends once the share `end_share` of all doses has been given. The first people to stop do so at the
    end of the busiest week, because demand has not fallen before then.
    """
    day, coverage = curve.day, curve.coverage
    since, until = np.maximum(day - 3.5, day[0]), np.minimum(day + 3.5, day[-1])
    pace = 7 * (curve.at(until) - curve.at(since)) / (until - since)
    peak, fastest = _busiest_week(curve)
    # Holidays and late reports make the pace dip and recover, but those who have stopped do not come back.
    falling = isotonic_regression(pace[peak:], increasing=False).x
    remaining = np.append(np.ones(peak), np.clip(falling / max(fastest, 1e-300), 0, 1))
    halved = day[remaining <= 0.5 + ROUNDING]
    end = max(day[np.argmax(coverage >= end_share * coverage[-1] * (1 - ROUNDING))], day[peak])
    return Demand(day, pace, remaining, day[peak], min(halved[0], end) if halved.size else None, end)


def _busiest_week(curve: CoverageCurve) -> tuple[int, float]:
    """Return the index of the day after the busiest week, and that week's pace.

    Only weeks after the first count are considered. If several are equally busy, the last is chosen.
    """
    ends = curve.day[curve.day >= min(curve.counted_from + 7, curve.day[-1])]
    starts = np.maximum(ends - 7, curve.counted_from)
    pace = 7 * (curve.at(ends) - curve.at(starts)) / (ends - starts)
    last = np.flatnonzero(pace >= pace.max() * (1 - ROUNDING))[-1]
    return int(ends[last] - curve.day[0]), float(pace[last])
