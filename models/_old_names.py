"""Keep the old names of modules, classes, functions, arguments and attributes working, with a warning.

The one table of old names is compat/names.toml. This import hook lives here because every other package
imports `models`, so it is in place before anything can ask for an old name.
"""

import inspect
import sys
import tomllib
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, wraps
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
_INSTALLED = "herdwise."


@cache
def moved_modules() -> dict[str, str]:
    """Return the present name of each module that has moved, by its old name."""
    return dict(_table()["modules"])


@cache
def renamed() -> dict[str, dict[str, str]]:
    """Return, by old module and old name, the full present name of each thing that was renamed."""
    return dict(_table()["names"])


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((ROOT / "compat" / "names.toml").read_text(encoding="utf-8"))


def _entries_for(module: str, part: str) -> list[dict[str, Any]]:
    """Return what one part of the table lists for `module`, and for the packages that hold it."""
    return [lines for name, lines in _table()[part].items() if f"{module}.".startswith(f"{name}.")]


def warn_importer(message: str) -> None:
    """Issue a `DeprecationWarning` that points at the user's line, not at the machinery of imports."""
    frame, level = sys._getframe(), 1
    while frame.f_back and (frame.f_code.co_filename == __file__ or "importlib" in frame.f_code.co_filename):
        # The warnings module skips the frozen import frames by itself.
        level += "_bootstrap" not in frame.f_code.co_filename
        frame = frame.f_back
    warnings.warn(message, DeprecationWarning, stacklevel=level)


def _import_beside(old_module: str, name: str) -> ModuleType:
    """Import `name`, keeping to `herdwise.models` for a caller that came in through it."""
    within_library = old_module.startswith(f"{_INSTALLED}models.") and name.startswith("models.")
    return import_module(_INSTALLED + name if within_library else name)


def _serve_old_names(module: ModuleType) -> None:
    """Give `module` a `__getattr__` for its renamed things and, if it has moved, for all the others."""
    old = module.__name__.removeprefix(_INSTALLED)
    names, moved_to = renamed().get(old, {}), moved_modules().get(old)
    home = _import_beside(module.__name__, moved_to) if moved_to else module

    def find(name: str) -> Any:
        if name == "__all__":
            return [*(key for key in vars(home) if not key.startswith("_")), *names]
        if name in names:
            where, _, new = names[name].rpartition(".")
            found = getattr(_import_beside(module.__name__, where), new)
            advice = getattr(found, "replaced_by", names[name])
            warn_importer(f"{old}.{name} is deprecated in Herdwise; use {advice}")
            return found
        if moved_to and not name.startswith("__"):
            return getattr(home, name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = find


def _with_old_keywords(function: Callable[..., Any], renames: Mapping[str, str]) -> Any:
    """Return `function`, wrapped to take its arguments by their old names too if any were renamed."""
    arguments = inspect.signature(function).parameters
    renames = {old: new for old, new in renames.items() if new in arguments and old not in arguments}

    @wraps(function)
    def call(*args: Any, **keywords: Any) -> Any:
        for old in renames.keys() & keywords if keywords else ():
            warn_importer(f"the argument {old} is deprecated in Herdwise; use {renames[old]}")
            keywords[renames[old]] = keywords.pop(old)
        return function(*args, **keywords)

    vars(call)["old_keywords"] = renames
    return call if renames else function


def _accept_old_keywords(owner: Any, module: str, renames: Mapping[str, str]) -> None:
    """Wrap the public functions of a module or class, and of the classes in it, that `module` defines."""
    for name, member in list(vars(owner).items()):
        function = getattr(member, "__func__", member) if inspect.isclass(owner) else member
        if name in ("__init__", "__new__") or (
            name[0] != "_" and getattr(function, "__module__", "") == module
        ):
            if inspect.isclass(member):
                _accept_old_keywords(member, module, renames)
            elif inspect.isfunction(function) and (call := _with_old_keywords(function, renames)) != function:
                setattr(owner, name, call if member is function else type(member)(call))


@dataclass
class _OldAttribute:
    """Stands in a class for a field, method or member that was called `old`, and is now called `new`."""

    old: str
    new: str

    def __get__(self, instance: object, owner: type) -> Any:
        warn_importer(f"{owner.__name__}.{self.old} is deprecated in Herdwise; use {self.new}")
        return getattr(owner, self.new, self) if instance is None else getattr(instance, self.new)

    def __set__(self, instance: object, value: object) -> None:
        setattr(instance, self.new, value)


class _MovedModule(Loader):
    """Loads a module that has moved as an empty one, which forwards to the new."""

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(_INSTALLED)
        warn_importer(f"{old} is deprecated in Herdwise; import {moved_modules()[old]}")
        _serve_old_names(module)


class _ModuleWithRenames(SourceFileLoader):
    """Loads a module as usual, and then adds the names that it once had."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _serve_old_names(module)
        name = module.__name__.removeprefix(_INSTALLED)
        for renames in _entries_for(name, "arguments"):
            _accept_old_keywords(module, module.__name__, renames)
        for owner, renames in _table()["attributes"].get(name, {}).items():
            _accept_old_keywords(vars(module)[owner], module.__name__, renames)
            for old, new in renames.items():
                setattr(vars(module)[owner], old, _OldAttribute(old, new))


class OldNameFinder(MetaPathFinder):
    """Answers only for Herdwise's own modules, never for a user's package of the same name."""

    root = ROOT

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        old = fullname.removeprefix(_INSTALLED)
        if not any(_entries_for(old, part) for part in _table()):
            return None
        if not any(Path(folder).resolve().is_relative_to(ROOT) for folder in path or ()):
            return None
        if old in moved_modules():
            return ModuleSpec(fullname, _MovedModule())
        spec = PathFinder.find_spec(fullname, path)
        if spec and spec.origin:
            spec.loader = _ModuleWithRenames(fullname, spec.origin)
        return spec


def install() -> None:
    """Put the hook first among Python's finders, once, although this package may load under two names."""
    if not any(getattr(finder, "root", None) == ROOT for finder in sys.meta_path):
        sys.meta_path.insert(0, OldNameFinder())


def serve_package(name: str) -> None:
    """Give its old names to the top-level package `name`, which loads before the hook can see it."""
    _serve_old_names(sys.modules[name])
