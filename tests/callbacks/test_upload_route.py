import io
import json
from types import SimpleNamespace

import plotly.graph_objects as go
import pytest
from flask import Flask

from callbacks import upload
from components.upload import LARGEST_MB, ROUTE, upload_dialogs
from models.language import speaking
from models.registry import NAMES, get_model
from services.reading import upload_cache
from services.reading.kinds import upload_forms
from services.settings import UPLOAD_BYTES

TOKEN = "0123456789abcdef" * 2
COVERAGE = "year,coverage,cases\n2001,92,5\n2002,88,\n2003,80,70\n2004,85,9"
UPTAKE = "date,vaccinated\n2009-11-02,500\n2009-11-09,2000\n2009-11-16,260000"
FILES = {
    "scare/data": COVERAGE,
    "uptake/uptake": UPTAKE,
    "uptake/incidence": "week,cases\n" + "\n".join(f"2009-W4{week},{week % 4 + 1}" for week in range(8)),
    "network/network": "a b\nb c\nc a",
}


@pytest.fixture
def post():
    upload.register(SimpleNamespace(server=(server := Flask(__name__))))

    def send(address, content=None, token=TOKEN, **asked):
        form = {"request": json.dumps({"tokens": {"data": token}} | asked)}
        if content is not None:
            form["data"] = (io.BytesIO(content.encode()), "mine.csv")
        response = server.test_client().post(f"/{ROUTE}/{address}", data=form)
        return response.json | {"status": response.status_code}

    yield send
    upload_cache._kept.clear()


def test_the_dialog_and_the_reader_agree():
    assert LARGEST_MB * 2**20 == UPLOAD_BYTES
    for model in map(get_model, NAMES):
        datasets = [name for name, spec in model.parameters.specs().items() if spec.kind == "dataset"]
        dialogs = upload_dialogs(model.name, upload_forms(model))
        assert [dialog.id for dialog in dialogs] == [f"upload-{name}" for name in datasets]


@pytest.mark.parametrize("address", FILES)
def test_a_reply_holds_a_valid_value_and_its_preview(post, address):
    reply = post(address, FILES[address])
    model, parameter = address.split("/")
    assert get_model(model).parameters.parse_one(parameter, reply["value"]) == reply["value"]
    assert reply["summary"].startswith("mine: ")
    assert go.Figure(reply["figure"]).data and reply["table"]["rows"]


@pytest.mark.parametrize("address", FILES)
def test_a_language_changes_the_preview_but_not_the_value(post, address):
    english = post(address, FILES[address])
    with speaking("fr"):
        french = post(address, FILES[address])
    assert french["value"] == english["value"]
    assert french["summary"].startswith("mine\u00a0: ")
    assert french["table"]["title"] != english["table"]["title"]


def test_a_refusal_shows_how_the_file_begins_and_gives_no_value(post):
    reply = post("scare/data", "year,coverage\n\n2001,92\n2002,88")
    assert reply["problem"] == "A fit needs coverage for at least 4 years, and there are 2."
    assert reply["table"]["rows"][1] == ["3", "2001", "92"]
    assert "value" not in reply


@pytest.mark.parametrize(
    ("address", "content", "waiting", "waiting_for"),
    [
        ("scare/data", COVERAGE.replace("92", "112"), "Coverage is above 100%", "answer"),
        ("scare/data", "year,north,south\n2001,92,90\n2002,88,80", "The file has several columns", "answer"),
        ("uptake/uptake", "date,north,south\n2009-11-02,5,6\n2009-11-09,7,8", "Column of people", "choice"),
        ("network/network", "Ann Lee Bob Ray\nBob Ray Cy Fox", "Column of the second person", "choice"),
    ],
)
def test_a_reply_says_whether_it_waits_on_a_question_or_a_list(post, address, content, waiting, waiting_for):
    reply = post(address, content)
    assert reply["waiting"].startswith(waiting) and reply["waiting_for"] == waiting_for


def test_uptake_is_checked_against_the_pages_population_unless_it_has_its_own(post):
    params = {"population": 100_000}
    assert post("uptake/uptake", UPTAKE, params=params)["problem"].startswith("Row 4 (2009-11-16): 260,000")
    assert post("uptake/uptake", UPTAKE, params=params, answers={"population": "9 million"})["value"]


def test_a_large_file_is_kept_only_for_its_token_and_only_for_a_while(post, monkeypatch):
    large = COVERAGE + "\n# a note" * (upload_cache.SMALLEST_BYTES // 9)
    assert post("scare/data", COVERAGE)["kept"] == []
    assert post("scare/data", large, token="guessable")["kept"] == []
    assert post("scare/data")["send"] == ["data"]
    first = post("scare/data", large)
    assert first["kept"] == ["data"] and post("scare/data") == first
    assert post("scare/data", token=TOKEN[::-1]) == {"send": ["data"], "status": 200}
    monkeypatch.setattr(upload_cache, "KEPT_SECONDS", -1)
    post("scare/data")
    assert post("scare/data")["send"] == ["data"]


def test_the_server_refuses_too_large_a_file(post):
    reply = post("scare/data", " " * (UPLOAD_BYTES + 1))
    assert reply["status"] == 413 and "limit of 20 MB" in reply["problem"]


@pytest.mark.parametrize(
    ("address", "asked"),
    [
        ("nothing/data", {}),
        ("scare/family", {}),
        ("scare/data", {"tokens": {}}),
        ("scare/data", {"answers": [1]}),
    ],
)
def test_a_request_that_the_dialog_would_not_make(post, address, asked):
    assert post(address, COVERAGE, **asked)["status"] == 400
