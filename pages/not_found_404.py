from typing import Any

from dash import html

from components.elements import with_parts
from components.shell import link, register_page
from models.language import Message, tr


def layout(**query: Any) -> html.Div:
    advice = html.P(
        with_parts(
            tr("Choose a model above, or go to the {home_page}."), home_page=link(tr("home page"), "/")
        )
    )
    return html.Div([html.H1(tr("There is no page at this address")), advice], className="prose")


register_page(__name__, layout, Message("Not found"))
