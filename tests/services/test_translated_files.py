"""The tools and downloads in other languages: the words change, and the numbers and keys do not."""

import io
import re
from html import unescape

import openpyxl
import pytest
from flask import Flask

from components.charts import Band
from components.language import translation_note
from herdwise import main
from models.language import speaking
from models.registry import get_model
from services.cache.solver import LIGHT_WORK
from services.reports.formats import export
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import parse_scenario
from services.web import language
from services.web.api import api

UNCERTAIN = {"model": "timing", "tool": "sure", "ranges": {"r0": [2, 3]}, "samples_n": 8}
COMPARED = {"model": "influenza", "tool": "gap", "baseline": {"params": {"cost_multiplier": 2}}}
IN_FRENCH = {language.HEADER: "fr"}


@pytest.fixture(scope="module")
def client():
    server = Flask(__name__)
    language.install(server)
    server.register_blueprint(api)
    return server.test_client()


def cells(workbook):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(workbook))}


def test_languages_share_one_sensitivity_analysis_and_draw_the_same_bands():
    def bands(presenter):
        marks = (mark for panel in presenter.open_chart().chart.panels for mark in panel.marks)
        return [(mark.colour, mark.low.tobytes()) for mark in marks if isinstance(mark, Band)]

    scenario = parse_scenario(UNCERTAIN)
    with speaking("fr"):
        french = bands(ScenarioPresenter(scenario))
    with speaking("es"):
        spanish = bands(ScenarioPresenter(scenario, LIGHT_WORK))
    assert french and french == spanish == bands(ScenarioPresenter(scenario, LIGHT_WORK))


def test_bands_of_ages_have_the_same_short_names_in_every_language():
    with speaking("fr"):
        names = get_model("influenza-by-age").incentives.short_names()
    assert list(names.values()) == ["0–4", "5–19", "20–49", "50–64", "65+"]


def test_a_baseline_without_a_name_is_shown_translated_and_saved_alike():
    with speaking("fr"):
        scenario = parse_scenario(COMPARED)
        assert "Baseline" not in ScenarioPresenter(scenario).tool("compare").chart.title
        assert scenario.document() == parse_scenario(COMPARED).document()
        assert "baseline=Baseline" in scenario.query()


@pytest.mark.parametrize("format", ["csv", "json"])
@pytest.mark.parametrize("document", [UNCERTAIN, COMPARED], ids=["uncertain", "compared"])
def test_files_for_programs_are_the_same_in_every_language(document, format):
    with speaking("fr"):
        french = export(parse_scenario(document), format)
    assert french == export(parse_scenario(document), format)


def test_a_workbook_translates_labels_and_keeps_keys_and_numbers():
    english, french = (cells(export(parse_scenario(COMPARED), "xlsx", language=tag)) for tag in ("en", "fr"))

    def fixed_parts(book):
        return {
            name: (rows[0], [cell for row in rows for cell in row if isinstance(cell, int | float)])
            for name, rows in book.items()
        }

    assert fixed_parts(english) == fixed_parts(french)
    for name in ("summary", "parameters"):
        assert [row[:2] for row in english[name]] == [row[:2] for row in french[name]]
        assert [row[2] for row in english[name]] != [row[2] for row in french[name]]


@pytest.mark.parametrize("format", ["brief", "html"])
@pytest.mark.parametrize(
    ("query", "headers", "tag"),
    [
        ("", {"Accept-Language": "fr"}, "en"),
        ("", IN_FRENCH, "fr"),
        ("&lang=es-MX", IN_FRENCH, "es-MX"),
        ("&lang=FR", {}, "fr"),
    ],
)
def test_the_api_writes_a_document_in_the_language_asked_for(client, format, query, headers, tag):
    reply = client.post(f"/api/v1/solve/timing?format={format}{query}", headers=headers)
    assert f'<html lang="{tag}">' in reply.text and reply.headers["Content-Language"] == tag
    words = unescape(reply.text.partition("<main>")[2].partition("</main>")[0])
    with speaking(tag.replace("-", "_")):
        assert translation_note() in words
    assert bool(re.search(r"· \d{4}-\d\d-\d\d", words)) == (tag == "en")
    assert ('<div lang="en">' in words) == (format == "html")


def test_errors_follow_the_header_and_not_the_files_language(client):
    def refusal(query="", **options):
        body = {"params": {"infected": 0.5}}
        return client.post(f"/api/v1/solve/timing?format=brief{query}", json=body, **options).json

    english, french = refusal(), refusal(headers=IN_FRENCH)
    assert refusal("&lang=fr") == english and french["fields"].keys() == english["fields"].keys()
    assert all(text not in french["error"] for text in english["fields"].values())
    assert all(text in french["error"] for text in french["fields"].values())


@pytest.mark.parametrize("tag", ["de", "", "../fr"])
def test_an_unknown_language_is_refused_with_those_allowed(client, capfd, tag):
    problem = f'lang: "{tag}" is not allowed; use one of en, es, fr'
    reply = client.post("/api/v1/solve/timing", query_string={"format": "brief", "lang": tag})
    assert (reply.status_code, reply.json["error"]) == (400, problem)
    assert main(["solve", "timing", "--format", "brief", "--lang", tag]) == 2
    assert capfd.readouterr() == ("", f"herdwise: {problem}\n")


def test_the_command_line_writes_a_french_brief_and_speaks_english(capfd):
    assert main(["solve", "timing", "--format", "brief", "--lang", "fr"]) == 0
    assert '<html lang="fr">' in capfd.readouterr().out
    assert main(["solve", "timing", "r0=50", "--format", "brief", "--lang", "fr"]) == 2
    assert "is not allowed; use a number" in capfd.readouterr().err
