"""The inference as a sentence and as headline numbers."""

from components.view import Headline
from components.wording import MISSING, percent, rounded
from components.world import agreement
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

PLACES = {FRANCE: " in France", THREE_AGES: " in this invented example"}
SUBJECTS = {FRANCE: "France, influenza A(H1N1), 2009–10", THREE_AGES: "Three invented age groups"}
DOSES = {
    FRANCE: "Doses from French official statements, as reported in the press",
    THREE_AGES: "Invented doses",
}
SMALLEST = 1e-5


def format_ratio(value: float | None) -> str:
    """Format a ratio as 10%, 7.3%, 0.5% or 0.04%: the inputs support no more digits."""
    if value is None or value >= 0.001:
        return percent(value, 1 if value is not None and value < 0.0995 else 0)
    return f"{'<' if value < SMALLEST else ''}{rounded(100 * max(value, SMALLEST), 1)}%"


def format_upper_bound(value: float | None) -> str:
    """Format a ratio that follows "under" or "no more than", and so needs no "<"."""
    return format_ratio(value).removeprefix("<")


def format_ratio_range(low: float, high: float) -> str:
    """Format a range of ratios, as "5.1–12%" or "up to 0.5%", or as one ratio if its ends look alike."""
    ends = format_ratio(low), format_ratio(high)
    if ends[0] == ends[1]:
        return ends[0]
    return f"up to {format_upper_bound(high)}" if low < SMALLEST else f"{ends[0].removesuffix('%')}–{ends[1]}"


def subject(result: UptakeResult) -> str:
    """Return the place and disease, or the name of the user's data."""
    uptake = result.params.uptake
    return SUBJECTS[uptake] if isinstance(uptake, str) else uptake.name


def data_source(result: UptakeResult) -> str:
    """Return where the doses and the epidemic come from."""
    params = result.params
    doses = DOSES[params.uptake] if isinstance(params.uptake, str) else "Your counts of doses"
    if params.cases:
        return f"{doses}; epidemic fitted to your weekly cases"
    return (
        f"{doses}; epidemic fitted to a peak week and total, which by default are those published for France"
    )


def record(result: UptakeResult) -> str:
    """Return whom the result leaves out, and for France how its epidemic compares with doctors' reports."""
    unvaccinated = percent(1 - result.summary.final_coverage)
    left_out = f"The result says nothing about the {unvaccinated} who were never vaccinated."
    if not is_france(result) or result.params.cases:
        return f"{left_out} Only the presets for France have been compared with other figures."
    ahead = fitted_share_ahead(result)
    comparison = (
        f"{left_out} Our epidemic has {percent(ahead)} of its cases after {format_date(REPORTED_FROM)}, and "
        f"doctors' reports have {percent(REPORTED_AHEAD)}."
    )
    if agreement(ahead, REPORTED_AHEAD) == "agrees":
        return comparison
    if ahead > REPORTED_AHEAD:
        return f"{comparison} So the figure for the first to stop may be too high."
    return f"{comparison} So the figure for the first to stop may be too low."


def sentence(result: UptakeResult) -> str:
    """Return the page's opening answer: how the first and last to stop rated the vaccine."""
    summary = result.summary
    if campaign_missed_epidemic(summary):
        return describe_mismatch(result.params, summary)
    if summary.median_perceived_ratio is None:
        return (
            "Most people had not stopped vaccinating by the last count, so they acted as if the vaccine were "
            f"no more than {format_upper_bound(summary.last_perceived_ratio)} as bad as the illness."
        )
    uptake = result.params.uptake
    where = PLACES[uptake] if isinstance(uptake, str) else ""
    first, last = _ranges(result)
    return (
        f"The first people to stop vaccinating{where} acted as if the vaccine were "
        f"{format_ratio(summary.first_perceived_ratio)} as bad as the illness{first}. "
        f"For the last to stop, the figure was {format_ratio(summary.last_perceived_ratio)}{last}."
    )


def headlines(result: UptakeResult) -> list[Headline]:
    """Return the headline numbers: the first, median and last perceived ratios, and final coverage."""
    summary, halved = result.summary, result.summary.half_demand_date
    first, last = (format_date(date) for date in (summary.peak_uptake_date, summary.end_date))
    if is_france(result):
        first, last = (f"published {published.short_text}" for published in (FIRST, LAST))
    stages = [
        ("View of the first to stop", summary.first_perceived_ratio, first),
        ("Median view", summary.median_perceived_ratio, format_date(halved) if halved else ""),
        ("View of the last to stop", summary.last_perceived_ratio, last),
    ]
    ratios = [
        Headline(label, MISSING, "the data do not show this", "nash")
        if value is None
        else Headline(label, format_ratio(value), f"of the illness; {detail}", "nash")
        for label, value, detail in stages
    ]
    context = f"the model has {percent(summary.fitted_total_infected)} infected"
    if result.params.uptake == FRANCE:
        context = f"the later register gave {percent(REGISTERED_COVERAGE, 1)}"
    return [*ratios, Headline("Total share vaccinated", percent(summary.final_coverage, 1), context)]


def _ranges(result: UptakeResult) -> list[str]:
    """Return the first and last ratios' ranges, in brackets; empty where the margins leave none."""
    summary, efficacy = result.summary, result.params.efficacy
    risks = (
        (summary.risk_at_peak_uptake_low, summary.risk_at_peak_uptake_high),
        (summary.risk_at_end_low, summary.risk_at_end_high),
    )
    ends = [[perceived_ratio(efficacy, risk) for risk in pair] for pair in risks if None not in pair]
    return [
        "" if format_ratio(low) == format_ratio(high) else f" (range {format_ratio_range(low, high)})"
        for low, high in ends
    ]
