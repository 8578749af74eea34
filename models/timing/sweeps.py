"""Both solutions over many starting points, or many cost ratios."""

import numpy as np

from ..core import Array, Table, kernel
from .campaigns import CampaignConstants, at_cost_ratio, nash_and_optimal_campaigns, social_cost
from .dynamics import new_series
from .game import campaign_constants, price_of_anarchy
from .parameters import HIGHEST_COST_RATIO, LOWEST_INFECTED, TimingParameters

MAP_COLUMNS, MAP_ROWS = 81, 41


def map_axes(columns: int = MAP_COLUMNS, rows: int = MAP_ROWS) -> tuple[Array, Array]:
    """Return the susceptible and the infected shares of a map's grid."""
    return np.linspace(0, 1, columns), np.geomspace(LOWEST_INFECTED, 1, rows)


def cost_map(params: TimingParameters, columns: int = MAP_COLUMNS, rows: int = MAP_ROWS) -> Table:
    """Return both solutions from each point of the grid, row by row. `optimum_cost` is the value function.

    A point where S + I would exceed 1 moves left onto that edge.
    """
    susceptible, infected = (grid.ravel() for grid in np.meshgrid(*map_axes(columns, rows)))
    susceptible = np.minimum(susceptible, 1 - infected)
    solved = _solve_all(params, np.full(infected.size, params.cost_ratio), susceptible, infected)
    return {"susceptible": susceptible, "infected": infected, **solved}


def cost_sweep(params: TimingParameters) -> Table:
    """Return both solutions from today's state, at each cost ratio."""
    ratios = np.arange(round(200 * HIGHEST_COST_RATIO) + 1) / 200
    start = (np.full(ratios.size, share) for share in (params.susceptible, params.infected))
    return {"cost_ratio": ratios, **_solve_all(params, ratios, *start)}


def _solve_all(params: TimingParameters, ratios: Array, susceptible: Array, infected: Array) -> Table:
    base, private = campaign_constants(params), params.private_cost_at(ratios)
    nash_doses, nash_cost, doses, cost = _doses_and_costs(base, private, ratios, susceptible, infected)
    return {
        "nash_vaccinated": nash_doses,
        "optimum_vaccinated": doses,
        "nash_cost": nash_cost,
        "optimum_cost": cost,
        "price_of_anarchy": price_of_anarchy(nash_cost, cost),
    }


@kernel
def _doses_and_costs(
    base: CampaignConstants, private_ratios: Array, ratios: Array, susceptible: Array, infected: Array
) -> Array:
    solved, series = np.empty((4, ratios.size)), new_series()
    for n in range(ratios.size):
        constants = at_cost_ratio(base, ratios[n])
        private = at_cost_ratio(base, private_ratios[n])
        campaigns = nash_and_optimal_campaigns(constants, private, susceptible[n], infected[n], series)
        for k, (protected, infections) in enumerate(campaigns):
            solved[2 * k, n] = protected / base.efficacy
            solved[2 * k + 1, n] = social_cost(constants, protected, infections)
    return solved
