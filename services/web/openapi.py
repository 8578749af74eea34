"""The API's description in OpenAPI 3.1, derived from the declarations of the models."""

from functools import cache
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from models.core import Diagnostics, Model
from models.core.version import __version__
from models.registry import NAMES, get_model, package_name
from services import settings
from services.reports.formats import MEDIA_TYPES
from services.web.json_replies import object_schema
from services.web.rooms import openapi as rooms

Json = dict[str, Any]
_TEXT = {"type": "string"}
_LANGUAGE = (
    "The language of a brief, a report or a workbook's labels, such as `fr` or `es-MX`. The default is "
    "English. JSON and CSV are the same in every language."
)
_REFUSALS = {
    "400": "Bad input. `fields` names each field that is wrong.",
    "413": f"The body is over {settings.UPLOAD_BYTES // 2**20} MB.",
    "429": "The work is long, and every job slot is taken. Try again after `Retry-After` seconds.",
    "503": "The job failed or ran out of time.",
}


def _reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _mapping(values: Json) -> Json:
    return {"type": "object", "additionalProperties": values}


def _response(description: str, schema: Json) -> Json:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def _request_body(model: Model[Any, Any], params: Json) -> Json:
    analyses = "\n".join(f"- `{name}`: {analysis.help}" for name, analysis in model.analyses.items())
    names = _TEXT | {"enum": list(model.analyses)} if model.analyses else False
    properties = {
        "preset": {"enum": [*model.presets, None], "description": "The scenario to start from."},
        "params": params,
        "analyses": {"type": "array", "items": names, "description": analyses},
    }
    return {
        "description": "Each key is optional. A scenario file is also accepted.",
        "content": {"application/json": {"schema": {"type": "object", "properties": properties}}},
    }


def _solve_operation(model: Model[Any, Any], params: Json, summary: Json) -> Json:
    result = object_schema(
        model={"const": model.name},
        version=_TEXT,
        params=params,
        summary=summary,
        tables=_mapping(_reference("Table")),
        diagnostics=_reference("Diagnostics"),
    )
    solved = _response("The result, in the format asked for.", result)
    solved["content"] = {media_type: {} for media_type in MEDIA_TYPES.values()} | solved["content"]
    formats = _TEXT | {"enum": list(MEDIA_TYPES), "default": "json"}
    return {
        "operationId": f"solve_{package_name(model.name)}",
        "summary": f"Solve one scenario of the model {model.name}",
        "parameters": [
            {"name": "format", "in": "query", "schema": formats},
            {
                "name": "table",
                "in": "query",
                "schema": _TEXT,
                "description": "With CSV, return only this table.",
            },
            {"name": "lang", "in": "query", "schema": _TEXT, "description": _LANGUAGE},
        ],
        "requestBody": _request_body(model, params),
        "responses": {"200": solved}
        | {status: _response(text, _reference("Error")) for status, text in _REFUSALS.items()},
    }


def _get_operation(name: str, summary: str, schema: Json) -> Json:
    responses = {"200": _response(summary, schema)}
    return {"get": {"operationId": name, "summary": summary, "responses": responses}}


def _health_operation() -> Json:
    schema = object_schema(status={"enum": ["ok", "degraded", "failing"]}, version=_TEXT)
    schema["properties"]["problems"] = {"type": "array", "items": _TEXT}
    operation = _get_operation("health", "Whether the server is up, and can write to its storage", schema)
    operation["get"]["responses"]["503"] = _response("Rooms or long calculations cannot work", schema)
    return operation


@cache
def document(base_path: str = "/") -> Json:
    """Return the OpenAPI document of a site that is served under `base_path`."""
    models = [get_model(name) for name in NAMES]
    declared: list[type[BaseModel]] = [Diagnostics]
    declared += [part for model in models for part in (model.parameters, model.summary)]
    references, definitions = models_json_schema(
        [(part, "validation") for part in declared], ref_template=_reference("{model}")["$ref"]
    )
    schemas = definitions["$defs"]
    schemas["Diagnostics"]["description"] = "How far to trust a result."
    del schemas["Diagnostics"]["properties"]["warning_codes"]  # Only the Python library gives these.
    schemas["Table"] = _mapping({"type": "array", "items": {"type": ["number", "string", "boolean", "null"]}})
    schemas["Table"]["description"] = "Columns of equal length, by name. A missing number is null."
    schemas["Error"] = object_schema(error=_TEXT, fields=_mapping(_TEXT))
    entry = object_schema(
        presets={"type": "array", "items": _TEXT}, analyses=_mapping(_TEXT), schema={"type": "object"}
    )
    paths = {
        "/healthz": _health_operation(),
        "/api/v1/models": _get_operation("list_models", "Each model's presets and inputs", _mapping(entry)),
        "/api/v1/openapi.json": _get_operation("describe", "This document", {"type": "object"}),
    }
    for model in models:
        params, summary = (references[part, "validation"] for part in (model.parameters, model.summary))
        paths[f"/api/v1/solve/{model.name}"] = {"post": _solve_operation(model, params, summary)}
    about = "Vaccination games: what people choose, compared with the best for all. Shares are fractions."
    return {
        "openapi": "3.1.0",
        "info": {"title": "Herdwise", "version": __version__, "description": about},
        "servers": [{"url": base_path.rstrip("/") or "/"}],
        "paths": paths | rooms.paths(),
        "components": {"schemas": schemas, "securitySchemes": rooms.SECURITY},
    }
