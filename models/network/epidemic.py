"""One outbreak, a day at a time: people fall ill or recover, then doses are taken, then infection spreads."""

from typing import NamedTuple

import numpy as np

from ..core import kernel
from .graphs import Graph
from .prefetch import prefetch
from .steps import (
    BATCH,
    NEVER,
    Policy,
    keep_unprotected,
    pop_due_infections,
    remove_recovered_contacts,
    schedule_infections,
    vaccinate_contacts,
)
from .streams import (
    FIRST_CASES,
    INFECTIOUS,
    LATENT,
    REACHED,
    Days,
    Distribution,
    Ints,
    quantile,
    substream_key,
    uniform,
)

HORIZON = 3650
LONGEST_PERIOD = 365
# A trigger that nobody reaches.
UNREACHABLE = 2**30
# The columns of `Outbreak.cases`, and the rows of `Outbreak.daily`.
PERSON, INFECTION, ONSET, RECOVERY, _COLUMNS = range(5)
INFECTED, ILL, VACCINATED = range(3)


class Disease(NamedTuple):
    """A disease and its vaccine, as the simulation needs them.

    Attributes:
        first_cases: The number of people who are infected on day 0.
        latent: The distribution of days from infection to being infectious.
        infectious: The distribution of days for which a case is infectious.
        wait: The distribution of days from a case's onset until it would infect a given contact.
        efficacy: The chance that a dose protects.
    """

    first_cases: int
    latent: Distribution
    infectious: Distribution
    wait: Distribution
    efficacy: float


class Outbreak(NamedTuple):
    """Holds the cases in order of infection, each person's day of vaccination, and the daily totals."""

    cases: Ints
    dosed: Days
    daily: Ints


def simulate_outbreak(
    graph: Graph, disease: Disease, policy: Policy, key: int, most_cases: int = 2**30
) -> Outbreak:
    """Simulate one outbreak on `graph`, with the random numbers that `key` determines.

    It stops when nobody is infected, after `HORIZON` days, or once there are more than `most_cases`.
    """
    # NumPy, unlike numba, asks for huge pages, which halves the cost of a large array.
    return _run(graph, disease, policy, key, most_cases, np.empty((graph.people, _COLUMNS), np.int32))


@kernel
def _run(graph: Graph, disease: Disease, policy: Policy, key: int, most_cases: int, cases: Ints) -> Outbreak:
    offsets, neighbours = graph
    people = offsets.size - 1
    exposed, dosed = np.full(people, NEVER, np.int16), np.full(people, NEVER, np.int16)
    ill_contacts = np.zeros(people if 1 < policy.trigger < UNREACHABLE else 0, np.int32)
    # For each day, the last case to fall ill, the last to recover, and the number who recover. `earlier`
    # names the one before each case in those two chains; apart from `cases`, it is quick to walk.
    earlier = np.empty((2, people), np.int32)
    calendar = np.full((3, HORIZON + 2 * LONGEST_PERIOD + 1), -1, np.int32)
    calendar[2] = 0
    daily = np.empty((3, HORIZON + 1), np.int32)
    threatened, due = np.empty(people + 1, np.int32), np.empty(people + 1, np.int32)
    rows, hits, chances = np.empty((people, 3), np.int32), np.empty(BATCH, np.int32), np.empty(BATCH)

    count = _introduce(disease.first_cases, substream_key(key, FIRST_CASES), exposed, due)
    last = _record_cases(due, count, 0, 0, disease, key, cases, calendar, earlier)
    reach = substream_key(key, REACHED)
    doses = _dose_in_advance(policy.coverage, reach, exposed, dosed) if policy.trigger == 0 else 0
    waiting = ill = day = 0
    while day <= min(last, HORIZON) and count <= most_cases:
        if ill_contacts.size:
            recovered = _contact_ranges(calendar[1, day], earlier[1], cases, offsets, rows)
            remove_recovered_contacts(rows, recovered, neighbours, ill_contacts)
        onsets = _contact_ranges(calendar[0, day], earlier[0], cases, offsets, rows)
        ill += onsets - calendar[2, day]
        if onsets and 0 < policy.trigger < UNREACHABLE:
            doses += vaccinate_contacts(
                rows, onsets, neighbours, ill_contacts, policy, reach, day, exposed, dosed
            )
        if onsets:
            waiting = schedule_infections(
                rows, onsets, neighbours, disease.wait, key, day, exposed, threatened, waiting, hits, chances
            )
        waiting, reached = pop_due_infections(threatened, waiting, exposed, day, due)
        if doses:
            reached = keep_unprotected(due, reached, dosed, day - policy.delay, disease.efficacy, key)
        if reached:
            last = max(last, _record_cases(due, reached, count, day, disease, key, cases, calendar, earlier))
        count += reached
        daily[INFECTED, day], daily[ILL, day], daily[VACCINATED, day] = count, ill, doses
        day += 1
    return Outbreak(cases[:count], dosed, daily[:, :day].copy())


@kernel
def _introduce(count: int, key: int, exposed: Days, chosen: Ints) -> int:
    """Pick the first cases at random into `chosen`. They were infected before anyone could act."""
    picked = draws = 0
    while picked < count:
        person = int(uniform(key, draws) * exposed.size)
        draws += 1
        if exposed[person] == NEVER:
            exposed[person], chosen[picked] = -1, person
            picked += 1
    return picked


@kernel
def _record_cases(
    people: Ints,
    count: int,
    first: int,
    day: int,
    disease: Disease,
    key: int,
    cases: Ints,
    calendar: Ints,
    earlier: Ints,
) -> int:
    """Record today's infections as cases from number `first` on. Returns the last of their recoveries."""
    latent_key, infectious_key, last = substream_key(key, LATENT), substream_key(key, INFECTIOUS), 0
    (latent, latent_guide), (infectious, infectious_guide) = disease.latent, disease.infectious
    for n in range(count):
        person, case = people[n], np.uint32(first + n)
        onset = day + quantile(latent, latent_guide, uniform(latent_key, person))
        recovery = onset + quantile(infectious, infectious_guide, uniform(infectious_key, person))
        cases[case, PERSON], cases[case, INFECTION] = person, day
        cases[case, ONSET], cases[case, RECOVERY] = onset, recovery
        earlier[0, case], calendar[0, onset] = calendar[0, onset], case
        earlier[1, case], calendar[1, recovery] = calendar[1, recovery], case
        calendar[2, recovery] += 1
        last = max(last, recovery)
    return last


@kernel
def _dose_in_advance(coverage: float, key: int, exposed: Days, dosed: Days) -> int:
    doses = 0
    for person in range(dosed.size):
        takes = (uniform(key, person) < coverage) & (exposed[person] == NEVER)
        dosed[person] = 0 if takes else NEVER
        doses += takes
    return doses


@kernel
def _contact_ranges(case: int, earlier: Ints, cases: Ints, offsets: Ints, rows: Ints) -> int:
    """Fill `rows` for the linked list of cases that starts at `case`, and return its length.

    A row says where the case's contacts start and stop, and for how many days it is infectious.
    """
    count = 0
    while case >= 0:
        prefetch(earlier, case - 128)
        prefetch(cases, _COLUMNS * case)
        rows[count, 0], case = case, earlier[np.uint32(case)]
        count += 1
    for n in range(count):
        row = np.uint32(rows[n, 0])
        rows[n, 0], rows[n, 2] = cases[row, PERSON], cases[row, RECOVERY] - cases[row, ONSET]
        prefetch(offsets, rows[n, 0])
    for n in range(count):
        person = np.uint32(rows[n, 0])
        rows[n, 0], rows[n, 1] = offsets[person], offsets[person + 1]
    return count
