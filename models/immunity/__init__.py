"""How many of a place's children are not protected by measles vaccination, and what a plan would change.

The model follows each birth cohort through its doses, based on Li, Goodson and Perry (2024). It leaves out
infection, so it does not count susceptible children, and it says nothing about the risk of an outbreak.

`summary.py` lists the headline numbers. `tables.py` and `worth.py` describe the tables in every result. Each
analysis adds a table with its own name: `pooled_outlook`, `bands` and `least_plan`.
"""

from ..core import Analysis, Model, Progress, Tables
from .bands import band_tables
from .count import Count, count_unprotected
from .facts import PlaceFacts
from .least_plan import least_plan_tables
from .parameters import ImmunityParameters
from .paths import outlook_of
from .presets import PRESETS
from .series import BirthSeries, Campaign, DoseSeries
from .solve import solve
from .summary import ImmunityResult, ImmunitySummary

__all__ = [
    "MODEL",
    "BirthSeries",
    "Campaign",
    "Count",
    "DoseSeries",
    "ImmunityParameters",
    "ImmunityResult",
    "ImmunitySummary",
    "PlaceFacts",
    "count_unprotected",
]


def _outlook_tables(result: ImmunityResult, progress: Progress) -> Tables:
    """Return the first dose's `pooled_outlook`, or no table if the result warns of "no-outlook"."""
    outlook = outlook_of(result.params.first_series)
    return {"pooled_outlook": outlook} if outlook else {}


def _automatic_values(result: ImmunityResult) -> dict[str, float | None]:
    summary = result.summary
    return {
        **result.params.plan_years(),
        "births_per_year": summary.children_under_1,
        "case_fatality": summary.case_fatality,
        "years_lost_per_death": summary.years_lost_per_death,
    }


def _warm() -> None:
    solve(ImmunityParameters())


MODEL: Model[ImmunityParameters, ImmunitySummary] = Model(
    name="immunity",
    parameters=ImmunityParameters,
    summary=ImmunitySummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    ignores=frozenset({"gap_limit", "search_ages"}),
    chosen=_automatic_values,
    analyses={
        "pooled_outlook": Analysis(
            "First-dose coverage in the next five years, with 80% and 95% ranges.",
            _outlook_tables,
            ignores=frozenset(ImmunityParameters.model_fields) - {"first_dose"},
            standard=True,
        ),
        "bands": Analysis(
            "Age groups for a catch-up, ranked by the years of protection that each dose adds.",
            band_tables,
            ignores=frozenset({"catch_up_from_month", "catch_up_to_month", "gap_limit", "search_ages"}),
            standard=True,
        ),
        "least_plan": Analysis(
            "The plan with the fewest doses that keeps the gap under the limit.",
            least_plan_tables,
            ignores=frozenset({"routine_target", "catch_up_coverage"}),
            standard=True,
        ),
    },
)
