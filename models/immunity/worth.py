"""What a plan is worth, if a given share of the children that it protects would otherwise catch measles.

Those children are the cases prevented. Indirect protection of other people is left out.
"""

from typing import NamedTuple

import numpy as np

from ..core import Array, Table
from ..countries import GROUP_YEARS, HIGH_INCOME, missing_population, years_left
from .facts import PlaceFacts
from .places import ENGLAND, OTHER
from .plan import NEGLIGIBLE, PlanEffect
from .protection import AGES

# Deaths among cases in low- and middle-income countries, from each age in years: Sbarra and others 2022,
# medRxiv 10.1101/2022.10.05.22280730. The last figure is for ages 10 to 14, and is used for older ones too.
FATALITY_BY_AGE = {0: 0.0303, 1: 0.0163, 5: 0.0084, 10: 0.0067}
# The middle of the US CDC's 1 to 3 deaths in 1,000 children with measles.
HIGH_INCOME_FATALITY = 0.002
INFECTED_SHARES = np.array([0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0])
# Each outcome's column, and that of its cost.
OUTCOMES = {
    "cases_averted": "cost_per_case",
    "deaths_averted": "cost_per_death",
    "life_years_gained": "cost_per_life_year",
}


class Severity(NamedTuple):
    """The share of cases who die, and the years of life lost per death. None means unknown."""

    case_fatality: float | None
    years_lost_per_death: float | None

    def per_case(self) -> Array:
        """Return each of `OUTCOMES` for one case averted; NaN where it is unknown."""
        return np.cumprod(np.array([1.0, *self], dtype=float))


def case_severity(facts: PlaceFacts, years_gained: Array) -> Severity:
    """Return the analyst's values if given, or else the country's for the ages that the plan protects.

    `years_gained` is indexed by [months after the count, cohort]. If it is all 0, ages 1 to 4 are used.
    """
    country = "GBR" if facts.place == ENGLAND else facts.place
    ages = np.maximum(AGES + np.arange(len(years_gained))[:, None], 0) // 12
    cases = np.bincount(ages.ravel(), np.maximum(years_gained, 0).ravel()).astype(float)
    age = np.arange(cases.size)
    cases = cases if cases.sum() > NEGLIGIBLE else 1.0 * ((age >= 1) & (age < 5))
    by_age = np.take(list(FATALITY_BY_AGE.values()), np.digitize(age, list(FATALITY_BY_AGE)) - 1)
    fatality, years_lost = facts.case_fatality, facts.years_lost_per_death
    if fatality is None and country in HIGH_INCOME:
        fatality = HIGH_INCOME_FATALITY
    deaths = cases * (by_age if fatality is None else fatality)
    if fatality is None and country != OTHER:
        fatality = float(deaths.sum() / cases.sum())
    if years_lost is None and not missing_population(country, facts.count_year):
        years_lost = float(np.average(years_left(country)[age // GROUP_YEARS], weights=deaths))
    return Severity(fatality, years_lost)


def worth_table(shares: Array, effect: PlanEffect, cost: float, severity: Severity) -> Table:
    """Return `worth`: a row for each `infected_share` among `shares`.

    Columns:
        cases_averted, deaths_averted, life_years_gained: NaN where the severity is unknown.
        cost_per_case, cost_per_death, cost_per_life_year: NaN where there is none of the outcome.
        The same names ending in `_hopeful`: Those values with the best case of the catch-up.
    """
    per_case = severity.per_case()
    table = {"infected_share": shares}
    for bound, protected in (("", effect.protected), ("_hopeful", effect.protected_hopeful)):
        for (outcome, price), rate in zip(OUTCOMES.items(), per_case, strict=True):
            table[outcome + bound] = count = shares * rate * (protected if protected > NEGLIGIBLE else 0.0)
            table[price + bound] = cost / np.where(count > 0, count, np.nan)
    return table
