"""A model page's first reply, which is built once and sent in the HTML document.

Its words are there as plain HTML, so that they can be read while the scripts load. The whole reply is there
as JSON, from which the scripts start.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any

from dash import Dash, page_registry
from flask import request
from plotly.io.json import to_json_plotly

from callbacks.opening import added_to_presets, opening_scenario
from callbacks.reply import build_page_reply
from components.shell import in_language
from components.wording import capitalised
from models.language import catalogues, tr, translated
from models.language.locales import language_of
from models.registry import NAMES
from services.cache.solver import LIGHT_WORK
from views import get_view

# Dash always adds these: a polyfill for browsers that could not run our own scripts, and its table.
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/dash/(deps/polyfill@|dash_table/)[^"]*"></script>\s*')


def _tag(name: str, style: str, *parts: str) -> str:
    return f'<{name} class="{style}">{"".join(parts)}</{name}>'


def _headline(headline: Mapping[str, str]) -> str:
    parts = (_tag("div", key, escape(headline[key])) for key in ("label", "value", "detail"))
    return _tag("div", "headline" if headline["tone"] == "plain" else f"headline {headline['tone']}", *parts)


def _not_one_of(value: str, names: Sequence[str]) -> str:
    return tr("“{value}” is not allowed; use one of {names:commas}", value=value, names=names)


def _opening(name: str) -> dict[str, Any]:
    """Return the link's scenario, the problems with the link, and the reply to that scenario."""
    query = {key: values if values[1:] else values[0] for key, values in request.args.lists()}
    scenario, problems = opening_scenario(name, query)
    if scenario.view not in ("", *(tabs := [tab.key for tab in get_view(name).tabs])):
        problems["view"] = _not_one_of(scenario.view, tabs)
    if (asked := request.args.get("lang")) and language_of(asked) not in catalogues.languages():
        problems["lang"] = _not_one_of(asked, catalogues.languages())
    document = scenario.document()
    sliders = list(page_registry[f"pages.{name.replace('-', '_')}"]["sliders"])
    reply = build_page_reply({"id": 0, "scenario": document, "sliders": sliders}, LIGHT_WORK)
    return {
        "scenario": document,
        "problems": translated(problems),
        "reply": reply,
        "today": added_to_presets(name),
    }


def _finding(opening: Mapping[str, Any]) -> Iterator[str]:
    """Yield the finding with its first warning, unless the link is a lesson's or could not be read whole."""
    reply = opening["reply"]
    if opening["problems"] or request.args.keys() & {"omitted", "lesson"} or "chart" not in reply:
        return
    yield _tag("p", "finding-words", escape(reply["sentence"]))
    yield _tag("div", "finding-numbers", *map(_headline, reply["headlines"]))
    for text in reply["cautions"][:1]:
        yield _tag("p", "finding-cautions", escape(capitalised(text)))


def first_paint() -> str:
    """Return the HTML for the page that is being asked for, or "" if it is no model's."""
    if (name := request.path.strip("/")) not in NAMES:
        return ""
    opening = _opening(name)
    words = [f"<h1>{escape(str(get_view(name).question))}</h1>", *_finding(opening)]
    words.append(_tag("p", "loading", escape(tr("Loading the chart and the sliders…"))))
    # This encoder escapes < and >, so a user's text cannot end the element.
    data = f'<script type="application/json" id="opening">{to_json_plotly(opening, engine="json")}</script>'
    return f'<div id="first-paint">{"".join(words)}</div>{data}'


class DashWithFirstPaint(Dash):
    """A Dash app whose document already holds the finding."""

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        """Return the document, with the finding after the app's own element."""
        parts["scripts"] = _UNUSED_SCRIPTS.sub("", parts["scripts"])
        # The finding is added last, since Dash would fill in any placeholder that a user's text spelled out.
        document = in_language(super().interpolate_index(**parts))
        return document.replace(parts["app_entry"], parts["app_entry"] + first_paint(), 1)
