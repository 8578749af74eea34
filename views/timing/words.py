"""The timing game's answer as a sentence and as headline numbers."""

from math import isclose

from components.incentives import incentive_in_place, premise
from components.view import Headline
from components.wording import (
    ANARCHY_DETAIL,
    BEST_FOR_ALL,
    MISSING,
    counted,
    distinct_percents,
    extra_cost,
    percent,
    rounded,
)
from models.timing import TimingParameters, TimingResult
from models.timing.incentives import INCENTIVES

NO_VACCINATION = "No vaccination"


def strategies_agree(result: TimingResult) -> bool:
    """Return whether the Nash and optimal campaigns are the same, to within the solver's accuracy."""
    return isclose(result.summary.optimum_vaccinated, result.summary.nash_vaccinated, rel_tol=1e-6)


def overshoots(result: TimingResult) -> bool:
    """Return whether a subsidy takes people beyond what is best for all."""
    return result.summary.nash_vaccinated > result.summary.optimum_vaccinated and not strategies_agree(result)


def incentive_name(params: TimingParameters) -> str:
    """Return "subsidy" for a positive payment, and "fee" otherwise."""
    return "subsidy" if params.subsidy > 0 else "fee"


def format_coverages(result: TimingResult) -> tuple[str, str]:
    """Return the Nash and optimal coverages as text, with enough digits to tell them apart."""
    nash = result.summary.nash_vaccinated
    return distinct_percents(nash, nash if strategies_agree(result) else result.summary.optimum_vaccinated)


def sentence(result: TimingResult) -> str:
    """Return the page's opening answer: how many vaccinate by choice, against what is best for all."""
    params, summary = result.params, result.summary
    nash, best = format_coverages(result)
    loss = f"{params.choice_name().capitalize()} costs society {extra_cost(summary.price_of_anarchy)}."
    lead = premise(params, INCENTIVES)
    nobody = f"{lead}, nobody" if params.subsidy else "Nobody"
    if params.susceptible == 0:
        return "Nobody is left to catch the disease, so there is no one to vaccinate."
    if params.infected == 0:
        paid = ""
        if summary.nash_vaccinated:
            paid = f", but {incentive_in_place(params, INCENTIVES)} leads {nash} of people to"
        return f"Nobody is infected, so there is no outbreak and no reason to vaccinate{paid}."
    if summary.optimum_vaccinated == summary.nash_vaccinated == 0:
        return (
            f"{nobody} vaccinates, and that is best for all: any campaign would cost more than the "
            f"infections it prevents. The outbreak goes on to infect {percent(summary.nash_infections)} of "
            "people."
        )
    if strategies_agree(result):
        return f"{lead}, {nash} of people vaccinate, and that is also best for all."
    if summary.nash_vaccinated == 0:
        return (
            f"{nobody} finds the vaccine worth its cost, yet vaccinating {best} would be best for all. {loss}"
        )
    if nash == best:
        side = "just over" if overshoots(result) else "just short of"
        return f"{lead}, {nash} of people vaccinate, {side} what is best for all. {loss}"
    if overshoots(result):
        return f"{lead}, {nash} of people vaccinate. That goes too far, since {best} is best for all. {loss}"
    return f"{lead}, {nash} of people vaccinate, where {best} would be best for all. {loss}"


def headlines(result: TimingResult) -> list[Headline]:
    """Return the headline numbers: both coverages, avoidable infections and the price of anarchy."""
    summary, anarchy = result.summary, result.summary.price_of_anarchy
    nash, best = format_coverages(result)
    return [
        Headline(
            f"Vaccinated by {result.params.choice_name()}",
            nash,
            _campaign(summary.nash_vaccinated, summary.nash_campaign_days),
            "nash",
        ),
        Headline(
            BEST_FOR_ALL,
            best,
            _campaign(summary.optimum_vaccinated, summary.optimum_campaign_days),
            "optimum",
        ),
        Headline(
            "Needlessly infected", *_avoidable(summary.nash_infections, summary.optimum_infections), "gap"
        ),
        Headline(
            "Price of anarchy",
            MISSING if anarchy is None else f"{rounded(anarchy, 3)}×",
            "the best policy costs nothing" if anarchy is None else ANARCHY_DETAIL,
            "gap",
        ),
    ]


def _avoidable(nash: float, best: float) -> tuple[str, str]:
    """Return the avoidable infections and their two terms as text, with a decimal if needed to add up."""
    if nash - best < 0.005:
        return percent(max(nash - best, 0.0)), "of people"
    adds_up = round(100 * nash) - round(100 * best) == round(100 * (nash - best))
    places = 0 if adds_up and best >= 0.005 else 1
    difference = round(nash, places + 2) - round(best, places + 2)
    return percent(difference, places), f"{percent(nash, places)} instead of {percent(best, places)}"


def _campaign(vaccinated: float, days: float) -> str:
    if vaccinated == 0:
        return "no campaign"
    return f"of people, over {counted(days, 'day')}" if days else "of people, all at once"
