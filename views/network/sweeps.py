"""Charts by the number of contacts per person: the paper's experiment, and the map of containment."""

from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Axis, Band, Chart, Heat, Line, Mark, Panel, Points, Rule
from components.palette import COOL, INK, NASH, WARM, Style
from components.wording import percent, rounded
from models.core import Table, Tables
from models.language import Message, tr, tr_plural
from models.network import NetworkParameters, NetworkResult
from models.network.contacts import ContactList
from models.network.parameters import POLICIES
from models.network.payoffs import critical_degree
from models.network.sweeps import VACCINE_RISKS, degree_grid, threshold_curve
from views.network.curves import STYLES, people_axis
from views.network.words import (
    containment_rule,
    format_count,
    join_sentences,
    unreachable_threshold_note,
)

_THRESHOLD = Style(INK, "dash", 2.0)
_ACROSS = Message("Contacts per person")


def degree_sweep_chart(result: NetworkResult) -> Chart:
    """Chart infections, doses and containment against the mean degree."""
    params, table, critical = result.params, result.tables["degree_sweep"], result.summary.critical_degree
    edge = tr("One sick contact justifies a dose up to {contacts} contacts.", contacts=rounded(critical, 3))
    note = unreachable_threshold_note(result) or (edge if critical else "")
    caption = join_sentences(_held_fixed(params, table), tr("Bands are 95% intervals."), note)
    return Chart(_sweep_finding(params, table), _sweep_panels(params, table), caption)


def containment_map_chart(result: NetworkResult) -> Chart:
    """Chart the share of outbreaks contained, by mean degree and vaccine risk."""
    params, table = result.params, result.tables["containment_map"]
    line = tr("Below the dashed line, one sick contact justifies a dose.")
    hint = "" if isinstance(params.network, ContactList) else tr("Click a cell to try it.")
    caption = join_sentences(_held_fixed(params, table), containment_rule(params), line)
    return Chart(_map_finding(table), [_map_panel(params, table)], caption, hint=hint)


def preview(params: NetworkParameters, partial: Tables) -> Chart | None:
    """Chart the `partial` tables of a sweep or map that is still running; None if there are none yet."""
    title = tr("Simulating more and more contacts per person")
    if "degree_sweep" in partial:
        return Chart(title, _sweep_panels(params, partial["degree_sweep"]))
    table = partial.get("containment_map")
    return Chart(title, [_map_panel(params, table)]) if table else None


def _sweep_panels(params: NetworkParameters, table: Table) -> list[Panel]:
    degrees, top, critical = table["mean_degree"], degree_grid(params)[-1], critical_degree(params)
    x_axis, sets = Axis(_ACROSS, (0, 1.02 * top)), _click_values(params, table)
    now = [Rule(x=params.degree, label=tr("Now"))] if params.degree <= top else []
    limit = (
        [Rule(x=critical, label=tr("Threshold"), style=_THRESHOLD)] if critical and critical <= top else []
    )
    panels = []
    for measure, title, y_axis in (
        ("infected", tr("Infected"), people_axis(params)),
        ("vaccinated", tr("Vaccinated"), Axis(tr("People"), (0, 1.1 * params.people))),
        ("contained", tr("Contained"), Axis(tr("Share of outbreaks"), (-0.02, 1.12), percent=True)),
    ):
        marks: list[Mark] = [
            # Each rule is named in a panel of its own, since the two can be close.
            *(rule if measure == "infected" else replace(rule, label="") for rule in limit),
            *(rule if measure == "vaccinated" else replace(rule, label="") for rule in now),
            Band(degrees, table[f"{measure}_low"], table[f"{measure}_high"], colour=NASH.colour),
            Line(degrees, table[measure], POLICIES["voluntary"], NASH),
            Points(degrees, table[measure], title, NASH.colour, size=5, sets=sets, listed=False),
        ]
        if (mandated := table.get(f"rings_{measure}")) is not None:
            marks.append(Line(degrees, mandated, POLICIES["rings"], STYLES["rings"]))
        panels.append(Panel(x_axis, y_axis, marks, title))
    return panels


def _map_panel(params: NetworkParameters, table: Table) -> Panel:
    degrees, curve = degree_grid(params), threshold_curve(params)
    shares = np.full((degrees.size, VACCINE_RISKS.size), np.nan)
    shares.flat[: table["contained"].size] = table["contained"]
    scale = Axis(tr("Outbreaks contained"), (0, 1), percent=True)
    cells = (table["mean_degree"], table["vaccine_death_risk"])
    hover = [
        tr(
            "{contacts} contacts, one death in {doses} doses: {share} contained",
            contacts=rounded(degree, 3),
            doses=rounded(1 / risk),
            share=percent(share),
        )
        for degree, risk, share in zip(*cells, table["contained"], strict=True)
    ]
    marks: list[Mark] = [
        Heat(degrees, VACCINE_RISKS, shares.T, scale, (WARM[1], COOL[2], COOL[3]), smooth=False),
        Line(
            curve["critical_degree"], curve["vaccine_death_risk"], tr("Threshold"), _THRESHOLD, legend=False
        ),
        Points(*cells, "", size=0.1, hover=hover, sets=_click_values(params, table), listed=False),
    ]
    half_step = degrees[-1] / 40
    left, right = degrees[0] - half_step, degrees[-1] + half_step
    if left <= params.degree <= right and VACCINE_RISKS[0] <= params.vaccine_death_risk <= VACCINE_RISKS[-1]:
        here = ([params.degree], [params.vaccine_death_risk])
        marks.append(
            Points(*here, tr("Now"), INK, size=14, text=[tr("Now")], text_side="right", listed=False)
        )
    ticks = {risk: tr("1 in {number}", number=rounded(1 / risk)) for risk in VACCINE_RISKS[::5]}
    risks = (VACCINE_RISKS[0] / 1.25, VACCINE_RISKS[-1] * 1.25)
    y_axis = Axis(tr("Risk of death from a dose"), risks, log=True, ticks=ticks)
    return Panel(Axis(_ACROSS, (left, right)), y_axis, marks)


def _click_values(params: NetworkParameters, table: Table) -> list[dict[str, Any]] | None:
    """Return the parameters that a click on each row's point sets.

    The user's own network has no other size to move to, and gives None.
    """
    if isinstance(params.network, ContactList):
        return None
    names = [
        name for name in ("mean_degree", "beta", "beta_perceived", "vaccine_death_risk") if name in table
    ]
    rows = zip(*(table[name] for name in names), strict=True)
    return [{name: float(f"{value:.4g}") for name, value in zip(names, row, strict=True)} for row in rows]


def _held_fixed(params: NetworkParameters, table: Table) -> str:
    runs = int(table["runs"][0])
    replaced = tr("This uses random networks of {people:,} people instead of yours.", people=params.people)
    uploaded = isinstance(params.network, ContactList)
    return join_sentences(
        tr("Actual and perceived transmission fall as contacts rise, so total contact stays the same."),
        replaced if uploaded else "",
        tr_plural("Each point has {count:,} run.", "Each point has {count:,} runs.", runs),
        tr("More runs would exceed the work limit.") if runs < params.runs else "",
    )


def _sweep_finding(params: NetworkParameters, table: Table) -> str:
    degrees, holds, critical = table["mean_degree"], table["contained"] >= 0.5, critical_degree(params)
    top = rounded(degrees[-1], 3)
    if holds.all():
        return tr("Most outbreaks are contained with any number of contacts up to {most}", most=top)
    if not holds.any():
        return tr("Most outbreaks escape with any number of contacts up to {most}", most=top)
    if holds[-1]:
        return tr(
            "Most outbreaks are contained above about {contacts} contacts each",
            contacts=rounded(degrees[~holds][-1], 2),
        )
    last = int(np.flatnonzero(holds)[-1])
    before, after = (format_count(count) for count in table["infected"][last : last + 2])
    edge = critical if critical and degrees[last] < critical < degrees[last + 1] else degrees[last]
    return tr(
        "Above {contacts} contacts each, the rings fail and infections go from {before} to {after}",
        contacts=rounded(edge),
        before=before,
        after=after,
    )


def _map_finding(table: Table) -> str:
    holds = (table["contained"] >= 0.5).reshape(-1, VACCINE_RISKS.size)
    if holds.all():
        return tr("Most outbreaks are contained everywhere on this map, however risky the vaccine")
    if not holds.any():
        return tr("Free choice fails to contain most outbreaks everywhere on this map")
    if holds[0].sum() > holds[-1].sum():
        return tr("If people have more contacts, the vaccine must be safer for the rings to work")
    return tr(
        "Free choice contains most outbreaks on {share} of this map", share=percent(float(holds.mean()))
    )
