"""The request to UNICEF's SDMX service, with a limit on its time and size and a message for each failure."""

import csv
import io
import time
import zlib
from concurrent.futures import Future
from http.client import HTTPException, IncompleteRead
from threading import Thread
from urllib.error import HTTPError, URLError
from urllib.request import Request, build_opener

from models.core.version import __version__
from models.language import Message
from services import settings
from services.datasets.collection import DataError

# The query's four fields are area, indicator, vaccine and age. An empty one means all.
QUERY = "data/UNICEF,IMMUNISATION,1.0/.IM_MCV1+IM_MCV2..?format=csv&labels=both"
DEADLINE_SECONDS = 120.0
MOST_BYTES = settings.UPLOAD_BYTES
# The seconds to wait before the second try and the third, if the service is busy or has failed.
WAITS = (1.0, 3.0)
_LONGEST_WAIT = 30.0
_COLUMNS = {"REF_AREA", "INDICATOR", "TIME_PERIOD", "OBS_VALUE"}
_CUT_SHORT = Message("The download from UNICEF was cut short. Try again.")


def check_online() -> None:
    """Refuse to download where the operator has forbidden it."""
    if settings.offline():
        raise DataError(
            Message(
                "Downloads are turned off by HERDWISE_OFFLINE. Upload a file, or use `herdwise data add "
                "FILE`."
            )
        )


def _refusal(status: int) -> str:
    if status == 404:
        return Message(
            "UNICEF's service has no such figures (HTTP 404), so their address may have changed. Download "
            "the workbook from data.unicef.org, and use that."
        )
    if status == 429:
        return Message("UNICEF's service is too busy (HTTP 429). Try again later.")
    if status >= 500:
        return Message(
            "UNICEF's service has failed or is down (HTTP {status}). Try again later.", status=status
        )
    return Message("UNICEF's service refused the request (HTTP {status}).", status=status)


def _too_large() -> DataError:
    return DataError(Message("UNICEF's reply is over the limit of {size:g} MB.", size=MOST_BYTES / 2**20))


def _unpacked(body: bytes) -> bytes:
    """Decompress a gzip reply, with the same size limit as an uncompressed one."""
    stream = zlib.decompressobj(16 + zlib.MAX_WBITS)
    try:
        content = stream.decompress(body, MOST_BYTES + 1)
    except zlib.error:
        raise DataError(
            Message("UNICEF's reply was damaged, and could not be unpacked. Try again.")
        ) from None
    if len(content) > MOST_BYTES:
        raise _too_large()
    if not stream.eof:
        raise DataError(_CUT_SHORT)
    return content


def _receive(url: str, seconds: float) -> bytes:
    """Return the body at `url`. Raise `TimeoutError` if it is still coming after `seconds`."""
    deadline, body = time.monotonic() + seconds, bytearray()
    request = Request(url, headers={"User-Agent": f"herdwise/{__version__}", "Accept-Encoding": "gzip"})
    with build_opener().open(request, timeout=seconds) as reply:
        stated_length = reply.length or 0
        while max(stated_length, len(body)) <= MOST_BYTES and (part := reply.read1(2**16)):
            if time.monotonic() > deadline:
                raise TimeoutError
            body += part
    if max(stated_length, len(body)) > MOST_BYTES:
        raise _too_large()
    if len(body) < stated_length:
        raise DataError(_CUT_SHORT)
    is_gzip = "gzip" in reply.headers.get("Content-Encoding", "").lower()
    return _unpacked(bytes(body)) if is_gzip else bytes(body)


def _with_retries(url: str) -> bytes:
    """Call `_receive` up to three times while the service answers 429 or 5xx, within one deadline."""
    deadline = time.monotonic() + DEADLINE_SECONDS
    for wait in WAITS:
        try:
            return _receive(url, deadline - time.monotonic())
        except HTTPError as error:
            retry_after = error.headers.get("Retry-After", "")
            pause = min(float(retry_after), _LONGEST_WAIT) if retry_after.isdecimal() else wait
            if (error.code != 429 and error.code < 500) or time.monotonic() + pause + 1 > deadline:
                raise
            error.close()
            time.sleep(pause)
    return _receive(url, deadline - time.monotonic())


def _within_deadline(url: str) -> bytes:
    """Download in a thread, since a socket's timeout does not cover DNS look-ups or slow headers."""
    outcome: Future[bytes] = Future()

    def work() -> None:
        try:
            outcome.set_result(_with_retries(url))
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=work, daemon=True).start()
    return outcome.result(DEADLINE_SECONDS)


def _check_table(content: bytes) -> None:
    """Refuse a reply that is not SDMX's CSV, or that stops within a row."""
    text = content.decode("utf-8-sig", errors="replace")
    if not text.strip():
        raise DataError(Message("UNICEF's reply was empty. Try again later."))
    try:
        rows = csv.reader(io.StringIO(text, newline=""))
        headings = next(rows)
        widths = [len(row) for row in rows if row]
    except csv.Error:
        headings = []
    if not set(headings) >= _COLUMNS:
        raise DataError(
            Message(
                "UNICEF's reply was not the CSV table that was asked for. A proxy or a sign-in page may be "
                "in the way."
            )
        )
    if not widths:
        raise DataError(Message("UNICEF's reply was empty except for its headings. Try again later."))
    if widths[-1] < len(headings):
        raise DataError(_CUT_SHORT)


def download() -> bytes:
    """Return UNICEF's table of coverage as CSV, or raise a `DataError` that names the fault."""
    check_online()
    too_slow = Message(
        "The download from UNICEF was too slow, and was stopped after {seconds:g} seconds.",
        seconds=DEADLINE_SECONDS,
    )
    try:
        content = _within_deadline(f"{settings.sdmx_url()}/{QUERY}")
    except HTTPError as error:
        error.close()
        raise DataError(_refusal(error.code)) from None
    except TimeoutError:
        raise DataError(too_slow) from None
    except URLError as error:
        reason = getattr(error.reason, "strerror", None) or error.reason
        raise DataError(
            Message("UNICEF's service cannot be reached: {reason}.", reason=str(reason))
        ) from None
    except (IncompleteRead, OSError):
        raise DataError(_CUT_SHORT) from None
    except (HTTPException, ValueError):
        raise DataError(
            Message("The download from UNICEF failed: the address or the reply is not HTTP.")
        ) from None
    _check_table(content)
    return content
