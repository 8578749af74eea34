"""Checks of presets against the real world. Each model lists its own as `CHECKS` in `views/NAME/world.py`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from components.claims import Solve

Agreement = Literal["agrees", "differs", "far off", "input"]
# The largest ratios between our value and a published figure that count as "agrees" and as "differs".
AGREES_WITHIN, DIFFERS_WITHIN = 1.1, 2.0


@dataclass(frozen=True)
class Comparison:
    """Our value in words, how it compares with the published figure, and what that means for quoting it.

    The verdict "input" marks a value that was taken from, or fitted to, that figure. It proves nothing, and
    is not counted.
    """

    ours: str
    verdict: Agreement
    reason: str


@dataclass(frozen=True)
class WorldCheck:
    """One quantity of some presets, compared with a published figure.

    Attributes:
        presets: The presets that the check applies to.
        quantity: What is compared, with the place or disease.
        outside: The published figure, in words.
        source: Its citation.
        check: Computes our value and the verdict.
    """

    presets: tuple[str, ...]
    quantity: str
    outside: str
    source: str
    check: Callable[[Solve], Comparison]


def agreement(ours: float, low: float, high: float | None = None) -> Agreement:
    """Grade our value against a positive published figure `low`, or a range from `low` to `high`."""
    high = low if high is None else high
    if low / AGREES_WITHIN <= ours <= high * AGREES_WITHIN:
        return "agrees"
    return "differs" if low / DIFFERS_WITHIN <= ours <= high * DIFFERS_WITHIN else "far off"
