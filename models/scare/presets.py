"""England's two scares. Their values are least-squares fits, which `herdwise fit-presets` repeats."""

from typing import Any

from ..core import Preset
from ..core.examples import example_rows
from ..language import Message
from .disease import DISEASES
from .examples import EXAMPLES
from .fields import DISEASE_FIELDS

FILE = "scare_presets.csv"
FITTED = ("learning_rate", "baseline_risk", "scare_height", "decline_years", "delay_years")
FITS = {row["data"]: row for row in example_rows(FILE)}


def _values(name: str) -> dict[str, Any]:
    row, disease = FITS[name], DISEASES[EXAMPLES[name].disease]
    values: dict[str, Any] = {"data": name, "curve": row["curve"]}
    values |= {key: float(row[key]) for key in ("initial_coverage", "scare_start", *FITTED)}
    return values | {key: getattr(disease, key) for key in DISEASE_FIELDS}


def _help(name: str, scare: str) -> str:
    row = FITS[name]
    fit = Message(
        "Fitted to coverage from {first_year} to {last_year} (R-squared {r_squared:.2f}).",
        first_year=row["first_year"],
        last_year=row["last_year"],
        r_squared=float(row["r_squared"]),
    )
    return Message("{sentences:spaces}", sentences=[scare, fit])


DEFAULTS = _values("england-mmr")
PRESETS = {
    "england-mmr": Preset(
        "England, MMR",
        _help("england-mmr", Message("The scare after a false claim that MMR causes autism.")),
        has_own_figures=True,
    ),
    "england-pertussis": Preset(
        "England, whooping cough",
        _help("england-pertussis", Message("The 1970s scare about brain damage.")),
        {key: value for key, value in _values("england-pertussis").items() if value != DEFAULTS[key]},
    ),
}
