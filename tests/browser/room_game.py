"""A whole game, with a host on the projector and three phones."""

import csv

from playwright.sync_api import expect

from views.room.phone import words

LOCALES = ("en-GB", "fr-FR", "pt-BR")


def choose(phone, button):
    page = phone.page
    page.click(f"#{button}")
    expect(page.locator("#receipt")).to_have_text(words(page.get_attribute("html", "lang"))["saved"])


def press_next(page, key="ArrowRight"):
    """Press the host's main button by a key, once it has rested from the last move."""
    expect(page.locator("#room-next")).to_have_attribute("aria-disabled", "false")
    page.keyboard.press(key)


def play_a_game(host, visitors, sites):
    """`host` is at the set-up. The phones go to `sites` in turn. Returns the phones."""
    page, title, count = host.page, host.page.locator("#room-title"), host.page.locator("#room-count")
    page.click("[data-start=town]")
    code = page.wait_for_selector("#room-code:not(:empty)").inner_text()
    assert page.get_attribute("#room-qr", "data-url").endswith(f"/play/{code}")
    phones = [visitors(sites[n % len(sites)], True, locale=locale) for n, locale in enumerate(LOCALES)]
    phones[0].go("play", wait=False).page.fill("#code", f" {code.lower()}")
    phones[0].page.press("#code", "Enter")
    expect(phones[0].page.locator("h1")).to_have_text("You are Panda 1")
    expect(phones[1].go(f"play/{code}", wait=False).page.locator("h1")).to_have_text("Vous êtes Koala 2")
    expect(page.locator("#room-players li")).to_have_text(["Panda 1", "Koala 2"])

    press_next(page)
    phones[2].go(f"play/{code}", wait=False)  # A latecomer.
    choose(phones[0], "decline")
    expect(count).to_have_text("1 of 3")
    for phone, button in zip(phones, ("vaccinate", "decline", "vaccinate"), strict=True):
        choose(phone, button)
    press_next(page)
    expect(title).to_contain_text("Round 1: 67% of the room vaccinated")
    story = "You vaccinated. Points lost: 50.2 of 3 vaccinated"
    expect(phones[0].page.locator("#story")).to_contain_text(story)
    expect(phones[1].page.locator("#story")).to_contain_text("le risque de maladie était de 40")

    page.keyboard.press("2")
    press_next(page, "PageDown")
    expect(phones[0].page.locator("#vaccinate")).to_contain_text("Costs 10 points")
    page.reload()
    expect(page.locator("#room-rules")).to_have_text("Subsidy: each dose costs 40 points less.")
    for phone in phones:
        choose(phone, "vaccinate")
    expect(count).to_have_text("3 of 3")
    press_next(page)
    expect(title).to_have_text("Round 2: 100% of the room vaccinated, and 0 fell ill")
    expect(phones[0].page.locator("#score")).to_have_text("Points lost so far: 60")
    assert "[2,1]" in host.settle().chart

    page.keyboard.press("d")
    expect(page.locator("#room-sentence")).to_contain_text("67% of the room vaccinated. That matches")
    expect(page.locator("#room-effects tbody th")).to_have_text(["Free choice", "Subsidy of 40"])
    with page.expect_download() as started:
        page.click("#room-csv")
    rows = csv.DictReader(started.value.path().read_text("utf-8-sig").splitlines())
    assert [(row["players"], row["vaccinated"]) for row in rows] == [("3", "2"), ("3", "3")]
    return phones
