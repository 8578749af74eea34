"""A room on loopback whose players all choose within five seconds, beside 40 visitors who move sliders.

Each room but the smallest, which is the baseline, also has 100 stalled connections beside it.
The phones poll as the real page does. The test is bounded: at most 500 players, for a minute a room.
"""

import gzip
import random
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from http.client import HTTPException
from multiprocessing import get_context

from benchmarks import load
from benchmarks.harness import Row, duration, report
from benchmarks.load import Tally
from benchmarks.room_client import Json, RoomClient
from benchmarks.site import serving
from benchmarks.stalled import stalling
from views.room import phone

SIZES = (5, 200, 500)
ROUNDS, CHOOSING_SECONDS, ROUND_SECONDS, POLL_SECONDS = 8, 5, 7.5, 1.5
VISITORS, STALLED = 40, 100


def _timed(client: RoomClient, tally: Tally, path: str = "", body: Json | None = None) -> None:
    start = time.perf_counter()
    try:
        client.ask(path, body)
    except (OSError, HTTPException) as error:
        tally.errors.append(repr(error))
    tally.times.append(time.perf_counter() - start)


def _sleep_until(moment: float) -> None:
    time.sleep(max(0, moment - time.monotonic()))


def _vaccinates(seat: int, number: int) -> bool:
    return (seat + number) % 3 > 0


def play(port: int, size: int) -> tuple[Tally, Tally, int]:
    """Play a game. Return the times of choices and of polls, and how many choices its history lacks."""
    host, choices, polls = RoomClient.host(port), Tally(), Tally()
    players, start = [host.new_player() for _ in range(size)], time.monotonic() + 2

    def hold_phone(seat: int) -> None:
        generator, moments = random.Random(seat), []
        for turn in range(round(ROUNDS * ROUND_SECONDS / POLL_SECONDS)):
            moments.append((POLL_SECONDS * (turn + generator.random()), 0))
        for number in range(1, ROUNDS + 1):
            moments.append(
                (ROUND_SECONDS * (number - 1) + 0.5 + CHOOSING_SECONDS * generator.random(), number)
            )
        for moment, number in sorted(moments):
            _sleep_until(start + moment)
            if number:
                choice = {"round": number, "vaccinate": _vaccinates(seat, number)}
                _timed(players[seat], choices, "/choice", choice)
            else:
                _timed(players[seat], polls)

    with ThreadPoolExecutor(size) as pool:
        phones = pool.map(hold_phone, range(size))
        for number in range(1, ROUNDS + 1):
            _sleep_until(start + ROUND_SECONDS * (number - 1))
            host.ask("/rounds", {})
            for second in range(1, int(ROUND_SECONDS) + 1):
                _sleep_until(start + ROUND_SECONDS * (number - 1) + second)
                host.ask()
            history = host.ask("/reveal", {})["history"]
            host.ask("/_projector")
        list(phones)
    lost = 0
    for number, counted in enumerate(history, 1):
        sent = sum(_vaccinates(seat, number) for seat in range(size))
        lost += max(size - counted["players"], abs(sent - counted["vaccinated"]))
    return choices, polls, lost


def _page_size() -> Row:
    pages = [phone.page(language, "/").encode() for language in phone.LANGUAGES]
    size, sent = max(map(len, pages)) / 1000, max(len(gzip.compress(page, 1)) for page in pages) / 1000
    return Row(
        "The phone's page, all in one request", f"{size:.1f} kB; {sent:.1f} kB sent", "60 kB", size <= 60
    )


def measure() -> list[Row]:
    rows, games = [_page_size()], {}
    stalled = {size: STALLED * (size > SIZES[0]) for size in SIZES}
    # The visitors have a process of their own, so that their work does not delay the phones' clocks.
    with serving(HERDWISE_WORKERS="2") as server, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(load.room, server.port, VISITORS, 6, 1).result()
        for size in SIZES:
            beside = pool.submit(load.room, server.port, VISITORS, ROUNDS * ROUND_SECONDS + 3, size)
            with stalling(server.port, stalled[size]):
                games[size] = (*play(server.port, size), beside.result())
    for size, (choices, polls, lost, visitors) in games.items():
        ratios = [
            tally.p95 / small.p95 for tally, small in zip((choices, polls), games[SIZES[0]][:2], strict=True)
        ]
        errors = len(choices.errors + polls.errors + visitors.errors)
        measured = (
            f"p95 of a choice {duration(choices.p95)} ({ratios[0]:.1f}x), of a poll {duration(polls.p95)} "
            f"({ratios[1]:.1f}x), of a slider {duration(visitors.p95)}; {lost} of {len(choices.times):,} "
            f"choices not counted; {errors} errors"
        )
        met = max(ratios) <= 4 and not lost + errors
        target = (f"none lost; 4x a room of {SIZES[0]}", met) if size == 200 else ("", None)
        what = f"A room of {size}, beside {VISITORS} visitors and {stalled[size]} stalled connections"
        rows.append(Row(what, measured, *target))
    return rows


if __name__ == "__main__":
    report(measure())
