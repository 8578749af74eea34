"""The words and chart of "Close the gap": the incentive that brings free choice to a target."""

from collections.abc import Sequence
from typing import Any

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.incentives import describe_payments, instrument, payment_amount, sum_and_unit
from components.palette import BLUE, GREEN, ORANGE
from components.view import Headline
from components.wording import BEST_FOR_ALL, capitalised, listed, percent, rounded
from models.core.incentives import Incentives, Plan
from models.core.result import SEVERAL_EQUILIBRIA
from models.language import Message, tr, tr_in

# For each kind of payment: the label of its headline, and its size in a table.
_LABELS = {
    "subsidy": Message("Subsidy for {people}"),
    "penalty": Message("Penalty for {people}"),
    "fee": Message("Fee for {people}"),
}
_SIZES = {
    "subsidy": Message("subsidy of {amount}"),
    "penalty": Message("penalty of {amount}"),
    "fee": Message("fee of {amount}"),
}
_TITLES = {
    "unneeded": Message("Free choice already meets the target"),
    "reached": Message("With the incentive, coverage meets the target"),
    "approached": Message("With the incentive, coverage comes close to the target but does not meet it"),
    "impossible": Message("No incentive was found that meets the target"),
}


def _coverage(shares: Sequence[float], incentives: Incentives[Any, Any], decimals: int = 0) -> str:
    texts = [percent(share, decimals) for share in shares]
    named = [
        tr_in("coverage in a group", "{share} of {people}", share=text, people=people)
        for text, people in zip(texts, incentives.groups.values(), strict=True)
    ]
    return listed(named) if len(texts) > 1 else texts[0]


def _followers(plan: Plan, incentives: Incentives[Any, Any]) -> str:
    """Return a sentence on the groups whose coverage changes although they are not paid, or ""."""
    groups = zip(incentives.groups.items(), plan.before.coverage, plan.after.coverage, strict=True)
    moved = [
        people for (name, people), was, now in groups if not plan.subsidies[name] and abs(now - was) > 0.01
    ]
    if not moved:
        return ""
    return tr(
        "Coverage of {people} changes without an incentive, as their risk of infection changes.", people=moved
    )


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentive meets the target. `measure` is "subsidy" or "penalty"."""
    goal = _coverage(plan.target, incentives)
    reached = _coverage(plan.after.coverage, incentives, 1)
    measures = describe_payments(plan.solved.params, incentives.groups, measure)
    if plan.status == "unneeded":
        return tr("No incentive is needed: free choice already gives {target}.", target=goal)
    if plan.status == "impossible":
        failure = tr("No incentive was found that brings coverage to {target}.", target=goal)
        if measures:
            best = tr(
                "The closest is {incentive}, which gives {coverage}.", incentive=measures, coverage=reached
            )
        else:
            best = tr("Free choice gives {coverage}.", coverage=reached)
        return f"{failure} {best}"
    if plan.status == "approached":
        near = tr(
            "{incentive} would give {coverage}, which is close to the target of {target}.",
            incentive=measures,
            coverage=reached,
            target=goal,
        )
        return capitalised(near)
    success = tr("{incentive} would bring coverage to {target}.", incentive=measures, target=goal)
    return f"{capitalised(success)} {_followers(plan, incentives)}".strip()


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: each group's incentive, the budget or revenue, and the infections averted."""
    sizes = []
    for name, people in incentives.groups.items():
        unit = plan.solved.params.specs()[name].unit
        value, unit_words = sum_and_unit(plan.subsidies[name], unit)
        label = _LABELS[instrument(plan.subsidies[name], measure)].filled(people=people)
        sizes.append(Headline(label, value, unit_words, "optimum"))
    budget, averted = plan.budget(measure), plan.before.infections - plan.after.infections
    value, unit_words = sum_and_unit(budget, incentives.budget_unit)
    earning = budget < 0 or (budget == 0 and measure == "penalty")
    among = tr("among {population}", population=incentives.population)
    effect = tr("Infections averted") if averted >= 0 else tr("Infections added")
    return [
        *sizes,
        Headline(
            tr("Revenue") if earning else tr("Budget"), value, f"{unit_words}, {among}".removeprefix(", ")
        ),
        Headline(effect, rounded(abs(averted)), among, "gap"),
    ]


def chart(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> Chart:
    """Return bars of each group's coverage: the target, with the incentive, and without it."""
    aims_at_optimum = plan.target == tuple(plan.before.optimum)
    stages = [
        str(BEST_FOR_ALL) if aims_at_optimum else tr("Target"),
        tr("With the incentive"),
        tr("Without it"),
    ]
    axis = Axis(
        tr("Vaccinated"), (0, 1.25), percent=True, ticks={share: percent(share) for share in (0, 0.5, 1)}
    )
    panels, rows = [], []
    for index, (name, people) in enumerate(incentives.groups.items()):
        shares = [plan.target[index], plan.after.coverage[index], plan.before.coverage[index]]
        texts = [percent(share, 1) for share in shares]
        bars = Bars(shares, stages, "", [BLUE, GREEN, ORANGE], horizontal=True, text=texts, listed=False)
        panels.append(Panel(axis, Axis("", (-0.6, 2.6)), [bars], capitalised(people)))
        kind, size = instrument(plan.subsidies[name], measure), payment_amount(plan.solved.params, name)
        rows.append([capitalised(people), *texts[::-1], _SIZES[kind].filled(amount=size)])
    title, caption = title_and_caption(plan, incentives)
    sheet = Sheet([tr("Group"), *stages[::-1], tr("Incentive")], rows, tr("Coverage"))
    return Chart(title, panels, caption, sheets=[sheet])


def title_and_caption(plan: Plan, incentives: Incentives[Any, Any]) -> tuple[str, str]:
    """Return the chart's finding, and the caption that says how far to trust it."""
    diagnostics = plan.solved.diagnostics
    notes = [tr("The model was solved with the incentive and without it.")]
    if plan.target == tuple(plan.before.optimum):
        notes.append(tr("The target is {optimum}.", optimum=incentives.optimum))
    if (diagnostics.equilibria or 1) > 1:
        notes.append(tr("With the incentive there are several equilibria, and people may settle on another."))
    if plan.status in ("approached", "impossible"):
        notes += [
            str(one) for one in diagnostics.cautions() if getattr(one, "code", "") == SEVERAL_EQUILIBRIA
        ]
    if not diagnostics.converged:
        notes.append(tr("The calculation did not converge, so treat it as approximate."))
    if incentives.knife_edged and any(plan.subsidies.values()):
        notes.append(tr("Amounts are rounded, and a small change can switch a whole age group."))
    notes.append(tr("The cost of administering payments is not included."))
    title = str(_TITLES[plan.status])
    if plan.status == "impossible" and plan.before.is_short_of_doses(plan.target):
        title = tr("The targets need more doses than there are")
    return title, " ".join(notes)
