"""Time models' solves in another process, which may have other code or other kernels.

Run as a script, this file uses only what the last release has too, and imports it from `PYTHONPATH`.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from models.registry import get_model

ROOT = Path(__file__).parents[1]
# A preset, or None for the defaults, and the analyses that are timed with its solve.
WORK: dict[str, tuple[str | None, tuple[str, ...]]] = {
    "influenza": (None, ("cost_sweep",)),
    "timing": ("limited-capacity", ("cost_map",)),
}
TURNS = 5
# Light work is repeated until it has taken this long.
LEAST_SECONDS = 0.5


def _forget() -> None:
    """Empty the models' caches of results. Those without a size limit hold files and declarations."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("models.") else ():
            if hasattr(value, "cache_info") and value.cache_info().maxsize:
                value.cache_clear()


def _least_seconds(name: str) -> float:
    model, (preset, analyses) = get_model(name), WORK.get(name, (None, ()))
    model.warm()
    params = model.params(preset)
    times: list[float] = []
    while sum(times) < LEAST_SECONDS:
        _forget()
        start = time.process_time()
        model.run(params, *analyses)
        times.append(time.process_time() - start)
    return min(times)


def side_by_side(names: Sequence[str], kinds: Sequence[Mapping[str, str]]) -> dict[str, list[float]]:
    """Return each model's least processor time under each of `kinds`, a set of environment variables.

    The kinds take turns, so that a change in the machine's speed falls on all of them.
    """
    turns = []
    for variables in list(kinds) * TURNS:
        environment = {"PYTHONPATH": str(ROOT)} | dict(variables)
        turns.append(
            json.loads(subprocess.check_output([sys.executable, "-P", __file__, *names], env=environment))
        )
    return {
        name: [min(turn[name] for turn in turns[kind :: len(kinds)]) for kind in range(len(kinds))]
        for name in names
    }


def inherited(without: tuple[str, ...] = ()) -> dict[str, str]:
    """Return this process's environment, less `PYTHONPATH` and the variables that start with `without`."""
    return {
        name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", *without))
    }


if __name__ == "__main__":
    print(json.dumps({name: _least_seconds(name) for name in sys.argv[1:]}))
