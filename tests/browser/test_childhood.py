"""What is special to the childhood page: its clickable stability map."""

from playwright.sync_api import expect


def test_a_click_below_the_frontier_makes_coverage_settle(visit):
    visitor = visit("childhood?view=cycles")
    title = visitor.page.locator("#chart-title")
    expect(title).to_contain_text("Coverage keeps rising and falling")
    area = visitor.page.locator("#chart .nsewdrag").bounding_box()
    visitor.page.mouse.click(area["x"] + 0.7 * area["width"], area["y"] + 0.9 * area["height"])
    expect(title).to_contain_text("Coverage settles")
    visitor.settle().tab("mandate")
    expect(title).to_contain_text("In the long run it settles")
