"""Charts of the perceived ratio: its distribution, by group, and beside the slides'."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Points, Sheet
from components.charts.scales import round_up
from components.palette import GREEN, MUTED, NASH, ORANGE, REFERENCE, Style
from components.wording import MISSING, log_scale, percent
from models.core import Array, Table
from models.language import Message, tr
from models.uptake import MODEL, UptakeResult
from models.uptake.cautions import campaign_missed_epidemic
from models.uptake.coverage import EVERYONE
from models.uptake.examples import INVENTED_GROUPS, THREE_AGES
from models.uptake.tables import RATIOS
from views.uptake.published import FIRST, LAST, is_france, ratios_in_week
from views.uptake.time_series import PUBLISHED, RANGE, SLIDES, mismatch_chart
from views.uptake.words import format_date, format_ratio, format_ratio_range, format_upper_bound

PERCEIVED = Message("How bad the vaccine seemed, compared with the illness")
STAGES = (
    ("first", FIRST.group, "triangle-left", ORANGE),
    ("median", Message("Half had stopped"), "circle", ORANGE),
    ("last", LAST.group, "square", MUTED),
)
LONGEST_LABEL = 24


def distribution_chart(result: UptakeResult) -> Chart:
    """Chart the cumulative distribution of the perceived cost ratio."""
    if campaign_missed_epidemic(result.summary):
        return mismatch_chart(result)
    table, median = result.tables["perceived"], result.summary.median_perceived_ratio
    marks: list[Mark] = [
        Line(table["ratio"], table["share"], tr("Share of peak demand"), NASH),
        Band(table["ratio"], table["share_low"], table["share_high"], RANGE, ORANGE, 0.14),
        Line(
            table["ratio"],
            table["vaccinated_share"],
            tr("Lowest possible share of all those vaccinated"),
            REFERENCE,
        ),
    ]
    title = tr("The counts end before demand has halved")
    if median is not None:
        bound, text = format_upper_bound(median), [format_ratio(median)]
        title = tr(
            "At the peak of demand, half saw the vaccine as less than {ratio} as bad as the illness",
            ratio=bound,
        )
        if median >= RATIOS[0]:
            marks.append(Points([median], [0.5], "", ORANGE, "circle", 12, text, "left", listed=False))
    panel = Panel(
        Axis(log_scale(PERCEIVED), (RATIOS[0], 1), log=True, percent=True),
        Axis(tr("Share who saw it as no worse"), (0, 1.02), percent=True),
        marks,
    )
    caption = tr(
        "The solid line assumes that weekly doses fell because people changed their minds. The dotted line "
        "assumes only that each person who took a dose wanted it."
    )
    return Chart(title, [panel], caption)


def groups_chart(result: UptakeResult) -> Chart:
    """Chart the perceived ratios at which each group began to stop, had half stopped and ended."""
    if campaign_missed_epidemic(result.summary):
        return mismatch_chart(result)
    table = result.tables["groups"]
    names = _group_names(result)
    rows = np.arange(len(names))
    marks: list[Mark] = [_bars(table["last_ratio"], table["first_ratio"], "", Style(ORANGE, width=2))]
    for stage, name, symbol, colour in STAGES:
        marks.append(Points(table[f"{stage}_ratio"], -rows, name, colour, symbol, 13))
    top = round_up(max(1.05 * np.nanmax(np.append(table["first_ratio"], 0)), 0.01))
    labels = [name if len(name) <= LONGEST_LABEL else name[: LONGEST_LABEL - 1] + "…" for name in names]
    panel = Panel(Axis(PERCEIVED, (0, top), percent=True), _rows(labels), marks)
    caption = tr(
        "We assume that all groups face the same risk of infection. The table view gives dates and ranges."
    )
    if result.params.uptake == THREE_AGES:
        caption = " ".join([tr("These counts are invented."), caption])
    if len(names) == 1:
        caption = tr(
            "To compare groups, load your own counts by group, or choose the preset “By age (invented)”."
        )
    return Chart(_group_finding(table, names), [panel], caption, sheets=[_group_sheet(table, names)])


def published_comparison_chart(result: UptakeResult) -> Chart:
    """Chart our perceived ratios for France beside the ranges that Turinici and Laguzet report."""
    france = result if is_france(result) else _france()
    central, low, high = np.array([ratios_in_week(france, FIRST), ratios_in_week(france, LAST)]).T
    ours = [format_ratio(ratio) for ratio in central]
    marks: list[Mark] = [
        _bars(low, high, tr("Our range"), Style(GREEN, width=7), 0.1),
        Points(central, [0.1, -0.9], "", GREEN, size=16, text=ours, listed=False),
        _bars(np.r_[FIRST.low, LAST.low], np.r_[FIRST.high, LAST.high], PUBLISHED, SLIDES, -0.1),
    ]
    rows = _rows([f"{published.group}\n{published.week}" for published in (FIRST, LAST)])
    panel = Panel(Axis(PERCEIVED, (0, round_up(max(high[0], 0.2))), percent=True), rows, marks)
    cells = [
        [published.group, published.week, ours[n], format_ratio_range(low[n], high[n]), published.text]
        for n, published in enumerate((FIRST, LAST))
    ]
    title = tr(
        "For France we find {ours}. Others published {published}",
        ours=ours,
        published=[FIRST.text, LAST.text],
    )
    caption = tr(
        "We use the middle of Turinici and Laguzet's two weeks. The headlines use days from the counts."
    )
    if france is not result:
        caption = tr(
            "This is the France preset, not your scenario, in the middle of the two published weeks."
        )
    sheet = Sheet([tr("Who"), tr("Week"), tr("Ours"), tr("Range"), tr("Published")], cells)
    return Chart(title, [panel], caption, sheets=[sheet])


@cache
def _france() -> UptakeResult:
    return MODEL.run(MODEL.params())


def _rows(names: Sequence[str]) -> Axis:
    """Return an axis with one row for each name, from 0 downwards."""
    return Axis("", (0.5 - len(names), 0.5), ticks={-float(row): name for row, name in enumerate(names)})


def _bars(low: Array, high: Array, name: str, style: Style, shift: float = 0.0) -> Line:
    """Return a horizontal stroke from `low` to `high` in each row, as one line."""
    gaps = np.full(low.size, np.nan)
    return Line(np.c_[low, high, gaps].ravel(), np.repeat(shift - np.arange(low.size), 3), name, style)


def _group_names(result: UptakeResult) -> list[str]:
    """Return a name for each row of the table of groups. Only our own names are translated."""
    ours = INVENTED_GROUPS if result.params.uptake == THREE_AGES else {}
    return [str(EVERYONE), *(str(ours.get(name, name)) for name in result.tables["groups"]["group"][1:])]


def _group_finding(table: Table, row_names: Sequence[str]) -> str:
    names, medians = row_names[1:], table["median_ratio"][1:]
    if not names:
        return tr("These counts are not split by group")
    if np.isfinite(medians).sum() < 2:
        return tr("Too few groups had stopped by the last count to compare them")
    most, least = int(np.nanargmax(medians)), int(np.nanargmin(medians))
    if format_ratio(medians[most]) == format_ratio(medians[least]):
        return tr(
            "All groups saw the vaccine as about {ratio} as bad as the illness",
            ratio=format_ratio(medians[most]),
        )
    return tr(
        "The vaccine seemed worst to “{wariest}” ({highest} as bad as the illness) and mildest to "
        "“{least_wary}” ({lowest})",
        wariest=names[most],
        highest=format_ratio(medians[most]),
        least_wary=names[least],
        lowest=format_ratio(medians[least]),
    )


def _group_sheet(table: Table, names: Sequence[str]) -> Sheet:
    def stop(stage: str, n: int) -> str:
        if not table[f"{stage}_date"][n]:
            return MISSING
        central, low, high = (table[f"{stage}_ratio{suffix}"][n] for suffix in ("", "_low", "_high"))
        date = format_date(table[f"{stage}_date"][n])
        return f"{format_ratio(central)} ({format_ratio_range(low, high)}), {date}"

    rows = [
        [name, percent(table["coverage"][n], 1), *(stop(stage[0], n) for stage in STAGES)]
        for n, name in enumerate(names)
    ]
    return Sheet([tr("Group"), tr("Vaccinated"), *(stage[1] for stage in STAGES)], rows, PERCEIVED)
