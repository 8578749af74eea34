"""Narrow a table by age to one population or one matrix, asking about each label that tells several apart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import combinations

import numpy as np

from models.core import Array
from services.reading.cells import words
from services.reading.cells.ages import NO_LIMIT
from services.reading.cells.numbers import is_number, read_numbers
from services.reading.cells.words import cell_text, label_matches, normalise_label
from services.reading.formats.grid import Indices, count_distinct
from services.reading.questions import ImportQuestions, Unanswered, format_list, quote
from services.reading.roles.matching import label_meant, other_names
from services.reading.roles.selection import COMBINING, SUM, ColumnQuery, fill_merged_labels, label_options
from services.reading.roles.splits import holds_periods, holds_remarks, paired
from services.reading.tables.age_axes import AgeAxis, could_be_age
from services.reading.tables.age_layout import COLUMN, AgeTable
from services.reading.tables.table import BLANK, LabelColumn

# Totals are looked for among no more cells than this, since each has to be parsed.
_MOST_COMPARED = 100_000


@dataclass(frozen=True)
class AgeSelection:
    """Part of a table: `places[False]` indexes its rows, and `places[True]` its columns.

    `chosen` are the labels picked so far, and `summed` those to add up, each with whether it runs across.
    """

    table: AgeTable
    places: tuple[Indices, Indices]
    chosen: tuple[str, ...] = ()
    summed: tuple[tuple[LabelColumn, bool], ...] = ()

    def spread(self, own: Indices, across: bool) -> Indices:
        """Return a value for each selected cell, given one for each selected row or column."""
        return np.broadcast_to(own if across else own[:, None], tuple(map(len, self.places))).ravel()

    @cached_property
    def codes(self) -> Indices:
        """The grid's code of each selected cell."""
        table, (rows, columns) = self.table, self.places
        return table.grid.block(table.rows[rows], table.columns[columns].tolist()).ravel().astype(np.intp)

    def ages(self, axis: AgeAxis) -> Indices:
        """Return each selected cell's place among an axis's labels."""
        return self.spread(axis.index[self.places[axis.across]], axis.across)

    def where(self, cell: int) -> str:
        """Return a selected cell's place in the file, in words."""
        (rows, columns), table = self.places, self.table
        row, column = divmod(cell, len(columns))
        grid = table.grid
        return (
            f"row {grid.number(table.rows[rows[row]])}, column {grid.letter(table.columns[columns[column]])}"
        )

    def numbers(self, noun: str, interview: ImportQuestions) -> Array:
        """Return each selected cell's number, or NaN."""
        grid = self.table.grid
        cells, index = grid.distinct_of(self.codes.astype(np.int32))
        nearby = partial(grid.sample, self.table.columns.tolist(), self.table.rows, 3000)
        return np.array(read_numbers(cells, noun, nearby, grid.separator, interview), dtype=float)[index]

    def keys(self, across: bool) -> Indices:
        """Return a number for each selected row or column, equal where ages and summed labels are equal."""
        key = np.zeros(len(self.places[across]), dtype=np.intp)
        for axis in self.table.ages:
            if axis.across == across:
                key = paired(key, axis.index[self.places[across]])
        for column, way in self.summed:
            if way == across:
                key = np.unique(paired(key, column.of_row[self.places[across]]), return_inverse=True)[1]
        return key

    def splits(self, column: LabelColumn, across: bool) -> bool:
        """Return whether a column's labels tell series apart: whether they differ at the youngest age."""
        places = self.places[across]
        aged = any(axis.across == across for axis in self.table.ages)
        if aged and count_distinct(column.of_row[places]) > 0.6 * len(places):
            return False  # A code or remark for each row.
        for axis in self.table.ages:
            if axis.across == across:
                lows = axis.lows[places]
                places = places[lows == lows.min()]
        key = np.zeros(len(places), dtype=np.intp)
        for other, way in self.summed:
            key = paired(key, other.of_row[places]) if way == across else key
        return count_distinct(paired(key, column.of_row[places])) > count_distinct(key)


def _label_columns(table: AgeTable) -> list[tuple[LabelColumn, bool]]:
    """Return the table's labels in the order to ask about them.

    In a large table, a few labels such as the sexes wait until their total can be looked for.
    """

    def order(pair: tuple[LabelColumn, bool]) -> tuple[bool, ...]:
        column, across = pair
        dated = holds_periods(column)
        doubtful = holds_remarks(column) or (BLANK in column.names and not column.filled_down)
        numeric = not dated and not across and all(map(is_number, column.names[:20]))
        few = len(column.names) <= 3 and len(table.rows) * len(table.columns) > _MOST_COMPARED
        return doubtful, numeric, few, across, dated, label_matches(words.CODE, column.heading)

    down = [(fill_merged_labels(column), False) for column in table.down]
    return sorted([*down, *((column, True) for column in reversed(table.across))], key=order)


def _title_at(table: AgeTable, place: int, across: bool) -> str:
    """Return words for the part of a table that begins at one of its rows or columns."""
    grid = table.grid
    if across:
        headed = [cell_text(grid.at(table.rows[0] - 1, table.columns[place]))][: table.rows[0]]
        return " ".join([*headed, f"from column {grid.letter(table.columns[place])}"])
    row = table.rows[place]
    above = (grid.row(other) for other in range(row - 1, max(row - 4, -1), -1))
    lines = [[cell for cell in cells if cell != ""] for cells in above]
    titles = [
        cells for cells in lines if cells and all(map(is_number, cells[1:])) and not is_number(cells[0])
    ]
    # The age's own label may tell, as "Men aged 0-4" does.
    own = [cell for cell in grid.row(row) if could_be_age(cell) and len(cell_text(cell)) > 12]
    named = [*own, *(cells[0] for cells in titles)][:1]
    return " ".join([*(cell_text(cell)[:60] for cell in named), f"from row {grid.number(row)}"])


def _repeats(selection: AgeSelection, across: bool) -> LabelColumn | None:
    """Return a label for each time that the ages come round again, if they do with no label to say why."""
    table, places, keys = selection.table, selection.places[across], selection.keys(across)
    aged = np.ones(len(places), dtype=bool)
    for axis in table.ages:
        if axis.across == across:
            aged &= axis.lows[places] < NO_LIMIT
    if not aged.any() or aged.sum() < 1.6 * count_distinct(keys[aged]):
        return None
    order = np.argsort(keys, kind="stable")
    turn = np.empty_like(keys)
    turn[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    turns, firsts = np.unique(turn[aged], return_index=True)
    names = [_title_at(table, place, across) for place in places[aged][firsts]]
    of_row = np.zeros(len(table.columns if across else table.rows), dtype=np.intp)
    of_row[places] = np.minimum(turn, turns[-1])
    return LabelColumn("Columns" if across else "Table", names, of_row)


def _splitting(
    selection: AgeSelection, columns: Sequence[tuple[LabelColumn, bool]]
) -> Iterator[tuple[LabelColumn, bool]]:
    yield from (pair for pair in columns if selection.splits(*pair))
    yield from ((found, way) for way in (False, True) if (found := _repeats(selection, way)))


def _by_label(selection: AgeSelection, column: LabelColumn, across: bool, noun: str) -> dict[str, Array]:
    """Return each label's values by the first axis of ages, youngest first; nothing if that is too costly."""
    if len(selection.places[0]) * len(selection.places[1]) > _MOST_COMPARED:
        return {}
    # Either decimal mark serves to compare the values with each other.
    values = np.nan_to_num(selection.numbers(noun, ImportQuestions({"decimal": "point"})))
    axis = selection.table.ages[0]
    sums = np.zeros((len(column.names), len(axis.labels)))
    np.add.at(
        sums,
        (selection.spread(column.of_row[selection.places[across]], across), selection.ages(axis)),
        values,
    )
    aged = sorted((group, place) for place, group in enumerate(axis.groups) if group)
    sums = sums[:, [place for _, place in aged]]
    sums = sums[:, sums.any(axis=0)]
    return {name: sums[index] for name, index in column.among(selection.places[across]).items()}


def _total(parts: dict[str, Array]) -> str | None:
    """Return the label whose values are the sum of all the others', or of two of them; else None."""
    if len(parts) < 3:
        return None
    name = max(parts, key=lambda name: parts[name].sum())
    whole, others = parts[name], [part for other, part in parts.items() if other != name and part.any()]
    sums = [sum(others), *(a + b for a, b in combinations(others[:12], 2))] if len(others) > 1 else []
    return name if any(np.abs(whole - one).sum() <= 0.005 * whole.sum() for one in sums) else None


def _are_sexes(parts: dict[str, Array]) -> bool:
    """Return whether there are two parts, of which one has a few more children and fewer old people."""
    if len(parts) != 2 or not all(len(part) > 2 and part[0] > 0 for part in parts.values()):
        return False
    male, female = sorted(parts.values(), key=lambda part: -part[0])
    old = slice(-max(len(male) // 4, 1), None)
    return bool(1.01 < male[0] / female[0] < 1.2 and male[old].sum() < 0.95 * female[old].sum())


def _ask(
    selection: AgeSelection, column: LabelColumn, across: bool, wish: ColumnQuery, interview: ImportQuestions
) -> str:
    """Return the label to read, or `SUM`. The guess is the scenario's place, a total, or both sexes' sum."""
    places = selection.places[across]
    options = label_options(column, places)
    key = "column" if column.heading == COLUMN else f"row:{column.heading}"
    others = other_names(column, [] if across else selection.table.down, places)
    given = interview.own_answers().get(key)
    if given and given not in options and (meant := label_meant(given, others)):
        interview.interpret(key, meant)
    dated = holds_periods(column)
    parts = {} if dated else _by_label(selection, column, across, wish.noun)
    total = _total(parts)
    hinted = next(filter(None, (label_meant(hint, others) for hint in wish.hints)), None)
    fitting = [name for name in options if wish.like and wish.like.fullmatch(normalise_label(name))]
    sexes = len(selection.table.ages) == 1 and _are_sexes(parts)
    guess = hinted or (fitting[0] if across and len(fitting) == 1 else total or (SUM if sexes else None))
    if not dated and not total:
        options[SUM] = COMBINING[SUM]
    if (name := interview.offer(key, column.heading, options, guess, selects=True)) is None:
        way = "a column" if key == "column" else f"by {quote(column.heading)}"
        raise Unanswered(f"The file holds more than one {wish.noun}. Choose {way}.")
    if name == SUM:
        interview.note(f"{format_list(quote(part) for part in options if part != SUM)} were added up.")
    elif not given:
        why = ", as the chosen country" if hinted else ", as the total of others" if name == total else ""
        interview.note(f"{quote(name)} was read{why}.")
    return name


def select_by_age(table: AgeTable, wish: ColumnQuery, interview: ImportQuestions) -> AgeSelection:
    """Return the part of the table that holds one figure for each age, or several that are to be added up."""
    selection = AgeSelection(table, (np.arange(len(table.rows)), np.arange(len(table.columns))))
    answers = interview.own_answers()
    # A label that was answered for goes first, as a name settles its code.
    columns = sorted(_label_columns(table), key=lambda pair: f"row:{pair[0].heading}" not in answers)
    while found := next(_splitting(selection, columns), None):
        column, across = found
        if (name := _ask(selection, column, across, wish, interview)) == SUM:
            selection = replace(selection, summed=(*selection.summed, found))
            continue
        own = selection.places[across]
        kept = own[column.of_row[own] == column.names.index(name)]
        places = (selection.places[0], kept) if across else (kept, selection.places[1])
        plain = name == BLANK or (wish.like and wish.like.fullmatch(normalise_label(name)))
        selection = replace(selection, places=places, chosen=selection.chosen + (name,) * (not plain))
    return selection
