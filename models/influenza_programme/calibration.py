"""Today's flu season, fitted to the reproduction number and the illness that are seen with today's uptake."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..core import Array
from ..influenza_by_age.ages import BAND_OF_GROUP
from ..influenza_by_age.final_size import attack_rates, final_hazard, risk_averted
from ..influenza_by_age.mixing import Mixing, mixing_in, reproduction_number

# The share of infections that cause illness (Carrat and others 2008).
SYMPTOMATIC = 2 / 3


@dataclass(frozen=True)
class Today:
    """A season with no plan, in 16 age groups. Its arrays are shared: do not change them.

    The epidemic runs among the people who have no immunity from earlier seasons.

    Attributes:
        mixing: The people and their contacts.
        uptake: The share vaccinated.
        susceptibility: What a dose multiplies the hazard by.
        r0: The reproduction number if nobody were vaccinated.
        spread: The next-generation matrix.
        hazard: The season's hazard of infection for someone who is not vaccinated.
    """

    mixing: Mixing
    uptake: Array
    susceptibility: float
    r0: float
    spread: Array
    hazard: Array

    def risk_averted(self, hazard: Array) -> Array:
        """Return how far a dose lowers a person's own chance of infection."""
        return risk_averted(hazard, self.susceptibility)

    @cached_property
    def attack_rates(self) -> Array:
        """The share infected, among those with no earlier immunity."""
        return attack_rates(self.hazard, self.susceptibility, self.uptake)

    @property
    def max_ill_share(self) -> float:
        """The share of all people who would fall ill if nobody had earlier immunity."""
        return SYMPTOMATIC * float(self.mixing.shares @ self.attack_rates)


@lru_cache(maxsize=256)
def fit_season(country: str, uptake: tuple[float, ...], efficacy: float, r_seen: float) -> Today:
    """Return the season whose reproduction number is `r_seen` with the given `uptake` in the five bands.

    This is the first step of the calibration. The second sets the share of people with no earlier immunity
    to the share who fall ill over `Today.max_ill_share`. With only the first step, flu would be so near the
    threshold of herd immunity that a few more doses would end it.
    """
    mixing, by_group = mixing_in(country), np.array(uptake)[BAND_OF_GROUP]
    r0 = r_seen / reproduction_number(mixing.unit_spread, mixing.shares, 1 - efficacy * by_group)
    spread = r0 * mixing.unit_spread
    hazard = final_hazard(spread, np.full(len(by_group), 1 - efficacy), by_group)
    return Today(mixing, by_group, 1 - efficacy, r0, spread, hazard)
