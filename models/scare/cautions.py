"""Compare a run with the reported figures, and warn where they disagree."""

import numpy as np

from ..core import Caution, Table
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
    """Return infections per reported case as words that go before "the cases": "280 times", or "4% of"."""
    if ratio >= 1:
        return f"{float(f'{ratio:.2g}'):,.10g} times"
    return f"{ratio:.0%} of" if ratio >= 0.01 else "under 1% of"


def reason_for_gap(params: ScareParameters, summary: ScareSummary) -> str:
    """Return sentences on why the model's infections differ from the reported cases."""
    protected, needed = params.efficacy * summary.coverage_before, 1 - 1 / params.r0
    if protected >= needed or (summary.infections_per_case or 0) <= CASE_TOLERANCE:
        return "The model is not fitted to cases."
    real_spread = EXAMPLES[params.data].transmission if isinstance(params.data, str) else ""
    return (
        f"The disease keeps spreading in the model, because {protected:.0%} of children are protected and "
        f"elimination needs {needed:.0%}. {real_spread or 'The model is not fitted to cases.'}"
    )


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
        text = f"No coverage is reported from {first} to {last}. Move the scare's start, or choose a preset."
        return Caution(NO_FIGURES, text)
    known = np.isfinite(yearly["reported_coverage"])
    years, errors = yearly["year"][known], np.abs(yearly["coverage"] - yearly["reported_coverage"])[known]
    fall = (summary.reported_coverage_before or 0.0) - (summary.reported_lowest_coverage or 0.0)
    tolerance = max(FALL_TOLERANCE * fall, LEAST_TOLERANCE)
    # Check the lowest year too, because many calm years can keep the typical error small.
    error_at_lowest = errors[years == summary.reported_lowest_year]
    if summary.typical_miss > tolerance or (error_at_lowest > 2 * tolerance).any():
        text = (
            f"This run differs from the coverage reported for {years[errors.argmax()]:.0f} by "
            f"{100 * errors.max():.0f} points. Treat it as a what-if scenario, or refit the model."
        )
    elif summary.reported_lowest_year and not error_at_lowest.size:
        text = (
            f"This run leaves out {summary.reported_lowest_year}, the year of the lowest reported coverage. "
            "Treat it as a what-if scenario, or change the first or last year."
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
        lacking = "the population" if np.nansum(yearly["reported_cases"]) >= 1 else "reported cases"
        text = f"Do not quote the model's infections: they cannot be checked without {lacking}."
        return Caution(INFECTIONS_UNCHECKED, text)
    if 1 / CASE_TOLERANCE <= ratio <= CASE_TOLERANCE:
        return None
    text = f"Do not quote the model's infections: they are {describe_ratio(ratio)} the reported cases."
    return Caution(INFECTIONS_FAR_OFF, f"{text} {reason_for_gap(params, summary)}" if explain else text)


def _on_future(params: ScareParameters, summary: ScareSummary) -> Caution | None:
    last_year = params.last_figure_year
    unfinished = summary.reported_missed_cohorts is not None and summary.reported_recovery_year is None
    if params.years[1] <= last_year or not (unfinished or params.response_start >= last_year):
        return None
    text = f"Do not read the years after {last_year} as a forecast: other fits can differ greatly."
    if FAMILIES[params.family].needs_cases:
        text += " Cases are assumed to stay at their last count."
    return Caution(PAST_THE_FIGURES, text)


def _on_missing_cases(params: ScareParameters, yearly: Table) -> Caution | None:
    if FAMILIES[params.family].needs_cases and (gaps := int(np.isnan(yearly["reported_cases"]).sum())):
        text = (
            f"Cases are missing for {gaps} of these years. The model estimates them from the nearest years."
        )
        return Caution("cases-interpolated", text)
    return None
