"""The timing game's answer as a sentence and as headline numbers."""

from math import isclose

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import BEST_FOR_ALL, capitalised, distinct_percents, duration, extra_cost, percent
from models.language import Message, tr
from models.timing import TimingResult
from models.timing.incentives import INCENTIVES
from views.childhood.words import anarchy_headline

NO_VACCINATION = Message("No vaccination")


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
    nash, _ = format_coverages(result)
    if incentive := incentive_in_place(params, INCENTIVES):
        choice = tr("With {incentive}, {coverage} of people vaccinate.", incentive=incentive, coverage=nash)
    else:
        choice = tr("With free choice, {coverage} of people vaccinate.", coverage=nash)
    if params.susceptible == 0:
        return tr("Nobody can still catch the disease, so there is nobody to vaccinate.")
    if params.infected == 0:
        no_outbreak = tr("Nobody is infected, so there is no outbreak and no reason to vaccinate.")
        return f"{no_outbreak} {choice}" if summary.nash_vaccinated else no_outbreak
    return f"{choice} {_verdict(result)}"


def _verdict(result: TimingResult) -> str:
    """Return the sentences that compare people's choice with what is best for all."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    if summary.optimum_vaccinated == summary.nash_vaccinated == 0:
        return tr(
            "That is best for all, because any campaign would cost more than it saves. The outbreak will "
            "infect {share} of people.",
            share=percent(summary.nash_infections),
        )
    if strategies_agree(result):
        return tr("That is also best for all.")
    if nash == optimum:
        verdict = tr("That is very close to what is best for all.")
    elif overshoots(result):
        verdict = tr("That is too many: {optimum} would be best for all.", optimum=optimum)
    else:
        verdict = tr("That is too few: {optimum} would be best for all.", optimum=optimum)
    loss = tr(
        "{choice} costs society {extra_cost}.",
        choice=result.params.choice_name(),
        extra_cost=extra_cost(summary.price_of_anarchy),
    )
    return f"{verdict} {capitalised(loss)}"


def headlines(result: TimingResult) -> list[Headline]:
    """Return the headline numbers: both coverages, avoidable infections and the price of anarchy."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    nash_detail = _campaign(summary.nash_vaccinated, summary.nash_campaign_days)
    optimum_detail = _campaign(summary.optimum_vaccinated, summary.optimum_campaign_days)
    avoidable = _avoidable(summary.nash_infections, summary.optimum_infections)
    choice = result.params.choice_name()
    return [
        Headline(tr("Vaccinated by {choice}", choice=choice), nash, nash_detail, "nash"),
        Headline(BEST_FOR_ALL, optimum, optimum_detail, "optimum"),
        Headline(tr("Avoidable infections"), *avoidable, "gap"),
        anarchy_headline(tr("Cost of {choice}", choice=choice), summary.price_of_anarchy),
    ]


def _avoidable(nash: float, optimum: float) -> tuple[str, str]:
    """Return the avoidable infections and their two terms as text, with a decimal if needed to add up."""
    if nash - optimum < 0.005:
        return percent(max(nash - optimum, 0.0)), tr("of people")
    adds_up = round(100 * nash) - round(100 * optimum) == round(100 * (nash - optimum))
    places = 0 if adds_up and optimum >= 0.005 else 1
    difference = round(nash, places + 2) - round(optimum, places + 2)
    terms = tr("{nash} instead of {optimum}", nash=percent(nash, places), optimum=percent(optimum, places))
    return percent(difference, places), terms


def _campaign(vaccinated: float, days: float) -> str:
    if vaccinated == 0:
        return tr("no campaign")
    if days:
        return tr("of people, over {period}", period=duration(days, "day"))
    return tr("of people, all at once")
