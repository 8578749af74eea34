"""One scenario: each cohort's choice, against the best common coverage."""

from math import log10

import numpy as np

from ..core import Array, Diagnostics, Progress, Result, Table, Tables, silent
from ..core.checkpoint import Checkpoint
from ..core.result import NOT_CONVERGED, SEVERAL_EQUILIBRIA, Caution
from ..language import Message
from .ages import COHORTS
from .equilibria import GOAL, Profile, SearchResult, find_equilibria
from .game import Game, regrets
from .measles import unlike_measles
from .parameters import FREE_RIDING, CohortsParameters, CohortsResult, CohortsSummary
from .population import Simulation


def first_free_rider(coverage: Array) -> int | None:
    """Return the first cohort whose coverage is under `FREE_RIDING`, or None if there is none."""
    under = coverage < FREE_RIDING
    return int(under.argmax()) if under.any() else None


def _convergence(profile: Profile) -> Table:
    history = np.array(profile.history or [profile.regret])
    return {"step": np.arange(len(history)), "regret": history}


class _SearchProgress:
    """Reports a search's progress as the digits of regret gained so far.

    The second half of the progress bar is for the second search, which takes about as long as the first. The
    partial tables include `equilibrium` once one has been reached.
    """

    def __init__(self, progress: Progress) -> None:
        self._progress, self._done = progress, 0.0
        self._message = Message("Finding the steady state before vaccination")
        self._reached: Tables = {}

    def repeat(self) -> None:
        """Report again, so that the caller can stop the work between steps."""
        self._progress(self._done, self._message)

    def step(self, profile: Profile, known: Profile | None) -> None:
        """Report a step of a search. This is a `SearchCallback`."""
        digits = max(log10(max(profile.regret, GOAL)) / log10(GOAL), 0)
        self._done = max(self._done, (1 + digits) / 2 if known else digits / 2)
        message = Message(
            "Step {step}: regret {regret:.2g}", step=len(profile.history), regret=profile.regret
        )
        self._message = Message("Looking for a second equilibrium") if known else message
        latest = known or profile
        search = {"cohort": np.arange(COHORTS), "coverage": latest.coverage}
        if latest.converged:
            self._reached = {"equilibrium": search}
        partial = {"search": search, "convergence": _convergence(latest), **self._reached}
        self._progress(self._done, self._message, partial)


def _infected(coverage: Array | float, run: Simulation) -> float:
    unvaccinated, vaccinated = run.infected.sum(axis=0)
    return max(float(np.mean(coverage * vaccinated + (1 - coverage) * unvaccinated)), 0.0)


def _summary(params: CohortsParameters, game: Game, coverage: Array, run: Simulation) -> CohortsSummary:
    best = game.optimum(params.risk_ratio)
    nash_harm, best_harm = (
        max(1e5 * params.disease_risk * float(game.total_harm(share, infected, params.risk_ratio)), 0.0)
        for share, infected in ((coverage, run.infected), (best, game.common(best).infected))
    )
    return CohortsSummary(
        first_free_riding_cohort=first_free_rider(coverage),
        lowest_coverage=coverage.min(),
        lowest_cohort=int(coverage.argmin()),
        mean_coverage=coverage.mean(),
        optimum_coverage=best,
        nash_infections=_infected(coverage, run),
        optimum_infections=_infected(best, game.common(best)),
        nash_harm=nash_harm,
        optimum_harm=best_harm,
        price_of_anarchy=nash_harm / best_harm if best_harm > 1e-6 else None,
        r0=game.population.r0,
    )


def _cohort_table(params: CohortsParameters, game: Game, search: SearchResult, run: Simulation) -> Table:
    """Return each cohort's coverage, risks of infection, tolerated risk and regret.

    A tolerated risk is the highest vaccine risk at which a dose would be worth having, unsubsidised.
    """
    coverage, benefit = search.nash.coverage, game.benefit(run.infected)
    unvaccinated, vaccinated = np.maximum(run.infected.sum(axis=0), 0)
    table = {
        "cohort": np.arange(COHORTS),
        "nash_coverage": coverage,
        "risk_vaccinated": vaccinated,
        "risk_unvaccinated": unvaccinated,
        "tolerated_risk": params.disease_risk * benefit,
        "tolerated_risk_at_full_coverage": params.disease_risk * game.benefit(game.common(1.0).infected),
        "regret": regrets(coverage, benefit - params.private_ratio, params.private_ratio),
    }
    return table | ({"second_coverage": search.others[0].coverage} if search.others else {})


def _describe_other_equilibrium(nash: Profile, other: Profile) -> str:
    if other.coverage.max() == 0:
        return Message(
            "Nobody vaccinating is also an equilibrium: a programme that starts there stays there."
        )
    if other.coverage.min() == 1:
        return Message("Everyone vaccinating is also an equilibrium.")
    differences = abs(other.coverage - nash.coverage)
    return Message(
        "A second equilibrium differs from this one from cohort {cohort} on, by up to {points:.0f} points. "
        "Its mean coverage is {coverage:.0%}.",
        cohort=np.argmax(differences > 0.01),
        points=100 * differences.max(),
        coverage=other.coverage.mean(),
    )


def _diagnostics(search: SearchResult, run: Simulation, measles_warning: Caution | None) -> Diagnostics:
    nash = search.nash
    warnings = [
        Caution(SEVERAL_EQUILIBRIA, _describe_other_equilibrium(nash, other)) for other in search.others
    ]
    if not nash.converged:
        text = Message(
            "The search did not converge. This is its closest result, with a regret of {regret:.2g}. "
            "Do not rely on single cohorts, especially the later ones.",
            regret=nash.regret,
        )
        warnings.append(Caution(NOT_CONVERGED, text))
    elif not search.complete and nash.coverage.max() == 0:
        text = Message(
            "There may also be an equilibrium in which people vaccinate. The search for one failed."
        )
        warnings.append(Caution(SEVERAL_EQUILIBRIA, text))
    elif not search.complete:
        text = Message(
            "A search from another starting point did not converge, so there may be other equilibria."
        )
        warnings.append(Caution(SEVERAL_EQUILIBRIA, text))
    yearly = run.cases.sum(axis=1)
    if yearly.min() < 1 < yearly[yearly.argmin() :].max():
        text = Message(
            "Cases fall below one a year and later return, because the model keeps fractions of a case. "
            "Real measles might die out instead."
        )
        warnings.append(Caution("fractional-cases", text))
    if measles_warning:
        warnings.append(measles_warning)
    return Diagnostics(
        converged=nash.converged,
        regret=nash.regret,
        equilibria=1 + len(search.others) if nash.converged else None,
        iterations=max(len(nash.history) - 1, 0),
        warnings=tuple(warnings),
        details={"steps_per_month": run.steps},
    )


def solve(
    params: CohortsParameters, progress: Progress = silent, checkpoint: Checkpoint | None = None
) -> CohortsResult:
    """Return each cohort's Nash coverage, the best common coverage, and the outcomes of both.

    With a `checkpoint`, runs of the epidemic that an earlier try has made are not repeated.
    """
    reporter = _SearchProgress(progress)
    game = Game(params, reporter.repeat, checkpoint)
    search = find_equilibria(game, params.private_ratio, reporter.step)
    run = game.population.run(search.nash.coverage)
    tables = {"cohorts": _cohort_table(params, game, search, run), "convergence": _convergence(search.nash)}
    summary = _summary(params, game, search.nash.coverage, run)
    return Result(params, summary, tables, _diagnostics(search, run, unlike_measles(params, summary.r0)))
