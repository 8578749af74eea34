"""JSON replies and their schemas, for the API, the rooms and uploads."""

from collections.abc import Mapping
from typing import Any

import orjson
from flask import Response

from models.core.parameters import quoted
from models.language import translated


def json_reply(content: object, status: int = 200) -> Response:
    """Return a response that holds `content` as JSON, with each `Message` in the request's language."""
    body = orjson.dumps(translated(content), option=orjson.OPT_SERIALIZE_NUMPY)
    return Response(body, status, mimetype="application/json")


def private_json_reply(content: object, status: int = 200) -> Response:
    """Return a reply in JSON that no cache may keep, for results that come from a user's own files."""
    response = json_reply(content, status)
    response.cache_control.no_store = True
    return response


def error_reply(status: int, message: str, problems: Mapping[str, str] = {}, **extra: str) -> Response:
    """Return an API error: the message, the problem with each field by its name, and any `extra` keys."""
    fields = {quoted(name)[1:-1]: text for name, text in problems.items()}
    error = str(message).encode(errors="replace").decode()
    return json_reply({"error": error, "fields": fields, **extra}, status)


def object_schema(**properties: dict[str, Any]) -> dict[str, Any]:
    """Return the schema of an object that has all of these properties."""
    return {"type": "object", "properties": properties, "required": list(properties)}
