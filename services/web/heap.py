"""Keep a threaded server's memory small."""

import ctypes
import gc
import platform
from collections.abc import Iterator
from contextlib import contextmanager

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_SMALL_BLOCK, _LARGE_BLOCK = 2**18, 2**24
_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Make all threads use one heap.

    By default glibc gives each thread its own heap, and each of those grows to hold the largest request.
    """
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


@contextmanager
def frugal() -> Iterator[None]:
    """Inside the block, make glibc give large blocks back to the system as soon as they are freed.

    This is slower. Afterwards glibc keeps large blocks for reuse, as it normally does once it has freed one.
    """
    if _GLIBC:
        _GLIBC.mallopt(_M_MMAP_THRESHOLD, _SMALL_BLOCK)
    try:
        yield
    finally:
        if _GLIBC:
            _GLIBC.mallopt(_M_MMAP_THRESHOLD, _LARGE_BLOCK)
            _GLIBC.mallopt(_M_TRIM_THRESHOLD, 2 * _LARGE_BLOCK)


def trim() -> None:
    """Collect garbage, and make glibc give back the free pages inside its heap."""
    gc.collect()
    if _GLIBC:
        _GLIBC.malloc_trim(0)
