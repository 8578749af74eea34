"""The game along one input: the cost of a dose, the supply of doses, or the reproduction number."""

from collections.abc import Sequence

import numpy as np

from ..core import Array, Table
from .ages import BAND_KEYS, GROUP_LABELS, band_means
from .choice import equilibrium, rationed
from .parameters import COST_MULTIPLIERS, InfluenzaByAgeParameters
from .planning import Allocation, best_found, best_from, elderly_first, equal_shares
from .season import Season, outcomes_along
from .solve import outcome_columns, subsidies_by_group
from .summary import InfluenzaByAgeResult

MULTIPLIERS = np.geomspace(*COST_MULTIPLIERS, 41)
SUPPLIES = np.concatenate([np.arange(0, 30, 1.25), np.arange(30, 60, 2.5), np.arange(60, 101, 5)]) / 100
# The full search runs at every so many points. The others start from a neighbour.
FULL_SEARCH_EVERY = 8
# If more doses per person than this move between groups, two neighbouring plans are of different kinds.
JUMP = 0.005


def best_along(seasons: Sequence[Season], objective: str) -> list[Array]:
    """Return the best coverage found in each of several seasons, each of which is like the one before.

    If a plan differs much from the one before it, it is also tried in the earlier seasons, for as long as it
    is better there.
    """

    def from_neighbour(index: int, neighbour: Allocation) -> Allocation:
        return best_from(seasons[index], objective, [rationed(seasons[index], neighbour.coverage)])

    plans = [best_found(seasons[0], objective)]
    for index in range(1, len(seasons)):
        candidates = [from_neighbour(index, plans[-1])]
        if index % FULL_SEARCH_EVERY == 0 or index == len(seasons) - 1:
            candidates.append(best_found(seasons[index], objective))
        plans.append(min(candidates, key=lambda allocation: allocation.loss))
        # A larger supply or a cheaper dose moves every group one way, unless the plan is of a new kind.
        moved = seasons[index].shares * (plans[-1].coverage - plans[-2].coverage)
        if abs(moved).sum() - abs(moved.sum()) > JUMP or abs(moved.sum()) > 5 * JUMP:
            for back in reversed(range(index)):
                rival = from_neighbour(back, plans[back + 1])
                if rival.loss > (1 - 1e-9) * plans[back].loss:
                    break
                plans[back] = rival
    return [allocation.coverage for allocation in plans]


def _plan_columns(name: str, seasons: Sequence[Season], coverages: Sequence[Array]) -> dict[str, Array]:
    """Return one plan's coverage, in all and by band, and its outcomes in each season."""
    shares, by_group = seasons[0].shares, np.array(coverages)
    by_band = np.minimum(band_means(by_group, shares), 1)
    return {
        f"{name}_coverage": np.minimum(by_group @ shares, 1),
        **{f"{name}_coverage_{band}": values for band, values in zip(BAND_KEYS, by_band.T, strict=True)},
        **outcome_columns(outcomes_along(seasons, by_group), f"{name}_"),
    }


def cost_sweep(params: InfluenzaByAgeParameters) -> Table:
    """Return free choice and the best plan found at each of `MULTIPLIERS`."""
    actual, believed, subsidies = Season.actual(params), Season.believed(params), subsidies_by_group(params)
    seasons = [actual.changed(dose_cost=params.dose_cost(params.vaccine_risk, m)) for m in MULTIPLIERS]
    equilibria, demand, believed_risk = [], None, params.beliefs()["vaccine_risk"]
    for multiplier in MULTIPLIERS:
        cost = params.dose_cost(believed_risk, multiplier)
        equilibria.append(equilibrium(believed.changed(dose_cost=cost), subsidies, demand))
        demand = equilibria[-1].demand
    if params.objective == "cost":
        best = best_along(seasons, "cost")
    else:
        best = len(seasons) * [best_found(actual, params.objective).coverage]
    return {
        "cost_multiplier": MULTIPLIERS,
        **_plan_columns("nash", seasons, [nash.coverage for nash in equilibria]),
        **_plan_columns("optimum", seasons, best),
        "regret": np.array([nash.regret for nash in equilibria]),
    }


def supply_sweep(params: InfluenzaByAgeParameters) -> Table:
    """Return the best plan found at each of `SUPPLIES`, and the rules of thumb, which use every dose."""
    actual = Season.actual(params)
    seasons = [actual.changed(supply=supply) for supply in SUPPLIES]
    return {
        "doses_per_person": SUPPLIES,
        **_plan_columns("optimum", seasons, best_along(seasons, params.objective)),
        **_plan_columns("elderly_first", seasons, [elderly_first(actual, supply) for supply in SUPPLIES]),
        **_plan_columns("equal_shares", seasons, [equal_shares(actual, supply) for supply in SUPPLIES]),
    }


def r0_sweep(result: InfluenzaByAgeResult) -> Table:
    """Return the outcomes of the scenario's coverages at other values of R, and the best plan for each R.

    The values of R run from one margin below the assumed one to three above it.
    """
    params, ages = result.params, result.tables["ages"]
    actual = Season.actual(params)
    values = np.round(params.r0 + params.r0_margin * np.arange(-5, 16) / 5, 10)
    values = values[values >= min(params.r0, 0.8)]
    seasons = [actual.changed(r0=r0) for r0 in values]
    table = {"r0": values}
    for name in ("nash", "optimum", "elderly_first"):
        coverages = np.tile(ages[f"{name}_coverage"], (len(seasons), 1))
        table |= outcome_columns(outcomes_along(seasons, coverages), f"{name}_")
    return table | _plan_columns("replanned", seasons, best_along(seasons, params.objective))


def contact_table(params: InfluenzaByAgeParameters) -> Table:
    """Return the reciprocal contact matrix in use, with a row for the person who has the contacts."""
    contacts = Season.actual(params).mixing.contacts
    names = (label.replace("–", "_").replace("+", "_plus") for label in GROUP_LABELS)
    return {"ages": np.array(GROUP_LABELS)} | {
        f"with_{name}": column.copy() for name, column in zip(names, contacts.T, strict=True)
    }
