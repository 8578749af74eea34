"""Charts by cohort: what each chooses, the risks behind that, and the search as it runs."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Note, Panel, Points, Rule
from components.incentives import nash_label
from components.palette import INK, MUTED, NASH, OPTIMUM, OTHERS, REFERENCE, Style
from components.wording import BEST_FOR_ALL, percent, rounded
from models.cohorts import CohortsResult
from models.cohorts.equilibria import GOAL, TOLERANCE
from models.cohorts.solve import first_free_rider
from models.core import Array, Table, Tables
from views.childhood import england
from views.cohorts.words import format_onset

COHORT = Axis("Birth cohort (years since the programme began)", (0, 80), format="d")
COVERAGE = Axis("Vaccinated at 12 months", (-0.02, 1.08), percent=True)
REGRET = Axis("Regret", (GOAL / 2, 10), log=True)
SECOND = Style(NASH.colour, "dot", 2.0)


def _title(coverage: Array) -> str:
    first = first_free_rider(coverage)
    if first is None:
        return "Every cohort finds the vaccine worth its risk"
    if not coverage.any():
        return "No cohort finds the vaccine worth its risk"
    later = coverage[first:]
    span = f"between {percent(later.min())} and {percent(later.max())}"
    return f"Coverage falls {format_onset(first)}, then moves {span}" if first else f"Coverage moves {span}"


def by_cohort(result: CohortsResult) -> Chart:
    """Chart each birth cohort's Nash coverage against the best common coverage."""
    table, summary = result.tables["cohorts"], result.summary
    cohort, nash = table["cohort"], table["nash_coverage"]
    best, first = np.full(len(cohort), summary.optimum_coverage), summary.first_free_riding_cohort
    marks: list[Mark] = [Band(cohort, nash, best), Line(cohort, nash, nash_label(result.params), NASH)]
    marks.append(Line(cohort, best, BEST_FOR_ALL, OPTIMUM))
    if "second_coverage" in table:
        marks.append(Line(cohort, table["second_coverage"], "A second equilibrium", SECOND))
    if first:
        marks.append(Points([first], [nash[first]], "First cohort to free-ride", INK, size=11))
    caption = (
        "Each cohort weighs a dose against its lifetime risk, given what all the others choose. "
        f"The start is sensitive to efficacy and to R0, here {rounded(summary.r0)}. The years in which late "
        "dips fall are not forecasts."
    )
    warning = england.coverage_warning(summary.mean_coverage)
    return Chart(_title(nash), [Panel(COHORT, COVERAGE, marks)], caption, warning=warning)


def tolerated_risk_chart(result: CohortsResult) -> Chart:
    """Chart the highest vaccine risk that each cohort would accept, beside its risks of infection."""
    params, table = result.params, result.tables["cohorts"]
    cohort, free, full = table["cohort"], table["tolerated_risk"], table["tolerated_risk_at_full_coverage"]
    weighed = params.private_risk
    most = params.disease_risk * max(1, params.harm_under_5, params.harm_adults)
    limits = (
        1.05 * min(0, free.min(), full.min(), weighed),
        max(0.75 * most, 1.1 * max(free.max(), full.max(), weighed)),
    )
    tolerated: list[Mark] = [
        Line(cohort, free, nash_label(params), NASH),
        Line(cohort, full, "If everyone vaccinated", OTHERS[0]),
        Rule(y=weighed),
        Note(
            80,
            weighed,
            "The vaccine's risk" + (", net of the incentive" if params.subsidy else ""),
            MUTED,
            "bottom",
        ),
    ]
    infected = [
        Line(cohort, table["risk_unvaccinated"], "Unvaccinated", Style(INK), label_at=40),
        Line(cohort, table["risk_vaccinated"], "Vaccinated", OTHERS[1], label_at=40),
    ]
    panels = [
        Panel(COHORT, Axis("Vaccine risk", limits, percent=True), tolerated, "Highest risk worth accepting"),
        Panel(
            COHORT,
            Axis("Ever infected", (0, 1.05), percent=True),
            infected,
            f"Measles under {params.choice_name()}",
        ),
    ]
    title = (
        f"If everyone vaccinated, the first cohort would tolerate a risk of {_risk(full[0])}, "
        f"and the one ten years later {_risk(full[10])}"
    )
    caption = (
        "A cohort tolerates as much vaccine risk as a dose takes off its risk from measles. Where that would "
        "fall under the vaccine's risk, parents opt out until the two are level."
    )
    return Chart(title, panels, caption)


def _risk(share: float) -> str:
    return f"{rounded(100 * round(share, 7))}%"


def search_progress_chart(partial: Tables) -> Chart:
    """Chart a running search from its partial tables: the profile so far, and how its regret has fallen."""
    profile, steps = partial["search"], partial["convergence"]
    regret = np.maximum(steps["regret"], GOAL)
    falling: list[Mark] = [
        Line(steps["step"], regret, "Regret", Style(INK, width=2.0), legend=False),
        Rule(y=TOLERANCE, label="Equilibrium", style=REFERENCE),
    ]
    line = Line(profile["cohort"], profile["coverage"], "Equilibrium (Nash)", NASH, legend=False)
    latest = rounded(steps["regret"][-1], 1)
    length = Axis("Step", (0, 40 * (1 + len(regret) // 40)), format="d")
    return Chart(
        f"Searching for the equilibrium: regret is {latest} after step {steps['step'][-1]}",
        [
            Panel(COHORT, COVERAGE, [line], weight=2),
            Panel(length, REGRET, falling),
        ],
        "Regret is the most that anyone would gain by switching, over the vaccine's risk.",
    )


def first_equilibrium_chart(profile: Table) -> Chart:
    """Chart the equilibrium that a running search has reached, marked as provisional."""
    line = Line(profile["cohort"], profile["coverage"], "Equilibrium (Nash)", NASH)
    return Chart(
        f"Provisional. {_title(profile['coverage'])}",
        [Panel(COHORT, COVERAGE, [line])],
        "This is an equilibrium. Still to come: its last digits, the best common coverage, and a search for "
        "other equilibria.",
    )
