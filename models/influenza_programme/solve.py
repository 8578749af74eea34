"""Solve one scenario: compare its plan with today, over the range of the trials' results."""

from dataclasses import replace
from math import isnan

import numpy as np

from ..core import Diagnostics, Progress, Result, Table, silent, table_row
from ..influenza_by_age.ages import BAND_LABELS, band_means, band_totals
from .cautions import cautions
from .effects import COUNTS, Effects, range_table
from .equilibrium import TOLERANCE
from .parameters import ProgrammeParameters
from .plans import Plans
from .programme import Programme
from .summary import ProgrammeResult, ProgrammeSummary

# Half of the published estimates of R lie within this of their median (Biggerstaff and others 2014).
R_MARGIN = 0.09


def solve(params: ProgrammeParameters, progress: Progress = silent) -> ProgrammeResult:
    """Return what the plan changes, with the tables `outcomes`, `bands` and `other_seasons`.

    `outcomes` has one row, with the columns of `effects.range_table`.
    """
    programme, plan, strengths = Programme.of(params), Plans.of(params), params.strengths
    total, direct = programme.across_range(plan, strengths)
    today, outcomes = programme.today, range_table(total, direct)
    no_free_riding = replace(programme, risk_response=0.0).total_effects(plan, strengths)
    totals = {name: None if isnan(value) else value for name, value in table_row(outcomes).items()}
    possible = no_free_riding.total("deaths_averted")[0]
    summary = ProgrammeSummary(
        **{name: value for name, value in totals.items() if name in ProgrammeSummary.model_fields},
        lost_to_free_riding=1 - outcomes["deaths_averted"][0] / possible if possible > 0 else None,
        uptake_today=today.mixing.shares @ today.uptake,
        uptake_with_plan=today.mixing.shares @ total.uptake[0],
        deaths_today=programme.harm_today("deaths_averted"),
        r0=today.r0,
        susceptible=programme.susceptible,
    )
    tables = {
        "outcomes": outcomes,
        "bands": _bands(params, programme, total, no_free_riding),
        "other_seasons": _other_seasons(params),
    }
    diagnostics = Diagnostics(
        converged=total.residual < TOLERANCE,
        warnings=tuple(cautions(params, summary)),
        details={"residual": total.residual},
    )
    return Result(params, summary, tables, diagnostics)


def _bands(
    params: ProgrammeParameters, programme: Programme, total: Effects, no_free_riding: Effects
) -> Table:
    """Return uptake and outcomes by band.

    Args:
        total: The plan's total effects, followed by those at the two ends of the range.
        no_free_riding: Its effects if nobody stopped vaccinating.
    """
    people = programme.today.mixing.people
    uptakes = band_means(total.uptake, people)
    return {
        "ages": np.array(BAND_LABELS),
        "people": band_totals(people),
        "uptake_today": np.array(params.uptake),
        "uptake_with_plan": uptakes[0],
        "uptake_low": uptakes.min(axis=0),
        "uptake_high": uptakes.max(axis=0),
        **{name: band_totals(total.count(name)[0]) for name in COUNTS},
        **{
            f"{name}_without_free_riding": band_totals(no_free_riding.count(name)[0])
            for name in ("extra_doses", "deaths_averted", "life_years_saved")
        },
    }


def _other_seasons(params: ProgrammeParameters) -> Table:
    """Return the deaths averted if R is lower or higher than `r_seen`, where such a season is possible."""
    seasons = (params.model_copy(update={"r_seen": params.r_seen + by}) for by in (-R_MARGIN, R_MARGIN))
    possible = [season for season in seasons if not season.conflicts()]
    effects = (Programme.of(season).total_effects(Plans.of(season), season.strengths) for season in possible)
    return {
        "r_seen": np.array([season.r_seen for season in possible]).round(10),
        "deaths_averted": np.array([effect.total("deaths_averted")[0] for effect in effects]),
    }
