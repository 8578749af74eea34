"""The answer by age, as a sentence and as headline numbers.

They give rankings and comparisons within the model. They leave out coverage, cases and deaths, which can be
far from a country's real figures (see `world.py`).
"""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from components.incentives import EITHER_CHOICE, incentive_in_place
from components.view import Headline
from components.wording import percent, rounded
from models.core import Array
from models.countries import contact_edition, country_names
from models.influenza.published import DEATHS_PER_MILLION
from models.influenza_by_age import InfluenzaByAgeParameters, InfluenzaByAgeResult, published
from models.influenza_by_age.ages import BAND_KEYS, BAND_LABELS
from models.influenza_by_age.cautions import ELDERLY_OPTIMUM, HERD_THRESHOLD
from models.influenza_by_age.incentives import INCENTIVES
from models.influenza_by_age.parameters import DEATHS, PRICES
from models.influenza_by_age.solve import OUTCOME_COLUMNS
from views.influenza_by_age.labels import CLOSE, GOALS, leading_ages

# The supply that the tab on limited doses uses as an example while there is no limit.
EXAMPLE_SUPPLY = 0.1
# A ratio of outcomes below this, or above its inverse, means that one of the two epidemics was stopped.
STOPPED = 0.2


def place(result: InfluenzaByAgeResult) -> str:
    """Return the name of the analyst's population or of the country, and whose contacts it borrows."""
    params, country = result.params, country_names()[result.params.country]
    if not params.own_population:
        return f"{country}, with your contacts" if params.own_contacts else country
    name = params.own_population.name.strip() or "Your population"
    return name if params.own_contacts else f"{name} (contacts: {country})"


def subject(result: InfluenzaByAgeResult) -> str:
    """Return the place and disease that the figures are about."""
    return f"{place(result)}, a model of one flu season"


def data_source(result: InfluenzaByAgeResult) -> str:
    """Return the line that credits the figures."""
    params = result.params
    people = params.own_population.name if params.own_population else "UN World Population Prospects 2024"
    matrix = params.own_contacts
    contacts = matrix.name if matrix else f"Prem and others {contact_edition(params.country)}"
    american = len(params.at_defaults(DEATHS))
    severity = "Severity" if american == len(DEATHS) else "Severity at some ages"
    source = f"People: {people}. Contacts: {contacts}."
    return f"{source} {severity}: CDC, United States, 2018–19." if american else source


def record(result: InfluenzaByAgeResult) -> str:
    """Return this scenario's uptake and deaths under free choice, beside the real US figures."""
    s, children = result.summary, percent(published.US_COVERAGE_OF_CHILDREN)
    return (
        f"Here, {result.params.choice_name()} vaccinates {percent(s.nash_coverage)} and leaves "
        f"{rounded(s.nash_deaths_per_million)} deaths per million. The US vaccinates about {children} of "
        f"children and {percent(published.US_COVERAGE_OF_ELDERLY)} of the elderly. The CDC estimated "
        f"{rounded(DEATHS_PER_MILLION)} deaths per million in 2018–19."
    )


def is_limited(result: InfluenzaByAgeResult) -> bool:
    """Return whether there are too few doses for everyone."""
    return result.params.doses_per_person is not None and result.params.doses_per_person < 1


def change(ratio: float, less: str = "fewer") -> str:
    """Compare two counts in words, from their ratio: "39% fewer", "12% more" or "3× as many".

    A very small or large ratio gets no number, since it only says that one of the epidemics was stopped.
    """
    if abs(ratio - 1) < CLOSE or ratio < STOPPED:
        return f"{'Far' if ratio < STOPPED else 'No'} {less}"
    if ratio > 1 / STOPPED:
        return "Far more"
    if ratio >= 2:
        return f"{rounded(ratio)}× as {'much' if less == 'less' else 'many'}"
    return f"{percent(1 - ratio)} {less}" if ratio < 1 else f"{percent(ratio - 1)} more"


def _against_elderly_first(ratio: float, objective: str) -> str:
    """Return `change`, but with no number for infections. They fall far more here than in a study."""
    return (
        "Fewer" if objective == "infections" and ratio < 1 - CLOSE else change(ratio, GOALS[objective].less)
    )


def allocation(coverage: Array, people: Array) -> str:
    """Return where a plan sends most of its doses, and which band it covers best if that is another."""
    doses = coverage * people / (coverage @ people)
    share = "all" if doses.max() > 1 - CLOSE else f"{percent(doses.max())} of"
    text = f"gives {share} its doses to ages {BAND_LABELS[int(doses.argmax())]}"
    also_best_covered = coverage[doses.argmax()] >= coverage.max() * (1 - 2 * CLOSE)
    return text if also_best_covered else f"{_covers(coverage)}, but {text}"


@dataclass(frozen=True)
class Rationing:
    """The best plan at one `supply`: its `coverage` by band, and its objective over each rule of thumb's."""

    supply: float
    coverage: Array
    over_elderly_first: float
    over_equal_shares: float

    @classmethod
    def of(cls, result: InfluenzaByAgeResult) -> Self:
        """Return the scenario's plan. If doses are not limited, return the plan for `EXAMPLE_SUPPLY`."""
        params, summary = result.params, result.summary
        if is_limited(result):
            ratios = 1 - summary.advantage_over_elderly_first, 1 - summary.advantage_over_equal_shares
            return cls(params.doses_per_person or 0.0, result.tables["bands"]["optimum_coverage"], *ratios)
        sweep, column = result.tables["supply_sweep"], OUTCOME_COLUMNS[params.objective][0]
        row = int(np.argmin(abs(sweep["doses_per_person"] - EXAMPLE_SUPPLY)))
        best, elderly, equal = (
            sweep[f"{plan}_{column}"][row] for plan in ("optimum", "elderly_first", "equal_shares")
        )
        coverage = np.array([sweep[f"optimum_coverage_{band}"][row] for band in BAND_KEYS])
        return cls(EXAMPLE_SUPPLY, coverage, best / elderly, best / equal)


def opening(result: InfluenzaByAgeResult) -> str:
    """Return the words that begin every sentence: the place, that this is a model, and any incentive."""
    name, incentive = place(result), incentive_in_place(result.params, INCENTIVES)
    return f"{name[0].upper()}{name[1:]}, in this model{f' with {incentive}' if incentive else ''}:"


def _covers(coverage: Array) -> str:
    ages = leading_ages(coverage)
    phrases = {"Nobody": "vaccinates nobody", "All ages": "vaccinates all ages equally"}
    return phrases.get(ages, f"has its highest coverage at ages {ages}")


def supply_sentence(result: InfluenzaByAgeResult) -> str:
    """Return who should get a limited supply, and what that gains over vaccinating the elderly first."""
    params, plan, people = result.params, Rationing.of(result), result.tables["bands"]["people"]
    if plan.supply == 0:
        return f"{opening(result)} there are no doses to share out. Raise the doses available."
    goal = GOALS[params.objective]
    start = f"{opening(result)} with doses for {percent(plan.supply)} of people, {goal.plan}"
    if plan.coverage.max() < 1e-6:
        return f"{start} uses none of them, since no dose is worth its cost."
    used = float(plan.coverage @ people / people.sum())
    text = f"{start} {allocation(plan.coverage, people)}."
    evenly = (plan.coverage * people).argmax() == len(BAND_KEYS) - 1
    rule = "sharing them evenly at ages 65+" if evenly else "giving them to the elderly first"
    if used < plan.supply - CLOSE:
        text = f"{start} uses enough for {percent(used)}. It {allocation(plan.coverage, people)}."
        rule = "using every dose, with the elderly first"
    if plan.over_elderly_first > 1 - CLOSE:
        return f"{text} Giving them to the elderly first is just as good."
    difference = _against_elderly_first(plan.over_elderly_first, params.objective).lower()
    return f"{text} If R is {params.r0:g}, that means {difference} {goal.noun} than {rule}."


def sentence(result: InfluenzaByAgeResult) -> str:
    """Return the page's opening answer: who vaccinates by choice, and who should."""
    if is_limited(result):
        return supply_sentence(result)
    bands, goal = result.tables["bands"], GOALS[result.params.objective]
    choice = EITHER_CHOICE if result.params.payments() else result.params.choice_name()
    start = f"{opening(result)} {choice} {_covers(bands['nash_coverage'])}."
    if result.params.objective != "cost":
        return (
            f"{start} With no limit on doses, vaccinating everyone gives the fewest {goal.noun}. Set the "
            "doses available to see who should come first."
        )
    if (result.summary.price_of_anarchy or 1) < 1.01:
        return f"{start} We found no plan that costs even 1% less."
    if result.summary.optimum_coverage < 1e-6:
        return f"{start} But no dose is worth its cost to society."
    text = f"{start} The cheapest plan found {allocation(bands['optimum_coverage'], bands['people'])}."
    if {HERD_THRESHOLD, ELDERLY_OPTIMUM} & set(result.diagnostics.warning_codes):
        return f"{text} It protects the elderly only if flu spreads no faster than assumed."
    return text


def _highest(plan: str, tone: Literal["nash", "optimum"], coverage: Array, detail: str) -> Headline:
    ages = leading_ages(coverage)
    return Headline(f"{plan}: highest coverage", ages if ages[0].isalpha() else f"Ages {ages}", detail, tone)


def ratio_to(result: InfluenzaByAgeResult, rival: str, column: str) -> float:
    """Return the best plan's value in one column of the table of plans, over a rival plan's."""
    plans = result.tables["plans"]
    outcome = dict(zip(plans["plan"], plans[column], strict=True))
    return float(outcome["optimum"] / outcome[rival])


def _at_higher_r0(result: InfluenzaByAgeResult, rival: str, name: str, objective: str) -> Headline:
    """Return how the unchanged plan compares with another if R is higher than assumed.

    Args:
        rival: The other plan's key in the table `plans`.
        name: Its name in the headline.
    """
    goal, ratio = GOALS[objective], ratio_to(result, rival, f"higher_r0_{OUTCOME_COLUMNS[objective][0]}")
    value = _against_elderly_first(ratio, objective)
    label = f"That plan, if R rises to {result.summary.higher_r0:g}"
    return Headline(label, value, f"{goal.noun} {'as' if '×' in value else 'than'} {name}")


def supply_headlines(result: InfluenzaByAgeResult) -> list[Headline]:
    """Return who comes first under a limit, and how the plan compares with the rules of thumb."""
    plan, params = Rationing.of(result), result.params
    goal = GOALS[params.objective]
    detail = f"{goal.noun}, if R is {params.r0:g}"
    over_elderly_first = _against_elderly_first(plan.over_elderly_first, params.objective)
    items = [
        _highest("Best plan found", "optimum", plan.coverage, f"with doses for {percent(plan.supply)}"),
        Headline("Compared with elderly first", over_elderly_first, detail, "gap"),
        Headline("Compared with equal shares", change(plan.over_equal_shares, goal.less), detail, "gap"),
    ]
    if is_limited(result):
        items.append(_at_higher_r0(result, "elderly_first", "elderly first", params.objective))
    return items


def _whose_prices(params: InfluenzaByAgeParameters) -> str:
    american = len(params.at_defaults(PRICES))
    if american == len(PRICES) and params.cost_multiplier == 1:
        return "at American prices"
    return "partly at American prices" if american else "at your prices"


def headlines(result: InfluenzaByAgeResult) -> list[Headline]:
    """Return who comes first under each strategy, what free choice costs, and the plan at a higher R."""
    if is_limited(result):
        return supply_headlines(result)
    params, bands, anarchy = result.params, result.tables["bands"], result.summary.price_of_anarchy
    aim = f"for the {'lowest' if anarchy else 'fewest'} {GOALS[params.objective].noun}"
    items = [
        _highest(params.choice_name().capitalize(), "nash", bands["nash_coverage"], _whose_prices(params)),
        _highest("Best plan found", "optimum", bands["optimum_coverage"], aim),
    ]
    # If the plan stops flu, this ratio only shows how cheap it is to have no flu. No country achieves that.
    if anarchy and HERD_THRESHOLD not in result.diagnostics.warning_codes:
        detail = f"the lowest cost found, if R is {params.r0:g}"
        items.append(Headline(f"Cost of {params.choice_name()}", f"{rounded(anarchy)}×", detail, "gap"))
    return [*items, _at_higher_r0(result, "nash", params.choice_name(), "deaths")]
