"""How soon free-riding starts in a new programme: 81 birth cohorts, each playing its own Nash strategy.

After Bauch, Bhattacharyya and Ball, "Rapid emergence of free-riding behavior in new pediatric immunization
programs" (2010).
"""

import numpy as np

from ..core import Analysis, Model, always
from .ages import COHORTS, ROUGH
from .incentives import INCENTIVES
from .incidence import contacts, incidence
from .parameters import CohortsParameters, CohortsResult, CohortsSummary
from .population import AFTER_VACCINE, Population
from .presets import FACTORS, PRESETS
from .solve import solve
from .sweeps import risk_sweep, scenarios

__all__ = ["MODEL", "CohortsParameters", "CohortsResult", "CohortsSummary"]


def _warm() -> None:
    Population(CohortsParameters(), ROUGH).run(np.ones(COHORTS))


MODEL: Model[CohortsParameters, CohortsSummary] = Model(
    name="cohorts",
    parameters=CohortsParameters,
    summary=CohortsSummary,
    presets=PRESETS,
    solve=solve,
    resume=solve,
    warm=_warm,
    heavy=always,
    presentable=lambda partial: "equilibrium" in partial,
    incentives=INCENTIVES,
    analyses={
        "incidence": Analysis(
            "Infections by year and age, under free choice, the best common coverage and no vaccination.",
            lambda result, _: incidence(result),
        ),
        "contacts": Analysis(
            "The contact surface, and its fit to infection by age before vaccination.",
            lambda result, _: contacts(result.params),
            ignores=AFTER_VACCINE,
        ),
        "risk_sweep": Analysis(
            "The best common coverage and the equilibrium at each vaccine risk.",
            lambda result, progress: risk_sweep(result.params, progress),
            ignores=frozenset({"vaccine_risk"}),
            heavy=always,
        ),
        "scenarios": Analysis(
            "The same for each of the eight scenarios.",
            lambda result, progress: scenarios(result.params, progress),
            ignores=frozenset({"vaccine_risk", *FACTORS}),
            heavy=always,
        ),
    },
)
