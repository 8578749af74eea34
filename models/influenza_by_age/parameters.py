"""The inputs of the influenza game by age."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal

from pydantic import field_validator

from ..core import ASSUMPTION, Parameters, choice, dataset, number, place
from ..countries import code_with_contacts, countries_with_contacts
from ..influenza.declarations import (
    ELDERLY_EFFICACY_HELP,
    PAPER,
    YOUNG_EFFICACY_HELP,
    BeliefField,
    fraction_field,
)
from ..language import Message
from .ages import BAND_KEYS
from .currencies import CURRENCIES, Currency
from .declarations import MOST_MONEY, belief_field, price_field, severity_field, subsidy_field
from .own_data import AgePopulation, ContactMatrix
from .regrouping import mismatch

Objective = Literal["cost", "infections", "admissions", "deaths", "life-years"]
COST_MULTIPLIERS = (0.01, 100.0)
# Each of these has a second parameter, whose name starts with "perceived_".
BELIEFS = ("r0", "efficacy_young", "efficacy_elderly", "vaccine_risk")
PRICES = ("dose_price", "side_effect_cost", "illness_cost_young", "illness_cost_elderly", "life_value")
SUBSIDIES = tuple(f"subsidy_{band}" for band in BAND_KEYS)
# The CDC's age bands, which differ from those of the results.
SEVERITY_BANDS = ("0_4", "5_17", "18_49", "50_64", "65_plus")
ADMISSIONS, DEATHS = (tuple(f"{name}_{band}" for band in SEVERITY_BANDS) for name in ("admissions", "deaths"))

_R0 = BeliefField(
    Message("Reproduction number, R"),
    "",
    (0.8, 4),
    Message("How many people a case infects with no vaccine"),
    perceived_label=Message("Perceived reproduction number, R"),
)
_YOUNG = BeliefField(
    Message("Efficacy under 65"),
    "%",
    (0.05, 0.99),
    YOUNG_EFFICACY_HELP,
    perceived_label=Message("Perceived efficacy under 65"),
)
_ELDERLY = BeliefField(
    Message("Efficacy at 65 and over"),
    "%",
    (0.05, 0.99),
    ELDERLY_EFFICACY_HELP,
    perceived_label=Message("Perceived efficacy at 65 and over"),
)
_RISK = BeliefField(
    Message("Vaccine risk"),
    "×",
    (0.1, 1000),
    Message("Side effects, as a multiple of their set cost"),
    "log",
    perceived_label=Message("Perceived vaccine risk"),
)
# A page asks for the conflicts at both ends of every slider.
_mismatch = lru_cache(maxsize=8)(mismatch)


class InfluenzaByAgeParameters(Parameters):
    """Holds the place, the season, the vaccine, what people believe about them, and what harm costs."""

    PAYMENTS = SUBSIDIES

    country: str = place(
        "USA",
        "Country",
        options=countries_with_contacts(),
        help="Sets the population, its contacts and its life expectancy, by age.",
        source="UN World Population Prospects 2024; Prem and others 2017 and 2021",
        group="Place",
    )
    contacts: Literal["country"] | ContactMatrix = dataset(
        "country",
        "Contact matrix",
        options={"country": "The country's (synthetic)"},
        help="Daily contacts between age groups. Only their pattern matters, since R sets their level.",
        source="Prem and others 2017 and 2021",
        group="Place",
    )
    population: Literal["country"] | AgePopulation = dataset(
        "country",
        "Population by age",
        options={"country": "The country's, in 2025"},
        help="The number of people in each age group.",
        source="UN World Population Prospects 2024",
        group="Place",
    )
    doses_per_person: float | None = number(
        None,
        "Doses available",
        unit="%",
        bounds=(0, 1),
        null="unlimited",
        help="The share of all people who can have a dose. If more want one, a lottery decides.",
        source=ASSUMPTION,
        group="Supply",
    )
    objective: Objective = choice(
        "cost",
        "The best plan has",
        options={
            "cost": "The lowest cost (needs prices)",
            "infections": "The fewest infections",
            "admissions": "The fewest hospital admissions",
            "deaths": "The fewest deaths",
            "life-years": "The fewest years of life lost",
        },
        help="What the plan aims for. Only “lowest cost” counts the doses, so limit them for the other aims.",
        source="Medlock and Galvani 2009 compare such objectives",
        group="Supply",
    )
    cost_multiplier: float = number(
        1.0,
        "Cost of vaccination",
        unit="×",
        bounds=COST_MULTIPLIERS,
        scale="log",
        help="A multiple of the price of a dose and its side effects, which is $37.26 until you set them.",
        source=PAPER,
        group="Prices",
    )
    r0: float = _R0.actual(1.3, Message("Biggerstaff and others 2014: a median of 1.28 over seasons"))
    perceived_r0: float | None = belief_field(_R0)
    efficacy_young: float = _YOUNG.actual(0.6, Message("Demicheli and others 2018, trials in healthy adults"))
    perceived_efficacy_young: float | None = belief_field(_YOUNG)
    efficacy_elderly: float = _ELDERLY.actual(0.5, ASSUMPTION)
    perceived_efficacy_elderly: float | None = belief_field(_ELDERLY)
    vaccine_risk: float = _RISK.actual(1.0)
    perceived_vaccine_risk: float | None = belief_field(_RISK)
    earlier_immunity: float = fraction_field(
        0.0,
        Message("Immune from earlier seasons"),
        Message(
            "The share of people of every age who cannot catch this season's flu. R already allows for them. "
            "The flu programme's fit to the United States gives 54%."
        ),
        Message("Beliefs and facts"),
        bounds=(0, 0.95),
    )
    r0_margin: float = number(
        0.2,
        "R could be higher by",
        unit="",
        bounds=(0.05, 1),
        help="Each plan is also tested in a season whose R is this much higher than expected.",
        source=ASSUMPTION,
        group="Beliefs and facts",
    )

    currency: Currency = choice(
        "USD",
        "Currency",
        options=CURRENCIES,
        help="This only labels the sums. Nothing is converted, so give all five prices in this currency.",
        source="ISO 4217",
        group="Prices",
    )
    dose_price: float = price_field(
        34.0, Message("Price of a dose"), Message("The vaccine, and the travel and time to get it.")
    )
    side_effect_cost: float = price_field(
        3.26, Message("Cost of side effects"), Message("Their mean cost for one dose.")
    )
    illness_cost_young: float = price_field(
        300.0,
        Message("Cost of illness under 65"),
        Message("Treatment and lost work per illness, without death."),
        ASSUMPTION,
    )
    illness_cost_elderly: float = price_field(
        600.0,
        Message("Cost of illness at 65 and over"),
        Message("Treatment and care per illness, without death."),
        ASSUMPTION,
    )
    life_value: float = price_field(
        1_045_278.0,
        Message("Value of a life"),
        Message("The cost of a death at any age."),
        most=1000 * MOST_MONEY,
    )

    symptomatic: float = fraction_field(
        2 / 3,
        Message("Infections that cause illness"),
        Message("The other infections spread flu just as much, but cost nothing."),
        Message("Severity"),
        Message("Carrat and others 2008"),
        (0.05, 1),
    )
    admissions_0_4: float = severity_field(697.0, "Admissions", "0–4")
    admissions_5_17: float = severity_field(274.0, "Admissions", "5–17")
    admissions_18_49: float = severity_field(561.0, "Admissions", "18–49")
    admissions_50_64: float = severity_field(1060.0, "Admissions", "50–64")
    admissions_65_plus: float = severity_field(9091.0, "Admissions", "65+")
    deaths_0_4: float = severity_field(7.16, "Deaths", "0–4")
    deaths_5_17: float = severity_field(2.36, "Deaths", "5–17")
    deaths_18_49: float = severity_field(16.23, "Deaths", "18–49")
    deaths_50_64: float = severity_field(60.85, "Deaths", "50–64")
    deaths_65_plus: float = severity_field(945.95, "Deaths", "65+")

    subsidy_0_4: float = subsidy_field("0–4")
    subsidy_5_19: float = subsidy_field("5–19")
    subsidy_20_49: float = subsidy_field("20–49")
    subsidy_50_64: float = subsidy_field("50–64")
    subsidy_65_plus: float = subsidy_field("65+")

    @field_validator("country")
    @classmethod
    def _code_of_country(cls, text: str) -> str:
        return code_with_contacts(
            text, Message("choose a similar country, and give your own population and contacts")
        )

    @property
    def own_contacts(self) -> ContactMatrix | None:
        """The analyst's contact matrix, if there is one."""
        return None if isinstance(self.contacts, str) else self.contacts

    @property
    def own_population(self) -> AgePopulation | None:
        """The analyst's population, if there is one."""
        return None if isinstance(self.population, str) else self.population

    @property
    def higher_r0(self) -> float:
        """The reproduction number at which the plans are judged a second time."""
        return round(self.r0 + self.r0_margin, 10)

    def actual_values(self) -> dict[str, float]:
        """Return the actual value of each of `BELIEFS`."""
        return {name: getattr(self, name) for name in BELIEFS}

    def beliefs(self) -> dict[str, float]:
        """Return the value that people believe for each of `BELIEFS`."""
        return {
            name: getattr(self, f"perceived_{name}") or fact for name, fact in self.actual_values().items()
        }

    def dose_cost(self, vaccine_risk: float, multiplier: float | None = None) -> float:
        """Return the cost of a vaccination with its side effects.

        Args:
            vaccine_risk: The actual or believed side effects, as a multiple of `side_effect_cost`.
            multiplier: A cost multiplier to use instead of the scenario's.
        """
        return (multiplier or self.cost_multiplier) * (self.dose_price + vaccine_risk * self.side_effect_cost)

    def conflicts(self) -> Mapping[str, str]:
        """Return a message if the analyst's matrix cannot be that of the analyst's population."""
        problem = _mismatch(self.own_contacts, self.own_population)
        return {"contacts": problem} if problem else {}

    def inactive(self) -> Mapping[str, str]:
        """Return the parameters that change neither choices nor the plan here, each with the reason."""
        if self.objective == "admissions":
            return {}
        return dict.fromkeys(
            ADMISSIONS, Message("Changes only the count of admissions, unless plans minimise them.")
        )

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        """Return spans for the subsidies that suit the cost of a dose, whatever the currency."""
        reach = min(float(f"{2 * self.dose_cost(self.beliefs()['vaccine_risk']):.1g}"), MOST_MONEY)
        return dict.fromkeys(SUBSIDIES, (-reach, reach))
