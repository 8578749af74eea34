"""The influenza game's headline outputs."""

from ..core import Result, Summary, output
from .parameters import InfluenzaParameters


class InfluenzaSummary(Summary):
    """Outcomes are for one year, under the beliefs or the facts, as `judged_by` says."""

    nash_young: float = output("Young vaccinated by {choice}", "%")
    nash_elderly: float = output("Elderly vaccinated by {choice}", "%")
    optimum_young: float = output("Young vaccinated at the optimum", "%")
    optimum_elderly: float = output("Elderly vaccinated at the optimum", "%")
    nash_infections_per_million: float = output("Infections under {choice}", "per million")
    optimum_infections_per_million: float = output("Infections at the optimum", "per million")
    extra_infections_per_million: float = output("Extra infections under {choice}", "per million")
    nash_deaths_per_million: float = output("Deaths under {choice}", "per million")
    optimum_deaths_per_million: float = output("Deaths at the optimum", "per million")
    nash_cost_per_million: float = output("Cost under {choice}", "$ per million")
    optimum_cost_per_million: float = output("Cost at the optimum", "$ per million")
    price_of_anarchy: float = output("Price of anarchy", "×")
    r0: float = output("Reproduction number (R0)")
    believed_r0: float = output("R0 that people's beliefs imply")
    elimination_threshold: float | None = output("Coverage of the young alone for herd immunity", "%")
    vaccine_cost: float = output("Cost of one vaccination", "$")


InfluenzaResult = Result[InfluenzaParameters, InfluenzaSummary]
