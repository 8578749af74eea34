"""The subsidy for each age band that makes a target coverage of every band an equilibrium.

Within a band, people still choose by their own gain. So we solve for an equilibrium in which the bands'
coverages are given and their prices are unknown. With limited doses, people may not reach that equilibrium.
If a few more want a dose, a lottery sends doses to those who spread flu less. The risk then rises, and many
more want one. So the subsidies are tested, and a wider search follows if they miss the target.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import direct, minimize, root

from ..core import Array, Incentives, Outcome
from ..core.incentives import TOLERANCE
from ..language import Message, message_in
from .ages import BAND_LABELS, BAND_OF_GROUP, band_means, band_totals
from .choice import REGRET_TOLERANCE, equilibrium, gains
from .final_size import IMPORTED
from .nash import SHARPEST, linearise
from .parameters import SUBSIDIES, InfluenzaByAgeParameters
from .season import Season
from .summary import InfluenzaByAgeResult, InfluenzaByAgeSummary

# Where a whole band should vaccinate or refuse, that choice must be better by this share of a dose's cost.
_MARGIN = 0.01
# A price, in doses, that no gain outweighs.
_PROHIBITIVE = 1e30
# How many games the search may solve over the whole range of subsidies, and then near each of two points.
_WIDE_TRIES, _CLOSE_TRIES = 500, 150


def incentive_outcome(result: InfluenzaByAgeResult) -> Outcome:
    """Return the coverages and infections by which a subsidy is judged, for a million people."""
    bands = result.tables["bands"]
    return Outcome(
        coverage=bands["nash_coverage"].tolist(),
        optimum=bands["optimum_coverage"].tolist(),
        people=(1e6 * bands["people"] / bands["people"].sum()).tolist(),
        infections=1e6 * result.summary.nash_attack_rate,
        supply=result.params.doses_per_person,
    )


def _priced_equilibrium(season: Season, target: Array, mixed: NDArray[np.bool_]) -> tuple[Array, Array]:
    """Return the coverage by group, and the `mixed` bands' prices in doses, at which bands meet `target`."""
    size, shares = len(season.shares), season.shares
    member = 1.0 * (np.flatnonzero(mixed)[:, None] == BAND_OF_GROUP)
    weights = member * shares / band_totals(shares)[mixed, None]
    harm = season.harm_in_doses
    fixed = np.where(mixed, 0, np.where(target > 0.5, -_PROHIBITIVE, _PROHIBITIVE))[BAND_OF_GROUP]
    system = np.empty((2 * size, 2 * size + 1))

    def equations(unknowns: Array, smoothing: float) -> tuple[Array, Array]:
        price = fixed + unknowns[2 * size :] @ member
        game = (season.spread, season.susceptibility, shares, harm, price, 1.0, IMPORTED)
        linearise(game, unknowns[: 2 * size].copy(), smoothing, system)
        jacobian = np.zeros((len(unknowns), len(unknowns)))
        jacobian[: 2 * size, : 2 * size] = system[:, :-1]
        jacobian[size : 2 * size, 2 * size :] = (member * (1 - system.diagonal()[size:])).T
        jacobian[2 * size :, size : 2 * size] = weights
        return np.append(-system[:, -1], weights @ unknowns[size : 2 * size] - target[mixed]), jacobian

    coverage = target[BAND_OF_GROUP]
    unknowns = np.concatenate([np.log(season.hazard(coverage)), coverage, np.zeros(len(member))])
    for smoothing in np.geomspace(10 * max(harm.max(), 1), SHARPEST, 30):
        step = root(equations, unknowns, (smoothing,), "lm", jac=True, tol=1e-13, options={"maxiter": 60})
        unknowns = step.x if np.isfinite(step.x).all() else unknowns
    return np.clip(unknowns[size : 2 * size], 0, 1), unknowns[2 * size :]


def _highest_gains(season: Season) -> Array:
    """Return the most that a dose can gain a person in each group, over its cost, whatever others do."""
    hazard = np.minimum(season.hazard(np.zeros(len(season.shares))), season.peak_hazard)
    return season.gains_at(hazard)


def _equilibrium_subsidies(season: Season, goals: Array, mixed: NDArray[np.bool_]) -> Array:
    """Return the subsidy for each band, in doses, that makes `goals` an equilibrium.

    `mixed` marks the bands whose goal is between 0% and 100%. Any other band gets the smallest payment or fee
    that keeps it at its goal. With limited doses, a fee must keep it there whatever others do.
    """
    coverage, prices = _priced_equilibrium(season, goals, mixed)
    gain = gains(season, np.zeros(len(coverage)), coverage)
    # In a lottery, a band that began to want doses would take them from others, and so change its risk.
    largest_gain = _highest_gains(season) if season.supply < 1 else gain
    subsidies = np.empty(len(goals))
    subsidies[mixed] = season.price_in_doses(0.0) - prices
    for band in np.flatnonzero(~mixed):
        in_band = band == BAND_OF_GROUP
        if goals[band] > 0.5:
            subsidies[band] = max(_MARGIN - gain[in_band].min(), 0)
        else:
            subsidies[band] = min(-_MARGIN - largest_gain[in_band].max(), 0)
    return subsidies


def _target_error(season: Season, subsidies: Array, goals: Array) -> float:
    """Return the largest distance of a band from its goal, where people settle given `subsidies` in doses."""
    nash = equilibrium(season, season.dose_cost * subsidies[BAND_OF_GROUP])
    if nash.regret >= REGRET_TOLERANCE:
        return 1.0
    return float(abs(band_means(nash.coverage, season.shares) - goals).max())


def _search_subsidies(season: Season, start: Array, goals: Array, mixed: NDArray[np.bool_]) -> Array:
    """Return the subsidies found to miss `goals` least. Only those of the `mixed` bands differ from `start`.

    Coverage jumps as a subsidy moves, so neither method uses slopes. DIRECT (Jones and others 1993) covers
    the range from a fee that nobody would pay to a free dose. Nelder-Mead then refines its best, and `start`.
    """

    def with_sizes(sizes: Array) -> Array:
        subsidies = start.copy()
        subsidies[mixed] = sizes
        return subsidies

    def error(sizes: Array) -> float:
        return _target_error(season, with_sizes(sizes), goals)

    def refined(first: Array) -> Array:
        simplex = np.vstack([first, first - 0.2 * np.eye(len(first))])
        options = {"maxfev": _CLOSE_TRIES, "initial_simplex": simplex}
        return np.asarray(minimize(error, first, method="Nelder-Mead", options=options).x)

    gain, free = _highest_gains(season), float(season.price_in_doses(0.0))
    bounds = [
        (-gain[band == BAND_OF_GROUP].max() - _MARGIN, free + _MARGIN) for band in np.flatnonzero(mixed)
    ]
    wide = direct(error, bounds, maxfun=_WIDE_TRIES, locally_biased=False, f_min=0, f_min_rtol=TOLERANCE / 2)
    return with_sizes(min(refined(start[mixed]), refined(wide.x), key=error))


def propose_subsidies(result: InfluenzaByAgeResult, target: Sequence[float]) -> list[float]:
    """Return the subsidy for each band, in money a dose, that brings coverage nearest to `target`."""
    season, goals = Season.believed(result.params), np.array(target)
    mixed = (goals > 1e-6) & (goals < 1 - 1e-6)
    subsidies = _equilibrium_subsidies(season, goals, mixed)
    if mixed.any() and _target_error(season, subsidies, goals) > TOLERANCE:
        subsidies = _search_subsidies(season, subsidies, goals, mixed)
    return [float(size) for size in season.dose_cost * subsidies]


def _people_aged(label: str) -> Message:
    """Return the people of one band, as words that can follow "for"."""
    if label.endswith("+"):
        return message_in("people, with an article", "ages {youngest}+", youngest=label.removesuffix("+"))
    return message_in("people, with an article", "ages {span}", span=label)


INCENTIVES: Incentives[InfluenzaByAgeParameters, InfluenzaByAgeSummary] = Incentives(
    groups={name: _people_aged(label) for name, label in zip(SUBSIDIES, BAND_LABELS, strict=True)},
    outcome=incentive_outcome,
    population=Message("a million people"),
    budget_unit="",
    propose=propose_subsidies,
    optimum=Message("the best plan found for each age group"),
    knife_edged=True,
    currency=lambda params: params.currency,
)
