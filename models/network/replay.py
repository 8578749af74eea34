"""One run of the ensemble, person by person, for playing day by day."""

import numpy as np

from ..core import Array, Tables, kernel
from .epidemic import ILL, INFECTED, INFECTION, ONSET, PERSON, RECOVERY, VACCINATED, simulate_outbreak
from .graphs import Graph
from .layout import force_directed_layout, ring_layout
from .parameters import NetworkParameters
from .simulation_inputs import build_disease, build_policies, networks_for_runs
from .steps import NEVER
from .streams import TAKE, TRANSMISSION, Distribution, Ints, quantile, substream_key, uniform

# A network up to this size is drawn whole, by its own shape.
SMALL_NETWORK = 400
FEWEST_DRAWN, MOST_DRAWN = 900, 6000
MOST_LINKS = 9000


def replay(params: NetworkParameters) -> Tables:
    """Simulate the run `shown_run`, and return its daily counts and the people and links to draw.

    The daily counts cover everyone. In a large network, only the first `MOST_DRAWN` people that the outbreak
    approaches are drawn. People are identified by their row. The value -1 marks an event that never happens,
    or a case with no known source.
    """
    graph, key = next(networks_for_runs(params, [params.shown_run - 1]))
    disease, policy = build_disease(params), build_policies(params)[params.shown_policy]
    cases, dosed, daily = simulate_outbreak(graph, disease, policy, key)
    days = np.full((graph.people, 4), -1, np.int32)
    days[cases[:, PERSON]] = cases
    by_onset = cases[np.argsort(cases[:, ONSET], kind="stable"), PERSON]
    drawn, anchors = _drawing_order(graph, cases[: params.initial_cases, PERSON].copy(), by_onset, days)
    # The extra item maps person -1 to row -1.
    row_of = np.full(graph.people + 1, -1, np.int32)
    row_of[drawn] = np.arange(drawn.size)
    links = _links(graph, np.r_[by_onset, drawn[days[drawn, ONSET] < 0]], row_of)
    if graph.people <= SMALL_NETWORK:
        places = force_directed_layout(graph.people, links)
    else:
        places = ring_layout(row_of[anchors], params.initial_cases, params.degree)
    source = _sources(graph, by_onset, days, disease.wait, substream_key(key, TRANSMISSION))
    dose = np.where(dosed[drawn] == NEVER, -1, dosed[drawn])
    works = (dose >= 0) & (_chances(substream_key(key, TAKE), drawn) < params.efficacy)
    people = {
        "x": places[:, 0],
        "y": places[:, 1],
        "infected_day": days[drawn, INFECTION],
        "infectious_day": days[drawn, ONSET],
        "recovered_day": days[drawn, RECOVERY],
        "vaccinated_day": dose,
        "protected_day": np.where(works & (days[drawn, INFECTION] < 0), dose + policy.delay, -1),
        "infected_by": row_of[source[drawn]],
    }
    counts = {"infected": daily[INFECTED], "infectious": daily[ILL], "vaccinated": daily[VACCINATED]}
    return {
        "outbreak_days": {"day": np.arange(daily.shape[1]), **counts},
        "outbreak_people": people,
        "outbreak_links": {"person": links[:MOST_LINKS, 0], "contact": links[:MOST_LINKS, 1]},
    }


def _drawing_order(graph: Graph, first: Ints, by_onset: Ints, days: Ints) -> tuple[Ints, Ints]:
    """Return the people to draw, and for each the first of their contacts to fall ill.

    People who are never in contact with a case come last.
    """
    order, anchors = np.full((2, min(graph.people, MOST_DRAWN)), -1, np.int32)
    listed = np.zeros(graph.people, bool)
    order[: first.size], listed[first] = first, True
    neared = _list_contacts(graph, by_onset, days, first.size, order, anchors, listed)
    count = min(order.size, max(FEWEST_DRAWN, 4 * neared))
    order[neared:count] = np.flatnonzero(~listed)[: count - neared]
    return order[:count], anchors[:count]


@kernel
def _list_contacts(
    graph: Graph, by_onset: Ints, days: Ints, count: int, order: Ints, anchors: Ints, listed: Ints
) -> int:
    """Append each case's unlisted contacts to `order`, and return how many people it then holds.

    Those who will fall ill come last in each ring, so that they stand on its outside.
    """
    for case in by_onset:
        for falls_ill in (False, True):
            for person in graph.neighbours[graph.offsets[case] : graph.offsets[case + 1]]:
                if count == order.size:
                    return count
                if not listed[person] and (days[person, ONSET] >= 0) == falls_ill:
                    order[count], anchors[count], listed[person] = person, case, True
                    count += 1
    return count


@kernel
def _links(graph: Graph, order: Ints, row_of: Ints) -> Ints:
    """Return the contacts between drawn people, each once, those of the earliest cases first."""
    most = MOST_LINKS if graph.offsets.size - 1 > SMALL_NETWORK else graph.neighbours.size
    links, done, count = np.empty((most, 2), np.int32), row_of < 0, 0
    for person in order:
        if not done[person]:
            done[person] = True
            for other in graph.neighbours[graph.offsets[person] : graph.offsets[person + 1]]:
                if not done[other] and count < most:
                    links[count, 0], links[count, 1] = row_of[person], row_of[other]
                    count += 1
    return links[:count]


@kernel
def _sources(graph: Graph, by_onset: Ints, days: Ints, wait: Distribution, key: int) -> Ints:
    """Return who infected each person, or -1, found by drawing each contact's wait again."""
    source = np.full(len(days), -1, np.int32)
    for case in by_onset:
        for edge in range(graph.offsets[case], graph.offsets[case + 1]):
            day = days[case, ONSET] + quantile(wait.cdf, wait.guide, uniform(key, edge))
            if day < days[case, RECOVERY] and day == days[graph.neighbours[edge], INFECTION]:
                source[graph.neighbours[edge]] = case
    return source


@kernel
def _chances(key: int, people: Ints) -> Array:
    chances = np.empty(people.size)
    for n in range(people.size):
        chances[n] = uniform(key, people[n])
    return chances
