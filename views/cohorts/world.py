"""The presets, compared with published figures for measles."""

from functools import partial

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.cohorts.measles import MEASURED_WANING, USUAL_R0
from models.cohorts.presets import SCENARIOS, TODAY
from views.childhood import england
from views.cohorts.epidemic import SETTLED_FROM, fit_rmse, settled_cases_per_1000_births

PAPER = "measles"
R0 = f"Usually put at {USUAL_R0[0]:g} to {USUAL_R0[1]:g}"
WANING = f"{percent(MEASURED_WANING, 3)} a year in England"
WANING_SOURCE = "Robert, Suffel and Kucharski 2024, Lancet Public Health, doi:10.1016/S2468-2667(24)00181-6"
BY_AGE_SOURCE = "Anderson and May 1991, through the paper's Table A2"


def _papers_r0(solve: Solve) -> Comparison:
    r0 = solve(preset=PAPER).summary.r0
    reason = "It comes from our fit to the paper's table of infection by age, which leaves R0 uncertain."
    return Comparison(rounded(r0), agreement(r0, *USUAL_R0), reason)


def _papers_waning(solve: Solve) -> Comparison:
    waning = solve(preset=PAPER).params.waning_per_year
    return Comparison(
        f"{percent(waning, 1)} a year, {rounded(waning / MEASURED_WANING)} times as fast",
        agreement(waning, MEASURED_WANING),
        "It is the paper's value. Quote these presets as the paper's scenario, not as measles today.",
    )


def _todays_inputs(solve: Solve) -> Comparison:
    result = solve(preset=TODAY)
    ours = f"{rounded(result.summary.r0)}, and {percent(result.params.waning_per_year, 2)} a year"
    return Comparison(ours, "input", "The preset was set to these figures.")


def _fitted_ages(solve: Solve) -> Comparison:
    error = fit_rmse(solve("contacts", preset=PAPER).tables["contact_fit"])
    ours = f"Root mean square error of {rounded(100 * error, 1)} points"
    return Comparison(ours, "input", "The contacts between ages were fitted to this table.")


def _infected_by_five(solve: Solve) -> Comparison:
    fit = solve("contacts", preset=TODAY).tables["contact_fit"]
    ours, observed = (fit[column][fit["age"] == 5][0] for column in ("model_infected", "observed_infected"))
    return Comparison(
        percent(ours),
        agreement(ours, observed),
        "With enough contacts for the usual R0, children are infected too young. No preset matches both.",
    )


def _unvaccinated(preset: str, solve: Solve) -> Comparison:
    return england.compare_unvaccinated(solve(preset=preset).summary.mean_coverage)


def _cases(preset: str, solve: Solve) -> Comparison:
    cases = settled_cases_per_1000_births(solve("incidence", preset=preset))
    times = rounded(cases / england.CASES_PER_1000_BIRTHS)
    return Comparison(
        f"{rounded(cases)} from year {SETTLED_FROM} on, {times} times as many",
        agreement(cases, england.CASES_PER_1000_BIRTHS),
        "The model has one dose where England gives two, and counts every infection. Do not quote its cases.",
    )


def _outcomes(preset: str) -> tuple[WorldCheck, WorldCheck]:
    return (
        WorldCheck(
            (preset,),
            "Children left unvaccinated against measles by free choice",
            england.UNVACCINATED_IN_WORDS,
            england.COVERAGE_SOURCE,
            partial(_unvaccinated, preset),
        ),
        WorldCheck(
            (preset,),
            "Cases of measles per 1,000 births, in an established programme",
            england.CASES_IN_WORDS,
            england.CASES_SOURCE,
            partial(_cases, preset),
        ),
    )


CHECKS = (
    WorldCheck(tuple(SCENARIOS), "R0 of measles", R0, england.R0_SOURCE, _papers_r0),
    WorldCheck(tuple(SCENARIOS), "Waning of the measles vaccine", WANING, WANING_SOURCE, _papers_waning),
    WorldCheck(
        tuple(SCENARIOS),
        "Share who had had measles by each age, before vaccination",
        "45% by age 5, and 90% by 10",
        BY_AGE_SOURCE,
        _fitted_ages,
    ),
    *_outcomes(PAPER),
    WorldCheck(
        (TODAY,),
        "R0 of measles, and waning of its vaccine",
        f"{R0}; {WANING}",
        f"Guerra and others 2017, Lancet Infectious Diseases; {WANING_SOURCE}",
        _todays_inputs,
    ),
    WorldCheck(
        (TODAY,),
        "Share who had had measles by age 5, before vaccination",
        "45%",
        BY_AGE_SOURCE,
        _infected_by_five,
    ),
    *_outcomes(TODAY),
)
