"""One year of the seasonal SEIR model (equations 1-4), for many starting points at once.

Time is in years from the day of vaccination, and people are shares of the whole population. Pairs are
(young, elderly). These names have the same meaning throughout the package:

    seir: The constants of the model.
    group: 0 for the young and 1 for the elderly.
    force: The force of infection summed over the year, before the factor a_j. Every risk follows from it.
    logs: Five logarithms that determine a year. They are those of E and I of the young at its start, of E
        and I of the elderly, and of `force`.
"""

from math import exp, expm1, pi, sin
from typing import NamedTuple

import numpy as np

from ..core import Array, kernel

Pair = tuple[float, float]
# S, V, E and I of the young, the same of the elderly, and the force so far.
State = tuple[float, float, float, float, float, float, float, float, float]

# Years run side by side in one flat array. Its fixed stride lets the compiler use vector instructions.
LANES = 32
ROWS = 9


class Epidemiology(NamedTuple):
    """The constants of the SEIR model, as believed or as they are. Rates are per year.

    Attributes:
        transmission: The mean transmission rate of the elderly, which is m in the paper.
        seasonality: How far transmission rises above its mean in winter, as a share of the mean.
        imports: The force of infection from outside the population.
        onset: The rate at which an infected person becomes infectious.
        recovery: The rate at which an infectious person recovers.
        waning: The share of immunity that is lost each year.
        share: Each group's share of all people.
        spread: Each group's relative infectiousness.
        exposure: Each group's relative susceptibility.
        efficacy: How much a dose lowers each group's rate of infection.
        steps: The number of Runge-Kutta steps in a year.
    """

    transmission: float
    seasonality: float
    imports: float
    onset: float
    recovery: float
    waning: float
    share: Pair
    spread: Pair
    exposure: Pair
    efficacy: Pair
    steps: int


@kernel
def infection_probabilities(seir: Epidemiology, group: int, force: float) -> Pair:
    """Return the chance of infection in a year, unvaccinated and vaccinated (equation 6)."""
    hazard = seir.exposure[group] * force
    return -expm1(-hazard), -expm1(-hazard * (1 - seir.efficacy[group]))


@kernel
def state_after_vaccination(
    seir: Epidemiology, group: int, coverage: float, force: float, ill: float
) -> Pair:
    """Return S and V just after the vaccination pulse of the periodic year (equation 4).

    `ill` is the share of all people who are in this group's E or I on that day.
    """
    risk, breakthrough = infection_probabilities(seir, group, force)
    kept = 1 - seir.waning
    eligible = seir.waning * (seir.share[group] - ill) / (1 - kept * (1 - coverage) * (1 - risk))
    return (1 - coverage) * eligible, coverage * eligible / (1 - kept * (1 - breakthrough))


@kernel
def cases_per_year(seir: Epidemiology, group: int, coverage: float, force: float, ill: float) -> Pair:
    """Return one group's unvaccinated and vaccinated cases in the periodic year, as shares of all people."""
    risk, breakthrough = infection_probabilities(seir, group, force)
    susceptible, vaccinated = state_after_vaccination(seir, group, coverage, force, ill)
    return susceptible * risk, vaccinated * breakthrough


@kernel
def write_initial_state(
    seir: Epidemiology, young: float, elderly: float, logs: Array, lanes: Array, lane: int
) -> None:
    """Write the state at the start of a year, given by `logs` and both coverages, into one SIMD lane."""
    for group in range(2):
        latent, infectious = exp(logs[2 * group]), exp(logs[2 * group + 1])
        coverage = elderly if group else young
        susceptible, vaccinated = state_after_vaccination(
            seir, group, coverage, exp(logs[4]), latent + infectious
        )
        first = 4 * group * LANES + lane
        lanes[first], lanes[first + LANES] = susceptible, vaccinated
        lanes[first + 2 * LANES], lanes[first + 3 * LANES] = latent, infectious
    lanes[8 * LANES + lane] = 0.0


@kernel(fastmath={"contract"}, forceinline=True)
def _derivatives(seir: Epidemiology, beta: float, y: State) -> State:
    """Return the time derivatives of the state: equations 1 and 2, with imported infections."""
    force = beta * (seir.spread[0] * y[3] + seir.spread[1] * y[7]) + seir.imports
    young, elderly = seir.exposure[0] * force, seir.exposure[1] * force
    s0, v0 = young * y[0], young * (1 - seir.efficacy[0]) * y[1]
    s1, v1 = elderly * y[4], elderly * (1 - seir.efficacy[1]) * y[5]
    e0, e1 = seir.onset * y[2], seir.onset * y[6]
    i0, i1 = seir.recovery * y[3], seir.recovery * y[7]
    return -s0, -v0, s0 + v0 - e0, e0 - i0, -s1, -v1, s1 + v1 - e1, e1 - i1, force


@kernel(fastmath={"contract"}, forceinline=True)
def _add_scaled(y: State, h: float, k: State) -> State:
    return (
        y[0] + h * k[0], y[1] + h * k[1], y[2] + h * k[2],
        y[3] + h * k[3], y[4] + h * k[4], y[5] + h * k[5],
        y[6] + h * k[6], y[7] + h * k[7], y[8] + h * k[8],
    )  # fmt: skip


@kernel
def seasonal_transmission(seir: Epidemiology) -> Array:
    """Return the seasonal transmission rate, m (1 + b sin 2 pi t), at every half step of the year."""
    rates = np.empty(2 * seir.steps + 1)
    for n in range(rates.size):
        rates[n] = seir.transmission * (1 + seir.seasonality * sin(pi * n / seir.steps))
    return rates


@kernel(fastmath={"contract"})
def integrate_rk4(seir: Epidemiology, rates: Array, z: Array, count: int, first: int, last: int) -> None:
    """Advance the first `count` lanes of the states `z` from step `first` to step `last`, in place.

    The method is classical Runge-Kutta, and `rates` comes from `seasonal_transmission`.
    """
    h, n = 1 / seir.steps, LANES
    for step in range(first, last):
        early, middle, late = rates[2 * step], rates[2 * step + 1], rates[2 * step + 2]
        for i in range(count):
            y = (
                z[i], z[n + i], z[2 * n + i], z[3 * n + i], z[4 * n + i],
                z[5 * n + i], z[6 * n + i], z[7 * n + i], z[8 * n + i],
            )  # fmt: skip
            k = _derivatives(seir, early, y)
            end = _add_scaled(y, h / 6, k)
            k = _derivatives(seir, middle, _add_scaled(y, h / 2, k))
            end = _add_scaled(end, h / 3, k)
            k = _derivatives(seir, middle, _add_scaled(y, h / 2, k))
            end = _add_scaled(end, h / 3, k)
            end = _add_scaled(end, h / 6, _derivatives(seir, late, _add_scaled(y, h, k)))
            z[i], z[n + i], z[2 * n + i], z[3 * n + i], z[4 * n + i] = end[:5]
            z[5 * n + i], z[6 * n + i], z[7 * n + i], z[8 * n + i] = end[5:]


@kernel
def cases_per_week(seir: Epidemiology, young: float, elderly: float, logs: Array) -> Array:
    """Return the share of people newly infected in each of 52 weeks. `seir.steps` is a multiple of 52."""
    lanes, rates, weeks = np.zeros(ROWS * LANES), seasonal_transmission(seir), np.empty(52)
    write_initial_state(seir, young, elderly, logs, lanes, 0)
    steps = seir.steps // 52
    for week in range(52):
        before = lanes[0] + lanes[LANES] + lanes[4 * LANES] + lanes[5 * LANES]
        integrate_rk4(seir, rates, lanes, 1, week * steps, (week + 1) * steps)
        weeks[week] = before - (lanes[0] + lanes[LANES] + lanes[4 * LANES] + lanes[5 * LANES])
    return weeks
