"""Find what is wrong with a language's catalogue: missing or stale translations, and blanks that differ."""

from collections.abc import Iterator
from string import Formatter

from babel.messages import Catalog, Message

# The page puts these signs beside the number, so a unit must begin with its sign in every language.
_UNIT_SIGNS = ("%", "$ ", "×", "{currency} ")


def _blanks(text: str) -> set[tuple[str, str]]:
    return {(name, spec or "") for _, name, spec, _ in Formatter().parse(text) if name is not None}


def _forms(text: object) -> list[str]:
    return list(text) if isinstance(text, list | tuple) else [str(text or "")]


def message_fault(message: Message) -> str:
    """Return what is wrong with one translation, or ""."""
    english, forms = _forms(message.id), _forms(message.string)
    if not all(forms):
        return "is not translated"
    if message.fuzzy:
        return "is marked fuzzy"
    try:
        blanks = [_blanks(form) for form in forms]
    except ValueError:
        return "has a brace that does not match"
    # A singular may say "one" in place of its number, so only the last form must have every blank.
    known, required = set().union(*map(_blanks, english)), _blanks(english[-1])
    if not all(found <= known for found in blanks) or not required <= blanks[-1]:
        return "has different blanks from the English"
    if not _blanks(english[0]) & required - {("count", ""), ("count", ",")} <= blanks[0]:
        return "has different blanks from the English"
    sign = next((sign for sign in _UNIT_SIGNS if english[0].startswith(sign)), "")
    return "" if forms[0].startswith(sign.strip()) else f"must begin with {sign.strip()}"


def faults(catalogue: Catalog, template: Catalog) -> Iterator[str]:
    """Yield a line for each fault of a `catalogue`, given the `template` of the source's present messages."""
    wanted, present = (
        {(message.context, *_forms(message.id)): message for message in messages if message.id}
        for messages in (template, catalogue)
    )
    for key in wanted:
        if fault := message_fault(present[key]) if key in present else "is missing":
            yield f"{key[1]!r} {fault}"
    yield from (f"{key[1]!r} is no longer used" for key in present if key not in wanted)
    yield from (f"{message.id!r} is obsolete" for message in catalogue.obsolete.values())
