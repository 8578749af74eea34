"""The routes that find a place, read a file of places, list or fetch stored ones, change place, and rank."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import wraps
from typing import Any

import orjson
from dash import Dash
from flask import Response, request
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import RequestEntityTooLarge

from callbacks.upload import Preview, answer_upload
from components.places import FORM, ROUTE
from components.upload_preview import preview_places
from components.wording import as_sentence
from models.core import ParameterError
from models.core.parameters import quoted, validation_reason
from models.countries.names import place_with_part
from models.language import ENGLISH, current_locale, speaking, tr
from models.registry import get_model
from services import settings
from services.datasets import download, ranking, store, unicef
from services.datasets.changes import ChangeRequest, change_place
from services.datasets.collection import Collection, DataError, parse_collection
from services.datasets.known_places import KnownPlaces, Memory
from services.datasets.typed import AskFractions
from services.jobs import control
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, ReadError
from services.reports import exports, formats
from services.scenarios.scenario import parse_json
from services.web import request_lock, upload_queue
from services.web.json_replies import private_json_reply
from services.web.request_body import request_body

log = logging.getLogger(__name__)


def _error(message: object, status: int) -> Response:
    return private_json_reply({"error": str(message).encode(errors="replace").decode()}, status)


def _with_errors(route: Callable[[], Response]) -> Callable[[], Response]:
    """Wrap a route so that any failure gets a JSON reply. An unexpected one's details go only to the log."""

    @wraps(route)
    def guarded() -> Response:
        try:
            return route()
        except RequestEntityTooLarge:
            raise
        except ValidationError as error:
            fault = error.errors()[0]
            field = ".".join(map(str, fault["loc"]))
            return _error(
                tr(
                    "The request was not understood ({field}: {problem}).",
                    field=field,
                    problem=validation_reason(fault),
                ),
                400,
            )
        except Exception:
            log.exception("A request about places failed")
            return _error(tr("The request failed. The server's log has the details."), 500)

    return guarded


def _read(sources: Mapping[str, Source], params: Mapping[str, Any], questions: ImportQuestions) -> Preview:
    collection = read_places(sources["data"], questions, pause=request_lock.make_pause())
    if len(orjson.dumps(collection)) > 0.95 * settings.UPLOAD_BYTES:
        raise ReadError(
            tr("There are too many figures to rank. Keep only the places and years that you need.")
        )
    return Preview(collection, preview_places(collection["places"]))


@upload_queue.takes_turns
def read_file_of_places() -> Response:
    """Read the posted file as a collection, with the form and the reply of any other upload."""
    return answer_upload(FORM, _read)


def held_places() -> Response:
    """Give the stored places as one `collection` or null, and whether UNICEF's can be fetched."""
    try:
        held = store.held()
    except DataError as error:
        return private_json_reply({"collection": None, "can_fetch": False, "error": str(error)}, 500)
    collection = {"source": held.source, "places": list(map(vars, held.places))} if held else None
    return private_json_reply({"collection": collection, "can_fetch": not held and not settings.offline()})


def fetch_places() -> Response:
    """Download and store UNICEF's figures if the server has none. The request cannot affect the download."""
    # Another site cannot send JSON here: a form cannot, and this server never allows cross-site scripts.
    if not request.is_json or request.headers.get("Sec-Fetch-Site", "same-origin") != "same-origin":
        return _error("A download can be started only from this site's own page, as JSON.", 403)
    try:
        download.check_online()
    except DataError as error:
        return _error(error, 403)
    try:
        with unicef.only_download():
            if store.held():
                return _error(tr("Figures are stored already. Reload the page to use them."), 409)
            outcome = control.run_now(unicef.__name__, {}, request_lock.sleep_unlocked)
            if "collection" not in outcome:
                return _error(outcome.get("error") or outcome["failure"], 502)
            store.hold(unicef.SET_NAME, parse_collection(outcome["collection"]))
    except unicef.AlreadyFetching as error:
        return _error(error, 409)
    except control.Busy:
        return _error(tr("The server is busy with long calculations. Try again in a minute."), 429)
    except DataError as error:
        return _error(error, 500)
    return held_places()


def find_place() -> Response:
    """Give the `country` that the query's `name` stands for, or is part of, in its `model`; or an `error`."""
    name = request.args.get("name", "")
    try:
        parameters = get_model(request.args.get("model")).parameters
        return private_json_reply({"country": parameters.parse_one("country", name)})
    except ParameterError as error:
        if not (mistyped := error.problems.get("country")):
            return _error(error, 400)
    spec = parameters.specs().get("country")
    if country := spec and place_with_part(name, spec.options):
        return private_json_reply({"country": country})
    return _error(mistyped, 200)  # An unknown name is not a bad request.


def _download(format: str, rows: exports.Rows, note: str) -> Response:
    pause = request_lock.make_pause()

    def rows_with_pauses() -> Iterator[Any]:
        for row in rows:
            pause()
            yield row

    if format == "xlsx":
        content = exports.xlsx_bytes([("places", rows_with_pauses()), ("about", [[tr("Note")], [note]])])
    else:
        content = exports.csv_text([*rows_with_pauses(), [], [f"# {note}"]]).encode("utf-8-sig")
    headers = {"Content-Disposition": f"attachment; filename=herdwise-places.{format}"}
    return Response(content, mimetype=formats.MEDIA_TYPES[format], headers=headers)


def _held_or_none() -> list[Collection]:
    """Return the stored sets, or none if one is unreadable. The page has already reported that error."""
    with suppress(DataError):
        return store.collections()
    return []


def change() -> Response:
    """Reply to a `ChangeRequest` as `change_place` does, or with a `question` or a `problem`."""
    try:
        change_request = ChangeRequest.model_validate(parse_json(request_body(), "body"))
        reply = change_place(change_request, _held_or_none(), date.today())
    except AskFractions as question:
        reply = {"question": str(question), "answers": question.answers}
    except DataError as error:
        reply = {"problem": str(error)}
    except ParameterError as error:
        reply = {"problem": as_sentence(next(iter(error.problems.values())))}
    return private_json_reply(reply)


class _RankingOptions(BaseModel):
    """A visitor's other `files` and `memory` of places, and the `order` of the places to download."""

    files: list[Collection] = []
    memory: Memory = Memory()
    order: list[int] | None = None


def _ranking_reply(format: str) -> Response:
    try:
        body = parse_json(request_body(), "body")
        if not isinstance(body, dict) or not isinstance(params := body.get("params", {}), dict):
            raise DataError('Send an object with "collection" and "params".')
        collection, options = parse_collection(body.get("collection")), _RankingOptions.model_validate(body)
        known_places = KnownPlaces([*options.files, collection, *_held_or_none()], options.memory)
        ranked = ranking.rank(collection, params, request_lock.make_pause(), known_places.as_known)
    except (DataError, ParameterError) as error:
        return _error(error, 400)
    if format == "json":
        return private_json_reply(ranked)
    return _download(format, ranking.as_table(collection, ranked, options.order), ranked["note"])


def rank_places() -> Response:
    """Rank the posted `collection` under the posted `params` and `_RankingOptions`, as JSON, CSV or XLSX.

    The CSV is for programs, so it is in English for every visitor.
    """
    if (format := request.args.get("format", "json")) not in ("json", "csv", "xlsx"):
        return _error(f"The format {quoted(format)} is not allowed; use json, csv or xlsx.", 400)
    with speaking(ENGLISH if format == "csv" else current_locale()):
        return _ranking_reply(format)


def register(app: Dash) -> None:
    """Add the routes to the app's server."""
    add = app.server.add_url_rule
    add(f"/{ROUTE}/read", view_func=read_file_of_places, methods=["POST"])
    add(f"/{ROUTE}/find", view_func=find_place)
    add(f"/{ROUTE}/held", view_func=_with_errors(held_places))
    add(f"/{ROUTE}/fetch", view_func=_with_errors(fetch_places), methods=["POST"])
    add(f"/{ROUTE}/change", view_func=_with_errors(change), methods=["POST"])
    add(f"/{ROUTE}/ranking", view_func=_with_errors(rank_places), methods=["POST"])
