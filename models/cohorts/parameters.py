"""The birth-cohort game's inputs and headline outputs."""

from collections.abc import Mapping

from ..core import ASSUMPTION, Parameters, Result, Summary, number, output
from ..language import Message

TABLE = Message("Bauch, Bhattacharyya and Ball 2010, Table A2")
FITTED = Message("Our fit to the force of infection in {source}", source=TABLE)
HIGHEST_VACCINE_RISK = 0.001
HIGHEST_SUBSIDY = 0.005
# The contact surface's κ, a year, at a `transmission` of 1.
FITTED_KAPPA = 661.0
# A cohort free-rides when its coverage is under this.
FREE_RIDING = 0.99


class CohortsParameters(Parameters):
    PAYMENTS = ("subsidy",)

    vaccine_risk: float = number(
        0.0006,
        "Vaccine risk",
        unit="% of doses",
        bounds=(0, HIGHEST_VACCINE_RISK),
        help="The chance of serious harm from a dose, as parents see it. It is not a real vaccine's risk.",
        source=Message("{source} (the range); the default is our assumption", source=TABLE),
        group="Vaccine",
    )
    disease_risk: float = number(
        0.002,
        "Disease risk",
        unit="% of cases",
        bounds=(0.0002, 0.02),
        scale="log",
        help="The chance of equally serious harm from a case of measles.",
        source=ASSUMPTION,
        group="Harm",
    )
    efficacy: float = number(
        0.95,
        "Vaccine efficacy",
        unit="%",
        bounds=(0, 1),
        help="The chance that the one dose, at 12 months, protects fully. Otherwise it does nothing.",
        source=ASSUMPTION,
        group="Vaccine",
    )
    imports_per_year: float = number(
        10.0,
        "Imported cases",
        unit="a year",
        bounds=(0, 1000),
        scale="log",
        floor=0.1,
        help="Infectious people who arrive from elsewhere, spread evenly over all ages.",
        source=ASSUMPTION,
        group="Disease",
    )
    waning_per_year: float = number(
        0.015,
        "Vaccine waning",
        unit="% a year",
        bounds=(0, 0.1),
        help="How fast people protected by the vaccine become susceptible again.",
        source=TABLE,
        group="Vaccine",
    )
    transmission: float = number(
        1.0,
        "Transmission",
        unit="× fitted",
        bounds=(0.4, 3.5),
        scale="log",
        help="Multiplies all contact rates. The fit gives R0 = 5.4, which is low for measles; 3× gives 16.",
        source=FITTED,
        group="Disease",
    )
    harm_under_5: float = number(
        1.0,
        "Harm under age 5",
        unit="× disease risk",
        bounds=(0.1, 10),
        scale="log",
        help="How much worse a case is at ages 1 to 4 than at 5 to 19.",
        source=ASSUMPTION,
        group="Harm",
    )
    harm_adults: float = number(
        1.0,
        "Harm from age 20",
        unit="× disease risk",
        bounds=(0.1, 10),
        scale="log",
        help="How much worse a case is in an adult than at 5 to 19. Waning moves cases to these ages.",
        source=ASSUMPTION,
        group="Harm",
    )
    harm_vaccinated: float = number(
        1.0,
        "Harm if vaccinated",
        unit="% of usual",
        bounds=(0, 1),
        help="How harmful a case is after a dose has failed or waned, compared with an unvaccinated case.",
        source=ASSUMPTION,
        group="Harm",
    )
    latent_days: float = number(
        9.0,
        "Latent period",
        unit="days",
        bounds=(2, 21),
        help="The mean time from infection to becoming infectious.",
        source=TABLE,
        group="Disease",
    )
    infectious_days: float = number(
        5.0,
        "Infectious period",
        unit="days",
        bounds=(2, 14),
        help="How long a case is infectious, on average. R0 grows in proportion.",
        source=TABLE,
        group="Disease",
    )
    births_per_year: float = number(
        100_000.0,
        "Births",
        unit="a year",
        bounds=(10_000, 5_000_000),
        scale="log",
        help="The size of each cohort. In a larger population, each imported case counts for less.",
        source=TABLE,
        group="Population",
    )
    contact_shape: float = number(
        5.011,
        "Contact shape (k)",
        unit="",
        bounds=(3, 7),
        help="The shape of the gamma curve that contacts follow with age. A higher value gives a later peak.",
        source=FITTED,
        group="Population",
    )
    contact_scale: float = number(
        3.198,
        "Contact scale (θ)",
        unit="years",
        bounds=(2, 5),
        help="The scale of that curve. A higher value spreads contacts over older ages.",
        source=FITTED,
        group="Population",
    )
    contact_decay: float = number(
        0.1137,
        "Mixing by age (d)",
        unit="a year",
        bounds=(0, 0.4),
        help="How fast contact falls as two people's ages differ. At 0 the difference does not matter.",
        source=FITTED,
        group="Population",
    )
    subsidy: float = number(
        0.0,
        "Subsidy",
        unit="% of a serious harm's cost",
        bounds=(-HIGHEST_SUBSIDY, HIGHEST_SUBSIDY),
        help="Paid for each dose: 0.01% makes up for a vaccine risk of 0.01%. A negative one is a fee.",
        source=ASSUMPTION,
        group="Incentive",
    )

    @property
    def risk_ratio(self) -> float:
        """Return the paper's r: the harm of a dose over the harm of a case."""
        return self.vaccine_risk / self.disease_risk

    @property
    def private_risk(self) -> float:
        """Return a dose's risk as parents weigh it, after any subsidy."""
        return self.vaccine_risk - self.subsidy

    @property
    def private_ratio(self) -> float:
        """Return the risk ratio as parents weigh it, after any subsidy."""
        return self.private_risk / self.disease_risk

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        """Return a range for the subsidy's slider that matches the range of the vaccine risk."""
        reach = max(HIGHEST_VACCINE_RISK, abs(self.subsidy))
        return {"subsidy": (-reach, reach)}

    def inactive(self) -> Mapping[str, str]:
        """Return the reason why each parameter that has no effect in this scenario has none."""
        if self.efficacy == 0:
            return {"waning_per_year": Message("The vaccine protects nobody, so there is nothing to wane.")}
        if self.efficacy == 1 and self.waning_per_year == 0:
            return {
                "harm_vaccinated": Message(
                    "The vaccine is perfect and lasts, so nobody vaccinated falls ill."
                )
            }
        return {}


class CohortsSummary(Summary):
    """Results for the 81 cohorts, numbered from 0. The optimum is the best coverage common to them all.

    Infections are shares of a cohort, between its 1st and 80th birthdays. Harm is that from the vaccine
    plus that from the disease. Free choice may vary by cohort, so the price of anarchy can be under 1.
    """

    first_free_riding_cohort: int | None = output("First cohort under 99% coverage", "years in")
    lowest_coverage: float = output("Lowest coverage of any cohort", "%")
    lowest_cohort: int = output("Cohort with the lowest coverage", "years in")
    mean_coverage: float = output("Mean coverage under {choice}", "%")
    optimum_coverage: float = output("Best common coverage", "%")
    nash_infections: float = output("Infected under {choice}", "%")
    optimum_infections: float = output("Infected at the best common coverage", "%")
    nash_harm: float = output("Harmed under {choice}", "per 100,000")
    optimum_harm: float = output("Harmed at the best common coverage", "per 100,000")
    price_of_anarchy: float | None = output("Price of anarchy", "×")
    r0: float = output("Reproduction number (R0)")


CohortsResult = Result[CohortsParameters, CohortsSummary]
