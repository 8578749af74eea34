"""Read an edge list: two people on each row, with any labels, and an optional weight."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.language import Message
from services.reading.cells.numbers import ask_number, read_numbers
from services.reading.cells.words import Cell, cell_text
from services.reading.formats.grid import Indices, count_distinct
from services.reading.formats.source import Source
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.corrections import mapped_sheets
from services.reading.roles.edge_columns import read_times, time_step
from services.reading.roles.edge_layout import EdgeTable, find_edge_table


@dataclass(frozen=True)
class Edges:
    """An undirected network, in which each contact is listed once.

    Attributes:
        people: Everyone's label, including people who are left without a contact.
        source: The first person of each contact, as an index into `people`.
        target: The second person of each contact.
        self_loops: The number of rows dropped because they name the same person twice.
        repeats: The number of rows merged with an earlier row for the same pair.
        below_threshold: The number of contacts dropped because their weight is too low.
    """

    people: Sequence[str]
    source: Indices
    target: Indices
    self_loops: int
    repeats: int
    below_threshold: int


def _weights(table: EdgeTable, questions: ImportQuestions) -> NDArray[np.float64]:
    """Return each row's weight or logged time, with NaN for gaps. Without either column, return ones."""
    if table.time_column is not None:
        return read_times(table.grid, table.time_column, table.rows)
    if table.weight is None:
        return np.ones(len(table.rows))
    cells, index = table.grid.distinct(table.weight, table.rows)
    values = read_numbers(cells, table.headings[table.weight], list, table.grid.separator, questions)
    return np.array(values, dtype=float)[index]


def _well_formed(
    table: EdgeTable, weights: NDArray[np.float64], questions: ImportQuestions
) -> NDArray[np.bool_]:
    """Return a mask of the usable rows, once the user has agreed to leave out any others."""
    grid, rows = table.grid, table.rows
    faults: dict[str, Any] = {
        Message("It does not name two people."): ~grid.block(rows, table.ends).all(axis=1),
        Message("It has more than {limit} cells.", limit=table.fields): grid.codes[rows, table.fields :].any(
            axis=1
        ),
        Message("Its weight is not a number."): np.isnan(weights) & (table.time_column is None),
    }
    faulty = np.flatnonzero(np.any(list(faults.values()), axis=0))
    if len(faulty):
        row = rows[faulty[0]]
        cause = next(cause for cause, where in faults.items() if where[faulty[0]])
        cells = quote(", ".join(cell_text(cell) for cell in grid.row(row) if cell != ""))
        more = Message("In all, {count:,} rows cannot be read.", count=len(faulty)) if len(faulty) > 1 else ""
        text = sentences(
            Message("Row {row} ({cells}) cannot be read.", row=grid.number(row), cells=cells), cause, more
        )
        questions.ask("malformed", text, {"skip": Message("Leave such rows out")})
    return ~np.isin(np.arange(len(rows)), faulty)


def _label(cell: Cell) -> str:
    """Return a person's label without a final ".0", which a spreadsheet may add in one column only."""
    text = cell_text(cell)
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def _index_people(table: EdgeTable, rows: Indices) -> tuple[list[str], Indices]:
    """Return the people in order of first mention, and the indices of the two on each row."""
    cells, index = table.grid.distinct_of(table.grid.block(rows, table.ends))
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    first = np.full(len(cells), index.size, dtype=np.int32)
    np.minimum.at(first, index.ravel(), np.arange(index.size, dtype=np.int32))
    order, person = np.argsort(first, kind="stable"), np.empty(len(cells), dtype=np.intp)
    person[order] = [numbers[_label(cells[i])] for i in order.tolist()]
    return list(numbers), person[index]


def _durations(
    heading: str, pair: Indices, times: NDArray[np.float64], questions: ImportQuestions
) -> NDArray[np.float64]:
    """Return each contact's time in a log. A moment that both people's sensors logged counts once."""
    step, moment = time_step(times), np.unique(times, return_inverse=True, equal_nan=False)[1]
    questions.note(
        Message(
            "Times in {heading} go in steps of {step:,}. Each row adds that to its pair's weight.",
            heading=quote(heading),
            step=step,
        )
    )
    logged = np.sort(pair * len(times) + moment)
    logged = logged[np.append(True, np.diff(logged) > 0)] // len(times)
    return step * np.bincount(logged).astype(np.float64)


def _meets_threshold(
    table: EdgeTable, pair: Indices, weights: NDArray[np.float64], questions: ImportQuestions
) -> NDArray[np.bool_]:
    """Return a mask of the contacts that reach the lowest weight to keep.

    Args:
        pair: The index of the contact that each row belongs to.
        weights: Each row's weight, or its time in a log.
    """
    if table.time_column is not None:
        weights = _durations(table.headings[table.time_column], pair, weights, questions)
        pair = np.arange(len(weights))
    totals = np.bincount(pair, weights)
    if table.weight is None and table.time_column is None:
        return np.ones(len(totals), dtype=np.bool_)
    text = Message(
        "Lowest weight to keep (optional; weights run from {lowest:,.10g} to {highest:,.10g})",
        lowest=weights.min(),
        highest=weights.max(),
    )
    if (threshold := ask_number("threshold", text, questions)) is None:
        return np.ones(len(totals), dtype=np.bool_)
    if len(totals) < len(pair):
        options = {"sum": Message("Add their weights"), "largest": Message("Take the largest weight")}
        question = Message("Some pairs are on several rows. Which weight must reach the threshold?")
        if questions.ask("repeats", question, options) == "largest":
            totals = np.full(len(totals), -np.inf)
            np.maximum.at(totals, pair, weights)
    if totals.max() < threshold:
        raise ReadError(
            Message(
                "No contact has a weight of {threshold:,.10g} or more; the largest is "
                "{highest:,.10g}. Lower the threshold, or leave it empty.",
                threshold=threshold,
                highest=totals.max(),
            )
        )
    return totals >= threshold


def _report(edges: Edges, questions: ImportQuestions) -> None:
    alone = len(edges.people) - count_distinct(np.append(edges.source, edges.target))
    questions.note(
        Message(
            "Rows that name the same person twice (self-loops) were left out: {count:,}.",
            count=edges.self_loops,
        )
    )
    questions.note(
        Message("Repeated contacts, in either direction, were merged: {count:,}.", count=edges.repeats)
    )
    if edges.below_threshold:
        questions.note(
            Message(
                "Contacts under the threshold were left out: {count:,}.",
                count=edges.below_threshold,
            )
        )
    if alone:
        questions.note(
            Message("People who have no contacts left stay in the network: {count:,}.", count=alone)
        )


def _merge_spellings(
    people: list[str], ends: Indices, questions: ImportQuestions
) -> tuple[list[str], Indices]:
    """Merge labels that differ only in case or a full stop, if the user says that they are one person.

    Ann and ANN may be a typing mistake or two different codes, and only the user knows which.
    """
    keys = [name.casefold().removesuffix(".") for name in people]
    if len(set(keys)) == len(people):
        return people, ends
    spellings = defaultdict(list)
    for key, name in zip(keys, people, strict=True):
        spellings[key].append(name)
    alike = format_list(map(quote, next(names for names in spellings.values() if len(names) > 1)))
    text = Message(
        "Labels such as {labels} differ only in letter case or a full stop. Are they the same person?",
        labels=alike,
    )
    options = {"same": Message("The same person"), "different": Message("Different people")}
    if questions.ask("spellings", text, options) != "same":
        return people, ends
    numbers = {key: number for number, key in enumerate(spellings)}
    return [names[0] for names in spellings.values()], np.array([numbers[key] for key in keys])[ends]


def read_edges(source: Source, questions: ImportQuestions, sheet: str | None = None) -> Edges:
    """Read an edge list, dropping self-loops and merging repeated edges, with a note of each count."""
    grids = mapped_sheets(source, ("person", "contact", "weight", "time"), questions)
    table = find_edge_table(grids, questions, sheet)
    weights = _weights(table, questions)
    usable = _well_formed(table, weights, questions)
    table.grid.use_rows(table.rows[usable])
    people, ends = _merge_spellings(*_index_people(table, table.rows[usable]), questions)
    different = ends[:, 0] != ends[:, 1]
    if not different.any():
        raise ReadError(
            Message(
                "No row names two different people, so there are no contacts. Check the separator and the "
                "columns of people."
            )
        )
    ends = (ends.min(axis=1) * len(people) + ends.max(axis=1))[different]
    contacts, pair = np.unique(ends, return_inverse=True)
    del ends
    strong = _meets_threshold(table, pair, weights[usable][different], questions)
    first, second = np.divmod(contacts[strong], len(people))
    edges = Edges(
        people, first, second, int((~different).sum()), len(pair) - len(contacts), int((~strong).sum())
    )
    _report(edges, questions)
    return edges
