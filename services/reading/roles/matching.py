"""Find the labels that match what a user typed, or the most similar ones if none matches."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from services.reading.cells.words import normalise_label
from services.reading.formats.grid import Indices, determines
from services.reading.tables.table import BLANK, LabelColumn

_CODE_AND_NAME = re.compile(r"([A-Z\d_.]+)(?::| -) (.+)|(.+) [(\[]([A-Z\d_.]+)[)\]]")
# A column gives other names for the same things if at least this share of its labels is distinct.
_DISTINCT = 0.8


def _match_score(term: str, name: str) -> int:
    """Score 4 for the same label, 3 for a phrase in it, 2 for its words in any order, 1 for MMR in MMR1.

    Other parts of a word do not count, so that "Niger" does not match Nigeria.
    """
    label = normalise_label(name)
    if term == label:
        return 4
    if f" {term} " in f" {label} ":
        return 3
    if set(term.split()) <= set(label.split()):
        return 2
    return int(term in label and re.search(rf"(?<![a-z]){re.escape(term)}(?![a-z])", label) is not None)


def best_matches(term: str, names: Iterable[str]) -> tuple[int, list[str]]:
    """Return the best score for the term, from 0 for no match to 4, and the names that have it."""
    scores = {name: _match_score(normalise_label(term), name) for name in names}
    best = max(scores.values(), default=0)
    return best, [name for name, score in scores.items() if score == best]


def nearest(term: str, texts: Mapping[str, str]) -> list[str]:
    """Return the keys whose text is spelt like the term or contains it, likeliest first."""
    wanted, keys = normalise_label(term), defaultdict(list)
    for key, text in texts.items():
        for spelling in dict.fromkeys(map(normalise_label, (key, text, text.removeprefix(key)))):
            keys[spelling].append(key)
    within = sorted((text for text in keys if wanted and wanted in text), key=len)
    close = get_close_matches(wanted, keys, 5)
    return list(dict.fromkeys(key for text in (*within, *close) for key in keys[text]))


def other_names(column: LabelColumn, labels: Sequence[LabelColumn], rows: Indices) -> dict[str, list[str]]:
    """Return what each label is called in the columns that match it one to one, as codes match names."""
    codes = column.of_row[rows]
    names: dict[str, list[str]] = {name: [] for name in column.among(rows)}
    for other in labels:
        other_codes = other.of_row[rows]
        if other is column or len(names) < 2 or not determines(codes, other_codes):
            continue
        pairs = dict(zip(codes.tolist(), other_codes.tolist(), strict=True))
        named = {label: other.names[match] for label, match in pairs.items() if other.names[match] != BLANK}
        # Regions and other aggregates often lack a code, or share one.
        if len(set(named.values())) > max(1, _DISTINCT * len(named)):
            for label, name in named.items():
                names[column.names[label]].append(name)
    return names


def find_label(term: str, names: Mapping[str, Sequence[str]]) -> str | None:
    """Return the one label whose full name, code, or name and code is `term`. Otherwise return None.

    Args:
        names: The other names of each label.
    """
    wanted = normalise_label(term)
    labels = [name for name in names if normalise_label(name) == wanted]
    for name, others in () if labels else names.items():
        match = _CODE_AND_NAME.fullmatch(name)
        forms = [name, *others, *filter(None, match.groups() if match else ())]
        if wanted in map(normalise_label, (*forms, *(f"{a} {b}" for a in forms for b in forms if a != b))):
            labels.append(name)
    return labels[0] if len(labels) == 1 else None
