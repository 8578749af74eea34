"""Names and credits that Herdwise itself writes into figures, and how a reader is shown them.

They are stored in English, so that a link or a file is the same whoever made it. Any other name or credit is
the user's own, and is shown as it is.
"""

from contextlib import suppress
from datetime import date

from ..language import ENGLISH, Message, current_locale
from . import england
from .places import PLACES

NO_NAME = Message("Your place")
TYPED = Message("Figures typed in by the analyst")
UNICEF_CREDIT = Message("WHO and UNICEF estimates, from UNICEF's SDMX service on {day}")
FIRST_DOSE_TITLE = Message("{place}, first measles dose")
_NAMES: dict[str, str] = {
    name: name
    for name in (
        NO_NAME,
        Message("Your data"),
        Message("Your births"),
        Message("Your network"),
        Message("Your population"),
        Message("Your contacts"),
        england.FIRST_DOSE_NAME,
    )
}
_SOURCES: dict[str, str] = {source: source for source in (TYPED, england.SOURCE)}
_PLACE_NAMES = {name: name for name in PLACES.values()}


def in_english(text: str) -> str:
    """Return a message as the plain English text that is stored."""
    return str.__str__(text)


def shown_name(name: str) -> str:
    """Return the name of a series, as a message if it is one that Herdwise gives."""
    if (place := name.removesuffix(FIRST_DOSE_TITLE.filled(place=""))) != name:
        return FIRST_DOSE_TITLE.filled(place=_PLACE_NAMES.get(place) or _NAMES.get(place, place))
    return _NAMES.get(name, name)


def shown_source(source: str) -> str:
    """Return a credit, or several with semicolons between them, with our own in the reader's language."""
    return source if current_locale() == ENGLISH else "; ".join(map(_translated_credit, source.split("; ")))


def _translated_credit(credit: str) -> str:
    if (day := credit.removeprefix(UNICEF_CREDIT.filled(day=""))) != credit:
        with suppress(ValueError):
            return str(UNICEF_CREDIT.filled(day=date.fromisoformat(day)))
    return str(_SOURCES.get(credit, credit))
