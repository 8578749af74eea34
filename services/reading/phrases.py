"""Put the reader's messages together from parts, and leave each part to be translated when it is shown.

A file is read in English, so an f-string or `join` would leave its text in English for every visitor.
"""

from collections.abc import Iterable
from datetime import date
from typing import Self

from models.language import ENGLISH, Message, current_locale, local_date


class Day(Message):
    """A date: 2009-11-18 in English, and as the locale writes it in other languages."""

    def __new__(cls, day: date) -> Self:
        return cls.of(day.isoformat(), {"day": day})

    def __str__(self) -> str:
        return self.template if current_locale() == ENGLISH else local_date(self.blanks["day"], "medium")


def as_text(item: object) -> str:
    """Return a label, year, date or age group as the value of a message's blank."""
    if isinstance(item, str):
        return item
    return Day(item) if isinstance(item, date) else str(item)


def as_code(name: str) -> str:
    """Return a name as plain text that is never translated, so that the browser can send it back."""
    return str.__str__(name)


def number_text(value: float) -> Message:
    """Return a number of up to ten digits, which is shown with the locale's decimal mark."""
    return Message.of("{value:.10g}", {"value": value})


def joined(parts: Iterable[str], separator: str = ", ") -> str:
    """Join labels as `str.join` does. Those that are messages can still be translated."""
    blanks = {f"part_{index}": part for index, part in enumerate(parts)}
    if not any(isinstance(part, Message) for part in blanks.values()):
        return separator.join(blanks.values())
    return Message.of(separator.join(f"{{{name}}}" for name in blanks), blanks)


def sentences(*parts: str) -> str:
    """Join whole sentences, leaving out any that is empty."""
    return joined(filter(None, parts), " ")


def shortened(text: str, most: int) -> str:
    """Return the first `most` letters. A message that is no longer than that can still be translated."""
    return text if len(text) <= most else text[:most]
