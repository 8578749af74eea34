"""Which values a page keeps, and which it resets, when the visitor changes preset, country or currency."""

from collections.abc import Mapping
from typing import Any

from models.core import Model, Parameters, Preset
from models.language import tr


def _owners(parameters: type[Parameters]) -> Mapping[str, tuple[str, ...]]:
    """Return the model's `BELONGINGS`. On a page, an incentive also belongs to the country it was set for."""
    if not parameters.PAYMENTS or "country" not in parameters.specs():
        return parameters.BELONGINGS
    return {
        **parameters.BELONGINGS,
        "country": (*parameters.BELONGINGS.get("country", ()), *parameters.PAYMENTS),
    }


def belongings(parameters: type[Parameters]) -> dict[str, dict[str, Any]]:
    """Return, for each owner, what its `BELONGINGS` are reset to for its `usual` value and any `other`."""
    return {
        owner: {
            case: {name: parameters.fresh_value(name, case == "usual") for name in names}
            for case in ("usual", "other")
        }
        for owner, names in _owners(parameters).items()
    }


def kept_by(preset: Preset, model: Model[Any, Any]) -> list[str]:
    """Return the parameters that keep the visitor's values when this preset is chosen.

    They are the country, its figures and any uploaded data, unless the preset is about figures of its own.
    A value that some preset varies, such as a plan's payment, is not kept.
    """
    specs, owners = model.parameters.specs(), model.parameters.BELONGINGS
    places = [name for name, spec in specs.items() if spec.kind in ("place", "dataset")]
    if preset.has_own_figures or preset.values.keys() & places:
        return []
    varied = {name for other in model.presets.values() for name in other.values} - owners.keys()
    figures = (name for names in owners.values() for name in names if name not in varied)
    return list(dict.fromkeys([*places, *figures]))


def presets(model: Model[Any, Any]) -> dict[str, dict[str, Any]]:
    """Return each preset's `help`, its `values`, and the parameters that it `keeps`."""
    return {
        name: {"help": preset.help, "values": dict(preset.values), "keeps": kept_by(preset, model)}
        for name, preset in model.presets.items()
    }


def messages(parameters: type[Parameters]) -> dict[str, str]:
    """Return what the page says when an `owner` changes, and when a `preset` replaces the place or data."""
    figures = tr("Your figures for {name} are put aside. They come back if you choose {name} again.")
    incentive = tr("The incentive for {name} is put aside. It comes back if you choose {name} again.")
    return {
        "owner": figures if parameters.BELONGINGS else incentive,
        "preset": tr("This scenario has its own place and figures, which replace {name}. Back undoes this."),
    }
