"""What every model's page does."""

import csv

import pytest
from playwright.sync_api import expect

from benchmarks.site import plot_share
from models.registry import NAMES, get_model
from views import get_view

pytestmark = pytest.mark.parametrize("name", NAMES)


def first_slider(visitor):
    """One that shows from the start and has an effect."""
    control = visitor.page.locator("#settings > .control:not(.inactive):has([type=range])").first
    return control.get_attribute("data-control")


def test_a_slider_moves_the_chart_and_the_link_which_then_reopens_it(visit, name):
    first = visit(name)
    opening, slider = first.chart, first_slider(first)
    assert first.page.inner_text("h1") == get_view(name).question
    assert first.state == "ready"

    first.slide(slider, "ArrowLeft")
    first.page.wait_for_function("key => new URLSearchParams(location.search).has(key)", arg=slider)
    moved, sentence, typed = first.chart, first.sentence, first.box(slider).input_value()
    assert moved != opening
    spec = get_model(name).parameters.specs()[slider]
    assert float(first.link[slider]) * spec.screen_factor == pytest.approx(float(typed.replace(",", "")))

    second = visit(first.written().url.removeprefix(first.url + "/"))
    assert second.sentence == sentence
    expect(second.box(slider)).to_have_value(typed)
    second.click("#reset")
    assert second.chart == opening
    assert first.chart == moved
    check_that_the_first_screen_holds_the_answer_and_is_accessible(second)

    first.written().reload()
    assert (first.settle().sentence, first.chart) == (sentence, moved)

    first.type(slider, "")
    expect(first.page.locator(f"#problem-{slider}")).to_contain_text(spec.allowed(on_screen=True))
    assert first.state == "stale"
    assert first.sentence == sentence
    first.type(slider, typed)
    assert first.state == "ready"

    rows = list(csv.reader(first.download("csv").read_text(encoding="utf-8-sig").splitlines()))
    assert next(float(row[1]) for row in rows if row[:1] == [slider] and len(row) == 5) == float(
        first.link[slider]
    )


def check_that_the_first_screen_holds_the_answer_and_is_accessible(visitor):
    page = visitor.page
    for selector in ("#sentence", "#headlines", "#chart", "#toolbar", "#more > summary"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 768, selector
    assert plot_share(page) >= 0.35
    assert 4 <= page.locator("#settings > :is(.control, fieldset)").count() <= 6
    page.click("#more > summary")
    page.click("#method > summary")
    page.locator("#method-text mjx-container").first.wait_for()
    assert page.locator("#method-text [data-mjx-error]").count() == 0
    assert visitor.serious_findings() == []
    visitor.click("#table")
    assert page.locator("#sheets tbody tr").count() > 1


def test_the_lesson_plays_to_its_end_on_a_phone(visit, name):
    visitor = visit(name, phone=True)
    page, lesson, opening = visitor.page, get_view(name).lesson, visitor.sentence
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390
    visitor.click("#start-lesson")
    for step in lesson.steps:
        assert page.inner_text("#lesson-question") == step.question
        assert page.locator("#sentence, #chart-title, #chart").filter(visible=True).count() == 0
        page.click(f"[data-guess='{step.answer}']")
        visitor.click("#lesson-next")
        assert page.inner_text("#lesson-reveal") == f"Right. {step.reveal}"
        assert visitor.state == "ready"
        assert page.evaluate("() => herdwise.params()").items() >= (step.before | step.after).items()
        visitor.click("#lesson-next")
    assert page.inner_text("#lesson-question") == lesson.takeaway
    visitor.click("#lesson-next")
    assert page.locator("#lesson").is_hidden()
    assert visitor.sentence == opening
