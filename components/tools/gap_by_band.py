"""The words and chart of "Close the gap" for a model with more groups than a sentence can list."""

from dataclasses import replace
from typing import Any

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.charts.scales import round_up
from components.palette import BLUE, GOLD, GREEN, ORANGE
from components.tools import gap
from components.view import Headline
from components.wording import counted, distinct_percents, listed, percent, rough_money
from models.core.incentives import Incentives, Plan

_MEASURES = {
    "subsidy": "a subsidy of about {size} a dose for {groups}",
    "penalty": "a penalty of about {size} for not vaccinating at {groups}",
    "fee": "a fee of about {size} a dose for {groups}",
}


def _sizes_by_kind(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> dict[str, dict[str, float]]:
    """Return the size of the incentive by group, under `measure` and under "fee", where there are any."""
    kinds: dict[str, dict[str, float]] = {measure: {}, "fee": {}}
    for name, people in incentives.groups.items():
        if size := plan.subsidies[name]:
            kinds["fee" if size < 0 else measure][people] = abs(size)
    return {kind: sizes for kind, sizes in kinds.items() if sizes}


def _span(sizes: dict[str, float], currency: str) -> str:
    return " to ".join(dict.fromkeys(rough_money(end(sizes.values()), currency) for end in (min, max)))


def _group_names(sizes: dict[str, float]) -> str:
    """Join the groups' names without repeating their first word: "ages 5–19 and 20–49"."""
    first, *others = sizes
    return listed([first, *(name.removeprefix(first.split()[0] + " ") for name in others)])


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentives meet the targets. `measure` is "subsidy" or "penalty"."""
    if plan.status == "unneeded":
        return "No incentive is needed: free choice already meets every age group's target."
    if plan.before.is_short_of_doses(plan.target):
        needed, supply = distinct_percents(plan.before.doses_for(plan.target), plan.before.supply or 0.0)
        return (
            f"No incentive can meet these targets: they need doses for {needed} of people, and there are "
            f"doses for {supply}. Lower the targets, or raise the doses available."
        )
    currency = incentives.currency_of(plan.solved.params)
    distance = counted(100 * plan.after.miss(plan.target), "point")
    measures = " plus ".join(
        _MEASURES[kind].format(size=_span(sizes, currency), groups=_group_names(sizes))
        for kind, sizes in _sizes_by_kind(plan, incentives, measure).items()
    )
    if plan.status == "impossible":
        closest = f" The closest is {measures}, which misses by {distance}." if measures else ""
        return f"No incentive was found that brings every age group to its target.{closest}"
    measures = measures[:1].upper() + measures[1:]
    if plan.status == "approached":
        return f"{measures} would bring every age group within {distance} of its target."
    return f"{measures} would bring every age group to its target."


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: the range of each kind of incentive, the budget, and the infections averted."""
    currency = incentives.currency_of(plan.solved.params)
    sizes = [
        Headline(kind.capitalize(), _span(sizes, currency), f"for {_group_names(sizes)}", "optimum")
        for kind, sizes in _sizes_by_kind(plan, incentives, measure).items()
    ]
    *_, budget, averted = gap.headlines(plan, incentives, measure)
    spent = Headline(budget.label, rough_money(abs(plan.budget(measure)), currency), budget.detail)
    modelled = replace(averted, detail=f"in the model, {averted.detail}")
    return [*(sizes or [Headline("Incentive", "No payment", "", "optimum")]), spent, modelled]


def chart(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> Chart:
    """Return bars of each band's coverage without the incentive, with it and at the target, and its size."""
    currency, sizes = incentives.currency_of(plan.solved.params), list(plan.subsidies.values())
    names = [people.split()[-1] for people in incentives.groups.values()]
    stages = {
        "Without it": (plan.before.coverage, ORANGE),
        "With the incentive": (plan.after.coverage, GREEN),
        "Target": (plan.target, BLUE),
    }
    bars = [Bars(names, shares, stage, colour) for stage, (shares, colour) in stages.items()]
    amounts = [rough_money(size, currency) if size else "none" for size in sizes]
    low, high = (round_up(1.2 * end) if end > 0 else 0 for end in (-min(sizes), max(sizes)))
    payment_axis = Axis(f"{currency} (negative is a fee)", (-low, max(high, 0.2 * low) or 1))
    payments = Bars(names, sizes, "", GOLD, text=amounts, listed=False)
    panels = [
        Panel(Axis("Age group"), Axis("Vaccinated", (0, 1.02), percent=True), bars, "Coverage"),
        Panel(Axis("Age"), payment_axis, [payments], measure.capitalize()),
    ]
    rows = [
        [people.capitalize(), *(percent(shares[index], 1) for shares, _ in stages.values()), amounts[index]]
        for index, people in enumerate(incentives.groups.values())
    ]
    sheet = Sheet(["Group", *stages, f"{measure.capitalize()} (negative is a fee)"], rows, "Coverage")
    title, caption = gap.title_and_caption(plan, incentives)
    return Chart(title, panels, caption, sheets=[sheet])
