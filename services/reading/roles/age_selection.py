"""Narrow a table by age to one population or one matrix, by choosing its rows and then its columns."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from itertools import combinations

import numpy as np

from models.core import Array
from models.language import Message
from services.reading.cells import words
from services.reading.cells.ages import NO_LIMIT
from services.reading.cells.numbers import is_number, read_numbers
from services.reading.cells.words import cell_text, label_matches, normalise_label
from services.reading.formats.grid import Indices, count_distinct, paired
from services.reading.mapping import BY_CELLS
from services.reading.phrases import joined
from services.reading.questions import ImportQuestions, format_list, quote
from services.reading.roles.choices import ColumnQuery, Offer, pick_rows
from services.reading.roles.matching import find_label, other_names
from services.reading.roles.selection import COMBINING, SUM, Selection, fill_merged_labels
from services.reading.roles.splits import holds_periods, holds_remarks
from services.reading.roles.totals import TOLERANCE
from services.reading.tables.age_axes import AgeAxis, could_be_age
from services.reading.tables.age_layout import AgeTable
from services.reading.tables.table import BLANK, LabelColumn, Table

# Totals are looked for among no more cells than this, since each has to be parsed.
_MOST_COMPARED = 100_000
# The ages repeat if there are at least this many rows for each age.
_REPEATING = 1.6
# The range of boys for each girl, and the most old men for each old woman.
_BOYS, _OLD_MEN = (1.01, 1.2), 0.95


@dataclass(frozen=True)
class AgeSelection:
    """Part of a table by age.

    Attributes:
        indices: The selected rows and the selected columns, as indices into the table's. So `indices[across]`
            works with any `across` flag.
        chosen: The labels chosen so far.
        summed: The label columns to add up over, each with whether it runs across.
    """

    table: AgeTable
    indices: tuple[Indices, Indices]
    chosen: tuple[str, ...] = ()
    summed: tuple[tuple[LabelColumn, bool], ...] = ()

    def spread(self, values: Indices, across: bool) -> Indices:
        """Return a value for each selected cell, given one for each selected row or, if `across`, column."""
        return np.broadcast_to(values if across else values[:, None], tuple(map(len, self.indices))).ravel()

    @cached_property
    def codes(self) -> Indices:
        """The grid's code of each selected cell."""
        table, (rows, columns) = self.table, self.indices
        return table.grid.block(table.rows[rows], table.columns[columns].tolist()).ravel().astype(np.intp)

    def ages(self, axis: AgeAxis) -> Indices:
        """Return each selected cell's index among an axis's labels."""
        return self.spread(axis.index[self.indices[axis.across]], axis.across)

    def where(self, cell: int) -> str:
        """Return a selected cell's place in the file, in words."""
        rows, columns = self.table.rows[self.indices[0]], self.table.columns[self.indices[1]]
        row, column = divmod(cell, len(columns))
        grid = self.table.grid
        return Message(
            "row {row}, column {column}", row=grid.number(rows[row]), column=grid.letter(columns[column])
        )

    def numbers(self, noun: str, questions: ImportQuestions) -> Array:
        """Return each selected cell's number, or NaN."""
        grid = self.table.grid
        cells, index = grid.distinct_of(self.codes.astype(np.int32))
        nearby = partial(grid.sample, self.table.columns.tolist(), self.table.rows, 3000)
        return np.array(read_numbers(cells, noun, nearby, grid.separator, questions), dtype=float)[index]

    def keys(self, across: bool) -> Indices:
        """Return a number for each selected row or column, equal where ages and summed labels are equal."""
        return self.side(across).timeline.moments

    def splits(self, column: LabelColumn, across: bool) -> bool:
        """Return whether a column's labels separate figures for the same age."""
        return bool(self.side(across).timeline.clashes(column))

    def side(self, across: bool) -> Selection:
        """Return the selected rows, or the columns as if they were rows, with their ages as the key."""
        table = self.table
        lines = table.columns if across else table.rows
        axes = [axis.index for axis in table.ages if axis.across == across]
        ages = reduce(paired, axes, np.zeros_like(lines))
        key = LabelColumn("", (), ages, role="age" * bool(axes))
        summed = [column for column, way in self.summed if way == across]
        empty = Table("", table.grid, lines, {}, {})
        return Selection(empty, (), self.indices[across], (), summed=summed, key=key)

    def narrowed(self, side: Selection, across: bool) -> "AgeSelection":
        """Return the selection with one of its sides replaced."""
        indices = (self.indices[0], side.rows) if across else (side.rows, self.indices[1])
        summed = [pair for pair in self.summed if pair[1] != across] + [(c, across) for c in side.summed]
        return AgeSelection(self.table, indices, (*self.chosen, *side.chosen.values()), tuple(summed))


def _in_asking_order(table: AgeTable) -> list[LabelColumn]:
    """Return the row labels in the order to ask about them.

    In a large table, columns with few labels (such as sex) come late, when the selection is small enough to
    search for their total.
    """

    def order(column: LabelColumn) -> tuple[bool, ...]:
        dated = holds_periods(column)
        doubtful = holds_remarks(column) or (BLANK in column.names and not column.filled_down)
        numeric = not dated and all(map(is_number, column.names[:20]))
        few = len(column.names) <= 3 and len(table.rows) * len(table.columns) > _MOST_COMPARED
        return doubtful, numeric, few, dated, label_matches(words.CODE, column.heading)

    return sorted(map(fill_merged_labels, table.down), key=order)


def _title_at(table: AgeTable, index: int, across: bool) -> str:
    """Return a name for the part of a table that starts at the row or column with this `index`."""
    grid = table.grid
    if across:
        headed = [cell_text(grid.at(table.rows[0] - 1, table.columns[index]))][: table.rows[0]]
        return joined(
            [*headed, Message("from column {column}", column=grid.letter(table.columns[index]))], " "
        )
    row = table.rows[index]
    above = (grid.row(other) for other in range(row - 1, max(row - 4, -1), -1))
    lines = [[cell for cell in cells if cell != ""] for cells in above]
    titles = [line for line in lines if line and all(map(is_number, line[1:])) and not is_number(line[0])]
    # The age label itself may name the part, as "Men aged 0-4" does.
    long_labels = [cell for cell in grid.row(row) if could_be_age(cell) and len(cell_text(cell)) > 12]
    named = [*long_labels, *(cells[0] for cells in titles)][:1]
    return joined(
        [*(cell_text(cell)[:60] for cell in named), Message("from row {row}", row=grid.number(row))], " "
    )


def _repeats(selection: AgeSelection, across: bool) -> LabelColumn | None:
    """If the ages repeat and no label says why, return a label for each repetition."""
    table, indices, keys = selection.table, selection.indices[across], selection.keys(across)
    has_age = np.ones(len(indices), dtype=bool)
    for axis in table.ages:
        if axis.across == across:
            has_age &= axis.lows[indices] < NO_LIMIT
    if not has_age.any() or has_age.sum() < _REPEATING * count_distinct(keys[has_age]):
        return None
    order = np.argsort(keys, kind="stable")
    repeat = np.empty_like(keys)
    repeat[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    repeats, firsts = np.unique(repeat[has_age], return_index=True)
    names = [_title_at(table, i, across) for i in indices[has_age][firsts]]
    of_row = np.zeros(len(table.columns if across else table.rows), dtype=np.intp)
    of_row[indices] = np.minimum(repeat, repeats[-1])
    return LabelColumn(Message("Columns") if across else Message("Table"), names, of_row)


def _by_label(selection: AgeSelection, column: LabelColumn, across: bool, noun: str) -> dict[str, Array]:
    """Return each label's values by the first axis of ages, youngest first. Return none for a large table."""
    if len(selection.indices[0]) * len(selection.indices[1]) > _MOST_COMPARED:
        return {}
    # Either decimal mark serves to compare the values with each other.
    values = np.nan_to_num(selection.numbers(noun, ImportQuestions({"decimal": "point"})))
    axis = selection.table.ages[0]
    sums = np.zeros((len(column.names), len(axis.labels)))
    labels = selection.spread(column.of_row[selection.indices[across]], across)
    np.add.at(sums, (labels, selection.ages(axis)), values)
    by_age = sorted((group, i) for i, group in enumerate(axis.groups) if group)
    sums = sums[:, [i for _, i in by_age]]
    sums = sums[:, sums.any(axis=0)]
    return {name: sums[index] for name, index in column.among(selection.indices[across]).items()}


def _total(parts: dict[str, Array]) -> str | None:
    """Return the label whose values are the sum of all the others', or of two of them; else None."""
    if len(parts) < 3:
        return None
    name = max(parts, key=lambda name: parts[name].sum())
    whole, others = parts[name], [part for other, part in parts.items() if other != name and part.any()]
    sums = [sum(others), *(a + b for a, b in combinations(others[:12], 2))] if len(others) > 1 else []
    return name if any(np.abs(whole - summed).sum() <= TOLERANCE * whole.sum() for summed in sums) else None


def _are_sexes(parts: dict[str, Array]) -> bool:
    """Return whether two parts look like men and women: one has a few more children and fewer old people."""
    if len(parts) != 2 or not all(len(part) > 2 and part[0] > 0 for part in parts.values()):
        return False
    male, female = sorted(parts.values(), key=lambda part: -part[0])
    old = slice(-max(len(male) // 4, 1), None)
    return bool(_BOYS[0] < male[0] / female[0] < _BOYS[1] and male[old].sum() < _OLD_MEN * female[old].sum())


def _offer(
    whole: AgeSelection,
    across: bool,
    query: ColumnQuery,
    side: Selection,
    column: LabelColumn,
    options: Mapping[str, str],
) -> Offer:
    """Guess the scenario's place, the column of people, a total, or the sum of both sexes."""
    others, dated = other_names(column, side.labels, side.rows), holds_periods(column)
    parts = {} if dated else _by_label(whole.narrowed(side, across), column, across, query.noun)
    total = _total(parts)
    matching = [name for name in options if query.like and query.like.fullmatch(normalise_label(name))]
    if not dated and not total:
        options = {**options, SUM: COMBINING[SUM]}
    if hinted := next(filter(None, (find_label(hint, others) for hint in query.hints)), None):
        return Offer(
            options,
            hinted,
            Message("{label} was read, because it is the chosen country.", label=quote(hinted)),
        )
    if across and len(matching) == 1:
        return Offer(options, matching[0], Message("{label} was read.", label=quote(matching[0])))
    if total:
        return Offer(
            options,
            total,
            Message("{label} was read, because it is the total of the others.", label=quote(total)),
        )
    return Offer(options, SUM if len(whole.table.ages) == 1 and _are_sexes(parts) else None)


def select_by_age(table: AgeTable, query: ColumnQuery, questions: ImportQuestions) -> AgeSelection:
    """Return the part of the table that holds one figure for each age, or several that are to be added up."""
    selection = AgeSelection(table, (np.arange(len(table.rows)), np.arange(len(table.columns))))
    table.grid.use_header(table.header)
    table.grid.assign(table.age_columns, "age", BY_CELLS)
    labels = (_in_asking_order(table), list(reversed(table.across)))
    for across, labelled in ((False, True), (True, True), (False, False), (True, False)):
        columns = labels[across] if labelled else list(filter(None, [_repeats(selection, across)]))
        side = replace(selection.side(across), labels=columns, answers=questions.topic_answers())
        side_query = replace(query, offer=partial(_offer, selection, across, query))
        selection = selection.narrowed(pick_rows(side, side_query, questions), across)
    for column, across in selection.summed:
        questions.note(
            Message(
                "{labels} were added up.",
                labels=format_list(map(quote, column.among(selection.indices[across]))),
            )
        )
    table.grid.use_rows(table.rows[selection.indices[0]])
    table.grid.assign(table.columns[selection.indices[1]].tolist(), query.role, BY_CELLS)
    # Labels such as "Population" add nothing to the name of the data.
    names = [n for n in selection.chosen if not (query.like and query.like.fullmatch(normalise_label(n)))]
    return replace(selection, chosen=tuple(name for name in names if name != BLANK))
