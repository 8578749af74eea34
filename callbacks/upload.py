"""The upload dialog's route. It takes files and answers, and returns questions, notes and a preview.

It is a plain route rather than a Dash callback, so that a file is sent as it is and not as base64 in JSON.
"""

import logging
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import asdict
from functools import partial
from io import BytesIO
from typing import Any, NamedTuple

from dash import Dash
from flask import Response, abort, request, send_file
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import RequestEntityTooLarge

from components.charts import Chart, Sheet
from components.charts.figure import Screen, figure
from components.upload import ROUTE, TEMPLATE_ROUTE
from components.upload_form import TEMPLATES, Form, with_local_words
from models.core import Model, ParameterError
from models.language import Message, tr
from models.registry import get_model
from services.reading import limits, upload_cache
from services.reading.datasets import check_against_parameters, read_dataset
from services.reading.formats.source import Source
from services.reading.kinds import upload_kinds
from services.reading.mapping import is_correction
from services.reading.questions import ChoiceNeeded, ImportQuestions, ReadError, Unanswered
from services.reading.roles.report import describe_sheets
from services.web import heap, upload_memory, upload_queue
from services.web.json_replies import private_json_reply

log = logging.getLogger(__name__)
_NOT_UNDERSTOOD = Message("The request was not understood. Reload the page and try again.")


class UploadRequest(BaseModel):
    """The JSON part of an upload request.

    Attributes:
        tokens: A random identifier of the file in each slot, under which the server may have cached it.
        answers: The user's answers, by question key.
        params: The values of the page's other parameters.
    """

    tokens: dict[str, str]
    answers: dict[str, str] = {}
    params: dict[str, Any] = {}


class Preview(NamedTuple):
    """What was read, as JSON, and a chart whose title sums it up and whose first sheet lists it."""

    value: Any
    chart: Chart


# Takes the files by slot, the page's values and the user's answers.
Reader = Callable[[Mapping[str, Source], Mapping[str, Any], ImportQuestions], Preview]


def _sources(upload: UploadRequest) -> dict[str, Source | None]:
    """Return each slot's file, from the request or else the upload cache; None if it must be sent again."""
    sent = {slot: request.files.get(slot) for slot in upload.tokens}
    return {
        slot: Source(file.filename or "", file.read()) if file else upload_cache.find(upload.tokens[slot])
        for slot, file in sent.items()
    }


def _read_parameter(
    model: Model[Any, Any],
    parameter: str,
    sources: Mapping[str, Source],
    params: Mapping[str, Any],
    questions: ImportQuestions,
) -> Preview:
    data = read_dataset(model, parameter, sources, questions)
    check_against_parameters(model, parameter, data, params, questions)
    kind = upload_kinds(model)[parameter]
    chart = kind.preview_within(data, params) if kind.preview_within else kind.preview(data)
    return Preview(data.model_dump(mode="json"), chart)


def _build_reply(read: Reader, sources: dict[str, Source], upload: UploadRequest) -> dict[str, Any]:
    """Return the questions and notes, with either the data and a preview, an open question, or a problem."""
    questions = ImportQuestions(upload.answers, params=upload.params)
    reply: dict[str, Any]
    try:
        value, chart = read(sources, upload.params, questions)
        if chart.caption:
            questions.note(chart.caption)
        reply = {
            "value": value,
            "summary": chart.title,
            "figure": figure(chart, Screen(zoom=0.85)),
            "table": asdict(chart.sheets[0]),
        }
    except Unanswered as error:
        reply = {
            "waiting": str(error),
            "waiting_for": "choice" if isinstance(error, ChoiceNeeded) else "answer",
        }
    except ReadError as error:
        reply = {"problem": str(error)}
    if "table" not in reply and (grid := sources["data"].parsed(upload.answers.get("sheet"))):
        reply["table"] = asdict(Sheet(*grid.corner(20, 8), tr("How the file begins")))
    ordered = sorted(questions.asked.values(), key=lambda q: q.key.endswith(("encoding", "separator")))
    return reply | {
        # Options are sent as pairs, since a browser reorders an object's keys if they look like numbers.
        "questions": [vars(question) | {"options": list(question.options.items())} for question in ordered],
        "notes": questions.notes,
        "mapping": describe_sheets(questions.sheets, finished="value" in reply),
        "corrections": [key for key in upload.answers if is_correction(key)],
    }


@upload_queue.takes_turns
def read_upload(name: str, parameter: str) -> Response:
    """Read the posted files as the value of `parameter` in the model called `name`, and reply in JSON."""
    try:
        model = get_model(name)
    except ParameterError:
        return private_json_reply({"problem": _NOT_UNDERSTOOD}, 400)
    kind = upload_kinds(model).get(parameter)
    return answer_upload(kind.form if kind else None, partial(_read_parameter, model, parameter))


def answer_upload(form: Form | None, read: Reader) -> Response:
    """Give `read` the posted files, if they are those that `form` asks for, and reply in JSON."""
    try:
        upload = UploadRequest.model_validate_json(request.form.get("request", ""))
        if form is None or not {"data"} <= upload.tokens.keys() <= form.slots.keys():
            return private_json_reply({"problem": tr("This parameter does not take those files.")}, 400)
        files = _sources(upload)
        sources = {slot: source for slot, source in files.items() if source}
        if len(sources) < len(files):
            return private_json_reply({"send": [slot for slot in files if slot not in sources]})
        by_token = {upload.tokens[slot]: source for slot, source in sources.items()}
        upload_cache.keep(by_token)
        kept = [slot for slot, token in upload.tokens.items() if upload_cache.find(token)]
        try:
            with heap.frugal() if kept else nullcontext():
                return private_json_reply(_build_reply(read, sources, upload) | {"kept": kept})
        finally:
            upload_cache.keep({token: upload_memory.light_enough(file) for token, file in by_token.items()})
    except (ParameterError, ValidationError):
        return private_json_reply({"problem": _NOT_UNDERSTOOD}, 400)
    except (ReadError, RequestEntityTooLarge):
        return private_json_reply({"problem": limits.TOO_LARGE}, 413)
    except Exception:
        log.exception("Reading an upload failed")
        problem = tr(
            "Reading the file failed. Save it as CSV and try again; the server's log has the details."
        )
        return private_json_reply({"problem": problem}, 500)


def send_template(name: str) -> Response:
    """Send one of the `TEMPLATES` as a download, in the visitor's language."""
    if name not in TEMPLATES:
        abort(404)
    text = str(with_local_words(TEMPLATES[name].read_text(encoding="utf-8")))
    # Excel needs the byte-order mark to show accents.
    content = text.encode("utf-8" if text.isascii() else "utf-8-sig")
    return send_file(BytesIO(content), "text/csv", True, f"herdwise-{name}.csv")


def register(app: Dash) -> None:
    """Add the routes of uploads and templates, and expire cached uploads before each request."""
    app.server.add_url_rule(f"/{ROUTE}/<name>/<parameter>", view_func=read_upload, methods=["POST"])
    app.server.add_url_rule(f"/{TEMPLATE_ROUTE}/<name>.csv", view_func=send_template)
    app.server.before_request(upload_cache.forget_old)
