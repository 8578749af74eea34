"""The borders between the starting points at which people vaccinate, society should, or neither."""

from math import inf, log1p, sqrt

import numpy as np

from ..core import Array, Table, kernel
from .campaigns import MOST_AVERTED, CampaignConstants, benefit_trend, optimal_campaign
from .dynamics import new_series
from .final_size import infections_averted, remaining_risk
from .game import campaign_constants
from .parameters import LOWEST_INFECTED, TimingParameters

COLUMNS = ("nash_above", "optimum_above", "optimum_below", "extra_above")
# A frontier under this share of infected is reported as 0.
NEGLIGIBLE = 1e-6
# How far a drawn frontier may stray from the true one, as a share of the map's side.
SMOOTHNESS = 4e-4


def frontiers(params: TimingParameters) -> Table:
    """Return, for each susceptible share, the infected shares that bound the regions, all in [0, 1 - S].

    People vaccinate above `nash_above`; society does between `optimum_above` and `optimum_below`, and the
    part of that over `extra_above` is the extra region, in which only a large campaign is worth its cost.
    Points are added wherever a curve bends.
    """
    constants = campaign_constants(params)
    private_price = campaign_constants(params, params.private_cost_ratio).price
    # The frontiers start at the herd-immunity threshold, and stay very close to it if the price is near 2.
    near_threshold = (1 + np.append(0.0, np.geomspace(0.005, 0.5, 8))) / params.r0
    shares = np.union1d(np.linspace(0, 1, 33), near_threshold[near_threshold < 1])
    bounds = _bounds(constants, private_price, shares)
    rough = np.arange(shares.size - 1)
    while rough.size:
        middles = (shares[rough] + shares[rough + 1]) / 2
        added = _bounds(constants, private_price, middles)
        left, centre, right = _height(bounds[:, rough]), _height(added), _height(bounds[:, rough + 1])
        width = shares[rough + 1] - shares[rough]
        error = np.abs(centre - (left + right) / 2) * width / np.hypot(width, right - left)
        bent = (rough + np.arange(rough.size))[error.max(axis=0) > SMOOTHNESS]
        shares, bounds = np.insert(shares, rough + 1, middles), np.insert(bounds, rough + 1, added, axis=1)
        rough = np.union1d(bent, bent + 1)
    return {"susceptible": shares, **dict(zip(COLUMNS, bounds, strict=True))}


def critical_cost_ratio(params: TimingParameters) -> float | None:
    """Return the cost ratio above which the extra region exists, or None if R0 <= 1, when it never does.

    The region appears once dZ/dS equals the price at some state where a campaign would raise dZ/dS. The least
    such dZ/dS is on the edge S + I = 1, where a campaign leaves it level.
    """
    if params.r0 <= 1:
        return None
    return params.efficacy * _critical_price(params.r0, campaign_constants(params).pace)


def _height(infected: Array) -> Array:
    return np.log(infected + LOWEST_INFECTED / 10) / -np.log(LOWEST_INFECTED)


@kernel
def _critical_price(r0: float, pace: float) -> float:
    low, high, risk = 1e-100, 1 - 1 / r0, 0.0
    for _ in range(50):
        infected = sqrt(low * high)
        risk = remaining_risk(r0, 1 - infected, infected)
        if benefit_trend(r0, pace, 1 - infected, infected, risk) > 0:
            low = infected
        else:
            high = infected
    return infections_averted(r0, 1 - high, risk)


@kernel
def _infected_at_risk(r0: float, susceptible: float, risk: float) -> float:
    """Return the infected share at which the remaining risk is `risk`, or 0 if any outbreak brings more."""
    return inf if risk >= 1 else max(-log1p(-risk) / r0 - risk * susceptible, 0.0)


@kernel
def _global_frontier(constants: CampaignConstants, susceptible: float, local: float, series: Array) -> float:
    """Return the highest infected share at which a campaign pays, if its first dose pays up to `local`."""
    low, high = max(local * (1 + 1e-6), NEGLIGIBLE), 1 - susceptible
    if low >= high or optimal_campaign(constants, susceptible, low, series)[0] == 0:
        return local
    if optimal_campaign(constants, susceptible, high, series)[0] > 0:
        return high
    while high > low * (1 + 1e-4):
        middle = sqrt(low * high)
        if optimal_campaign(constants, susceptible, middle, series)[0] > 0:
            low = middle
        else:
            high = middle
    return low


@kernel
def _bounds(constants: CampaignConstants, private_price: float, shares: Array) -> Array:
    r0, price = constants.r0, constants.price
    bounds, series = np.zeros((4, shares.size)), new_series()
    for n in range(shares.size):
        susceptible = shares[n]
        a, edge = r0 * susceptible, 1 - susceptible
        # The remaining risk at which dZ/dS equals the price.
        break_even = price * (1 - a) / (1 - price * a)
        bounds[0, n] = min(_infected_at_risk(r0, susceptible, max(private_price, 0.0)), edge)
        if price <= 1:
            bounds[1, n] = min(_infected_at_risk(r0, susceptible, break_even), edge) if a < 1 else 0.0
            bounds[2, n] = bounds[3, n] = edge
        elif a > 1 and price < MOST_AVERTED:
            bounds[3, n] = min(_infected_at_risk(r0, susceptible, break_even), edge)
            bounds[2, n] = _global_frontier(constants, susceptible, bounds[3, n], series)
    return bounds
