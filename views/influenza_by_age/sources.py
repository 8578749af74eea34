"""Which place the results by age are about, where its figures come from, and how far they are from real."""

from components.incentives import incentive_in_place
from components.wording import capitalised, percent, rounded
from models.countries import contact_edition, country_names
from models.influenza.published import DEATHS_PER_MILLION
from models.influenza_by_age import AgePopulation, ContactMatrix, InfluenzaByAgeResult, published
from models.influenza_by_age.incentives import INCENTIVES
from models.influenza_by_age.parameters import DEATHS
from models.language import Message, tr

_DEFAULT_NAMES = {AgePopulation: Message("Your population"), ContactMatrix: Message("Your contacts")}


def _name(data: AgePopulation | ContactMatrix) -> str:
    """Return the name that the analyst gave their data, or else ours in the reader's language."""
    name, default = data.name.strip(), _DEFAULT_NAMES[type(data)]
    return str(default) if name in ("", default) else name


def place(result: InfluenzaByAgeResult) -> str:
    """Return the name of the analyst's population or of the country, and whose contacts it borrows."""
    params, country = result.params, country_names()[result.params.country]
    if not params.own_population:
        return tr("{country}, with your contacts", country=country) if params.own_contacts else str(country)
    name = _name(params.own_population)
    return name if params.own_contacts else tr("{place} (contacts: {country})", place=name, country=country)


def setting(result: InfluenzaByAgeResult) -> str:
    """Return the heading of every opening sentence: the place, that this is a model, and any incentive."""
    name = capitalised(place(result))
    if incentive := incentive_in_place(result.params, INCENTIVES):
        return tr("{place}, in this model with {incentive}", place=name, incentive=incentive)
    return tr("{place}, in this model", place=name)


def subject(result: InfluenzaByAgeResult) -> str:
    """Return the place and disease that the figures are about."""
    return tr("{place}, a model of one flu season", place=place(result))


def data_source(result: InfluenzaByAgeResult) -> str:
    """Return the line that credits the figures."""
    params = result.params
    population, matrix = params.own_population, params.own_contacts
    people = _name(population) if population else tr("UN World Population Prospects 2024")
    contacts = _name(matrix) if matrix else tr("Prem and others {year}", year=contact_edition(params.country))
    lines = [tr("People: {people}. Contacts: {contacts}.", people=people, contacts=contacts)]
    american = len(params.at_defaults(DEATHS))
    if american == len(DEATHS):
        lines.append(tr("Severity: CDC, United States, 2018–19."))
    elif american:
        lines.append(tr("Severity at some ages: CDC, United States, 2018–19."))
    return " ".join(lines)


def record(result: InfluenzaByAgeResult) -> str:
    """Return this scenario's uptake and deaths under free choice, beside the real US figures."""
    return tr(
        "Here, {choice} vaccinates {coverage} and leaves {deaths} deaths per million. The US vaccinates "
        "about {children} of children and {elderly} of the elderly. The CDC estimated {us_deaths} deaths per "
        "million in 2018–19.",
        choice=result.params.choice_name(),
        coverage=percent(result.summary.nash_coverage),
        deaths=rounded(result.summary.nash_deaths_per_million),
        children=percent(published.US_COVERAGE_OF_CHILDREN),
        elderly=percent(published.US_COVERAGE_OF_ELDERLY),
        us_deaths=rounded(DEATHS_PER_MILLION),
    )
