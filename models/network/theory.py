"""What percolation theory says of the outbreak without vaccination (Newman 2002)."""

import numpy as np
from scipy.special import lambertw

from .graphs import Graph
from .parameters import NetworkParameters
from .simulation_inputs import period_cdf


def transmissibility(params: NetworkParameters) -> float:
    """Return the chance that a case infects a given contact at some time."""
    chances = np.diff(period_cdf(params.infectious_days, params.infectious_variance), append=1.0)
    return float(chances @ (1 - (1 - params.beta) ** np.arange(1, chances.size + 1)))


def reproduction_number(params: NetworkParameters, graph: Graph) -> float:
    """Return R0: transmissibility times the mean excess degree. It ignores clustering."""
    if params.network == "random":
        return transmissibility(params) * params.mean_degree
    degrees = graph.degrees.astype(float)
    return transmissibility(params) * float(degrees @ (degrees - 1) / degrees.sum())


def percolation_size(params: NetworkParameters) -> float | None:
    """Return the final number of cases in a large random network, or None for any other network.

    The share s who escape infection solves s = s0 exp(-R0 (1 - s)).
    """
    if params.network != "random":
        return None
    r0, start = transmissibility(params) * params.mean_degree, 1 - params.initial_cases / params.people
    escaped = start * np.exp(-r0 - lambertw(-r0 * start * np.exp(-r0)).real)
    return float(params.people * (1 - escaped))
