"""Solve one scenario: the game, and the years after a mandate ends."""

import numpy as np

from ..core import Diagnostics, Progress, Result, Table, silent
from ..core.result import SEVERAL_EQUILIBRIA, Caution
from .game import Game
from .imitation import critical_imitation_rate, jacobian, model_rates
from .mandate import after_mandate
from .parameters import ChildhoodParameters, ChildhoodResult, ChildhoodSummary

# The disease is back once infections reach this many in 100,000 a year.
RETURN_INCIDENCE = 10.0
FREE_DOSE = Caution(
    SEVERAL_EQUILIBRIA,
    "A dose costs parents nothing, so any coverage that eliminates the disease is an equilibrium. "
    "The lowest is shown, because a tiny price leads to it.",
)


def solve(params: ChildhoodParameters, progress: Progress = silent) -> ChildhoodResult:
    """Return the Nash and optimal coverages, their outcomes, and the trajectory after a mandate ends."""
    game, rates, trajectory = Game.of(params), model_rates(params), after_mandate(params)
    nash, optimum, critical = float(game.nash), float(game.optimum), float(critical_imitation_rate(rates))
    nash_cost, optimum_cost = float(game.social_cost(nash)), float(game.social_cost(optimum))
    eigenvalues = np.linalg.eigvals(jacobian(rates))
    leading = eigenvalues[eigenvalues.real.argmax()]
    summary = ChildhoodSummary(
        nash_coverage=nash,
        optimum_coverage=optimum,
        elimination_threshold=game.threshold if game.threshold <= 1 else None,
        price_of_anarchy=_price_of_anarchy(nash_cost, optimum_cost),
        nash_infections=game.infections(nash),
        optimum_infections=game.infections(optimum),
        nash_cost=nash_cost,
        optimum_cost=optimum_cost,
        lowest_coverage=trajectory["coverage"].min(),
        return_year=_return_year(trajectory),
        cycles=bool(np.isfinite(critical) and leading.real > 0),
        critical_imitation_rate=critical if np.isfinite(critical) else None,
    )
    regret = game.regret(nash)
    diagnostics = Diagnostics(
        converged=regret < 1e-6,
        regret=regret,
        equilibria=None if (several := game.price == 0 and game.threshold < 1) else 1,
        warnings=(FREE_DOSE,) if several else (),
        details={"leading_eigenvalue_real": leading.real, "leading_eigenvalue_imaginary": abs(leading.imag)},
    )
    return Result(params, summary, {"trajectory": trajectory}, diagnostics)


def _price_of_anarchy(cost: float, lowest: float) -> float | None:
    """Return `cost` divided by `lowest`, or None if only the optimum costs nothing."""
    if cost - lowest < 1e-14:
        return 1.0
    return cost / lowest if lowest > 1e-14 else None


def _return_year(trajectory: Table) -> float | None:
    """Return the year in which the disease comes back, or None if it stays away or was never gone."""
    is_present = trajectory["infections_per_100k"] >= RETURN_INCIDENCE
    return float(trajectory["year"][is_present.argmax()]) if is_present.any() and not is_present[0] else None
