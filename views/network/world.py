"""Compare the presets with published figures for smallpox."""

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.network.presets import PRESETS
from models.network.smallpox import YUGOSLAV_CASES

PUBLISHED_R0 = (3.5, 6.0)
R0_RANGE, R0_SOURCE = "{:g} to {:g}".format(*PUBLISHED_R0), "Gani and Leach 2001, Nature 414: 748"
EARLY_DAYS, EARLY_SHARE = 9, 0.911
IMPORTATIONS = 1000
# The presets on a random network. The risky ones have an invented vaccine, and a little less transmission.
RANDOM = tuple(name for name, preset in PRESETS.items() if "network" not in preset.values)


def _r0(solve: Solve) -> Comparison:
    r0s = [solve(preset=preset).summary.r0 for preset in RANDOM]
    farthest = max(r0s, key=lambda r0: max(PUBLISHED_R0[0] / r0, r0 / PUBLISHED_R0[1]))
    return Comparison(
        f"{rounded(solve().summary.r0)} with Table 2, and {rounded(min(r0s))} in the lowest preset",
        agreement(farthest, *PUBLISHED_R0),
        "R0 follows from contacts, transmission and the infectious period. We judge the farthest preset.",
    )


def _r0_with_hubs(solve: Solve) -> Comparison:
    r0 = solve(preset="hubs").summary.r0
    reason = "The hubs are our invention, and raise R0. Do not quote this preset for smallpox."
    return Comparison(rounded(r0), agreement(r0, *PUBLISHED_R0), reason)


def _early_transmission(solve: Solve) -> Comparison:
    params = solve().params
    early, ever = (1 - (1 - params.beta) ** days for days in (EARLY_DAYS, params.infectious_days))
    return Comparison(
        f"{percent(early / ever)} in the first {EARLY_DAYS} infectious days, for a case of mean length",
        agreement(early / ever, EARLY_SHARE),
        "The model spreads infectiousness evenly over the illness, which leaves rings more time to form.",
    )


def _largest_outbreak(solve: Solve) -> Comparison:
    largest = int(solve(initial_cases=1, runs=IMPORTATIONS).tables["runs"]["voluntary_infected"].max())
    return Comparison(
        f"{largest:,} cases, the most in {IMPORTATIONS:,} runs",
        agreement(largest, YUGOSLAV_CASES),
        "The model recognises every case at once and protects its contacts that day, so it cannot have such "
        "an outbreak. Quote its containment only as a best case.",
    )


CHECKS = (
    WorldCheck(RANDOM, "R0 of smallpox", R0_RANGE, R0_SOURCE, _r0),
    WorldCheck(("hubs",), "R0 of smallpox", R0_RANGE, R0_SOURCE, _r0_with_hubs),
    WorldCheck(
        tuple(name for name, preset in PRESETS.items() if "beta" not in preset.values),
        "Share of smallpox transmission that comes early in the illness",
        f"{percent(EARLY_SHARE)} within {EARLY_DAYS} days of the fever's onset",
        "Nishiura and Eichner, Epidemiology and Infection, online 7 December 2006",
        _early_transmission,
    ),
    WorldCheck(
        ("smallpox",),
        "Largest outbreak of smallpox from one imported case",
        f"{YUGOSLAV_CASES} cases in Yugoslavia in 1972, Europe's largest after 1945",
        "Ilic and Ilic 2022, Travel Medicine and Infectious Disease 48: 102327",
        _largest_outbreak,
    ),
)
