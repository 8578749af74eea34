"""The words and chart of "Close the gap": the incentive that brings free choice to a target."""

from collections.abc import Sequence
from typing import Any

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.incentives import describe_payments, instrument, payment_amount, sum_and_unit
from components.palette import BLUE, GREEN, ORANGE
from components.view import Headline
from components.wording import BEST_FOR_ALL, listed, percent, rounded
from models.core.incentives import Incentives, Plan
from models.core.result import SEVERAL_EQUILIBRIA


def _coverage(shares: Sequence[float], incentives: Incentives[Any, Any], decimals: int = 0) -> str:
    texts = [percent(share, decimals) for share in shares]
    named = (f"{text} of {people}" for text, people in zip(texts, incentives.groups.values(), strict=True))
    return listed(list(named)) if len(texts) > 1 else texts[0]


def _followers(plan: Plan, incentives: Incentives[Any, Any]) -> str:
    """Return a sentence on the groups that are paid nothing and move all the same, or ""."""
    groups = zip(incentives.groups.items(), plan.before.coverage, plan.after.coverage, strict=True)
    moved = [
        people for (name, people), was, now in groups if not plan.subsidies[name] and abs(now - was) > 0.01
    ]
    return (
        f" {listed(moved).capitalize()} need none: they follow as their risk of infection changes."
        if moved
        else ""
    )


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentive meets the target. `measure` is "subsidy" or "penalty"."""
    goal = _coverage(plan.target, incentives)
    reached = _coverage(plan.after.coverage, incentives, 1)
    measures = describe_payments(plan.solved.params, incentives.groups, measure)
    if plan.status == "unneeded":
        return f"No incentive is needed: free choice already gives {goal}."
    if plan.status == "impossible":
        closest = (
            f"The closest, {measures}, gives {reached}." if measures else f"Free choice gives {reached}."
        )
        return f"We find no incentive that brings coverage to {goal}. {closest}"
    measures = measures[:1].upper() + measures[1:]
    if plan.status == "approached":
        return f"{measures} would only approach the target of {goal}: coverage settles at {reached}."
    return f"{measures} would bring coverage to {goal}.{_followers(plan, incentives)}"


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: each group's incentive, the budget or revenue, and the infections averted."""
    sizes = []
    for name, people in incentives.groups.items():
        unit = plan.solved.params.specs()[name].unit
        value, rest = sum_and_unit(plan.subsidies[name], unit)
        label = f"{instrument(plan.subsidies[name], measure).capitalize()} for {people}"
        sizes.append(Headline(label, value, rest, "optimum"))
    budget, averted = plan.budget(measure), plan.before.infections - plan.after.infections
    value, rest = sum_and_unit(budget, incentives.budget_unit)
    earning = budget < 0 or (budget == 0 and measure == "penalty")
    among = f"among {incentives.population}"
    return [
        *sizes,
        Headline("Revenue" if earning else "Budget", value, f"{rest}, {among}".removeprefix(", ")),
        Headline(
            "Infections averted" if averted >= 0 else "Infections added",
            rounded(abs(averted)),
            among,
            "gap",
        ),
    ]


def chart(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> Chart:
    """Return bars of each group's coverage: the target, with the incentive, and without it."""
    aims_at_optimum = plan.target == tuple(plan.before.optimum)
    stages = [BEST_FOR_ALL if aims_at_optimum else "Target", "With the incentive", "Without it"]
    panels, rows = [], []
    for index, (name, people) in enumerate(incentives.groups.items()):
        shares = [plan.target[index], plan.after.coverage[index], plan.before.coverage[index]]
        texts = [percent(share, 1) for share in shares]
        bars = Bars(shares, stages, "", [BLUE, GREEN, ORANGE], horizontal=True, text=texts, listed=False)
        axis = Axis(
            "Vaccinated",
            (0, 1.25),
            percent=True,
            ticks={share / 4: f"{25 * share}%" for share in range(0, 5, 2)},
        )
        panels.append(Panel(axis, Axis("", (-0.6, 2.6)), [bars], people.capitalize()))
        incentive = (
            f"{instrument(plan.subsidies[name], measure)} of {payment_amount(plan.solved.params, name)}"
        )
        rows.append([people.capitalize(), *texts[::-1], incentive])
    title, caption = title_and_caption(plan, incentives)
    return Chart(
        title, panels, caption, sheets=[Sheet(["Group", *stages[::-1], "Incentive"], rows, "Coverage")]
    )


def title_and_caption(plan: Plan, incentives: Incentives[Any, Any]) -> tuple[str, str]:
    """Return the chart's finding, and the caption that says how far to trust it."""
    trust = plan.solved.diagnostics
    caption = "Set against no incentive, and checked by solving the game again."
    if plan.target == tuple(plan.before.optimum):
        caption += f" The target is {incentives.optimum}."
    if (trust.equilibria or 1) > 1:
        caption += " With the incentive there are several equilibria, and people may settle on another."
    if plan.status in ("approached", "impossible"):
        coded = zip(trust.warning_codes, trust.warnings, strict=True)
        caption += "".join(f" {warning}" for code, warning in coded if code == SEVERAL_EQUILIBRIA)
    if not trust.converged:
        caption += " That solution did not converge, so take it as approximate."
    if incentives.knife_edged and any(plan.subsidies.values()):
        caption += " Sums are rounded, and knife-edged because everyone of an age is alike."
    caption += " The cost of running payments is left out."
    title = {
        "unneeded": "Free choice is on target already",
        "reached": "With the incentive, coverage meets the target",
        "approached": "With the incentive, coverage comes near the target without meeting it",
        "impossible": "No incentive found brings coverage to the target",
    }[plan.status]
    if plan.status == "impossible" and plan.before.is_short_of_doses(plan.target):
        title = "The targets need more doses than there are"
    return title, caption
