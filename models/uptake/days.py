"""Time as a number of days: date d lasts from its ordinal to the next."""

import datetime as dt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..language import local_date

_EPOCH = dt.date(1970, 1, 1).toordinal()


def day_of(date: str) -> int:
    """Return the ordinal of an ISO date, or of the Monday of an ISO week such as 2009-W49."""
    return dt.date.fromisoformat(date).toordinal()


def date_of(day: float) -> str:
    """Return the ISO date in which the time `day` falls."""
    return dt.date.fromordinal(int(day)).isoformat()


def format_date(date: str) -> str:
    """Format an ISO date in the reader's locale, as 14 Dec 2009."""
    return local_date(dt.date.fromisoformat(date), "medium")


def dates_of(days: ArrayLike) -> NDArray[np.str_]:
    """Return the ISO date of each of `days`, as an array of text."""
    return (np.asarray(days, int) - _EPOCH).astype("datetime64[D]").astype("U10")
