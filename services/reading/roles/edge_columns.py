"""What the columns of a would-be edge list hold: people, a sensor's clock, or measurements.

Two columns of people draw on one set of labels, or at least on labels of one form. Times, ages and rates
have forms of their own.
"""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from itertools import combinations
from statistics import mode

import numpy as np
from numpy.typing import NDArray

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
_CLOCK = re.compile(r"t|ts|(?:unix ?)?time ?(?:stamp|step)?|date ?time")
_BAND = re.compile(r"\[?(\d\d?) ?(?:-|to|,) ?(\d{1,3})[)\]]?|\d\d ?\+|[<>]=? ?\d\d?")
_MOMENT = re.compile(r"(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})(?:[T ].*)?|\d\d?:\d\d(?::\d\d)?")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d:\d\d")
_FRACTION = re.compile(r"-?\d*[.,]\d*[1-9]\d*(?:[eE][-+]?\d+)?")
_WHOLE = re.compile(r"\d{1,18}")
_TWIN_MARKS = ({"1", "2"}, {"a", "b"}, {"i", "j"}, {"x", "y"}, {"from", "to"})
_SAMPLE = 200
# A shorter step cannot be told from people numbered in order.
_SHORTEST_STEP = 5
_MOST_COMPARED = 8
# The shares of a clock's cells that are times, and of its gaps that are whole steps.
_TIMED, _ON_STEP = 0.8, 0.9
# Unix times of this century, and the longest log, in seconds.
_EARLIEST, _LATEST, _LONGEST_LOG = 9e8, 4e9, 1e8
# The share of their labels that two columns of people have in common: some, many, and nearly all.
_SOME, _MANY, _NEARLY_ALL = 0.2, 0.4, 0.8
# People's numbers in two columns span this share of one range.
_SAME_RANGE = 0.7
# Columns with fewer labels than this may be wards or answers. No edge list of numbers is wider than this.
_FEW_LABELS, _WIDEST_LIST = 20, 5


def _texts(grid: Grid, column: int, rows: Indices) -> list[str]:
    return [cell_text(cell) for cell in grid.sample([column], rows, _SAMPLE)]


def _are_bands(texts: Sequence[str]) -> bool:
    """Return whether all the texts are ranges of age, such as 0-4 and 65+."""
    found = [_BAND.fullmatch(text) for text in texts]
    return bool(found) and all(band and (not band[1] or int(band[1]) < int(band[2])) for band in found)


def _seconds(cell: Cell) -> float:
    """Return a whole number as it is, a date or time of day in seconds, and anything else as NaN."""
    if numbers := number_candidates(cell):
        return next((value for value in numbers.values() if value.is_integer() and value >= 0), np.nan)
    text = re.sub(r"^(\d\d)[/.](\d\d)[/.](\d{4})", r"\3-\2-\1", cell_text(cell))
    try:
        moment = datetime.fromisoformat(
            f"1970-01-01T{text.zfill(8)}" if _TIME_OF_DAY.fullmatch(text) else text
        )
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return np.nan


def read_times(grid: Grid, column: int, rows: Indices) -> NDArray[np.float64]:
    """Return each row's time in a column of whole numbers or timestamps; NaN where it has none."""
    cells, index = grid.distinct(column, rows)
    return np.array(list(map(_seconds, cells)))[index]


def clock_step(times: NDArray[np.float64]) -> int:
    """Return the interval at which a clock ticks, such as a sensor's 20 seconds; 1 if it has none."""
    gaps = np.diff(np.sort(times[times < 2**53])).astype(np.int64)
    gaps = gaps[gaps > 0]
    if len(gaps) < 2:
        return 1
    # A clock that is restarted each day keeps its step but not its phase.
    usual = int(mode(gaps.tolist()))
    return usual if np.mean(gaps % usual == 0) >= _ON_STEP else int(np.gcd.reduce(gaps))


def is_clock(grid: Grid, column: int, rows: Indices, heading: str) -> bool:
    """Return whether a column may hold times: by its heading, a fixed step, or the form of a timestamp."""
    times = read_times(grid, column, rows[:2000])
    times = times[~np.isnan(times)]
    if len(times) < _TIMED * len(rows[:2000]) or label_matches(WEIGHT, heading):
        return False
    if _CLOCK.fullmatch(normalise_label(heading)) or _MOMENT.fullmatch(_texts(grid, column, rows[:2000])[0]):
        return True
    first, last = times.min(), times.max()
    unix = any(
        _EARLIEST < first / unit < last / unit < first / unit + _LONGEST_LOG < _LATEST for unit in (1, 1000)
    )
    return (unix and bool((np.diff(times) >= 0).all())) or clock_step(times) >= _SHORTEST_STEP


def _overlap(grid: Grid, rows: Indices, pair: Sequence[int]) -> tuple[float, int]:
    """Return the share and the number of two columns' labels that are in both.

    Columns that often agree on a row, as two people's wards or two answers of yes or no do, have none.
    """
    codes = grid.block(rows, pair)
    first, second = (np.bincount(own, minlength=len(grid.cells))[1:] > 0 for own in codes.T)
    shared, labels = int((first & second).sum()), int((first | second).sum())
    if labels < 3 or ((codes[:, 0] == codes[:, 1]).sum() > max(2, len(rows) / 4) and labels < _FEW_LABELS):
        return 0.0, 0
    return shared / labels, shared


def _form(grid: Grid, column: int, rows: Indices) -> str:
    """Return the usual form of a column's labels."""
    forms = [
        "numbers"
        if is_number(text) and not text[-1].isalpha()
        else "codes"
        if re.search(r"\d", text)
        else "words"
        for text in _texts(grid, column, rows)
    ]
    return mode(forms or ["nothing"])


def holds_spans(grid: Grid, column: int, rows: Indices) -> bool:
    """Return whether a column holds dates, times of day or ranges of age, which no heading makes people."""
    texts = _texts(grid, column, rows)
    return _are_bands(texts) or (bool(texts) and all(map(_MOMENT.fullmatch, texts)))


def _not_people(grid: Grid, rows: Indices, names: Mapping[str, int], heading: str) -> str:
    """Return what the column under `heading` seems to hold, as in "times", or "" if it may hold people."""
    column = names[heading]
    texts = _texts(grid, column, rows)
    if not texts:
        return "nothing"
    if label_matches(_TRAIT, heading) or _are_bands(texts):
        return "ages or other traits"
    if holds_spans(grid, column, rows):
        return "times"
    if _form(grid, column, rows) != "numbers":
        return ""
    if words.is_time_heading(heading) or _CLOCK.fullmatch(normalise_label(heading)):
        return "times"
    if label_matches(_AGE, heading):
        return "ages"
    if label_matches(WEIGHT, heading):
        return "weights"
    if 2 * sum(_FRACTION.fullmatch(text) is not None for text in texts) > len(texts):
        seems, least = "measurements", _MANY
    elif len(names) > 2 and is_clock(grid, column, rows, heading):
        seems, least = "times", _SOME
    else:
        return ""
    if any(text.startswith(("0.", "0,", "-")) for text in texts):
        return seems
    # People may be numbered 1.1, 1.2 or 10, 20, 30, and then they are in another column too.
    others = [other for other in list(names.values())[:_MOST_COMPARED] if other != column]
    return "" if any(_overlap(grid, rows, (column, other))[0] >= least for other in others) else seems


def _are_twins(first: str, second: str) -> bool:
    """Return whether two headings differ only as "Persona 1" and "Persona 2" do."""
    one, other = (re.findall(r"\d+|[^\W\d]+", normalise_label(heading)) for heading in (first, second))
    differing = [{a, b} for a, b in zip(one, other, strict=False) if a != b]
    return len(one) == len(other) and len(differing) == 1 and differing[0] in _TWIN_MARKS


def _look_alike(grid: Grid, rows: Indices, pair: Sequence[int], by_range: bool) -> bool:
    """Return whether two columns have labels of one form and, if `by_range`, numbers of one range.

    They do not if the first lists things once each and the second sorts them into a few kinds.
    """
    things, kinds = (len(grid.distinct(column, rows)[0]) for column in pair)
    if _form(grid, pair[0], rows) != _form(grid, pair[1], rows) or 1 < kinds <= things / 5 == len(rows) / 5:
        return False
    if not by_range:
        return True
    numbers = [
        [int(text) for text in _texts(grid, column, rows) if _WHOLE.fullmatch(text)] for column in pair
    ]
    lows, highs = ([end(own, default=0) for own in numbers] for end in (min, max))
    return min(highs) - max(lows) > _SAME_RANGE * (max(highs) - min(lows))


def guess_people(
    grid: Grid, rows: Indices, names: Mapping[str, int], headed: bool
) -> tuple[tuple[str, str] | None, str]:
    """Return the headings of the two columns of people, or else None and a sentence on why that is in doubt.

    `names` maps each heading to its column; unless the table is `headed`, they are only the columns' letters.
    """
    seems = {name: _not_people(grid, rows, names, name) for name in list(names)[: 3 * _MOST_COMPARED]}
    able = [name for name in seems if not seems[name]][:_MOST_COMPARED]
    ruled_out = next((f"{quote(name)} seems to hold {seems[name]}" for name in seems if seems[name]), "")
    if len(able) < 2:
        return None, f"{ruled_out}, not people."
    overlaps = {pair: _overlap(grid, rows, [names[name] for name in pair]) for pair in combinations(able, 2)}
    twins = [pair for pair in overlaps if headed and _are_twins(*pair)]
    if twins and overlaps[twins[0]][1] >= max(overlaps[pair][1] for pair in twins):
        return twins[0], ""
    (first, second), *later = overlaps
    share, shared = overlaps[first, second]
    numbered = {name for name in able if _form(grid, names[name], rows) == "numbers"}
    # Without headings, a third column is a weight by custom.
    spare = max(len(able) - 2 - (not headed), 0)
    traits_first = bool(
        {seems[name] for name in list(seems)[: list(seems).index(second)]} - {"", "times", "nothing"}
    )
    # Small numbers coincide by chance, and the more readily the more columns there are.
    least = (
        0 if first not in numbered else _NEARLY_ALL if traits_first else min(_SOME * (1 + spare), _NEARLY_ALL)
    )
    mixed = shared > 0 and share >= least
    for one, other in later:
        # Without headings, weights after the people may well have the first column's range.
        rival, many = overlaps[one, other] if headed or one != first or one not in numbered else (0.0, 0)
        if rival >= max(share, _MANY) and many >= (max(shared, 10) if mixed else 3):
            if not mixed and (one not in numbered or (many >= 5 and not headed and not spare)):
                return (one, other), ""
            return None, f"Labels recur in {quote(one)} and {quote(other)}, which are not the first columns."
    if mixed:
        return (first, second), ""
    if traits_first:
        return None, f"{ruled_out}, not people."
    # Stars, trees, and staff with patients have few people on both sides.
    plain = not spare if first in numbered else spare < 2 or _form(grid, names[first], rows) == "codes"
    if plain and _look_alike(grid, rows, (names[first], names[second]), headed and first in numbered):
        return (first, second), ""
    return None, f"{quote(first)} and {quote(second)} share few labels, so they may not both be people."


def refuse_matrix(grid: Grid, rows: Indices) -> None:
    """Refuse a square table of numbers that is a matrix, rather than a few contacts with their weights."""
    width = grid.width
    if width < 3 or len(rows) > width + 10:
        return
    corner = {row: [cell_text(grid.at(row, c)) for c in range(min(width, 12))] for row in rows.tolist()}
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
            "The table is a contact or adjacency matrix, not a list of contacts. If its rows are people, "
            'list each pair on a row, such as "Ann, Bob". Rates between age groups name nobody: use a '
            "generated network with their mean number of contacts instead."
        )
