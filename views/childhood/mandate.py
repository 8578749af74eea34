"""Coverage and infections in the years after a mandate ends."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.spec import Side
from components.palette import INK, NASH, OPTIMUM, Style
from components.wording import BEST_FOR_ALL, counted, percent
from models.childhood import ChildhoodResult


def after_mandate(result: ChildhoodResult) -> Chart:
    """Chart coverage and infections in the years after a mandate ends."""
    summary, trajectory = result.summary, result.tables["trajectory"]
    year, coverage, infections = trajectory["year"], trajectory["coverage"], trajectory["infections_per_100k"]
    optimum = np.full_like(year, summary.optimum_coverage)
    side: Side = "top" if summary.lowest_coverage < summary.optimum_coverage else "bottom"
    years = Axis("Years since the mandate ended", (0, result.params.years))
    vaccinated: list[Mark] = [
        Band(year, np.minimum(coverage, optimum), optimum),
        Rule(y=summary.nash_coverage),
        Line(year, optimum, BEST_FOR_ALL, OPTIMUM, 0.65 * year[coverage.argmin()], side),
        Line(year, coverage, "Parents copy each other", NASH, legend=False),
    ]
    top = next(step * 10.0**n for n in range(1, 9) for step in (1, 2, 5) if step * 10.0**n > infections.max())
    outbreaks: list[Mark] = [
        Band(year, 0.0, infections, colour=INK, opacity=0.1),
        Line(year, infections, "Infections", Style(INK, width=1.5), legend=False),
    ]
    panels = [
        Panel(years, Axis("Newborns\nvaccinated", (-0.02, 1.04), percent=True), vaccinated, weight=1.5),
        Panel(years, Axis("Cases a year\nper 100,000", (-0.02 * top, top)), outbreaks),
    ]
    caption = (
        "A mandate makes vaccination compulsory. After it ends, parents copy each other and judge the risk "
        f"from recent cases. The dotted line is the Nash equilibrium, {percent(summary.nash_coverage)}."
    )
    return Chart(_finding(result), panels, caption, stacked=True)


def _finding(result: ChildhoodResult) -> str:
    params, summary = result.params, result.summary
    years = counted(params.years, "year")
    future = "It keeps rising and falling in the long run" if summary.cycles else "In the long run it settles"
    if summary.lowest_coverage > params.mandated_coverage - 0.005:
        return f"For {years}, coverage is no lower than under the mandate. {future}"
    lowest = percent(summary.lowest_coverage)
    if summary.return_year is None:
        return f"Coverage falls to {lowest} within {years}. {future}"
    delay = counted(summary.return_year, "year")
    return f"The disease returns after {delay}, and coverage falls to {lowest}. {future}"
