"""Numbers, dates and lists as the current locale writes them, from Babel's data.

Python does all the rounding, and a locale only replaces symbols. So a language never changes a number.
"""

import re
from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import Literal

from babel.dates import format_date, format_skeleton
from babel.lists import format_list
from babel.numbers import get_decimal_symbol, get_group_symbol

from .locales import ENGLISH, current_language, current_locale, locale_data

NO_BREAK_SPACE = "\u00a0"
DateStyle = Literal["long", "medium", "month", "day"]
# Babel's skeletons for "November 2009" and "3 November".
_SKELETONS = {"month": "yMMMM", "day": "MMMMd"}
_NUMBER_WITH_SYMBOLS = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+")


def widened(text: str) -> str:
    """Replace the narrow no-break space, which our font lacks, by the ordinary one."""
    return text.replace("\u202f", NO_BREAK_SPACE)


@cache
def _symbols(locale: str) -> dict[int, str]:
    data = locale_data(locale)
    percent = data.percent_formats[None].suffix[0] or "%"
    symbols = {".": get_decimal_symbol(data), ",": get_group_symbol(data), "%": percent}
    return {ord(english): widened(local) for english, local in symbols.items()}


def local_number(text: str) -> str:
    """Rewrite one number that Python has formatted, such as "1,234.5%", with the locale's symbols."""
    locale = current_locale()
    return text if locale == ENGLISH else text.translate(_symbols(locale))


def with_local_symbols(translation: str, english: str) -> str:
    """Give the numbers that a translator typed the region's symbols.

    In Mexico, "1 000" becomes 1,000 and "0,4" becomes 0.4.
    Only numbers that are also in the `english` are changed.
    """
    mark = _symbols(current_language())[ord(".")]
    for number in _NUMBER_WITH_SYMBOLS.findall(english):
        typed = re.escape(number.replace(",", "_").replace(".", mark)).replace("_", r"\s")
        translation = re.sub(rf"(?<!\d){typed}(?!\d)", local_number(number), translation)
    return translation


def percent_sign() -> str:
    """Return what follows the digits of a percentage. In many locales it begins with a space."""
    return local_number("%")


def local_date(day: date, style: DateStyle = "long") -> str:
    """Format a date: "3 November 2009" (long), "3 Nov 2009" (medium), "November 2009" or "3 November"."""
    locale = current_locale()
    if locale == ENGLISH and style == "medium":
        # Babel's British English has "Sept", where our charts' axes have "Sep".
        return format_date(day, "d MMM y", locale_data(ENGLISH))
    data = locale_data("en_GB" if locale == ENGLISH else locale)
    if style in _SKELETONS:
        return widened(format_skeleton(_SKELETONS[style], day, locale=data))
    return widened(format_date(day, style, data))


def local_list(items: Iterable[object], conjunction: Literal["and", "or"] = "and") -> str:
    """Join items as in "a, b and c", or "a, b or c"."""
    locale = current_locale()
    data = locale_data("en_GB" if locale == ENGLISH else locale)
    return format_list([str(item) for item in items], "or" if conjunction == "or" else "standard", data)
