"""The navigation bar, the home page's ways in, and the workshop page."""

import json
from urllib.parse import urlencode

from playwright.sync_api import expect

from components.navigation import PATH
from models.registry import NAMES
from views import get_view


def test_the_menus_work_by_keyboard_and_mark_the_present_page(visit):
    visitor = visit("childhood")
    page = visitor.page
    opener = page.get_by_role("button", name="Understand", exact=True)
    here = page.locator("#top [aria-current=page]")
    expect(opener).to_have_attribute("aria-current", "true")
    expect(here).to_be_hidden()
    opener.press("Enter")
    page.keyboard.press("Tab")
    expect(here).to_be_focused()
    assert visitor.serious_findings() == []
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    expect(here).to_be_hidden()
    page.keyboard.press("ArrowDown")
    page.locator("#top .set-back a").last.press("Tab")
    expect(opener).to_have_attribute("aria-expanded", "false")
    page.keyboard.press("Space")
    expect(page.locator("#top a[href$=room]")).to_be_visible()
    page.click("#chart-title")
    expect(page.locator("#top a[href$=room]")).to_be_hidden()
    # The narrowest screen that shows the whole bar.
    page.set_viewport_size({"width": 761, "height": 768})
    expect(opener).to_be_visible()
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 761


def test_one_button_lists_every_page_on_a_phone(visit):
    visitor = visit("childhood", phone=True)
    page = visitor.page
    assert page.locator("#top nav a:visible").count() == 0
    page.get_by_role("button", name=f"{get_view('childhood').name} Menu").click()
    assert page.locator("#top nav a:visible").count() == len(NAMES) + 3
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390
    assert visitor.serious_findings() == []
    assert visitor.navigate("timing").page.inner_text("h1") == get_view("timing").question


def test_the_path_leads_from_the_home_page_through_the_games_to_a_plan(visit):
    visitor = visit("")
    page = visitor.page
    assert page.locator(".way h2").all_inner_texts() == ["Plan", "Understand", "Teach"]
    cards = page.locator("[data-card]").evaluate_all("cards => cards.map((card) => card.dataset.card)")
    assert cards == ["immunity", "influenza-programme", *PATH]
    page.click(".way:has-text('Understand')")
    for name in PATH:
        expect(page.locator("#title h1")).to_have_text(get_view(name).question)
        visitor.settle().page.click("#next-page")
    expect(page.locator("#purpose > summary")).to_have_text("For planning")
    visitor.settle().click("#purpose > summary")
    assert page.locator("#limits li:visible").count() >= len(get_view("immunity").limits)
    assert "blood surveys" in page.inner_text("#record") and visitor.serious_findings() == []


def test_the_home_page_leads_to_a_lesson_on_the_projector(visit):
    visitor = visit("")
    page = visitor.page
    page.click(".way a[href$=workshop]")
    expect(page.locator(".lesson-card")).to_have_count(len(NAMES))
    expect(page.locator("#top [aria-current=page] span")).to_have_text("Lessons")
    assert page.get_attribute(".way a", "href") == "/room"
    assert visitor.serious_findings() == []
    lesson = get_view("timing").lesson
    page.get_by_role("link", name=f"Present: {lesson.title}").click()
    expect(page.locator("#lesson-question")).to_have_text(lesson.steps[0].question)
    expect(page.locator("#top")).to_be_hidden()


def test_a_place_follows_the_visitor_to_both_games_and_back(visit):
    figures = {"name": "<b>Dale</b>", "year": [2020, 2021, 2022, 2023], "coverage": [0.9, 0.9, 0.8, 0.7]}
    values = {"country": "other", "births_per_year": 900, "routine_target": 0.9}
    visitor = visit(f"immunity?{urlencode(values | {'first_dose': json.dumps(figures)})}")
    page, opening, trail = visitor.page, visitor.sentence, visitor.page.locator("#place-trail")

    def follow(selector):
        here = page.url.partition("?")[0]
        with page.expect_navigation(url=lambda url: not url.startswith(here)):
            page.click(selector)
        return visitor.settle()

    assert follow("#extra a[href^=childhood]").sentence.startswith("With free choice, 70% of parents")
    expect(trail).to_contain_text("<b>Dale</b>. Parents in this game choose its 70% coverage")
    expect(trail).to_contain_text("access matters as well as choice")
    assert visitor.serious_findings() == []
    assert follow("#back-to-place").sentence == opening
    follow("#extra a[href^=childhood]")
    assert "fell from 90% in 2021 to 70% in 2023" in follow("#place-trail a[href*=scare-fit]").sentence
    expect(trail).to_contain_text("Back to <b>Dale</b>")
    page.select_option("#input-data", "ireland-hpv")
    expect(trail).to_have_count(0)
    assert page.evaluate("() => herdwise.scenario.name") == ""
