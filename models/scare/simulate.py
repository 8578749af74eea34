"""Coverage and infections under any of the six families, for many scenarios ("lanes") at once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from math import floor

import numpy as np
from scipy.special import expit, logit

from ..core import Array
from .disease import COVERAGE_AT_INTRODUCTION, Disease, burn_in, transmission_rates
from .dynamics import MONTHS, integrate_coupled
from .families import Family
from .risk import PerceivedRisk, Response

# Coverage of exactly 0 or 1 could never change under imitation.
EDGE = 0.005
FEWEST_COUNTS = 3
# Lanes in each kernel call: enough to fill the vector units, few enough to stay in the processor's cache.
BATCH = 128
Values = Mapping[str, Array]


@dataclass(frozen=True, eq=False)
class SimulationContext:
    """The settings that all lanes share.

    Attributes:
        first_year: The first year simulated.
        last_year: The last year simulated, which is included.
        initial_coverage: Coverage until the scare starts.
        disease: The disease's constants, in families that simulate the epidemic.
        driver: The result of `case_driver`, in families that react to reported cases.
        free_run: Whether coverage may change before the scare. It then follows the model from the first
            year, or from the vaccine's introduction if the epidemic is simulated.
    """

    first_year: int
    last_year: int
    initial_coverage: float
    disease: Disease | None = None
    driver: Array | None = None
    free_run: bool = False

    def times(self, stride: int = MONTHS) -> Array:
        """Return the time in years every `stride` months, from the first year's start to the last's end."""
        return _times(self.first_year, self.last_year, stride).copy()

    @property
    def held(self) -> float:
        """Return the coverage before the scare, kept `EDGE` away from 0 and 1."""
        return min(max(self.initial_coverage, EDGE), 1 - EDGE)


@lru_cache(maxsize=32)
def _times(first_year: int, last_year: int, stride: int) -> Array:
    return first_year + np.arange(0, (last_year + 1 - first_year) * MONTHS + 1, stride) / MONTHS


def case_driver(cases: Array) -> Array | None:
    """Return yearly cases with gaps interpolated, scaled to a mean of 1; None if there are too few."""
    counted = np.flatnonzero(np.isfinite(cases))
    if counted.size < FEWEST_COUNTS or not cases[counted].any():
        return None
    filled = np.interp(np.arange(cases.size), counted, cases[counted])
    return filled / filled.mean()


def simulate(
    context: SimulationContext,
    family: Family,
    values: Values,
    stride: int = MONTHS,
    response: Response | None = None,
) -> tuple[Array, Array]:
    """Return coverage at `context.times(stride)` and yearly infections per 100,000, as [time, lane].

    Infections are NaN without an epidemic model. The scare must start no later than the last year.

    Args:
        context: The settings that all lanes share.
        family: The model to simulate.
        values: An array for each parameter, with one item for each lane.
        stride: The number of months between two values of coverage.
        response: A campaign that lowers or shortens the scare.
    """
    risk, times = PerceivedRisk.of(values, response), context.times(stride)
    if family.epidemic:
        return _simulate_coupled(context, family, values, risk, stride)
    driver = context.driver if family.needs_cases else None
    if family.learns:
        coverage = _imitation_coverage(context, values, risk, times, driver)
    elif driver is None:
        coverage = (1 - risk.at(times)).clip(0.0, 1.0)
    else:
        year = np.minimum((times - times[0]).astype(int), driver.size - 1)
        coverage = _feedback_coverage(values, driver[year, None], risk, times)
    return coverage, np.full((context.last_year + 1 - context.first_year, risk.start.size), np.nan)


def _feedback_coverage(values: Values, cases: Array, risk: PerceivedRisk, times: Array) -> Array:
    """Return coverage that responds to `cases` at once, without learning (equations 11 and 15)."""
    return (values["feedback_strength"] * cases - risk.at(times)).clip(0.0, 1.0)


def _imitation_coverage(
    context: SimulationContext, values: Values, risk: PerceivedRisk, times: Array, driver: Array | None
) -> Array:
    """Return coverage under social learning (equations 9 and 10), whose log-odds have a closed form."""
    release = np.minimum(risk.start, times[0]) if context.free_run else risk.start
    change = -risk.accumulated(times, release)
    if driver is not None:
        edges, total_cases = times[0] + np.arange(driver.size + 1), np.append(0.0, np.cumsum(driver))
        at_release = np.interp(release, edges, total_cases) + driver[0] * np.minimum(release - times[0], 0)
        change += np.maximum(np.interp(times, edges, total_cases)[:, None] - at_release, 0)
        change *= values["learning_rate"]
    return expit(logit(context.held) + change)


def _simulate_coupled(
    context: SimulationContext, family: Family, values: Values, risk: PerceivedRisk, stride: int
) -> tuple[Array, Array]:
    """Return coverage and infections in the families that model the epidemic (equations 13 to 15)."""
    disease, held, release = context.disease, context.held, risk.start
    assert disease is not None
    origin = min(context.first_year, floor(release.min()))
    if disease.vaccine_year > origin:
        disease = replace(disease, vaccine_year=origin)
    if context.free_run:
        origin, held = disease.vaccine_year, COVERAGE_AT_INTRODUCTION
        release = np.full(release.size, float(origin))
    past, beta = burn_in(disease, held, origin, context.last_year + 1), transmission_rates(disease)
    months = _times(origin, context.last_year, 1)
    gain = values["learning_rate" if family.learns else "feedback_strength"]
    release_month = MONTHS * (release - origin)
    lag = MONTHS * values.get("delay_years", np.zeros(release.size))
    runs = []
    for part in (slice(lane, lane + BATCH) for lane in range(0, release.size, BATCH)):
        integral = risk.lanes(part).accumulated(months, release[part])
        behaviour = gain[part], release_month[part], lag[part]
        runs.append(
            integrate_coupled(past, integral, behaviour, held, family.learns, disease.rates, beta, stride)
        )
    skipped = (context.first_year - origin) * MONTHS // stride
    coverage, infectious, cumulative = np.concatenate(runs, axis=2)[:, skipped:]
    if not family.learns:
        times = context.times(stride)
        coverage = np.where(
            times[:, None] <= release, held, _feedback_coverage(values, infectious, risk, times)
        )
    yearly = slice(None, None, MONTHS // stride)
    return coverage, disease.infections(infectious[yearly], cumulative[yearly])
