"""Seasonal influenza among young and elderly people who act on what they believe.

After Galvani, Reluga and Chapman, "Long-standing influenza vaccination policy is in accord with individual
self-interest but not with the utilitarian optimum" (2007).
"""

from ..core import Analysis, Model
from .beliefs import belief_corrections
from .incentives import INCENTIVES
from .parameters import InfluenzaParameters
from .presets import PRESETS
from .solve import solve
from .summary import InfluenzaResult, InfluenzaSummary
from .sweeps import cost_map, cost_sweep

__all__ = ["MODEL", "InfluenzaParameters", "InfluenzaResult", "InfluenzaSummary"]


def _warm() -> None:
    params = InfluenzaParameters()
    solve(params)
    cost_map(params)


MODEL: Model[InfluenzaParameters, InfluenzaSummary] = Model(
    name="influenza",
    parameters=InfluenzaParameters,
    summary=InfluenzaSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    analyses={
        "cost_sweep": Analysis(
            "Coverage, infections, deaths and costs under both strategies, at every cost of vaccination.",
            lambda result, _: {"cost_sweep": cost_sweep(result.params)},
            ignores=frozenset({"cost_multiplier"}),
            standard=True,
        ),
        "cost_map": Analysis(
            "Society's cost at every pair of coverages, and what each age group chooses given the other.",
            lambda result, _: cost_map(result.params),
            standard=True,
        ),
        "beliefs": Analysis(
            "The beliefs, ranked by how much correcting each would narrow the gap, judged by the facts.",
            lambda result, _: {"beliefs": belief_corrections(result.params)},
            ignores=frozenset({"judged_by"}),
        ),
    },
    incentives=INCENTIVES,
)
