"""What leaves a page on paper or as a picture is whole, and says where it came from."""

import io
import re
from xml.etree import ElementTree

import pytest
from PIL import Image

from models.registry import NAMES
from services.reports.formats import export
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import parse_scenario

A4_POINTS = (595, 842)
# What a sheet of A4 leaves between its margins.
PRINTABLE_PIXELS = 718
MARKUP = "<b>Ours</b> & $x$ </script>"
FALLING = {
    "name": "Norvale " * 24,
    "year": list(range(1980, 2025)),
    "coverage": [0.951] * 40 + [0.9, 0.87, 0.83, 0.8, 0.78],
}
CROWDED = {
    "model": "scare",
    "name": MARKUP.ljust(80, "W"),
    "params": {"data": FALLING},
    "baseline": {"params": {}},
}
SCENARIOS = {name: {"model": name} for name in NAMES} | {
    "crowded": CROWDED,
    "tool": {"model": "influenza", "preset": "actual", "tool": "gap", "view": "cost"},
}


@pytest.mark.parametrize("case", SCENARIOS)
def test_a_brief_prints_on_one_page_with_nothing_cut(case, visitors, tmp_path):
    scenario = parse_scenario(SCENARIOS[case])
    (tmp_path / "brief.html").write_bytes(export(scenario, "brief", site="https://example.org/"))
    visitor = visitors("http://127.0.0.1")
    visitor.page.goto((tmp_path / "brief.html").as_uri())
    page, shown = visitor.settle().page, ScenarioPresenter(scenario)
    for options in ({"prefer_css_page_size": True}, {"format": "A4"}):
        pdf = page.pdf(**options)
        (size,) = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
        assert [float(side) for side in size] == pytest.approx(A4_POINTS, abs=2)
    text = " ".join(page.inner_text("main").split())
    result, provenance = shown.result(), shown.provenance()
    wanted = [provenance.subject, shown.view.question, shown.view.sentence(result), provenance.source]
    wanted += [one.value for one in shown.view.headlines(result)] + [
        c[1:] for c in result.diagnostics.cautions()
    ]
    assert [words for words in wanted if " ".join(words.split()) not in text] == []
    assert text.startswith(" ".join(provenance.subject.split()))
    assert (
        page.get_attribute("footer a >> nth=0", "href")
        == f"https://example.org/{scenario.model.name}?{scenario.query()}"
    )
    assert 1 <= page.locator("figure").count() == page.locator("figure .cartesianlayer").count() <= 2
    assert page.eval_on_selector("main", "sheet => sheet.scrollHeight <= sheet.clientHeight")
    assert page.eval_on_selector("main", "sheet => parseFloat(sheet.style.fontSize)") >= 11
    assert visitor.serious_findings() == []


@pytest.mark.parametrize("language", ["fr", "es"])
@pytest.mark.parametrize("case", ["immunity", "influenza-programme", "crowded", "tool"])
def test_a_translated_brief_fits_its_page(case, language, visitors, tmp_path):
    (path := tmp_path / "brief.html").write_bytes(
        export(parse_scenario(SCENARIOS[case]), "brief", language=language)
    )
    visitor = visitors("http://127.0.0.1")
    visitor.page.goto(path.as_uri())
    page = visitor.settle().page
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 1
    assert page.eval_on_selector("main", "sheet => sheet.scrollHeight <= sheet.clientHeight")
    assert page.eval_on_selector("main", "sheet => parseFloat(sheet.style.fontSize)") >= 10
    assert page.eval_on_selector("[data-figure]", "chart => chart._context.locale") == language


def test_a_page_gives_its_brief_and_pictures_with_place_source_and_warning(visit):
    visitor = visit("scare?preset=england-pertussis&scare_height=8&name=%3Cb%3EOurs")
    assert "England" in visitor.download("brief").read_text()[:600]
    assert visitor.file_name.endswith(".brief.html")
    words = " ".join(" ".join(ElementTree.parse(visitor.download("svg")).getroot().itertext()).split())
    cautions = visitor.page.locator("#cautions p, #limits li, #record").all_text_contents()
    assert cautions and all(caution[1:] in words for caution in cautions)
    assert words.startswith("<b>Ours · A what-if scenario, compared with the figures for England")
    assert "Bauch CT, Bhattacharyya S (2012)" in words
    picture = Image.open(io.BytesIO(visitor.download("png").read_bytes()))
    assert picture.width == 2400 and len(picture.getcolors(2**24)) > 100


def test_the_networks_picture_has_the_network(visit):
    picture = Image.open(io.BytesIO(visit("network").download("png").read_bytes())).convert("RGB")
    left = picture.crop((0, 0, picture.width * 2 // 5, picture.height * 3 // 5))
    protected = (0x2B, 0xA6, 0x88)
    assert {colour: count for count, colour in left.getcolors(2**24)}.get(protected, 0) > 500


def test_a_printed_page_has_its_whole_chart_and_its_source(visit):
    page = visit("influenza").page
    # Printing lays the page out again and runs no script, so the chart is not drawn again here either.
    page.evaluate("() => { Plotly.relayout = () => {} }")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": PRINTABLE_PIXELS, "height": 1030})
    frame = page.locator("#chart").bounding_box()
    labels = [label.bounding_box() for label in page.locator("#chart text").all()]
    assert len(labels) > 10 and frame["x"] + frame["width"] <= PRINTABLE_PIXELS
    assert max(box["x"] + box["width"] for box in labels if box) <= frame["x"] + frame["width"] + 1
    assert max(box["y"] + box["height"] for box in labels if box) <= frame["y"] + frame["height"] + 1
    assert page.locator("#limits li").first.text_content() in page.inner_text("#print-source")
    assert "Galvani" in page.inner_text("#print-source") and page.locator("#toolbar").is_hidden()
