"""The pooled outlook of the figures, which no fit and no setting can change."""

from collections.abc import Iterator

import numpy as np

from ..core import Caution, Diagnostics, Progress, Result, Summary, Table, Tables, silent
from ..language import Message
from ..outlook import FEWEST_RECENT, RECENT_YEARS, Origin, last_origin, pooled_outlook
from ..scare.examples import series_of
from .parameters import FitParameters
from .summary import FitResult

TOO_FEW_RECENT = Message(
    "An outlook needs figures for {fewest} of the {years} years before the "
    "last one. Add more recent figures.",
    fewest=FEWEST_RECENT,
    years=RECENT_YEARS,
)


def origin_and_outlook(params: FitParameters) -> tuple[Origin, Table] | None:
    """Return where the pooled outlook starts, and its table; None if recent figures are too few."""
    years, coverage, _ = series_of(params.data).yearly()
    origin, outlook = last_origin(years, coverage), pooled_outlook(years, coverage)
    return (origin, outlook) if origin and outlook else None


def pooled_outlook_tables(result: FitResult, progress: Progress) -> Tables:
    """Return the table `pooled_outlook`, or no table if recent figures are too few."""
    pooled = origin_and_outlook(result.params)
    return {"pooled_outlook": pooled[1]} if pooled else {}


def read_figures(params: FitParameters, progress: Progress = silent) -> Result[FitParameters, Summary]:
    """Return the part of a result that needs no fit: the table `reported` and the outlook's warnings."""
    reported = dict(zip(("year", "coverage", "cases"), series_of(params.data).yearly(), strict=True))
    warnings = tuple(outlook_warnings(params))
    return Result(params, Summary(), {"reported": reported}, Diagnostics(warnings=warnings))


def outlook_warnings(params: FitParameters) -> Iterator[Caution]:
    """Yield a warning if there is no pooled outlook, or if it skips a last figure of zero."""
    years, coverage, _ = series_of(params.data).yearly()
    if not (origin := last_origin(years, coverage)):
        yield Caution("too-few-recent-figures", TOO_FEW_RECENT)
    elif origin.year < years[np.isfinite(coverage)][-1]:
        yield Caution(
            "zero-taken-as-missing",
            "The outlook treats 0% as a missing figure, so it starts from {year}. If "
            "vaccination really stopped, do not use the outlook.",
            year=origin.year,
        )
