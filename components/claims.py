"""A paper's checkable claims. Each model lists its own as `CLAIMS` in `views/NAME/claims.py`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from models.core import Result

Verdict = Literal["reproduced", "same pattern", "not reproduced"]


class Solve(Protocol):
    """Solves the claim's model through the cache: `solve("cost_sweep", preset="costly-vaccine", r0=3)`."""

    def __call__(self, *analyses: str, preset: str | None = None, **values: Any) -> Result[Any, Any]: ...


@dataclass(frozen=True)
class Finding:
    """The outcome of checking a claim.

    Attributes:
        ours: Our value, in words.
        verdict: Whether it matches the paper.
        reason: The rule that gives the verdict.
    """

    ours: str
    verdict: Verdict
    reason: str


@dataclass(frozen=True)
class Claim:
    """One statement in a paper that the model can be checked against.

    Attributes:
        text: The claim, in our words.
        where: The figure, table or slide that makes it.
        paper: The value given there.
        check: Computes our value and the verdict.
    """

    text: str
    where: str
    paper: str
    check: Callable[[Solve], Finding]


def graded(matches: bool, same_pattern: bool = False) -> Verdict:
    """Return the verdict on a claim, from whether our value matches the paper or only its pattern."""
    return "reproduced" if matches else "same pattern" if same_pattern else "not reproduced"
