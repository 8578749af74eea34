"""The Outlook tab: the reported figures, and the pooled outlook that follows them."""

from collections.abc import Iterator

import numpy as np

from components.charts import Band, Chart, Line, Mark, Note, Panel, Points, Sheet
from components.palette import NASH, ORANGE, REFERENCE
from components.wording import percent
from models.core import Array, Table, table_row
from models.language import tr, tr_in
from models.outlook import Origin, record
from models.outlook.record import backtest_record
from models.scare.examples import EXAMPLES
from models.scare_fit import FitResult
from models.scare_fit.pooled import origin_and_outlook
from views.scare.axes import coverage_axis, year_axis
from views.scare_fit import answer
from views.scare_fit.answer import band_ends, band_words
from views.scare_fit.forecasts import BASELINE

YEARS_SHOWN = 25


def _warning(origin: Origin) -> str:
    if not origin.after_a_fall:
        return ""
    lower = percent(backtest_record(record.AFTER_FALL)["ended_lower"])
    return tr(
        "The outlook never predicts that a fall will deepen, but after past falls {share} of "
        "later figures were even lower. Quote the band with it.",
        share=lower,
    )


def _fall_labels(result: FitResult) -> Iterator[Note]:
    """Yield labels for the two ends of the fall that the page's sentence describes."""
    for year, coverage in (fall := answer.reported_fall(result)) or ():
        is_peak = fall and year == fall[0].year
        yield Note(
            year,
            coverage,
            tr("{coverage} in {year}", coverage=percent(coverage), year=year),
            side="top" if is_peak else "bottom",
        )


def _forecast_marks(origin: Origin, outlook: Table) -> list[Mark]:
    """Return the bands, the baseline and the median, each starting from the last figure."""
    years = np.append(origin.year, outlook["year"])

    def path(column: str) -> Array:
        return np.append(origin.coverage, outlook[column])

    return [
        Band(years, path("low_95"), path("high_95"), tr("95% band"), ORANGE, 0.11),
        Band(years, path("low_80"), path("high_80"), tr("80% band"), ORANGE, 0.2),
        Line(years, np.full(years.size, origin.coverage), BASELINE, REFERENCE),
        Line(years, path("forecast"), tr("Outlook"), NASH),
    ]


def _sheets(outlook: Table, years: Array, coverage: Array) -> list[Sheet]:
    rows = [table_row(outlook, index) for index in range(outlook["year"].size)]
    ahead = [[f"{r['year']:.0f}", percent(r["forecast"]), band_words(r), band_words(r, 95)] for r in rows]
    reported = [[f"{year:.0f}", percent(share, 1)] for year, share in zip(years, coverage, strict=True)]
    return [
        Sheet([tr("Year"), tr("Outlook"), tr("80% band"), tr("95% band")], ahead, tr("Outlook")),
        Sheet([tr("Year"), tr("Coverage")], reported, tr_in("figures", "Reported")),
    ]


def pooled_outlook_chart(result: FitResult) -> Chart:
    """Chart the reported figures and the pooled outlook, or the figures alone if they are too few for one."""
    reported, pooled = result.tables["reported"], origin_and_outlook(result.params)
    start = pooled[0].year if pooled else answer.latest_figure(result).year
    first = min(start - YEARS_SHOWN + 1, result.params.setting().years[0])
    in_view = np.isfinite(reported["coverage"]) & (reported["year"] >= first)
    years, coverage = reported["year"][in_view], reported["coverage"][in_view]
    marks: list[Mark] = [Points(years, coverage, tr_in("figures", "Reported"), size=8), *_fall_labels(result)]
    if not pooled:
        panel = Panel(year_axis(years[0], years[-1]), coverage_axis(coverage), marks)
        return Chart(tr("There are too few recent figures for an outlook"), [panel])
    origin, outlook = pooled
    end = table_row(outlook, -1)
    x = year_axis(years[0], max(end["year"], years[-1]))
    data = result.params.data
    return Chart(
        tr(
            "The outlook for {year:.0f} is about {coverage}, with an 80% chance of {low} to {high}",
            year=end["year"],
            coverage=percent(end["forecast"]),
            **band_ends(end),
        ),
        [Panel(x, coverage_axis(coverage, outlook["low_95"]), [*_forecast_marks(origin, outlook), *marks])],
        str(EXAMPLES[data].caveats) if isinstance(data, str) else "",
        sheets=_sheets(outlook, years, coverage),
        hint=tr("The sliders choose which fall to describe and fit. They do not change the outlook."),
        warning=_warning(origin),
    )
