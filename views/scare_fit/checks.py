"""Two checks on a fit: other values for the disease, and series that hold no scare."""

import numpy as np
from scipy.stats import rankdata

from components.charts import Axis, Band, Bars, Chart, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GREY, MUTED, NASH, ORANGE, Style, translucent
from components.wording import percent, rounded
from models.core import Array, Table, table_row
from models.language import Message, tr, tr_plural
from models.scare.risk import CURVES, FLAT
from models.scare_fit import FitResult
from models.scare_fit.forecast import reported_series
from views.scare.axes import coverage_axis, year_axis
from views.scare_fit.fit import fit_panel
from views.scare_fit.forecasts import cutoff_marks, too_few_figures_chart
from views.scare_fit.ranking import SHAPES
from views.scare_fit.words import fit_label, shown_row

INPUTS = {
    "r0": "R0",
    "infectious_days": Message("Length of infection"),
    "efficacy": Message("Efficacy"),
    "seasonality": Message("Seasonal swing"),
    "import_rate": Message("Imported infections"),
    "initial_susceptible": Message("Susceptible in 1850"),
    "initial_infectious": Message("Infectious in 1850"),
    "case_weight": Message("Weight of cases"),
}


def _spaghetti_line(years: Array, paths: Array, colour: str) -> Line:
    """Return many faint paths as one line, broken between them."""
    x = np.tile(np.append(years, np.nan), len(paths))
    y = np.c_[paths, np.full(len(paths), np.nan)].ravel()
    return Line(x, y, "", Style(translucent(colour, 0.3), width=1), listed=False)


def _influence(samples: Table) -> Panel:
    outcome = rankdata(samples["last_coverage"])
    varied = [key for key in INPUTS if key in samples and np.ptp(samples[key]) > 0 and np.ptp(outcome) > 0]
    correlations = {str(INPUTS[key]): np.corrcoef(rankdata(samples[key]), outcome)[0, 1] for key in varied}
    names = sorted(correlations, key=lambda name: abs(correlations[name]))
    chance = 1.96 / np.sqrt(outcome.size - 1)
    bars = Bars([correlations[name] for name in names], names, "", GREY, horizontal=True)
    marks: list[Mark] = [bars, Rule(x=-chance), Rule(x=chance)]
    return Panel(Axis(tr("Rank correlation"), (-1, 1)), Axis(""), marks, tr("Effect on the last year"))


def sensitivity_chart(result: FitResult) -> Chart:
    """Chart the forecasts under other disease values, and each value's rank correlation with their end."""
    params = result.params
    if params.disease_name == "none":
        caption = tr("Choose measles or whooping cough to run this analysis.")
        return Chart(tr("With no disease chosen, there are no values to vary"), [fit_panel(result)], caption)
    if "sensitivity" not in result.tables:
        return too_few_figures_chart(result, params.cutoff())
    samples, course = result.tables["sensitivity"], result.tables["sensitivity_paths"]
    cutoff = params.cutoff()
    years, paths = np.unique(course["year"]), course["coverage"].reshape(params.sensitivity_samples, -1)
    low, middle, high = np.quantile(paths, [0.1, 0.5, 0.9], axis=0)
    figures = reported_series(params, years)[0]
    marks: list[Mark] = [
        Band(years, low, high, tr("80% of refits"), ORANGE),
        _spaghetti_line(years, paths, ORANGE),
        Rule(x=cutoff, label=tr("Cut-off"), style=Style(MUTED, width=1)),
        Line(years, middle, tr("Median"), NASH),
        *cutoff_marks(years, figures, cutoff),
    ]
    panels = [
        _influence(samples),
        Panel(year_axis(years[0], years[-1]), coverage_axis(figures, low), marks, tr("Coverage"), 2.2),
    ]
    title = tr(
        "With other disease values, 80% of forecasts for {year:.0f} lie between {low} and {high}",
        year=years[-1],
        low=percent(low[-1]),
        high=percent(high[-1]),
    )
    caption = tr(
        "{number} refits of {model} up to {year}, with values from the paper's ranges. "
        "Bars between the dotted lines could be due to chance.",
        number=len(paths),
        model=fit_label(table_row(samples)),
        year=cutoff,
    )
    return Chart(title, panels, caption)


def _noise_sheet(r_squared: Array, aicc: Array) -> Sheet:
    scores = {
        tr("R-squared, real"): r_squared[0],
        tr("R-squared, median random"): np.median(r_squared[1:], axis=0),
        tr("R-squared, best random"): r_squared[1:].max(axis=0),
        tr("AICc, real"): aicc[0],
        tr("AICc, best random"): aicc[1:].min(axis=0),
    }
    columns = {heading: [rounded(value, 3) for value in values] for heading, values in scores.items()}
    return Sheet.of_columns({tr("Risk curve"): [curve.label for curve in CURVES.values()]} | columns)


def noise_control_chart(result: FitResult) -> Chart:
    """Chart how well the model fits the real figures, beside how well it fits random series."""
    fit, count = shown_row(result), result.params.noise_series
    r_squared, aicc = (result.tables["noise"][key].reshape(count + 1, -1) for key in ("r_squared", "aicc"))
    years = np.unique(result.tables["noise_series"]["year"])
    series = result.tables["noise_series"]["coverage"].reshape(count + 1, -1)
    known, curves, shares = np.isfinite(series[0]), np.array(list(CURVES)), np.maximum(r_squared, 0)
    lines: list[Mark] = [
        _spaghetti_line(years[known], series[1:, known], GREY),
        Line(years[known], series[0, known], tr("Real figures"), NASH, legend=False),
    ]
    spread = curves + np.linspace(-0.2, 0.2, count + 2)[1:-1, None]
    dots = [
        Points(spread.ravel(), shares[1:].ravel(), tr("Random series"), GREY, size=6),
        Points(curves, shares[0], tr("Real figures"), ORANGE, "diamond", 13),
    ]
    shapes = Axis("", (0.5, 6.5), ticks={**SHAPES, FLAT: tr("No\nscare")})
    panels = [
        Panel(shapes, Axis(tr("Change explained"), (0, 1.02), percent=True), dots, weight=1.3),
        Panel(year_axis(years[0], years[-1]), coverage_axis(series), lines),
    ]
    real, random_scores = r_squared[0, fit["curve"] - 1], r_squared[1:, fit["curve"] - 1]
    beaten = int((random_scores < real).sum())
    title = tr_plural(
        "{model} fits the real figures better than {count} of {total} random series",
        "{model} fits the real figures better than {count} of {total} random series",
        beaten,
        model=fit_label(fit),
        total=count,
    )
    caption = tr(
        "A good fit means little if a model can fit anything. This one explains at most "
        "{share} of a random series. It was chosen using the real figures, which "
        "favours them a little.",
        share=percent(np.max(random_scores, initial=0)),
    )
    return Chart(title, panels, caption, sheets=[_noise_sheet(r_squared, aicc)])
