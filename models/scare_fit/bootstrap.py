"""The residual bootstrap: refit the model to its own curve plus residuals drawn at random.

With a dozen figures and five parameters the paper's plain resampling is far too confident. Here the misses
are enlarged for the degrees of freedom that the fit used, and by a random factor for the error in their own
size, which in a linear model gives Student's t intervals.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri

from ..core import Array, Progress, Tables
from ..language import Message
from .fit import Fit, fit_one
from .problem import LeastSquaresProblem
from .search import levenberg_marquardt
from .solve import rows_to_table, shown_fit
from .summary import FitResult

# Samples come in groups that share a first figure, since an epidemic's long run-in depends on it.
GROUPS = 50
SCATTERED_STARTS = 3
# Minima whose errors differ by less than this share count as equally good.
TIE = 1e-3


@dataclass(frozen=True, eq=False)
class BootstrapGroup:
    """Holds refitted `points`, as [sample, parameter], and the residuals (`misses`) resampled for them."""

    problem: LeastSquaresProblem
    points: Array
    misses: Array


def bootstrap_refits(fits: Sequence[Fit], samples: int, rng: np.random.Generator) -> Iterator[BootstrapGroup]:
    """Yield a group of refits to resampled data for each of `fits`, with `samples` among them all.

    Each fit needs at least one degree of `freedom`.
    """
    count = len(fits)
    # Evenly spaced quantiles in random order, because so few groups would otherwise sample the tails badly.
    scales, firsts = ((rng.permutation(count) + rng.random(count)) / count for _ in range(2))
    for index, fit in enumerate(fits):
        problem, points = fit.problem, fit.n_points
        size = (samples + index) // count
        curve = problem.outputs(fit.best)[0]
        misses = (problem.target - curve)[int(problem.anchored) : points]
        residual_sd = np.sqrt((misses**2).sum() / chdtri(fit.freedom, scales[index]))
        misses = np.sort(misses - misses.mean()) * residual_sd / max(misses.std(), 1e-12)
        targets = curve + np.c_[rng.choice(misses, (size, points)), _case_misses(fit, curve, size, rng)]
        targets[:, :points] = np.clip(targets[:, :points], 0.0, 1.0)
        if problem.anchored:
            targets[:, 0] = np.clip(curve[0] + misses[int(firsts[index] * misses.size)], 0.0, 1.0)
            first = float(problem.setting.coverage[0] + targets[0, 0] - curve[0])
            problem = replace(problem, setting=replace(problem.setting, initial_coverage=first))
        yield BootstrapGroup(problem, _refit(problem, fit.minima, targets, rng), misses)


def _case_misses(fit: Fit, curve: Array, size: int, rng: np.random.Generator) -> Array:
    misses = (fit.problem.target - curve)[fit.n_points :]
    return rng.choice(misses, (size, misses.size))


def _refit(problem: LeastSquaresProblem, minima: Array, targets: Array, rng: np.random.Generator) -> Array:
    """Return for each of `targets` the best point of several local searches.

    Scattered starts win ties, so that a parameter that the figures say nothing about, such as the length of a
    scare that has not ended, spreads over its range instead of keeping one arbitrary value.
    """
    size, width = len(targets), minima.shape[1]
    shape = (SCATTERED_STARTS, size, width)
    scattered = np.where(rng.random(shape) < 0.5, rng.random(shape), minima[0])
    known = minima[np.array([rng.integers(len(minima), size=size), np.zeros(size, dtype=int)])]
    starts = np.vstack([scattered, known]).reshape(-1, width)
    points, errors = levenberg_marquardt(
        lambda at, owners: problem.outputs(at) - targets[owners % size], starts, 25
    )
    errors = errors.reshape(-1, size)
    winners = (errors <= errors.min(axis=0) * (1 + TIE)).argmax(axis=0)
    return points.reshape(-1, size, width)[winners, np.arange(size)]


def bootstrap(fit: Fit, samples: int, seed: int, progress: Progress, groups: int = GROUPS) -> Tables:
    """Return tables of 95% intervals for each parameter and the fitted curve; none with too few figures."""
    if fit.freedom < 1:
        return {}
    values, curves = [], []
    for done, group in enumerate(bootstrap_refits([fit] * groups, samples, np.random.default_rng(seed))):
        progress(done / groups, Message("Refitting to resampled figures"))
        values.append(group.problem.values(group.points))
        curves.append(group.problem.predict(group.points)[0])
    parameter_samples = {
        name: np.concatenate([group_values[name] for group_values in values]) for name in fit.problem.ranges
    }
    ends = {
        name: np.quantile(column, [0.025, 0.975], method="weibull")
        for name, column in parameter_samples.items()
    }
    low, high = np.quantile(np.hstack(curves), [0.025, 0.975], axis=1)
    return {
        "intervals": rows_to_table(
            {"parameter": name, "value": fit.values[name], "low": ends[name][0], "high": ends[name][1]}
            for name in parameter_samples
        ),
        "band": {"year": fit.problem.setting.years, "coverage": fit.coverage, "low": low, "high": high},
        "bootstrap_samples": parameter_samples,
    }


def bootstrap_shown_fit(result: FitResult, progress: Progress) -> Tables:
    """Run the bootstrap on the fit that the parameters `family` and `curve` pick."""
    fit = shown_fit(result)
    # The cache keeps only the best minimum, and the refits should also start from its rivals.
    rivals = fit_one(fit.problem, [fit]).minima
    fit = Fit(fit.problem, np.vstack([fit.best, rivals[1:]]))
    return bootstrap(fit, result.params.bootstrap_samples, result.params.seed, progress)
