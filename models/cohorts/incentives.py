"""The subsidy, the same for every cohort, that brings mean coverage to a target."""

from collections.abc import Sequence

import numpy as np

from ..core import Incentives, Outcome
from ..language import Message, message_in
from .ages import COHORTS, MONTHLY_SURVIVAL
from .dynamics import DOSE_MONTH
from .equilibria import find_equilibria
from .game import LEVELS, Game
from .parameters import CohortsParameters, CohortsResult, CohortsSummary

CLOSE_ENOUGH = 0.002
MOST_TRIES = 5


def _cost_for(game: Game, target: float) -> float:
    """Return the private cost of a dose whose equilibrium comes closest to the target mean coverage."""
    # Everyone vaccinates if the safest cohort still wants to, and nobody if no cohort ever would.
    everyone = float(game.benefit(game.common(1.0).infected).min())
    nobody = max(game.benefit(game.scan).max(), game.benefit(game.common(0.0).infected).max()) + 1e-6
    misses = {everyone: 1 - target, float(nobody): target}
    # Mean coverage stays near the common coverage at which a dose is just worth its cost.
    worth, aim = game.benefit(game.scan).mean(axis=0), target
    for _ in range(MOST_TRIES):
        cost = float(np.interp(aim, LEVELS[::-1], worth[::-1]))
        if min(misses.values()) <= CLOSE_ENOUGH or cost in misses:
            break
        miss = target - float(find_equilibria(game, cost, thorough=False).nash.coverage.mean())
        misses[cost], aim = abs(miss), aim + miss
    return min(misses, key=misses.__getitem__)


def subsidy_for(params: CohortsParameters, target: float) -> float:
    """Return the subsidy, in units of a serious harm's cost, that brings mean coverage nearest `target`."""
    return params.without_payments().private_risk - params.disease_risk * _cost_for(Game(params), target)


def _outcome(result: CohortsResult) -> Outcome:
    summary = result.summary
    children = COHORTS * result.params.births_per_year * float(MONTHLY_SURVIVAL[:DOSE_MONTH].prod())
    return Outcome(
        [summary.mean_coverage], [summary.optimum_coverage], [children], children * summary.nash_infections
    )


def _propose(result: CohortsResult, targets: Sequence[float]) -> list[float]:
    return [subsidy_for(result.params, targets[0])]


INCENTIVES: Incentives[CohortsParameters, CohortsSummary] = Incentives(
    groups={"subsidy": message_in("people who are paid", "children")},
    outcome=_outcome,
    population=Message("{cohorts} birth cohorts", cohorts=COHORTS),
    budget_unit=Message("× a serious harm's cost"),
    propose=_propose,
    optimum=Message("the best coverage common to all cohorts"),
)
