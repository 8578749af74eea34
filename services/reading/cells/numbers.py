"""Parse numbers as people write them. The decimal mark is guessed from the whole series and its table."""

import re
from collections.abc import Callable, Iterable, Sequence
from math import isfinite

from models.language import Message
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
# For each number that the user can type: the error if it is not one, and the note on how it was read.
_TYPED = {
    "threshold": (
        Message("{answer} is not a number. Type a threshold such as 300, or leave it empty."),
        Message("The threshold {answer} was read as {value:.15g}."),
    ),
    "population": (
        Message("{answer} is not a number. Type a population such as 300, or leave it empty."),
        Message("The population {answer} was read as {value:.15g}."),
    ),
}
_TYPED_OTHER = (
    Message("{answer} is not a number. Type one such as 300, or leave it empty."),
    Message("{answer} was read as {value:.15g}."),
)


def is_missing(cell: Cell) -> bool:
    """Return whether a cell is empty or marks a missing value, as "NA", "-" and "[z]" do."""
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def number_candidates(cell: Cell) -> dict[str, float]:
    """Return a cell's value for each decimal mark, "." or ",", with which it is a valid number."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
        return dict.fromkeys(".,", float(cell))
    if len(cell) > _LONGEST_NUMBER or not (match := _NUMBER.fullmatch(cell)):
        return {}
    size = (match["size"] or "").strip().lower()
    factor = 1 if not size else 1e6 if size.startswith("m") else 1e3
    values = {}
    for mark, pattern in _WITH_MARK.items():
        if pattern.fullmatch(match["digits"]):
            digits = re.sub(rf"[^-\d{mark}]", "", match["digits"]).replace(",", ".")
            values[mark] = float(digits + (match["power"] or "")) * factor
    # An exponent or "million" follows a decimal, never a thousands separator.
    if values and (match["power"] or factor == 1e6):
        values = dict.fromkeys(values, min(values.values(), key=abs))
    return {mark: value for mark, value in values.items() if isfinite(value)}


def is_number(cell: Cell) -> bool:
    """Return whether a cell is a number under either decimal mark."""
    return bool(number_candidates(cell))


def number_within(cell: Cell) -> str | None:
    """Return the one number in a cell such as ">95" or "about 80", or None."""
    numbers = re.findall(r"\d+(?:[.,]\d+)*", str(cell))
    return numbers[0] if len(numbers) == 1 and is_number(numbers[0]) else None


def size_named(text: str) -> str | None:
    """Return the key in `SIZES` for a heading such as "Births (thousands)". "Per thousand" gives None."""
    plain = text.casefold().replace("_", " ")
    sizes = (size for size, word in _SIZE_WORDS.items() if re.search(f"(?<!per )(?:{word})", plain))
    return next(sizes, None)


def _certain_marks(cells: Iterable[Cell]) -> set[str]:
    """Return the decimal marks of the cells that can be read in only one way."""
    return {mark for values in map(number_candidates, cells) if len(values) == 1 for mark in values}


def _guess_mark(
    example: str, cells: Sequence[Cell], nearby: Sequence[Cell], label: str, separator: str
) -> str | None:
    """Return the decimal mark for an ambiguous `example` such as 1,234, or None if there is no evidence."""
    written, other = (",", ".") if "," in example else (".", ",")
    if len(in_series := _certain_marks(cells)) == 1:
        return in_series.pop()
    if "%" in example or (label_matches(words.SHARE, label) and not label_matches(words.COUNT, label)):
        return written
    counts = label_matches(words.COUNT, label) and not label_matches(words.RATE, label)
    if len(in_table := _certain_marks(nearby)) == 1:
        return None if counts and in_table == {written} else in_table.pop()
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
    questions: ImportQuestions,
) -> list[float | None]:
    """Return each cell's value, or None if it is not a number. Ask if the decimal mark is unclear.

    Args:
        label: The heading of the series, which may show that it holds counts or shares.
        nearby: Returns other cells of the table. It is called only if they are needed to guess the mark.
        separator: The file's separator, as a key of `SEPARATORS`.
    """
    parsed = {cell: number_candidates(cell) for cell in cells}
    ambiguous = [cell for cell, values in parsed.items() if len(set(values.values())) > 1]
    mark = "."
    if ambiguous:
        example = str(ambiguous[0])
        options = {
            "point": Message("{value:.15g} (decimal point)", value=parsed[example]["."]),
            "comma": Message("{value:.15g} (decimal comma)", value=parsed[example][","]),
        }
        guess = _guess_mark(example, list(parsed), nearby(), label, separator)
        names = {mark: name for name, mark in _MARKS.items()}
        question = Message(
            "Which number is {example}? The mark could be for decimals or for thousands.",
            example=quote(example),
        )
        if not (guess == "." and "." in example and _certain_marks(parsed) == {"."}):
            mark = _MARKS[questions.ask("decimal", question, options, names.get(guess or ""))]
            questions.note(
                Message(
                    "{example} was read as {value:.15g}, and so on for the rest.",
                    example=quote(example),
                    value=parsed[example][mark],
                )
            )
    values = {cell: both.get(mark, next(iter(both.values()), None)) for cell, both in parsed.items()}
    return [values[cell] for cell in cells]


def ask_number(key: str, text: str, questions: ImportQuestions) -> float | None:
    """Ask for a number that the user may leave out."""
    if not (answer := words.clean_text(questions.ask(key, text, {}, ""))):
        return None
    error, note = _TYPED.get(key, _TYPED_OTHER)
    if not (values := number_candidates(answer)):
        raise ReadError(error.filled(answer=quote(answer)))
    if len(set(values.values())) > 1:
        questions.note(note.filled(answer=quote(answer), value=values["."]))
    return values.get(".", values.get(","))
