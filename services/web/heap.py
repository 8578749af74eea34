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
    """Make all threads use one heap. glibc gives each its own, which grows to hold the largest request."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


@contextmanager
def frugal() -> Iterator[None]:
    """Within the block, have glibc return all but small blocks as soon as they are freed, which is slower.

    Afterwards it keeps large blocks for reuse, as it does by itself once it has freed one.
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
    """Collect garbage, and have glibc return the free pages amid its heap, which it would otherwise keep."""
    gc.collect()
    if _GLIBC:
        _GLIBC.malloc_trim(0)
