"""Charts of society's choice among four policies, and of one person's daily choice."""

import numpy as np

from components.charts import Axis, Bars, Chart, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GREEN, GREY, INK, NASH, OPTIMUM, PURPLE, Style
from components.wording import fixed, number_range, percent, rounded
from models.core import Table
from models.language import Message, percent_sign, tr, tr_plural
from models.network import NetworkResult
from models.network.parameters import POLICIES
from views.network.words import beats_free_choice, best_policy, containment_rule, format_count, join_sentences

_MEASURES = {
    "infected": Message("Infected"),
    "vaccinated": Message("Doses"),
    "deaths": Message("Deaths"),
    "qalys_lost": Message("QALYs lost"),
}


def policies_chart(result: NetworkResult) -> Chart:
    """Chart the mean infections, doses, deaths and lost QALYs under each of the four policies."""
    params, table, best = result.params, result.tables["policies"], best_policy(result)
    colours = [{best: OPTIMUM.colour, "voluntary": NASH.colour}.get(name, GREY) for name in POLICIES]
    rows, panels = -np.arange(len(POLICIES)), []
    policies = Axis("", (rows[-1] - 0.6, 0.6), ticks=dict(zip(rows.tolist(), POLICIES.values(), strict=True)))
    for measure, title in _MEASURES.items():
        values = table[measure]
        text = [format_count(value) for value in values]
        bars = Bars(values, rows, title, colours, horizontal=True, text=text, listed=False)
        most = params.people if measure in ("infected", "vaccinated") else values.max() or 1
        panels.append(Panel(Axis("", (0, 1.45 * most), ticks={0: ""}), policies, [bars], title))
    means = tr_plural(
        "Bars are means of {count:,} run, with the same networks and chance events under every policy.",
        "Bars are means of {count:,} runs, with the same networks and chance events under every policy.",
        params.runs,
    )
    details = tr(
        "Mandated rings reach {ring_coverage} of a case's contacts, and mass vaccination reaches "
        "{mass_coverage} of people before the outbreak. Deaths and QALYs include harm from the vaccine. The "
        "table view has the intervals.",
        ring_coverage=percent(params.ring_coverage),
        mass_coverage=percent(params.mass_coverage),
    )
    return Chart(
        _policy_finding(result), panels, join_sentences(means, details), sheets=[_policy_sheet(result)]
    )


def _policy_finding(result: NetworkResult) -> str:
    best, lost = best_policy(result), format_count(result.summary.mean_qalys_lost)
    if best == "voluntary":
        return tr("No other policy is better than free choice, which loses {qalys} QALYs", qalys=lost)
    if not beats_free_choice(result):
        return tr(
            "The best policy ({policy}) beats free choice by so little that it could be chance",
            policy=str(POLICIES[best]).lower(),
        )
    return tr(
        "{policy} would lose the fewest QALYs: {fewest}, against {qalys} under free choice",
        policy=POLICIES[best],
        fewest=format_count(result.summary.best_qalys_lost),
        qalys=lost,
    )


def _policy_sheet(result: NetworkResult) -> Sheet:
    table = result.tables["policies"]
    rows = [
        [label, *(_estimate(table, measure, row) for measure in (*_MEASURES, "contained"))]
        for row, label in enumerate(POLICIES.values())
    ]
    title = join_sentences(tr("Means, with 95% intervals."), containment_rule(result.params))
    return Sheet([tr("Policy"), *_MEASURES.values(), tr("Contained")], rows, title)


def _estimate(table: Table, measure: str, row: int) -> str:
    values = (float(table[measure + side][row]) for side in ("", "_low", "_high"))
    mean, low, high = (percent(value) if measure == "contained" else rounded(value, 4) for value in values)
    return mean if low == high else f"{mean} ({number_range(low, high)})"


def payoffs_chart(result: NetworkResult) -> Chart:
    """Chart one person's payoffs from waiting and from vaccinating, by number of infectious contacts."""
    params, summary, table = result.params, result.summary, result.tables["payoffs"]
    contacts, trigger = table["infectious_contacts"], summary.contacts_to_vaccinate
    marks: list[Mark] = []
    for column, name, style in (
        ("waiting", tr("Wait"), Style(PURPLE)),
        ("vaccinating", tr("Vaccinate"), Style(GREEN, "dash")),
    ):
        marks.append(Line(contacts, table[column], name, style))
        marks.append(Points(contacts, table[column], name, style.colour, listed=False))
    if trigger is not None and trigger <= contacts[-1]:
        marks.append(Rule(x=trigger, label=tr("Vaccinates from here"), style=Style(INK, "dot", 1.5)))
    across = Axis(tr("Contacts who are ill today"), (-0.02 * contacts[-1], 1.02 * contacts[-1]), format="d")
    payoffs = np.r_[table["waiting"], table["vaccinating"]]
    # Leave room above the lines for the rule's label.
    margin = 0.12 * (np.ptp(payoffs) or 1)
    years = Axis(tr("Healthy years left"), (payoffs.min() - margin, payoffs.max() + margin), format=".5~f")
    panel = Panel(across, years, marks)
    caption = tr(
        "Of {years:g} healthy years, {infected:.7g} are left after an infection, and {protected:.7g} after a "
        "dose that works.",
        years=params.qalys_if_immune,
        infected=round(summary.payoff_infected, 4),
        protected=round(summary.payoff_protected, 5),
    )
    if summary.risk_threshold:
        threshold = tr(
            "A dose is worth it if the day's risk seems above {threshold}. One sick contact makes it seem "
            "{risk}.",
            threshold=_risk(summary.risk_threshold),
            risk=_risk(params.beta_perceived),
        )
        caption = join_sentences(caption, threshold)
    rows = [
        [f"{count}", _risk(risk), fixed(waiting, 5), fixed(vaccinating, 5)]
        for count, risk, waiting, vaccinating in zip(*table.values(), strict=True)
    ]
    sheet = Sheet(
        [tr("Infectious contacts"), tr("Perceived risk today"), tr("Wait"), tr("Vaccinate")],
        rows,
        tr("QALYs left"),
    )
    return Chart(_choice_finding(trigger), [panel], caption, sheets=[sheet])


def _risk(share: float) -> str:
    return rounded(100 * share, 3) + percent_sign()


def _choice_finding(trigger: int | None) -> str:
    if trigger is None:
        return tr("However many contacts are ill, waiting seems at least as good as a dose")
    if trigger == 0:
        return tr("A dose is better than waiting, even when no contact is ill")
    return tr_plural(
        "With one sick contact or more, a dose is better than waiting",
        "With {count:,} sick contacts or more, a dose is better than waiting",
        trigger,
    )
