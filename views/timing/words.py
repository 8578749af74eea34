"""The timing game's answer as a sentence and as headline numbers."""

from math import isclose

from components.incentives import premise
from components.view import Headline
from components.wording import BEST_FOR_ALL, counted, distinct_percents, extra_cost, percent
from models.timing import TimingResult
from models.timing.incentives import INCENTIVES
from views.childhood.words import anarchy_headline

NO_VACCINATION = "No vaccination"


def strategies_agree(result: TimingResult) -> bool:
    """Return whether the Nash and optimal campaigns are the same, to within the solver's accuracy."""
    return isclose(result.summary.optimum_vaccinated, result.summary.nash_vaccinated, rel_tol=1e-6)


def overshoots(result: TimingResult) -> bool:
    """Return whether a subsidy makes more people vaccinate than is best for all."""
    return result.summary.nash_vaccinated > result.summary.optimum_vaccinated and not strategies_agree(result)


def format_coverages(result: TimingResult) -> tuple[str, str]:
    """Return the Nash and optimal coverages as text, with enough digits to tell them apart."""
    nash = result.summary.nash_vaccinated
    return distinct_percents(nash, nash if strategies_agree(result) else result.summary.optimum_vaccinated)


def sentence(result: TimingResult) -> str:
    """Return the page's opening answer: how many vaccinate by choice, against what is best for all."""
    params, summary = result.params, result.summary
    nash, optimum = format_coverages(result)
    loss = f"{params.choice_name().capitalize()} costs society {extra_cost(summary.price_of_anarchy)}."
    choice = f"{premise(params, INCENTIVES)}, {nash} of people vaccinate."
    if params.susceptible == 0:
        return "Nobody can still catch the disease, so there is nobody to vaccinate."
    if params.infected == 0:
        no_outbreak = "Nobody is infected, so there is no outbreak and no reason to vaccinate."
        return f"{no_outbreak} {choice}" if summary.nash_vaccinated else no_outbreak
    if summary.optimum_vaccinated == summary.nash_vaccinated == 0:
        return (
            f"{choice} That is best for all, because any campaign would cost more than it saves. "
            f"The outbreak will infect {percent(summary.nash_infections)} of people."
        )
    if strategies_agree(result):
        return f"{choice} That is also best for all."
    if nash == optimum:
        return f"{choice} That is very close to what is best for all. {loss}"
    if overshoots(result):
        return f"{choice} That is too many: {optimum} would be best for all. {loss}"
    return f"{choice} That is too few: {optimum} would be best for all. {loss}"


def headlines(result: TimingResult) -> list[Headline]:
    """Return the headline numbers: both coverages, avoidable infections and the price of anarchy."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    nash_detail = _campaign(summary.nash_vaccinated, summary.nash_campaign_days)
    optimum_detail = _campaign(summary.optimum_vaccinated, summary.optimum_campaign_days)
    avoidable = _avoidable(summary.nash_infections, summary.optimum_infections)
    return [
        Headline(f"Vaccinated by {result.params.choice_name()}", nash, nash_detail, "nash"),
        Headline(BEST_FOR_ALL, optimum, optimum_detail, "optimum"),
        Headline("Avoidable infections", *avoidable, "gap"),
        anarchy_headline(f"Cost of {result.params.choice_name()}", summary.price_of_anarchy),
    ]


def _avoidable(nash: float, optimum: float) -> tuple[str, str]:
    """Return the avoidable infections and their two terms as text, with a decimal if needed to add up."""
    if nash - optimum < 0.005:
        return percent(max(nash - optimum, 0.0)), "of people"
    adds_up = round(100 * nash) - round(100 * optimum) == round(100 * (nash - optimum))
    places = 0 if adds_up and optimum >= 0.005 else 1
    difference = round(nash, places + 2) - round(optimum, places + 2)
    return percent(difference, places), f"{percent(nash, places)} instead of {percent(optimum, places)}"


def _campaign(vaccinated: float, days: float) -> str:
    if vaccinated == 0:
        return "no campaign"
    return f"of people, over {counted(days, 'day')}" if days else "of people, all at once"
