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


def _kinds(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> dict[str, dict[str, float]]:
    """Return the size of the incentive by group, under `measure` and under "fee", where there are any."""
    kinds: dict[str, dict[str, float]] = {measure: {}, "fee": {}}
    for name, people in incentives.groups.items():
        if size := plan.subsidies[name]:
            kinds["fee" if size < 0 else measure][people] = abs(size)
    return {kind: sizes for kind, sizes in kinds.items() if sizes}


def _span(sizes: dict[str, float], currency: str) -> str:
    return " to ".join(dict.fromkeys(rough_money(end(sizes.values()), currency) for end in (min, max)))


def _whom(sizes: dict[str, float]) -> str:
    """Join the groups' names, with a first word that they share said once: "ages 5–19 and 20–49"."""
    first, *others = sizes
    return listed([first, *(name.removeprefix(first.split()[0] + " ") for name in others)])


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentives meet the targets. `measure` is "subsidy" or "penalty"."""
    if plan.status == "unneeded":
        return "No incentive is needed: free choice already meets every band's target."
    if plan.before.is_short_of_doses(plan.target):
        needed, supply = distinct_percents(plan.before.doses_for(plan.target), plan.before.supply or 0.0)
        return (
            f"No incentive can meet these targets: they need doses for {needed} of people, and there are "
            f"doses for {supply}. Lower the targets, or raise the doses available."
        )
    currency = incentives.currency_of(plan.solved.params)
    miss = counted(100 * plan.after.miss(plan.target), "point")
    how = {"subsidy": "a dose for", "penalty": "for going without at", "fee": "a dose for"}
    measures = ", with ".join(
        f"a {kind} of about {_span(sizes, currency)} {how[kind]} {_whom(sizes)}"
        for kind, sizes in _kinds(plan, incentives, measure).items()
    )
    if plan.status == "impossible":
        closest = f" The closest is {measures}, which misses by {miss}." if measures else ""
        return f"We find no incentive that brings every band to its target.{closest}"
    verb = f"bring every band {'to' if plan.status == 'reached' else f'within {miss} of'} its target"
    return f"{measures[0].upper()}{measures[1:]}{',' * (', with' in measures)} would {verb}."


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: the range of each kind of incentive, the budget, and the infections averted."""
    currency = incentives.currency_of(plan.solved.params)
    sizes = [
        Headline(kind.capitalize(), _span(sizes, currency), f"for {_whom(sizes)}", "optimum")
        for kind, sizes in _kinds(plan, incentives, measure).items()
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
    paid = Axis(f"{currency}; below 0, a fee", (-low, max(high, 0.2 * low) or 1))
    panels = [
        Panel(Axis("Age band"), Axis("Vaccinated", (0, 1.02), percent=True), bars, "Coverage"),
        Panel(
            Axis("Age"),
            paid,
            [Bars(names, sizes, "", GOLD, text=amounts, listed=False)],
            measure.capitalize(),
        ),
    ]
    rows = [
        [people.capitalize(), *(percent(shares[index], 1) for shares, _ in stages.values()), amounts[index]]
        for index, people in enumerate(incentives.groups.values())
    ]
    sheet = Sheet(["Group", *stages, f"{measure.capitalize()}, or below 0 a fee"], rows, "Coverage")
    title, caption = gap.title_and_caption(plan, incentives)
    return Chart(title, panels, caption, sheets=[sheet])
