"""Charts by birth cohort: its coverage, the risks behind its choice, and the search while it runs."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Note, Panel, Points, Rule
from components.incentives import nash_label
from components.palette import INK, MUTED, NASH, OPTIMUM, OTHERS, REFERENCE, Style
from components.wording import BEST_FOR_ALL, percent, rounded
from models.cohorts import CohortsResult
from models.cohorts.equilibria import GOAL, TOLERANCE
from models.cohorts.solve import first_free_rider
from models.core import Array, Table, Tables
from models.language import Message, percent_sign, tr, tr_plural

COHORT = Axis(Message("Birth cohort (years since the programme began)"), (0, 80), format="d")
COVERAGE = Axis(Message("Vaccinated at 12 months"), (-0.02, 1.08), percent=True)
REGRET = Axis(Message("Regret"), (GOAL / 2, 10), log=True)
SECOND_EQUILIBRIUM_STYLE = Style(NASH.colour, "dot", 2.0)


def _title(coverage: Array) -> str:
    first = first_free_rider(coverage)
    if first is None:
        return tr("Every cohort finds the vaccine worth its risk")
    if not coverage.any():
        return tr("No cohort finds the vaccine worth its risk")
    low, high = percent(coverage[first:].min()), percent(coverage[first:].max())
    if first:
        return tr_plural(
            "Coverage falls after {count} year, and then varies between {low} and {high}",
            "Coverage falls after {count} years, and then varies between {low} and {high}",
            first,
            low=low,
            high=high,
        )
    return tr("Coverage varies between {low} and {high}", low=low, high=high)


def by_cohort(result: CohortsResult) -> Chart:
    """Chart each birth cohort's Nash coverage against the best common coverage."""
    table, summary = result.tables["cohorts"], result.summary
    cohort, nash = table["cohort"], table["nash_coverage"]
    best, first = np.full(len(cohort), summary.optimum_coverage), summary.first_free_riding_cohort
    marks: list[Mark] = [Band(cohort, nash, best), Line(cohort, nash, nash_label(result.params), NASH)]
    marks.append(Line(cohort, best, BEST_FOR_ALL, OPTIMUM))
    if "second_coverage" in table:
        marks.append(
            Line(cohort, table["second_coverage"], tr("A second equilibrium"), SECOND_EQUILIBRIUM_STYLE)
        )
    if first:
        marks.append(Points([first], [nash[first]], tr("First cohort to free-ride"), INK, size=11))
    caption = tr(
        "Parents compare the risk of a dose with their child's lifetime risk from measles, which depends on "
        "what other parents choose. Here R0 is {r0}.",
        r0=rounded(summary.r0),
    )
    return Chart(_title(nash), [Panel(COHORT, COVERAGE, marks)], caption)


def tolerated_risk_chart(result: CohortsResult) -> Chart:
    """Chart the highest vaccine risk that each cohort would accept, beside its risks of infection."""
    params, table = result.params, result.tables["cohorts"]
    cohort, free, full = table["cohort"], table["tolerated_risk"], table["tolerated_risk_at_full_coverage"]
    vaccine_risk = params.private_risk
    worst_risk = params.disease_risk * max(1, params.harm_under_5, params.harm_adults)
    limits = (
        1.05 * min(0, free.min(), full.min(), vaccine_risk),
        max(0.75 * worst_risk, 1.1 * max(free.max(), full.max(), vaccine_risk)),
    )
    label = (
        tr("The vaccine's risk, allowing for the incentive") if params.subsidy else tr("The vaccine's risk")
    )
    tolerated: list[Mark] = [
        Line(cohort, free, nash_label(params), NASH),
        Line(cohort, full, tr("If everyone vaccinated"), OTHERS[0]),
        Rule(y=vaccine_risk),
        Note(80, vaccine_risk, label, MUTED, "bottom"),
    ]
    infected = [
        Line(cohort, table["risk_unvaccinated"], tr("Unvaccinated"), Style(INK), label_at=40),
        Line(cohort, table["risk_vaccinated"], tr("Vaccinated"), OTHERS[1], label_at=40),
    ]
    ever_infected = Axis(tr("Ever infected"), (0, 1.05), percent=True)
    panels = [
        Panel(
            COHORT,
            Axis(tr("Vaccine risk"), limits, percent=True),
            tolerated,
            tr("Highest risk worth accepting"),
        ),
        Panel(COHORT, ever_infected, infected, tr("Measles under {choice}", choice=params.choice_name())),
    ]
    title = tr(
        "If everyone vaccinated, parents would accept a vaccine risk of {first} at first, and {later} ten "
        "years later",
        first=_risk(full[0]),
        later=_risk(full[10]),
    )
    caption = tr(
        "Parents accept a dose if it removes more risk from measles than it adds. If it does not, some stop "
        "vaccinating until the two risks are equal."
    )
    return Chart(title, panels, caption)


def _risk(share: float) -> str:
    return rounded(100 * round(share, 7)) + percent_sign()


def search_progress_chart(partial: Tables) -> Chart:
    """Chart a running search from its partial tables: coverage so far, and how its regret has fallen."""
    profile, steps = partial["search"], partial["convergence"]
    regret = np.maximum(steps["regret"], GOAL)
    falling: list[Mark] = [
        Line(steps["step"], regret, REGRET.title, Style(INK, width=2.0), legend=False),
        Rule(y=TOLERANCE, label=tr("Equilibrium"), style=REFERENCE),
    ]
    line = Line(profile["cohort"], profile["coverage"], tr("Equilibrium (Nash)"), NASH, legend=False)
    latest = rounded(steps["regret"][-1], 1)
    step_axis = Axis(tr("Step"), (0, 40 * (1 + len(regret) // 40)), format="d")
    return Chart(
        tr(
            "Searching for the equilibrium: regret is {regret} after step {step}",
            regret=latest,
            step=steps["step"][-1],
        ),
        [Panel(COHORT, COVERAGE, [line], weight=2), Panel(step_axis, REGRET, falling)],
        tr(
            "Regret is the most that anyone would gain by changing their choice, divided by the vaccine's "
            "risk."
        ),
    )


def first_equilibrium_chart(profile: Table) -> Chart:
    """Chart the equilibrium that a running search has reached, marked as provisional."""
    line = Line(profile["cohort"], profile["coverage"], tr("Equilibrium (Nash)"), NASH)
    return Chart(
        " ".join([tr("Provisional."), _title(profile["coverage"])]),
        [Panel(COHORT, COVERAGE, [line])],
        tr(
            "This is an equilibrium. Herdwise is still refining it, finding the coverage that is best for "
            "all, and looking for other equilibria."
        ),
    )
