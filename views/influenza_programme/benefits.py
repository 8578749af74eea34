"""The tab on who gains from a dose, and on how much is lost to free-riding."""

from urllib.parse import urlencode

import numpy as np
from dash import html

from components.charts import Axis, Bars, Chart, Panel
from components.charts.scales import round_up
from components.palette import GREEN, NASH, OPTIMUM, PURPLE
from components.view import Headline, Tab
from components.wording import capitalised, percent
from models.core import Array
from models.influenza_by_age.ages import BAND_LABELS, BAND_PHRASES
from models.influenza_programme import ProgrammeResult
from models.influenza_programme.parameters import USA
from models.language import Message, tr
from views.influenza_programme.labels import OBJECTIVES, count, objective_buttons
from views.influenza_programme.words import place_with_conditions

DOSES = 100_000
AGE = Axis(Message("Age"))


def _benefits(result: ProgrammeResult) -> tuple[Array, Array]:
    """Return what `DOSES` more doses in each band save those who take them, and everyone else."""
    table, name = result.tables["dose_worth"], OBJECTIVES[result.params.objective].benefit
    return DOSES * table[f"{name}_own"], DOSES * table[f"{name}_others"]


def _share_for_others(result: ProgrammeResult) -> Array:
    to_self, to_others = _benefits(result)
    return np.asarray(
        np.divide(to_others, to_self + to_others, out=np.zeros(len(to_self)), where=to_self + to_others > 0)
    )


def sentence(result: ProgrammeResult) -> str:
    """Return where a dose does most and least for other people, and what free-riding costs the plan."""
    shares, lost = _share_for_others(result), result.summary.lost_to_free_riding
    most, least = int(shares.argmax()), int(shares.argmin())
    text = tr(
        "{place}: at {ages}, {share} of the benefit of one more dose goes to other people. At {other_ages} "
        "it is {other_share}.",
        place=place_with_conditions(result.params, priced=False),
        ages=BAND_PHRASES[most],
        share=percent(shares[most]),
        other_ages=BAND_PHRASES[least],
        other_share=percent(shares[least]),
    )
    if lost is None:
        return f"{text} {tr('People who think only of their own risk ignore that benefit.')}"
    loss = tr("We assume some free-riding, which cuts the lives saved by {share}.", share=percent(lost, 1))
    return f"{text} {loss}"


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the deaths averted directly and in total, or the best dose's benefit if there is no plan."""
    summary = result.summary
    if summary.lost_to_free_riding is None:
        to_self, to_others = _benefits(result)
        band, saved = int((to_self + to_others).argmax()), OBJECTIVES[result.params.objective].saved
        own, others = tr("{saved}: their own", saved=saved), tr("{saved}: other people's", saved=saved)
        return [
            Headline(
                tr("A dose does most good at"), capitalised(BAND_PHRASES[band]), tr("for everyone together")
            ),
            Headline(own, count(to_self[band]), tr("by {doses:,} more doses there", doses=DOSES), "nash"),
            Headline(others, count(to_others[band]), tr("by the same doses"), "optimum"),
        ]
    lost = result.tables["bands"]["deaths_averted_without_free_riding"].sum() - summary.deaths_averted
    direct, total = count(summary.deaths_averted_direct), count(summary.deaths_averted)
    return [
        Headline(
            tr("Deaths averted directly"), direct, tr("among the people that the plan persuades"), "nash"
        ),
        Headline(tr("Deaths averted in total"), total, tr("because fewer people pass flu on"), "optimum"),
        Headline(tr("Lost to free-riding"), count(lost), tr("more deaths could have been averted")),
    ]


def _benefit_panel(result: ProgrammeResult) -> Panel:
    to_self, to_others = _benefits(result)
    bars = [
        Bars(BAND_LABELS, values, name, style.colour, text=list(map(count, values)))
        for values, name, style in (
            (to_self, tr("To the person"), NASH),
            (to_others, tr("To everyone else"), OPTIMUM),
        )
    ]
    axis = Axis(
        OBJECTIVES[result.params.objective].saved, (0, round_up(1.1 * max(*to_self, *to_others), 1e-4))
    )
    return Panel(AGE, axis, bars, tr("The benefit of {doses:,} more doses", doses=DOSES), 1.5)


def _free_riding_panel(result: ProgrammeResult) -> Panel:
    bands = result.tables["bands"]
    added = bands["extra_doses_without_free_riding"]
    given_up = np.maximum(added - bands["extra_doses"], 0)
    bars = [
        Bars(BAND_LABELS, added, tr("Added by the plan"), GREEN),
        Bars(BAND_LABELS, given_up, tr("Given up by free-riders"), PURPLE),
    ]
    axis = Axis(tr("Doses"), (0, round_up(max(*added, *given_up), 1)), format=".3~s")
    return Panel(AGE, axis, bars, tr("Free-riders give up {doses} doses", doses=count(given_up.sum())))


def chart(result: ProgrammeResult) -> Chart:
    """Chart a dose's benefit to the person and to others, by band, and the doses that free-riders give up."""
    to_self, to_others = _benefits(result)
    for_self, for_all = to_self.argmax(), (to_self + to_others).argmax()
    ages = {"ages": BAND_PHRASES[for_self], "other_ages": BAND_PHRASES[for_all]}
    if for_self == for_all:
        title = tr("A dose does most good at {ages}, both for the vaccinated person and for society", **ages)
    else:
        title = tr(
            "A dose helps the vaccinated person most at {ages}, but society most at {other_ages}", **ages
        )
    panels = [_benefit_panel(result)]
    caption = tr("Free choice counts only the orange bars. The best for all counts both.")
    if result.summary.lost_to_free_riding is not None:
        panels.append(_free_riding_panel(result))
        caption = f"{caption} {tr('Free-riding is assumed: set “Response to less flu” under “More”.')}"
    return Chart(title, panels, caption)


def buttons(result: ProgrammeResult) -> html.Div:
    """Return the choice of what to count, and links to the curves of free choice against the best for all."""
    country = result.params.country
    by_age = urlencode({"v": 1, **({} if country == USA else {"country": country}), "view": "costs"})
    links = [
        html.Span(tr("Compare free choice with the best for all:"), className="apart"),
        html.A(tr("Young and elderly →"), href="influenza"),
        html.A(tr("Flu by age →"), href=f"influenza-by-age?{by_age}"),
    ]
    return html.Div([*objective_buttons(result.params), *links], className="chart-choices")


TAB = Tab(
    "benefits",
    Message("Who benefits"),
    chart,
    ("dose_worth",),
    buttons,
    sentence=sentence,
    headlines=headlines,
)
