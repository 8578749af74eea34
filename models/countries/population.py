"""A country's people by age in any year, from the UN's figures for every tenth year."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from ..core import Array
from ..core.examples import DATA_FOLDER
from ..language import Message
from .names import country_names

GROUP_YEARS = 5
# The youngest age in each group. The last group is 100 and over.
AGE_GROUPS = tuple(range(0, 101, GROUP_YEARS))
POPULATION_YEARS = (1950, 2100)


def read_by_country(file: str, columns: range) -> Mapping[str, Array]:
    """Read numeric `columns` of a file in data/countries that has equally many rows for each ISO code."""
    lines = (DATA_FOLDER / "countries" / file).read_text(encoding="utf-8").splitlines()[1:]
    codes = dict.fromkeys(line.partition(",")[0] for line in lines)
    rows = np.loadtxt(lines, delimiter=",", usecols=columns)
    return dict(zip(codes, np.split(rows, len(codes)), strict=True))


@cache
def _tenth_years() -> Mapping[str, Array]:
    """Return each country's people as [tenth year, age group]."""
    return read_by_country("population.csv", range(2, 2 + len(AGE_GROUPS)))


def midway(before: Array, after: Array) -> Array:
    """Return the people by age group halfway between two counts ten years apart, by following cohorts.

    A group is the geometric mean of the same people five years earlier and five years later. The youngest
    were not born at the first count, so they get the survival rate of the cohort before them. The oldest have
    no later group, so they get the mean of their own group's two counts.
    """
    middle = (before + after) / 2
    middle[1:-2] = np.sqrt(before[:-3] * after[2:-1])
    middle[0] = after[1] * np.sqrt(before[0] / after[2])
    return middle


def missing_population(code: str, year: int) -> str | None:
    """Return a message if `population_by_age` has no figures for this country or year, or else None."""
    if code not in _tenth_years():
        return Message("there is no population by age for {country}", country=country_names().get(code, code))
    first, last = POPULATION_YEARS
    if not first <= year <= last:
        return Message(
            "the population by age runs from {first} to {last}, and so lacks {year}",
            first=first,
            last=last,
            year=year,
        )
    return None


def population_by_age(code: str, year: int) -> Array:
    """Return a country's people in each of `AGE_GROUPS` in the middle of a year.

    Tenth years are the UN's, and fifth years come from `midway`. Other years are interpolated.

    Args:
        code: The country's three-letter ISO code, in capitals.
        year: Any year in `POPULATION_YEARS`.

    Raises:
        LookupError: If the country or the year is missing. The message says which.

    Example:
        >>> int(population_by_age("ROU", 2020)[0])
        1012822
    """
    if missing := missing_population(code, year):
        raise LookupError(missing)
    counts = _tenth_years()[code]
    decade, years_on = divmod(year - POPULATION_YEARS[0], 2 * GROUP_YEARS)
    if not years_on:
        return np.array(counts[decade])
    before, after = counts[decade : decade + 2]
    nearest = before if years_on < GROUP_YEARS else after
    weight = abs(years_on - GROUP_YEARS) / GROUP_YEARS
    return np.asarray(weight * nearest + (1 - weight) * midway(before, after))
