"""Two files of one outbreak, loaded one after the other from an archive."""

from playwright.sync_api import expect

from tests.browser.test_upload import Dialog
from tests.services.reading.test_archives import packed
from tests.views.test_uptake_overlap import CASES


def test_a_visitor_with_one_of_two_files_is_led_on_to_the_other(visit):
    archive = packed({name: (CASES / name).read_text() for name in ("uptake_2031.csv", "cases_2031.csv")})
    visitor = visit("uptake")
    dialog = Dialog(visitor, "uptake").open().choose(archive, name="outbreak.zip")
    expect(dialog.summary).to_contain_text("File in the archive")
    dialog.answer("File in the archive", "uptake_2031.csv")
    expect(dialog.summary).to_contain_text("uptake_2031: ")
    assert dialog.use().state == "ready"
    expect(visitor.page.locator("#sentence")).to_contain_text("do not overlap")
    expect(visitor.page.get_by_text("year of the peak, or load weekly cases").first).to_be_visible()
    dialog = Dialog(visitor, "incidence").open().choose(archive, name="outbreak.zip")
    dialog.answer("File in the archive", "cases_2031.csv")
    expect(dialog.summary).to_contain_text("cases_2031: ")
    assert dialog.use().state == "ready"
    expect(visitor.page.locator("#sentence")).to_contain_text("as bad as the illness")
