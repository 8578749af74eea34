"""The ages at which a vaccine is given, in months, as schedules and lists of campaigns write them."""

import re
from math import floor

from models.immunity.series import OLDEST_AGE

_MONTHS_IN = {"d": 12 / 365, "w": 12 / 52, "m": 1.0, "y": 12.0}
_NUMBER = r"(\d{1,4}(?:\.\d{1,2})?)"
_UNIT = r"(?:([dwmy])(?:ays?|eeks?|ks?|onths?|os?|ears?|rs?)?)"
_DUE_AGE = re.compile(rf"(\+|>=?|≥)?(?:{_UNIT}{_NUMBER}|{_NUMBER}(?:-[\d.]+)?{_UNIT})(?:-.+)?")
_SPAN = re.compile(rf"{_NUMBER}{_UNIT}?(?:-|to)(<|under)?{_NUMBER}{_UNIT}\+?")
_ONE_END = re.compile(rf"(<|under|>=|≥|>)?{_NUMBER}{_UNIT}(\+)?")
# French and Spanish words, and what stands for them in the patterns above.
_IN_ENGLISH = {
    re.compile(rf"(?<![^\W\d])(?:{words})\b"): english
    for words, english in (
        ("jours?|d[ií]as?", "d"),
        ("semaines?|semanas?", "w"),
        ("mois|mes|meses", "m"),
        ("ans?|a[ñn]os?", "y"),
        ("moins de|menos de", "<"),
        ("[àa]", "-"),
        ("^de", ""),
    )
}


def _plain(text: str) -> str:
    text = text.casefold()
    for words, english in _IN_ENGLISH.items():
        text = words.sub(english, text)
    return text.replace(" ", "")


def due_age(text: str, earlier: int | None = None) -> int | None:
    """Return the age in months at which a dose is due, or None if the text gives no age.

    "M9" is 9. A range such as "Y4-Y6" or "4-6 years" gives its lower end, 48.

    Args:
        earlier: The age in months at the previous dose, which is needed for text such as "+M3".
    """
    if not (match := _DUE_AGE.fullmatch(_plain(text))):
        return None
    months = round(float(match[3] or match[4]) * _MONTHS_IN[match[2] or match[5]])
    if match[1] == "+":
        return None if earlier is None else earlier + months
    return months


def age_span(text: str) -> tuple[int, int] | None:
    """Return a campaign's ages, with the upper one excluded, or None if the text gives none.

    An age that is named is included: "9 M-14 Y" is 9 to 180, and "<5 Y" is 0 to 60.
    """

    def months(number: str, unit: str, beyond: bool = False) -> int:
        return min(floor((float(number) + beyond) * _MONTHS_IN[unit]), OLDEST_AGE)

    if (plain := _plain(text)) == "allages":
        return 0, OLDEST_AGE
    if match := _SPAN.fullmatch(plain):
        start, start_unit, under, end, unit = match.groups()
        return months(start, start_unit or unit), months(end, unit, beyond=not under)
    if not (match := _ONE_END.fullmatch(plain)):
        return None
    sign, number, unit, and_over = match.groups()
    if sign in ("<", "under"):
        return 0, months(number, unit)
    end = OLDEST_AGE if sign or and_over else months(number, unit, beyond=True)
    return months(number, unit, beyond=sign == ">"), end
