"""A scenario's values as a reader is shown them, where stored text must first be put in their language."""

from typing import Any

from components.wording import in_unit, setting
from models.core import Parameters, Result
from models.immunity.stored_words import shown_name
from models.language import tr


def _shown(params: Parameters, name: str) -> str:
    """Return a stored name. A country's is translated only if the scenario is about that country."""
    place: str = getattr(params, "place_name", "")
    return str(place if name == place else shown_name(name))


def data_names(params: Parameters) -> dict[str, str]:
    """Return the name of each dataset that is not an example, by its parameter."""
    own = ((key, value) for key, value in params if params.specs()[key].kind == "dataset")
    return {key: _shown(params, value.name) for key, value in own if hasattr(value, "name")}


def shown_setting(params: Parameters, key: str) -> str:
    """Format the value of the parameter `key` as its control shows it."""
    if name := data_names(params).get(key):
        return tr("own data: {name}", name=name)
    return setting(getattr(params, key), params.specs_in_currency()[key])


def shown_output(result: Result[Any, Any], key: str) -> str:
    """Format the summary's field `key` with its unit."""
    value = getattr(result.summary, key)
    return _shown(result.params, value) if key == "place" else in_unit(value, result.unit(key))
