"""Decide whether a column of labels splits a table's rows into several series.

Any column with different labels does, unless it holds remarks on single rows, sources or status, or only
repeats the date.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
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
# Series overlap if they share the first share of periods. Labels repeat the date on the second share of rows.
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
    """Some rows of a table, placed in time, for testing how columns of labels relate to the dates.

    Attributes:
        rows: Indices into the table's rows.
        time_column: The column that dates the rows, or None if there is none.
        answers: The user's answers, which may say how dates are written.
        moments: A number for each row. It is equal for rows with the same time and the same labels in the
            constructor's `apart` columns.
        periods: The number of distinct moments.
    """

    def __init__(
        self,
        table: Table,
        rows: Indices,
        time_column: TimeColumn | None,
        apart: Sequence[LabelColumn],
        answers: Mapping[str, str],
    ) -> None:
        self.table, self.rows, self.time_column, self.answers = table, rows, time_column, answers
        # Weekly rows have different times even when they are read by year.
        finer = [
            c
            for c in table.time_columns
            if time_column and time_column.yearly and not c.yearly and not c.inferred
        ]
        columns = {column for time in (time_column, *finer) if time for column in time.columns}
        keys = [LabelColumn.of("", *table.grid.distinct(c, table.rows[rows])).of_row for c in columns]
        self.moments = np.zeros(len(rows), dtype=np.intp)
        for key in (*keys, *(column.of_row[rows] for column in apart)):
            both = paired(self.moments, key)
            self.moments = np.unique(both, return_inverse=True)[1] if self.moments.any() else both
        self.periods = count_distinct(self.moments)

    @cached_property
    def days(self) -> Indices:
        """Each row's first day as an ordinal, or 0 for a row without a date, such as a total."""
        if self.time_column and self.time_column.calendar:
            cells = self.time_column.cells(self.table.grid, self.table.rows[self.rows])
            with suppress(ReadError):
                unrecorded = ImportQuestions({"dates": "day", **self.answers})
                dates = read_periods(dict.fromkeys(cells), self.time_column.heading, unrecorded)
                return np.array([p.start.toordinal() if (p := dates[c]) else 0 for c in cells], dtype=np.intp)
        return self.moments + 1

    def clashes(self, column: LabelColumn) -> int:
        """Count the extra labels: in each period, those after the first."""
        return count_distinct(paired(column.of_row[self.rows], self.moments)) - self.periods

    def overlaps(self, column: LabelColumn) -> bool:
        """Return whether the column's labels occur in the same periods for a good part of the time."""
        return self.clashes(column) >= (_OVERLAPPING * self.periods + 1 if self.time_column else 1)

    def _in_order(self, column: LabelColumn) -> tuple[Indices, Indices]:
        """Return the labels and days of the dated rows, in order of time."""
        order = np.argsort(self.days, kind="stable")
        order = order[self.days[order] > 0]
        return column.of_row[self.rows][order], self.days[order]

    def could_name_series(self, column: LabelColumn) -> bool:
        """Return whether the labels could name series: there are two or more, and one has several dates.

        They are remarks instead if they are all different, or if they are on fewer than half of the rows.
        """
        labels, _ = self._in_order(column)
        counts = np.bincount(labels, minlength=len(column.names))
        if label_matches(words.IDENTITY, column.heading) and not holds_remarks(column):
            return bool(np.count_nonzero(counts) > 1)
        present = [i for i in np.flatnonzero(counts).tolist() if column.names[i] != BLANK]
        return len(present) > 1 and counts[present].max() > 1 and 2 * counts[present].sum() > len(labels)

    def has_successive_series(self, column: LabelColumn) -> bool:
        """Return whether labels that do not overlap in time still belong to different series."""
        in_order, days = self._in_order(column)
        changes = np.flatnonzero(np.diff(in_order))
        if not len(changes):
            return False
        if holds_remarks(column):
            # Real sources are many, and real remarks leave blanks. A few labels with several rows each, or
            # labels that keep alternating, may be places whatever the heading says.
            labels, counts = np.unique(in_order, return_counts=True)
            complete = all(column.names[label] != BLANK for label in labels.tolist())
            few = len(labels) <= _FEW_LABELS and counts.min() > 1
            like_places = complete and few and not _holds_statuses(column)
            switches_back = len(changes) + 1 - count_distinct(in_order)
            return bool(like_places or switches_back >= max(3, len(in_order) / 2)) and self.could_name_series(
                column
            )
        if holds_periods(column) and not _names_seasons(column):
            return self.could_name_series(column) and _pauses_at(changes, days)
        if self.clashes(column):
            return True
        return self.could_name_series(column) and not _restates_date(column, in_order, days)


def _names_seasons(column: LabelColumn) -> bool:
    """Return whether there are labels such as 2031-32 under a heading that does not mention years."""
    return any(map(is_span, column.names[:12])) and not label_matches(words.YEAR, column.heading)


def _pauses_at(changes: Indices, days: Indices) -> bool:
    """Return whether there is a long pause at every change of label, as there is between campaigns."""
    steps = np.diff(days)
    within = np.delete(steps, changes)
    if not within.any():
        return False
    return bool(steps[changes].min() > max(_PAUSE_DAYS, _PAUSE_STEPS * float(np.median(within[within > 0]))))


def _is_part_of(label: str, day: date) -> bool:
    """Return whether a label names the month, quarter or week that the day is in."""
    if not (part := parse_part(label)):
        return False
    if part.unit == "month":
        return day.month - part.months < part.number <= day.month
    if part.unit == "quarter":
        return part.number == (day.month + 2) // 3
    return part.number in (day.isocalendar().week, (day + timedelta(1)).isocalendar().week)


def _restates_date(column: LabelColumn, labels: Indices, days: Indices) -> bool:
    """Return whether the labels are the dates' own weekdays, months, quarters or weeks, in any language."""
    dates = [date.fromordinal(day) for day in days.tolist()]
    months = np.array([day.month for day in dates])
    for cycle, fewest in ((days % 7, 5), (months, 12)):
        if count_distinct(labels) >= fewest and determines(labels, cycle) and determines(cycle, labels):
            return True
    agreeing = sum(map(_is_part_of, [column.names[label] for label in labels.tolist()], dates))
    return agreeing >= _AGREEING * len(dates)
