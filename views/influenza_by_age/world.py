"""The presets by age beside published figures on uptake, burden and the benefit of a dose."""

from collections.abc import Callable

import numpy as np

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.influenza.published import DEATHS_PER_MILLION, ILLNESSES_PER_MILLION
from models.influenza_by_age import published
from models.influenza_by_age.ages import BAND_LABELS, ELDERLY
from models.influenza_by_age.season import Season
from views.influenza.world import BIGGERSTAFF, CDC_BURDEN, SEASON_DEATHS

Check = Callable[[Solve], Comparison]

DEFAULT, FITTED, DOUBTED = ("free-choice",), ("us-season",), ("doubted-vaccine",)
FEW_DOSES, FAST, NIGERIA = ("few-doses",), ("few-doses-fast-spread",), ("few-doses-nigeria",)
REALISTIC = ("earlier-immunity",)
FLUVAXVIEW = "CDC, Flu vaccination coverage, United States (FluVaxView), for 2018–19"
NHIS = "CDC, National Center for Health Statistics: National Health Interview Survey"
BAGUELIN = "Baguelin and others 2013, PLoS Medicine 10:e1001527 (a model fitted to 14 seasons)"
# The share of each five-year group that is aged 5 to 16.
SCHOOL_AGE = np.array([0, 1, 1, 0.4, *12 * [0]])
SEASON_ILLNESSES = f"{percent(ILLNESSES_PER_MILLION / 1e6)} of people: 29 million in 2018–19"
_SAME_SEASON = "Deaths per illness are from this season too, so this tests only the ages of the ill."


def _uptake(preset: str, bands: slice, outside: float, reason: str, **values: object) -> Check:
    def check(solve: Solve) -> Comparison:
        table = solve(preset=preset, **values).tables["bands"]
        ours = float(np.average(table["nash_coverage"][bands], weights=table["people"][bands]))
        return Comparison(percent(ours), agreement(ours, outside), reason)

    return check


def _best_covered(solve: Solve) -> Comparison:
    leader = BAND_LABELS[int(solve(preset=DEFAULT[0]).tables["bands"]["nash_coverage"].argmax())]
    reason = "The headline gives only this ranking. In reality, children are a close second."
    return Comparison(f"Ages {leader}", "agrees" if leader == BAND_LABELS[-1] else "far off", reason)


def _at_us_coverage(
    presets: tuple[str, ...], objective: str, setting: str, reason: str, fitted: bool = False
) -> WorldCheck:
    """Return the check of the illness or deaths that the first preset gives at real US coverage.

    Args:
        objective: "infections" or "deaths".
        setting: The words that end the name of the quantity.
        fitted: Whether the preset was fitted to the CDC's figure.
    """
    is_illness = objective == "infections"

    def check(solve: Solve) -> Comparison:
        params = solve(preset=presets[0]).params
        ours = 1e6 * Season.actual(params).outcomes(published.US_COVERAGE)[objective]
        ours *= params.symptomatic if is_illness else 1
        text = percent(ours / 1e6) if is_illness else f"{rounded(ours)} per million"
        verdict = agreement(ours, ILLNESSES_PER_MILLION if is_illness else DEATHS_PER_MILLION)
        return Comparison(text, "input" if fitted else verdict, reason)

    noun, outside = ("illness", SEASON_ILLNESSES) if is_illness else ("deaths", SEASON_DEATHS)
    return WorldCheck(presets, f"US flu {noun} at real coverage, {setting}", outside, CDC_BURDEN, check)


def _elderly_illness(solve: Solve) -> Comparison:
    params = solve(preset=FITTED[0]).params
    season = Season.actual(params)
    infected = np.average(season.attack_rates(published.US_COVERAGE)[ELDERLY], weights=season.shares[ELDERLY])
    ours = params.symptomatic * float(infected)
    return Comparison(
        percent(ours, 1), agreement(ours, 0.039), "The age pattern comes from the matrix alone."
    )


def _unvaccinated_children(solve: Solve) -> Comparison:
    bands = solve(preset=FEW_DOSES[0]).tables["bands"]
    ours = float(np.average(bands["no_vaccine_attack_rate"][:2], weights=bands["people"][:2]))
    reason = "This preset has no earlier immunity. Headlines compare plans, and give no count of cases."
    return Comparison(percent(ours), agreement(ours, 0.225), reason)


def _adding_children(objective: str, among: int, outside: tuple[float, float], reason: str) -> Check:
    """Return the check of how much the benefit per dose rises when schoolchildren join the elderly."""

    def check(solve: Solve) -> Comparison:
        season = Season.actual(solve(preset=FEW_DOSES[0], country="GBR").params)
        elderly = np.where(ELDERLY, 0.75, 0.0)
        extended = elderly + 0.5 * SCHOOL_AGE
        harm = season.outcomes(0 * elderly)[objective]
        before, after = (
            among * (harm - season.outcomes(plan)[objective]) / float(season.shares @ plan)
            for plan in (elderly, extended)
        )
        text = f"{rounded(after)} against {rounded(before)}: {rounded(after / before)} times as many"
        method = "We assume 75% of the elderly and 50% of the children, and grade the ratio."
        return Comparison(text, agreement(after / before, outside[1] / outside[0]), f"{method} {reason}")

    return check


def _pandemic_r0(solve: Solve) -> Comparison:
    reason = "Only R is that of 1918. Severity by age is still today's seasonal one."
    return Comparison(f"{solve(preset=FAST[0]).params.r0:.2f}", "input", reason)


ALL, CHILDREN, OLDEST = slice(None), slice(0, 2), slice(-1, None)
CHECKS = (
    WorldCheck(
        DEFAULT + FITTED + DOUBTED,
        "The American age group with the highest uptake",
        f"65 and over, at {percent(published.US_COVERAGE_OF_ELDERLY)} in 2014–16",
        NHIS,
        _best_covered,
    ),
    WorldCheck(
        DEFAULT + DOUBTED,
        "Americans who choose a flu vaccine",
        percent(published.US_COVERAGE_OF_ALL),
        FLUVAXVIEW,
        _uptake(
            DEFAULT[0], ALL, published.US_COVERAGE_OF_ALL, "Insured people pay less than the model's do."
        ),
    ),
    WorldCheck(
        DEFAULT + DOUBTED,
        "American children who get a flu vaccine",
        percent(published.US_COVERAGE_OF_CHILDREN),
        FLUVAXVIEW,
        _uptake(DEFAULT[0], CHILDREN, published.US_COVERAGE_OF_CHILDREN, "No headline gives this."),
    ),
    WorldCheck(
        DEFAULT,
        "People of 65 and over who choose a flu vaccine in Japan",
        "50% in 2012",
        "OECD 2014, Health: key tables, influenza immunisation",
        _uptake(
            DEFAULT[0],
            OLDEST,
            0.5,
            "The model's elderly are all alike, so all choose the same.",
            country="JPN",
        ),
    ),
    WorldCheck(
        DEFAULT + NIGERIA,
        "People who choose a flu vaccine in Nigeria, with enough doses",
        "About 0.6%: 3.7% of 489 million doses went to Africa, South-East Asia and the Eastern Mediterranean",
        "Survey of dose distribution in 157 countries in 2011, Vaccine 32:6369 (2014)",
        _uptake(
            DEFAULT[0],
            ALL,
            0.037 * 489e6 / (0.47 * 7e9),
            "American prices do not apply here. Set your own, or limit the doses, which needs no prices.",
            country="NGA",
        ),
    ),
    _at_us_coverage(
        DEFAULT + DOUBTED + FEW_DOSES,
        "infections",
        "with an R of 1.3",
        "Flu is too easy to stop at this R. The page says so wherever a plan stops the epidemic.",
    ),
    _at_us_coverage(FITTED, "infections", "with R fitted", "R was fitted to this figure.", fitted=True),
    _at_us_coverage(FITTED, "deaths", "with R fitted", _SAME_SEASON),
    WorldCheck(
        FITTED,
        "Americans of 65 and over who fall ill, at real coverage",
        "3.9%, the median of several seasons",
        "CDC study of the seasonal incidence of symptomatic flu, Clinical Infectious Diseases 2018",
        _elderly_illness,
    ),
    _at_us_coverage(
        REALISTIC,
        "infections",
        "with earlier immunity",
        "The immunity was fitted to about this figure, at the coverage of 2023–24.",
        fitted=True,
    ),
    _at_us_coverage(REALISTIC, "deaths", "with earlier immunity", _SAME_SEASON),
    WorldCheck(
        REALISTIC,
        "Americans who choose a flu vaccine, with earlier immunity",
        percent(published.US_COVERAGE_OF_ALL),
        FLUVAXVIEW,
        _uptake(REALISTIC[0], ALL, published.US_COVERAGE_OF_ALL, "No headline gives this."),
    ),
    WorldCheck(
        FEW_DOSES + NIGERIA,
        "Unvaccinated children infected in a season",
        "22.5% (9% to 46%), in the placebo arms of trials",
        "Somes and others 2018, Vaccine 36:3199",
        _unvaccinated_children,
    ),
    WorldCheck(
        FEW_DOSES,
        "Infections averted per dose in the United Kingdom",
        "0.70 with ages 5–16 added, against 0.39 for the elderly and those at risk (England and Wales)",
        BAGUELIN,
        _adding_children(
            "infections",
            1,
            (0.39, 0.70),
            "The real programme also covers younger people at risk. No headline puts a number on this gain.",
        ),
    ),
    WorldCheck(
        FEW_DOSES,
        "Deaths averted per 1,000 doses in the United Kingdom",
        "1.95 with ages 5–16 added, against 1.74 for the elderly and those at risk (England and Wales)",
        BAGUELIN,
        _adding_children(
            "deaths",
            1000,
            (1.74, 1.95),
            "Our deaths averted per dose are about a third of the study's. No headline gives them.",
        ),
    ),
    WorldCheck(
        FAST,
        "Reproduction number of the 1918 pandemic",
        "1.80, the median of 51 estimates",
        BIGGERSTAFF,
        _pandemic_r0,
    ),
)
