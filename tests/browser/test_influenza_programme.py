"""Planning a flu programme: another country's own figures, a budget, and changes of mind."""

import re

from playwright.sync_api import expect

from models.influenza_programme.parameters import UPTAKES
from views.influenza_programme import VIEW

TYPED = dict(zip((*UPTAKES, "income"), ("41", "35", "12", "38", "75", "49,000"), strict=True))
BRITAIN = {"country": "GBR", "income": 49_000} | {name: int(TYPED[name]) / 100 for name in UPTAKES}


def sentence_for(preset=None, **values):
    return VIEW.sentence(VIEW.model.run(VIEW.model.params(preset, **values)))


def test_from_the_home_page_to_a_one_page_brief_in_twelve_actions(visit, visitors):
    visitor = visit("")
    page, downloads = visitor.page, []

    def open_page():
        with page.expect_navigation():
            page.click("text=Plan for flu")
        page.wait_for_selector("#input-country")

    # An action is a click, or a value typed in one box.
    actions = [
        open_page,
        lambda: visitor.type("country", "United Kingdom"),
        *(lambda name=name: visitor.type(name, TYPED[name]) for name in TYPED),
        lambda: visitor.type("budget", "200,000,000"),
        lambda: page.click("#tabs >> text=For a budget"),
        lambda: page.click("#use-package"),
        lambda: downloads.append(visitor.download("brief")),
    ]
    for action in actions:
        action()
        visitor.settle()
    assert len(actions) <= 12
    assert page.get_attribute("#more", "open") is None, "opening it would be one more action"
    expect(page.locator("#extra")).to_contain_text("This package is now your plan")

    plan = page.evaluate("() => herdwise.params()")
    result = VIEW.model.run(VIEW.model.params(**plan), "package")
    assert plan.items() >= (BRITAIN | {"budget": 2e8}).items()
    assert 1e8 < result.summary.spending == result.tables["package"]["spending"][0] <= 2e8

    reader = visitors("http://127.0.0.1")
    reader.page.set_content(downloads[0].read_text(encoding="utf-8"))
    text = " ".join(reader.settle().page.inner_text("main").split())
    assert text.startswith("United Kingdom, a plan for one flu season")
    assert VIEW.sentence(result) in text and "the best package found for $200 million" in text
    assert reader.page.locator("figure .cartesianlayer").count() == 2
    assert len(re.findall(rb"/MediaBox", reader.page.pdf(prefer_css_page_size=True))) == 1
    assert reader.page.eval_on_selector("main", "sheet => sheet.scrollHeight <= sheet.clientHeight")


def test_figures_stay_with_their_country_and_sums_with_their_currency(visit):
    visitor = visit("influenza-programme")
    page, needed = visitor.page, visitor.page.locator("#no-figures")
    visitor.type("country", "England", wait=False)
    expect(page.locator("#problem-country")).to_contain_text("did you mean United Kingdom?")

    visitor.type("country", "United Kingdom")
    expect(needed).to_contain_text("Give the GDP per person for United Kingdom")
    assert [visitor.box(name).input_value() for name in TYPED] == [""] * 6
    assert (page.locator("[aria-invalid=true]").count(), page.inner_text("#toast")) == (0, "")
    assert visitor.serious_findings() == []
    for name, text in (TYPED | {"uptake_20_49": "0"}).items():
        assert page.locator("#sentence").is_hidden() and page.locator("#chart").is_hidden()
        visitor.type(name, text)
    expect(needed).to_contain_text("none can raise 0% at ages 20–49")
    assert visitor.type("uptake_20_49", "12").sentence == sentence_for("modest", **BRITAIN)

    visitor.box("currency").select_option("GBP")
    expect(needed).to_contain_text("how many GBP one US dollar buys")
    expect(page.locator("label[for=input-payment]")).to_have_text("Payment or price cut (GBP)")
    visitor.type("exchange_rate", "0.8").type("payment", "12")
    visitor.click("#input-payment_ages >> text=50–64").click("#input-reminder_ages >> text=All")
    pounds = {"currency": "GBP", "exchange_rate": 0.8, "payment": 12}
    in_pounds = sentence_for(**BRITAIN, **pounds, payment_ages="50-64,65+", reminder_ages="all")
    assert visitor.sentence == in_pounds

    visitor.type("country", "Japan")
    expect(needed).to_contain_text("for Japan")
    assert [visitor.box(name).input_value() for name in ("income", "currency", "payment")] == ["", "USD", "0"]
    assert visitor.type("country", "United Kingdom").sentence == in_pounds

    # A link from the game names the country alone.
    visitor.tab("benefits")
    for link in ("Flu by age →", "See this gap at real uptake"):
        with page.expect_navigation():
            page.click(f"text={link}")
        visitor.settle()
    expect(visitor.box("income")).to_have_value("49,000")
    assert visitor.settle().tab("uptake").sentence == in_pounds

    page.select_option("#preset", "school-clinics")
    expect(page.locator("#toast")).to_contain_text("Your figures for United Kingdom are put aside")
    assert visitor.settle().sentence == sentence_for("school-clinics")
    page.go_back()
    expect(visitor.box("uptake_65_plus")).to_have_value("75")
