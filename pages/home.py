"""The home page: what Herdwise is for, three ways in, and a card with each main page's opening answer."""

from collections.abc import Sequence
from itertools import starmap
from typing import Any

from dash import dcc, html

from components.elements import attributes, job_stores
from components.glossary import terms
from components.navigation import OTHER_PAGES, Destination, in_bar_order, is_for_specialists
from components.shell import link, register_page
from components.topics import Topic
from components.view import View
from models.countries.names import normalise_name
from models.language import Message, tr
from models.registry import NAMES
from services.cache.solver import LIGHT_WORK
from services.reports.cards import cards
from views import get_view

PURPOSE = Message(
    "A vaccine protects other people too, so the coverage that people choose is often lower than is best for "
    "everyone. Herdwise shows how large that gap is, what it costs, and what you can do about it."
)
# For each way in: what it offers, and the words and addresses of its links.
WAYS = {
    Topic.PLAN: (
        Message(
            "Use real figures for your country or district to see what a plan would achieve, and what it "
            "costs."
        ),
        {Message("Plan for measles →"): "/immunity", Message("Plan for flu →"): "/influenza-programme"},
    ),
    Topic.UNDERSTAND: (
        Message(
            "Follow a short series of pages on why people choose as they do, and what would be best for all."
        ),
        {Message("Start with childhood vaccines →"): "/childhood"},
    ),
    Topic.TEACH: (
        Message("Let your audience play on their phones, or teach a ten-minute lesson. Both work offline."),
        {Message("Start the room game →"): "/room", Message("Choose a lesson →"): "/workshop"},
    ),
}


def _way(topic: Topic) -> html.Li:
    offer, links = WAYS[topic]
    return html.Li([html.H2(topic.value), html.P(offer), *starmap(link, links.items())], className="way")


def _card(view: View[Any, Any], kicker: str) -> html.Li:
    name = view.model.name
    words = [html.P(kicker, className="kicker"), html.H3(link(view.question, f"/{name}"))]
    chart = html.Div(className="thumbnail", **attributes(aria_hidden="true"))
    return html.Li(
        [*words, chart, html.P(className="finding")], className="card", **attributes(data_card=name)
    )


def _text_card(page: Destination) -> html.Li:
    words = [html.P(page.name, className="kicker"), html.H3(link(page.question, page.path))]
    return html.Li(words, className="card")


def _specialists_list(views: Sequence[View[Any, Any]]) -> html.Li:
    links = [
        html.Li([link(view.question, f"/{view.model.name}"), html.Small(view.disease)]) for view in views
    ]
    return html.Li([html.H3(tr("For specialists"), className="kicker"), html.Ul(links)], id="specialists")


def layout(**query: Any) -> html.Div:
    """Return the page, with the cards that are quick to compute. A job computes any others."""
    views = in_bar_order([get_view(name) for name in NAMES])
    plans = [_card(view, view.disease) for view in views if view.topic is Topic.PLAN]
    path = [view for view in views if view.topic is Topic.UNDERSTAND and not is_for_specialists(view)]
    steps = [
        _card(view, tr("Step {step} · {disease}", step=step, disease=view.disease))
        for step, view in enumerate(path, 1)
    ]
    in_order = sorted(terms(), key=lambda term: normalise_name(term.name))
    glossary = [html.Div([html.Dt(term.name), html.Dd(term.meaning)]) for term in in_order]
    return html.Div(
        [
            html.H1(tr("When people choose freely, who gets vaccinated?")),
            html.P(PURPOSE, className="lead"),
            html.Ul([_way(topic) for topic in WAYS], id="ways"),
            html.H2(tr("Plan, from real figures")),
            html.Ul(plans, className="cards"),
            html.H2(tr("Understand, step by step")),
            html.Ul([*steps, _specialists_list([*filter(is_for_specialists, views)])], className="cards"),
            html.H2(tr("Teach, in a workshop")),
            html.Ul(
                [_text_card(page) for page in OTHER_PAGES if page.topic is Topic.TEACH], className="cards"
            ),
            html.P(
                link(tr("See how each model compares with its paper and with real figures →"), "/validation")
            ),
            html.Details([html.Summary(html.H2(tr("Glossary"))), html.Dl(glossary)], id="glossary"),
            dcc.Store(id="cards", data={"cards": cards(LIGHT_WORK)}),
            *job_stores("cards"),
        ],
        id="home",
    )


register_page(__name__, layout, description=PURPOSE, path="/")
