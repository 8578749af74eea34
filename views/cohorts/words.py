"""The cohort game's sentence and headline numbers."""

from math import isclose

from components.incentives import premise
from components.view import Headline
from components.wording import BEST_FOR_ALL, counted, percent, rounded
from models.cohorts import CohortsParameters, CohortsResult
from models.cohorts.incentives import INCENTIVES
from models.cohorts.measles import MEASURED_WANING, UNLIKE_MEASLES, has_papers_disease
from models.cohorts.parameters import FREE_RIDING

# Coverages closer than this count as the same.
CLOSE = 0.005


def format_onset(cohort: int) -> str:
    """Return when a cohort is born, as in "after 3 years", or "from the start" for cohort 0."""
    return f"after {counted(cohort, 'year')}" if cohort else "from the start"


def subject(result: CohortsResult) -> str:
    """Return the disease, and whose R0 and waning it has."""
    if has_papers_disease(result.params):
        return "Measles with the paper's R0 and waning, in no real place"
    unlike = UNLIKE_MEASLES in result.diagnostics.warning_codes
    disease = "A disease unlike today's measles" if unlike else "Measles"
    return f"{disease}, one dose, in no real place"


def data_source(result: CohortsResult) -> str:
    """Return where the disease's values come from. The risks are always assumed."""
    credit = "Contacts fitted to the paper's Table A2; risks and efficacy assumed"
    if isclose(result.params.waning_per_year, MEASURED_WANING, rel_tol=0.05):
        return f"{credit}; waning from Robert, Suffel and Kucharski 2024"
    return credit


def _premise(params: CohortsParameters) -> str:
    """Return the sentence's opening: the incentive if there is one, or else the belief that it rests on."""
    if params.subsidy:
        return premise(params, INCENTIVES)
    if params.vaccine_risk == 0:
        return "If parents think a dose harmless"
    ratio = params.risk_ratio
    size = f"{rounded(ratio)} times" if ratio > 1 else percent(ratio)
    return f"If parents think a dose {size} as risky as measles"


def sentence(result: CohortsResult) -> str:
    """Return the page's opening answer: when free-riding starts, and how far coverage falls.

    It gives no infections under a programme, since those are many times England's.
    """
    summary, lead = result.summary, _premise(result.params)
    first, optimum = summary.first_free_riding_cohort, summary.optimum_coverage
    mean, best = percent(summary.mean_coverage), percent(optimum)
    if summary.mean_coverage == 0:
        if optimum == 0:
            return (
                f"{lead}, nobody vaccinates. That is best for all only under these assumptions, which "
                "describe no real vaccine."
            )
        return f"{lead}, no cohort vaccinates, although {best} coverage would be best for all."
    if first is None:
        if optimum < FREE_RIDING:
            return f"{lead}, every cohort vaccinates in full, although {best} coverage would be best for all."
        return f"{lead}, every cohort vaccinates in full, and that is best for all. Free-riding never starts."
    start = f"{lead}, some rely on other children's doses {format_onset(first)}."
    if summary.mean_coverage > optimum + CLOSE:
        return (
            f"{start} Even so coverage averages {mean}, which is more than the {best} that is best for all."
        )
    return (
        f"{start} Coverage averages {mean} and dips to {percent(summary.lowest_coverage)}, where {best} is "
        "best for all."
    )


def headlines(result: CohortsResult) -> list[Headline]:
    """Return the headline numbers: the start of free-riding, and the mean, lowest and best coverage."""
    summary, first = result.summary, result.summary.first_free_riding_cohort
    varies = summary.mean_coverage - summary.lowest_coverage > 1e-6
    return [
        Headline(
            "Free-riding starts",
            "Never" if first is None else f"{counted(first, 'year')} in" if first else "At once",
            f"{'no' if first is None else 'first'} cohort under {percent(FREE_RIDING)}",
            "gap",
        ),
        Headline(
            f"Mean coverage by {result.params.choice_name()}",
            percent(summary.mean_coverage),
            "over 81 birth cohorts",
            "nash",
        ),
        Headline(
            "Lowest coverage",
            percent(summary.lowest_coverage),
            "in the worst cohort" if varies else "in every cohort",
            "nash",
        ),
        Headline(BEST_FOR_ALL, percent(summary.optimum_coverage), "one coverage for all cohorts", "optimum"),
    ]
