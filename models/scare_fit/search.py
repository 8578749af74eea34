"""Least squares on the unit cube, for an error surface with many minima.

Many starts descend together by Levenberg-Marquardt, so that each call of the model does many at once. The
worse starts are dropped as they go, and later rounds start again around the best minima found.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..core import Array, kernel

# Takes points as [lane, parameter], and the index of the start that each belongs to (its owner). Gives
# residuals as [lane, figure]. A lane is one of the many points that are computed side by side.
Residuals = Callable[[Array, NDArray[np.intp]], Array]
NUDGE = 1e-6
# Each iteration tries these multiples of a start's damping at once.
DAMPINGS = np.array([0.03, 1.0, 30.0])
STUCK = 1e4


@dataclass(frozen=True)
class SearchBudget:
    """The numbers of random `samples` to try, of `starts` for local searches, and of later `rounds`."""

    samples: int
    starts: int
    rounds: int


def jacobian(residuals: Residuals, points: Array, at_points: Array, owners: NDArray[np.intp]) -> Array:
    """Return the Jacobian by one-sided differences inside the cube, as [lane, parameter, figure]."""
    lanes, size = points.shape
    nudge = np.where(points > 0.5, -NUDGE, NUDGE)
    moved = points[:, None] + nudge[:, :, None] * np.eye(size)
    changed = residuals(moved.reshape(-1, size), owners.repeat(size)).reshape(lanes, size, -1)
    return (changed - at_points[:, None]) / nudge[:, :, None]


@kernel(fastmath={"contract", "reassoc"})
def _trials(points: Array, misses: Array, slopes: Array, damping: Array) -> Array:
    """Return a trial point for each damping, as [lane, damping, parameter].

    A parameter on a bound stays there if the gradient points outside.
    """
    lanes, size, figures = slopes.shape
    gradient, normal = np.zeros((lanes, size)), np.zeros((lanes, size, size))
    free = np.empty(size, np.bool_)
    for lane, i in np.ndindex(lanes, size):
        slope = 0.0
        for k in range(figures):
            slope += slopes[lane, i, k] * misses[lane, k]
        free[i] = not ((points[lane, i] <= 0 and slope > 0) or (points[lane, i] >= 1 and slope < 0))
        gradient[lane, i] = slope * free[i]
        for j in range(i + 1):
            product = 0.0
            for k in range(figures):
                product += slopes[lane, i, k] * slopes[lane, j, k]
            normal[lane, i, j] = normal[lane, j, i] = product * (free[i] and free[j])
    steps = solve_damped(normal, gradient, np.outer(damping, DAMPINGS))
    return np.minimum(np.maximum(points.reshape(lanes, 1, size) - steps, 0.0), 1.0)


@kernel(fastmath={"contract"})
def solve_damped(normal: Array, gradient: Array, damping: Array) -> Array:
    """Solve (normal + damping x its mean diagonal) step = gradient, for each lane and each of its dampings.

    Elimination needs no pivots, as the matrices are positive definite. LAPACK's overhead would be most of the
    cost at this size.
    """
    lanes, size = gradient.shape
    steps, work = np.empty((lanes, damping.shape[1], size)), np.empty((size, size + 1))
    for lane in range(lanes):
        scale = 1e-30
        for a in range(size):
            scale += normal[lane, a, a] / size
        for trial in range(damping.shape[1]):
            for a in range(size):
                for b in range(a, size):
                    work[a, b] = normal[lane, a, b]
                work[a, a] += damping[lane, trial] * scale
                work[a, size] = gradient[lane, a]
            for a in range(size):
                for b in range(a + 1, size):
                    factor = work[a, b] / work[a, a]
                    for c in range(b, size + 1):
                        work[b, c] -= factor * work[a, c]
            for a in range(size - 1, -1, -1):
                rest = work[a, size]
                for b in range(a + 1, size):
                    rest -= work[a, b] * steps[lane, trial, b]
                steps[lane, trial, a] = rest / work[a, a]
    return steps


@kernel
def _accept(
    state: tuple[Array, Array, Array, Array],
    active: NDArray[np.intp],
    trials: tuple[Array, Array, Array],
    tolerance: float,
) -> NDArray[np.intp]:
    """Move each `active` search to its best trial if that is better, and return the searches that go on.

    `state` holds every search's point, residuals, sum of squares and damping, and is updated in place.
    `trials` holds the first three of those for each active search and each of `DAMPINGS`.
    """
    (points, misses, errors, damping), (trial_points, trial_misses, scores) = state, trials
    goes_on = np.empty(active.size, np.bool_)
    for row, lane in enumerate(active):
        choice = scores[row * DAMPINGS.size : (row + 1) * DAMPINGS.size].argmin()
        best = row * DAMPINGS.size + choice
        gain = errors[lane] - scores[best]
        if gain > 0:
            points[lane], misses[lane], errors[lane] = trial_points[best], trial_misses[best], scores[best]
        damping[lane] = max(damping[lane] * (DAMPINGS[choice] if gain > 0 else 1e3), 1e-11)
        goes_on[row] = gain > tolerance * errors[lane] if gain > 0 else damping[lane] < STUCK
    return active[goes_on]


def levenberg_marquardt(
    residuals: Residuals,
    starts: Array,
    iterations: int,
    tolerance: float = 1e-4,
    needed: Callable[[Array], NDArray[np.bool_]] | None = None,
) -> tuple[Array, Array]:
    """Return the local minimum below each start, and its sum of squares, never more than the start's.

    Args:
        residuals: Gives the residuals at any points.
        starts: The starting points, as [lane, parameter].
        iterations: The most steps to take from each.
        tolerance: A search stops once a step lowers its sum of squares by less than this share.
        needed: Takes every search's sum of squares so far, and says which searches are still needed.
    """
    points, active = starts.copy(), np.arange(len(starts))
    misses = residuals(points, active)
    errors, damping = (misses**2).sum(axis=1), np.full(len(starts), 1e-2)
    for _ in range(iterations):
        active = active[needed(errors)[active]] if needed else active
        if not active.size:
            break
        here, misses_here = points.take(active, 0), misses.take(active, 0)
        slopes = jacobian(residuals, here, misses_here, active)
        trials = _trials(here, misses_here, slopes, damping[active]).reshape(-1, points.shape[1])
        tried = residuals(trials, active.repeat(DAMPINGS.size))
        scores = np.einsum("ij,ij->i", tried, tried)
        active = _accept((points, misses, errors, damping), active, (trials, tried, scores), tolerance)
    return points, errors


def _best(points: Array, errors: Array, count: int) -> tuple[Array, Array]:
    """Return the best points, best first, with one for each distinct minimum."""
    order = np.argsort(errors, kind="stable")
    distinct = np.append(True, np.diff(errors[order]) > 1e-4 * errors[order][1:])
    kept = order[distinct][:count]
    return points[kept], errors[kept]


def _screen(residuals: Residuals, points: Array, count: int) -> Array:
    misses = residuals(points, np.zeros(len(points), dtype=np.intp))
    return _best(points, np.einsum("ij,ij->i", misses, misses), count)[0]


def _descend_and_prune(residuals: Residuals, starts: Array) -> tuple[Array, Array]:
    """Take a few steps from every start, and then more from the best quarter of them."""
    points, errors = levenberg_marquardt(residuals, starts, 6)
    return levenberg_marquardt(residuals, _best(points, errors, max(4, len(starts) // 4))[0], 14)


def multistart_search(
    residuals: Residuals, known: Array, effort: SearchBudget, rng: np.random.Generator
) -> Array:
    """Return the best minima found, best first. The first is at least as good as every `known` point."""
    size = known.shape[1]
    starts = _screen(residuals, rng.random((effort.samples, size)), effort.starts)
    points, errors = _best(*_descend_and_prune(residuals, np.vstack([known, starts])), 12)
    for _ in range(effort.rounds):
        count = effort.samples // 4
        near = points[rng.integers(len(points), size=count)]
        near = near + rng.normal(size=near.shape) * rng.choice([0.02, 0.06, 0.15], size=(count, 1))
        near = np.where(rng.random(near.shape) < 0.2, rng.random(near.shape), np.clip(near, 0.0, 1.0))
        refined, scores = _descend_and_prune(
            residuals, np.vstack([points[:4], _screen(residuals, near, effort.starts // 2)])
        )
        points, errors = _best(np.vstack([refined, points]), np.append(scores, errors), 12)
    refined, scores = levenberg_marquardt(residuals, points[:2], 100, 1e-7)
    return _best(np.vstack([refined, points]), np.append(scores, errors), 12)[0]
