"""The cohort game's sentence and headline numbers."""

from math import isclose

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import BEST_FOR_ALL, percent, rounded
from models.cohorts import CohortsParameters, CohortsResult
from models.cohorts.incentives import INCENTIVES
from models.cohorts.measles import MEASURED_WANING, UNLIKE_MEASLES, has_papers_disease
from models.cohorts.parameters import FREE_RIDING
from models.language import Message, tr, tr_plural
from views.childhood import england

# Coverages closer than this count as the same.
CLOSE = 0.005
LIMITS = (
    Message(
        "The year in which free-riding starts is very sensitive to efficacy and R0. The years of later dips "
        "are not forecasts. The model counts only refusals, at a vaccine risk that we assume."
    ),
)


def subject(result: CohortsResult) -> str:
    """Return the disease, and where its R0 and waning come from."""
    if has_papers_disease(result.params):
        return tr("Measles with the paper's R0 and waning, in an imaginary population")
    if UNLIKE_MEASLES in result.diagnostics.warning_codes:
        return tr("A disease unlike today's measles, one dose, in an imaginary population")
    return tr("Measles, one dose, in an imaginary population")


def data_source(result: CohortsResult) -> str:
    """Return where the disease's values come from. The risks are always assumed."""
    if isclose(result.params.waning_per_year, MEASURED_WANING, rel_tol=0.05):
        return tr(
            "Contacts fitted to the paper's Table A2; risks and efficacy assumed; waning from Robert, Suffel "
            "and Kucharski 2024"
        )
    return tr("Contacts fitted to the paper's Table A2; risks and efficacy assumed")


def record(result: CohortsResult) -> str:
    """Return how this scenario's coverage compares with England's."""
    return tr(
        "Coverage is not a forecast: the model leaves {modelled} of children unvaccinated, compared with "
        "{observed} in England from {years}.",
        modelled=percent(1 - result.summary.mean_coverage),
        observed=percent(england.UNVACCINATED),
        years=england.COVERAGE_YEARS,
    )


def _condition(params: CohortsParameters) -> str:
    """Return a sentence on what the answer depends on: the incentive, or else what parents believe."""
    if params.subsidy:
        return tr("Assume {incentive}.", incentive=incentive_in_place(params, INCENTIVES))
    if params.vaccine_risk == 0:
        return tr("Suppose parents think a dose is harmless.")
    if (ratio := params.risk_ratio) > 1:
        return tr("Suppose parents think a dose is {ratio} times as risky as measles.", ratio=rounded(ratio))
    return tr("Suppose parents think a dose is {share} as risky as measles.", share=percent(ratio))


def sentence(result: CohortsResult) -> str:
    """Return the page's opening answer: when free-riding starts, and how far coverage falls.

    It gives no number of infections, because the model has many times more than England.
    """
    return f"{_condition(result.params)} {_outcome(result)}"


def _outcome(result: CohortsResult) -> str:
    summary = result.summary
    first, optimum = summary.first_free_riding_cohort, summary.optimum_coverage
    mean, lowest, best = percent(summary.mean_coverage), percent(summary.lowest_coverage), percent(optimum)
    if summary.mean_coverage == optimum == 0:
        return tr(
            "Then nobody vaccinates. That is best for all only under these assumptions, which do not "
            "describe any real vaccine."
        )
    if summary.mean_coverage == 0:
        return tr("Then nobody vaccinates, although {best} coverage would be best for all.", best=best)
    if first is None and optimum < FREE_RIDING:
        return tr(
            "Then every child is vaccinated, although {best} coverage would be best for all.", best=best
        )
    if first is None:
        return tr("Then every child is vaccinated, and that is best for all. Free-riding never starts.")
    if first:
        start = tr_plural(
            "Then some refuse the vaccine after {count} year and rely on others.",
            "Then some refuse the vaccine after {count} years and rely on others.",
            first,
        )
    else:
        start = tr("Then some refuse the vaccine from the start and rely on others.")
    if summary.mean_coverage > optimum + CLOSE:
        coverage = Message(
            "Coverage still averages {mean}, which is more than the {best} that is best for all."
        )
    else:
        coverage = Message(
            "Coverage averages {mean} and falls as low as {lowest}, but {best} is best for all."
        )
    return f"{start} {coverage.filled(mean=mean, lowest=lowest, best=best)}"


def headlines(result: CohortsResult) -> list[Headline]:
    """Return the headline numbers: the start of free-riding, and the mean, lowest and best coverage."""
    summary, first = result.summary, result.summary.first_free_riding_cohort
    if first is None:
        start, threshold = tr("Never"), tr("no cohort under {coverage}", coverage=percent(FREE_RIDING))
    else:
        start = tr_plural("After {count} year", "After {count} years", first) if first else tr("At once")
        threshold = tr("first cohort under {coverage}", coverage=percent(FREE_RIDING))
    mean, lowest, choice = summary.mean_coverage, summary.lowest_coverage, result.params.choice_name()
    lowest_in = tr("in the worst cohort") if mean - lowest > 1e-6 else tr("in every cohort")
    return [
        Headline(tr("Free-riding starts"), start, threshold, "gap"),
        Headline(
            tr("Mean coverage by {choice}", choice=choice), percent(mean), tr("over 81 birth cohorts"), "nash"
        ),
        Headline(tr("Lowest coverage"), percent(lowest), lowest_in, "nash"),
        Headline(BEST_FOR_ALL, percent(summary.optimum_coverage), tr("the same for every cohort"), "optimum"),
    ]
