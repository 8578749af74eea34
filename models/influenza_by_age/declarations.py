"""Helpers that declare the most common kinds of parameter in the game by age."""

from typing import Any

from ..core import ASSUMPTION, CURRENCY, number
from ..influenza.declarations import PAPER, BeliefField

CDC_BURDEN = "CDC, estimated influenza burden in the United States, 2018–19"
# Large enough for a currency with a million to the dollar.
MOST_MONEY = 1e10


def belief_field(quantity: BeliefField) -> Any:
    """Return the field for what people believe about a quantity. None means that they know the truth."""
    return number(
        None,
        f"Perceived {quantity.label[0].lower()}{quantity.label[1:]}",
        unit=quantity.unit,
        bounds=quantity.bounds,
        scale=quantity.scale,
        null="actual",
        help=f"{quantity.help}, as people believe it to be. It changes only their choices.",
        source=ASSUMPTION,
        group="Beliefs and facts",
    )


def price_field(default: float, label: str, help: str, source: str = PAPER, most: float = MOST_MONEY) -> Any:
    """Return the field for a price in the scenario's currency, whose default is American.

    Args:
        most: The highest price that is allowed.
    """
    help += " The default is American, in US dollars."
    return number(
        default,
        label,
        unit=CURRENCY,
        bounds=(0.001, most),
        scale="log",
        help=help,
        source=source,
        group="Prices",
    )


def severity_field(default: float, outcome: str, ages: str) -> Any:
    """Return the field for the "Admissions" or "Deaths" that follow 100,000 illnesses at some ages."""
    return number(
        default,
        f"{outcome}, ages {ages}",
        unit="per 100,000 ill",
        bounds=(0.01, 50_000),
        scale="log",
        help=f"{outcome} among 100,000 people aged {ages} who fall ill with flu. The default is American.",
        source=CDC_BURDEN,
        group="Severity",
    )


def subsidy_field(ages: str) -> Any:
    """Return the field for the subsidy to one age band."""
    return number(
        0.0,
        f"Subsidy, ages {ages}",
        unit=f"{CURRENCY} a dose",
        bounds=(-MOST_MONEY, MOST_MONEY),
        help=f"Paid for each dose at ages {ages}. A negative sum is a fee. It changes only people's choices.",
        source=ASSUMPTION,
        group="Incentive",
    )
