"""The subsidy that makes a target coverage the equilibrium."""

from collections.abc import Sequence

from ..core import Incentives, Outcome
from .game import Game
from .parameters import ChildhoodParameters, ChildhoodResult, ChildhoodSummary

BIRTHS = 100_000
# For all to vaccinate, or none, parents must prefer it by this share of an infection's cost.
_MARGIN = 1e-3


def incentive_outcome(result: ChildhoodResult) -> Outcome:
    """Return the coverages and infections by which a subsidy is judged, for `BIRTHS` children."""
    s = result.summary
    return Outcome((s.nash_coverage,), (s.optimum_coverage,), (BIRTHS,), BIRTHS * s.nash_infections)


def propose_subsidies(result: ChildhoodResult, target: Sequence[float]) -> list[float]:
    """Return the subsidy that makes `target` the equilibrium, in units of an infection's cost.

    It is what parents think a dose costs, less what it is worth to them at the target.
    """
    params, (coverage,) = result.params, target
    subsidy = params.without_payments().perceived_price() - float(Game.of(params).dose_value(coverage))
    if coverage <= 0:
        return [min(subsidy - _MARGIN, 0.0)]
    return [max(subsidy + _MARGIN, 0.0) if coverage >= 1 else subsidy]


INCENTIVES: Incentives[ChildhoodParameters, ChildhoodSummary] = Incentives(
    groups={"subsidy": "parents"},
    outcome=incentive_outcome,
    population=f"{BIRTHS:,} births",
    budget_unit="× an infection's cost",
    propose=propose_subsidies,
)
