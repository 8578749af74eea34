"""A scare's outcome as a sentence and as headline numbers. Reported figures come before the model's."""

from math import floor

from components.view import Headline
from components.wording import MISSING, counted, distinct_percents, percent, rounded
from models.scare import ScareResult
from models.scare.cautions import FAR_FROM_FIGURES, NO_FIGURES, PAST_THE_FIGURES
from models.scare.examples import EXAMPLES, series_of
from models.scare.presets import PRESETS
from models.scare.series import ScareSeries

CITATION = (
    "Bauch CT, Bhattacharyya S (2012). Evolutionary game theory and social learning can determine how "
    "vaccine scares unfold. PLoS Computational Biology 8(4): e1002452, supporting information."
)


def provenance(data: str | ScareSeries) -> str:
    """Return sentences on where the figures come from, and on their weaknesses."""
    if isinstance(data, ScareSeries):
        return f"Figures: {data.name}, as you supplied them."
    example = EXAMPLES[data]
    return f"{example.label}. Sources: {example.sources}. {example.caveats}"


def append_example_sources(method: str) -> str:
    """Return the Markdown `method` with a section on each example's sources and caveats."""
    return method + "\n### The examples\n\n" + "".join(f"- {provenance(name)}\n" for name in EXAMPLES)


def record(result: ScareResult) -> str:
    """Return how the model compares with real figures, and the weaknesses of the figures shown."""
    data = result.params.data
    return (
        "The presets are fitted to coverage in England. They do not predict the years of outbreaks, or the "
        "slow fall in MMR coverage after 2014. "
    ) + (EXAMPLES[data].caveats if isinstance(data, str) else provenance(data))


def has_scare(result: ScareResult) -> bool:
    """Return whether the scare changes coverage at all."""
    monthly = result.tables["trajectory"]
    return bool((monthly["coverage"] != monthly["no_scare_coverage"]).any())


def format_points(share: float) -> str:
    """Format a difference of fractions in percentage points: 0.025 is "2.5 points"."""
    return counted(round(100 * share, 1), "point")


def _before_and_lowest(result: ScareResult) -> tuple[str, str]:
    """Format coverage before the scare and at its lowest. A fall of under 0.1 points counts as none."""
    before, lowest = result.summary.coverage_before, result.summary.lowest_coverage
    return distinct_percents(before, lowest if before - lowest >= 0.001 else before)


def lowest_year(result: ScareResult) -> int:
    """Return the calendar year of the lowest coverage."""
    return min(floor(result.summary.lowest_year), result.params.years[1])


def subject(result: ScareResult) -> str:
    """Return the name of the figures, marked as a what-if where the run is far from them."""
    name = series_of(result.params.data).name
    return name if fits_figures(result) else f"A what-if scenario, compared with the figures for {name}"


def place(result: ScareResult) -> str:
    """Return the name of the figures, short enough for a sentence."""
    name = series_of(result.params.data).name.strip() or "Your data"
    return name if len(name) <= 60 else f"{name[:59]}…"


def data_source(result: ScareResult) -> str:
    """Return one line that credits the figures."""
    data = result.params.data
    return EXAMPLES[data].sources if isinstance(data, str) else f"{place(result)}, as supplied by the user"


def fits_figures(result: ScareResult) -> bool:
    """Return whether the run is close enough to the reported coverage to describe that place."""
    return not {FAR_FROM_FIGURES, NO_FIGURES} & set(result.diagnostics.warning_codes)


def basis(result: ScareResult) -> str:
    """Return what a finding rests on: "the model" if reported figures back the run, or else a what-if."""
    backed = fits_figures(result) and PAST_THE_FIGURES not in result.diagnostics.warning_codes
    return "the model" if backed else "this what-if scenario"


def needs_refit(result: ScareResult) -> bool:
    """Return whether the run is far from figures that have no preset, so that its numbers are withheld.

    On a preset's figures, a run that is far from them is taken as a deliberate what-if.
    """
    data = result.params.data
    return not fits_figures(result) and not (isinstance(data, str) and data in PRESETS)


def format_children(cohorts: float, result: ScareResult) -> str:
    """Format birth cohorts as children where births are known ("2.3 million"), or else as "0.86 cohorts"."""
    if not (births := result.params.cohort_size):
        return counted(round(cohorts, 2), "cohort")
    children = round(cohorts * births)
    return f"{rounded(children / 1e6)} million" if abs(children) >= 995_000 else rounded(children)


def more_children(cohorts: float, result: ScareResult) -> str:
    """Format extra birth cohorts as "about 460,000 more children", or as cohorts if births are unknown."""
    if result.params.cohort_size:
        return f"about {format_children(cohorts, result)} more children"
    return f"an extra {counted(round(cohorts, 2), 'birth cohort')} of children"


def _reported_sentence(result: ScareResult) -> str:
    """Return what the reported figures show, with no model."""
    if not (fall := result.params.reported_fall()):
        return f"{place(result)}: reported coverage never falls by more than a point."
    before, lowest = distinct_percents(fall.before, fall.lowest)
    first, last = (f"{year:.0f}" for year in fall.years[[0, -1]])
    years = first if first == last else f"{first}–{last}"
    return (
        f"{place(result)}: {more_children(fall.missed_cohorts, result)} missed vaccination in {years}, "
        f"when reported coverage fell from {before} to {lowest}."
    ) + ("" if fall.recovery else f" It had not recovered by {last}.")


def _what_if_sentence(result: ScareResult) -> str:
    """Return what the model shows, without naming a place."""
    summary, last = result.summary, result.params.years[1]
    before, lowest = _before_and_lowest(result)
    if not has_scare(result):
        end = percent(result.tables["yearly"]["coverage"][-1])
        return f"With no scare, the model's coverage would start at {before} and be {end} in {last}."
    if summary.years_to_recover == 0:
        return f"A scare like this would be too mild to take coverage more than a point below {before}."
    recovery = (
        f"Coverage would not recover by {last}."
        if summary.years_to_recover is None
        else f"Recovery would take {counted(summary.years_to_recover, 'year')}."
    )
    return (
        f"A scare like this would lower coverage from {before} to {lowest}, and "
        f"{more_children(summary.missed_cohorts, result)} would miss vaccination. {recovery}"
    )


def sentence(result: ScareResult) -> str:
    """Return the page's opening answer: how many children missed vaccination, and how far coverage fell."""
    if needs_refit(result):
        return f"{_reported_sentence(result)} The model does not match these figures, so refit it."
    if fits_figures(result):
        return f"{_reported_sentence(result)} The model's lowest coverage is {_model_low(result)}."
    fall = result.params.reported_fall()
    reported = f" Reported coverage fell to {percent(fall.lowest)} ({place(result)})." if fall else ""
    return _what_if_sentence(result) + reported


def _model_low(result: ScareResult) -> str:
    """Format the model's lowest coverage from the scare's start, leaving out years past the figures."""
    monthly, params = result.tables["trajectory"], result.params
    during = (monthly["year"] >= params.scare_start) & (monthly["year"] <= params.last_figure_year)
    return percent(monthly["coverage"][during].min() if during.any() else result.summary.coverage_before)


def _reported_headlines(result: ScareResult) -> list[Headline]:
    """Return missed vaccinations, the lowest coverage and the time to recover, from the figures alone."""
    params, fall = result.params, result.params.reported_fall()
    if fall is None:
        missed, recovery = ("0", "reported coverage did not fall"), ("Not needed", "no fall of over a point")
        lowest = min(share for share in series_of(params.data).coverage if share is not None)
    else:
        births = f"assuming {rounded(params.cohort_size, 3)} births a year"
        detail = births if params.cohort_size else "a cohort is one year's births"
        missed, lowest = (format_children(fall.missed_cohorts, result), detail), fall.lowest
        recovery = "Not yet", f"{percent(fall.coverage[-1])} reported in {fall.years[-1]:.0f}"
        if fall.recovery:
            recovery = counted(fall.recovery - fall.onset, "year"), f"reported, {fall.onset}–{fall.recovery}"
    when = f"in {fall.lowest_year}" if fall else "with no fall"
    model_low = f" ({_model_low(result)} in the model)" if fits_figures(result) else ""
    return [
        Headline("Extra children not vaccinated", *missed, "gap"),
        Headline("Lowest reported coverage", percent(lowest), when + model_low, "nash"),
        Headline("Time to recover", *recovery),
    ]


def _what_if_headlines(result: ScareResult) -> list[Headline]:
    """Return the same three headlines from the model, each with the reported number under it."""
    summary, fall = result.summary, result.params.reported_fall()
    recovery = summary.years_to_recover
    duration = "Not yet" if recovery is None else counted(recovery, "year") if recovery else "Not needed"
    reported = [f"reported: {item.value.lower()}" if fall else "" for item in _reported_headlines(result)]
    missed = format_children(summary.missed_cohorts, result)
    return [
        Headline("What if: children not vaccinated", missed, reported[0], "gap"),
        Headline("What if: lowest coverage", _before_and_lowest(result)[1], reported[1], "nash"),
        Headline("What if: time to recover", duration, reported[2]),
    ]


def miss_headline(result: ScareResult) -> Headline:
    """Return the headline on how far the run typically lies from reported coverage."""
    if (miss := result.summary.typical_miss) is None:
        return Headline("Model's typical error", MISSING, "no figures in these years")
    return Headline("Model's typical error", format_points(miss), "against reported coverage")


def headlines(result: ScareResult) -> list[Headline]:
    """Return the headline numbers: missed vaccinations, lowest coverage, time to recover and error."""
    reported = fits_figures(result) or needs_refit(result)
    return [*(_reported_headlines if reported else _what_if_headlines)(result), miss_headline(result)]
