"""The cohort game's sentence and headline numbers."""

from math import isclose

from components.incentives import premise
from components.view import Headline
from components.wording import BEST_FOR_ALL, counted, percent, rounded
from models.cohorts import CohortsParameters, CohortsResult
from models.cohorts.incentives import INCENTIVES
from models.cohorts.measles import MEASURED_WANING, UNLIKE_MEASLES, has_papers_disease
from models.cohorts.parameters import FREE_RIDING
from views.childhood import england

# Coverages closer than this count as the same.
CLOSE = 0.005
LIMITS = (
    "The year in which free-riding starts is very sensitive to efficacy and R0. The years of later dips are "
    "not forecasts. The model counts only refusals, at a vaccine risk that we assume.",
)


def format_onset(cohort: int) -> str:
    """Return when a cohort is born, as in "after 3 years", or "from the start" for cohort 0."""
    return f"after {counted(cohort, 'year')}" if cohort else "from the start"


def subject(result: CohortsResult) -> str:
    """Return the disease, and where its R0 and waning come from."""
    if has_papers_disease(result.params):
        return "Measles with the paper's R0 and waning, in an imaginary population"
    unlike = UNLIKE_MEASLES in result.diagnostics.warning_codes
    disease = "A disease unlike today's measles" if unlike else "Measles"
    return f"{disease}, one dose, in an imaginary population"


def data_source(result: CohortsResult) -> str:
    """Return where the disease's values come from. The risks are always assumed."""
    credit = "Contacts fitted to the paper's Table A2; risks and efficacy assumed"
    if isclose(result.params.waning_per_year, MEASURED_WANING, rel_tol=0.05):
        return f"{credit}; waning from Robert, Suffel and Kucharski 2024"
    return credit


def record(result: CohortsResult) -> str:
    """Return how this scenario's coverage compares with England's."""
    return (
        f"Coverage is not a forecast: the model leaves {percent(1 - result.summary.mean_coverage)} of "
        f"children unvaccinated, compared with {percent(england.UNVACCINATED)} in England from "
        f"{england.COVERAGE_YEARS}."
    )


def _condition(params: CohortsParameters) -> str:
    """Return the condition that the answer depends on: the incentive, or else what parents believe."""
    if params.subsidy:
        return premise(params, INCENTIVES)
    if params.vaccine_risk == 0:
        return "If parents think a dose is harmless"
    ratio = params.risk_ratio
    size = f"{rounded(ratio)} times" if ratio > 1 else percent(ratio)
    return f"If parents think a dose is {size} as risky as measles"


def sentence(result: CohortsResult) -> str:
    """Return the page's opening answer: when free-riding starts, and how far coverage falls.

    It gives no number of infections, because the model has many times more than England.
    """
    summary, condition = result.summary, _condition(result.params)
    first, optimum = summary.first_free_riding_cohort, summary.optimum_coverage
    mean, lowest, best = percent(summary.mean_coverage), percent(summary.lowest_coverage), percent(optimum)
    if summary.mean_coverage == optimum == 0:
        return (
            f"{condition}, nobody vaccinates. That is best for all only under these assumptions, which do "
            "not describe any real vaccine."
        )
    if summary.mean_coverage == 0:
        return f"{condition}, nobody vaccinates, although {best} coverage would be best for all."
    if first is None and optimum < FREE_RIDING:
        return f"{condition}, every child is vaccinated, although {best} coverage would be best for all."
    if first is None:
        return f"{condition}, every child is vaccinated, and that is best for all. Free-riding never starts."
    start = f"{condition}, some refuse the vaccine {format_onset(first)} and rely on others."
    if summary.mean_coverage > optimum + CLOSE:
        return f"{start} Coverage still averages {mean}, which is more than the {best} that is best for all."
    return f"{start} Coverage averages {mean} and falls as low as {lowest}, but {best} is best for all."


def headlines(result: CohortsResult) -> list[Headline]:
    """Return the headline numbers: the start of free-riding, and the mean, lowest and best coverage."""
    summary, first = result.summary, result.summary.first_free_riding_cohort
    start = "Never" if first is None else f"After {counted(first, 'year')}" if first else "At once"
    threshold = f"{'no' if first is None else 'first'} cohort under {percent(FREE_RIDING)}"
    mean, lowest, choice = summary.mean_coverage, summary.lowest_coverage, result.params.choice_name()
    lowest_in = "in the worst cohort" if mean - lowest > 1e-6 else "in every cohort"
    return [
        Headline("Free-riding starts", start, threshold, "gap"),
        Headline(f"Mean coverage by {choice}", percent(mean), "over 81 birth cohorts", "nash"),
        Headline("Lowest coverage", percent(lowest), lowest_in, "nash"),
        Headline(BEST_FOR_ALL, percent(summary.optimum_coverage), "the same for every cohort", "optimum"),
    ]
