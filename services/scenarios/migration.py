"""Convert a scenario of an earlier format to the present one, keeping its numbers and its open tab."""

from collections.abc import Mapping
from typing import Any

# A link leaves out values at their defaults, so changing a default needs a new format and a migration.
FORMAT = 2
FORMAT_KEY = "herdwise_scenario"
# A result's JSON has no format, but names the release that made it.
_RELEASE_OF_FORMAT_1 = "0.1.0"
# What format 1 meant by leaving out a value of `immunity`. It took no ages or campaigns from stored figures.
_IMMUNITY_IN_FORMAT_1 = {
    "dose_delay_months": 0,
    "late_share": 0.0,
    "search_ages": False,
    "first_dose_month": 12,
    "second_dose_month": 40,
    "campaigns": [],
}
_ASSUMED_PRICE = ("2", "2.0")


def format_of(document: Mapping[str, Any]) -> str:
    """Return a document's format, as text. If it names none, as in an API call, it is the present one."""
    default = 1 if document.get("version") == _RELEASE_OF_FORMAT_1 else FORMAT
    return str(document.get(FORMAT_KEY, default)).removesuffix(".0")


def _params_of(part: object) -> Mapping[str, Any] | None:
    """Return the values of a scenario or its baseline, or None if they are malformed."""
    params = part.get("params", {}) if isinstance(part, Mapping) else None
    return params if isinstance(params, Mapping) else None


def upgraded(document: Mapping[str, Any], model: str) -> dict[str, Any]:
    """Return a scenario document of the named model in the present format. Other formats are unchanged."""
    if format_of(document) != "1":
        return dict(document)
    converted = {**document, FORMAT_KEY: FORMAT}
    if model == "scare-fit" and document.get("view") in (None, ""):
        converted["view"] = "ranking"  # This was the first tab in format 1.
    if model != "immunity":
        return converted
    values, baseline = _params_of(document), _params_of(document.get("baseline"))
    # A price was in whichever currency its author had in mind.
    priced = any(
        str(params.get("dose_price", 2)) not in _ASSUMED_PRICE for params in (values, baseline) if params
    )
    old_defaults = _IMMUNITY_IN_FORMAT_1 | ({"currency": "units"} if priced else {})
    if values is not None:
        converted["params"] = {**old_defaults, **values}
    if baseline is not None:
        converted["baseline"] = {**document["baseline"], "params": {**old_defaults, **baseline}}
    return converted
