"""How an outbreak unfolds day by day under a campaign, and an individual's strategy and regret."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core import Array
from .dynamics import State, integrate, periods_to_fade
from .final_size import remaining_risk
from .game import Outcome, campaign_constants
from .parameters import LOWEST_INFECTED, TimingParameters

# Near the herd-immunity threshold a small outbreak can last almost for ever.
LONGEST_PERIODS = 500.0
_OUTBREAK_POINTS = np.linspace(0, 1, 101) ** 1.5
_CAMPAIGN_POINTS = np.linspace(0, 1, 25)


@dataclass(frozen=True)
class Trajectory:
    """An outbreak over time.

    Attributes:
        day: The days since today.
        susceptible: The share of people who can be infected, including those whose dose failed.
        infected: The share of people who are infectious.
        vaccinated: The share of people who have had a dose.
        strategy: The chance that someone who is not yet infected has had a dose: φ_V in the slides.
        escaped: The chance that someone without protection is not yet infected: 1 - φ_I in the slides.
        risk: The chance that someone without protection is infected later.
    """

    day: Array
    susceptible: Array
    infected: Array
    vaccinated: Array
    strategy: Array
    escaped: Array
    risk: Array


def time_grid(params: TimingParameters, outcomes: Sequence[Outcome]) -> Array:
    """Return days that resolve each outbreak and include each campaign's last moment.

    With unlimited capacity day 0 comes twice: before the doses, and after.
    """
    level = min(LOWEST_INFECTED, params.infected / 10)
    days = []
    for outcome in outcomes:
        tail = periods_to_fade(params.r0, state_after(params, outcome.vaccinated), level, LONGEST_PERIODS)
        length = outcome.days + max(tail, 1.0) * params.infectious_days
        days += [length * _OUTBREAK_POINTS, outcome.days * _CAMPAIGN_POINTS]
    merged = np.unique(np.concatenate(days))
    return merged if params.capacity_per_week else np.append(0.0, merged)


def simulate_trajectory(params: TimingParameters, outcome: Outcome, day: Array) -> Trajectory:
    """Return the outbreak under `outcome`'s campaign, on the days that `time_grid` gives."""
    if params.capacity_per_week is None:
        during, given = 1, np.zeros(1)
    else:
        during = int(np.searchsorted(day, outcome.days))
        given = day[:during] * params.capacity_per_week / 7
    last = state_after(params, outcome.vaccinated)
    after = integrate(params.r0, 1.0, 0.0, last, (day[during:] - outcome.days) / params.infectious_days)
    susceptible, infected, infections = np.hstack([_campaign_states(params, given), after])
    susceptible = np.maximum(susceptible, 0.0)
    force = params.r0 * (infections + params.infected - infected)
    escaped = np.exp(-force)
    risk = np.clip(1 - (1 - remaining_risk(params.r0, last[0], last[1])) * escaped[during] / escaped, 0, 1)
    strategy = np.zeros(day.size)
    if outcome.vaccinated > 0:
        # S = S(0) (1 - φ_I) (1 - e φ_V)
        strategy = np.clip((1 - susceptible / params.susceptible / escaped) / params.efficacy, 0, 1)
        strategy[during:] = strategy[during]
    vaccinated = np.append(given, np.full(day.size - during, outcome.vaccinated))
    return Trajectory(day, susceptible, infected, vaccinated, strategy, escaped, risk)


def regret(params: TimingParameters, path: Trajectory) -> float | None:
    """Return the most that one person gains by another strategy, divided by the cost of a dose.

    It is None if a dose is free. While a dose saves anything, that saving only falls with time. So the best
    strategy takes every chance of a dose until the saving is 0. Capacity limits that chance for everyone.
    """
    if params.cost_ratio < 1e-9:
        return None
    if params.susceptible == 0:
        return 0.0
    saving = path.escaped * (params.efficacy * path.risk - params.private_cost_ratio)
    saving = (saving[:-1] + saving[1:]) / 2
    played, waiting = np.diff(path.strategy), 1 - path.strategy[:-1]
    chance = np.ones(played.size)
    if params.capacity_per_week is not None:
        queue = np.maximum(params.susceptible * path.escaped[:-1] * waiting, 1e-300)
        idle = -np.expm1(-np.diff(path.day) * params.capacity_per_week / 7 / queue)
        chance = np.where(played > 0, played / np.maximum(waiting, 1e-300), idle)
    best = -np.diff(np.cumprod(np.append(1.0, 1 - chance * (saving > 0))))
    return max(float((best - played) @ saving), 0.0) / params.cost_ratio


def state_after(params: TimingParameters, doses: float) -> State:
    """Return the state at the moment when a campaign at full capacity has dosed the share `doses`."""
    susceptible, infected, infections = _campaign_states(params, np.array([doses])).ravel().tolist()
    return max(susceptible, 0.0), infected, infections


def _campaign_states(params: TimingParameters, doses: Array) -> Array:
    start = (params.susceptible, params.infected, 0.0)
    return integrate(params.r0, campaign_constants(params).pace, 1.0, start, params.efficacy * doses)
