"""Copy a place's stored figures into a scenario that names the place and gives no first dose."""

from collections.abc import Sequence
from typing import Any

from models.core import Model, ParameterError
from models.core.parameters import quoted
from models.countries.names import normalise_name
from services.datasets import store
from services.datasets.collection import DataError, Place
from services.datasets.joining import facts_in


def _district(text: str, places: Sequence[Place]) -> Place | None:
    """Return the place with this name or code, or None. Refuse a name that several places share."""
    name = normalise_name(text)
    matches = [p for p in places if name and name in map(normalise_name, (p.name, p.code))]
    if len(matches) > 1:
        listed = ", ".join(f"{place.name} ({place.code or 'no code'})" for place in matches[:10])
        raise ParameterError({"country": f"{quoted(text)} matches several places; use a code: {listed}"})
    return next(iter(matches), None)


def _held_place(model: Model[Any, Any], text: str) -> Place | None:
    """Return the stored place that `text` names. A country's name or code is preferred to a district's."""
    try:
        key = model.parameters.parse_one("country", text)
    except ParameterError:
        key = None
    if key in ("england", "other"):
        return None
    try:
        places = held.places if (held := store.held()) else []
    except DataError as error:
        raise ParameterError({"country": str(error)}) from None
    return next((place for place in places if place.country == key), None) if key else _district(text, places)


def with_held_figures(model: Model[Any, Any], params: Any) -> Any:
    """Return a scenario's `params` with the stored facts of their `country`, if they lack `first_dose`.

    Values that are given are kept. Invalid input is returned unchanged, for the model to refuse.
    """
    if model.name != "immunity" or not isinstance(params, dict) or "first_dose" in params:
        return params
    if not isinstance(text := params.get("country"), str) or not (place := _held_place(model, text)):
        return params
    facts = facts_in(place).model_dump(mode="json")
    if params.get("births_per_year") is not None:
        del facts["births"]
    if "campaigns" in params and facts["sources"]:
        facts["sources"]["campaigns"] = None
    # We cannot ask a program for a missing age, so it gets the default and a warning.
    known = {name: value for name, value in facts.items() if value is not None}
    return known | params | {"country": place.country}
