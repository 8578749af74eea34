"""A file of many places: time and memory for 200 against 2,000, and how long others wait meanwhile."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.harness import Row, duration, paired_seconds, report
from benchmarks.reading import megabytes
from services.datasets.collection import parse_collection
from services.datasets.ranking import rank
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions

USUAL, MANY = 200, 2000
YEARS = range(2000, 2025)
Pause = Callable[[], None]


def districts(count: int) -> bytes:
    values = iter(np.random.default_rng(0).uniform(60, 99, count * len(YEARS)).round(1).tolist())
    rows = (
        f"District {place},{year},{(first := next(values))},{first - 9:.1f},{1000 + place}"
        for place in range(count)
        for year in YEARS
    )
    return "\n".join(["district,year,MCV1,MCV2,births", *rows]).encode()


def read(content: bytes, pause: Pause = lambda: None) -> object:
    return read_places(Source("districts.csv", content), ImportQuestions(), pause=pause)


def ranked(document: object, pause: Pause = lambda: None) -> object:
    return rank(parse_collection(document), {}, pause)


def longest_turn(work: Callable[[Pause], object]) -> float:
    """The most processor time between two chances for another request to take the lock."""
    marks = [time.process_time()]
    work(lambda: marks.append(time.process_time()))
    return float(np.diff([*marks, time.process_time()]).max())


def scaling(verb: str, small: Callable[..., object], large: Callable[..., object]) -> list[Row]:
    small()
    times, sizes = paired_seconds(small, large), [megabytes(work) for work in (small, large)]
    slower, larger, turn = times[1] / times[0], sizes[1] / sizes[0], longest_turn(large)
    work, span = f"{verb} {USUAL} to {MANY:,} places", f"{duration(times[0])} to {duration(times[1])}"
    return [
        Row(f"{work}: time", f"{slower:.1f}x ({span})", "12x or less", slower <= 12),
        Row(f"{work}: memory", f"{larger:.1f}x (to {sizes[1]:.0f} MB)", "12x or less", larger <= 12),
        Row(f"{verb} {MANY:,} places: longest step under the lock", duration(turn), "under 1 s", turn < 1),
    ]


def measure() -> list[Row]:
    small, large = districts(USUAL), districts(MANY)
    return [
        *scaling("Reading", partial(read, small), partial(read, large)),
        *scaling("Ranking", partial(ranked, read(small)), partial(ranked, read(large))),
    ]


if __name__ == "__main__":
    report(measure())
