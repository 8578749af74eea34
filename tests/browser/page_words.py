"""What a visitor can read on a page, and which of it is cut off."""

import re
from functools import cache

from babel.messages.pofile import read_po

from locales.extraction import BLANK
from models.language.catalogues import FOLDER

# Every text in the document, shown or not, with what screen readers, tips and style sheets add.
_TEXTS = """() => {
    const texts = [document.title];
    const isOurs = (element) => !element.closest("script, style, noscript, body [lang=en], [data-language], #js-plotly-tester, #first-paint");
    for (const element of [...document.body.querySelectorAll("*")].filter(isOurs)) {
        for (const node of element.childNodes) if (node.nodeType === Node.TEXT_NODE) texts.push(node.data);
        for (const name of ["aria-label", "aria-valuetext", "title", "placeholder", "alt", "label", "data-tip"]) texts.push(element.getAttribute(name));
        if (element.matches("input[type=text], input:not([type])")) texts.push(element.value);
        for (const side of ["::before", "::after"]) texts.push(getComputedStyle(element, side).content.match(/^"(.*)"$/)?.[1]);
    }
    return [...new Set(texts.map((text) => text?.trim()).filter(Boolean))];
}"""
# Text is clipped if it reaches past the window, or past an element that neither shows nor scrolls its overflow.
# A control's or a card's own text must also stay within its border.
_CLIPPED = """() => {
    const clipped = document.documentElement.scrollWidth > innerWidth + 1 ? ["The page scrolls sideways"] : [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    for (let node; (node = walker.nextNode()); ) {
        const holder = node.parentElement;
        if (!node.data.trim() || holder.closest(".unseen, .skip, #js-plotly-tester, #present-page, #glance")) continue;
        if (!holder.checkVisibility({ visibilityProperty: true })) continue;
        range.selectNodeContents(node);
        const text = (holder.closest("svg text") ?? range).getBoundingClientRect();
        let [across, down] = [true, true];
        for (let frame = holder; frame !== document.body && text.width; frame = frame.parentElement) {
            const style = getComputedStyle(frame);
            const box = frame.getBoundingClientRect();
            if (style.clipPath === "inset(50%)") break;
            across &&= !/auto|scroll/.test(style.overflowX);
            down &&= !/auto|scroll/.test(style.overflowY);
            if (!/hidden|clip/.test(style.overflow) && !frame.matches("button, summary, .headline")) continue;
            const isWide = across && (text.left < box.left - 2 || text.right > box.right + 2);
            const isTall = down && (text.top < box.top - 4 || text.bottom > box.bottom + 4);
            if (isWide || isTall) clipped.push(node.data);
        }
    }
    return [...new Set(clipped)];
}"""


def page_words(page):
    return page.evaluate(_TEXTS)


def clipped_words(page):
    return page.evaluate(_CLIPPED)


@cache
def _english_only(language):
    """The words of our English messages that the language's translations never use."""
    with (FOLDER / language / "LC_MESSAGES/dashboard.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id]

    def words(texts):
        return set(
            _words(
                " ".join(
                    BLANK.sub(" ", " ".join(text) if isinstance(text, tuple) else text) for text in texts
                )
            )
        )

    return words(message.id for message in messages) - words(message.string for message in messages)


def _words(text):
    return re.findall(r"[^\W\d_]{2,}", text.lower())


def english_words(page, language, own=""):
    """The texts on a page that have an English word which is not in the user's `own` text."""
    english = _english_only(language) - set(_words(own))
    return {text: found for text in page_words(page) if (found := english & set(_words(text)))}
