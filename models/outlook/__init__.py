"""The pooled outlook: yearly coverage one to five years ahead, from a series' own recent figures.

It starts from the last figure, expects a modest recovery from any recent fall, and gives a band that need not
be symmetric. Its coefficients were fitted to many countries together. Nothing is fitted to this series.
"""

from .features import AFTER_A_FALL, FEWEST_RECENT, RECENT_YEARS
from .forecast import YEARS_AHEAD, Origin, last_origin, pooled_outlook

__all__ = [
    "AFTER_A_FALL",
    "FEWEST_RECENT",
    "RECENT_YEARS",
    "YEARS_AHEAD",
    "Origin",
    "last_origin",
    "pooled_outlook",
]
