"""The influenza presets beside published figures, most of them American."""

from collections.abc import Callable

import numpy as np

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.influenza.calibration import reproduction_number
from models.influenza.dynamics import Pair
from models.influenza.game import Game, believed_and_judged_games
from models.influenza.published import (
    DEATHS_PER_MILLION,
    ILLNESSES_PER_MILLION,
    SEASONAL_R,
    SURVEY_COVERAGE,
)
from views.influenza.words import format_count

Check = Callable[[Solve], Comparison]

# Presets whose worlds are the same, or within 1%. A check computes its value for the first.
SURVEY = ("actual-at-survey-coverage",)
LOW_R0 = ("actual", "beliefs-meet-reality")
BELIEVED = ("perceived", "printed-transmission", "lower-elderly-value")
PANDEMIC, TEACHING = ("pandemic",), ("teaching",)

CHOWELL = "Chowell, Miller and Viboud 2008, Epidemiology and Infection 136:852"
BIGGERSTAFF = "Biggerstaff and others 2014, BMC Infectious Diseases 14:480"
PAPER_SURVEY = "Galvani, Reluga and Chapman 2007: 560 university employees under 65, autumn 2001"
CDC_BURDEN = "CDC, Estimated influenza illnesses, medical visits, hospitalizations and deaths, 2018–2019"
SEASON_DEATHS = f"About {rounded(DEATHS_PER_MILLION)} per million: 28,000 in 2018–19, a moderate season"


def _judged_game(solve: Solve, preset: str) -> Game:
    return believed_and_judged_games(solve(preset=preset).params)[1]


def _outcome(solve: Solve, preset: str, coverage: Pair, column: str) -> float:
    """Return a yearly outcome of a preset's judged world, with coverage held where it is given."""
    game, held = _judged_game(solve, preset), np.array([coverage])
    return float(game.outcomes(np.ones(1), held, game.exact_years(held))[column][0])


def _seasonal_r(presets: tuple[str, ...], reason: str) -> WorldCheck:
    def check(solve: Solve) -> Comparison:
        world = _judged_game(solve, presets[0]).surface.world
        ours, r0 = reproduction_number(world, SURVEY_COVERAGE), reproduction_number(world, (0.0, 0.0))
        words = f"{ours:.2f} at the survey's coverage; {r0:.2f} with nobody vaccinated"
        return Comparison(words, agreement(ours, SEASONAL_R), reason)

    quantity = "Reproduction number of seasonal flu, with people vaccinating as they do"
    outside = f"{SEASONAL_R} on average in the United States, France and Australia"
    return WorldCheck(presets, quantity, outside, CHOWELL, check)


def _threshold(presets: tuple[str, ...], reason: str) -> WorldCheck:
    def check(solve: Solve) -> Comparison:
        ours = solve(preset=presets[0]).summary.elimination_threshold
        return Comparison(percent(ours), agreement(ours, 0.6, 1.0), reason)

    outside = "Over 60% of healthy people who respond well to the vaccine (also a model's estimate)"
    return WorldCheck(presets, "Coverage that would interrupt seasonal flu", outside, CHOWELL, check)


def _young_uptake(presets: tuple[str, ...], reason: str) -> WorldCheck:
    def check(solve: Solve) -> Comparison:
        result = solve(preset=presets[0])
        ours, fitted = result.summary.nash_young, result.params.calibration_young == SURVEY_COVERAGE[0]
        return Comparison(percent(ours), "input" if fitted else agreement(ours, SURVEY_COVERAGE[0]), reason)

    quantity = "Americans under 65 who choose a flu vaccine"
    return WorldCheck(presets, quantity, percent(SURVEY_COVERAGE[0]), PAPER_SURVEY, check)


def _elderly_uptake(solve: Solve) -> Comparison:
    ours = solve(preset=SURVEY[0]).summary.nash_elderly
    reason = "The model's elderly are all alike, so all choose alike. Real uptake leaves many unprotected."
    return Comparison(percent(ours), agreement(ours, 0.692), reason)


def _efficacy(solve: Solve) -> Comparison:
    stated, weaker = (
        solve(preset=SURVEY[0]),
        solve(preset=SURVEY[0], efficacy_young=0.5, efficacy_elderly=0.4),
    )
    reason = (
        "The paper's value is hopeful. Refitted with 50% in the young and 40% in the elderly, the best "
        f"coverage of the young is {percent(weaker.summary.optimum_young)}, not "
        f"{percent(stated.summary.optimum_young)}."
    )
    ours = stated.params.efficacy_young
    return Comparison(f"{percent(ours)} under 65", agreement(ours, 0.33, 0.67), reason)


def _burden(presets: tuple[str, ...], noun: str, outside: float) -> Check:
    def check(solve: Solve) -> Comparison:
        ours = getattr(solve(preset=presets[0]).summary, f"nash_{noun}_per_million")
        reason = "Free choice settles just short of herd immunity. No count of cases or deaths is a headline."
        words = f"{format_count(ours)} per million, {percent(ours / outside)} of that"
        return Comparison(words, agreement(ours, outside), reason)

    return check


def _deaths_at_survey_coverage(solve: Solve) -> Comparison:
    ours = _outcome(solve, SURVEY[0], SURVEY_COVERAGE, "deaths_per_million")
    reason = "The attack rate is fitted at this coverage, but deaths are not. Real seasons vary severalfold."
    return Comparison(f"{rounded(ours)} per million", agreement(ours, DEATHS_PER_MILLION), reason)


def _fitted_uptake(solve: Solve) -> Comparison:
    reason = "The perceived vaccine risk was fitted to this. The facts are those at survey coverage."
    return Comparison(percent(solve(preset=TEACHING[0]).summary.nash_young), "input", reason)


def _pandemic_r0(solve: Solve) -> Comparison:
    ours = solve(preset=PANDEMIC[0]).summary.r0
    reason = (
        "The lower R0 is, the fewer doses give herd immunity, so a 1918 would be harder to stop than this."
    )
    return Comparison(f"{ours:.2f}", agreement(ours, 1.8), reason)


def _pandemic_deaths(solve: Solve) -> Comparison:
    ours = _outcome(solve, PANDEMIC[0], (0.0, 0.0), "deaths_per_million")
    reason = "The paper's attack rate and fatality draw on studies of 1918, so this is a weak test."
    return Comparison(f"{rounded(ours)} per million", agreement(ours, 675_000 / 103), reason)


CHECKS = (
    _seasonal_r(
        SURVEY + TEACHING, "This is at the year's mean transmission, and winter's is a tenth higher."
    ),
    _threshold(SURVEY, "The preset meant to stand for real flu. It was not fitted to this figure."),
    _young_uptake(SURVEY, "Transmission is fitted at this coverage, which draws free choice close to it."),
    WorldCheck(
        SURVEY + LOW_R0,
        "Effectiveness of the seasonal flu vaccine",
        "33% to 67% by type of virus, pooled over 56 studies",
        "Belongia and others 2016, doi:10.1016/S1473-3099(16)00129-8",
        _efficacy,
    ),
    WorldCheck(
        SURVEY + BELIEVED + LOW_R0,
        "Americans of 65 and over who choose a flu vaccine",
        "69.2% in 2014–16",
        "CDC, National Center for Health Statistics: National Health Interview Survey",
        _elderly_uptake,
    ),
    WorldCheck(
        SURVEY,
        "US flu deaths, at the survey's coverage",
        SEASON_DEATHS,
        CDC_BURDEN,
        _deaths_at_survey_coverage,
    ),
    WorldCheck(
        SURVEY,
        "US flu deaths, under free choice",
        SEASON_DEATHS,
        CDC_BURDEN,
        _burden(SURVEY, "deaths", DEATHS_PER_MILLION),
    ),
    WorldCheck(
        SURVEY,
        "US flu infections, under free choice",
        f"About {rounded(ILLNESSES_PER_MILLION)} per million with symptoms: 29 million in 2018–19",
        CDC_BURDEN,
        _burden(SURVEY, "infections", ILLNESSES_PER_MILLION),
    ),
    _young_uptake(
        BELIEVED + LOW_R0[1:], "The beliefs are these same people's, but nothing is fitted to their uptake."
    ),
    WorldCheck(
        TEACHING,
        "Americans under 65 who choose a flu vaccine",
        percent(SURVEY_COVERAGE[0]),
        PAPER_SURVEY,
        _fitted_uptake,
    ),
    _seasonal_r(BELIEVED, "This is flu as people imagine it, which is not meant to be real."),
    _seasonal_r(LOW_R0, "Under 1, there would be no flu seasons at all. These presets are what-ifs."),
    _threshold(LOW_R0, "An artefact of fitting the attack rate with nobody vaccinated. Do not quote it."),
    _young_uptake(LOW_R0[:1], "The same artefact. The page's headline gives the survey's figure instead."),
    WorldCheck(
        PANDEMIC,
        "Reproduction number of the 1918 pandemic",
        "1.80, the median of 51 estimates",
        BIGGERSTAFF,
        _pandemic_r0,
    ),
    WorldCheck(
        PANDEMIC,
        "US deaths in the 1918 pandemic, with nobody vaccinated",
        "About 6,600 per million: 675,000 of some 103 million people",
        "Institute of Medicine 2005, The Threat of Pandemic Influenza, page 73 (deaths)",
        _pandemic_deaths,
    ),
)
