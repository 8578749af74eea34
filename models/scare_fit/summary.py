"""The headline outputs of a fit."""

from typing import Annotated, Any

from pydantic import AfterValidator

from ..core import Result, Summary, output
from ..language import Message, as_message
from ..scare.fields import DISEASE_FIELDS
from .parameters import FitParameters

# A label of ours. Pydantic would make it plain English text, which a report could not translate.
_Label = Annotated[str, AfterValidator(as_message)]


def _used(name: str) -> Any:
    return output(
        Message("{parameter}, as used in the fits", parameter=DISEASE_FIELDS[name]["label"]),
        DISEASE_FIELDS[name]["unit"],
    )


class FitSummary(Summary):
    """Describes the best fit, whichever is shown.

    The disease's values are None if no epidemic is modelled.
    """

    best_family: _Label = output("Best model")
    best_curve: _Label = output("Shape of scare in the best model")
    r_squared: float | None = output("Best model's R-squared", "%")
    aicc: float | None = output("Best model's AICc")
    weight: float | None = output("Best model's share of the evidence", "%")
    scare_start: float = output("Start of the scare in the best model", "year")
    lowest_coverage: float = output("Best model's lowest coverage", "%")
    n_fits: int = output("Models fitted")
    n_points: int = output("Coverage figures fitted")
    first_year: int = output("First year fitted", "year")
    last_year: int = output("Last year fitted", "year")
    r0_used: float | None = _used("r0")
    efficacy_used: float | None = _used("efficacy")
    infectious_days_used: float | None = _used("infectious_days")
    seasonality_used: float | None = _used("seasonality")
    birth_rate_used: float | None = _used("birth_rate")
    import_rate_used: float | None = _used("import_rate")
    vaccine_year_used: int | None = _used("vaccine_year")


FitResult = Result[FitParameters, FitSummary]


def automatic_values(result: FitResult) -> dict[str, float | None]:
    """Return the value that was used for each parameter that may be left automatic.

    The scare's start is fitted, so it is None in the result of `read_figures`.
    """
    params, setting = result.params, result.params.setting()
    return {
        "first_year": setting.context.first_year,
        "last_year": setting.context.last_year,
        "scare_start": round(result.summary.scare_start, 1) if "fits" in result.tables else None,
        "cutoff_year": params.cutoff(),
        "case_weight": params.weight_of_cases,
        **{name: getattr(setting.disease, name, None) for name in DISEASE_FIELDS},
    }
