"""Bring the templates and every catalogue up to date with the source, and list what is left to translate."""

import sys
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from locales.checks import faults
from locales.extraction import templates
from models.language.catalogues import FOLDER


def _write(path: Path, catalogue: Catalog) -> None:
    with path.open("wb") as file:
        write_po(file, catalogue, width=110, include_lineno=False, ignore_obsolete=True)


def update(folder: Path = FOLDER) -> list[str]:
    """Rewrite the `.pot` and `.po` files in `folder`, and return their faults.

    A changed message keeps its old translation, marked fuzzy, and shows in English until that is checked.
    """
    found = []
    for domain, template in templates().items():
        if (path := folder / f"{domain}.pot").exists():
            # Otherwise every run would change the file.
            template.creation_date = read_po(BytesIO(path.read_bytes())).creation_date
        _write(path, template)
        for path in sorted(folder.glob(f"*/LC_MESSAGES/{domain}.po")):
            catalogue = read_po(BytesIO(path.read_bytes()))
            catalogue.update(template, update_creation_date=False)
            catalogue.obsolete.clear()
            _write(path, catalogue)
            found += [f"{path.relative_to(folder)}: {fault}" for fault in faults(catalogue, template)]
    return found


if __name__ == "__main__":
    sys.exit("\n".join(update()) or None)
