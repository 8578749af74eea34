"""Each country's daily contacts between age groups, as Prem and others projected them."""

from collections.abc import Mapping
from functools import cache

from ..core import Array
from ..language import Message
from .names import country_names, find_typed_country, suggest_countries, unknown_country_message
from .population import read_by_country

# The youngest age in each group. The last group is 75 and over.
CONTACT_AGES = tuple(range(0, 76, 5))


@cache
def _rows_by_country() -> Mapping[str, Array]:
    """Return each country's rows: the edition, the age, and then the contacts."""
    return read_by_country("contacts.csv", range(1, 3 + len(CONTACT_AGES)))


@cache
def countries_with_contacts() -> Mapping[str, str]:
    """Return the name, by ISO code, of each country that has a contact matrix. All have a population too."""
    return {code: name for code, name in country_names().items() if code in _rows_by_country()}


def code_with_contacts(text: str, advice: str) -> str:
    """Return the ISO code of the country with this name or code, which must have a contact matrix.

    Args:
        text: What the user typed.
        advice: What to tell a user whose country is known, but has no contact matrix. Give a `Message`.

    Raises:
        ValueError: If there is no such country. The message suggests those with similar names.
    """
    code = find_typed_country(text)
    if code in countries_with_contacts():
        return str(code)
    if code:
        problem = Message(
            "there is no population by age or contact matrix for {country}", country=country_names()[code]
        )
        raise ValueError(Message("{problem}; {advice}", problem=problem, advice=advice))
    raise ValueError(unknown_country_message(text, suggest_countries(text)))


def contact_matrix(code: str) -> Array:
    """Return the daily contacts between `CONTACT_AGES`, with a row for each group's own contacts.

    The matrix is as published, so it is not exactly reciprocal for any population.

    Args:
        code: One of `countries_with_contacts`. Any other raises `KeyError`.

    Example:
        >>> contact_matrix("KEN").shape
        (16, 16)
    """
    return _rows_by_country()[code][:, 2:].copy()


def contact_edition(code: str) -> int:
    """Return the year of the paper that a country's matrix comes from: 2021, or 2017 for ten countries."""
    return int(_rows_by_country()[code][0, 0])
