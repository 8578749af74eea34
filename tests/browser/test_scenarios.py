"""Typing, links, history and files, tried on one page since all share the code."""

import json

import openpyxl
from playwright.sync_api import expect

from models.registry import NAMES, get_model
from views import get_view


def params(visitor):
    return visitor.page.evaluate("() => herdwise.params()")


def test_bad_keys_in_a_link_are_named_and_the_rest_is_kept(visit):
    visitor = visit("timing?r0=99&cost_ratio=0.8&effcacy=1&view=nothing&range.r0=3,2&efficacy=%3Cb%3Ex")
    notice = visitor.page.inner_text("#notices")
    assert 'r0: "99" is not allowed; use a number from 0.1 to 20' in notice
    assert "did you mean efficacy?" in notice
    assert "view: “nothing” is not allowed" in notice
    assert "range.r0: 3 to 2 is reversed" in notice
    assert '"<b>x"' in notice
    assert (params(visitor)["cost_ratio"], params(visitor)["r0"], visitor.state) == (0.8, 2, "ready")


def test_boxes_read_numbers_as_people_write_them_and_refuse_the_rest(visit):
    visitor = visit("timing")
    for name, text, value in [
        ("efficacy", "95", 0.95),
        ("efficacy", " 57,5 %", 0.575),
        ("r0", "1e1", 10),
        ("capacity_per_week", "7", 0.07),
        ("capacity_per_week", "Unlimited", None),
    ]:
        assert params(visitor.type(name, text))[name] == value
    for text in ("101", "lots", "0x10", "-5", "1,000"):
        visitor.type("efficacy", text)
        expect(visitor.page.locator("#problem-efficacy")).to_contain_text(f"“{text}” is not allowed")
        assert (params(visitor)["efficacy"], visitor.state) == (0.575, "stale")
    visitor.slide("r0", "ArrowLeft")
    assert visitor.state == "stale"
    assert visitor.click("#reset").state == "ready"
    expect(visitor.box("efficacy")).to_have_value("100")


def test_a_conflict_is_named_beside_both_controls(visit):
    visitor = visit("timing").type("infected", "40")
    for name in ("infected", "susceptible"):
        expect(visitor.page.locator(f"#problem-{name}")).to_contain_text("more than everyone")
    assert visitor.state == "stale"
    assert visitor.serious_findings() == []
    assert visitor.type("susceptible", "50").state == "ready"


def test_back_and_forward_step_through_presets(visit):
    visitor = visit("timing").type("r0", "3")
    own = visitor.sentence
    visitor.page.select_option("#preset", "costly-vaccine")
    visitor.settle().expect_link("cost_ratio", "1.1")
    costly = visitor.sentence
    visitor.page.go_back()
    expect(visitor.page.locator("#sentence")).to_have_text(own)
    expect(visitor.box("r0")).to_have_value("3")
    visitor.page.go_forward()
    expect(visitor.page.locator("#sentence")).to_have_text(costly)


def test_a_page_is_found_again_as_it_was_left(visit):
    visitor = visit("childhood?r0=9&baseline=Mine&baseline.r0=7")
    for name in ("timing", "childhood"):
        visitor.navigate(name)
    assert visitor.link == {"v": "2", "r0": "9", "baseline": "Mine", "baseline.r0": "7"}


def test_a_drag_ends_on_its_last_value_with_fewer_requests_than_steps(visit):
    visitor = visit("timing")
    page = visitor.page
    track = page.locator("[data-control=r0] [type=range]").bounding_box()
    held = []
    page.route("**/_herdwise/reply", lambda route: held.append(route))
    page.mouse.move(track["x"] + 5, track["y"] + 12)
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 30, track["y"] + 12, steps=30)
    page.mouse.up()
    expect(visitor.box("r0")).to_have_value("20")
    assert len(held) == 1
    page.unroute("**/_herdwise/reply")
    visitor.settle().expect_link("r0", "20")
    model = get_model("timing")
    assert visitor.sentence == get_view("timing").sentence(model.run(model.params(r0=20)))


def test_a_control_without_effect_is_dimmed_with_the_reason(visit):
    reasons = get_model("influenza").params("actual").inactive()
    visitor = visit("influenza?preset=actual")
    control = visitor.page.locator("#settings > .control.inactive").first
    assert control.locator(".reason").inner_text() == reasons[control.get_attribute("data-control")]


def test_a_scenario_file_reopens_on_any_page(visit, tmp_path):
    visitor = visit("timing?r0=3.3&view=course&name=Plan+B&baseline=Old&baseline.r0=4&range.r0=2,5")
    saved, sentence = visitor.download("scenario").read_text(), visitor.sentence
    assert visitor.file_name == "herdwise-timing-Plan-B.json"
    (tmp_path / "plan.json").write_text(saved, encoding="utf-16")
    other = visit("influenza")
    other.open_scenario(tmp_path / "plan.json")
    expect(other.page.locator("#sentence")).to_have_text(sentence)
    assert other.page.evaluate("() => herdwise.scenario") == json.loads(saved)

    (tmp_path / "part.json").write_text('{"model": "timing", "params": {"r0": -1, "efficacy": 0.5}}')
    other.open_scenario(tmp_path / "part.json")
    expect(other.page.locator("#notices")).to_contain_text("r0: -1 is not allowed")
    expect(other.box("efficacy")).to_have_value("50")

    (tmp_path / "torn.json").write_text(saved[:40])
    other.open_scenario(tmp_path / "torn.json")
    expect(other.page.locator("#notices")).to_contain_text("not valid JSON")
    assert params(other)["efficacy"] == 0.5
    assert ["400" in fault for fault in other.faults] == [True]
    other.faults.clear()


def test_data_too_long_for_a_link_survive_a_reload_and_are_reported_to_others(visit):
    years = list(range(1950, 2090))
    data = {"name": "Long", "year": years, "coverage": [0.8 + (year % 97) / 977 for year in years]}
    visitor = visit("scare")
    visitor.page.evaluate("data => herdwise.set({data})", data)
    visitor.settle().expect_link("omitted", "data")
    visitor.written().reload()
    assert params(visitor.settle())["data"]["year"] == years
    other = visit(visitor.written().url.removeprefix(visitor.url + "/"))
    assert "too long for a link" in other.page.inner_text("#notices")


def test_pictures_workbooks_and_the_link_can_be_taken_away(visit, tmp_path):
    visitor = visit("influenza?cost_multiplier=2")
    assert visitor.download("png").read_bytes().startswith(b"\x89PNG")
    assert visitor.page.inner_text("#chart-title") in visitor.download("svg").read_text()
    book = openpyxl.load_workbook(visitor.download("xlsx").rename(tmp_path / "result.xlsx"))
    assert ("cost_multiplier", 2) in [row[:2] for row in book["parameters"].values]
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visitor.click("#copy-link")
    expect(visitor.page.locator("#toast")).to_have_text("Link copied.")
    copied = visitor.page.evaluate("() => navigator.clipboard.readText()")
    assert copied == f"{visitor.url}/influenza?v=2&cost_multiplier=2"


def test_the_home_page_has_a_drawn_card_or_a_link_for_each_model(visit):
    visitor = visit("")
    labelled = ".card:has(.thumbnail .trace):has(.legendtext, .annotation-text)"
    assert visitor.page.locator(f"{labelled}, #specialists a").count() == len(NAMES)
    assert visitor.serious_findings() == []
    visitor.page.click("#specialists a[href$=timing]")
    expect(visitor.page.locator("#top [aria-current=page] > span")).to_have_text(get_view("timing").name)
    visitor.go("nowhere", wait=False)
    expect(visitor.page.locator("h1")).to_have_text("There is no page at this address")
