"""A scare's outcome as a sentence and as headline numbers. Reported figures come before the model's."""

from math import floor

from components import wording
from components.view import Headline
from components.wording import (
    MISSING,
    amount,
    distinct_percents,
    duration,
    percent,
    rounded,
    to_digits,
)
from models.immunity.stored_words import shown_name
from models.language import ENGLISH, Message, speaking, tr, tr_in, tr_plural
from models.scare import ScareResult
from models.scare.cautions import FAR_FROM_FIGURES, NO_FIGURES, PAST_THE_FIGURES
from models.scare.examples import EXAMPLES, name_of, series_of
from models.scare.presets import PRESETS
from models.scare.series import ScareSeries

CITATION = Message(
    "Bauch CT, Bhattacharyya S (2012). Evolutionary game theory and social learning can determine how "
    "vaccine scares unfold. PLoS Computational Biology 8(4): e1002452, supporting information."
)


def provenance(data: str | ScareSeries) -> str:
    """Return sentences on where the figures come from, and on their weaknesses."""
    if isinstance(data, ScareSeries):
        return tr("Figures: {name}, as you supplied them.", name=str(shown_name(name_of(data))))
    example = EXAMPLES[data]
    credit = tr("{name}. Sources: {sources}.", name=example.label, sources=example.sources)
    return f"{credit} {example.caveats}"


def append_example_sources(method: str) -> str:
    """Return the Markdown `method` with a section, in English too, on each example's sources and caveats."""
    with speaking(ENGLISH):
        return method + "\n### The examples\n\n" + "".join(f"- {provenance(name)}\n" for name in EXAMPLES)


def record(result: ScareResult) -> str:
    """Return how the model compares with real figures, and the weaknesses of the figures shown."""
    data = result.params.data
    presets = tr(
        "The presets are fitted to coverage in England. They do not predict the years of outbreaks, or the "
        "slow fall in MMR coverage after 2014."
    )
    return f"{presets} {EXAMPLES[data].caveats if isinstance(data, str) else provenance(data)}"


def has_scare(result: ScareResult) -> bool:
    """Return whether the scare changes coverage at all."""
    monthly = result.tables["trajectory"]
    return bool((monthly["coverage"] != monthly["no_scare_coverage"]).any())


def format_points(share: float) -> str:
    """Format a difference of fractions in percentage points: 0.025 is "2.5 points"."""
    return wording.points(round(100 * share, 1))


def _before_and_lowest(result: ScareResult) -> tuple[str, str]:
    """Format coverage before the scare and at its lowest. A fall of under 0.1 points counts as none."""
    before, lowest = result.summary.coverage_before, result.summary.lowest_coverage
    return distinct_percents(before, lowest if before - lowest >= 0.001 else before)


def lowest_year(result: ScareResult) -> int:
    """Return the calendar year of the lowest coverage."""
    return min(floor(result.summary.lowest_year), result.params.years[1])


def subject(result: ScareResult) -> str:
    """Return the name of the figures, marked as a what-if where the run is far from them."""
    name = str(shown_name(name_of(result.params.data)))
    if fits_figures(result):
        return name
    return tr("A what-if scenario, compared with the figures for {name}", name=name)


def place(result: ScareResult) -> str:
    """Return the name of the figures, short enough for a sentence."""
    name = str(shown_name(name_of(result.params.data))).strip()
    return name if len(name) <= 60 else f"{name[:59]}…"


def data_source(result: ScareResult) -> str:
    """Return one line that credits the figures."""
    if isinstance(data := result.params.data, str):
        return str(EXAMPLES[data].sources)
    return tr("{name}, as supplied by the user", name=place(result))


def fits_figures(result: ScareResult) -> bool:
    """Return whether the run is close enough to the reported coverage to describe that place."""
    return not {FAR_FROM_FIGURES, NO_FIGURES} & set(result.diagnostics.warning_codes)


def basis(result: ScareResult) -> str:
    """Return what a finding rests on: "the model" if reported figures back the run, or else a what-if."""
    backed = fits_figures(result) and PAST_THE_FIGURES not in result.diagnostics.warning_codes
    return tr_in("after In", "the model") if backed else tr_in("after In", "this what-if scenario")


def needs_refit(result: ScareResult) -> bool:
    """Return whether the run is far from figures that have no preset, so that its numbers are withheld.

    On a preset's figures, a run that is far from them is taken as a deliberate what-if.
    """
    data = result.params.data
    return not fits_figures(result) and not (isinstance(data, str) and data in PRESETS)


def format_children(cohorts: float, result: ScareResult) -> str:
    """Format birth cohorts as children where births are known ("2.3 million"), or else as "0.86 cohorts"."""
    if births := result.params.cohort_size:
        return amount(round(cohorts * births))
    cohorts = round(cohorts, 2)
    return tr_plural("{number} cohort", "{number} cohorts", to_digits(cohorts), number=rounded(cohorts))


def more_children(cohorts: float, result: ScareResult) -> str:
    """Format extra birth cohorts as "about 460,000 more children", or as cohorts if births are unknown."""
    if births := result.params.cohort_size:
        children = round(cohorts * births)
        return tr_plural(
            "about {number} more child", "about {number} more children", children, number=amount(children)
        )
    cohorts = round(cohorts, 2)
    return tr_plural(
        "an extra {number} birth cohort of children",
        "an extra {number} birth cohorts of children",
        to_digits(cohorts),
        number=rounded(cohorts),
    )


def _reported_sentence(result: ScareResult) -> str:
    """Return what the reported figures show, with no model."""
    if not (fall := result.params.reported_fall()):
        return tr("{place}: reported coverage never falls by more than a point.", place=place(result))
    before, lowest = distinct_percents(fall.before, fall.lowest)
    first, last = (f"{year:.0f}" for year in fall.years[[0, -1]])
    missed = tr(
        "{place}: {children} missed vaccination in {years}, when reported coverage fell from {before} to "
        "{lowest}.",
        place=place(result),
        children=more_children(fall.missed_cohorts, result),
        years=first if first == last else f"{first}–{last}",
        before=before,
        lowest=lowest,
    )
    if fall.recovery:
        return missed
    unfinished = tr("It had not recovered by {year}.", year=last)
    return f"{missed} {unfinished}"


def _what_if_sentence(result: ScareResult) -> str:
    """Return what the model shows, without naming a place."""
    summary, last = result.summary, result.params.years[1]
    before, lowest = _before_and_lowest(result)
    if not has_scare(result):
        end = percent(result.tables["yearly"]["coverage"][-1])
        return tr(
            "With no scare, the model's coverage would start at {before} and be {after} in {year}.",
            before=before,
            after=end,
            year=last,
        )
    if summary.years_to_recover == 0:
        return tr(
            "A scare like this would be too mild to take coverage more than a point below {before}.",
            before=before,
        )
    recovery = (
        tr("Coverage would not recover by {year}.", year=last)
        if summary.years_to_recover is None
        else tr("Recovery would take {time}.", time=duration(summary.years_to_recover, "year"))
    )
    fall = tr(
        "A scare like this would lower coverage from {before} to {lowest}, and {children} would miss "
        "vaccination.",
        before=before,
        lowest=lowest,
        children=more_children(summary.missed_cohorts, result),
    )
    return f"{fall} {recovery}"


def sentence(result: ScareResult) -> str:
    """Return the page's opening answer: how many children missed vaccination, and how far coverage fell."""
    if needs_refit(result):
        advice = tr("The model does not match these figures, so refit it.")
        return f"{_reported_sentence(result)} {advice}"
    if fits_figures(result):
        modelled = tr("The model's lowest coverage is {coverage}.", coverage=_model_low(result))
        return f"{_reported_sentence(result)} {modelled}"
    if not (fall := result.params.reported_fall()):
        return _what_if_sentence(result)
    reported = tr(
        "Reported coverage fell to {lowest} ({place}).", lowest=percent(fall.lowest), place=place(result)
    )
    return f"{_what_if_sentence(result)} {reported}"


def _model_low(result: ScareResult) -> str:
    """Format the model's lowest coverage from the scare's start, leaving out years past the figures."""
    monthly, params = result.tables["trajectory"], result.params
    during = (monthly["year"] >= params.scare_start) & (monthly["year"] <= params.last_figure_year)
    return percent(monthly["coverage"][during].min() if during.any() else result.summary.coverage_before)


def _reported_headlines(result: ScareResult) -> list[Headline]:
    """Return missed vaccinations, the lowest coverage and the time to recover, from the figures alone."""
    params, fall = result.params, result.params.reported_fall()
    if fall is None:
        missed, recovery = (
            ("0", tr("reported coverage did not fall")),
            (tr("Not needed"), tr("no fall of over a point")),
        )
        lowest = min(share for share in series_of(params.data).coverage if share is not None)
    else:
        births = tr("assuming {births} births a year", births=rounded(params.cohort_size, 3))
        detail = births if params.cohort_size else tr("a cohort is one year's births")
        missed, lowest = (format_children(fall.missed_cohorts, result), detail), fall.lowest
        recovery = (
            tr("Not yet"),
            tr(
                "{coverage} reported in {year:.0f}",
                coverage=percent(fall.coverage[-1]),
                year=fall.years[-1],
            ),
        )
        if fall.recovery:
            recovery = (
                duration(fall.recovery - fall.onset, "year"),
                tr("reported, {first_year}–{last_year}", first_year=fall.onset, last_year=fall.recovery),
            )
    when = tr("in {year}", year=fall.lowest_year) if fall else tr("with no fall")
    if fits_figures(result):
        modelled = tr("{coverage} in the model", coverage=_model_low(result))
        when = f"{when} ({modelled})"
    return [
        Headline(tr("Extra children not vaccinated"), *missed, "gap"),
        Headline(tr("Lowest reported coverage"), percent(lowest), when, "nash"),
        Headline(tr("Time to recover"), *recovery),
    ]


def _what_if_headlines(result: ScareResult) -> list[Headline]:
    """Return the same three headlines from the model, each with the reported number under it."""
    summary, fall = result.summary, result.params.reported_fall()
    recovery = summary.years_to_recover
    time = tr("Not yet") if recovery is None else duration(recovery, "year") if recovery else tr("Not needed")
    reported = [
        tr("reported: {value}", value=item.value.lower()) if fall else ""
        for item in _reported_headlines(result)
    ]
    missed = format_children(summary.missed_cohorts, result)
    return [
        Headline(tr("What if: children not vaccinated"), missed, reported[0], "gap"),
        Headline(tr("What if: lowest coverage"), _before_and_lowest(result)[1], reported[1], "nash"),
        Headline(tr("What if: time to recover"), time, reported[2]),
    ]


def miss_headline(result: ScareResult) -> Headline:
    """Return the headline on how far the run typically lies from reported coverage."""
    if (miss := result.summary.typical_miss) is None:
        return Headline(tr("Model's typical error"), MISSING, tr("no figures in these years"))
    return Headline(tr("Model's typical error"), format_points(miss), tr("against reported coverage"))


def headlines(result: ScareResult) -> list[Headline]:
    """Return the headline numbers: missed vaccinations, lowest coverage, time to recover and error."""
    reported = fits_figures(result) or needs_refit(result)
    return [*(_reported_headlines if reported else _what_if_headlines)(result), miss_headline(result)]
