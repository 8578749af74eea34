"""Ordinary hands: other locales, fingers, large type, the keyboard and Back."""

import pytest
from playwright.sync_api import expect

WIDE = {"kind": "number", "factor": 1, "low": -1e9, "high": 1e9, "null": "", "allowed": "a number"}
# What is typed, and its value in an English, a German and a French browser. None is a refusal.
READINGS = {
    "1.500": (1.5, 1500, 1.5),
    "2,125": (2125, 2.125, 2.125),
    "0.125": (0.125, 0.125, 0.125),
    "0,125": (0.125, 0.125, 0.125),
    "2,5": (2.5, 2.5, 2.5),
    "1234.567": (1234.567, 1234.567, 1234.567),
    "1.234.567": (1234567, 1234567, 1234567),
    "12,34,567": (1234567, 1234567, 1234567),
    "1.234,5": (1234.5, 1234.5, 1234.5),
    "1,234.5": (1234.5, 1234.5, 1234.5),
    "1\u202f500": (1500, 1500, 1500),
    "1’500": (1500, 1500, 1500),
    "−1,5e3": (-1500, -1500, -1500),
    "١٢": (12, 12, 12),
    "1.2.3": (None, None, None),
    "1,2.3": (None, None, None),
    "1.234,567.890": (None, None, None),
}


def value(visitor, name):
    return visitor.page.evaluate("(name) => herdwise.scenario.params[name]", name)


@pytest.mark.parametrize(("column", "locale"), list(enumerate(["en-GB", "de-DE", "fr-FR"])))
def test_numbers_are_read_by_the_locale_and_what_a_box_shows_reads_back(visit, column, locale):
    page = visit("timing", locale=locale).page
    read = "([spec, texts]) => texts.map((text) => herdwise.readNumber(spec, text).value ?? null)"
    assert page.evaluate(read, [WIDE, list(READINGS)]) == [row[column] for row in READINGS.values()]
    numbers = [0.001, 1.125, 1500, 12500, 12500.5, 125000, 64900000, -2.125]
    texts = page.evaluate(
        "([spec, all]) => all.map((one) => herdwise.numberText(spec, one))", [WIDE, numbers]
    )
    assert page.evaluate(read, [WIDE, texts]) == numbers


def test_an_ambiguous_number_shows_what_was_understood(visit):
    visitor = visit("timing?r0=2.5", locale="ro-RO")
    expect(visitor.box("r0")).to_have_value("2,5")
    assert value(visitor.type("r0", "2,125"), "r0") == 2.125
    assert visitor.page.inner_text("#understood-r0") == "Read as 2,125, with decimals."
    assert value(visitor.type("r0", "1.500"), "r0") == 2.125 and visitor.state == "stale"
    assert "Read as 1500. If you meant 1,5, type it that way." in visitor.page.inner_text("#problem-r0")
    assert visitor.type("r0", "3").page.inner_text("#understood-r0") == ""


def test_a_translated_page_reads_its_own_numbers_and_words_in_any_browser(visit):
    visitor = visit("timing?r0=2.5&lang=fr", locale="en-US")
    expect(visitor.box("r0")).to_have_value("2,5")
    assert value(visitor.type("r0", "2,125"), "r0") == 2.125
    read = "(text) => herdwise.readNumber(Object.values(herdwise.page.specs).find((one) => one.null), text)"
    for word in ("illimité", " ILLIMITE "):
        assert visitor.page.evaluate(read, word) == {"value": None}
    assert visitor.page.evaluate("(spec) => herdwise.readNumber(spec, '1 500,5 $US').value", WIDE) == 1500.5


def point_in_chart(visitor):
    plot = visitor.page.locator("#chart .nsewdrag").first
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    return box["x"] + 0.25 * box["width"], box["y"] + 0.5 * box["height"]


def test_a_tap_reads_a_chart_and_a_button_changes_the_scenario(visit):
    visitor = visit("influenza", phone=True, has_touch=True, is_mobile=True)
    # Unlike a phone or the full Chromium, the headless shell keeps a mouse, which leaves after each tap.
    visitor.page.evaluate("() => addEventListener('mouseout', (event) => event.stopPropagation(), true)")
    visitor.page.touchscreen.tap(*point_in_chart(visitor))
    expect(visitor.page.locator("#use-point")).to_contain_text("Use this point")
    expect(visitor.page.locator("#chart .hoverlayer text").first).to_be_visible()
    assert value(visitor, "cost_multiplier") == 1
    visitor.page.tap("#use-point")
    assert value(visitor.settle(), "cost_multiplier") < 1
    assert visitor.page.locator("#use-point").is_hidden()


def test_back_undoes_a_click_on_a_chart_and_a_typed_value(visit):
    visitor = visit("influenza")
    visitor.box("cost_multiplier").fill("2")
    visitor.expect_link("cost_multiplier", "2")
    visitor.type("cost_multiplier", "25").page.mouse.click(*point_in_chart(visitor))
    assert value(visitor.settle(), "cost_multiplier") < 1
    for shown in ("25", "1"):
        visitor.page.go_back()
        expect(visitor.box("cost_multiplier")).to_have_value(shown)
    assert "cost_multiplier" not in visitor.settle().link


def test_text_and_charts_follow_the_browsers_font_size(visitors, site):
    def sizes(pixels):
        visitor = visitors(site.url)
        fonts = {"fontSizes": {"standard": pixels}}
        visitor.context.new_cdp_session(visitor.page).send("Page.setFontSizes", fonts)
        page = visitor.go("influenza").page
        assert page.evaluate("() => document.documentElement.scrollWidth <= innerWidth")
        parts = [
            "h1",
            "#sentence",
            ".control label",
            ".control input",
            "#caption",
            "#chart .xtick text",
            "#chart .annotation-text",
        ]
        return [
            page.eval_on_selector(part, "one => parseFloat(getComputedStyle(one).fontSize)") for part in parts
        ]

    assert sizes(24) == pytest.approx([1.5 * size for size in sizes(16)], rel=0.01)


def test_a_slider_ends_where_the_scenario_still_works(visit):
    visitor = visit("timing")
    assert visitor.slide("susceptible", "End").state == "ready"
    assert value(visitor, "susceptible") == 0.99
    visitor.type("susceptible", "50").slide("infected", "End")
    assert visitor.state == "ready" and value(visitor, "infected") == 0.5


def test_a_skip_link_reaches_the_settings(visit):
    visitor = visit("influenza?cost_multiplier=2&fbclid=IwAR0x&utm_source=mail")
    for key in ("Tab", "Tab", "Enter", "Tab"):
        visitor.page.keyboard.press(key)
    assert visitor.page.evaluate("() => document.activeElement.id") == "preset"
    assert value(visitor.settle(), "cost_multiplier") == 2 and visitor.page.inner_text("#notices") == ""
