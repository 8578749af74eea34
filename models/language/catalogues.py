"""Find, compile and load the gettext catalogues: `locales/LANGUAGE/LC_MESSAGES/DOMAIN.po`."""

import gettext
import os
from contextlib import suppress
from functools import cache
from io import BytesIO
from pathlib import Path

from .locales import ENGLISH

FOLDER = Path(__file__).resolve().parents[2] / "locales"
# The phones' page has a short catalogue of its own, so it can have languages that the dashboard lacks.
DASHBOARD, PHONE = "dashboard", "phone"
# The context of the messages that scripts write. Only these are sent to the browser.
SCRIPT = "script"


@cache
def _catalogues(domain: str) -> dict[str, Path]:
    """Return the path of each language's compiled catalogue, which may not have been written yet."""
    folders = [FOLDER, *map(Path, filter(None, [os.environ.get("HERDWISE_LOCALE_DIR")]))]
    paths = (path for folder in folders for path in sorted(folder.glob(f"*/LC_MESSAGES/{domain}.[mp]o")))
    return {path.parents[1].name: path.with_suffix(".mo") for path in paths}


def languages(domain: str = DASHBOARD) -> tuple[str, ...]:
    """Return English, and then the languages that have a catalogue for `domain`."""
    return (ENGLISH, *sorted(_catalogues(domain).keys() - {ENGLISH}))


def compiled(path: Path) -> bytes:
    """Return the `.mo` file at `path`. If its `.po` file is newer, compile that, and try to save it."""
    source = path.with_suffix(".po")
    if path.exists() and not (source.exists() and source.stat().st_mtime > path.stat().st_mtime):
        return path.read_bytes()
    from babel.messages import mofile, pofile

    content = BytesIO()
    mofile.write_mo(content, pofile.read_po(BytesIO(source.read_bytes())))
    with suppress(OSError):
        # Another process may be reading the file, so it is replaced in one step.
        draft = path.with_name(f"{path.stem}-{os.getpid()}.mo")
        draft.write_bytes(content.getvalue())
        draft.replace(path)
    return content.getvalue()


@cache
def translations(language: str) -> gettext.NullTranslations:
    """Return a language's translations for every domain. A message that they lack stays in English."""
    paths = (path for domain in (DASHBOARD, PHONE) if (path := _catalogues(domain).get(language)))
    loaded = [gettext.GNUTranslations(BytesIO(compiled(path))) for path in paths]
    for other in loaded[1:]:
        loaded[0].add_fallback(other)
    return loaded[0] if loaded else gettext.NullTranslations()


def load_all() -> None:
    """Compile and load every catalogue, so that a server's workers and jobs inherit them."""
    for language in {*languages(DASHBOARD), *languages(PHONE)}:
        translations(language)
