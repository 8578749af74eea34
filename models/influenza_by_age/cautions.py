"""What a reader must know before quoting a result by age."""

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
# A plan leans on herd immunity if it brings R under this.
NEAR_THRESHOLD = 1.02


def american_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return which of the prices and the severity are still American."""
    prices = params.at_defaults(PRICES)
    rates = ADMISSIONS if params.objective == "admissions" else DEATHS
    severity = len(params.at_defaults(rates))
    if prices and params.currency != "USD":
        labels = ", ".join(params.specs()[name].label.lower() for name in prices)
        return Caution(
            UNCONVERTED,
            f"Nothing is converted: these are still American figures in dollars, read as {params.currency}: "
            f"{labels}. Set them under “More”.{' Severity is American too.' * bool(severity)}",
        )
    parts = [
        noun if left == len(names) else some
        for noun, some, left, names in (
            ("prices", "some prices", len(prices), PRICES),
            ("severity", "the severity at some ages", severity, rates),
        )
        if left
    ]
    if not parts:
        return None
    verb, them = ("are", "them") if prices else ("is", "it")
    text = f"{' and '.join(parts).capitalize()} {verb} American until you set {them} under “More”."
    if prices and params.objective != "cost":
        text += " The plan needs no prices; only people's own choices do."
    return Caution(AMERICAN, text)


def plan_caution(season: Season, optimum: Array) -> Caution | None:
    """Return what a plan rests on, if it stops the epidemic or gives the elderly less than others."""
    elderly = season.shares[ELDERLY]
    spared = elderly @ optimum[ELDERLY] / elderly.sum() < season.shares @ optimum - 0.005
    advice = "This is no advice against vaccinating the elderly. " if spared else ""
    if season.r0 > NEAR_THRESHOLD > season.effective_r(optimum):
        text = f"{advice}The plan stops flu only if R is really {season.r0:g}"
        if season.r0 <= SEASONAL_R + 0.2 and season.effective_r(US_COVERAGE) < 1:
            text += f"; the US vaccinates {US_COVERAGE_OF_ALL:.0%} of its people, and flu still comes"
        return Caution(HERD_THRESHOLD, f"{text}.")
    if spared:
        return Caution(
            ELDERLY_OPTIMUM,
            f"{advice}The plan shields them through others, if R is as assumed.",
        )
    return None


def fit_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return a warning if the country's own matrix is far from reciprocal among the people in use."""
    people = mixing_in(params.country, params.own_contacts, params.own_population).people
    if params.own_contacts or imbalance_among(contact_matrix(params.country), people) < POOR_FIT:
        return None
    return Caution(
        POOR_CONTACTS,
        "This country's contact matrix fits the population poorly, so the ages in the plan are less sure "
        "than usual. Use your own matrix if you have one.",
    )


def regrouping_caution(params: InfluenzaByAgeParameters) -> Caution | None:
    """Return how the analyst's own data were oriented and regrouped."""
    notes = regrouping_notes(params.own_contacts, params.own_population)
    return Caution(REGROUPED, " ".join(notes)) if notes else None
