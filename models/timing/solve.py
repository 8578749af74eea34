"""Solve one scenario: the summary, and the outbreak under each policy."""

from math import isfinite

from ..core import Diagnostics, Progress, Result, silent
from .game import equilibrium, no_vaccination, optimum, price_of_anarchy
from .parameters import TimingParameters, TimingResult, TimingSummary
from .regions import critical_cost_ratio
from .trajectories import regret, simulate_trajectory, time_grid

REGRET_TOLERANCE = 1e-4


def solve(params: TimingParameters, progress: Progress = silent) -> TimingResult:
    """Return the Nash and optimal campaigns from today's state, and the outbreak under each or none."""
    nash, optimal, no_campaign = equilibrium(params), optimum(params), no_vaccination(params)
    anarchy = float(price_of_anarchy(nash.cost, optimal.cost))
    summary = TimingSummary(
        nash_vaccinated=nash.vaccinated,
        optimum_vaccinated=optimal.vaccinated,
        nash_cost=nash.cost,
        optimum_cost=optimal.cost,
        price_of_anarchy=anarchy if isfinite(anarchy) else None,
        nash_infections=nash.infections,
        optimum_infections=optimal.infections,
        no_vaccination_infections=no_campaign.infections,
        nash_campaign_days=nash.days,
        optimum_campaign_days=optimal.days,
        critical_cost_ratio=critical_cost_ratio(params),
    )
    day = time_grid(params, (nash, optimal, no_campaign))
    outcomes = {"nash": nash, "optimum": optimal, "no_vaccination": no_campaign}
    paths = {name: simulate_trajectory(params, outcome, day) for name, outcome in outcomes.items()}
    trajectory = {"day": day}
    for name, path in paths.items():
        of_campaign = () if name == "no_vaccination" else ("vaccinated", "strategy", "risk")
        for column in ("susceptible", "infected", *of_campaign):
            trajectory[f"{name}_{column}"] = getattr(path, column)
    gain = regret(params, paths["nash"])
    diagnostics = Diagnostics(converged=gain is None or gain < REGRET_TOLERANCE, regret=gain, equilibria=1)
    return Result(params, summary, {"trajectory": trajectory}, diagnostics)
