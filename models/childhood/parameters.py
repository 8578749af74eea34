"""The childhood game's inputs and headline outputs."""

from typing import Any

from ..core import ASSUMPTION, Parameters, Result, Summary, number, output

HIGHEST_COST_RATIO = 1.5
LOWEST_COST_RATIO = 0.001
R0_BOUNDS = (0.5, 20.0)
IMITATION_BOUNDS = (0.003, 10.0)


class ChildhoodParameters(Parameters):
    PAYMENTS = ("subsidy",)

    cost_ratio: float = number(
        0.4,
        "Vaccine cost ÷ illness",
        unit="×",
        bounds=(0, HIGHEST_COST_RATIO),
        scale="log",
        floor=LOWEST_COST_RATIO,
        help="The cost of a dose, with its side effects, divided by the cost of catching the disease.",
        source=ASSUMPTION,
        group="Vaccine",
    )
    r0: float = number(
        5.0,
        "Reproduction number (R0)",
        unit="",
        bounds=R0_BOUNDS,
        scale="log",
        help="How many people one case infects when nobody is immune.",
        source=ASSUMPTION,
        group="Disease",
    )
    risk_multiplier: float = number(
        1.0,
        "Perceived vaccine risk",
        unit="×",
        bounds=(0.1, 100),
        scale="log",
        help="At 1, parents judge the vaccine correctly. At 2, they think that it is twice as bad as it is.",
        source=ASSUMPTION,
        group="Vaccine",
    )
    efficacy: float = number(
        1.0,
        "Vaccine efficacy",
        unit="%",
        bounds=(0.01, 1),
        help="The chance that a dose protects a child for life. A dose that fails gives no protection.",
        source="Bauch and Earn 2004 (a perfect vaccine)",
        group="Vaccine",
    )
    subsidy: float = number(
        0.0,
        "Subsidy",
        unit="× an infection's cost",
        bounds=(-2, 10),
        help="A payment to parents for each dose. A negative value is a fee. It is not a cost to society.",
        source=ASSUMPTION,
        group="Incentive",
    )
    mandated_coverage: float = number(
        0.95,
        "Coverage under a mandate",
        unit="%",
        bounds=(0.01, 0.999),
        help="The share of children vaccinated while vaccination is compulsory. It must be under 100%, "
        "because parents can only copy a choice that someone makes.",
        source=ASSUMPTION,
        group="After a mandate",
    )
    imitation_rate: float = number(
        0.3,
        "Imitation rate",
        unit="a year",
        bounds=IMITATION_BOUNDS,
        scale="log",
        help="How quickly parents copy each other. It is the growth rate of the odds of vaccinating when "
        "a dose seems to save the cost of one infection.",
        source=ASSUMPTION,
        group="After a mandate",
    )
    years: float = number(
        100.0,
        "Years to follow",
        unit="years",
        bounds=(10, 500),
        scale="log",
        help="How long to follow coverage after the mandate ends.",
        source=ASSUMPTION,
        group="After a mandate",
    )
    birth_rate: float = number(
        0.02,
        "Birth rate",
        unit="% a year",
        bounds=(0.005, 0.05),
        scale="log",
        help="Births a year, with as many deaths. This only affects what happens after a mandate ends.",
        source=ASSUMPTION,
        group="After a mandate",
    )
    infectious_days: float = number(
        14.0,
        "Infectious period",
        unit="days",
        bounds=(3, 60),
        scale="log",
        help="How long a case is infectious. It only affects the outbreaks after a mandate ends.",
        source=ASSUMPTION,
        group="After a mandate",
    )
    imports_per_million: float = number(
        1.0,
        "Imported infections",
        unit="per million",
        bounds=(0.01, 100),
        scale="log",
        help="The yearly risk of infection from abroad. It lets the disease return after a mandate ends.",
        source=ASSUMPTION,
        group="After a mandate",
    )

    def perceived_price(self, cost: Any = None) -> Any:
        """Return what parents think that a dose costs them, at the scenario's cost ratio or at `cost`.

        `cost` is a number or an array. The price must rise in a straight line with it, since
        `sweeps.cost_at_price` inverts it as one.
        """
        return (self.cost_ratio if cost is None else cost) * self.risk_multiplier - self.subsidy


class ChildhoodSummary(Summary):
    """Coverage and infections are shares of all children born."""

    nash_coverage: float = output("Coverage under {choice}", "%")
    optimum_coverage: float = output("Coverage at the optimum", "%")
    elimination_threshold: float | None = output("Coverage that eliminates the disease", "%")
    price_of_anarchy: float | None = output("Price of anarchy", "×")
    nash_infections: float = output("Ever infected under {choice}", "%")
    optimum_infections: float = output("Ever infected at the optimum", "%")
    nash_cost: float = output("Cost per child under {choice}", "× an infection's cost")
    optimum_cost: float = output("Cost per child at the optimum", "× an infection's cost")
    lowest_coverage: float = output("Lowest coverage after a mandate ends", "%")
    return_year: float | None = output("Time from a mandate's end until the disease returns", "years")
    cycles: bool = output("Coverage keeps cycling after a mandate ends")
    critical_imitation_rate: float | None = output("Imitation rate above which coverage cycles", "a year")


ChildhoodResult = Result[ChildhoodParameters, ChildhoodSummary]
