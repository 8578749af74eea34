"""Solve one scenario: find both strategies in the table, then integrate again to measure and check them."""

import numpy as np

from ..core import Array, Diagnostics, Progress, Result, silent
from ..core.result import SEVERAL_EQUILIBRIA, Caution
from .calibration import elimination_threshold, r0
from .cautions import elderly_caution, low_r0_caution
from .dynamics import cases_per_week
from .game import Game, believed_and_judged_games
from .parameters import InfluenzaParameters
from .periodic import FORCE
from .summary import InfluenzaResult, InfluenzaSummary
from .utility import dose_value

STRATEGIES = ("nash", "optimum", "no_vaccination")
REGRET_TOLERANCE = 1e-3
TABLE_TOLERANCE = 0.01
# Transmission has almost ended when infections are under this share of those with nobody vaccinated.
SHIELDED = 0.1
TIED = Caution(
    SEVERAL_EQUILIBRIA,
    "Both age groups gain nothing from a dose at this risk, so people could also settle on other mixes of "
    "the two coverages.",
)


def solve(params: InfluenzaParameters, progress: Progress = silent) -> InfluenzaResult:
    """Return the Nash equilibrium, the social optimum, their outcomes and their weekly infections."""
    believed, judged = believed_and_judged_games(params)
    multiplier = np.array([params.cost_multiplier])
    pairs, gain = checked_equilibria(believed)
    coverage = np.vstack((pairs[0], judged.optima(multiplier), (0.0, 0.0)))
    years = judged.exact_years(coverage)
    table_error = float(abs(years - judged.years(coverage))[:, FORCE].max())
    costs = judged.costs(multiplier.repeat(3), coverage, years[:, FORCE])
    # Where the two strategies almost agree, the table's error could make the optimum slightly costlier.
    best = int(np.argmin(costs))
    coverage[1], years[1] = coverage[best], years[best]
    outcomes = judged.outcomes(multiplier.repeat(3), coverage, years)
    infections, seir = outcomes["infections_per_million"], judged.surface.seir
    summary = InfluenzaSummary(
        **{f"{STRATEGIES[n]}_{name}": values[n] for name, values in outcomes.items() for n in (0, 1)},
        extra_infections_per_million=infections[0] - infections[1],
        price_of_anarchy=costs[0] / costs[best],
        r0=r0(seir),
        believed_r0=r0(believed.surface.seir),
        elimination_threshold=elimination_threshold(seir),
        vaccine_cost=judged.vaccination_cost(params.cost_multiplier),
    )
    season = {"week": np.arange(1.0, 53.0)} | {
        f"{name}_infections_per_million": 1e6 * cases_per_week(seir, young, elderly, year)
        for name, (young, elderly), year in zip(STRATEGIES, coverage, years, strict=True)
    }
    equilibria_table = {
        "young": pairs[:, 0],
        "elderly": pairs[:, 1],
        "stable": np.arange(len(pairs)) % 2 == 0,
    }
    elderly_cut = np.array([[summary.nash_young, summary.optimum_elderly]])
    deaths_without = judged.outcomes(multiplier, elderly_cut, judged.years(elderly_cut))["deaths_per_million"]
    warnings = (
        low_r0_caution(summary.r0) if params.judged_by == "actual" or params.misperception == 0 else None,
        elderly_caution(seir, summary, infections[1] < SHIELDED * infections[2], deaths_without[0]),
        TIED if params.waning == 1 and pairs[0].min() > 0 and pairs[0].max() < 1 else None,
    )
    diagnostics = Diagnostics(
        converged=gain < REGRET_TOLERANCE and table_error < TABLE_TOLERANCE,
        regret=gain,
        equilibria=len(pairs),
        warnings=tuple(filter(None, warnings)),
        details={"steps_per_year": seir.steps, "table_error_in_log_force": table_error},
    )
    return Result(params, summary, {"season": season, "equilibria": equilibria_table}, diagnostics)


def checked_equilibria(game: Game) -> tuple[Array, float]:
    """Return all equilibria and the regret of the first, correcting for the table's error at that one."""
    multiplier, shift = np.array([game.params.cost_multiplier]), 0.0
    for _ in range(4):
        pairs = game.equilibria(multiplier, shift=shift)[0]
        log_force = game.exact_years(pairs[:1])[0, FORCE]
        gain = regret(game, pairs[0], float(np.exp(log_force)))
        if gain < 1e-6:
            break
        shift = log_force - game.years(pairs[:1])[0, FORCE]
    return pairs[np.isfinite(pairs[:, 0])], gain


def regret(game: Game, coverage: Array, force: float) -> float:
    """Return the most that anyone gains in a year by switching strategy, over the vaccine's cost.

    With immunity that lasts, it is the gain at the margin, which bounds the gain from any larger change.
    """
    multiplier, gain = game.params.cost_multiplier, 0.0
    for group, price in enumerate(game.private_prices(np.array([multiplier]))[0]):
        chance = coverage[group]
        surplus = dose_value(game.surface.seir, game.payoffs, group, force, chance) - price
        gain = max(gain, surplus * (chance < 1), -surplus * (chance > 0))
    return float(gain / game.vaccination_cost(multiplier))
