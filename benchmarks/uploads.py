"""Four large uploads at once to one web worker: its memory, and how long a slider waits meanwhile."""

import io
import os
import random
import secrets
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from itertools import count, product
from urllib.request import Request

import orjson
import psutil
import xlsxwriter
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from benchmarks.client import Client, Json
from benchmarks.harness import Row, duration, memory, report
from benchmarks.load import LIVE, Tally, new_scenario
from benchmarks.reading import ANSWERS, long_csv, long_rows
from benchmarks.site import LAUNCHER, Server, direct, serving
from components import places, upload
from models.countries import country_names

AT_ONCE = 4
FILE_BYTES = int(14.5 * 2**20)
VACCINES = ("BCG", "DTPCV1", "DTPCV3", "HEPB3", "HIB3", "IPV1", "MCV1", "MCV2", "PCV3", "POL3", "RCV1")


def filled(lines: Iterable[str]) -> bytes:
    """As many whole lines as fit in `FILE_BYTES`."""
    content = bytearray()
    for line in lines:
        if len(content) + len(encoded := f"{line}\n".encode()) > FILE_BYTES:
            break
        content += encoded
    return bytes(content)


def who_lines() -> Iterator[str]:
    chance = random.Random(0)
    yield "GROUP,CODE,NAME,YEAR,ANTIGEN,COVERAGE_CATEGORY,TARGET_NUMBER,DOSES,COVERAGE"
    for (code, name), year, vaccine, category in product(
        country_names().items(), range(1980, 2025), VACCINES, ("WUENIC", "ADMIN", "OFFICIAL")
    ):
        target, share = chance.randrange(10**4, 10**6), chance.uniform(0.5, 0.99)
        figures = f"{target},{target * share:.0f},{100 * share:.2f}"
        yield f'COUNTRIES,{code},"{name}",{year},{vaccine},{category},{figures}'


def district_lines() -> Iterator[str]:
    chance = random.Random(0)
    yield "district,year,vaccine,coverage,births"
    for place in count():
        for year in range(1990, 2025):
            births = chance.randrange(500, 20_000)
            for vaccine in VACCINES[5:8]:
                yield f"Health district {place},{year},{vaccine},{chance.uniform(60, 99):.1f},{births}"


def population_lines() -> Iterator[str]:
    chance = random.Random(0)
    yield "Location,Time,AgeGrp,PopMale,PopFemale,PopTotal"
    for name, year, age in product(country_names().values(), range(2000, 2025), range(101)):
        men, women = chance.uniform(1, 900), chance.uniform(1, 900)
        yield f'"{name}",{year},{age},{men:.3f},{women:.3f},{men + women:.3f}'


def contact_lines() -> Iterator[str]:
    chance = random.Random(0)
    yield "source,target,minutes"
    while True:
        yield f"p{chance.randrange(90_000)},p{chance.randrange(90_000)},{1 + chance.expovariate(0.1):.0f}"


def workbook() -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate(long_rows(480_000)):
            sheet.write_row(row, 0, cells)
    return file.getvalue()


@dataclass(frozen=True)
class Case:
    """A kind of file, the route that reads it, and the answers that let it be read to the end."""

    name: str
    route: str
    make: Callable[[], bytes]
    answers: dict[str, str] = field(default_factory=dict)


CASES = (
    Case("WHO's long table", f"{places.ROUTE}/read", lambda: filled(who_lines())),
    Case("Districts", f"{places.ROUTE}/read", lambda: filled(district_lines())),
    Case(
        "A series",
        f"{upload.ROUTE}/scare-fit/data",
        lambda: filled(long_csv(450_000).decode().splitlines()),
        ANSWERS,
    ),
    Case(
        "A population",
        f"{upload.ROUTE}/influenza-by-age/population",
        lambda: filled(population_lines()),
        {"row:Location": "Albania", "row:Time": "2020", "unit": "thousands"},
    ),
    Case(
        "An edge list",
        f"{upload.ROUTE}/network/network",
        lambda: filled(contact_lines()),
        {"threshold": "35", "repeats": "sum"},
    ),
    Case("A workbook", f"{upload.ROUTE}/scare-fit/data", workbook, ANSWERS),
)


def send(server: Server, case: Case, content: bytes) -> Json:
    asked = orjson.dumps({"tokens": {"data": secrets.token_hex(16)}, "answers": case.answers}).decode()
    boundary, body = encode_multipart({"data": FileStorage(io.BytesIO(content), "mine"), "request": asked})
    headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
    with direct.open(Request(f"{server.url}/{case.route}", body, headers), timeout=300) as response:
        return dict(orjson.loads(response.read()))


def resident(worker: psutil.Process) -> float:
    return float(worker.memory_info().rss / 2**20)


def at_once(case: Case, content: bytes) -> list[Row]:
    """Measure a new worker that has answered each live page, while one visitor moves a slider."""
    with serving(HERDWISE_WORKERS="1") as server, ThreadPoolExecutor(AT_ONCE + 1) as pool:
        (worker,) = server.process.children()
        client, chance, sliders = Client(server.port), random.Random(0), Tally()
        for name in LIVE:
            client.fetch(f"/{name}")
            Tally().ask(client, new_scenario(name, chance))
        sizes, start = [resident(worker)], time.perf_counter()
        uploads = [pool.submit(send, server, case, content) for _ in range(AT_ONCE)]

        def slide() -> None:
            while wait(uploads, 0.2).not_done:
                sliders.ask(client, new_scenario("influenza", chance))

        sliding = pool.submit(slide)
        while wait(uploads, 0.002).not_done:
            sizes.append(resident(worker))
        took = time.perf_counter() - start
        sliding.result()
        time.sleep(1)
        after = resident(worker)
    replies = [future.result() for future in uploads]
    if failures := [str(reply)[:900] for reply in replies if "value" not in reply] + sliders.errors:
        raise RuntimeError(f"{case.name}: {failures[0]}")
    work = f"{case.name}, {AT_ONCE} of {len(content) / 2**20:.1f} MB at once"
    return [
        memory(f"{work}: peak, from {sizes[0]:.0f} MB", max(sizes)),
        memory(f"{work}: afterwards", after),
        Row(f"{work}: time to read all", duration(took)),
        Row(f"{work}: a slider's longest wait", duration(max(sliders.times))),
    ]


def replacing(content: bytes, times: int = 6) -> list[Row]:
    """Measure a worker whose stored figures are replaced again and again, and asked for each time."""
    with serving(HERDWISE_WORKERS="1") as server:
        (worker,), sizes = server.process.children(), []
        environment = os.environ | {"HERDWISE_DATA_DIR": str(server.folder / "data")}
        for _ in range(times):
            command = [*LAUNCHER, "data", "add", "-", "--name", "districts"]
            subprocess.run(command, input=content, env=environment, check=True, capture_output=True)
            if Client(server.port).fetch(f"/{places.ROUTE}/held")[0] != 200:
                raise RuntimeError(server.log())
            sizes.append(resident(worker))
    return [memory(f"Districts stored, and replaced {times - 1} times: from {sizes[0]:.0f} MB", sizes[-1])]


def measure() -> list[Row]:
    rows = [row for case in CASES for row in at_once(case, case.make())]
    return rows + replacing(filled(district_lines()))


if __name__ == "__main__":
    report(measure())
