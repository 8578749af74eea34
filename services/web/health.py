"""Check that the server can write where it must, by writing there."""

import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from services import settings
from services.cache.stores import Store, job_store, result_store
from services.rooms import store as rooms
from services.rooms.room import RoomError

_NETWORK_FILE_SYSTEMS = ("nfs", "cifs", "smb", "afp", "webdav", "davfs", "sshfs", "ceph", "gluster", "lustre")


@dataclass(frozen=True)
class Problem:
    """A storage problem.

    Attributes:
        message: What is wrong, and what to do.
        is_fatal: Whether it stops rooms or long calculations from working at all.
    """

    message: str
    is_fatal: bool = False


def is_on_network_share(folder: Path) -> bool:
    """Return whether a folder, which need not exist yet, is on another machine's disk."""
    folder = folder.resolve()
    mounts = [disk for disk in psutil.disk_partitions(all=True) if folder.is_relative_to(disk.mountpoint)]
    if not mounts:
        return folder.drive.startswith("\\\\")  # Windows lists no mount for \\server\share.
    # Of two mounts at one place, the later one hides the earlier one.
    mount = max(reversed(mounts), key=lambda disk: len(disk.mountpoint))
    file_system = mount.fstype.lower().removeprefix("fuse.")
    return file_system.startswith(_NETWORK_FILE_SYSTEMS) or "remote" in mount.opts.split(",")


def _can_store_value(get_store: Callable[[], Store]) -> bool:
    with suppress(OSError):
        store, key = get_store(), f"health-{secrets.token_hex(8)}"
        store.set(key, b"ok", 60)
        stored = store.get(key)
        store.delete(key)
        return stored == b"ok"
    return False


def _can_write_file(folder: Path) -> bool:
    with suppress(OSError):
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        with tempfile.TemporaryFile(dir=nearest, buffering=0) as file:
            return bool(file.write(b"ok"))
    return False


def _can_store_rooms() -> bool:
    with suppress(RoomError):
        rooms.delete("")  # No room has this code, but the store must be writable to try.
        return True
    return False


def _problems_with_redis() -> list[Problem]:
    """Return the storage problems of a server that uses Redis.

    They are never fatal. Every server would report them at once, and a load balancer would then take the
    whole site down, although the sliders still work.
    """
    problems = []
    if not _can_store_value(job_store):
        problems.append(Problem("Redis cannot be written to, so rooms and long calculations do not work."))
    if not _can_write_file(settings.data_folder()):
        problems.append(Problem("HERDWISE_DATA_DIR cannot be written to, so no figures can be added."))
    return problems


def storage_problems() -> list[Problem]:
    """Return what is wrong with the data folder, the cache and the job store, without naming paths."""
    if settings.redis_url():
        return _problems_with_redis()
    problems = []
    if not (_can_write_file(settings.data_folder()) and _can_store_rooms()):
        message = (
            "HERDWISE_DATA_DIR cannot be written to, so rooms do not work and no figures can be added. Check "
            "that its disk has space, and that the server's user may write to the folder and its files."
        )
        problems.append(Problem(message, is_fatal=True))
    if not _can_store_value(job_store):
        message = "The temporary folder (TMPDIR) cannot be written to, so long calculations do not work."
        problems.append(Problem(message, is_fatal=True))
    if not _can_store_value(result_store):
        problems.append(Problem("HERDWISE_CACHE_DIR cannot be written to, so no results are cached."))
    if is_on_network_share(settings.data_folder()):
        message = (
            "HERDWISE_DATA_DIR is on a network share, where SQLite can lose or damage rooms. Choose a folder "
            "on this machine's own disk, or set HERDWISE_REDIS_URL."
        )
        problems.append(Problem(message))
    return problems
