"""Coverage and infections in the years after a mandate ends."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.spec import Side
from components.palette import INK, NASH, OPTIMUM, Style
from components.wording import BEST_FOR_ALL, duration, percent
from models.childhood import ChildhoodResult
from models.language import tr


def after_mandate(result: ChildhoodResult) -> Chart:
    """Chart coverage and infections in the years after a mandate ends."""
    summary, trajectory = result.summary, result.tables["trajectory"]
    year, coverage, infections = trajectory["year"], trajectory["coverage"], trajectory["infections_per_100k"]
    optimum = np.full_like(year, summary.optimum_coverage)
    side: Side = "top" if summary.lowest_coverage < summary.optimum_coverage else "bottom"
    years = Axis(tr("Years since the mandate ended"), (0, result.params.years))
    vaccinated: list[Mark] = [
        Band(year, np.minimum(coverage, optimum), optimum),
        Rule(y=summary.nash_coverage),
        Line(year, optimum, BEST_FOR_ALL, OPTIMUM, 0.65 * year[coverage.argmin()], side),
        Line(year, coverage, tr("Parents copy each other"), NASH, legend=False),
    ]
    top = next(step * 10.0**n for n in range(1, 9) for step in (1, 2, 5) if step * 10.0**n > infections.max())
    outbreaks: list[Mark] = [
        Band(year, 0.0, infections, colour=INK, opacity=0.1),
        Line(year, infections, tr("Infections"), Style(INK, width=1.5), legend=False),
    ]
    panels = [
        Panel(years, Axis(tr("Newborns\nvaccinated"), (-0.02, 1.04), percent=True), vaccinated, weight=1.5),
        Panel(years, Axis(tr("Cases a year\nper 100,000"), (-0.02 * top, top)), outbreaks),
    ]
    caption = tr(
        "A mandate makes vaccination compulsory. After it ends, parents copy each other and judge the risk "
        "from recent cases. The dotted line is the Nash equilibrium, {coverage}.",
        coverage=percent(summary.nash_coverage),
    )
    future = tr("In the long run it settles")
    if summary.cycles:
        future = tr("It keeps rising and falling in the long run")
    return Chart(f"{_finding(result)} {future}", panels, caption, stacked=True)


def _finding(result: ChildhoodResult) -> str:
    params, summary = result.params, result.summary
    period, lowest = duration(params.years, "year"), percent(summary.lowest_coverage)
    if summary.lowest_coverage > params.mandated_coverage - 0.005:
        return tr("For {period}, coverage is no lower than under the mandate.", period=period)
    if summary.return_year is None:
        return tr("Coverage falls to {lowest} within {period}.", lowest=lowest, period=period)
    delay = duration(summary.return_year, "year")
    return tr(
        "The disease returns after {delay}, and coverage falls to {lowest}.", delay=delay, lowest=lowest
    )
