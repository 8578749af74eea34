"""The influenza game's answer as a sentence and as headline numbers."""

from typing import Literal

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import ANARCHY_DETAIL, extra_cost, fixed, listed, percent, points, rounded
from models.influenza import InfluenzaResult
from models.influenza.cautions import CLOSE, ELDERLY_OPTIMUM, LOW_R0
from models.influenza.incentives import INCENTIVES
from models.influenza.published import SEASONAL_R, SURVEY_COVERAGE
from models.language import Message, tr, tr_in

# A scenario counts as a pandemic if fatality among the young is at least ten times the seasonal value.
PANDEMIC_FATALITY = 0.003
# How a chosen coverage compares with the best. These are codes, for which each sentence has its own words.
Verdict = Literal["too little", "too much", "just enough"]
_WHAT_IF: dict[Verdict, Message] = {
    "too little": Message(
        "If flu barely spread, the young would vaccinate too little, and {choice} would cost {extra_cost}."
    ),
    "too much": Message(
        "If flu barely spread, the young would vaccinate too much, and {choice} would cost {extra_cost}."
    ),
    "just enough": Message(
        "If flu barely spread, the young would vaccinate just enough, and {choice} would cost {extra_cost}."
    ),
}


def describe_coverage(young: float, elderly: float) -> str:
    """Return two coverages in words, as in "67% of the young and all of the elderly"."""
    if young == elderly and young in (0, 1):
        return tr_in("share of people", "everyone") if young else tr_in("share of people", "nobody")
    of_young = {0.0: tr("none of the young"), 1.0: tr("all of the young")}
    of_elderly = {0.0: tr("none of the elderly"), 1.0: tr("all of the elderly")}
    first = of_young.get(young) or tr("{share} of the young", share=percent(young))
    second = of_elderly.get(elderly) or tr("{share} of the elderly", share=percent(elderly))
    return listed([first, second])


def strategies_agree(result: InfluenzaResult) -> bool:
    """Return whether the Nash equilibrium and the optimum are practically equal in coverage and cost."""
    s = result.summary
    near = max(abs(s.nash_young - s.optimum_young), abs(s.nash_elderly - s.optimum_elderly)) < CLOSE
    return near and s.price_of_anarchy < 1.01


def format_count(value: float) -> str:
    """Return a number of people per million as text, with a fraction only when they are very few."""
    return tr("under 0.1") if 0 < value < 0.095 else rounded(value, 1 if value < 0.95 else 2)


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
        return tr("a flu that barely spreads")
    return tr("the paper's estimates") if _by_facts(result) else tr("people's beliefs")


def subject(result: InfluenzaResult) -> str:
    """Return the place and disease that the figures are about."""
    if is_pandemic(result):
        return tr("United States, pandemic influenza")
    return tr("United States, seasonal influenza")


def data_source(result: InfluenzaResult) -> str:
    """Return the line that credits the figures."""
    return tr(
        "Galvani and others 2007: US estimates and a survey of 595 university staff. Illness costs assumed"
    )


def points_short(chosen: float, best: float) -> int:
    """Return how many points a coverage is below the best. Both are rounded first, as on the page."""
    return round(100 * best) - round(100 * chosen)


def describe_gap(chosen: float, best: float) -> Verdict:
    """Compare a chosen coverage with the best one: "too little", "too much" or "just enough"."""
    return "too little" if chosen < best - CLOSE else "too much" if chosen > best + CLOSE else "just enough"


def sentence(result: InfluenzaResult) -> str:
    """Return the page's opening answer: who chooses the vaccine, and who should have it."""
    if has_low_r0(result):
        return _what_if(result)
    s = result.summary
    best = describe_coverage(s.optimum_young, s.optimum_elderly)
    if s.optimum_elderly == 0 < s.optimum_young:
        best = tr("{share} of the young", share=percent(s.optimum_young))
    sentences = [_choice_sentence(result), str(_optimum_template(result).filled(people=best))]
    if elderly_still_need_doses(result):
        sentences.append(tr("Until then, the elderly need their own doses."))
    elif ELDERLY_OPTIMUM in result.diagnostics.warning_codes:
        sentences.append(tr("This is not advice against vaccinating the elderly."))
    return " ".join(sentences)


def _what_if(result: InfluenzaResult) -> str:
    """Return the opening answer for a flu that barely spreads. It quotes no coverage."""
    s, opening = result.summary, tr("This is a what-if, and does not describe the United States.")
    if incentive := incentive_in_place(result.params, INCENTIVES):
        opening = tr(
            "This is a what-if with {incentive}, and does not describe the United States.",
            incentive=incentive,
        )
    finding = _WHAT_IF[describe_gap(s.nash_young, s.optimum_young)].filled(
        choice=result.params.choice_name(), extra_cost=extra_cost(s.price_of_anarchy)
    )
    return f"{opening} {finding}"


def _choice_sentence(result: InfluenzaResult) -> str:
    if is_pandemic(result):
        free = Message("In this model of a US pandemic, {people} would choose the vaccine.")
        paid = Message("In this model of a US pandemic with {incentive}, {people} would choose the vaccine.")
    else:
        free = Message("In this model of US flu, {people} would choose the vaccine.")
        paid = Message("In this model of US flu with {incentive}, {people} would choose the vaccine.")
    incentive = incentive_in_place(result.params, INCENTIVES)
    people = describe_coverage(result.summary.nash_young, result.summary.nash_elderly)
    return str((paid if incentive else free).filled(incentive=incentive, people=people))


def elderly_still_need_doses(result: InfluenzaResult) -> bool:
    """Return whether the optimum gives the elderly fewer doses, but only by giving the young more."""
    s = result.summary
    return s.nash_young < s.optimum_young - CLOSE and s.nash_elderly > s.optimum_elderly + CLOSE


def _optimum_template(result: InfluenzaResult) -> Message:
    """Return the sentence on the optimum and what it assumes, with a blank for the `people` to vaccinate."""
    if _by_facts(result):
        if (result.params.calibration_young, result.params.calibration_elderly) == SURVEY_COVERAGE:
            return Message("With flu fitted to US uptake, vaccinating {people} would be best for all.")
        return Message("With these settings, vaccinating {people} would be best for all.")
    if is_pandemic(result):
        return Message("If the vaccine were as people believe, vaccinating {people} would be best for all.")
    return Message("If flu were as people believe, vaccinating {people} would be best for all.")


def headlines(result: InfluenzaResult) -> list[Headline]:
    """Return the headline numbers: both strategies' coverages, the gap and the price of anarchy.

    Numbers that are far from published figures are left out (see `world.py`). Those are the counts of
    infections and deaths, and the coverages for a flu that barely spreads.
    """
    s, choice, surveyed = result.summary, result.params.choice_name(), percent(SURVEY_COVERAGE[0])
    cost, ratio = tr("Cost of {choice}", choice=choice), f"{rounded(s.price_of_anarchy)}×"
    if has_low_r0(result):
        real = tr("real seasons average {r0}", r0=SEASONAL_R)
        modelled = tr("this what-if gives {share}", share=percent(s.nash_young))
        return [
            Headline(tr("R0 in this what-if"), fixed(s.r0, 2), real),
            Headline(tr("Young vaccinated, US survey"), surveyed, modelled),
            Headline(cost, ratio, tr("the lowest cost, in this what-if only"), "gap"),
        ]
    short, threshold = points_short(s.nash_young, s.optimum_young), s.elimination_threshold
    chosen, best = (
        tr("and {share} of the elderly", share=percent(share))
        for share in (s.nash_elderly, s.optimum_elderly)
    )
    if threshold and s.optimum_young > threshold - CLOSE and s.optimum_elderly == 0:
        best = tr("enough to protect the elderly too")
    gap = tr("The young fall short by") if short >= 0 else tr("The young go over by")
    survey = tr("in the model; a survey found {share}", share=surveyed)
    return [
        Headline(tr("Young vaccinated: {choice}", choice=choice), percent(s.nash_young), chosen, "nash"),
        Headline(tr("Young vaccinated: best for all"), percent(s.optimum_young), best, "optimum"),
        Headline(gap, points(abs(short)), tr("in the model") if is_pandemic(result) else survey, "gap"),
        Headline(cost, ratio, ANARCHY_DETAIL, "gap"),
    ]
