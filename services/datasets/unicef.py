"""UNICEF's estimates as a collection, fetched by a command or as a job."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

from filelock import Timeout

from models.immunity.stored_words import UNICEF_CREDIT, in_english
from models.language import tr
from services.cache.locks import shared_lock
from services.datasets import store
from services.datasets.collection import Collection, DataError, parse_collection
from services.datasets.download import download
from services.jobs.work import ProgressCallback
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, ReadError

SET_NAME = "unicef"


class AlreadyFetching(DataError):
    """Another request or command is downloading the figures."""


@contextmanager
def only_download() -> Iterator[None]:
    """Hold the data folder's lock on downloading, or raise `AlreadyFetching` without waiting."""
    with store.writing() as folder:
        lock = shared_lock(folder / ".fetch.lock", 0)
        try:
            lock.acquire()
        except Timeout:
            raise AlreadyFetching(
                tr("UNICEF's figures are being downloaded already. Wait a minute.")
            ) from None
    try:
        yield
    finally:
        lock.release()


def fetch() -> Collection:
    """Download and read the estimates. Nothing is stored."""
    credit = in_english(UNICEF_CREDIT.filled(day=f"{datetime.now(UTC):%Y-%m-%d}"))
    content = download()
    try:
        return parse_collection(read_places(Source("", content), ImportQuestions(), credit))
    except ReadError as error:
        problem = tr("UNICEF's reply could not be used.")
        raise DataError(f"{problem} {error}") from None


def run_job(send_progress: ProgressCallback, request: dict[str, Any]) -> dict[str, Any]:
    """Run `fetch` as a job, giving the `collection` or an `error`.

    The web server stores it, so that a worker on another machine needs no data folder.
    """
    try:
        return {"collection": fetch().model_dump()}
    except DataError as error:
        return {"error": str(error)}
