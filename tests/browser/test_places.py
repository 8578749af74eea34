"""From a file, a typed table or a download to a place's count, its plan and its brief."""

import csv
import re
from datetime import date

import pytest
from playwright.sync_api import expect

from benchmarks.site import serving
from tests.outside import outside
from tests.services.datasets import sdmx
from tests.services.datasets.walk import Walk

TODAY = date.today()
START = TODAY.year + (TODAY.month >= 7)
YEARS = range(START - 22, START - 2)
COUNTRIES = "country,year,first dose,second dose\n" + "".join(
    f"{name},{year},{level - fall * (year > START - 7)},80\n"
    for name, level, fall in (("Chile", 95, 2), ("Romania", 90, 10))
    for year in YEARS
)
DISTRICTS = "district,year,first dose,second dose,births\n" + "".join(
    f"{name},{year},{level - fall * (year > START - 7)},80,{births}\n"
    for name, level, fall, births in (
        ("Dale", 90, 0, 12000),
        ("<i>Fen</i>", 95, 12, 900),
        ("=Moor", 92, 5, 300),
    )
    for year in YEARS
)


def search(visitor, text):
    visitor.page.fill("#input-country", text)
    visitor.page.press("#input-country", "Enter")


def open_file(visitor, path):
    """Three actions: open the dialog, choose the file, and use it."""
    page = visitor.page
    page.click(".control [data-upload=places]")
    page.set_input_files("#upload-places input[type=file]", path)
    expect(page.locator("#upload-places")).not_to_have_class(re.compile("upload-busy"))
    expect(page.locator("#upload-places .upload-summary")).to_contain_text(re.compile(r": (the|measles) "))
    page.click("#upload-places .upload-use")
    visitor.settle()


def saved(folder, text):
    (folder / "coverage.csv").write_text(text)
    return folder / "coverage.csv"


def type_ages(visitor, first, second):
    visitor.type("first_dose_month", str(first)).type("second_dose_month", str(second))


def expect_answer(visitor, words):
    expect(visitor.page.locator("#sentence")).to_contain_text(words, use_inner_text=True)
    expect(visitor.page.locator("#sentence")).to_be_visible()
    visitor.settle()


@pytest.mark.parametrize("source", ["workbook", "small file"])
def test_a_file_becomes_romanias_brief_with_a_plan_in_ten_actions(source, visit, tmp_path):
    workbook = source == "workbook"
    path = outside("downloads/unicef_wuenic_2024.xlsx") if workbook else saved(tmp_path, COUNTRIES)
    visitor = visit("immunity")
    page = visitor.page
    open_file(visitor, path)  # 1 to 3
    page.click("#all-places tbody button:text-is('Romania')")  # 4
    expect(page.locator("#figures-needed")).to_contain_text("each dose is due in Romania")
    expect(page.locator("#sentence")).to_be_hidden()
    assert visitor.serious_findings() == []
    type_ages(visitor, 12, 60)  # 5 and 6
    expect_answer(visitor, "by routine vaccination (")
    visitor.type("routine_target", "95")  # 7
    visitor.type("catch_up_coverage", "90")  # 8
    answer = visitor.sentence
    brief = visitor.download("brief").replace(tmp_path / "brief.html")  # 9
    assert visitor.file_name == "herdwise-immunity-Romania.brief.html"
    if workbook:
        assert answer.startswith("About 380,000 children aged 1 to 14")
    else:
        assert f"95% routine coverage by {START + 2} and a {START} catch-up for 90%" in answer
        assert visitor.link["catch_up_year"] == str(START)
    # The link holds the figures, so it needs neither the file nor this tab.
    assert visit(f"immunity?{visitor.written().url.partition('?')[2]}").sentence == answer
    page.goto(brief.as_uri())
    text = " ".join(visitor.settle().page.inner_text("main").split())
    assert text.startswith("Romania, measles") and answer in text and path.name in text
    assert page.pdf(prefer_css_page_size=True).count(b"/MediaBox") == 1
    assert page.eval_on_selector("main", "sheet => sheet.scrollHeight <= sheet.clientHeight")


def test_all_places_are_ranked_sorted_downloaded_and_opened(visit, tmp_path):
    visitor = visit("immunity")
    page, names = visitor.page, visitor.page.locator("#all-places tbody th")
    open_file(visitor, saved(tmp_path, DISTRICTS))
    expect(names).to_have_text(["<i>Fen</i>", "=Moor", "Dale"])
    expect(page.locator("#all-places polyline")).to_have_count(3)
    assert visitor.serious_findings() == []
    for box, months in zip(page.locator("#assumed-ages input").all(), ("9", "18"), strict=True):
        box.fill(months)
        box.press("Enter")
    expect(page.locator("#all-places tbody tr").first).to_contain_text("9 and 18 (assumed)")
    page.click("[data-sort=unprotected_1_to_14]")
    expect(names).to_have_text(["Dale", "<i>Fen</i>", "=Moor"])
    expect(page.locator("#all-places tbody tr").first).to_contain_text("17,300")
    page.get_by_label("Find a place").fill("e")
    with page.expect_download() as started:
        page.click("[data-ranking=csv]")
    rows = list(csv.reader(started.value.path().read_text("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[1:-2]] == ["Dale", "<i>Fen</i>"]
    page.get_by_label("Find a place").fill("dal")
    expect(names).to_have_text(["Dale"])
    names.click()
    expect_answer(
        visitor, "About 17,000 children aged 1 to 14 are not protected by routine vaccination (Dale,"
    )
    visitor.written().reload()
    visitor.settle()
    search(visitor, "<i>fen</i>")
    expect(page.locator("#facts-needed-title")).to_have_text("The count for <i>Fen</i> needs more figures")
    page.go_back()
    expect_answer(visitor, "(Dale,")
    expect(page.locator("#input-country")).to_have_value("Dale")


def test_a_country_without_figures_shows_none_until_some_are_typed(visit):
    visitor = visit("immunity")
    page = visitor.page
    search(visitor, "Romnia")
    expect(page.locator("#problem-country")).to_contain_text("did you mean Romania")
    assert visitor.state == "stale"
    search(visitor, "ROU")
    expect(page.locator("#no-figures-title")).to_have_text(
        "There are no coverage figures here for Romania yet"
    )
    for part in ("#sentence", "#headlines", "#chart", "#fetch-places"):
        expect(page.locator(part)).to_be_hidden()
    page.click("#no-figures [data-edit]")
    page.get_by_label("Year, row 1").fill("2012")
    page.get_by_label("First dose (%), row 1").fill("190")
    page.click("#editor-use")
    expect(page.locator("#editor-message")).to_contain_text("First dose (%), row 1.")
    assert visitor.serious_findings() == []
    page.get_by_label("First dose (%), row 1").fill("0,9")
    page.click("#editor-use")
    page.click("#editor button:text-is('Yes, 90%')")
    page.click("#no-figures button:text-is('Type the ages')")
    expect(page.locator("#input-first_dose_month")).to_be_focused()
    visitor.type("first_dose_month", "12")
    expect_answer(visitor, "(Romania, 1 January 2013). That is 16% of children")
    expect(page.locator("#cautions")).to_contain_text("The figures end in 2012, so they are too old")
    visitor.tab("least")
    expect(page.locator("#chart-title")).to_have_text("The figures are too old for a plan")


def test_a_past_campaign_is_entered_in_a_table(visit):
    figures = '{"name":"Dale","year":[2005,2024],"coverage":[0.9,0.9]}'
    schedule = "first_dose_month=9&second_dose_month=18&country=other&births_per_year=12000"
    visitor = visit(f"immunity?{schedule}&first_dose={figures}&second_dose={figures.replace('0.9', '0.8')}")
    visitor.box("campaigns").click()
    for box, text in zip(
        visitor.page.locator("#editor-rows input").all(), ["2024", "7", "9", "60", "95", ""], strict=True
    ):
        box.fill(text)
    visitor.page.click("#editor-use")
    expect_answer(visitor, "About 14,000 children")
    expect(visitor.box("campaigns")).to_have_text("Edit 1")


def test_a_download_that_fails_can_be_tried_again_and_then_serves_everyone(visitors, monkeypatch):
    with sdmx.serving(monkeypatch) as unicef, serving(HERDWISE_OFFLINE="0", HERDWISE_WORKERS="1") as site:
        visitor = visitors(site.url).go("immunity?country=Romania")
        page = visitor.page
        expect(page.locator("#fetch-places")).to_be_visible()
        assert unicef.paths == []
        unicef.reply = sdmx.whole(b"<html>Down for repair</html>")
        page.click("#fetch-places")
        expect(page.locator("#fetch-status")).to_contain_text(re.compile("Nothing was downloaded: .*CSV"))
        assert "502" in visitor.faults.pop()
        unicef.reply = sdmx.whole(sdmx.REPLY)
        page.click("#fetch-places")
        expect(page.locator("#figures-needed")).to_contain_text("is due in Romania")
        other = visitors(site.url).go("immunity?country=MMR")
        type_ages(other, 9, 18)
        expect_answer(other, "(Myanmar, 1 January 2022)")
        assert len(unicef.paths) == 2


def test_a_district_with_no_births_asks_for_them_in_place_of_the_last_answer(visit, tmp_path):
    visitor = visit("immunity", phone=True)
    page = visitor.page
    assert page.locator("#input-country").bounding_box()["y"] < page.locator("h1").bounding_box()["y"] < 300
    open_file(visitor, saved(tmp_path, "district,year,MCV1\nDale,2024,80"))
    visitor.type("first_dose_month", "9")
    expect(page.locator("#figures-needed li")).to_have_text([re.compile("needs its births")])
    expect(page.locator("#sentence")).to_be_hidden()
    page.click("#no-figures button:text-is('Type the births')")
    expect(page.locator("#input-births_per_year")).to_be_focused()
    visitor.type("births_per_year", "1000")
    expect_answer(visitor, "(Dale,")


def test_an_old_link_keeps_its_numbers_until_it_is_updated_and_a_new_plan_starts_today(visit):
    visitor = visit("immunity?v=1")
    assert visitor.sentence.startswith("About 960,000") and "start_year" not in visitor.link
    visitor.click("#cautions button:text-is('Update the method')")
    expect_answer(visitor, "About 880,000")
    visitor.expect_link("start_year", str(START))
    assert "late_share" not in visitor.link
    visitor.page.select_option("#preset", "england-routine")
    visitor.expect_link("routine_target", "0.95")
    expect(visitor.page.locator("#preset")).to_have_value("england-routine")
    assert visitor.link["start_year"] == str(START)


class RealPage:
    """The page that a `Walk` drives, by its own controls."""

    def __init__(self, visitor):
        self.visitor, self.page = visitor, visitor.page

    @property
    def params(self):
        return self.page.evaluate("() => herdwise.params()")

    def choose(self, name):
        search(self.visitor, name)
        self.visitor.settle()

    def upload(self, name, text):
        open_file(self.visitor, {"name": name, "mimeType": "text/csv", "buffer": text.encode()})
        self.page.evaluate("() => document.getElementById('all-places').close()")

    def _use_row(self, cells):
        for box, cell in zip(
            self.page.locator("#editor-rows tr").last.locator("input").all(), cells, strict=False
        ):
            box.fill(str(cell))
        self.page.click("#editor-use")
        expect(self.page.locator("#editor")).to_be_hidden()
        self.visitor.settle()

    def type_figures(self, name, *cells):
        self.page.click("#place [data-edit=figures]")
        self.page.get_by_label("Name of the place").last.fill(name)
        self._use_row(cells)

    def add_campaign(self, *cells):
        self.page.click("#place [data-edit=campaigns]")
        self.page.click("#editor-add")
        self._use_row(cells)

    def set_age(self, months):
        self.visitor.type("second_dose_month", str(months))

    def back(self):
        before = self.params
        self.visitor.written().go_back()
        self.page.wait_for_function("before => !herdwise.same(herdwise.params(), before)", arg=before)
        self.visitor.settle()


@pytest.mark.parametrize("seed", [1, 2])
def test_no_place_on_the_real_page_has_another_s_fact_or_loses_its_own(visit, seed):
    walk = Walk(RealPage(visit("immunity")), seed)
    walk.run(25)
    walk.page.visitor.written().reload()
    walk.page.visitor.settle()
    walk.history.clear()
    walk.run(15)


def test_a_french_visitor_finds_and_types_a_country_under_its_french_name(visit):
    visitor = visit("immunity?lang=fr")
    page = visitor.page
    page.focus("#input-country")
    listed = page.eval_on_selector_all("#place-names option", "options => options.map(({ value }) => value)")
    assert listed[0] == "Angleterre"
    assert listed.index("Allemagne") < listed.index("Égypte") < listed.index("Espagne")
    search(visitor, "rouman")
    expect(page.locator("#input-country")).to_have_value("Roumanie")
    page.click("#no-figures [data-edit]")
    page.locator("#editor-rows tbody tr").last.locator("input").nth(1).fill("80,5")
    page.click("#editor-use")
    expect(page.locator("#editor")).to_be_hidden()
    visitor.type("first_dose_month", "12")
    expect_answer(visitor, "(Roumanie,")
    assert "Roumanie" not in visitor.written().url
    page.click("a[data-trail]")
    expect(page.locator("#back-to-place")).to_contain_text("Roumanie")
    page.click("#back-to-place")
    expect_answer(visitor, "(Roumanie,")
