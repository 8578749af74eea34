"""Keep the last large files that this process parsed, so that the browser need not resend them each time.

A file is kept in memory only, under a random token that only the sender's browser knows. If a process does
not have the file, it asks the browser to send it again, so any server can answer any request.
"""

from collections.abc import Mapping
from time import monotonic

from services.reading.formats.source import Source

# Smaller files cost little to send and parse each time, and are never kept.
SMALLEST_BYTES = 2**19
KEPT_SECONDS = 300
SHORTEST_TOKEN = 32

_kept: dict[str, tuple[Source, float]] = {}


def forget_old() -> None:
    """Drop the files that have gone unused for `KEPT_SECONDS`."""
    for token, (_, until) in list(_kept.items()):
        if until < monotonic():
            _kept.pop(token, None)


def find(token: str) -> Source | None:
    """Return the file kept under a token, or None."""
    forget_old()
    return _kept[token][0] if token in _kept else None


def keep(sources: Mapping[str, Source]) -> None:
    """Keep one request's large files by token. They replace all others, which bounds the memory."""
    large = {
        token: (source, monotonic() + KEPT_SECONDS)
        for token, source in sources.items()
        if len(source.content) >= SMALLEST_BYTES and len(token) >= SHORTEST_TOKEN
    }
    if large:
        _kept.clear()
        _kept.update(large)
