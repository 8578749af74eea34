"""A scare's outcome as a sentence and as headline numbers. The reported figures lead; the model follows."""

from math import floor

from components.view import Headline
from components.wording import MISSING, counted, distinct_percents, percent, rounded
from models.scare import ScareResult
from models.scare.cautions import FAR_FROM_FIGURES, NO_FIGURES
from models.scare.examples import EXAMPLES, series_of
from models.scare.presets import PRESETS
from models.scare.reported import ReportedFall
from models.scare.series import ScareSeries

CITATION = (
    "Bauch CT, Bhattacharyya S (2012). Evolutionary game theory and social learning can determine how "
    "vaccine scares unfold. PLoS Computational Biology 8(4): e1002452, supporting information."
)


def provenance(data: str | ScareSeries) -> str:
    """Return sentences on where the figures come from, and what to beware of in them."""
    if isinstance(data, ScareSeries):
        return f"Figures: {data.name}, as you supplied them."
    example = EXAMPLES[data]
    return f"{example.label}. Sources: {example.sources}. {example.caveats}"


def append_example_sources(method: str) -> str:
    """Return the Markdown `method` with a section on each example's sources and caveats.

    Reports carry the method but not the notes under the charts, so the caveats go there too.
    """
    return method + "\n### The examples\n\n" + "".join(f"- {provenance(name)}\n" for name in EXAMPLES)


def has_scare(result: ScareResult) -> bool:
    """Return whether the scare changes coverage at all."""
    course = result.tables["trajectory"]
    return bool((course["coverage"] != course["no_scare_coverage"]).any())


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
    return name if fits_figures(result) else f"A what-if beside the figures for {name}"


def place(result: ScareResult) -> str:
    """Return the name of the figures, short enough for a sentence."""
    name = series_of(result.params.data).name.strip() or "Your data"
    return name if len(name) <= 60 else f"{name[:59]}…"


def data_source(result: ScareResult) -> str:
    """Return one line that credits the figures."""
    data = result.params.data
    return EXAMPLES[data].sources if isinstance(data, str) else f"{place(result)}, as supplied by the user"


def fits_figures(result: ScareResult) -> bool:
    """Return whether the run is close enough to the reported coverage to speak of that place."""
    return not {FAR_FROM_FIGURES, NO_FIGURES} & set(result.diagnostics.warning_codes)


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
    """Return the subject of a clause: "about 460,000 more children", or the same in years of births."""
    if result.params.cohort_size:
        return f"about {format_children(cohorts, result)} more children"
    years = counted(round(cohorts, 2), "year's", "years'")
    return f"an extra {years} worth of children"


def _span(fall: ReportedFall) -> str:
    first, last = fall.years[[0, -1]]
    return f"{first:.0f}" if first == last else f"{first:.0f}–{last:.0f}"


def _reported_clause(result: ScareResult) -> str:
    """Return what the figures say by themselves, as a sentence."""
    if not (fall := result.params.reported_fall()):
        return f"{place(result)}: reported coverage never falls by more than a point."
    before, lowest = distinct_percents(fall.before, fall.lowest)
    return (
        f"{place(result)}: {more_children(fall.missed_cohorts, result)} missed vaccination in {_span(fall)}, "
        f"as reported coverage fell from {before} to {lowest}"
        f"{'' if fall.recovery else f'; it was still down in {fall.years[-1]:.0f}'}."
    )


def _what_if_clause(result: ScareResult) -> str:
    """Return what the model says by itself, as a sentence that names no place."""
    summary, last = result.summary, result.params.years[1]
    before, lowest = _before_and_lowest(result)
    if not has_scare(result):
        end = percent(result.tables["yearly"]["coverage"][-1])
        return f"With no scare, the model's coverage would start at {before} and stand at {end} in {last}."
    if summary.years_to_recover == 0:
        return f"A scare like this would be too mild to take coverage more than a point below {before}."
    recovery = (
        f"with no recovery by {last}"
        if summary.years_to_recover is None
        else f"and back in {counted(summary.years_to_recover, 'year')}"
    )
    return (
        f"A scare like this would take coverage from {before} to {lowest} {recovery}; "
        f"{more_children(summary.missed_cohorts, result)} would miss vaccination."
    )


def sentence(result: ScareResult) -> str:
    """Return the page's opening answer: who missed vaccination, and the reported low beside the model's."""
    if needs_refit(result):
        return f"{_reported_clause(result)} The model does not match this: refit it."
    if fits_figures(result):
        return f"{_reported_clause(result)} The model's low is {_model_low(result)}."
    fall = result.params.reported_fall()
    real = f" The reported low was {percent(fall.lowest)} ({place(result)})." if fall else ""
    return _what_if_clause(result) + real


def _model_low(result: ScareResult) -> str:
    """Format the model's lowest coverage from the scare's start, leaving out years past the figures."""
    course, params = result.tables["trajectory"], result.params
    during = (course["year"] >= params.scare_start) & (course["year"] <= params.last_figure_year)
    return percent(course["coverage"][during].min() if during.any() else result.summary.coverage_before)


def _reported_headlines(result: ScareResult) -> list[Headline]:
    """Return missed vaccination, the low and the time to recover, from the figures alone."""
    fall, near = result.params.reported_fall(), fits_figures(result)
    model_low = f"; the model's is {_model_low(result)}" if near else ""
    if fall is None:
        lowest = min(share for share in series_of(result.params.data).coverage if share is not None)
        return [
            Headline("Extra children who missed out", "0", "reported coverage holds up", "gap"),
            Headline("Lowest reported coverage", percent(lowest), f"with no fall{model_low}", "nash"),
            Headline("Time to recover", "Not needed", "never down by over a point"),
        ]
    births, about = result.params.cohort_size, "" if result.params.births else "an assumed "
    basis = (
        f"{counted(round(fall.missed_cohorts, 2), 'cohort')} of {about}{rounded(births, 3)}"
        if births
        else "a cohort is one year's births"
    )
    if fall.recovery:
        back = Headline(
            "Time to recover",
            counted(fall.recovery - fall.onset, "year"),
            f"reported, {fall.onset}–{fall.recovery}",
        )
    else:
        latest = f"{percent(fall.coverage[-1])} reported in {fall.years[-1]:.0f}"
        back = Headline("Time to recover", "Not yet", latest)
    return [
        Headline("Extra children who missed out", format_children(fall.missed_cohorts, result), basis, "gap"),
        Headline(
            "Lowest reported coverage", percent(fall.lowest), f"in {fall.lowest_year}{model_low}", "nash"
        ),
        back,
    ]


def _what_if_headlines(result: ScareResult) -> list[Headline]:
    """Return the model's missed vaccination, low and time to recover, each beside the reported one."""
    summary, fall = result.summary, result.params.reported_fall()
    recovery = summary.years_to_recover
    back = "Not yet" if recovery is None else counted(recovery, "year") if recovery else "Not needed"
    reported = [f"reported: {each.value.lower()}" if fall else "" for each in _reported_headlines(result)]
    missed = format_children(summary.missed_cohorts, result)
    return [
        Headline("What if: children missing out", missed, reported[0], "gap"),
        Headline("What if: lowest coverage", _before_and_lowest(result)[1], reported[1], "nash"),
        Headline("What if: time to recover", back, reported[2]),
    ]


def miss_headline(result: ScareResult) -> Headline:
    """Return the headline on how far the run typically lies from reported coverage."""
    if (miss := result.summary.typical_miss) is None:
        return Headline("Model's typical miss", MISSING, "no figures in these years")
    return Headline("Model's typical miss", format_points(miss), "against reported coverage")


def headlines(result: ScareResult) -> list[Headline]:
    """Return the headline numbers: missed vaccination, the low, time to recover and the model's error."""
    reported = fits_figures(result) or needs_refit(result)
    return [*(_reported_headlines if reported else _what_if_headlines)(result), miss_headline(result)]
