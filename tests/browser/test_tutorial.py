"""The tutorial can be followed as it is written."""

import re
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")


def test_from_a_file_of_districts_to_a_brief(visit):
    visitor = visit("")
    page = visitor.page

    def press(words):
        assert f"**{words}**" in TUTORIAL
        page.locator(":is(a, button, summary):visible", has_text=re.compile(f"^{words}")).first.click()

    with page.expect_navigation():
        press("Plan for measles")
    visitor.settle()
    press("Open a file")
    page.locator("dialog[open] input[type=file]").set_input_files(ROOT / "data/templates/places.csv")
    press("Use these data")
    page.locator("dialog[open]").get_by_role("button", name="South").click()
    expect(page.locator("#facts-needed-title")).to_contain_text("South")
    visitor.settle().type("first_dose_month", "9").type("second_dose_month", "18")
    expect(page.locator("#sentence")).to_contain_text("About 11,000 children aged 1 to 14")
    press("2 more warnings")
    expect(page.locator("#cautions")).to_contain_text("No second doses are counted before 2022")
    visitor.type("routine_target", "95")
    press("Compare")
    page.get_by_label("Name of the baseline").fill("Routine only")
    for words in ("Pin the present scenario", "Which ages to catch up", "1 to 4 years"):
        press(words)
        visitor.settle()
    page.get_by_label("The catch-up vaccinates", exact=True).select_option("unvaccinated")
    press("Compare")
    expect(page.locator("#chart-title")).to_contain_text("differ from “Routine only”")
    press("What the plan is worth")
    visitor.settle().click("#extra button:text-is('10%')")
    assert "each case prevented costs $" in visitor.download("brief").read_text()
