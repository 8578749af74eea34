"""The diseases of Bauch and Bhattacharyya 2012, and the epidemic's history before a scare."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil

import numpy as np

from ..core import Array
from .dynamics import LONGEST_DELAY, MONTHS, PER, integrate_fixed_coverage

FIRST_YEAR = 1850
COVERAGE_AT_INTRODUCTION = 0.8
# The century before a scare uses this many times more steps, because small errors in the timing of outbreaks
# add up. It is computed only once.
RUN_IN_REFINEMENT = 4


@dataclass(frozen=True)
class Disease:
    """The constants of an SIR model with births, seasonality and imported infection.

    Attributes:
        r0: How many people one case infects when everyone is susceptible.
        infectious_days: The mean length of an infection.
        efficacy: The share of vaccinated children who are protected for life.
        seasonality: How far transmission rises above its yearly mean in winter, as a fraction.
        vaccine_year: The year in which vaccination begins.
        birth_rate: Births a year, and also deaths a year, as a share of the population.
        import_rate: A susceptible person's yearly chance of being infected from abroad.
        initial_susceptible: The share of people who are susceptible in 1850.
        initial_infectious: The share of people who are infectious in 1850.
    """

    r0: float
    infectious_days: float
    efficacy: float
    seasonality: float
    vaccine_year: int
    birth_rate: float = 0.02
    import_rate: float = 3.7e-6
    initial_susceptible: float = 0.05
    initial_infectious: float = 1e-4

    @property
    def recovery_rate(self) -> float:
        """Return gamma, per year."""
        return 365 / self.infectious_days

    @property
    def rates(self) -> tuple[float, float, float, float]:
        """Return the constants that the kernels take: mu, epsilon, gamma + mu and tau."""
        return self.birth_rate, self.efficacy, self.recovery_rate + self.birth_rate, self.import_rate

    def infections(self, infectious: Array, cumulative: Array) -> Array:
        """Return the new infections between successive rows of I and of its integral, `cumulative`.

        They are those who have left I, plus the growth of I.
        """
        ever_infected = infectious + self.rates[2] * cumulative
        return np.maximum(ever_infected[1:] - ever_infected[:-1], 0.0)


DISEASES = {
    "measles": Disease(r0=17.0, infectious_days=13.0, efficacy=0.9, seasonality=0.25, vaccine_year=1965),
    "pertussis": Disease(r0=17.0, infectious_days=22.0, efficacy=1.0, seasonality=0.0, vaccine_year=1946),
}


@lru_cache(maxsize=16)
def transmission_rates(disease: Disease, refinement: int = 1) -> Array:
    """Return beta at every half step of each month, as [month, half step].

    Faster diseases get more steps, and `refinement` multiplies their number.
    """
    steps = refinement * max(3, ceil(disease.recovery_rate / 8))
    times = (np.arange(MONTHS)[:, None] + np.linspace(0, 1, 2 * steps + 1)) / MONTHS
    return disease.r0 * disease.recovery_rate / PER * (1 + disease.seasonality * np.cos(2 * np.pi * times))


@lru_cache(maxsize=16)
def burn_in(disease: Disease, held: float, origin: int, end: int) -> Array:
    """Return S, I and the integral of I by month, for an epidemic run from 1850 with no scare.

    Args:
        disease: The disease's constants. Coverage is 0 before its `vaccine_year`.
        held: The fixed coverage from that year on.
        origin: The year in which the main run starts. The result begins `LONGEST_DELAY` years earlier.
        end: The year at whose start the result ends.
    """
    years = np.arange(FIRST_YEAR, end)
    coverage = np.where(years < disease.vaccine_year, 0.0, held)
    start = PER * disease.initial_susceptible, PER * disease.initial_infectious
    states = integrate_fixed_coverage(
        coverage, start, disease.rates, transmission_rates(disease, RUN_IN_REFINEMENT)
    )
    states = states[:, (origin - LONGEST_DELAY - FIRST_YEAR) * MONTHS :].copy()
    states[2] -= states[2, 0]
    return states
