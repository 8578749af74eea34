"""The warnings of the influenza game by age."""

from collections.abc import Sequence

from ..core import Array, Caution
from ..countries import contact_matrix
from ..influenza.published import SEASONAL_R
from ..language import Message, currency_label
from .ages import ELDERLY
from .mixing import mixing_in
from .parameters import ADMISSIONS, DEATHS, PRICES, InfluenzaByAgeParameters
from .published import US_COVERAGE, US_COVERAGE_OF_ALL
from .regrouping import imbalance_among, regrouping_notes
from .season import Season

AMERICAN, UNCONVERTED, HERD_THRESHOLD = "american-values", "unconverted-prices", "herd-threshold"
ELDERLY_OPTIMUM, REGROUPED, POOR_CONTACTS = "elderly-optimum", "regrouped", "poor-contacts"
# Our choice: an imbalance of over twice the median country's, which is 0.14.
POOR_FIT = 1 / 3
# A plan relies on herd immunity if it brings R under this.
NEAR_THRESHOLD = 1.02
_PRICE_NAMES = {
    "dose_price": Message("price of a dose"),
    "side_effect_cost": Message("cost of side effects"),
    "illness_cost_young": Message("cost of illness under 65"),
    "illness_cost_elderly": Message("cost of illness at 65 and over"),
    "life_value": Message("value of a life"),
}


def _caution(code: str, sentences: Sequence[str]) -> Caution:
    """Return one warning made of several messages, each of which is a whole sentence."""
    return Caution(code, "{sentences:spaces}", sentences=list(sentences))


def american_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return a warning that says how many of the prices and the rates of severity are still American."""
    prices = params.at_defaults(PRICES)
    rates = params.at_defaults(ADMISSIONS if params.objective == "admissions" else DEATHS)
    sentences = []
    if rates:
        severity = Message("Severity is American in {number} of {total} age groups.")
        sentences.append(severity.filled(number=len(rates), total=len(DEATHS)))
    if prices and params.currency != "USD":
        unconverted = Message(
            "Set these under “More”, or their US dollar figures are read as {currency}: {prices:commas}.",
            currency=currency_label(params.currency),
            prices=[_PRICE_NAMES[name] for name in prices],
        )
        return _caution(UNCONVERTED, [unconverted, *sentences])
    if prices:
        american = Message("American figures are used for {number} of the {total} prices.")
        sentences.append(american.filled(number=len(prices), total=len(PRICES)))
    if prices and params.objective != "cost":
        sentences.append(Message("Prices affect people's choices, but not this plan."))
    return _caution(AMERICAN, [*sentences, Message("Set your own under “More”.")]) if sentences else None


def plan_caution(season: Season, optimum: Array) -> Caution | None:
    """Return what a plan assumes, if it stops the epidemic or gives the elderly fewer doses than others.

    Args:
        optimum: The plan's coverage of each age group.
    """
    elderly = season.shares[ELDERLY]
    elderly_get_fewer = elderly @ optimum[ELDERLY] / elderly.sum() < season.shares @ optimum - 0.005
    sentences = [Message("This is not advice against vaccinating the elderly.")] if elderly_get_fewer else []
    if season.r0 > NEAR_THRESHOLD > season.effective_r(optimum):
        sentences.append(Message("The plan stops flu only if R is really {r:g}.", r=season.r0))
        if season.r0 <= SEASONAL_R + 0.2 and season.effective_r(US_COVERAGE) < 1:
            still_flu = Message("The US vaccinates {share:.0%} of its people and still has flu.")
            sentences.append(still_flu.filled(share=US_COVERAGE_OF_ALL))
        return _caution(HERD_THRESHOLD, sentences)
    indirect = Message("The plan protects them by vaccinating others, which works only if R is as assumed.")
    return _caution(ELDERLY_OPTIMUM, [*sentences, indirect]) if elderly_get_fewer else None


def fit_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return a warning if the country's own matrix is far from reciprocal among the people in use."""
    people = mixing_in(params.country, params.own_contacts, params.own_population).people
    if params.own_contacts or imbalance_among(contact_matrix(params.country), people) < POOR_FIT:
        return None
    return Caution(
        POOR_CONTACTS,
        "This country's contact matrix fits the population poorly, so the plan's ages are less certain "
        "than usual. Use your own matrix if you have one.",
    )


def regrouping_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return how the analyst's own data were oriented and regrouped."""
    notes = regrouping_notes(params.own_contacts, params.own_population)
    return _caution(REGROUPED, notes) if notes else None
