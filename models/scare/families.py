"""The six model families: with or without social learning, and with or without feedback from cases."""

from dataclasses import dataclass
from typing import Literal

from ..language import Message

FamilyName = Literal[
    "behaviour-incidence", "learning-feedback", "learning", "feedback-incidence", "feedback", "curve-only"
]


@dataclass(frozen=True)
class Family:
    """One family of models.

    Attributes:
        label: Its name on screen.
        equation: The number of its equation in the paper.
        parameters: The parameters that it uses, apart from the scare's timing and any delay.
        learns: Whether parents copy each other.
        needs_cases: Whether parents react to the reported cases.
        epidemic: Whether the disease is simulated, so that parents react to the model's infections.
    """

    label: str
    equation: int
    parameters: tuple[str, ...]
    learns: bool = False
    needs_cases: bool = False
    epidemic: bool = False


_SCALED = ("learning_rate", "baseline_risk", "scare_height")
# In some families the usual risk may be negative. There the scare adds to it instead of multiplying it.
_ADDED = ("baseline_level", "added_risk")

FAMILIES = {
    "behaviour-incidence": Family(Message("Learning + epidemic"), 13, _SCALED, learns=True, epidemic=True),
    "learning-feedback": Family(Message("Learning + cases"), 9, _SCALED, learns=True, needs_cases=True),
    "learning": Family(Message("Learning alone"), 10, _ADDED, learns=True),
    "feedback-incidence": Family(
        Message("Epidemic alone"), 15, ("feedback_strength", *_ADDED), epidemic=True
    ),
    "feedback": Family(Message("Cases alone"), 11, ("feedback_strength", *_ADDED), needs_cases=True),
    "curve-only": Family(Message("Risk curve alone"), 12, _ADDED),
}
