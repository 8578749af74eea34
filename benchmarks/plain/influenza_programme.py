"""A flu programme in plain NumPy and SciPy: the tests' reference, and the benchmarks' baseline.

It shares no arithmetic with the model. It takes the people, contacts and life expectancy as arrays, and all
money in US dollars.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import root
from scipy.special import expit, logit

from benchmarks.plain.influenza_by_age import IMPORTED, next_generation
from models.core import Array

# The five-year groups in each of the bands 0-4, 5-19, 20-49, 50-64 and 65+.
GROUPS_IN_BAND = (1, 3, 6, 3, 3)
# The CDC's rates. Ages 15-19 blend its bands of 5-17 and 18-49.
DEATHS_PER_ILLNESS = (
    np.repeat([7.16, 2.36, 0.6 * 2.36 + 0.4 * 16.23, 16.23, 60.85, 945.95], [1, 2, 1, 6, 3, 3]) / 1e5
)
NO_BAND = (False,) * 5


@dataclass(frozen=True)
class Place:
    """A country by five-year group, with its `uptake` in the five bands."""

    people: Array
    contacts: Array
    years_left: Array
    uptake: tuple[float, ...] = (0.64, 0.50, 0.32, 0.46, 0.69)
    income: float = 80_000
    ill_share: float = 0.09
    efficacy: float = 0.4
    r_seen: float = 1.28
    risk_response: float = 0.1


@dataclass(frozen=True)
class Plan:
    """A payment, whether each band is paid and is reminded, and whether there are school clinics."""

    payment: float = 0.0
    paid: tuple[bool, ...] = NO_BAND
    reminded: tuple[bool, ...] = NO_BAND
    clinics: bool = False


@dataclass(frozen=True)
class Season:
    """A calibrated season: today's uptake and hazard by group, and the share with no earlier immunity."""

    place: Place
    r0: float
    spread: Array
    uptake: Array
    hazard: Array
    susceptible: float


def attack(place: Place, hazard: Array, uptake: Array) -> Array:
    """Return each group's attack rate."""
    return (1 - uptake) * (1 - np.exp(-hazard)) + uptake * (1 - np.exp(-(1 - place.efficacy) * hazard))


def gain(place: Place, hazard: Array) -> Array:
    """Return the risk that a dose averts."""
    return np.asarray(np.exp(-(1 - place.efficacy) * hazard) - np.exp(-hazard))


def calibrate(place: Place) -> Season:
    """Scale the matrix to the R that is seen, and then the susceptible share to the illness that is seen."""
    uptake = np.repeat(place.uptake, GROUPS_IN_BAND)
    unit = next_generation(place.contacts, place.people, 1.0)
    r0 = place.r_seen / np.abs(np.linalg.eigvals(unit * (1 - place.efficacy * uptake))).max()
    spread = r0 * unit
    solution = root(lambda h: h - IMPORTED - spread @ attack(place, h, uptake), spread.sum(axis=1), tol=1e-10)
    ill = 2 / 3 * np.average(attack(place, solution.x, uptake), weights=place.people)
    return Season(place, r0, spread, uptake, solution.x, float(place.ill_share / ill))


def outcomes(season: Season, plan: Plan, strengths: tuple[float, float, float]) -> dict[str, float]:
    """Return what a plan changes, given the strengths of a payment, a reminder and school clinics."""
    place = season.place
    paid, reminded = np.repeat(plan.paid, GROUPS_IN_BAND), np.repeat(plan.reminded, GROUPS_IN_BAND)
    taught = np.repeat([False, plan.clinics, False, False, False], GROUPS_IN_BAND)
    size = np.sqrt(plan.payment / 30 * np.sqrt(50_000 / place.income))
    log_odds = logit(season.uptake) + np.array(strengths) @ [size * paid, reminded, taught]
    gain_today = gain(place, season.hazard)

    def uptake_at(hazard: Array) -> Array:
        return np.asarray(expit(log_odds + place.risk_response * (gain(place, hazard) / gain_today - 1)))

    def residual(log_hazard: Array) -> Array:
        """In logarithms, since the equation also has a root with negative hazards."""
        hazard = np.exp(log_hazard)
        return np.asarray(
            log_hazard - np.log(IMPORTED + season.spread @ attack(place, hazard, uptake_at(hazard)))
        )

    def illnesses_averted(hazard: Array) -> Array:
        spared = attack(place, season.hazard, season.uptake) - attack(place, hazard, uptake_at(hazard))
        return 2 / 3 * season.susceptible * place.people * spared

    settled = np.exp(root(residual, np.log(season.hazard), tol=1e-10).x)
    uptake, in_all, direct = uptake_at(settled), illnesses_averted(settled), illnesses_averted(season.hazard)
    doses = place.people @ (uptake - season.uptake)
    return {
        "extra_doses": doses,
        "spending": place.people @ (plan.payment * paid * uptake + 0.5 * reminded + 7 * taught) + 34 * doses,
        "paid_anyway": place.people @ (plan.payment * paid * np.minimum(season.uptake, uptake)),
        "deaths_averted_direct": direct @ DEATHS_PER_ILLNESS,
        "deaths_averted": in_all @ DEATHS_PER_ILLNESS,
        "life_years_saved": in_all @ (DEATHS_PER_ILLNESS * place.years_left),
        "illnesses_averted": in_all.sum(),
    }
