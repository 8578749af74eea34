"""What plans do in a country: to uptake, to the epidemic, and to spending."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..core import Array, Table
from ..influenza_by_age.ages import BAND_OF_GROUP
from ..influenza_by_age.parameters import DEATHS
from ..influenza_by_age.season import severity_by_group
from .calibration import SYMPTOMATIC, Today
from .effects import SAVED, Effects, count_effects, range_table
from .equilibrium import solve_hazards
from .parameters import ProgrammeParameters
from .plans import Plans
from .trials import Strengths, size_of_multiple, strength_range


@dataclass(frozen=True)
class Programme:
    """A country's calibrated season with its prices, in which any plan can be tried.

    Where a method takes several sets of strengths, it lists all plans at the first, then all at the next.

    Attributes:
        today: The season with no plan.
        susceptible: The share of people who have no immunity from earlier seasons.
        harms: For each of `effects.SAVED`, the harm if all of a group's susceptible people were infected.
        prices: The cost of an extra dose, a reminder, and clinics for a pupil, by their parameters' names.
        unit_payment: The payment that raises the log-odds of uptake by the strength of a payment.
        risk_response: How far those log-odds would fall if flu vanished.
    """

    today: Today
    susceptible: float
    harms: Array
    prices: Mapping[str, float]
    unit_payment: float
    risk_response: float

    @classmethod
    def of(cls, params: ProgrammeParameters) -> Self:
        """Return the programme of a scenario, calibrated so that the share `ill_share` falls ill today."""
        today = params.today()
        susceptible = params.ill_share / today.max_ill_share
        people = susceptible * today.mixing.people
        deaths = people * severity_by_group([getattr(params, name) for name in DEATHS], SYMPTOMATIC)
        harms = np.array([SYMPTOMATIC * people, deaths, deaths * today.mixing.years_left])
        return cls(today, susceptible, harms, params.prices(), params.unit_payment, params.risk_response)

    def at_hazard(self, hazard: Array, plans: Plans, *strengths: Strengths) -> Effects:
        """Return the effects with the risk of flu held fixed. At today's hazard, they are direct effects."""
        return self._effects(self._levers(plans, strengths), hazard)

    def total_effects(self, plans: Plans, *strengths: Strengths) -> Effects:
        """Return the effects once the epidemic has shrunk, and some people have stopped vaccinating."""
        return self._effects(self._levers(plans, strengths))

    def across_range(self, plans: Plans, strengths: Strengths) -> tuple[Effects, Effects]:
        """Return the total effects and the direct effects, at these strengths and at the range's ends."""
        levers = self._levers(plans, (strengths, *strength_range(strengths)))
        return self._effects(levers), self._effects(levers, self.today.hazard)

    def with_ranges(self, plans: Plans, strengths: Strengths) -> Table:
        """Return the plans' totals at these strengths, with their ranges: see `effects.range_table`."""
        return range_table(*self.across_range(plans, strengths))

    def harm_today(self, saved: str) -> float:
        """Return the illnesses, deaths or years of life lost with no plan, given the name in `SAVED`."""
        return float(self.harms[SAVED.index(saved)] @ self.today.attack_rates)

    def dose_benefit(self, hazard: Array, uptake: Array) -> tuple[Array, Array]:
        """Return what one more dose saves the person, and what it saves everyone else, as [saved, group].

        The season has the given hazard and uptake, and other people's uptake is held as it is.
        """
        today, susceptibility = self.today, self.today.susceptibility
        # How fast each group's attack rate rises with its hazard.
        slope = (1 - uptake) * np.exp(-hazard) + uptake * susceptibility * np.exp(-susceptibility * hazard)
        # Column j is the rise in every group's hazard that follows, in the end, from more infection in j.
        onward = np.linalg.solve(np.eye(len(hazard)) - today.spread * slope, today.spread)
        averted = today.risk_averted(hazard) / today.mixing.people
        return averted * self.harms, averted * ((self.harms * slope) @ onward)

    def free_rider_saving(self, uptake: Array) -> float:
        """Return roughly what each illness averted saves in doses, as people who had one now go without."""
        doses_if_flu_vanished = self.risk_response * self.today.mixing.people @ (uptake * (1 - uptake))
        return float(self.prices["dose_price"] * doses_if_flu_vanished / self.harm_today("illnesses_averted"))

    def _levers(self, plans: Plans, strengths: tuple[Strengths, ...]) -> Array:
        """Return the `levers` that `count_effects` takes."""
        reach = plans.reach().take(BAND_OF_GROUP, axis=2)
        levers = np.empty((3, len(strengths), *reach.shape[1:]))
        levers[1] = plans.payment[:, None] * reach[0]
        levers[2] = self.prices["reminder_price"] * reach[1] + self.prices["school_price"] * reach[2]
        reach[0] = size_of_multiple(levers[1, 0] / self.unit_payment)
        levers[0].flat = np.array(strengths) @ reach.reshape(len(reach), -1)
        return levers.reshape(3, -1, len(BAND_OF_GROUP))

    def _effects(self, levers: Array, fixed_hazard: Array | None = None) -> Effects:
        today, residual = self.today, 0.0
        hazards = (today.hazard if fixed_hazard is None else fixed_hazard)[None].repeat(
            levers.shape[1], axis=0
        )
        baseline, response = (today.mixing.people, today.uptake, today.hazard), self.risk_response
        if fixed_hazard is None:
            residual = solve_hazards(
                today.spread, today.susceptibility, response, today.uptake, levers[0], hazards
            )
        uptake, counts = count_effects(
            *baseline, today.susceptibility, response, self.prices["dose_price"], self.harms, levers, hazards
        )
        return Effects(uptake, hazards, counts, residual)
