"""Give back the memory that reading an upload took."""

from services.reading.cells import ages, periods, words
from services.reading.formats.source import Source
from services.web import heap

MOST_PARSED_BYTES = 40 * 2**20
# The size of a short string, plus its entry in a list.
_CELL_BYTES = 72
# These caches hold cells from all over a file. Python cannot free a block of memory while one cell is in it.
_MEMOS = (words.normalise_label, ages.split_label, ages.ranges_in_date, periods.parse_part, periods.year_of)


def light_enough(source: Source) -> Source:
    """Return the file in a form small enough to keep: unparsed, if its grids exceed `MOST_PARSED_BYTES`."""
    size = sum(getattr(g.cells, "nbytes", _CELL_BYTES * len(g.cells)) + g.codes.nbytes for g in source.held())
    return source if size <= MOST_PARSED_BYTES else Source(source.name, source.content)


def release() -> None:
    """Clear the reader's caches of cells, and return free memory to the system."""
    for memo in _MEMOS:
        memo.cache_clear()
    heap.trim()
