"""Charts of all the runs: their counts by day, and the size of each outbreak."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Note, Panel, Points, Rule
from components.palette import GOLD, GREEN, INK, MUTED, NASH, PURPLE, REFERENCE, Style
from components.wording import log_scale, percent, rounded
from models.core import Table
from models.language import Message, tr, tr_plural
from models.network import NetworkParameters, NetworkResult
from models.network.ensemble import BAND_RUNS
from models.network.parameters import POLICIES
from views.network.words import (
    containment_rule,
    format_cases,
    format_count,
    format_days,
    join_sentences,
    own_network_note,
)

STYLES = {
    "voluntary": NASH,
    "none": REFERENCE,
    "rings": Style(GREEN, "dashdot"),
    "mass": Style(GOLD, "longdash"),
}
_DAYS = Message("Days since the first cases")
_PEOPLE = Message("People")
_DAY_RANGES = (100, 200, 300, 400, 500, 1000, 2000, 4000)


def people_axis(params: NetworkParameters, title: str = _PEOPLE) -> Axis:
    """Return a fixed log axis, which can show both a dozen cases and a whole population."""
    return Axis(log_scale(title), (0.8, 3 * params.people), log=True)


def shown_run_chart(result: NetworkResult) -> Chart:
    """Chart the cumulative counts of the run in the player, over the median and band of all runs."""
    params, bands, run = result.params, result.tables["bands"], result.tables["outbreak_days"]
    policy, end = params.shown_policy, _last_day(result, params.shown_policy, "none")
    series = {f"{policy}_infected": (tr("Infected"), Style(PURPLE))}
    if bands[f"{policy}_vaccinated_high"][-1]:
        series[f"{policy}_vaccinated"] = (tr("Vaccinated"), Style(GREEN, "dash"))
    if bands["none_infected"][-1] != bands[f"{policy}_infected"][-1]:
        series["none_infected"] = (tr("Infected with no vaccine"), REFERENCE)
    marks: list[Mark] = []
    for column, (name, style) in series.items():
        marks += _banded(bands, column, name, style, end)
    marks += _labels({name: (bands[key][-1], style) for key, (name, style) in series.items()}, end, params)
    this_run: list[Mark] = [
        Line(run["day"], run[key], name, Style(INK, width=1.1), legend=False)
        for key, name in (
            ("infected", tr("Infected in this run")),
            ("vaccinated", tr("Vaccinated in this run")),
        )
    ]
    panel = Panel(Axis(_DAYS, (0, end)), people_axis(params, tr("People so far")), [*marks, *this_run])
    parts = {
        tr("Run {number:,}", number=params.shown_run): this_run,
        tr_plural("Median of {count:,} run", "Median of {count:,} runs", min(params.runs, BAND_RUNS)): marks,
    }
    tables = [
        replace(panel, y=Axis(tr("people so far")), marks=part, title=title) for title, part in parts.items()
    ]
    caption = join_sentences(
        _band_words(params), tr("The thin lines show this run."), own_network_note(params)
    )
    return Chart(_run_finding(result), [panel], caption, tabled=tables)


def _labels(ends: Mapping[str, tuple[float, Style]], day: float, params: NetworkParameters) -> Iterator[Note]:
    """Yield a name above the right end of each line, or below it if it would overlap another name."""
    line_height, ceiling = (4 * params.people) ** 0.075, np.inf
    for name, (level, style) in sorted(ends.items(), key=lambda item: -item[1][0]):
        above = max(level, 1) * line_height**0.7
        ceiling = (
            above if above * line_height <= ceiling else min(ceiling, level * line_height**0.2) / line_height
        )
        yield Note(day, ceiling, name, style.colour, "left")


def epidemic_curves_chart(result: NetworkResult) -> Chart:
    """Chart the numbers infectious and vaccinated by day, under each policy."""
    params, bands, end = result.params, result.tables["bands"], _last_day(result, *POLICIES)
    peaks = {name: float(bands[f"{name}_infectious"].max()) for name in POLICIES}
    panels = []
    for measure, title in (
        ("infectious", tr("Infectious on the day")),
        ("vaccinated", tr("Vaccinated so far")),
    ):
        marks = [
            mark
            for name, label in POLICIES.items()
            for mark in _banded(bands, f"{name}_{measure}", label, STYLES[name], end, legend=True)
        ]
        panels.append(Panel(Axis(_DAYS, (0, end)), people_axis(params), marks, title))
    title = tr(
        "At the peak, {free_choice} are infectious under free choice, and {no_vaccination} with no "
        "vaccination",
        free_choice=format_count(peaks["voluntary"]),
        no_vaccination=format_count(peaks["none"]),
    )
    same_rings = result.summary.contacts_to_vaccinate == 1 and params.ring_coverage == 1
    overlap = tr("Free choice has the same lines as mandated rings.") if same_rings else ""
    return Chart(title, panels, join_sentences(_band_words(params), overlap, _theory_words(result)))


def outbreak_sizes_chart(result: NetworkResult) -> Chart:
    """Chart the distribution of final sizes under free choice, and each run's cases against its doses."""
    params, summary, runs = result.params, result.summary, result.tables["runs"]
    infected, vaccinated = runs["voluntary_infected"], runs["voluntary_vaccinated"]
    numbers, cases, doses = runs["run"][:BAND_RUNS].tolist(), infected[:BAND_RUNS], vaccinated[:BAND_RUNS]
    hover = [
        tr(
            "Run {number}: {infected:,} infected, {vaccinated:,} vaccinated",
            number=n,
            infected=ill,
            vaccinated=dosed,
        )
        for n, ill, dosed in zip(numbers, cases, doses, strict=True)
    ]
    sets = [{"shown_run": n, "shown_policy": "voluntary"} for n in numbers]
    scatter = [
        Points(cases, doses, tr("Vaccinated"), NASH.colour, size=8, hover=hover, sets=sets, listed=False)
    ]
    limit: list[Mark] = [
        Rule(x=params.most_contained),
        Note(params.most_contained, 1.05, tr("Contained"), MUTED, "left"),
    ]
    if params.shown_run <= params.runs:
        x, y = infected[params.shown_run - 1], vaccinated[params.shown_run - 1]
        label = tr("Run {number:,}", number=params.shown_run)
        scatter.append(Points([x], [y], "", INK, "circle-open", 15, [label], listed=False))
    sizes, counts = np.unique(infected, return_counts=True)
    sizes, shares = np.r_[sizes[0], sizes, params.people], np.r_[0, np.cumsum(counts) / params.runs, 1]
    cumulative = Line(sizes, shares, tr("Share of runs"), NASH, steps=True, legend=False)
    share_axis = Axis(tr("Share of runs"), (-0.01, 1.1), percent=True)
    panels = [
        Panel(
            people_axis(params, tr("Infected")),
            share_axis,
            [*limit, cumulative],
            tr("Runs this size or smaller"),
        ),
        Panel(Axis(tr("Infected")), Axis(tr("Vaccinated")), scatter, tr("Cases and doses in each run")),
    ]
    title = tr_plural(
        "Free choice contains {share} of outbreaks; the worst of {count:,} run infects {infected:,}",
        "Free choice contains {share} of outbreaks; the worst of {count:,} runs infects {infected:,}",
        params.runs,
        share=percent(summary.probability_contained),
        infected=infected.max(),
    )
    first = tr("Dots are the first {runs} runs.", runs=BAND_RUNS) if params.runs > BAND_RUNS else ""
    caption = join_sentences(containment_rule(params), first)
    return Chart(title, panels, caption, hint=tr("Click a dot to play that run on the first tab."))


def _banded(
    bands: Table, column: str, name: str, style: Style, end: float, legend: bool = False
) -> list[Mark]:
    """Return the median line and 90% band of `column`, up to the day `end`.

    Every run is over by the table's last day, so its last row holds to the end of the axis.
    """
    day = np.append(bands["day"], max(end, bands["day"][-1] + 1))
    low, middle, high = (np.append(part := bands[column + side], part[-1]) for side in ("_low", "", "_high"))
    return [Band(day, low, high, colour=style.colour), Line(day, middle, name, style, legend=legend)]


def _last_day(result: NetworkResult, *policies: str) -> int:
    """Return where the axis of days ends: one of a few round numbers, so that it seldom changes."""
    bands = result.tables["bands"]
    active = np.any([bands[f"{name}_infectious_high"] > 0 for name in policies], axis=0)
    last = bands["day"][active].max(initial=0)
    if "outbreak_days" in result.tables:
        last = max(last, result.tables["outbreak_days"]["day"][-1])
    return next(end for end in _DAY_RANGES if end >= last)


def _band_words(params: NetworkParameters) -> str:
    if params.runs == 1:
        return tr("There is one run, so there are no bands.")
    if params.runs > BAND_RUNS:
        return tr("Lines are medians of the first {runs} runs, and bands cover 90% of runs.", runs=BAND_RUNS)
    return tr("Lines are medians of {runs} runs, and bands cover 90% of runs.", runs=params.runs)


def _run_finding(result: NetworkResult) -> str:
    params, run = result.params, result.tables["outbreak_days"]
    infected, doses, days = run["infected"][-1], run["vaccinated"][-1], run["day"][-1]
    blanks = {
        "policy": POLICIES[params.shown_policy],
        "number": params.shown_run,
        "cases": format_cases(infected),
        "doses": tr_plural("{count:,} dose", "{count:,} doses", doses),
        "days": format_days(days),
    }
    if infected <= params.most_contained:
        return tr("{policy}: run {number:,} is contained, with {cases} and {doses} in {days}", **blanks)
    return tr("{policy}: run {number:,} is not contained, with {cases} and {doses} in {days}", **blanks)


def _theory_words(result: NetworkResult) -> str:
    summary = result.summary
    size, theory = summary.no_vaccination_infected, summary.percolation_infected
    return join_sentences(
        tr(
            "R0 is {r0}, and with no vaccine {infected} are infected.",
            r0=rounded(summary.r0),
            infected=rounded(size, 4),
        ),
        tr("For a large network, percolation theory gives {infected}.", infected=rounded(theory, 4))
        if theory
        else "",
    )
