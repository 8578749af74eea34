"""The chart of infections in each week of the year."""

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel
from components.incentives import with_nash_label
from components.palette import REFERENCE
from components.wording import log_scale
from models.influenza import InfluenzaResult
from models.language import Message, tr
from views.influenza.curves import NOT_ESTIMATES, STRATEGIES, basis_note, range_from_zero
from views.influenza.words import format_count

WEEKS = Axis(
    Message("Weeks since the autumn vaccination"),
    (1, 52),
    ticks={week: f"{week}" for week in (1, 13, 26, 39, 52)},
)


def season(result: InfluenzaResult) -> Chart:
    """Chart weekly infections through the periodic year, under both strategies and with no vaccination."""
    table = result.tables["season"]
    week = table["week"]
    nash, best, nobody = (
        table[f"{who}_infections_per_million"] for who in ("nash", "optimum", "no_vaccination")
    )
    strategies = with_nash_label(STRATEGIES, result.params)
    marks: list[Mark] = [
        Band(week, nash, best),
        Line(week, nobody, tr("Nobody vaccinated"), REFERENCE),
        *(Line(week, table[f"{who}_infections_per_million"], name, style) for who, name, style in strategies),
    ]
    most, least = max(nobody.max(), nash.max()), min(nobody.min(), nash.min(), best.min())
    span = min(10.0 ** np.floor(np.log10(least)), 1), 10.0 ** np.ceil(np.log10(most))
    linear = Axis(tr("Infections per million a week"), range_from_zero(most))
    logarithmic = Axis(log_scale(linear.title), span, log=True)
    finding = tr(
        "In the worst week, infections per million are {nash} with {choice}, and {optimum} with the best "
        "for all",
        nash=format_count(nash.max()),
        choice=result.params.choice_name(),
        optimum=format_count(best.max()),
    )
    repeats = tr("Each year is the same, with most transmission in week 13.")
    caption = f"{repeats} {basis_note(result)} {NOT_ESTIMATES}"
    return Chart(finding, [Panel(WEEKS, axis, marks) for axis in (linear, logarithmic)], caption)
