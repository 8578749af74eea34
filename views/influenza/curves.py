"""Charts along the cost of vaccination: coverage, illness and what society pays."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.charts.scales import round_up
from components.incentives import nash_label
from components.palette import GREY, MUTED, NASH, OPTIMUM, REFERENCE, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, dollars, extra_cost, percent, rounded
from models.core import Array, Result
from models.influenza import InfluenzaResult
from models.influenza.parameters import COST_MULTIPLIERS
from models.influenza.published import DEATHS_PER_MILLION, ILLNESSES_PER_MILLION
from views.influenza import words
from views.influenza.labels import place_label
from views.influenza.words import format_count, has_low_r0, judged_by_name

COST = Axis(
    "Cost of vaccination, compared with today",
    COST_MULTIPLIERS,
    log=True,
    ticks={10.0**power: f"{10.0**power:,g}×" for power in range(-2, 3)},
)
VACCINATED = Axis("Vaccinated each year", (-0.03, 1.19), percent=True)
STRATEGIES = (("nash", FREE_CHOICE, NASH), ("optimum", BEST_FOR_ALL, OPTIMUM))
SET_COST = Click(x="cost_multiplier")
# Where the strategies agree, the larger dot is still visible around the smaller.
DOT_SIZES = {NASH: 15, OPTIMUM: 11}
NOW = Style(GREY, width=1.0)
NOT_ESTIMATES = "Do not quote these counts as estimates for a real season."


def coverage_chart(result: InfluenzaResult) -> Chart:
    """Chart each age group's coverage under both strategies, against the cost of vaccination."""
    summary, elderly = result.summary, result.params.elderly_share
    threshold = None if has_low_r0(result) else summary.elimination_threshold
    stops = _threshold_marks(threshold) if threshold else []
    elderly_marks = _with_labels(_marks(result, "elderly"))
    # Each line is named in at least one panel. A legend that came and went would move the axes.
    unnamed = [mark.name for mark in elderly_marks if isinstance(mark, Line) and mark.label_at is None]
    young_marks = _with_labels(_marks(result, "young"), unnamed)
    marks_by_title = {
        f"Young: under 65, {percent(1 - elderly)} of people": [*stops, *young_marks],
        f"Elderly: 65 and over, {percent(elderly)} of people": elderly_marks,
    }
    panels = [
        Panel(COST, VACCINATED, marks, title, click=SET_COST) for title, marks in marks_by_title.items()
    ]
    caption = f"Shading marks the gap. {basis_note(result)} {_threshold_note(result)}"
    return Chart(_coverage_finding(result), panels, caption + _several_equilibria_note(result))


def basis_note(result: InfluenzaResult) -> str:
    """Return the caption's sentence on whether the results follow the beliefs or the facts."""
    return f"Results are based on {judged_by_name(result)}."


def _threshold_marks(threshold: float) -> list[Mark]:
    """Return the line of herd immunity, named where the curves' own names leave room."""
    if threshold < 0.87:
        return [Rule(y=threshold, label="Herd\nimmunity", style=REFERENCE)]
    name = Note(COST_MULTIPLIERS[0], threshold, "Herd immunity", MUTED, "bottom")
    return [Rule(y=threshold, style=REFERENCE), name]


def illness_chart(result: InfluenzaResult) -> Chart:
    """Chart infections and deaths under both strategies, against the cost of vaccination."""
    summary, sweep = result.summary, result.tables["cost_sweep"]
    panels = []
    for noun in ("infections", "deaths"):
        column = f"{noun}_per_million"
        most = max(sweep[f"nash_{column}"].max(), sweep[f"optimum_{column}"].max())
        axis = Axis(f"{noun.capitalize()} per million a year", range_from_zero(most))
        panels.append(Panel(COST, axis, _marks(result, column), click=SET_COST))
    (ill, dead), (best_ill, best_dead) = (
        [format_count(getattr(summary, f"{who}_{noun}_per_million")) for noun in ("infections", "deaths")]
        for who in ("nash", "optimum")
    )
    choice = result.params.choice_name()
    title = f"Infections per million are {ill} with {choice}, and {best_ill} with the best for all"
    caption = f"Deaths per million are {dead} and {best_dead}. {basis_note(result)} {NOT_ESTIMATES}"
    return Chart(title, panels, caption + _several_equilibria_note(result))


def counts_warning(result: InfluenzaResult) -> str:
    """Return the sentences that compare the model's infections and deaths with those of a real season."""
    if words.is_pandemic(result):
        return "The counts are not a forecast. They assume that a vaccine is ready before a pandemic starts."
    s, choice = result.summary, result.params.choice_name()
    infections, deaths = format_count(s.nash_infections_per_million), format_count(s.nash_deaths_per_million)
    return (
        f"The counts are not estimates. Per million, {choice} gives {infections} infections and {deaths} "
        f"deaths. The CDC estimated {rounded(ILLNESSES_PER_MILLION)} illnesses and "
        f"{rounded(DEATHS_PER_MILLION)} deaths in 2018–19."
    )


def cost_chart(result: InfluenzaResult) -> Chart:
    """Chart the social cost and the price of anarchy, against the cost of vaccination."""
    summary, sweep, now = result.summary, result.tables["cost_sweep"], result.params.cost_multiplier
    multiplier, nash, best = (
        sweep[name] for name in ("cost_multiplier", "nash_cost_per_million", "optimum_cost_per_million")
    )
    ratio, name = nash / best, nash_label(result.params)
    span = 10.0 ** np.floor(np.log10(best.min() / 1e6)), 10.0 ** np.ceil(np.log10(nash.max() / 1e6))
    anarchy: list[Mark] = [
        Band(multiplier, 1.0, ratio),
        Rule(x=now, style=NOW),
        Line(multiplier, ratio, name, NASH),
        Line(multiplier, np.ones_like(ratio), BEST_FOR_ALL, OPTIMUM, listed=False),
        Points([now], [summary.price_of_anarchy], name, NASH.colour, size=12, listed=False),
    ]
    money = Axis("Dollars per person a year", span, log=True, format="$,.3~r")
    times = Axis("Times the lowest cost", (0.95, max(round_up(ratio.max()), 2)), log=True)
    costs = _marks(result, "cost_per_million", 1e-6)
    panels = [
        Panel(COST, money, costs, "Cost of doses, illness and deaths", click=SET_COST),
        Panel(COST, times, anarchy, "Compared with the best (price of anarchy)", click=SET_COST),
    ]
    chosen, least = (
        dollars(cost / 1e6) for cost in (summary.nash_cost_per_million, summary.optimum_cost_per_million)
    )
    choice, worst = result.params.choice_name(), int(np.argmax(ratio))
    title = f"{choice.capitalize()} costs {chosen} per person a year, and the lowest possible cost is {least}"
    caption = (
        f"The gap is widest when a dose costs {rounded(multiplier[worst])} times as much as today. There, "
        f"{choice} costs {extra_cost(ratio[worst])}. {basis_note(result)}"
    )
    return Chart(title, panels, caption + _several_equilibria_note(result))


def range_from_zero(most: float) -> tuple[float, float]:
    """Return an axis range that covers `most`, and leaves room for a line along zero."""
    top = round_up(1.02 * most)
    return -0.025 * top, top


def through_present(x: Array, y: Array, now: float, value: float) -> tuple[Array, Array]:
    """Return the curve (`x`, `y`) with the point (`now`, `value`) added, so that it meets the marker."""
    others = ~np.isclose(x, now)
    at = int(np.searchsorted(x[others], now))
    return np.insert(x[others], at, now), np.insert(y[others], at, value)


def strategy_marks(
    result: Result[Any, Any], curves: Sequence[Array], present: Sequence[float], best_name: str, label: str
) -> list[Any]:
    """Return the shaded gap, the line at the present cost, both strategies' curves, and their two dots.

    Args:
        curves: The values of free choice and of the optimum along the result's cost sweep.
        present: Their values at the present cost.
        best_name: The name of the optimum's curve.
        label: The words beside the line at the present cost.
    """
    costs, now = result.tables["cost_sweep"]["cost_multiplier"], result.params.cost_multiplier
    names, lines, dots = (nash_label(result.params), best_name), [], []
    for curve, value, name, style in zip(curves, present, names, (NASH, OPTIMUM), strict=True):
        lines.append(Line(*through_present(costs, curve, now, value), name, style))
        dots.append(Points([now], [value], name, style.colour, size=DOT_SIZES[style], listed=False))
    return [Band(lines[0].x, lines[0].y, lines[1].y), Rule(x=now, label=label, style=NOW), *lines, *dots]


def _marks(result: InfluenzaResult, column: str, scale: float = 1.0) -> list[Any]:
    """Return the `strategy_marks` for one column of the sweep, multiplied by `scale`."""
    keys = f"nash_{column}", f"optimum_{column}"
    curves = [scale * result.tables["cost_sweep"][key] for key in keys]
    present = [scale * getattr(result.summary, key) for key in keys]
    label = f"Now: {dollars(result.summary.vaccine_cost)}" if column == "young" else ""
    return strategy_marks(result, curves, present, BEST_FOR_ALL, label)


def _with_labels(marks: list[Any], required: Container[str] = ()) -> list[Mark]:
    """Return `strategy_marks` with each curve named where it has room, or anyway if it is `required`."""
    band, rule, nash, best, *dots = marks
    lines = []
    for line, other in ((nash, best), (best, nash)):
        at, side, clear = place_label(line.x, line.y, other.y, line.name, upper=line is best)
        lines.append(replace(line, label_at=at, label_side=side) if clear or line.name in required else line)
    return [band, rule, *lines, *dots]


def _coverage_finding(result: InfluenzaResult) -> str:
    s = result.summary
    if words.strategies_agree(result):
        if result.params.payments():
            return "With the incentive in place, people choose what is best for all"
        return "At this cost, people choose what is best for all"
    if words.elderly_still_need_doses(result):
        return "Too few of the young get the vaccine, so the elderly need their own doses"
    young = words.describe_gap(s.nash_young, s.optimum_young)
    elderly = words.describe_gap(s.nash_elderly, s.optimum_elderly)
    return f"At this model's costs, the young vaccinate {young} and the elderly vaccinate {elderly}"


def _threshold_note(result: InfluenzaResult) -> str:
    threshold, r0 = result.summary.elimination_threshold, f"{result.summary.r0:.2f}"
    if has_low_r0(result) or threshold == 0:
        return f"R0 is {r0}, so these levels do not apply to real flu."
    if threshold is None:
        return f"R0 is {r0}, and vaccinating only the young cannot give herd immunity."
    return f"R0 is {r0}, and herd immunity needs {percent(threshold)} of the young."


def _several_equilibria_note(result: InfluenzaResult) -> str:
    sweep = result.tables["cost_sweep"]
    several = sweep["cost_multiplier"][sweep["equilibria"] > 1]
    if not several.size:
        return ""
    ends = " to ".join(dict.fromkeys(f"{rounded(end)}×" for end in (several[0], several[-1])))
    return f" At {ends} there are several equilibria. The curve shows the one with most infections."
