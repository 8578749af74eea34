"""The players' page: one small document, with its script, styles and one language's words inside it."""

import hashlib
from base64 import b64encode
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from models.language import catalogues, speaking
from models.language.locales import language_of
from views.room.phone.phrases import ANIMALS, PHRASES

_FOLDER = Path(__file__).parent
LANGUAGES = catalogues.languages(catalogues.PHONE)


@cache
def _text(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


def _in_language(messages: Mapping[str, str], language: str) -> dict[str, str]:
    with speaking(language):
        return {key: str(message) for key, message in messages.items()}


def words(language: str) -> dict[str, str]:
    """Return a language's phrases, in which `{name}` stands for a value."""
    return _in_language(PHRASES, language)


@lru_cache(maxsize=64)
def page(language: str, base_path: str) -> str:
    """Return the page. It reads the room's code from its own address, and asks for one if there is none.

    Args:
        language: One of `LANGUAGES`. With a territory, as in "es_MX", numbers are written as they are there.
        base_path: The path under which the site is served.
    """
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(_text("page.html"))
    return template.render(
        language=language_of(language),
        locale=language.replace("_", "-"),
        base=base_path,
        words=words(language) | {"animals": _in_language(ANIMALS, language)},
        script=_text("play.js"),
        style=_text("play.css"),
    )


@cache
def content_security_policy() -> str:
    """Return a policy that allows the page's own script and styles, and requests to its own site."""
    script, style = (
        b64encode(hashlib.sha256(_text(name).encode()).digest()).decode() for name in ("play.js", "play.css")
    )
    return (
        f"default-src 'none'; script-src 'sha256-{script}'; style-src 'sha256-{style}'; connect-src 'self'; "
        "img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
    )
