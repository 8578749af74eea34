"""A pseudo-language, in which any English that is left on a page stands out.

Its letters are accented and its words are longer. It is added as a translator would add a language: as a
catalogue. It poses as Bulgarian, so that countries and months come in Cyrillic, and decimals after a comma.
"""

import re

from babel.messages import Catalog
from babel.messages.mofile import write_mo

from locales.extraction import templates
from models.core.examples import example_rows

LANGUAGE = "bg"
_ACCENTED = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "áþçðéƒğĥíĵķĺɱñóþɋŕšţúѵŵхýžÁВÇÐÉҒĞĤÍĴĶĹМÑÓÞԚŔŠŢÚѴŴХÝŽ",
)
# A word of two or more plain letters, or a number with a decimal point.
_ENGLISH = re.compile(r"(?<![^\W\d_])[A-Za-z]{2,}(?![^\W\d_])|(?<![\d.])\d+\.\d+(?![\d.])")
# Names, codes and citations that are the same in every language.
NEUTRAL = re.compile(
    r"Herdwise( [\d.]+)?|Nash|AICc|\b[A-Z][A-Z\d]+\b|\b[a-z]+(_[a-z\d]+)+\b|&#?\w+;|</?\w+>|https?://\S+"
)
_STUDIES = re.compile(
    "|".join(
        re.escape(row[key]) for row in example_rows("uptake_trials.csv") for key in ("citation", "study")
    )
)


def pseudo(text):
    """The text with accented letters, and each word about 30% longer. Blanks are kept."""

    def longer(word):
        return (word[0] + word[0][-1].lower() * round(0.3 * len(word[0]))).translate(_ACCENTED)

    parts = re.split(r"(\{[^{}]*\})", text)
    parts[::2] = [re.sub(r"[A-Za-z]+", longer, re.sub(r"(?<=\d)\.(?=\d)", ",", part)) for part in parts[::2]]
    return "".join(parts)


def write_catalogues(folder):
    """Write the pseudo-language's compiled catalogues, for HERDWISE_LOCALE_DIR."""
    (folder / LANGUAGE / "LC_MESSAGES").mkdir(parents=True, exist_ok=True)
    for domain, template in templates().items():
        catalogue = Catalog(LANGUAGE, domain, fuzzy=False)
        for message in filter(lambda message: message.id, template):
            text = tuple(map(pseudo, message.id)) if message.pluralizable else pseudo(message.id)
            catalogue.add(message.id, text, context=message.context)
        with (folder / LANGUAGE / "LC_MESSAGES" / f"{domain}.mo").open("wb") as file:
            write_mo(file, catalogue)


def english_in(text):
    """The words of `text` that did not pass through the catalogue, and the numbers that missed the locale."""
    # An example of a CSV file has decimal points and ISO weeks in every language.
    text = re.sub(r"[\d.]|-W", "", text) if re.search(r"\n[^\n]+, ", text) else text
    return _ENGLISH.findall(NEUTRAL.sub(" ", _STUDIES.sub(" ", text)))
