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

# The most that the search asks of a routine target or a catch-up, in per cent.
HIGHEST_PERCENT = 99
NOT_NEEDED, FOUND, OUT_OF_REACH = "not-needed", "found", "out-of-reach"
# Children who are five at the catch-up are never again in the gap.
_OLDEST_IN_GAP = 12 * AGES_1_TO_4[1]
# The ages in months at which a catch-up may begin or end, besides the scenario's own.
AGE_LIMITS = (9, *range(YOUNGEST_DOSE, _OLDEST_IN_GAP + 1, 6))


class _Search:
    """Finds the smallest catch-up beside any routine target.

    A catch-up acts on each cohort alone. So one for all ages is followed at each coverage, and that gives
    the gap under every narrower range of ages too.
    """

    def __init__(self, params: ImmunityParameters, cohorts: Cohorts, path: Array, first_date: int) -> None:
        self.cohorts, self.path, self.first_date, self.limit = cohorts, path, first_date, params.gap_limit
        own = params.catch_up_from_month, params.catch_up_to_month
        self.spans = list(combinations(sorted({*AGE_LIMITS, *own}), 2)) if params.search_ages else [own]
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

    def widest(self, plan: Plan) -> Plan:
        """Return the plan with the strongest catch-up that the search tries."""
        own = plan.catch_up.from_month, plan.catch_up.to_month
        start, end = (YOUNGEST_DOSE, _OLDEST_IN_GAP) if len(self.spans) > 1 else own
        return plan.with_catch_up(from_month=start, to_month=end, coverage=HIGHEST_PERCENT / 100)

    def _is_enough(self, routine: Plan, without: Protection, levels: Array) -> NDArray[np.bool_]:
        """Return whether a catch-up keeps the gap under the limit, as [coverage among `levels`, span]."""
        all_ages = routine.with_catch_up(from_month=YOUNGEST_DOSE, to_month=OLDEST_CHILD).catch_up
        left = self.cohorts.follow_at_levels(
            routine.raised(self.path), all_ages, routine.checks_records, levels, self.young
        )
        gains = (without.unprotected[:, self.young] - left) * self.weights[:, self.young]
        gaps = without.gaps()[:, None] - gains @ self.covers[:, self.young].T
        return np.asarray(gaps[:, self.first_date :].max(axis=1) <= self.limit)

    def smallest(self, routine: Plan) -> Plan | None:
        """Return `routine` with the catch-up of fewest doses that is enough, or None if none is."""
        without, levels = routine.follow(self.cohorts, self.path), np.arange(1, HIGHEST_PERCENT + 1) / 100
        if without.gaps()[self.first_date :].max() <= self.limit:
            return routine
        if not self._is_enough(routine, without, levels[-1:]).any():
            return None
        doses = np.outer(levels, self.covers @ routine.children_sought(self.cohorts, self.path))
        doses[~self._is_enough(routine, without, levels)] = np.inf
        level, span = np.unravel_index(doses.argmin(), doses.shape)
        start, end = self.spans[span]
        return routine.with_catch_up(from_month=start, to_month=end, coverage=float(levels[level]))


def _least(search: _Search, nothing: Plan) -> tuple[str, Plan]:
    """Return the status, and the plan that it speaks of."""
    cohorts, path = search.cohorts, search.path
    targets = [0, *(percent / 100 for percent in range(1, HIGHEST_PERCENT + 1) if percent / 100 > path.min())]
    best, fewest = None, np.inf
    for routine in (replace(nothing, target=target) for target in targets):
        if (doses := routine.routine_doses(cohorts, path)) >= fewest:
            break
        if (plan := search.smallest(routine)) and (
            doses := doses + plan.catch_up_doses(cohorts, path)
        ) < fewest:
            best, fewest = plan, doses
    if best is None:
        return OUT_OF_REACH, search.widest(replace(nothing, target=targets[-1]))
    return NOT_NEEDED if best == nothing else FOUND, best


def least_plan_tables(result: ImmunityResult, progress: Progress) -> Tables:
    """Return `least_plan`: one row, for the plan with the fewest doses that keeps the gap under `gap_limit`.

    The search keeps the scenario's dates and kind of catch-up. It tries whole percentages of the target and
    of the catch-up's coverage and, with `search_ages`, any ages between two of `AGE_LIMITS`. It takes the
    median path and the cautious bound. There is no table if the figures are too old to plan from.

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
    nothing = replace(Plan.of(params), target=0.0).with_catch_up(coverage=0.0)
    search = _Search(params, cohorts, path, nothing.catch_up.year + 1 - cohorts.count_year)
    status, plan = _least(search, nothing)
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
        "highest_gap_without": search.highest_gap(nothing),
        "protected": effect.protected,
        "years_gained": effect.years_gained,
        "doses": effect.doses,
        "cost": effect.cost(params),
    }
    return {"least_plan": {name: np.array([value]) for name, value in row.items()}}
