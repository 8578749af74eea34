"""Register a model's page. Its layout is the same for every link, whose scenario comes in the document."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import dcc, html

from components import model_page, shell
from components.controls import Beneath
from components.navigation import NEXT_PAGE
from components.view import View
from models.language import per_locale
from models.registry import NAMES
from services.reading.kinds import upload_forms
from services.scenarios.tools import SAMPLE_SIZES
from views import get_view


def register_page(
    module: str,
    view: View[Any, Any],
    main: Sequence[str],
    headings: Mapping[str, str] | None = None,
    beneath: Beneath | None = None,
) -> None:
    """Register a model's page.

    Args:
        module: The page file's `__name__`.
        view: The model's words and charts.
        main: The parameters whose controls show from the start.
        headings: Words to put above some of those controls, by parameter.
        beneath: Controls to put under some of those controls, by parameter.
    """
    name = view.model.name
    if name not in NAMES:
        return
    next_view = get_view(NEXT_PAGE[name]) if NEXT_PAGE.get(name) in NAMES else None

    def layout() -> html.Div:
        config = model_page.browser_config(view)
        parts = model_page.page_layout(
            view, main, config, SAMPLE_SIZES, upload_forms(view.model), headings, beneath, next_view
        )
        return html.Div([*parts, dcc.Store(id="page", data=config)])

    shell.register_page(module, per_locale(layout), view.name, view.question, path=f"/{name}", sliders=main)
