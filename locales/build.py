"""Hatchling's hook, which puts the compiled catalogues in the wheel."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileCatalogues(BuildHookInterface):
    """Compiles each `.po` file in a temporary folder, so that a build leaves the checkout as it was."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = TemporaryDirectory()
        # An editable install reads the checkout, and compiles what it needs.
        sources = [] if version == "editable" else Path(self.root).glob("locales/*/LC_MESSAGES/*.po")
        for index, source in enumerate(sources):
            compiled = Path(self.folder.name, f"{index}.mo")
            with source.open("rb") as text, compiled.open("wb") as binary:
                write_mo(binary, read_po(text))
            in_wheel = source.relative_to(self.root).with_suffix(".mo")
            build_data["force_include"][str(compiled)] = in_wheel.as_posix()

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
