"""Find the labels that a user's words mean, and the nearest ones where they mean none."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from services.reading.cells.words import normalise_label
from services.reading.formats.grid import Indices, determines
from services.reading.tables.table import BLANK, LabelColumn

_CODE_AND_NAME = re.compile(r"([A-Z\d_.]+)(?::| -) (.+)|(.+) [(\[]([A-Z\d_.]+)[)\]]")
# A column gives other names if this share of its labels is distinct.
_DISTINCT = 0.8


def _match_score(term: str, name: str) -> int:
    """Score 4 for the same label, 3 for a phrase in it, 2 for its words in any order, 1 for MMR in MMR1.

    Other parts of a word do not count, lest Niger be read from Nigeria's row.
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
    own = column.of_row[rows]
    found: dict[str, list[str]] = {name: [] for name in column.among(rows)}
    for other in labels:
        theirs = other.of_row[rows]
        if other is column or len(found) < 2 or not determines(own, theirs):
            continue
        twins = dict(zip(own.tolist(), theirs.tolist(), strict=True))
        named = {label: other.names[twin] for label, twin in twins.items() if other.names[twin] != BLANK}
        # Regions and other aggregates often lack a code, or share one.
        if len(set(named.values())) > max(1, _DISTINCT * len(named)):
            for label, name in named.items():
                found[column.names[label]].append(name)
    return found


def label_meant(term: str, names: Mapping[str, Sequence[str]]) -> str | None:
    """Return the one label that the term gives in full, by its name, its code or both; or else None.

    `names` holds each label's other names.
    """
    wanted = normalise_label(term)
    found = [name for name in names if normalise_label(name) == wanted]
    for name, others in () if found else names.items():
        match = _CODE_AND_NAME.fullmatch(name)
        forms = [name, *others, *filter(None, match.groups() if match else ())]
        if wanted in map(normalise_label, (*forms, *(f"{a} {b}" for a in forms for b in forms if a != b))):
            found.append(name)
    return found[0] if len(found) == 1 else None
