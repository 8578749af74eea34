"""The timing game's inputs and headline outputs."""

from collections.abc import Mapping
from typing import Any

from ..core import ASSUMPTION, Parameters, Result, Summary, number, output
from ..core.fields import UNLIMITED
from ..language import Message

SLIDES = Message("Turinici and Laguzet 2015")
HIGHEST_COST_RATIO = 2.5
# The smallest infected share on the slider and on the maps.
LOWEST_INFECTED = 1e-4


class TimingParameters(Parameters):
    PAYMENTS = ("subsidy",)

    cost_ratio: float = number(
        0.5,
        "Vaccine cost ÷ illness",
        unit="×",
        bounds=(0, HIGHEST_COST_RATIO),
        scale="log",
        floor=0.01,
        help="The cost of a dose, with its side effects, divided by the cost of catching the disease.",
        source=SLIDES,
        group="Vaccine",
    )
    r0: float = number(
        2.0,
        "Reproduction number (R0)",
        unit="",
        bounds=(0.1, 20),
        scale="log",
        help="How many people one case infects when nobody is immune.",
        source=SLIDES,
        group="Disease",
    )
    capacity_per_week: float | None = number(
        None,
        "Weekly capacity",
        unit="%",
        bounds=(0.001, 1),
        scale="log",
        null=UNLIMITED,
        help="The largest share of the whole population that clinics can vaccinate in a week.",
        source=ASSUMPTION,
        group="Vaccine",
    )
    efficacy: float = number(
        1.0,
        "Vaccine efficacy",
        unit="%",
        bounds=(0.01, 1),
        help="The chance that a dose protects fully. A failed dose gives no protection and is not repeated.",
        source=Message("{paper} (a perfect vaccine)", paper=SLIDES),
        group="Vaccine",
    )
    susceptible: float = number(
        0.9,
        "Susceptible today",
        unit="%",
        bounds=(0, 1),
        help="The share of people who can still catch the disease. None of them has had a dose yet.",
        source=ASSUMPTION,
        group="Starting point",
    )
    infected: float = number(
        0.01,
        "Infected today",
        unit="%",
        bounds=(0, 1),
        scale="log",
        floor=LOWEST_INFECTED,
        help="The share of people who are infectious now. At 0 there is no outbreak.",
        source=ASSUMPTION,
        group="Starting point",
    )
    infectious_days: float = number(
        10.0,
        "Infectious period",
        unit="days",
        bounds=(1, 60),
        scale="log",
        help="How long a case is infectious, on average. A slower disease leaves more time to vaccinate.",
        source=ASSUMPTION,
        group="Disease",
    )

    subsidy: float = number(
        0.0,
        "Subsidy per dose",
        unit="× an infection's cost",
        bounds=(-1, HIGHEST_COST_RATIO),
        help="A payment for taking a dose. A negative value is a fee. It is not a cost to society.",
        source=ASSUMPTION,
        group="Incentive",
    )

    @property
    def private_cost_ratio(self) -> float:
        """Return what a dose costs the person who takes it, in units of an infection's cost."""
        return float(self.private_cost_at(self.cost_ratio))

    def private_cost_at(self, cost_ratio: Any) -> Any:
        """Return `private_cost_ratio` at another cost ratio, or at an array of them."""
        return cost_ratio - self.subsidy

    def conflicts(self) -> Mapping[str, str]:
        """Return a message for both shares if the susceptible and the infected exceed everyone."""
        if self.susceptible + self.infected <= 1 + 1e-9:
            return {}
        message = Message(
            "{susceptible:.10g}% susceptible and {infected:.10g}% infected add up to more than everyone; "
            "lower one of them",
            susceptible=100 * self.susceptible,
            infected=100 * self.infected,
        )
        return {"susceptible": message, "infected": message}


class TimingSummary(Summary):
    """Shares are of the whole population. Costs and infections leave out those infected already.

    There is no price of anarchy where the optimum costs nothing and an incentive makes free choice cost more.
    """

    nash_vaccinated: float = output("Vaccinated under {choice}", "%")
    optimum_vaccinated: float = output("Vaccinated at the optimum", "%")
    nash_cost: float = output("Cost per person under {choice}", "× an infection's cost")
    optimum_cost: float = output("Cost per person at the optimum", "× an infection's cost")
    price_of_anarchy: float | None = output("Price of anarchy", "×")
    nash_infections: float = output("Infections to come under {choice}", "%")
    optimum_infections: float = output("Infections to come at the optimum", "%")
    no_vaccination_infections: float = output("Infections to come if nobody vaccinates", "%")
    nash_campaign_days: float = output("Length of vaccination under {choice}", "days")
    optimum_campaign_days: float = output("Length of vaccination at the optimum", "days")
    critical_cost_ratio: float | None = output("Critical ratio of vaccine cost to illness cost", "×")


TimingResult = Result[TimingParameters, TimingSummary]
