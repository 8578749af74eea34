"""The sentence and headline numbers that compare the plan with today, and the sources for a printout."""

from collections.abc import Mapping
from dataclasses import replace

from components.view import Headline
from components.wording import in_unit, percent, rounded
from models.core import table_row
from models.countries import contact_edition
from models.influenza_by_age.parameters import DEATHS
from models.influenza_programme import ProgrammeParameters, ProgrammeResult
from models.influenza_programme.parameters import AMERICAN_PRICES, UPTAKES, USA
from models.language import Message, currency_label, tr
from views.influenza_programme.labels import count, count_range, exact_sum, rough_sum, sum_range


def subject(result: ProgrammeResult) -> str:
    """Return the place and disease that the figures are about."""
    return tr("{country}, a plan for one flu season", country=result.params.country_name)


def data_source(result: ProgrammeResult) -> str:
    """Return the line that credits the figures, and gives those that the analyst supplied."""
    params = result.params
    uptake_is_published = params.country == USA and len(params.at_defaults(UPTAKES)) == len(UPTAKES)
    rate, currency = rounded(params.per_dollar, 6), currency_label(params.currency)
    lines = [
        tr("Uptake: CDC, 2023–24.") if uptake_is_published else tr("Uptake: as entered."),
        tr("GDP per person: US${income}.", income=rounded(params.income, 6)),
        tr("One US dollar: {rate} {currency}.", rate=rate, currency=currency) * (params.currency != "USD"),
        tr("People: UN World Population Prospects 2024."),
        tr("Contacts: Prem and others {year}.", year=contact_edition(params.country)),
        tr("Severity: CDC, United States, 2018–19.") * params.has_american_severity,
    ]
    return " ".join(filter(None, lines))


def place_with_conditions(params: ProgrammeParameters, priced: bool = True) -> str:
    """Return the heading of a sentence: the country's name, and the American figures that it borrows.

    Prices are mentioned only if the sentence is `priced`, that is, gives a sum of money.
    """
    abroad = params.country != USA
    severity = abroad and bool(params.at_defaults(("ill_share", *DEATHS)))
    american_prices = len(params.at_defaults(tuple(AMERICAN_PRICES))) * (abroad and priced)
    prices = "all" if american_prices == len(AMERICAN_PRICES) else "some" if american_prices else "none"
    templates = {
        (False, "none"): Message("{country}"),
        (False, "some"): Message("{country}, partly at US prices"),
        (False, "all"): Message("{country}, at US prices"),
        (True, "none"): Message("{country}, if flu is as severe as in the US"),
        (True, "some"): Message("{country}, partly at US prices and if flu is as severe as in the US"),
        (True, "all"): Message("{country}, at US prices and if flu is as severe as in the US"),
    }
    return str(templates[severity, prices].filled(country=params.country_name))


def sentence(result: ProgrammeResult) -> str:
    """Return what the plan does and costs, or the state of things today if there is no plan."""
    params, summary = result.params, result.summary
    if not params.has_plan:
        return tr(
            "{place}: with {coverage} vaccinated, a typical season brings about {deaths} deaths. Choose a "
            "payment, reminders or school clinics, or set a budget and open “For a budget”.",
            place=place_with_conditions(params, priced=False),
            coverage=percent(summary.uptake_today),
            deaths=count(summary.deaths_today),
        )
    blanks = {"place": place_with_conditions(params), "spending": rough_sum(summary.spending, params)}
    if summary.cost_per_life_year is None:
        return tr("{place}: this plan costs {spending} and saves no lives with these settings.", **blanks)
    return tr(
        "{place}: this plan adds {doses} doses and averts about {deaths} deaths a season ({range}). It costs "
        "{spending}, or {cost} for each year of life saved.",
        doses=count(summary.extra_doses),
        deaths=count(summary.deaths_averted),
        range=count_range(summary.deaths_averted_low, summary.deaths_averted_high),
        cost=rough_sum(summary.cost_per_life_year, params),
        **blanks,
    )


def outcome_headlines(outcomes: Mapping[str, float], params: ProgrammeParameters) -> list[Headline]:
    """Return doses, deaths, spending and cost with their ranges, from one row of `effects.range_table`."""

    def ends(name: str) -> tuple[float, float]:
        return outcomes[f"{name}_low"], outcomes[f"{name}_high"]

    spending = Headline(
        tr("Spending"), rough_sum(outcomes["spending"], params), sum_range(*ends("spending"), params)
    )
    if params.budget is not None and outcomes["spending"] > params.budget:
        spending = replace(
            spending,
            detail=tr("over your budget of {budget}", budget=exact_sum(params.budget, params)),
            tone="gap",
        )
    return [
        Headline(tr("Extra doses"), count(outcomes["extra_doses"]), count_range(*ends("extra_doses"))),
        Headline(
            tr("Deaths averted"), count(outcomes["deaths_averted"]), count_range(*ends("deaths_averted"))
        ),
        spending,
        Headline(
            tr("Cost per year of life"),
            rough_sum(outcomes["cost_per_life_year"], params),
            sum_range(*ends("cost_per_life_year"), params),
        ),
    ]


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the plan's outcomes, or today's season if there is no plan."""
    params, summary = result.params, result.summary
    if params.has_plan:
        return outcome_headlines(table_row(result.tables["outcomes"]), params)
    people, abroad = result.tables["bands"]["people"].sum(), params.country != USA
    share = in_unit(params.ill_share, "%")
    ill = (
        tr("if {share} fall ill, as in the US", share=share)
        if abroad and params.at_defaults(("ill_share",))
        else tr("assumed to be {share} of people", share=share)
    )
    deaths = tr("at American rates") if abroad and params.has_american_severity else tr("with no plan")
    return [
        Headline(
            tr("Vaccinated today"),
            percent(summary.uptake_today),
            tr("of {people} people", people=count(people)),
        ),
        Headline(tr("Fall ill in a season"), count(params.ill_share * people), ill),
        Headline(tr("Deaths in a season"), count(summary.deaths_today), deaths),
    ]
