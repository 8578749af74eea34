"""A scare, the same years without it, and the same scare with a response."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from ..core import Array, Diagnostics, Progress, Result, Table, silent
from .cautions import cautions, infections_per_case
from .disease import Disease
from .families import FAMILIES
from .fields import DISEASE_FIELDS
from .parameters import ScareParameters, ScareResult, ScareSummary
from .reported import RECOVERED as RECOVERED
from .reported import shortfall
from .risk import CURVES, FLAT, PerceivedRisk, Response
from .simulate import SimulationContext, case_driver, simulate

# Less than a day, in years. A scare that ends suddenly is still at its peak this long before it ends.
_MOMENT = 1e-3


@dataclass(frozen=True)
class Trajectory:
    """Perceived risk and coverage by month, and infections per 100,000 by year."""

    time: Array
    risk: Array
    coverage: Array
    infections: Array

    def lowest(self, start: float) -> int:
        """Return the index of the month with the lowest coverage, from the year `start` to the last year."""
        return lowest_month(self.time, self.coverage, start)

    def month(self, year: float) -> int:
        """Return the index of the month in which the time `year` falls."""
        return _month(self.time, year)


def _month(time: Array, year: float) -> int:
    return max(int(np.searchsorted(time, year, "right")) - 1, 0)


def lowest_month(time: Array, coverage: Array, start: float) -> int:
    """Return the index of a run's lowest coverage, from the year `start` to the last year.

    A year's coverage is read at its start. A run goes on to its last year's end only to count that year's
    infections, so a fall in those months belongs to no year that is shown.
    """
    first, last = _month(time, start), _month(time, time[-1] - 1)
    return first + int(coverage[first : max(first, last) + 1].argmin())


def simulate_trajectory(params: ScareParameters, curve: int, response: Response | None = None) -> Trajectory:
    """Simulate one scenario under risk curve number `curve`, with a `response` if one is given."""
    family = FAMILIES[params.family]
    disease = Disease(**{name: getattr(params, name) for name in DISEASE_FIELDS})
    driver = _case_driver(params) if family.needs_cases else None
    context = SimulationContext(*params.years, params.initial_coverage, disease, driver, params.free_run)
    names = [*family.parameters, "scare_start", *CURVES[curve].durations]
    names += ["delay_years"] if params.family == "behaviour-incidence" else []
    # The flat curve has no durations, and so no scare, whatever the height.
    values = {name: np.array([getattr(params, name)], dtype=float) for name in names}
    if params.lasting_fear and params.last_figure_year > params.scare_start and curve != FLAT:
        values["held_from"] = np.array([_held_from(params, curve)])
    coverage, infections = simulate(context, family, values, 1, response)
    time, risk = context.times(1), PerceivedRisk.of(values, response)
    return Trajectory(time, risk.at(time)[:, 0], coverage[:, 0], infections[:, 0].copy())


def _case_driver(params: ScareParameters) -> Array | None:
    """Return `case_driver`, scaled over the years with data only, so that a longer run keeps the same fit."""
    years, coverage, cases = params.reported()
    if (driver := case_driver(cases)) is None:
        return None
    last = min(years[np.isfinite(coverage) | np.isfinite(cases)][-1], params.chosen_years[1])
    return driver / (driver[years <= last].mean() or 1.0)


def _held_from(params: ScareParameters, curve: int) -> float:
    """Return the time at which the scare is highest in the year up to the last figure."""
    stages = set(CURVES[curve].durations) - {"decline_years"}
    peak = params.scare_start + max(sum(getattr(params, name) for name in stages) - _MOMENT, _MOMENT)
    return float(np.clip(peak, params.last_figure_year - 1, params.last_figure_year))


def solve(params: ScareParameters, progress: Progress = silent) -> ScareResult:
    """Simulate the scare, the same years without it and the scare with a response, and compare them."""
    shorter = 0.0 if params.lasting_fear else params.response_shortens
    response = Response(params.response_start, params.response_lowers, shorter, params.lasting_fear)
    curve = int(params.curve)
    runs = {
        "": simulate_trajectory(params, curve),
        "no_scare_": simulate_trajectory(params, FLAT),
        "response_": simulate_trajectory(params, curve, response),
    }
    years, coverage, cases = params.reported()
    scare = runs[""]
    trajectory = {"year": scare.time}
    yearly = {"year": years, "reported_coverage": coverage, "reported_cases": cases}
    for prefix, run in runs.items():
        trajectory |= {f"{prefix}perceived_risk": run.risk, f"{prefix}coverage": run.coverage}
        yearly |= {
            f"{prefix}coverage": np.interp(years, run.time, run.coverage),
            f"{prefix}infections": run.infections,
        }
    summary = _summary(params, scare, runs["no_scare_"], runs["response_"], yearly)
    tables = {"trajectory": trajectory, "yearly": yearly}
    return Result(params, summary, tables, Diagnostics(warnings=cautions(params, summary, yearly)))


def _summary(
    params: ScareParameters, scare: Trajectory, no_scare: Trajectory, with_response: Trajectory, yearly: Table
) -> ScareSummary:
    start, fall, births = params.scare_start, params.reported_fall(), params.cohort_size
    errors = (yearly["coverage"] - yearly["reported_coverage"])[np.isfinite(yearly["reported_coverage"])]
    lowest, before = scare.lowest(start), scare.coverage[scare.month(start)]
    recovered = scare.time[lowest:][scare.coverage[lowest:] >= before - RECOVERED]
    fell = scare.coverage[lowest] < before - RECOVERED
    missed, still_missed = (
        shortfall(yearly[column][yearly["year"] > start], before)
        for column in ("coverage", "response_coverage")
    )
    return ScareSummary(
        lowest_coverage=scare.coverage[lowest],
        lowest_year=scare.time[lowest],
        coverage_before=before,
        years_to_recover=0.0 if not fell else recovered[0] - start if recovered.size else None,
        excess_cases=_total(scare.infections - no_scare.infections),
        cases_without_scare=_total(no_scare.infections),
        lowest_with_response=with_response.coverage[with_response.lowest(start)],
        cases_averted=_total(scare.infections - with_response.infections),
        typical_miss=float(np.sqrt(np.mean(errors**2))) if errors.size else None,
        missed_cohorts=missed,
        missed_children=missed * births if births else None,
        regained_cohorts=missed - still_missed,
        regained_children=(missed - still_missed) * births if births else None,
        infections_per_case=infections_per_case(params, yearly),
        reported_missed_cohorts=fall.missed_cohorts if fall else None,
        reported_missed_children=fall.missed_cohorts * births if fall and births else None,
        reported_coverage_before=fall.before if fall else None,
        reported_lowest_coverage=fall.lowest if fall else None,
        reported_lowest_year=fall.lowest_year if fall else None,
        reported_recovery_year=fall.recovery if fall else None,
    )


def _total(infections: Array) -> float | None:
    return total if isfinite(total := float(infections.sum())) else None


def all_curves(params: ScareParameters) -> Table:
    """Return perceived risk and coverage by month under each risk curve, at one height and duration."""
    runs = {curve: simulate_trajectory(params, curve) for curve in CURVES}
    table = {"year": runs[FLAT].time}
    for curve, run in runs.items():
        table |= {f"perceived_risk_{curve}": run.risk, f"coverage_{curve}": run.coverage}
    return table
