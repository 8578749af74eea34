"""Find totals among the data from their values and position, whatever they are called."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import groupby
from math import fsum, isclose
from typing import TypeVar

from models.language import Message
from services.reading.cells import words
from services.reading.cells.words import label_matches, normalise_label
from services.reading.questions import ImportQuestions, quote

When = TypeVar("When", bound=Hashable)
# Publishers round, and leave small counts out of the parts.
TOLERANCE = 0.005
_NAMED_TOTAL = re.compile(r"total(?:e|es|s)?|all(?: ages| groups)?|overall")
# A total is the sum of its parts in this share of the periods.
_MOSTLY = 0.8


def _adds_up(total: float, parts: Sequence[float]) -> bool:
    return len(parts) > 1 and isclose(total, fsum(parts), rel_tol=TOLERANCE)


def summary_positions(values: Sequence[float], dated: Sequence[bool]) -> set[int]:
    """Return the positions of the undated values that are totals or means of dated values.

    A subtotal is the sum of the rows just above or below it. Before or after all the dated values, their
    overall sum or mean counts too.

    Args:
        values: The values, in the file's order.
        dated: Whether each value has a date.
    """
    runs = [(key, list(run)) for key, run in groupby(range(len(values)), dated.__getitem__)]
    all_dated = [value for value, has_date in zip(values, dated, strict=True) if has_date]
    total, positions = fsum(all_dated), set()
    for index, (has_date, run) in enumerate(runs):
        if has_date:
            continue
        beside = [[values[i] for i in runs[p][1]] for p in (index - 1, index + 1) if 0 <= p < len(runs)]
        sums = [fsum(part) for part in beside if len(part) > 1]
        if len(beside) == 1 and len(all_dated) > 1:
            sums += [total, total / len(all_dated)]
        positions |= {
            i
            for i in run
            if any(isclose(values[i], total_value, rel_tol=TOLERANCE / 5) for total_value in sums)
        }
    return positions


def total_among(series: Mapping[str, Mapping[When, float]], questions: ImportQuestions) -> str | None:
    """Return the name of the series that is the total of the others, if any is.

    A series is the total if it is called so, or if it is the sum of the others in nearly every period. With
    only two others that may be chance, so the user is asked.
    """
    named = [name for name in series if _NAMED_TOTAL.fullmatch(normalise_label(name))]
    if len(series) < 3 or named:
        return named[0] if named and len(series) > 1 else None
    largest = max(series, key=lambda name: fsum(series[name].values()))
    others = defaultdict(list)
    for name in series.keys() - {largest}:
        for when, value in series[name].items():
            others[when].append(value)
    checks = [_adds_up(value, others[when]) for when, value in series[largest].items() if value]
    if not checks or sum(checks) < _MOSTLY * len(checks):
        return None
    guess = "yes" if len(series) > 3 or label_matches(words.TOTAL, largest) else None
    text = Message(
        "The values of {label} are the sum of the others. Is it their total?", label=quote(largest)
    )
    options = {"yes": Message("Yes, it is their total"), "no": Message("No, it is a separate group")}
    return largest if questions.ask("total", text, options, guess) == "yes" else None
