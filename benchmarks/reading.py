"""Reading files: time and memory against rows, and at the limit of 20 MB."""

import io
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from time import perf_counter

import numpy as np
import xlsxwriter

from benchmarks.harness import Row, duration, memory, paired_seconds, report, seconds
from services.reading import limits
from services.reading.formats.source import Source
from services.reading.importers.coverage import read_coverage
from services.reading.importers.edges import read_edges
from services.reading.questions import ImportQuestions, ReadError

YEARS = range(1900, 2025)
# Just under 20 MB as CSV.
FULL_ROWS = 520_000
ANSWERS = {"row:country": "Country 7"}


def long_rows(count: int) -> Iterator[list[str | float]]:
    """Nearly every value differs, which is the hardest case for memory."""
    values = np.random.default_rng(0).uniform(2, 99, count).round(6).tolist()
    yield ["country", "code", "year", "coverage", "cases"]
    for row, value in enumerate(values):
        country, year = divmod(row, len(YEARS))
        yield [f"Country {country}", f"C{country}", YEARS[year], value, row]


def long_csv(count: int) -> bytes:
    return "\n".join(",".join(map(str, row)) for row in long_rows(count)).encode()


def wide_csv(count: int) -> bytes:
    values = np.random.default_rng(0).uniform(2, 99, (count, len(YEARS))).round(2).tolist()
    rows = [["country", *YEARS], *([f"Country {row}", *cells] for row, cells in enumerate(values))]
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def long_xlsx(count: int) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate(long_rows(count)):
            sheet.write_row(row, 0, cells)
    return file.getvalue()


def edge_list(count: int) -> bytes:
    ends = np.random.default_rng(0).integers(count // 5, size=(count, 2)).tolist()
    return "\n".join(f"p{first} p{second}" for first, second in ends).encode()


def coverage(content: bytes) -> object:
    return read_coverage({"data": Source("", content)}, ImportQuestions(ANSWERS))


def edges(content: bytes) -> object:
    return read_edges(Source("", content), ImportQuestions())


def megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def scaling(
    kind: str, make: Callable[[int], bytes], read: Callable[[bytes], object], count: int
) -> list[Row]:
    small, large = (partial(read, make(rows)) for rows in (count // 10, count))
    times, sizes = paired_seconds(small, large), [megabytes(work) for work in (small, large)]
    slower, larger = times[1] / times[0], sizes[1] / sizes[0]
    work = f"{kind}, {count // 10:,} to {count:,} rows ({len(large.args[0]) / 2**20:.0f} MB)"
    return [
        Row(f"{work}: time", f"{slower:.1f}x (to {duration(times[1])})", "12x or less", slower <= 12),
        Row(f"{work}: memory", f"{larger:.1f}x (to {sizes[1]:.0f} MB)", "12x or less", larger <= 12),
    ]


def elapsed(work: Callable[[], object]) -> str:
    """Time on the clock, since a workbook is opened by another process."""
    start = perf_counter()
    with suppress(ReadError):
        work()
    return duration(perf_counter() - start)


def measure() -> list[Row]:
    largest = long_csv(FULL_ROWS)
    parsed = {"data": Source("", largest)}
    again = seconds(lambda: read_coverage(parsed, ImportQuestions(ANSWERS)), 3)
    crowded = b"1,2,3,4,5\n" * (limits.MOST_CELLS // 4)
    return [
        *scaling("Long CSV", long_csv, coverage, FULL_ROWS),
        *scaling("Wide CSV", wide_csv, coverage, 5_000),
        *scaling("Edge list", edge_list, edges, 500_000),
        memory("Reading a 20 MB CSV", megabytes(partial(coverage, largest))),
        Row("A further choice in a 20 MB CSV", duration(again)),
        Row("XLSX of 5,000 rows", elapsed(partial(coverage, long_xlsx(5_000)))),
        Row("XLSX of 50,000 rows", elapsed(partial(coverage, long_xlsx(50_000)))),
        Row("Refusing too many cells", elapsed(partial(coverage, crowded))),
    ]


if __name__ == "__main__":
    report(measure())
