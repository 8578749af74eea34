"""The subsidy that makes people stop vaccinating at a chosen coverage."""

from collections.abc import Sequence

from ..core import Incentives, Outcome
from ..language import Message
from .final_size import remaining_risk
from .game import equilibrium
from .parameters import TimingParameters, TimingResult, TimingSummary
from .trajectories import state_after

PEOPLE = 100_000
OUT_OF_REACH = 0.005


def subsidy_for(params: TimingParameters, coverage: float) -> float:
    """Return the subsidy, in units of an infection's cost, at which people stop at `coverage`.

    People stop when a dose saves what it costs them, so the subsidy is the rest of its cost at that point.

    Some people are infected while they wait for a dose, which limits the coverage that any subsidy can reach.
    For a target well above that limit, the result is the highest subsidy allowed.
    """
    price = params.without_payments().private_cost_ratio
    most = equilibrium(params.model_copy(update={"subsidy": price})).vaccinated
    if coverage > most + OUT_OF_REACH:
        return params.specs()["subsidy"].high
    susceptible, infected, _ = state_after(params, min(coverage, most))
    subsidy = price - params.efficacy * remaining_risk(params.r0, susceptible, infected)
    if coverage <= 0:
        return min(subsidy, 0.0)
    # If coverage is already as high as it can be, a fee is not needed.
    return max(subsidy, 0.0) if coverage >= most * (1 - 1e-9) else subsidy


def _outcome(result: TimingResult) -> Outcome:
    summary = result.summary
    return Outcome(
        [summary.nash_vaccinated], [summary.optimum_vaccinated], [PEOPLE], PEOPLE * summary.nash_infections
    )


def _propose(result: TimingResult, targets: Sequence[float]) -> list[float]:
    return [subsidy_for(result.params, targets[0])]


INCENTIVES: Incentives[TimingParameters, TimingSummary] = Incentives(
    groups={"subsidy": Message("everyone")},
    outcome=_outcome,
    population=Message("{people:,} people", people=PEOPLE),
    budget_unit=Message("× an infection's cost"),
    propose=_propose,
)
