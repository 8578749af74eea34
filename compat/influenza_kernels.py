"""The influenza kernels, as they were released with the arguments `world`, `stakes` and `held`.

A numba kernel cannot be wrapped in its own module, because other kernels call it there. So each kernel whose
arguments were renamed has a new name too, and its old name leads to a wrapper that is made here.
"""

from typing import Any

from models._old_names import _table, _with_old_keywords
from models.influenza import dynamics, nash, optimum, periodic, surface, utility


def __getattr__(name: str) -> Any:
    for module in (dynamics, nash, optimum, periodic, surface, utility):
        if hasattr(kernel := vars(module).get(name, ""), "py_func"):
            wrapper = _with_old_keywords(kernel, _table()["arguments"]["models.influenza"])
            wrapper.replaced_by = f"{kernel.__module__}.{name}"
            return wrapper
    raise AttributeError(name)
