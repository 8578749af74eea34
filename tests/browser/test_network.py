"""The day-by-day player, and the clicks that are special to the network page."""

from playwright.sync_api import expect

from models.network import MODEL


def day_words(day, preset=None, **values):
    days = MODEL.run(MODEL.params(preset, runs=1, **values), "outbreak").tables["outbreak_days"]
    return (
        f"Day {days['day'][day]} of {days['day'][-1]}: {days['infectious'][day]:,} infectious, "
        f"{days['infected'][day]:,} ever infected, {days['vaccinated'][day]:,} vaccinated"
    )


def scrub(visitor):
    return visitor.page.get_by_role("slider", name="Day", exact=True)


def pixels(visitor, state):
    """How many of the canvas's pixels have that state's colour."""
    return visitor.page.locator(".player-picture canvas").evaluate(
        """(canvas, state) => {
            const wanted = parseInt(getComputedStyle(canvas).getPropertyValue(`--${state}`).slice(1), 16);
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            let found = 0;
            for (let n = 0; n < data.length; n += 4) {
                found += (data[n] << 16 | data[n + 1] << 8 | data[n + 2]) === wanted;
            }
            return found;
        }""",
        state,
    )


def test_it_plays_pauses_and_finishes_without_a_request(visit):
    visitor = visit("network")
    page = visitor.page
    expect(scrub(visitor)).to_have_attribute("aria-valuetext", day_words(-1))
    picture, chart = (page.locator(part).bounding_box() for part in (".network-player", "#chart"))
    assert picture["x"] + picture["width"] <= chart["x"] and picture["y"] + picture["height"] <= 768
    visitor.requests.clear()

    page.get_by_role("button", name="Play", exact=True).click()
    page.wait_for_function("() => Math.abs(document.querySelector('.player-scrub').value - 30) < 25")
    page.get_by_role("button", name="Pause").click()
    day = int(scrub(visitor).input_value())
    expect(page.locator(".player-bar [role=status]")).to_have_text(f"Paused. {day_words(day)}")
    expect(page.locator(".player-cursor")).to_be_visible()
    page.wait_for_timeout(300)
    assert int(scrub(visitor).input_value()) == day

    page.get_by_role("button", name="Speed 1×").click()
    scrub(visitor).fill("70")
    scrub(visitor).press(" ")
    expect(page.locator(".player-bar [role=status]")).to_have_text(f"Finished. {day_words(-1)}")
    assert visitor.requests == []


def test_the_keyboard_scrubs_and_the_picture_follows(visit):
    visitor = visit("network?present=1")
    scrub(visitor).press("Home")
    assert pixels(visitor, "protected") == 0
    for _ in range(20):
        scrub(visitor).press("ArrowRight")
    expect(scrub(visitor)).to_have_attribute("aria-valuetext", day_words(20))
    assert pixels(visitor, "protected") > pixels(visitor, "infectious") > 0
    scrub(visitor).press("End")
    assert pixels(visitor, "infectious") == 0 < pixels(visitor, "removed")
    assert "view" not in visitor.link


def test_another_policy_keeps_the_day_the_focus_and_the_full_screen(visit):
    visitor = visit("network")
    page = visitor.page
    scrub(visitor).fill("40")
    page.get_by_role("button", name="Full screen").click()
    expect(page.get_by_role("button", name="Shrink")).to_be_visible()
    page.get_by_role("button", name="None").press("Enter")
    expect(scrub(visitor)).to_have_attribute("aria-valuetext", day_words(40, shown_policy="none"))
    expect(page.get_by_role("button", name="None", pressed=True)).to_be_focused()
    page.get_by_role("button", name="Next run").click()
    expect(scrub(visitor)).to_have_attribute(
        "aria-valuetext", day_words(40, shown_policy="none", shown_run=2)
    )
    page.get_by_role("button", name="Shrink").click()
    expect(page.get_by_role("button", name="Full screen")).to_be_visible()


def test_leaving_the_tab_stops_the_player(visit):
    visitor = visit("network")
    visitor.page.get_by_role("button", name="Play", exact=True).click()
    expect(visitor.page.locator(".player-cursor")).to_be_attached()
    visitor.tab("curves")
    expect(visitor.page.locator(".player-cursor, .network-player")).to_have_count(0)
    visitor.tab("outbreak")
    expect(scrub(visitor)).to_have_attribute("aria-valuetext", day_words(-1))


def test_an_uploaded_network_plays_on_a_phone(visit, tmp_path):
    rows = [f"P{n},P{(n + step) % 30}" for n in range(30) for step in (1, 2)]
    file = tmp_path / "ward.csv"
    file.write_text("\n".join(["from,to", *rows, "P1,P0", "P4,P4"]))
    visitor = visit("network?initial_cases=2", phone=True)
    page = visitor.page
    page.click("[data-upload=network]")
    page.set_input_files("#upload-network input[type=file]", file)
    page.click("#upload-network .upload-use")
    expect(page.locator("#caption")).to_contain_text(
        "60 contacts, after dropping 1 self-loop and 1 repeated edge"
    )
    visitor.settle()
    assert pixels(visitor, "removed") > 0
    assert page.locator(".player-picture").bounding_box()["width"] > 320
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert visitor.serious_findings() == []


def test_a_click_on_the_map_keeps_the_amount_of_contact(visit):
    visitor = visit("network?preset=risky-vaccine&population=500&runs=3&view=map")
    box = visitor.page.locator("#chart .nsewdrag").bounding_box()
    visitor.page.mouse.click(box["x"] + 0.775 * box["width"], box["y"] + 0.5 * box["height"], delay=150)
    visitor.expect_link("mean_degree", "80")
    assert (visitor.link["beta"], visitor.link["beta_perceived"]) == ("0.0025", "0.0025")
