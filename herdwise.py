"""Herdwise: vaccination games, as a Python library and as the launcher of the command line.

Installed, this file is the package's `__init__`. Importing it leaves `sys.path` alone, and loads a model only
when one is asked for.

Example:
    >>> import herdwise
    >>> herdwise.solve("timing", r0=3).params.r0
    3.0
"""

import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from herdwise.models.library import (
        MODELS,
        Diagnostics,
        Model,
        ParameterError,
        Result,
        __version__,
        get_model,
        solve,
    )

__all__ = [
    "MODELS",
    "Diagnostics",
    "Model",
    "ParameterError",
    "Result",
    "__version__",
    "get_model",
    "main",
    "solve",
]

_ROOT = Path(__file__).resolve().parent
# Programs written for the first release import these by their bare names, after `import herdwise`.
_TOP_LEVEL_NAMES = ("app", "callbacks", "components", "data", "models", "pages", "services", "views")


class _TopLevelFinder:
    """Finds Herdwise's folders by their bare names. It is asked last, so it never hides a user's module."""

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        if fullname not in _TOP_LEVEL_NAMES:
            return None
        message = f"importing {fullname} by that name is deprecated in Herdwise; use what `herdwise` exports"
        warnings.warn(message, DeprecationWarning, stacklevel=2)
        return PathFinder.find_spec(fullname, [str(_ROOT)])


if __name__ != "__main__":
    # In a checkout this file is not a package. Giving it a path lets `herdwise.models` import there too.
    globals().setdefault("__path__", [str(_ROOT)])
    sys.meta_path.append(_TopLevelFinder())


def _library() -> Any:
    """Import the models under one name: `models` where the dashboard's folders are on the path."""
    if "herdwise.models.library" not in sys.modules:
        our_file = _ROOT / "models" / "__init__.py"
        on_path = PathFinder.find_spec("models")
        loaded = getattr(sys.modules.get("models"), "__spec__", on_path)
        if all(spec and Path(spec.origin or "").resolve() == our_file for spec in (on_path, loaded)):
            return import_module("models.library")
    return import_module("herdwise.models.library")


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'herdwise' has no attribute {name!r}")
    return globals().setdefault(name, getattr(_library(), name))


def __dir__() -> list[str]:
    return list(__all__)


def _load_server() -> Any:
    from app import server

    return server


def _load_tasks() -> Sequence[str]:
    from callbacks.tasks import TASKS

    return TASKS


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the `herdwise` command. Only this function puts the dashboard's folders first on `sys.path`.

    Args:
        arguments: The words after `herdwise`. By default, those that the program was started with.

    Returns:
        The exit status: 0 for success, and 2 for bad input.

    Example:
        >>> import herdwise
        >>> herdwise.main(["solve", "timing", "r0=3", "--out", "timing.xlsx"])
        0
    """
    if sys.path[:1] != [str(_ROOT)]:
        sys.path.insert(0, str(_ROOT))
    from services.commands import cli, serve

    dashboard = serve.Dashboard(_load_server, _load_tasks)
    return cli.main(sys.argv[1:] if arguments is None else arguments, dashboard)


if __name__ == "__main__":
    sys.exit(main())
