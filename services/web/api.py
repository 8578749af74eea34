"""The HTTP API."""

import logging
from base64 import b64decode
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, request
from werkzeug.exceptions import ClientDisconnected, HTTPException, RequestEntityTooLarge

from models.core import ParameterError
from models.core.parameters import quoted
from models.core.version import __version__
from models.language import ENGLISH, tr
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
from services.web.json_replies import error_reply, json_reply
from services.web.request_body import request_body

log = logging.getLogger(__name__)
api = Blueprint("api", __name__)
RETRY_SECONDS = 10
_METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"]


def _body(field_name: str) -> Any:
    content = request_body()
    return scenario.parse_json(content, field_name) if content.strip() else {}


def _attachment(file_name: str) -> str:
    """Return the header that names a download, in any alphabet (RFC 6266)."""
    if file_name.isascii():
        return f"attachment; filename={file_name}"
    return f"attachment; filename*=UTF-8''{quote(file_name)}"


def _wait_for_job(seconds: float) -> None:
    """Sleep while other requests are served. Raise if the caller has disconnected, which ends the job."""
    request_lock.sleep_unlocked(seconds)
    if connection.is_closed():
        raise ClientDisconnected


@api.get("/healthz")
def health() -> Response:
    """Report that the server is up, and any storage problems. HTTP 503 means that a feature is lost."""
    problems = storage_problems()
    is_failing = any(problem.is_fatal for problem in problems)
    status = "failing" if is_failing else "degraded" if problems else "ok"
    details = {"problems": [problem.message for problem in problems]} if problems else {}
    return json_reply({"status": status, "version": __version__, **details}, 503 if is_failing else 200)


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
        problem = f'{quoted(body)} is not allowed; use an object such as {{"params": {{}}}}'
        raise ParameterError({"body": problem})
    if str(body.setdefault("model", model.name)).strip().lower() != model.name:
        raise ParameterError({"model": f"the body is for {quoted(body['model'])}, but the URL is for {name}"})
    if unknown := [key for key in request.args if key not in ("format", "table", "lang")]:
        raise ParameterError(
            dict.fromkeys(unknown, "the URL takes only format, table and lang; use the body")
        )
    body = upgraded(body, model.name)
    if "params" in body:
        body["params"] = with_held_figures(model, body["params"])
    options: dict[str, Any] = {
        "format": request.args.get("format", "json"),
        "table": request.args.get("table"),
        "language": request.args.get("lang"),
        "analyses": body.pop("analyses", []),
        "site": request.host_url.rstrip("/") + settings.base_path(),
    }
    requested = scenario.parse_scenario(body)
    try:
        content = formats.export(requested, **options, policy=LIGHT_WORK)
    except Pending:
        outcome = control.run_now(formats.__name__, {"scenario": body, "options": options}, _wait_for_job)
        if "problems" in outcome:
            raise ParameterError(outcome["problems"]) from None
        if "failure" in outcome:
            return error_reply(503, outcome["failure"])
        content = b64decode(outcome["content"])
    response = Response(content, mimetype=formats.MEDIA_TYPES[options["format"]])
    locale = ENGLISH if options["format"] in ("json", "csv") else formats.asked_locale(options["language"])
    response.headers["Content-Language"] = locale.replace("_", "-")
    if options["format"] != "json":
        file_name = formats.file_name(requested, options["format"])
        response.headers["Content-Disposition"] = _attachment(file_name)
    return response


@api.post("/_herdwise/scenario")
def read_scenario() -> Response:
    """Read a scenario file for a page. Return its valid parts, and a message for each invalid part."""
    parsed, problems = scenario.from_document(_body("scenario"))
    return json_reply({"scenario": parsed.document(), "query": parsed.query(), "problems": problems})


@api.route("/api/<path:rest>", methods=_METHODS)
def unknown_route(rest: str) -> Response:
    """Refuse an unknown route or method, and list the routes that exist."""
    known = rest in ("v1/models", "v1/openapi.json") or rest.startswith("v1/solve/")
    message = "Use GET /api/v1/models, GET /api/v1/openapi.json, POST /api/v1/solve/MODEL or /api/v1/rooms."
    return error_reply(405 if known else 404, message)


@api.errorhandler(ParameterError)
def refuse(error: ParameterError) -> Response:
    """Answer bad input with HTTP 400."""
    return error_reply(400, str(error), error.problems)


@api.errorhandler(control.Busy)
def busy(error: control.Busy) -> Response:
    """Answer with HTTP 429 when every job slot is taken."""
    message = tr("All job slots are in use. Try again in {seconds} seconds.", seconds=RETRY_SECONDS)
    response = error_reply(429, message)
    response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


@api.app_errorhandler(RequestEntityTooLarge)
def too_large(error: RequestEntityTooLarge) -> Response:
    """Answer an oversized request with HTTP 413."""
    return error_reply(
        413, tr("The request is over the limit of {size} MB.", size=settings.UPLOAD_BYTES // 2**20)
    )


@api.errorhandler(Exception)
def fail(error: Exception) -> Response:
    """Answer any other error in JSON. Its details go only to the log."""
    if isinstance(error, HTTPException):
        return error_reply(error.code or 400, str(error.description))
    log.exception("A request failed")
    return error_reply(500, tr("The calculation failed. The server's log has the details."))
