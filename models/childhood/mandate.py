"""The years after a mandate ends."""

from math import exp, log

import numpy as np

from ..core import Array, Table, kernel
from .imitation import Rates, endemic_equilibrium, model_rates
from .parameters import ChildhoodParameters

# This is fixed, so that the value in a given year does not depend on the length of the run.
SAMPLES_PER_YEAR = 12
# S, I, the log odds of coverage, and all infections so far.
State = tuple[float, float, float, float]


@kernel
def _coverage(log_odds: float) -> float:
    return 1 / (1 + exp(min(-log_odds, 700.0)))


@kernel
def _derivatives(r: Rates, y: State) -> State:
    """Return the time derivatives of the state, per year.

    In log odds, dp/dt = k p (1 - p)(m I - r) loses the factor p (1 - p), and p cannot leave (0, 1).
    """
    infections = (r.transmission * y[1] + r.imports) * y[0]
    susceptible = r.birth * (1 - r.efficacy * _coverage(y[2]) - y[0]) - infections
    gain = r.efficacy * r.alarm * y[1] - r.price
    return susceptible, infections - r.removal * y[1], r.imitation * gain, infections


@kernel
def _add_scaled(y: State, h: float, k: State) -> State:
    return y[0] + h * k[0], y[1] + h * k[1], y[2] + h * k[2], y[3] + h * k[3]


@kernel
def simulate(r: Rates, y: State, years: float, samples: int) -> Array:
    """Integrate from state `y`, and return `samples` + 1 rows of S, I, coverage and infections so far.

    The rows are evenly spaced over `years`. It uses Runge-Kutta steps, which are shorter in an outbreak.
    """
    path = np.empty((samples + 1, 4))
    for n in range(samples + 1):
        path[n, 0], path[n, 1], path[n, 2], path[n, 3] = y[0], y[1], _coverage(y[2]), y[3]
        left = years / samples
        while left > 0:
            pace = r.removal + abs(r.transmission * y[0] - r.removal) + r.transmission * y[1]
            h = min(left, 0.3 / pace)
            k1 = _derivatives(r, y)
            k2 = _derivatives(r, _add_scaled(y, h / 2, k1))
            k3 = _derivatives(r, _add_scaled(y, h / 2, k2))
            k4 = _derivatives(r, _add_scaled(y, h, k3))
            y = _add_scaled(
                _add_scaled(_add_scaled(_add_scaled(y, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4
            )
            left -= h
    return path


def after_mandate(params: ChildhoodParameters) -> Table:
    """Return the trajectory after a mandate ends, starting from the steady state under the mandate.

    It has a row for each whole month. Incidence is the month's mean, so that no outbreak falls between rows.
    """
    rates, coverage = model_rates(params), params.mandated_coverage
    susceptible, infected = endemic_equilibrium(rates, coverage)
    start = (susceptible, infected, log(coverage / (1 - coverage)), 0.0)
    months = int(params.years * SAMPLES_PER_YEAR + 1e-9)
    path = simulate(rates, start, months / SAMPLES_PER_YEAR, months)
    incidence = np.r_[rates.removal * infected, np.diff(path[:, 3]) * SAMPLES_PER_YEAR]
    return {
        "year": np.arange(months + 1) / SAMPLES_PER_YEAR,
        "coverage": path[:, 2],
        "susceptible": path[:, 0],
        "infected": path[:, 1],
        "infections_per_100k": 1e5 * incidence,
    }
