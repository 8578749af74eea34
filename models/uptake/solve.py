"""Solve one scenario: fit the epidemic, then find the risk on the days when people stopped."""

from dataclasses import replace

from ..core import Diagnostics, Progress, Result, silent
from . import tables
from .cautions import cautions
from .days import date_of
from .demand import Demand, estimate_demand
from .inference import RemainingRisk, perceived_ratio, remaining_risk
from .overlap import epidemic_period, missed_each_other
from .parameters import UptakeParameters, UptakeResult, UptakeSummary


def solve(params: UptakeParameters, progress: Progress = silent) -> UptakeResult:
    """Fit the epidemic, and infer the perceived cost ratio from the risk left when people stopped."""
    everyone, risk = params.curves().everyone, remaining_risk(params)
    demand = estimate_demand(everyone, params.end_share)
    risk = replace(risk, explains_uptake=not missed_each_other(params, risk, demand))
    summary = _summary(params, risk, demand)
    diagnostics = Diagnostics(
        converged=risk.fit.converged,
        warnings=tuple(cautions(params, summary, risk, demand)),
        details={"start_date": date_of(risk.day[0])},
    )
    result_tables = {
        "trajectory": tables.trajectory(risk, everyone, demand),
        "epidemic": tables.epidemic_weeks(params, risk),
        "perceived": tables.perceived_ratio_distribution(params.efficacy, risk, everyone, demand),
        "groups": tables.stopping_by_group(params, risk),
    }
    return Result(params, summary, result_tables, diagnostics)


def _summary(params: UptakeParameters, risk: RemainingRisk, demand: Demand) -> UptakeSummary:
    def risks(day: float | None) -> list[float | None]:
        return list(risk.at(day)) if day is not None and risk.explains_uptake else [None] * 3

    def ratio(day: float | None) -> float | None:
        return None if (ahead := risks(day)[0]) is None else perceived_ratio(params.efficacy, ahead)

    first, last, halved, epidemic = risks(demand.peak), risks(demand.end), demand.halved, risk.fit.epidemic
    start, end = epidemic_period(params, risk)
    return UptakeSummary(
        risk_at_peak_uptake=first[0],
        risk_at_peak_uptake_low=first[1],
        risk_at_peak_uptake_high=first[2],
        risk_at_end=last[0],
        risk_at_end_low=last[1],
        risk_at_end_high=last[2],
        first_perceived_ratio=ratio(demand.peak),
        median_perceived_ratio=ratio(halved),
        last_perceived_ratio=ratio(demand.end),
        peak_uptake_date=date_of(demand.peak),
        half_demand_date=None if halved is None else date_of(halved),
        end_date=date_of(demand.end),
        final_coverage=params.curves().everyone.coverage[-1],
        epidemic_start_date=start,
        epidemic_end_date=end,
        r0=epidemic.r0,
        initial_infected=epidemic.initial_infected,
        fitted_total_infected=epidemic.total,
        overall_risk=epidemic.risk[0],
        r_squared=risk.fit.r_squared,
    )
