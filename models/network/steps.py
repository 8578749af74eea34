"""What happens along the contacts in one day of an outbreak.

With a daily chance beta of infecting a contact, the wait until infection has a geometric distribution. So a
case's contacts are visited only once, when it becomes infectious, and each contact keeps the earliest day on
which infection would reach them. The inner loops append by adding a comparison to a count, because the
processor could not predict a branch there. They index with unsigned numbers, so that numba does not check
for negative ones.
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from ..core import Array, kernel
from .prefetch import prefetch
from .streams import TAKE, TRANSMISSION, Days, Distribution, Ints, quantile, substream_key, uniform

NEVER = 2**15 - 1
BATCH = 2048
_BLOCK, _MASK_BITS = 8, 48


class Policy(NamedTuple):
    """A rule for who is vaccinated, and when.

    Attributes:
        trigger: How many of a person's contacts must be ill at once. At 0, doses are taken on day 0.
        coverage: The share of people who then take a dose.
        delay: The days until a dose protects.
    """

    trigger: int
    coverage: float
    delay: int


@kernel
def remove_recovered_contacts(rows: Ints, count: int, neighbours: Ints, ill_contacts: Ints) -> None:
    """Lower `ill_contacts` by one for each contact of `count` cases who have recovered.

    `rows` says, here and below, where each case's contacts start and stop in `neighbours`.
    """
    for n in range(count):
        prefetch(neighbours, rows[min(n + 8, count - 1), 0])
        for edge in range(rows[n, 0], rows[n, 1]):
            ill_contacts[np.uint32(neighbours[np.uint32(edge)])] -= 1


@kernel
def vaccinate_contacts(
    rows: Ints,
    count: int,
    neighbours: Ints,
    ill_contacts: Ints,
    policy: Policy,
    key: int,
    day: int,
    exposed: Days,
    dosed: Days,
) -> int:
    """Vaccinate the contacts of today's new cases as `policy` says, and return the number of doses.

    Only their risk has risen, so nobody else needs to decide. `key` picks the people whom the policy reaches.
    """
    doses = 0
    for n in range(count):
        prefetch(neighbours, rows[min(n + 8, count - 1), 0])
        for edge in range(rows[n, 0], rows[n, 1]):
            person = np.uint32(neighbours[np.uint32(edge)])
            takes = (dosed[person] == NEVER) & (exposed[person] >= day)
            if policy.trigger > 1:
                ill_contacts[person] += 1
                takes &= ill_contacts[person] >= policy.trigger
            if takes and uniform(key, int(person)) < policy.coverage:
                dosed[person] = day
                doses += 1
    return doses


@kernel
def schedule_infections(
    rows: Ints,
    count: int,
    neighbours: Ints,
    wait: Distribution,
    run: int,
    day: int,
    exposed: Days,
    threatened: Ints,
    waiting: int,
    hits: Ints,
    chances: Array,
) -> int:
    """Find the contacts whom today's new cases would infect before they recover, a batch at a time.

    A case's contacts are tried in whole blocks, as bits of a mask, so that the processor can draw several
    random numbers at once and has few branches to predict.

    Args:
        rows: For each new case, where its contacts start and stop, and its infectious period in days.
        count: The number of new cases.
        neighbours: The graph's contacts.
        wait: The distribution of days from a case's onset until it infects a given contact.
        run: The run's random key.
        day: Today.
        exposed: Each person's earliest day of infection, which this function lowers.
        threatened: The people whom infection will reach. Those reached for the first time are appended.
        waiting: The number of people in `threatened`. The new number is returned.
        hits: Scratch space for `BATCH` contacts.
        chances: Scratch space for `BATCH` random numbers.
    """
    key, (cdf, guide) = substream_key(run, TRANSMISSION), wait
    n, edge = 0, np.int64(rows[0, 0])
    while n < count:
        transmissions = infections = 0
        while n < count and transmissions < BATCH - 2 * _MASK_BITS:
            width, within, mask = min(rows[n, 1] - edge, _MASK_BITS), cdf[rows[n, 2] - 1], 0
            prefetch(neighbours, edge)
            prefetch(neighbours, edge + width - 1)
            for bit in range((width + _BLOCK - 1) & -_BLOCK):
                mask |= int(uniform(key, int(edge + bit)) < within) << bit
            mask &= (1 << width) - 1
            while mask:
                for _ in range(_BLOCK):
                    hits[np.uint32(transmissions)] = edge + trailing_zeros(mask)  # type: ignore[call-arg]
                    transmissions += mask != 0
                    mask &= mask - 1
            edge += width
            if edge == rows[n, 1]:
                n += 1
                edge = np.int64(rows[min(n, count - 1), 0])
        # In a large outbreak, most transmissions reach someone who is infected already.
        for hit in range(transmissions):
            hits[np.uint32(infections)] = hits[hit]
            infections += exposed[np.uint32(neighbours[np.uint32(hits[hit])])] > day
        for hit in range(infections):
            chances[hit] = uniform(key, hits[hit])
        for hit in range(infections):
            person = np.uint32(neighbours[np.uint32(hits[hit])])
            before = exposed[person]
            exposed[person] = min(before, day + quantile(cdf, guide, chances[hit]))
            threatened[np.uint32(waiting)] = person
            waiting += before == NEVER
    return waiting


@kernel
def pop_due_infections(threatened: Ints, waiting: int, exposed: Days, day: int, due: Ints) -> tuple[int, int]:
    """Move those whom infection reaches today to `due`. Returns how many still wait, and how many moved."""
    kept = moved = 0
    for n in range(waiting):
        person = np.uint32(threatened[n])
        threatened[np.uint32(kept)] = due[np.uint32(moved)] = person
        today = exposed[person] == day
        kept += not today
        moved += today
    return kept, moved


@kernel
def keep_unprotected(people: Ints, count: int, dosed: Days, in_time: int, efficacy: float, run: int) -> int:
    """Keep in `people` those who had no dose by day `in_time`, or whose dose failed. Return how many."""
    key, kept = substream_key(run, TAKE), 0
    for n in range(count):
        person = people[kept] = people[n]
        kept += (dosed[person] > in_time) | (uniform(key, person) >= efficacy)
    return kept
