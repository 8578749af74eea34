"""Charts of cost: across cost ratios, the value function, and the price of anarchy."""

import numpy as np

from components.charts import Axis, Band, Chart, Heat, Line, Mark, Panel, Points, Rule
from components.charts.scales import round_up
from components.incentives import nash_label
from components.palette import COOL, NASH, OPTIMUM, WARM
from components.wording import BEST_FOR_ALL, extra_cost, percent, rounded
from models.core import Array
from models.timing import TimingResult
from models.timing.parameters import HIGHEST_COST_RATIO
from models.timing.sweeps import map_axes
from views.timing.phase_plane import CLICK_HINT, map_panel

COST_RATIO = Axis("Cost of vaccine over cost of illness", (0, HIGHEST_COST_RATIO))
# A subsidy or a nearly free vaccine can make the price of anarchy span decades.
LOG_SCALE_ABOVE = 10


def by_cost_ratio(result: TimingResult) -> Chart:
    """Chart the share vaccinated and the total cost under both strategies, against the cost ratio."""
    sweep = result.tables["cost_sweep"]
    panels = [
        Panel(
            COST_RATIO,
            Axis("Share of people", (-0.01, 1), percent=True),
            _curves(result, "vaccinated"),
            "Vaccinated",
        ),
        Panel(COST_RATIO, _cost_axis(sweep["nash_cost"]), _curves(result, "cost"), "Total cost"),
    ]
    nash, best = (
        sweep["cost_ratio"][sweep[f"{who}_vaccinated"] > 0].max(initial=0) for who in ("nash", "optimum")
    )
    title = f"People vaccinate up to a cost ratio of about {nash:.2f}; society would up to {best:.2f}"
    if nash == 0:
        title = f"People would hardly vaccinate at any price; society would up to a cost ratio of {best:.2f}"
    if best == 0:
        title = "From today's state, hardly any price makes vaccination worthwhile"
    caption = (
        "A dose protects others too, so society can gain from one that costs more than the illness itself."
    )
    return Chart(title, panels, caption)


def value_function(result: TimingResult) -> Chart:
    """Map the cost still to come from each starting point, at the optimum and under free choice."""
    params, summary = result.params, result.summary
    scale = _cost_axis(result.tables["cost_map"]["nash_cost"])
    panels = [
        map_panel(params, [_heat(result, column, scale, COOL)], title=name)
        for column, name in (
            ("optimum_cost", f"{BEST_FOR_ALL} (value function)"),
            ("nash_cost", nash_label(params)),
        )
    ]
    title = (
        f"From today, the outbreak costs at least {rounded(summary.optimum_cost)} of an infection a head; "
        f"under {params.choice_name()}, {rounded(summary.nash_cost)}"
    )
    caption = "All doses and infections still to come, from each starting point."
    return Chart(title, panels, caption, hint=CLICK_HINT)


def anarchy_map(result: TimingResult) -> Chart:
    """Map the price of anarchy from each starting point."""
    grid, choice = result.tables["cost_map"], result.params.choice_name()
    worst = int(np.nanargmax(grid["price_of_anarchy"]))
    most = grid["price_of_anarchy"][worst]
    scale = Axis("Price of anarchy", (1, 1 + round_up(max(most - 1, 0.1))))
    if most > LOG_SCALE_ABOVE:
        scale = Axis("Price of anarchy", (1, round_up(most)), log=True)
    panel = map_panel(result.params, [_heat(result, "price_of_anarchy", scale, WARM)])
    title = (
        f"At worst on this map, {choice} costs {extra_cost(most)}: with "
        f"{percent(grid['susceptible'][worst])} susceptible and "
        f"{percent(grid['infected'][worst], 2)} infected"
    )
    if np.isnan(grid["price_of_anarchy"]).any():
        title = f"Where the map is blank, the best policy costs nothing and {choice} does not"
    elif most < 1.001:
        title = f"{choice.capitalize()} costs next to nothing extra, wherever the outbreak starts"
    caption = f"The cost under {choice} over the lowest possible cost; at 1 nothing is lost."
    return Chart(title, [panel], caption, hint=CLICK_HINT)


def _cost_axis(costs: Array) -> Axis:
    """Return an axis of cost that ends at one infection, unless a subsidy leads people to pay more."""
    return Axis("Cost a head, in infections", (0, 1 if costs.max() < 1.001 else round_up(costs.max())))


def _heat(result: TimingResult, column: str, scale: Axis, colours: tuple[str, ...]) -> Heat:
    susceptible, infected = map_axes()
    values = result.tables["cost_map"][column].reshape(infected.size, susceptible.size)
    return Heat(susceptible, infected, values, scale, colours, contours=20)


def _curves(result: TimingResult, column: str) -> list[Mark]:
    sweep, now = result.tables["cost_sweep"], result.params.cost_ratio
    ratios, nash, best = sweep["cost_ratio"], sweep[f"nash_{column}"], sweep[f"optimum_{column}"]
    marks: list[Mark] = [Band(ratios, nash, best), Rule(x=now, label="Now")]
    for who, values, name, style in (
        ("nash", nash, nash_label(result.params), NASH),
        ("optimum", best, BEST_FOR_ALL, OPTIMUM),
    ):
        value = getattr(result.summary, f"{who}_{column}")
        marks += [
            Line(ratios, values, name, style),
            Points([now], [value], name, style.colour, size=11, listed=False),
        ]
    return marks
