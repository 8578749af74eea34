"""Ticks and number formats of an axis."""

from html import escape
from math import ceil, floor, log10
from typing import Any

from components.charts.spec import Axis
from components.wording import rounded, with_currency
from models.language import Message, percent_sign

_PREFIXES = ((1e9, Message("{number}bn")), (1e6, Message("{number}M")))


def hover_format(axis: Axis) -> str:
    """Return the d3 format of the axis's values in hover labels."""
    return ".3~p" if axis.percent else axis.format or ",.3~r"


def tick_settings(axis: Axis) -> dict[str, Any]:
    """Return Plotly's settings for the axis's ticks: their values and texts, or else a format."""
    ticks = axis.ticks or (_log_ticks(axis, *axis.range) if axis.log and axis.range else None)
    if ticks:
        texts = [escape(str(text), quote=False).replace("\n", "<br>") for text in ticks.values()]
        # Turned on their side to fit a phone, labels of several lines would run into each other.
        upright = {"tickangle": 0} if any("<br>" in text for text in texts) else {}
        return {"tickvals": [float(value) for value in ticks], "ticktext": texts, **upright}
    spacing = {"dtick": 1} if axis.log else {}
    return {"tickformat": axis.format or (".6~p" if axis.percent else ",~r"), **spacing}


def _log_ticks(axis: Axis, low: float, high: float) -> dict[float, str]:
    decades = log10(high / low)
    steps = (1,) if decades > 2.5 else (1, 2, 5) if decades > 1 else (1, 1.5, 2, 3, 5, 7)
    powers = range(floor(log10(low)), ceil(log10(high)) + 1, 1 + int(decades // 8))
    values = [step * 10.0**power for power in powers for step in steps]
    return {value: _tick_text(axis, value) for value in values if low * 0.999 <= value <= high * 1.001}


def _tick_text(axis: Axis, value: float) -> str:
    if axis.percent:
        return rounded(100 * value) + percent_sign()
    scaled = (short.filled(number=rounded(value / size)) for size, short in _PREFIXES if value >= size)
    text = str(next(scaled, rounded(value)))
    return with_currency(text) if axis.format.startswith("$") else text
