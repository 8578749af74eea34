"""Measles as it is measured today, and a warning for scenarios that are far from it."""

from math import isclose

from ..core import Caution
from ..language import Message
from .parameters import CohortsParameters

# The range usually quoted, as in Guerra and others 2017.
USUAL_R0 = (12.0, 18.0)
# A year, in England: Robert, Suffel and Kucharski 2024.
MEASURED_WANING = 0.00039
UNLIKE_MEASLES = "unlike-measles"
# The parameters that set R0 and waning.
_DISEASE = (
    "transmission",
    "infectious_days",
    "contact_shape",
    "contact_scale",
    "contact_decay",
    "waning_per_year",
)


def has_papers_disease(params: CohortsParameters) -> bool:
    """Return whether R0 and waning are the defaults: the paper's waning, and our fit to its table."""
    fields = CohortsParameters.model_fields
    return all(isclose(getattr(params, name), fields[name].default) for name in _DISEASE)


def unlike_measles(params: CohortsParameters, r0: float) -> Caution | None:
    """Return a warning if `r0` is outside the usual range, or waning is over twice the measured rate."""
    sentences, (low, high) = [], USUAL_R0
    if not low <= round(r0, 1) <= high:
        usual = Message("R0 is {r0:.1f} here, but is usually {low:g} to {high:g} for measles.")
        sentences.append(usual.filled(r0=r0, low=low, high=high))
    if (times := params.waning_per_year / MEASURED_WANING) > 2 and params.efficacy > 0:
        sentences.append(
            Message("Protection wanes {times:.0f} times as fast as was estimated for England.", times=times)
        )
    if not sentences:
        return None
    if has_papers_disease(params):
        sentences.append(Message("These values follow the paper."))
    else:
        sentences.append(Message("This is not today's measles."))
    return Caution(UNLIKE_MEASLES, "{sentences:spaces}", sentences=sentences)
