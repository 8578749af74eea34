"""The transmission rate that gives an attack rate, and what follows from it: R0 and the threshold."""

from math import ceil, exp, log, sqrt

import numpy as np
from scipy.optimize import brentq

from ..core import Array
from .dynamics import Epidemiology, Pair, cases_per_year, seasonal_transmission
from .periodic import FORCE, PeriodicOrbitError, refine_periodic_orbit

HIGHEST_R0 = 10.0


def r0_contributions(seir: Epidemiology) -> Pair:
    """Return each age group's contribution to R0, per unit of `seir.transmission`."""
    young, elderly = (seir.share[j] * seir.spread[j] * seir.exposure[j] / seir.recovery for j in (0, 1))
    return young, elderly


def r0(seir: Epidemiology) -> float:
    """Return the basic reproduction number at the year's mean transmission rate."""
    return seir.transmission * sum(r0_contributions(seir))


def reproduction_number(seir: Epidemiology, coverage: Pair) -> float:
    """Return the reproduction number at the mean transmission rate.

    Here and in the rest of this module, `coverage` is the share vaccinated of the young and of the elderly.
    """
    parts = r0_contributions(seir)
    return seir.transmission * sum(parts[j] * (1 - seir.efficacy[j] * coverage[j]) for j in (0, 1))


def elimination_threshold(seir: Epidemiology) -> float | None:
    """Return the coverage of the young alone that brings the reproduction number to 1, or None."""
    protected = max(r0(seir) - 1, 0) / (seir.transmission * r0_contributions(seir)[0] * seir.efficacy[0])
    return seir.waning * protected / (1 - (1 - seir.waning) * protected) if protected <= 1 else None


def attack_rate_attainable(seir: Epidemiology, coverage: Pair, attack_rate: float) -> bool:
    """Return whether an R0 under about `HIGHEST_R0` can give this attack rate at this coverage."""
    return _attack_rate(seir, coverage, _highest_force(seir, attack_rate)) > attack_rate


def periodic_year(seir: Epidemiology, coverage: Pair, guess: Array) -> Array:
    """Return the `logs` of the periodic year at one pair of coverages, starting from `guess`.

    If Newton's method fails from the guess, the orbit is followed by continuation from zero transmission.
    Raises `PeriodicOrbitError` if that fails too.
    """
    points, logs = np.array([coverage]), guess[None].copy()
    if refine_periodic_orbit(seir, seasonal_transmission(seir), points, logs, 40):
        return logs[0]
    logs[0], reached, stride = _imports_only_year(seir), 0.0, 0.1
    for _ in range(400):
        part, trial = min(reached + stride, 1.0), logs.copy()
        weaker = seir._replace(transmission=part * seir.transmission)
        if not refine_periodic_orbit(weaker, seasonal_transmission(weaker), points, trial, 15):
            stride /= 2
        elif part == 1:
            return trial[0]
        else:
            logs, reached, stride = trial, part, 1.5 * stride
    raise PeriodicOrbitError


def calibrate(seir: Epidemiology, coverage: Pair, attack_rate: float) -> tuple[Epidemiology, Array]:
    """Fit the transmission rate so that `attack_rate` of all people are infected at `coverage`.

    Returns `seir` with that rate and its number of steps filled in, and the `logs` of its periodic year.

    Summed over the periodic year, equation 2 gives m exactly, apart from the seasonal factor. That factor
    lies between 1 - b and 1 + b, which brackets the root.
    """
    highest = _highest_force(seir, attack_rate)
    force = brentq(lambda force: _attack_rate(seir, coverage, force) - attack_rate, 0, highest)
    spreaders = sum(seir.spread[j] * sum(cases_per_year(seir, j, coverage[j], force, 0.0)) for j in (0, 1))
    middle = (force - seir.imports) * seir.recovery / spreaders
    low, high = 0.97 * middle / (1 + seir.seasonality), 1.1 * middle / (1 - seir.seasonality)
    seir = seir._replace(steps=_steps_per_year(seir._replace(transmission=middle)))
    logs = _imports_only_year(seir) + 3
    logs[FORCE] = log(force)

    def excess(transmission: float) -> float:
        logs[:] = periodic_year(seir._replace(transmission=transmission), coverage, logs)
        return _attack_rate_in_year(seir, coverage, logs) - attack_rate

    # People who are ill on the day of vaccination miss their dose, which can put the root above the bracket.
    for _ in range(8):
        if excess(high) > 0:
            return seir._replace(transmission=brentq(excess, low, high, rtol=1e-9)), logs
        low, high = high, 1.2 * high
    raise PeriodicOrbitError


def implied_attack_rate(seir: Epidemiology, coverage: Pair) -> float:
    """Return the share of people infected a year at `seir.transmission`. This inverts `calibrate`.

    Raises `PeriodicOrbitError` if there is no periodic year that the solver can follow.
    """
    seir = seir._replace(steps=_steps_per_year(seir))
    return _attack_rate_in_year(seir, coverage, periodic_year(seir, coverage, _imports_only_year(seir)))


def _attack_rate_in_year(seir: Epidemiology, coverage: Pair, logs: Array) -> float:
    ill = exp(logs[0]) + exp(logs[1]), exp(logs[2]) + exp(logs[3])
    return _attack_rate(seir, coverage, exp(logs[FORCE]), ill)


def _attack_rate(seir: Epidemiology, coverage: Pair, force: float, ill: Pair = (0.0, 0.0)) -> float:
    young, elderly = (cases_per_year(seir, j, coverage[j], force, ill[j]) for j in (0, 1))
    return sum(young + elderly)


def _highest_force(seir: Epidemiology, attack_rate: float) -> float:
    return HIGHEST_R0 * attack_rate / sum(seir.share[j] * seir.exposure[j] for j in (0, 1))


def _imports_only_year(seir: Epidemiology) -> Array:
    """Return the `logs` of a year whose only cases are imported."""
    cases = [seir.imports * seir.share[j] / rate for j in (0, 1) for rate in (seir.onset, seir.recovery)]
    return np.log([*cases, seir.imports])


def _steps_per_year(seir: Epidemiology) -> int:
    """Return enough steps for the fastest decay to be stable and the fastest growth accurate.

    The number is a multiple of 52, so that each week ends on a step.
    """
    onset, recovery, peak = seir.onset, seir.recovery, r0(seir) * (1 + seir.seasonality)
    root = sqrt((onset - recovery) ** 2 + 4 * onset * recovery * peak)
    decay, growth = (root + onset + recovery) / 2, (root - onset - recovery) / 2
    return 52 * ceil(max(decay / 2, growth / 0.25, 104) / 52)
