"""What is special to influenza by age: a country, an objective, a belief, and the subsidy by band."""

from playwright.sync_api import expect

from views.influenza_by_age import VIEW


def sentence_for(**values):
    return VIEW.sentence(VIEW.model.run(VIEW.model.params(**values)))


def test_an_analyst_plans_for_a_country_and_closes_its_gap(visit):
    visitor = visit("influenza-by-age")
    page = visitor.page
    visitor.type("country", "kenya")
    visitor.expect_link("country", "KEN")
    assert visitor.settle().sentence == sentence_for(country="KEN")

    visitor.click("#extra button:text-is('Deaths')")
    expect(visitor.box("doses_per_person")).to_have_value("10")
    assert visitor.sentence == sentence_for(country="KEN", objective="deaths", doses_per_person=0.1)

    visitor.click("#reset").type("perceived_r0", "1.1")
    visitor.click("[data-control=perceived_r0] .undo")
    expect(visitor.box("perceived_r0")).to_have_value("actual")

    visitor.click("[data-tool=gap]")
    assert page.locator("#toolbar").bounding_box()["y"] < 768
    visitor.click("#apply")
    assert page.inner_text("#chart-title").startswith("In every age group, subsidised choice and the best")
