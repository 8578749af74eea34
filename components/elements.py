"""Small HTML elements. Attributes such as aria-label are written aria_label."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from dash import dcc, html

from models.language import tr, translated


def attributes(**named: Any) -> dict[str, Any]:
    """Return HTML attributes from keywords, turning aria_label into aria-label."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def button(text: Any, style: str = "plain", **named: Any) -> html.Button:
    """Return a button whose CSS class is `style`. Other keywords become its attributes."""
    return html.Button(text, className=style, type="button", **attributes(**named))


def select(id: str, options: Mapping[Any, str], **named: Any) -> html.Select:
    """Return a native drop-down list, whose value the page's script sets. `options` maps values to words."""
    return html.Select(
        [html.Option(text, value=str(key)) for key, text in options.items()], id=id, **attributes(**named)
    )


def native_input(style: str, sign: str = "", **named: Any) -> html.Span:
    """Return the place for an `<input>`, which assets/inputs.js makes.

    Args:
        style: The CSS class: "box" for a text box, or "slider".
        sign: A unit of one character, such as "%", to show inside a box.
        named: The input's attributes.
    """
    settings = json.dumps(translated(attributes(autocomplete="off", **named)))
    return html.Span(className=style, **attributes(data_input=settings, data_sign=sign))


def field(label: str, id: str, control: Any) -> html.Div:
    """Return a control under its label. `id` is the control's."""
    return html.Div([html.Label(label, htmlFor=id), control], className="field")


def menu(title: str, items: Sequence[Any], id: str) -> html.Details:
    """Return a drop-down menu that opens from a button with this title."""
    return html.Details(
        [html.Summary(title, className="plain"), html.Div(list(items))], className="menu", id=id
    )


def job_stores(name: str) -> list[dcc.Store]:
    """Return the stores for a background job's request, progress, cancellation and reply."""
    return [dcc.Store(id=f"{name}-{part}") for part in ("request", "progress", "cancel", "reply")]


def job_bar() -> html.Div:
    """Return the progress bar of a background job, with its message and Cancel button, hidden at first."""
    bar = html.Progress(id="job-bar", **attributes(aria_label=tr("Progress")))
    return html.Div(
        [bar, html.Span(id="job-message"), button(tr("Cancel"), id="cancel")], id="job", hidden=True
    )


def with_parts(sentence: str, **parts: Any) -> list[Any]:
    """Return a translated sentence as children, with a component such as a link in each of its blanks."""
    pieces = re.split(r"\{(\w+)\}", str(sentence))
    return [parts[piece] if index % 2 else piece for index, piece in enumerate(pieces) if piece]
