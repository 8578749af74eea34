"""Narrow a file by the words that follow `--sheet` and `--select`."""

from collections.abc import Sequence
from dataclasses import replace

from services.reading.questions import ReadError, format_list, quote
from services.reading.roles.matching import best_matches, find_label, nearest, other_names
from services.reading.roles.selection import MOST_OPTIONS, Selection
from services.reading.tables.table import UNNAMED


def _narrowed(selection: Selection, term: str) -> tuple[int, Selection]:
    """Return how closely the term matches a label, and the selection that it leaves."""
    score, measures = best_matches(term, selection.measures)
    scored = [(score, replace(selection, measures=measures))]
    for column in selection.labels:
        score, names = best_matches(term, column.among(selection.rows))
        scored.append((score, selection.only(column, names) if score else selection))
    for column in selection.numbered() if term.isdecimal() else ():
        if term in column.among(selection.rows):
            scored.append((4, selection.only(column, [term])))
    for column in () if any(score for score, _ in scored) else selection.labels:
        if name := find_label(term, other_names(column, selection.labels, selection.rows)):
            return 4, selection.only(column, [name])
    scored.append((min(2, best_matches(term, [selection.table.name, selection.table.title])[0]), selection))
    return max(scored, key=lambda pair: pair[0])


def _labels_near(term: str, selections: Sequence[Selection]) -> str:
    names = [name for selection in selections for name in selection.measures if name != UNNAMED]
    names += [name for s in selections for column in s.labels for name in column.among(s.rows)]
    if near := nearest(term, {name: name for name in names[: 10 * MOST_OPTIONS]}):
        return f"The nearest labels are: {format_list(near, 8)}."
    if names:
        return f"Choose among {format_list(dict.fromkeys(names), 20)}."
    return "The file has one series with no label, so leave the selection out."


def matching_terms(selections: list[Selection], terms: Sequence[str]) -> list[Selection]:
    """Return the selections that best match each term in turn, narrowed to the labels that match."""
    for term in terms:
        scored = [_narrowed(selection, term) for selection in selections]
        best = max(score for score, _ in scored)
        if not best:
            raise ReadError(f"No row or column label matches {quote(term)}. {_labels_near(term, selections)}")
        selections = [selection for score, selection in scored if score >= min(best, 2)]
    return selections


def sheets_named(wanted: str | None, names: Sequence[str]) -> Sequence[str]:
    """Return the sheets whose names match the `wanted` text, or all the sheets if it is None."""
    score, matches = best_matches(wanted or "", names)
    if wanted is not None and score < 2:
        listed = format_list(dict.fromkeys([*nearest(wanted, {name: name for name in names}), *names]), 20)
        advice = f"Choose among {listed}." if any(names) else "The file is one table, so leave the sheet out."
        raise ReadError(f"No sheet named {quote(wanted)} holds a series. {advice}")
    return names if wanted is None else matches
