"""The network game's headline outputs."""

from typing import Any

from ..core import Result, Summary, output
from .parameters import NetworkParameters


def _end(side: str, what: str, unit: str = "people") -> Any:
    return output(f"{what}, {side} end of the 95% interval", unit)


class NetworkSummary(Summary):
    """Holds means over the runs, under free choice unless named otherwise.

    The infected include the first cases. With one run, a mean has no interval. The trigger and the
    thresholds are None where no risk justifies a dose, and percolation theory is given for random networks
    alone.
    """

    mean_infected: float = output("Infected under free choice", "people")
    mean_infected_low: float | None = _end("low", "Infected under free choice")
    mean_infected_high: float | None = _end("high", "Infected under free choice")
    mean_vaccinated: float = output("Vaccinated under free choice", "people")
    mean_vaccinated_low: float | None = _end("low", "Vaccinated under free choice")
    mean_vaccinated_high: float | None = _end("high", "Vaccinated under free choice")
    probability_contained: float = output("Outbreaks contained by free choice", "%")
    probability_contained_low: float = _end("low", "Outbreaks contained by free choice", "%")
    probability_contained_high: float = _end("high", "Outbreaks contained by free choice", "%")
    mean_deaths: float = output("Deaths under free choice", "people")
    mean_deaths_low: float | None = _end("low", "Deaths under free choice")
    mean_deaths_high: float | None = _end("high", "Deaths under free choice")
    mean_qalys_lost: float = output("QALYs lost under free choice", "QALYs")
    mean_qalys_lost_low: float | None = _end("low", "QALYs lost under free choice", "QALYs")
    mean_qalys_lost_high: float | None = _end("high", "QALYs lost under free choice", "QALYs")
    best_policy: str = output("Best policy (fewest QALYs lost)")
    best_infected: float = output("Infected under the best policy", "people")
    best_qalys_lost: float = output("QALYs lost under the best policy", "QALYs")
    avoidable_qalys: float = output("QALYs saved by the best policy", "QALYs")
    avoidable_qalys_low: float | None = _end("low", "QALYs saved by the best policy", "QALYs")
    avoidable_qalys_high: float | None = _end("high", "QALYs saved by the best policy", "QALYs")
    no_vaccination_infected: float = output("Infected if nobody vaccinates", "people")
    percolation_infected: float | None = output("Infected with no vaccine, by percolation theory", "people")
    r0: float = output("Reproduction number (R0)")
    payoff_infected: float = output("Years left if infected (δ)", "QALYs")
    payoff_protected: float = output("Years left after a dose that works (κ)", "QALYs")
    risk_threshold: float | None = output("Perceived risk that justifies a dose", "% a day")
    contacts_to_vaccinate: int | None = output("Infectious contacts that justify a dose", "people")
    critical_degree: float | None = output(
        "Most contacts at which one sick contact justifies a dose", "contacts"
    )


NetworkResult = Result[NetworkParameters, NetworkSummary]
