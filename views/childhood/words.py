"""The childhood game's answer as a sentence and as headline numbers."""

from components.incentives import premise
from components.view import Headline
from components.wording import ANARCHY_DETAIL, BEST_FOR_ALL, MISSING, distinct_percents, percent, rounded
from models.childhood import ChildhoodResult
from models.childhood.incentives import INCENTIVES
from models.childhood.presets import PRESETS


def is_like_measles(result: ChildhoodResult) -> bool:
    """Return whether the disease and the vaccine's efficacy are those of the preset `measles-like`."""
    measles = PRESETS["measles-like"].values
    return all(getattr(result.params, name) == measles[name] for name in ("r0", "efficacy"))


def subject(result: ChildhoodResult) -> str:
    """Return what the scenario is of, which is never a real place."""
    return "A disease like measles, in no real place" if is_like_measles(result) else "An invented disease"


def format_coverages(result: ChildhoodResult) -> tuple[str, str]:
    """Return the Nash and optimal coverages as text, with enough digits to tell them apart."""
    return distinct_percents(result.summary.nash_coverage, result.summary.optimum_coverage)


def sentence(result: ChildhoodResult) -> str:
    """Return the page's opening answer: how many parents vaccinate, and whether that ends the disease."""
    s, (nash, best) = result.summary, format_coverages(result)
    chosen = {0.0: "no parent vaccinates", 1.0: "every parent vaccinates"}.get(s.nash_coverage)
    opening = f"{premise(result.params, INCENTIVES)}, {chosen or f'{nash} of parents vaccinate'}"
    infected = f"{percent(s.nash_infections)} of children still catch it"
    if result.params.r0 <= 1:
        return f"{opening}. With an R0 of 1 or less the disease dies out by itself, so no dose is needed."
    if s.optimum_coverage == 0:
        reason = "a dose costs at least as much as the illness that it prevents"
        verdict = "though none should" if s.nash_coverage else "and that is best for all"
        return f"{opening}, {verdict}: {reason}."
    if s.elimination_threshold is None:
        verdict = "as is best for all" if s.nash_coverage == 1 else "though all should"
        return f"{opening}, {verdict}. The vaccine is too weak to eliminate the disease, and {infected}."
    if s.nash_coverage > s.optimum_coverage + 1e-9:
        return f"{opening}, and the disease is eliminated. {best} would be enough, and would cost less."
    if s.nash_infections < 1e-9:
        lead = premise(result.params, INCENTIVES, "With nothing to lose")
        return f"{lead}, {nash} of parents vaccinate: just enough to eliminate the disease."
    short = "just short of what" if nash == best else f"short of the {best} that"
    return f"{opening}, {short} would eliminate the disease and be best for all. So {infected}."


def headlines(result: ChildhoodResult) -> list[Headline]:
    """Return the headline numbers: both coverages, the price of anarchy and the low after a mandate."""
    s, (nash, best) = result.summary, format_coverages(result)
    anarchy = s.price_of_anarchy
    future = "cycles in the end" if s.cycles else "settles in the end"
    eliminated = s.optimum_infections < 1e-9
    return [
        Headline(
            f"Vaccinated by {result.params.choice_name()}",
            nash,
            f"{percent(s.nash_infections)} are ever infected",
            "nash",
        ),
        Headline(
            BEST_FOR_ALL,
            best,
            "nobody is infected" if eliminated else f"{percent(s.optimum_infections)} are ever infected",
            "optimum",
        ),
        Headline(
            "Price of anarchy",
            MISSING if anarchy is None else f"{rounded(anarchy, 3)}×",
            "the optimum costs nothing" if anarchy is None else ANARCHY_DETAIL,
            "gap",
        ),
        Headline(
            "Low after a mandate ends",
            percent(s.lowest_coverage),
            f"from {percent(result.params.mandated_coverage)}; {future}",
        ),
    ]
