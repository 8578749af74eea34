"""The influenza game's answer as a sentence and as headline numbers."""

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import ANARCHY_DETAIL, counted, extra_cost, percent, rounded
from models.influenza import InfluenzaResult
from models.influenza.cautions import CLOSE, ELDERLY_OPTIMUM, LOW_R0
from models.influenza.incentives import INCENTIVES
from models.influenza.published import SEASONAL_R, SURVEY_COVERAGE

# A scenario counts as a pandemic if fatality among the young is at least ten times the seasonal value.
PANDEMIC_FATALITY = 0.003


def describe_coverage(young: float, elderly: float) -> str:
    """Return two coverages in words, as in "67% of the young and all of the elderly"."""
    if young == elderly and young in (0, 1):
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
    """Return the words that follow "Results are based on": the beliefs or the facts."""
    if has_low_r0(result):
        return "a flu that barely spreads"
    return "the paper's estimates" if _by_facts(result) else "people's beliefs"


def subject(result: InfluenzaResult) -> str:
    """Return the place and disease that the figures are about."""
    return f"United States, {'pandemic' if is_pandemic(result) else 'seasonal'} influenza"


def data_source(result: InfluenzaResult) -> str:
    """Return the line that credits the figures."""
    return "Galvani and others 2007: US estimates and a survey of 595 university staff. Illness costs assumed"


def points_short(chosen: float, best: float) -> int:
    """Return how many points a coverage is below the best. Both are rounded first, as on the page."""
    return round(100 * best) - round(100 * chosen)


def describe_gap(chosen: float, best: float) -> str:
    """Compare a chosen coverage with the best one: "too little", "too much" or "just enough"."""
    return "too little" if chosen < best - CLOSE else "too much" if chosen > best + CLOSE else "just enough"


def sentence(result: InfluenzaResult) -> str:
    """Return the page's opening answer: who chooses the vaccine, and who should have it."""
    s, incentive = result.summary, incentive_in_place(result.params, INCENTIVES)
    paid = f" with {incentive}" if incentive else ""
    if has_low_r0(result):
        return (
            "This is a what-if, and does not describe the United States. If flu barely spread, the young "
            f"would vaccinate {describe_gap(s.nash_young, s.optimum_young)}{paid}, and "
            f"{result.params.choice_name()} would cost {extra_cost(s.price_of_anarchy)}."
        )
    disease = "a US pandemic" if is_pandemic(result) else "US flu"
    chosen = describe_coverage(s.nash_young, s.nash_elderly)
    best, condition = describe_coverage(s.optimum_young, s.optimum_elderly), ""
    if s.optimum_elderly == 0 < s.optimum_young:
        best = f"{percent(s.optimum_young)} of the young"
    if elderly_still_need_doses(result):
        condition = " Until then, the elderly need their own doses."
    elif ELDERLY_OPTIMUM in result.diagnostics.warning_codes:
        condition = " This is not advice against vaccinating the elderly."
    optimum = _optimum_template(result).format(best=best)
    return f"In this model of {disease}{paid}, {chosen} would choose the vaccine. {optimum}{condition}"


def elderly_still_need_doses(result: InfluenzaResult) -> bool:
    """Return whether the optimum gives the elderly fewer doses, but only by giving the young more."""
    s = result.summary
    return s.nash_young < s.optimum_young - CLOSE and s.nash_elderly > s.optimum_elderly + CLOSE


def _optimum_template(result: InfluenzaResult) -> str:
    """Return the sentence on the optimum and what it assumes, with a blank for the `best` coverages."""
    if _by_facts(result):
        if (result.params.calibration_young, result.params.calibration_elderly) == SURVEY_COVERAGE:
            return "With flu fitted to US uptake, vaccinating {best} would be best for all."
        return "With these settings, vaccinating {best} would be best for all."
    if is_pandemic(result):
        return "If the vaccine were as people believe, vaccinating {best} would be best for all."
    return "If flu were as people believe, vaccinating {best} would be best for all."


def headlines(result: InfluenzaResult) -> list[Headline]:
    """Return the headline numbers: both strategies' coverages, the gap and the price of anarchy.

    Numbers that are far from published figures are left out (see `world.py`). Those are the counts of
    infections and deaths, and the coverages for a flu that barely spreads.
    """
    s, choice, surveyed = result.summary, result.params.choice_name(), percent(SURVEY_COVERAGE[0])
    ratio = f"{rounded(s.price_of_anarchy)}×"
    if has_low_r0(result):
        return [
            Headline("R0 in this what-if", f"{s.r0:.2f}", f"real seasons average {SEASONAL_R}"),
            Headline("Young vaccinated, US survey", surveyed, f"this what-if gives {percent(s.nash_young)}"),
            Headline(f"Cost of {choice}", ratio, "the lowest cost, in this what-if only", "gap"),
        ]
    short, threshold = points_short(s.nash_young, s.optimum_young), s.elimination_threshold
    chosen, best = (f"and {percent(share)} of the elderly" for share in (s.nash_elderly, s.optimum_elderly))
    if threshold and s.optimum_young > threshold - CLOSE and s.optimum_elderly == 0:
        best = "enough to protect the elderly too"
    gap = "The young fall short by" if short >= 0 else "The young go over by"
    survey = "in the model" if is_pandemic(result) else f"in the model; a survey found {surveyed}"
    return [
        Headline(f"Young vaccinated: {choice}", percent(s.nash_young), chosen, "nash"),
        Headline("Young vaccinated: best for all", percent(s.optimum_young), best, "optimum"),
        Headline(gap, counted(abs(short), "point"), survey, "gap"),
        Headline(f"Cost of {choice}", ratio, ANARCHY_DETAIL, "gap"),
    ]
