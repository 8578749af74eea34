"""The rooms' part of the OpenAPI document."""

from typing import Any

from services.web.json_replies import object_schema
from services.web.rooms import api, bodies

Json = dict[str, Any]
_COUNT, _TEXT = {"type": "integer"}, {"type": "string"}
SECURITY = {"token": {"type": "http", "scheme": "bearer", "description": "A host's or a player's token."}}


_ROUND = object_schema(players=_COUNT, vaccinated=_COUNT, nash=_COUNT, optimum=_COUNT)
_STATE = object_schema(
    round=_COUNT,
    open={"type": "boolean"},
    players=_COUNT,
    chosen=_COUNT,
    history={"type": "array", "items": _ROUND},
)
_STATE["properties"] |= {"finished": {"const": True}, "next_room": {"type": ["string", "null"]}}
_REFUSAL = object_schema(error=_TEXT, fields={"type": "object"}, reason=_TEXT)


def _operation(view: Any, private: bool, reply: Json | None, form: type[bodies.Body] | None = None) -> Json:
    """Return the OpenAPI description of one route.

    Args:
        view: The route's function, which supplies its name and summary.
        private: Whether the route needs a token.
        reply: The schema of the reply, or None for CSV.
        form: The model of the request's body, if there is one.
    """
    content = {"text/csv": {}} if reply is None else {"application/json": {"schema": reply}}
    operation = {
        "operationId": f"room_{view.__name__}",
        "summary": view.__doc__,
        "security": [{"token": []}] if private else [{}, {"token": []}],
        "responses": {
            "200": {"description": "Done.", "content": content},
            "default": {"description": "A refusal.", "content": {"application/json": {"schema": _REFUSAL}}},
        },
    }
    if form:
        operation["requestBody"] = {"content": {"application/json": {"schema": form.model_json_schema()}}}
    return operation


def paths() -> Json:
    """Return the OpenAPI paths of the rooms' public routes."""
    empty, player = object_schema(), object_schema(token=_TEXT, alias=_TEXT)
    in_a_room = {
        "": {"get": _operation(api.state, False, _STATE), "delete": _operation(api.end, True, empty)},
        "/players": {"post": _operation(api.join, False, player, bodies.NewPlayer)},
        "/rounds": {"post": _operation(api.open_round, True, _STATE, bodies.NewRound)},
        "/choice": {"post": _operation(api.choose, True, _STATE, bodies.Choice)},
        "/reveal": {"post": _operation(api.reveal, True, _STATE, bodies.RoundNumber)},
        "/cancel": {"post": _operation(api.cancel_round, True, _STATE, bodies.RoundNumber)},
        "/finish": {"post": _operation(api.finish, True, _STATE, bodies.Ending)},
        "/simulated": {"post": _operation(api.simulate, True, _STATE, bodies.Simulated)},
        "/rounds.csv": {"get": _operation(api.download, True, None)},
    }
    code = {"parameters": [{"name": "code", "in": "path", "required": True, "schema": _TEXT}]}
    create = _operation(api.create, False, object_schema(code=_TEXT, host_token=_TEXT), bodies.NewRoom)
    return {api.PREFIX: {"post": create}} | {
        f"{api.PREFIX}/{{code}}{ending}": code | item for ending, item in in_a_room.items()
    }
