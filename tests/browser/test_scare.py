import json
from urllib.parse import urlencode

from playwright.sync_api import expect


def test_a_button_moves_the_response(visit):
    visitor = visit("scare?view=what-if")
    visitor.page.get_by_role("button", name="Year 4").click()
    visitor.expect_link("response_after", "4")
    expect(visitor.page.locator("#chart-title")).to_contain_text("a response in 2001")
    expect(visitor.page.get_by_role("button", name="Year 4")).to_have_attribute("aria-pressed", "true")


def test_a_model_far_from_own_figures_is_refitted_and_can_then_respond_from_the_last_one(visit):
    coverage = [0.97, 0.97, 0.96, 0.95, 0.93, 0.9, 0.87, 0.84, 0.8, 0.77]
    data = {"name": "Erewhon", "year": list(range(2015, 2025)), "coverage": coverage}
    visitor = visit("scare?" + urlencode({"data": json.dumps(data), "family": "learning"}))
    assert visitor.sentence.endswith("refit it.")
    visitor.page.get_by_role("link", name="Refit to these figures").click()
    visitor.page.get_by_role("link", name="Open this fit").click(timeout=60_000)
    expect(visitor.page.locator("h1")).to_contain_text("in a vaccine scare, and for how long")
    visitor.settle().tab("what-if")
    visitor.page.get_by_role("button", name="Last figure, 2024").click()
    visitor.expect_link("response_year", "2024")
    expect(visitor.page.locator("#chart-title")).to_contain_text("points higher in 2029")
    visitor.page.get_by_role("button", name="Year 2").click()
    expect(visitor.page.locator("#chart-title")).to_contain_text("the lowest coverage")
