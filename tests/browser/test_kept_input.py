"""On every page, what the visitor entered is used, kept, or put aside with a word; and so is the focus."""

import json

import pytest
from playwright.sync_api import expect

from models.registry import NAMES, get_model

# For each page that takes uploads: a parameter, and small data of the visitor's own.
SERIES = {
    "name": "My figures",
    "year": list(range(2000, 2008)),
    "coverage": [0.9, 0.9, 0.8, 0.7, 0.7, 0.8, 0.9, 0.9],
}
UPLOADS = {
    "influenza-by-age": (
        "population",
        {"name": "My figures", "lower_ages": [0, 20, 65], "people": [3e6, 5e6, 1e6]},
    ),
    "scare": ("data", SERIES),
}


def focused(page):
    return page.evaluate("() => document.activeElement.dataset.tool ?? document.activeElement.id")


@pytest.mark.parametrize("name", NAMES)
def test_on_a_phone_a_form_opens_in_view_and_the_focus_is_never_lost(visit, name):
    visitor = visit(name, phone=True)
    page = visitor.page
    for tool in ("sure", "compare"):
        visitor.click(f"[data-tool={tool}]")
        expect(page.locator(f"[data-form~={tool}]")).to_be_in_viewport(ratio=1)
    visitor.click("#pin")
    assert focused(page) == "compare"
    visitor.click("[data-tool=compare]").click("#unpin")
    assert focused(page) == "pin"
    visitor.download("scenario")
    expect(page.locator("#files > summary")).to_be_focused()


def test_an_edited_range_is_marked_and_no_run_uses_the_old_one(visit):
    visitor = visit("timing?tool=sure&range.r0=2,3&samples_n=8")
    page, high = visitor.page, visitor.page.locator("[data-range=r0] input").last
    high.fill("4")
    assert visitor.state == "stale" and "Press Run" in page.inner_text("#stale-message")
    page.select_option("#samples", "16")
    assert ": 2 to 4." in visitor.settle().page.inner_text("#caption") and visitor.state == "ready"

    high.fill("5")
    visitor.type("cost_ratio", "0.4").expect_link("range.r0", "2,5")

    high.fill("1")
    visitor.type("cost_ratio", "0.3")
    assert visitor.state == "stale" and "reversed" in page.inner_text("[data-form~=sure] > .problem")
    visitor.click("[data-tool=sure]")
    assert visitor.state == "ready"
    visitor.click("[data-tool=sure]")
    expect(high).to_have_value("5")


def test_an_incentive_stays_with_its_country(visit):
    visitor = visit("influenza-by-age?country=KEN&tool=gap").click("#apply")
    page, paid = visitor.page, visitor.sentence
    assert paid.startswith("Kenya, in this model with subsidies of up to $") and focused(page) == "gap"
    visitor.type("country", "Japan")
    expect(page.locator("#toast")).to_contain_text("The incentive for Kenya is put aside")
    assert visitor.sentence.startswith("Japan, in this model: free choice")
    assert visitor.type("country", "Kenya").sentence == paid


@pytest.mark.parametrize("name", UPLOADS)
def test_a_preset_keeps_uploaded_data_or_says_that_it_replaces_them(visit, name):
    key, data = UPLOADS[name]
    visitor, outcomes = visit(f"{name}?{key}={json.dumps(data)}"), set()
    page = visitor.page
    for preset in list(get_model(name).presets)[::-1]:
        page.evaluate("() => herdwise.toast('')")
        page.select_option("#preset", preset)
        kept = isinstance(visitor.settle().page.evaluate("() => herdwise.params()")[key], dict)
        assert kept != ("My figures" in page.inner_text("#toast")), preset
        assert page.input_value("#preset") == preset
        outcomes.add(kept)
        page.go_back()
        assert visitor.settle().page.evaluate("() => herdwise.params()")[key]["name"] == "My figures"
    assert outcomes == ({True, False} if name == "influenza-by-age" else {False})


def test_a_preset_that_names_no_country_keeps_the_chosen_one(visit):
    visitor = visit("influenza-by-age?country=JPN")
    visitor.page.select_option("#preset", "few-doses")
    assert visitor.settle().sentence.startswith("Japan, in this model: with doses for 10%")
    visitor.page.select_option("#preset", "few-doses-nigeria")
    assert visitor.settle().sentence.startswith("Nigeria") and "Japan" in visitor.page.inner_text("#toast")
