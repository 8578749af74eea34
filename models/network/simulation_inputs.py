"""Turn parameters into the simulation's inputs: a disease, the policies, and each run's network."""

from collections.abc import Iterable, Iterator

import numpy as np
from scipy.special import gammainc

from ..core import Array
from . import graphs
from .contacts import ContactList
from .epidemic import LONGEST_PERIOD, UNREACHABLE, Disease
from .graphs import Graph
from .parameters import NetworkParameters, PolicyName
from .payoffs import Payoffs
from .steps import Policy
from .streams import NETWORK, run_key, substream_key, tabulate_distribution

NO_VACCINATION = Policy(UNREACHABLE, 1.0, 0)


def period_cdf(mean: float, variance: float) -> Array:
    """Return the distribution function of a gamma period, rounded to whole days and at least one.

    Item k is the chance of k days or fewer. `mean` is in days, and `variance` in days².
    """
    ends = np.arange(LONGEST_PERIOD) + 0.5
    cdf = gammainc(mean**2 / variance, ends * mean / variance) if variance > 1e-9 else 1.0 * (ends > mean)
    cdf[0] = 0
    return np.asarray(cdf, float)


def build_disease(params: NetworkParameters) -> Disease:
    """Return the disease as the simulation takes it, with its distributions tabulated."""
    return Disease(
        params.initial_cases,
        tabulate_distribution(period_cdf(params.latent_days, params.latent_variance)),
        tabulate_distribution(period_cdf(params.infectious_days, params.infectious_variance)),
        tabulate_distribution(1 - (1 - params.beta) ** np.arange(1, LONGEST_PERIOD + 1)),
        params.efficacy,
    )


def voluntary_policy(params: NetworkParameters) -> Policy:
    """Return the vaccination rule that people follow when each maximises their own payoff."""
    trigger = Payoffs.of(params).trigger(params.beta_perceived)
    return Policy(trigger, 1.0, params.vaccine_delay_days) if trigger < params.people else NO_VACCINATION


def build_policies(params: NetworkParameters) -> dict[PolicyName, Policy]:
    """Return the vaccination rule of each of the four policies, by name."""
    return {
        "voluntary": voluntary_policy(params),
        "none": NO_VACCINATION,
        "rings": Policy(1, params.ring_coverage, params.vaccine_delay_days),
        "mass": Policy(0, params.mass_coverage, 0),
    }


def networks_for_runs(params: NetworkParameters, runs: Iterable[int]) -> Iterator[tuple[Graph, int]]:
    """Yield the network and the random key of each of `runs`, which are numbered from 0.

    Unless the network is the user's own, every run draws a new one.
    """
    uploaded = graphs.from_contacts(params.network) if isinstance(params.network, ContactList) else None
    _keep_freed_memory(params)
    for run in runs:
        key = run_key(params.seed, run)
        yield uploaded or _generate(params, substream_key(key, NETWORK)), key


def _keep_freed_memory(params: NetworkParameters) -> None:
    """Have the allocator keep one run's arrays for the next, which saves faulting their pages in again.

    glibc hands free memory back to the system once there is twice as much as the largest block that it has
    freed, counting blocks up to 32 MB (see M_MMAP_THRESHOLD in mallopt(3)). So this frees a block of about a
    run's size. It is never touched, and costs nothing with other allocators.
    """
    np.empty(min(int(params.people * (60 + 4 * params.degree)), 31 * 2**20), np.uint8)


def _generate(params: NetworkParameters, key: int) -> Graph:
    if params.network == "small-world":
        return graphs.small_world(params.population, params.mean_degree, params.rewiring, key)
    if params.network == "scale-free":
        return graphs.scale_free(params.population, params.mean_degree, key)
    return graphs.random_graph(params.population, params.mean_degree, key)
