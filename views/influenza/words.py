"""The influenza game's answer as a sentence and as headline numbers."""

from dataclasses import replace

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import ANARCHY_DETAIL, counted, extra_cost, percent, rounded
from models.influenza import InfluenzaResult
from models.influenza.cautions import CLOSE, LOW_R0
from models.influenza.incentives import INCENTIVES
from models.influenza.published import SEASONAL_R, SURVEY_COVERAGE

# A fatality among the young from ten times the seasonal one counts as a pandemic's.
PANDEMIC_FATALITY = 0.003


def _all_or_none(young: float, elderly: float) -> bool:
    return young == elderly and young in (0, 1)


def describe_coverage(young: float, elderly: float) -> str:
    """Return two coverages in words, as in "67% of the young and all of the elderly"."""
    if _all_or_none(young, elderly):
        return "everyone" if young else "nobody"
    first, second = ({0.0: "none", 1.0: "all"}.get(share) or percent(share) for share in (young, elderly))
    return f"{first} of the young and {second} of the elderly"


def strategies_agree(result: InfluenzaResult) -> bool:
    """Return whether the Nash equilibrium and the optimum are practically equal in coverage and cost."""
    s = result.summary
    near = max(abs(s.nash_young - s.optimum_young), abs(s.nash_elderly - s.optimum_elderly)) < CLOSE
    return near and s.price_of_anarchy < 1.01


def format_count(value: float) -> str:
    """Return a number of people per million as text, with a fraction only when they are very few."""
    return "under 0.1" if 0 < value < 0.095 else rounded(value, 1 if value < 0.95 else 2)


def _by_facts(result: InfluenzaResult) -> bool:
    return result.params.judged_by == "actual" or result.params.misperception == 0


def is_pandemic(result: InfluenzaResult) -> bool:
    """Return whether the scenario is too deadly to be set beside figures on seasonal influenza."""
    return result.params.fatality_young >= PANDEMIC_FATALITY


def has_low_r0(result: InfluenzaResult) -> bool:
    """Return whether outcomes are judged by "facts" in which flu spreads less than it is measured to."""
    return LOW_R0 in result.diagnostics.warning_codes


def judged_by_name(result: InfluenzaResult) -> str:
    """Return the words for the world that outcomes are judged by."""
    if has_low_r0(result):
        return "a flu that barely spreads"
    return "the paper's estimates" if _by_facts(result) else "people's beliefs"


def subject(result: InfluenzaResult) -> str:
    """Return the place and disease that the figures are about."""
    return f"United States, {'pandemic' if is_pandemic(result) else 'seasonal'} influenza"


def data_source(result: InfluenzaResult) -> str:
    """Return the line that credits the figures."""
    return (
        "Galvani and others 2007: US estimates, and a survey of 595 university staff. Illness costs assumed"
    )


def points_short(chosen: float, best: float) -> int:
    """Return how far a coverage is under the best. Both are rounded first, to add up on the page."""
    return round(100 * best) - round(100 * chosen)


def describe_gap(chosen: float, best: float) -> str:
    """Return how a chosen coverage stands to the best one: "too little", "too much" or "just enough"."""
    return "too little" if chosen < best - CLOSE else "too much" if chosen > best + CLOSE else "just enough"


def sentence(result: InfluenzaResult) -> str:
    """Return the page's opening answer: who vaccinates by choice, and who should."""
    s, incentive = result.summary, incentive_in_place(result.params, INCENTIVES)
    cost = f"{result.params.choice_name()} costs {extra_cost(s.price_of_anarchy)}"
    paid, freely = (f", with {incentive}", "") if incentive else ("", " by choice")
    if has_low_r0(result):
        return (
            "This is a what-if, not a picture of the United States. Where flu barely spreads"
            f"{paid}, the young vaccinate "
            f"{describe_gap(s.nash_young, s.optimum_young)} for the common good, and {cost}."
        )
    verb = "vaccinates" if _all_or_none(s.nash_young, s.nash_elderly) else "vaccinate"
    place = "a US pandemic" if is_pandemic(result) else "US flu"
    opening = (
        f"In this model of {place}{paid}, {describe_coverage(s.nash_young, s.nash_elderly)} {verb}{freely}. "
        f"{_premise(result)}"
    )
    if strategies_agree(result):
        return f"{opening}, that would also be best for all."
    best = describe_coverage(s.optimum_young, s.optimum_elderly)
    if s.extra_infections_per_million < 1:
        return f"{opening}, vaccinating {best} would be best for all: {cost}."
    if s.optimum_elderly == 0 < s.optimum_young:
        young = "all" if s.optimum_young == 1 else percent(s.optimum_young)
        return (
            f"{opening}, vaccinating {young} of the young would be best for all, and shield the elderly too."
        )
    return f"{opening}, vaccinating {best} would be best for all."


def _premise(result: InfluenzaResult) -> str:
    if not _by_facts(result):
        return f"If {'the vaccine' if is_pandemic(result) else 'flu'} were as people believe"
    surveyed = (result.params.calibration_young, result.params.calibration_elderly) == SURVEY_COVERAGE
    return "With flu fitted to surveyed uptake" if surveyed else "On the estimates set here"


def headlines(result: InfluenzaResult) -> list[Headline]:
    """Return the headline numbers: both strategies' coverages, the gap and the price of anarchy.

    Those that are far from outside figures are left out (see `world.py`): counts of infections and deaths,
    and the coverages of a flu that barely spreads.
    """
    s = result.summary
    anarchy = Headline("Price of anarchy", f"{rounded(s.price_of_anarchy)}×", ANARCHY_DETAIL, "gap")
    surveyed = percent(SURVEY_COVERAGE[0])
    if has_low_r0(result):
        return [
            Headline("R0 in this what-if", f"{s.r0:.2f}", f"real seasons average {SEASONAL_R}"),
            Headline("Young vaccinated, US survey", surveyed, f"this what-if gives {percent(s.nash_young)}"),
            replace(anarchy, detail="in this what-if only"),
        ]
    short = points_short(s.nash_young, s.optimum_young)
    only_then = "only then " if s.optimum_elderly < s.nash_elderly and short > 0 else ""
    return [
        Headline(
            f"{result.params.choice_name().capitalize()}: under 65s",
            percent(s.nash_young),
            f"and {percent(s.nash_elderly)} of the elderly",
            "nash",
        ),
        Headline(
            "Best for all: under 65s",
            percent(s.optimum_young),
            f"and {only_then}{percent(s.optimum_elderly)} of the elderly",
            "optimum",
        ),
        Headline(
            "Under 65s fall short by" if short >= 0 else "Under 65s overshoot by",
            counted(abs(short), "point"),
            "in the model" if is_pandemic(result) else f"in the model; surveyed uptake: {surveyed}",
            "gap",
        ),
        anarchy,
    ]
