"""Find the Nash equilibrium, and look for others, within a fixed amount of work."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..core import Array
from .ages import COHORTS
from .game import LEAST_COST, Game, regrets
from .newton import proximal_newton
from .population import NUDGE
from .smoothing import smoothing_levenberg_marquardt

# A profile is an equilibrium at the first regret. Searches go on to the second, to make each cohort precise.
TOLERANCE, GOAL = 1e-4, 1e-6
# Two equilibria count as the same unless some cohort's coverage differs by more than this.
DISTINCT = 0.03
# A search's limit, in Runge-Kutta steps a month over all its runs: work and not time, so that results repeat.
BUDGET = 1200
# The cohorts that a search settles at a time.
WINDOW = 25
# The most runs of the search of last resort, and the most once it has reached an equilibrium.
RESCUE_RUNS, POLISHING_RUNS = 200, 10


@dataclass(frozen=True)
class SearchSettings:
    """The starting point and tuning of one search for an equilibrium.

    `guide` picks the coarse population in `Game.guides` that supplies the Jacobian, and `effort` is that
    Jacobian's cost in runs. `start` multiplies the common coverage at which people are indifferent, and
    `penalty` is the first proximal penalty.
    """

    guide: int
    effort: int
    start: float
    penalty: float


FIRST, SECOND = SearchSettings(0, 10, 1.0, 0.3), SearchSettings(1, 15, 0.97, 0.5)


@dataclass(frozen=True)
class Profile:
    """A strategy profile: each cohort's coverage, its regret, and the regret at each step of the search."""

    coverage: Array
    regret: float
    history: Sequence[float] = ()

    @property
    def converged(self) -> bool:
        """Return whether the regret is small enough for this to count as an equilibrium."""
        return self.regret <= TOLERANCE

    def same(self, other: "Profile") -> bool:
        """Return whether every cohort's coverage is within `DISTINCT` of that in `other`."""
        return bool(abs(self.coverage - other.coverage).max() <= DISTINCT)


@dataclass(frozen=True)
class SearchResult:
    """The profile to report, any other equilibria, and whether every search that was begun converged."""

    nash: Profile
    others: Sequence[Profile]
    complete: bool


# Receives each step's profile, and the equilibrium that is already known while a second one is sought.
SearchCallback = Callable[[Profile, Profile | None], None]


def ignore_step(profile: Profile, known: Profile | None) -> None:
    """Do nothing. This is the default `SearchCallback`."""


class _Search:
    def __init__(self, game: Game, cost: float, attempt: SearchSettings) -> None:
        self.game, self.cost, self.attempt = game, cost, attempt
        self.work, self.steps = 0, game.population.steps

    def _gains(self, coverage: Array) -> Array:
        def benefits_and_steps() -> Array:
            run = self.game.population.run(coverage)
            return np.append(self.game.benefit(run.infected), run.steps)

        values, usual = self.game.checkpoint.step(benefits_and_steps, coverage), self.game.population.steps
        self.steps = int(values[-1])
        self.work += self.steps + (usual if self.steps > usual else 0)
        return values[:-1] - self.cost

    def _slopes(self, coverage: Array) -> Array:
        self.work += self.attempt.effort * self.steps
        game, guide, steps = self.game, self.attempt.guide, self.steps
        slopes = game.checkpoint.step(
            lambda: game.benefit(game.guides[guide].slopes(coverage, steps)), coverage, guide, steps
        )
        # The guide's outbreaks can be too fast for the full model's step. Broyden's update then starts at 0.
        return slopes if abs(slopes).max() < 1e9 else np.zeros_like(slopes)

    def run(self, watch: SearchCallback, known: Profile | None) -> Profile:
        """Return the profile with the least regret that was reached, or `known` if the search meets it."""
        start = np.full(COHORTS, self.attempt.start * self.game.indifferent_coverage(self.cost))
        history: list[float] = []
        best = Profile(start, np.inf)
        # Moving all cohorts at once is less sure to converge, but more likely to end somewhere new.
        window = COHORTS if known else WINDOW
        for coverage, gain in proximal_newton(self._gains, self._slopes, start, self.attempt.penalty, window):
            history.append(float(regrets(coverage, gain, self.cost).max()))
            now = Profile(coverage, history[-1], history)
            watch(now, known)
            if known and now.same(known):
                return known
            best = min(best, now, key=lambda profile: profile.regret)
            if best.regret <= GOAL or self.work >= BUDGET:
                break
        return best


def _smoothing_steps(game: Game, cost: float) -> Iterator[tuple[Array, Array]]:
    """Yield each profile of a smoothing search, and its gains, in units of the disease risk."""
    scale = max(abs(cost), LEAST_COST)

    def gains(coverage: Array) -> Array:
        return (game.benefit(game.population.run(coverage).infected) - cost) / scale

    def slopes(coverage: Array) -> Array:
        # Over whole lives, unlike `Population.slopes`: in these games late infections matter.
        profiles = coverage[:, None] - NUDGE * np.eye(COHORTS, COHORTS + 1)
        benefit = game.benefit(game.guides[0].infected(profiles))
        return (benefit[:, -1:] - benefit[:, :-1]) / (NUDGE * scale)

    start = np.full(COHORTS, game.indifferent_coverage(cost))
    for coverage, gain in smoothing_levenberg_marquardt(gains, slopes, start):
        yield coverage, scale * gain


def rescue_search(game: Game, cost: float, watch: SearchCallback = ignore_step) -> Profile:
    """Return the profile with the least regret that a smoothing search reaches."""
    history: list[float] = []
    best, polished = Profile(np.zeros(COHORTS), np.inf), 0
    for coverage, gain in islice(_smoothing_steps(game, cost), RESCUE_RUNS):
        history.append(float(regrets(coverage, gain, cost).max()))
        now = Profile(coverage, history[-1], history)
        watch(now, None)
        best = min(best, now, key=lambda profile: profile.regret)
        polished += best.converged
        if best.regret <= GOAL or polished > POLISHING_RUNS:
            break
    return best


def _corner(game: Game, cost: float, level: float) -> Profile:
    coverage = np.full(COHORTS, level)
    return Profile(
        coverage, float(regrets(coverage, game.benefit(game.common(level).infected) - cost, cost).max())
    )


def find_equilibria(
    game: Game, cost: float, watch: SearchCallback = ignore_step, thorough: bool = True
) -> SearchResult:
    """Find the equilibria of `game` when a dose costs parents `cost`, in units of the disease risk.

    The order of preference is: everyone vaccinates, what the searches reach, nobody does.

    A second search, from elsewhere, follows one that fails. If `thorough` it also follows one that succeeds,
    which can add to `others` but never changes `nash`. If no equilibrium is known after both, a search by
    another method follows.
    """
    everyone = _corner(game, cost, 1.0)
    worth_searching = game.ever_worthwhile(cost) or _corner(game, cost, 0.0).regret > GOAL
    searched = []
    if everyone.regret > GOAL and worth_searching:
        first = _Search(game, cost, FIRST).run(watch, None)
        searched.append(first)
        if thorough or not first.converged:
            searched.append(_Search(game, cost, SECOND).run(watch, first if first.converged else None))
    nobody = _corner(game, cost, 0.0)
    if not any(profile.converged for profile in (*searched, everyone, nobody)):
        searched.append(rescue_search(game, cost, watch))
    candidates = [*searched, everyone, nobody]
    # Where nothing distinguishes the choices, every profile is an equilibrium; report the one without doses.
    if not worth_searching and np.ptp(game.benefit(game.scan)) < 1e-12:
        candidates.reverse()
    distinct: list[Profile] = []
    for profile in candidates:
        if profile.converged and not any(profile.same(other) for other in distinct):
            distinct.append(profile)
    nash = distinct[0] if distinct else min(searched, key=lambda profile: profile.regret)
    return SearchResult(nash, distinct[1:], all(profile.converged for profile in searched))
