"""Charts by date: the campaign with the remaining risk of infection, and the data behind both."""

from dataclasses import replace
from typing import cast

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Note, Panel, Points, Rule
from components.charts.scales import round_up
from components.palette import GREEN, NASH, OBSERVED, ORANGE, PURPLE, Style
from components.wording import percent, rounded
from models.language import Message, tr
from models.uptake import UptakeResult
from models.uptake.days import date_of, day_of
from views.uptake.published import FIRST, LAST, is_france
from views.uptake.words import format_date, format_ratio

RISK = Style(GREEN)
SLIDES = Style(PURPLE, width=7)
RANGE = Message("Range over uncertain inputs")
PUBLISHED = Message("Published range")


def mismatch_chart(result: UptakeResult) -> Chart:
    """Chart a campaign and an epidemic that missed each other, in place of any chart of ratios."""
    title = tr("Vaccination did not slow down during the epidemic, so there is no result")
    caption = tr("The method needs the risk of infection to be falling while people stop vaccinating.")
    return Chart(title, data_and_fit_chart(result).panels, caption)


def stopping_chart(result: UptakeResult) -> Chart:
    """Chart weekly doses over the risk still ahead, and mark when the first and last people stopped."""
    trajectory, summary = result.tables["trajectory"], result.summary
    if summary.risk_at_peak_uptake is None or summary.risk_at_end is None:
        return mismatch_chart(result)
    dates, pace = trajectory["date"], trajectory["doses_per_week"]
    calendar = _calendar(dates[0], dates[-1])
    stops = [summary.peak_uptake_date, summary.end_date]
    risks = [summary.risk_at_peak_uptake, summary.risk_at_end]
    doses: list[Mark] = [
        Band(dates, 0, pace, colour=ORANGE, opacity=0.14),
        Line(dates, pace, tr("Vaccinated each week"), NASH, legend=False),
        *(Rule(x=date, label=published.group) for date, published in zip(stops, (FIRST, LAST), strict=True)),
    ]
    line = Line(dates, trajectory["risk"], tr("Remaining risk of infection"), RISK, legend=False)
    band = Band(dates, trajectory["risk_low"], trajectory["risk_high"], RANGE, GREEN, 0.14)
    risk: list[Mark] = [
        *(
            Rule(x=date, label=tr("{risk} risk left", risk=format_ratio(remaining)))
            for date, remaining in zip(stops, risks, strict=True)
        ),
        *_published_marks(result),
        Points(stops, risks, "", ORANGE, size=12, listed=False),
    ]
    doses_axis = Axis(tr("Vaccinated\neach week"), (0, round_up(1.15 * pace.max())), percent=True)
    risk_axis = Axis(tr("Remaining risk"), (0, _risk_ceiling(trajectory["risk_high"][0])), percent=True)
    upper, lower = Panel(calendar, doses_axis, doses), Panel(calendar, risk_axis, [line, band, *risk])
    # The band has its name only in the table view, so that the chart needs no legend.
    panels = [upper, replace(lower, marks=[line, replace(band, name=""), *risk], weight=1.6)]
    title = tr(
        "Vaccination began to slow when the risk of infection was {first}, and ended when it was {last}",
        first=format_ratio(risks[0]),
        last=format_ratio(risks[1]),
    )
    caption = tr(
        "Someone who refuses a dose that would remove a 10% risk of infection acts as if the vaccine were "
        "10% as bad as the illness. Green shading is the range."
    )
    return Chart(title, panels, caption, stacked=True, tabled=[upper, lower])


def data_and_fit_chart(result: UptakeResult) -> Chart:
    """Chart the fitted epidemic with any observed cases, and interpolated coverage with its counts."""
    weeks, summary = result.tables["epidemic"], result.summary
    middles = np.array([date_of(day_of(date) + 3) for date in weeks["week_start"]])
    fitted, observed = weeks["infections"], np.isfinite(weeks["observed_scaled"])
    visible = middles[(fitted >= 0.005 * fitted.max()) | observed]
    marks: list[Mark] = [Line(middles, fitted, tr("Fitted epidemic"), RISK)]
    if observed.any():
        marks.append(
            Points(middles[observed], weeks["observed_scaled"][observed], tr("Your cases, rescaled"), size=7)
        )
    top = round_up(1.05 * np.nanmax(np.append(fitted, weeks["observed_scaled"])))
    calendar = _calendar(date_of(day_of(visible[0]) - 7), date_of(day_of(visible[-1]) + 7))
    epidemic = Panel(
        calendar, Axis(tr("Share of people"), (0, top), percent=True), marks, tr("Infected each week")
    )
    title = tr(
        "An epidemic with R0 = {r0} infects {share} of people, with a peak in the week of {date}",
        r0=rounded(summary.r0, 3),
        share=percent(summary.fitted_total_infected),
        date=format_date(weeks["week_start"][np.argmax(fitted)]),
    )
    caption = tr(
        "The epidemic is fitted to its peak week and total, and allows for the doses that were given."
    )
    if summary.r_squared is not None:
        caption = tr(
            "The fit explains {share} of the variation in your weekly cases, which are "
            "rescaled because not every infection is reported.",
            share=percent(summary.r_squared),
        )
    return Chart(title, [epidemic, _coverage(result)], caption)


def _coverage(result: UptakeResult) -> Panel:
    trajectory, series = result.tables["trajectory"], result.params.series
    counted = sorted({reading.date for group in series.whole() for reading in group.readings()})
    shares = result.params.curves().everyone.at([day_of(date) + 1 for date in counted])
    # A count holds at the end of its day, which is the start of the next.
    marks: list[Mark] = [
        Line(trajectory["date"], trajectory["coverage"], tr("Vaccinated so far"), NASH),
        Points(
            [date_of(day_of(d) + 1) for d in counted], shares, tr("Counts"), OBSERVED.colour, "diamond", 7
        ),
    ]
    top = min(round_up(1.05 * result.summary.final_coverage), 1.02)
    calendar = _calendar(trajectory["date"][0], trajectory["date"][-1])
    return Panel(calendar, Axis(tr("Share of people"), (0, top), percent=True), marks, tr("Vaccinated"))


def _published_marks(result: UptakeResult) -> list[Mark]:
    """Return marks for the slides' ranges, if the uptake is France's.

    They are for a perfect vaccine, whose perceived ratio is the risk itself.
    """
    if not is_france(result):
        return []
    first, last = tr("Published: {range}", range=FIRST.text), tr("Published:\n{range}", range=LAST.text)
    return [
        *(Line([p.thursday] * 2, [p.low, p.high], PUBLISHED, SLIDES, legend=False) for p in (FIRST, LAST)),
        Note(date_of(day_of(FIRST.thursday) - 3), FIRST.low / 2, first, PURPLE, "left"),
        Note(date_of(day_of(LAST.thursday) + 8), 0.06, last, PURPLE, "right"),
    ]


def _risk_ceiling(risk: float) -> float:
    """Return a round top for the axis, which seldom changes but does not leave half the panel empty."""
    return float(np.ceil(5 * risk) / 5) if risk > 0.2 else round_up(max(risk, 0.01))


def _calendar(first: str, last: str) -> Axis:
    ends = cast(tuple[float, float], (str(first), str(last)))
    if day_of(last) - day_of(first) > 365:
        return Axis(tr("Date"), ends, format="%-d %b %Y")
    years = first[:4] if first[:4] == last[:4] else f"{first[:4]}–{last[2:4]}"
    return Axis(tr("Date, {years}", years=years), ends, format="%-d %b")
