"""What a model declares so that the dashboard can look for the payment that closes its gap."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal

from .result import P, Result, S

# Coverage within half a point of its target has reached it.
TOLERANCE = 0.005


@dataclass(frozen=True)
class Outcome:
    """A solved scenario as an incentive sees it. Each sequence has one value for each group.

    `people` counts those who could be paid or fined, in the population that `Incentives.population` names,
    and `infections` counts the infections under free choice in that same population. `supply` is the share
    of them for whom there are doses, if that is limited.
    """

    coverage: Sequence[float]
    optimum: Sequence[float]
    people: Sequence[float]
    infections: float
    supply: float | None = None

    def miss(self, target: Sequence[float]) -> float:
        """Return the largest distance of any group's coverage from its target."""
        return max(abs(share - goal) for share, goal in zip(self.coverage, target, strict=True))

    def doses_for(self, target: Sequence[float]) -> float:
        """Return the share of all people who have a dose if each group meets its target."""
        return sum(goal * count for goal, count in zip(target, self.people, strict=True)) / sum(self.people)

    def is_short_of_doses(self, target: Sequence[float]) -> bool:
        """Return whether the supply is too small for all groups to come within `TOLERANCE` of `target`."""
        return self.supply is not None and self.doses_for(target) > self.supply + TOLERANCE


@dataclass(frozen=True)
class Incentives(Generic[P, S]):
    """`groups` maps each subsidy parameter to the people it pays, such as "the young".

    A subsidy lowers what a dose costs the person and leaves society's costs, and so the optimum, as they
    are; a negative one is a fee. A penalty of the same size for refusing changes choices in the same way.
    `propose` gives each group's subsidy for a target coverage, or the nearest that it can find.
    `optimum` says in a few words what `Outcome.optimum` is. `currency` gives the code of the money, where
    that is a parameter. Payments are `knife_edged` where a slightly different one can move a whole group.
    """

    groups: Mapping[str, str]
    outcome: Callable[[Result[P, S]], Outcome]
    population: str
    budget_unit: str
    propose: Callable[[Result[P, S], Sequence[float]], Sequence[float]]
    optimum: str = "what is best for all"
    currency: Callable[[P], str] | None = None
    knife_edged: bool = False

    def currency_of(self, params: P) -> str:
        """Return the code of a scenario's money, which is dollars unless the model has a choice."""
        return self.currency(params) if self.currency else "USD"


Status = Literal["unneeded", "reached", "approached", "impossible"]


@dataclass(frozen=True)
class Plan:
    """`subsidies` has one value for each group; `after` is the game solved again with them in place."""

    subsidies: dict[str, float]
    target: tuple[float, ...]
    before: Outcome
    after: Outcome
    status: Status
    solved: Result[Any, Any]

    def budget(self, measure: str) -> float:
        """What the incentive costs the state; negative where it brings money in."""
        total = 0.0
        for size, share, people in zip(
            self.subsidies.values(), self.after.coverage, self.after.people, strict=True
        ):
            fined = measure == "penalty" and size > 0
            total += people * size * (share - 1 if fined else share)
        return total
