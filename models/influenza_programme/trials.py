"""Trials of payments, reminders and school clinics, and the strength that they give each lever.

A lever's strength is how far it raises the log-odds of being vaccinated. data/SOURCES.md says how the trials
were found and checked.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core import Array
from ..core.examples import example_rows

PAYMENT, REMINDER, SCHOOL = LEVERS = ("payment", "reminder", "school")
# A payment of this many US dollars, where GDP per person is that many, has a size of 1.
REFERENCE_PAYMENT, REFERENCE_INCOME = 30.0, 50_000.0
# The quantiles of the studies' strengths that are the ends of a range. Schools have too few for quartiles.
RANGE_QUANTILES = {PAYMENT: (0.25, 0.75), REMINDER: (0.25, 0.75), SCHOOL: (0.0, 1.0)}


class Strengths(NamedTuple):
    """The rise in log-odds from a payment of size 1, from a reminder, and from school clinics."""

    payment: float
    reminder: float
    school: float


def size_of_multiple(multiple: ArrayLike) -> Array:
    """Return the size of a payment that is this multiple of one whose size is 1."""
    return np.asarray(np.sqrt(multiple))


def multiple_for_size(size: ArrayLike) -> Array:
    """Return the inverse of `size_of_multiple`."""
    return np.asarray(np.square(size))


def payment_size(dollars: ArrayLike, income: float) -> Array:
    """Return what a payment's strength is multiplied by. `income` is the GDP per person, in US dollars.

    Four times the payment has twice the effect, and the same sum counts for more where people earn less.

    Example:
        >>> float(payment_size(120, 50_000))
        2.0
    """
    return size_of_multiple(np.asarray(dollars) / REFERENCE_PAYMENT * np.sqrt(REFERENCE_INCOME / income))


def shifted_uptake(uptake: ArrayLike, shift: ArrayLike) -> Array:
    """Return the share vaccinated once `shift` is added to its log-odds."""
    odds = np.divide(uptake, np.subtract(1, uptake)) * np.exp(shift)
    return np.asarray(odds / (1 + odds))


@dataclass(frozen=True)
class Arm:
    """One arm of a trial, against its control group.

    Attributes:
        study: The first author and the year, which all arms of a study share.
        lever: One of `LEVERS`.
        baseline: The share vaccinated in the control group.
        effect: How much greater the share was in this arm.
        size: The `payment_size`, or 1 for the other levers.
        fitted: Whether the arm helped to choose the model and its strengths. The others only check them.
    """

    study: str
    lever: str
    baseline: float
    effect: float
    size: float
    fitted: bool

    @property
    def shift(self) -> float:
        """The rise in log-odds that the arm saw."""
        after = self.baseline + self.effect
        return log(after / (1 - after)) - log(self.baseline / (1 - self.baseline))

    def predicted_effect(self, strength: float) -> float:
        """Return the effect that a lever of this strength would have had."""
        return float(shifted_uptake(self.baseline, strength * self.size)) - self.baseline


def trial_rows() -> tuple[dict[str, str], ...]:
    """Return the rows of the table of trials as text, in the order of `arms`."""
    return example_rows("uptake_trials.csv")


@cache
def arms() -> tuple[Arm, ...]:
    """Return every arm of every trial."""
    return tuple(
        Arm(
            row["study"],
            row["lever"],
            float(row["baseline_percent"]) / 100,
            float(row["effect_points"]) / 100,
            float(payment_size(float(row["payment_usd"]), float(row["income_usd"])))
            if row["payment_usd"]
            else 1.0,
            row["use"] == "fit",
        )
        for row in trial_rows()
    )


def studies(lever: str, fitted: bool = True) -> Mapping[str, list[Arm]]:
    """Return the arms of each study of a lever: those that were `fitted`, or else those kept as a check."""
    by_study: dict[str, list[Arm]] = {}
    for arm in arms():
        if (arm.lever, arm.fitted) == (lever, fitted):
            by_study.setdefault(arm.study, []).append(arm)
    return by_study


def study_strengths(arms_by_study: Iterable[list[Arm]]) -> Array:
    """Return each study's strength, which is the mean over its arms."""
    return np.array([np.mean([arm.shift / arm.size for arm in study]) for study in arms_by_study])


@cache
def strength_summary(lever: str) -> tuple[float, float, float]:
    """Return the low end, the median and the high end of a lever's strength over the studies, to 0.01."""
    low, high = RANGE_QUANTILES[lever]
    quantiles = np.quantile(study_strengths(studies(lever).values()), [low, 0.5, high])
    least, median, most = quantiles.round(2).tolist()
    return least, median, most


def strength_range(chosen: Strengths) -> tuple[Strengths, Strengths]:
    """Return all three levers at the trials' low ends, and at their high ends, widened to hold `chosen`."""
    lows, _, highs = zip(*map(strength_summary, LEVERS), strict=True)
    return Strengths(*map(min, lows, chosen)), Strengths(*map(max, highs, chosen))


@cache
def tested_sizes() -> tuple[float, float]:
    """Return the smallest and the largest `payment_size` in the trials."""
    sizes = [arm.size for arm in arms() if arm.lever == PAYMENT]
    return min(sizes), max(sizes)
