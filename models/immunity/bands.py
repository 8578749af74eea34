"""Age groups (bands), ranked by the years of protection that each catch-up dose adds."""

import numpy as np

from ..core import Progress, Tables
from .cohorts import Cohorts
from .paths import coverage_paths
from .plan import Plan, per_child, plan_effect
from .summary import ImmunityResult

# Ages in months, with the upper one excluded.
BANDS = {
    "9 to 11 months": (9, 12),
    "1 to 4 years": (12, 60),
    "5 to 9 years": (60, 120),
    "10 to 14 years": (120, 180),
}
USUAL_COVERAGE = 0.95


def band_tables(result: ImmunityResult, progress: Progress) -> Tables:
    """Return `bands`: a row for a catch-up in each age `band`, with the most years per dose first.

    Each catch-up is on the plan's date, in addition to its routine target, and assumes the outlook's median
    coverage. There is no table if the figures are too old for a plan.

    Columns:
        from_month, to_month: The band's ages, with the upper one excluded.
        coverage: The plan's catch-up coverage, or `USUAL_COVERAGE` if it has no catch-up.
        doses, cost: The catch-up's doses, and their cost.
        protected, protected_hopeful: The children whom it protects, five years after the count.
        doses_per_child, doses_per_child_hopeful: For each of those children; NaN if there are none.
        years_gained, years_gained_hopeful: Years that children spend protected, from the catch-up until then.
        years_per_dose, years_per_dose_hopeful: The same for each dose; 0 if there are no doses.
    """
    params = result.params
    if params.figures_too_old:
        return {}
    cohorts, path = Cohorts.of(params), coverage_paths(params.first_series).median
    routine, coverage = Plan.of(params).with_catch_up(coverage=0), params.catch_up_coverage or USUAL_COVERAGE
    baseline = routine.follow(cohorts, path)
    plans = [routine.with_catch_up(from_month=a, to_month=b, coverage=coverage) for a, b in BANDS.values()]
    effects = [plan_effect(plan, cohorts, path, baseline)._replace(routine_doses=0) for plan in plans]
    doses = np.array([effect.catch_up_doses for effect in effects])
    table = {
        "band": np.array(list(BANDS)),
        "from_month": np.array([plan.catch_up.from_month for plan in plans]),
        "to_month": np.array([plan.catch_up.to_month for plan in plans]),
        "coverage": np.full(len(BANDS), coverage),
        "doses": doses,
        "cost": np.array([effect.cost(params) for effect in effects]),
    }
    for name in ("protected", "protected_hopeful", "years_gained", "years_gained_hopeful"):
        table[name] = np.array([getattr(effect, name) for effect in effects])
    for bound in ("", "_hopeful"):
        ratios = map(per_child, doses, table[f"protected{bound}"])
        table[f"doses_per_child{bound}"] = np.array(list(ratios), dtype=float)
        table[f"years_per_dose{bound}"] = table[f"years_gained{bound}"] / np.where(doses > 0, doses, np.inf)
    order = np.argsort(-table["years_per_dose"], kind="stable")
    return {"bands": {name: column[order] for name, column in table.items()}}
