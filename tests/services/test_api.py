import csv
import io

import openpyxl
import pytest
from flask import Flask

from models.registry import NAMES
from services import settings
from services.web.api import api


@pytest.fixture(scope="module")
def client():
    server = Flask(__name__)
    server.register_blueprint(api)
    return server.test_client()


def test_health_and_models(client):
    assert client.get("/healthz").json["status"] == "ok"
    models = client.get("/api/v1/models").json
    assert list(models) == list(NAMES)
    assert "costly-vaccine" in models["timing"]["presets"]
    assert models["timing"]["schema"]["properties"]["r0"]["maximum"] == 20


def test_a_solve_applies_the_preset_and_then_the_values(client):
    found = client.post("/api/v1/solve/timing", json={"preset": "costly-vaccine", "params": {"r0": 3}}).json
    assert list(found) == ["model", "version", "params", "summary", "tables", "diagnostics"]
    assert (found["params"]["cost_ratio"], found["params"]["r0"]) == (1.1, 3)
    assert found["diagnostics"]["converged"] is True
    assert len({len(column) for column in found["tables"]["trajectory"].values()}) == 1


@pytest.mark.parametrize(
    ("path", "body", "words"),
    [
        ("timing", '{"params": {"r0": 50}}', "r0: 50 is not allowed; use a number from 0.1 to 20"),
        ("timing", '{"params": {"r0": true}}', "r0: true is not allowed"),
        ("timing", '{"params": {"r0": NaN}}', "r0: NaN is not allowed"),
        ("timing", '{"params": {"r0": 1e999}}', "r0: Infinity is not allowed"),
        ("timing", '{"params": {"\\ud800": 1}}', "no such parameter"),
        ("timing", '{"params": {"infected": 0.5}}', "more than everyone"),
        ("timing", '{"params": [1]}', "params: [1] is not allowed"),
        ("timing", '{"r0": 3}', "r0: there is no such key"),
        ("timing", '{"preset": 7}', "preset: 7 is not allowed; use one of"),
        ("timing", '{"analyses": ["all"]}', "use any of frontiers"),
        ("timing", '{"model": "scare"}', "the URL is for timing"),
        ("timing", "[]", "body: [] is not allowed"),
        ("timing", "r0=3", "not valid JSON"),
        ("timing?r0=3", "", "use the body"),
        ("timing?format=pdf", "", "use one of json, csv"),
        ("timing?format=csv&table=none", "", "use one of summary"),
        ("scare", '{"params": {"data": "@data/england_mmr.csv"}}', "is not allowed; use one of"),
        ("measles", "", "use one of influenza"),
    ],
)
def test_bad_input_is_a_400_that_names_the_cause(client, path, body, words):
    response = client.post(f"/api/v1/solve/{path}", data=body)
    assert response.status_code == 400
    assert words in response.json["error"]


def test_wrong_routes_and_sizes_get_json_too(client):
    assert client.get("/api/v1/solve/timing").status_code == 405
    assert "POST /api/v1/solve/MODEL" in client.get("/api/v2").json["error"]
    response = client.post("/api/v1/solve/timing", data=b" " * (settings.UPLOAD_BYTES + 1))
    assert (response.status_code, "20 MB" in response.json["error"]) == (413, True)


@pytest.mark.parametrize("name", ["=1+1", "<script>alert(1)</script>", "**bold** [a](b)", "@SUM(A1)"])
def test_a_name_stays_text_in_every_download(client, name):
    def get(format):
        body = {"name": name, "baseline": {"name": name, "params": {"r0": 3}}}
        return client.post(f"/api/v1/solve/timing?format={format}", json=body).data

    cell = openpyxl.load_workbook(io.BytesIO(get("xlsx")))["about"]["B3"]
    assert (cell.value, cell.data_type) == (name, "s")
    rows = list(csv.reader(get("csv").decode("utf-8-sig").splitlines()))
    assert ["scenario", f"'{name}" if name[0] in "=@" else name] in rows
    page = get("html").decode().partition("</main>")[0]
    assert name.replace("<", "&lt;").replace(">", "&gt;") in page
    assert "<script" not in page and "<strong>bold" not in page
