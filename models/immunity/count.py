"""One place's count, with no outlook or plan. It is fast enough to rank thousands of places."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .cohorts import Cohorts, cohort_sizes
from .doses import DELAY_MONTHS, LATE_SHARE
from .places import OTHER
from .protection import AGES, AGES_1_TO_4, AGES_1_TO_14
from .series import BirthSeries, Campaign, DoseSeries


class Count(NamedTuple):
    """The children who are not protected on 1 January of `year`. The fields are as in the summary.

    If the number of children is unknown, the two counts are None and the other fields assume constant births.
    """

    year: int
    unprotected_1_to_4: float | None
    unprotected_1_to_14: float | None
    unprotected_share_1_to_4: float
    unprotected_share_1_to_14: float
    gap_in_cohorts: float


def count_unprotected(
    first_dose: DoseSeries,
    second_dose: DoseSeries | None = None,
    *,
    first_dose_month: int,
    second_dose_month: int,
    country: str = OTHER,
    births: BirthSeries | float | None = None,
    campaigns: Sequence[Campaign] = (),
    dose_delay_months: int = DELAY_MONTHS,
    late_share: float = LATE_SHARE,
) -> Count:
    """Count a place's unprotected children as `solve` does.

    Args:
        first_dose: Its coverage by year. The count is for the 1 January after the last figure.
        second_dose: Its coverage by year, or None if there is no second dose.
        first_dose_month: The age in months at which the first dose is due.
        second_dose_month: The age in months at which the second dose is due. It must be later.
        country: A three-letter ISO code in capitals, "england" or "other". It sets the number of children.
        births: Births by year, or one number a year, to use instead of the country's population.
        campaigns: Past campaigns.
        dose_delay_months: How many months late routine doses are given.
        late_share: The share of unvaccinated children who get a first dose between ages two and five.

    Example:
        >>> first = DoseSeries(year=[2024], coverage=[0.9])
        >>> count = count_unprotected(first, first_dose_month=9, second_dose_month=18, births=1000)
        >>> count.year, round(count.unprotected_1_to_4)
        (2025, 925)
    """
    sizes = cohort_sizes(country, births, first_dose.last_year + 1)
    children = np.ones(AGES.size) if sizes is None else sizes
    figures = first_dose, second_dose, (first_dose_month, second_dose_month), children, campaigns
    cohorts = Cohorts.from_figures(*figures, dose_delay_months, late_share)
    protection = cohorts.on_count_day()
    young, everyone = protection.count(AGES_1_TO_4), protection.count(AGES_1_TO_14)
    return Count(
        cohorts.count_year,
        None if sizes is None else young,
        None if sizes is None else everyone,
        young / protection.total(AGES_1_TO_4),
        everyone / protection.total(AGES_1_TO_14),
        protection.gap(),
    )
