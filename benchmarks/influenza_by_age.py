"""Influenza by age: speed against plain SciPy, regret, the optimum and the incentives in every country."""

from collections.abc import Iterator
from functools import partial
from time import perf_counter
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from benchmarks.harness import Row, duration, memory, peak_megabytes, report, seconds, speedup
from benchmarks.plain import influenza_by_age as plain
from models.core import Array
from models.core.incentives import TOLERANCE
from models.countries import countries_with_contacts
from models.influenza_by_age import MODEL, InfluenzaByAgeParameters
from models.influenza_by_age.ages import BAND_OF_GROUP, band_means
from models.influenza_by_age.choice import REGRET_TOLERANCE, equilibrium, rationed
from models.influenza_by_age.incentives import incentive_outcome, propose_subsidies
from models.influenza_by_age.parameters import SUBSIDIES
from models.influenza_by_age.planning import best_found, best_from
from models.influenza_by_age.season import Season
from services.analysis.incentives import NEAR

SETTINGS: tuple[dict[str, Any], ...] = (
    {},
    {"r0": 1.1},
    {"cost_multiplier": 30},
    {"r0": 1.8, "cost_multiplier": 0.1},
    {"r0": 3, "cost_multiplier": 10},
    {"r0": 1.5, "perceived_r0": 2, "perceived_efficacy_young": 0.34, "perceived_vaccine_risk": 10},
    {"doses_per_person": 0.1, "objective": "deaths"},
    {"doses_per_person": 0.15, "objective": "infections", "r0": 1.4, "efficacy_young": 0.8},
    {"doses_per_person": 0.3, "objective": "life-years", "r0": 1.8},
)
GAP_SETTINGS: dict[str, dict[str, Any]] = {
    "enough doses": {},
    "10%, deaths": {"doses_per_person": 0.1, "objective": "deaths"},
    "15%, infections": {"doses_per_person": 0.15, "objective": "infections"},
    "30%, years of life, R 1.8": {"doses_per_person": 0.3, "objective": "life-years", "r0": 1.8},
}
TIMED_COUNTRIES = ("USA", "GBR", "NGA", "JPN", "BRA", "IND")
RESTARTS = 20
NO_SUBSIDY = np.zeros(16)


def plain_game(season: Season, objective: str = "cost") -> plain.Game:
    """Return a season as the plain version takes it."""
    cost = season.dose_cost if objective == "cost" else 0.0
    return plain.Game(
        season.spread, season.shares, season.susceptibility, season.harms[objective], cost, season.supply
    )


def measure() -> list[Row]:
    """Return the rows of the report on the model's speed, its certificates and its memory."""
    MODEL.warm()
    return [
        *_against_plain("free-choice", "enough doses"),
        *_against_plain("few-doses", "doses for 10%"),
        *_analyses(),
        *_every_country(),
        *_closing_the_gap(),
        memory("Influenza by age: memory", peak_megabytes()),
    ]


def _against_plain(preset: str, words: str) -> list[Row]:
    objective = MODEL.params(preset).objective
    seasons = [Season.actual(MODEL.params(preset, country=code)) for code in TIMED_COUNTRIES]

    def ours() -> list[tuple[Any, float]]:
        return [(equilibrium(s, NO_SUBSIDY).demand, best_found(s, objective).loss) for s in seasons]

    def theirs() -> list[tuple[Any, float]]:
        return [(plain.nash(plain_game(s)), plain.optimum(plain_game(s, objective))[0]) for s in seasons]

    pairs = list(zip(ours(), theirs(), strict=True))
    error = max(max(abs(a[0] - b[0]).max(), abs(a[1] / b[1] - 1)) for a, b in pairs)
    work = f"Influenza by age: Nash and optimum, {words}"
    return [
        speedup(work, seconds(ours, 15) / len(seasons), seconds(theirs, 3) / len(seasons), 20),
        Row(f"{work}: largest difference in demand or loss", f"{error:.1e}", "under 1e-5", error < 1e-5),
    ]


def _analyses() -> list[Row]:
    params = MODEL.params()
    return [
        Row(
            f"Influenza by age: uncached solve{words}",
            duration(seconds(partial(MODEL.run, params, *names), 9)),
        )
        for words, names in (("", ()), *((f" and `{name}`", (name,)) for name in MODEL.analyses))
    ]


def _every_country() -> Iterator[Row]:
    random, regrets, gaps, excesses = np.random.default_rng(1), [], [], []
    for values in SETTINGS:
        for code in countries_with_contacts():
            params = MODEL.params(country=code, **values)
            result, season = MODEL.run(params), Season.actual(params)
            regrets.append(
                plain.regret(plain_game(Season.believed(params)), result.tables["ages"]["nash_demand"])
            )
            gaps.append(float(result.diagnostics.details["optimum_first_order_gap"]))
            starts = [rationed(season, random.random(16) ** random.uniform(0.3, 4)) for _ in range(RESTARTS)]
            ours = season.outcomes(result.tables["ages"]["optimum_coverage"])[params.objective]
            excesses.append(ours / best_from(season, params.objective, starts).loss - 1)
    work = f"Influenza by age, {len(countries_with_contacts())} countries at {len(SETTINGS)} settings"
    beaten = sum(excess > 1e-3 for excess in excesses)
    yield Row(f"{work}: largest regret", f"{max(regrets):.1e}", "under 1e-6", max(regrets) < REGRET_TOLERANCE)
    yield Row(f"{work}: largest first-order gap of the optimum", f"{max(gaps):.1e}")
    yield Row(
        f"{work}: optima that {RESTARTS} random restarts beat by 0.1%",
        f"{beaten} of {len(excesses):,}; at most by {max(excesses):.3%}",
    )


def _miss(params: InfluenzaByAgeParameters, subsidies: Array, target: Array) -> float:
    result = MODEL.run(params.replace(**dict(zip(SUBSIDIES, subsidies.tolist(), strict=True))))
    return incentive_outcome(result).miss(target.tolist())


def _long_search(params: InfluenzaByAgeParameters, target: Array) -> float:
    """Return the least miss that differential evolution finds in 3,000 games, with all five bands free."""
    season = Season.believed(params)

    def miss(stretched: Array) -> float:
        nash = equilibrium(season, season.dose_cost * (1 - np.sinh(stretched))[BAND_OF_GROUP])
        return float(abs(band_means(nash.coverage, season.shares) - target).max()) + (
            nash.regret > REGRET_TOLERANCE
        )

    bounds = len(target) * [(-0.1, 5.0)]
    return float(differential_evolution(miss, bounds, popsize=12, maxiter=49, tol=0, rng=1, polish=False).fun)


def _closing_the_gap() -> Iterator[Row]:
    for words, values in GAP_SETTINGS.items():
        misses, times, excesses = [], [], []
        for code in countries_with_contacts():
            result = MODEL.run(params := MODEL.params(country=code, **values))
            target, begun = result.tables["bands"]["optimum_coverage"], perf_counter()
            subsidies = np.array(propose_subsidies(result, target.tolist()))
            times.append(perf_counter() - begun)
            misses.append(_miss(params, subsidies, target))
            if misses[-1] > TOLERANCE:
                excesses.append(misses[-1] - _long_search(params, target))
        work = f"Close the gap by age, {words}"
        reached, near = (sum(miss <= most for miss in misses) for most in (TOLERANCE, NEAR))
        yield Row(
            f"{work}: countries that meet the target; within 5 points; worst miss",
            f"{reached} of {len(misses)}; {near}; {100 * max(misses):.1f} points",
        )
        beaten = sum(excess > 0.01 for excess in excesses)
        yield Row(
            f"{work}: misses that a long search beats by a point",
            f"{beaten} of {len(excesses)}; at most by {100 * max(excesses, default=0):.1f}",
        )
        yield Row(
            f"{work}: median and longest time", f"{duration(float(np.median(times)))}; {duration(max(times))}"
        )


if __name__ == "__main__":
    report(measure())
