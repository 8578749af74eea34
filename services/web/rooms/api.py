"""The routes under /api/v1/rooms."""

import logging
from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeVar

from flask import Blueprint, Response, request
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from components.charts.figure import Screen, figure
from components.wording import listed
from models.core import ParameterError
from models.core.parameters import quoted
from models.room import Rules
from services.reports import exports
from services.rooms import moves, presence, status, store
from services.rooms.room import Room, RoomError
from services.scenarios.scenario import parse_json
from services.web.json_replies import json_reply
from services.web.rooms import bodies, invitation
from views.room.chart import coverage_chart
from views.room.debrief import debrief, round_rows

log = logging.getLogger(__name__)
PREFIX = "/api/v1/rooms"
MOST_BYTES = 2048
rooms = Blueprint("rooms", __name__, url_prefix=PREFIX)
Form = TypeVar("Form", bound=bodies.Body)


def _body() -> dict[str, Any]:
    if len(content := request.get_data()) > MOST_BYTES:
        raise RequestEntityTooLarge
    body = parse_json(content, "body") if content.strip() else {}
    if not isinstance(body, dict):
        raise ParameterError({"body": f"{quoted(body)} is not allowed; use an object"})
    return body


def _parse(form: type[Form]) -> Form:
    body = _body()
    try:
        return form.model_validate(body)
    except ValidationError as error:
        problems = {}
        for name in (str(detail["loc"][0]) if detail["loc"] else "body" for detail in error.errors()):
            fault = f"{quoted(body[name])} is not allowed" if name in body else "it is missing"
            field = form.model_fields.get(name)
            allowed = field.description if field else listed(list(form.model_fields))
            problems[name] = f"{fault if field else 'there is no such key'}; use {allowed}"
        raise ParameterError(problems) from None


def _token() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        raise RoomError(401, "no-token", "Send your token as the header Authorization: Bearer TOKEN.")
    return token.strip()


def _hosted(code: str) -> Room:
    room = store.read(code)
    moves.check_host(room, _token())
    return room


def _host_move(code: str, move: Callable[[Room], None]) -> Response:
    def checked(room: Room) -> None:
        moves.check_host(room, _token())
        move(room)

    room = store.update(code, checked)
    return json_reply(status.for_anyone(room) | {"host": status.for_host(room)})


@rooms.url_value_preprocessor
def _read_code(endpoint: str | None, values: dict[str, Any] | None) -> None:
    if values and "code" in values:
        values["code"] = store.parse_code(values["code"])


@rooms.post("/")
def create() -> Response:
    """Start a room."""
    asked, token = _parse(bodies.NewRoom), moves.new_token()
    return json_reply(
        {"code": store.create(moves.new_room(asked.game, asked.params, token)), "host_token": token}
    )


@rooms.get("/<code>")
def state(code: str) -> Response:
    """Give the room's state; with a token, also what its host or that player may see."""
    room = store.read(code)
    if "Authorization" not in request.headers:
        return json_reply(status.for_anyone(room))
    if moves.is_host(room, _token()):
        presence.note_host(code, room)
        return json_reply(status.for_anyone(room) | {"host": status.for_host(room)})
    seat = moves.seat_of(room, _token())
    presence.note(code, seat)
    return json_reply(status.for_anyone(room) | {"you": status.for_player(room, seat)})


@rooms.delete("/<code>")
def end(code: str) -> Response:
    """Delete the room and its record."""
    _hosted(code)
    store.delete(code)
    return json_reply({})


@rooms.post("/<code>/players")
def join(code: str) -> Response:
    """Join the room."""
    token = _parse(bodies.NewPlayer).token or moves.new_token()
    room = store.update(code, lambda room: moves.join(room, token))
    return json_reply({"token": token, "alias": status.alias(moves.seat_of(room, token))})


@rooms.post("/<code>/choice")
def choose(code: str) -> Response:
    """Set or change this round's choice."""
    token, choice = _token(), _parse(bodies.Choice)

    def move(room: Room) -> None:
        moves.choose(room, moves.seat_of(room, token), choice.round, choice.vaccinate)

    room = store.update(code, move)
    return json_reply(status.for_anyone(room) | {"you": status.for_player(room, moves.seat_of(room, token))})


@rooms.post("/<code>/rounds")
def open_round(code: str) -> Response:
    """Open the next round, with any interventions."""
    asked = _parse(bodies.NewRound)
    rules = Rules(scare=asked.scare, subsidy=asked.subsidy, shared=asked.shared)
    return _host_move(code, lambda room: moves.open_round(room, rules, asked.round))


@rooms.post("/<code>/reveal")
def reveal(code: str) -> Response:
    """Close the round and score it."""
    number = _parse(bodies.RoundNumber).round
    return _host_move(code, lambda room: moves.reveal(room, number))


@rooms.post("/<code>/cancel")
def cancel_round(code: str) -> Response:
    """Take back the open round, if no person has chosen in it."""
    number = _parse(bodies.RoundNumber).round
    return _host_move(code, lambda room: moves.cancel_round(room, number))


@rooms.post("/<code>/finish")
def finish(code: str) -> Response:
    """End the game but keep its record, and perhaps invite its players to another room."""
    typed = _parse(bodies.Ending).next_room
    if (next_room := typed and store.parse_code(typed)) == code:
        raise ParameterError({"next_room": f"{quoted(typed)} is this room; use the code of another"})
    return _host_move(code, lambda room: moves.finish(room, next_room))


@rooms.post("/<code>/simulated")
def simulate(code: str) -> Response:
    """Set the number of simulated players."""
    count = _parse(bodies.Simulated).players
    return _host_move(code, lambda room: moves.set_simulated(room, count))


@rooms.get("/<code>/rounds.csv")
def download(code: str) -> Response:
    """Give the revealed rounds as CSV."""
    room = _hosted(code)
    content = exports.csv_text(round_rows(room.game, room.outcomes)).encode("utf-8-sig")
    headers = {"Content-Disposition": f"attachment; filename=herdwise-room-{code}.csv"}
    return Response(content, mimetype="text/csv", headers=headers)


@rooms.post("/_hosted")
def list_hosted() -> Response:
    """Give the host's page a summary of each of its rooms that still exists, the newest first."""
    found = []
    for code, token in _parse(bodies.HostTokens).rooms.items():
        try:
            room = store.read(store.parse_code(code))
        except RoomError as error:
            if error.reason == "unavailable":
                raise
        else:
            found += [(room.started, code, status.summary(room))] if moves.is_host(room, token) else []
    return json_reply([{"code": code, "summary": words} for _, code, words in sorted(found, reverse=True)])


@rooms.get("/<code>/_projector")
def projector(code: str) -> Response:
    """Give the host's page its chart, drawn for the `width` in the query, and the debrief."""
    room, width = _hosted(code), min(max(request.args.get("width", 960, int), 200), 8000)
    reply = {"debrief": asdict(debrief(room.game, room.outcomes))}
    if room.outcomes:
        chart, narrow = coverage_chart(room.game, room.outcomes), width < 600
        screen = Screen(narrow, 1 if narrow else min(max(width / 620, 1), 3), width)
        reply["chart"] = {"title": chart.title, "caption": chart.caption, "figure": figure(chart, screen)}
    return json_reply(reply)


@rooms.get("/<code>/_invitation")
def invite(code: str) -> Response:
    """Give the host's page the address for phones, and its QR code. `site` in the query overrides ours."""
    _hosted(code)
    return json_reply(asdict(invitation.invite(request, code)))


@rooms.app_errorhandler(Exception)
def refuse(error: Exception) -> Response:
    """Answer any refusal or failure in JSON, with a code in `reason`."""
    fields = {}
    if isinstance(error, ParameterError):
        fields = {quoted(name)[1:-1]: text for name, text in error.problems.items()}
        error = RoomError(400, "bad-input", str(error))
    elif isinstance(error, RequestEntityTooLarge):
        error = RoomError(413, "too-large", f"The request is over the limit of {MOST_BYTES:,} bytes.")
    elif isinstance(error, HTTPException):
        error = RoomError(
            error.code or 400, "no-route", "Rooms have no such route; see /api/v1/openapi.json."
        )
    elif not isinstance(error, RoomError):
        log.exception("A room's request failed")
        error = RoomError(500, "failed", "That failed. The server's log has the details.")
    message = str(error).encode(errors="replace").decode()
    response = json_reply({"error": message, "fields": fields, "reason": error.reason}, error.status)
    if error.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
