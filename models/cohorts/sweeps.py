"""Figures A3 and A4: the optimum and the equilibrium against vaccine risk.

Points share all that does not depend on that risk. None starts from its neighbour's profile: where there
are several equilibria, that could lead to another one than `solve` gives for the same parameters.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core import Progress, Table, Tables
from ..language import Message
from .equilibria import SearchCallback, find_equilibria
from .game import Game
from .parameters import HIGHEST_VACCINE_RISK, CohortsParameters
from .presets import FACTORS, SCENARIOS
from .solve import first_free_rider

Point = dict[str, Any]


def vaccine_risks(points: int) -> list[float]:
    """Return `points` evenly spaced vaccine risks, from 0 to the highest allowed."""
    return np.linspace(0, HIGHEST_VACCINE_RISK, points).round(10).tolist()


SWEEP_RISKS, SCENARIO_RISKS = vaccine_risks(21), vaccine_risks(11)


def _point(game: Game, params: CohortsParameters, watch: SearchCallback) -> Point:
    nash = find_equilibria(game, params.private_ratio, watch, thorough=False).nash
    first = first_free_rider(nash.coverage)
    return {
        "optimum_coverage": game.optimum(params.risk_ratio),
        "mean_coverage": nash.coverage.mean(),
        "lowest_coverage": nash.coverage.min(),
        "first_free_riding_cohort": np.nan if first is None else float(first),
        "regret": nash.regret,
        "converged": nash.converged,
    }


def _sweep(name: str, cases: Sequence[tuple[Point, CohortsParameters]], progress: Progress) -> Tables:
    """Return the table `name`, with a row for each case: its labels, then its solution.

    Only ratios of risks matter, so cases with equal ratios are solved once.
    """
    games: dict[tuple[float, ...], Game] = {}
    solved: dict[tuple[float, ...], Point] = {}
    rows: list[Point] = []
    tables: dict[str, Table] = {}

    def report(*_: object) -> None:
        message = Message("Solved {done} of {total} games", done=len(rows), total=len(cases))
        progress(len(rows) / len(cases), message, dict(tables) or None)

    for labels, params in cases:
        epidemic = params.efficacy, params.imports_per_year
        key = (*epidemic, params.risk_ratio, params.private_ratio)
        if epidemic not in games:
            games[epidemic] = Game(params)
        if key not in solved:
            solved[key] = _point(games[epidemic], params, report)
        rows.append(labels | solved[key])
        tables[name] = {column: np.array([row[column] for row in rows]) for column in rows[0]}
        report()
    return tables


def risk_sweep(params: CohortsParameters, progress: Progress, risks: Sequence[float] = SWEEP_RISKS) -> Tables:
    """Return the equilibrium and the best common coverage at each vaccine risk in `risks`."""
    cases = [({"vaccine_risk": risk}, params.replace(vaccine_risk=risk)) for risk in risks]
    return _sweep("risk_sweep", cases, progress)


def scenario_parameters(params: CohortsParameters, name: str) -> CohortsParameters:
    """Return `params` with the efficacy, disease risk and imports of the preset `name`."""
    return params.replace(
        **{factor: levels[0] for factor, levels in FACTORS.items()} | {**SCENARIOS[name].values}
    )


def scenarios(
    params: CohortsParameters, progress: Progress, risks: Sequence[float] = SCENARIO_RISKS
) -> Tables:
    """Return the rows of `risk_sweep` for each of the eight scenarios."""
    cases = [
        (
            {"scenario": name, "vaccine_risk": risk},
            scenario_parameters(params, name).replace(vaccine_risk=risk),
        )
        for risk in risks
        for name in SCENARIOS
    ]
    return _sweep("scenarios", cases, progress)
