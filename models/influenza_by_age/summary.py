"""The headline outputs of the influenza game by age."""

from ..core import Result, Summary, output
from .parameters import InfluenzaByAgeParameters


class InfluenzaByAgeSummary(Summary):
    """Outcomes are for one actual season. The optimum is the best found, and money is in `currency`.

    An advantage is the share by which the optimum lowers the objective, compared with a rule of thumb. The
    rule uses the whole of a limited supply, and otherwise as many doses as the optimum.
    """

    nash_coverage: float = output("Vaccinated by {choice}", "%")
    optimum_coverage: float = output("Vaccinated in the best plan found", "%")
    nash_demand: float = output("People who want a dose", "%")
    nash_cost: float = output("Cost under {choice}", "{currency} per person")
    optimum_cost: float = output("Cost of the best plan found", "{currency} per person")
    nash_deaths_per_million: float = output("Deaths under {choice}", "per million")
    optimum_deaths_per_million: float = output("Deaths in the best plan found", "per million")
    nash_attack_rate: float = output("Infected under {choice}", "%")
    optimum_attack_rate: float = output("Infected in the best plan found", "%")
    no_vaccine_attack_rate: float = output("Infected with no vaccine", "%")
    price_of_anarchy: float | None = output("Price of anarchy", "×")
    optimum_share_5_19: float | None = output("The plan's doses for ages 5–19", "%")
    optimum_share_65_plus: float | None = output("The plan's doses for ages 65+", "%")
    advantage_over_elderly_first: float = output("The plan's advantage over elderly first", "%")
    advantage_over_equal_shares: float = output("The plan's advantage over equal shares", "%")
    optimum_effective_r: float = output("R with the plan in place")
    higher_r0: float = output("The higher R")
    nash_deaths_at_higher_r0: float = output("Deaths under {choice}, at the higher R", "per million")
    optimum_deaths_at_higher_r0: float = output("Deaths in the same plan, at the higher R", "per million")
    vaccine_cost: float = output("Cost of one vaccination", "{currency} a dose")


InfluenzaByAgeResult = Result[InfluenzaByAgeParameters, InfluenzaByAgeSummary]
