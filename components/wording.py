"""Numbers as words, rounded to what a model can claim."""

from collections.abc import Sequence
from math import floor, isfinite, log10

from models.core import Spec

MISSING = "–"
FREE_CHOICE = "Free choice (Nash)"
BEST_FOR_ALL = "Best for all"
# Ends the title of a logarithmic axis. Tables leave it out.
LOG_SCALE = " (log scale)"
# What follows a price of anarchy, as in "2.2× the lowest possible cost".
ANARCHY_DETAIL = "the lowest possible cost"


def rounded(value: float | None, digits: int = 2) -> str:
    """Format a number to `digits` significant digits with thousands separators: 66,000 or 0.45."""
    if value is None or not isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    if abs(value) < 1e-6:
        return f"{value:.{digits}g}".replace("-", "−")
    places = digits - 1 - floor(log10(abs(value)))
    text = f"{round(value, places):,.{max(places, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def amount(value: float) -> str:
    """Format people, doses or money to two digits: 960,000 or 6.4 million."""
    two_digits = float(f"{value:.2g}")
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if two_digits >= size:
            return f"{rounded(two_digits / size)} {word}"
    return rounded(round(two_digits))


def amount_range(low: float, high: float) -> str:
    """Format the two ends of a range, as one number if they round alike."""
    first, second = amount(low), amount(high)
    if first == second:
        return first
    return f"{first.removesuffix(' million') if second.endswith(' million') else first} to {second}"


def percent(share: float | None, decimals: int = 0) -> str:
    """Format a fraction as per cent, never rounding to 0% or 100% unless it is that: 0.004 reads 0.4%."""
    if share is None or not isfinite(share):
        return MISSING
    value = 100 * share
    for places in range(decimals, max(decimals, 1) + 1):
        number = round(value, places) + 0.0
        if number not in (0, 100) or abs(number - value) < 1e-6:
            return f"{number:,.{places}f}%".replace("-", "−")
    step = 10.0 ** -max(decimals, 1)
    return f"<{step:g}%" if abs(value) < 50 else f">{100 - step:g}%"


def distinct_percents(first: float, second: float) -> tuple[str, str]:
    """Format two fractions as per cent, with up to two decimals if those are needed to show a difference."""
    places = next((n for n in range(3) if percent(first, n) != percent(second, n)), 0)
    return percent(first, places), percent(second, places)


def extra_cost(price_of_anarchy: float | None) -> str:
    """Return the words that follow "free choice costs": 61% more, or 3.2 times as much."""
    if price_of_anarchy is None:
        return "more than the best policy, which costs nothing"
    if price_of_anarchy >= 2:
        return f"{rounded(price_of_anarchy)} times as much"
    return "under 0.1% more" if price_of_anarchy < 1.001 else f"{percent(price_of_anarchy - 1)} more"


def dollars(value: float) -> str:
    """Format a sum of money: $37, $27 million, or $3.73 where the cents matter."""
    size = f"{abs(value):.2f}" if 0 < abs(value) < 10 else rounded(abs(value), 2 if abs(value) < 100 else 3)
    if abs(value) >= 1e6:
        size = f"{rounded(abs(value) / 1e6)} million"
    return f"{'−' if value < 0 else ''}${size}"


def money(value: float, currency: str, digits: int = 3, digits_of_millions: int = 2) -> str:
    """Format a sum in the currency with this code: $37.16, 4,500 KES, or 7.1 million EUR.

    It has `digits` significant digits, or `digits_of_millions` if it is a million or more.
    """
    size, scale = abs(value), ""
    if size >= 1e6:
        size, scale = (size / 1e9, " billion") if size >= 1e9 else (size / 1e6, " million")
    text = rounded(size, digits_of_millions if scale else digits)
    if not scale and "." in text and size >= 0.1:
        text = f"{size:,.2f}"
    sign = "−" if value < 0 else ""
    return f"{sign}${text}{scale}" if currency == "USD" else f"{sign}{text}{scale} {currency}"


def rough_money(size: float, currency: str) -> str:
    """Format a sum to two digits, which is as much as a model can claim: $640, or 4,500 KES."""
    return money(float(f"{size:.2g}"), currency)


def counted(value: float, noun: str, plural: str = "") -> str:
    """Format a number with its noun in the singular or plural: 1 year, 2.5 years."""
    text = rounded(value)
    return f"{text} {noun if text == '1' else plural or noun + 's'}"


def in_unit(value: object, unit: str, digits: int = 3) -> str:
    """Format any parameter or summary value with its unit, as in a table."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return MISSING if value is None else str(value)
    if unit == "year":
        return f"{value:.5g}"
    if unit == "% points":
        size = rounded(100 * value, digits)
        return f"{size} {'point' if size == '1' else 'points'}"
    if unit.startswith("%"):
        return rounded(100 * value, digits) + unit
    number = f"{value:,}" if isinstance(value, int) else rounded(value, digits)
    if unit.startswith("$"):
        number = f"{value:.2f}" if "." in number and abs(value) >= 0.1 else number
        return f"${number}{unit[1:]}".replace("$-", "$−").replace("$−", "−$")
    return number + unit if unit.startswith("×") else f"{number} {unit}".strip()


def value_and_unit(value: object, unit: str, digits: int = 3) -> tuple[str, str]:
    """Return the number with its sign, and the unit's words: ("$37", "a dose")."""
    text = in_unit(value, unit, digits)
    number, _, unit_words = text.partition(" ")
    return (number, unit_words) if isinstance(value, int | float) else (text, "")


def setting(value: object, spec: Spec) -> str:
    """Format a parameter's value as its control shows it."""
    if spec.numeric:
        return spec.null if value is None else in_unit(value, spec.unit, 6)
    if spec.kind == "record":
        return "given" if value else "none"
    if isinstance(value, str):
        return spec.options[value]
    if spec.kind == "choices" and isinstance(value, tuple):
        names = [spec.options[name] for name in value]
        return "all" if len(names) == len(spec.options) else listed(names) or "none"
    if isinstance(value, tuple):
        return f"{len(value)} entered" if value else "none"
    return in_unit(value, "") if spec.kind == "flag" else f"own data: {getattr(value, 'name', 'unnamed')}"


def as_sentence(message: str) -> str:
    """Return a parameter's message with a capital and a full stop."""
    return f"{message[0].upper()}{message[1:]}."


def listed(items: Sequence[str]) -> str:
    """Join items as in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
