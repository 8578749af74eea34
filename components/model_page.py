"""The layout that every model's page shares. The browser fills it in from each reply."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dash import html

from components import carry_over, controls, places, upload
from components.elements import attributes, button, job_bar, job_stores, menu, select
from components.glossary import terms
from components.language import english_note
from components.shell import link
from components.tools import forms
from components.upload_form import Form
from components.view import View
from models.language import tr

TABS_IN_VIEW = 4


def browser_config(view: View[Any, Any]) -> dict[str, Any]:
    """Return what the page's scripts need to know: parameters, presets, tabs, lesson, glossary and method."""
    model = view.model
    return {
        "name": view.name,
        "purpose": view.purpose,
        "specs": controls.describe(model),
        "presets": carry_over.presets(model),
        "opening": model.opening,
        "belongings": carry_over.belongings(model.parameters),
        "put_aside": carry_over.messages(model.parameters),
        "tabs": {tab.key: list(tab.needs) for tab in view.tabs},
        "lesson": view.lesson and view.lesson.for_browser(),
        "terms": [term._asdict() for term in terms()],
        "method": view.method,
    }


def _chart_card(
    view: View[Any, Any], sample_sizes: tuple[int, ...], next_view: View[Any, Any] | None
) -> html.Section:
    # A list that held one chart would save no room.
    shown = TABS_IN_VIEW + (len(view.tabs) == TABS_IN_VIEW + 1)
    tabs = [
        button(
            tab.label,
            "chart-tab",
            role="tab",
            tabIndex=-1,
            data_view=tab.key,
            aria_controls="exhibit",
            aria_selected="false",
        )
        for tab in view.tabs[:shown]
    ]
    others = {tab.key: tab.label for tab in view.tabs[shown:]}
    more = select(
        "more-charts", {"": tr("More charts")} | others, aria_label=tr("More charts"), hidden=not others
    )
    status = [
        job_bar(),
        html.Div(
            [html.Span(id="stale-message", role="alert"), button(tr("Try again"), id="retry")],
            id="stale",
            hidden=True,
        ),
    ]
    stage = [
        html.Div(id="chart", role="img"),
        html.Div(id="sheets", tabIndex=0, hidden=True),
        html.Div(id="extra"),
    ]
    exhibit = [
        *forms.forms(view, sample_sizes),
        html.H2(tr("Calculating"), id="chart-title"),
        html.Div([html.Div(stage, id="stage"), html.Div(status, id="status")], id="stage-frame"),
        button("", "strong", id="use-point", hidden=True),
        html.P([html.Span(id="caption"), " ", html.Span(id="regret")], id="small-print"),
        html.Div(id="print-source", className="print-only"),
    ]
    return html.Section(
        [
            html.Div(
                [html.Div(tabs, role="tablist", **attributes(aria_label=tr("Charts"))), more], id="tabs"
            ),
            html.Div(exhibit, id="exhibit", role="tabpanel", **attributes(aria_labelledby="chart-title")),
            forms.toolbar(view, next_view),
        ],
        id="chart-card",
    )


def _purpose_label(view: View[Any, Any]) -> html.Details:
    """Return the label beside the title, which opens the model's limits and its record against the world."""
    parts = [
        html.H2(tr("Limits of this model")),
        html.Ul(id="limits"),
        html.H2(tr("How it compares with real figures")),
        html.P(id="record"),
        link(tr("See every check →"), f"/validation#{view.model.name}"),
    ]
    return menu(view.purpose, parts, "purpose")


def _figures_needed_notice() -> html.Section:
    """Return what stands in for the answer until the required figures are given."""
    advice = tr(
        "Type them in the marked boxes. You can start with an estimate, and use “How sure?” to see how much "
        "it matters."
    )
    parts = [
        html.H2(tr("The answer needs a few figures from you")),
        html.Ul(id="figures-needed"),
        html.P(advice),
    ]
    return html.Section(parts, id="no-figures", **attributes(aria_live="polite"))


def _with_headings(parts: Sequence[Any], headings: Mapping[str, str]) -> Iterator[Any]:
    for part in parts:
        if heading := headings.get(getattr(part, "data-control", "")):
            yield html.H3(heading, className="kicker")
        yield part


def page_layout(
    view: View[Any, Any],
    main: Sequence[str],
    described: Mapping[str, Any],
    sample_sizes: tuple[int, ...],
    uploads: Mapping[str, Form],
    headings: Mapping[str, str] | None = None,
    beneath: controls.Beneath | None = None,
    next_view: View[Any, Any] | None = None,
) -> list[Any]:
    """Return the components of a model's page.

    Args:
        view: The model's words and charts.
        main: The parameters whose controls show from the start.
        described: The view's `browser_config`.
        sample_sizes: The numbers of samples to offer for a sensitivity analysis.
        uploads: A form for each parameter that takes a file.
        headings: Words to put above some of the main controls, by parameter.
        beneath: Controls to put under some of the main controls, by parameter.
        next_view: The page that this one leads to, if any.
    """
    words = [
        html.P(id="print-subject", className="print-only"),
        html.Div([html.H1(view.question), _purpose_label(view)], id="title"),
        html.Div(id="notices", role="alert"),
        html.Section(id="lesson", hidden=True, **attributes(aria_label=tr("Lesson"))),
        html.P(id="sentence", role="status"),
        html.Div(id="headlines"),
        html.Div(id="cautions"),
    ]
    method = [
        html.Summary(html.H2(tr("How this works"))),
        *english_note(tr("This account of the method is in English.")),
        html.Div(id="method-text", lang="en"),
        html.P([html.Strong(tr("Source.")), " ", view.citation], className="citation"),
    ]
    if takes_figures := places.takes_figures(described["specs"]):
        words.append(places.no_figures_notice())
    elif any(spec.required for spec in view.model.parameters.specs().values()):
        words.append(_figures_needed_notice())
    panel = controls.panel(view.model, main, described["specs"], beneath)
    panel.children = list(_with_headings(panel.children, headings or {}))
    answer = html.Div([html.Div(words, id="words"), _chart_card(view, sample_sizes, next_view)], id="answer")
    parts = [answer, panel]
    if takes_figures:
        parts.insert(0, places.place_card(panel))
    return [
        html.Div(parts, id="model"),
        html.Details(method, id="method"),
        html.Div(id="toast", role="status"),
        *upload.upload_dialogs(view.model.name, uploads),
        *(places.place_dialogs() if takes_figures else []),
        *job_stores("job"),
    ]
