"""The plan with the fewest doses that keeps the gap under a limit."""

from dataclasses import replace
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ..core import Array, Progress, Tables
from .cohorts import Cohorts
from .parameters import ImmunityParameters
from .paths import coverage_paths
from .plan import Plan, plan_effect
from .protection import AGES_1_TO_4, Protection, gap_weights
from .series import OLDEST_CHILD, YOUNGEST_DOSE
from .summary import ImmunityResult

# The highest routine target or catch-up coverage that the search tries, in per cent.
HIGHEST_PERCENT = 99
NOT_NEEDED, FOUND, OUT_OF_REACH = "not-needed", "found", "out-of-reach"
# Children who are five or older at the catch-up no longer count in the gap.
_OLDEST_IN_GAP = 12 * AGES_1_TO_4[1]
# The ages in months at which a catch-up may begin or end, besides the scenario's own.
AGE_LIMITS = (9, *range(YOUNGEST_DOSE, _OLDEST_IN_GAP + 1, 6))


class _Search:
    """Finds the smallest catch-up that is enough, for any routine target.

    A catch-up affects each cohort separately. So we simulate one catch-up for all ages at each coverage, and
    derive the gap for every narrower age range from it. The limit applies from `first_date`, in years after
    the count.
    """

    def __init__(self, params: ImmunityParameters, cohorts: Cohorts, path: Array, first_date: int) -> None:
        self.cohorts, self.path, self.first_date, self.limit = cohorts, path, first_date, params.gap_limit
        plan_ages = params.catch_up_from_month, params.catch_up_to_month
        self.spans = (
            list(combinations(sorted({*AGE_LIMITS, *plan_ages}), 2)) if params.search_ages else [plan_ages]
        )
        plan = Plan.of(params)
        # For each span, which cohorts it covers.
        self.covers = np.array(
            [plan.with_catch_up(from_month=a, to_month=b).eligible(cohorts) for a, b in self.spans]
        )
        young = np.flatnonzero(plan.with_catch_up(from_month=0, to_month=_OLDEST_IN_GAP).eligible(cohorts))
        self.young = slice(young[0], young[-1] + 1)
        self.weights = gap_weights(cohorts.children)

    def highest_gap(self, plan: Plan) -> float:
        return float(plan.follow(self.cohorts, self.path).gaps()[self.first_date :].max())

    def strongest(self, plan: Plan) -> Plan:
        """Return the plan with the strongest catch-up that the search tries."""
        plan_ages = plan.catch_up.from_month, plan.catch_up.to_month
        start, end = (YOUNGEST_DOSE, _OLDEST_IN_GAP) if len(self.spans) > 1 else plan_ages
        return plan.with_catch_up(from_month=start, to_month=end, coverage=HIGHEST_PERCENT / 100)

    def _is_enough(self, routine: Plan, baseline: Protection, levels: Array) -> NDArray[np.bool_]:
        """Return whether a catch-up keeps the gap under the limit, as [coverage among `levels`, span]."""
        all_ages = routine.with_catch_up(from_month=YOUNGEST_DOSE, to_month=OLDEST_CHILD).catch_up
        unprotected = self.cohorts.follow_at_levels(
            routine.raised_coverage(self.path), all_ages, routine.checks_records, levels, self.young
        )
        gains = (baseline.unprotected[:, self.young] - unprotected) * self.weights[:, self.young]
        gaps = baseline.gaps()[:, None] - gains @ self.covers[:, self.young].T
        return np.asarray(gaps[:, self.first_date :].max(axis=1) <= self.limit)

    def smallest(self, routine: Plan) -> Plan | None:
        """Return `routine` with the catch-up of fewest doses that is enough, or None if none is."""
        baseline, levels = routine.follow(self.cohorts, self.path), np.arange(1, HIGHEST_PERCENT + 1) / 100
        if baseline.gaps()[self.first_date :].max() <= self.limit:
            return routine
        if not self._is_enough(routine, baseline, levels[-1:]).any():
            return None
        doses = np.outer(levels, self.covers @ routine.target_children(self.cohorts, self.path))
        doses[~self._is_enough(routine, baseline, levels)] = np.inf
        level, span = np.unravel_index(doses.argmin(), doses.shape)
        start, end = self.spans[span]
        return routine.with_catch_up(from_month=start, to_month=end, coverage=float(levels[level]))


def _smallest_plan(search: _Search, no_plan: Plan) -> tuple[str, Plan]:
    """Return the search's status, and the plan that goes with it."""
    cohorts, path = search.cohorts, search.path
    targets = [0, *(percent / 100 for percent in range(1, HIGHEST_PERCENT + 1) if percent / 100 > path.min())]
    best, fewest = None, np.inf
    for routine in (replace(no_plan, target=target) for target in targets):
        if (doses := routine.routine_doses(cohorts, path)) >= fewest:
            break
        plan = search.smallest(routine)
        if plan and (total := doses + plan.catch_up_doses(cohorts, path)) < fewest:
            best, fewest = plan, total
    if best is None:
        return OUT_OF_REACH, search.strongest(replace(no_plan, target=targets[-1]))
    return NOT_NEEDED if best == no_plan else FOUND, best


def least_plan_tables(result: ImmunityResult, progress: Progress) -> Tables:
    """Return `least_plan`: one row, for the plan with the fewest doses that keeps the gap under `gap_limit`.

    The search keeps the scenario's dates and kind of catch-up. It tries whole percentages of the target and
    of the catch-up's coverage and, with `search_ages`, any ages between two of `AGE_LIMITS`. It assumes the
    outlook's median and the catch-up's cautious case. There is no table if the figures are too old.

    Columns:
        status: "not-needed" if doing nothing is enough, "found", or "out-of-reach" if no plan is. The row
            then describes the strongest plan tried.
        from_year, to_year: The limit must hold on each 1 January of these years. The first follows the
            catch-up's date, whether or not the plan has a catch-up.
        routine_target, catch_up_coverage: The values for those parameters; 0 if that part is not needed.
        catch_up_from_month, catch_up_to_month: The same, for the catch-up's ages.
        highest_gap, highest_gap_without: The largest gap on those dates, with this plan and with none.
        protected, years_gained, doses, cost: As in the summary.
    """
    params = result.params
    if params.figures_too_old:
        return {}
    cohorts, path = Cohorts.of(params), coverage_paths(params.first_series).median
    no_plan = replace(Plan.of(params), target=0.0).with_catch_up(coverage=0.0)
    search = _Search(params, cohorts, path, no_plan.catch_up.year + 1 - cohorts.count_year)
    status, plan = _smallest_plan(search, no_plan)
    effect = plan_effect(plan, cohorts, path, cohorts.follow(path))
    row = {
        "status": status,
        "from_year": cohorts.count_year + search.first_date,
        "to_year": cohorts.count_year + path.size,
        "routine_target": float(plan.target),
        "catch_up_coverage": plan.catch_up.coverage,
        "catch_up_from_month": plan.catch_up.from_month,
        "catch_up_to_month": plan.catch_up.to_month,
        "highest_gap": search.highest_gap(plan),
        "highest_gap_without": search.highest_gap(no_plan),
        "protected": effect.protected,
        "years_gained": effect.years_gained,
        "doses": effect.doses,
        "cost": effect.cost(params),
    }
    return {"least_plan": {name: np.array([value]) for name, value in row.items()}}
