"""A room of visitors on loopback, each sending a new slider value every three seconds, beside four long jobs.

The test is bounded: at most 400 visitors, for at most a minute at each size.
"""

import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from http.client import HTTPException
from importlib import import_module

import dash
import numpy as np
import psutil

from benchmarks.client import Client, Json
from benchmarks.harness import Row, duration, memory, report
from benchmarks.site import Server, serving
from models.registry import NAMES, get_model
from services.scenarios.scenario import defaults
from views import get_view

PAUSE_SECONDS = 3
ROOM, ROOM_SECONDS = 40, 30
CROWDS, CROWD_SECONDS = (80, 120, 160, 200, 320, 400), 15
TARGET_CROWD, STEADY_SECONDS = 200, 60
JOBS = 4
LIVE = [name for name in NAMES if not get_model(name).heavy(get_model(name).params())]


def new_scenario(name: str, generator: random.Random) -> Json:
    """A page's opening view, with every number moved a little so that nothing is found in the cache."""
    model = get_model(name)
    specs, values = model.parameters.specs(), defaults(model) | dict(model.preset_values(model.opening))
    for key, value in values.items():
        if (
            isinstance(value, float)
            and specs[key].unit != "year"
            and specs[key].low < value < specs[key].high
        ):
            values[key] = max(value * generator.uniform(0.97, 1), specs[key].low)
    return {"model": name, "params": values, "view": get_view(name).tabs[0].key}


@cache
def main_sliders() -> dict[str, list[str]]:
    """The sliders that each page shows from the start, which it names in every request."""
    import_module("app")
    return {page["path"][1:]: list(page.get("sliders", ())) for page in dash.page_registry.values()}


@dataclass
class Tally:
    times: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    @property
    def p95(self) -> float:
        return float(np.quantile(self.times, 0.95))

    def ask(self, client: Client, scenario: Json) -> None:
        start = time.perf_counter()
        try:
            if "chart" not in (reply := client.ask(scenario, sliders=main_sliders()[scenario["model"]])):
                self.errors.append(str(reply)[:200])
        except (OSError, HTTPException) as error:
            self.errors.append(repr(error))
        self.times.append(time.perf_counter() - start)


def lone_visitor(port: int, seed: int) -> Tally:
    tally, client, generator = Tally(), Client(port), random.Random(seed)
    for name in LIVE * 25:
        tally.ask(client, new_scenario(name, generator))
        time.sleep(0.05)
    return tally


def room(port: int, visitors: int, seconds: float, seed: int = 0) -> Tally:
    main_sliders()
    tally, start = Tally(), time.monotonic() + 1

    def visit(number: int) -> None:
        client, generator = Client(port), random.Random(f"{seed} {visitors} {number}")
        for turn in range(int(seconds / PAUSE_SECONDS)):
            scenario = new_scenario(LIVE[number % len(LIVE)], generator)
            time.sleep(max(0, start + PAUSE_SECONDS * (turn + generator.random()) - time.monotonic()))
            tally.ask(client, scenario)

    with ThreadPoolExecutor(visitors) as pool:
        list(pool.map(visit, range(visitors)))
    return tally


@contextmanager
def long_jobs(port: int) -> Iterator[list[Json]]:
    """Keeps four sensitivity analyses under way, and collects their replies. All finish before it ends."""
    replies: list[Json] = []
    stop = threading.Event()

    def keep_busy(number: int) -> None:
        client, generator = Client(port), random.Random(number)
        tool = {
            "tool": "sure",
            "ranges": {"misperception": [0, 1], "cost_multiplier": [0.5, 2]},
            "samples_n": 256,
        }
        while not stop.is_set():
            replies.append(client.finish(client.start(new_scenario("influenza", generator) | tool)))

    with ThreadPoolExecutor(JOBS) as pool:
        busy = [pool.submit(keep_busy, number) for number in range(JOBS)]
        try:
            yield replies
        finally:
            stop.set()
        for future in busy:
            future.result()


def _worker_megabytes(server: Server) -> float:
    return float(max(worker.memory_info().rss for worker in server.process.children()) / 2**20)


def _leftovers(server: Server) -> int:
    time.sleep(2)
    count = 0
    for worker in server.process.children():
        with suppress(psutil.NoSuchProcess):
            count += len(worker.children())
    return count


def measure() -> list[Row]:
    with serving(HERDWISE_WORKERS="2", HERDWISE_JOB_SLOTS=str(JOBS)) as server:
        room(server.port, ROOM, 6, seed=1)
        lone = lone_visitor(server.port, 2)
        with long_jobs(server.port) as replies:
            full = room(server.port, ROOM, ROOM_SECONDS)
            crowds = {}
            for visitors in CROWDS:
                crowds[visitors] = room(server.port, visitors, CROWD_SECONDS)
                if crowds[visitors].p95 > 1 and visitors >= TARGET_CROWD:
                    break
            # Growth counts from after the peak, when a worker has seen its largest crowd.
            before = _worker_megabytes(server)
            steady = room(server.port, 3 * ROOM, STEADY_SECONDS, seed=3)
        leftovers, after = _leftovers(server), _worker_megabytes(server)
    failed = sum("chart" not in reply for reply in replies)

    def latency(visitors: int, tally: Tally, target: bool) -> Row:
        ratio = tally.p95 / lone.p95
        measured = f"p95 {duration(tally.p95)}, {ratio:.1f}x a lone visitor's; {len(tally.errors)} errors"
        met = tally.p95 <= 4 * lone.p95 and not tally.errors
        return Row(
            f"Load: {visitors} visitors and {JOBS} jobs",
            measured,
            "no errors; 4x" * target,
            met if target else None,
        )

    return [
        Row("Load: a lone visitor", f"p95 {duration(lone.p95)}"),
        latency(ROOM, full, False),
        *(latency(visitors, tally, visitors == TARGET_CROWD) for visitors, tally in crowds.items()),
        Row(
            "Load: jobs",
            f"{len(replies)} ended, {failed} failed, {leftovers} processes left",
            "none failed or left",
            not failed + leftovers,
        ),
        Row(
            "Load: a worker's growth after the peak",
            f"{after - before:+.1f} MB over {len(steady.times):,} requests; {len(steady.errors)} errors",
            "no errors; under 1%",
            after < 1.01 * before and not steady.errors,
        ),
        memory("Load: memory of a web worker", after),
    ]


if __name__ == "__main__":
    report(measure())
