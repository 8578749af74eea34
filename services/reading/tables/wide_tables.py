"""Tables with one column for each year or date."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from services.reading.cells.numbers import is_missing, is_number
from services.reading.cells.periods import is_period, split_period
from services.reading.cells.vaccines import is_plain, meaning_of
from services.reading.cells.words import PROVISIONAL, Cell, cell_text, label_matches, normalise_label
from services.reading.formats.grid import Grid, Indices, drop_rows
from services.reading.mapping import FIGURES
from services.reading.tables.headings import (
    HEAD_ROWS,
    fill_right,
    holds_figures,
    holds_numbers,
    is_comment,
    lettered,
    row_mask,
    section_labels,
    title_above,
    unique_headings,
)
from services.reading.tables.table import UNNAMED, Table

_NUMBERED_YEAR = re.compile(r"((?:19|20)\d\d)[_.](\d\d?)")
# Years across the top are at most this far apart, as a rule.
_WIDEST_STEP = 10
Times = dict[int, tuple[Cell, str]]


def _times(row: Sequence[Cell]) -> Times:
    """Return the periods of a heading row by column. A row of data gives none, even if it has dates."""
    times = {column: time for column, cell in enumerate(row) if cell != "" and (time := split_period(cell))}
    # "2021_2" is a second column for 2021, unless later months follow.
    matches = map(_NUMBERED_YEAR.fullmatch, map(cell_text, row))
    numbered = {column: (match[1], match[2]) for column, match in enumerate(matches) if match}
    if all(number in ("1", "2") for _, number in numbered.values()):
        times = dict(sorted((times | numbered).items()))
    if len({time for time, _ in times.values()}) < 2 or is_comment(row):
        return {}
    if any(is_number(cell) for column, cell in enumerate(row) if column not in times):
        return {}
    years = [float(text) for time, _ in times.values() if (text := cell_text(time)).isdecimal()]
    steps = sorted(abs(later - year) for year, later in pairwise(years))
    return times if not steps or steps[len(steps) // 2] <= _WIDEST_STEP else {}


def period_headings(grid: Grid, row: int) -> Times:
    """Return the periods of a heading row, unless the user has said that the figures are in other columns."""
    times = {c: time for c, time in _times(grid.row(row)).items() if grid.role(c) in ("", *FIGURES)}
    elsewhere = set(grid.user_columns(*FIGURES)) - {*times, *grid.user_columns("births")}
    return {} if len(times) < 2 or any(grid.at(row, column) != "" for column in elsewhere) else times


def find_period_row(grid: Grid, before: int | None = None) -> int | None:
    """Return the first row of periods with numbers under them, looking only above the row `before`."""
    filled = grid.filled_rows()
    for position, row in enumerate(filled[:HEAD_ROWS].tolist()):
        if before is not None and row >= before:
            break
        if not (times := period_headings(grid, row)) or position + 1 == len(filled):
            continue
        # Two dates in a row may be a title's "from" and "to", or the start and end of a long table's week.
        in_next_row = _times(grid.row(filled[position + 1]))
        if len(in_next_row) < len(times) and holds_numbers(grid, list(times), filled[position + 1 :]):
            return row
    return None


def _next_header(grid: Grid, header: int, times: Times, rows: Indices) -> tuple[Indices, int | None]:
    """Return this table's rows without any repeats of its headings, and the next table's row of headings."""
    candidates = rows
    for column in list(times)[:2]:
        candidates = candidates[row_mask(grid, column, candidates, is_period)]
    repeats = []
    for row in candidates.tolist():
        others = _times(grid.row(row))
        texts = [cell_text(time) for time, _ in others.values()]
        steps = {int(b) - int(a) for a, b in pairwise(texts) if a.isdecimal() and b.isdecimal()}
        if others == times and grid.row(row) == grid.row(header):
            repeats.append(row)
        elif len(others) > 2 and steps in ({1}, {-1}, set()):
            return drop_rows(rows[rows < row], repeats), row
    return drop_rows(rows, repeats), None


def _subheadings(grid: Grid, row: int, times: Times) -> list[str]:
    """Return the row under the periods, if it holds words such as "Number" and "%" rather than data."""
    cells = grid.row(row)[min(times) :]
    has_words = sum(not is_missing(cell) for cell in cells) >= len(times) and not any(map(is_number, cells))
    return grid.texts(row) if has_words else []


def _measures(grid: Grid, header: int, times: Times, below: Sequence[str]) -> dict[str, list[int]]:
    above = grid.row(header - 1) if header else []
    groups = fill_right(above) if any(cell != "" for cell in above[max(1, min(times)) :]) else []
    # Words above the periods name a series only if they separate repeated periods or cover all periods.
    repeats = len({time for time, _ in times.values()}) < len(times)
    if groups and not repeats and len({groups[column] for column in times}) > 1:
        groups = []
    wordings = {normalise_label(words) for _, words in times.values()}
    use_words = repeats or len(wordings) == 1 or len(set(map(meaning_of, wordings))) > 1
    all_repeat = min(Counter(time for time, _ in times.values()).values()) > 1
    # If only their order separates repeated periods, each series is named after its first column.
    measures, names, counts = defaultdict(list), dict[tuple[str, int], str](), Counter[tuple[str, Cell]]()
    for column, (time, words) in times.items():
        parts = (groups[column] if groups else "", words * use_words, below[column] if below else "")
        name = " ".join(filter(None, parts))
        counts[name, time] += 1
        unnamed = lettered(grid, column) if all_repeat else UNNAMED
        repeat = counts[name, time] * (all_repeat and not name)
        measures[names.setdefault((normalise_label(name), repeat), name or unnamed)].append(column)
    return dict(measures)


def _without_odd_columns(times: Times) -> Times:
    """Drop a column such as "Target 2025", whose words differ from those of the years around it."""
    usual, count = Counter(normalise_label(words) for _, words in times.values()).most_common(1)[0]
    if count < 2 or len({time for time, _ in times.values()}) < len(times):
        return times
    return {
        c: pair
        for c, pair in times.items()
        if normalise_label(pair[1]) == usual or is_plain(pair[1]) or label_matches(PROVISIONAL, pair[1])
    }


def _without_footers(grid: Grid, rows: Indices, times: Times) -> Indices:
    """Drop the rows after the last row with values, except a place without values that follows directly."""
    for end in range(len(rows), 0, -1):
        row = grid.row(rows[end - 1])
        cells = [row[column] for column in times]
        gaps = all(map(is_missing, cells)) and sum(cell != "" for cell in row) > 1
        if any(map(is_number, cells)) or (gaps and (any(cells) or rows[end - 1] - rows[0] == end - 1)):
            return rows[:end]
    return rows[:0]


def wide_table(grid: Grid, header: int) -> tuple[Table | None, int | None]:
    """Return the wide table under the row `header`, and the next table's heading row."""
    cells = grid.row(header)
    rows = grid.filled_rows()
    rows, next_header = _next_header(grid, header, _times(cells), rows[rows > header])
    times = _without_odd_columns(period_headings(grid, header) or _times(cells))
    if len(rows) and (below := _subheadings(grid, rows[0], times)):
        rows = rows[1:]
        for column in range(min(times) + 1, grid.width):
            if cells[column] == "" and below[column] and column - 1 in times:
                times[column] = times[column - 1]
        times = dict(sorted(times.items()))
    if not len(rows := _without_footers(grid, rows, times)):
        return None, next_header
    texts = [cell_text(cell) or (below[column] if below else "") for column, cell in enumerate(cells)]
    headings = unique_headings(grid, texts)
    others = [c for c in range(grid.width) if c not in times and grid.codes[rows, c].any()]
    labels = [c for c in others if c < min(times) or not holds_figures(grid, c, "", rows)]
    table = Table(
        grid.name,
        grid,
        rows,
        {headings[column]: column for column in labels},
        _measures(grid, header, times, below),
        times={column: time for column, (time, _) in times.items()},
        section=section_labels(grid, header, rows, lambda cell: not is_number(cell)),
        title=title_above(grid, header),
        fields=grid.fields_in(header),
        header=header,
    )
    return table, next_header
