"""The monthly birth cohorts that the model follows, and how many children in each are not protected."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from ..outlook import YEARS_AHEAD
from .series import OLDEST_CHILD

UNBORN = 12 * YEARS_AHEAD
# Each cohort's completed months of age on the day of the count. Those still to be born come first.
AGES = np.arange(-UNBORN, OLDEST_CHILD)
YEARS_BACK = OLDEST_CHILD // 12
# The age groups that are counted, in years, with the upper age excluded.
UNDER_1, AGES_1_TO_4, AGES_1_TO_14 = (0, 1), (1, 5), (1, YEARS_BACK)


def aged(ages: tuple[int, int], years_on: int = 0) -> slice:
    """Return the cohorts that have these ages in years, `years_on` years after the count."""
    return slice(UNBORN + 12 * (ages[0] - years_on), UNBORN + 12 * (ages[1] - years_on))


def _on_each_date(ages: tuple[int, int]) -> Array:
    """Return 1 for the cohorts of these ages in years and 0 for the rest, as [years on, cohort]."""
    years_old = AGES // 12 + np.arange(YEARS_AHEAD + 1)[:, None]
    return np.asarray((ages[0] <= years_old) & (years_old < ages[1]), dtype=float)


IN_GAP, NEWBORN = _on_each_date(AGES_1_TO_4), _on_each_date(UNDER_1)


def gap_weights(children: Array) -> Array:
    """Return what one unprotected child adds to the gap, as [date, cohort], given each cohort's children."""
    return np.asarray(IN_GAP / (NEWBORN @ children)[:, None])


@dataclass(frozen=True, eq=False)
class Protection:
    """How many children in each cohort are not protected, on the day of the count and in later years.

    Attributes:
        children: The size of each cohort.
        unprotected, never_vaccinated: Numbers of children, as [years after the count, cohort].
        count_in: Takes months after the count, and gives the same two numbers as [which, month, cohort].
    """

    children: Array
    unprotected: Array
    never_vaccinated: Array
    count_in: Callable[[NDArray[np.int64]], Array] | None = None

    @cached_property
    def unprotected_by_month(self) -> Array:
        """Return the unprotected at the start of every month ahead, as [months after the count, cohort]."""
        assert self.count_in, "only `Cohorts.follow` goes into the years ahead"
        return np.asarray(self.count_in(np.arange(UNBORN + 1))[0])

    def count(self, ages: tuple[int, int], years_on: int = 0) -> float:
        """Return the unprotected children of these ages in years."""
        return float(self.unprotected[years_on, aged(ages, years_on)].sum())

    def total(self, ages: tuple[int, int], years_on: int = 0) -> float:
        """Return all children of these ages in years."""
        return float(self.children[aged(ages, years_on)].sum())

    def gap(self, years_on: int = 0) -> float:
        """Return the immunity gap: unprotected children aged 1 to 4, divided by all children under one."""
        return float(self.gaps()[years_on])

    def gaps(self) -> Array:
        """Return the gap on each date."""
        weights = gap_weights(self.children)[: len(self.unprotected)]
        return np.asarray((self.unprotected * weights).sum(axis=1))

    def protected_beyond(self, other: "Protection") -> float:
        """Return how many more children are protected here than in `other`, of any age, on the last date."""
        return float((other.unprotected[-1] - self.unprotected[-1]).sum())

    def years_beyond(self, other: "Protection") -> Array:
        """Return the years of protection gained over `other`, as [months after the count, cohort]."""
        if other is self:
            return np.zeros((UNBORN + 1, self.children.size))
        return (other.unprotected_by_month - self.unprotected_by_month) / 12
