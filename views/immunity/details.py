"""The extra paragraphs of a brief or report: the plan's worth, the schedule and the past campaigns."""

from babel.dates import get_month_names

from components.wording import duration, percent, points
from models.immunity import Campaign, ImmunityParameters, ImmunityResult
from models.immunity.series import OLDEST_AGE, OLDEST_CHILD
from models.language import current_locale, tr
from views.immunity import worth
from views.immunity.quantities import age_span

# If a place has had more campaigns than this, those that covered a small share of it are not listed.
_MOST_LISTED, _SMALL = 20, 0.1


def _schedule(params: ImmunityParameters) -> str:
    first, second = params.routine_ages
    if params.second_series:
        sentences = [tr("Doses are due at {first} and {second} months.", first=first, second=second)]
    else:
        sentences = [tr("One dose is due at {first} months.", first=first)]
    listed = params.sources and params.sources.schedule
    is_listed = listed and first == listed.first_dose_month
    if listed and is_listed and (second == listed.second_dose_month or not params.second_series):
        sentences.append(tr("Source: {source}.", source=listed.source))
    method = tr(
        "The count assumes that doses are given {delay} late, and that {share} of unvaccinated children get "
        "one between ages two and five. Its range allows for coverage {error} higher or lower, and for "
        "campaigns at best and worst.",
        delay=duration(params.dose_delay_months, "month"),
        share=percent(params.late_share),
        error=points(100 * params.coverage_error),
    )
    return " ".join([*sentences, method])


def _campaign(campaign: Campaign) -> str:
    ages = age_span(campaign.from_month, campaign.to_month)
    if campaign.to_month == OLDEST_AGE:
        ages = tr("from {age} months", age=campaign.from_month)
    reach = percent(campaign.coverage)
    if campaign.share_of_place < 1:
        reach = tr(
            "{coverage} in {share} of the place", coverage=reach, share=percent(campaign.share_of_place)
        )
    month = get_month_names("abbreviated", "stand-alone", current_locale())[campaign.month]
    return f"{month} {campaign.year}, {ages}, {reach}"


def _campaigns(params: ImmunityParameters) -> str:
    """List the campaigns that could reach any child in the count, and say how many were too early."""
    eldest_born = 12 * params.count_year - OLDEST_CHILD
    relevant = [entry for entry in params.campaigns if entry.date - entry.from_month >= eldest_born]
    small = [entry for entry in relevant if entry.share_of_place < _SMALL and len(relevant) > _MOST_LISTED]
    named = sorted((entry for entry in relevant if entry not in small), key=lambda entry: entry.date)
    sentences = [tr("{campaigns:semicolons}.", campaigns=list(map(_campaign, named)))] if named else []
    if not relevant:
        sentences.append(tr("No campaign is counted."))
    if small:
        sentences.append(
            tr(
                "Campaigns that each covered under {share} of the place: {count}.",
                share=percent(_SMALL),
                count=len(small),
            )
        )
    if earlier := len(params.campaigns) - len(relevant):
        sentences.append(tr("Campaigns held too early to reach today's children: {count}.", count=earlier))
    if listed := params.sources and params.sources.campaigns:
        if tuple(entry.date for entry in params.campaigns) == listed.dates:
            sentences.append(tr("Source: {source}.", source=listed.source))
        else:
            sentences.append(tr("Source: {source}, as edited.", source=listed.source))
    return " ".join(sentences)


def details(result: ImmunityResult) -> dict[str, str]:
    """Return each paragraph by its heading."""
    paragraphs = {
        tr("Schedule and method"): _schedule(result.params),
        tr("Campaigns"): _campaigns(result.params),
    }
    if not worth.protects_anyone(result):
        return paragraphs
    return {
        tr("What the plan is worth"): f"{worth.finding(result)} {worth.describe_severity(result)}"
    } | paragraphs
