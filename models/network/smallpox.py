"""Whether a scenario is the paper's smallpox, and a warning where it makes that look easy to stop."""

from math import isclose

from ..core import Caution
from .parameters import NetworkParameters

# From one imported case, in Europe's largest outbreak after 1945 (Ilic and Ilic 2022).
YUGOSLAV_CASES = 175
BEST_CASE = Caution(
    "smallpox-best-case",
    "This is a best case, because contacts know of a case on its first infectious day. Real smallpox can be "
    "recognised late: in Yugoslavia in 1972, one case led to {cases}.",
    cases=YUGOSLAV_CASES,
)


def _are_defaults(params: NetworkParameters, *names: str) -> bool:
    return all(isclose(getattr(params, name), NetworkParameters.model_fields[name].default) for name in names)


def is_smallpox(params: NetworkParameters) -> bool:
    """Return whether the disease has the periods and the risk of death of the paper's Table 2."""
    return _are_defaults(params, "latent_days", "infectious_days", "disease_death_risk")


def has_smallpox_vaccine(params: NetworkParameters) -> bool:
    """Return whether the vaccine has the efficacy and the risk of death of the paper's Table 2."""
    return _are_defaults(params, "efficacy", "vaccine_death_risk")
