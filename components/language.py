"""The language switch, the scripts' translated words, and the notes on what is translated."""

from functools import cache
from typing import Any

import dash
from dash import html

from components.elements import button
from models.language import ENGLISH, catalogues, current_language, tr
from models.language.locales import locale_data, native_name


def switch() -> html.Div:
    """Return the bar's menu of languages. assets/_language.js acts on a choice."""
    present = current_language()
    choices = [
        html.Li(
            button(
                native_name(name), lang=name, data_language=name, aria_pressed=str(name == present).lower()
            )
        )
        for name in catalogues.languages()
    ]
    label = tr("{code}, choose a language", code=present.upper())
    globe = html.Img(src=dash.get_asset_url("globe.svg"), alt="")
    opener = button(
        [globe, present.upper()], "opener", aria_label=label, aria_expanded="false", aria_controls="languages"
    )
    return html.Div([opener, html.Ul(choices, id="languages")], id="language")


def translation_note() -> str:
    """Return the sentence that says who translated the page, or "" in English."""
    note = tr("A language model translated this from English. No native speaker has checked it.")
    return "" if current_language() == ENGLISH else note


def english_note(text: str) -> list[html.P]:
    """Return `text`, which says that what follows is in English, unless the whole page is."""
    return [] if current_language() == ENGLISH else [html.P(text, className="english-note")]


@cache
def script_words(language: str) -> dict[str, Any]:
    """Return the translations that the scripts use. Each plural has a text for each of CLDR's categories."""
    catalogue, prefix = catalogues.translations(language), f"{catalogues.SCRIPT}\x04"
    entries: dict[Any, str] = getattr(catalogue, "_catalog", {})
    samples = {locale_data(language).plural_form(count): count for count in (10**6, *range(200, -1, -1))}
    words: dict[str, Any] = {}
    for key, text in entries.items():
        # gettext keeps each form of a plural under the singular and the form's index.
        name = key if isinstance(key, str) else key[0]
        if name.startswith(prefix):
            forms = {form: catalogue.ngettext(name, name, count) for form, count in samples.items()}
            words[name.removeprefix(prefix)] = text if isinstance(key, str) else forms
    return words
