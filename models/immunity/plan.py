"""A plan, and what it achieves compared with no plan."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from ..outlook import YEARS_AHEAD
from .cohorts import Cohorts
from .parameters import ImmunityParameters
from .protection import AGES, UNBORN, Protection
from .series import Campaign

# A number of children below this is rounding error, so we do not divide by it.
NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Plan:
    """A target for routine coverage, and a catch-up campaign.

    Attributes:
        target: The first-dose coverage to reach. 0 means no target.
        years_to_target: The years from the count until the target is reached.
        catch_up: The campaign. A coverage of 0 means no catch-up.
        years_to_start: The years from the count until coverage starts to rise.
        checks_records: Whether the catch-up vaccinates only unvaccinated children.
    """

    target: float
    years_to_target: int
    catch_up: Campaign
    years_to_start: int = 0
    checks_records: bool = False

    @classmethod
    def of(cls, params: ImmunityParameters) -> Self:
        """Return a scenario's plan. It does nothing if the figures are too old for a plan."""
        too_old = params.figures_too_old
        years = dict.fromkeys(params.plan_years(), params.last_plan_year) if too_old else params.plan_years()
        catch_up = Campaign(
            year=years["catch_up_year"],
            month=params.catch_up_month,
            from_month=params.catch_up_from_month,
            to_month=params.catch_up_to_month,
            coverage=0 if too_old else params.catch_up_coverage,
        )
        return cls(
            0 if too_old else params.routine_target,
            years["target_year"] - params.count_year + 1,
            catch_up,
            years["start_year"] - params.count_year,
            params.checks_records,
        )

    def with_catch_up(self, **changes: float) -> Self:
        """Return a copy in which some fields of the catch-up differ."""
        return replace(self, catch_up=self.catch_up.model_copy(update=changes))

    def raised_coverage(self, path: Array) -> Array:
        """Return first-dose coverage with the plan, which rises from `path` to the target in equal steps."""
        years_in = np.arange(1, YEARS_AHEAD + 1) - self.years_to_start
        progress = np.clip(years_in / (self.years_to_target - self.years_to_start), 0.0, 1.0)
        return np.asarray(path + progress * np.maximum(self.target - path, 0.0))

    def follow(self, cohorts: Cohorts, path: Array, hopeful: bool = False) -> Protection:
        """Return the children's protection with the plan.

        Args:
            cohorts: The place's children.
            path: First-dose coverage in each of the next five years, if there were no plan.
            hopeful: Whether to take the catch-up's best case instead of its cautious case.
        """
        return cohorts.follow(
            self.raised_coverage(path), self.catch_up, hopeful, checks_records=self.checks_records
        )

    def routine_doses(self, cohorts: Cohorts, path: Array) -> float:
        """Return the first and second doses that the target adds in the years ahead."""
        extra = cohorts.routine_coverage(self.raised_coverage(path)) - cohorts.routine_coverage(path)
        given_in_time = cohorts.routine_ages[:, None] + cohorts.dose_delay_months <= AGES + UNBORN
        return float((extra * given_in_time * cohorts.children).sum())

    def eligible(self, cohorts: Cohorts) -> NDArray[np.bool_]:
        """Return which cohorts are of the catch-up's ages on its date."""
        age = self.catch_up.date - cohorts.born
        return np.asarray((self.catch_up.from_month <= age) & (age < self.catch_up.to_month))

    def target_children(self, cohorts: Cohorts, path: Array) -> Array:
        """Return the children in each cohort that the catch-up aims at: all, or only the unvaccinated."""
        if not self.checks_records:
            return cohorts.children
        # The catch-up comes last in its month, so count the unvaccinated at the start of the next month.
        month = self.catch_up.date + 1 - 12 * cohorts.count_year
        count_in = cohorts.follow(self.raised_coverage(path)).count_in
        assert count_in
        return np.asarray(count_in(np.array([month]))[1, 0])

    def catch_up_doses(self, cohorts: Cohorts, path: Array | None = None) -> float:
        """Return the catch-up's doses, one for each child vaccinated. By default `path` is constant."""
        children = self.target_children(cohorts, cohorts.constant_path() if path is None else path)
        return self.catch_up.coverage * float(children[self.eligible(cohorts)].sum())

    def records_checked(self, cohorts: Cohorts) -> float:
        """Return the records that the catch-up checks: one for every child of its ages."""
        checks = self.checks_records and self.catch_up.coverage > 0
        return float(cohorts.children[self.eligible(cohorts)].sum()) if checks else 0.0


class PlanEffect(NamedTuple):
    """A plan's results, compared with no plan.

    Attributes:
        cautious: Who is protected if the catch-up reaches vaccinated children first.
        hopeful: Who is protected in the best case, where it reaches all children equally.
        protected, protected_hopeful: The extra children protected after five years, in each case.
        years_gained, years_gained_hopeful: The extra years that children spend protected, in each case.
    """

    cautious: Protection
    hopeful: Protection
    protected: float
    protected_hopeful: float
    routine_doses: float
    catch_up_doses: float
    records_checked: float = 0.0
    years_gained: float = 0.0
    years_gained_hopeful: float = 0.0

    @property
    def doses(self) -> float:
        """Return all the doses that the plan adds."""
        return self.routine_doses + self.catch_up_doses

    def cost(self, params: ImmunityParameters) -> float:
        """Return the cost of those doses and of the records checked, at the scenario's prices."""
        return self.doses * params.dose_price + self.records_checked * params.record_price


def plan_effect(plan: Plan, cohorts: Cohorts, path: Array, baseline: Protection) -> PlanEffect:
    """Compare a plan with `baseline`, which is the protection without it when coverage follows `path`."""
    cautious = hopeful = plan.follow(cohorts, path) if plan.target or plan.catch_up.coverage else baseline
    if plan.catch_up.coverage and not plan.checks_records:
        hopeful = plan.follow(cohorts, path, hopeful=True)
    return PlanEffect(
        cautious,
        hopeful,
        cautious.protected_beyond(baseline),
        hopeful.protected_beyond(baseline),
        plan.routine_doses(cohorts, path),
        plan.catch_up_doses(cohorts, path),
        plan.records_checked(cohorts),
        float(cautious.years_beyond(baseline).sum()),
        float(hopeful.years_beyond(baseline).sum()),
    )


def per_child(amount: float, protected: float) -> float | None:
    """Return doses or cost for each child protected, or None if no child is."""
    return amount / protected if protected > NEGLIGIBLE else None
