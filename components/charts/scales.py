"""Ends for axes that follow their data."""

from math import floor, log10

_STEPS = (1, 1.5, 2, 3, 5, 7.5, 10, 15)


def round_up(value: float, least: float = 1e-6) -> float:
    """Return a round number at or above `value`, so that an axis seldom changes. `least` guards against 0."""
    decade = 10.0 ** floor(log10(max(value, least)))
    return decade * next(step for step in _STEPS if step * decade >= value)
