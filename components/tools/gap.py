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
    """Return a sentence on the groups whose coverage changes although they are not paid, or ""."""
    groups = zip(incentives.groups.items(), plan.before.coverage, plan.after.coverage, strict=True)
    moved = [
        people for (name, people), was, now in groups if not plan.subsidies[name] and abs(now - was) > 0.01
    ]
    text = f" Coverage of {listed(moved)} changes without an incentive, as their risk of infection changes."
    return text if moved else ""


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentive meets the target. `measure` is "subsidy" or "penalty"."""
    goal = _coverage(plan.target, incentives)
    reached = _coverage(plan.after.coverage, incentives, 1)
    measures = describe_payments(plan.solved.params, incentives.groups, measure)
    if plan.status == "unneeded":
        return f"No incentive is needed: free choice already gives {goal}."
    if plan.status == "impossible":
        failure = f"No incentive was found that brings coverage to {goal}."
        if measures:
            return f"{failure} The closest is {measures}, which gives {reached}."
        return f"{failure} Free choice gives {reached}."
    measures = measures[:1].upper() + measures[1:]
    if plan.status == "approached":
        return f"{measures} would give {reached}, which is close to the target of {goal}."
    return f"{measures} would bring coverage to {goal}.{_followers(plan, incentives)}"


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: each group's incentive, the budget or revenue, and the infections averted."""
    sizes = []
    for name, people in incentives.groups.items():
        unit = plan.solved.params.specs()[name].unit
        value, unit_words = sum_and_unit(plan.subsidies[name], unit)
        label = f"{instrument(plan.subsidies[name], measure).capitalize()} for {people}"
        sizes.append(Headline(label, value, unit_words, "optimum"))
    budget, averted = plan.budget(measure), plan.before.infections - plan.after.infections
    value, unit_words = sum_and_unit(budget, incentives.budget_unit)
    earning = budget < 0 or (budget == 0 and measure == "penalty")
    among = f"among {incentives.population}"
    effect = "Infections averted" if averted >= 0 else "Infections added"
    return [
        *sizes,
        Headline("Revenue" if earning else "Budget", value, f"{unit_words}, {among}".removeprefix(", ")),
        Headline(effect, rounded(abs(averted)), among, "gap"),
    ]


def chart(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> Chart:
    """Return bars of each group's coverage: the target, with the incentive, and without it."""
    aims_at_optimum = plan.target == tuple(plan.before.optimum)
    stages = [BEST_FOR_ALL if aims_at_optimum else "Target", "With the incentive", "Without it"]
    axis = Axis("Vaccinated", (0, 1.25), percent=True, ticks={0: "0%", 0.5: "50%", 1: "100%"})
    panels, rows = [], []
    for index, (name, people) in enumerate(incentives.groups.items()):
        shares = [plan.target[index], plan.after.coverage[index], plan.before.coverage[index]]
        texts = [percent(share, 1) for share in shares]
        bars = Bars(shares, stages, "", [BLUE, GREEN, ORANGE], horizontal=True, text=texts, listed=False)
        panels.append(Panel(axis, Axis("", (-0.6, 2.6)), [bars], people.capitalize()))
        kind, size = instrument(plan.subsidies[name], measure), payment_amount(plan.solved.params, name)
        rows.append([people.capitalize(), *texts[::-1], f"{kind} of {size}"])
    title, caption = title_and_caption(plan, incentives)
    sheet = Sheet(["Group", *stages[::-1], "Incentive"], rows, "Coverage")
    return Chart(title, panels, caption, sheets=[sheet])


def title_and_caption(plan: Plan, incentives: Incentives[Any, Any]) -> tuple[str, str]:
    """Return the chart's finding, and the caption that says how far to trust it."""
    diagnostics = plan.solved.diagnostics
    caption = "The model was solved with the incentive and without it."
    if plan.target == tuple(plan.before.optimum):
        caption += f" The target is {incentives.optimum}."
    if (diagnostics.equilibria or 1) > 1:
        caption += " With the incentive there are several equilibria, and people may settle on another."
    if plan.status in ("approached", "impossible"):
        coded = zip(diagnostics.warning_codes, diagnostics.warnings, strict=True)
        caption += "".join(f" {warning}" for code, warning in coded if code == SEVERAL_EQUILIBRIA)
    if not diagnostics.converged:
        caption += " The calculation did not converge, so treat it as approximate."
    if incentives.knife_edged and any(plan.subsidies.values()):
        caption += " Amounts are rounded, and a small change can switch a whole age group."
    caption += " The cost of administering payments is not included."
    title = {
        "unneeded": "Free choice already meets the target",
        "reached": "With the incentive, coverage meets the target",
        "approached": "With the incentive, coverage comes close to the target but does not meet it",
        "impossible": "No incentive was found that meets the target",
    }[plan.status]
    if plan.status == "impossible" and plan.before.is_short_of_doses(plan.target):
        title = "The targets need more doses than there are"
    return title, caption
