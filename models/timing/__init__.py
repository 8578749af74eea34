"""When to vaccinate during an outbreak: optimal control against the mean-field Nash equilibrium.

After Turinici and Laguzet, "Vaccination: between public health policy and individual options" (2015).
"""

from ..core import Analysis, Model
from .incentives import INCENTIVES
from .parameters import TimingParameters, TimingResult, TimingSummary
from .presets import PRESETS
from .regions import frontiers
from .solve import solve
from .sweeps import cost_map, cost_sweep

__all__ = ["MODEL", "TimingParameters", "TimingResult", "TimingSummary"]

_START = frozenset({"susceptible", "infected"})


def _warm() -> None:
    params = TimingParameters()
    solve(params)
    frontiers(params)
    cost_map(params, 2, 2)


MODEL: Model[TimingParameters, TimingSummary] = Model(
    name="timing",
    parameters=TimingParameters,
    summary=TimingSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    incentives=INCENTIVES,
    analyses={
        "frontiers": Analysis(
            "The borders of the regions in which people vaccinate, and in which society should.",
            lambda result, _: {"frontiers": frontiers(result.params)},
            ignores=_START,
            standard=True,
        ),
        "cost_map": Analysis(
            "Doses, costs and the price of anarchy from every starting point.",
            lambda result, _: {"cost_map": cost_map(result.params)},
            ignores=_START,
        ),
        "cost_sweep": Analysis(
            "Doses, costs and the price of anarchy at every cost ratio.",
            lambda result, _: {"cost_sweep": cost_sweep(result.params)},
            ignores=frozenset({"cost_ratio"}),
            standard=True,
        ),
    },
)
