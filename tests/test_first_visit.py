"""The document holds the finding before any script runs, and its files are sent small."""

import gzip
import json
import re
from html import escape
from unittest.mock import Mock

import brotli
import pytest

from app import server
from callbacks import reply
from models.registry import get_model
from services.reports.plotly_script import TRACES, partial_bundle, plotly_script
from services.web import precompressed, transport
from views import get_view


def first_paint(link):
    return server.test_client().get(link).text.partition('id="first-paint"')[2].partition("<script")[0]


def test_the_document_holds_the_links_own_finding():
    model, view = get_model("timing"), get_view("timing")
    result = model.run(model.params(r0=3))
    shown = first_paint("/timing?r0=3")
    assert escape(view.sentence(result)) in shown
    assert all(escape(one.value) in shown for one in view.headlines(result))
    assert "or the count is too high" in first_paint("/immunity")


def test_a_first_visit_builds_one_reply_and_a_users_text_cannot_end_its_script(monkeypatch):
    presenter = Mock(wraps=reply.ScenarioPresenter)
    monkeypatch.setattr(reply, "ScenarioPresenter", presenter)
    document = server.test_client().get("/timing?r0=3&view=none&name=</script>").text
    opening = json.loads(document.partition('id="opening">')[2].partition("</script>")[0])
    assert opening["scenario"]["name"] == "</script>" and opening["reply"]["chart"]["figure"]
    assert list(opening["problems"]) == ["view"]
    assert presenter.call_count == 1


@pytest.mark.parametrize("link", ["/timing?r0=999", "/timing?lesson=1", "/scare?omitted=data"])
def test_it_holds_no_finding_that_would_mislead_or_spoil_a_lesson(link):
    assert "<h1>" in first_paint(link) and "finding-words" not in first_paint(link)


def test_a_users_text_in_it_stays_text():
    figures = '{"name":"<b>{%25css%25}","year":[2024],"coverage":[0.9]}'
    assert "(&lt;b&gt;{%css%}," in first_paint(
        f"/immunity?country=other&births_per_year=900&first_dose={figures}"
    )


@pytest.mark.parametrize(
    ("path", "accepted", "encoding"),
    [
        (path, accepted, accepted.split()[-1])
        for path in ("/timing", "/assets/scenario.js")
        for accepted in ("gzip, br", "gzip")
    ],
)
def test_a_response_is_compressed_as_the_browser_allows(path, accepted, encoding):
    response = server.test_client().get(path, headers={"Accept-Encoding": accepted})
    assert response.content_encoding == encoding
    assert b"herdwise" in {"br": brotli.decompress, "gzip": gzip.decompress}[encoding](response.data)


def test_plotly_is_sent_as_the_first_start_compressed_it():
    response = server.test_client().get(transport.PLOTLY_PATH, headers={"Accept-Encoding": "br"})
    assert response.data == precompressed.copy_of(brotli.decompress(response.data))


def test_plotly_is_sent_with_our_traces_and_its_licence_but_no_maps():
    script = plotly_script()
    traces = set(re.findall(r'moduleType:"trace",name:"(\w+)"', script.decode()))
    assert set(TRACES) <= traces and not {"surface", "scattermap"} & traces
    assert len(script) < 1.5e6 and b"Licensed under the MIT license" in script


def test_a_bundle_of_another_form_is_sent_whole():
    unknown = plotly_script().replace(b".register([", b".register( [")
    assert partial_bundle(unknown) == unknown


def test_a_copy_is_made_once_and_a_damaged_one_is_never_sent(monkeypatch, tmp_path):
    monkeypatch.setenv("HERDWISE_KERNEL_DIR", str(tmp_path))
    monkeypatch.setattr(precompressed, "SCRIPTS", {"json": ["tool.py"]})
    (script,) = precompressed.missing()
    precompressed.write()
    assert precompressed.missing() == []
    assert brotli.decompress(precompressed.copy_of(script.read_bytes())) == script.read_bytes()
    (copy,) = precompressed.folder().iterdir()
    for damaged in (copy.read_bytes()[:-9], brotli.compress(b"another script")):
        copy.write_bytes(damaged)
        assert precompressed.copy_of(script.read_bytes()) is None


def test_the_document_leaves_out_the_scripts_that_no_page_uses():
    scripts = " ".join(re.findall(r'<script src="([^"]+)"', server.test_client().get("/").text))
    assert "dash_renderer" in scripts and "polyfill" not in scripts and "dash_table" not in scripts
