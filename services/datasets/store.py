"""The sets of figures held in HERDWISE_DATA_DIR. Each is one JSON file, which is replaced atomically."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import orjson

from models.core.parameters import quoted
from models.language import tr
from services import settings
from services.cache.locks import shared_lock
from services.datasets.collection import Collection, DataError, Place, parse_collection
from services.datasets.joining import PlaceIndex
from services.settings import MOST_PLACES

# Format 2 added schedules, campaigns and regions. A set of format 1 reads as one that has none.
FORMAT = 2
_FORMAT_KEY = "herdwise_figures"
_NAME = re.compile(r"[a-z0-9][a-z0-9_-]{0,59}")
_WAIT_SECONDS = 60


@dataclass(frozen=True)
class HeldSet:
    """A collection, with the name that it is stored under and the time at which it was added."""

    name: str
    added: datetime
    collection: Collection


# By name, the last version of each set that this process read, with a stamp to detect a changed file.
_loaded: dict[str, tuple[tuple[object, ...], HeldSet]] = {}


def name_for(title: str) -> str:
    """Return the name under which to hold a file with this title, or "" if none can be made of it."""
    plain = re.sub(r"[^a-z0-9_]+", "-", title.lower())
    has_other_letters = any(letter.isalpha() and not letter.isascii() for letter in title)
    return "" if has_other_letters else plain.strip("-_")[:60]


def check_name(name: str) -> None:
    """Refuse a name that is not safe as a file's name on every system."""
    if not _NAME.fullmatch(name):
        raise DataError(
            f"The name {quoted(name)} is not allowed; use up to 60 of a-z, 0-9, - and _, with a letter or "
            "digit first."
        )


def _path(name: str) -> Path:
    check_name(name)
    return settings.data_folder() / f"{name}.json"


def names() -> list[str]:
    """Return the names of the stored sets, whether or not they can be read."""
    try:
        paths = list(settings.data_folder().iterdir())
    except FileNotFoundError:
        paths = []
    except OSError as error:
        raise DataError(tr("HERDWISE_DATA_DIR cannot be read: {reason}.", reason=error.strerror)) from None
    set_names = sorted(path.stem for path in paths if path.suffix == ".json" and _NAME.fullmatch(path.stem))
    for removed in _loaded.keys() - set_names:
        _loaded.pop(removed, None)
    return set_names


def load(name: str) -> HeldSet:
    """Return one stored set, or raise a `DataError` if it is unreadable, damaged or in a later format."""
    try:
        status = (path := _path(name)).stat()
        stamp = (path, status.st_ino, status.st_mtime_ns, status.st_size)
        if name not in _loaded or _loaded[name][0] != stamp:
            _loaded.pop(name, None)  # First, so that the new version can reuse the old one's memory.
            _loaded[name] = stamp, _parsed(path)
        return _loaded[name][1]
    except OSError as error:
        raise DataError(
            tr("The stored set {name} cannot be read: {reason}.", name=quoted(name), reason=error.strerror)
        ) from None


def _parsed(path: Path) -> HeldSet:
    name, remove_command = quoted(path.stem), f"`herdwise data remove {path.stem}`"
    with suppress(ValueError, TypeError, KeyError):
        document = orjson.loads(path.read_bytes())
        if (version := document[_FORMAT_KEY]) > FORMAT:
            raise DataError(
                tr(
                    "The stored set {name} is in format {version}, and this release reads formats 1 to "
                    "{latest}. Upgrade Herdwise, or run {command}.",
                    name=name,
                    version=version,
                    latest=FORMAT,
                    command=remove_command,
                )
            )
        with suppress(DataError):
            added = datetime.fromisoformat(document["added"]).astimezone(UTC)
            return HeldSet(path.stem, added, parse_collection(document))
    raise DataError(
        tr(
            "The stored set {name} is damaged. Add it again, or run {command}.",
            name=name,
            command=remove_command,
        )
    )


def _newest_first(sets: Iterable[HeldSet]) -> list[HeldSet]:
    return sorted(sets, key=lambda held_set: (held_set.added, held_set.name), reverse=True)


def winners(sets: Iterable[HeldSet]) -> list[tuple[HeldSet, Place]]:
    """Return each place that has coverage once, with all its figures from the newest set that has any.

    A country is known by its ISO code, and any other place by its name and code together.
    """
    newest: dict[tuple[str, ...], tuple[HeldSet, Place]] = {}
    for held_set in _newest_first(sets):
        for place in (place for place in held_set.collection.places if place.first_dose):
            key = (place.name.casefold(), place.code) if place.country == "other" else (place.country,)
            newest.setdefault(key, (held_set, place))
    return list(newest.values())


def collections() -> list[Collection]:
    """Return the collection of each stored set, newest first.

    A set that cannot be read raises `DataError`, so that older figures are not silently used instead.
    """
    return [held_set.collection for held_set in _newest_first(map(load, names()))]


def held() -> Collection | None:
    """Return every stored place that has coverage, with its schedule and campaigns; or None if none has."""
    sets = _newest_first(map(load, names()))
    newest, files = winners(sets), PlaceIndex(held_set.collection for held_set in sets)
    sources = "; ".join(dict.fromkeys(held_set.collection.source for held_set, _ in newest))
    places = [files.completed(place) for _, place in newest]
    return Collection(source=sources, places=places) if newest else None


def readable() -> tuple[list[HeldSet], list[str]]:
    """Return the sets that can be read, newest first, and a message about each of the others."""
    sets, faults = [], []
    for name in names():
        try:
            sets.append(load(name))
        except DataError as error:
            faults.append(str(error))
    return _newest_first(sets), faults


@contextmanager
def writing() -> Iterator[Path]:
    """Yield the data folder, made if need be, and turn a failure to write there into a `DataError`."""
    try:
        settings.data_folder().mkdir(parents=True, exist_ok=True)
        yield settings.data_folder()
    except OSError as error:
        raise DataError(
            tr(
                "HERDWISE_DATA_DIR cannot be written to: {reason}. Stored figures are unchanged.",
                reason=error.strerror,
            )
        ) from None


@contextmanager
def _only_writer() -> Iterator[Path]:
    """Yield the data folder once no other process is writing, and delete any half-written files."""
    with writing() as folder:
        try:
            with shared_lock(folder / ".sets.lock", _WAIT_SECONDS):
                for draft in folder.glob(".*.part"):
                    draft.unlink(missing_ok=True)
                yield folder
        except TimeoutError:
            raise DataError(tr("Another command is changing the stored figures. Try again later.")) from None


def hold(name: str, collection: Collection) -> HeldSet:
    """Store a collection under `name`, in place of any set of that name."""
    path = _path(name)
    with _only_writer() as folder:
        new = HeldSet(name, datetime.now(UTC), collection)
        others = [held_set for held_set in readable()[0] if held_set.name != name]
        if (count := len(winners([new, *others]))) > MOST_PLACES:
            raise DataError(
                tr(
                    "{count:,} places would be stored, over the limit of {most:,}. Remove a set first.",
                    count=count,
                    most=MOST_PLACES,
                )
            )
        document = {_FORMAT_KEY: FORMAT, "added": new.added.isoformat(), **collection.model_dump()}
        draft = folder / f".{name}.part"
        try:
            with draft.open("xb") as file:
                file.write(orjson.dumps(document))
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return new


def remove(name: str) -> None:
    """Delete a stored set, or raise a `DataError` that lists the existing sets."""
    if name not in (known := names()):
        others = f"use one of {', '.join(known)}" if known else "none is stored"
        raise DataError(f"No set is named {quoted(name)}; {others}.")
    with _only_writer():
        _path(name).unlink(missing_ok=True)
