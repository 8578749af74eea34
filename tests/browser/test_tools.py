"""Closing the gap, comparing, sensitivity, reports, validation and presenting."""

import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from benchmarks.site import serving
from models.registry import NAMES, get_model
from views import get_claims, get_world_checks

AWKWARD = "<script>alert(1)</script> **b** $x$ <b>%{y}"


def test_an_incentive_is_found_and_put_in_place(visit):
    visitor = visit("timing").click("[data-tool=gap]")
    assert visitor.sentence.startswith("A subsidy of")
    visitor.page.select_option("#measure", "penalty")
    visitor.page.fill("#target-0", "130")
    expect(visitor.page.locator("[data-form=gap] > .problem")).to_contain_text("“130” is not allowed")
    visitor.page.fill("#target-0", "40")
    assert visitor.settle().sentence.startswith("A penalty of")
    assert visitor.serious_findings() == []
    visitor.click("#apply")
    assert visitor.page.inner_text(".headline.nash .value") == "40%"


def test_a_pinned_baseline_shows_as_a_ghost_and_in_a_table(visit):
    visitor = visit("influenza").click("[data-tool=compare]")
    visitor.page.fill("#baseline-name", AWKWARD)
    visitor.click("#pin").type("cost_multiplier", "10")
    names = visitor.page.evaluate("() => document.getElementById('chart').data.map((trace) => trace.name)")
    assert sum("&lt;script&gt;" in name for name in names) >= 4
    assert AWKWARD in visitor.page.inner_text("#caption")
    visitor.expect_link("baseline", AWKWARD)
    visitor.written().reload()
    visitor.settle().click("[data-tool=compare]")
    inputs = visitor.page.locator("#sheets table").first
    assert inputs.locator("thead th").nth(1).inner_text() == AWKWARD
    assert inputs.locator("tbody td").all_inner_texts()[:2] == ["1×", "10×"]
    assert visitor.serious_findings() == []
    assert visitor.click("#restore").page.inner_text("#chart-title").startswith("Nothing differs")


def test_ranges_give_bands_a_tornado_and_indices(visit):
    visitor = visit("influenza").click("[data-tool=sure]")
    page = visitor.page
    page.select_option("#samples", "32")
    for name in ("cost_multiplier", "perceived_attack_rate"):
        page.select_option("#add-range", name)
    low = page.locator("[data-range=cost_multiplier] input").first
    for text, message in (("5", "reversed"), ("1e9", "is not allowed")):
        low.fill(text)
        page.click("#run-ranges")
        expect(page.locator("[data-form~=sure] > .problem")).to_contain_text(message)
    low.fill("0.5")
    page.click("#run-ranges")
    expect(page.locator("#job")).to_be_visible()
    assert "in nine of ten scenarios" in visitor.settle().sentence
    assert page.locator("#chart .js-fill").count() >= 4
    page.select_option("#sure-view", "drivers")
    assert "matters most" in visitor.settle().page.inner_text("#chart-title")
    assert visitor.serious_findings() == []
    visitor.expect_link("range.cost_multiplier", "0.5,1.3")


def test_a_job_shows_progress_and_can_be_cancelled_and_tried_again(visit):
    visitor = visit(
        "influenza?tool=sure&range.misperception=0,1&range.cost_multiplier=1,2&samples_n=4096", wait=False
    )
    expect(visitor.page.locator("#job-message")).to_contain_text("of 16,388")
    visitor.click("#cancel")
    assert "Cancelled" in visitor.page.inner_text("#stale-message")
    visitor.page.click("#retry")
    expect(visitor.page.locator("#job-message")).to_contain_text("of 16,388")
    visitor.page.select_option("#samples", "8")
    assert "From 36 runs" in visitor.settle().page.inner_text("#caption")


def test_a_report_opens_with_the_server_stopped(visitors, tmp_path):
    with serving() as server:
        query = urlencode({"name": AWKWARD, "baseline": AWKWARD, "r0": 3, "range.r0": "2,4", "samples_n": 8})
        visitor = visitors(server.url).go(f"timing?{query}")
        sentence = visitor.sentence
        shutil.copy(visitor.download("html"), tmp_path / "report.html")
        assert visitor.file_name == "herdwise-timing-script-alert-1-script-b-x-b-y.html"
    page = visitor.page
    visitor.requests.clear()
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("figure:has(.main-svg)")).to_have_count(page.locator("figure").count())
    assert page.locator("figure").count() >= 8
    assert page.locator(".finding").first.inner_text() == sentence
    assert AWKWARD in page.locator(".subject").first.inner_text()
    assert page.locator("math").count() > 5
    assert page.locator(f"a[href^='{server.url}/timing?v=2&r0=3']").count() == 1
    for spec in get_model("timing").parameters.specs().values():
        assert page.get_by_role("cell", name=spec.label, exact=True).count() >= 1
    assert [url for url in visitor.requests if url.startswith("http")] == []
    assert page.pdf().startswith(b"%PDF")


def test_presenter_mode_enlarges_and_follows_the_keyboard(visit):
    visitor = visit("influenza")
    page = visitor.page

    def sizes():
        return page.evaluate(
            """() => [parseFloat(getComputedStyle(document.getElementById('sentence')).fontSize),
                Math.max(...document.getElementById('chart').data.map((trace) => trace.line?.width ?? 0))]"""
        )

    usual, title = sizes(), page.inner_text("#chart-title")
    visitor.click("#present")
    assert all(large > 1.3 * small for large, small in zip(sizes(), usual, strict=True))
    assert page.locator("#top").is_hidden()
    page.keyboard.press("ArrowRight")
    assert visitor.settle().page.inner_text("#chart-title") != title
    page.keyboard.press("1")
    page.keyboard.press("ArrowRight")
    expect(visitor.box("cost_multiplier")).not_to_have_value("1")
    visitor.expect_link("present", "1")
    page.keyboard.press("l")
    page.keyboard.press("PageDown")
    expect(page.locator("#lesson .right")).to_be_visible()
    assert visitor.settle().serious_findings() == []
    page.keyboard.press("Escape")
    assert page.locator("#top").is_visible()


@pytest.mark.parametrize("reach", ["hover", "focus"])
def test_a_term_is_explained(visit, reach):
    page = visit("influenza").page
    getattr(page.locator(".term", has_text="Cost of free choice").first, reach)()
    expect(page.get_by_role("tooltip")).to_contain_text("lowest possible cost")
    getattr(page.locator("[data-control=cost_multiplier] .help"), reach)()
    expect(page.get_by_role("tooltip")).to_contain_text(
        get_model("influenza").parameters.specs()["cost_multiplier"].help
    )


def test_the_validation_page_grades_every_claim(visit):
    visitor = visit("validation")
    count = sum(len(get_claims(name)) for name in NAMES)
    verdicts = visitor.page.locator(".verdict").all_inner_texts()
    assert len(verdicts) == count
    assert set(verdicts) == {"reproduced", "same pattern", "not reproduced"}
    agreements = visitor.page.locator(".agreement").all_inner_texts()
    assert len(agreements) == sum(len(get_world_checks(name)) for name in NAMES)
    counted = len(agreements) - agreements.count("input")
    assert visitor.page.inner_text("#world-tally").startswith(f"{counted} figures compared")
    assert visitor.serious_findings() == []
