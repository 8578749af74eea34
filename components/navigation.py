"""The navigation bar: pages grouped by what the visitor came to do. assets/navigation.js opens its menus."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import dash
from dash import html

from components.elements import attributes, button
from components.topics import Topic
from components.view import View
from models.language import Message, tr

# The pages that a newcomer reads in turn. The other pages under "Understand" are for specialists.
PATH = ("childhood", "influenza", "influenza-by-age", "network", "scare")
# The path ends at planning, and each specialist's page leads to the next.
NEXT_PAGE = dict([*pairwise((*PATH, "immunity")), *pairwise(("cohorts", "timing", "uptake", "scare-fit"))])


class Destination(NamedTuple):
    """One page in the bar, with the question that it answers."""

    topic: Topic
    name: str
    path: str
    question: str
    for_specialists: bool = False


# The pages that belong to no model. A model's page joins the group that its view names.
OTHER_PAGES = (
    Destination(
        Topic.TEACH,
        Message("The room game"),
        "/room",
        Message("What will your audience choose on their phones?"),
    ),
    Destination(Topic.TEACH, Message("Lessons"), "/workshop", Message("Which lessons are ready to teach?")),
    Destination(
        Topic.TRUST, Message("Validation"), "/validation", Message("How far can these models be trusted?")
    ),
)


def is_for_specialists(view: View[Any, Any]) -> bool:
    """Return whether a page is set back, in the bar and on the home page."""
    return view.topic is Topic.UNDERSTAND and view.model.name not in PATH


def in_bar_order(views: Sequence[View[Any, Any]]) -> list[View[Any, Any]]:
    """Return the views in the order in which the bar lists their pages."""
    steps = {name: step for step, name in enumerate(PATH)}
    by_step = sorted(views, key=lambda view: steps.get(view.model.name, len(PATH)))
    return [view for topic in Topic for view in by_step if view.topic is topic]


def grouped(views: Sequence[View[Any, Any]]) -> dict[Topic, list[Destination]]:
    """Return the pages of each topic that has any, in the bar's order."""
    pages = [
        Destination(view.topic, view.name, f"/{view.model.name}", view.question, is_for_specialists(view))
        for view in in_bar_order(views)
    ]
    groups = {topic: [page for page in (*pages, *OTHER_PAGES) if page.topic is topic] for topic in Topic}
    return {topic: group for topic, group in groups.items() if group}


def _link(page: Destination, described: bool) -> html.A:
    question = [html.Small(page.question)] if described else []
    return html.A([html.Span(page.name), " ", *question], href=dash.get_relative_path(page.path))


def _group(topic: Topic, pages: Sequence[Destination]) -> html.Li:
    """Return a topic's menu, or a plain link if it has one page."""
    if len(pages) == 1:
        return html.Li(_link(pages[0], described=False))
    menu = f"menu-{topic.name.lower()}"
    links = [html.Li(_link(page, described=True)) for page in pages if not page.for_specialists]
    if set_back := [_link(page, described=False) for page in pages if page.for_specialists]:
        links.append(html.Li([html.P(tr("For specialists")), *set_back], className="set-back"))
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
    label = [html.Span(id="present-page"), " ", tr("Menu")]
    opener = button(label, "opener", id="open-pages", aria_expanded="false", aria_controls="pages")
    groups = [_group(topic, pages) for topic, pages in grouped(views).items()]
    return html.Nav([opener, html.Ul(groups, id="pages")], **attributes(aria_label=tr("Pages")))
