"""The words and chart of "Close the gap" for a model with more groups than a sentence can list."""

from dataclasses import replace
from typing import Any

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.charts.scales import round_up
from components.palette import BLUE, GOLD, GREEN, ORANGE
from components.tools import gap
from components.view import Headline
from components.wording import capitalised, distinct_percents, number_range, percent, points, rough_money
from models.core.incentives import Incentives, Plan
from models.language import Message, currency_label, tr, tr_in

_MEASURES = {
    "subsidy": Message("a subsidy of about {amount} a dose for {people}"),
    "penalty": Message("a penalty of about {amount} for not vaccinating at {people}"),
    "fee": Message("a fee of about {amount} a dose for {people}"),
}
_NAMES = {"subsidy": Message("Subsidy"), "penalty": Message("Penalty"), "fee": Message("Fee")}


def _sizes_by_kind(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> dict[str, dict[str, float]]:
    """Return the size of the incentive by parameter, under `measure` and under "fee", where there are any."""
    kinds: dict[str, dict[str, float]] = {measure: {}, "fee": {}}
    for name in incentives.groups:
        if size := plan.subsidies[name]:
            kinds["fee" if size < 0 else measure][name] = abs(size)
    return {kind: sizes for kind, sizes in kinds.items() if sizes}


def _span(sizes: dict[str, float], currency: str) -> str:
    low, high = (rough_money(end(sizes.values()), currency) for end in (min, max))
    return low if low == high else number_range(low, high)


def _group_names(sizes: dict[str, float], incentives: Incentives[Any, Any]) -> str:
    """Name the groups that have a payment: "ages 5–19 and 20–49"."""
    if len(sizes) == 1:
        return incentives.groups[next(iter(sizes))]
    bands = incentives.short_names()
    return tr_in("several age groups", "ages {bands}", bands=[bands[name] for name in sizes])


def _payments(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the plan's payments in words, or "" if it has none. It has two kinds at most."""
    currency = incentives.currency_of(plan.solved.params)
    parts = [
        str(_MEASURES[kind].filled(amount=_span(sizes, currency), people=_group_names(sizes, incentives)))
        for kind, sizes in _sizes_by_kind(plan, incentives, measure).items()
    ]
    return tr("{incentive} plus {fee}", incentive=parts[0], fee=parts[1]) if parts[1:] else "".join(parts)


def finding(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> str:
    """Return the sentence on which incentives meet the targets. `measure` is "subsidy" or "penalty"."""
    if plan.status == "unneeded":
        return tr("No incentive is needed: free choice already meets every age group's target.")
    if plan.before.is_short_of_doses(plan.target):
        needed, supply = distinct_percents(plan.before.doses_for(plan.target), plan.before.supply or 0.0)
        return tr(
            "No incentive can meet these targets: they need doses for {needed} of people, and there are "
            "doses for {supply}. Lower the targets, or raise the doses available.",
            needed=needed,
            supply=supply,
        )
    measures = _payments(plan, incentives, measure)
    blanks = {"incentive": measures, "points": points(100 * plan.after.miss(plan.target))}
    if plan.status == "impossible":
        failure = tr("No incentive was found that brings every age group to its target.")
        closest = tr("The closest is {incentive}, which misses by {points}.", **blanks)
        return f"{failure} {closest}" if measures else failure
    if plan.status == "approached":
        return capitalised(
            tr("{incentive} would bring every age group within {points} of its target.", **blanks)
        )
    return capitalised(tr("{incentive} would bring every age group to its target.", incentive=measures))


def headlines(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> list[Headline]:
    """Return the headlines: the range of each kind of incentive, the budget, and the infections averted."""
    currency, payments = incentives.currency_of(plan.solved.params), []
    for kind, sizes in _sizes_by_kind(plan, incentives, measure).items():
        detail = tr("for {people}", people=_group_names(sizes, incentives))
        payments.append(Headline(_NAMES[kind], _span(sizes, currency), detail, "optimum"))
    *_, budget, averted = gap.headlines(plan, incentives, measure)
    spent = Headline(budget.label, rough_money(abs(plan.budget(measure)), currency), budget.detail)
    modelled = replace(
        averted, detail=tr("in the model, among {population}", population=incentives.population)
    )
    return [*(payments or [Headline(tr("Incentive"), tr("No payment"), "", "optimum")]), spent, modelled]


def chart(plan: Plan, incentives: Incentives[Any, Any], measure: str) -> Chart:
    """Return bars of each band's coverage without the incentive, with it and at the target, and its size."""
    currency, sizes = incentives.currency_of(plan.solved.params), list(plan.subsidies.values())
    names = list(incentives.short_names().values())
    stages = {
        tr("Without it"): (plan.before.coverage, ORANGE),
        tr("With the incentive"): (plan.after.coverage, GREEN),
        tr("Target"): (plan.target, BLUE),
    }
    bars = [Bars(names, shares, stage, colour) for stage, (shares, colour) in stages.items()]
    amounts = [rough_money(size, currency) if size else tr_in("incentive", "none") for size in sizes]
    low, high = (round_up(1.2 * end) if end > 0 else 0 for end in (-min(sizes), max(sizes)))
    signed = Message("{name} (negative is a fee)")
    payment_axis = Axis(signed.filled(name=currency_label(currency)), (-low, max(high, 0.2 * low) or 1))
    payments = Bars(names, sizes, "", GOLD, text=amounts, listed=False)
    panels = [
        Panel(Axis(tr("Age group")), Axis(tr("Vaccinated"), (0, 1.02), percent=True), bars, tr("Coverage")),
        Panel(Axis(tr("Age")), payment_axis, [payments], _NAMES[measure]),
    ]
    rows = [
        [capitalised(people), *(percent(shares[index], 1) for shares, _ in stages.values()), amounts[index]]
        for index, people in enumerate(incentives.groups.values())
    ]
    sheet = Sheet([tr("Group"), *stages, signed.filled(name=_NAMES[measure])], rows, tr("Coverage"))
    title, caption = gap.title_and_caption(plan, incentives)
    return Chart(title, panels, caption, sheets=[sheet])
