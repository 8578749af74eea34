"""Compare France's presets with figures they were not fitted to. No survey measured the ratio itself."""

from functools import partial

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from views.uptake.published import REGISTERED_COVERAGE, REPORTED_AHEAD, REPORTED_FROM, fitted_share_ahead
from views.uptake.words import format_date, format_ratio

CENTRAL = "france-2009"
FRANCE = (CENTRAL, "smaller-epidemic", "larger-epidemic")
ESTIMATED_INFECTED, MEDIAN_R, EFFECTIVENESS = 0.181, 1.46, 0.86


def _coverage(solve: Solve) -> Comparison:
    coverage = solve().summary.final_coverage
    return Comparison(
        percent(coverage, 1),
        agreement(coverage, REGISTERED_COVERAGE),
        "Ours is the last official statement of the campaign. For coverage, quote the register's figure.",
    )


def _infected(preset: str, solve: Solve) -> Comparison:
    infected = solve(preset=preset).summary.fitted_total_infected
    return Comparison(
        percent(infected),
        agreement(infected, ESTIMATED_INFECTED),
        "Ours is fitted within the slides' 7.7 to 14.7 million. Theirs comes from a model, not a count.",
    )


def _still_ahead(solve: Solve) -> Comparison:
    result = solve()
    ahead, first = fitted_share_ahead(result), result.summary.first_perceived_ratio
    return Comparison(
        percent(ahead),
        agreement(ahead, REPORTED_AHEAD),
        f"With the reported share, the first perceived ratio of {format_ratio(first)} would be about "
        f"{format_ratio(first * REPORTED_AHEAD / ahead)}. The reports include other viruses.",
    )


def _reproduction_number(solve: Solve) -> Comparison:
    result = solve()
    effective = result.summary.r0 * result.params.susceptible
    return Comparison(
        f"{rounded(effective, 3)}: R0 times the share susceptible",
        agreement(effective, MEDIAN_R),
        "If everyone mixes evenly, only a slow epidemic infects so few people. So ours lasts too long.",
    )


def _efficacy(solve: Solve) -> Comparison:
    efficacy, measured = solve().params.efficacy, solve(efficacy=EFFECTIVENESS).summary
    return Comparison(
        percent(efficacy),
        agreement(efficacy, EFFECTIVENESS),
        "The slides assume a perfect vaccine. With the measured one, the first perceived ratio is "
        f"{format_ratio(measured.first_perceived_ratio)}.",
    )


CHECKS = (
    WorldCheck(
        FRANCE,
        "People vaccinated against influenza A(H1N1) in France",
        f"{percent(REGISTERED_COVERAGE, 1)}, from the register",
        "BFMTV, September 2010; see data/SOURCES.md",
        _coverage,
    ),
    *(
        WorldCheck(
            presets,
            "People infected in France's first pandemic season",
            percent(ESTIMATED_INFECTED, 1),
            "Carrat and others 2010, BMC Infectious Diseases 10: 301",
            partial(_infected, presets[0]),
        )
        for presets in ((CENTRAL, "three-ages"), ("smaller-epidemic",), ("larger-epidemic",))
    ),
    WorldCheck(
        FRANCE,
        f"Share of France's epidemic still to come on {format_date(REPORTED_FROM)}",
        f"{percent(REPORTED_AHEAD)} of the influenza-like illness from May 2009 to April 2010",
        "Our sum of Réseau Sentinelles' weekly estimates",
        _still_ahead,
    ),
    WorldCheck(
        FRANCE,
        "Reproduction number of the 2009 pandemic",
        f"Median {MEDIAN_R} worldwide (quartiles 1.30 and 1.70)",
        "Biggerstaff and others 2014, BMC Infectious Diseases 14: 480",
        _reproduction_number,
    ),
    WorldCheck(
        FRANCE,
        "Effectiveness of the pandemic vaccine in France",
        f"{percent(EFFECTIVENESS)} against confirmed influenza (95% interval 56 to 98)",
        "Pelat and others 2011, PLoS ONE 6(5): e19621",
        _efficacy,
    ),
)
