"""How the best plan compares with another, in words. Each kind of difference has its own whole sentence."""

from collections.abc import Mapping
from enum import Enum, auto

from components.wording import percent, rounded
from models.language import Message, message_in, tr
from views.influenza_by_age.labels import CLOSE, GOALS

# A ratio of outcomes below this, or above its inverse, means that one of the two epidemics was stopped.
STOPPED = 0.2


class Change(Enum):
    """A kind of difference between two outcomes. The extremes are told with no number."""

    FAR_FEWER = auto()
    FEWER = auto()
    SAME = auto()
    MORE = auto()
    MULTIPLE = auto()
    FAR_MORE = auto()

    @classmethod
    def of(cls, ratio: float) -> "Change":
        """Return the kind of difference, given one outcome over the other."""
        if abs(ratio - 1) < CLOSE:
            return cls.SAME
        if ratio < 1:
            return cls.FAR_FEWER if ratio < STOPPED else cls.FEWER
        if ratio > 1 / STOPPED:
            return cls.FAR_MORE
        return cls.MULTIPLE if ratio >= 2 else cls.MORE


_COUNTS = {
    Change.FAR_FEWER: Message("Far fewer"),
    Change.FEWER: Message("{share} fewer"),
    Change.SAME: Message("No fewer"),
    Change.MORE: message_in("a headline's value", "{share} more"),
    Change.MULTIPLE: Message("{ratio}× as many"),
    Change.FAR_MORE: Message("Far more"),
}
_COSTS = _COUNTS | {
    Change.FAR_FEWER: Message("Far less"),
    Change.FEWER: Message("{share} less"),
    Change.SAME: Message("No less"),
    Change.MULTIPLE: Message("{ratio}× as much"),
}
# For each objective but infections: the sentence with a number, and the one with none.
_GAINS = {
    "cost": (
        Message("If R is {r:g}, that means {share} less cost than {rule}."),
        Message("If R is {r:g}, that means far less cost than {rule}."),
    ),
    "admissions": (
        Message("If R is {r:g}, that means {share} fewer admissions than {rule}."),
        Message("If R is {r:g}, that means far fewer admissions than {rule}."),
    ),
    "deaths": (
        Message("If R is {r:g}, that means {share} fewer deaths than {rule}."),
        Message("If R is {r:g}, that means far fewer deaths than {rule}."),
    ),
    "life-years": (
        Message("If R is {r:g}, that means {share} fewer years of life lost than {rule}."),
        Message("If R is {r:g}, that means far fewer years of life lost than {rule}."),
    ),
}
DEATHS_AS_ASSUMED = {
    Change.FAR_FEWER: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "far fewer deaths than {rival}."
    ),
    Change.FEWER: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "{share} fewer deaths than {rival}."
    ),
    Change.SAME: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "no fewer deaths than {rival}."
    ),
    Change.MORE: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "{share} more deaths than {rival}."
    ),
    Change.MULTIPLE: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "{ratio}× as many deaths as {rival}."
    ),
    Change.FAR_MORE: Message(
        "{setting}: if flu spreads as assumed (R = {r:g}), the best plan found has "
        "far more deaths than {rival}."
    ),
}
DEATHS_IF_FASTER = {
    Change.FAR_FEWER: Message("If flu spreads faster (R = {r:g}), it has far fewer."),
    Change.FEWER: Message("If flu spreads faster (R = {r:g}), it has {share} fewer."),
    Change.SAME: Message("If flu spreads faster (R = {r:g}), it has no fewer."),
    Change.MORE: Message("If flu spreads faster (R = {r:g}), it has {share} more."),
    Change.MULTIPLE: Message("If flu spreads faster (R = {r:g}), it has {ratio}× as many."),
    Change.FAR_MORE: Message("If flu spreads faster (R = {r:g}), it has far more."),
}


def _told(message: Message, ratio: float, **blanks: object) -> str:
    """Return a message with the size of the difference in its blank `share` or `ratio`."""
    return str(message.filled(share=percent(abs(ratio - 1)), ratio=rounded(ratio), **blanks))


def compared(wordings: Mapping[Change, Message], ratio: float, **blanks: object) -> str:
    """Return the wording that suits the ratio of two outcomes, with its blanks filled in."""
    return _told(wordings[Change.of(ratio)], ratio, **blanks)


def change(ratio: float, less: str = "fewer") -> str:
    """Compare two counts in words, from their ratio: "39% fewer", "12% more" or "3× as many".

    A very small or large ratio gets no number, since it only says that one of the epidemics was stopped.

    Args:
        less: The code "less" for sums of money, or "fewer" for things that are counted.
    """
    return compared(_COSTS if less == "less" else _COUNTS, ratio)


def against_elderly_first(ratio: float, objective: str) -> str:
    """Return `change`, but with no number for infections. They fall far more here than in a study."""
    if objective == "infections" and ratio < 1 - CLOSE:
        return tr("Fewer")
    return change(ratio, GOALS[objective].less)


def gain_sentence(ratio: float, objective: str, r0: float, rule: str) -> str:
    """Return what the plan gains over a `rule` of thumb, given a `ratio` of their outcomes below 1."""
    if objective == "infections":
        return tr("If R is {r:g}, that means fewer infections than {rule}.", r=r0, rule=rule)
    with_number, with_none = _GAINS[objective]
    return _told(with_none if ratio < STOPPED else with_number, ratio, r=r0, rule=rule)
