"""The influenza presets beside published figures, most of them American."""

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

# Groups of presets whose epidemics are the same to within 1%. A check computes its value for the first.
SURVEY = ("actual-at-survey-coverage",)
LOW_R0 = ("actual", "beliefs-meet-reality")
BELIEVED = ("perceived", "printed-transmission", "lower-elderly-value")
PANDEMIC, TEACHING = ("pandemic",), ("teaching",)

CHOWELL = "Chowell, Miller and Viboud 2008, Epidemiology and Infection 136:852"
BIGGERSTAFF = "Biggerstaff and others 2014, BMC Infectious Diseases 14:480"
PAPER_SURVEY = "Galvani, Reluga and Chapman 2007: 560 university employees under 65, autumn 2001"
CDC_BURDEN = "CDC, Estimated influenza illnesses, medical visits, hospitalizations and deaths, 2018–2019"
SEASON_DEATHS = f"About {rounded(DEATHS_PER_MILLION)} per million: 28,000 in 2018–19, a moderate season"
SEASON_ILLNESSES = f"About {rounded(ILLNESSES_PER_MILLION)} per million with symptoms: 29 million in 2018–19"


def _judged_game(solve: Solve, preset: str) -> Game:
    return believed_and_judged_games(solve(preset=preset).params)[1]


def _outcome(solve: Solve, preset: str, coverage: Pair, column: str) -> float:
    """Return one `column` of a preset's yearly outcomes, with the coverage fixed."""
    game, coverages = _judged_game(solve, preset), np.array([coverage])
    return float(game.outcomes(np.ones(1), coverages, game.exact_years(coverages))[column][0])


def _seasonal_r(presets: tuple[str, ...], reason: str) -> WorldCheck:
    def check(solve: Solve) -> Comparison:
        seir = _judged_game(solve, presets[0]).surface.seir
        ours, r0 = reproduction_number(seir, SURVEY_COVERAGE), reproduction_number(seir, (0.0, 0.0))
        text = f"{ours:.2f} at the survey's coverage; {r0:.2f} with nobody vaccinated"
        return Comparison(text, agreement(ours, SEASONAL_R), reason)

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
    reason = "The model's elderly are all alike, so all make the same choice. Real people differ."
    return Comparison(percent(ours), agreement(ours, 0.692), reason)


def _efficacy(solve: Solve) -> Comparison:
    stated, weaker = (
        solve(preset=SURVEY[0]),
        solve(preset=SURVEY[0], efficacy_young=0.5, efficacy_elderly=0.4),
    )
    reason = (
        "The paper's value is optimistic. Refitted with 50% in the young and 40% in the elderly, the best "
        f"coverage of the young is {percent(weaker.summary.optimum_young)}, not "
        f"{percent(stated.summary.optimum_young)}."
    )
    ours = stated.params.efficacy_young
    return Comparison(f"{percent(ours)} under 65", agreement(ours, 0.33, 0.67), reason)


def _burden(noun: str, outside: float, in_words: str) -> WorldCheck:
    """Return the check of "infections" or "deaths" under free choice against the CDC's `outside` figure."""

    def check(solve: Solve) -> Comparison:
        ours = getattr(solve(preset=SURVEY[0]).summary, f"nash_{noun}_per_million")
        reason = "Free choice stops just short of herd immunity. The headlines give no cases or deaths."
        text = f"{format_count(ours)} per million, {percent(ours / outside)} of that"
        return Comparison(text, agreement(ours, outside), reason)

    return WorldCheck(SURVEY, f"US flu {noun}, under free choice", in_words, CDC_BURDEN, check)


def _deaths_at_survey_coverage(solve: Solve) -> Comparison:
    ours = _outcome(solve, SURVEY[0], SURVEY_COVERAGE, "deaths_per_million")
    reason = "The attack rate is fitted at this coverage, but deaths are not. Real seasons vary widely."
    return Comparison(f"{rounded(ours)} per million", agreement(ours, DEATHS_PER_MILLION), reason)


def _pandemic_r0(solve: Solve) -> Comparison:
    ours = solve(preset=PANDEMIC[0]).summary.r0
    reason = "A lower R0 needs fewer doses for herd immunity, so the 1918 flu would be harder to stop."
    return Comparison(f"{ours:.2f}", agreement(ours, 1.8), reason)


def _pandemic_deaths(solve: Solve) -> Comparison:
    ours = _outcome(solve, PANDEMIC[0], (0.0, 0.0), "deaths_per_million")
    reason = "The paper's attack rate and fatality draw on studies of 1918, so this is a weak test."
    return Comparison(f"{rounded(ours)} per million", agreement(ours, 675_000 / 103), reason)


CHECKS = (
    _seasonal_r(
        SURVEY + TEACHING, "This is at the year's mean transmission, and winter's is a tenth higher."
    ),
    _threshold(SURVEY, "This preset is the closest to real flu. It was not fitted to this figure."),
    _young_uptake(SURVEY, "Transmission is fitted at this coverage, which brings free choice close to it."),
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
    _burden("deaths", DEATHS_PER_MILLION, SEASON_DEATHS),
    _burden("infections", ILLNESSES_PER_MILLION, SEASON_ILLNESSES),
    _young_uptake(
        BELIEVED + LOW_R0[1:], "The beliefs come from the same people, but their uptake is not fitted."
    ),
    _young_uptake(TEACHING, "The perceived vaccine risk was fitted to this figure."),
    _seasonal_r(BELIEVED, "This is flu as people imagine it, which is not meant to be real."),
    _seasonal_r(LOW_R0, "Under 1, there would be no flu seasons at all. These presets are what-ifs."),
    _threshold(LOW_R0, "This is low because the attack rate is fitted with no vaccine. Do not quote it."),
    _young_uptake(LOW_R0[:1], "This is low for the same reason. The headline gives the survey's figure."),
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
