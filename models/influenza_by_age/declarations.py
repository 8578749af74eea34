"""Helpers that declare the most common kinds of parameter in the game by age."""

from typing import Any

from ..core import ASSUMPTION, CURRENCY, number
from ..influenza.declarations import PAPER, BeliefField
from ..language import Message
from .ages import age_phrase

CDC_BURDEN = Message("CDC, estimated influenza burden in the United States, 2018–19")
# Large enough for a currency with a million to the dollar.
MOST_MONEY = 1e10
# The label and the help of each outcome's rate.
_SEVERITY_WORDS = {
    "Admissions": (
        Message("Admissions, {ages}"),
        Message(
            "Admissions among 100,000 people aged {span} who fall ill with flu. The default is American."
        ),
    ),
    "Deaths": (
        Message("Deaths, {ages}"),
        Message("Deaths among 100,000 people aged {span} who fall ill with flu. The default is American."),
    ),
}


def belief_field(quantity: BeliefField) -> Any:
    """Return the field for what people believe about a quantity. None means that they know the truth."""
    return number(
        None,
        quantity.perceived_label or f"Perceived {quantity.label[0].lower()}{quantity.label[1:]}",
        unit=quantity.unit,
        bounds=quantity.bounds,
        scale=quantity.scale,
        null="actual",
        help=Message(
            "{quantity}, as people believe it to be. It changes only their choices.", quantity=quantity.help
        ),
        source=ASSUMPTION,
        group="Beliefs and facts",
    )


def price_field(default: float, label: str, help: str, source: str = PAPER, most: float = MOST_MONEY) -> Any:
    """Return the field for a price in the scenario's currency, whose default is American.

    Args:
        most: The highest price that is allowed.
    """
    return number(
        default,
        label,
        unit=CURRENCY,
        bounds=(0.001, most),
        scale="log",
        help=Message(
            "{sentences:spaces}", sentences=[help, Message("The default is American, in US dollars.")]
        ),
        source=source,
        group="Prices",
    )


def severity_field(default: float, outcome: str, ages: str) -> Any:
    """Return the field for the "Admissions" or "Deaths" that follow 100,000 illnesses at some ages."""
    label, help = _SEVERITY_WORDS[outcome]
    return number(
        default,
        label.filled(ages=age_phrase(ages)),
        unit="per 100,000 ill",
        bounds=(0.01, 50_000),
        scale="log",
        help=help.filled(span=ages),
        source=CDC_BURDEN,
        group="Severity",
    )


def subsidy_field(ages: str) -> Any:
    """Return the field for the subsidy to one age band."""
    return number(
        0.0,
        Message("Subsidy, {ages}", ages=age_phrase(ages)),
        unit="{currency} a dose",
        bounds=(-MOST_MONEY, MOST_MONEY),
        help=Message(
            "Paid for each dose at {ages}. A negative sum is a fee. It changes only people's choices.",
            ages=age_phrase(ages),
        ),
        source=ASSUMPTION,
        group="Incentive",
    )
