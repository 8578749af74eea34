"""Where to draw each person. One unit is the distance between two who stand side by side."""

from math import pi, sqrt

import numpy as np

from ..core import Array, kernel
from .streams import Ints

# The picture's width over its height.
ASPECT = 1.3
# Up to this many first cases each get empty space around them, so that their contacts show as a ring.
MOST_CLEARINGS = 40
_GOLDEN_ANGLE = pi * (3 - sqrt(5))


def ring_layout(anchors: Ints, first_cases: int, degree: float) -> Array:
    """Return an (x, y) for each person, so that contacts form rings round the cases.

    Each person in turn takes the free place on a honeycomb that is nearest to their anchor. `anchors[n]` is
    the earlier person beside whom person n belongs, or -1. The first cases come first.
    """
    clearing = 6 if first_cases <= MOST_CLEARINGS else 0
    x, y = _honeycomb(anchors.size + clearing * first_cases)
    area_per_case = min(1.5 * degree + 22, 0.75 * x.size / first_cases)
    starts = _sunflower(first_cases) * sqrt(area_per_case)
    return _assign_places(anchors, starts, clearing, x, y)


def force_directed_layout(people: int, links: Ints) -> Array:
    """Return an (x, y) for each person by Fruchterman and Reingold's layout, evened out on a honeycomb.

    It shows a small network's groups.
    """
    places = _sunflower(people)
    _fruchterman_reingold(places, links)
    places -= np.median(places, axis=0)
    places *= np.array([ASPECT, 1]) / np.maximum(np.abs(places).mean(axis=0), 1e-9) * sqrt(people) * 0.33
    order = np.argsort(np.hypot(*places.T), kind="stable")
    places[order] = _assign_places(np.full(people, -1, np.int32), places[order], 0, *_honeycomb(3 * people))
    return places


def _sunflower(count: int) -> Array:
    """Return points spread evenly over an ellipse, with a unit of area each."""
    turn = np.arange(count)
    radius, angle = np.sqrt((turn + 0.5 * (count > 1)) / pi), turn * _GOLDEN_ANGLE
    return np.column_stack([radius * np.cos(angle) * sqrt(ASPECT), radius * np.sin(angle) / sqrt(ASPECT)])


def _honeycomb(count: int) -> tuple[Array, Array]:
    """Return x and y for `count` places on a hexagonal grid that fills a rounded rectangle."""
    reach = int(0.7 * sqrt(count)) + 3
    row, column = np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1)
    x, y = column + row % 2 / 2, row * sqrt(3) / 2
    nearest = np.argsort(np.square(np.square(x / ASPECT)) + np.square(np.square(y)), kind="stable")[:count]
    return x[nearest], y[nearest]


@kernel
def _assign_places(anchors: Ints, starts: Array, clearing: int, x: Array, y: Array) -> Array:
    """Give each person one of the free places in `x` and `y`, which are used up.

    The first people stand near `starts`, each with `clearing` empty places around them.
    """
    places, free = np.empty((anchors.size, 2)), x.size
    for person in range(anchors.size):
        place, started = free - 1, person < len(starts)
        if started:
            place = _nearest(x, y, free, starts[person, 0], starts[person, 1])
        elif anchors[person] >= 0:
            place = _nearest(x, y, free, places[anchors[person], 0], places[anchors[person], 1])
        places[person, 0], places[person, 1] = x[place], y[place]
        for cleared in range(1 + clearing * started):
            if cleared:
                place = _nearest(x, y, free, places[person, 0], places[person, 1])
            free -= 1
            x[place], y[place] = x[free], y[free]
    return places


@kernel
def _nearest(x: Array, y: Array, count: int, to_x: float, to_y: float) -> int:
    """Return the index of the place, among the first `count`, that is nearest to (`to_x`, `to_y`).

    Distance and index share one integer, so that the search is a plain minimum and can be vectorised.
    """
    best = 2**62
    for place in range(count):
        distance = (x[place] - to_x) ** 2 + (y[place] - to_y) ** 2
        best = min(best, int(distance * 64 + 0.5) << 20 | place)
    return best & (2**20 - 1)


@kernel(fastmath=True)
def _fruchterman_reingold(places: Array, links: Ints) -> None:
    """Move `places` in shrinking steps, as all people repel each other and `links` attract."""
    people, rounds = len(places), 150
    pull = people / (2 * len(links) + people)
    for turn in range(rounds):
        force = -0.15 * places
        for person in range(people):
            push_x = push_y = 0.0
            for other in range(people):
                dx, dy = places[person, 0] - places[other, 0], places[person, 1] - places[other, 1]
                strength = 1 / (dx * dx + dy * dy + 0.01)
                push_x, push_y = push_x + strength * dx, push_y + strength * dy
            force[person, 0] += push_x
            force[person, 1] += push_y
        for person, other in links:
            dx, dy = places[person, 0] - places[other, 0], places[person, 1] - places[other, 1]
            strength = pull * sqrt(dx * dx + dy * dy)
            force[person, 0] -= strength * dx
            force[person, 1] -= strength * dy
            force[other, 0] += strength * dx
            force[other, 1] += strength * dy
        longest = 0.3 * sqrt(people) * (1 - turn / rounds) ** 2
        for person in range(people):
            scale = min(1.0, longest / (sqrt(force[person, 0] ** 2 + force[person, 1] ** 2) + 1e-9))
            places[person, 0] += scale * force[person, 0]
            places[person, 1] += scale * force[person, 1]
