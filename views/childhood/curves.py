"""Charts of the game: both strategies across cost ratios, and why they differ."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.charts.spec import Side
from components.incentives import nash_label, with_nash_label
from components.palette import GREEN, GREY, INK, NASH, OPTIMUM, PURPLE, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, percent, rounded
from models.childhood import ChildhoodResult
from models.childhood.game import Game
from models.childhood.parameters import HIGHEST_COST_RATIO
from models.core import Result
from models.language import Message, tr
from views.childhood.england import coverage_warning
from views.childhood.words import format_coverages, is_like_measles

COST_RATIO = Axis(Message("Cost of a dose ÷ cost of the illness"), (0, HIGHEST_COST_RATIO))
CHILDREN = Axis(Message("Share of children"), (-0.03, 1.1), percent=True)
COVERAGE = Axis(Message("Children vaccinated"), (0, 1.03), percent=True)
STRATEGIES = (("nash", FREE_CHOICE, NASH), ("optimum", BEST_FOR_ALL, OPTIMUM))
NOW = Style(GREY, width=1.0)
# By strategy, the cost ratio at which its line is named, and on which side.
LabelPlaces = Mapping[str, tuple[float, Side]]


def by_cost_ratio(result: ChildhoodResult) -> Chart:
    """Chart coverage and infections under both strategies, against the cost ratio."""
    params, threshold = result.params, result.summary.elimination_threshold
    vaccinated = cost_ratio_curves(result, "coverage", _label_places(result))
    if threshold:
        vaccinated.insert(0, Rule(y=threshold, label=tr("Disease eliminated")))
    click = Click(x="cost_ratio")
    panels = [
        Panel(COST_RATIO, CHILDREN, vaccinated, tr("Children vaccinated"), click=click),
        Panel(
            COST_RATIO,
            CHILDREN,
            cost_ratio_curves(result, "infections"),
            tr("Children infected"),
            click=click,
        ),
    ]
    if params.r0 <= 1:
        title = tr("This disease dies out by itself, so no vaccine is needed at any cost")
    elif threshold is None:
        title = tr("The disease would remain even if every child were vaccinated")
    elif params.subsidy > 0:
        title = tr("Parents eliminate the disease only if the subsidy covers all that a dose costs them")
    elif params.subsidy < 0:
        title = tr(
            "With a fee on each dose, parents never eliminate the disease, even if the vaccine is cheap"
        )
    else:
        title = tr("If a dose costs anything at all, too few parents vaccinate to eliminate the disease")
    caption = tr(
        "When more children are vaccinated, the others are safer, so their parents have less reason to "
        "vaccinate. The shading shows the gap."
    )
    warning = coverage_warning(result.summary.nash_coverage) if is_like_measles(result) else ""
    return Chart(title, panels, caption, warning=warning)


def _label_places(result: ChildhoodResult) -> LabelPlaces | None:
    """Return where to name the two coverage curves, or None if they need a legend to be told apart."""
    sweep, efficacy = result.tables["cost_sweep"], result.params.efficacy
    ratios, nash, optimum = sweep["cost_ratio"], sweep["nash_coverage"], sweep["optimum_coverage"]
    # Where the Nash curve starts to fall, and where it is near the bottom.
    high, low = (ratios[np.argmax(nash < share * optimum)] for share in (0.8, 0.3))
    if 0.2 < high < efficacy - 0.5:
        return {"nash": (high, "right"), "optimum": (0.6 * efficacy, "top")}
    return {"nash": (low, "left"), "optimum": (0.6 * efficacy, "top")} if low > 0.6 else None


def payoff_chart(result: ChildhoodResult) -> Chart:
    """Chart one parent's benefit and cost of a dose beside society's cost, against coverage."""
    summary, game, label = result.summary, Game.of(result.params), nash_label(result.params)
    coverage = np.unique(np.r_[np.linspace(0, 1, 201), min(game.threshold, 1)])
    price, nash = float(game.price), summary.nash_coverage
    parent: list[Mark] = [
        Line(coverage, game.dose_value(coverage), tr("Benefit of a dose"), Style(GREEN)),
        Line(
            coverage,
            np.full_like(coverage, price),
            tr("Cost as parents see it"),
            Style(PURPLE, "longdash", 2),
        ),
        *_labelled_point(nash, game.dose_value(nash), label, NASH),
    ]
    society: list[Mark] = [
        Line(coverage, game.social_cost(coverage), tr("Cost of doses and infections"), Style(INK, width=2.5)),
        *_labelled_point(nash, summary.nash_cost, label, NASH),
        *_labelled_point(summary.optimum_coverage, summary.optimum_cost, BEST_FOR_ALL, OPTIMUM, above=False),
    ]
    top = 1.0 if max(price, game.social_cost(coverage).max()) <= 1 else 2.5
    axis = Axis(tr("Cost (one infection = 1)"), (-0.1 * top, top))
    panels = [
        Panel(COVERAGE, axis, parent, tr("For one parent")),
        Panel(COVERAGE, axis, society, tr("For society, per child")),
    ]
    nash_text, optimum_text = format_coverages(result)
    choice = tr("Parents no longer find a dose worth its cost at {coverage} coverage.", coverage=nash_text)
    if nash == 0:
        choice = tr("Parents never find a dose worth its cost.")
    elif nash == 1:
        choice = tr("Parents always find a dose worth its cost.")
    lowest = tr("Society's cost is lowest at {coverage}", coverage=optimum_text)
    caption = tr(
        "Parents compare their own child's risk ({risk} if unvaccinated) with a dose's cost ({cost}). "
        "Society also counts the other children whom a dose protects.",
        risk=percent(float(game.risk(nash))),
        cost=rounded(price),
    )
    return Chart(f"{choice} {lowest}", panels, caption)


def _labelled_point(x: float, y: float, name: str, style: Style, above: bool = True) -> list[Mark]:
    """Return a marker and its label, which lies above and to the right, or below and to the left.

    The curves fall, so those corners are clear.
    """
    side: Side = "right" if (above and x < 0.72) or x < 0.25 else "left"
    # On a projector, one line would run off the right edge.
    text = str(name).replace(" (", "\n(") if side == "right" and x > 0.55 else name
    rise = 0.03 + 0.02 * len(text.splitlines())
    label = Note(x, y + (rise if above else -rise), text, style.colour, side)
    return [Points([x], [y], name, style.colour, size=13, listed=False), label]


def cost_ratio_curves(result: Result[Any, Any], column: str, labels: LabelPlaces | None = None) -> list[Mark]:
    """Return both strategies' curves against the cost ratio, with the gap shaded and the scenario marked.

    Args:
        result: A result of this game or the timing game, with its table `cost_sweep`.
        column: What to draw: the name that follows `nash_` and `optimum_` in the table and the summary.
        labels: Where to name the lines. By default they are named in the legend.
    """
    sweep, now = result.tables["cost_sweep"], result.params.cost_ratio
    ratios = sweep["cost_ratio"]
    lines: list[Mark] = [Band(ratios, sweep[f"nash_{column}"], sweep[f"optimum_{column}"])]
    dots: list[Mark] = []
    for key, name, style in with_nash_label(STRATEGIES, result.params):
        line = Line(ratios, sweep[f"{key}_{column}"], name, style)
        lines.append(replace(line, label_at=labels[key][0], label_side=labels[key][1]) if labels else line)
        value = getattr(result.summary, f"{key}_{column}")
        dots.append(Points([now], [value], name, style.colour, size=12, listed=False))
    return [Rule(x=now, label=tr("Now"), style=NOW), *lines, *dots]
