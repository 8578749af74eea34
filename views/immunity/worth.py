"""The tab that shows what a plan is worth, given the share of children who would catch measles."""

import json
from collections.abc import Mapping
from math import ceil, floor, log10
from typing import NamedTuple

import numpy as np
from dash import html

from components.charts import Axis, Chart, Line, Mark, Panel, Rule, Sheet
from components.charts.spec import Side
from components.elements import button
from components.palette import GREEN, INK, PURPLE, Style
from components.view import Headline
from components.wording import MISSING, amount, duration, percent, rounded, to_digits
from models.core import Array, Caution
from models.immunity import ImmunityResult
from models.immunity.worth import OUTCOMES, Severity
from models.language import Message, tr, tr_plural
from views.immunity import words
from views.immunity.quantities import format_cost, whole
from views.immunity.words import cost_headline, has_plan, place

SHARES_OFFERED = (0.003, 0.03, 0.1, 0.3)
LEFT_OUT = Caution("worth-left-out", "A plan's worth leaves out protection of others and savings on care.")
_EXAMPLE_CHILDREN = 1000


class _Outcome(NamedTuple):
    heading: str
    singular: str
    style: Style


_OUTCOMES = {
    "cases_averted": _Outcome(Message("Cases prevented"), Message("Per case prevented"), Style(GREEN)),
    "deaths_averted": _Outcome(
        Message("Deaths prevented"), Message("Per death prevented"), Style(INK, "dash")
    ),
    "life_years_gained": _Outcome(
        Message("Years of life saved"), Message("Per year of life saved"), Style(PURPLE, "dashdot")
    ),
}
# Each list has the wording for cases alone, then with deaths, and then with years of life too.
_FOR_EACH_PERCENT = [
    Message("For each 1% of them who would otherwise catch measles, it would prevent {cases}."),
    Message("For each 1% of them who would otherwise catch measles, it would prevent {cases} and {deaths}."),
    Message(
        "For each 1% of them who would otherwise catch measles, it would prevent {cases} and {deaths}, and "
        "save {life}."
    ),
]
_FOR_A_SHARE = [
    Message(
        "If {share} of the {children} children that the plan protects in {place} would otherwise catch "
        "measles, it would prevent {cases}, for {cost}."
    ),
    Message(
        "If {share} of the {children} children that the plan protects in {place} would otherwise catch "
        "measles, it would prevent {cases} and {deaths}, for {cost}."
    ),
    Message(
        "If {share} of the {children} children that the plan protects in {place} would otherwise catch "
        "measles, it would prevent {cases} and {deaths}, and save {life}, for {cost}."
    ),
]


def _share_axis() -> Axis:
    ticks = {share: percent(share) for share in (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1)}
    return Axis(tr("Share who would catch measles without the plan"), (0.001, 1.2), log=True, ticks=ticks)


def _count(value: float | None) -> str:
    """Format cases, deaths or years, of which a small place may have less than one."""
    return amount(value) if value is not None and value >= 10 else rounded(value)


def protects_anyone(result: ImmunityResult) -> bool:
    """Return whether there is a plan, and whether it protects at least one more child."""
    return has_plan(result) and result.summary.plan_protected >= 0.5


def _rates(result: ImmunityResult) -> Array:
    """Return the cases, deaths and years of life for one case prevented, with NaN where unknown."""
    return Severity(result.summary.case_fatality, result.summary.years_lost_per_death).per_case()


def _known_outcomes(cases: float, result: ImmunityResult) -> dict[str, str]:
    """Return the `cases` with their noun, and then the `deaths` and years of `life` if they are known."""
    cases, deaths, years = cases * _rates(result)
    outcomes = {"cases": tr_plural("{number} case", "{number} cases", to_digits(cases), number=_count(cases))}
    if not np.isnan(deaths):
        outcomes["deaths"] = tr_plural(
            "{number} death", "{number} deaths", to_digits(deaths), number=_count(deaths)
        )
    if not np.isnan(years):
        outcomes["life"] = tr_plural(
            "{number} year of life", "{number} years of life", to_digits(years), number=_count(years)
        )
    return outcomes


def finding(result: ImmunityResult) -> str:
    """Return what a plan that protects children is worth, with the assumption behind it."""
    summary, share = result.summary, result.params.infected_share
    blanks = {
        "children": amount(summary.plan_protected),
        "place": place(result),
        "cost": format_cost(summary.plan_cost, result.params),
    }
    outcomes = _known_outcomes(summary.plan_protected * (0.01 if share is None else share), result)
    if share is not None:
        return str(_FOR_A_SHARE[len(outcomes) - 1].filled(share=percent(share), **blanks, **outcomes))
    protects = tr_plural(
        "The plan protects {children} child in {place}, for {cost}.",
        "The plan protects {children} children in {place}, for {cost}.",
        whole(summary.plan_protected),
        **blanks,
    )
    return f"{protects} {_FOR_EACH_PERCENT[len(outcomes) - 1].filled(**outcomes)}"


def sentence(result: ImmunityResult) -> str:
    """Return the plan's worth, or else what is needed to give one."""
    if protects_anyone(result):
        return finding(result)
    if has_plan(result):
        conclusion = tr("So we count no cases prevented in {place}.", place=place(result))
        return f"{words.plan_sentence(result)} {conclusion}"
    return tr(
        "{place}: set a routine target or a catch-up to see what it costs, and what it is worth.",
        place=place(result),
    )


def headlines(result: ImmunityResult) -> list[Headline]:
    """Return the plan's cost, and each outcome with its unit cost, once `infected_share` is set."""
    summary = result.summary
    if not protects_anyone(result) or not result.params.infected_share:
        return words.headlines(result)
    numbers = [cost_headline(result)]
    for outcome, price in OUTCOMES.items():
        cost = getattr(summary, price)
        detail = (
            tr("{cost} each", cost=format_cost(cost, result.params))
            if cost is not None
            else tr("needs a value under More")
        )
        numbers.append(Headline(_OUTCOMES[outcome].heading, _count(getattr(summary, outcome)), detail))
    return numbers


def describe_severity(result: ImmunityResult) -> str:
    """Return the values used for deaths and years of life, and where they come from."""
    fatality, years = result.summary.case_fatality, result.summary.years_lost_per_death
    if fatality is None:
        return tr("To see deaths and years of life, enter the share who die and the years lost, under More.")
    share = percent(fatality, 1 + (fatality < 0.001))
    if result.params.case_fatality:
        deaths = tr("{share} of cases die (your figure).", share=share)
    else:
        deaths = tr("{share} of cases die (typical at this national income).", share=share)
    if years is None:
        life = tr("To see years of life, enter the years lost per death, under More.")
    else:
        life = tr("Each death loses {years} of life (not discounted).", years=duration(years, "year"))
    return f"{deaths} {life}"


def _panel(result: ImmunityResult, title: str, curves: Mapping[str, Array], singular: bool) -> Panel:
    """Return a panel with a line for each outcome that is known.

    Args:
        result: The scenario's result.
        title: The title of the vertical axis.
        curves: The values to draw, by outcome.
        singular: Whether the values are costs for one case, death or year, which changes the lines' names.
    """
    shares = result.tables["worth"]["infected_share"]
    known = {outcome: values for outcome, values in curves.items() if (values > 0).all()}
    marks: list[Mark] = []
    for key, values in known.items():
        # Cases can lie on the same line as years of life, so their label takes the other end and side.
        outcome, is_cases = _OUTCOMES[key], key == "cases_averted"
        side: Side = "top" if singular != is_cases else "bottom"
        name = outcome.singular if singular else outcome.heading
        marks.append(Line(shares, values, name, outcome.style, shares[-1 if is_cases else 0], side))
    if (share := result.params.infected_share) and share >= shares[0]:
        marks.append(Rule(x=share, label=tr("Your share: {share}", share=percent(share))))
    all_values = np.concatenate(list(known.values()))
    low, high = floor(log10(all_values.min())), ceil(log10(all_values.max()))
    ticks = {10.0**power: _count(10.0**power) for power in range(low, high + 1, 1 + (high - low > 7))}
    return Panel(_share_axis(), Axis(title, (10.0**low / 3, 10.0**high * 3), log=True, ticks=ticks), marks)


def _sheet(result: ImmunityResult) -> Sheet:
    table = result.tables["worth"]
    columns = {tr("Would catch measles"): list(map(percent, table["infected_share"]))}
    for outcome, price in OUTCOMES.items():
        plural, singular, _ = _OUTCOMES[outcome]
        columns[str(plural)] = list(map(_count, table[outcome]))
        columns[str(singular)] = [
            MISSING if np.isnan(cost) else format_cost(cost, result.params) for cost in table[price]
        ]
    return Sheet.of_columns(columns, tr("What the plan prevents, and the cost of each"))


def worth_chart(result: ImmunityResult) -> Chart:
    """Chart the cost of each outcome against the share infected; with no cost, the outcomes themselves."""
    table, summary = result.tables["worth"], result.summary
    caption = describe_severity(result)
    if not protects_anyone(result) or not summary.plan_cost:
        cases = _EXAMPLE_CHILDREN * table["infected_share"]
        outcomes = dict(zip(OUTCOMES, np.outer(_rates(result), cases), strict=True))
        panel = _panel(
            result,
            tr("For {children:,} children protected", children=_EXAMPLE_CHILDREN),
            outcomes,
            singular=False,
        )
        title = tr("The benefit depends on how many children would catch measles")
        return Chart(title, [panel], caption, warning=LEFT_OUT)
    title = tr("If more children would catch measles, each case prevented costs less")
    if summary.cost_per_case:
        title = tr(
            "At your share, each case prevented costs {cost}",
            cost=format_cost(summary.cost_per_case, result.params),
        )
    if to_digits(ratio := summary.plan_protected_hopeful / summary.plan_protected) != 1:
        caption += " " + tr("At best, the benefit is {ratio} times as large.", ratio=rounded(ratio))
    costs = {outcome: table[price] for outcome, price in OUTCOMES.items()}
    panel = _panel(result, tr("Cost, in {currency}", currency=result.params.currency), costs, singular=True)
    return Chart(title, [panel], caption, sheets=[_sheet(result)], warning=LEFT_OUT)


def buttons(result: ImmunityResult) -> html.Div:
    """Return buttons for a few values of `infected_share`, with reported cases as a guide."""
    choices = [
        button(
            percent(share),
            data_set=json.dumps({"infected_share": share}),
            aria_pressed=json.dumps(share == result.params.infected_share),
        )
        for share in SHARES_OFFERED
    ]
    guide = tr(
        "Over five years, reported cases were 0.3% of unprotected children in a typical country, and over 3% "
        "in one country in ten. Most cases are not reported."
    )
    return html.Div(
        [html.Span(tr("Would catch measles")), *choices, html.P(guide)], className="immunity-foot"
    )
