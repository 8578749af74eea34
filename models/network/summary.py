"""The network game's headline outputs."""

from typing import Any

from pydantic import field_validator

from ..core import Result, Summary, output
from ..language import Message
from .parameters import POLICIES, NetworkParameters

_INFECTED = Message("Infected under free choice")
_VACCINATED = Message("Vaccinated under free choice")
_CONTAINED = Message("Outbreaks contained by free choice")
_DEATHS = Message("Deaths under free choice")
_LOST = Message("QALYs lost under free choice")
_SAVED = Message("QALYs saved by the best policy")
_ENDS = {
    "low": Message("{label}, low end of the 95% interval"),
    "high": Message("{label}, high end of the 95% interval"),
}


def _end(side: str, label: str, unit: str = "people") -> Any:
    return output(_ENDS[side].filled(label=label), unit)


class NetworkSummary(Summary):
    """Holds means over the runs, under free choice unless named otherwise.

    The infected include the first cases. With one run, a mean has no interval. The trigger and the
    thresholds are None where no risk justifies a dose, and percolation theory is given for random networks
    alone.
    """

    mean_infected: float = output(_INFECTED, "people")
    mean_infected_low: float | None = _end("low", _INFECTED)
    mean_infected_high: float | None = _end("high", _INFECTED)
    mean_vaccinated: float = output(_VACCINATED, "people")
    mean_vaccinated_low: float | None = _end("low", _VACCINATED)
    mean_vaccinated_high: float | None = _end("high", _VACCINATED)
    probability_contained: float = output(_CONTAINED, "%")
    probability_contained_low: float = _end("low", _CONTAINED, "%")
    probability_contained_high: float = _end("high", _CONTAINED, "%")
    mean_deaths: float = output(_DEATHS, "people")
    mean_deaths_low: float | None = _end("low", _DEATHS)
    mean_deaths_high: float | None = _end("high", _DEATHS)
    mean_qalys_lost: float = output(_LOST, "QALYs")
    mean_qalys_lost_low: float | None = _end("low", _LOST, "QALYs")
    mean_qalys_lost_high: float | None = _end("high", _LOST, "QALYs")
    best_policy: str = output("Best policy (fewest QALYs lost)")
    best_infected: float = output("Infected under the best policy", "people")
    best_qalys_lost: float = output("QALYs lost under the best policy", "QALYs")
    avoidable_qalys: float = output(_SAVED, "QALYs")
    avoidable_qalys_low: float | None = _end("low", _SAVED, "QALYs")
    avoidable_qalys_high: float | None = _end("high", _SAVED, "QALYs")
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

    @field_validator("best_policy")
    @classmethod
    def _as_message(cls, label: str) -> str:
        """Return the policy's `Message`, which equals its English label and which a report can translate."""
        return next((message for message in POLICIES.values() if message == label), label)


NetworkResult = Result[NetworkParameters, NetworkSummary]
