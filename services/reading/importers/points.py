"""A series as points in time, and the merging of points that share a period."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple, TypeVar

import numpy as np

from models.language import Message, plural_message
from services.reading.cells import words
from services.reading.cells.periods import Period
from services.reading.cells.words import label_matches
from services.reading.phrases import Day, as_text, number_text, sentences
from services.reading.questions import ImportQuestions, format_list, quote

Key = TypeVar("Key", bound=Hashable)
_COMBINE: dict[str, tuple[str, Callable[[list[float]], float]]] = {
    "sum": (Message("Add them up"), fsum),
    "mean": (Message("Take their mean"), lambda values: fsum(values) / len(values)),
    "first": (Message("Take the first"), lambda values: values[0]),
    "last": (Message("Take the last"), lambda values: values[-1]),
}
_NOT_YEARLY = {
    "day": Message("The rows are dated by the day, not yearly."),
    "week": Message("The rows are weekly, not yearly."),
    "month": Message("The rows are monthly, not yearly."),
    "quarter": Message("The rows are quarterly, not yearly."),
}


class Point(NamedTuple):
    """One value of a series, with its period and the number of its row in the file."""

    period: Period
    value: float
    row: int


@dataclass(frozen=True)
class Series:
    """One series, as points in order of time.

    Attributes:
        label: The heading and labels that describe the values.
        percent_signs: Whether any value was written with a per cent sign.
        time_heading: The heading of the periods or, in a wide table, the text above them.
        finer: The heading of any column of weeks or dates beside the column of years.
    """

    label: str
    points: Sequence[Point]
    percent_signs: bool
    time_heading: str
    finer: str


def merge_duplicates(
    points: Sequence[Point], key: Callable[[Point], Key], cause: str, questions: ImportQuestions
) -> dict[Key, Point]:
    """Return one point for each key. Rows that repeat a value count once. Ask how to combine other repeats.

    Args:
        key: Gives the period under which a point is listed.
        cause: A sentence that explains why there are repeats. If given, it starts the question, and the
            question is asked even about equal values.
    """
    groups = defaultdict(list)
    for point in points:
        groups[key(point)].append(point)
    several = {when: group for when, group in groups.items() if len(group) > 1}
    differing = [when for when, group in several.items() if len({point[:2] for point in group}) > 1]
    if not differing and not (cause and several):
        if several:
            questions.note(
                Message(
                    "Rows that repeat the same value count once: {periods}.", periods=format_list(several)
                )
            )
        return {when: group[0] for when, group in groups.items()}
    when = (differing or list(several))[0]
    rows = sorted({point.row for point in groups[when]})
    repeats = plural_message(
        "{period} appears {times:,} times (row {rows}, with values {values}).",
        "{period} appears {times:,} times (rows {rows}, with values {values}).",
        len(rows),
        period=as_text(when),
        times=len(groups[when]),
        rows=format_list(rows, 3),
        values=format_list((number_text(point.value) for point in groups[when]), 3),
    )
    text = sentences(cause, repeats, Message("How should they be combined?"))
    options = {name: label for name, (label, _) in _COMBINE.items()}
    _, combine = _COMBINE[questions.ask("repeats", text, options)]
    return {when: same[-1]._replace(value=combine([p.value for p in same])) for when, same in groups.items()}


def by_year(series: Series, questions: ImportQuestions) -> dict[int, Point]:
    """Return one point for each year, in order, asking how to combine rows that are finer than yearly."""
    unit = series.points[0].period.unit
    years = [point.period.year for point in series.points]
    cause = ""
    if unit != "year" and len(set(years)) < len({point.period for point in series.points}):
        days = np.median(np.diff(sorted({point.period.start.toordinal() for point in series.points})))
        cause = _NOT_YEARLY["week" if days == 7 else unit]
    elif series.finer and len(years) >= 2 * len(set(years)):
        weekly = label_matches(words.WEEK, series.finer)
        cause = _NOT_YEARLY["week"] if weekly else Message("The rows cover parts of a year.")
        cause = sentences(cause, Message("See the column {heading}.", heading=quote(series.finer)))
    elif unit != "year":
        questions.note(
            Message(
                "Each date stands for its year: {day} is {year}.",
                day=Day(series.points[0].period.start),
                year=years[0],
            )
        )
    yearly = merge_duplicates(series.points, lambda point: point.period.year, cause, questions)
    if gaps := [year for year in range(min(yearly), max(yearly)) if year not in yearly]:
        questions.note(Message("There is no value for {years}.", years=format_list(gaps)))
    return dict(sorted(yearly.items()))
