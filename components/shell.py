"""What surrounds every page: the HTML document, the navigation bar and the footer."""

from collections.abc import Sequence
from html import escape
from typing import Any

import dash
from dash import html

from components.navigation import navigation
from components.view import View
from models.core.version import __version__

DISCLAIMER = "These are models for exploring policy. They are not medical advice."


def index_page(base_path: str, plotly_path: str) -> str:
    """Return Dash's HTML template for an app served under `base_path`, which preloads Plotly's script."""
    base = escape(base_path)
    return f"""<!DOCTYPE html>
<html lang="en" data-base="{base}">
<head>
{{%metas%}}
<title>{{%title%}}</title>
<link rel="icon" href="{base}assets/icon.svg">
{{%css%}}
<link rel="preload" as="script" href="{base}{plotly_path}" id="plotly-source" fetchpriority="low">
</head>
<body>
<noscript>Herdwise needs JavaScript.</noscript>
{{%app_entry%}}
<div>{{%config%}}{{%scripts%}}{{%renderer%}}</div>
</body>
</html>"""


def link(text: Any, path: str, **named: Any) -> html.A:
    """Return a plain link, so that each page loads afresh and none inherits another's state."""
    return html.A(text, href=dash.get_relative_path(path), **named)


def layout(views: Sequence[View[Any, Any]]) -> html.Div:
    """Return the app's frame: the navigation bar, the place for the open page, and the footer."""
    brand = link([html.Img(src=dash.get_asset_url("icon.svg"), alt=""), "Herdwise"], "/", className="brand")
    header = [
        html.A("Skip to the content", href="#content", className="skip"),
        html.A("Skip to the settings", href="#settings", className="skip", id="skip-to-settings"),
        brand,
        navigation(views),
    ]
    children = [
        html.Header(header, id="top"),
        html.Div(id="offline", role="alert"),
        html.Main(dash.page_container, id="content", tabIndex=-1),
        html.Footer([DISCLAIMER, html.Span(f"Herdwise {__version__}")], id="bottom"),
    ]
    return html.Div(children)
