"""Maps of where parents vaccinate, and of where coverage settles or cycles."""

import numpy as np

from components.charts import Area, Axis, Band, Chart, Click, Heat, Line, Mark, Note, Panel, Points, Sheet
from components.palette import BLUE, GREEN, GREY, INK, MUTED, NASH, OPTIMUM, PURPLE, SAND, Style
from components.wording import percent, rounded
from models.childhood import ChildhoodResult
from models.childhood.game import Game
from models.childhood.parameters import HIGHEST_COST_RATIO, IMITATION_BOUNDS, LOWEST_COST_RATIO, R0_BOUNDS
from models.childhood.sweeps import MAP_COST, MAP_R0, cost_at_price
from models.language import Message, tr
from views.childhood.curves import COST_RATIO

R0 = Axis(Message("Reproduction number (R0)"), R0_BOUNDS, log=True)
SHADES = ("#ffffff", "#fdebd3", "#f8cd9c", "#efa765", "#e08340")
CLICK_HINT = Message("Click to try another point.")


def coverage_map_chart(result: ChildhoodResult) -> Chart:
    """Map the Nash coverage over R0 and the cost ratio, with the frontiers of parents and of society."""
    params, summary = result.params, result.summary
    coverage = result.tables["coverage_map"]["nash_coverage"].reshape(MAP_COST.size, MAP_R0.size)
    r0 = np.geomspace(1, R0_BOUNDS[1], 160)
    parents = cost_at_price(params, Game.of(params, r0).dose_value(0.0))
    society = np.r_[0.0, np.full(r0.size, params.efficacy)]
    scale = Axis(tr("Vaccinated by {choice}", choice=params.choice_name()), (0, 1), percent=True)
    gap = np.clip(parents, 0, params.efficacy)
    marks: list[Mark] = [
        Heat(MAP_R0, MAP_COST, coverage, scale, SHADES),
        Band(r0, gap, params.efficacy, tr("Only society would vaccinate"), BLUE, 0.1),
        Line(r0, parents, tr("Below this, some parents vaccinate"), NASH),
        Line(np.r_[1.0, r0], society, tr("Below this, it is best for all to vaccinate"), OPTIMUM),
        Note(R0_BOUNDS[0], 1.25, tr("If R0 is under 1, the\ndisease dies out by itself"), MUTED, "right"),
        _current_point(
            params.r0, params.cost_ratio, tr("Now: {value}", value=percent(summary.nash_coverage))
        ),
    ]
    limit = float(cost_at_price(params, Game.of(params).dose_value(0.0)))
    title = tr(
        "At an R0 of {r0}, parents vaccinate if a dose costs under {limit} times the illness. For society, "
        "the limit is {social_limit}",
        r0=rounded(params.r0),
        limit=rounded(limit),
        social_limit=rounded(params.efficacy),
    )
    if params.r0 <= 1:
        title = tr("Vaccination is worth its cost only if R0 is above 1")
    elif limit <= 0:
        title = tr(
            "At an R0 of {r0}, the fee alone is enough to stop all parents vaccinating", r0=rounded(params.r0)
        )
    caption = tr("Parents accept a higher cost if the disease spreads more easily.")
    panel = Panel(R0, COST_RATIO, marks, click=Click("r0", "cost_ratio"))
    return Chart(title, [panel], caption, hint=CLICK_HINT)


def stability_chart(result: ChildhoodResult) -> Chart:
    """Map where coverage settles and where it cycles, over the cost ratio and the imitation rate."""
    params, summary, table = result.params, result.summary, result.tables["stability"]
    cost, steady, critical = table["cost_ratio"], table["resting_coverage"], table["critical_imitation_rate"]
    low, high = IMITATION_BOUNDS
    frontier = np.clip(critical, low, high)
    marks: list[Mark] = [
        Band(cost, low, frontier, tr("Coverage settles"), GREEN, 0.16),
        Band(cost, frontier, high, tr("Coverage keeps rising and falling"), PURPLE, 0.2),
    ]
    for share, name, colour in (
        (0, tr("In the end none vaccinate"), GREY),
        (1, tr("In the end all vaccinate"), SAND),
    ):
        # Each region reaches to the next point, where its neighbour begins.
        if (span := cost[np.convolve(steady == share, [1, 1, 1], "same") > 0]).size:
            marks.append(Area(span[[0, -1, -1, 0]], [low, low, high, high], name, colour, 0.16))
    marks += [
        Line(cost, critical, tr("Critical imitation rate"), Style(PURPLE, width=2.0), legend=False),
        _current_point(max(params.cost_ratio, LOWEST_COST_RATIO), params.imitation_rate, tr("Now")),
    ]
    rate, limit = rounded(params.imitation_rate), rounded(summary.critical_imitation_rate)
    if summary.cycles:
        title = tr(
            "Coverage keeps rising and falling, because the imitation rate ({rate}) is above {limit}",
            rate=rate,
            limit=limit,
        )
    elif summary.critical_imitation_rate is not None:
        title = tr(
            "Coverage settles, because the imitation rate ({rate}) is below {limit}", rate=rate, limit=limit
        )
    elif summary.nash_coverage > 0.5 or Game.of(params).price <= 0:
        title = tr("At this cost everybody vaccinates in the end, however quickly parents copy each other")
    else:
        title = tr("At this cost nobody vaccinates in the end, however quickly parents copy each other")
    panel = Panel(
        Axis(COST_RATIO.title, (LOWEST_COST_RATIO, HIGHEST_COST_RATIO), log=True),
        Axis(tr("Imitation rate (per year)"), IMITATION_BOUNDS, log=True),
        marks,
        click=Click("cost_ratio", "imitation_rate"),
    )
    caption = tr("If parents copy each other quickly, too many stop vaccinating whenever cases are rare.")
    rows = [
        [rounded(cost[n], 3), percent(steady[n], 1), rounded(critical[n], 3)]
        for n in np.linspace(0, cost.size - 1, 40).astype(int).tolist()
    ]
    sheet = Sheet([COST_RATIO.title, tr("Steady coverage"), tr("Imitation rate at which cycles start")], rows)
    return Chart(title, [panel], caption, sheets=[sheet], hint=CLICK_HINT)


def _current_point(x: float, y: float, text: str) -> Points:
    return Points([x], [y], tr("Now"), INK, size=13, text=[text])
