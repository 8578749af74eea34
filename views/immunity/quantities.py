"""Gaps, ages, years, doses and costs, as the planner's sentences and tables write them."""

from components.wording import amount, amount_range, money, rough_money, to_digits
from models.immunity import ImmunityParameters
from models.language import local_number, tr, tr_plural


def whole(value: float) -> int:
    """Return the number that `amount` shows, which decides a noun's plural."""
    return round(to_digits(value))


def format_gap(gap: float) -> str:
    """Format an immunity gap, which is a multiple of one year's births, without its unit."""
    return local_number(f"{gap:.2f}")


def age_span(from_month: int, to_month: int) -> str:
    """Format ages in months as "1 to 4 years" or "9 to 59 months". `to_month` is excluded."""
    step = 1 if from_month % 12 or to_month % 12 else 12
    first, last = from_month // step, to_month // step - 1
    if step == 1:
        if first < last:
            return tr("{first} to {last} months", first=first, last=last)
        return tr_plural("{number} month", "{number} months", first, number=first)
    if first < last:
        return tr("{first} to {last} years", first=first, last=last)
    return tr_plural("{number} year", "{number} years", first, number=first)


def years_of_protection(low: float, high: float) -> str:
    """Format a range of years gained: "3 to 5 years of protection"."""
    count = whole(high) if whole(low) == whole(high) else max(whole(high), 2)
    return tr_plural(
        "{number} year of protection", "{number} years of protection", count, number=amount_range(low, high)
    )


def format_doses(doses: float) -> str:
    """Format a number of doses, with its noun."""
    return tr_plural("{number} dose", "{number} doses", whole(doses), number=amount(doses))


def format_cost(cost: float, params: ImmunityParameters) -> str:
    """Format a cost in the scenario's currency, to two digits."""
    return rough_money(cost, params.currency)


def _prices(params: ImmunityParameters) -> dict[str, str]:
    return {
        name: money(getattr(params, name), params.currency, 4, 4) for name in ("dose_price", "record_price")
    }


def _marked_if_assumed(text: str, params: ImmunityParameters) -> str:
    return tr("{prices} (assumed)", prices=text) if params.assumed_prices else text


def priced_doses(doses: float, params: ImmunityParameters) -> str:
    """Return doses with their price and that of any record check, marked if one is still our assumption."""
    blanks = _prices(params) | {"doses": format_doses(doses)}
    if params.checks_records:
        return _marked_if_assumed(
            tr("{doses} at {dose_price} each, and {record_price} a record", **blanks), params
        )
    return _marked_if_assumed(tr("{doses} at {dose_price} each", **blanks), params)


def cost_heading(params: ImmunityParameters) -> str:
    """Return the heading of a column of costs, with the prices as in `priced_doses`."""
    if params.checks_records:
        text = tr("Cost, with doses at {dose_price} each, and {record_price} a record", **_prices(params))
    else:
        text = tr("Cost, with doses at {dose_price} each", **_prices(params))
    return _marked_if_assumed(text, params)
