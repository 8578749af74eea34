"""The navigation bar: pages grouped by the visitor's question. assets/navigation.js opens its menus."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import dash
from dash import html

from components.elements import attributes, button
from components.topics import Topic
from components.view import View


class Destination(NamedTuple):
    """One page in the bar, with the question that it answers."""

    topic: Topic
    name: str
    path: str
    question: str


# The pages that belong to no model. A model's page joins the group that its view names.
OTHER_PAGES = (
    Destination(Topic.TEACH, "The room game", "/room", "What will your audience choose, on their phones?"),
    Destination(Topic.TEACH, "Lessons", "/workshop", "Which lessons are ready to teach?"),
    Destination(Topic.TRUST, "Validation", "/validation", "How far can these models be trusted?"),
)


def grouped(views: Sequence[View[Any, Any]]) -> dict[Topic, list[Destination]]:
    """Return the pages of each topic that has any, in the order of the topics and then of `views`."""
    pages = [Destination(view.topic, view.name, f"/{view.model.name}", view.question) for view in views]
    groups = {topic: [page for page in (*pages, *OTHER_PAGES) if page.topic is topic] for topic in Topic}
    return {topic: group for topic, group in groups.items() if group}


def in_bar_order(views: Sequence[View[Any, Any]]) -> list[View[Any, Any]]:
    """Return the views in the order in which the bar lists their pages."""
    return [view for topic in Topic for view in views if view.topic is topic]


def _link(page: Destination, described: bool) -> html.A:
    question = [html.Small(page.question)] if described else []
    return html.A([html.Span(page.name), " ", *question], href=dash.get_relative_path(page.path))


def _group(topic: Topic, pages: Sequence[Destination]) -> html.Li:
    """Return a topic's menu, or a plain link if it has one page."""
    if len(pages) == 1:
        return html.Li(_link(pages[0], described=False))
    menu = f"menu-{topic.name.lower()}"
    links = [html.Li(_link(page, described=True)) for page in pages]
    return html.Li(
        [
            button(topic.value, "opener", aria_expanded="false", aria_controls=menu),
            # A narrow screen shows every group at once, under this heading in place of the button.
            html.P(topic.value, className="kicker", **attributes(aria_hidden="true")),
            html.Ul(links, id=menu, **attributes(aria_label=topic.value)),
        ]
    )


def navigation(views: Sequence[View[Any, Any]]) -> html.Nav:
    """Return the bar's links and menus, and the one button that holds them all on a narrow screen."""
    label = [html.Span(id="present-page"), " ", "Menu"]
    opener = button(label, "opener", id="open-pages", aria_expanded="false", aria_controls="pages")
    groups = [_group(topic, pages) for topic, pages in grouped(views).items()]
    return html.Nav([opener, html.Ul(groups, id="pages")], **attributes(aria_label="Pages"))
