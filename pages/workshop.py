"""The workshop page: the way to the room game, and every lesson, to try alone or on a projector."""

from typing import Any

from dash import html

from components.elements import attributes
from components.navigation import in_bar_order
from components.shell import link, register_page
from components.view import View
from models.language import Message, tr, tr_plural
from models.registry import NAMES
from views import get_view

PURPOSE = Message(
    "Each page has a lesson of about ten minutes. Read the question aloud, ask for a show of hands, and "
    "press Reveal: the page computes the answer. Once Herdwise is running, it does not need the internet."
)
GAME = Message(
    "People join by QR code, and choose in each round whether to vaccinate. They see how close their "
    "coverage comes to what the theory predicts. Then try a scare, a subsidy or shared points."
)
KEYS = {
    "→ ←": Message("Reveal and go on, or go back. A clicker works too"),
    Message("1 to 6"): Message("In a lesson, mark the audience's guess. Otherwise, select a slider"),
    "L": Message("Start or close the lesson"),
    "R": Message("Reset the sliders. In a lesson, they go back to this step's values"),
    Message("Esc"): Message("Leave presenter mode"),
}


def _lesson(view: View[Any, Any]) -> html.Li:
    assert view.lesson
    path, title = f"/{view.model.name}", tr(view.lesson.title)
    actions = [
        link(
            words,
            f"{path}?{query}",
            className="plain",
            **attributes(aria_label=tr("{label}: {value}", label=words, value=title)),
        )
        for words, query in ((tr("Present"), "present=1&lesson=1"), (tr("Try it"), "lesson=1"))
    ]
    questions = tr_plural("{count} question", "{count} questions", len(view.lesson.steps))
    return html.Li(
        [
            html.P(f"{view.name} · {questions}", className="kicker"),
            html.H2(title),
            html.P(view.question, className="finding"),
            html.Div(actions, className="actions"),
        ],
        className="lesson-card",
    )


def layout(**query: Any) -> html.Div:
    """Return the list of lessons, and the presenter's keys."""
    views = in_bar_order([get_view(name) for name in NAMES])
    keys = [html.Div([html.Dt(html.Kbd(key)), html.Dd(does)]) for key, does in KEYS.items()]
    game = [html.H2(tr("The room game")), html.P(GAME), link(tr("Start a room →"), "/room")]
    return html.Div(
        [
            html.H1(tr("Run a workshop")),
            html.Ul(html.Li(game, className="way"), id="ways"),
            html.H2(tr("Lessons")),
            html.P(PURPOSE, className="lead"),
            html.Ul([_lesson(view) for view in views if view.lesson], className="cards"),
            html.H2(tr("On the projector")),
            html.P(tr("Presenter mode shows one chart in large type. It has these keys."), className="rule"),
            html.Dl(keys, id="keys"),
        ],
        id="workshop",
    )


register_page(__name__, layout, Message("Run a workshop"), path="/workshop")
