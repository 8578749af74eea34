"""The warnings of the influenza game by age."""

from ..core import Array, Caution
from ..countries import contact_matrix
from ..influenza.published import SEASONAL_R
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


def american_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return a warning that says how many of the prices and the rates of severity are still American."""
    prices = params.at_defaults(PRICES)
    rates = params.at_defaults(ADMISSIONS if params.objective == "admissions" else DEATHS)
    sentences = [f"Severity is American in {len(rates)} of {len(DEATHS)} age groups."] if rates else []
    if prices and params.currency != "USD":
        labels = ", ".join(params.specs()[name].label.lower() for name in prices)
        text = f"Set these under “More”, or their US dollar figures are read as {params.currency}: {labels}."
        return Caution(UNCONVERTED, " ".join([text, *sentences]))
    if prices:
        sentences.append(f"American figures are used for {len(prices)} of the {len(PRICES)} prices.")
    if prices and params.objective != "cost":
        sentences.append("Prices affect people's choices, but not this plan.")
    return Caution(AMERICAN, " ".join([*sentences, "Set your own under “More”."])) if sentences else None


def plan_caution(season: Season, optimum: Array) -> Caution | None:
    """Return what a plan assumes, if it stops the epidemic or gives the elderly fewer doses than others.

    Args:
        optimum: The plan's coverage of each age group.
    """
    elderly = season.shares[ELDERLY]
    elderly_get_fewer = elderly @ optimum[ELDERLY] / elderly.sum() < season.shares @ optimum - 0.005
    advice = "This is not advice against vaccinating the elderly. " if elderly_get_fewer else ""
    if season.r0 > NEAR_THRESHOLD > season.effective_r(optimum):
        text = f"{advice}The plan stops flu only if R is really {season.r0:g}."
        if season.r0 <= SEASONAL_R + 0.2 and season.effective_r(US_COVERAGE) < 1:
            text += f" The US vaccinates {US_COVERAGE_OF_ALL:.0%} of its people and still has flu."
        return Caution(HERD_THRESHOLD, text)
    text = f"{advice}The plan protects them by vaccinating others, which works only if R is as assumed."
    return Caution(ELDERLY_OPTIMUM, text) if elderly_get_fewer else None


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
    return Caution(REGROUPED, " ".join(notes)) if notes else None
