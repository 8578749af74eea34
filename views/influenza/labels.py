"""Finds a place on a curve where there is room for its name."""

import numpy as np

from components.charts.spec import Side
from models.core import Array

# Powers of ten along the cost axis. None is near 0, where the line for today's cost is at first.
_PLACES = np.array([-2.0, -1.6, -1.25, -1.05, 0.55, 0.75, 1.0, 1.5, 2.0])
# A name's height as a share of people, and a letter's width in powers of ten.
_HEIGHT, _LETTER = 0.07, 0.09
_CROWDED = 0.075


def place_label(cost: Array, curve: Array, other: Array, name: str, upper: bool) -> tuple[float, Side, bool]:
    """Return the cost at which to label a coverage curve, the clearest side, and whether that side is clear.

    The label goes on the flattest stretch of the curve that is away from the other curve.

    Args:
        cost: The cost multiplier at each point.
        curve: The coverage to label.
        other: The other strategy's coverage.
        name: The label's text, which decides its width.
        upper: Whether this curve is named above and to the right where the two curves coincide.
    """
    spans = _PLACES[:, None] + np.linspace(-0.5, 0.5, 21) * _LETTER * len(name)
    this, that = (np.interp(spans, np.log10(cost), line) for line in (curve, other))
    level, scores = this[:, 10], []
    distance, shared = abs(_PLACES - (0.75 if upper else -1.25)), abs(level - that[:, 10]) < 0.01
    penalty = np.ptp(this, axis=1) + 0.015 * distance + 0.08 * shared
    for sign in (1, -1):
        height = sign * (that - this + (-0.001 if upper else 0.001))
        facing = height.max(axis=1) > 0
        # Between the curves there must be room for both names.
        blocked = facing & (height.min(axis=1) < 2.5 * _HEIGHT)
        outside = this.min(axis=1) + sign * _HEIGHT < 0
        scores.append(penalty + 0.02 * facing + 0.3 * blocked + outside)
    side, at = divmod(int(np.argmin(scores)), _PLACES.size)
    return float(10 ** _PLACES[at]), "bottom" if side else "top", bool(scores[side][at] < _CROWDED)
