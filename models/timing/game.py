"""The equilibrium and the optimum from one starting point, in doses, days and costs."""

import inspect
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..core import Array
from .campaigns import CampaignConstants, at_cost_ratio, nash_campaign, optimal_campaign, social_cost
from .dynamics import new_series
from .final_size import final_size
from .parameters import TimingParameters

# From Python, calling a compiled function takes far longer than these lines do.
_at_cost_ratio, _social_cost = inspect.unwrap(at_cost_ratio), inspect.unwrap(social_cost)


@dataclass(frozen=True)
class Outcome:
    """The result of one campaign, which lasts `days`.

    Doses and infections are shares of the population, and `cost` is per person. One infection costs 1.
    """

    vaccinated: float
    infections: float
    cost: float
    days: float


def campaign_constants(params: TimingParameters, cost_ratio: float | None = None) -> CampaignConstants:
    """Return the kernels' constants for someone who faces `cost_ratio`, by default the true one."""
    ratio = params.cost_ratio if cost_ratio is None else cost_ratio
    capacity, efficacy = params.capacity_per_week, params.efficacy
    pace = 0.0 if capacity is None else 7 / (capacity * efficacy * params.infectious_days)
    return _at_cost_ratio(CampaignConstants(params.r0, 0.0, efficacy, pace), ratio)


def equilibrium(params: TimingParameters) -> Outcome:
    """Return the campaign that people choose at their private cost, with its costs at the true ratio.

    A subsidy or a fee only transfers money, so it changes people's choice but is not a cost to society.
    """
    constants = campaign_constants(params, params.private_cost_ratio)
    return _score(params, *nash_campaign(constants, params.susceptible, params.infected, new_series()))


def optimum(params: TimingParameters) -> Outcome:
    """Return the campaign with the least total cost."""
    constants = campaign_constants(params)
    return _score(params, *optimal_campaign(constants, params.susceptible, params.infected, new_series()))


def no_vaccination(params: TimingParameters) -> Outcome:
    """Return the outcome if nobody vaccinates."""
    return _score(params, 0.0, final_size(params.r0, params.susceptible, params.infected))


def price_of_anarchy(nash_cost: ArrayLike, optimum_cost: ArrayLike) -> Array:
    """Return the Nash cost over the optimal one: 1 where both are 0, and NaN where only the optimum's is."""
    nash, optimal = np.asarray(nash_cost), np.asarray(optimum_cost)
    ratio = np.where(nash > 1e-12, np.nan, 1.0)
    return np.divide(nash, optimal, out=ratio, where=optimal > np.maximum(1e-12 * nash, 1e-300))


def _score(params: TimingParameters, protected: float, infections: float) -> Outcome:
    doses = min(protected / params.efficacy, params.susceptible)
    days = 0.0 if params.capacity_per_week is None else 7 * doses / params.capacity_per_week
    return Outcome(doses, infections, _social_cost(campaign_constants(params), protected, infections), days)
