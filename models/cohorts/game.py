"""Payoffs (equation 9), in units of the disease risk."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np
from scipy.optimize import minimize_scalar

from ..core import Array
from ..core.checkpoint import Checkpoint
from .ages import CLOSE, COHORTS, FINE, ROUGH
from .parameters import CohortsParameters
from .population import Population, Simulation
from .simd import WIDTH

# Common coverages to scan, closest together near 1, where risks change fastest.
LEVELS = 1 - np.linspace(0, 1, 24) ** 1.5
# Regret is relative to a dose's cost, or to this where a dose is almost free.
LEAST_COST = 1e-3
# How closely the best common coverage is found.
PRECISION = 1e-3


def regrets(coverage: Array, gain: Array, cost: float) -> Array:
    """Return what someone in each cohort would gain by the best switch, over the cost of a dose."""
    return np.maximum((1 - coverage) * gain, -coverage * gain) / max(abs(cost), LEAST_COST) + 0.0


class Game:
    """The populations and payoffs of one epidemic.

    Nothing here depends on the cost of a dose, so a sweep over that cost can share one game.

    Args:
        params: The epidemic, and the harm that infection does.
        heartbeat: Is called before each run of the epidemic, and may raise to stop the work.
        checkpoint: Keeps the runs that the search for an equilibrium makes.
    """

    def __init__(
        self,
        params: CohortsParameters,
        heartbeat: Callable[[], None] = lambda: None,
        checkpoint: Checkpoint | None = None,
    ) -> None:
        self.checkpoint = Checkpoint() if checkpoint is None else checkpoint
        self.population = Population(params, FINE, heartbeat)
        self.guides = (Population(params, ROUGH, heartbeat), Population(params, CLOSE, heartbeat))
        by_age = [params.harm_under_5, 1, params.harm_adults, params.harm_adults]
        self._weights = np.outer(by_age, [1, params.harm_vaccinated])
        self._common: dict[float, Simulation] = {}

    def harm(self, infected: Array) -> Array:
        """Return the disease's harm to an unvaccinated and a vaccinated child, from `Simulation.infected`."""
        return np.einsum("bt,bt...->t...", self._weights, infected)

    def benefit(self, infected: Array) -> Array:
        """Return the harm that a dose averts for the child who has it."""
        unvaccinated, vaccinated = self.harm(infected)
        return unvaccinated - vaccinated

    def total_harm(self, coverage: Array | float, infected: Array, ratio: float) -> Array:
        """Return the mean over cohorts of the harm from disease and doses, each of which does `ratio`."""
        unvaccinated, vaccinated = self.harm(infected)
        return np.mean(coverage * (ratio + vaccinated) + (1 - coverage) * unvaccinated, axis=0)

    def common(self, coverage: float) -> Simulation:
        """Return the simulation in which every cohort has this coverage, running it only once."""
        if coverage not in self._common:
            self._common[coverage] = self.population.run(np.full(COHORTS, coverage))
        return self._common[coverage]

    def _scan_to(self, count: int) -> Array:
        """Return `scan` at the first `count` of `LEVELS`, a multiple of `WIDTH`, running each only once."""
        batches = np.split(np.tile(LEVELS[:count], (COHORTS, 1)), count // WIDTH, axis=1)
        runs = [self.checkpoint.step(partial(self.guides[0].infected, batch), batch) for batch in batches]
        return np.concatenate(runs, axis=-1)

    @cached_property
    def scan(self) -> Array:
        """Return `Simulation.infected` at each of `LEVELS` (last axis), on the coarsest age classes."""
        return self._scan_to(len(LEVELS))

    def ever_worthwhile(self, cost: float) -> bool:
        """Return whether a dose is worth its cost to any cohort at any of `LEVELS`."""
        counts = range(WIDTH, len(LEVELS) + 1, WIDTH)
        return any(self.benefit(self._scan_to(count)).max() > cost for count in counts)

    def indifferent_coverage(self, cost: float) -> float:
        """Return the highest common coverage at which a dose is worth its cost on average, or is closest."""
        for count in range(WIDTH, len(LEVELS) + 1, WIDTH):
            gain = self.benefit(self._scan_to(count)).mean(axis=0) - cost
            if gain.max() > 0:
                break
        else:
            return float(LEVELS[gain.argmax()])
        n = int(np.argmax(gain > 0))
        return float(np.interp(0, gain[n - 1 : n + 1], LEVELS[n - 1 : n + 1])) if n else 1.0

    def optimum(self, ratio: float) -> float:
        """Return the common coverage with the least total harm. Both ends can be local minima."""

        def harm(coverage: float) -> float:
            return float(self.total_harm(coverage, self.common(coverage).infected, ratio))

        best = int(self.total_harm(LEVELS, self.scan, ratio).argmin())
        bounds = LEVELS[min(best + 1, len(LEVELS) - 1)], LEVELS[max(best - 1, 0)]
        inside = {0: 1 - PRECISION, len(LEVELS) - 1: PRECISION}.get(best)
        # Where harm still falls at an end, a search would only creep towards that end.
        if inside is None or harm(inside) < harm(LEVELS[best]):
            inside = minimize_scalar(harm, bounds=bounds, method="bounded", options={"xatol": PRECISION}).x
        # Rounding settles a tie, as with a harmless vaccine that does nothing, on no vaccination.
        return min((0.0, 1.0, float(inside)), key=lambda coverage: round(harm(coverage), 10))
