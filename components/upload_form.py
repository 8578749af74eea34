"""The text of an upload dialog, as plain data, so that the command line can load it without Dash."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

_FOLDER = Path(__file__).parents[1] / "data" / "templates"
# A small file of invented figures for each kind of data. Each can be read without any question.
TEMPLATES = {path.stem: path for path in sorted(_FOLDER.glob("*.csv"))}


@dataclass(frozen=True)
class Slot:
    """A place in the dialog for one file.

    Attributes:
        example: A few rows that show what is expected.
        template: The name of the matching file in `TEMPLATES`, if there is one.
    """

    label: str
    example: str
    template: str = ""

    @classmethod
    def of(cls, label: str, template: str) -> "Slot":
        """Return the slot for files like one of the `TEMPLATES`."""
        rows = TEMPLATES[template].read_text(encoding="utf-8").splitlines()
        return cls(label, "\n".join(rows[:4]).replace(",", ", "), template)


@dataclass(frozen=True)
class Form:
    """The dialog's text for one class of data. Give each text as a `Message`.

    Attributes:
        noun: Names the kind of data, in the title "Use your own ...". Other languages put it after a colon.
        help: Says what the file should hold.
        slots: The places for files, by name. The slot "data" is required, and any other is optional.
        other_templates: The templates of other kinds of file that the slot "data" accepts.
    """

    noun: str
    help: str
    slots: Mapping[str, Slot]
    other_templates: tuple[str, ...] = ()
