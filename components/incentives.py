"""Words for subsidies, penalties and fees, and for what people choose while one is in place."""

from collections.abc import Iterable, Mapping
from typing import Any

from components.wording import dollars, listed, rough_money, value_and_unit
from models.core import Incentives, Parameters

# For a label that covers scenarios with an incentive and without one.
EITHER_CHOICE = "people's choice"


def nash_label(params: Parameters) -> str:
    """Return the name of the equilibrium's line in a chart, such as "Subsidised choice (Nash)"."""
    return f"{params.choice_name().capitalize()} (Nash)"


def with_nash_label(series: Iterable[tuple[Any, ...]], params: Parameters) -> list[tuple[Any, ...]]:
    """Return a chart's series, each of which starts with its key and name, with "nash" named for `params`."""
    return [(key, nash_label(params) if key == "nash" else name, *rest) for key, name, *rest in series]


def instrument(size: float, measure: str = "subsidy") -> str:
    """Return "fee" for a negative payment, and otherwise the `measure`: "subsidy" or "penalty"."""
    return "fee" if size < 0 else measure


def sum_and_unit(size: float, unit: str) -> tuple[str, str]:
    """Return an amount without its sign, as a headline's value and the words under it."""
    if unit.startswith("$"):
        return dollars(abs(size)), unit[1:].strip()
    return value_and_unit(abs(size), unit, 2 if abs(size) >= 10 else 3)


def payment_amount(params: Parameters, name: str) -> str:
    """Return the size of one of the scenario's subsidies or fees, with its unit."""
    return " ".join(sum_and_unit(getattr(params, name), params.specs_in_currency()[name].unit)).strip()


def describe_payments(params: Parameters, groups: Mapping[str, str], measure: str = "subsidy") -> str:
    """Return each payment in words, as in "a subsidy of $37 for the young", or "" if there is none.

    `groups` names the people whom each parameter pays. `measure` is "subsidy" or "penalty".
    """
    parts = []
    for name, people in groups.items():
        if not (size := getattr(params, name)):
            continue
        kind = instrument(size, measure)
        whom = f" for {people}" if len(groups) > 1 else ""
        refusing = f"{whom} who do not vaccinate" if whom else " for not vaccinating"
        detail = {"subsidy": whom, "penalty": refusing, "fee": f" on each dose{whom}"}[kind]
        parts.append(f"a {kind} of {payment_amount(params, name)}{detail}")
    return listed(parts)


def incentive_in_place(params: Parameters, incentives: Incentives[Any, Any]) -> str:
    """Return the words that follow "with" in a sentence about this scenario, or "" if it has no incentive.

    Where there are too many groups to list, they give the largest subsidy and the largest fee.
    """
    sizes = params.payments().values()
    if len(incentives.groups) <= 2 or not sizes:
        return describe_payments(params, incentives.groups)
    currency = incentives.currency_of(params)
    if len(sizes) == 1:
        ((name, size),) = params.payments().items()
        amount = rough_money(abs(size), currency)
        return f"a {instrument(size)} of {amount} a dose for {incentives.groups[name]}"
    largest = {"subsidies": max(sizes), "fees": -min(sizes)}
    kinds = [f"{kind} of up to {rough_money(size, currency)}" for kind, size in largest.items() if size > 0]
    return f"{listed(kinds)} a dose"


def premise(params: Parameters, incentives: Incentives[Any, Any], otherwise: str = "With free choice") -> str:
    """Return how a sentence on what people choose begins: "With a subsidy of $37", or else `otherwise`."""
    return f"With {incentive}" if (incentive := incentive_in_place(params, incentives)) else otherwise
