"""The locale of the work in hand, such as "fr" or "es_MX".

A locale's language picks the catalogue of translations. Its territory matters only to numbers and dates.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError

ENGLISH = "en"
# Each thread has its own value, so one visitor's language never reaches another's request.
_current = ContextVar("locale", default=ENGLISH)


def current_locale() -> str:
    """Return the locale in which text is being written."""
    return _current.get()


def current_language() -> str:
    """Return the language of `current_locale`, without its territory."""
    return language_of(_current.get())


def language_of(locale: str) -> str:
    """Return "es" for "es_MX", "es-mx" or "ES"."""
    return locale.strip().replace("-", "_").partition("_")[0].lower()


@contextmanager
def speaking(locale: str) -> Iterator[None]:
    """Write text, numbers and dates for `locale` within the block."""
    token = _current.set(locale)
    try:
        yield
    finally:
        _current.reset(token)


@cache
def locale_data(locale: str) -> Locale:
    """Return Babel's data on a locale: its symbols, patterns, plural rules and names."""
    return Locale.parse(locale)


def native_name(language: str) -> str:
    """Return a language's name as its speakers write it in a menu, such as "Français"."""
    name = locale_data(language).get_language_name() or language
    return name[0].upper() + name[1:]


def choose_locale(wishes: Iterable[str], languages: Sequence[str]) -> str:
    """Return the locale for the first of the `wishes` that is in one of the `languages`, or else English.

    A wish with no territory takes that of a later wish in the same language. English has a single form, which
    is that of the library and the API.

    Example:
        >>> choose_locale(["de-CH", "es", "en-GB", "es-MX"], ["en", "es", "fr"])
        'es_MX'
    """
    wishes = list(wishes)
    language = next((name for name in map(language_of, wishes) if name in languages), ENGLISH)
    regional = (_with_territory(wish[:20]) for wish in wishes if language_of(wish) == language != ENGLISH)
    return next(filter(None, regional), language)


@lru_cache(maxsize=256)
def _with_territory(tag: str) -> str:
    """Return Babel's name for a tag such as "es-MX", or "" if it has no territory that Babel knows."""
    try:
        locale = Locale.parse(tag.strip().replace("-", "_"), resolve_likely_subtags=False)
    except (ValueError, UnknownLocaleError):
        return ""
    return str(locale) if locale.territory else ""
