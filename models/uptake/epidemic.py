"""An SIR epidemic under a given course of vaccination.

Doses go to people whatever their immunity, so S = pool × w. The pool is the share who would be susceptible
if nobody were ever infected, S(0) (1 - e V), and w is the chance of having escaped infection:

    dw/dt = -β I w        dI/dt = (β pool w - γ) I
"""

from dataclasses import dataclass
from math import ceil, exp, log1p, sqrt

import numpy as np

from ..core import Array, kernel
from ..timing.final_size import final_size, remaining_risk

# Under this ln I, infection uses up almost no susceptibles, and I itself might underflow.
LOG_TRACE = -30.0
EXTINCT = 1e-30
# The most that any rate may change the state in one Runge-Kutta step.
LARGEST_STEP = 0.25


@dataclass(frozen=True)
class Epidemic:
    """Holds each day's new infections, and the chance of infection from the start of each day on.

    `initial_infected`, `total` and `cases` are shares of the population.
    """

    r0: float
    initial_infected: float
    total: float
    cases: Array
    risk: Array


def simulate(r0: float, infectious_days: float, pool: Array, log_seed: float) -> Epidemic:
    """Simulate the epidemic over the days of `pool`, from ln I = `log_seed`.

    What comes after those days follows from the final-size relation.
    """
    cases, force, susceptible, infected = integrate_sir(
        r0 / infectious_days, 1 / infectious_days, pool, log_seed
    )
    beyond = -log1p(-min(remaining_risk(r0, susceptible, infected), 1 - 1e-16))
    ahead = np.cumsum(np.append(force, beyond)[::-1])[::-1]
    total = exp(log_seed) + cases.sum() + final_size(r0, susceptible, infected)
    # Rounding can carry an epidemic that reaches everyone just past the susceptible.
    return Epidemic(r0, exp(log_seed), float(min(total, pool[0])), cases, -np.expm1(-ahead))


def total_infected(r0: float, infectious_days: float, pool: Array, log_seed: float) -> float:
    """Return the `total` of `simulate` alone, which is all that a search needs."""
    cases, _, *last = integrate_sir(r0 / infectious_days, 1 / infectious_days, pool, log_seed)
    return float(exp(log_seed) + cases.sum() + final_size(r0, *last))


@kernel(fastmath={"contract"})
def integrate_sir(
    beta: float, gamma: float, pool: Array, log_seed: float
) -> tuple[Array, Array, float, float]:
    """Return each day's infections and force of infection, and then the last S and I.

    `beta` and `gamma` are per day, and `log_seed` is the first ln I.
    """
    days = pool.size - 1
    cases, force = np.zeros(days), np.zeros(days)
    first, level = 0, log_seed
    while first < days and level < LOG_TRACE:
        mean_pool = (pool[first] + pool[first + 1]) / 2
        growth = beta * mean_pool - gamma
        if level + growth > LOG_TRACE + 5:
            break
        force[first] = beta * exp(level + growth / 2)
        cases[first] = force[first] * mean_pool
        first, level = first + 1, level + growth
    escaped, infected = 1 - exp(log_seed) / pool[0], exp(level)
    for day in range(first, days):
        reach = beta * pool[day] * escaped
        if infected < EXTINCT and reach < gamma:
            return cases, force, pool[-1] * escaped, 0.0
        fastest = abs(reach - gamma) + beta * infected + 2 * sqrt(reach * beta * infected)
        steps = 1 if fastest < LARGEST_STEP else ceil(fastest / LARGEST_STEP)
        fall = (pool[day + 1] - pool[day]) / steps
        for step in range(steps):
            escaped, infected, new, exposure = _step(
                beta / steps, gamma / steps, pool[day] + step * fall, fall, escaped, infected
            )
            cases[day] += new
            force[day] += exposure
    return cases, force, pool[-1] * escaped, infected


@kernel(fastmath={"contract"}, inline="always")
def _step(
    beta: float, gamma: float, pool: float, change: float, w: float, i: float
) -> tuple[float, float, float, float]:
    """Take a classical Runge-Kutta step of unit length.

    Return the new w and I, the infections and the force of infection.
    """
    middle, last = pool + change / 2, pool + change
    k1 = beta * w * i
    w2, i2 = w - k1 / 2, i + (pool * k1 - gamma * i) / 2
    k2 = beta * w2 * i2
    w3, i3 = w - k2 / 2, i + (middle * k2 - gamma * i2) / 2
    k3 = beta * w3 * i3
    w4, i4 = w - k3, i + middle * k3 - gamma * i3
    k4 = beta * w4 * i4
    cases = (pool * k1 + 2 * middle * (k2 + k3) + last * k4) * (1 / 6)
    mean = (i + 2 * (i2 + i3) + i4) * (1 / 6)
    return w - (k1 + 2 * (k2 + k3) + k4) * (1 / 6), i + cases - gamma * mean, cases, beta * mean


@kernel
def log_growth_across_week(beta: float, gamma: float, pool: Array, log_seed: float, week: int) -> float:
    """Return the log ratio of cases in the week after to those in the week before a given week.

    That week begins on day `week`.
    """
    cases = integrate_sir(beta, gamma, pool[: week + 15], log_seed)[0]
    before, after = cases[week - 7 : week].sum(), cases[week + 7 :].sum()
    return float(np.log((after + 1e-300) / (before + 1e-290)))
