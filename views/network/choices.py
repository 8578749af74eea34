"""Charts of society's choice among four policies, and of one person's daily choice."""

import numpy as np

from components.charts import Axis, Bars, Chart, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GREEN, GREY, INK, NASH, OPTIMUM, PURPLE, Style
from components.wording import percent, rounded
from models.core import Table
from models.network import NetworkResult
from models.network.parameters import POLICIES
from views.network.words import beats_free_choice, containment_rule, format_count, pluralise, sick_contacts

_MEASURES = {"infected": "Infected", "vaccinated": "Doses", "deaths": "Deaths", "qalys_lost": "QALYs lost"}


def policies_chart(result: NetworkResult) -> Chart:
    """Chart the mean infections, doses, deaths and lost QALYs under each of the four policies."""
    params, summary, table = result.params, result.summary, result.tables["policies"]
    best = next(name for name, label in POLICIES.items() if label == summary.best_policy)
    colours = [{best: OPTIMUM.colour, "voluntary": NASH.colour}.get(name, GREY) for name in POLICIES]
    rows, panels = -np.arange(len(POLICIES)), []
    policies = Axis("", (rows[-1] - 0.6, 0.6), ticks=dict(zip(rows.tolist(), POLICIES.values(), strict=True)))
    for measure, title in _MEASURES.items():
        values = table[measure]
        text = [format_count(value) for value in values]
        bars = Bars(values, rows, title, colours, horizontal=True, text=text, listed=False)
        most = params.people if measure in ("infected", "vaccinated") else values.max() or 1
        panels.append(Panel(Axis("", (0, 1.45 * most), ticks={0: ""}), policies, [bars], title))
    caption = (
        f"Bars are means of {pluralise(params.runs, 'run')}, with the same networks and chance events under "
        f"every policy. Mandated rings reach {percent(params.ring_coverage)} of a case's contacts, and mass "
        f"vaccination reaches {percent(params.mass_coverage)} of people before the outbreak. "
        "Deaths and QALYs include harm from the vaccine. The table view has the intervals."
    )
    return Chart(_policy_finding(result), panels, caption, sheets=[_policy_sheet(result)])


def _policy_finding(result: NetworkResult) -> str:
    summary, best = result.summary, result.summary.best_policy
    if best == POLICIES["voluntary"]:
        lost = format_count(summary.mean_qalys_lost)
        return f"No other policy is better than free choice, which loses {lost} QALYs"
    if not beats_free_choice(result):
        return f"The best policy ({best.lower()}) beats free choice by so little that it could be chance"
    return (
        f"{best} would lose the fewest QALYs: {format_count(summary.best_qalys_lost)}, "
        f"against {format_count(summary.mean_qalys_lost)} under free choice"
    )


def _policy_sheet(result: NetworkResult) -> Sheet:
    table = result.tables["policies"]
    rows = [
        [label, *(_estimate(table, measure, row) for measure in (*_MEASURES, "contained"))]
        for row, label in enumerate(POLICIES.values())
    ]
    title = f"Means, with 95% intervals. {containment_rule(result.params)}"
    return Sheet(["Policy", *_MEASURES.values(), "Contained"], rows, title)


def _estimate(table: Table, measure: str, row: int) -> str:
    values = (float(table[measure + side][row]) for side in ("", "_low", "_high"))
    mean, low, high = (percent(value) if measure == "contained" else rounded(value, 4) for value in values)
    return mean if low == high else f"{mean} ({low} to {high})"


def payoffs_chart(result: NetworkResult) -> Chart:
    """Chart one person's payoffs from waiting and from vaccinating, by number of infectious contacts."""
    params, summary, table = result.params, result.summary, result.tables["payoffs"]
    contacts, trigger = table["infectious_contacts"], summary.contacts_to_vaccinate
    marks: list[Mark] = []
    for column, name, style in (
        ("waiting", "Wait", Style(PURPLE)),
        ("vaccinating", "Vaccinate", Style(GREEN, "dash")),
    ):
        marks.append(Line(contacts, table[column], name, style))
        marks.append(Points(contacts, table[column], name, style.colour, listed=False))
    if trigger is not None and trigger <= contacts[-1]:
        marks.append(Rule(x=trigger, label="Vaccinates from here", style=Style(INK, "dot", 1.5)))
    across = Axis("Contacts who are ill today", (-0.02 * contacts[-1], 1.02 * contacts[-1]), format="d")
    payoffs = np.r_[table["waiting"], table["vaccinating"]]
    # Leave room above the lines for the rule's label.
    margin = 0.12 * (np.ptp(payoffs) or 1)
    years = Axis("Healthy years left", (payoffs.min() - margin, payoffs.max() + margin), format=".5~f")
    panel = Panel(across, years, marks)
    caption = (
        f"Of {params.qalys_if_immune:g} healthy years, {round(summary.payoff_infected, 4):.7g} are left "
        f"after an infection, and {round(summary.payoff_protected, 5):.7g} after a dose that works."
    )
    if summary.risk_threshold:
        caption += (
            f" A dose is worth it if the day's risk seems above {rounded(100 * summary.risk_threshold, 3)}%. "
            f"One sick contact makes it seem {rounded(100 * params.beta_perceived, 3)}%."
        )
    rows = [
        [f"{count}", f"{rounded(100 * risk, 3)}%", f"{waiting:.5f}", f"{vaccinating:.5f}"]
        for count, risk, waiting, vaccinating in zip(*table.values(), strict=True)
    ]
    sheet = Sheet(["Infectious contacts", "Perceived risk today", "Wait", "Vaccinate"], rows, "QALYs left")
    return Chart(_choice_finding(trigger), [panel], caption, sheets=[sheet])


def _choice_finding(trigger: int | None) -> str:
    if trigger is None:
        return "However many contacts are ill, waiting seems at least as good as a dose"
    if trigger == 0:
        return "A dose is better than waiting, even when no contact is ill"
    return f"With {sick_contacts(trigger)} or more, a dose is better than waiting"
