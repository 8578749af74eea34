"""Proximal Newton: repeatedly solve the linearised game, with a penalty on moving far.

The Jacobian is badly conditioned, since neighbouring cohorts nearly stand in for each other, and plain
Newton or best-response steps stall on it.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ..core import Array
from .complementarity import solve_box_lcp

# Limits on a step's linearisation error, over the residual before it. They are loose on purpose: with
# lasting immunity, small steps follow waves of free-riding through the cohorts and never converge.
EXACT, GOOD, REJECTED = 0.25, 1.0, 3.0
JACOBIAN_LIFE = 25
# Cohorts settle from the first to the last, since each responds to outbreaks among earlier ones. So a
# step is judged up to a window beyond those that have settled, and later cohorts keep a high penalty.
SETTLED, LATER_PENALTY = 3e-3, 0.3


def _best_move(coverage: Array, gain: Array) -> Array:
    return np.clip(coverage + gain, 0, 1)


def proximal_newton(
    gains: Callable[[Array], Array],
    slopes: Callable[[Array], Array],
    coverage: Array,
    penalty: float,
    window: int,
) -> Iterator[tuple[Array, Array]]:
    """Yield the profile reached and its gains from vaccinating, after each call of `gains`, for ever.

    Args:
        gains: Gives each cohort's gain from vaccinating, for a profile of coverage.
        slopes: Gives the Jacobian of `gains`. It may be rough, since Broyden's update corrects it.
        coverage: The profile to start from.
        penalty: The first penalty on moving far. It falls while steps go well.
        window: A step is judged on the cohorts that have converged, and this many more.
    """
    gain, jacobian, uses, judged = gains(coverage), None, 0, 0
    while True:
        yield coverage, gain
        if jacobian is None:
            jacobian, uses = slopes(coverage), 0
        moves = abs(_best_move(coverage, gain) - coverage)
        judged = max(judged, int(np.argmax(np.r_[moves > SETTLED, True])) + window)
        least_penalty = np.where(np.arange(len(coverage)) < judged, 0, LATER_PENALTY)
        trial = None
        while trial is None:
            matrix = np.diag(np.maximum(penalty, least_penalty)) - jacobian
            trial = solve_box_lcp(matrix, gain + matrix @ coverage, coverage)
            penalty *= 3 if trial is None else 1
        step, trial_gain = trial - coverage, gains(trial)
        error = trial_gain - gain - jacobian @ step
        linearisation_error = np.linalg.norm(
            (_best_move(trial, trial_gain) - _best_move(trial, trial_gain - error))[:judged]
        )
        residual = np.linalg.norm(moves[:judged])
        if linearisation_error > REJECTED * residual:
            jacobian, penalty = (None, penalty) if uses else (jacobian, 3 * penalty)
            continue
        coverage, gain, uses = trial, trial_gain, uses + 1
        penalty *= (
            0.5
            if linearisation_error < EXACT * residual
            else 0.8
            if linearisation_error < GOOD * residual
            else 1
        )
        expired = uses >= JACOBIAN_LIFE or not step.any()
        jacobian = None if expired else jacobian + np.outer(error, step) / (step @ step)
