"""Charts along the cost of vaccination: coverage, illness and what society pays."""

from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.charts.scales import round_up
from components.incentives import nash_label, with_nash_label
from components.palette import GREY, MUTED, NASH, OPTIMUM, REFERENCE, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, dollars, extra_cost, percent, rounded
from models.influenza import InfluenzaResult
from models.influenza.cautions import CLOSE
from models.influenza.parameters import COST_MULTIPLIERS
from models.influenza.published import DEATHS_PER_MILLION, ILLNESSES_PER_MILLION
from views.influenza.labels import place_label
from views.influenza.words import (
    describe_gap,
    format_count,
    has_low_r0,
    is_pandemic,
    judged_by_name,
    strategies_agree,
)

COST = Axis(
    "Cost of vaccination, against today's",
    COST_MULTIPLIERS,
    log=True,
    ticks={10.0**power: f"{10.0**power:,g}×" for power in range(-2, 3)},
)
VACCINATED = Axis("Vaccinated each year", (-0.03, 1.19), percent=True)
STRATEGIES = (("nash", FREE_CHOICE, NASH), ("optimum", BEST_FOR_ALL, OPTIMUM))
SET_COST = Click(x="cost_multiplier")
# Where the strategies agree, the larger dot shows round the smaller.
DOT_SIZES = {NASH: 15, OPTIMUM: 11}
NOW = Style(GREY, width=1.0)


def coverage_chart(result: InfluenzaResult) -> Chart:
    """Chart each age group's coverage under both strategies, against the cost of vaccination."""
    summary, elderly = result.summary, result.params.elderly_share
    threshold = None if has_low_r0(result) else summary.elimination_threshold
    stops = _threshold_marks(threshold) if threshold else []
    panels = [
        Panel(
            COST,
            VACCINATED,
            [*stops, *_marks(result, "young", labelled=True)],
            f"Young: under 65, {percent(1 - elderly)} of people",
            click=SET_COST,
        ),
        Panel(
            COST,
            VACCINATED,
            _marks(result, "elderly", labelled=True),
            f"Elderly: 65 and over, {percent(elderly)} of people",
            click=SET_COST,
        ),
    ]
    caption = f"{_threshold_note(result)} Shading marks the gap."
    return Chart(_coverage_finding(result), panels, caption + _several_equilibria_note(result))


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
        panels.append(Panel(COST, axis, _marks(result, column), noun.capitalize(), click=SET_COST))
    title = (
        f"{result.params.choice_name().capitalize()} leaves "
        f"{format_count(summary.nash_infections_per_million)} in a million infected each year, against "
        f"{format_count(summary.optimum_infections_per_million)} at the optimum"
    )
    caption = (
        f"Deaths per million: {format_count(summary.nash_deaths_per_million)} against "
        f"{format_count(summary.optimum_deaths_per_million)}. Judged by {judged_by_name(result)}."
    )
    return Chart(title, panels, caption + _several_equilibria_note(result), warning=counts_warning(result))


def counts_warning(result: InfluenzaResult) -> str:
    """Return the warning that sets the model's infections and deaths beside those of a real season."""
    if is_pandemic(result):
        return "These counts are no forecast: they assume that a vaccine is ready before the pandemic starts."
    s, choice = result.summary, result.params.choice_name().capitalize()
    return (
        f"These counts are no estimate. {choice} gives {format_count(s.nash_infections_per_million)} "
        f"infections and {format_count(s.nash_deaths_per_million)} deaths per million; the CDC put 2018–19 "
        f"at {rounded(ILLNESSES_PER_MILLION)} illnesses and {rounded(DEATHS_PER_MILLION)} deaths."
    )


def cost_chart(result: InfluenzaResult) -> Chart:
    """Chart the social cost and the price of anarchy, against the cost of vaccination."""
    summary, sweep, now = result.summary, result.tables["cost_sweep"], result.params.cost_multiplier
    multiplier, nash, best = (
        sweep[name] for name in ("cost_multiplier", "nash_cost_per_million", "optimum_cost_per_million")
    )
    ratio = nash / best
    span = 10.0 ** np.floor(np.log10(best.min() / 1e6)), 10.0 ** np.ceil(np.log10(nash.max() / 1e6))
    anarchy: list[Mark] = [
        Band(multiplier, 1.0, ratio),
        Rule(x=now, style=NOW),
        Line(multiplier, ratio, nash_label(result.params), NASH),
        Line(multiplier, np.ones_like(ratio), BEST_FOR_ALL, OPTIMUM, listed=False),
        Points(
            [now], [summary.price_of_anarchy], nash_label(result.params), NASH.colour, size=12, listed=False
        ),
    ]
    panels = [
        Panel(
            COST,
            Axis("Dollars a head a year", span, log=True, format="$,.3~r"),
            _marks(result, "cost_per_million", 1e-6),
            "Cost of doses, illness and deaths",
            click=SET_COST,
        ),
        Panel(
            COST,
            Axis("Times the lowest cost", (0.95, max(round_up(ratio.max()), 2)), log=True),
            anarchy,
            "Price of anarchy",
            click=SET_COST,
        ),
    ]
    chosen, least = (
        dollars(cost / 1e6) for cost in (summary.nash_cost_per_million, summary.optimum_cost_per_million)
    )
    against = "about the least possible" if chosen == least else f"where {least} would do"
    choice = result.params.choice_name()
    title = f"{choice.capitalize()} costs {chosen} a head a year, {against}"
    worst = int(np.argmax(ratio))
    caption = (
        f"The price of anarchy is highest at {rounded(multiplier[worst])} times today's cost, where "
        f"{choice} costs {extra_cost(ratio[worst])}. Judged by {judged_by_name(result)}."
    )
    return Chart(title, panels, caption + _several_equilibria_note(result))


def range_from_zero(most: float) -> tuple[float, float]:
    """Return an axis range that covers `most`, and leaves room for a line along zero."""
    top = round_up(1.02 * most)
    return -0.025 * top, top


def _marks(result: InfluenzaResult, column: str, scale: float = 1.0, labelled: bool = False) -> list[Mark]:
    """Return both strategies' curves, drawn through the present answer, with the gap between them shaded."""
    sweep, now = result.tables["cost_sweep"], result.params.cost_multiplier
    others = sweep["cost_multiplier"] != now
    at = int(np.searchsorted(sweep["cost_multiplier"][others], now))
    x = np.insert(sweep["cost_multiplier"][others], at, now)
    nash, best = (
        scale * np.insert(sweep[f"{who}_{column}"][others], at, getattr(result.summary, f"{who}_{column}"))
        for who in ("nash", "optimum")
    )
    label = f"Now: {dollars(result.summary.vaccine_cost)}" if column == "young" else ""
    lines: list[Mark] = [Band(x, nash, best), Rule(x=now, label=label, style=NOW)]
    dots: list[Mark] = []
    strategies = with_nash_label(STRATEGIES, result.params)
    for (_, name, style), values, other in zip(strategies, (nash, best), (best, nash), strict=True):
        line = Line(x, values, name, style)
        if labelled:
            where, side, clear = place_label(x, values, other, name, upper=style == OPTIMUM)
            # The young's lines are always named: a legend that came and went would shift the axes.
            line = replace(line, label_at=where, label_side=side) if clear or column == "young" else line
        lines.append(line)
        dots.append(Points([now], [values[at]], name, style.colour, size=DOT_SIZES[style], listed=False))
    return lines + dots


def _coverage_finding(result: InfluenzaResult) -> str:
    s = result.summary
    if strategies_agree(result):
        if result.params.payments():
            return "With the incentive in place, people choose what is best for all"
        return "At this cost, self-interest and the common good agree"
    if s.nash_young < s.optimum_young - CLOSE and s.nash_elderly > s.optimum_elderly + CLOSE:
        return "The young vaccinate too little; only if they did more could the elderly do with less"
    young = describe_gap(s.nash_young, s.optimum_young)
    elderly = describe_gap(s.nash_elderly, s.optimum_elderly)
    if young == elderly:
        return f"By this model's costs, young and elderly alike vaccinate {young}"
    return f"By this model's costs, the young vaccinate {young} and the elderly {elderly}"


def _threshold_note(result: InfluenzaResult) -> str:
    threshold = result.summary.elimination_threshold
    opening = f"Judged by {judged_by_name(result)}, R0 is {result.summary.r0:.2f}"
    if has_low_r0(result) or threshold == 0:
        return f"{opening}, so these levels do not carry over to real flu."
    if threshold is None:
        return f"{opening} and vaccinating the young alone cannot give herd immunity."
    return f"{opening} and the model reaches herd immunity at {percent(threshold)} of the young."


def _several_equilibria_note(result: InfluenzaResult) -> str:
    sweep = result.tables["cost_sweep"]
    several = sweep["cost_multiplier"][sweep["equilibria"] > 1]
    if not several.size:
        return ""
    ends = " to ".join(dict.fromkeys(f"{rounded(end)}×" for end in (several[0], several[-1])))
    return f" At {ends} there are several equilibria; the curve follows the one with most infection."
