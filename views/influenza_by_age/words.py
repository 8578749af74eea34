"""The answer by age, as a sentence and as headline numbers.

They give rankings and comparisons within the model. They leave out coverage, cases and deaths, which can be
far from a country's real figures (see `world.py`).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from components.incentives import EITHER_CHOICE
from components.view import Headline
from components.wording import capitalised, percent, rounded
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeParameters, InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_KEYS, BAND_PHRASES, age_phrase
from models.influenza_by_age.cautions import ELDERLY_OPTIMUM, HERD_THRESHOLD
from models.influenza_by_age.parameters import PRICES
from models.influenza_by_age.solve import OUTCOME_COLUMNS
from models.language import Message, tr
from views.influenza_by_age.comparisons import against_elderly_first, change, gain_sentence
from views.influenza_by_age.labels import CLOSE, GOALS, leading_spans
from views.influenza_by_age.sources import setting

# The supply that the tab on limited doses uses as an example while there is no limit.
EXAMPLE_SUPPLY = 0.1
# Where a plan's doses go: all to one band, most to one band, or most to a band that is not the best covered.
_ALLOCATION = (
    Message("{plan} gives all its doses to {ages}."),
    Message("{plan} gives {share} of its doses to {ages}."),
    Message("{plan} has its highest coverage at {best_covered}, but gives {share} of its doses to {ages}."),
)
_ALLOCATION_OF_SUPPLY = (
    Message("{setting}: with doses for {supply} of people, {plan} gives all its doses to {ages}."),
    Message("{setting}: with doses for {supply} of people, {plan} gives {share} of its doses to {ages}."),
    Message(
        "{setting}: with doses for {supply} of people, {plan} has its highest coverage at {best_covered}, "
        "but gives {share} of its doses to {ages}."
    ),
)
_NO_LIMIT = {
    "infections": Message("With no limit on doses, vaccinating everyone gives the fewest infections."),
    "admissions": Message("With no limit on doses, vaccinating everyone gives the fewest admissions."),
    "deaths": Message("With no limit on doses, vaccinating everyone gives the fewest deaths."),
    "life-years": Message(
        "With no limit on doses, vaccinating everyone gives the fewest years of life lost."
    ),
}


def is_limited(result: InfluenzaByAgeResult) -> bool:
    """Return whether there are too few doses for everyone."""
    return result.params.doses_per_person is not None and result.params.doses_per_person < 1


def _allocation(wordings: Sequence[Message], coverage: Array, people: Array, **blanks: str) -> str:
    """Return where a plan sends most of its doses, and which band it covers best if that is another."""
    to_one_band, mostly_to_one, covers_another = wordings
    doses = coverage * people / (coverage @ people)
    if coverage[doses.argmax()] < coverage.max() * (1 - 2 * CLOSE):
        wording, blanks["best_covered"] = covers_another, age_phrase(*leading_spans(coverage))
    else:
        wording = to_one_band if doses.max() > 1 - CLOSE else mostly_to_one
    return capitalised(
        wording.filled(share=percent(doses.max()), ages=BAND_PHRASES[doses.argmax()], **blanks)
    )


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


def supply_sentence(result: InfluenzaByAgeResult) -> str:
    """Return who should get a limited supply, and what that gains over vaccinating the elderly first."""
    params, plan, people = result.params, Rationing.of(result), result.tables["bands"]["people"]
    blanks = {
        "setting": setting(result),
        "supply": percent(plan.supply),
        "plan": GOALS[params.objective].plan,
    }
    if plan.supply == 0:
        return tr("{setting}: there are no doses to share out. Raise the doses available.", **blanks)
    if plan.coverage.max() < 1e-6:
        return tr(
            "{setting}: with doses for {supply} of people, {plan} uses none of them, since no dose is worth "
            "its cost.",
            **blanks,
        )
    used = float(plan.coverage @ people / people.sum())
    if used < plan.supply - CLOSE:
        usage = tr(
            "{setting}: with doses for {supply} of people, {plan} uses enough for {used}.",
            used=percent(used),
            **blanks,
        )
        text = f"{usage} {_allocation(_ALLOCATION, plan.coverage, people, plan=tr('that plan'))}"
        rule = tr("using every dose, with the elderly first")
    else:
        text = _allocation(_ALLOCATION_OF_SUPPLY, plan.coverage, people, **blanks)
        evenly = (plan.coverage * people).argmax() == len(BAND_KEYS) - 1
        rule = tr("sharing them evenly at ages 65+") if evenly else tr("giving them to the elderly first")
    if plan.over_elderly_first > 1 - CLOSE:
        return f"{text} {tr('Giving them to the elderly first is just as good.')}"
    return f"{text} {gain_sentence(plan.over_elderly_first, params.objective, params.r0, rule)}"


def _who_chooses(result: InfluenzaByAgeResult) -> str:
    """Return the sentence on the ages at which most people vaccinate by choice."""
    coverage = result.tables["bands"]["nash_coverage"]
    choice = EITHER_CHOICE if result.params.payments() else result.params.choice_name()
    blanks = {"setting": setting(result), "choice": choice}
    if spans := leading_spans(coverage):
        return tr(
            "{setting}: {choice} has its highest coverage at {ages}.", ages=age_phrase(*spans), **blanks
        )
    if coverage.max() < 1e-6:
        return tr("{setting}: {choice} vaccinates nobody.", **blanks)
    return tr("{setting}: {choice} vaccinates all ages equally.", **blanks)


def _who_should(result: InfluenzaByAgeResult) -> str:
    """Return the sentences on the best plan when there are doses for everyone."""
    bands, objective = result.tables["bands"], result.params.objective
    if objective != "cost":
        return f"{_NO_LIMIT[objective]} {tr('Set the doses available to see who should come first.')}"
    if (result.summary.price_of_anarchy or 1) < 1.01:
        return tr("We found no plan that costs even 1% less.")
    if result.summary.optimum_coverage < 1e-6:
        return tr("But no dose is worth its cost to society.")
    text = _allocation(_ALLOCATION, bands["optimum_coverage"], bands["people"], plan=GOALS[objective].plan)
    if {HERD_THRESHOLD, ELDERLY_OPTIMUM} & set(result.diagnostics.warning_codes):
        return f"{text} {tr('It protects the elderly only if flu spreads no faster than assumed.')}"
    return text


def sentence(result: InfluenzaByAgeResult) -> str:
    """Return the page's opening answer: who vaccinates by choice, and who should."""
    return supply_sentence(result) if is_limited(result) else f"{_who_chooses(result)} {_who_should(result)}"


def _highest(plan: str, tone: Literal["nash", "optimum"], coverage: Array, detail: str) -> Headline:
    if spans := leading_spans(coverage):
        ages = capitalised(age_phrase(*spans))
    else:
        ages = tr("Nobody") if coverage.max() < 1e-6 else tr("All ages")
    return Headline(tr("{plan}: highest coverage", plan=capitalised(plan)), ages, detail, tone)


def ratio_to(result: InfluenzaByAgeResult, rival: str, column: str) -> float:
    """Return the best plan's value in one column of the table of plans, over a rival plan's."""
    plans = result.tables["plans"]
    outcome = dict(zip(plans["plan"], plans[column], strict=True))
    return float(outcome["optimum"] / outcome[rival])


def _at_higher_r0(result: InfluenzaByAgeResult, rival: str, detail: str, objective: str) -> Headline:
    """Return how the unchanged plan compares with another if R is higher than assumed.

    Args:
        rival: The other plan's key in the table `plans`.
        detail: The words under the value, which name the outcome and the rival.
    """
    ratio = ratio_to(result, rival, f"higher_r0_{OUTCOME_COLUMNS[objective][0]}")
    label = tr("That plan, if R rises to {r:g}", r=result.summary.higher_r0)
    return Headline(label, against_elderly_first(ratio, objective), detail)


def supply_headlines(result: InfluenzaByAgeResult) -> list[Headline]:
    """Return who comes first under a limit, and how the plan compares with the rules of thumb."""
    plan, params = Rationing.of(result), result.params
    goal = GOALS[params.objective]
    detail = tr("{outcome}, if R is {r:g}", outcome=goal.noun, r=params.r0)
    over_elderly_first = against_elderly_first(plan.over_elderly_first, params.objective)
    items = [
        _highest(
            tr("Best plan found"),
            "optimum",
            plan.coverage,
            tr("with doses for {supply}", supply=percent(plan.supply)),
        ),
        Headline(tr("Compared with elderly first"), over_elderly_first, detail, "gap"),
        Headline(tr("Compared with equal shares"), change(plan.over_equal_shares, goal.less), detail, "gap"),
    ]
    if is_limited(result):
        detail = tr("{outcome}, against elderly first", outcome=goal.noun)
        items.append(_at_higher_r0(result, "elderly_first", detail, params.objective))
    return items


def _whose_prices(params: InfluenzaByAgeParameters) -> str:
    american = len(params.at_defaults(PRICES))
    if american == len(PRICES) and params.cost_multiplier == 1:
        return tr("at American prices")
    return tr("partly at American prices") if american else tr("at your prices")


def headlines(result: InfluenzaByAgeResult) -> list[Headline]:
    """Return who comes first under each strategy, what free choice costs, and the plan at a higher R."""
    if is_limited(result):
        return supply_headlines(result)
    params, bands, anarchy = result.params, result.tables["bands"], result.summary.price_of_anarchy
    choice = params.choice_name()
    items = [
        _highest(choice, "nash", bands["nash_coverage"], _whose_prices(params)),
        _highest(tr("Best plan found"), "optimum", bands["optimum_coverage"], GOALS[params.objective].aim),
    ]
    # If the plan stops flu, this ratio only shows how cheap it is to have no flu. No country achieves that.
    if anarchy and HERD_THRESHOLD not in result.diagnostics.warning_codes:
        detail = tr("the lowest cost found, if R is {r:g}", r=params.r0)
        items.append(Headline(tr("Cost of {choice}", choice=choice), f"{rounded(anarchy)}×", detail, "gap"))
    return [*items, _at_higher_r0(result, "nash", tr("deaths, against {choice}", choice=choice), "deaths")]
