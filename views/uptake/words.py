"""The inference as a sentence and as headline numbers."""

from collections.abc import Iterator

from components.view import Headline
from components.wording import MISSING, percent, rounded
from components.world import agreement
from models.language import Message, percent_sign, tr
from models.uptake import UptakeResult
from models.uptake.cautions import campaign_missed_epidemic, describe_mismatch
from models.uptake.days import format_date as format_date
from models.uptake.examples import FRANCE, THREE_AGES
from models.uptake.inference import perceived_ratio
from views.uptake.published import (
    FIRST,
    LAST,
    REGISTERED_COVERAGE,
    REPORTED_AHEAD,
    REPORTED_FROM,
    fitted_share_ahead,
    is_france,
)

_FIRST_TO_STOP = {
    FRANCE: Message(
        "The first people to stop vaccinating in France acted as if the vaccine were {ratio} as bad as the "
        "illness{range}."
    ),
    THREE_AGES: Message(
        "The first people to stop vaccinating in this invented example acted as if the vaccine were {ratio} "
        "as bad as the illness{range}."
    ),
}
_FIRST_IN_OWN_DATA = Message(
    "The first people to stop vaccinating acted as if the vaccine were {ratio} as bad as the illness{range}."
)
SUBJECTS = {
    FRANCE: Message("France, influenza A(H1N1), 2009–10"),
    THREE_AGES: Message("Three invented age groups"),
}
DOSES = {
    FRANCE: Message("Doses from French official statements, as reported in the press"),
    THREE_AGES: Message("Invented doses"),
}
SMALLEST = 1e-5


def format_ratio(value: float | None) -> str:
    """Format a ratio as 10%, 7.3%, 0.5% or 0.04%: the inputs support no more digits."""
    if value is None or value >= 0.001:
        return percent(value, 1 if value is not None and value < 0.0995 else 0)
    return f"{'<' if value < SMALLEST else ''}{rounded(100 * max(value, SMALLEST), 1)}{percent_sign()}"


def format_upper_bound(value: float | None) -> str:
    """Format a ratio that follows "under" or "no more than", and so needs no "<"."""
    return format_ratio(value).removeprefix("<")


def format_ratio_range(low: float, high: float) -> str:
    """Format a range of ratios, as "5.1–12%" or "up to 0.5%", or as one ratio if its ends look alike."""
    ends = format_ratio(low), format_ratio(high)
    if ends[0] == ends[1]:
        return ends[0]
    if low < SMALLEST:
        return tr("up to {ratio}", ratio=format_upper_bound(high))
    return f"{ends[0].removesuffix(percent_sign())}–{ends[1]}"


def subject(result: UptakeResult) -> str:
    """Return the place and disease, or the name of the user's data."""
    uptake = result.params.uptake
    return SUBJECTS[uptake] if isinstance(uptake, str) else uptake.name


def data_source(result: UptakeResult) -> str:
    """Return where the doses and the epidemic come from."""
    params = result.params
    doses = DOSES[params.uptake] if isinstance(params.uptake, str) else tr("Your counts of doses")
    if params.cases:
        return tr("{source}; epidemic fitted to your weekly cases", source=doses)
    return tr(
        "{source}; epidemic fitted to a peak week and total, which by default are those published for France",
        source=doses,
    )


def record(result: UptakeResult) -> str:
    """Return whom the result leaves out, and for France how its epidemic compares with doctors' reports."""
    unvaccinated = percent(1 - result.summary.final_coverage)
    left_out = tr("The result says nothing about the {share} who were never vaccinated.", share=unvaccinated)
    return " ".join([left_out, *_comparison(result)])


def _comparison(result: UptakeResult) -> Iterator[str]:
    if not is_france(result) or result.params.cases:
        yield tr("Only the presets for France have been compared with other figures.")
        return
    ahead = fitted_share_ahead(result)
    yield tr(
        "Our epidemic has {fitted} of its cases after {date}, and doctors' reports have {reported}.",
        fitted=percent(ahead),
        date=format_date(REPORTED_FROM),
        reported=percent(REPORTED_AHEAD),
    )
    if agreement(ahead, REPORTED_AHEAD) == "agrees":
        return
    if ahead > REPORTED_AHEAD:
        yield tr("So the figure for the first to stop may be too high.")
    else:
        yield tr("So the figure for the first to stop may be too low.")


def sentence(result: UptakeResult) -> str:
    """Return the page's opening answer: how the first and last to stop rated the vaccine."""
    summary = result.summary
    if campaign_missed_epidemic(summary):
        return str(describe_mismatch(result.params, summary))
    if summary.median_perceived_ratio is None:
        return tr(
            "Most people had not stopped vaccinating by the last count, so they acted as if the vaccine were "
            "no more than {ratio} as bad as the illness.",
            ratio=format_upper_bound(summary.last_perceived_ratio),
        )
    uptake = result.params.uptake
    opening = _FIRST_TO_STOP[uptake] if isinstance(uptake, str) else _FIRST_IN_OWN_DATA
    first_range, last_range = _ranges(result)
    first = opening.filled(ratio=format_ratio(summary.first_perceived_ratio), range=first_range)
    last = tr(
        "For the last to stop, the figure was {ratio}{range}.",
        ratio=format_ratio(summary.last_perceived_ratio),
        range=last_range,
    )
    return f"{first} {last}"


def headlines(result: UptakeResult) -> list[Headline]:
    """Return the headline numbers: the first, median and last perceived ratios, and final coverage."""
    summary, halved = result.summary, result.summary.half_demand_date
    first, last = (format_date(date) for date in (summary.peak_uptake_date, summary.end_date))
    if is_france(result):
        first, last = (tr("published {range}", range=published.short_text) for published in (FIRST, LAST))
    stages = [
        (tr("View of the first to stop"), summary.first_perceived_ratio, first),
        (tr("Median view"), summary.median_perceived_ratio, format_date(halved) if halved else ""),
        (tr("View of the last to stop"), summary.last_perceived_ratio, last),
    ]
    ratios = [
        Headline(label, MISSING, tr("the data do not show this"), "nash")
        if value is None
        else Headline(label, format_ratio(value), tr("of the illness; {detail}", detail=detail), "nash")
        for label, value, detail in stages
    ]
    context = tr("the model has {share} infected", share=percent(summary.fitted_total_infected))
    if result.params.uptake == FRANCE:
        context = tr("the later register gave {share}", share=percent(REGISTERED_COVERAGE, 1))
    return [*ratios, Headline(tr("Total share vaccinated"), percent(summary.final_coverage, 1), context)]


def _ranges(result: UptakeResult) -> list[str]:
    """Return the first and last ratios' ranges, in brackets; empty where the margins leave none."""
    summary, efficacy = result.summary, result.params.efficacy
    risks = (
        (summary.risk_at_peak_uptake_low, summary.risk_at_peak_uptake_high),
        (summary.risk_at_end_low, summary.risk_at_end_high),
    )
    ends = [[perceived_ratio(efficacy, risk) for risk in pair] for pair in risks if None not in pair]
    return [
        ""
        if format_ratio(low) == format_ratio(high)
        else " " + tr("(range {range})", range=format_ratio_range(low, high))
        for low, high in ends
    ]
