"""Random numbers that belong to a person or a contact, not to a moment in the simulation.

Each is a hash of the seed, the run, its purpose and its owner. So every policy has the same chance events,
and a run's result does not depend on the other runs or on the process that computes it.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core import Array, kernel

Ints = NDArray[np.int32]
Days = NDArray[np.int16]
NETWORK, FIRST_CASES, LATENT, INFECTIOUS, TRANSMISSION, TAKE, REACHED = range(7)
GUIDE_CELLS = 1024


class Distribution(NamedTuple):
    """Holds a distribution of whole days, for sampling by inversion with a guide table.

    `cdf[k]` is the chance of k days or fewer; `guide` says where in it to start looking.
    """

    cdf: Array
    guide: Days


def tabulate_distribution(cdf: Array) -> Distribution:
    """Build the guide table for `cdf`. Any probability left over goes to the day after its last."""
    cdf = np.append(cdf, 1.0)
    guide = np.searchsorted(cdf, np.arange(GUIDE_CELLS) / GUIDE_CELLS, side="right")
    return Distribution(cdf, guide.astype(np.int16))


@kernel
def splitmix64(key: int, index: int) -> Any:
    """Return output number `index` of SplitMix64 (Steele, Lea and Flood 2014) from the state `key`."""
    z = np.uint64(key) + (np.uint64(index) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@kernel
def substream_key(key: int, index: int) -> int:
    """Return the key of independent substream number `index` of the stream `key`."""
    return np.int64(splitmix64(key, index))  # type: ignore[return-value]


@kernel
def uniform(key: int, index: int) -> float:
    """Return draw number `index` of the stream `key`, uniform on [0, 1)."""
    return np.int64(splitmix64(key, index) >> np.uint64(11)) * 2.0**-53


@kernel(inline="always")
def quantile(cdf: Array, guide: Days, chance: float) -> int:
    """Return the fewest days at which `cdf` exceeds `chance`."""
    days = np.int64(guide[np.uint64(chance * GUIDE_CELLS)])
    while cdf[np.uint64(days)] <= chance:
        days += 1
    return int(days)


def run_key(seed: int, run: int) -> int:
    """Return the key from which all the random numbers of one run derive."""
    return substream_key(substream_key(0, seed), run)
