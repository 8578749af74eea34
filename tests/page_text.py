"""Every text that the server sends for a model's page, without a browser."""

from urllib.parse import parse_qsl

from callbacks.opening import opening_scenario
from callbacks.reply import build_page_reply
from views import get_view

# Keys whose values a visitor reads. The rest are codes, colours and settings.
READ = {"sentence", "label", "value", "detail", "cautions", "limits", "text", "record", "regret", "title"}
READ |= {"caption", "hint", "headings", "rows", "name", "ticktext", "hovertext", "children", "x", "y"}
READ |= {"aria-label", "failure"}
READ_WHOLE = {"inactive", "problems", "provenance"}
SKIPPED = {"values", "customdata", "meta", "apply", "chosen", "bdata", "dtype"}


def texts(data, key="", read=False):
    """The (key, text) of each text that a visitor reads in a reply or a layout."""
    if hasattr(data, "to_plotly_json"):
        data = data.to_plotly_json()["props"]
    if isinstance(data, dict):
        for name, part in data.items():
            if name not in SKIPPED and data.get("lang") != "en":
                yield from texts(part, name, name in READ or key in READ_WHOLE)
    elif isinstance(data, list | tuple):
        for part in data:
            yield from texts(part, key, read)
    elif isinstance(data, str) and data and read:
        # As JSON is written, with no last chance for a `Message` to be translated.
        yield key, str.__str__(data)


def page_texts(name, queries=None):
    """The texts of each tab, as a chart and as a table, for each link's query. By default, each preset's."""
    view = get_view(name)
    for query in queries or [f"preset={preset}" for preset in view.model.presets]:
        asked = dict(parse_qsl(query))
        for tab in [{}] if asked.keys() & {"view", "tool"} else [{"view": tab.key} for tab in view.tabs]:
            scenario, problems = opening_scenario(name, asked | tab)
            assert not problems, problems
            for table in (False, True):
                reply = build_page_reply({"id": 1, "scenario": scenario.document(), "table": table})
                assert "failure" not in reply, (name, query, tab)
                yield from ((f"{query} {scenario.view} {key}", text) for key, text in texts(reply))
