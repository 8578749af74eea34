"""Count a place's unprotected children now and for five more years, with and without the plan."""

from itertools import chain
from math import isnan

import numpy as np

from ..core import Diagnostics, Progress, silent, table_row
from .cautions import cautions
from .cohorts import Cohorts
from .parameters import ImmunityParameters
from .paths import coverage_paths
from .plan import Plan, PlanEffect, per_child, plan_effect
from .protection import AGES_1_TO_4, AGES_1_TO_14, UNDER_1, aged
from .summary import ImmunityResult, ImmunitySummary
from .tables import by_age_table, coverage_ahead_table, gap_table, history_table
from .worth import INFECTED_SHARES, OUTCOMES, Severity, case_severity, worth_table


def _worth(params: ImmunityParameters, effect: PlanEffect, severity: Severity) -> dict[str, float | None]:
    """Return the summary's fields on what the plan is worth at the scenario's `infected_share`."""
    share = np.array([params.infected_share], dtype=float)
    row = table_row(worth_table(share, effect, effect.cost(params), severity))
    return severity._asdict() | {
        name: None if isnan(row[name]) else row[name] for name in chain(*OUTCOMES.items())
    }


def solve(params: ImmunityParameters, progress: Progress = silent) -> ImmunityResult:
    """Return the summary, and the tables `by_age`, `history`, `coverage_ahead`, `gap` and `worth`."""
    cohorts, paths, plan = Cohorts.of(params), coverage_paths(params.first_series), Plan.of(params)
    baseline, hopeful = cohorts.follow(paths.median), cohorts.on_count_day(hopeful_past=True)
    effect = plan_effect(plan, cohorts, paths.median, baseline)
    gap, history = gap_table(cohorts, paths, plan, baseline, effect), history_table(params)
    cost, severity = effect.cost(params), case_severity(params, effect.cautious.years_beyond(baseline))
    # Higher coverage can raise the count, if a weak early dose replaces a late one. So compare all four.
    higher = cohorts.shifted(params.coverage_error).on_count_day(hopeful_past=True)
    lower = cohorts.shifted(-params.coverage_error).on_count_day()
    counts = [protection.count(AGES_1_TO_14) for protection in (higher, hopeful, baseline, lower)]
    under_plan = gap["year"] > params.first_plan_year
    summary = ImmunitySummary(
        place=params.place_name,
        count_year=cohorts.count_year,
        unprotected_1_to_14=baseline.count(AGES_1_TO_14),
        unprotected_1_to_14_low=min(counts),
        unprotected_1_to_14_high=max(counts),
        unprotected_1_to_4=baseline.count(AGES_1_TO_4),
        unprotected_share_1_to_14=baseline.count(AGES_1_TO_14) / baseline.total(AGES_1_TO_14),
        unprotected_share_1_to_4=baseline.count(AGES_1_TO_4) / baseline.total(AGES_1_TO_4),
        gap_in_cohorts=baseline.gap(),
        unprotected_1_to_14_hopeful=hopeful.count(AGES_1_TO_14),
        unprotected_1_to_4_hopeful=hopeful.count(AGES_1_TO_4),
        gap_in_cohorts_hopeful=hopeful.gap(),
        never_vaccinated_1_to_14=baseline.never_vaccinated[0, aged(AGES_1_TO_14)].sum(),
        children_under_1=baseline.total(UNDER_1),
        first_dose_coverage=history["first_dose"][-1],
        second_dose_coverage=history["second_dose"][-1] if params.second_series else None,
        gap_ahead=gap["gap"][-1],
        gap_ahead_low_coverage=None if paths.low is None else gap["gap_low_coverage"][-1],
        gap_ahead_high_coverage=None if paths.high is None else gap["gap_high_coverage"][-1],
        gap_ahead_with_plan=gap["gap_with_plan"][-1],
        mean_gap=gap["gap"][under_plan].mean(),
        mean_gap_with_plan=gap["gap_with_plan"][under_plan].mean(),
        plan_protected=effect.protected,
        plan_protected_hopeful=effect.protected_hopeful,
        plan_years_gained=effect.years_gained,
        plan_years_gained_hopeful=effect.years_gained_hopeful,
        plan_doses=effect.doses,
        plan_routine_doses=effect.routine_doses,
        plan_catch_up_doses=effect.catch_up_doses,
        plan_doses_per_child=per_child(effect.doses, effect.protected),
        plan_doses_per_child_hopeful=per_child(effect.doses, effect.protected_hopeful),
        plan_records_checked=effect.records_checked,
        plan_cost=cost,
        plan_cost_per_child=per_child(cost, effect.protected),
        **_worth(params, effect, severity),
    )
    tables = {
        "by_age": by_age_table(cohorts.count_year, baseline, hopeful, effect),
        "history": history,
        "coverage_ahead": coverage_ahead_table(cohorts, paths, plan),
        "gap": gap,
        "worth": worth_table(INFECTED_SHARES, effect, cost, severity),
    }
    warnings = tuple(cautions(params, history, paths))
    return ImmunityResult(params, summary, tables, Diagnostics(warnings=warnings))
