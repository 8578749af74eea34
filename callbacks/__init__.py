"""The routes and Dash callbacks that connect the browser to the services."""

from dash import Dash

import models  # noqa: F401  Importing it first keeps old names working.
from callbacks import model, overview, places, upload


def register(app: Dash) -> None:
    """Add every callback to the app."""
    for module in (model, overview, places, upload):
        module.register(app)
