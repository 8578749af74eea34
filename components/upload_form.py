"""The text of an upload dialog, as plain data, so that the command line can load it without Dash."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from models.language import Message, message_in

_FOLDER = Path(__file__).parents[1] / "data" / "templates"
# A small file of invented figures for each kind of data. Each can be read without any question.
TEMPLATES = {path.stem: path for path in sorted(_FOLDER.glob("*.csv"))}
# The templates' words. A test checks that each translated template is still read without a question.
_CELLS: dict[str, str] = {
    cell: cell
    for cell in (
        message_in("cell of a template", "year"),
        message_in("cell of a template", "births"),
        message_in("cell of a template", "place"),
        message_in("cell of a template", "start date"),
        message_in("cell of a template", "ages"),
        message_in("cell of a template", "coverage (%)"),
        message_in("cell of a template", "status"),
        message_in("cell of a template", "extent"),
        message_in("cell of a template", "cases"),
        message_in("cell of a template", "age of participant"),
        message_in("cell of a template", "age of contact"),
        message_in("cell of a template", "contacts"),
        message_in("cell of a template", "first dose of measles vaccine (%)"),
        message_in("cell of a template", "second dose of measles vaccine (%)"),
        message_in("cell of a template", "week"),
        message_in("cell of a template", "new cases"),
        message_in("cell of a template", "source"),
        message_in("cell of a template", "target"),
        message_in("cell of a template", "minutes"),
        message_in("cell of a template", "age"),
        message_in("cell of a template", "people"),
        message_in("cell of a template", "vaccine"),
        message_in("cell of a template", "age administered"),
        message_in("cell of a template", "date"),
        message_in("cell of a template", "age group"),
        message_in("cell of a template", "cumulative people vaccinated"),
        message_in("cell of a template", "population"),
        message_in("cell of a template", "North"),
        message_in("cell of a template", "South"),
        message_in("cell of a template", "Done"),
        message_in("cell of a template", "National"),
        message_in("cell of a template", "MMR"),
        message_in("cell of a template", "9 months"),
        message_in("cell of a template", "12 months"),
        message_in("cell of a template", "18 months"),
        message_in("cell of a template", "4 years"),
        message_in("cell of a template", "9-59 M"),
        message_in("cell of a template", "9 M-14 Y"),
        message_in("cell of a template", "1-4 Y"),
    )
}


def with_local_words(table: str) -> Message:
    """Return a template's text as a message. Its words are translated, and its numbers are not."""
    blanks: dict[str, str] = {}

    def blank(cell: re.Match[str]) -> str:
        if cell[0] not in _CELLS:
            return cell[0]
        blanks[name := f"cell_{len(blanks)}"] = _CELLS[cell[0]]
        return f"{{{name}}}"

    return Message.of(re.sub(r"[^,\s][^,\n]*", blank, table), blanks)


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
        return cls(label, with_local_words("\n".join(rows[:4]).replace(",", ", ")), template)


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
