"""Fits and their scores."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, isnan, log, nan, pi

import numpy as np

from ..core import Array
from ..core.checkpoint import Checkpoint
from ..scare.risk import CURVES
from .fit_data import FitData
from .problem import LeastSquaresProblem
from .search import SearchBudget, multistart_search

SCARE_CURVES = (1, 2, 3, 4, 5)
EFFORT = SearchBudget(samples=4096, starts=64, rounds=3)
# No figure is known to better than a hundredth of a point, and an exact fit would score minus infinity.
FINEST_ERROR = 1e-4


@dataclass(frozen=True, eq=False)
class Fit:
    """Holds a fitted model and its scores, which are for coverage alone.

    `minima` are the best points of the unit cube that the search found, best first.
    """

    problem: LeastSquaresProblem
    minima: Array

    @property
    def best(self) -> Array:
        """Return the best point, as [1, parameter]."""
        return self.minima[:1]

    @cached_property
    def values(self) -> dict[str, float]:
        """Return the fitted parameters by name, in their own units."""
        return {name: float(value[0]) for name, value in self.problem.values(self.best).items()}

    @cached_property
    def coverage(self) -> Array:
        """Return the fitted coverage at the start of each year."""
        return self.problem.predict(self.best)[0][:, 0]

    @property
    def n_points(self) -> int:
        """Return the number of coverage figures fitted."""
        return self.problem.setting.observed.size

    @property
    def n_parameters(self) -> int:
        """Return the number of free parameters."""
        return len(self.problem.ranges)

    @property
    def freedom(self) -> int:
        """Return the degrees of freedom left for judging the error."""
        return self.n_points - self.n_parameters - self.problem.anchored

    @cached_property
    def rss(self) -> float:
        """Return the residual sum of squares."""
        return float(np.nansum((self.coverage - self.problem.setting.coverage) ** 2))

    @cached_property
    def r_squared(self) -> float:
        """Return the share of the variance explained; NaN where coverage never changes."""
        spread = self.n_points * float(np.nanvar(self.problem.setting.coverage))
        return 1 - self.rss / spread if spread > 1e-20 else nan

    @cached_property
    def aicc(self) -> float:
        """Return the corrected Akaike information criterion; NaN with too few figures."""
        return aicc(self.rss, self.n_points, self.n_parameters)


def has_aicc(points: int, parameters: int) -> bool:
    """Return whether there are enough data points for AICc to be defined."""
    return points > parameters + 1


def aicc(rss: float, points: int, parameters: int) -> float:
    """Return the paper's AICc; NaN where there are too few points for it."""
    if not has_aicc(points, parameters):
        return nan
    deviance = points * (1 + log(2 * pi * max(rss / points, FINEST_ERROR**2)))
    return deviance + 2 * parameters + 2 * parameters * (parameters + 1) / (points - parameters - 1)


def akaike_weights(fits: Sequence[Fit]) -> Array:
    """Return each fit's share of the evidence; NaN where it has no AICc."""
    scores = np.array([fit.aicc for fit in fits])
    if np.isnan(scores).all():
        return scores
    support = np.exp((np.nanmin(scores) - scores) / 2)
    return support / np.nansum(support)


def rank_by_aicc(fits: Iterable[Fit]) -> list[Fit]:
    """Sort fits by AICc. Those without one come last, the simplest first."""
    return sorted(fits, key=lambda fit: (inf if isnan(fit.aicc) else fit.aicc, fit.n_parameters, fit.rss))


def fit_one(problem: LeastSquaresProblem, known: Iterable[Fit] = (), effort: SearchBudget = EFFORT) -> Fit:
    """Fit one family and curve by a global search that also starts from the `known` fits.

    Its random points are the same every time.
    """
    starts = [problem.points(fit.problem.values(fit.minima[:4])) for fit in known]
    seeds = np.vstack([np.empty((0, len(problem.ranges))), *starts])
    rng = np.random.default_rng(problem.curve)
    return Fit(problem, multistart_search(problem.residuals, seeds, effort, rng))


def fit_family(setting: FitData, family: str, curves: Iterable[int] = SCARE_CURVES) -> list[Fit]:
    """Fit one family under each of the risk `curves`."""
    return list(fit_curves_in_turn(setting, family, curves))


def fit_curves_in_turn(
    setting: FitData, family: str, curves: Iterable[int] = SCARE_CURVES, checkpoint: Checkpoint | None = None
) -> Iterator[Fit]:
    """Yield one family's fit under each of the risk `curves`, computing each when it is asked for.

    Each curve starts from the fits of those it contains, so that it never does worse than they do. A fit that
    is in the `checkpoint` is not searched for again.
    """
    steps = Checkpoint() if checkpoint is None else checkpoint

    def fitted(curve: int) -> Fit:
        problem, simpler = LeastSquaresProblem(setting, family, curve), map(fitted, CURVES[curve].contains)
        return Fit(problem, steps.step(lambda: fit_one(problem, simpler).minima, family, curve))

    return map(fitted, curves)
