"""Society's cost over both coverages, with each age group's response to the other."""

import numpy as np

from components.charts import Axis, Chart, Heat, Line, Mark, Note, Panel, Points
from components.charts.scales import round_up
from components.charts.spec import Side
from components.incentives import nash_label
from components.palette import NASH, OPTIMUM, ORANGE, Style
from components.wording import BEST_FOR_ALL, capitalised, dollars
from models.influenza import InfluenzaResult
from models.influenza.sweeps import MAP_ELDERLY, MAP_YOUNG
from models.language import Message, tr
from views.influenza.curves import basis_note
from views.influenza.words import strategies_agree

# Light enough throughout for the orange lines and blue dot to stand out.
SHADES = ("#ffffff", "#e9f4ef", "#cbe5dc", "#a9cfcb", "#8db3bb", "#7d95a8")
YOUNG = Axis(Message("Young vaccinated"), (-0.01, 1.01), percent=True)
ELDERLY = Axis(Message("Elderly vaccinated"), (-0.11, 1.11), percent=True)


def social_cost_map(result: InfluenzaResult) -> Chart:
    """Map the social cost over both coverages, with the best responses, equilibria and optimum."""
    s, tables = result.summary, result.tables
    cost = tables["cost_map"]["cost_per_million"].reshape(MAP_ELDERLY.size, MAP_YOUNG.size) / 1e6
    span = 1 / round_up(1 / cost.min()), round_up(cost.max())
    scale = Axis(tr("Cost per person a year"), span, log=True, format="$,.3~r")
    young, elderly, equilibria = tables["young_response"], tables["elderly_response"], tables["equilibria"]
    marks: list[Mark] = [
        Heat(MAP_YOUNG, MAP_ELDERLY, cost, scale, SHADES, contours=18),
        Line(young["young"], young["elderly"], tr("What the young choose"), Style(ORANGE, width=2.5)),
        Line(elderly["young"], elderly["elderly"], tr("What the elderly choose"), Style(ORANGE, "dot", 2.5)),
    ]
    for stable, name, symbol in (
        (True, tr("Other equilibria"), "diamond"),
        (False, tr("Unstable"), "circle-open"),
    ):
        rows = 1 + np.flatnonzero(equilibria["stable"][1:] == stable)
        if rows.size:
            marks.append(
                Points(equilibria["young"][rows], equilibria["elderly"][rows], name, ORANGE, symbol, 12)
            )
    higher = s.nash_elderly >= s.optimum_elderly
    marks += _labelled_point(
        s.nash_young, s.nash_elderly, nash_label(result.params), s.nash_cost_per_million, NASH, higher
    )
    marks += _labelled_point(
        s.optimum_young, s.optimum_elderly, BEST_FOR_ALL, s.optimum_cost_per_million, OPTIMUM, not higher
    )
    loss = dollars((s.nash_cost_per_million - s.optimum_cost_per_million) / 1e6)
    choice = result.params.choice_name()
    title = tr("{choice} costs {loss} per person more than the best for all", choice=choice, loss=loss)
    if strategies_agree(result):
        title = tr("{choice} has the lowest possible cost", choice=choice)
    caption = tr("The lines cross where neither group wants to change (Nash equilibrium).")
    return Chart(capitalised(title), [Panel(YOUNG, ELDERLY, marks)], f"{caption} {basis_note(result)}")


def _labelled_point(
    young: float, elderly: float, name: str, cost: float, style: Style, above: bool
) -> list[Mark]:
    side: Side = "top" if above else "bottom"
    height = elderly + (0.015 if above else -0.015)
    note = Note(
        young, height, tr("{label}: {value}", label=name, value=dollars(cost / 1e6)), style.colour, side
    )
    return [Points([young], [elderly], name, style.colour, size=15, listed=False), note]
