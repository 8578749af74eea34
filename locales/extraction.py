"""Find the messages in the source: in Python, the browser's scripts, reports' templates and lessons.

Babel's own extractor for Python cannot see keyword arguments, such as a parameter's `help`.
"""

import ast
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from babel.messages import Catalog
from babel.messages.extract import extract_from_file

from models.language.catalogues import DASHBOARD, FOLDER, PHONE, SCRIPT

ROOT = FOLDER.parent
PYTHON_FOLDERS = ("callbacks", "components", "models", "pages", "services", "views")
# The positions of the text, the plural and the context among each function's arguments.
CALLS = {
    "tr": (0, None, None),
    "Message": (0, None, None),
    "Caution": (1, None, None),
    "tr_plural": (0, 1, None),
    "plural_message": (0, 1, None),
    "tr_in": (1, None, 0),
    "message_in": (1, None, 0),
}
# These make messages of their own arguments: those at the given positions, and any of `_KEYWORDS`.
_DECLARATIONS = {
    **dict.fromkeys(("number", "integer", "choice", "choices", "flag", "dataset", "place"), (1,)),
    **dict.fromkeys(("rows", "record"), (0,)),
    **dict.fromkeys(("output", "Preset"), (0, 1)),
}
_KEYWORDS = ("label", "help", "source", "group", "unit", "null", "options", "columns")
BLANK = re.compile(r"\{[^{}]*\}")


class Found(NamedTuple):
    """One message in the source."""

    text: str
    plural: str = ""
    context: str = ""


def _literal(node: ast.AST | None) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _declared(call: ast.Call, positions: tuple[int, ...]) -> Iterator[ast.AST]:
    yield from (node for position, node in enumerate(call.args) if position in positions)
    for keyword in call.keywords:
        if keyword.arg in _KEYWORDS:
            yield from keyword.value.values if isinstance(keyword.value, ast.Dict) else [keyword.value]


def in_python(path: Path) -> Iterator[Found]:
    """Yield the messages of a Python file, in the order of its lines."""
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name, arguments = getattr(call.func, "id", ""), dict(enumerate(call.args))
        if name in CALLS:
            yield Found(*("" if at is None else _literal(arguments.get(at)) for at in CALLS[name]))
        elif name in _DECLARATIONS and "models" in path.parts:
            yield from (Found(_literal(node)) for node in _declared(call, _DECLARATIONS[name]))


def in_script(path: Path) -> Iterator[Found]:
    """Yield the messages that a script passes to `H.tr` or `H.trPlural`."""
    keywords = {"tr": None, "trPlural": (1, 2)}
    for _, message, *_ in extract_from_file("javascript", path, keywords, options={"jsx": False}):
        text, plural = (message, "") if isinstance(message, str) else message
        yield Found(text, plural, SCRIPT)


def in_template(path: Path) -> Iterator[Found]:
    """Yield the messages that a Jinja template passes to `tr`."""
    for _, message, *_ in extract_from_file("jinja2.ext:babel_extract", path, {"tr": None}):
        yield Found(message if isinstance(message, str) else message[0])


def in_lesson(path: Path) -> Iterator[Found]:
    """Yield a lesson's title, questions, choices, explanations and closing sentence."""
    lesson = tomllib.loads(path.read_text(encoding="utf-8"))
    steps = (
        text for step in lesson["steps"] for text in (step["question"], *step["choices"], step["reveal"])
    )
    return map(Found, (lesson["title"], *steps, lesson["takeaway"]))


def needs_translation(text: str) -> bool:
    """Return whether text has letters, decimals or punctuation that differ among languages."""
    return bool(re.search(r"[^\W\d]|[:;?!“”\"%$]|\d[.,]\d", BLANK.sub("", text)))


def sources() -> Iterator[tuple[str, Found]]:
    """Yield each message with its file's path."""
    readers = [
        *((f"{folder}/**/*.py", in_python) for folder in PYTHON_FOLDERS),
        ("assets/*.js", in_script),
        ("services/reports/templates/*.html", in_template),
        ("views/*/lesson.toml", in_lesson),
    ]
    for pattern, read in readers:
        for path in sorted(ROOT.glob(pattern)):
            for found in read(path):
                if needs_translation(found.text):
                    yield path.relative_to(ROOT).as_posix(), found


def templates() -> dict[str, Catalog]:
    """Return the template of each domain: its messages, with no translations."""
    catalogues = {domain: Catalog(domain=domain, project="Herdwise") for domain in (DASHBOARD, PHONE)}
    for path, (text, plural, context) in sources():
        catalogue = catalogues[PHONE if context == PHONE else DASHBOARD]
        message = catalogue.add((text, plural) if plural else text, context=context or None)
        message.locations = list(dict.fromkeys([*message.locations, (path, 0)]))
        # Babel takes "5% of" for a printf format, which no message of ours uses.
        message.flags = {"python-brace-format"} if BLANK.search(text + plural) else set()
    return catalogues
