"""Fit every family and risk curve that the figures support, and rank them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ..core import Caution, Diagnostics, Progress, Result, Table, Tables, silent
from ..core.checkpoint import Checkpoint
from ..language import Message, message_in
from ..scare.families import FAMILIES
from ..scare.fields import DISEASE_FIELDS
from ..scare.risk import CURVES
from .fit import SCARE_CURVES, Fit, akaike_weights, fit_curves_in_turn, rank_by_aicc
from .fit_data import FitData
from .identifiability import on_bound, unidentified
from .parameters import BEST, FitParameters
from .pooled import read_figures
from .problem import LeastSquaresProblem
from .ranges import FITTED
from .summary import FitResult, FitSummary

POOR_FIT = 0.7
_FITTED_SO_FAR = Message("Fitted {count} of {total} models")
# In English a warning names a parameter by its key, which programs use. Other languages give its label.
_DISEASE_SETTINGS: dict[str, Message] = {
    key: key
    for key in (
        message_in("name of a setting", "r0"),
        message_in("name of a setting", "efficacy"),
        message_in("name of a setting", "infectious_days"),
        message_in("name of a setting", "seasonality"),
        message_in("name of a setting", "birth_rate"),
        message_in("name of a setting", "import_rate"),
        message_in("name of a setting", "vaccine_year"),
    )
}


def rows_to_table(rows: Iterable[Mapping[str, Any]]) -> Table:
    """Turn rows with the same keys into a table of columns."""
    rows = list(rows)
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


def solve(
    params: FitParameters, progress: Progress = silent, checkpoint: Checkpoint | None = None
) -> FitResult:
    """Fit every family and risk curve that the figures support, and rank them by AICc.

    With a `checkpoint`, fits that an earlier try has made are not repeated.
    """
    setting = params.setting()
    fits = _ranked_fits(setting, progress, checkpoint)
    figures = read_figures(params)
    tables = {
        "fits": _scores(fits),
        "estimates": _estimates(fits, progress),
        "fitted": _fitted(fits),
        **figures.tables,
    }
    best, weight = fits[0], tables["fits"]["weight"][0]
    summary = FitSummary(
        best_family=FAMILIES[best.problem.family].label,
        best_curve=CURVES[best.problem.curve].label,
        r_squared=_known(best.r_squared),
        aicc=_known(best.aicc),
        weight=_known(weight),
        scare_start=best.values["scare_start"],
        lowest_coverage=best.coverage.min(),
        n_fits=len(fits),
        n_points=best.n_points,
        first_year=setting.context.first_year,
        last_year=setting.context.last_year,
        **{f"{name}_used": getattr(setting.disease, name, None) for name in DISEASE_FIELDS},
    )
    warnings = (*_warnings(params, fits), *figures.diagnostics.cautions())
    return Result(params, summary, tables, Diagnostics(warnings=warnings))


def _ranked_fits(setting: FitData, progress: Progress, checkpoint: Checkpoint | None) -> list[Fit]:
    """Fit every family under one risk curve after another.

    Once each family has a fit, progress carries the table `fits` so far, and `fitted` for the best of them.
    """
    families = setting.families()
    fitters = {family: fit_curves_in_turn(setting, family, SCARE_CURVES, checkpoint) for family in families}
    by_family: dict[str, list[Fit]] = {family: [] for family in families}
    total = len(families) * len(SCARE_CURVES)
    progress(0, _FITTED_SO_FAR.filled(count=0, total=total))
    for count, family in enumerate(families * len(SCARE_CURVES), 1):
        by_family[family].append(next(fitters[family]))
        fits = rank_by_aicc(fit for family_fits in by_family.values() for fit in family_fits)
        partial: Tables = (
            {"fits": _scores(fits), "fitted": _fitted(fits[:1])} if all(by_family.values()) else {}
        )
        progress(
            0.8 * count / total,
            _FITTED_SO_FAR.filled(count=count, total=total),
            partial or None,
        )
    return fits


def _known(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def fit_key(fit: Fit) -> dict[str, Any]:
    """Return the family and curve of a fit, which identify its rows in the tables."""
    return {"family": fit.problem.family, "curve": fit.problem.curve}


def _scores(fits: Sequence[Fit]) -> Table:
    return rows_to_table(
        fit_key(fit)
        | {"n_parameters": fit.n_parameters, "rss": fit.rss, "r_squared": fit.r_squared, "aicc": fit.aicc}
        | {"delta_aicc": fit.aicc - fits[0].aicc, "weight": weight}
        | {name: fit.values.get(name, np.nan) for name in FITTED}
        for fit, weight in zip(fits, akaike_weights(fits), strict=True)
    )


def _estimates(fits: Sequence[Fit], progress: Progress) -> Table:
    rows = []
    for done, fit in enumerate(fits):
        progress(0.8 + 0.2 * done / len(fits), Message("Checking which parameters the figures can determine"))
        flags = zip(fit.problem.ranges.items(), on_bound(fit), unidentified(fit), strict=True)
        for (name, span), bound, is_unidentified in flags:
            estimate = {"parameter": name, "value": fit.values[name]}
            searched = {"searched_from": span.low, "searched_to": span.high, "on_bound": bound}
            rows.append(fit_key(fit) | estimate | searched | {"identified": not is_unidentified})
    return rows_to_table(rows)


def _fitted(fits: Sequence[Fit]) -> Table:
    setting = fits[0].problem.setting
    return rows_to_table(
        fit_key(fit) | {"year": year, "coverage": modelled, "residual": reported - modelled}
        for fit in fits
        for year, modelled, reported in zip(setting.years, fit.coverage, setting.coverage, strict=True)
    )


def _warnings(params: FitParameters, fits: Sequence[Fit]) -> Iterable[Caution]:
    if np.isnan(fits[0].aicc):
        yield Caution(
            "too-few-figures",
            "{number} figures are too few to rank the models, so the simplest one is shown.",
            number=fits[0].n_points,
        )
    if max(fit.r_squared for fit in fits) < POOR_FIT:
        yield Caution(
            "poor-fit",
            "No model fits these figures well. They may not show a single scare. Try fitting fewer years.",
        )
    if params.disease_name == "none" and params.disease_values:
        yield Caution(
            "disease-values-unused",
            "No disease is chosen, so these settings have no effect: {settings:commas}.",
            settings=[_DISEASE_SETTINGS[key] for key in params.disease_values],
        )


def shown_index(result: FitResult) -> int:
    """Return the index of the row of the table `fits` that the parameters `family` and `curve` pick.

    If that family was not fitted, the best one is used.
    """
    fits, params = result.tables["fits"], result.params
    family = params.family if params.family in fits["family"] else fits["family"][0]
    picked = fits["family"] == family
    if params.curve != BEST:
        picked &= fits["curve"] == int(params.curve)
    return int(picked.argmax())


def shown_fit(result: FitResult) -> Fit:
    """Rebuild the fit shown from its row of the table `fits`."""
    fits, row = result.tables["fits"], shown_index(result)
    problem = LeastSquaresProblem(result.params.setting(), str(fits["family"][row]), int(fits["curve"][row]))
    return Fit(problem, problem.points({name: fits[name][[row]] for name in problem.ranges}))
