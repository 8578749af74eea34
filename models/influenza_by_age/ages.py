"""The model's 16 age groups, and the five broad bands in which results and subsidies are given."""

import numpy as np

from ..core import Array
from ..language import Message, message_in
from .own_data import MODEL_AGES, age_labels

BAND_AGES = (0, 5, 20, 50, 65)
GROUP_LABELS = tuple(label.replace("-", "–") for label in age_labels(MODEL_AGES))
BAND_LABELS = tuple(label.replace("-", "–") for label in age_labels(BAND_AGES))
# How each band ends the name of a parameter or column.
BAND_KEYS = ("0_4", "5_19", "20_49", "50_64", "65_plus")
BAND_OF_GROUP = np.searchsorted(BAND_AGES, MODEL_AGES, side="right") - 1
ELDERLY = np.array(MODEL_AGES) >= 65
_GROUPS_BY_BANDS = np.eye(len(BAND_AGES))[BAND_OF_GROUP]


def age_phrase(*labels: str) -> Message:
    """Return age groups, youngest first, as a noun phrase that has no article in any language.

    Example:
        >>> age_phrase("0–4", "65+")
        'ages 0–4 and 65+'
    """
    spans = [label.removesuffix("+") for label in labels]
    if labels[-1].endswith("+"):
        return message_in("age groups, with no article", "ages {spans}+", spans=spans)
    return message_in("age groups, with no article", "ages {spans}", spans=spans)


# The `age_phrase` of each band.
BAND_PHRASES = tuple(map(age_phrase, BAND_LABELS))


def band_totals(values: Array) -> Array:
    """Return the sum over each band's groups, which are the last axis of `values`."""
    return values @ _GROUPS_BY_BANDS


def band_means(values: Array, people: Array) -> Array:
    """Return the mean over each band's people of `values`, whose last axis is the age group."""
    return band_totals(values * people) / band_totals(people)
