"""The measles planner's headline outputs."""

from ..core import CURRENCY, Result, Summary, output
from ..language import Message
from .parameters import ImmunityParameters

CHILDREN, COHORTS = Message("children"), Message("× a year's births")


class ImmunitySummary(Summary):
    """The count, the gap in five years, and what the plan achieves compared with no plan.

    The immunity *gap* is the number of unprotected children aged 1 to 4, divided by all children under one.
    Most fields take the cautious case of campaigns, where doses go first to children who are already
    vaccinated. Fields that end in `_hopeful` take the best case, where campaigns reach all children equally.
    With no campaign the two are equal.

    Future years follow the outlook's median. `gap_ahead_low_coverage` and `gap_ahead_high_coverage` follow
    the ends of its 80% range, and are None if there is no outlook. With no plan, `plan_doses` is 0. The mean
    gap is the average over each 1 January after the plan starts.

    The count's range, `_low` to `_high`, allows for `coverage_error` and for both cases of past campaigns.
    Cases, deaths and years of life are None if `infected_share`, or another value that they need, is not set.
    """

    place: str = output("Place")
    count_year: int = output("Counted on 1 January of", "year")
    unprotected_1_to_14: float = output("Unprotected children aged 1 to 14", CHILDREN)
    unprotected_1_to_14_low: float = output("Unprotected aged 1 to 14, low end of the range", CHILDREN)
    unprotected_1_to_14_high: float = output("Unprotected aged 1 to 14, high end of the range", CHILDREN)
    unprotected_1_to_4: float = output("Unprotected children aged 1 to 4", CHILDREN)
    unprotected_share_1_to_14: float = output("Share unprotected, ages 1 to 14", "%")
    unprotected_share_1_to_4: float = output("Share unprotected, ages 1 to 4", "%")
    gap_in_cohorts: float = output("Immunity gap", COHORTS)
    unprotected_1_to_14_hopeful: float = output("Unprotected aged 1 to 14, campaigns at best", CHILDREN)
    unprotected_1_to_4_hopeful: float = output("Unprotected aged 1 to 4, campaigns at best", CHILDREN)
    gap_in_cohorts_hopeful: float = output("Immunity gap, campaigns at best", COHORTS)
    never_vaccinated_1_to_14: float = output("Children aged 1 to 14 with no dose at all", CHILDREN)
    children_under_1: float = output("Children under one", CHILDREN)
    first_dose_coverage: float = output("First-dose coverage in the last year", "%")
    second_dose_coverage: float | None = output("Second-dose coverage in the last year", "%")
    gap_ahead: float = output("Gap in five years, with no plan", COHORTS)
    gap_ahead_low_coverage: float | None = output("Gap in five years, if coverage is low", COHORTS)
    gap_ahead_high_coverage: float | None = output("Gap in five years, if coverage is high", COHORTS)
    gap_ahead_with_plan: float = output("Gap in five years, with the plan", COHORTS)
    mean_gap: float = output("Mean gap over the plan's years, with no plan", COHORTS)
    mean_gap_with_plan: float = output("Mean gap over the plan's years, with the plan", COHORTS)
    plan_protected: float = output("Children protected by the plan", CHILDREN)
    plan_protected_hopeful: float = output("Children protected by the plan, at best", CHILDREN)
    plan_years_gained: float = output("Years of protection that the plan adds", "years")
    plan_years_gained_hopeful: float = output("Years of protection that the plan adds, at best", "years")
    plan_doses: float = output("Doses that the plan adds", "doses")
    plan_routine_doses: float = output("Routine doses that the plan adds", "doses")
    plan_catch_up_doses: float = output("Doses in the catch-up", "doses")
    plan_doses_per_child: float | None = output("Doses for each child protected", "doses")
    plan_doses_per_child_hopeful: float | None = output("Doses for each child protected, at best", "doses")
    plan_records_checked: float = output("Records that the catch-up checks", "records")
    plan_cost: float = output("Cost of the plan", CURRENCY)
    plan_cost_per_child: float | None = output("Cost for each child protected", CURRENCY)
    case_fatality: float | None = output("Deaths among cases", "%")
    years_lost_per_death: float | None = output("Years of life lost per death", "years")
    cases_averted: float | None = output("Cases prevented", "cases")
    deaths_averted: float | None = output("Deaths prevented", "deaths")
    life_years_gained: float | None = output("Years of life saved", "years")
    cost_per_case: float | None = output("Cost for each case prevented", CURRENCY)
    cost_per_death: float | None = output("Cost for each death prevented", CURRENCY)
    cost_per_life_year: float | None = output("Cost for each year of life saved", CURRENCY)


ImmunityResult = Result[ImmunityParameters, ImmunitySummary]
