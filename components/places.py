"""The control for choosing a place, and its dialogs. assets/places.js and related scripts run them."""

from collections.abc import Container
from typing import Any

from dash import html

from components.elements import attributes, button
from components.upload import upload_dialog
from components.upload_form import Form, Slot
from models.language import Message, message_in, tr

ROUTE = "_herdwise/places"
FORM = Form(
    message_in("kind of data", "figures"),
    Message(
        "Measles coverage by year, for one place or many: UNICEF's workbook, a download from WHO or the "
        "World Bank, or your own file by district, with births if you have them. You can also open WHO's "
        "schedules and its list of campaigns here, one at a time. Each is added to the coverage figures."
    ),
    {"data": Slot.of(Message("Coverage, schedules or campaigns"), "places")},
    ("schedules", "campaigns"),
)
WHERE_TO_GET = Message(
    "WHO and UNICEF publish coverage of both measles doses for every country, but their terms do not allow "
    "us to include it. Download “Immunization coverage by antigen” from data.unicef.org and open it here "
    "unchanged, or type a few years from your own records."
)


def _figure_buttons() -> list[html.Button]:
    return [button(tr("Open a file"), data_upload="places"), button(tr("Type figures"), data_edit="figures")]


def takes_figures(parameters: Container[str]) -> bool:
    """Return whether choosing a place brings its coverage figures, given a model's parameters."""
    return "first_dose" in parameters


def place_parts(with_figures: bool) -> list[html.Div]:
    """Return the search box and, `with_figures`, the buttons under it. A script makes the box work."""
    actions = [
        *_figure_buttons(),
        button(tr("Past campaigns"), data_edit="campaigns"),
        button(tr("All places"), id="open-all-places"),
    ]
    search = html.Div(className="place-search")
    return [search, html.Div(actions, className="place-actions")] if with_figures else [search]


def place_card(panel: html.Section) -> html.Section:
    """Move the place's control from the settings `panel` to its own card, which comes first on a phone."""
    control = next(part for part in panel.children if getattr(part, "data-control", "") == "country")
    panel.children = [part for part in panel.children if part is not control]
    return html.Section(control, id="place", **attributes(aria_label=tr("Place")))


def no_figures_notice() -> html.Section:
    """Return the notice that replaces the answer while the place lacks coverage or another value."""
    fetch = button(tr("Download them from UNICEF"), "strong", id="fetch-places", hidden=True)
    coverage = [html.H2(id="no-figures-title"), html.P(WHERE_TO_GET)]
    others = [html.H2(id="facts-needed-title"), html.Ul(id="figures-needed")]
    typing = [
        button(tr("Type the ages"), "strong", data_ask="first_dose_month second_dose_month", hidden=True),
        button(tr("Type the births"), "strong", data_ask="births_per_year", hidden=True),
    ]
    return html.Section(
        [
            html.Div(coverage, id="coverage-needed"),
            html.Div(others, id="facts-needed", **attributes(aria_live="polite")),
            html.Div([fetch, *typing, *_figure_buttons()], className="place-actions"),
            html.P(id="fetch-status", role="status"),
        ],
        id="no-figures",
    )


def _dialog(id: str, body: list[Any], footer: list[Any]) -> html.Dialog:
    parts = [
        html.H2(id=f"{id}-title"),
        html.Div(body, className="panel-body"),
        html.Div(footer, className="upload-footer"),
    ]
    return html.Dialog(parts, id=id, className="panel-dialog", **attributes(aria_labelledby=f"{id}-title"))


def place_dialogs() -> list[Any]:
    """Return the dialogs for a file of places, for typing rows, and for the table of all places."""
    editor = _dialog(
        "editor",
        [html.P(id="editor-help"), html.Div(id="editor-name"), html.Div(id="editor-rows")],
        [
            html.P(id="editor-message", role="alert"),
            html.Span(id="editor-answers"),
            button(tr("Add a row"), id="editor-add"),
            button(tr("Cancel"), data_close=""),
            button(tr("Use these"), "strong", id="editor-use"),
        ],
    )
    ranking = _dialog(
        "all-places",
        [html.Div(id="all-places-search"), html.Div(id="all-places-rows"), html.P(id="all-places-note")],
        [
            html.P(id="all-places-status", role="status"),
            button(tr("Download CSV"), data_ranking="csv"),
            button(tr("Download Excel"), data_ranking="xlsx"),
            button(tr("Close"), data_close=""),
        ],
    )
    return [upload_dialog("places", f"{ROUTE}/read", FORM), editor, ranking]
