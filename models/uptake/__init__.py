"""What people thought a vaccine's risk was, inferred from when they stopped taking it.

This runs the timing game backwards, as Turinici and Laguzet (2015) did for France in 2009-10.
"""

from ..core import Model
from .parameters import UptakeParameters, UptakeResult, UptakeSummary
from .presets import PRESETS
from .solve import solve

__all__ = ["MODEL", "UptakeParameters", "UptakeResult", "UptakeSummary"]


def _warm() -> None:
    solve(UptakeParameters())


MODEL: Model[UptakeParameters, UptakeSummary] = Model(
    name="uptake",
    parameters=UptakeParameters,
    summary=UptakeSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
)
