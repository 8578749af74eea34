"""What a plan changes in each age group, counted from its uptake and the season's hazard."""

from dataclasses import dataclass
from math import expm1

import numpy as np

from ..core import Array, Table, kernel
from ..influenza_by_age.final_size import attack_rate

# What is saved, in the order of the rows of a programme's `harms`.
SAVED = ("illnesses_averted", "deaths_averted", "life_years_saved")
COUNTS = ("extra_doses", "spending", "paid_anyway", *SAVED)
# For each objective, the name of what is saved and the name of its cost.
BENEFITS = {"deaths": "deaths_averted", "life-years": "life_years_saved"}
COSTS = {"deaths": "cost_per_death", "life-years": "cost_per_life_year"}
# This rise in log-odds takes uptake to 100%. An absurd payment would give a far greater one, and overflow.
LARGEST_SHIFT = 100.0


@kernel(no_cfunc_wrapper=True)
def count_effects(
    people: Array,
    uptake_today: Array,
    hazard_today: Array,
    susceptibility: float,
    risk_response: float,
    dose_price: float,
    harms: Array,
    levers: Array,
    hazards: Array,
) -> tuple[Array, Array]:
    """Return the uptake as [plan, group], and `COUNTS` as [count, plan, group].

    Args:
        people: The number in each group.
        uptake_today: The share of each group that is vaccinated with no plan.
        hazard_today: Each group's hazard with no plan.
        susceptibility: What a dose multiplies the hazard by.
        risk_response: How far the log-odds of uptake would fall if flu vanished.
        dose_price: The cost of an extra dose.
        harms: A row for each of `SAVED`: the harm if all of a group's susceptible people were infected.
        levers: The shift in log-odds, the payment a dose and other costs per person, each as [plan, group].
        hazards: The hazards under the plans, as [plan, group].
    """
    plans, groups = hazards.shape
    uptakes, counts = np.empty((plans, groups)), np.empty((3 + len(harms), plans, groups))
    for group in range(groups):
        size, before = people[group], uptake_today[group]
        risk_before, _, gain_before, _ = attack_rate(hazard_today[group], susceptibility, 0.0)
        for plan in range(plans):
            shift, payment = levers[0, plan, group], levers[1, plan, group]
            running_cost = levers[2, plan, group]
            risk, _, gain, _ = attack_rate(hazards[plan, group], susceptibility, 0.0)
            # In this form, no change in the log-odds gives exactly no change in uptake.
            growth = expm1(min(shift + risk_response * (gain / gain_before - 1), LARGEST_SHIFT))
            rise = before * (1 - before) * growth / (1 + before * growth)
            uptakes[plan, group] = uptake = before + rise
            risk_avoided = (risk_before - before * gain_before) - (risk - uptake * gain)
            counts[0, plan, group] = size * rise
            counts[1, plan, group] = size * (payment * uptake + running_cost + dose_price * rise)
            counts[2, plan, group] = size * payment * min(before, uptake)
            for harm in range(len(harms)):
                counts[3 + harm, plan, group] = harms[harm, group] * risk_avoided
    return uptakes, counts


@dataclass(frozen=True)
class Effects:
    """What some plans change. The arrays have a row for each plan, and a column for each age group.

    Attributes:
        uptake: The share vaccinated.
        hazard: The season's hazard of infection for someone who is not vaccinated.
        counts: A layer for each of `COUNTS`.
        residual: How far the worst of the equilibria is from solving its equation.
    """

    uptake: Array
    hazard: Array
    counts: Array
    residual: float = 0.0

    def count(self, name: str) -> Array:
        """Return one of `COUNTS`, as [plan, group]."""
        return np.asarray(self.counts[COUNTS.index(name)])

    def total(self, name: str) -> Array:
        """Return one of `COUNTS` for each plan, over all ages."""
        return np.asarray(self.count(name).sum(axis=1))


_SPENDING = COUNTS.index("spending")
_COSTED = tuple(COUNTS.index(BENEFITS[objective]) for objective in COSTS)
_COLUMNS = [
    name + kind + end
    for kind in ("", "_direct")
    for name in (*COUNTS, *COSTS.values())
    for end in ("", "_low", "_high")
]


@kernel(no_cfunc_wrapper=True)
def _totals_with_ends(counts: Array) -> Array:
    """Return three rows for each of `COUNTS` and `COSTS`: its value for each plan, its least and its most."""
    layers, plans = len(counts), counts.shape[1] // 3
    totals = np.zeros((layers + len(_COSTED), 3 * plans))
    for row in range(3 * plans):
        for layer in range(layers):
            for group in range(counts.shape[2]):
                totals[layer, row] += counts[layer, row, group]
        for cost, benefit in enumerate(_COSTED):
            saved = totals[benefit, row]
            totals[layers + cost, row] = totals[_SPENDING, row] / saved if saved > 0 else np.nan
    for layer in range(len(totals)):
        for plan in range(plans):
            middle = totals[layer, plan]
            weak, strong = totals[layer, plans + plan], totals[layer, 2 * plans + plan]
            # If one end saves nothing, its cost has no upper limit.
            totals[layer, plans + plan] = np.fmin(middle, np.fmin(weak, strong))
            totals[layer, 2 * plans + plan] = np.maximum(middle, np.maximum(weak, strong))
    return totals.reshape(-1, plans)


def range_table(total: Effects, direct: Effects) -> Table:
    """Return a row for each plan, from effects that list all plans at the chosen strengths, then at each end.

    Each of `COUNTS` and `COSTS` is a column for the total effect, and with "_direct" for the direct effect.
    Both also come with "_low" and "_high", the ends of their range. A cost is NaN where nothing is saved.
    """
    columns = (*_totals_with_ends(total.counts), *_totals_with_ends(direct.counts))
    return dict(zip(_COLUMNS, columns, strict=True))
