"""Numbers as people write them. The whole series, and its table, decide the decimal mark."""

import re
from collections.abc import Callable, Iterable, Sequence
from math import isfinite

from services.reading.cells import words
from services.reading.cells.words import Cell, label_matches
from services.reading.questions import ImportQuestions, ReadError, quote

_MISSING = re.compile(
    r"[-.:_?*x/ ー・･·×─]*|: [a-z]{1,3}|#[a-z/0!?]+|\[[^\]]*\]|"
    r"\(?(?:n[./]? ?[adrcs]\.?|s[./]?[di]\.?|k\.? ?a\.?|nan|null|none|"
    r"missing|unknown|suppressed|no data|not (?:available|applicable|reported|known)|<na>|[a-z])\)?",
    re.IGNORECASE,
)
_NOTE = r"(?: ?(?:[*†‡§#]+|\[[^\]]*\]|\([^()]*\)|(?:±|\+/-) ?[\d.,]+)| [a-jl-z]|[a-jln-z])"
_NUMBER = re.compile(
    rf"'?(?P<digits>[-+]?(?:\d[\d.,'’ ]{{0,30}}\d|\d\.?|[.,]\d+))(?P<power>[eE][-+]?\d{{1,3}})?"
    rf"(?P<size> ?(?:k|K|M|thousand|millions?)\b)?{_NOTE}?(?P<percent> ?(?:%|per ?cent))?{_NOTE}{{0,3}}"
)
_PLAIN = re.compile(r"-?\d{1,15}")
_WITH_MARK = {
    ".": re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?"),
    ",": re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,\d+)?"),
}
_MARKS = {"point": ".", "comma": ","}
# How many people a figure stands for, under each unit.
SIZES = {"people": 1, "thousands": 10**3, "ten-thousands": 10**4, "millions": 10**6}
_SIZE_WORDS = {
    "millions": r"\b(?:millions?|millionen|millones|milhões|млн)\b|百万",
    "ten-thousands": "[万萬]人",
    "thousands": r"\b(?:thousands?|milliers|miles|milhares|migliaia|tausend|tsd|ths|тыс)\b|千人|천 ?명"
    r"|(?<![\d,. ])(?<!per) ?\b1?[,. ]?000s?\b",
}
_LONGEST_NUMBER = 80


def is_missing(cell: Cell) -> bool:
    """Return whether a cell is empty or marks a gap, as "NA", "-" and "[z]" do."""
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def number_candidates(cell: Cell) -> dict[str, float]:
    """Return a cell's value under each decimal mark, "." or ",", that makes sense of it."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
        return dict.fromkeys(".,", float(cell))
    if len(cell) > _LONGEST_NUMBER or not (match := _NUMBER.fullmatch(cell)):
        return {}
    size = (match["size"] or "").strip().lower()
    factor = 1 if not size else 1e6 if size.startswith("m") else 1e3
    found = {}
    for mark, pattern in _WITH_MARK.items():
        if pattern.fullmatch(match["digits"]):
            digits = re.sub(rf"[^-\d{mark}]", "", match["digits"]).replace(",", ".")
            found[mark] = float(digits + (match["power"] or "")) * factor
    # An exponent or "million" follows a decimal, never a thousands separator.
    if found and (match["power"] or factor == 1e6):
        found = dict.fromkeys(found, min(found.values(), key=abs))
    return {mark: value for mark, value in found.items() if isfinite(value)}


def is_number(cell: Cell) -> bool:
    """Return whether a cell is a number under either decimal mark."""
    return bool(number_candidates(cell))


def number_within(cell: Cell) -> str | None:
    """Return the one number in a cell such as ">95" or "about 80", or None."""
    found = re.findall(r"\d+(?:[.,]\d+)*", str(cell))
    return found[0] if len(found) == 1 and is_number(found[0]) else None


def size_named(text: str) -> str | None:
    """Return the key in `SIZES` that a heading such as "Births (thousands)" names, unlike "per thousand"."""
    plain = text.casefold().replace("_", " ")
    return next(
        (size for size, word in _SIZE_WORDS.items() if re.search(f"(?<!per )(?:{word})", plain)), None
    )


def _certain_marks(cells: Iterable[Cell]) -> set[str]:
    """Return the decimal marks of the cells that can be read in only one way."""
    return {mark for found in map(number_candidates, cells) if len(found) == 1 for mark in found}


def _guess_mark(
    doubt: str, cells: Sequence[Cell], nearby: Sequence[Cell], label: str, separator: str
) -> str | None:
    """Return the decimal mark, given a `doubt` such as 1,234 or 1.234, or None if it would be a toss-up."""
    written, other = (",", ".") if "," in doubt else (".", ",")
    if len(own := _certain_marks(cells)) == 1:
        return own.pop()
    if "%" in doubt or (label_matches(words.SHARE, label) and not label_matches(words.COUNT, label)):
        return written
    counts = label_matches(words.COUNT, label) and not label_matches(words.RATE, label)
    if len(around := _certain_marks(nearby)) == 1:
        return None if counts and around == {written} else around.pop()
    whole = any(len(set(number_candidates(cell).values())) == 1 for cell in (*cells, *nearby))
    if written == ",":
        return other if counts or separator == "comma" or (whole and separator != "semicolon") else None
    if separator == "semicolon":
        return other if counts else None
    hundreds = any(re.fullmatch(r"\d{3}", words.cell_text(cell)) for cell in cells)
    return None if counts or hundreds else written


def read_numbers(
    cells: Sequence[Cell],
    label: str,
    nearby: Callable[[], Sequence[Cell]],
    separator: str,
    interview: ImportQuestions,
) -> list[float | None]:
    """Return each cell's value, or None where it holds no number, asking if the decimal mark is in doubt.

    The evidence is the series' `label`, the file's `separator` and the table's other cells, which `nearby`
    gives.
    """
    found = {cell: number_candidates(cell) for cell in cells}
    doubts = [cell for cell, values in found.items() if len(set(values.values())) > 1]
    mark = "."
    if doubts:
        doubt = str(doubts[0])
        options = {name: f"{found[doubt][mark]:.15g} (decimal {name})" for name, mark in _MARKS.items()}
        guess = _guess_mark(doubt, list(found), nearby(), label, separator)
        names = {mark: name for name, mark in _MARKS.items()}
        question = f"Which number is {quote(doubt)}? Its mark may be decimal or may separate thousands."
        if guess == "." and "." in doubt and _certain_marks(found) == {"."}:
            mark = guess
        else:
            mark = _MARKS[interview.ask("decimal", question, options, names.get(guess or ""))]
            interview.note(
                f"{quote(doubt)} was read as {found[doubt][mark]:.15g}, and others like it likewise."
            )
    values = {cell: both.get(mark, next(iter(both.values()), None)) for cell, both in found.items()}
    return [values[cell] for cell in cells]


def ask_number(key: str, text: str, interview: ImportQuestions) -> float | None:
    """Ask for a number that the user may leave out."""
    if not (answer := words.clean_text(interview.ask(key, text, {}, ""))):
        return None
    if not (found := number_candidates(answer)):
        raise ReadError(
            f"The {key} {quote(answer)} is not a number. Type one such as 300, or leave it empty."
        )
    if len(set(found.values())) > 1:
        interview.note(f"The {key} {quote(answer)} was read as {found['.']:.15g}.")
    return found.get(".", found.get(","))
