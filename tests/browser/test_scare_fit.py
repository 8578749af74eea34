from playwright.sync_api import expect

from models.scare_fit import MODEL


def click_marker(visitor, trace, index):
    """Plotly listens on a layer above its markers, so the mouse has to go there."""
    box = trace.locator("path.point").nth(index).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    visitor.page.mouse.move(x, y, steps=3)
    expect(visitor.page.locator("#chart .hovertext")).to_be_visible()
    visitor.page.mouse.click(x, y)


def test_a_cell_shows_its_fit_and_opens_it_with_sliders(visit):
    visitor = visit("scare-fit?data=ireland-hpv&view=ranking")
    click_marker(visitor, visitor.page.locator("#chart .subplot.xy .scatterlayer .trace").last, -2)
    visitor.expect_link("family", "curve-only")
    curve = visitor.settle().link["curve"]
    expect(visitor.page.locator("#headlines")).to_contain_text("Risk curve alone")
    visitor.tab("fit")
    expect(visitor.page.locator(".scare-estimates")).to_contain_text("Risk added by the scare")
    visitor.page.get_by_role("link", name="Open this fit").click()
    visitor.page.wait_for_url("**/scare?*")
    link = visitor.settle().link
    assert (link["family"], link["curve"], link["data"]) == ("curve-only", curve, "ireland-hpv")
    assert visitor.state == "ready" and visitor.page.inner_text("#notices") == ""


def test_a_click_on_a_figure_moves_the_cutoff(visit):
    visitor = visit("scare-fit?data=ireland-hpv&view=forecast")
    click_marker(visitor, visitor.page.locator("#chart .scatterlayer .trace").last, 0)
    visitor.expect_link("cutoff_year", "2017")
    expect(visitor.page.locator("#chart-title")).to_contain_text("From 2017")
    visitor.page.get_by_role("button", name="See the outlook").click()
    expect(visitor.page.locator("#chart-title")).to_contain_text("The outlook for 2024")


def test_an_automatic_slider_starts_from_the_value_in_use_and_can_return_to_it(visit):
    visitor = visit("scare-fit?data=ireland-hpv&view=forecast")
    control = visitor.page.locator("[data-control=cutoff_year]")
    cutoff = MODEL.params(data="ireland-hpv").cutoff()
    expect(control.locator(".chosen")).to_have_text(f"Now {cutoff}")
    visitor.slide("cutoff_year", "ArrowLeft").expect_link("cutoff_year", str(cutoff - 1))
    control.get_by_role("button", name="Back to automatic").click()
    visitor.expect_link("cutoff_year", None)
    expect(visitor.box("cutoff_year")).to_have_value("automatic")
    expect(visitor.page.locator("#chart-title")).to_contain_text(f"From {cutoff}")


def test_a_ranking_is_marked_provisional_while_fits_are_missing(visit):
    page = visit("scare-fit?first_year=1997&view=ranking", wait=False).page
    expect(page.locator("#chart-title")).to_contain_text("Provisional ranking")
    page.click("#cancel")
    expect(page.locator("body")).to_have_attribute("data-state", "stale")
    expect(page.locator("#chart-title")).to_contain_text("of 30 fits made")
