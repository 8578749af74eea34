"""The influenza game's inputs."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal

from ..core import ASSUMPTION, Parameters, choice, flag, number
from ..language import Message
from .calibration import HIGHEST_R0, attack_rate_attainable, implied_attack_rate, r0
from .declarations import PAPER, dollar_field, fraction_field
from .dynamics import Epidemiology
from .periodic import PeriodicOrbitError
from .published import PRINTED_TRANSMISSION
from .quantities import (
    ATTACK_RATE,
    ELDERLY_EFFICACY,
    INFECTIOUS_PERIOD,
    LATENT_PERIOD,
    VACCINE_RISK,
    YOUNG_EFFICACY,
)

COST_MULTIPLIERS = (0.001, 1000.0)
LARGEST_SUBSIDY = 5000
# Each of these has a second parameter, whose name starts with "perceived_".
BELIEFS = (
    "attack_rate",
    "efficacy_young",
    "efficacy_elderly",
    "latent_days",
    "infectious_days",
    "vaccine_risk",
)

_PAPERS_EFFICACY = Message(
    "{paper}. The CDC measured less, from 19% to 60%, in the ten seasons from 2010", paper=PAPER
)
_SEVERITY, _TRANSMISSION, _CALIBRATION = Message("Severity"), Message("Transmission"), Message("Calibration")


_implied_attack_rate = lru_cache(maxsize=64)(implied_attack_rate)


def _subsidy(label: str, help: str) -> Any:
    bounds = (-LARGEST_SUBSIDY, LARGEST_SUBSIDY)
    return number(0.0, label, unit="$", bounds=bounds, help=help, source=ASSUMPTION, group="Incentive")


class InfluenzaParameters(Parameters):
    PAYMENTS = ("subsidy_young", "subsidy_elderly")

    cost_multiplier: float = number(
        1.0,
        "Cost of vaccination",
        unit="×",
        bounds=COST_MULTIPLIERS,
        scale="log",
        help="A multiple of today's $37.26: $34 for the dose, travel and time, and $3.26 for side effects.",
        source=PAPER,
        group="Costs",
    )
    misperception: float = fraction_field(
        1.0,
        Message("Misperception"),
        Message(
            "At 0%, people know the facts. At 100%, they believe the perceived values. In between, "
            "it is a mix."
        ),
        group=Message("Beliefs and facts"),
    )
    judged_by: Literal["perceived", "actual"] = choice(
        "perceived",
        "Judge outcomes by",
        options={"perceived": "Beliefs", "actual": "Facts"},
        help="People act on their beliefs. Outcomes and “best for all” can follow those or the facts.",
        source=Message("{paper}, Fig 1", paper=PAPER),
        group="Beliefs and facts",
    )
    attack_rate: float = ATTACK_RATE.actual(0.15)
    perceived_attack_rate: float = ATTACK_RATE.perceived(0.48)
    efficacy_young: float = YOUNG_EFFICACY.actual(0.8, _PAPERS_EFFICACY)
    perceived_efficacy_young: float = YOUNG_EFFICACY.perceived(0.34)
    efficacy_elderly: float = ELDERLY_EFFICACY.actual(0.6, _PAPERS_EFFICACY)
    perceived_efficacy_elderly: float = ELDERLY_EFFICACY.perceived(0.34)
    latent_days: float = LATENT_PERIOD.actual(1.2)
    perceived_latent_days: float = LATENT_PERIOD.perceived(4.0)
    infectious_days: float = INFECTIOUS_PERIOD.actual(4.5, Message("{paper} (4 to 5 days)", paper=PAPER))
    perceived_infectious_days: float = INFECTIOUS_PERIOD.perceived(5.0)
    vaccine_risk: float = VACCINE_RISK.actual(1.0)
    perceived_vaccine_risk: float = VACCINE_RISK.perceived(1.0, ASSUMPTION)

    subsidy_young: float = _subsidy(
        Message("Subsidy, young"),
        Message("Paid to the young for each dose. A negative sum is a fee. It is not a cost to society."),
    )
    subsidy_elderly: float = _subsidy(
        Message("Subsidy, elderly"),
        Message("Paid to the elderly for each dose. A negative sum is a fee. It is not a cost to society."),
    )

    illness_cost_young: float = dollar_field(
        300.0,
        Message("Cost of illness, young"),
        (10, 1e4),
        Message("Treatment and lost work per infection, without death."),
    )
    illness_cost_elderly: float = dollar_field(
        600.0,
        Message("Cost of illness, elderly"),
        (10, 1e4),
        Message("Treatment and care per infection, without death."),
    )
    life_value_young: float = dollar_field(
        1_045_278.0,
        Message("Value of a life, young"),
        (1e4, 2e7),
        Message("The cost of a death under age 65."),
        PAPER,
    )
    life_value_elderly: float = dollar_field(
        1_045_278.0,
        Message("Value of a life, elderly"),
        (1e4, 2e7),
        Message("The cost of a death at 65 or over."),
        PAPER,
    )
    discount_rate: float = fraction_field(
        0.03,
        Message("Discount rate"),
        Message("How much less a cost counts for each year's delay."),
        Message("Costs"),
        PAPER,
        (0, 0.2),
    )

    fatality_young: float = fraction_field(
        0.0003,
        Message("Fatality, young"),
        Message("The share of unvaccinated cases who die."),
        _SEVERITY,
        PAPER,
        (0, 0.2),
        1e-5,
    )
    fatality_elderly: float = fraction_field(
        0.003,
        Message("Fatality, elderly"),
        Message("The share of unvaccinated cases who die."),
        _SEVERITY,
        PAPER,
        (0, 0.2),
        1e-5,
    )
    illness_reduction: float = fraction_field(
        0.4,
        Message("Illness cost reduction"),
        Message("How much less an illness costs if you are vaccinated."),
        _SEVERITY,
    )
    fatality_reduction_young: float = fraction_field(
        0.7,
        Message("Fatality reduction, young"),
        Message("How much a dose lowers a young case's risk of death."),
        _SEVERITY,
    )
    fatality_reduction_elderly: float = fraction_field(
        0.6,
        Message("Fatality reduction, elderly"),
        Message("How much a dose lowers an elderly case's risk of death."),
        _SEVERITY,
    )

    elderly_share: float = fraction_field(
        0.12,
        Message("Aged 65 and over"),
        Message("The elderly's share of all people."),
        _TRANSMISSION,
        PAPER,
        (0.02, 0.5),
    )
    spread_ratio: float = number(
        2.0,
        "Spread by the young",
        unit="×",
        bounds=(0.5, 5),
        scale="log",
        help="How many people a young case infects, compared with an elderly case.",
        source=PAPER,
        group="Transmission",
    )
    exposure_ratio: float = number(
        1.0,
        "Exposure of the young",
        unit="×",
        bounds=(0.3, 5),
        scale="log",
        help="The rate at which the young are infected, compared with the elderly.",
        source=PAPER,
        group="Transmission",
    )
    waning: float = fraction_field(
        1.0,
        Message("Immunity lost each year"),
        Message("The share of vaccinated and recovered people who can be infected again by the autumn."),
        _TRANSMISSION,
        PAPER,
        (0.1, 1),
    )
    seasonality: float = fraction_field(
        0.1,
        Message("Seasonal swing"),
        Message("How far transmission rises above its mean in winter, and falls below it in summer."),
        _TRANSMISSION,
        bounds=(0, 0.5),
    )
    imports_per_million: float = number(
        10.0,
        "Imported infections",
        unit="per million",
        bounds=(1, 1000),
        scale="log",
        help="The yearly risk of infection from outside, which stops flu from disappearing for ever.",
        source=ASSUMPTION,
        group="Transmission",
    )
    calibration_young: float = fraction_field(
        0.0,
        Message("Past coverage, young"),
        Message("Their coverage when the attack rate was measured."),
        _CALIBRATION,
    )
    calibration_elderly: float = fraction_field(
        0.0,
        Message("Past coverage, elderly"),
        Message("Their coverage when the attack rate was measured."),
        _CALIBRATION,
    )
    printed_transmission: bool = flag(
        False,
        "Printed transmission rate",
        help="Uses the transmission rate printed in the paper to work out the perceived attack rate.",
        source=Message("{paper}; we take its unit to be a month", paper=PAPER),
        group="Calibration",
    )

    def beliefs(self, misperception: float) -> dict[str, float]:
        """Return each belief, blended from its actual value (at 0) to its perceived one (at 1)."""
        perceived = self._stated_beliefs()
        if self.printed_transmission and misperception > 0:
            coverage = (self.calibration_young, self.calibration_elderly)
            perceived["attack_rate"] = _implied_attack_rate(self._printed_seir(), coverage)
        return {k: (1 - misperception) * getattr(self, k) + misperception * perceived[k] for k in BELIEFS}

    def _stated_beliefs(self) -> dict[str, float]:
        return {name: getattr(self, f"perceived_{name}") for name in BELIEFS}

    def _printed_seir(self) -> Epidemiology:
        return self.seir_constants(self._stated_beliefs())._replace(transmission=PRINTED_TRANSMISSION)

    def _printed_rate_usable(self) -> bool:
        """Return whether the printed rate gives an attack rate that its slider would allow."""
        low, high = ATTACK_RATE.bounds
        try:
            return r0(self._printed_seir()) < HIGHEST_R0 and low <= self.beliefs(1.0)["attack_rate"] <= high
        except PeriodicOrbitError:
            return False

    def seir_constants(self, beliefs: Mapping[str, float]) -> Epidemiology:
        """Return the SEIR constants under these beliefs, before the transmission rate is calibrated."""
        return Epidemiology(
            transmission=0.0,
            seasonality=self.seasonality,
            imports=self.imports_per_million / 1e6,
            onset=365 / beliefs["latent_days"],
            recovery=365 / beliefs["infectious_days"],
            waning=self.waning,
            share=(1 - self.elderly_share, self.elderly_share),
            spread=(self.spread_ratio, 1.0),
            exposure=(self.exposure_ratio, 1.0),
            efficacy=(beliefs["efficacy_young"], beliefs["efficacy_elderly"]),
            steps=0,
        )

    def possible(self, beliefs: Mapping[str, float]) -> bool:
        """Return whether the attack rate of these beliefs can occur at the calibration coverage."""
        coverage = (self.calibration_young, self.calibration_elderly)
        return attack_rate_attainable(self.seir_constants(beliefs), coverage, beliefs["attack_rate"])

    def conflicts(self) -> Mapping[str, str]:
        """Return a message for each parameter that makes an attack rate unattainable."""
        if self.printed_transmission and self.misperception > 0 and not self._printed_rate_usable():
            low, high = ATTACK_RATE.bounds
            message = Message(
                "at these values the printed rate gives no yearly epidemic that infects {low:.0%} to "
                "{high:.0%} of people; turn it off, and set the perceived attack rate",
                low=low,
                high=high,
            )
            return {"printed_transmission": message}
        for name, misperception in (("perceived_attack_rate", self.misperception), ("attack_rate", 0.0)):
            beliefs = self.beliefs(misperception)
            if not self.possible(beliefs):
                message = Message(
                    "too few people are susceptible for {percentage:.3g}% to be infected every year at an R0 "
                    "under about {r0:g}; lower the attack rate, or undo any change to past coverage or to "
                    "the immunity lost each year",
                    percentage=100 * beliefs["attack_rate"],
                    r0=HIGHEST_R0,
                )
                causes = ("waning", "calibration_young", "calibration_elderly")
                changed = [cause for cause in causes if cause not in self.at_defaults(causes)]
                return dict.fromkeys([name if misperception else "attack_rate", *changed], message)
        return {}

    def inactive(self) -> Mapping[str, str]:
        """Return the parameters that have no effect in this scenario, each with the reason."""
        reasons: dict[str, str] = {}
        if self.printed_transmission:
            reasons["perceived_attack_rate"] = Message(
                "No effect while the printed transmission rate is used."
            )
        if self.misperception == 0:
            unused = ["judged_by", "printed_transmission", *(f"perceived_{name}" for name in BELIEFS)]
            reasons |= dict.fromkeys(unused, Message("No effect while misperception is 0%."))
        if self.misperception == 1 and self.judged_by == "perceived":
            reasons |= dict.fromkeys(
                BELIEFS, Message("Affects only the Beliefs tab while you judge by beliefs.")
            )
        if self.waning == 1:
            reasons["discount_rate"] = Message("No effect while all immunity is lost each year.")
        return reasons
