"""How a vaccine scare unfolds when parents copy each other and react to cases.

After Bauch and Bhattacharyya, "Evolutionary game theory and social learning can determine how vaccine scares
unfold" (2012).
"""

from ..core import Analysis, Model
from .parameters import ScareParameters, ScareResult, ScareSummary
from .presets import PRESETS
from .solve import all_curves, solve

__all__ = ["MODEL", "ScareParameters", "ScareResult", "ScareSummary"]


def _warm() -> None:
    solve(ScareParameters())


def _automatic_values(result: ScareResult) -> dict[str, float | None]:
    params = result.params
    first, last = params.chosen_years
    return {
        "first_year": first,
        "last_year": last,
        "response_year": int(params.response_start),
        "births": params.cohort_size,
        "population": params.population_size,
    }


MODEL: Model[ScareParameters, ScareSummary] = Model(
    name="scare",
    parameters=ScareParameters,
    summary=ScareSummary,
    presets=PRESETS,
    solve=solve,
    warm=_warm,
    chosen=_automatic_values,
    analyses={
        "curves": Analysis(
            "Perceived risk and coverage under each of the six shapes of scare.",
            lambda result, _: {"curves": all_curves(result.params)},
            ignores=frozenset(
                {"curve", "births", "population", "response_after", "response_lowers", "response_shortens"}
            ),
        )
    },
)
