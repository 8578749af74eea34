"""Keep a threaded server's memory small."""

import ctypes
import gc
import platform

_M_ARENA_MAX = -8
_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Make all threads use one heap. glibc gives each its own, which grows to hold the largest request."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


def trim() -> None:
    """Collect garbage, and have glibc return the free pages amid its heap, which it would otherwise keep."""
    gc.collect()
    if _GLIBC:
        _GLIBC.malloc_trim(0)
