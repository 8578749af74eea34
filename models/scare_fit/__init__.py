"""Fit, compare and forecast vaccine scares, after Bauch and Bhattacharyya (2012)."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core import Analysis, Model, Preset, Progress, Summary, Tables, always
from ..language import Message
from ..scare import MODEL as SCARE
from ..scare.examples import EXAMPLES
from .bootstrap import bootstrap_shown_fit
from .forecast import forecast_from_cutoff
from .noise import fit_noise_controls
from .parameters import FitParameters
from .pooled import pooled_outlook_tables, read_figures
from .scenarios import scenarios_beyond_data
from .search import levenberg_marquardt
from .sensitivity import sensitivity
from .solve import solve
from .summary import FitResult, FitSummary, automatic_values

__all__ = ["MODEL", "FitParameters", "FitResult", "FitSummary"]

_STORIES = {
    "england-mmr": Message(
        "The scare that followed a false link to autism: yearly coverage and cases, to 2021."
    ),
    "england-mmr-2024": Message("The scare that followed a false link to autism, with the latest coverage."),
    "england-pertussis": Message(
        "The 1970s scare over brain damage: coverage for some years, and yearly cases."
    ),
    "ireland-hpv": Message(
        "A sharp fall from 2015 and a quick recovery. It has no cases, so only two models apply."
    ),
}
# The fits depend on none of these. Each analysis names those that it uses.
_AFTER_FITTING = frozenset(
    {"family", "curve", "cutoff_year", "horizon_years", "case_weight", "seed"}
    | {"bootstrap_samples", "sensitivity_samples", "noise_series"}
)


def _analysis(
    help: str, compute: Callable[[FitResult, Progress], Tables], *uses: str
) -> Analysis[FitParameters, FitSummary]:
    return Analysis(help, compute, _AFTER_FITTING - {"family", "seed", *uses}, always)


def _warm() -> None:
    SCARE.warm()
    levenberg_marquardt(lambda points, owners: points - 0.5, np.ones((2, 2)), 1)


MODEL: Model[FitParameters, FitSummary] = Model(
    name="scare-fit",
    parameters=FitParameters,
    summary=FitSummary,
    presets={
        name: Preset(
            EXAMPLES[name].label, help, {} if name == "england-mmr" else {"data": name}, has_own_figures=True
        )
        for name, help in _STORIES.items()
    },
    opening="england-mmr-2024",
    solve=solve,
    resume=solve,
    warm=_warm,
    analyses={
        "bootstrap": _analysis(
            "95% intervals for the fit shown.", bootstrap_shown_fit, "curve", "bootstrap_samples"
        ),
        "forecast": _analysis(
            "A forecast from the cut-off year, scored on the years withheld.",
            forecast_from_cutoff,
            "curve",
            "cutoff_year",
            "case_weight",
        ),
        "pooled_outlook": Analysis(
            "Coverage in the five years after the last figure, based on experience in other countries.",
            pooled_outlook_tables,
            frozenset(FitParameters.model_fields) - {"data"},
        ),
        "outlook": _analysis(
            "Scenarios past the last figure: how the scare could develop in the fitted models.",
            scenarios_beyond_data,
            "curve",
            "horizon_years",
            "case_weight",
        ),
        "sensitivity": _analysis(
            "The forecast from the cut-off under other disease values.",
            sensitivity,
            "curve",
            "cutoff_year",
            "case_weight",
            "sensitivity_samples",
        ),
        "noise": _analysis(
            "The same model fitted to random series with no scare.", fit_noise_controls, "noise_series"
        ),
    },
    ignores=_AFTER_FITTING,
    heavy=always,
    chosen=automatic_values,
    presentable=lambda partial: "fits" in partial,
)
# The reported figures and their pooled outlook, which need no fit and so take no time.
WITHOUT_FITS: Model[FitParameters, Any] = Model(
    "scare-fit-figures", FitParameters, Summary, {}, read_figures, _warm, MODEL.analyses, chosen=MODEL.chosen
)
