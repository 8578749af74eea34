"""What the slides state about the timing game. They prove shapes, and give few numbers."""

from typing import Any

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import percent, rounded
from models.core import Table


def _extra_height(curves: Table) -> float:
    return float((curves["optimum_below"] - curves["extra_above"]).max())


def _three_regions(solve: Solve) -> Finding:
    grid = solve("cost_map").tables["cost_map"]
    people, society = grid["nash_vaccinated"] > 0, grid["optimum_vaccinated"] > 0
    regions = [people & society, society & ~people, ~society & ~people, people & ~society]
    both, only_society, neither, only_people = np.mean(regions, axis=1).tolist()
    return Finding(
        f"Of the map's cells: both {percent(both)}, only society {percent(only_society)}, neither "
        f"{percent(neither)}, only individuals {percent(only_people)}",
        graded(min(both, only_society, neither) > 0 and only_people == 0),
        "Reproduced if the first three regions exist and the fourth does not, at R0 = 2 and cost ratio 0.5.",
    )


def _costly_vaccine(solve: Solve) -> Finding:
    summary = solve(preset="costly-vaccine").summary
    saving = 1 - summary.optimum_cost / summary.no_vaccination_infections
    return Finding(
        f"Vaccinating {percent(summary.optimum_vaccinated)} of people saves {percent(saving)} of the cost",
        graded(summary.optimum_vaccinated > 0 and saving > 0),
        "Reproduced if the best campaign costs less than none, from 90% susceptible and 1% infected.",
    )


def _extra_region(solve: Solve) -> Finding:
    critical = solve().summary.critical_cost_ratio
    below, above = (
        _extra_height(solve("frontiers", cost_ratio=factor * critical).tables["frontiers"])
        for factor in (0.98, 1.02)
    )
    return Finding(
        f"The critical ratio is {critical:.3f} at R0 = 2. The region's greatest height is {percent(below)} "
        f"of people infected just under that ratio, and {percent(above)} just over it",
        graded(below == 0 < above),
        "Reproduced if the region is absent 2% under the critical ratio and present 2% over it.",
    )


def _kink(solve: Solve, ratio: float, susceptible: float) -> float:
    """Return the relative jump in the value function's slope in I across society's frontier."""
    curves = solve("frontiers", cost_ratio=ratio).tables["frontiers"]
    n = int(np.searchsorted(curves["susceptible"], susceptible))
    start: dict[str, Any] = {"cost_ratio": ratio, "susceptible": float(curves["susceptible"][n])}
    levels = curves["optimum_below"][n] * np.array([0.999, 0.9995, 1.0005, 1.001])
    inside, _, outside = np.diff([solve(infected=float(i), **start).summary.optimum_cost for i in levels])
    return float(abs(inside / outside - 1))


def _regularity(solve: Solve) -> Finding:
    smooth, kinked = _kink(solve, 1.1, 0.55), _kink(solve, 1.5, 0.75)
    return Finding(
        f"Across the frontier its slope changes by {percent(smooth, 1)} at cost ratio 1.1, and by "
        f"{percent(kinked)} at 1.5",
        graded(smooth < 0.01 and kinked > 0.1),
        "Reproduced if the slope, by finite differences, changes by under 1% at 1.1 and over 10% at 1.5.",
    )


def _unlimited_limit(solve: Solve) -> Finding:
    limit = solve().summary.optimum_cost
    costs = [solve(capacity_per_week=c, infectious_days=60).summary.optimum_cost for c in (0.01, 0.1, 1)]
    gaps = np.array(costs) / limit - 1
    return Finding(
        f"The lowest costs are {', '.join(rounded(cost, 3) for cost in costs)} at weekly capacities of 1%, "
        f"10% and 100%, and {rounded(limit, 3)} with unlimited capacity",
        graded(bool(np.all(np.diff(gaps) < 0) and 0 <= gaps[-1] < 0.01)),
        "Reproduced if the cost falls to within 1% of the unlimited one, for an illness of 60 days.",
    )


def _stopping_risk(solve: Solve) -> Finding:
    result = solve(preset="limited-capacity")
    trajectory = result.tables["trajectory"]
    risk = trajectory["nash_risk"][np.argmax(trajectory["nash_vaccinated"])]
    return Finding(
        f"At cost ratio {result.params.cost_ratio:g} they stop at a risk of {risk:.4f}",
        graded(abs(risk - result.params.cost_ratio) < 1e-4),
        "Reproduced if the risk along the simulated outbreak is the cost ratio, to 0.0001, at the last dose.",
    )


def _mixed_equilibrium(solve: Solve) -> Finding:
    result = solve(preset="limited-capacity")
    chance, regret = result.tables["trajectory"]["nash_strategy"][-1], result.diagnostics.regret
    return Finding(
        f"Each person vaccinates with probability {percent(chance)}; regret is {regret or 0:.4f}",
        graded(0 < chance < 1 and regret is not None and regret < 1e-4),
        "Reproduced if that probability is strictly between 0 and 1, and regret is under 0.0001.",
    )


def _cost_of_anarchy(solve: Solve) -> Finding:
    result = solve("cost_map")
    grid = result.tables["cost_map"]
    ratios = grid["price_of_anarchy"][grid["optimum_vaccinated"] > grid["nash_vaccinated"] + 1e-3]
    return Finding(
        f"The price of anarchy is {rounded(result.summary.price_of_anarchy, 3)} by default, and up to "
        f"{rounded(ratios.max())} on the map",
        graded(ratios.min() > 1),
        "Reproduced if it exceeds 1 at every start on the map from which society would vaccinate more.",
    )


CLAIMS = (
    Claim(
        "Depending on the start, both individuals and society vaccinate, only society does, or neither does.",
        "Theoretical results",
        "Three regions",
        _three_regions,
    ),
    Claim(
        "Society can do best by vaccinating even when a dose costs more than the illness.",
        "Results for γ/β = 0.5",
        "A vaccination region at cost ratio 1.1",
        _costly_vaccine,
    ),
    Claim(
        "Above a critical cost ratio, society's region has a part that earlier work missed.",
        "If rV ≥ rV crit",
        "An extra region; no value for the ratio",
        _extra_region,
    ),
    Claim(
        "The value function is smooth under the critical cost ratio and has a kink above it.",
        "HJB equation",
        "C¹ below, Lipschitz above",
        _regularity,
    ),
    Claim(
        "Unlimited capacity is the limit of ever greater capacity.",
        "HJB equation",
        "The limit holds",
        _unlimited_limit,
    ),
    Claim(
        "People vaccinate until the risk of infection ahead falls to the cost ratio.",
        "Theoretical results",
        "Risk = rV/rI on the frontier",
        _stopping_risk,
    ),
    Claim(
        "There is a Nash equilibrium in mixed strategies.",
        "Theoretical results",
        "It exists",
        _mixed_equilibrium,
    ),
    Claim(
        "The equilibrium costs the average person more than society's optimum does.",
        "Theoretical results",
        "A cost of anarchy above zero",
        _cost_of_anarchy,
    ),
)
