"""Life expectancy at each age, from the UN's death rates."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from ..core import Array
from ..core.examples import example_rows
from .population import AGE_GROUPS


@cache
def _at_birthdays() -> Mapping[str, Array]:
    rows = example_rows("countries/life_expectancy.csv")
    return {row["iso3"]: np.array([float(row[f"age_{age}"]) for age in AGE_GROUPS]) for row in rows}


def years_left(code: str) -> Array:
    """Return the life expectancy in 2025 in the middle of each of `AGE_GROUPS`, and at 100 for the last.

    Args:
        code: The ISO code of a country that has a population. Any other raises `KeyError`.

    Example:
        >>> 80 < float(years_left("JPN")[0]) < 85
        True
    """
    at_birthdays = _at_birthdays()[code]
    return np.append((at_birthdays[:-1] + at_birthdays[1:]) / 2, at_birthdays[-1])
