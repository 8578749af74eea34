"""The room game, with a host and phones in Chromium."""

import pytest
from playwright.sync_api import expect

from benchmarks.room_client import RoomClient
from tests.browser.room_game import choose, play_a_game, press_next
from views.room.phone import LANGUAGES

# Made within the page, since a request sent during a reload can slip past Playwright's routes.
OUTAGE = """() => {
    const working = window.fetch;
    window.fetch = () => Promise.reject(new TypeError("Failed to fetch"));
    window.reconnect = () => void (window.fetch = working);
}"""


def test_a_host_and_three_phones_play_a_whole_game(visit, visitors, site):
    host = visit("room")
    page = host.page
    assert host.serious_findings() == []
    phones = play_a_game(host, visitors, [site.url])
    assert host.serious_findings() == phones[0].serious_findings() == []
    assert page.get_attribute("#room-model", "href").startswith("/childhood?v=1&r0=5&cost_ratio=0.5")

    page.keyboard.press("q")
    expect(page.locator("#room-advice")).to_contain_text("--host 0.0.0.0")
    page.click("#room-simulate")
    expect(page.locator("#room-count-words")).to_contain_text("10 simulated")
    press_next(page)
    expect(page.locator("#room-count")).to_have_text("10 of 13")
    choose(phones[0], "decline")
    assert host.serious_findings() == phones[0].serious_findings() == []

    page.keyboard.press("d")
    page.on("dialog", lambda dialog: dialog.accept())
    page.click("#room-end")
    expect(phones[0].page.locator("#heading")).to_have_text("The game is over")
    expect(phones[0].page.locator("#story")).to_contain_text("Points you lost:")
    expect(page.locator("#room-effects")).to_contain_text("2 and 3")  # The open round was counted.

    press_next(page)
    ended = page.inner_text("#room-code")
    expect(page.locator("#room-list")).to_contain_text("The town: finished")
    page.click("[data-start=generations]")
    phones[0].page.click("#next-game")
    expect(phones[0].page.locator("#story")).to_contain_text("You are young")
    expect(page.locator("#room-players li")).to_have_text(["Panda 1"])

    host.go("room")
    expect(page.locator("#room-list li")).to_have_count(2)
    assert host.serious_findings() == []
    page.click(f"[data-delete-room={ended}]")
    expect(page.locator("#room-list li")).to_have_count(1)
    # A phone whose room is deleted still has its ending, and a box for the next code.
    phones[1].page.reload()
    expect(phones[1].page.locator("#enter")).to_be_visible()
    expect(phones[1].page.locator("#story")).to_contain_text("Vos points perdus")
    expect(phones[1].page.locator("#trouble")).to_be_empty()
    for visitor in phones:
        visitor.faults[:] = [fault for fault in visitor.faults if "404" not in fault]
        visitor.page.close()


def test_a_room_moves_by_its_private_link(visit, visitors, site):
    first = visit("room")
    first.page.click("[data-start=town]")
    code = first.page.wait_for_selector("#room-code:not(:empty)").inner_text()
    token = first.page.evaluate("(code) => herdwise.roomAccess.tokenOf(code)", code)
    first.page.keyboard.press("h")
    expect(first.page.locator("#room-link-dialog")).to_be_visible()
    assert token not in first.page.content() + first.page.url and first.serious_findings() == []
    first.page.click("#room-show-link")
    link = first.page.inner_text("#room-link").removeprefix(f"{site.url}/")
    first.page.keyboard.press("Escape")
    expect(first.page.locator("#room-link")).to_be_empty()

    second = visitors(site.url.replace("127.0.0.1", "localhost")).go(f"room?code={code}")
    expect(second.page.locator("#room-trouble")).to_contain_text("host link")
    second.go(link, wait=False)
    press_next(second.page)
    expect(first.page.locator("#room-title")).to_contain_text("Round 1")
    assert token not in second.page.url + str(second.requests)

    second.go(link[:-1], wait=False)
    expect(second.page.locator("#room-trouble")).to_contain_text("does not belong to this room")
    second.page.click("#room-list a")
    expect(second.page.locator("#room-title")).to_contain_text("Round 1")
    second.faults[:] = [fault for fault in second.faults if "403" not in fault]


def test_the_host_survives_a_double_click_a_reload_and_an_outage(visit, site):
    room = RoomClient.host(site.port)
    player = room.new_player()
    room.ask("/rounds", {})
    player.ask("/choice", {"round": 1, "vaccinate": True})
    page = visit(f"room?code={room.code}#host={room.token}").page
    button = page.locator("#room-next")
    # The second click comes the moment that the button has changed its words.
    button.evaluate("""(button) => {
        new MutationObserver((changes, observer) => (observer.disconnect(), button.click())).observe(
            button.firstChild, { childList: true });
        button.click();
    }""")
    expect(button).to_contain_text("Open round 2")
    expect(button).to_have_attribute("aria-disabled", "false")
    assert room.ask()["round"] == 1

    page.keyboard.press("1")
    page.reload()
    expect(page.locator("#room-rules")).to_have_text("Next round. Scare: a dose is rumoured to cost 70.")
    press_next(page)
    page.click("#room-cancel")
    expect(button).to_contain_text("Open round 2")
    press_next(page)
    expect(button).to_contain_text("Reveal")
    assert player.ask("/choice", {"round": 2, "vaccinate": True})["you"]["price"] == 70
    expect(page.locator("#room-cancel")).to_be_hidden()

    expect(button).to_have_attribute("aria-disabled", "false")
    page.evaluate(OUTAGE)
    button.click()
    expect(button).to_contain_text("Sending")
    expect(page.locator("#room-trouble")).to_contain_text("cannot be reached")
    expect(button).to_be_in_viewport(ratio=1)
    assert room.ask()["open"]
    page.evaluate("() => reconnect()")
    expect(page.locator("#room-title")).to_contain_text("Round 2: 100%")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_wordiest_round_fits_a_small_phone(visitors, site, language):
    host = RoomClient.host(site.port, "generations")
    for _ in range(3):
        host.new_player()
    host.ask("/rounds", {"scare": 1.4, "subsidy": 32, "shared": True})
    phone = visitors(site.url, True)
    phone.page.set_viewport_size({"width": 360, "height": 560})
    choose(phone.go(f"play/{host.code}?lang={language}", wait=False), "decline")
    assert phone.page.evaluate("() => scrollY") == 0
    for part in ("#heading", "#vaccinate", "#decline", "#receipt"):
        expect(phone.page.locator(part)).to_be_in_viewport(ratio=1)
    if language == "en":
        expect(phone.page.locator("#story")).to_contain_text("lose as few points as you can")
        expect(phone.page.locator("#vaccinate")).to_contain_text("May add 24 points to the room's bill")
        expect(phone.page.locator("#decline")).to_contain_text("Adds 400 to the bill")


def test_a_mistyped_code_stays_in_its_box(visitors, site):
    phone = visitors(site.url, True).go("play", wait=False)
    phone.page.fill("#code", "bcdfa")
    phone.page.press("#code", "Enter")
    expect(phone.page.locator("#trouble")).to_contain_text("No room has that code")
    expect(phone.page.locator("#code")).to_have_value("BCDFA")
    phone.faults[:] = [fault for fault in phone.faults if "404" not in fault]


def test_a_phone_keeps_its_place_and_its_choice_through_faults(visitors, site):
    host = RoomClient.host(site.port)
    host.ask("/rounds", {})
    phone = visitors(site.url, True).go(f"play/{host.code}", wait=False)
    page = phone.page
    expect(page.locator("#vaccinate")).to_be_visible()
    assert all(address.startswith((f"{site.url}/play/", f"{site.url}/api/")) for address in phone.requests)

    page.add_init_script(f"({OUTAGE})()")
    page.evaluate(OUTAGE)
    page.click("#vaccinate")
    expect(page.locator("#trouble")).to_contain_text("No connection")
    expect(page.locator("#receipt")).to_have_text("Sending your choice…")
    page.reload()
    expect(page.locator("#trouble")).to_contain_text("No connection")
    assert host.ask()["chosen"] == 0
    page.evaluate("() => reconnect()")
    expect(page.locator("#receipt")).to_contain_text("Your choice is saved")

    # A locked screen hides the page, and it sleeps through the reveal.
    hide = "(value) => Object.defineProperty(document, 'hidden', { value, configurable: true })"
    with page.expect_response("**/api/**"):
        page.evaluate(hide, True)
    assert host.ask("/reveal", {})["history"] == [{"players": 1, "vaccinated": 1, "nash": 1, "optimum": 1}]
    host.ask("/rounds", {})
    page.evaluate(hide, False)
    page.evaluate("() => document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.locator("#last")).to_contain_text("Round 1: you stayed well")

    # A choice that is held up until the round has closed is not passed off as counted.
    page.route("**/choice", lambda route: (host.ask("/reveal", {}), route.continue_()))
    page.click("#decline")
    expect(page.locator("#story")).to_contain_text("arrived after the round had closed")
    assert host.ask()["players"] == 1
    page.unroute("**/choice")

    # Nor is a change of mind, even if the next round has opened by the time that the phone hears of it.
    host.ask("/rounds", {})
    choose(phone, "vaccinate")
    page.evaluate(OUTAGE)
    page.click("#decline")
    for move in ("/reveal", "/rounds"):
        host.ask(move, {})
    page.evaluate("() => reconnect()")
    expect(page.locator("#receipt")).to_contain_text("changed your choice too late in round 3")

    # A choice for a round that was cancelled is not carried into its replacement.
    page.evaluate(OUTAGE)
    page.click("#decline")
    expect(page.locator("#trouble")).to_contain_text("No connection")
    host.ask("/cancel", {})
    host.ask("/rounds", {"subsidy": 40})
    page.evaluate("() => reconnect()")
    expect(page.locator("#vaccinate")).to_contain_text("Costs 10 points")
    expect(page.locator("#decline")).to_have_attribute("aria-pressed", "false")
    assert host.ask()["chosen"] == 0
    phone.faults[:] = [fault for fault in phone.faults if "409" not in fault]
