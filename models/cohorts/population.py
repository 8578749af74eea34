"""A population at its pre-vaccine steady state, and what any coverage profile does to it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil, isfinite, sqrt

import numpy as np
from numpy.typing import NDArray

from ..core import Array
from . import dynamics as dyn
from .ages import COHORTS, FINE, YEARS, stationary_population
from .contacts import force_matrix
from .matrix_product import PackedMatrix
from .parameters import CohortsParameters
from .simd import WIDTH, aligned_copy

# Birthdays between which infections are counted. Harm changes at 5 and 20; `slopes` stops looking at 45.
BIRTHDAYS = (1, 5, 20, 45, 80)
# RK4 is stable while step × fastest rate is under 2.785. The first limit leaves room for ordinary outbreaks.
USUAL_STIFFNESS, MOST_STIFFNESS = 2.4, 2.75
MOST_STEPS = 256
NUDGE = 1e-6
# The parameters that leave the epidemic before vaccination as it is.
AFTER_VACCINE = frozenset({"vaccine_risk", "disease_risk", "efficacy", "waning_per_year", "subsidy"})


@dataclass(frozen=True)
class Simulation:
    """The infections that follow from a coverage profile, and the Runge-Kutta `steps` a month that it took.

    Arrays end in an axis of profiles where several were run.
    """

    # [age band, unvaccinated or vaccinated, cohort]: the share infected.
    infected: Array
    # [year, class]: infections.
    cases: Array
    steps: int


class Population:
    """Simulates the epidemic of `params` on the age classes that `edges` bounds, in months.

    `heartbeat` is called before each run, and may raise to stop the work.
    """

    def __init__(
        self,
        params: CohortsParameters,
        edges: NDArray[np.int64] = FINE,
        heartbeat: Callable[[], None] = lambda: None,
    ) -> None:
        self._params, self._heartbeat = params, heartbeat
        self.edges, self.classes = edges, len(edges) - 1
        people, survival = stationary_population(edges, params.births_per_year)
        self.sizes = np.add.reduceat(people, edges[:-1])
        self._padding = -self.classes % WIDTH
        self._force = force_matrix(params, edges) / self.sizes
        self._imports = params.imports_per_year * self.sizes / self.sizes.sum()
        checkpoints = {12 * birthday: row for row, birthday in enumerate(BIRTHDAYS)}
        self._setting = dyn.ModelConstants(
            contacts=PackedMatrix.of(
                np.pad(self._force, (0, self._padding)), int(np.sum(np.diff(edges) == 1))
            ),
            edges=edges.astype(np.int64),
            people=people,
            survival=survival,
            checkpoint=np.array([checkpoints.get(edge, -1) for edge in edges[1:]], np.int64),
            onset=365 / params.latent_days,
            recovery=365 / params.infectious_days,
            waning=params.waning_per_year,
            efficacy=params.efficacy,
        )
        self.steps = self._steps_for(1.0, USUAL_STIFFNESS)

    @cached_property
    def r0(self) -> float:
        """Return R0, the dominant eigenvalue of the next-generation matrix."""
        return float(abs(np.linalg.eigvals(self.sizes[:, None] * self._force)).max() / self._setting.recovery)

    def _steps_for(self, reproduction: float, stiffness: float) -> int:
        """Return the steps a month that the fastest rate of E and I needs at this reproduction number."""
        onset, recovery = self._setting.onset, self._setting.recovery
        fastest = (onset + recovery + sqrt((onset - recovery) ** 2 + 4 * onset * recovery * reproduction)) / 2
        return ceil(dyn.MONTH * fastest / stiffness)

    def _unvaccinated_state(self, month: Array) -> dyn.State:
        """Return the state at a month's end, if every month had these rows of hazard, E and I."""
        susceptible = np.exp(-np.cumsum(np.repeat(month[0], np.diff(self.edges))))
        rows = np.zeros((dyn.ROWS, self.classes + self._padding))
        real = rows[:, : self.classes]
        real[dyn.SUSCEPTIBLE] = np.add.reduceat(susceptible * self._setting.people, self.edges[:-1])
        real[dyn.EXPOSED], real[dyn.INFECTIOUS], real[dyn.IMPORTS] = month[1], month[2], self._imports
        rows[dyn.MAP_A] = 1
        ring = np.zeros((dyn.LIFE_MONTHS, dyn.SLOT_ROWS, 1))
        ring[::-1, dyn.UNVACCINATED, 0] = ring[::-1, dyn.VACCINATED, 0] = susceptible
        return dyn.State(rows, ring, np.zeros((len(BIRTHDAYS), 2, COHORTS, 1)))

    @cached_property
    def _start(self) -> dyn.State:
        """Return the steady state, which scenarios share if they differ only in `AFTER_VACCINE`."""
        usual = {name: CohortsParameters.model_fields[name].default for name in AFTER_VACCINE}
        return _steady_state(self._params.model_copy(update=usual), tuple(self.edges))

    def _settle(self) -> dyn.State:
        """Return the steady state before vaccination, as the fixed point of one month.

        Simulating towards it would oscillate for centuries. Here susceptibles follow the hazard at once, so
        no cycle arises, and the iteration is damped by the generations of cases that fit in a month.
        """
        setting = self._setting
        damping = min(0.8, (1 / setting.onset + 1 / setting.recovery) / dyn.MONTH)
        # Too few susceptibles at first, since too many would explode within the month.
        month = np.array([np.full(self.classes, 0.2), 1e-4 * self.sizes, 1e-4 * self.sizes])
        nobody, cases = np.zeros((COHORTS, 1)), np.zeros((1, self.classes + self._padding))
        for _ in range(2000):
            state = self._unvaccinated_state(month)
            rows = state.classes[:, : self.classes]
            dyn.age_one_month(setting, state, nobody, 0, 1.0)
            dyn.integrate_month(setting, state.classes, self.steps, 1.0, cases[0])
            after = np.array([-np.log(np.clip(rows[dyn.A], 0.1, 1)), rows[dyn.EXPOSED], rows[dyn.INFECTIOUS]])
            change = np.clip(after, month / 3, month * 3) - month
            month += damping * change
            if abs(change[0]).max() < 1e-12:
                break
        return self._unvaccinated_state(month)

    @property
    def infected_before_vaccine(self) -> Array:
        """Return the share infected by the end of each month of age, at the steady state."""
        return 1 - self._start.ring[::-1, dyn.UNVACCINATED, 0]

    def _fresh(self, lanes: int) -> dyn.State:
        return dyn.State(*(aligned_copy(np.repeat(part, lanes, axis=-1)) for part in self._start))

    def _run(self, coverage: Array) -> Simulation:
        """Simulate one profile or eight, repeating with a shorter step if an outbreak is too fast for it."""
        lanes, steps = coverage.shape[1], self.steps
        while steps <= MOST_STEPS:
            self._heartbeat()
            state = self._fresh(lanes)
            cases = np.zeros((YEARS, state.classes.shape[1]))
            highest = dyn.advance(self._setting, state, coverage, 0, YEARS, steps, cases)
            finite = isfinite(cases.sum())
            needed = self._steps_for(min(highest, self.r0), MOST_STIFFNESS) if finite else 2 * steps
            if needed <= steps:
                by_class = cases.reshape(YEARS, -1, lanes)[:, : self.classes]
                return Simulation(-np.diff(state.escaped, axis=0), by_class, steps)
            steps = needed
        raise ArithmeticError(f"the epidemic is too fast to follow in {MOST_STEPS} steps a month")

    def run(self, coverage: Array) -> Simulation:
        """Simulate 161 years, given one coverage for each cohort."""
        run = self._run(np.array(coverage, float).reshape(COHORTS, 1))
        return Simulation(run.infected[..., 0], run.cases[..., 0], run.steps)

    def infected(self, profiles: Array) -> Array:
        """Return `Simulation.infected` for each column of `profiles`, simulating eight at a time."""
        count = profiles.shape[1]
        padded = np.pad(profiles, ((0, 0), (0, -count % WIDTH)), mode="edge")
        runs = [self._run(padded[:, n : n + WIDTH].copy()) for n in range(0, count, WIDTH)]
        return np.concatenate([run.infected for run in runs], axis=-1)[..., :count]

    def slopes(self, coverage: Array, steps: int) -> Array:
        """Return the derivative of `Simulation.infected` by each cohort's coverage (last axis), to age 45.

        Nothing changes before a cohort is born, so each group of eight branches off a shared run then.
        """
        end = COHORTS + BIRTHDAYS[-2]
        trunk, shared = self._fresh(WIDTH), np.repeat(coverage[:, None], WIDTH, axis=1)
        cases = aligned_copy(np.zeros((1, trunk.classes.shape[1])))
        nudged = []
        for first in range(0, COHORTS, WIDTH):
            self._heartbeat()
            branch = dyn.State(*(aligned_copy(part) for part in trunk))
            # Downwards, since coverage is often 1, where more of it could make susceptibles negative.
            profiles = shared - NUDGE * np.eye(COHORTS, WIDTH, -first)
            dyn.advance(self._setting, branch, profiles, first, end, steps, cases)
            nudged.append(branch.escaped)
            if first + WIDTH < COHORTS:
                dyn.advance(self._setting, trunk, shared, first, first + WIDTH, steps, cases)
        # The last branch has lanes to spare, in which nobody is nudged.
        change = np.concatenate(nudged, axis=-1)[..., :COHORTS] - nudged[-1][..., -1:]
        change[-1] = change[-2]
        return np.diff(change, axis=0) / NUDGE


@lru_cache(maxsize=8)
def _steady_state(params: CohortsParameters, edges: tuple[int, ...]) -> dyn.State:
    return Population(params, np.array(edges))._settle()
