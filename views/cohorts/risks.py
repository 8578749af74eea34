"""Figures A3 and A4: coverage against vaccine risk. They also draw a sweep that is still running."""

from itertools import product

import numpy as np

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Points, Rule
from components.palette import INK, MUTED, NASH, OPTIMUM, Style
from components.wording import BEST_FOR_ALL, percent, rounded
from models.cohorts import CohortsParameters, CohortsResult
from models.cohorts.parameters import FREE_RIDING, HIGHEST_VACCINE_RISK
from models.cohorts.presets import FACTORS, SCENARIOS
from models.cohorts.sweeps import scenario_parameters
from models.core import Table
from models.language import Message, percent_sign, tr
from views.cohorts.coverage import COVERAGE

VACCINE_RISK = Axis(Message("Vaccine risk"), (0, HIGHEST_VACCINE_RISK), percent=True)
NARROW_RISK = Axis(
    VACCINE_RISK.title,
    VACCINE_RISK.range,
    percent=True,
    ticks={0: "0"} | {risk: Message("{risk:.2%}", risk=risk) for risk in (0.0004, 0.0008)},
)
LOWEST = Message("Lowest cohort (Nash)")
_SCENARIO_LINES = (("lowest_coverage", LOWEST, NASH), ("optimum_coverage", BEST_FOR_ALL, OPTIMUM))
CLICK = Click(x="vaccine_risk")


def _unconverged_points(sweep: Table) -> list[Mark]:
    failed = ~sweep["converged"]
    points = Points(
        sweep["vaccine_risk"][failed], sweep["lowest_coverage"][failed], tr("Not converged"), INK, "x-thin"
    )
    return [points] if failed.any() else []


def sweep_panels(params: CohortsParameters, sweep: Table) -> list[Panel]:
    """Return panels of coverage and of the start of free-riding against vaccine risk, for the rows so far."""
    risk, present_risk = sweep["vaccine_risk"], Rule(x=params.vaccine_risk, label=tr("Now"))
    coverage = [
        Band(risk, sweep["lowest_coverage"], sweep["optimum_coverage"]),
        present_risk,
        Line(risk, sweep["lowest_coverage"], LOWEST, NASH),
        Line(risk, sweep["mean_coverage"], tr("Mean of cohorts (Nash)"), Style(NASH.colour, "dot", 2.0)),
        Line(risk, sweep["optimum_coverage"], BEST_FOR_ALL, OPTIMUM),
        *_unconverged_points(sweep),
    ]
    first = sweep["first_free_riding_cohort"]
    onset: list[Mark] = [present_risk, Points(risk, first, tr("Years until free-riding"), NASH.colour)]
    if np.isnan(first).all() and risk[-1] == HIGHEST_VACCINE_RISK:
        onset.append(Note(HIGHEST_VACCINE_RISK / 4, 7, tr("Never"), MUTED))
    years = Axis(tr("Years into the programme"), (-0.4, 5 * max(3, 1 + np.nanmax(first, initial=0) // 5)))
    return [
        Panel(VACCINE_RISK, COVERAGE, coverage, tr("Coverage"), 1.5, CLICK),
        Panel(VACCINE_RISK, years, onset, tr("When free-riding starts"), click=CLICK),
    ]


def by_vaccine_risk(result: CohortsResult) -> Chart:
    """Chart coverage and the start of free-riding against vaccine risk."""
    sweep = result.tables["risk_sweep"]
    free_riding_risks = sweep["vaccine_risk"][sweep["lowest_coverage"] < FREE_RIDING]
    title = tr("Nobody free-rides at any of these vaccine risks")
    if free_riding_risks.size:
        title = tr(
            "Free-riding appears by the time the risk reaches {risk}. At {highest_risk}, the lowest coverage "
            "is {coverage}",
            risk=rounded(100 * free_riding_risks[0]) + percent_sign(),
            highest_risk=percent(HIGHEST_VACCINE_RISK, 1),
            coverage=percent(sweep["lowest_coverage"][-1]),
        )
    caption = tr(
        "Each point is a separate game, as in the paper's Figures A3 and A4. The lowest line is uneven "
        "because dips move between cohorts."
    )
    return Chart(
        title, sweep_panels(result.params, sweep), caption, hint=tr("Click to set the vaccine risk.")
    )


def _scenario_lines(rows: Table, imports: float) -> list[Mark]:
    usual = imports == FACTORS["imports_per_year"][0]
    lines: list[Mark] = []
    for column, name, style in _SCENARIO_LINES:
        label = name if usual else tr("{name}, {imports:g} imports", name=name, imports=imports)
        line_style = style if usual else Style(style.colour, "dot", 2)
        lines.append(Line(rows["vaccine_risk"], rows[column], label, line_style))
    gap = [Band(rows["vaccine_risk"], rows["lowest_coverage"], rows["optimum_coverage"])]
    return [*(gap if usual else []), *lines, *_unconverged_points(rows)]


def scenario_panels(params: CohortsParameters, sweep: Table) -> list[Panel]:
    """Return one panel for each efficacy and disease risk, with lines for both numbers of imported cases."""
    marks: dict[tuple[float, float], list[Mark]] = {
        pair: [Rule(x=params.vaccine_risk)]
        for pair in product(FACTORS["efficacy"][:2], FACTORS["disease_risk"][:2])
    }
    for name in SCENARIOS:
        scenario, selected = scenario_parameters(params, name), sweep["scenario"] == name
        rows = {column: values[selected] for column, values in sweep.items()}
        marks[scenario.efficacy, scenario.disease_risk] += _scenario_lines(rows, scenario.imports_per_year)
    title = Message("Efficacy {efficacy}, disease {risk}")
    return [
        Panel(
            NARROW_RISK,
            COVERAGE,
            panel_marks,
            title.filled(efficacy=percent(efficacy), risk=percent(risk, 1)),
        )
        for (efficacy, risk), panel_marks in marks.items()
    ]


def eight_scenarios(result: CohortsResult) -> Chart:
    """Chart the lowest and the best coverage against vaccine risk, in each of the eight scenarios."""
    sweep = result.tables["scenarios"]
    below_best = sweep["lowest_coverage"] < sweep["optimum_coverage"] - (1 - FREE_RIDING)
    count = len(set(sweep["scenario"][below_best]))
    few, many, _ = FACTORS["imports_per_year"]
    title = tr(
        "In {number} of the 8 scenarios, coverage falls below what is best for all at some vaccine risk",
        number=count,
    )
    caption = tr(
        "We chose these scenarios, with {few:g} or {many:g} imported cases a year. The other sliders apply "
        "to all of them. The vertical line marks the present vaccine risk.",
        few=few,
        many=many,
    )
    return Chart(title, scenario_panels(result.params, sweep), caption)
