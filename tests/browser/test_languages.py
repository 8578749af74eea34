"""A French analyst's whole job, and the switch between languages."""

from pathlib import Path

from playwright.sync_api import expect

from models.language import speaking, tr
from tests.browser.page_words import english_words

DISTRICTS = """\
District;Année;Rougeole 1re dose (%);Rougeole 2e dose (%);Naissances
Kolda;2022;71,5;40;9100
Kolda;2023;74;46,5;9200
Kolda;2024;69;48;9300
Kolda;2025;72;51;9400
Thiès;2022;91;70;21000
Thiès;2023;92,5;74;21300
Thiès;2024;90;75;21600
Thiès;2025;93;79;21900
"""


def switch(visitor, language):
    visitor.written().click("#language .opener")
    with visitor.page.expect_navigation():
        visitor.page.click(f"[data-language={language}]")
    expect(visitor.page.locator("#language .opener")).to_have_text(language.upper())
    return visitor.settle()


def test_from_the_home_page_through_a_file_of_districts_to_a_brief_in_french(visit, tmp_path):
    visitor = visit("", locale="fr-SN")
    page = visitor.page

    def press(english):
        assert english_words(page, "fr", DISTRICTS) == {}
        with speaking("fr"):
            page.locator(":is(a, button, summary):visible", has_text=tr(english)).first.click()

    with page.expect_navigation():
        press("Plan for measles →")
    visitor.settle()
    press("Open a file")
    (path := tmp_path / "districts.csv").write_text(DISTRICTS, encoding="cp1252")
    page.locator("dialog[open] input[type=file]").set_input_files(path)
    expect(page.locator("dialog[open]")).to_contain_text("Kolda")
    press("Use these data")
    expect(page.locator("dialog[open]").get_by_role("button", name="Kolda")).to_be_visible()
    press("Kolda")
    expect(page.locator("#facts-needed-title")).to_contain_text("Kolda")
    visitor.settle().type("first_dose_month", "9").type("second_dose_month", "15").type(
        "routine_target", "92,5"
    )
    expect(page.locator("#sentence")).to_contain_text("Kolda")
    assert visitor.link["routine_target"] == "0.925"
    press("What the plan is worth")
    visitor.settle().click("#extra button:text-is('10 %')")
    assert english_words(page, "fr", DISTRICTS) == {} and visitor.serious_findings() == []

    brief = Path(visitor.download("brief")).rename(tmp_path / "brief.html")
    page.goto(brief.as_uri())
    page.wait_for_selector(".cartesianlayer path", state="attached")
    assert page.get_attribute("html", "lang").startswith("fr") and "Kolda" in page.inner_text("body")
    assert "modèle de langage" in page.inner_text("body") and english_words(page, "fr", DISTRICTS) == {}
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 1


def test_the_switch_keeps_the_scenario_and_its_numbers_and_lasts_from_page_to_page(visit):
    visitor = visit("timing?r0=2.5")
    chart, page = visitor.type("efficacy", "80").chart, visitor.page
    assert english_words(page, "fr")
    switch(visitor, "fr")
    assert english_words(page, "fr") == {} and visitor.chart == chart
    assert visitor.box("r0").input_value() == "2,5" and "lang" not in visitor.link
    assert page.get_attribute("#method-text", "lang") == "en"
    expect(page.locator("#bottom")).to_contain_text("modèle de langage")
    switch(visitor.navigate("childhood"), "es")
    page.go_back()
    page.reload()
    assert english_words(visitor.settle().page, "es") == {} and visitor.chart == chart
    assert switch(visitor, "en").box("r0").input_value() == "2.5" and visitor.sentence.startswith("With free")


def test_two_tabs_keep_their_own_languages_through_a_job(visit):
    visitor = visit("network?lang=fr")
    other = visitor.context.new_page()
    other.goto(f"{visitor.url}/workshop?lang=es")
    other.close()
    visitor.type("seed", "31416").tab("degree")
    assert any("_dash-update-component?" in address for address in visitor.requests)
    assert english_words(visitor.page, "fr") == {} and visitor.page.get_attribute("html", "lang") == "fr"
    assert "vaccin" in visitor.sentence and "vacun" not in visitor.page.inner_text("#answer")


def test_a_chart_writes_numbers_and_months_for_the_locale(visit):
    page = visit("uptake", locale="fr").page
    assert "déc." in page.text_content("#chart .cartesianlayer")
    assert "0\u00a0%" in page.text_content("#chart .cartesianlayer")
    assert page.evaluate("chart._fullLayout.separators") == ",\u00a0"
    assert visit("uptake", locale="es-MX").page.evaluate("chart._fullLayout.separators") == ".,"
