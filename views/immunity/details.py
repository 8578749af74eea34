"""The extra paragraphs of a brief or report: the plan's worth, the schedule and the past campaigns."""

from calendar import month_abbr

from components.wording import counted, percent
from models.immunity import Campaign, ImmunityParameters, ImmunityResult
from models.immunity.series import OLDEST_AGE, OLDEST_CHILD
from views.immunity import worth
from views.immunity.words import age_span

# If a place has had more campaigns than this, those that covered a small share of it are not listed.
_MOST_LISTED, _SMALL = 20, 0.1


def _schedule(params: ImmunityParameters) -> str:
    first, second = params.routine_ages
    due = f"Doses are due at {first} and {second} months."
    if not params.second_series:
        due = f"One dose is due at {first} months."
    listed = params.sources and params.sources.schedule
    is_listed = listed and first == listed.first_dose_month
    if listed and is_listed and (second == listed.second_dose_month or not params.second_series):
        due += f" Source: {listed.source}."
    delay, late = counted(params.dose_delay_months, "month"), percent(params.late_share)
    return (
        f"{due} The count assumes that doses are given {delay} late, and that {late} of "
        "unvaccinated children get one between ages two and five. Its range allows for coverage "
        f"{100 * params.coverage_error:.2g} points higher or lower, and for campaigns at best and worst."
    )


def _campaign(campaign: Campaign) -> str:
    ages = age_span(campaign.from_month, campaign.to_month)
    if campaign.to_month == OLDEST_AGE:
        ages = f"from {campaign.from_month} months"
    reach = percent(campaign.coverage)
    if campaign.share_of_place < 1:
        reach += f" in {percent(campaign.share_of_place)} of the place"
    return f"{month_abbr[campaign.month]} {campaign.year}, {ages}, {reach}"


def _campaigns(params: ImmunityParameters) -> str:
    """List the campaigns that could reach any child in the count, and say how many were too early."""
    eldest_born = 12 * params.count_year - OLDEST_CHILD
    relevant = [entry for entry in params.campaigns if entry.date - entry.from_month >= eldest_born]
    small = [entry for entry in relevant if entry.share_of_place < _SMALL and len(relevant) > _MOST_LISTED]
    named = sorted((entry for entry in relevant if entry not in small), key=lambda entry: entry.date)
    sentences = ["; ".join(map(_campaign, named))] if named else ["No campaign is counted"] * (not relevant)
    if small:
        sentences.append(f"Campaigns that each covered under {percent(_SMALL)} of the place: {len(small)}")
    if earlier := len(params.campaigns) - len(relevant):
        sentences.append(f"Campaigns held too early to reach today's children: {earlier}")
    if listed := params.sources and params.sources.campaigns:
        is_edited = tuple(entry.date for entry in params.campaigns) != listed.dates
        sentences.append(f"Source: {listed.source}, as edited" if is_edited else f"Source: {listed.source}")
    return ". ".join(sentences) + "."


def details(result: ImmunityResult) -> dict[str, str]:
    """Return each paragraph by its heading."""
    paragraphs = {"Schedule and method": _schedule(result.params), "Campaigns": _campaigns(result.params)}
    if not worth.protects_anyone(result):
        return paragraphs
    return {
        "What the plan is worth": f"{worth.finding(result)} {worth.describe_severity(result)}"
    } | paragraphs
