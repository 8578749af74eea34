"""The tables of every result. Shares are fractions, and NaN marks a number that does not exist."""

import numpy as np
from numpy.typing import NDArray

from ..core import Array, Table
from ..outlook import YEARS_AHEAD
from .cohorts import Cohorts
from .filling import filled_doses
from .parameters import ImmunityParameters
from .paths import Paths
from .plan import Plan, PlanEffect
from .protection import AGES_1_TO_4, AGES_1_TO_14, UNBORN, YEARS_BACK, Protection
from .series import DoseSeries

REPORTED, INTERPOLATED, NOT_GIVEN = "reported", "interpolated", "not-given"
CARRIED_BACK, CARRIED_FORWARD = "carried-back", "carried-forward"


def _by_year_of_age(cohorts: Array, years_on: int = 0) -> Array:
    start = UNBORN - 12 * years_on
    return np.asarray(cohorts[start : start + 12 * YEARS_BACK].reshape(YEARS_BACK, 12).sum(axis=1))


def by_age_table(count_year: int, cautious: Protection, hopeful: Protection, effect: PlanEffect) -> Table:
    """Return `by_age`: a row for each year of `age` from 0 to 14, on the day of the count.

    Columns:
        birth_year, children: When they were born, and how many they are.
        unprotected: The children who are not protected. Of these, `never_vaccinated` had no dose.
        protected_share, vaccinated_share: The shares protected by a dose, and ever given one.
        unprotected_hopeful, protected_share_hopeful: With the best case of past campaigns.
        protected_share_ahead, protected_share_ahead_with_plan: For children of that age five years later.
    """
    children, later = _by_year_of_age(cautious.children), _by_year_of_age(cautious.children, YEARS_AHEAD)
    unprotected, at_best = _by_year_of_age(cautious.unprotected[0]), _by_year_of_age(hopeful.unprotected[0])
    never_vaccinated = _by_year_of_age(cautious.never_vaccinated[0])
    ahead, planned = (_by_year_of_age(p.unprotected[-1], YEARS_AHEAD) for p in (cautious, effect.cautious))
    age = np.arange(YEARS_BACK)
    return {
        "age": age,
        "birth_year": count_year - 1 - age,
        "children": children,
        "unprotected": unprotected,
        "never_vaccinated": never_vaccinated,
        "protected_share": 1 - unprotected / children,
        "vaccinated_share": 1 - never_vaccinated / children,
        "unprotected_hopeful": at_best,
        "protected_share_hopeful": 1 - at_best / children,
        "protected_share_ahead": 1 - ahead / later,
        "protected_share_ahead_with_plan": 1 - planned / later,
    }


def _status(series: DoseSeries | None, years: NDArray[np.int64], before: str) -> NDArray[np.str_]:
    if series is None:
        return np.full(years.size, NOT_GIVEN)
    known, _ = series.known()
    filled = np.where(years < known[0], before, np.where(years > known[-1], CARRIED_FORWARD, INTERPOLATED))
    return np.where((years[:, None] == known).any(axis=1), REPORTED, filled)


def history_table(params: ImmunityParameters) -> Table:
    """Return `history`: a row for each `year` up to the last figure, from the first that is given or needed.

    Columns:
        first_dose, second_dose: Coverage, as reported or filled in.
        first_dose_status, second_dose_status: "reported", "interpolated", "carried-back", "carried-forward",
            or "not-given" for a second dose that is taken as 0. One that is carried forward keeps its ratio.
        first_dose_counts, second_dose_counts: Whether any child now under 15 was due that dose in that year.
    """
    first, second, end = params.first_series, params.second_series, params.count_year
    first_needed, second_needed = (end - YEARS_BACK + age // 12 for age in params.routine_ages)
    years = np.arange(min(first_needed, *(int(s.known()[0][0]) for s in (first, second) if s)), end)
    coverage = filled_doses(first, second, years)
    return {
        "year": years,
        "first_dose": coverage[0],
        "first_dose_status": _status(first, years, CARRIED_BACK),
        "first_dose_counts": years >= first_needed,
        "second_dose": coverage[1],
        "second_dose_status": _status(second, years, NOT_GIVEN),
        "second_dose_counts": years >= second_needed,
    }


def coverage_ahead_table(cohorts: Cohorts, paths: Paths, plan: Plan) -> Table:
    """Return `coverage_ahead`: a row for each of the five `year`s after the last figure.

    Columns:
        first_dose, second_dose: Coverage with no plan: the outlook's median, or else the last figure.
        first_dose_with_plan, second_dose_with_plan: The same under the plan.
    """
    planned = plan.raised_coverage(paths.median)
    return {
        "year": cohorts.count_year + np.arange(YEARS_AHEAD),
        "first_dose": paths.median,
        "second_dose": cohorts.second_dose_path(paths.median),
        "first_dose_with_plan": planned,
        "second_dose_with_plan": cohorts.second_dose_path(planned),
    }


def gap_table(cohorts: Cohorts, paths: Paths, plan: Plan, baseline: Protection, effect: PlanEffect) -> Table:
    """Return `gap`: a row for 1 January of the count's `year`, and of each of the five after it.

    Columns:
        gap: The immunity gap with no plan, at the outlook's median coverage.
        gap_low_coverage, gap_high_coverage: On the low path, where it is larger, and on the high one. They
            are NaN if there is no outlook.
        unprotected_1_to_4, unprotected_1_to_14: Children, on the median path.
        The same names ending in `_with_plan`: Those values with the plan.
        gap_with_plan_hopeful: With the best case of the catch-up.
    """
    years_on = range(YEARS_AHEAD + 1)
    table = {
        "year": cohorts.count_year + np.array(years_on),
        "gap": baseline.gaps(),
        "gap_with_plan": effect.cautious.gaps(),
        "gap_with_plan_hopeful": effect.hopeful.gaps(),
    }
    for name, path in (("gap_low_coverage", paths.low), ("gap_high_coverage", paths.high)):
        missing = np.full(len(years_on), np.nan)
        table[name] = missing if path is None else cohorts.follow(path).gaps()
        if path is None or effect.cautious is baseline:
            table[f"{name}_with_plan"] = table[name].copy()
        else:
            table[f"{name}_with_plan"] = plan.follow(cohorts, path).gaps()
    for name, ages in (("unprotected_1_to_4", AGES_1_TO_4), ("unprotected_1_to_14", AGES_1_TO_14)):
        table[name] = np.array([baseline.count(ages, years) for years in years_on])
        table[f"{name}_with_plan"] = np.array([effect.cautious.count(ages, years) for years in years_on])
    return table
