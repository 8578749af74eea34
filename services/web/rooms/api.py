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
from models.language import tr
from models.room import Rules
from services.reports import exports
from services.rooms import moves, presence, status, store
from services.rooms.room import Room, RoomError
from services.scenarios.scenario import parse_json
from services.web.json_replies import error_reply, json_reply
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
            if (field := form.model_fields.get(name)) is None:
                problems[name] = f"there is no such key; use {listed(list(form.model_fields))}"
            elif name in body:
                problems[name] = tr(
                    "{value} is not allowed; use {allowed}",
                    value=quoted(body[name]),
                    allowed=field.description,
                )
            else:
                problems[name] = f"it is missing; use {field.description}"
        raise ParameterError(problems) from None


def _token() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        raise RoomError(401, "no-token", "Send your token as the header Authorization: Bearer TOKEN.")
    return token.strip()


def _read_as_host(code: str) -> Room:
    room = store.read(code)
    moves.check_host(room, _token())
    return room


def _host_move(code: str, move: Callable[[Room], None]) -> Response:
    def checked_move(room: Room) -> None:
        moves.check_host(room, _token())
        move(room)

    room = store.update(code, checked_move)
    return json_reply(status.for_anyone(room) | {"host": status.for_host(room)})


@rooms.before_request
def _read_code() -> None:
    if (values := request.view_args) and "code" in values:
        values["code"] = store.parse_code(values["code"])


@rooms.post("/")
def create() -> Response:
    """Start a room."""
    body, token = _parse(bodies.NewRoom), moves.new_token()
    code = store.create(moves.new_room(body.game, body.params, token))
    return json_reply({"code": code, "host_token": token})


@rooms.get("/<code>")
def state(code: str) -> Response:
    """Return the room's state. With a token, add what the host or that player may see."""
    room = store.read(code)
    if "Authorization" not in request.headers:
        return json_reply(status.for_anyone(room))
    if moves.is_host(room, _token()):
        presence.record_host(code, room)
        return json_reply(status.for_anyone(room) | {"host": status.for_host(room)})
    seat = moves.seat_of(room, _token())
    presence.record_player(code, seat)
    return json_reply(status.for_anyone(room) | {"you": status.for_player(room, seat)})


@rooms.delete("/<code>")
def end(code: str) -> Response:
    """Delete the room and its record."""
    _read_as_host(code)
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
    body = _parse(bodies.NewRound)
    rules = Rules(scare=body.scare, subsidy=body.subsidy, shared=body.shared)
    return _host_move(code, lambda room: moves.open_round(room, rules, body.round))


@rooms.post("/<code>/reveal")
def reveal(code: str) -> Response:
    """Close the round and score it."""
    number = _parse(bodies.RoundNumber).round
    return _host_move(code, lambda room: moves.reveal(room, number))


@rooms.post("/<code>/cancel")
def cancel_round(code: str) -> Response:
    """Cancel the open round, if no person has chosen in it."""
    number = _parse(bodies.RoundNumber).round
    return _host_move(code, lambda room: moves.cancel_round(room, number))


@rooms.post("/<code>/finish")
def finish(code: str) -> Response:
    """End the game but keep its record, and optionally invite its players to another room."""
    typed_code = _parse(bodies.Ending).next_room
    if (next_room := typed_code and store.parse_code(typed_code)) == code:
        raise ParameterError({"next_room": f"{quoted(typed_code)} is this room; use the code of another"})
    return _host_move(code, lambda room: moves.finish(room, next_room))


@rooms.post("/<code>/simulated")
def simulate(code: str) -> Response:
    """Set the number of simulated players."""
    count = _parse(bodies.Simulated).players
    return _host_move(code, lambda room: moves.set_simulated(room, count))


@rooms.get("/<code>/rounds.csv")
def download(code: str) -> Response:
    """Give the revealed rounds as CSV."""
    room = _read_as_host(code)
    content = exports.csv_text(round_rows(room.game, room.outcomes)).encode("utf-8-sig")
    headers = {"Content-Disposition": f"attachment; filename=herdwise-room-{code}.csv"}
    return Response(content, mimetype="text/csv", headers=headers)


@rooms.post("/_hosted")
def list_hosted() -> Response:
    """Give the host's page a summary of each of its rooms that still exists, the newest first."""
    hosted = []
    for code, token in _parse(bodies.HostTokens).rooms.items():
        try:
            room = store.read(store.parse_code(code))
        except RoomError as error:
            if error.reason == "unavailable":
                raise
        else:
            hosted += [(room.started, code, status.summary(room))] if moves.is_host(room, token) else []
    return json_reply([{"code": code, "summary": text} for _, code, text in sorted(hosted, reverse=True)])


@rooms.get("/<code>/_projector")
def projector(code: str) -> Response:
    """Give the host's page its chart, drawn for the `width` in the query, and the debrief."""
    room, width = _read_as_host(code), min(max(request.args.get("width", 960, int), 200), 8000)
    reply = {"debrief": asdict(debrief(room.game, room.outcomes))}
    if room.outcomes:
        chart, narrow = coverage_chart(room.game, room.outcomes), width < 600
        screen = Screen(narrow, 1 if narrow else min(max(width / 620, 1), 3), width)
        reply["chart"] = {"title": chart.title, "caption": chart.caption, "figure": figure(chart, screen)}
    return json_reply(reply)


@rooms.get("/<code>/_invitation")
def invite(code: str) -> Response:
    """Return the address for phones, and its QR code. `site` in the query replaces the server's guess."""
    _read_as_host(code)
    return json_reply(asdict(invitation.invite(request, code)))


@rooms.app_errorhandler(Exception)
def refuse(error: Exception) -> Response:
    """Answer any refusal or failure in JSON, with a code in `reason`."""
    if isinstance(error, ParameterError):
        return error_reply(400, str(error), error.problems, reason="bad-input")
    if isinstance(error, RequestEntityTooLarge):
        error = RoomError(413, "too-large", f"The request is over the limit of {MOST_BYTES:,} bytes.")
    elif isinstance(error, HTTPException):
        error = RoomError(error.code or 400, "no-route", "There is no such route; see /api/v1/openapi.json.")
    elif not isinstance(error, RoomError):
        log.exception("A room's request failed")
        error = RoomError(500, "failed", tr("The request failed. The server's log has the details."))
    response = error_reply(error.status, str(error), reason=error.reason)
    if error.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
