"""A selection of a table's rows and columns, and the labels that still separate series within it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain

import numpy as np

from models.language import Message
from services.reading.cells import words
from services.reading.cells.vaccines import meaning_of
from services.reading.cells.words import label_matches
from services.reading.formats.grid import Indices, count_distinct, determines, paired
from services.reading.phrases import joined
from services.reading.roles.splits import Timeline, holds_periods, holds_remarks
from services.reading.tables.table import BLANK, UNNAMED, LabelColumn, Table, TimeColumn, forward_fill

MOST_OPTIONS = 5000
# The answers that keep all of a column's labels instead of choosing one.
ALL, SUM, EACH = "(all)", "(sum)", "(each)"
COMBINING = {ALL: Message("All rows, as one series"), SUM: Message("Add them up")}
# A column of numbers names series if each number occurs in this share of the periods.
_RECURRING = 0.6
# In a table by age, a column with more than this share of distinct labels holds codes or remarks.
_MOST_DISTINCT = 0.6


@dataclass(frozen=True)
class Selection:
    """Part of a table.

    Attributes:
        labels: The columns of labels that may separate series.
        rows: The selected rows, as indices into the table's rows.
        measures: The headings of the selected columns of values.
        chosen: The label chosen so far under each heading.
        joined: Columns whose labels are all read as one series.
        summed: Columns over whose labels the values are added up.
        time_column: The column that dates the rows.
        answers: The user's answers, by key.
        key: The place or age of each row, if all places or ages are wanted.
        each: The group of each row, if all groups are wanted.
    """

    table: Table
    labels: Sequence[LabelColumn]
    rows: Indices
    measures: Sequence[str]
    chosen: Mapping[str, str] = field(default_factory=dict)
    joined: Sequence[LabelColumn] = ()
    summed: Sequence[LabelColumn] = ()
    time_column: TimeColumn | None = None
    answers: Mapping[str, str] = field(default_factory=dict)
    key: LabelColumn | None = None
    each: LabelColumn | None = None

    @classmethod
    def whole(cls, table: Table) -> "Selection":
        """Select every row and column of a table."""
        labels = [table.labels(heading, column) for heading, column in table.label_columns.items()]
        labels = [fill_merged_labels(column) for column in labels]
        labels.sort(key=lambda c: (holds_remarks(c), holds_periods(c), label_matches(words.CODE, c.heading)))
        labels += [table.section] if table.section else []
        time_column = next(iter(table.time_columns), None)
        return cls(table, labels, np.arange(len(table.rows)), list(table.measures), time_column=time_column)

    def only(self, column: LabelColumn, names: Sequence[str]) -> "Selection":
        """Return the selection narrowed to the rows that have one of `names` in `column`.

        `ALL`, `EACH` or `SUM` as the only name keeps every row.
        """
        among = column.among(self.rows)
        rest = replace(self, measures=[m for m in self.measures if m != column.heading] or self.measures)
        if names[0] in (ALL, EACH) and names[0] not in among:
            each = column if names[0] == EACH else self.each
            return replace(rest, joined=[*self.joined, column], each=each)
        if names[0] == SUM and SUM not in among:
            return replace(rest, summed=[*self.summed, column])
        rows = self.rows[np.isin(column.of_row[self.rows], [among[name] for name in names])]
        chosen = {**self.chosen, column.heading: names[0]} if len(names) == 1 else self.chosen
        return replace(rest, rows=rows, chosen=chosen)

    @cached_property
    def timeline(self) -> Timeline:
        """The selected rows, placed in time."""
        apart = [*self.joined, *self.summed, *filter(None, [self.key])]
        return Timeline(self.table, self.rows, self.time_column, apart, self.answers)

    def differing(self) -> list[LabelColumn]:
        """Return the columns whose labels differ among the rows, beyond what the user has combined."""
        combined = [column.of_row[self.rows] for column in (*self.joined, *self.summed)]
        return [
            column
            for column in self.labels
            if ((labels := column.of_row[self.rows]) != labels[0]).any()
            and not any(determines(other, labels) for other in combined)
            and column.column not in self._dating_columns
        ]

    @property
    def _dating_columns(self) -> list[int]:
        """The columns that only date the rows. A year beside weeks may also name a campaign."""
        time = self.time_column
        return (list(time.parts.values()) or [time.column]) if time else []

    def varying(self) -> Iterator[LabelColumn]:
        """Yield the columns that still separate series.

        A column for which the user has given an answer comes before any that it determines, as a name
        determines its code.
        """
        decided = {*self.chosen, *(column.heading for column in (*self.joined, *self.summed))}
        answered = [c for c in self.labels if c.key in self.answers and c.heading not in decided]
        for column in self._splitting():
            if column.key not in self.answers:
                yield from (other for other in answered if self._determines(other, column))
            yield column
        yield from answered
        yield from (c for c in self.labels if c.role == "label" and c.heading not in decided)

    def _determines(self, answered: LabelColumn, column: LabelColumn) -> bool:
        label = answered.among(self.rows).get(self.answers[answered.key])
        rows = self.rows if label is None else self.rows[answered.of_row[self.rows] == label]
        return determines(answered.of_row[rows], column.of_row[rows])

    def _splitting(self) -> Iterator[LabelColumn]:
        """Yield the columns whose series overlap in time, and then those whose series follow one another."""
        if self.key:
            yield from self._clashing(self.key)
            return
        differing = self.differing()
        yield from (column for column in differing if self.timeline.overlaps(column))
        yield from self.numbered()
        yield from (
            c for c in differing if not self.timeline.overlaps(c) and self.timeline.has_successive_series(c)
        )

    def _clashing(self, key: LabelColumn) -> Iterator[LabelColumn]:
        """Yield the columns that separate rows for the same place and time, or for the same age."""
        most = (_MOST_DISTINCT if key.role == "age" else 1) * len(self.rows)
        for column in chain(self.labels, self.numbered()) if self.timeline.periods < len(self.rows) else ():
            separates = self.timeline.clashes(column) and count_distinct(column.of_row[self.rows]) <= most
            if separates and not (self.table.measures and holds_periods(column)):
                yield column

    def numbered(self) -> Iterator[LabelColumn]:
        """Yield the columns of numbers that are really labels, such as numbered age bands or districts.

        In such a column each number occurs in most periods, or else the column comes before the time column.
        In a table of many places, it is enough that there are few distinct numbers.
        """
        if not self.time_column:
            return
        repeating = len(self.rows) >= 2 * self.timeline.periods
        for heading, (position, *_) in list(self.table.measures.items())[: None if self.key else -1]:
            leading = position < self.time_column.column
            taken = [heading] == list(self.measures) or self.table.grid.role(position)
            if taken or not (repeating or leading or self.key):
                continue
            if words.matches_any(heading, words.COVERAGE, words.CASES, words.COUNT):
                continue
            column = self.table.labels(heading, position)
            labels = column.of_row[self.rows]
            if any(determines(c.of_row[self.rows], labels) for c in (*self.joined, *self.summed)):
                continue
            pairs, names = count_distinct(paired(labels, self.timeline.moments)), count_distinct(labels)
            recurring = repeating and pairs >= _RECURRING * names * self.timeline.periods
            few = self.key and 2 * names <= max(len(labels), 4) and not any(meaning_of(heading))
            if names > 1 and (few or (pairs >= (2 if leading else 3) * names and (recurring or leading))):
                yield column

    def shared_labels(self, columns: Iterable[LabelColumn]) -> list[str]:
        """Return the label of each of the columns that has the same label on all the selected rows."""
        return [name for column in columns if len(names := column.among(self.rows)) == 1 for name in names]

    def name(self) -> str:
        """Return the chosen labels, joined by commas."""
        return joined(name for name in self.chosen.values() if name != BLANK)

    def describe(self, measure: str) -> str:
        """Return the chosen labels and the measure, as words for a message."""
        parts = filter(None, (self.name(), "" if measure == UNNAMED else measure))
        return joined(parts) or Message("the only series")


def fill_merged_labels(column: LabelColumn) -> LabelColumn:
    """Repeat down a label that is written only on the first of its rows, as merged cells are."""
    if BLANK not in column.names or holds_remarks(column):
        return column
    present = column.of_row != column.names.index(BLANK)
    naming = label_matches(words.IDENTITY, column.heading) and not label_matches(words.CODE, column.heading)
    naming = (naming and not holds_periods(column)) or column.role in ("place", "area", "series")
    if not present[0] or not (naming or (present.mean() <= 0.5 and not present[1])):
        return column
    return replace(column, of_row=forward_fill(column.of_row, present), filled_down=True)
