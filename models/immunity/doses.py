"""The effect of doses on a birth cohort (Li, Goodson and Perry 2024, as described in the R package mipR).

A date is a month, counted from January of the year 0. A cohort born in month b is t - b months old when a
dose is given in month t. At the start of month t, it has completed t - b - 1 months.
"""

import numpy as np
from numpy.typing import NDArray

from ..core import Array, kernel

EFFICACY_FROM_6_MONTHS, EFFICACY_FROM_9_MONTHS = 0.58, 0.84
FIRST_DOSE_EFFICACY, SECOND_DOSE_EFFICACY, CAMPAIGN_EFFICACY = 0.925, 0.95, 0.95
# How many months late routine doses are given, and the share of unvaccinated children who get one later.
DELAY_MONTHS, LATE_SHARE = 3, 1 / 3
# The ages in months at which late first doses are given, with the upper one excluded.
LATE_FROM, LATE_TO = 24, 60
# The columns of the array of campaigns. The last may be left out, and is then 1.
DATE, FROM_MONTH, TO_MONTH, COVERAGE, INDEPENDENT, SHARE_OF_PLACE = range(6)
# The values of INDEPENDENT, which say whom a campaign reaches: the cautious case, the best case, or only
# children with no dose on record.
VACCINATED_FIRST, AT_RANDOM, UNVACCINATED_ONLY = range(3)


@kernel
def efficacy_at(age: float, from_one_year: float) -> float:
    """Return the efficacy of a dose at `age` months. `from_one_year` is its efficacy from 12 months."""
    if age < 9:
        return EFFICACY_FROM_6_MONTHS
    return EFFICACY_FROM_9_MONTHS if age < 12 else from_one_year


@kernel
def give_dose(
    protected: float, vaccinated: float, coverage: float, efficacy: float, independent: bool
) -> tuple[float, float]:
    """Return a cohort's shares protected and ever vaccinated after one more dose.

    The dose goes first to children already vaccinated, unless it is `independent` of earlier ones.
    """
    if independent:
        return protected + (1 - protected) * coverage * efficacy, vaccinated + (1 - vaccinated) * coverage
    if coverage < vaccinated:
        return protected + (vaccinated - protected) * coverage / vaccinated * efficacy, vaccinated
    return protected + (coverage - protected) * efficacy, coverage


@kernel
def reach_unvaccinated(
    protected: float, vaccinated: float, share: float, efficacy: float
) -> tuple[float, float]:
    """Return the shares protected and ever vaccinated, after `share` of the unvaccinated get a dose."""
    reached = share * (1 - vaccinated)
    return protected + reached * efficacy, vaccinated + reached


@kernel
def hold_campaign(
    protected: float, vaccinated: float, age: float, campaigns: Array, row: int
) -> tuple[float, float]:
    """Return the shares protected and ever vaccinated after campaign `row`, at an `age` in months."""
    if not campaigns[row, FROM_MONTH] <= age < campaigns[row, TO_MONTH]:
        return protected, vaccinated
    coverage, reach = campaigns[row, COVERAGE], campaigns[row, INDEPENDENT]
    efficacy = efficacy_at(age, CAMPAIGN_EFFICACY)
    if reach == UNVACCINATED_ONLY:
        after = reach_unvaccinated(protected, vaccinated, coverage, efficacy)
    else:
        after = give_dose(protected, vaccinated, coverage, efficacy, reach == AT_RANDOM)
    elsewhere = 1 - campaigns[row, SHARE_OF_PLACE] if campaigns.shape[1] > SHARE_OF_PLACE else 0.0
    return after[0] + elsewhere * (protected - after[0]), after[1] + elsewhere * (vaccinated - after[1])


@kernel
def follow_cohorts(
    born: NDArray[np.int64],
    routine_ages: NDArray[np.int64],
    routine_coverage: Array,
    campaigns: Array,
    dates: NDArray[np.int64],
    delay_months: int = DELAY_MONTHS,
    late_share: float = LATE_SHARE,
) -> Array:
    """Give each cohort its doses in order of date: within a month, routine, late, and then a campaign's.

    Args:
        born: Each cohort's month of birth.
        routine_ages: The age in months at which each routine dose is due, in ascending order.
        routine_coverage: Each cohort's coverage, as [dose, cohort].
        campaigns: A row for each campaign, in order of date.
        dates: The months at whose start the cohorts are counted, in ascending order.
        delay_months: How long after that age the dose is given. Its efficacy is that of the due age.
        late_share: The share of the never vaccinated who get a first dose from `LATE_FROM` to `LATE_TO`.

    Returns:
        The shares protected and ever vaccinated, as [which of the two, date, cohort].
    """
    shares = np.empty((2, dates.size, born.size))
    # The share of the never vaccinated who get a late dose within 0, 1, 2... months.
    late_months = LATE_TO - LATE_FROM
    late_within = 1 - (1 - late_share) ** (np.arange(late_months + 1) / late_months)
    for cohort in range(born.size):
        protected = vaccinated = 0.0
        dose = row = count = late_done = 0
        while count < dates.size:
            has_dose = dose < routine_ages.size
            dose_date = born[cohort] + routine_ages[dose] + delay_months if has_dose else np.inf
            campaign_date = campaigns[row, DATE] if row < len(campaigns) else np.inf
            # Late doses are given in one step, for all the months before the next event.
            until = int(min(dose_date, campaign_date + 1, dates[count]))
            late_due = min(max(until - born[cohort] - LATE_FROM, 0), late_months)
            if late_due > late_done:
                share, late_done = late_within[late_due - late_done], late_due
                protected, vaccinated = reach_unvaccinated(protected, vaccinated, share, FIRST_DOSE_EFFICACY)
            if min(dose_date, campaign_date) >= dates[count]:
                shares[0, count, cohort], shares[1, count, cohort] = protected, vaccinated
                count += 1
            elif dose_date <= campaign_date:
                efficacy = SECOND_DOSE_EFFICACY if dose else efficacy_at(routine_ages[0], FIRST_DOSE_EFFICACY)
                coverage = routine_coverage[dose, cohort]
                protected, vaccinated = give_dose(protected, vaccinated, coverage, efficacy, False)
                dose += 1
            else:
                age = campaign_date - born[cohort]
                protected, vaccinated = hold_campaign(protected, vaccinated, age, campaigns, row)
                row += 1
    return shares
