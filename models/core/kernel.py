"""The decorator for hot loops: serial numba functions, compiled once and kept on disk.

Kernels are serial because a threaded kernel run before gunicorn forks hangs the children. By itself, numba
recompiles a kernel only when that kernel's file changes, although the kernels it calls are compiled into it.
Our `stamp` also covers the package's other files that define kernels, and those of any model that they import
from. So keep the kernels' constants in those files.
"""

import hashlib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, overload

import numba
from numba.core import caching, config

from .processor import choose_kernels

choose_kernels(os.environ)
config.reload_config()

F = TypeVar("F", bound=Callable[..., Any])
# `models` in the dashboard and `herdwise.models` in the installed library. A compiled kernel holds the names
# of its modules, so each name needs a folder of its own, or the two would keep replacing each other's.
IMPORT_NAME = __name__.removesuffix(".core.kernel")


@cache
def stamp(package: Path) -> bytes:
    """Return a digest of the files in the folder `package` that define kernels, and of those they use."""
    sources = (path.read_bytes() for path in sorted(package.glob("*.py")))
    code = b"".join(text for text in sources if b"@kernel" in text)
    others = sorted(set(re.findall(rb"^from \.\.(\w+)", code, re.MULTILINE)) - {b"core"})
    return hashlib.sha256(
        code + b"".join(stamp(package.with_name(name.decode())) for name in others)
    ).digest()


class _PackageStamp:
    _py_file: str

    def get_source_stamp(self) -> bytes:
        return stamp(Path(self._py_file).parent)

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        """Name the folder by content, not by path, so that equal installs share one `NUMBA_CACHE_DIR`."""
        package = Path(py_file).parent
        return f"{IMPORT_NAME}-{package.name}-{stamp(package).hex()[:12]}"


class GivenFolder(_PackageStamp, caching.UserProvidedCacheLocator):
    """`NUMBA_CACHE_DIR`, where it is set. A filled one may be read-only, as in a container."""

    def ensure_cache_path(self) -> None:
        if not Path(self.get_cache_path()).is_dir():
            super().ensure_cache_path()


class BesideSource(_PackageStamp, caching.InTreeCacheLocator):
    """The package's `__pycache__`, where it is writable."""

    def get_cache_path(self) -> str:
        return str(Path(super().get_cache_path(), IMPORT_NAME))


class UserFolder(_PackageStamp, caching.UserWideCacheLocator):
    """The user's cache folder."""


class _ForgivingCache(caching.FunctionCache):
    """Compiles again, instead of raising an error, if the folder is damaged, full or read-only."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):
            return super().load_overload(sig, target_context)
        with suppress(OSError):
            self.flush()
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


_LOCATORS = ",".join(f"{__name__}.{cls.__name__}" for cls in (GivenFolder, BesideSource, UserFolder))


@overload
def kernel(function: F, /) -> F: ...
@overload
def kernel(**options: Any) -> Callable[[F], F]: ...
def kernel(function: Any = None, /, **options: Any) -> Any:
    """Use as `@kernel`, or with numba's options, as in `@kernel(fastmath={"contract"})`."""
    if function is None:
        return lambda function: _compile(function, options)
    return _compile(function, options)


def _compile(function: Any, options: dict[str, Any]) -> Any:
    compiled: Any = numba.njit(**{"error_model": "numpy", **options})(function)
    before = config.CACHE_LOCATOR_CLASSES  # type: ignore[attr-defined]
    config.CACHE_LOCATOR_CLASSES = _LOCATORS  # type: ignore[attr-defined]
    try:
        with suppress(RuntimeError):  # No folder is writable: compile in memory at each start.
            compiled._cache = _ForgivingCache(function)
    finally:
        config.CACHE_LOCATOR_CLASSES = before  # type: ignore[attr-defined]
    return compiled
