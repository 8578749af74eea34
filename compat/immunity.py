"""A phrase of the measles planner that a release had. Pages now use whole messages instead."""

from components.wording import money
from models.immunity import ImmunityParameters


def price_words(params: ImmunityParameters) -> str:
    """Return the price of a dose and of any record check in English, as in "at $2 each (assumed)"."""
    dose, record = (money(price, params.currency, 4, 4) for price in (params.dose_price, params.record_price))
    text = f"at {dose} each, and {record} a record" if params.checks_records else f"at {dose} each"
    return f"{text} (assumed)" if params.assumed_prices else text
