"""Contact networks in compressed sparse rows."""

from math import log1p
from typing import NamedTuple

import numpy as np

from ..core import kernel
from .contacts import ContactList
from .prefetch import prefetch
from .streams import Ints, splitmix64, substream_key, uniform

_AHEAD = 48
_MOST_UNBLOCKED = 2**14


class Graph(NamedTuple):
    """Holds an undirected network. Person i's contacts are `neighbours[offsets[i]:offsets[i + 1]]`."""

    offsets: Ints
    neighbours: Ints

    @property
    def people(self) -> int:
        """Return the number of nodes."""
        return self.offsets.size - 1

    @property
    def degrees(self) -> Ints:
        """Return each person's number of contacts."""
        return np.diff(self.offsets)


def from_edges(people: int, edges: Ints) -> Graph:
    """Build a graph from rows of two people, without self-loops. A repeated pair counts once."""
    offsets, neighbours = np.zeros(people + 1, np.int32), np.empty(edges.size, np.int32)
    _fill_rows(edges, offsets, neighbours)
    return Graph(offsets, neighbours[: _drop_repeats(offsets, neighbours)])


def from_contacts(contacts: ContactList) -> Graph:
    """Build the graph of the user's own edge list."""
    return from_edges(contacts.people, np.array(contacts.edges, np.int32))


def random_graph(people: int, degree: float, key: int) -> Graph:
    """Draw Erdős and Rényi's G(n, p) with mean `degree`. Degrees are Poisson in a large population.

    Each pair gets a Poisson number of throws, whose mean makes the chance of at least one exactly p. A large
    population is taken a block at a time, so that the rows being filled stay in the processor's cache.
    """
    rate, rng = -log1p(-degree / (people - 1)), np.random.default_rng(key % 2**64)
    if people <= _MOST_UNBLOCKED:
        edges = np.empty((rng.poisson(rate * people * (people - 1) / 2), 2), np.int32)
        _draw_pairs(edges, 0, np.array([0, people]), 0, 0, key)
        return from_edges(people, edges)
    # Small blocks suit the cache, but each pair of them has a fixed cost.
    bounds = np.array([*range(0, people, 2**11 if people <= 2**18 else 2**12), people])
    sizes = np.diff(bounds)
    throws = rng.poisson(rate * (np.triu(np.outer(sizes, sizes), 1) + np.diag(sizes * (sizes - 1) // 2)))
    ends = (throws + throws.T).sum(axis=1)
    offsets, neighbours = np.zeros(people + 1, np.int32), np.empty(ends.sum(), np.int32)
    _fill_blocks(bounds, throws, key, np.empty((ends.max(), 2), np.int32), offsets, neighbours)
    return Graph(offsets, neighbours[: _drop_repeats(offsets, neighbours)])


def small_world(people: int, degree: float, rewiring: float, key: int) -> Graph:
    """Draw Watts and Strogatz's ring of near neighbours, with a share `rewiring` of edges moved at random."""
    edges = np.empty((int(people * degree / 2), 2), np.int32)
    _rewire_ring(edges, people, rewiring, key)
    return from_edges(people, edges)


def scale_free(people: int, degree: float, key: int) -> Graph:
    """Draw a Barabási-Albert network, in which newcomers prefer those who have many contacts already."""
    edges = np.empty((int(people * degree / 2), 2), np.int32)
    return from_edges(people, edges[: _attach_preferentially(edges, people, key)])


@kernel
def _fill_rows(edges: Ints, offsets: Ints, neighbours: Ints) -> None:
    ends = edges.reshape(-1)
    for end in range(ends.size):
        offsets[np.uint32(ends[end])] += 1
    for person in range(1, offsets.size):
        offsets[person] += offsets[person - 1]
    for end in range(ends.size):
        # A small network fits in the processor's cache, so prefetching would only slow it down.
        if offsets.size > _MOST_UNBLOCKED and end + 2 * _AHEAD < ends.size:
            prefetch(offsets, ends[np.uint32(end + 2 * _AHEAD)])
            prefetch(neighbours, offsets[np.uint32(ends[np.uint32(end + _AHEAD)])] - 1)
        row = np.uint32(ends[end])
        offsets[row] -= 1
        neighbours[np.uint32(offsets[row])] = ends[np.uint32(end ^ 1)]


@kernel
def _drop_repeats(offsets: Ints, neighbours: Ints) -> int:
    """Drop any contact that appears twice in one person's row, and return how many contacts are left.

    The processor cannot predict where a row ends. So one loop runs over all rows, and looks up the present
    row only when a contact already has that row's mark.
    """
    starts_row = np.zeros(neighbours.size + 1, np.uint8)
    for start in offsets:
        starts_row[np.uint32(start)] = 1
    # People share marks, so that these stay in the cache. A false match only prompts a second look.
    marks = np.zeros(2**16, np.uint8)
    kept = row = mark = 0
    for place in range(neighbours.size):
        other, repeated, mark = neighbours[place], False, mark + starts_row[place]
        if marks[np.uint16(other)] == np.uint8(mark):
            while offsets[row + 1] <= place:
                row += 1
                offsets[row] -= place - kept
            for earlier in range(offsets[row], kept):
                repeated |= neighbours[np.uint32(earlier)] == other
        neighbours[np.uint32(kept)], marks[np.uint16(other)] = other, mark
        kept += not repeated
    for later in range(row + 1, offsets.size):
        offsets[later] -= neighbours.size - kept
    return kept


@kernel
def _fill_blocks(bounds: Ints, throws: Ints, key: int, ends: Ints, offsets: Ints, neighbours: Ints) -> None:
    """Fill the sparse rows a block of people at a time.

    `throws` counts the pairs to draw between each two blocks. They are drawn twice, once for each block, and
    are the same both times.
    """
    blocks, filled = len(throws), 0
    for block in range(blocks):
        count = 0
        for other in range(blocks):
            low, high = min(block, other), max(block, other)
            stream, thrown = substream_key(key, low * blocks + high), throws[low, high]
            for side in range(block > other, 1 + (block >= other)):
                _draw_pairs(ends[count : count + thrown], side, bounds, low, high, stream)
                count += thrown
        for n in range(count):
            # The rows are filled in no order, so they are fetched now, in order.
            prefetch(neighbours, filled + n)
            offsets[np.uint32(ends[n, 0])] += 1
        for person in range(bounds[block], bounds[block + 1]):
            filled += offsets[person]
            offsets[person] = filled
        for n in range(count):
            row = np.uint32(ends[n, 0])
            offsets[row] -= 1
            neighbours[np.uint32(offsets[row])] = ends[n, 1]
    offsets[-1] = filled


@kernel
def _draw_pairs(ends: Ints, side: int, bounds: Ints, low: int, high: int, key: int) -> None:
    """Fill `ends` with random pairs of different people, one from block `low` and one from `high`.

    `side` is the column for the one from the lower block.
    """
    flat, half, same = ends.reshape(-1), np.uint64(32), low == high
    low_start, low_size = bounds[low], np.uint64(bounds[low + 1] - bounds[low])
    high_start, high_size = bounds[high], np.uint64(bounds[high + 1] - bounds[high] - same)
    for n in range(len(ends)):
        drawn = splitmix64(key, n)
        first = low_start + np.int64((drawn >> half) * low_size >> half)
        second = high_start + np.int64((drawn & np.uint64(0xFFFFFFFF)) * high_size >> half)
        second += same & (second >= first)
        flat[2 * n], flat[2 * n + 1] = (second, first) if side else (first, second)


@kernel
def _rewire_ring(edges: Ints, people: int, rewiring: float, key: int) -> None:
    """Fill `edges` with a ring lattice, and rewire each edge with probability `rewiring`.

    Everyone is joined to the next person, then to the next but one, and so on until the edges run out.
    """
    reach, target_key = -(-len(edges) // people), substream_key(key, -1)
    for lap in range(reach):
        count = min(people, len(edges) - lap * people)
        for turn in range(count):
            n, step = lap * people + turn, lap + 1
            person = turn if count == people else turn * people // count
            if uniform(key, n) < rewiring:
                step = reach + 1 + int(uniform(target_key, n) * (people - 2 * reach - 1))
            edges[n, 0], edges[n, 1] = person, person + step - people * (person + step >= people)


@kernel
def _attach_preferentially(edges: Ints, people: int, key: int) -> int:
    """Fill `edges` by preferential attachment, and return how many were made.

    An end of a random earlier edge is a person drawn in proportion to degree.
    """
    ends, last_met_by = edges.reshape(-1), np.zeros(people, np.int32)
    made = draws = 0
    for person in range(1, people):
        earlier = 2 * made
        wanted = min(person, -((made - len(edges)) // (people - person)))
        for n in range(wanted):
            other = n
            while wanted < person:
                other = ends[int(uniform(key, draws) * earlier)]
                draws += 1
                if last_met_by[other] != person:
                    break
            last_met_by[other] = person
            edges[made, 0], edges[made, 1] = person, other
            made += 1
    return made
