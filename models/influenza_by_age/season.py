"""One season of influenza in one place: its transmission, its vaccine, and the harm that it does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ..core import Array
from .ages import ELDERLY
from .final_size import IMPORTED, attack_rates, final_hazard, risk_averted, solve_hazard
from .mixing import Mixing, mixing_in, reproduction_number
from .parameters import ADMISSIONS, DEATHS, InfluenzaByAgeParameters

# Each five-year group as a blend of the CDC's bands. Three of the years from 15 to 19 are in its 5 to 17.
_SEVERITY_WEIGHTS = np.eye(5)[[0, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4]]
_SEVERITY_WEIGHTS[3] = 0, 0.6, 0.4, 0, 0


def severity_by_group(per_100_000: Sequence[float], symptomatic: float) -> Array:
    """Return the admissions or deaths per infection in the 16 groups.

    The rates are among the ill in the CDC's five bands, and `symptomatic` is the share of the infected who
    fall ill.
    """
    return symptomatic * _SEVERITY_WEIGHTS @ per_100_000 / 1e5


@dataclass(frozen=True)
class Season:
    """A season as it is, or as people believe it to be.

    Attributes:
        mixing: The people and their contacts.
        r0: The reproduction number with nobody vaccinated.
        susceptibility: What a dose multiplies the hazard by, in each group.
        dose_cost: The cost of one vaccination.
        harms: For each objective, the harm per person in each group if everyone susceptible were infected.
        supply: The doses per person, or 1 if there is no limit.
        susceptible: The share of people who have no immunity from earlier seasons. The epidemic runs among
            them. Nobody knows whether they are immune, so immune people get doses as often as others.
    """

    mixing: Mixing
    r0: float
    susceptibility: Array
    dose_cost: float
    harms: Mapping[str, Array]
    supply: float
    susceptible: float = 1.0

    @classmethod
    def actual(cls, params: InfluenzaByAgeParameters) -> Self:
        """Return the season in which outcomes are judged."""
        return cls._of(params, params.actual_values())

    @classmethod
    def believed(cls, params: InfluenzaByAgeParameters) -> Self:
        """Return the season that people expect when they choose."""
        return cls._of(params, params.beliefs())

    @classmethod
    def _of(cls, params: InfluenzaByAgeParameters, values: Mapping[str, float]) -> Self:
        mixing = mixing_in(params.country, params.own_contacts, params.own_population)
        admissions, deaths = (
            severity_by_group([getattr(params, name) for name in names], params.symptomatic)
            for names in (ADMISSIONS, DEATHS)
        )
        illness_cost = np.where(ELDERLY, params.illness_cost_elderly, params.illness_cost_young)
        harms = {
            "cost": params.symptomatic * illness_cost + deaths * params.life_value,
            "infections": np.ones(len(deaths)),
            "admissions": admissions,
            "deaths": deaths,
            "life-years": deaths * mixing.years_left,
        }
        susceptibility = 1 - np.where(ELDERLY, values["efficacy_elderly"], values["efficacy_young"])
        supply = 1.0 if params.doses_per_person is None else params.doses_per_person
        susceptible, dose_cost = 1 - params.earlier_immunity, params.dose_cost(values["vaccine_risk"])
        harms = {objective: susceptible * harm for objective, harm in harms.items()}
        return cls(mixing, values["r0"], susceptibility, dose_cost, harms, supply, susceptible)

    def changed(self, **values: Any) -> Self:
        """Return a copy with another `r0`, `dose_cost` or `supply`."""
        return replace(self, **values)

    @property
    def shares(self) -> Array:
        """Each group's share of the people."""
        return self.mixing.shares

    @property
    def spread(self) -> Array:
        """The next-generation matrix."""
        return self.r0 * self.mixing.unit_spread

    @property
    def peak_hazard(self) -> Array:
        """The hazard at which a dose averts most risk. Above it, most vaccinated people are infected too."""
        return np.asarray(-np.log(self.susceptibility) / (1 - self.susceptibility))

    def hazard(self, coverage: Array) -> Array:
        """Return the season's hazard for an unvaccinated person in each group."""
        return final_hazard(self.spread, self.susceptibility, coverage)

    def risk_averted(self, hazard: Array) -> Array:
        """Return how far a dose lowers a susceptible person's chance of infection, in each group."""
        return risk_averted(hazard, self.susceptibility)

    @property
    def harm_in_doses(self) -> Array:
        """What an infection costs each group, as a multiple of the cost of a dose."""
        return self.harms["cost"] / self.dose_cost

    def price_in_doses(self, subsidies: Array | float) -> Array:
        """Return what people pay for a dose after their `subsidies`, as a multiple of its cost."""
        return np.asarray(1 - subsidies / self.dose_cost)

    def gains_at(self, hazard: Array, subsidies: Array | float = 0.0) -> Array:
        """Return what a person in each group gains from a dose at this hazard, as a multiple of its cost."""
        return self.harm_in_doses * self.risk_averted(hazard) - self.price_in_doses(subsidies)

    def attack_rates(self, coverage: Array) -> Array:
        """Return the share of each group that is infected."""
        return self.susceptible * attack_rates(self.hazard(coverage), self.susceptibility, coverage)

    def outcomes(self, coverage: Array) -> dict[str, float]:
        """Return the value per person of every objective. The cost includes the doses."""
        return {name: float(values[0]) for name, values in outcomes_along([self], coverage[None]).items()}

    def effective_r(self, coverage: Array) -> float:
        """Return the reproduction number at the start of the season, with this coverage."""
        return reproduction_number(self.spread, self.shares, 1 - coverage * (1 - self.susceptibility))


def outcomes_along(seasons: Sequence[Season], coverages: Array) -> dict[str, Array]:
    """Return every objective's value per person, for each season with its row of `coverages`.

    The seasons may differ only as `Season.changed` allows.
    """
    first, hazards = seasons[0], np.empty(coverages.shape)
    hazard = np.full(len(first.shares), np.inf)
    for index, (season, coverage) in enumerate(zip(seasons, coverages, strict=True)):
        hazard = solve_hazard(season.spread, first.susceptibility, coverage, IMPORTED, hazard)
        hazards[index] = hazard
    infected = first.shares * attack_rates(hazards, first.susceptibility, coverages)
    totals = {objective: infected @ harm for objective, harm in first.harms.items()}
    spent = coverages @ first.shares * [season.dose_cost for season in seasons]
    return totals | {"cost": totals["cost"] + spent}
