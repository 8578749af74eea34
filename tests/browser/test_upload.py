"""The upload dialog, on each page that takes a file."""

import re

import pytest
from playwright.sync_api import expect

from models.registry import get_model
from services.reading.datasets import from_file
from services.settings import UPLOAD_BYTES
from tests.services.reading.files import xlsx

YEARS = list(range(2001, 2015))
COVERAGE = [93, 93, 92, 93, 88, 82, 78, 80, 84, 87, 90, 91, 92, 93]
CASES = [20, 12, 30, 18, 25, 90, 400, 1200, 700, 300, 80, 40, 30, 15]
MARKUP = "<img src=x onerror=alert(1)> *Peru*"
BOOK = xlsx(
    Notes=[["About these figures"]],
    Data=[["Coverage (%)"], ["Country", *YEARS], ["Chad", *[40] * 13, 104], [MARKUP, *COVERAGE]],
)


class Dialog:
    def __init__(self, visitor, parameter):
        self.visitor, self.parameter = visitor, parameter
        self.box = visitor.page.locator(f"#upload-{parameter}")
        self.problem, self.summary = self.box.get_by_role("alert"), self.box.get_by_role("status")
        self.use_button = self.box.get_by_role("button", name="Use these data")

    def open(self):
        self.visitor.box(self.parameter)
        self.visitor.page.click(f"[data-upload={self.parameter}]")
        return self

    def choose(self, content, slot="data", name="figures.csv"):
        content = content.encode() if isinstance(content, str) else content
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.box.locator(f"[data-slot={slot}] input[type=file]").set_input_files(file)
        return self

    def answer(self, label, option):
        self.box.get_by_role("combobox", name=label).select_option(label=option)
        return self

    def use(self):
        self.use_button.click()
        expect(self.box).to_be_hidden()
        return self.visitor.settle()

    @property
    def on_page(self):
        return self.visitor.page.evaluate("name => window.herdwise.params()[name]", self.parameter)

    @property
    def requests(self):
        return sum("_herdwise/upload" in url for url in self.visitor.requests)


def test_upload_two_files_fit_them_cancel_a_job_and_download_the_result(visit, tmp_path):
    visitor = visit("scare-fit?view=fit")
    page, dialog = visitor.page, Dialog(visitor, "data").open()
    dialog.choose(BOOK, name="coverage.xlsx").answer("Country", MARKUP)
    dialog.box.get_by_text("Cases, if they are in a second file").click()
    dialog.choose("Jahr;Fälle\n" + "\n".join(f"{y};{n}" for y, n in zip(YEARS, CASES, strict=True)), "cases")
    expect(dialog.summary).to_contain_text("lowest in 2007, at 78%. The file has cases for 14 years.")
    # The job's polls are held back, or a quick machine could finish before the click.
    polls, held = re.compile("cacheKey="), []
    page.route(polls, lambda route: held.append(route))
    with page.expect_request(polls):
        dialog.use_button.click()
    with page.expect_response(re.compile("cancelJob=")):
        page.click("#cancel")
    expect(page.locator("#stale")).to_contain_text("ancelled")
    while held:
        held.pop().continue_()
    page.unroute(polls)
    page.locator("#stale button").click()
    expect(page.locator("body")).to_have_attribute("data-state", "ready", timeout=240_000)
    expect(page.locator("#input-data option:checked")).to_have_text(f"Yours: {MARKUP}")
    for kind in ("csv", "xlsx"):
        data = from_file(get_model("scare-fit"), "data", visitor.download(kind))
        assert (data["year"], data["cases"]) == (YEARS, CASES)
        assert data["coverage"] == [value / 100 for value in COVERAGE]


def test_bad_files_leave_the_last_good_data_on_the_page(visit, tmp_path):
    visitor = visit("scare")
    dialog = Dialog(visitor, "data").open().choose(BOOK).answer("Country", MARKUP)
    expect(dialog.summary).to_contain_text(MARKUP)
    assert dialog.box.locator("img").count() == 0
    dialog.use()
    good, sentence = dialog.on_page, visitor.sentence
    assert good["year"] == YEARS

    dialog.open().answer("Country", "Chad")
    expect(dialog.summary).to_contain_text("above 100% in 2014")
    expect(dialog.use_button).to_be_disabled()
    dialog.choose(b"%PDF-1.7")
    expect(dialog.problem).to_contain_text("The file is a PDF")
    sent = dialog.requests
    (tmp_path / "large.csv").write_bytes(bytes(UPLOAD_BYTES + 1))
    dialog.box.locator("input[type=file]").first.set_input_files(tmp_path / "large.csv")
    expect(dialog.problem).to_contain_text("over the limit of 20 MB")
    assert dialog.requests == sent
    dialog.use_button.click(force=True)
    visitor.page.keyboard.press("Escape")
    assert (dialog.on_page, visitor.sentence) == (good, sentence)
    assert Dialog(visit("scare"), "data").on_page == "england-mmr"


@pytest.mark.parametrize("phone", [False, True])
def test_pasted_uptake_by_keyboard_alone(visit, phone):
    visitor = visit("uptake", phone)
    dialog, keyboard = Dialog(visitor, "uptake"), visitor.page.keyboard
    visitor.page.locator("[data-upload=uptake]").press("Enter")
    expect(dialog.box.locator("input[type=file]")).to_be_focused()
    for key in ("Tab", "Enter", "Tab"):
        keyboard.press(key)
    keyboard.insert_text("date\tvaccinated\n01/11/2009\t5000\n01/12/2009\t90000\n01/01/2010\t80000")
    expect(dialog.summary).to_contain_text("Which comes first, day or month?")
    assert visitor.serious_findings() == []
    keyboard.press("Tab")
    keyboard.press("ArrowDown")
    expect(dialog.problem).to_contain_text("Row 4 (2010-01-01): uptake falls from 90,000")
    expect(dialog.box.get_by_role("combobox", name="day or month")).to_be_focused()
    keyboard.press("Tab")
    keyboard.press("ArrowDown")
    expect(dialog.summary).to_contain_text("It reaches 175,000")
    assert visitor.serious_findings() == []
    assert dialog.box.locator(".upload-body").evaluate("body => body.scrollWidth <= body.clientWidth")
    dialog.use_button.press("Enter")
    expect(visitor.page.locator("[data-upload=uptake]")).to_be_focused()
    assert dialog.on_page["groups"][0]["vaccinated"] == [5000, 95000, 175000]
    assert visitor.settle().state == "ready"


def test_an_edge_list_with_a_threshold(visit):
    visitor = visit("network")
    ring = "".join(f"p{n} p{(n + 1) % 40} 600\np{n} p{(n + 7) % 40} 20\n" for n in range(40))
    dialog = Dialog(visitor, "network").open().choose(ring + "p3 p3 60\np9\n", name="ward.txt")
    expect(dialog.summary).to_contain_text('Row 82 ("p9") cannot be read')
    dialog.answer("Row 82", "Leave such rows out")
    expect(dialog.summary).to_contain_text("40 people and 80 contacts")
    expect(dialog.box.get_by_role("listitem").filter(has_text="Self-loops")).to_contain_text("left out: 1.")
    dialog.box.get_by_label("Lowest weight").fill("300")
    expect(dialog.summary).to_contain_text("40 people and 40 contacts")
    assert dialog.use().state == "ready"
    assert len(dialog.on_page["edges"]) == 40


def test_a_large_file_is_sent_again_only_to_a_server_that_lacks_it(visit):
    visitor = visit("scare")
    visitor.page.evaluate(
        """() => {
          const send = window.fetch;
          window.withFile = [];
          window.fetch = (address, options) => {
            if (options?.body instanceof FormData) window.withFile.push(options.body.has("data"));
            return send(address, options);
          };
        }"""
    )
    rows = (
        f"Place {n},{year},{value}" for n in range(3000) for year, value in zip(YEARS, COVERAGE, strict=True)
    )
    large = "country,year,coverage\n" + "\n".join(rows)
    dialog = Dialog(visitor, "data").open().choose(large)
    for place in range(8):
        dialog.answer("country", f"Place {place}")
        expect(dialog.summary).to_contain_text(f"Place {place}: coverage for 14 years")
    # The test's server has at most four workers, and each needs the file once.
    assert sum(visitor.page.evaluate("window.withFile")) <= 4


@pytest.mark.parametrize("phone", [False, True])
def test_a_file_in_any_language_is_read_by_pointing_and_the_next_starts_afresh(visit, phone):
    visitor = visit("immunity", phone)
    page, dialog = visitor.page, Dialog(visitor, "places")
    page.click(".control [data-upload=places]")
    roles = {letter: dialog.box.get_by_label(f"Role of column {letter}") for letter in "ABCDE"}
    dialog.choose(f"Rokotteet\nalue,vuosi,eka,toka,lapset\n{MARKUP},2023,91,80,500\nBirch,2023,85,70,900")
    expect(dialog.box.get_by_role("combobox", name="Headings")).to_have_value("2")
    expect(roles["B"]).to_have_value("time")
    for letter, role in (("D", "first_dose"), ("C", "first_dose"), ("D", "second_dose")):
        roles[letter].focus()
        roles[letter].select_option(role)
        expect(dialog.box).not_to_have_class(re.compile("upload-busy"))
        expect(roles[letter]).to_have_value(role)
        expect(roles[letter]).to_be_focused()
    expect(dialog.box.get_by_role("row", name="Birch 85% in 2023 70% in 2023")).to_be_attached()
    expect(dialog.box).to_contain_text('These columns were not used: "lapset".')
    assert dialog.box.locator("img").count() == 0 and visitor.serious_findings() == []
    assert dialog.box.locator(".upload-body").evaluate("body => body.scrollWidth <= body.clientWidth")
    dialog.box.get_by_role("button", name="Undo my changes").click()
    expect(dialog.use_button).to_be_disabled()
    roles["D"].select_option("first_dose")
    expect(dialog.use_button).to_be_enabled()

    dialog.choose("district,year,MMR by card,x\nAlder,2023,91,5\nBirch,2023,85,6")
    expect(dialog.summary).to_contain_text("may not be the first measles dose")
    confirm = dialog.box.get_by_role("button", name="Confirm")
    expect(confirm).to_be_in_viewport(ratio=1)
    confirm.click()
    expect(dialog.summary).to_contain_text("2 places")
    expect(roles["D"]).to_have_value("unused")


def test_a_refusal_offers_a_template_that_reads_back(visit):
    visitor = visit("scare")
    dialog = Dialog(visitor, "data").open()
    offer = dialog.box.get_by_role("link", name="copy your figures")
    expect(offer).to_be_hidden()
    dialog.choose(b"%PDF-1.7")
    with visitor.page.expect_download() as download:
        offer.click()
    dialog.choose(download.value.path().read_bytes())
    expect(dialog.use_button).to_be_enabled()
    expect(offer).to_be_hidden()
