"""The headline outputs of a flu programme."""

from ..core import CURRENCY, Result, Summary, output
from .parameters import ProgrammeParameters


class ProgrammeSummary(Summary):
    """Outcomes are for one season, compared with today.

    They include the people who are protected indirectly, unless they are called "direct". The low and high
    ends come from the weaker and the stronger trials. A cost is None where nothing is saved.
    """

    extra_doses: float = output("Extra doses")
    deaths_averted: float = output("Deaths averted")
    deaths_averted_low: float = output("Deaths averted, low end")
    deaths_averted_high: float = output("Deaths averted, high end")
    deaths_averted_direct: float = output("Deaths averted directly")
    life_years_saved: float = output("Years of life saved")
    life_years_saved_direct: float = output("Years of life saved directly")
    illnesses_averted: float = output("Illnesses averted")
    illnesses_averted_direct: float = output("Illnesses averted directly")
    spending: float = output("Spending", CURRENCY)
    paid_anyway: float = output("Paid to those who would have vaccinated anyway", CURRENCY)
    cost_per_death: float | None = output("Cost of each death averted", CURRENCY)
    cost_per_life_year: float | None = output("Cost of each year of life", CURRENCY)
    lost_to_free_riding: float | None = output("Share of the lives saved that is lost to free-riding", "%")
    uptake_today: float = output("Vaccinated today", "%")
    uptake_with_plan: float = output("Vaccinated with the plan", "%")
    deaths_today: float = output("Deaths in a season with no plan")
    r0: float = output("R if nobody were vaccinated")
    susceptible: float = output("People with no immunity from earlier seasons", "%")


ProgrammeResult = Result[ProgrammeParameters, ProgrammeSummary]
