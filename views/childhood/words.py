"""The childhood game's answer as a sentence and as headline numbers."""

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import ANARCHY_DETAIL, BEST_FOR_ALL, MISSING, distinct_percents, percent, rounded
from models.childhood import MODEL, ChildhoodResult
from models.childhood.game import Game
from models.childhood.incentives import INCENTIVES
from models.childhood.presets import PRESETS
from models.language import tr
from views.childhood import england


def is_like_measles(result: ChildhoodResult) -> bool:
    """Return whether the disease and the vaccine's efficacy are those of the preset `measles-like`."""
    measles = PRESETS["measles-like"].values
    return all(getattr(result.params, name) == measles[name] for name in ("r0", "efficacy"))


def subject(result: ChildhoodResult) -> str:
    """Return the scenario's disease. It is never set in a real place."""
    if is_like_measles(result):
        return tr("A disease like measles, in no real place")
    return tr("An invented disease")


def record(result: ChildhoodResult) -> str:
    """Return how the preset `measles-like` compares with England. It is the same for any `result`."""
    unvaccinated = 1 - float(Game.of(MODEL.params("measles-like")).nash)
    return tr(
        "Only the preset “Like measles” has been compared with real figures. It leaves {modelled} of "
        "children unvaccinated. In England, {observed} had no MMR dose by age two, on average from {years}.",
        modelled=percent(unvaccinated),
        observed=percent(england.UNVACCINATED),
        years=england.COVERAGE_YEARS,
    )


def format_coverages(result: ChildhoodResult) -> tuple[str, str]:
    """Return the Nash and optimal coverages as text, with enough digits to tell them apart."""
    return distinct_percents(result.summary.nash_coverage, result.summary.optimum_coverage)


def sentence(result: ChildhoodResult) -> str:
    """Return the page's opening answer: how many parents vaccinate, and whether that ends the disease."""
    nash, _ = format_coverages(result)
    if incentive := incentive_in_place(result.params, INCENTIVES):
        choice = tr("With {incentive}, {coverage} of parents vaccinate.", incentive=incentive, coverage=nash)
    else:
        choice = tr("With free choice, {coverage} of parents vaccinate.", coverage=nash)
    return f"{choice} {_verdict(result)}"


def _verdict(result: ChildhoodResult) -> str:
    """Return the sentence on whether the parents' choice ends the disease, and whether it is best for all."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    infected = percent(summary.nash_infections)
    if result.params.r0 <= 1:
        return tr("R0 is 1 or less, so the disease dies out by itself and no dose is needed.")
    if summary.optimum_coverage == 0:
        return tr("It is best if none do, because a dose costs at least as much as it saves.")
    if summary.elimination_threshold is None:
        return tr(
            "It is best if all do. The vaccine is too weak to eliminate the disease, and {infected} of "
            "children still catch it.",
            infected=infected,
        )
    if summary.nash_coverage > summary.optimum_coverage + 1e-9:
        return tr(
            "This eliminates the disease, but {optimum} would be enough and would cost less.", optimum=optimum
        )
    if summary.nash_infections < 1e-9:
        return tr("A dose costs them nothing, and this is just enough to eliminate the disease.")
    if nash == optimum:
        return tr(
            "That is just too few to eliminate the disease, so {infected} of children catch it.",
            infected=infected,
        )
    return tr(
        "That is less than the {optimum} needed to eliminate the disease, so {infected} of children "
        "catch it.",
        optimum=optimum,
        infected=infected,
    )


def headlines(result: ChildhoodResult) -> list[Headline]:
    """Return the headline numbers: both coverages, the price of anarchy and the fall after a mandate."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    nash_infected, optimum_infected = (
        tr("{share} catch the disease", share=percent(share))
        if share >= 1e-9
        else tr("nobody catches the disease")
        for share in (summary.nash_infections, summary.optimum_infections)
    )
    mandated = tr("coverage starts at {coverage}", coverage=percent(result.params.mandated_coverage))
    choice = result.params.choice_name()
    return [
        Headline(tr("Vaccinated by {choice}", choice=choice), nash, nash_infected, "nash"),
        Headline(BEST_FOR_ALL, optimum, optimum_infected, "optimum"),
        anarchy_headline(tr("Cost of {choice}", choice=choice), summary.price_of_anarchy),
        Headline(tr("Lowest after a mandate"), percent(summary.lowest_coverage), mandated),
    ]


def anarchy_headline(label: str, price_of_anarchy: float | None) -> Headline:
    """Return the headline for a price of anarchy, which is None where only the optimum costs nothing."""
    if price_of_anarchy is None:
        return Headline(label, MISSING, tr("the best policy costs nothing"), "gap")
    return Headline(label, f"{rounded(price_of_anarchy, 3)}×", ANARCHY_DETAIL, "gap")
