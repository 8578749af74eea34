"""What a payment, a reminder or school clinics would do to a country's flu season, from today's uptake.

The games assume that everyone of the same age is alike, so their uptake jumps from 0% to 100%. This model
starts from the uptake that is observed. A "lever" is one of the three measures, and its strength comes from
trials. The epidemic, countries and severity are those of `influenza_by_age`.
"""

from ..core import Analysis, Model
from .benefits import dose_benefit_tables
from .budget import draw_tables, package_tables
from .levers import lever_tables
from .parameters import PLAN, ProgrammeParameters
from .presets import PRESETS
from .record import evidence_tables
from .solve import solve
from .summary import ProgrammeResult, ProgrammeSummary

__all__ = ["MODEL", "ProgrammeParameters", "ProgrammeResult", "ProgrammeSummary"]


def _warm() -> None:
    solve(ProgrammeParameters())


MODEL: Model[ProgrammeParameters, ProgrammeSummary] = Model(
    name="influenza-programme",
    parameters=ProgrammeParameters,
    summary=ProgrammeSummary,
    presets=PRESETS,
    opening="modest",
    solve=solve,
    warm=_warm,
    ignores=frozenset({"budget", "objective", "seed"}),
    chosen=lambda result: result.params.prices(),
    analyses={
        "dose_worth": Analysis(
            "The benefit of one more dose in each age group, to the person and to everyone else.",
            dose_benefit_tables,
            ignores=frozenset({"budget", "objective", "seed"}),
            standard=True,
        ),
        "levers": Analysis(
            "Each measure alone in each age group, ranked by its cost per life or year of life saved.",
            lever_tables,
            ignores=frozenset({"payment_ages", "reminder_ages", "school_clinics", "budget", "seed"}),
            standard=True,
        ),
        "package": Analysis(
            "The best package found within the budget, if there is a budget.",
            package_tables,
            ignores=frozenset({*PLAN, "seed"}),
            standard=True,
        ),
        "package_draws": Analysis(
            "The same search with strengths drawn from single studies, and how often each part is chosen.",
            draw_tables,
            ignores=frozenset({*PLAN, "payment_strength", "reminder_strength", "school_strength"}),
            heavy=lambda params: params.budget is not None,
        ),
        "evidence": Analysis(
            "Every trial with its citation, and the model's errors on trials that were left out.",
            lambda result, _: evidence_tables(),
            ignores=frozenset(ProgrammeParameters.specs()),
        ),
    },
)
