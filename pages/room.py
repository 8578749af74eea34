"""The host's page of the room game."""

from typing import Any

from dash import html

from components import room
from components.shell import register_page
from models.language import Message

PURPOSE = Message(
    "Your audience joins by QR code. In each round, everyone chooses whether to vaccinate. The projector "
    "compares their coverage with what theory predicts for free choice, and with what would be best for "
    "all. The game needs no internet, account or app."
)


def layout(**query: Any) -> html.Div:
    """Return the set-up and the projector. The script shows one of them."""
    trouble = html.P(id="room-trouble", role="alert")
    return html.Div([trouble, room.setup(PURPOSE), room.projector()], id="room")


register_page(__name__, layout, Message("The room game"), PURPOSE, path="/room")
