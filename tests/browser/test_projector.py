"""Lessons and presenter mode: the veil over the answer, Reset, and what the back of a room can read."""

import pytest
from playwright.sync_api import expect

from views import get_view

# The height inside the axes, the smallest visible type, the distance to scroll, and texts that overlap.
MEASURE = """() => {
    const chart = document.getElementById("chart");
    const isShown = (element) => element.checkVisibility({ visibilityProperty: true });
    const hasText = (element) => element.matches("input, select")
        || [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const shown = [...document.querySelectorAll("#content *")].filter((one) => hasText(one) && isShown(one));
    const size = (one) => parseFloat(getComputedStyle(one).fontSize) * (one.getScreenCTM?.().a || 1);
    const labels = [...chart.querySelectorAll("text")].filter((one) => one.textContent && isShown(one));
    const overlap = (first, second) => {
        const [a, b] = [first, second].map((one) => one.getBoundingClientRect());
        return Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > size(first) / 4;
    };
    const boxes = [document.documentElement, document.getElementById("settings")];
    return {
        plot: isShown(chart) ? chart._fullLayout.yaxis._length / innerHeight : null,
        type: Math.min(...shown.map(size)),
        scroll: Math.max(...boxes.map((box) => box.scrollHeight - box.clientHeight)),
        clashes: labels.flatMap((one, index) => labels.slice(0, index)
            .filter((other) => overlap(one, other)).map((other) => [one.textContent, other.textContent])),
    };
}"""
# Notes any frame in which a result could be seen, from the document's first paint on.
WATCH = """(function watch() {
    const results = document.querySelectorAll(".finding-words, #sentence, .headline, #cautions p, #chart *");
    const isSeen = (one) => one.textContent && one.checkVisibility({ visibilityProperty: true });
    window.resultSeen ||= [...results].some(isSeen);
    requestAnimationFrame(watch);
})()"""


def press(visitor, key):
    visitor.page.keyboard.press(key)
    return visitor.settle()


def check_that_it_reads_from_the_back(visitor, smallest_type, veiled=False):
    # Plotly fits the chart to its box a frame after the words above it have changed.
    visitor.page.wait_for_function(
        "chart => chart.layout.height === chart.clientHeight", arg=visitor.page.query_selector("#chart")
    )
    found, where = visitor.page.evaluate(MEASURE), visitor.page.url
    assert found["plot"] is None if veiled else found["plot"] >= 0.35, where
    assert found["type"] >= smallest_type, where
    assert (found["scroll"], found["clashes"]) == (0, []), where


@pytest.mark.parametrize(
    ("name", "width", "height", "smallest_type"),
    [("immunity", 1366, 768, 18), ("influenza", 1366, 768, 18), ("influenza", 1920, 1080, 25)],
)
def test_the_wordiest_pages_fit_a_projector(visit, name, width, height, smallest_type):
    visitor, view = visit(f"{name}?present=1"), get_view(name)
    page = visitor.page
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function("least => herdwise.figure.layout.font.size >= least", arg=smallest_type)
    for _ in view.tabs:
        check_that_it_reads_from_the_back(press(visitor, "PageDown"), smallest_type)
        assert page.locator("#sentence").is_visible()
    press(visitor, "l")
    for _ in view.lesson.steps:
        check_that_it_reads_from_the_back(visitor, smallest_type, veiled=True)
        check_that_it_reads_from_the_back(press(visitor, "PageDown"), smallest_type)
        assert page.locator("#sentence").is_hidden()
        press(visitor, "PageDown")


@pytest.mark.parametrize(("name", "mode"), [("network", "&present=1"), ("childhood", "")])
def test_no_result_is_seen_or_read_out_until_the_reveal(site, visitors, name, mode):
    visitor = visitors(site.url)
    page = visitor.page
    page.add_init_script(WATCH)
    visitor.go(f"{name}?lesson=1{mode}")
    title, spoken = page.text_content("#chart-title"), page.locator("body").aria_snapshot()
    assert not page.evaluate("() => window.resultSeen")
    for telling in (title, page.text_content("#sentence")[:20], get_view(name).lesson.title):
        assert telling not in spoken
    assert page.locator("#preset-help, #extra *").filter(visible=True).count() == 0

    visitor.click("#lesson-next")
    page.wait_for_function("() => window.resultSeen")
    assert page.inner_text("#chart-title") in page.locator("body").aria_snapshot()


def test_reset_returns_to_the_lessons_step_and_after_the_lesson_to_the_page(visit):
    visitor = visit("childhood?lesson=2")
    page, cost, fear = visitor.page, visitor.box("cost_ratio"), visitor.box("risk_multiplier")
    visitor.type("cost_ratio", "0.3").click("#reset")
    expect(cost).to_have_value("0.05")
    expect(fear).to_have_value("1")
    assert page.locator("#chart").is_hidden()

    visitor.click("#present")
    press(visitor, "PageDown").slide("risk_multiplier", "ArrowLeft")
    press(visitor, "r")
    expect(cost).to_have_value("0.05")
    expect(fear).to_have_value("20")
    assert page.locator("#lesson-reveal").is_visible()

    press(visitor, "l").slide("cost_ratio", "ArrowLeft")
    press(visitor, "r")
    expect(cost).to_have_value("0.4")
    expect(fear).to_have_value("1")


def test_a_phone_presents_a_comparison_in_its_usual_type(visit):
    visitor = visit("timing?present=1&lesson=3", phone=True).click("#lesson-next")
    page = visitor.page
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390
    assert page.evaluate("() => herdwise.figure.layout.font.size") < 13
    assert "Best for all (Before)" in page.evaluate("() => herdwise.figure.data.map(({ name }) => name)")
    visitor.click("#leave-presenter")
    assert page.locator("#top").is_visible() and "baseline" in visitor.link
    page.reload()
    assert "baseline" not in visitor.settle().click("#lesson-close").link
