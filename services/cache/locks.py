"""File locks, which the system frees when their holder is killed.

A slider's request takes one or two, so they are bare descriptors: a `FileLock` costs three times as much.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import sleep

from filelock import FileLock, lock_descriptor, unlock_descriptor

from services.settings import runtime_folder

_held: set["HeldLock"] = set()


class HeldLock:
    """A lock that this process holds until `release`, or the end of a `with` block."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor = descriptor
        _held.add(self)

    def release(self) -> None:
        """Free the lock, unless that has been done, or it was the parent's before a fork."""
        if self in _held:
            _held.remove(self)
            try:
                unlock_descriptor(self.descriptor)
            finally:
                os.close(self.descriptor)

    def __enter__(self) -> "HeldLock":
        return self

    def __exit__(self, *error: object) -> None:
        self.release()


def _disown() -> None:
    """Close a forked child's copies, which would keep a killed parent's locks from being freed."""
    while _held:
        os.close(_held.pop().descriptor)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)


def take(names: Iterable[str]) -> HeldLock | None:
    """Acquire the first of the named locks that is free, or return None without waiting."""
    folder = runtime_folder()
    for name in names:
        descriptor, taken = os.open(folder / f"{name}.lock", os.O_RDWR | os.O_CREAT, 0o600), False
        try:
            taken = lock_descriptor(descriptor, blocking=False)
        finally:
            if not taken:
                os.close(descriptor)
        if taken:
            return HeldLock(descriptor)
    return None


@contextmanager
def holding(names: list[str], waiting: Callable[[], object], pause: float) -> Iterator[None]:
    """Hold any one of the named locks. Until one is free, call `waiting`, which may raise to give up."""
    lock = None
    try:
        while (lock := take(names)) is None:
            waiting()
            sleep(pause)
    except OSError:
        pass  # Locks only save work, so it goes ahead where none can be made.
    try:
        yield
    finally:
        if lock:
            lock.release()


def shared_lock(path: Path, wait_seconds: float) -> FileLock:
    """Return a lock that any user of its folder can take, such as the server and an administrator."""
    return FileLock(path, timeout=wait_seconds, mode=0o666)
