"""Vaccination at birth against an endemic disease: the basic vaccination game, and imitation over time.

After Bauch and Earn (2004) and Bauch (2005), as summarised by Turinici and Laguzet (2015).
"""

from ..core import Analysis, Model
from .incentives import INCENTIVES
from .parameters import ChildhoodParameters, ChildhoodResult, ChildhoodSummary
from .presets import PRESETS
from .solve import solve
from .sweeps import cost_sweep, coverage_map, stability

__all__ = ["MODEL", "ChildhoodParameters", "ChildhoodResult", "ChildhoodSummary"]

_RUN = frozenset({"mandated_coverage", "imitation_rate", "years"})
_DYNAMICS = _RUN | {"birth_rate", "infectious_days", "imports_per_million"}


def _warm() -> None:
    solve(ChildhoodParameters())


MODEL: Model[ChildhoodParameters, ChildhoodSummary] = Model(
    name="childhood",
    parameters=ChildhoodParameters,
    summary=ChildhoodSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    analyses={
        "cost_sweep": Analysis(
            "Coverage, infections and costs under both strategies, at every cost ratio.",
            lambda result, _: {"cost_sweep": cost_sweep(result.params)},
            ignores=_DYNAMICS | {"cost_ratio"},
            standard=True,
        ),
        "coverage_map": Analysis(
            "The Nash and optimal coverages at every R0 and cost ratio.",
            lambda result, _: {"coverage_map": coverage_map(result.params)},
            ignores=_DYNAMICS | {"cost_ratio", "r0"},
        ),
        "stability": Analysis(
            "The imitation rate above which coverage keeps rising and falling, at every cost ratio.",
            lambda result, _: {"stability": stability(result.params)},
            ignores=_RUN | {"cost_ratio"},
            standard=True,
        ),
    },
    incentives=INCENTIVES,
)
