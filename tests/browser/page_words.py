"""What a visitor can read on a page, and which of it is cut off."""

import re
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po

from locales.extraction import BLANK
from models.language.catalogues import FOLDER

# A paper keeps its title in every language.
_CITATION = re.compile(r"\(\d{4}\)\. [A-Z]")
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def page_words(page):
    return page.evaluate(f"{_SCRIPT}.texts()")


def clipped_words(page):
    return page.evaluate(f"{_SCRIPT}.clipped()")


@cache
def _english_only(language):
    """The words of our English messages that the language's translations never use."""
    with (FOLDER / language / "LC_MESSAGES/dashboard.po").open("rb") as file:
        messages = [
            message for message in read_po(file) if message.id and not _CITATION.search(str(message.id))
        ]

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
    return re.findall(r"[^\W\d_]{2,}", re.sub(r"https?://\S+|\b[A-Z]{3}\b", " ", text).lower())


def english_words(page, language, own=""):
    """The texts on a page that have an English word which is not in the user's `own` text."""
    english = _english_only(language) - set(_words(own))
    texts = (text for text in page_words(page) if not _CITATION.search(text))
    return {text: found for text in texts if (found := english & set(_words(text)))}
