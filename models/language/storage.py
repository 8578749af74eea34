"""A `Message` as JSON data, so that a cached or stored one can be read in any language."""

from datetime import date
from math import isfinite
from numbers import Integral, Real
from typing import Any

from .messages import Message, Territory


def to_data(value: Any) -> Any:
    """Return a message, or the value of one of its blanks, as JSON data."""
    if isinstance(value, Message):
        blanks = {name: to_data(blank) for name, blank in value.blanks.items()}
        kind = "territory" if isinstance(value, Territory) else "message"
        return {kind: [value.template, blanks, value.plural, value.context]}
    if isinstance(value, list | tuple):
        return [to_data(item) for item in value]
    if isinstance(value, date):
        return {"date": value.isoformat()[:10]}
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value) if isfinite(value) else {"float": str(value)}
    return str(value)


def from_data(data: Any) -> Any:
    """Return the message or value that `to_data` was given."""
    if isinstance(data, list):
        return [from_data(item) for item in data]
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    if kind in ("date", "float"):
        return date.fromisoformat(content) if kind == "date" else float(content)
    template, blanks, plural, context = content
    values = {name: from_data(blank) for name, blank in blanks.items()}
    return (Territory if kind == "territory" else Message).of(template, values, plural, context)
