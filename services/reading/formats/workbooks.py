"""XLSX, XLS and ODS files as grids."""

import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, groupby
from threading import Timer
from time import monotonic

import orjson

from models.language import Message
from services.reading import limits
from services.reading.cells.words import clean_text
from services.reading.formats import archives, workbook_process
from services.reading.formats.grid import Grid, build_grid
from services.reading.phrases import sentences
from services.reading.questions import ReadError

_COMPOUND = b"\xd0\xcf\x11\xe0"
_DAMAGED = Message(
    "The workbook is damaged or incomplete. Download it again, or open it and save it as XLSX or CSV."
)


def is_workbook(content: bytes) -> bool:
    """Return whether the bytes are a compound file (XLS), or a ZIP archive laid out as XLSX or ODS."""
    if not content.startswith(archives.ZIP):
        return content.startswith(_COMPOUND)
    names = {name.replace("\\", "/") for name in archives.open_zip(content).namelist()}
    opendocument = "content.xml" in names and not names.isdisjoint(("mimetype", "META-INF/manifest.xml"))
    return opendocument or any(name.startswith(("xl/workbook.", "xl/worksheets/")) for name in names)


def _check_unpacked_size(content: bytes) -> None:
    """Refuse a workbook that says that it unpacks to too much, or that does so in fact."""
    archive, most = archives.open_zip(content), limits.UNPACKED_BYTES
    claimed = sum(member.file_size for member in archive.infolist())
    chunks = (chunk for member in archive.infolist() for chunk in archives.unpack_chunks(archive, member))
    if claimed > most or any(size > most for size in accumulate(map(len, chunks))):
        if claimed > most:
            cause = Message(
                "The workbook unpacks to {size:,.0f} MB, over the limit of {limit} MB.",
                size=claimed / 2**20,
                limit=most // 2**20,
            )
        else:
            cause = Message(
                "The workbook unpacks to more than it claims, over the limit of {limit} MB.",
                limit=most // 2**20,
            )
        raise ReadError(sentences(cause, Message("Keep only the sheets and rows that you need.")))


def _sheets(lines: Iterable[bytes]) -> Iterator[Grid]:
    """Yield a grid for each sheet, from JSON lines: an object begins a sheet, and each array is a row."""
    whole = (orjson.loads(line) for line in lines if line.endswith(b"\n"))
    for kind, group in groupby(whole, key=type):
        if kind is dict:
            *_, head = group
        else:
            yield replace(build_grid(clean_text(head["name"]), group), left=head["left"])


def grids(content: bytes) -> list[Grid]:
    """Return a grid for each worksheet, read in a child process with limits on time and memory."""
    if content.startswith(archives.ZIP):
        _check_unpacked_size(content)
    # -P keeps this folder off the path, where numbers.py would hide the standard library's module.
    arguments = map(str, (limits.MOST_CELLS, limits.WORKBOOK_MEMORY))
    command = [sys.executable, "-P", workbook_process.__file__, *arguments]
    deadline = monotonic() + limits.WORKBOOK_SECONDS
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:
        assert process.stdin and process.stdout
        timer = Timer(limits.WORKBOOK_SECONDS, process.kill)
        timer.start()
        try:
            # A child that has ended gives EPIPE, or EINVAL on Windows. Its status says why it ended.
            with suppress(OSError), process.stdin:
                process.stdin.write(content)
            sheets = list(_sheets(process.stdout))
            status = process.wait()
        finally:
            timer.cancel()
            timer.join()
            process.kill()
    if status == 0:
        return sheets
    if monotonic() >= deadline:
        raise ReadError(
            Message(
                "The time to open the workbook is over the limit of {limit} s. Save it as CSV.",
                limit=limits.WORKBOOK_SECONDS,
            )
        )
    if status == workbook_process.PASSWORD:
        raise ReadError(Message("The workbook is protected by a password. Save a copy without one."))
    # Status 1 is a fault inside Calamine; anything else is the abort of a process that ran out of memory.
    raise ReadError(_DAMAGED if status in (1, workbook_process.UNREADABLE) else limits.TOO_MANY_CELLS)
