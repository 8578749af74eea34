"""Numbers as words in the reader's locale, rounded to what a model can claim."""

import re
from collections.abc import Sequence
from math import floor, isfinite, log10
from typing import Literal, cast

from babel.numbers import format_compact_currency, get_currency_symbol

from models.core import Spec
from models.language import (
    ENGLISH,
    Message,
    currency_label,
    current_locale,
    local_list,
    local_number,
    tr,
    tr_plural,
)
from models.language.formats import NO_BREAK_SPACE, widened
from models.language.locales import locale_data

MISSING = "–"
FREE_CHOICE = Message("Free choice (Nash)")
BEST_FOR_ALL = Message("Best for all")
# What follows a price of anarchy, as in "2.2× the lowest possible cost".
ANARCHY_DETAIL = Message("the lowest possible cost")
_LOG_TITLE = Message("{title} (log scale)")


def log_scale(title: str) -> str:
    """Return the title of a logarithmic axis."""
    return _LOG_TITLE.filled(title=title)


def without_log_scale(title: str) -> str:
    """Return an axis's title for a table, with no mention of a logarithmic scale."""
    is_log = isinstance(title, Message) and title.template == _LOG_TITLE
    return str(cast(Message, title).blanks["title"] if is_log else title)


def capitalised(text: str) -> str:
    """Return text in the reader's language with a capital first letter, and its other letters unchanged."""
    text = str(text)
    return text[:1].upper() + text[1:]


def to_digits(value: float, digits: int = 2) -> float:
    """Return the number that `rounded` shows, which decides a noun's plural."""
    return round(value, digits - 1 - floor(log10(abs(value)))) if value and isfinite(value) else value


def fixed(value: float, decimals: int = 0) -> str:
    """Format a number with thousands separators and a fixed number of decimals: 1,234.50."""
    return local_number(f"{value:,.{decimals}f}").replace("-", "−")


def rounded(value: float | None, digits: int = 2) -> str:
    """Format a number to `digits` significant digits with thousands separators: 66,000 or 0.45."""
    if value is None or not isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    if abs(value) < 1e-6:
        return local_number(f"{value:.{digits}g}").replace("-", "−")
    places = digits - 1 - floor(log10(abs(value)))
    text = f"{round(value, places):,.{max(places, 0)}f}"
    return local_number(text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def amount(value: float) -> str:
    """Format people or doses to two digits: 960,000 or 6.4 million.

    Other languages get 6 400 000, because a word for "million" would change the grammar of the noun after it.
    """
    two_digits = float(f"{value:.2g}")
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if two_digits >= size and current_locale() == ENGLISH:
            return f"{rounded(two_digits / size)} {word}"
    return rounded(round(two_digits))


def amount_range(low: float, high: float) -> str:
    """Format the two ends of a range, as one number if they round alike."""
    first, second = amount(low), amount(high)
    if first == second:
        return first
    if current_locale() == ENGLISH and all(1e6 <= to_digits(end) < 1e9 for end in (low, high)):
        first = rounded(low / 1e6)
    return number_range(first, second)


def number_range(low: str, high: str) -> str:
    """Join the formatted ends of a range: 3 to 5."""
    return tr("{low} to {high}", low=low, high=high)


def percent(share: float | None, decimals: int = 0) -> str:
    """Format a fraction as per cent, never rounding to 0% or 100% unless it is that: 0.004 reads 0.4%."""
    if share is None or not isfinite(share):
        return MISSING
    value = 100 * share
    for places in range(decimals, max(decimals, 1) + 1):
        number = round(value, places) + 0.0
        if number not in (0, 100) or abs(number - value) < 1e-6:
            return local_number(f"{number:,.{places}f}%").replace("-", "−")
    step = 10.0 ** -max(decimals, 1)
    return local_number(f"<{step:g}%" if abs(value) < 50 else f">{100 - step:g}%")


def distinct_percents(first: float, second: float) -> tuple[str, str]:
    """Format two fractions as per cent, with up to two decimals if those are needed to show a difference."""
    places = next((n for n in range(3) if percent(first, n) != percent(second, n)), 0)
    return percent(first, places), percent(second, places)


def extra_cost(price_of_anarchy: float | None) -> str:
    """Return how much more something costs than the best policy: 61% more, or 3.2 times as much."""
    if price_of_anarchy is None:
        return tr("more than the best policy, which costs nothing")
    if price_of_anarchy >= 2:
        return tr("{ratio} times as much", ratio=rounded(price_of_anarchy))
    if price_of_anarchy < 1.001:
        return tr("under {share} more", share=percent(0.001))
    return tr("{share} more", share=percent(price_of_anarchy - 1))


def with_currency(digits: str, currency: str = "USD", negative: bool = False) -> str:
    """Put a currency's sign or code beside a formatted number, where the locale has it: $37, or 37 $US."""
    sign = "−" if negative else ""
    if (locale := current_locale()) == ENGLISH or currency == "units":
        return f"{sign}${digits}" if currency == "USD" else f"{sign}{digits} {currency_label(currency)}"
    pattern = locale_data(locale).currency_formats["standard"]
    text = f"{pattern.prefix[0]}{digits}{pattern.suffix[0]}"
    return sign + _spaced(text.replace("¤", get_currency_symbol(currency, locale_data(locale))))


def _spaced(sum_of_money: str) -> str:
    """Put a space between a currency's code and the digits after it, as CLDR asks and Babel does not."""
    return re.sub(r"(?<=[A-Za-z])(?=\d)", NO_BREAK_SPACE, widened(sum_of_money))


def _millions(value: float, currency: str, digits: int, billions: bool = True) -> str:
    """Format a sum of a million or more, with the locale's word or letters for its size."""
    size = abs(value)
    if (locale := current_locale()) == ENGLISH:
        size, scale = (size / 1e9, "billion") if billions and size >= 1e9 else (size / 1e6, "million")
        return with_currency(f"{rounded(size, digits)} {scale}", currency, value < 0)
    if currency == "units":
        return with_currency(rounded(size, digits), currency, value < 0)
    text = format_compact_currency(to_digits(size, digits), currency, locale=locale, fraction_digits=digits)
    return "−" * bool(value < 0) + _spaced(text)


def dollars(value: float) -> str:
    """Format a sum of money: $37, $27 million, or $3.73 where the cents matter."""
    size = abs(value)
    if size >= 1e6:
        return _millions(value, "USD", 2, billions=False)
    digits = fixed(size, 2) if 0 < size < 10 else rounded(size, 2 if size < 100 else 3)
    return with_currency(digits, negative=value < 0)


def _with_cents(size: float, digits: int) -> str:
    """Format the size of a sum to `digits` significant digits, or to the cent if those leave a fraction."""
    return fixed(size, 2) if size >= 0.1 and to_digits(size, digits) % 1 > 0 else rounded(size, digits)


def money(value: float, currency: str, digits: int = 3, digits_of_millions: int = 2) -> str:
    """Format a sum in the currency with this code: $37.16, 4,500 KES, or 7.1 million EUR.

    It has `digits` significant digits, or `digits_of_millions` if it is a million or more.
    """
    if abs(value) >= 1e6:
        return _millions(value, currency, digits_of_millions)
    return with_currency(_with_cents(abs(value), digits), currency, value < 0)


def rough_money(size: float, currency: str) -> str:
    """Format a sum to two digits, which is as much as a model can claim: $640, or 4,500 KES."""
    return money(float(f"{size:.2g}"), currency)


def duration(value: float, unit: Literal["day", "week", "month", "year"]) -> str:
    """Format a length of time to two digits: 1 year, 2.5 years."""
    count, number = to_digits(value), rounded(value)
    if unit == "day":
        return tr_plural("{number} day", "{number} days", count, number=number)
    if unit == "week":
        return tr_plural("{number} week", "{number} weeks", count, number=number)
    if unit == "month":
        return tr_plural("{number} month", "{number} months", count, number=number)
    return tr_plural("{number} year", "{number} years", count, number=number)


def points(value: float, digits: int = 2) -> str:
    """Format a number of percentage points: 1 point, 12 points."""
    return tr_plural(
        "{number} point", "{number} points", to_digits(value, digits), number=rounded(value, digits)
    )


def in_unit(value: object, unit: str, digits: int = 3) -> str:
    """Format any parameter or summary value with its unit, as in a table."""
    return " ".join(filter(None, value_and_unit(value, unit, digits)))


def value_and_unit(value: object, unit: str, digits: int = 3) -> tuple[str, str]:
    """Return the number with its sign, and the unit's words: ("$37", "a dose").

    A unit's sign, if it has one, comes first in every language: "% of people", "$ a dose" or "× the cost".
    """
    if isinstance(value, bool):
        return tr("yes") if value else tr("no"), ""
    if not isinstance(value, int | float):
        return MISSING if value is None else str(value), ""
    if unit == "year":
        return local_number(f"{value:.5g}"), ""
    if unit == "% points":
        number = rounded(100 * value, digits)
        return number, tr_plural("point", "points", to_digits(100 * value, digits))
    number = local_number(f"{value:,}") if isinstance(value, int) else rounded(value, digits)
    if unit.startswith("%"):
        number = rounded(100 * value, digits) + local_number("%")
    elif unit.startswith("$"):
        size = fixed(abs(value)) if isinstance(value, int) else _with_cents(abs(value), digits)
        number = with_currency(size, negative=value < 0)
    elif unit.startswith("×"):
        number += "×"
    else:
        return number, str(unit)
    return number, str(unit)[1:].strip()


def setting(value: object, spec: Spec) -> str:
    """Format a parameter's value as its control shows it."""
    if spec.numeric:
        return str(spec.null) if value is None else in_unit(value, spec.unit, 6)
    if spec.kind == "record":
        return tr("given") if value else tr("none")
    if isinstance(value, str):
        return str(spec.options[value])
    if spec.kind == "choices" and isinstance(value, tuple):
        names = [spec.options[name] for name in value]
        return tr("all") if len(names) == len(spec.options) else listed(names) or tr("none")
    if isinstance(value, tuple):
        return tr_plural("{count} entered", "{count} entered", len(value)) if value else tr("none")
    if spec.kind == "flag":
        return in_unit(value, "")
    return tr("own data: {name}", name=getattr(value, "name", tr("unnamed")))


def as_sentence(message: str) -> str:
    """Return a parameter's message with a capital and a full stop."""
    return f"{capitalised(message)}."


def listed(items: Sequence[str]) -> str:
    """Join items as in "a, b and c"."""
    return local_list(items)
