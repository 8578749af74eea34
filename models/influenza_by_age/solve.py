"""Solve one scenario: free choice in the season that people expect, and the best plan in the actual one."""

from collections.abc import Mapping

import numpy as np

from ..core import Array, Diagnostics, Progress, Result, Table, Tables, silent
from .ages import BAND_LABELS, BAND_OF_GROUP, GROUP_LABELS, band_means, band_totals
from .cautions import american_caution, fit_caution, plan_caution, regrouping_caution
from .choice import REGRET_TOLERANCE, equilibrium, gains, other_equilibria
from .own_data import MODEL_AGES
from .parameters import SUBSIDIES, InfluenzaByAgeParameters
from .planning import GAP_TOLERANCE, best_found, elderly_first, equal_shares, first_order_gap
from .season import Season, outcomes_along
from .summary import InfluenzaByAgeResult, InfluenzaByAgeSummary

# Each objective's column in a table, and the number of people that it is counted among.
OUTCOME_COLUMNS = {
    "cost": ("cost", 1.0),
    "infections": ("infections_per_million", 1e6),
    "admissions": ("admissions_per_million", 1e6),
    "deaths": ("deaths_per_million", 1e6),
    "life-years": ("life_years_lost_per_million", 1e6),
}


def subsidies_by_group(params: InfluenzaByAgeParameters) -> Array:
    """Return what each of the 16 age groups is paid for a dose."""
    return np.array([getattr(params, name) for name in SUBSIDIES])[BAND_OF_GROUP]


def outcome_columns(outcomes: Mapping[str, Array], prefix: str = "") -> dict[str, Array]:
    """Return the result of `outcomes_along` as the columns of a table."""
    return {prefix + column: among * outcomes[name] for name, (column, among) in OUTCOME_COLUMNS.items()}


def solve(params: InfluenzaByAgeParameters, progress: Progress = silent) -> InfluenzaByAgeResult:
    """Return the Nash equilibrium, the best plan found, and their outcomes beside two rules of thumb."""
    actual, believed, subsidies = Season.actual(params), Season.believed(params), subsidies_by_group(params)
    objective, shares = params.objective, actual.shares
    nash = equilibrium(believed, subsidies)
    rivals = [nash.coverage, elderly_first(actual, actual.supply), equal_shares(actual, actual.supply)]
    best = best_found(actual, objective, rivals)
    doses = min(float(shares @ best.coverage), 1.0)
    # The rules of thumb use the whole of a limited supply, as in `supply_sweep`.
    rule_doses = actual.supply if actual.supply < 1 else doses
    plans = {
        "nash": nash.coverage,
        "optimum": best.coverage,
        "elderly_first": elderly_first(actual, rule_doses),
        "equal_shares": equal_shares(actual, rule_doses),
        "no_vaccine": np.zeros(len(shares)),
    }
    coverages = np.array(list(plans.values()))
    as_planned, at_higher_r0 = (
        outcomes_along(len(plans) * [season], coverages)
        for season in (actual, actual.changed(r0=params.higher_r0))
    )
    planned, higher = (
        {name: {key: float(values[row]) for key, values in totals.items()} for row, name in enumerate(plans)}
        for totals in (as_planned, at_higher_r0)
    )
    doses_by_band = band_totals(shares * best.coverage)
    summary = InfluenzaByAgeSummary(
        nash_coverage=min(float(shares @ nash.coverage), 1.0),
        optimum_coverage=doses,
        nash_demand=min(float(shares @ nash.demand), 1.0),
        **{f"{name}_cost": planned[name]["cost"] for name in ("nash", "optimum")},
        **{f"{name}_deaths_per_million": 1e6 * planned[name]["deaths"] for name in ("nash", "optimum")},
        **{f"{name}_attack_rate": planned[name]["infections"] for name in ("nash", "optimum", "no_vaccine")},
        **{f"{name}_deaths_at_higher_r0": 1e6 * higher[name]["deaths"] for name in ("nash", "optimum")},
        **{
            f"advantage_over_{name}": round(1 - planned["optimum"][objective] / planned[name][objective], 9)
            + 0.0
            for name in ("elderly_first", "equal_shares")
        },
        price_of_anarchy=planned["nash"]["cost"] / planned["optimum"]["cost"]
        if objective == "cost"
        else None,
        optimum_share_5_19=doses_by_band[1] / doses if doses else None,
        optimum_share_65_plus=doses_by_band[-1] / doses if doses else None,
        optimum_effective_r=actual.effective_r(best.coverage),
        higher_r0=params.higher_r0,
        vaccine_cost=actual.dose_cost,
    )
    outcomes: Table = {
        "plan": np.array(list(plans)),
        "coverage": coverages @ shares,
        **outcome_columns(as_planned),
        **outcome_columns(at_higher_r0, "higher_r0_"),
    }
    gap = first_order_gap(actual, best)
    warnings = (
        plan_caution(actual, best.coverage),
        american_caution(params),
        fit_caution(params),
        regrouping_caution(params),
    )
    diagnostics = Diagnostics(
        converged=nash.regret < REGRET_TOLERANCE and gap < GAP_TOLERANCE,
        regret=nash.regret,
        equilibria=1 + len(other_equilibria(believed, subsidies, nash)),
        warnings=tuple(filter(None, warnings)),
        details={"optimum_first_order_gap": gap},
    )
    tables = {**_by_age(actual, believed, nash.demand, plans), "plans": outcomes}
    return Result(params, summary, tables, diagnostics)


def _by_age(actual: Season, believed: Season, demand: Array, plans: Mapping[str, Array]) -> Tables:
    """Return the plans and their attack rates by five-year group and by band."""
    people = actual.mixing.people
    means = {
        "nash_demand": demand,
        **{f"{name}_coverage": plans[name] for name in ("nash", "optimum", "elderly_first")},
        **{
            f"{name}_attack_rate": actual.attack_rates(plans[name])
            for name in ("nash", "optimum", "no_vaccine")
        },
    }
    ages = {
        "ages": np.array(GROUP_LABELS),
        "youngest_age": np.array(MODEL_AGES),
        "people": people,
        **means,
        "cost_per_infection": actual.harms["cost"] / actual.susceptible,
        "deaths_per_infection": actual.harms["deaths"] / actual.susceptible,
        "life_expectancy": actual.mixing.years_left,
        "break_even_subsidy": -believed.dose_cost * gains(believed, np.zeros(len(people)), plans["optimum"]),
    }
    bands = {
        "ages": np.array(BAND_LABELS),
        "people": band_totals(people),
        **{name: np.minimum(band_means(values, people), 1) for name, values in means.items()},
    }
    return {"bands": bands, "ages": ages}
