"""Charts of all the runs: their counts by day, and the size of each outbreak."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Note, Panel, Points, Rule
from components.palette import GOLD, GREEN, INK, MUTED, NASH, PURPLE, REFERENCE, Style
from components.wording import percent, rounded
from models.core import Table
from models.network import NetworkParameters, NetworkResult
from models.network.ensemble import BAND_RUNS
from models.network.parameters import POLICIES
from views.network.words import containment_rule, format_count, join_sentences, own_network_note, pluralise

STYLES = {
    "voluntary": NASH,
    "none": REFERENCE,
    "rings": Style(GREEN, "dashdot"),
    "mass": Style(GOLD, "longdash"),
}
_DAYS = "Days since the first cases"
_DAY_RANGES = (100, 200, 300, 400, 500, 1000, 2000, 4000)


def people_axis(params: NetworkParameters, title: str = "People") -> Axis:
    """Return a fixed log axis, which can show both a dozen cases and a whole population."""
    return Axis(f"{title} (log scale)", (0.8, 3 * params.people), log=True)


def shown_run_chart(result: NetworkResult) -> Chart:
    """Chart the cumulative counts of the run in the player, over the median and band of all runs."""
    params, bands, run = result.params, result.tables["bands"], result.tables["outbreak_days"]
    policy, end = params.shown_policy, _last_day(result, params.shown_policy, "none")
    series = {f"{policy}_infected": ("Infected", Style(PURPLE))}
    if bands[f"{policy}_vaccinated_high"][-1]:
        series[f"{policy}_vaccinated"] = ("Vaccinated", Style(GREEN, "dash"))
    if bands["none_infected"][-1] != bands[f"{policy}_infected"][-1]:
        series["none_infected"] = ("Infected with no vaccine", REFERENCE)
    marks: list[Mark] = []
    for column, (name, style) in series.items():
        marks += _banded(bands, column, name, style, end)
    marks += _labels({name: (bands[key][-1], style) for key, (name, style) in series.items()}, end, params)
    this_run: list[Mark] = [
        Line(run["day"], run[key], f"{key.capitalize()} in this run", Style(INK, width=1.1), legend=False)
        for key in ("infected", "vaccinated")
    ]
    panel = Panel(Axis(_DAYS, (0, end)), people_axis(params, "People so far"), [*marks, *this_run])
    parts = {
        f"Run {params.shown_run:,}": this_run,
        f"Median of {pluralise(min(params.runs, BAND_RUNS), 'run')}": marks,
    }
    tables = [
        replace(panel, y=Axis("people so far"), marks=part, title=title) for title, part in parts.items()
    ]
    caption = join_sentences(_band_words(params), "The thin lines show this run.", own_network_note(params))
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
    for measure, title in (("infectious", "Infectious on the day"), ("vaccinated", "Vaccinated so far")):
        marks = [
            mark
            for name, label in POLICIES.items()
            for mark in _banded(bands, f"{name}_{measure}", label, STYLES[name], end, legend=True)
        ]
        panels.append(Panel(Axis(_DAYS, (0, end)), people_axis(params), marks, title))
    title = (
        f"At the peak, {format_count(peaks['voluntary'])} are infectious under free choice, "
        f"and {format_count(peaks['none'])} with no vaccination"
    )
    same_rings = result.summary.contacts_to_vaccinate == 1 and params.ring_coverage == 1
    overlap = "Free choice has the same lines as mandated rings." if same_rings else ""
    return Chart(title, panels, join_sentences(_band_words(params), overlap, _theory_words(result)))


def outbreak_sizes_chart(result: NetworkResult) -> Chart:
    """Chart the distribution of final sizes under free choice, and each run's cases against its doses."""
    params, summary, runs = result.params, result.summary, result.tables["runs"]
    infected, vaccinated = runs["voluntary_infected"], runs["voluntary_vaccinated"]
    numbers, cases, doses = runs["run"][:BAND_RUNS].tolist(), infected[:BAND_RUNS], vaccinated[:BAND_RUNS]
    hover = list(map("Run {}: {:,} infected, {:,} vaccinated".format, numbers, cases, doses))
    sets = [{"shown_run": n, "shown_policy": "voluntary"} for n in numbers]
    scatter = [Points(cases, doses, "Vaccinated", NASH.colour, size=8, hover=hover, sets=sets, listed=False)]
    limit: list[Mark] = [
        Rule(x=params.most_contained),
        Note(params.most_contained, 1.05, "Contained", MUTED, "left"),
    ]
    if params.shown_run <= params.runs:
        x, y = infected[params.shown_run - 1], vaccinated[params.shown_run - 1]
        label = f"Run {params.shown_run:,}"
        scatter.append(Points([x], [y], "", INK, "circle-open", 15, [label], listed=False))
    sizes, counts = np.unique(infected, return_counts=True)
    sizes, shares = np.r_[sizes[0], sizes, params.people], np.r_[0, np.cumsum(counts) / params.runs, 1]
    cumulative = Line(sizes, shares, "Share of runs", NASH, steps=True, legend=False)
    share_axis = Axis("Share of runs", (-0.01, 1.1), percent=True)
    panels = [
        Panel(people_axis(params, "Infected"), share_axis, [*limit, cumulative], "Runs this size or smaller"),
        Panel(Axis("Infected"), Axis("Vaccinated"), scatter, "Cases and doses in each run"),
    ]
    title = (
        f"Free choice contains {percent(summary.probability_contained)} of outbreaks; "
        f"the worst of {pluralise(params.runs, 'run')} infects {infected.max():,}"
    )
    first = f"Dots are the first {BAND_RUNS} runs." if params.runs > BAND_RUNS else ""
    caption = join_sentences(containment_rule(params), first)
    return Chart(title, panels, caption, hint="Click a dot to play that run on the first tab.")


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
        return "There is one run, so there are no bands."
    runs = f"the first {BAND_RUNS}" if params.runs > BAND_RUNS else f"{params.runs}"
    return f"Lines are medians of {runs} runs, and bands cover 90% of runs."


def _run_finding(result: NetworkResult) -> str:
    params, run = result.params, result.tables["outbreak_days"]
    infected, doses, days = run["infected"][-1], run["vaccinated"][-1], run["day"][-1]
    counts = f"{pluralise(infected, 'case')} and {pluralise(doses, 'dose')} in {pluralise(days, 'day')}"
    if infected <= params.most_contained:
        return f"{POLICIES[params.shown_policy]}: run {params.shown_run:,} is contained, with {counts}"
    return f"{POLICIES[params.shown_policy]}: run {params.shown_run:,} is not contained, with {counts}"


def _theory_words(result: NetworkResult) -> str:
    summary = result.summary
    size, theory = summary.no_vaccination_infected, summary.percolation_infected
    return join_sentences(
        f"R0 is {rounded(summary.r0)}, and with no vaccine {rounded(size, 4)} are infected.",
        f"For a large network, percolation theory gives {rounded(theory, 4)}." if theory else "",
    )
