"""One fit: its curve, its misses and its bootstrap intervals."""

import numpy as np

from components.charts import Axis, Band, Bars, Chart, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GREY, NASH, ORANGE
from components.wording import percent, rounded
from models.language import Message, tr, tr_in
from models.scare.families import FAMILIES
from models.scare_fit import FitResult
from views.scare.axes import coverage_axis, year_axis
from views.scare.words import format_points
from views.scare_fit.words import fit_label, rows_of_shown_fit, shown_row

_NOT_FITTED = Message("Not fitted")


def reported_marks(result: FitResult, first: float, last: float, others: str = _NOT_FITTED) -> list[Mark]:
    """Return dots of reported coverage: solid from the year `first` to `last`, and hollow outside."""
    years, coverage = result.tables["reported"]["year"], result.tables["reported"]["coverage"]
    inside, known = (years >= first) & (years <= last), np.isfinite(coverage)
    marks: list[Mark] = [
        Points(years[inside & known], coverage[inside & known], tr_in("figures", "Reported"), size=8)
    ]
    if (outside := known & ~inside).any():
        marks.append(Points(years[outside], coverage[outside], others, GREY, "circle-open", 6))
    return marks


def reported_years_axis(result: FitResult) -> Axis:
    """Return an axis over all the years with reported coverage."""
    years = result.tables["reported"]["year"][np.isfinite(result.tables["reported"]["coverage"])]
    return year_axis(years[0], years[-1])


def fit_panel(result: FitResult, title: str = "", weight: float = 1.0) -> Panel:
    """Return a panel of the fit shown over reported coverage, with its band if the bootstrap has run."""
    fitted, summary = rows_of_shown_fit(result, "fitted"), result.summary
    marks: list[Mark] = []
    if band := result.tables.get("band"):
        marks.append(Band(band["year"], band["low"], band["high"], tr("95% interval"), ORANGE))
    marks += [Line(fitted["year"], fitted["coverage"], tr("Model"), NASH)]
    marks += reported_marks(result, summary.first_year, summary.last_year)
    shares = coverage_axis(result.tables["reported"]["coverage"], fitted["coverage"])
    return Panel(reported_years_axis(result), shares, marks, title, weight)


def fit_sheet(result: FitResult) -> Sheet:
    """Return the table of reported and fitted coverage by year."""
    fitted = rows_of_shown_fit(result, "fitted")
    columns = {
        tr("Year"): [f"{year:.0f}" for year in fitted["year"]],
        tr_in("figures", "Reported"): [
            percent(share, 1) for share in fitted["coverage"] + fitted["residual"]
        ],
        tr("Model"): [percent(share, 1) for share in fitted["coverage"]],
        tr("Miss, points"): [rounded(round(100 * miss, 2), 3) for miss in fitted["residual"]],
    }
    if band := result.tables.get("band"):
        columns[tr("95% interval, low")] = [percent(share, 1) for share in band["low"]]
        columns[tr("95% interval, high")] = [percent(share, 1) for share in band["high"]]
    return Sheet.of_columns(columns, fit_label(shown_row(result)))


def interpolated_cases_note(result: FitResult) -> str:
    """Return a note if the fit shown is driven by cases that have gaps; otherwise nothing."""
    reported, summary = result.tables["reported"], result.summary
    years = reported["year"]
    gaps = int(
        np.isnan(reported["cases"][(years >= summary.first_year) & (years <= summary.last_year)]).sum()
    )
    if gaps and FAMILIES[shown_row(result)["family"]].needs_cases:
        return " " + tr(
            "Cases are missing in {gaps} of the years, and were filled in from the nearest years.", gaps=gaps
        )
    return ""


def residuals_chart(result: FitResult) -> Chart:
    """Chart the fit shown beside its residuals."""
    fitted, fit = rows_of_shown_fit(result, "fitted"), shown_row(result)
    misses = 100 * fitted["residual"]
    worst = int(np.nanargmax(np.abs(misses)))
    reach = next(step for step in (2, 5, 10, 20, 50, 101) if step > abs(misses[worst]))
    marks: list[Mark] = [Rule(y=0), Bars(fitted["year"], misses, tr("Miss"), GREY, listed=False)]
    misses_axis = Axis(tr("Reported minus model, points"), (-reach, reach))
    panels = [fit_panel(result, weight=1.5), Panel(reported_years_axis(result), misses_axis, marks)]
    typical = format_points(np.sqrt(fit["rss"] / result.summary.n_points))
    title = tr(
        "The model typically misses by {points}. Its largest miss is in {year:.0f}",
        points=typical,
        year=fitted["year"][worst],
    )
    caption = tr(
        "The model is {model}. Many misses in a row on one side mean that it has the wrong shape.",
        model=fit_label(fit),
    ) + interpolated_cases_note(result)
    return Chart(title, panels, caption, sheets=[fit_sheet(result)])


def intervals_chart(result: FitResult) -> Chart:
    """Chart the fit shown with its 95% bootstrap band."""
    band = result.tables.get("band")
    if band is None:
        title = tr("There are too few figures to give intervals for this model")
        return Chart(title, [fit_panel(result)], tr("Pick a model with fewer parameters, or fit more years."))
    low = int(band["coverage"].argmin())
    title = tr(
        "At its low point, in {year:.0f}, the fitted curve lies between {low} and {high}",
        year=band["year"][low],
        low=percent(band["low"][low]),
        high=percent(band["high"][low]),
    )
    caption = tr(
        "From {number:,} bootstrap refits of {model}. The intervals assume "
        "that this model is right, and that its misses are independent.",
        number=result.params.bootstrap_samples,
        model=fit_label(shown_row(result)),
    )
    return Chart(
        title, [fit_panel(result)], caption + interpolated_cases_note(result), sheets=[fit_sheet(result)]
    )
