"""A scare's headline outputs."""

from ..core import Summary, output
from ..language import Message

COHORTS = Message("birth cohorts")


class ScareSummary(Summary):
    """A scare's depth, length and cost, in the model and in the reported figures.

    Fields that begin `reported_` come from the figures alone, and are None if coverage never falls by over a
    point. Children are None unless births are known, and infections in a model without an epidemic.
    """

    lowest_coverage: float = output("Model's lowest coverage", "%")
    lowest_year: float = output("Year of the model's lowest coverage", "year")
    coverage_before: float = output("Model's coverage when the scare starts", "%")
    years_to_recover: float | None = output("Model's time to recover, to within a point", "years")
    excess_cases: float | None = output("Model's extra infections, not an estimate of cases", "per 100,000")
    cases_without_scare: float | None = output("Model's infections with no scare", "per 100,000")
    lowest_with_response: float = output("Model's lowest coverage with the response", "%")
    cases_averted: float | None = output("Model's infections that the response averts", "per 100,000")
    typical_miss: float | None = output("Typical error against reported coverage (RMSE)", "% points")
    missed_cohorts: float = output("Model's missed vaccinations", COHORTS)
    missed_children: float | None = output("Children who miss vaccination in the model", "children")
    regained_cohorts: float = output("Model's vaccinations regained by the response", COHORTS)
    regained_children: float | None = output("Extra children vaccinated with the response", "children")
    infections_per_case: float | None = output("Model's infections for each reported case", "×")
    reported_missed_cohorts: float | None = output("Missed vaccinations, from reported coverage", COHORTS)
    reported_missed_children: float | None = output("Children missed, from reported coverage", "children")
    reported_coverage_before: float | None = output("Reported coverage before the fall", "%")
    reported_lowest_coverage: float | None = output("Lowest reported coverage", "%")
    reported_lowest_year: int | None = output("Year of the lowest reported coverage", "year")
    reported_recovery_year: int | None = output("Year when reported coverage recovered", "year")
