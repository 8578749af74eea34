"""One season of influenza among 16 age groups in any country: free choice, and the best use of the doses.

It extends the game of Galvani, Reluga and Chapman (2007) to the question of Medlock and Galvani, "Optimizing
influenza vaccine distribution" (2009).
"""

from ..core import Analysis, Model
from .incentives import INCENTIVES, propose_subsidies
from .own_data import AgePopulation, ContactMatrix
from .parameters import BELIEFS, SUBSIDIES, InfluenzaByAgeParameters
from .presets import PRESETS
from .solve import solve
from .summary import InfluenzaByAgeResult, InfluenzaByAgeSummary
from .sweeps import contact_table, cost_sweep, r0_sweep, supply_sweep

__all__ = [
    "MODEL",
    "AgePopulation",
    "ContactMatrix",
    "InfluenzaByAgeParameters",
    "InfluenzaByAgeResult",
    "InfluenzaByAgeSummary",
]

_CHOICES_ONLY = frozenset({*SUBSIDIES, *(f"perceived_{name}" for name in BELIEFS)})


def _warm() -> None:
    result = solve(InfluenzaByAgeParameters())
    propose_subsidies(result, result.tables["bands"]["optimum_coverage"].tolist())


MODEL: Model[InfluenzaByAgeParameters, InfluenzaByAgeSummary] = Model(
    name="influenza-by-age",
    parameters=InfluenzaByAgeParameters,
    summary=InfluenzaByAgeSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    analyses={
        "cost_sweep": Analysis(
            "Coverage and outcomes under free choice and the best plan found, at every cost of vaccination.",
            lambda result, _: {"cost_sweep": cost_sweep(result.params)},
            ignores=frozenset({"cost_multiplier", "r0_margin"}),
            standard=True,
        ),
        "supply_sweep": Analysis(
            "The best plan found, elderly first and equal shares, at every supply of doses.",
            lambda result, _: {"supply_sweep": supply_sweep(result.params)},
            ignores=_CHOICES_ONLY | {"doses_per_person", "r0_margin"},
            standard=True,
        ),
        "r0_sweep": Analysis(
            "The outcomes of the same coverages if R is not as assumed, and the best plan for each R.",
            lambda result, _: {"r0_sweep": r0_sweep(result)},
            standard=True,
        ),
        "contacts": Analysis(
            "The reciprocal contact matrix in use. A row is the person who has the contacts.",
            lambda result, _: {"contacts": contact_table(result.params)},
            ignores=frozenset(InfluenzaByAgeParameters.specs()) - {"country", "contacts", "population"},
            standard=True,
        ),
    },
    incentives=INCENTIVES,
    chosen=lambda result: {f"perceived_{name}": value for name, value in result.params.beliefs().items()},
)
