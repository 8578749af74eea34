"""In a pseudo-language with longer words, no page or tab has text that is untranslated or cut off."""

import os

import pytest

from benchmarks.site import serving
from models.registry import NAMES
from tests.browser.page_words import clipped_words, page_words
from tests.pseudo import LANGUAGE, english_in
from views import get_view

pytestmark = pytest.mark.xdist_group("pseudo-language")


@pytest.fixture(scope="module")
def site(pseudo_catalogues):
    cache = os.environ["HERDWISE_CACHE_DIR"]
    with serving(HERDWISE_CACHE_DIR=cache, HERDWISE_LOCALE_DIR=str(pseudo_catalogues)) as server:
        yield server
        assert "Traceback" not in server.log(), server.log()


def faults(page, where=""):
    untranslated = {
        f"English {english_in(text)[:5]}: {text}": where for text in page_words(page) if english_in(text)
    }
    return untranslated | {f"Clipped: {text}": where for text in clipped_words(page)}


def test_the_check_finds_english_and_clipped_text(visit):
    page = visit("timing", locale=LANGUAGE).page
    page.evaluate("""() => {
        document.querySelector("h1").append(" left in English");
        document.querySelector("#table").style.cssText = "flex: none; width: 1rem";
    }""")
    assert sorted(fault.split()[0] for fault in faults(page)) == ["Clipped:", "English"]


@pytest.mark.parametrize("phone", [False, True], ids=["laptop", "phone"])
@pytest.mark.parametrize("name", NAMES)
def test_every_tab_of_a_models_page(visit, name, phone):
    visitor = visit(name, phone, locale=LANGUAGE)
    page, found = visitor.page, {}
    for tab in get_view(name).tabs:
        found |= faults(visitor.tab(tab.key).page, tab.key)
    page.evaluate("document.querySelector('#more')?.setAttribute('open', '')")
    found |= faults(visitor.settle().page, "more")
    for menu in ("#purpose", "#files", "#teach"):
        if page.locator(f"{menu} > summary").is_visible():
            page.click(f"{menu} > summary")
            found |= faults(page, menu)
            page.keyboard.press("Escape")
    assert found == {}


@pytest.mark.parametrize("name", ["influenza", "influenza-by-age", "immunity"])
def test_the_tools_and_a_lesson(visit, name):
    visitor, found = visit(name, locale=LANGUAGE), {}
    for tool in visitor.page.locator("#toolbar [data-tool]").all():
        tool.click()
        found |= faults(visitor.settle().page, tool.get_attribute("data-tool"))
    for link in (f"{name}?lesson=1", f"{name}?present=1&lesson=1"):
        found |= faults(visitor.go(link).page, link)
        visitor.page.keyboard.press("ArrowRight")
        found |= faults(visitor.settle().page, link)
    assert found == {}


@pytest.mark.parametrize("phone", [False, True], ids=["laptop", "phone"])
@pytest.mark.parametrize("path", ["", "validation", "workshop", "room", "nowhere"])
def test_the_other_pages(visit, path, phone):
    page = visit(path, phone, wait=path in ("", "validation"), locale=LANGUAGE).page
    page.wait_for_selector("#content h1")
    assert faults(page) == {}
