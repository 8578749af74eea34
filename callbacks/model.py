"""A model's page. One route answers every control, and one job does every long calculation."""

from typing import cast

import orjson
from dash import Dash
from flask import Response, request
from plotly.io.json import to_json_plotly

from callbacks.messages import PageRequest
from callbacks.reply import build_live_reply, run_job
from callbacks.wiring import as_job, on_load
from services.web.request_lock import make_pause


def answer() -> Response:
    """Reply to a page's request. This is a plain route, since Dash's renderer would double the wait."""
    body = request.get_json(silent=True)
    page_reply = build_live_reply(cast(PageRequest, body if isinstance(body, dict) else {}), make_pause())
    try:
        content = orjson.dumps(
            page_reply, lambda component: component.to_plotly_json(), orjson.OPT_SERIALIZE_NUMPY
        )
    except TypeError:  # orjson is many times quicker, but refuses some text and numbers.
        content = to_json_plotly(page_reply, engine="json").encode(errors="replace")
    return Response(content, mimetype="application/json")


def register(app: Dash) -> None:
    """Add the route and the callbacks of the models' pages."""
    on_load(app, "start", "page")
    as_job(app, run_job, "job")
    app.server.add_url_rule("/_herdwise/reply", view_func=answer, methods=["POST"])
