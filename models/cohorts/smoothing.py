"""A smoothing Levenberg-Marquardt method, for games on which proximal Newton goes round in circles.

Where harm rises with age, one cohort's doses can make another's more worthwhile, and an equilibrium can repel
every process of adjustment. This method minimises a residual instead, which is not affected by that. The
residual is Robinson's normal map, gain(x) − (z − x) with x = clip(z, 0, 1). Its corners are rounded by the
Chen-Harker-Kanzow-Smale function, and sharpened in stages.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ..core import Array

# How far the corners are rounded at first, and the factor on that from one stage to the next.
FIRST_WIDTH, SHARPENING = 0.3, 0.55
STAGE_STEPS = 15
# Limits on a step's fall in the squared residual, over the fall that was predicted.
POOR, GOOD = 0.1, 0.6
# The Jacobian is renewed after this many poor steps.
PATIENCE = 5


def smooth_clip(z: Array, width: float) -> tuple[Array, Array]:
    """Return clip(z, 0, 1) with its corners rounded over about `width`, and the derivative of that."""
    low, high = np.hypot(z, width), np.hypot(z - 1, width)
    return (1 + low - high) / 2, (z / low - (z - 1) / high) / 2


def _unclip(x: Array, width: float) -> Array:
    """Return the z that `smooth_clip` takes to x, which lies strictly between 0 and 1."""
    return 0.5 + (x - 0.5) * np.sqrt(1 + width**2 / (x * (1 - x)))


def smoothing_levenberg_marquardt(
    gains: Callable[[Array], Array], slopes: Callable[[Array], Array], start: Array
) -> Iterator[tuple[Array, Array]]:
    """Yield the profile reached and its gains from vaccinating, after each call of `gains`, for ever.

    Gains should be of order 1. `slopes` is their Jacobian, which Broyden's update corrects along the way.
    """
    width, damping, poor = FIRST_WIDTH, 1.0, 0
    z, jacobian = _unclip(np.clip(start, 0.01, 0.99), width), slopes(start)
    while True:
        coverage, slope = smooth_clip(z, width)
        gain = gains(coverage)
        yield coverage, gain
        for _ in range(STAGE_STEPS):
            residual = gain - (z - coverage)
            if abs(residual).max() < width**2:
                break
            size, matrix = residual @ residual, jacobian * slope - np.diag(1 - slope)
            normal = matrix.T @ matrix + (damping * size + 1e-14) * np.eye(len(z))
            move = np.linalg.solve(normal, -matrix.T @ residual)
            trial, trial_slope = smooth_clip(z + move, width)
            trial_gain, step = gains(trial), trial - coverage
            reached = np.sum((trial_gain - (z + move - trial)) ** 2)
            predicted = size - np.sum((residual + matrix @ move) ** 2)
            if reached < 4 * size and step.any():
                jacobian = jacobian + np.outer(trial_gain - gain - jacobian @ step, step) / (step @ step)
            if reached < size:
                z, coverage, slope, gain = z + move, trial, trial_slope, trial_gain
            yield coverage, gain
            if size - reached > GOOD * predicted:
                damping /= 4
            elif size - reached <= POOR * predicted:
                damping, poor = 3 * damping, poor + 1
            if poor == PATIENCE:
                jacobian, damping, poor = slopes(coverage), damping / 20, 0
        width *= SHARPENING
