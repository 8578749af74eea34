"""Charts along the cost of vaccination: coverage, illness and what society pays."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.charts.scales import round_up
from components.incentives import nash_label
from components.palette import GREY, MUTED, NASH, OPTIMUM, REFERENCE, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, capitalised, dollars, extra_cost, percent, rounded
from models.core import Array, Result
from models.influenza import InfluenzaResult
from models.influenza.parameters import COST_MULTIPLIERS
from models.influenza.published import DEATHS_PER_MILLION, ILLNESSES_PER_MILLION
from models.language import Message, tr
from views.influenza import words
from views.influenza.labels import place_label
from views.influenza.words import format_count, has_low_r0, judged_by_name

COST = Axis(
    Message("Cost of vaccination, compared with today"),
    COST_MULTIPLIERS,
    log=True,
    ticks={10.0**power: Message("{multiple:,g}×", multiple=10.0**power) for power in range(-2, 3)},
)
VACCINATED = Axis(Message("Vaccinated each year"), (-0.03, 1.19), percent=True)
STRATEGIES = (("nash", FREE_CHOICE, NASH), ("optimum", BEST_FOR_ALL, OPTIMUM))
SET_COST = Click(x="cost_multiplier")
# Where the strategies agree, the larger dot is still visible around the smaller.
DOT_SIZES = {NASH: 15, OPTIMUM: 11}
NOW = Style(GREY, width=1.0)
NOT_ESTIMATES = Message("Do not quote these counts as estimates for a real season.")
_YOUNG_FINDINGS: dict[words.Verdict, Message] = {
    "too little": Message("At this model's costs, the young vaccinate too little."),
    "too much": Message("At this model's costs, the young vaccinate too much."),
    "just enough": Message("At this model's costs, the young vaccinate just enough."),
}
_ELDERLY_FINDINGS: dict[words.Verdict, Message] = {
    "too little": Message("The elderly vaccinate too little"),
    "too much": Message("The elderly vaccinate too much"),
    "just enough": Message("The elderly vaccinate just enough"),
}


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
        tr("Young: under 65, {share} of people", share=percent(1 - elderly)): [*stops, *young_marks],
        tr("Elderly: 65 and over, {share} of people", share=percent(elderly)): elderly_marks,
    }
    panels = [
        Panel(COST, VACCINATED, marks, title, click=SET_COST) for title, marks in marks_by_title.items()
    ]
    caption = _caption(result, tr("Shading marks the gap."), _threshold_note(result))
    return Chart(_coverage_finding(result), panels, caption)


def basis_note(result: InfluenzaResult) -> str:
    """Return the caption's sentence on whether the results follow the beliefs or the facts."""
    return tr("Results are based on {basis}.", basis=judged_by_name(result))


def _caption(result: InfluenzaResult, opening: str, note: str = "") -> str:
    """Return a curve's caption, with the basis of its results and any costs that have several equilibria."""
    sentences = opening, basis_note(result), str(note), _several_equilibria_note(result)
    return " ".join(filter(None, sentences))


def _threshold_marks(threshold: float) -> list[Mark]:
    """Return the line of herd immunity, named where the curves' own names leave room."""
    if threshold < 0.87:
        return [Rule(y=threshold, label=tr("Herd\nimmunity"), style=REFERENCE)]
    name = Note(COST_MULTIPLIERS[0], threshold, tr("Herd immunity"), MUTED, "bottom")
    return [Rule(y=threshold, style=REFERENCE), name]


def illness_chart(result: InfluenzaResult) -> Chart:
    """Chart infections and deaths under both strategies, against the cost of vaccination."""
    summary, sweep = result.summary, result.tables["cost_sweep"]
    panels = []
    for column, name in (
        ("infections_per_million", tr("Infections per million a year")),
        ("deaths_per_million", tr("Deaths per million a year")),
    ):
        most = max(sweep[f"nash_{column}"].max(), sweep[f"optimum_{column}"].max())
        axis = Axis(name, range_from_zero(most))
        panels.append(Panel(COST, axis, _marks(result, column), click=SET_COST))
    (ill, dead), (best_ill, best_dead) = (
        [format_count(getattr(summary, f"{who}_{noun}_per_million")) for noun in ("infections", "deaths")]
        for who in ("nash", "optimum")
    )
    title = tr(
        "Infections per million are {nash} with {choice}, and {optimum} with the best for all",
        nash=ill,
        choice=result.params.choice_name(),
        optimum=best_ill,
    )
    deaths = tr("Deaths per million are {nash} and {optimum}.", nash=dead, optimum=best_dead)
    return Chart(title, panels, _caption(result, deaths, NOT_ESTIMATES))


def counts_warning(result: InfluenzaResult) -> str:
    """Return the sentences that compare the model's infections and deaths with those of a real season."""
    if words.is_pandemic(result):
        return tr(
            "The counts are not a forecast. They assume that a vaccine is ready before a pandemic starts."
        )
    return tr(
        "The counts are not estimates. Per million, {choice} gives {infections} infections and {deaths} "
        "deaths. The CDC estimated {real_illnesses} illnesses and {real_deaths} deaths in 2018–19.",
        choice=result.params.choice_name(),
        infections=format_count(result.summary.nash_infections_per_million),
        deaths=format_count(result.summary.nash_deaths_per_million),
        real_illnesses=rounded(ILLNESSES_PER_MILLION),
        real_deaths=rounded(DEATHS_PER_MILLION),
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
    money = Axis(tr("Dollars per person a year"), span, log=True, format="$,.3~r")
    times = Axis(tr("Times the lowest cost"), (0.95, max(round_up(ratio.max()), 2)), log=True)
    costs = _marks(result, "cost_per_million", 1e-6)
    panels = [
        Panel(COST, money, costs, tr("Cost of doses, illness and deaths"), click=SET_COST),
        Panel(COST, times, anarchy, tr("Compared with the best (price of anarchy)"), click=SET_COST),
    ]
    chosen, least = (
        dollars(cost / 1e6) for cost in (summary.nash_cost_per_million, summary.optimum_cost_per_million)
    )
    choice, worst = result.params.choice_name(), int(np.argmax(ratio))
    title = tr(
        "{choice} costs {cost} per person a year, and the lowest possible cost is {lowest}",
        choice=choice,
        cost=chosen,
        lowest=least,
    )
    widest = tr(
        "The gap is widest when a dose costs {multiple} times as much as today. There, {choice} costs "
        "{extra_cost}.",
        multiple=rounded(multiplier[worst]),
        choice=choice,
        extra_cost=extra_cost(ratio[worst]),
    )
    return Chart(capitalised(title), panels, _caption(result, widest))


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
    label = tr("Now: {value}", value=dollars(result.summary.vaccine_cost)) if column == "young" else ""
    return strategy_marks(result, curves, present, BEST_FOR_ALL, label)


def _with_labels(marks: list[Any], required: Container[str] = ()) -> list[Mark]:
    """Return `strategy_marks` with each curve named where it has room, or anyway if it is `required`."""
    band, rule, nash, best, *dots = marks
    lines = []
    for line, other in ((nash, best), (best, nash)):
        at, side, clear = place_label(line.x, line.y, other.y, str(line.name), upper=line is best)
        lines.append(replace(line, label_at=at, label_side=side) if clear or line.name in required else line)
    return [band, rule, *lines, *dots]


def _coverage_finding(result: InfluenzaResult) -> str:
    s = result.summary
    if words.strategies_agree(result):
        if result.params.payments():
            return tr("With the incentive in place, people choose what is best for all")
        return tr("At this cost, people choose what is best for all")
    if words.elderly_still_need_doses(result):
        return tr("Too few of the young get the vaccine, so the elderly need their own doses")
    young = _YOUNG_FINDINGS[words.describe_gap(s.nash_young, s.optimum_young)]
    elderly = _ELDERLY_FINDINGS[words.describe_gap(s.nash_elderly, s.optimum_elderly)]
    return f"{young} {elderly}"


def _threshold_note(result: InfluenzaResult) -> str:
    threshold, r0 = result.summary.elimination_threshold, result.summary.r0
    if has_low_r0(result) or threshold == 0:
        return tr("R0 is {r0:.2f}, so these levels do not apply to real flu.", r0=r0)
    if threshold is None:
        return tr("R0 is {r0:.2f}, and vaccinating only the young cannot give herd immunity.", r0=r0)
    return tr(
        "R0 is {r0:.2f}, and herd immunity needs {share} of the young.", r0=r0, share=percent(threshold)
    )


def _several_equilibria_note(result: InfluenzaResult) -> str:
    sweep = result.tables["cost_sweep"]
    several = sweep["cost_multiplier"][sweep["equilibria"] > 1]
    if not several.size:
        return ""
    low, high = rounded(several[0]), rounded(several[-1])
    where = tr("At {low}× to {high}× there are several equilibria.", low=low, high=high)
    if low == high:
        where = tr("At {multiple}× there are several equilibria.", multiple=low)
    shown = tr("The curve shows the one with most infections.")
    return f"{where} {shown}"
