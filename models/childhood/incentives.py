"""The subsidy that makes a target coverage the equilibrium."""

from collections.abc import Sequence

from ..core import Incentives, Outcome
from ..language import Message
from .game import Game
from .parameters import ChildhoodParameters, ChildhoodResult, ChildhoodSummary

BIRTHS = 100_000
# For all parents to make the same choice, they must prefer it by this share of an infection's cost.
_MARGIN = 1e-3


def incentive_outcome(result: ChildhoodResult) -> Outcome:
    """Return the coverages and infections by which a subsidy is judged, for `BIRTHS` children."""
    summary = result.summary
    infections = BIRTHS * summary.nash_infections
    return Outcome((summary.nash_coverage,), (summary.optimum_coverage,), (BIRTHS,), infections)


def propose_subsidies(result: ChildhoodResult, target: Sequence[float]) -> list[float]:
    """Return the subsidy that makes `target` the equilibrium, in units of an infection's cost.

    It is what parents think that a dose costs, minus what it is worth to them at the target coverage.
    """
    params, (coverage,) = result.params, target
    subsidy = params.without_payments().perceived_price() - float(Game.of(params).dose_value(coverage))
    if coverage <= 0:
        return [min(subsidy - _MARGIN, 0.0)]
    return [max(subsidy + _MARGIN, 0.0) if coverage >= 1 else subsidy]


INCENTIVES: Incentives[ChildhoodParameters, ChildhoodSummary] = Incentives(
    groups={"subsidy": Message("parents")},
    outcome=incentive_outcome,
    population=Message("{births:,} births", births=BIRTHS),
    budget_unit=Message("× an infection's cost"),
    propose=propose_subsidies,
)
