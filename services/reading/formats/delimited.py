"""Split delimited text, such as CSV or TSV, into rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from models.language import Message
from services.reading import limits
from services.reading.cells.numbers import is_number
from services.reading.cells.periods import is_period
from services.reading.cells.words import cell_text, clean_text
from services.reading.formats.grid import Grid, build_grid
from services.reading.questions import ReadError

SEPARATORS = {
    "tab": Message("Tabs"),
    "semicolon": Message("Semicolons"),
    "bar": Message("Vertical bars"),
    "comma": Message("Commas"),
    "aligned": Message("Two or more spaces"),
    "space": Message("Spaces"),
}
_CHARACTERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_PIECE = re.compile(r"(?s).{1,200000}[^\n]*\n?")
_SPACED_CELL = re.compile(
    r"(?<![^ ])(?:[\d.,]+ %|\d{4} to \d{4}|\d\d? [^\W\d]{3,9} (?:19|20)\d\d(?= +\d))(?![^ ])"
)
# The comma in R's labels, such as [0,5) or [1,], separates nothing.
_INTERVAL = re.compile(r"\[\d+,(?:\d+\)|Inf\)|\])")
_SECTION = re.compile(r"# ([\w-]+)")
# The bonus for separators other than comma and space, and the share of the spaces' score needed to win.
_RARE_BONUS, _AGAINST_SPACES = 1.3, 0.4


def _lines(text: str) -> Iterator[str]:
    """Yield the text's lines, freeing its memory piece by piece while the grid grows."""
    pieces = _PIECE.findall(text)[::-1]
    del text
    while pieces:
        yield from io.StringIO(pieces.pop(), newline="")


def _quote_spaced_cells(line: str) -> str:
    """Put quotation marks round single values that contain spaces: 85 %, 2009 to 2010, 18 Nov 2009."""
    return line if '"' in line or line.count(" ") < 2 else _SPACED_CELL.sub(r'"\g<0>"', line)


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if separator == "aligned":
        return (re.split(r"\s{2,}", line.strip()) for line in lines)
    if separator == "space":
        spaced = (_quote_spaced_cells(line.strip().replace("\t", " ")) + "\n" for line in lines)
        return csv.reader(spaced, delimiter=" ", skipinitialspace=True)
    return csv.reader(lines, delimiter=_CHARACTERS[separator], skipinitialspace=True)


def _is_value(field: str) -> bool:
    return is_number(text := clean_text(field)) or is_period(text)


def guess_separator(text: str) -> str:
    """Return the key in `SEPARATORS` that a `sep=` line declares, or that best splits the first lines."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE):
        for name, character in _CHARACTERS.items():
            if character == declared[1]:
                return name
    filled = (line[:1000] for line in _lines(text) if line.strip() and not line.startswith(("#", "%", "```")))
    lines = [_INTERVAL.sub("x", line) for line in islice(filled, 100)]
    rows = {name: [next(_split([line], name), []) for line in lines] for name in SEPARATORS}

    def score(name: str) -> float:
        split = [row for row in rows[name] if len(row) > 1]
        same_width = max(Counter(map(len, split)).values(), default=0)
        with_values = sum(any(map(_is_value, row[:12])) for row in split)
        # Commas also occur in numbers and names, so another separator wins if it does nearly as well.
        return (same_width + with_values) * (1 if name in ("comma", "space") else _RARE_BONUS)

    def all_values(name: str) -> int:
        return sum(len(row) > 1 and all(map(_is_value, row[:12])) for row in rows[name])

    best = max(_CHARACTERS, key=score)
    spaces = max(("aligned", "space"), key=score)
    if best == "comma" and all_values(spaces) > max(all_values("comma"), len(lines) / 2):
        return spaces
    return best if score(best) >= _AGAINST_SPACES * score(spaces) else spaces


def _rows(lines: Iterable[str], separator: str, quotes: int) -> Iterator[list[str]]:
    """Yield each row's fields. An unclosed quotation mark is an error, since it would swallow later rows."""
    number, row = 0, [""]
    unclosed = Message("Row {row} opens a quotation mark that is never closed. Close it or remove it.")
    try:
        for row in _split(lines, separator):
            number += 1
            yield row
    except csv.Error:
        too_long = Message(
            "Row {row} has a cell over the limit of {limit:,} characters. Shorten it, or "
            "check the separator.",
            row=number + 1,
            limit=csv.field_size_limit(),
        )
        raise ReadError(unclosed.filled(row=number + 1) if quotes % 2 else too_long) from None
    if row and re.search("[\r\n]", row[-1].strip()) and quotes % 2:
        raise ReadError(unclosed.filled(row=number))


def _check_cell_count(text: str, separator: str) -> None:
    """Refuse text with too many cells by counting separators, which is far quicker than parsing.

    Separators inside quotation marks do not count.
    """

    def cells(text: str) -> int:
        return text.count("\n") + (text.count(_CHARACTERS[separator]) if separator in _CHARACTERS else 0)

    if cells(text) > limits.MOST_CELLS and cells(re.sub('"[^"]*"', "", text)) > limits.MOST_CELLS:
        raise ReadError(limits.TOO_MANY_CELLS)


def grids(text: str, separator: str) -> list[Grid]:
    """Parse text into one grid, or one for each section of a Herdwise download.

    Args:
        separator: A key of `SEPARATORS`.
    """
    text = text.rstrip("\r\n\x1a")
    _check_cell_count(text, separator)
    rows = _rows(_lines(text), separator, text.count('"'))
    del text
    grid = build_grid("", rows, separator)
    if not len(grid.codes) or not _SECTION.fullmatch(cell_text(grid.at(0, 0))):
        return [grid]
    filled = np.count_nonzero(grid.codes, axis=1)
    is_title = (filled == 1) & np.append(True, filled[:-1] == 0) & np.append(filled[1:] > 0, False)
    matches = {
        row: _SECTION.fullmatch(cell_text(grid.at(row, 0))) for row in np.flatnonzero(is_title).tolist()
    }
    names = {row: match[1] for row, match in matches.items() if match}
    if len(names) < 2:
        return [grid]
    sections = pairwise([*names, len(grid.codes)])
    return [replace(grid.between(start + 1, end), name=names[start]) for start, end in sections]
