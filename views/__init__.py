"""One package for each model, whose `VIEW` holds that model's words and charts."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from components.claims import Claim
from components.view import View
from components.world import WorldCheck
from models.registry import get_model, package_name


def get_view(name: object) -> View[Any, Any]:
    """Return the view of the model called `name`, or raise `ParameterError` if there is none."""
    view: View[Any, Any] = import_module(f"views.{package_name(get_model(name).name)}").VIEW
    return view


def _optional_list(name: str, module: str, attribute: str) -> tuple[Any, ...]:
    path = f"views.{package_name(name)}.{module}"
    return tuple(getattr(import_module(path), attribute)) if find_spec(path) else ()


def get_claims(name: str) -> tuple[Claim, ...]:
    """Return the checkable claims of the paper behind the model called `name`, if it has any."""
    return _optional_list(name, "claims", "CLAIMS")


def get_world_checks(name: str) -> tuple[WorldCheck, ...]:
    """Return the checks of a model's presets against published figures. An abstract model has none."""
    return _optional_list(name, "world", "CHECKS")
