"""Labels of age groups, such as "0-4", "[5,10)", "X.10.15.", "Y_GE85" or "100 and over".

A label is read from its numbers and from the labels around it, so the language of its words does not matter.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise, permutations
from typing import NamedTuple

from models.influenza_by_age.own_data import OLDEST_AGE
from services.reading.cells.periods import MONTH_NUMBERS
from services.reading.cells.words import Cell, cell_text, normalise_label

# The end of a group that has no upper limit.
NO_LIMIT = 1000
_LONGEST_LABEL = 50
_HALF_OPEN = "[#,#)"
# Fewer groups than this, numbered one by one, are not single years of age.
FEWEST_SINGLE_YEARS = 40
_FOOTNOTE = re.compile(r"(?<=\S) ?(?:\[(?:notes? ?)?\d\d?\]|\(\d\)|\*+)$|(?<=\d)\.0+\b(?![.\d])")
_EXPONENT = re.compile(r"\d(?:\.\d+)?e\+?0\d")
_DECIMAL = re.compile(r"[-+]?\d*[.,]\d+(?:e[-+]?\d+)?|-\d+|\d+e[-+]?\d+")
_INTERVAL = re.compile(r"([\[(\]]) ?(-inf|-?\d+) ?[,;] ?(\d+) ?([\])\[])")
_BELOW = re.compile(r"[<≤]|(?<![a-z])l[te] ?#")
_ABOVE = re.compile(r"[+>≥]|(?<![a-z])(?:g[te] ?#|inf\b)")
# Other words for months give groups that overlap, and the user is then asked about those.
_MONTHS = re.compile(r"# ?(?:m|mo|months?|mois|meses|mesi|monate)\b")
_DATE = re.compile(r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?: [\d:]+)?")
_NAMED_DATE = re.compile(r"(?:(\d\d?) )?([^\W\d]{3,9})(?: (\d\d?))?")
# Plain numbers are ages if they reach the first of these under an age heading, or the second under another.
_OLDEST_IF_NAMED, _OLDEST_IF_NOT = 5, 15


class AgeGroup(NamedTuple):
    """The ages from `low` up to but not including `high`."""

    low: int
    high: int

    def __str__(self) -> str:
        if self.high == NO_LIMIT:
            return f"{self.low}+"
        return f"{self.low}-{self.high - 1}" if self.high > self.low + 1 else str(self.low)


class AgeLabel(NamedTuple):
    """An age label, split into its one or two `numbers` and its `wording`, which has # for each number."""

    numbers: tuple[int, ...]
    wording: str


@lru_cache(maxsize=4096)
def split_label(cell: Cell) -> AgeLabel | None:
    """Return the numbers and wording of a cell that could name an age group; else None."""
    text = cell_text(cell).casefold().lstrip("'")
    if _EXPONENT.fullmatch(text):
        text = cell_text(float(text))
    if len(text) > _LONGEST_LABEL or _DECIMAL.fullmatch(text := _FOOTNOTE.sub("", text)):
        return None
    if match := _INTERVAL.fullmatch(text):
        low = 0 if match[2] == "0" or match[2][0] == "-" else int(match[2]) + (match[1] != "[")
        numbers, wording = [low, int(match[3]) + (match[4] == "]")], _HALF_OPEN
    else:
        numbers, wording = [int(n) for n in re.findall(r"\d+", text)], re.sub(r"\d+", "#", text)
    if len(numbers) == 2 and _MONTHS.search(wording) and numbers[0] % 12 == (numbers[1] + 1) % 12 == 0:
        numbers, wording = [numbers[0] // 12, (numbers[1] + 1) // 12], _HALF_OPEN
    if len(numbers) == 2 and OLDEST_AGE < numbers[1] <= NO_LIMIT:
        numbers, wording = numbers[:1], "#+"
    if len(numbers) not in (1, 2) or max(numbers) > OLDEST_AGE or numbers[0] > numbers[-1]:
        return None
    return AgeLabel(tuple(numbers), wording)


@lru_cache(maxsize=4096)
def ranges_in_date(cell: Cell) -> list[tuple[int, int]]:
    """Return the ranges that a spreadsheet could have turned into this date, the narrowest first.

    For example, a spreadsheet turns 5-9 into 5 September or 9 May, and 10-14 into October 2014.
    """
    text, parts = cell_text(cell), list[int]()
    if re.fullmatch(r"[345]\d{4}", text):
        text = (date(1899, 12, 30) + timedelta(int(text))).isoformat()
    if match := _DATE.fullmatch(text):
        first, second, third = map(int, match.groups())
        year, *parts = (first, second, third) if first > 31 else (third, first, second)
        parts += [year % 100] * (1 in parts)
    elif (match := _NAMED_DATE.fullmatch(normalise_label(text))) and match[2] in MONTH_NUMBERS:
        parts = [MONTH_NUMBERS[match[2]], *(int(n) for n in (match[1], match[3]) if n)]
    return sorted({(a, b) for a, b in permutations(parts, 2) if 0 < a < b and a <= 12}, key=_width)


def _width(pair: tuple[int, int]) -> tuple[int, int]:
    return pair[1] - pair[0], pair[0]


def _labels(cells: Sequence[Cell]) -> list[AgeLabel | None]:
    """Return each cell's label. Among ranges, a date becomes the range that begins where another ends."""
    labels = [None if ranges_in_date(cell) else split_label(cell) for cell in cells]
    if not any(label and len(label.numbers) == 2 for label in labels):
        return list(map(split_label, cells))
    for index, cell in enumerate(cells):
        if candidates := ranges_in_date(cell):
            known = [label.numbers for label in labels if label]
            ends = {n[-1] + step for n in known for step in (0, 1)} - {n[0] for n in known if len(n) == 2}
            labels[index] = AgeLabel(next((c for c in candidates if c[0] in ends), candidates[0]), "#-#")
    return labels


def _closed_groups(ranges: Sequence[AgeLabel], numbers: set[int]) -> dict[AgeLabel, AgeGroup]:
    """Return the age group of each range.

    The range 0-5 excludes age 5 if another range starts at 5, or if most ranges with the same wording do so.

    Args:
        ranges: The labels that have two numbers.
        numbers: The first number of every label, including those that are not ranges.
    """

    def shared_ends(labels: Sequence[AgeLabel], starts: set[int]) -> int:
        pairs = [label.numbers for label in labels if label.wording != _HALF_OPEN]
        return sum((high in starts and high > low) - (high + 1 in starts) for low, high in pairs)

    starts, groups = {label.numbers[0] for label in ranges}, {}
    usual = shared_ends(ranges, starts) or shared_ends(ranges, numbers)
    for wording in {label.wording for label in ranges}:
        similar = [label for label in ranges if label.wording == wording]
        half_open = wording == _HALF_OPEN or (shared_ends(similar, starts) or usual) > 0
        for label in similar:
            low, high = label.numbers
            excluded = high > low and (half_open or shared_ends([label], starts) > 0)
            groups[label] = AgeGroup(low, high + (not excluded))
    return groups


def _outer_wordings(singles: Sequence[AgeLabel], closed: Sequence[AgeGroup]) -> tuple[set[str], set[str]]:
    """Return the wordings that mean "under" and "and over", from their signs or their place at either end."""
    below = {label.wording for label in singles if _BELOW.search(label.wording)}
    above = {label.wording for label in singles if _ABOVE.search(label.wording)}
    counts = Counter(label.wording for label in singles)
    lows = [*(label.numbers[0] for label in singles), *(group.low for group in closed)]
    least, most = min(lows), max(lows)
    with_words = [label for label in singles if label.wording not in below | above | {"#"}]
    first = [label.wording for label in with_words if label.numbers[0] == least]
    if least > 0 and first and not below:
        if any(group.low in (least, least + 1) for group in closed):
            below = set(first)
        elif lows.count(least) > 1:
            # "Under 1" is longer than "1 year", and its words come first, unlike those of "65 and over".
            below = {max(first, key=lambda wording: (wording[0] != "#", len(wording) * (least < most)))}
    last = [label.wording for label in with_words if label.numbers[0] == most]
    usual = next((wording for wording, count in counts.most_common(1) if count > (8 if closed else 1)), "")
    return below, above | {w for w in last if len(w) > len(usual) and w not in below}


def read_ages(cells: Sequence[Cell]) -> list[AgeGroup | None]:
    """Return the age group that each cell names, or None. The other cells help to interpret each one.

    A single number is one year of age if it is among ranges, and otherwise the youngest age of a group.

    Example:
        >>> [str(group) for group in read_ages(["Total", "Under 5", "5 to 64", "65 and over"])]
        ['None', '0-4', '5-64', '65+']
    """
    labels = _labels(cells)
    distinct = list(dict.fromkeys(filter(None, labels)))
    singles = [label for label in distinct if len(label.numbers) == 1]
    starts = {label.numbers[0] for label in distinct}
    groups = _closed_groups([label for label in distinct if len(label.numbers) == 2], starts)
    closed = list(groups.values())
    below, above = _outer_wordings(singles, closed) if singles else (set(), set())
    plain = {label.numbers[0] for label in singles if label.wording not in below | above}
    lows = plain | {g.low for g in closed} | {s.numbers[0] for s in singles if s.wording not in below}
    ends = {group.high for group in closed}
    yearly = len(plain) > 2 and all(b - a == 1 for a, b in pairwise(sorted(plain)))
    for label in singles:
        (age,) = label.numbers
        if label.wording in below:
            group = AgeGroup(0, age + ((age not in lows and age + 1 in lows) or age == 0))
        elif label.wording in above:
            follows = (age + 1 in ends and age not in ends) or (age == max(lows) and age in plain)
            group = AgeGroup(age + follows, NO_LIMIT)
        elif yearly or (closed and age < max(lows)):
            group = AgeGroup(age, age + 1)
        else:
            group = AgeGroup(age, min((low for low in lows if low > age), default=NO_LIMIT))
        groups[label] = group
    return [groups[label] if label else None for label in labels]


def is_counting(cells: Sequence[Cell]) -> bool:
    """Return whether the cells only number rows or columns, as 1, 2, 3 or V1, V2, V3 do."""
    labels = [label for label in map(split_label, cells) if label]
    numbers = [label.numbers for label in labels]
    start = 0 if numbers[:1] == [(0,)] and len(numbers) < FEWEST_SINGLE_YEARS else 1
    same_wording = len({label.wording for label in labels}) == 1
    return same_wording and len(labels) > 1 and numbers == [(start + i,) for i in range(len(labels))]


def are_ages(cells: Sequence[Cell], named: bool = False) -> bool:
    """Return whether distinct cells, in the file's order, are mostly labels of age groups.

    Ranges must follow each other without gaps. Single numbers must be in order from 0.

    Args:
        named: Whether the heading says that these are ages. If so, their order does not matter.
    """
    groups = [group for group in read_ages(cells) if group]
    if len(groups) < max(2, len(cells) / 2):
        return False
    labels = [label for label in map(split_label, cells) if label]
    lows = [group.low for group in groups]
    if named:
        return max(lows) >= _OLDEST_IF_NAMED
    if any(len(label.numbers) == 2 or _ABOVE.search(label.wording) for label in labels):
        return 2 * sum(group.high in lows for group in groups) >= len(groups) - 1
    lows = list(dict.fromkeys(lows))
    ordered = lows in (sorted(lows), sorted(lows, reverse=True), sorted(lows, key=str))
    return (
        ordered
        and min(lows) <= (len(lows) >= FEWEST_SINGLE_YEARS)
        and max(lows) >= _OLDEST_IF_NOT
        and not is_counting(cells)
    )


def finest_cover(groups: Iterable[AgeGroup]) -> list[AgeGroup]:
    """Return the longest run of consecutive groups from age 0. This leaves out subtotals such as 0-14.

    A run that reaches the oldest ages is preferred. If there is none, the run that reaches furthest is
    returned.
    """
    ordered = sorted(set(groups))
    runs: dict[int, list[AgeGroup]] = {0: []}
    for group in ordered:
        if group.low in runs and len(runs[group.low]) >= len(runs.get(group.high, ())):
            runs[group.high] = [*runs[group.low], group]
    whole = [run for end, run in runs.items() if ordered and end > ordered[-1].low]
    return max(whole, key=len) if whole else runs[max(runs)]
