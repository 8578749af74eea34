"""The place, settings and source that go with every brief, picture and printed page."""

from dataclasses import dataclass
from typing import Any

from components.language import translation_note
from components.shown_values import shown_setting
from components.view import View
from models.core import Parameters, Result
from models.language import tr, tr_in
from services.scenarios.scenario import defaults

# More changes than this are counted, not listed. The link has them all.
MOST_SETTINGS = 6


@dataclass(frozen=True)
class Provenance:
    """The lines that a brief, a picture and a printed page carry.

    Attributes:
        subject: The scenario's name, and the place and disease or else the model's name.
        settings: The nearest preset, and how the scenario differs from it.
        source: Where the figures and the model come from.
        translation: The note on who translated the text, which is empty in English.
    """

    subject: str
    settings: str
    source: str
    translation: str = ""


def provenance(view: View[Any, Any], result: Result[Any, Any], name: str = "") -> Provenance:
    """Return the provenance of a result, for the scenario that its visitor has called `name`."""
    subject = " · ".join(dict.fromkeys(filter(None, [name, str(view.subject(result) or view.name)])))
    figures = str(view.data_source(result)).rstrip(".")
    source = (f"{figures}. " if figures else "") + tr("Model: {citation}", citation=view.citation)
    return Provenance(subject, _settings(view, result), source, translation_note())


def value_source(params: Parameters, name: str) -> str:
    """Return where a parameter's value comes from. The declared source applies only to the default."""
    return params.specs()[name].source if params.at_defaults((name,)) else tr("set for this scenario")


def _settings(view: View[Any, Any], result: Result[Any, Any]) -> str:
    params, specs = result.params, result.params.specs_in_currency()
    default, inactive = defaults(view.model), params.inactive()
    values = {name: list(value) if isinstance(value, tuple) else value for name, value in params}
    differences = [
        (preset, [name for name, value in values.items() if value != preset.values.get(name, default[name])])
        for preset in view.model.presets.values()
    ]
    preset, names = min(differences, key=lambda pair: len(pair[1]))
    names = [name for name in names if name not in inactive and specs[name].kind != "record"]
    names.sort(key=lambda name: specs[name].kind != "dataset")
    changes = [
        tr("{label}: {value}", label=specs[name].label, value=shown_setting(params, name)) for name in names
    ]
    if len(changes) > MOST_SETTINGS + 1:
        changes[MOST_SETTINGS:] = [
            tr_in("settings", "and {number} more", number=len(changes) - MOST_SETTINGS)
        ]
    # With other data, a preset's label would name the wrong place.
    if any(specs[name].kind == "dataset" for name in names):
        return tr("{changes:semicolons}.", changes=changes)
    if changes:
        return tr("Preset “{preset}”, changed. {changes:semicolons}.", preset=preset.label, changes=changes)
    return tr("Preset “{preset}”.", preset=preset.label)
