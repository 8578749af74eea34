"""Many outbreaks, each under every policy, and their statistics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri, stdtrit

from ..core import Array, Progress, Table, silent
from ..language import Message
from .epidemic import HORIZON, ILL, INFECTED, VACCINATED, simulate_outbreak
from .parameters import NetworkParameters, PolicyName
from .payoffs import Payoffs
from .simulation_inputs import build_disease, build_policies, networks_for_runs
from .streams import Ints

# Daily counts are kept for this many runs, which bounds the memory.
BAND_RUNS = 500
BAND = (0.05, 0.5, 0.95)
MOST_BAND_DAYS = 250
Interval = tuple[float, float] | tuple[None, None]


@dataclass(frozen=True)
class Ensemble:
    """The runs of one policy.

    Attributes:
        infected: The number of people infected in each run.
        vaccinated: The number of doses in each run.
        days: The length of each run.
        daily: The daily counts of each of the first `BAND_RUNS` runs, as in `Outbreak.daily`.
    """

    infected: Ints
    vaccinated: Ints
    days: Ints
    daily: list[Ints]

    @property
    def unfinished(self) -> int:
        """Return how many runs were still going at `HORIZON` days."""
        return int(np.sum(self.days >= HORIZON))


def simulate(
    params: NetworkParameters, runs: range, progress: Progress = silent
) -> dict[PolicyName, Ensemble]:
    """Simulate the outbreaks numbered `runs` (from 0) under every policy.

    Policies that have the same rule are simulated once.
    """
    disease, policies = build_disease(params), build_policies(params)
    ensembles = {policy: Ensemble(*np.empty((3, len(runs)), np.int32), []) for policy in policies.values()}  # type: ignore[call-arg]
    for n, (graph, key) in enumerate(networks_for_runs(params, runs)):
        progress(n / len(runs), Message("Outbreak {number:,} of {total:,}", number=n + 1, total=len(runs)))
        for policy, ensemble in ensembles.items():
            daily = simulate_outbreak(graph, disease, policy, key).daily
            ensemble.infected[n], ensemble.vaccinated[n] = daily[INFECTED, -1], daily[VACCINATED, -1]
            ensemble.days[n] = daily.shape[1] - 1
            if runs[n] < BAND_RUNS:
                ensemble.daily.append(daily)
    return {name: ensembles[policy] for name, policy in policies.items()}


def run_outcomes(params: NetworkParameters, infected: Ints, vaccinated: Ints) -> dict[str, NDArray[Any]]:
    """Return each run's counts, its expected deaths and lost QALYs, and whether it was contained."""
    payoffs, healthy = Payoffs.of(params), params.qalys_if_immune
    return {
        "infected": infected,
        "vaccinated": vaccinated,
        "deaths": infected * params.disease_death_risk + vaccinated * params.vaccine_death_risk,
        "qalys_lost": infected * (healthy - payoffs.infected) + vaccinated * (healthy - payoffs.protected),
        "contained": infected <= params.most_contained,
    }


def confidence_interval(values: NDArray[Any]) -> Interval:
    """Return the 95% confidence interval of the mean of `values`.

    It is Wilson's for booleans. Otherwise it is Student's, or (None, None) for a single value.
    """
    count, mean = values.size, float(values.mean())
    if values.dtype == bool:
        pull = float(ndtri(0.975)) ** 2 / count
        half = sqrt(pull * mean * (1 - mean) + pull**2 / 4)
        low, high = ((mean + pull / 2 + side) / (1 + pull) for side in (-half, half))
        return (low if mean > 0 else 0.0), (high if mean < 1 else 1.0)
    if count < 2:
        return None, None
    half = float(stdtrit(count - 1, 0.975) * values.std(ddof=1)) / sqrt(count)
    return mean - half, mean + half


def means_with_intervals(measures: Mapping[str, NDArray[Any]]) -> dict[str, float | None]:
    """Return each measure's mean as NAME, and its 95% interval as NAME_low and NAME_high.

    No measure can be negative, so the interval is cut off at 0.
    """
    row: dict[str, float | None] = {}
    for name, values in measures.items():
        low, high = confidence_interval(values)
        row |= {name: float(values.mean()), f"{name}_low": low and max(low, 0.0), f"{name}_high": high}
    return row


def as_table(rows: Sequence[Mapping[str, float | None]]) -> Table:
    """Turn rows of numbers into columns, with NaN for None."""
    return {name: np.array([row[name] for row in rows], float) for name in rows[0]}


def quantile_bands(ensembles: Mapping[PolicyName, Ensemble]) -> Table:
    """Return the median and the middle 90% of the runs' counts, by day and policy.

    Long outbreaks are sampled every few days.
    """
    last = max(daily.shape[1] for ensemble in ensembles.values() for daily in ensemble.daily) - 1
    step = -(-last // MOST_BAND_DAYS)
    day = np.arange(0, last + step, step)
    table: dict[str, NDArray[Any]] = {"day": day}
    for name, ensemble in ensembles.items():
        counts = np.stack([daily.take(day, axis=1, mode="clip") for daily in ensemble.daily], axis=-1)
        low, median, high = _quantiles(counts)
        for row, measure in ((INFECTED, "infected"), (ILL, "infectious"), (VACCINATED, "vaccinated")):
            column = f"{name}_{measure}"
            table |= {column: median[row], f"{column}_low": low[row], f"{column}_high": high[row]}
    return table


def _quantiles(counts: Ints) -> list[Array]:
    """Return the `BAND` quantiles along the last axis.

    `np.quantile` gives the same, but is several times slower than a sort of small integers.
    """
    ordered, places = np.sort(counts), np.multiply(BAND, counts.shape[-1] - 1)
    pairs = ((ordered[..., int(place)], ordered[..., int(np.ceil(place))], place % 1) for place in places)
    return [below + part * (above - below) for below, above, part in pairs]
