"""A host whose browser is set to Spanish meets no English in a room or a lesson."""

import csv
import re

import pytest
from playwright.sync_api import expect

from benchmarks.room_client import RoomClient
from models.language import speaking, tr
from tests.browser.page_words import english_words
from tests.browser.room_game import choose, press_next
from views import get_view
from views.room.phone import words

# Web addresses, and the command that the advice to a host quotes, are the same in every language.
UNTRANSLATABLE = re.compile(r"https?://\S+|\S+/play$|\./run serve [^”]+")


def in_spanish(text, **blanks):
    with speaking("es"):
        return tr(text, **blanks)


def check_no_english(page):
    assert page.get_attribute("html", "lang") == "es-MX"
    for text, found in english_words(page, "es").items():
        assert not found & set(re.findall(r"\w+", UNTRANSLATABLE.sub("", text).lower())), text


def play_a_round(page, phone, number, button):
    press_next(page)
    # Until the phone has heard of this round, its buttons are still those of the last.
    question = words(phone.page.get_attribute("html", "lang"))["round"].format(round=number)
    expect(phone.page.locator("#heading")).to_have_text(question)
    choose(phone, button)
    expect(page.locator("#room-count")).to_have_text("11 de 11")
    check_no_english(page)
    press_next(page)
    expect(page.locator("#room-title")).to_contain_text(f"Ronda {number}: se vacunó")
    expect(page.locator("#chart .ytitle").first).to_have_text("Vacunados")
    check_no_english(page)


@pytest.mark.parametrize("game", ["town", "generations"])
def test_a_room_from_the_workshops_page_to_the_debrief(visit, game):
    page = visit("workshop", wait=False, locale="es-MX").page
    page.wait_for_selector("#workshop")
    check_no_english(page)
    page.click("#ways a")
    page.wait_for_selector("#room-setup")
    check_no_english(page)

    page.click(f"[data-start={game}]")
    code = page.wait_for_selector("#room-code:not(:empty)").inner_text()
    phone = visit(f"play/{code}", phone=True, wait=False, locale="pt-BR")
    expect(phone.page.locator("h1")).to_have_text("Você é Panda 1")
    page.click("#room-simulate")
    expect(page.locator("#room-count")).to_have_text("11")
    check_no_english(page)

    controls, main_button = (page.locator(name).bounding_box() for name in ("#room-controls", "#room-next"))
    assert controls["height"] < 1.5 * main_button["height"], "The controls need a second row"

    play_a_round(page, phone, 1, "vaccinate")
    for key in "123":
        page.keyboard.press(key)
    check_no_english(page)
    play_a_round(page, phone, 2, "decline")

    page.keyboard.press("d")
    expect(page.locator("#room-effects tbody th").first).to_have_text(in_spanish("Free choice"))
    expect(page.locator("#room-effects tbody th")).to_have_count(2)
    check_no_english(page)
    with page.expect_download() as started:
        page.click("#room-csv")
    rows = csv.DictReader(started.value.path().read_text("utf-8-sig").splitlines())
    assert [(row["players"], float(row["scare"])) for row in rows] == [("11", 1), ("11", 1.4)]

    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.accept())
        page.click("#room-end")
    assert asked.value.message.startswith("¿Terminar el juego?")
    expect(phone.page.locator("h1")).to_have_text(words("pt")["over"])
    press_next(page)
    expect(page.locator("#room-list li")).to_contain_text([code])
    check_no_english(page)


def test_a_lesson_on_the_projector(visit):
    lesson = get_view("childhood").lesson
    visitor = visit("workshop", wait=False, locale="es-MX")
    page = visitor.page
    with page.expect_navigation():
        page.click("#workshop a[href$='childhood?present=1&lesson=1']")
    for step in lesson.steps:
        expect(visitor.settle().page.locator("#lesson-question")).to_have_text(in_spanish(step.question))
        check_no_english(page)
        page.keyboard.press("1")
        page.keyboard.press("ArrowRight")
        expect(visitor.settle().page.locator("#lesson-reveal")).to_contain_text(in_spanish(step.reveal))
        check_no_english(page)
        page.keyboard.press("ArrowRight")
    expect(page.locator("#lesson-question")).to_have_text(in_spanish(lesson.takeaway))
    check_no_english(page)


def test_a_phone_writes_its_alias_and_numbers_in_its_own_locale(visit, site):
    host = RoomClient.host(site.port, "town")
    host.new_player()
    host.ask("/rounds", {"subsidy": 12.5})
    expected = {
        "pt-BR": ("Coala 2", "Custa 37,5 pontos"),
        "es-MX": ("Puma 3", "Cuesta 37.5 puntos"),
        "es-AR": ("Llama 4", "Cuesta 37,5 puntos"),
    }
    for locale, (alias, price) in expected.items():
        page = visit(f"play/{host.code}", phone=True, wait=False, locale=locale).page
        expect(page.locator("#you")).to_contain_text(alias)
        expect(page.locator("#vaccinate")).to_contain_text(price)
