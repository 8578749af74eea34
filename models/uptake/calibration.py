"""Find R0 and the initial infected: from a peak week and a total, or from weekly cases.

The two are hard to tell apart, because a faster epidemic needs a far smaller seed. So the search is over the
*height*: the ln I that the seed would reach by the peak if it used up no susceptibles.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from math import exp, log, log1p

import numpy as np
from scipy.optimize import brentq, leastsq

from ..core import Array
from .epidemic import Epidemic, log_growth_across_week, simulate, total_infected

TOLERANCE = 1e-6
# Bounds on ln(R - 1), where R is the reproduction number at the peak if nobody had been infected.
LEAST_EXCESS, MOST_EXCESS = -14.0, 4.0
LEAST_HEIGHT, MOST_HEIGHT = -28.0, 1000.0
# Shares of the susceptible infected, from which a fit to weekly cases may start.
FIRST_TRIES = (0.02, 0.08, 0.2, 0.45, 0.75, 0.97)
# Enough to hold the total to about 0.1%; more only slows the search.
TOTAL_WEIGHT = 10.0


@dataclass(frozen=True)
class CalibrationProblem:
    """Holds what is fixed in a fit, and maps the two search variables to an epidemic.

    The variables are the *height* and the *excess*. The excess is ln(R - 1), where R is the reproduction
    number at the peak if nobody had been infected.

    Attributes:
        pool: For each day, the share of people who would be susceptible if nobody were ever infected.
        peak: The index in `pool` of the first day of the peak week.
        infectious_days: The mean infectious period.
        reference_day: The day on which R is taken, counted from the start of the peak week.
    """

    pool: Array
    peak: int
    infectious_days: float
    reference_day: int = 3

    @cached_property
    def pool_at_peak(self) -> float:
        """Return the susceptible pool on the reference day, by default in the middle of the peak week."""
        return float(self.pool[self.peak + self.reference_day])

    @cached_property
    def _pool_days(self) -> float:
        return float(np.trapezoid(self.pool[: self.peak + 4]))

    @cached_property
    def _largest_seed(self) -> float:
        return log(0.99 * self.pool[0])

    def r0(self, excess: float) -> float:
        """Return the R0 that `excess` stands for, within the search's bounds."""
        return (1 + exp(min(max(excess, LEAST_EXCESS), MOST_EXCESS))) / self.pool_at_peak

    def log_seed(self, r0: float, height: float) -> float:
        """Return the first ln I that would grow to `height` by the peak."""
        growth = (r0 * self._pool_days - (self.peak + 3)) / self.infectious_days
        return min(max(height, LEAST_HEIGHT) - growth, self._largest_seed)

    def epidemic(self, excess: float, height: float) -> Epidemic:
        """Simulate the epidemic at one point of the search."""
        r0 = self.r0(excess)
        return simulate(r0, self.infectious_days, self.pool, self.log_seed(r0, height))

    def guess(self, attack_rate: float) -> tuple[float, float]:
        """Estimate excess and height from the final size and a logistic curve, for a constant pool."""
        r = -log1p(-attack_rate) / attack_rate
        return log(r - 1), log(4 * self.pool_at_peak * (1 - (1 + log(r)) / r))


@dataclass(frozen=True)
class EpidemicFit:
    """Holds a fitted epidemic. `scale` turns the share infected in a week into the observed cases' units."""

    epidemic: Epidemic
    converged: bool
    scale: float | None = None
    r_squared: float | None = None


def fit_peak_and_total(problem: CalibrationProblem, total: float) -> EpidemicFit:
    """Fit the epidemic that infects the share `total` of people and peaks in the given week.

    It has as many cases in the week before its peak week as in the week after.
    """
    fit = _fit_peak_and_total(problem, total)
    if fit.converged:
        return fit
    # If vaccination ends a small epidemic, R may be just under 1 at its peak, but not a week before.
    retried = _fit_peak_and_total(replace(problem, reference_day=-7), total)
    return retried if retried.converged else fit


def _fit_peak_and_total(problem: CalibrationProblem, total: float) -> EpidemicFit:
    epidemic = problem.epidemic(*_match_peak_and_total(problem, total))
    before, after = weekly_totals(epidemic.cases, problem.peak + np.array([-7, 7]))
    balanced = abs(after - before) <= 1e-3 * before + 1e-12 * total
    return EpidemicFit(epidemic, bool(balanced and abs(epidemic.total / total - 1) < 1e-3))


def _match_peak_and_total(problem: CalibrationProblem, total: float) -> tuple[float, float]:
    """Return the excess and height that match the peak and `total`, by nested root finding.

    For any R0 a larger seed brings the peak forward; with the peak in place, the total rises with R0.
    """
    excess, height = problem.guess(min(total / problem.pool_at_peak, 0.99))
    gamma = 1 / problem.infectious_days

    def earliness(r0: float, height: float) -> float:
        return -log_growth_across_week(
            r0 * gamma, gamma, problem.pool, problem.log_seed(r0, height), problem.peak
        )

    @cache
    def height_for_peak(excess: float) -> float:
        nonlocal height
        r0 = problem.r0(excess)
        height = _root(lambda height: earliness(r0, height), height, LEAST_HEIGHT, MOST_HEIGHT)
        return height

    def surplus(excess: float) -> float:
        r0 = problem.r0(excess)
        seed = problem.log_seed(r0, height_for_peak(excess))
        return total_infected(r0, problem.infectious_days, problem.pool, seed) / total - 1

    excess = _root(surplus, excess, LEAST_EXCESS, MOST_EXCESS)
    return excess, height_for_peak(excess)


def fit_weekly_cases(
    problem: CalibrationProblem, weeks: Array, observed: Array, total: float | None
) -> EpidemicFit:
    """Fit the epidemic to the cases `observed` in the weeks whose first days are `weeks`.

    It uses least squares on square roots, which evens out the variance of counts. A `total` share infected is
    matched too, if given. The share of infections reported is unknown, so the best scale is found for each
    curve in closed form.
    """
    roots = np.sqrt(observed / observed.sum())

    def residuals(point: Array) -> Array:
        epidemic = problem.epidemic(*point)
        shape = np.sqrt(weekly_totals(epidemic.cases, weeks))
        misfit = shape * (shape @ roots) / (shape @ shape + 1e-300) - roots
        return np.append(misfit, TOTAL_WEIGHT * log((epidemic.total + 1e-300) / total) if total else 0.0)

    if total:
        start = np.array(_match_peak_and_total(problem, total))
    else:
        start = min(
            (np.array(problem.guess(z)) for z in FIRST_TRIES), key=lambda x: (residuals(x) ** 2).sum()
        )
    point, *_, status = leastsq(residuals, start, full_output=True, ftol=1e-10, epsfcn=1e-12, factor=1)
    epidemic = problem.epidemic(*point)
    fitted = weekly_totals(epidemic.cases, weeks)
    scale = float(np.sqrt(fitted) @ np.sqrt(observed) / (fitted.sum() + 1e-100)) ** 2
    variation = ((observed - observed.mean()) ** 2).sum()
    unexplained = ((observed - scale * fitted) ** 2).sum() / variation if variation else 1.0
    converged = status in (1, 2, 3, 4) and LEAST_EXCESS < point[0] < MOST_EXCESS
    return EpidemicFit(epidemic, bool(converged), scale, max(1 - float(unexplained), 0.0))


def weekly_totals(cases: Array, weeks: Array) -> Array:
    """Return the sum of daily `cases` over the seven days from each index in `weeks`."""
    return np.asarray(cases[weeks.astype(int)[:, None] + np.arange(7)].sum(axis=1))


def _root(rising: Callable[[float], float], guess: float, low: float, high: float) -> float:
    """Return where `rising` crosses 0, searching outwards from `guess`, or the nearer bound if never."""
    rising = cache(rising)
    near = min(max(guess, low), high)
    step, bound = (-0.25, low) if rising(near) > 0 else (0.25, high)
    while near != bound:
        far = min(max(near + step, low), high)
        if rising(near) * rising(far) <= 0:
            return float(brentq(rising, near, far, xtol=TOLERANCE))
        near, step = far, 2 * step
    return bound
