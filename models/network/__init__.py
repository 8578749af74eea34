"""Voluntary ring vaccination: an outbreak on a contact network, in which each person decides daily.

After Perisic and Bauch, "Social contact networks and disease eradicability under voluntary vaccination"
(2009).
"""

from ..core import Analysis, Model, always
from .parameters import NetworkParameters, run_work
from .presets import PRESETS
from .replay import replay
from .solve import solve
from .summary import NetworkResult, NetworkSummary
from .sweeps import containment_map, degree_sweep

__all__ = ["MODEL", "NetworkParameters", "NetworkResult", "NetworkSummary"]

# People x contacts x runs that take under half a second.
_LIGHT_WORK = 50_000_000
_SHOWN = frozenset({"shown_run", "shown_policy"})


def _warm() -> None:
    for network, population in (("random", 500), ("small-world", 50), ("scale-free", 50)):
        params = NetworkParameters.parse({"network": network, "population": population, "runs": 2})
        solve(params)
        replay(params)


def _heavy(params: NetworkParameters) -> bool:
    """Return whether to solve in a job.

    However small its network, a run costs as much as some thousands of contacts.
    """
    return params.work + 8000 * params.runs > _LIGHT_WORK


MODEL: Model[NetworkParameters, NetworkSummary] = Model(
    name="network",
    parameters=NetworkParameters,
    summary=NetworkSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    ignores=_SHOWN,
    heavy=_heavy,
    analyses={
        "outbreak": Analysis(
            "One run, person by person, with each person's position in a drawing of the network.",
            lambda result, _: replay(result.params),
            ignores=frozenset({"runs", "containment_limit"}),
            heavy=lambda params: 8 * run_work(params.people, params.degree) > _LIGHT_WORK,
        ),
        "degree_sweep": Analysis(
            "Infections, doses and containment as the same amount of contact is spread over more people.",
            lambda result, progress: degree_sweep(result.params, progress),
            ignores=_SHOWN | {"mass_coverage"},
            heavy=always,
        ),
        "containment_map": Analysis(
            "The chance that free choice contains the outbreak, by neighbourhood size and vaccine risk.",
            lambda result, progress: containment_map(result.params, progress),
            ignores=_SHOWN | {"mass_coverage", "ring_coverage", "vaccine_death_risk"},
            heavy=always,
        ),
    },
)
