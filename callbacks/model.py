"""A model's page. One route answers every control, and one job does every long calculation."""

from typing import Any

import orjson
from dash import Dash
from flask import Response, request
from plotly.io.json import to_json_plotly

from callbacks import reply
from callbacks.wiring import as_job, on_load
from services.web.request_lock import make_pause


def _component_as_json(component: Any) -> Any:
    return component.to_plotly_json()


def answer() -> Response:
    """Reply to a page's request. This is a plain route, since Dash's renderer would double the wait."""
    asked = request.get_json(silent=True)
    replied = reply.build_live_reply(asked if isinstance(asked, dict) else {}, make_pause())
    try:
        content = orjson.dumps(replied, _component_as_json, orjson.OPT_SERIALIZE_NUMPY)
    except TypeError:  # orjson is many times quicker, but refuses some text and numbers.
        content = to_json_plotly(replied, engine="json").encode(errors="replace")
    return Response(content, mimetype="application/json")


def register(app: Dash) -> None:
    """Add the route and the callbacks of the models' pages."""
    on_load(app, "start", "page")
    as_job(app, reply.run_job, "job")
    app.server.add_url_rule("/_herdwise/reply", view_func=answer, methods=["POST"])
