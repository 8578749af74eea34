"""Compare a run with the reported figures, and warn where they disagree."""

import numpy as np

from ..core import Caution, Table
from ..language import Message
from .examples import EXAMPLES
from .families import FAMILIES
from .parameters import ScareParameters, ScareSummary

NO_FIGURES, FAR_FROM_FIGURES = "no-reported-coverage", "far-from-figures"
INFECTIONS_FAR_OFF, INFECTIONS_UNCHECKED = "infections-far-off", "infections-unchecked"
PAST_THE_FIGURES = "past-the-figures"
# A run may differ from reported coverage by this share of the reported fall, or by `LEAST_TOLERANCE` if that
# is more.
FALL_TOLERANCE, LEAST_TOLERANCE = 0.25, 0.02
# Infections are far off if they are this many times more, or fewer, than the reported cases.
CASE_TOLERANCE = 2.0


def infections_per_case(params: ScareParameters, yearly: Table) -> float | None:
    """Return the model's infections divided by the reported cases, in the years that have a count.

    The result is None if the model has no epidemic, the population is unknown, or no case was reported.
    `yearly` is the result's table of that name.
    """
    counted, people = np.isfinite(yearly["reported_cases"]), params.population_size
    cases = float(yearly["reported_cases"][counted].sum())
    if not (FAMILIES[params.family].epidemic and people and cases >= 1):
        return None
    return float(yearly["infections"][counted].sum()) * people / 100_000 / cases


def describe_ratio(ratio: float) -> str:
    """Return infections per reported case in English, for the validation page: "280 times", or "4% of"."""
    if ratio >= 1:
        return f"{float(f'{ratio:.2g}'):,.10g} times"
    return f"{ratio:.0%} of" if ratio >= 0.01 else "under 1% of"


def reason_for_gap(params: ScareParameters, summary: ScareSummary) -> str:
    """Return sentences on why the model's infections differ from the reported cases."""
    protected, needed = params.efficacy * summary.coverage_before, 1 - 1 / params.r0
    not_fitted = Message("The model is not fitted to cases.")
    if protected >= needed or (summary.infections_per_case or 0) <= CASE_TOLERANCE:
        return not_fitted
    model_spread = Message(
        "The disease keeps spreading in the model, because {protected:.0%} of children are protected and "
        "elimination needs {needed:.0%}.",
        protected=protected,
        needed=needed,
    )
    real_spread = EXAMPLES[params.data].transmission if isinstance(params.data, str) else ""
    return Message("{sentences:spaces}", sentences=[model_spread, real_spread or not_fitted])


def cautions(params: ScareParameters, summary: ScareSummary, yearly: Table) -> tuple[Caution, ...]:
    """Return what a reader must know before quoting this run, with the most serious warning first."""
    coverage = _on_coverage(params, summary, yearly)
    candidates = (
        coverage,
        _on_infections(params, summary, yearly, explain=coverage is None),
        (None if coverage else _on_future(params, summary)) or _on_missing_cases(params, yearly),
    )
    return tuple(caution for caution in candidates if caution)


def _on_coverage(params: ScareParameters, summary: ScareSummary, yearly: Table) -> Caution | None:
    if summary.typical_miss is None:
        first, last = params.years
        text = Message(
            "No coverage is reported from {first_year} to {last_year}. Move the scare's start, or choose a "
            "preset.",
            first_year=first,
            last_year=last,
        )
        return Caution(NO_FIGURES, text)
    known = np.isfinite(yearly["reported_coverage"])
    years, errors = yearly["year"][known], np.abs(yearly["coverage"] - yearly["reported_coverage"])[known]
    fall = (summary.reported_coverage_before or 0.0) - (summary.reported_lowest_coverage or 0.0)
    tolerance = max(FALL_TOLERANCE * fall, LEAST_TOLERANCE)
    # Check the lowest year too, because many calm years can keep the typical error small.
    error_at_lowest = errors[years == summary.reported_lowest_year]
    if summary.typical_miss > tolerance or (error_at_lowest > 2 * tolerance).any():
        text = Message(
            "This run differs from the coverage reported for {year:.0f} by {points:.0f} "
            "points. Treat it as a what-if scenario, or refit the model.",
            year=years[errors.argmax()],
            points=100 * errors.max(),
        )
    elif summary.reported_lowest_year and not error_at_lowest.size:
        text = Message(
            "This run leaves out {year}, the year of the lowest reported "
            "coverage. Treat it as a what-if scenario, or change the first or last year.",
            year=summary.reported_lowest_year,
        )
    else:
        return None
    return Caution(FAR_FROM_FIGURES, text)


def _on_infections(
    params: ScareParameters, summary: ScareSummary, yearly: Table, explain: bool
) -> Caution | None:
    if not FAMILIES[params.family].epidemic:
        return None
    if (ratio := summary.infections_per_case) is None:
        if np.nansum(yearly["reported_cases"]) >= 1:
            text = Message(
                "Do not quote the model's infections: they cannot be checked without the population."
            )
        else:
            text = Message(
                "Do not quote the model's infections: they cannot be checked without reported cases."
            )
        return Caution(INFECTIONS_UNCHECKED, text)
    if 1 / CASE_TOLERANCE <= ratio <= CASE_TOLERANCE:
        return None
    reasons = [reason_for_gap(params, summary)] if explain else []
    return Caution(INFECTIONS_FAR_OFF, "{sentences:spaces}", sentences=[_far_off(ratio), *reasons])


def _far_off(ratio: float) -> Message:
    if ratio >= 1:
        return Message(
            "Do not quote the model's infections: they are {ratio:,.10g} times the reported cases.",
            ratio=float(f"{ratio:.2g}"),
        )
    if ratio >= 0.01:
        return Message(
            "Do not quote the model's infections: they are {share:.0%} of the reported cases.", share=ratio
        )
    return Message("Do not quote the model's infections: they are under 1% of the reported cases.")


def _on_future(params: ScareParameters, summary: ScareSummary) -> Caution | None:
    last_year = params.last_figure_year
    unfinished = summary.reported_missed_cohorts is not None and summary.reported_recovery_year is None
    if params.years[1] <= last_year or not (unfinished or params.response_start >= last_year):
        return None
    text = Message(
        "Do not read the years after {last_year} as a forecast: other fits can differ greatly.",
        last_year=last_year,
    )
    if FAMILIES[params.family].needs_cases:
        assumption = Message("Cases are assumed to stay at their last count.")
        text = Message("{sentences:spaces}", sentences=[text, assumption])
    return Caution(PAST_THE_FIGURES, text)


def _on_missing_cases(params: ScareParameters, yearly: Table) -> Caution | None:
    if FAMILIES[params.family].needs_cases and (gaps := int(np.isnan(yearly["reported_cases"]).sum())):
        text = Message(
            "Cases are missing for {gaps} of these years. The model estimates them from the nearest years.",
            gaps=gaps,
        )
        return Caution("cases-interpolated", text)
    return None
