"""Words for subsidies, penalties and fees, and for what people choose while one is in place."""

from collections.abc import Iterable, Mapping
from typing import Any

from components.wording import capitalised, dollars, listed, rough_money, value_and_unit
from models.core import Incentives, Parameters
from models.language import Message, tr

# For a label that covers scenarios with an incentive and without one.
EITHER_CHOICE = Message("people's choice")
# The name of each kind of payment: where everyone gets the same, and where it is for one group.
_PAYMENTS = {
    "subsidy": (Message("a subsidy of {amount}"), Message("a subsidy of {amount} for {people}")),
    "penalty": (
        Message("a penalty of {amount} for not vaccinating"),
        Message("a penalty of {amount} for {people} who do not vaccinate"),
    ),
    "fee": (
        Message("a fee of {amount} on each dose"),
        Message("a fee of {amount} on each dose for {people}"),
    ),
}


def nash_label(params: Parameters) -> str:
    """Return the name of the equilibrium's line in a chart, such as "Subsidised choice (Nash)"."""
    return f"{capitalised(params.choice_name())} (Nash)"


def with_nash_label(series: Iterable[tuple[Any, ...]], params: Parameters) -> list[tuple[Any, ...]]:
    """Return a chart's series, each of which starts with its key and name, with "nash" named for `params`."""
    return [(key, nash_label(params) if key == "nash" else name, *rest) for key, name, *rest in series]


def instrument(size: float, measure: str = "subsidy") -> str:
    """Return "fee" for a negative payment, and otherwise the `measure`: "subsidy" or "penalty"."""
    return "fee" if size < 0 else measure


def sum_and_unit(size: float, unit: str) -> tuple[str, str]:
    """Return an amount without its sign, as a headline's value and the words under it."""
    if unit.startswith("$"):
        return dollars(abs(size)), str(unit)[1:].strip()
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
        to_anyone, to_group = _PAYMENTS[instrument(size, measure)]
        payment = to_group if len(groups) > 1 else to_anyone
        parts.append(payment.filled(amount=payment_amount(params, name), people=people))
    return listed(parts)


def incentive_in_place(params: Parameters, incentives: Incentives[Any, Any]) -> str:
    """Name the scenario's incentive, as in "a subsidy of $37", or return "" if it has none.

    Where there are too many groups to list, they give the largest subsidy and the largest fee.
    """
    sizes = params.payments().values()
    if len(incentives.groups) <= 2 or not sizes:
        return describe_payments(params, incentives.groups)
    currency = incentives.currency_of(params)
    if len(sizes) == 1:
        ((name, size),) = params.payments().items()
        blanks = {"amount": rough_money(abs(size), currency), "people": incentives.groups[name]}
        if size < 0:
            return tr("a fee of {amount} a dose for {people}", **blanks)
        return tr("a subsidy of {amount} a dose for {people}", **blanks)
    subsidy, fee = rough_money(max(sizes), currency), rough_money(-min(sizes), currency)
    if min(sizes) > 0:
        return tr("subsidies of up to {subsidy} a dose", subsidy=subsidy)
    if max(sizes) < 0:
        return tr("fees of up to {fee} a dose", fee=fee)
    return tr("subsidies of up to {subsidy} and fees of up to {fee} a dose", subsidy=subsidy, fee=fee)
