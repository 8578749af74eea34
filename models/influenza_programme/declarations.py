"""Helpers that declare the most common kinds of parameter in a flu programme."""

from typing import Any

from ..core import CURRENCY, NOT_GIVEN, choices, number
from ..influenza_by_age.ages import BAND_LABELS, age_phrase
from ..influenza_by_age.declarations import MOST_MONEY
from ..language import Message, message_in
from .trials import strength_summary, studies

# The five bands of age, as a plan names them.
BANDS = tuple(label.replace("–", "-") for label in BAND_LABELS)
PLAN_GROUP = message_in("the measures chosen", "Plan")


def uptake_field(american: float, ages: str) -> Any:
    """Return the field for the share of one band that is vaccinated today. `american` is the default."""
    return number(
        american,
        Message("Vaccinated today, {ages}", ages=age_phrase(ages)),
        unit="%",
        bounds=(0, 1),
        null=NOT_GIVEN,
        help="The share of each age group vaccinated in a recent season. Only US data are built in.",
        source="For the United States, CDC estimates for 2023–24; ages 5–19 combine its age groups",
        group="Place",
    )


def ages_field(default: tuple[str, ...], label: str, help: str) -> Any:
    """Return the field for the bands of age that one lever of the plan reaches."""
    options = dict(zip(BANDS, BAND_LABELS, strict=True))
    return choices(default, label, options=options, help=help, source="your plan", group=PLAN_GROUP)


def price_field(label: str, help: str, american: float, source: str) -> Any:
    """Return the field for a price. None stands for the `american` price, at the scenario's exchange rate."""
    default = Message(
        "Until you set it, it is the American ${price:.2f} at your exchange rate.", price=american
    )
    return number(
        None,
        label,
        unit=CURRENCY,
        bounds=(0.001, MOST_MONEY),
        scale="log",
        null="American",
        help=Message("{sentences:spaces}", sentences=[help, default]),
        source=source,
        group="Money",
    )


def strength_field(lever: str, label: str, help: str) -> Any:
    """Return the field for a lever's strength, whose default is the median over the trials."""
    low, median, high = strength_summary(lever)
    ends = Message("The range uses {low} and {high}.", low=low, high=high)
    return number(
        median,
        label,
        unit="",
        bounds=(0, 2),
        help=Message("{sentences:spaces}", sentences=[help, ends]),
        source=Message("The median of {number} studies", number=len(studies(lever))),
        group="How people respond",
    )
