"""Find a country's ISO 3166 three-letter code from any of its names."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache, reduce

from ..core.examples import example_rows
from ..core.parameters import quoted
from ..language import ENGLISH, Message, Territory, current_locale, speaking

NAMES_FILE = "countries/names.csv"
OTHER_NAMES_FILE = "countries/other_names.csv"
MOST_SUGGESTIONS = 3
SHORTEST_PART = 4
LONGEST_NAME_IN_PARTS = 3
# For these parts of a country, we suggest that country and not another with a similar spelling.
PARTS_OF_COUNTRIES = {
    "GBR": (
        *("england", "scotland", "wales", "northern ireland", "england and wales"),
        *("angleterre", "ecosse", "pays de galles", "inglaterra", "escocia", "gales"),
    )
}
TITLE_SEPARATOR = re.compile(r"[,:;()/|·–—]| - ")
# Words that a title of coverage figures may put beside the place's name.
TITLE_FILLER = re.compile(
    r"\b(?:(?:mcv|mmr|mr|dtp|dose)?\d+|mcv|mmr|measles|first|second|doses?|coverage|data|csv|xlsx?|ods)\b"
)

_LINKING_WORDS = frozenset(("the", "of", "and"))
_SHORT_WORDS = {"st": "saint", "rep": "republic", "dem": "democratic"}


def normalise_name(text: str) -> str:
    """Return a name in lower case, with no accents or punctuation."""
    letters = (c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", re.sub("['’]", "", "".join(letters))))


def name_key(name: str) -> str:
    """Return a key that is the same for any word order of a normalised name: its words, sorted.

    "The", "of" and "and" are left out, and a few abbreviations are written in full.

    Example:
        >>> name_key("congo democratic republic of the"), name_key("st lucia")
        ('congo democratic republic', 'lucia saint')
    """
    words = (_SHORT_WORDS.get(word, word) for word in name.split() if word not in _LINKING_WORDS)
    return " ".join(sorted(words))


@cache
def country_names() -> Mapping[str, str]:
    """Return every country's name by its code, in the order of the English names."""
    rows = sorted(example_rows(NAMES_FILE), key=lambda row: normalise_name(row["name"]))
    return {row["iso3"]: Territory(row["name"], row["iso2"]) for row in rows}


@cache
def _codes_by_name() -> Mapping[str, str]:
    return {
        normalise_name(name): row["iso3"]
        for row in example_rows(NAMES_FILE)
        for name in (row["name"], *row["aliases"].split("|"))
        if name
    }


@cache
def _codes_by_code() -> Mapping[str, str]:
    return {row[kind].lower(): row["iso3"] for row in example_rows(NAMES_FILE) for kind in ("iso2", "iso3")}


@cache
def _codes_by_key() -> Mapping[str, str]:
    """Return the code for the `name_key` of every name, former and foreign ones included."""
    return {name_key(name): code for name, code in _codes_by_name().items()} | {
        name_key(normalise_name(name)): row["iso3"]
        for row in example_rows(OTHER_NAMES_FILE)
        for name in row["names"].split("|")
    }


def find_country(text: str, codes: bool = True) -> str | None:
    """Return the code of the country with this name, or None. Case, accents and word order do not matter.

    Args:
        text: A present or former name, the name in a major language or the country's own, or an ISO code
            of two or three letters. A name that two countries share, such as "Korea", finds neither.
        codes: Whether to take ISO codes. Pass False for text that may be a district's own abbreviation.

    Example:
        >>> find_country("roumanie"), find_country("ro"), find_country("Rumenia")
        ('ROU', 'ROU', None)
        >>> find_country("Swaziland"), find_country("Korea, South"), find_country("日本")
        ('SWZ', 'KOR', 'JPN')
    """
    name = normalise_name(text)
    usual = _codes_by_name().get(name) or (_codes_by_code().get(name) if codes else None)
    return usual or _codes_by_key().get(name_key(name))


@lru_cache(maxsize=32)
def _codes_by_local_name(locale: str) -> Mapping[str, str]:
    """Return the code for each country's normalised name in a locale. English has its own tables."""
    if locale == ENGLISH:
        return {}
    with speaking(locale):
        return {normalise_name(str(name)): code for code, name in country_names().items()}


def find_typed_country(text: str, codes: bool = True) -> str | None:
    """Do as `find_country` does, but prefer the names in the reader's language.

    Use it only for what the reader has typed. A file must mean the same in every language.
    """
    if codes and text in country_names():
        return text
    return _codes_by_local_name(current_locale()).get(normalise_name(text)) or find_country(text, codes)


def place_with_part(text: str, places: Mapping[str, str]) -> str | None:
    """Return the key of the only place whose name, as the reader sees it, has a word that starts with `text`.

    Example:
        >>> place_with_part("zeal", country_names()), place_with_part("united", country_names())
        ('NZL', None)
    """
    part = normalise_name(text)
    keys = [key for key, name in places.items() if f" {part}" in f" {normalise_name(str(name))}"]
    return keys[0] if len(keys) == 1 and len(part) >= SHORTEST_PART else None


def suggest_countries(text: str) -> list[str]:
    """Return the names of up to three countries that `text` may have meant, the likeliest first.

    Example:
        >>> suggest_countries("Rumenia")[0]
        'Romania'
        >>> suggest_countries("Scotland")
        ['United Kingdom']
    """
    name, known = normalise_name(text[:100]), {**_codes_by_name(), **_codes_by_local_name(current_locale())}
    for code, parts in PARTS_OF_COUNTRIES.items():
        if get_close_matches(name, parts, cutoff=0.9):
            return [country_names()[code]]
    containing = sorted((other for other in known if len(name) > 2 and f" {name}" in f" {other}"), key=len)
    similar = get_close_matches(name, known, n=10, cutoff=0.7)
    codes = dict.fromkeys(known[other] for other in (*containing, *similar))
    return [country_names()[code] for code in codes][:MOST_SUGGESTIONS]


def one_of(names: Sequence[str]) -> str:
    """Return "a or b or c", in a form that is translated when it is shown."""
    return reduce(lambda first, second: Message("{first} or {second}", first=first, second=second), names)


def unknown_country_message(text: str, suggestions: Sequence[str]) -> str:
    """Return the message for `text` that is not a country, with the names that it may have meant."""
    if not suggestions:
        return Message(
            "{text} is not a country that we know; use a country's name or ISO code", text=quoted(text)
        )
    return Message(
        "{text} is not a country that we know; did you mean {countries}? Otherwise use a country's name or "
        "ISO code",
        text=quoted(text),
        countries=one_of(suggestions),
    )


def title_phrases(title: str) -> list[str]:
    """Return the normalised phrases in a title that could be a place's name, with the longest first."""
    parts = [part for part in TITLE_SEPARATOR.split(title) if part.strip()]
    runs = (
        normalise_name(" ".join(parts[start : start + length]))
        for length in range(LONGEST_NAME_IN_PARTS, 0, -1)
        for start in range(len(parts) - length + 1)
    )
    return [" ".join(TITLE_FILLER.sub("", run).split()) for run in runs]


@lru_cache(maxsize=256)
def country_in_title(title: str) -> str | None:
    """Return the code of the country that a series' title names, or None.

    A whole part of the title must be the name, or the three-letter code in capitals. "MMR" is the vaccine.
    A usual name or a code anywhere in the title is preferred to a former, foreign or inverted name, so
    "Palestina, Colombia" is in Colombia.

    Example:
        >>> country_in_title("Romania, MCV1"), country_in_title("New Mexico, MMR")
        ('ROU', None)
    """
    phrases = title_phrases(title)
    usual = next((phrase for phrase in phrases if phrase in _codes_by_name()), "")
    parts = (part.strip() for part in TITLE_SEPARATOR.split(title))
    coded = (part for part in parts if part in country_names() and part != "MMR")
    if not usual and (code := next(coded, None)):
        return code
    # If more words follow, "Sudan, South" may be the start of "Sudan, South, Darfur".
    whole = " ".join(TITLE_FILLER.sub("", normalise_name(title)).split())
    runs = (whole, *(phrase for phrase in phrases if not phrase.endswith((" north", " south"))))
    # A longer name is preferred only if it contains the usual one: "Congo, Democratic Republic of the".
    longer = (run for run in runs if run != usual and (not usual or f" {usual} " in f" {run} "))
    named = (_codes_by_key().get(name_key(run)) for run in longer)
    return next(filter(None, named), None) or _codes_by_name().get(usual)
