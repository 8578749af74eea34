"""The dialog in which a visitor uploads a file for a `dataset` parameter. assets/upload.js fills it in."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.elements import attributes, button
from components.upload_form import Form, Slot

ROUTE = "_herdwise/upload"
TEMPLATE_ROUTE = "_herdwise/template"
# The server's limit, which the browser applies before it sends a file.
LARGEST_MB = 20


def _template_link(slot: Slot, text: str) -> Component:
    """Return a link to the slot's template. The script puts the site's own address before its route."""
    route = f"{TEMPLATE_ROUTE}/{slot.template}.csv"
    return html.A(text, className="upload-template", hidden=not slot.template, **attributes(data_route=route))


def _slot(prefix: str, name: str, slot: Slot) -> Component:
    """Return the drop zone and paste box for one file. Dash has no file input, so the script adds one."""
    paste = html.Textarea(
        id=f"{prefix}-{name}-text",
        placeholder=slot.example,
        rows=4,
        spellCheck="false",
        **attributes(aria_label=f"{slot.label}: pasted table"),
    )
    parts = [
        html.Div(className="upload-drop", **attributes(data_label=slot.label)),
        html.Details([html.Summary("Or paste a table"), paste], className="upload-paste"),
    ]
    if name != "data":
        parts = [html.Details([html.Summary(slot.label), *parts], className="upload-optional")]
    return html.Div(parts, className="upload-slot", **attributes(data_slot=name))


def upload_dialog(parameter: str, address: str, form: Form) -> Component:
    """Return the dialog that sends files to `address`, and sets `parameter` to what is read from them."""
    prefix = f"upload-{parameter}"
    formats = f"Use CSV, TSV, XLSX, XLS or ODS, zipped if you like, of up to {LARGEST_MB} MB unpacked."
    choices = [
        html.P(f"{form.help} {formats}", className="upload-help"),
        *(_slot(prefix, name, slot) for name, slot in form.slots.items()),
        html.Div(className="upload-questions"),
        *(_template_link(Slot.of(name, name), f"A template for {name}") for name in form.other_templates),
    ]
    preview = [
        html.P(className="upload-problem", role="alert"),
        _template_link(form.slots["data"], "Download a template to copy your figures into"),
        html.Div(className="upload-mapping"),
        html.P(className="upload-summary", role="status"),
        html.Ul(className="upload-notes", **attributes(aria_label="How the file was read")),
        html.Div(className="upload-chart", **attributes(aria_hidden="true")),
        html.Div(className="upload-table"),
    ]
    footer = [
        html.P("Other visitors never see your file. The figures you use become part of this page's link."),
        _template_link(form.slots["data"], "Download a template"),
        button("Cancel", "plain upload-cancel"),
        button("Use these data", "strong upload-use"),
    ]
    body = [html.Div(choices, className="upload-choices"), html.Div(preview, className="upload-preview")]
    return html.Dialog(
        [
            html.H2(f"Use your own {form.noun}", id=f"{prefix}-title"),
            html.Div(body, className="upload-body"),
            html.Div(footer, className="upload-footer"),
        ],
        id=prefix,
        className="upload-dialog",
        **attributes(
            aria_labelledby=f"{prefix}-title",
            data_parameter=parameter,
            data_address=address,
            data_largest_mb=LARGEST_MB,
        ),
    )


def upload_dialogs(model: str, forms: Mapping[str, Form]) -> list[Component]:
    """Return a dialog for each of `forms`, which are keyed by the parameters of the named model.

    A button with `data-upload="PARAMETER"` opens that parameter's dialog.
    """
    return [upload_dialog(name, f"{ROUTE}/{model}/{name}", form) for name, form in forms.items()]
