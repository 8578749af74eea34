"""Work out whether the columns of a possible edge list hold people, a sensor's times, or measurements.

Two columns of people use one set of labels, or at least labels of the same form. Times, ages and rates have
their own forms.
"""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from itertools import combinations
from statistics import mode
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_missing, is_number, number_candidates
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices
from services.reading.questions import ReadError, quote

WEIGHT = re.compile(
    r"weight|duration|seconds|minutes|hours|\bcount|strength|frequency|contacts|poids|peso|^w$"
)
_TRAIT = re.compile(r"(?<![a-z])(?:ages?|agegroup|sexe?|sexo|gender)(?![a-z])")
_AGE = re.compile(r"\b(?:alter|edad|idade|eta|leeftijd|wiek|возраст)\b|年[齢龄]")
_TIME_HEADING = re.compile(r"t|ts|(?:unix ?)?time ?(?:stamp|step)?|date ?time")
_BAND = re.compile(r"\[?(\d\d?) ?(?:-|to|,) ?(\d{1,3})[)\]]?|\d\d ?\+|[<>]=? ?\d\d?")
_MOMENT = re.compile(r"(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})(?:[T ].*)?|\d\d?:\d\d(?::\d\d)?")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d:\d\d")
_FRACTION = re.compile(r"-?\d*[.,]\d*[1-9]\d*(?:[eE][-+]?\d+)?")
_WHOLE = re.compile(r"\d{1,18}")
_PAIR_MARKS = ({"1", "2"}, {"a", "b"}, {"i", "j"}, {"x", "y"}, {"from", "to"})
_SAMPLE = 200
# Times with a shorter step cannot be distinguished from people who are numbered in order.
_SHORTEST_STEP = 5
_MOST_COMPARED = 8
# In a time column, at least these shares of the cells are times and of the gaps are whole steps.
_TIMED, _ON_STEP = 0.8, 0.9
# Unix times of this century, and the longest log, in seconds.
_EARLIEST, _LATEST, _LONGEST_LOG = 9e8, 4e9, 1e8
# The share of their labels that two columns of people have in common: some, many, and nearly all.
_SOME, _MANY, _NEARLY_ALL = 0.2, 0.4, 0.8
# People's numbers in two columns span this share of one range.
_SAME_RANGE = 0.7
# Columns with fewer distinct labels than the first may be wards or answers. No numeric edge list is wider.
_FEW_LABELS, _WIDEST_LIST = 20, 5
_Content = Literal["nothing", "traits", "times", "ages", "weights", "measurements"]
_NOT_PEOPLE: dict[_Content, Message] = {
    "nothing": Message("{heading} is empty, so it does not name people."),
    "traits": Message("{heading} seems to hold ages or other traits, not people."),
    "times": Message("{heading} seems to hold times, not people."),
    "ages": Message("{heading} seems to hold ages, not people."),
    "weights": Message("{heading} seems to hold weights, not people."),
    "measurements": Message("{heading} seems to hold measurements, not people."),
}


def _texts(grid: Grid, column: int, rows: Indices) -> list[str]:
    return [cell_text(cell) for cell in grid.sample([column], rows, _SAMPLE)]


def _are_bands(texts: Sequence[str]) -> bool:
    """Return whether all the texts are ranges of age, such as 0-4 and 65+."""
    bands = [_BAND.fullmatch(text) for text in texts]
    return bool(bands) and all(band and (not band[1] or int(band[1]) < int(band[2])) for band in bands)


def _seconds(cell: Cell) -> float:
    """Return a whole number as it is, a date or time of day in seconds, and anything else as NaN."""
    if numbers := number_candidates(cell):
        return next((value for value in numbers.values() if value.is_integer() and value >= 0), np.nan)
    text = re.sub(r"^(\d\d)[/.](\d\d)[/.](\d{4})", r"\3-\2-\1", cell_text(cell))
    text = f"1970-01-01T{text.zfill(8)}" if _TIME_OF_DAY.fullmatch(text) else text
    try:
        moment = datetime.fromisoformat(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return np.nan


def read_times(grid: Grid, column: int, rows: Indices) -> NDArray[np.float64]:
    """Return each row's time in a column of whole numbers or timestamps; NaN where it has none."""
    cells, index = grid.distinct(column, rows)
    return np.array(list(map(_seconds, cells)))[index]


def time_step(times: NDArray[np.float64]) -> int:
    """Return the usual interval between times, such as a sensor's 20 seconds, or 1 if there is none."""
    gaps = np.diff(np.sort(times[times < 2**53])).astype(np.int64)
    gaps = gaps[gaps > 0]
    if len(gaps) < 2:
        return 1
    # A sensor that is restarted each day keeps its step, but the gap overnight need not be a multiple of it.
    usual = int(mode(gaps.tolist()))
    return usual if np.mean(gaps % usual == 0) >= _ON_STEP else int(np.gcd.reduce(gaps))


def holds_times(grid: Grid, column: int, rows: Indices, heading: str) -> bool:
    """Return whether a column may hold times: by its heading, a fixed step, or the form of a timestamp."""
    times = read_times(grid, column, rows[:2000])
    times = times[~np.isnan(times)]
    if len(times) < _TIMED * len(rows[:2000]) or label_matches(WEIGHT, heading):
        return False
    if _TIME_HEADING.fullmatch(normalise_label(heading)) or _MOMENT.fullmatch(
        _texts(grid, column, rows[:2000])[0]
    ):
        return True
    first, last = times.min(), times.max()
    unix = any(_EARLIEST < first / u < last / u < first / u + _LONGEST_LOG < _LATEST for u in (1, 1000))
    return (unix and bool((np.diff(times) >= 0).all())) or time_step(times) >= _SHORTEST_STEP


def _overlap(grid: Grid, rows: Indices, pair: Sequence[int]) -> tuple[float, int]:
    """Return the share and the number of two columns' labels that are in both.

    Columns that often agree on a row, such as two people's wards or two yes-or-no answers, count as sharing
    none.
    """
    codes = grid.block(rows, pair)
    first, second = (np.bincount(column, minlength=len(grid.cells))[1:] > 0 for column in codes.T)
    shared, labels = int((first & second).sum()), int((first | second).sum())
    if labels < 3 or ((codes[:, 0] == codes[:, 1]).sum() > max(2, len(rows) / 4) and labels < _FEW_LABELS):
        return 0.0, 0
    return shared / labels, shared


def _label_form(grid: Grid, column: int, rows: Indices) -> str:
    """Return the most common form of a column's labels: "numbers", "codes", "words" or "nothing"."""

    def form(text: str) -> str:
        if is_number(text) and not text[-1].isalpha():
            return "numbers"
        return "codes" if re.search(r"\d", text) else "words"

    return mode(list(map(form, _texts(grid, column, rows))) or ["nothing"])


def holds_dates_or_ages(grid: Grid, column: int, rows: Indices) -> bool:
    """Return whether a column holds dates, times of day or age ranges. These are never people."""
    texts = _texts(grid, column, rows)
    return _are_bands(texts) or (bool(texts) and all(map(_MOMENT.fullmatch, texts)))


def _other_content(grid: Grid, rows: Indices, names: Mapping[str, int], heading: str) -> _Content | None:
    """Return what the column under `heading` seems to hold, or None if it may hold people."""
    column = names[heading]
    if not (texts := _texts(grid, column, rows)):
        return "nothing"
    if label_matches(_TRAIT, heading) or _are_bands(texts):
        return "traits"
    if holds_dates_or_ages(grid, column, rows):
        return "times"
    if _label_form(grid, column, rows) != "numbers":
        return None
    if words.is_time_heading(heading) or _TIME_HEADING.fullmatch(normalise_label(heading)):
        return "times"
    if label_matches(_AGE, heading):
        return "ages"
    if label_matches(WEIGHT, heading):
        return "weights"
    fractions = 2 * sum(_FRACTION.fullmatch(text) is not None for text in texts) > len(texts)
    if not fractions and not (len(names) > 2 and holds_times(grid, column, rows, heading)):
        return None
    if not any(text.startswith(("0.", "0,", "-")) for text in texts):
        # People may be numbered 1.1, 1.2 or 10, 20, 30, but then they appear in another column too.
        others = [other for other in list(names.values())[:_MOST_COMPARED] if other != column]
        if any(
            _overlap(grid, rows, (column, other))[0] >= (_MANY if fractions else _SOME) for other in others
        ):
            return None
    return "measurements" if fractions else "times"


def _are_paired_headings(first: str, second: str) -> bool:
    """Return whether two headings differ only as "Persona 1" and "Persona 2" do."""
    words_1, words_2 = (re.findall(r"\d+|[^\W\d]+", normalise_label(heading)) for heading in (first, second))
    differing = [{a, b} for a, b in zip(words_1, words_2, strict=False) if a != b]
    return len(words_1) == len(words_2) and len(differing) == 1 and differing[0] in _PAIR_MARKS


def _look_alike(grid: Grid, rows: Indices, pair: Sequence[int], by_range: bool) -> bool:
    """Return whether two columns have labels of one form and, if `by_range`, numbers of one range.

    They do not if the first column lists each item once and the second sorts the items into a few categories.
    """
    items, groups = (len(grid.distinct(column, rows)[0]) for column in pair)
    if (
        _label_form(grid, pair[0], rows) != _label_form(grid, pair[1], rows)
        or 1 < groups <= items / 5 == len(rows) / 5
    ):
        return False
    if not by_range:
        return True
    numbers = [list(map(int, filter(_WHOLE.fullmatch, _texts(grid, column, rows)))) for column in pair]
    lows, highs = ([end(values, default=0) for values in numbers] for end in (min, max))
    return min(highs) - max(lows) > _SAME_RANGE * (max(highs) - min(lows))


def guess_people(
    grid: Grid, rows: Indices, names: Mapping[str, int], headed: bool
) -> tuple[tuple[str, str] | None, str]:
    """Return the headings of the two columns of people, or else None and a sentence that explains the doubt.

    Args:
        names: Each column's index, by its heading.
        headed: Whether the table has headings. If not, the keys of `names` are made from the columns'
            letters.
    """
    content = {name: _other_content(grid, rows, names, name) for name in list(names)[: 3 * _MOST_COMPARED]}
    possible = [name for name in content if not content[name]][:_MOST_COMPARED]
    reasons = (_NOT_PEOPLE[kind].filled(heading=quote(name)) for name, kind in content.items() if kind)
    if len(possible) < 2:
        return None, next(reasons, "")
    overlaps = {pair: _overlap(grid, rows, [names[n] for n in pair]) for pair in combinations(possible, 2)}
    paired = [pair for pair in overlaps if headed and _are_paired_headings(*pair)]
    if paired and overlaps[paired[0]][1] >= max(overlaps[pair][1] for pair in paired):
        return paired[0], ""
    (first, second), *later = overlaps
    share, shared = overlaps[first, second]
    numbered = {name for name in possible if _label_form(grid, names[name], rows) == "numbers"}
    # Without headings, a third column is usually a weight.
    extra = max(len(possible) - 2 - (not headed), 0)
    before = list(content)[: list(content).index(second)]
    traits_first = any(content[name] not in (None, "times", "nothing") for name in before)
    # Small numbers match by chance, and more columns make that more likely.
    least = _NEARLY_ALL if traits_first else min(_SOME * (1 + extra), _NEARLY_ALL)
    overlapping = shared > 0 and (share >= least or first not in numbered)
    for left, right in later:
        # Without headings, weights after the people may well have the first column's range.
        rival_share, count = (
            overlaps[left, right] if headed or left != first or left not in numbered else (0, 0)
        )
        if rival_share >= max(share, _MANY) and count >= (max(shared, 10) if overlapping else 3):
            if not overlapping and (left not in numbered or (count >= 5 and not headed and not extra)):
                return (left, right), ""
            return None, Message(
                "{first} and {second} share labels, but they are not the first columns.",
                first=quote(left),
                second=quote(right),
            )
    if overlapping:
        return (first, second), ""
    if traits_first:
        return None, next(reasons)
    # In stars, trees, and networks of staff with patients, few people appear in both columns.
    simple = not extra if first in numbered else extra < 2 or _label_form(grid, names[first], rows) == "codes"
    if simple and _look_alike(grid, rows, (names[first], names[second]), headed and first in numbered):
        return (first, second), ""
    return None, Message(
        "{first} and {second} share few labels, so they may not both be people.",
        first=quote(first),
        second=quote(second),
    )


def refuse_matrix(grid: Grid, rows: Indices) -> None:
    """Refuse a square table of numbers that is a matrix, and not a few contacts with their weights."""
    width = grid.width
    if width < 3 or len(rows) > width + 10:
        return
    corner = {row: grid.texts(row)[:12] for row in rows.tolist()}
    body = [
        row
        for row, texts in corner.items()
        if any(map(is_number, texts[1:])) and all(is_number(text) or is_missing(text) for text in texts[1:])
    ]
    if len(body) not in (width, width - 1):
        return
    top = corner[max((row for row in corner if row < body[0]), default=body[0])]
    numbers = [corner[row][1:] for row in body[1:]]
    sides = [corner[row][0] for row in body[1 - width :]][:11]
    square = [corner[row] for row in body[:12]]
    if (
        width > _WIDEST_LIST
        or _are_bands([text for text in top[1:] if text])
        or sides in (top[1:], top[:-1])
        or (width > 3 and {text for texts in numbers for text in texts} <= {"0", "1", ""})
        or (width > 3 and square == [list(texts) for texts in zip(*square, strict=True)])
        or all(any(_FRACTION.fullmatch(texts[c]) for texts in square) for c in range(1, len(top)))
    ):
        raise ReadError(
            Message(
                "The table is a contact or adjacency matrix, not a list of contacts. If its rows are people, "
                'list each pair on a row, such as "Ann, Bob". If it has rates between age groups, use a '
                "generated network with their mean number of contacts instead."
            )
        )
