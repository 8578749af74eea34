"""What a model declares so that the dashboard can find the payment that brings coverage to a target."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal

from ..language import Message
from .result import P, Result, S

# Coverage within half a point of its target has reached it.
TOLERANCE = 0.005
_FIGURES = re.compile(r"\d[\d–+]*")


@dataclass(frozen=True)
class Outcome:
    """The parts of a result that "Close the gap" needs. Each sequence has one value for each group.

    Attributes:
        coverage: The share who choose to vaccinate.
        optimum: The coverage that is best for all.
        people: How many could be paid or fined, in the population that `Incentives.population` names.
        infections: The infections in that population, with the coverage that people choose.
        supply: The share of all people for whom there are doses, or None if there is no limit.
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
    """The subsidies that a model has, and how to choose them.

    A subsidy lowers what a dose costs the person. It does not change society's costs, or the optimum. A
    negative subsidy is a fee. A penalty of the same size for refusing changes choices in the same way.

    Attributes:
        groups: The people whom each subsidy parameter pays, such as "the young". Each is a `Message` that
            can follow "for".
        outcome: Gives the `Outcome` of a result.
        population: The population that budgets and infections are counted in, such as "a million people".
        budget_unit: The unit of the budget.
        propose: Gives each group's subsidy for the target coverages, or the nearest that it can find.
        optimum: A few words that say what `Outcome.optimum` is.
        currency: Gives the currency's code, if that is a parameter.
        knife_edged: Whether a slightly different payment can change the choice of a whole group.
    """

    groups: Mapping[str, str]
    outcome: Callable[[Result[P, S]], Outcome]
    population: str
    budget_unit: str
    propose: Callable[[Result[P, S], Sequence[float]], Sequence[float]]
    optimum: str = Message("what is best for all")
    currency: Callable[[P], str] | None = None
    knife_edged: bool = False

    def short_names(self) -> dict[str, str]:
        """Return each group's name for an axis or a small box: its figures, such as "5–19", if it has any."""
        return {
            name: " ".join(_FIGURES.findall(people)) or str(people) for name, people in self.groups.items()
        }

    def currency_of(self, params: P) -> str:
        """Return the code of a scenario's money, which is dollars unless the model has a choice."""
        return self.currency(params) if self.currency else "USD"


Status = Literal["unneeded", "reached", "approached", "impossible"]


@dataclass(frozen=True)
class Plan:
    """The payments that were found, and their effect.

    Attributes:
        subsidies: The payment for each group, by parameter name.
        target: The coverage wanted in each group.
        before: The outcome with no payments.
        after: The outcome with these payments.
        status: How close `after` comes to the target.
        solved: The full result with these payments.
    """

    subsidies: dict[str, float]
    target: tuple[float, ...]
    before: Outcome
    after: Outcome
    status: Status
    solved: Result[Any, Any]

    def budget(self, measure: str) -> float:
        """Return the cost to the state of a "subsidy" or "penalty". It is negative if money comes in."""
        total = 0.0
        for size, share, people in zip(
            self.subsidies.values(), self.after.coverage, self.after.people, strict=True
        ):
            fined = measure == "penalty" and size > 0
            total += people * size * (share - 1 if fined else share)
        return total
