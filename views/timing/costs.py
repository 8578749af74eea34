"""Charts of cost: across cost ratios, the value function, and the price of anarchy."""

import numpy as np

from components.charts import Axis, Chart, Heat, Panel
from components.charts.scales import round_up
from components.incentives import nash_label
from components.palette import COOL, WARM
from components.wording import BEST_FOR_ALL, extra_cost, percent, rounded
from models.core import Array
from models.timing import TimingResult
from models.timing.parameters import HIGHEST_COST_RATIO
from models.timing.sweeps import map_axes
from views.childhood.curves import cost_ratio_curves
from views.timing.phase_plane import CLICK_HINT, map_panel

COST_RATIO = Axis("Cost of a dose ÷ cost of the illness", (0, HIGHEST_COST_RATIO))
# A subsidy or a nearly free vaccine can spread the price of anarchy over several powers of ten.
LOG_SCALE_ABOVE = 10


def by_cost_ratio(result: TimingResult) -> Chart:
    """Chart the share vaccinated and the total cost under both strategies, against the cost ratio."""
    sweep = result.tables["cost_sweep"]
    people = Axis("Share of people", (-0.01, 1), percent=True)
    panels = [
        Panel(COST_RATIO, people, cost_ratio_curves(result, "vaccinated"), "Vaccinated"),
        Panel(COST_RATIO, _cost_axis(sweep["nash_cost"]), cost_ratio_curves(result, "cost"), "Total cost"),
    ]
    nash, optimum = (
        sweep["cost_ratio"][sweep[f"{key}_vaccinated"] > 0].max(initial=0) for key in ("nash", "optimum")
    )
    title = f"People vaccinate up to a cost ratio of about {nash:.2f}. Society's limit is {optimum:.2f}"
    if nash == 0:
        title = f"Almost nobody vaccinates at any cost. Society should, up to a cost ratio of {optimum:.2f}"
    if optimum == 0:
        title = "From today's starting point, vaccination is worthwhile only if it is almost free"
    caption = "A dose also protects others, so it can help society even if it costs more than the illness."
    return Chart(title, panels, caption)


def value_function(result: TimingResult) -> Chart:
    """Map the cost still to come from each starting point, at the optimum and under free choice."""
    params, summary = result.params, result.summary
    scale = _cost_axis(result.tables["cost_map"]["nash_cost"])
    panels = [
        map_panel(params, [_heat(result, "optimum_cost", scale, COOL)], title=BEST_FOR_ALL),
        map_panel(params, [_heat(result, "nash_cost", scale, COOL)], title=nash_label(params)),
    ]
    title = (
        f"From today, the lowest possible cost per person is {rounded(summary.optimum_cost)}. "
        f"Under {params.choice_name()} it is {rounded(summary.nash_cost)}"
    )
    caption = "The cost of all future doses and infections. The lowest cost is called the value function."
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
        f"At worst, {choice} costs {extra_cost(most)}. That is with {percent(grid['susceptible'][worst])} "
        f"susceptible and {percent(grid['infected'][worst], 2)} infected"
    )
    if np.isnan(grid["price_of_anarchy"]).any():
        title = f"Where the map is blank, the best policy costs nothing and {choice} does not"
    elif most < 1.001:
        title = f"{choice.capitalize()} costs almost nothing extra, wherever the outbreak starts"
    caption = f"The map shows the cost under {choice} divided by the lowest possible cost."
    return Chart(title, [panel], caption, hint=CLICK_HINT)


def _cost_axis(costs: Array) -> Axis:
    """Return an axis of cost that ends at one infection, unless a subsidy leads people to pay more."""
    return Axis(
        "Cost per person (one infection = 1)", (0, 1 if costs.max() < 1.001 else round_up(costs.max()))
    )


def _heat(result: TimingResult, column: str, scale: Axis, colours: tuple[str, ...]) -> Heat:
    susceptible, infected = map_axes()
    values = result.tables["cost_map"][column].reshape(infected.size, susceptible.size)
    return Heat(susceptible, infected, values, scale, colours, contours=20)
