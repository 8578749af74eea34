"""Imitation dynamics (Bauch 2005) on the SIR model with births: the steady state and its stability."""

from typing import NamedTuple

import numpy as np

from ..core import Array
from .game import Game, Values
from .parameters import ChildhoodParameters


class Rates(NamedTuple):
    """The constants of the SIR model with imitation. Rates are per year.

    Attributes:
        birth: The rate of births, which is also that of deaths.
        removal: The rate at which cases recover or die.
        transmission: The transmission rate, beta.
        imports: The force of infection from outside the population.
        efficacy: The chance that a dose protects for life.
        imitation: How fast parents copy each other: k in the paper.
        alarm: The factor that turns prevalence into perceived risk: m in the paper.
        price: What parents think that a dose costs them, as a multiple of the cost of an infection.
    """

    birth: float
    removal: float
    transmission: float
    imports: float
    efficacy: float
    imitation: float
    alarm: Values
    price: Values


def model_rates(params: ChildhoodParameters, cost: Values = None) -> Rates:
    """Return the scenario's rates, at the cost ratio or ratios `cost` if given.

    Parents estimate their risk as m I. We choose m so that this is the true risk at the Nash equilibrium.
    """
    game, birth = Game.of(params, cost=cost), params.birth_rate
    removal = 365 / params.infectious_days + birth
    unprotected = 1 - params.efficacy * np.minimum(game.nash, game.threshold)
    alarm = (removal / (birth * unprotected))[()]
    imports = params.imports_per_million / 1e6
    transmission, price = params.r0 * removal, game.price[()]
    return Rates(birth, removal, transmission, imports, params.efficacy, params.imitation_rate, alarm, price)


def endemic_equilibrium(rates: Rates, coverage: Values) -> tuple[Values, Values]:
    """Return the steady-state S and I under a fixed coverage.

    The force of infection there is the positive root of a quadratic.
    """
    births = rates.birth * (1 - rates.efficacy * coverage)
    middle = (births * rates.transmission / rates.removal + rates.imports - rates.birth) / 2
    force = middle + np.sqrt(middle**2 + rates.imports * rates.birth)
    susceptible = births / (force + rates.birth)
    return susceptible, force * susceptible / rates.removal


def steady_state_coverage(rates: Rates) -> Values:
    """Return the coverage at which imitation stops. Without imported cases it is the Nash equilibrium."""
    infected = np.maximum(rates.price, 0) / (rates.efficacy * rates.alarm)
    force = rates.transmission * infected + rates.imports
    unprotected = rates.removal * infected * (1 / rates.birth + 1 / force)
    return np.clip((1 - unprotected) / rates.efficacy, 0, 1)


def jacobian(rates: Rates) -> Array:
    """Return the Jacobian at the steady state, in S, I and the log odds of coverage, as the last two axes."""
    coverage = steady_state_coverage(rates)
    susceptible, infected = endemic_equilibrium(rates, coverage)
    force = rates.transmission * infected + rates.imports
    matrix = np.zeros((*np.shape(coverage), 3, 3))
    matrix[..., 0, 0] = -force - rates.birth
    matrix[..., 0, 1] = -rates.transmission * susceptible
    matrix[..., 0, 2] = -rates.birth * rates.efficacy * coverage * (1 - coverage)
    matrix[..., 1, 0] = force
    matrix[..., 1, 1] = rates.transmission * susceptible - rates.removal
    matrix[..., 2, 1] = rates.imitation * rates.efficacy * rates.alarm
    return matrix


def critical_imitation_rate(rates: Rates) -> Values:
    """Return the imitation rate at the Hopf bifurcation, or NaN if nobody or everybody vaccinates.

    Above that rate two eigenvalues have crossed the imaginary axis, and coverage cycles.

    The eigenvalues solve z^3 + a z^2 + b z + c = 0, where only c depends on the rate, and in proportion.
    They cross at c = a b (Routh-Hurwitz).
    """
    j = np.moveaxis(jacobian(rates), (-2, -1), (0, 1))
    a, b = -j[0, 0] - j[1, 1], j[0, 0] * j[1, 1] - j[0, 1] * j[1, 0]
    c = -j[0, 2] * j[1, 0] * j[2, 1]
    return rates.imitation * a * b / np.where(c > 0, c, np.nan)
