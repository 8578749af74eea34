"""Charts of the game: both strategies across cost ratios, and why they differ."""

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.charts.spec import Side
from components.incentives import nash_label, with_nash_label
from components.palette import GREEN, GREY, INK, NASH, OPTIMUM, PURPLE, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, percent, rounded
from models.childhood import ChildhoodResult
from models.childhood.game import Game
from models.childhood.parameters import HIGHEST_COST_RATIO
from views.childhood.england import coverage_warning
from views.childhood.words import format_coverages, is_like_measles

COST_RATIO = Axis("Cost of vaccine over cost of illness", (0, HIGHEST_COST_RATIO))
CHILDREN = Axis("Share of children", (-0.03, 1.05), percent=True)
COVERAGE = Axis("Children vaccinated", (0, 1.03), percent=True)
STRATEGIES = (("nash", FREE_CHOICE, NASH), ("optimum", BEST_FOR_ALL, OPTIMUM))
NOW = Style(GREY, width=1.0)


def by_cost_ratio(result: ChildhoodResult) -> Chart:
    """Chart coverage and infections under both strategies, against the cost ratio."""
    params, threshold = result.params, result.summary.elimination_threshold
    ends: list[Mark] = [Rule(y=threshold, label="Disease eliminated")] if threshold else []
    click = Click(x="cost_ratio")
    panels = [
        Panel(COST_RATIO, CHILDREN, ends + _curves(result, "coverage"), "Vaccinated", click=click),
        Panel(COST_RATIO, CHILDREN, _curves(result, "infections"), "Ever infected", click=click),
    ]
    if params.r0 <= 1:
        title = "A disease that cannot spread needs no vaccine, at any cost"
    elif threshold is None:
        title = "Even if every child were vaccinated, the disease would stay"
    elif params.subsidy > 0:
        title = "Parents eliminate the disease only where the subsidy covers all that a dose costs them"
    elif params.subsidy < 0:
        title = "With a fee on each dose, parents never eliminate the disease, however little a dose costs"
    else:
        title = "As long as a dose costs anything, free choice never eliminates the disease"
    caption = "The more children are vaccinated, the less the rest have to fear. Shading marks the gap."
    warning = coverage_warning(result.summary.nash_coverage) if is_like_measles(result) else ""
    return Chart(title, panels, caption, warning=warning)


def payoff_chart(result: ChildhoodResult) -> Chart:
    """Chart one parent's benefit and cost of a dose beside society's cost, against coverage."""
    s, game = result.summary, Game.of(result.params)
    coverage = np.unique(np.r_[np.linspace(0, 1, 201), min(game.threshold, 1)])
    worth, price = game.dose_value(coverage), float(game.price)
    parent: list[Mark] = [
        Line(coverage, worth, "What a dose saves", Style(GREEN)),
        Line(
            coverage, np.full_like(coverage, price), "What it seems to cost", Style(PURPLE, "longdash", 2.0)
        ),
        *_labelled_point(s.nash_coverage, game.dose_value(s.nash_coverage), nash_label(result.params), NASH),
    ]
    society: list[Mark] = [
        Line(coverage, game.social_cost(coverage), "Cost of doses and infections", Style(INK, width=2.5)),
        *_labelled_point(s.nash_coverage, s.nash_cost, nash_label(result.params), NASH),
        *_labelled_point(s.optimum_coverage, s.optimum_cost, BEST_FOR_ALL, OPTIMUM, above=False),
    ]
    top = 1.0 if max(price, game.social_cost(coverage).max()) <= 1 else 2.5
    axis = Axis("Cost, in infections", (-0.1 * top, top))
    panels = [
        Panel(COVERAGE, axis, parent, "For one parent"),
        Panel(COVERAGE, axis, society, "For society, for each child born"),
    ]
    nash, best = format_coverages(result)
    if s.nash_coverage in (0, 1):
        stop = (
            "A dose never seems worth its cost"
            if s.nash_coverage == 0
            else "A dose always seems worth its cost"
        )
    else:
        stop = f"A dose stops paying for a parent at {nash} coverage"
    caption = (
        f"A parent counts only their own child's risk, here {percent(float(game.risk(s.nash_coverage)))} if "
        f"unvaccinated, against a cost of {rounded(price)}. Society also counts the infections not passed on."
    )
    return Chart(f"{stop}; society's cost is lowest at {best}", panels, caption)


def _labelled_point(x: float, y: float, name: str, style: Style, above: bool = True) -> list[Mark]:
    """Return a marker and its label, which lies above and to the right, or below and to the left.

    The curves fall, so those corners are clear.
    """
    side: Side = "right" if (above and x < 0.72) or x < 0.25 else "left"
    # On a projector, one line would run off the right edge.
    text = name.replace(" (", "\n(") if side == "right" and x > 0.55 else name
    rise = 0.03 + 0.02 * len(text.splitlines())
    words = Note(x, y + (rise if above else -rise), text, style.colour, side)
    return [Points([x], [y], name, style.colour, size=13, listed=False), words]


def _curves(result: ChildhoodResult, column: str) -> list[Mark]:
    sweep, now = result.tables["cost_sweep"], result.params.cost_ratio
    ratios = sweep["cost_ratio"]
    lines: list[Mark] = [
        Band(ratios, sweep[f"nash_{column}"], sweep[f"optimum_{column}"]),
        Rule(x=now, label="Now", style=NOW),
    ]
    dots: list[Mark] = []
    for who, name, style in with_nash_label(STRATEGIES, result.params):
        lines.append(Line(ratios, sweep[f"{who}_{column}"], name, style))
        value = getattr(result.summary, f"{who}_{column}")
        dots.append(Points([now], [value], name, style.colour, size=12, listed=False))
    return lines + dots
