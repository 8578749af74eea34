"""What surrounds every page: the HTML document, the navigation bar and the footer."""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

import dash
from dash import html
from plotly.io.json import to_json_plotly

from components import language
from components.charts.plotly_locale import plotly_locale
from components.navigation import navigation
from components.view import View
from models.core.version import __version__
from models.language import Message, current_language, current_locale, tr, translated

DISCLAIMER = Message("These are models for exploring policy. They are not medical advice.")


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
<noscript></noscript>
{{%app_entry%}}
<div>{{%config%}}{{%scripts%}}{{%renderer%}}</div>
</body>
</html>"""


def in_language(document: str) -> str:
    """Return the HTML document with its language named, and with that language's words for the scripts."""
    tag, no_script = current_locale().replace("_", "-"), escape(tr("Herdwise needs JavaScript."))
    words = to_json_plotly({"words": language.script_words(current_language()), "plotly": plotly_locale()})
    body = (
        f'<noscript>{no_script}</noscript><script type="application/json" id="script-words">{words}</script>'
    )
    return document.replace('<html lang="en"', f'<html lang="{tag}"', 1).replace(
        "<noscript></noscript>", body, 1
    )


def register_page(
    module: str, layout: Callable[..., Any], name: str = "", description: str = "", **page: Any
) -> None:
    """Register a page with Dash, so that its title, description and layout are in each visitor's language.

    Dash imports only those files in `pages/` that contain this function's name.

    Args:
        module: The page file's `__name__`.
        layout: Builds the page's components, which may hold messages.
        name: A `Message` for the window's title.
        description: A `Message` for search engines and previews of links.
        page: Further arguments of `dash.register_page`.
    """
    dash.register_page(
        module,
        title=lambda: f"{name} · Herdwise" if name else "Herdwise",
        description=lambda: str(description),
        layout=lambda **query: translated(layout()),
        **page,
    )


def link(text: Any, path: str, **named: Any) -> html.A:
    """Return a plain link, so that each page loads afresh and none inherits another's state."""
    return html.A(text, href=dash.get_relative_path(path), **named)


def layout(views: Sequence[View[Any, Any]]) -> html.Div:
    """Return the app's frame: the navigation bar, the place for the open page, and the footer."""
    brand = link([html.Img(src=dash.get_asset_url("icon.svg"), alt=""), "Herdwise"], "/", className="brand")
    header = [
        html.A(tr("Skip to the content"), href="#content", className="skip"),
        html.A(tr("Skip to the settings"), href="#settings", className="skip", id="skip-to-settings"),
        brand,
        navigation(views),
        language.switch(),
    ]
    children = [
        html.Header(header, id="top"),
        html.Div(id="offline", role="alert"),
        html.Main(dash.page_container, id="content", tabIndex=-1),
        html.Footer(
            [f"{DISCLAIMER} {language.translation_note()}".strip(), html.Span(f"Herdwise {__version__}")],
            id="bottom",
        ),
    ]
    return html.Div(children)
