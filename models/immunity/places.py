"""Which place a scenario is about, and checks that one place's figures are not used for another."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

from ..core.parameters import quoted
from ..countries import country_in_title, country_names, suggest_countries, title_phrases
from ..countries.names import find_typed_country, normalise_name, one_of
from ..language import Message

ENGLAND, OTHER = "england", "other"
PLACES: Mapping[str, str] = {
    ENGLAND: Message("England"),
    OTHER: Message("A district or other place"),
    **country_names(),
}


def find_place(text: str, codes: bool = True) -> str | None:
    """Return the key in `PLACES` for a name that the reader typed, as `find_typed_country` does."""
    if normalise_name(text) in (ENGLAND, normalise_name(str(PLACES[ENGLAND]))):
        return ENGLAND
    return find_typed_country(text, codes)


def place_key(text: str) -> str:
    """Return the key in `PLACES` for a name or code, or raise `ValueError` with suggestions."""
    if (key := text.strip().lower()) in (ENGLAND, OTHER):
        return key
    if code := find_place(text):
        return code
    is_like_england = get_close_matches(key[:100], [ENGLAND, str(PLACES[ENGLAND]).lower()], cutoff=0.8)
    if suggestions := [PLACES[ENGLAND]] if is_like_england else suggest_countries(text):
        message = Message(
            "{text} is not a country that we know; did you mean {countries}? Otherwise use a country's name "
            'or ISO code, "england", or "other" for a district or any other place',
            text=quoted(text),
            countries=one_of(suggestions),
        )
    else:
        message = Message(
            "{text} is not a country that we know; use a country's name or ISO code, "
            '"england", or "other" for a district or any other place',
            text=quoted(text),
        )
    raise ValueError(message)


@lru_cache(maxsize=256)
def place_in_title(title: str) -> str | None:
    """Return the key of the country that a series' title names, England included, or None."""
    return ENGLAND if ENGLAND in title_phrases(title) else country_in_title(title)


def wrong_country_message(title: str, place: str) -> str | None:
    """Return a message if a series' title names a country other than `place`, or else None.

    A district may have the same name as a country, so any title is allowed for the place "other".
    """
    named = place_in_title(title)
    if place == OTHER or named in (None, place):
        return None
    return Message(
        "the figures named {title} are for {named}, not {place}; choose that country, or give figures for "
        "{place}",
        title=quoted(title),
        named=PLACES[str(named)],
        place=PLACES[place],
    )


def no_figures_message(place: str) -> str:
    """Return the message for a place that was chosen without any coverage figures."""
    return Message(
        "there are no coverage figures for {place} yet, since only England's come with Herdwise; upload a "
        "file such as WHO and UNICEF's estimates, type in a few years, or hold figures on the server with "
        "`herdwise data add` or `herdwise data fetch`",
        place=Message("this place") if place == OTHER else PLACES[place],
    )
