"""How the count compares with surveys of measles antibodies, as benchmarks/blood_surveys.py measures."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from models.immunity import ImmunityResult
from models.immunity.cautions import uses_earlier_method
from models.immunity.places import ENGLAND
from models.language import tr
from views.immunity.world import england_record

RECORD_FILE = Path(__file__).with_name("blood_surveys.json")


@cache
def _national_scores() -> Any:
    return json.loads(RECORD_FILE.read_text(encoding="utf-8"))["national"]


def record(result: ImmunityResult) -> str:
    """Return how far this scenario's method was from blood surveys, and what the count is good for."""
    scores, is_earlier = _national_scores(), uses_earlier_method(dict(result.params))
    error = scores["error_of_earlier_method" if is_earlier else "error"]
    text = tr(
        "Compared with {surveys} national blood surveys, the share unprotected was wrong by {error:.1f} "
        "points on average. One fixed guess for all countries was wrong by {error_of_guess:.1f}. So use this "
        "count of doses to compare plans in one place, not to measure immunity or rank countries.",
        surveys=scores["surveys"],
        error=100 * error,
        error_of_guess=100 * scores["error_of_constant"],
    )
    return f"{text} {england_record()}" if result.params.first_dose == ENGLAND and not is_earlier else text
