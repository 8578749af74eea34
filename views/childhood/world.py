"""Compare the preset `measles-like` with published figures for measles."""

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from views.childhood import england

PRESET = "measles-like"


def _r0(solve: Solve) -> Comparison:
    return Comparison(rounded(solve(preset=PRESET).params.r0), "input", "We took the middle of that range.")


def _most_susceptible(solve: Solve) -> Comparison:
    result = solve(preset=PRESET)
    susceptible = 1 - result.params.efficacy * result.summary.elimination_threshold
    return Comparison(
        percent(susceptible, 1),
        agreement(susceptible, 0.07),
        "Ours follows from R0 if everyone mixes evenly. Theirs is the level that best predicted which of 17 "
        "countries later had outbreaks, using blood surveys weighted by contact.",
    )


CHECKS = (
    WorldCheck((PRESET,), "R0 of measles", "Usually given as 12 to 18", england.R0_SOURCE, _r0),
    WorldCheck(
        (PRESET,),
        "Largest share of people who can be susceptible if measles is to be eliminated",
        "7% (immunity of 93%)",
        "Funk and others 2019, BMC Medicine, doi:10.1186/s12916-019-1413-7",
        _most_susceptible,
    ),
    WorldCheck(
        (PRESET,),
        "Children left unvaccinated against measles by free choice",
        england.UNVACCINATED_IN_WORDS,
        england.COVERAGE_SOURCE,
        lambda solve: england.compare_unvaccinated(solve(preset=PRESET).summary.nash_coverage),
    ),
)
