"""The ranking as a sentence and as headline numbers, and the words for fits and their parameters."""

from typing import Any

import numpy as np

from components.view import Headline
from components.wording import percent, rounded
from models.core import Table, table_row
from models.language import local_number, tr
from models.scare import ScareParameters
from models.scare.families import FAMILIES
from models.scare.risk import CURVES
from models.scare_fit import FitResult
from models.scare_fit.scenarios import PLAUSIBLE
from models.scare_fit.solve import shown_index

# The usual rule of thumb: a fit is about as good if its AICc is less than this above the best.
CLOSE = 2


def shown_row(result: FitResult) -> dict[str, Any]:
    """Return the row of the table `fits` for the fit shown."""
    return table_row(result.tables["fits"], shown_index(result))


def rows_of_shown_fit(result: FitResult, name: str) -> Table:
    """Return the rows of the table `name` that belong to the fit shown."""
    table, fit = result.tables[name], shown_row(result)
    rows = (table["family"] == fit["family"]) & (table["curve"] == fit["curve"])
    return {key: column[rows] for key, column in table.items()}


def shape_name(fit: dict[str, Any]) -> str:
    """Return the label of a fit's risk curve in lower case, to go inside other text."""
    return str(CURVES[fit["curve"]].label).lower()


def fit_label(fit: dict[str, Any]) -> str:
    """Return a fit's name for the reader: its family in quotes, and its risk curve in brackets."""
    return tr("“{model}” ({shape})", model=FAMILIES[fit["family"]].label, shape=shape_name(fit))


def parameter_label(parameter: str) -> str:
    """Return the label of a fitted parameter, with its unit if that is years."""
    spec = ScareParameters.specs()["baseline_risk" if parameter == "baseline_level" else parameter]
    return tr("{parameter}, years", parameter=spec.label) if parameter.endswith("_years") else str(spec.label)


def format_estimate(parameter: str, value: float) -> str:
    """Format a fitted value: years to one decimal place, and others to three significant digits."""
    if parameter.endswith("_years") or parameter == "scare_start":
        return local_number(f"{value:.1f}")
    return rounded(value, 3) + ("×" if parameter == "scare_height" else "")


def format_r_squared(r_squared: float) -> str:
    """Format R-squared as a percentage. A fit can do worse than the mean, and then explains 0%."""
    return percent(np.maximum(r_squared, 0.0))


def sentence(result: FitResult) -> str:
    """Return how well the fit shown does, and how it ranks."""
    fits, summary = result.tables["fits"], result.summary
    if summary.r_squared is None:
        return tr(
            "Coverage never changes from {first_year} to {last_year}, so there is no scare to explain.",
            first_year=summary.first_year,
            last_year=summary.last_year,
        )
    if shown_index(result):
        return _picked(result)
    best, share = fit_label(table_row(fits)), format_r_squared(summary.r_squared)
    if summary.aicc is None:
        return tr(
            "{number} figures are too few to rank the models. The simplest, {model}, "
            "explains {share} of the change in coverage.",
            number=summary.n_points,
            model=best,
            share=share,
        )
    close, plausible = (int((fits["delta_aicc"][1:] < gap).sum()) for gap in (CLOSE, PLAUSIBLE))
    if close:
        rivals = (
            tr("One other is about as good.")
            if close == 1
            else tr("Another {number} are about as good.", number=close)
        )
    else:
        few = {0: tr("No other comes close."), 1: tr("One other is plausible too.")}
        rivals = few.get(plausible, tr("Another {number} are plausible too.", number=plausible))
    winner = tr(
        "The best of {number} models, {model}, explains {share} of the change.",
        number=summary.n_fits,
        model=best,
        share=share,
    )
    return f"{winner} {rivals}"


def _picked(result: FitResult) -> str:
    """Return the sentences for a fit other than the best, which say how it compares with the best."""
    fit, summary, best = shown_row(result), result.summary, fit_label(table_row(result.tables["fits"]))
    opening = tr(
        "{model} explains {share} of the change in coverage.",
        model=fit_label(fit),
        share=format_r_squared(fit["r_squared"]),
    )
    if np.isnan(gap := fit["delta_aicc"]):
        rank = tr("{number} figures are too few to rank it.", number=summary.n_points)
    elif gap < CLOSE:
        rank = tr("For fit and simplicity together, it is about as good as {best}.", best=best)
    elif gap < PLAUSIBLE:
        rank = tr("For fit and simplicity together, it is plausible, but behind {best}.", best=best)
    else:
        rank = tr("For fit and simplicity together, it is far behind {best}.", best=best)
    return f"{opening} {rank}"


def headlines(result: FitResult) -> list[Headline]:
    """Return the headline numbers of the fit shown: rank, R-squared, Akaike weight and years."""
    summary, fit, index = result.summary, shown_row(result), shown_index(result)
    ranked = np.isfinite(fit["aicc"])
    rank = tr("{rank} of {total}", rank=index + 1, total=summary.n_fits) if ranked else tr("Unranked")
    parameters = tr("R-squared, with {number} parameters", number=fit["n_parameters"])
    weight = tr("its Akaike weight") if ranked else tr("too few figures to rank")
    years = f"{summary.first_year}–{summary.last_year}"
    return [
        Headline(tr("Rank of this model"), rank, FAMILIES[fit["family"]].label),
        Headline(tr("Change explained"), format_r_squared(fit["r_squared"]), parameters, "nash"),
        Headline(tr("Weight among these models"), percent(fit["weight"]), weight),
        Headline(tr("Years fitted"), years, tr("{number} figures of coverage", number=summary.n_points)),
    ]
