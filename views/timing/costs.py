"""Charts of cost: across cost ratios, the value function, and the price of anarchy."""

import numpy as np

from components.charts import Axis, Chart, Heat, Panel
from components.charts.scales import round_up
from components.incentives import nash_label
from components.palette import COOL, WARM
from components.wording import BEST_FOR_ALL, capitalised, extra_cost, percent, rounded
from models.core import Array
from models.language import Message, tr
from models.timing import TimingResult
from models.timing.parameters import HIGHEST_COST_RATIO
from models.timing.sweeps import map_axes
from views.childhood.curves import cost_ratio_curves
from views.timing.phase_plane import CLICK_HINT, map_panel

COST_RATIO = Axis(Message("Cost of a dose ÷ cost of the illness"), (0, HIGHEST_COST_RATIO))
# A subsidy or a nearly free vaccine can spread the price of anarchy over several powers of ten.
LOG_SCALE_ABOVE = 10


def by_cost_ratio(result: TimingResult) -> Chart:
    """Chart the share vaccinated and the total cost under both strategies, against the cost ratio."""
    sweep = result.tables["cost_sweep"]
    people = Axis(tr("Share of people"), (-0.01, 1), percent=True)
    panels = [
        Panel(COST_RATIO, people, cost_ratio_curves(result, "vaccinated"), tr("Vaccinated")),
        Panel(
            COST_RATIO, _cost_axis(sweep["nash_cost"]), cost_ratio_curves(result, "cost"), tr("Total cost")
        ),
    ]
    nash, optimum = (
        sweep["cost_ratio"][sweep[f"{key}_vaccinated"] > 0].max(initial=0) for key in ("nash", "optimum")
    )
    title = tr(
        "People vaccinate up to a cost ratio of about {limit:.2f}. Society's limit is {social_limit:.2f}",
        limit=nash,
        social_limit=optimum,
    )
    if nash == 0:
        title = tr(
            "Almost nobody vaccinates at any cost. Society should, up to a cost ratio of {limit:.2f}",
            limit=optimum,
        )
    if optimum == 0:
        title = tr("From today's starting point, vaccination is worthwhile only if it is almost free")
    caption = tr(
        "A dose also protects others, so it can help society even if it costs more than the illness."
    )
    return Chart(title, panels, caption)


def value_function(result: TimingResult) -> Chart:
    """Map the cost still to come from each starting point, at the optimum and under free choice."""
    params, summary = result.params, result.summary
    scale = _cost_axis(result.tables["cost_map"]["nash_cost"])
    panels = [
        map_panel(params, [_heat(result, "optimum_cost", scale, COOL)], title=BEST_FOR_ALL),
        map_panel(params, [_heat(result, "nash_cost", scale, COOL)], title=nash_label(params)),
    ]
    title = tr(
        "From today, the lowest possible cost per person is {lowest}. Under {choice} it is {cost}",
        lowest=rounded(summary.optimum_cost),
        choice=params.choice_name(),
        cost=rounded(summary.nash_cost),
    )
    caption = tr("The cost of all future doses and infections. The lowest cost is called the value function.")
    return Chart(title, panels, caption, hint=CLICK_HINT)


def anarchy_map(result: TimingResult) -> Chart:
    """Map the price of anarchy from each starting point."""
    grid, choice = result.tables["cost_map"], result.params.choice_name()
    worst = int(np.nanargmax(grid["price_of_anarchy"]))
    most = grid["price_of_anarchy"][worst]
    scale = Axis(tr("Price of anarchy"), (1, 1 + round_up(max(most - 1, 0.1))))
    if most > LOG_SCALE_ABOVE:
        scale = Axis(tr("Price of anarchy"), (1, round_up(most)), log=True)
    panel = map_panel(result.params, [_heat(result, "price_of_anarchy", scale, WARM)])
    title = tr(
        "At worst, {choice} costs {extra_cost}. That is with {susceptible} susceptible and "
        "{infected} infected",
        choice=choice,
        extra_cost=extra_cost(most),
        susceptible=percent(grid["susceptible"][worst]),
        infected=percent(grid["infected"][worst], 2),
    )
    if np.isnan(grid["price_of_anarchy"]).any():
        title = tr(
            "Where the map is blank, the best policy costs nothing and {choice} does not", choice=choice
        )
    elif most < 1.001:
        title = capitalised(
            tr("{choice} costs almost nothing extra, wherever the outbreak starts", choice=choice)
        )
    caption = tr("The map shows the cost under {choice} divided by the lowest possible cost.", choice=choice)
    return Chart(title, [panel], caption, hint=CLICK_HINT)


def _cost_axis(costs: Array) -> Axis:
    """Return an axis of cost that ends at one infection, unless a subsidy leads people to pay more."""
    return Axis(
        tr("Cost per person (one infection = 1)"), (0, 1 if costs.max() < 1.001 else round_up(costs.max()))
    )


def _heat(result: TimingResult, column: str, scale: Axis, colours: tuple[str, ...]) -> Heat:
    susceptible, infected = map_axes()
    values = result.tables["cost_map"][column].reshape(infected.size, susceptible.size)
    return Heat(susceptible, infected, values, scale, colours, contours=20)
