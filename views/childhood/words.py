"""The childhood game's answer as a sentence and as headline numbers."""

from components.incentives import premise
from components.view import Headline
from components.wording import ANARCHY_DETAIL, BEST_FOR_ALL, MISSING, distinct_percents, percent, rounded
from models.childhood import MODEL, ChildhoodResult
from models.childhood.game import Game
from models.childhood.incentives import INCENTIVES
from models.childhood.presets import PRESETS
from views.childhood import england


def is_like_measles(result: ChildhoodResult) -> bool:
    """Return whether the disease and the vaccine's efficacy are those of the preset `measles-like`."""
    measles = PRESETS["measles-like"].values
    return all(getattr(result.params, name) == measles[name] for name in ("r0", "efficacy"))


def subject(result: ChildhoodResult) -> str:
    """Return the scenario's disease. It is never set in a real place."""
    return "A disease like measles, in no real place" if is_like_measles(result) else "An invented disease"


def record(result: ChildhoodResult) -> str:
    """Return how the preset `measles-like` compares with England. It is the same for any `result`."""
    unvaccinated = 1 - float(Game.of(MODEL.params("measles-like")).nash)
    return (
        f"Only the preset “Like measles” has been compared with real figures. It leaves "
        f"{percent(unvaccinated)} of children unvaccinated. In England, {percent(england.UNVACCINATED)} had "
        f"no MMR dose by age two, on average from {england.COVERAGE_YEARS}."
    )


def format_coverages(result: ChildhoodResult) -> tuple[str, str]:
    """Return the Nash and optimal coverages as text, with enough digits to tell them apart."""
    return distinct_percents(result.summary.nash_coverage, result.summary.optimum_coverage)


def sentence(result: ChildhoodResult) -> str:
    """Return the page's opening answer: how many parents vaccinate, and whether that ends the disease."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    condition = premise(result.params, INCENTIVES)
    choice, infected = f"{condition}, {nash} of parents vaccinate.", percent(summary.nash_infections)
    if result.params.r0 <= 1:
        return f"{choice} R0 is 1 or less, so the disease dies out by itself and no dose is needed."
    if summary.optimum_coverage == 0:
        return f"{choice} It is best if none do, because a dose costs at least as much as it saves."
    if summary.elimination_threshold is None:
        return (
            f"{choice} It is best if all do. The vaccine is too weak to eliminate the disease, and "
            f"{infected} of children still catch it."
        )
    if summary.nash_coverage > summary.optimum_coverage + 1e-9:
        return f"{choice} This eliminates the disease, but {optimum} would be enough and would cost less."
    if summary.nash_infections < 1e-9:
        return f"{choice} A dose costs them nothing, and this is just enough to eliminate the disease."
    if nash == optimum:
        return f"{choice} That is just too few to eliminate the disease, so {infected} of children catch it."
    return (
        f"{choice} That is less than the {optimum} needed to eliminate the disease, so {infected} of "
        "children catch it."
    )


def headlines(result: ChildhoodResult) -> list[Headline]:
    """Return the headline numbers: both coverages, the price of anarchy and the fall after a mandate."""
    summary, (nash, optimum) = result.summary, format_coverages(result)
    nash_infected, optimum_infected = (
        f"{percent(share)} catch the disease" if share >= 1e-9 else "nobody catches the disease"
        for share in (summary.nash_infections, summary.optimum_infections)
    )
    mandated = f"coverage starts at {percent(result.params.mandated_coverage)}"
    return [
        Headline(f"Vaccinated by {result.params.choice_name()}", nash, nash_infected, "nash"),
        Headline(BEST_FOR_ALL, optimum, optimum_infected, "optimum"),
        anarchy_headline(f"Cost of {result.params.choice_name()}", summary.price_of_anarchy),
        Headline("Lowest after a mandate", percent(summary.lowest_coverage), mandated),
    ]


def anarchy_headline(label: str, price_of_anarchy: float | None) -> Headline:
    """Return the headline for a price of anarchy, which is None where only the optimum costs nothing."""
    if price_of_anarchy is None:
        return Headline(label, MISSING, "the best policy costs nothing", "gap")
    return Headline(label, f"{rounded(price_of_anarchy, 3)}×", ANARCHY_DETAIL, "gap")
