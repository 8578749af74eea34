"""The HTTP API."""

import logging
from base64 import b64decode
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, request
from werkzeug.exceptions import ClientDisconnected, HTTPException, RequestEntityTooLarge

from models.core import ParameterError
from models.core.parameters import quoted
from models.core.version import __version__
from models.registry import get_model
from services import settings
from services.cache.solver import LIGHT_WORK, Pending
from services.datasets.lookup import with_held_figures
from services.jobs import control
from services.reports import exports, formats
from services.scenarios import scenario
from services.scenarios.migration import upgraded
from services.web import connection, openapi, request_lock
from services.web.health import storage_problems
from services.web.json_replies import json_reply
from services.web.request_body import request_body

log = logging.getLogger(__name__)
api = Blueprint("api", __name__)
RETRY_SECONDS = 10
_METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"]


def _error(status: int, message: str, problems: Mapping[str, str] | None = None) -> Response:
    fields = {quoted(name)[1:-1]: text for name, text in (problems or {}).items()}
    return json_reply({"error": message.encode(errors="replace").decode(), "fields": fields}, status)


def _body(what: str) -> Any:
    content = request_body()
    return scenario.parse_json(content, what) if content.strip() else {}


def _attachment(file_name: str) -> str:
    """Return the header that names a download, in any script (RFC 6266)."""
    if file_name.isascii():
        return f"attachment; filename={file_name}"
    return f"attachment; filename*=UTF-8''{quote(file_name)}"


def _wait_for_job(seconds: float) -> None:
    """Sleep while others are served. If the caller has hung up, raise, which ends the job."""
    request_lock.sleep_unlocked(seconds)
    if connection.is_closed():
        raise ClientDisconnected


@api.get("/healthz")
def health() -> Response:
    """Say that the server is up, and what is wrong with its storage. HTTP 503 means a feature is lost."""
    found = storage_problems()
    is_failing = any(problem.is_fatal for problem in found)
    status = "failing" if is_failing else "degraded" if found else "ok"
    listed = {"problems": [problem.message for problem in found]} if found else {}
    return json_reply({"status": status, "version": __version__, **listed}, 503 if is_failing else 200)


@api.get("/api/v1/models")
def models() -> Response:
    """List each model's presets, analyses and JSON Schema."""
    return json_reply(exports.catalogue())


@api.get("/api/v1/openapi.json")
def describe() -> Response:
    """Give the OpenAPI document."""
    return json_reply(openapi.document(settings.base_path()))


@api.post("/api/v1/solve/<name>")
def solve(name: str) -> Response:
    """Solve the scenario in the body. Heavy work runs as a job, for which the request waits."""
    model, body = get_model(name), _body("body")
    if not isinstance(body, dict):
        raise ParameterError(
            {"body": f'{quoted(body)} is not allowed; use an object such as {{"params": {{}}}}'}
        )
    if str(body.setdefault("model", model.name)).strip().lower() != model.name:
        raise ParameterError({"model": f"the body is for {quoted(body['model'])}, the address for {name}"})
    if unknown := [key for key in request.args if key not in ("format", "table")]:
        raise ParameterError(dict.fromkeys(unknown, "the address takes format and table; use the body"))
    body = upgraded(body, model.name)
    if "params" in body:
        body["params"] = with_held_figures(model, body["params"])
    options: dict[str, Any] = {
        "format": request.args.get("format", "json"),
        "table": request.args.get("table"),
        "analyses": body.pop("analyses", []),
        "site": request.host_url.rstrip("/") + settings.base_path(),
    }
    asked = scenario.parse_scenario(body)
    try:
        content = formats.export(asked, **options, policy=LIGHT_WORK)
    except Pending:
        done = control.run_now(formats.__name__, {"scenario": body, "options": options}, _wait_for_job)
        if "problems" in done:
            raise ParameterError(done["problems"]) from None
        if "failure" in done:
            return _error(503, done["failure"])
        content = b64decode(done["content"])
    response = Response(content, mimetype=formats.MEDIA_TYPES[options["format"]])
    if options["format"] != "json":
        file_name = formats.file_name(asked, options["format"])
        response.headers["Content-Disposition"] = _attachment(file_name)
    return response


@api.post("/_herdwise/scenario")
def read_scenario() -> Response:
    """Read a scenario file for a page, giving as much as is allowed and a message on the rest."""
    found, problems = scenario.from_document(_body("scenario"))
    return json_reply({"scenario": found.document(), "query": found.query(), "problems": problems})


@api.route("/api/<path:rest>", methods=_METHODS)
def unknown_route(rest: str) -> Response:
    """Refuse a route or method that the API lacks, naming those that it has."""
    known = rest in ("v1/models", "v1/openapi.json") or rest.startswith("v1/solve/")
    return _error(
        405 if known else 404,
        "Use GET /api/v1/models, GET /api/v1/openapi.json, POST /api/v1/solve/MODEL or /api/v1/rooms.",
    )


@api.errorhandler(ParameterError)
def refuse(error: ParameterError) -> Response:
    """Answer bad input with HTTP 400."""
    return _error(400, str(error), error.problems)


@api.errorhandler(control.Busy)
def busy(error: control.Busy) -> Response:
    """Answer with HTTP 429 when every job slot is taken."""
    response = _error(
        429, f"Every slot for long calculations is taken. Try again in {RETRY_SECONDS} seconds."
    )
    response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


@api.app_errorhandler(RequestEntityTooLarge)
def too_large(error: RequestEntityTooLarge) -> Response:
    """Answer an oversized request with HTTP 413."""
    return _error(413, f"The request is over the limit of {settings.UPLOAD_BYTES // 2**20} MB.")


@api.errorhandler(Exception)
def fail(error: Exception) -> Response:
    """Answer any other error in JSON, keeping its details to the log."""
    if isinstance(error, RequestEntityTooLarge):
        return too_large(error)
    if isinstance(error, HTTPException):
        return _error(error.code or 400, str(error.description))
    log.exception("A request failed")
    return _error(500, "The calculation failed. The server's log has the details.")
