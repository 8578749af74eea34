"""What the maps over susceptible and infected shares have in common."""

from collections.abc import Sequence

import numpy as np

from components.charts import Area, Axis, Click, Line, Mark, Note, Panel, Points
from components.charts.spec import Side
from components.palette import GREY, MUTED, Style
from components.wording import log_scale
from models.language import Message, tr
from models.timing import TimingParameters
from models.timing.parameters import LOWEST_INFECTED

SUSCEPTIBLE = Axis(Message("Share of people who can still catch the disease"), (0, 1), percent=True)
INFECTED = Axis(log_scale(Message("Share infected")), (LOWEST_INFECTED, 1), log=True, percent=True)
# Zero has no place on a log axis, so curves that reach it end just out of sight.
OUT_OF_SIGHT = LOWEST_INFECTED / 2
CLICK_HINT = Message("Click the map to start from there.")

_EDGE = np.union1d(np.geomspace(OUT_OF_SIGHT, 1, 60), np.linspace(0.05, 1, 40))
_IMPOSSIBLE: list[Mark] = [
    Area(
        np.r_[1 - _EDGE, 0, 1.01, 1.01], np.r_[_EDGE, 1.1, 1.1, OUT_OF_SIGHT], "", "#ffffff", 1, listed=False
    ),
    Line(1 - _EDGE, _EDGE, "", Style(GREY, width=1), listed=False),
    Note(0.99, 0.52, Message("Impossible\n(over 100%)"), MUTED),
]


def map_panel(
    params: TimingParameters, under: Sequence[Mark], over: Sequence[Mark] = (), title: str = ""
) -> Panel:
    """Return a clickable map of the (S, I) plane with today's state marked.

    The marks in `under` are cut off where S + I exceeds 1, and those in `over` are not.
    """
    label = tr("Today") if params.infected >= LOWEST_INFECTED else tr("Today (below)")
    infected = max(params.infected, LOWEST_INFECTED)
    # Paths leave this point to the left and upwards, so the label goes below unless there is no room.
    crowded = any(isinstance(mark, Note) and float(mark.x) > params.susceptible - 0.35 for mark in over)
    side: Side = "top" if crowded or infected < 3 * LOWEST_INFECTED else "bottom"
    today: list[Mark] = [
        Points([params.susceptible], [infected], tr("Today"), size=13, listed=False),
        Note(params.susceptible, infected * (0.8 if side == "bottom" else 1.4), label, side=side),
    ]
    click = Click("susceptible", "infected", sum_at_most=1)
    return Panel(SUSCEPTIBLE, INFECTED, [*under, *_IMPOSSIBLE, *over, *today], title, click=click)
