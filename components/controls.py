"""A control for each parameter, built from its declaration. assets/controls.js runs them."""

import json
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import chain
from typing import Any, NamedTuple, get_args

from dash import html

from components.elements import attributes, button, native_input, select
from components.places import place_parts, takes_figures
from components.stops import stops
from components.wording import capitalised, with_currency
from models.core import ASSUMPTION, CURRENCY, Model, Spec
from models.core.fields import UNLIMITED
from models.language import ENGLISH, Message, current_locale, message_in, percent_sign, tr, tr_in

PRESENTER_KEYS = Message("← → step · 1–6 slider or guess\nL lesson · R reset")
# The title over a fact and the belief about it, by the fact's name, where the fact's own label would not do.
_PAIR_TITLES = {"beta": Message("Transmission")}


class BoxRow(NamedTuple):
    """Boxes that stand side by side under one `title`. `labels` has a short label for each parameter."""

    title: str
    labels: Mapping[str, str]


# For some of a page's main controls, the controls that belong with it and stand beneath it.
Beneath = Mapping[str, Sequence[str | BoxRow]]


def _perceived(name: str, names: Container[str]) -> str:
    """Return the name of the belief about a parameter if it is among the names, or else ""."""
    return next((belief for belief in (f"perceived_{name}", f"{name}_perceived") if belief in names), "")


def _currency_symbol(code: str) -> str:
    """Return what stands for a currency in a unit: its code in English, and else the locale's symbol."""
    return code if current_locale() == ENGLISH else with_currency("", code).strip()


def _local_unit(spec: Spec) -> str:
    """Return a unit in the reader's language, with the locale's symbol for US dollars in place of "$"."""
    unit = str(spec.unit)
    return with_currency("").strip() + unit[1:] if unit.startswith("$") else unit


def describe(model: Model[Any, Any]) -> dict[str, dict[str, Any]]:
    """Return what the browser needs to know of each parameter: its spec, default, range and slider stops."""
    described = {}
    for name, spec in model.parameters.specs().items():
        default = model.parameters.model_fields[name].default
        # A figure that is still to be given has an empty box, not a word.
        null = "" if spec.required else spec.null
        allowed = spec.allowed(on_screen=True)
        described[name] = asdict(spec) | {
            "default": default,
            "factor": spec.screen_factor,
            "unit": _local_unit(spec),
            "suffix": {"%": percent_sign(), "×": "×"}.get(spec.unit[:1], ""),
            "is_year": spec.unit == "year",
            "null": null,
            "required": spec.required,
            "has_slider": spec.has_slider,
            "allowed": tr("{numbers}, or “{word}”", numbers=allowed, word=null) if null else allowed,
            "stops": stops(spec, default) if spec.numeric else None,
        }
        if name == "currency":
            described[name]["symbols"] = {code: _currency_symbol(code) for code in spec.options}
        if spec.kind == "place":
            described[name]["with_figures"] = takes_figures(model.parameters.specs())
        if spec.kind == "rows":
            record = get_args(model.parameters.model_fields[name].annotation)[0]
            fields = record.model_json_schema()["properties"]
            described[name]["columns"] = [
                _column(key, spec.options[key], fields[key]) for key in spec.options
            ]
    return described


def _column(key: str, label: str, schema: Mapping[str, Any]) -> dict[str, Any]:
    """Describe one field of a record for the table editor. A number that ends at 1 is a share."""
    low, high = schema["minimum"], schema["maximum"]
    unit = "%" if schema["type"] == "number" and high == 1 else ""
    spec = Spec(schema["type"], label, "", "", unit=unit, low=low, high=high)
    described = {"key": key, "factor": spec.screen_factor, "allowed": spec.allowed(on_screen=True)}
    return asdict(spec) | described | {"default": schema.get("default")}


def _help(spec: Spec) -> html.Button:
    if spec.source == ASSUMPTION:
        source = tr("This value is our assumption.")
    else:
        source = tr("Source: {source}.", source=spec.source)
    label = tr("About {label}", label=spec.label)
    return button("?", "help", aria_label=label, data_tip=f"{spec.help} {source}")


def _unit(spec: Spec) -> tuple[str, str]:
    """Return the sign that fits in the box, and the words that follow the label."""
    unit = _local_unit(spec)
    # Elsewhere "$" may mean pesos, so a translated page names the currency in the label instead.
    if spec.unit[:1] in ("%", "×") or (spec.unit[:1] == "$" and current_locale() == ENGLISH):
        return spec.unit[0], unit if unit[1:] else ""
    return "", "" if spec.unit == "year" else unit


def _heading(name: str, spec: Spec, text: str = "") -> html.Div:
    words = "" if text else _unit(spec)[1]
    # assets/currency.js fills in the scenario's currency.
    shown = (
        html.Span(className="unit currency", **attributes(data_unit=words))
        if CURRENCY in words
        else html.Span(f"({words})", className="unit")
    )
    unit: list[Any] = [" ", shown] if words else []
    label = html.Label([text or spec.label, *unit], htmlFor=f"input-{name}")
    return html.Div([label, _help(spec)], className="control-label")


def _box(name: str, spec: Spec) -> html.Span:
    is_money = CURRENCY in spec.unit
    style = "box" + " wide" * (is_money and spec.null == UNLIMITED) + " required" * spec.required
    label = f"{spec.label} ({_local_unit(spec)})" if spec.unit and not is_money else spec.label
    return native_input(style, _unit(spec)[0], id=f"input-{name}", aria_label=label)


def _number(name: str, spec: Spec, facts: Mapping[str, Any], text: str) -> list[Any]:
    top = html.Div([_heading(name, spec, text), _box(name, spec)], className="control-top")
    if not spec.has_slider:
        return [top]
    parts = [top, native_input("slider", type="range", max=len(facts["stops"]) - 1, aria_label=spec.label)]
    if spec.automatic:
        undo = button(tr("Back to {setting}", setting=spec.null), "undo", data_set=json.dumps({name: None}))
        parts.append(html.P([html.Span(className="chosen"), undo], className="fact"))
    return parts


def _choices(name: str, spec: Spec) -> html.Div:
    """Return a button for each option, and one for all. assets/choices.js presses them."""
    options = [button(text, data_choice=key, aria_pressed="false") for key, text in spec.options.items()]
    return html.Div(
        [*options, button(tr_in("age groups", "All"), data_choice="", aria_pressed="false")],
        id=f"input-{name}",
        className="choices-row",
        role="group",
        **attributes(aria_label=spec.label),
    )


def control(name: str, spec: Spec, facts: Mapping[str, Any], text: str = "") -> html.Div:
    """Return one parameter's control: a box and slider, a switch, a list or a row of buttons.

    `facts` is its entry in `describe`, and `text` a shorter label, for use under a shared heading.
    """
    if spec.numeric:
        body = _number(name, spec, facts, text)
    elif spec.kind == "flag":
        switch = button(
            "", "switch", id=f"input-{name}", role="switch", aria_checked="false", aria_label=spec.label
        )
        body = [html.Div([_heading(name, spec), switch], className="control-top")]
    elif spec.kind == "place":
        body = [_heading(name, spec), *place_parts(facts["with_figures"])]
    elif spec.kind == "choices":
        body = [_heading(name, spec), _choices(name, spec)]
    elif spec.kind == "rows":
        edit = button(tr("Edit"), id=f"input-{name}", data_edit=name)
        body = [html.Div([_heading(name, spec), edit], className="control-top")]
    else:
        body = [_heading(name, spec), select(f"input-{name}", spec.options)]
    if spec.kind == "dataset":
        body.append(button(tr("Use your own data"), "plain upload", data_upload=name))
    notes = [html.P(className="problem", id=f"problem-{name}", role="alert"), html.P(className="reason")]
    if spec.numeric:
        notes.append(html.P(className="understood", id=f"understood-{name}", role="status"))
    return html.Div(body + notes, className="control", **attributes(data_control=name))


def _fact(name: str, spec: Spec) -> html.P:
    """Return the line that quotes what the model takes as true, and says whose figure that is."""
    usual = tr("We assume {value}") if spec.source == ASSUMPTION else tr("The paper's estimate: {value}")
    words = attributes(data_fact=name, data_usual=usual, data_changed=tr("This scenario's estimate: {value}"))
    return html.P(className="fact", **words)


def controls(names: Sequence[str], model: Model[Any, Any], facts: Mapping[str, Any]) -> Iterator[Any]:
    """Yield the named parameters' controls, with X beside the belief about it: perceived_X or X_perceived."""
    specs = model.parameters.specs()
    for name in names:
        if _perceived(name, names):
            members = (
                (name, tr_in("value", "Actual")),
                (_perceived(name, names), tr_in("value", "Perceived")),
            )
            title = capitalised(_PAIR_TITLES.get(name, specs[name].label))
            unit = _unit(specs[name])[1]
            legend = html.Legend([title, html.Span(unit and f" ({unit})", className="unit")])
            pair = html.Div(
                [control(key, specs[key], facts[key], text) for key, text in members], className="pair"
            )
            yield html.Fieldset([legend, pair])
        elif not any(_perceived(other, names) == name for other in names):
            single = control(name, specs[name], facts[name])
            # A belief that stands apart from its fact still quotes it.
            for fact in (other for other in specs if _perceived(other, specs) == name):
                single.children.insert(2, _fact(fact, specs[fact]))
            yield single


def _box_row(row: BoxRow, specs: Mapping[str, Spec], facts: Mapping[str, Any]) -> html.Fieldset:
    """Return the row's boxes under its title, which has the help of the first for all of them."""
    title = html.Legend([row.title, _help(specs[next(iter(row.labels))])], className="control-label")
    boxes = [control(name, specs[name], facts[name], text) for name, text in row.labels.items()]
    return html.Fieldset([title, html.Div(boxes, className="box-row")])


def _main_controls(
    model: Model[Any, Any], main: Sequence[str], facts: Mapping[str, Any], beneath: Beneath
) -> Iterator[Any]:
    specs = model.parameters.specs()
    for part in controls(main, model, facts):
        part.children += [
            control(one, specs[one], facts[one]) if isinstance(one, str) else _box_row(one, specs, facts)
            for one in beneath.get(getattr(part, "data-control", ""), ())
        ]
        yield part


def panel(
    model: Model[Any, Any], main: Sequence[str], facts: Mapping[str, Any], beneath: Beneath | None = None
) -> html.Section:
    """Return the settings panel: presets, the `main` controls with those `beneath` them, and tr("More")."""
    beneath, shown = beneath or {}, set(main)
    for part in chain(*beneath.values()):
        shown.update([part] if isinstance(part, str) else part.labels)
    groups: dict[str, list[str]] = {}
    for name, spec in model.parameters.specs().items():
        if name not in shown and spec.kind != "record":
            groups.setdefault(spec.group or message_in("settings", "Other"), []).append(name)
    folded = [
        html.Div([html.H3(title), *controls(names, model, facts)], className="group")
        for title, names in groups.items()
    ]
    presets = select("preset", {name: preset.label for name, preset in model.presets.items()})
    start = [
        html.Label(tr("Scenario"), htmlFor="preset"),
        html.Div([presets, button(tr("Reset"), "plain", id="reset")], className="row"),
        html.P(id="preset-help"),
    ]
    more = [html.Details([html.Summary(tr("More")), *folded], id="more")] if folded else []
    glance = html.P(id="glance", **attributes(aria_hidden="true"))
    children = [html.H2(tr("Settings"), className="unseen"), glance, html.Div(start, className="start")]
    keys = html.Div([PRESENTER_KEYS, button(tr("Leave (Esc)"), id="leave-presenter")], id="presenter-keys")
    children += _main_controls(model, main, facts, beneath)
    return html.Section([*children, *more, keys], id="settings", tabIndex=-1)
