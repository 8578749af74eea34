"""Whether a column of labels splits a table's rows into several series.

Any column whose labels differ does, unless it shows itself to be something else: remarks on single rows, a
record of sources or status, or the date over again.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from functools import cached_property

import numpy as np

from services.reading.cells import words
from services.reading.cells.numbers import is_missing
from services.reading.cells.periods import is_period, is_span, parse_part, read_periods
from services.reading.cells.words import label_matches, normalise_label
from services.reading.formats.grid import Indices, count_distinct, determines, paired
from services.reading.questions import ImportQuestions, ReadError
from services.reading.tables.table import BLANK, LabelColumn, Table, TimeColumn

# A pause between two campaigns is longer than this many days, and than this many of the usual steps.
_PAUSE_DAYS, _PAUSE_STEPS = 60, 3
_FEW_LABELS = 4
# Series run side by side in this share of the periods. Labels restate the dates on this share of the rows.
_OVERLAPPING, _AGREEING = 0.3, 0.9


def holds_periods(column: LabelColumn) -> bool:
    """Return whether a column's first labels are mostly years or dates."""
    names = [name for name in column.names[:12] if name != BLANK and not is_missing(name)]
    return 2 * sum(is_period(name, column.heading) for name in names) > len(names)


def holds_remarks(column: LabelColumn) -> bool:
    """Return whether a column is one of sources, notes or status, by its heading or by all its labels."""
    # "Country notes" are notes, but "Source country" is a country.
    if words.REMARK.fullmatch(normalise_label(column.heading).rpartition(" ")[2]):
        return True
    return not label_matches(words.IDENTITY, column.heading) and (
        label_matches(words.REMARK, column.heading) or _holds_statuses(column)
    )


def _holds_statuses(column: LabelColumn) -> bool:
    return all(name == BLANK or words.STATUS.fullmatch(normalise_label(name)) for name in column.names)


class Timeline:
    """Some rows of a table, placed in time by `clock`, against which columns of labels are judged.

    `rows` indexes the table's rows. Rows that differ in one of the columns `apart` do not count as
    simultaneous. `answers` are the user's, which may say how dates are written.
    """

    def __init__(
        self,
        table: Table,
        rows: Indices,
        clock: TimeColumn | None,
        apart: Sequence[LabelColumn],
        answers: Mapping[str, str],
    ) -> None:
        self.table, self.rows, self.clock, self.answers = table, rows, clock, answers
        # Weekly rows are not simultaneous for being read by year.
        finer = [c for c in table.clocks if clock and clock.yearly and not c.yearly and not c.inferred]
        columns = {column for one in (clock, *finer) if one for column in one.columns}
        keys = [LabelColumn.of("", *table.grid.distinct(c, table.rows[rows])).of_row for c in columns]
        self.moments = np.zeros(len(rows), dtype=np.intp)
        for key in (*keys, *(column.of_row[rows] for column in apart)):
            both = paired(self.moments, key)
            self.moments = np.unique(both, return_inverse=True)[1] if self.moments.any() else both
        self.periods = count_distinct(self.moments)

    @cached_property
    def days(self) -> Indices:
        """Each row's first day as an ordinal, or 0 for a row without a date, such as a total."""
        if self.clock and self.clock.calendar:
            cells = self.clock.cells(self.table.grid, self.table.rows[self.rows])
            with suppress(ReadError):
                quiet = ImportQuestions({"dates": "day", **self.answers})
                found = read_periods(dict.fromkeys(cells), self.clock.heading, quiet)
                return np.array([p.start.toordinal() if (p := found[c]) else 0 for c in cells], dtype=np.intp)
        return self.moments + 1

    def clashes(self, column: LabelColumn) -> int:
        """Count the labels beyond the first in each period."""
        return count_distinct(paired(column.of_row[self.rows], self.moments)) - self.periods

    def overlaps(self, column: LabelColumn) -> bool:
        """Return whether the column's labels run side by side, for a good part of the time."""
        return self.clashes(column) >= (_OVERLAPPING * self.periods + 1 if self.clock else 1)

    def _in_order(self, column: LabelColumn) -> tuple[Indices, Indices]:
        """Return the labels and days of the dated rows, in order of time."""
        order = np.argsort(self.days, kind="stable")
        order = order[self.days[order] > 0]
        return column.of_row[self.rows][order], self.days[order]

    def names_runs(self, column: LabelColumn) -> bool:
        """Return whether the labels could name series: two or more, of which one has several dates.

        Remarks cannot if they are all different, or if they stand on fewer than half of the rows.
        """
        own, _ = self._in_order(column)
        counts = np.bincount(own, minlength=len(column.names))
        if label_matches(words.IDENTITY, column.heading) and not holds_remarks(column):
            return bool(np.count_nonzero(counts) > 1)
        present = [i for i in np.flatnonzero(counts).tolist() if column.names[i] != BLANK]
        return len(present) > 1 and counts[present].max() > 1 and 2 * counts[present].sum() > len(own)

    def splices(self, column: LabelColumn) -> bool:
        """Return whether labels that do not overlap are still those of different series."""
        own, days = self._in_order(column)
        changes = np.flatnonzero(np.diff(own))
        if not len(changes):
            return False
        if holds_remarks(column):
            # Sources are many, and remarks leave blanks. A few labels with several rows each, or that
            # keep taking turns, may be places whatever the heading says.
            labels, counts = np.unique(own, return_counts=True)
            complete = all(column.names[label] != BLANK for label in labels.tolist())
            few = len(labels) <= _FEW_LABELS and counts.min() > 1
            runs = complete and few and not _holds_statuses(column)
            returns = len(changes) + 1 - count_distinct(own)
            return bool(runs or returns >= max(3, len(own) / 2)) and self.names_runs(column)
        if holds_periods(column) and not _names_seasons(column):
            return self.names_runs(column) and _pauses_at(changes, days)
        if self.clashes(column):
            return True
        return self.names_runs(column) and not _restates_date(column, own, days)


def _names_seasons(column: LabelColumn) -> bool:
    """Return whether labels such as 2031-32 stand under a heading that does not speak of time."""
    return any(map(is_span, column.names[:12])) and not label_matches(words.YEAR, column.heading)


def _pauses_at(changes: Indices, days: Indices) -> bool:
    """Return whether the dates break off at every change of label, as they do between campaigns."""
    steps = np.diff(days)
    within = np.delete(steps, changes)
    if not within.any():
        return False
    return bool(steps[changes].min() > max(_PAUSE_DAYS, _PAUSE_STEPS * float(np.median(within[within > 0]))))


def _restates_date(column: LabelColumn, own: Indices, days: Indices) -> bool:
    """Return whether the labels are the dates' own weekdays, months, quarters or weeks, in any language."""
    dates = [date.fromordinal(day) for day in days.tolist()]
    months = np.array([day.month for day in dates])
    for cycle, fewest in ((days % 7, 5), (months, 12)):
        if count_distinct(own) >= fewest and determines(own, cycle) and determines(cycle, own):
            return True
    parts = [parse_part(column.names[label]) for label in own.tolist()]
    agreeing = sum(
        part is not None
        and part.number
        in {
            "month": range(day.month - part.months + 1, day.month + 1),
            "quarter": [(day.month + 2) // 3],
            "week": [day.isocalendar().week, date.fromordinal(day.toordinal() + 1).isocalendar().week],
        }.get(part.unit or "week", ())
        for part, day in zip(parts, dates, strict=True)
    )
    return agreeing >= _AGREEING * len(dates)
