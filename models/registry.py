"""Every model, by the name that URLs, the command line and the API use."""

from importlib import import_module
from typing import Any

from .core import Model, ParameterError
from .core.parameters import quoted

# components/navigation.py orders the pages. `scare-fit` lives in the package `models.scare_fit`.
NAMES: tuple[str, ...] = (
    "influenza",
    "influenza-by-age",
    "childhood",
    "cohorts",
    "timing",
    "uptake",
    "scare",
    "scare-fit",
    "network",
    "immunity",
    "influenza-programme",
)


def package_name(name: str) -> str:
    """Return the name of a model's package under models/ and views/."""
    return name.replace("-", "_")


def get_model(name: object) -> Model[Any, Any]:
    """Return a model's declaration: its parameters, presets and analyses.

    Args:
        name: The model's name, as in a page's address.

    Raises:
        ParameterError: If no model has that name.

    Example:
        >>> import herdwise
        >>> "costly-vaccine" in herdwise.get_model("timing").presets
        True
    """
    if not isinstance(name, str) or name not in NAMES:
        raise ParameterError({"model": f"{quoted(name)} is not allowed; use one of {', '.join(NAMES)}"})
    model: Model[Any, Any] = import_module(f".{package_name(name)}", __package__).MODEL
    return model
