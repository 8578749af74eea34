"""The dialog in which a visitor uploads a file for a `dataset` parameter. assets/upload.js fills it in."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.elements import attributes, button
from components.upload_form import Form, Slot
from models.language import Message, current_language, tr

ROUTE = "_herdwise/upload"
TEMPLATE_ROUTE = "_herdwise/template"
# The server's limit, which the browser applies before it sends a file.
LARGEST_MB = 20
# The link to each template that a form can have among its `other_templates`.
_TEMPLATE_LINKS = {
    "schedules": Message("A template for schedules"),
    "campaigns": Message("A template for campaigns"),
}


def _template_link(slot: Slot, text: str) -> Component:
    """Return a link to the slot's template. The script puts the site's own address before its route."""
    route = f"{TEMPLATE_ROUTE}/{slot.template}.csv?lang={current_language()}"
    return html.A(text, className="upload-template", hidden=not slot.template, **attributes(data_route=route))


def _slot(prefix: str, name: str, slot: Slot) -> Component:
    """Return the drop zone and paste box for one file. Dash has no file input, so the script adds one."""
    paste = html.Textarea(
        id=f"{prefix}-{name}-text",
        placeholder=slot.example,
        rows=4,
        spellCheck="false",
        **attributes(aria_label=tr("{label}: pasted table", label=slot.label)),
    )
    parts = [
        html.Div(className="upload-drop", **attributes(data_label=slot.label)),
        html.Details([html.Summary(tr("Or paste a table")), paste], className="upload-paste"),
    ]
    if name != "data":
        parts = [html.Details([html.Summary(slot.label), *parts], className="upload-optional")]
    return html.Div(parts, className="upload-slot", **attributes(data_slot=name))


def upload_dialog(parameter: str, address: str, form: Form) -> Component:
    """Return the dialog that sends files to `address`, and sets `parameter` to what is read from them."""
    prefix = f"upload-{parameter}"
    formats = tr(
        "Use CSV, TSV, XLSX, XLS or ODS, zipped if you like, of up to {limit} MB unpacked.", limit=LARGEST_MB
    )
    choices = [
        html.P(f"{form.help} {formats}", className="upload-help"),
        *(_slot(prefix, name, slot) for name, slot in form.slots.items()),
        html.Div(className="upload-questions"),
        *(
            _template_link(Slot.of(name, name), _TEMPLATE_LINKS.get(name, name))
            for name in form.other_templates
        ),
    ]
    preview = [
        html.P(className="upload-problem", role="alert"),
        _template_link(form.slots["data"], tr("Download a template to copy your figures into")),
        html.Div(className="upload-mapping"),
        html.P(className="upload-summary", role="status"),
        html.Ul(className="upload-notes", **attributes(aria_label=tr("How the file was read"))),
        html.Div(className="upload-chart", **attributes(aria_hidden="true")),
        html.Div(className="upload-table"),
    ]
    footer = [
        html.P(
            tr("Other visitors never see your file. The figures you use become part of this page's link.")
        ),
        _template_link(form.slots["data"], tr("Download a template")),
        button(tr("Cancel"), "plain upload-cancel"),
        button(tr("Use these data"), "strong upload-use"),
    ]
    body = [html.Div(choices, className="upload-choices"), html.Div(preview, className="upload-preview")]
    return html.Dialog(
        [
            html.H2(tr("Use your own {kind_of_data}", kind_of_data=form.noun), id=f"{prefix}-title"),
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
