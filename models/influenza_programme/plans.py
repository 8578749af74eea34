"""Plans as arrays, so that many can be solved at once."""

from dataclasses import dataclass
from itertools import compress
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from .declarations import BANDS
from .parameters import ProgrammeParameters
from .trials import LEVERS, PAYMENT, REMINDER, SCHOOL

SCHOOL_BAND = "5-19"
# The lever and the band of each part that a plan can have.
PARTS = (*((lever, band) for lever in (PAYMENT, REMINDER) for band in BANDS), (SCHOOL, SCHOOL_BAND))
PART_COLUMNS = {"lever": np.array(PARTS)[:, 0], "ages": np.array(PARTS)[:, 1]}
_REACH_OF_PART = np.array(
    [[[part == (lever, band) for band in BANDS] for part in PARTS] for lever in LEVERS], float
)


@dataclass(frozen=True)
class Plans:
    """Any number of plans, with a row for each.

    Attributes:
        parts: Whether each plan has each of `PARTS`.
        payment: Each plan's payment for a dose, in the bands that it pays.
    """

    parts: NDArray[np.bool_]
    payment: Array

    @classmethod
    def of(cls, params: ProgrammeParameters) -> Self:
        """Return the one plan that a scenario holds."""
        bands = {
            PAYMENT: params.payment_ages if params.payment else (),
            REMINDER: params.reminder_ages,
            SCHOOL: BANDS if params.school_clinics else (),
        }
        return cls(np.array([[band in bands[lever] for lever, band in PARTS]]), np.array([params.payment]))

    def row(self, index: int) -> Self:
        """Return one of the plans."""
        return type(self)(self.parts[[index]], self.payment[[index]])

    def reach(self) -> Array:
        """Return 1 where a lever is used and 0 elsewhere, as [lever, plan, band]."""
        return self.parts.astype(float) @ _REACH_OF_PART

    def values(self) -> dict[str, Any]:
        """Return the first plan as values of the parameters, in their JSON form."""
        paid, reminded, with_clinics = (list(compress(BANDS, bands)) for bands in self.reach()[:, 0])
        return {
            "payment": float(self.payment[0]) if paid else 0.0,
            "payment_ages": paid or list(BANDS),
            "reminder_ages": reminded,
            "school_clinics": bool(with_clinics),
        }
