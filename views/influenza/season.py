"""The course of the year that repeats itself."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel
from components.incentives import with_nash_label
from components.palette import REFERENCE
from models.influenza import InfluenzaResult
from views.influenza.curves import STRATEGIES, counts_warning, range_from_zero
from views.influenza.words import format_count, judged_by_name

WEEKS = Axis(
    "Weeks since the autumn vaccination", (1, 52), ticks={week: f"{week}" for week in (1, 13, 26, 39, 52)}
)


def season(result: InfluenzaResult) -> Chart:
    """Chart weekly infections through the periodic year, under both strategies and with no vaccination."""
    table = result.tables["season"]
    week = table["week"]
    nash, best, nobody = (
        table[f"{who}_infections_per_million"] for who in ("nash", "optimum", "no_vaccination")
    )
    marks: list[Mark] = [
        Band(week, nash, best),
        Line(week, nobody, "Nobody vaccinated", REFERENCE),
        *(
            Line(week, table[f"{who}_infections_per_million"], name, style)
            for who, name, style in with_nash_label(STRATEGIES, result.params)
        ),
    ]
    most, least = max(nobody.max(), nash.max()), min(nobody.min(), nash.min(), best.min())
    span = min(10.0 ** np.floor(np.log10(least)), 1), 10.0 ** np.ceil(np.log10(most))
    title = "Infections per million a week"
    panels = [
        Panel(WEEKS, Axis(title, range_from_zero(most)), marks, "The season"),
        Panel(WEEKS, Axis(title, span, log=True), marks, "The same, on a log scale"),
    ]
    finding = (
        f"At the peak, {result.params.choice_name()} leaves {format_count(nash.max())} in a million "
        f"infected a week, against {format_count(best.max())} at the optimum"
    )
    caption = (
        "The year that repeats itself; transmission is highest in week 13. "
        f"Judged by {judged_by_name(result)}."
    )
    return Chart(finding, panels, caption, warning=counts_warning(result))
