"""Begin a heavy solve inside a page's request, since a job takes time to start and to be polled.

Quick work is finished there. Long work is stopped, and the page shows what it has found as provisional. A job
then carries on from that point, if the model has `resume`, and otherwise starts again.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic
from typing import Any

from models.core import Model, Parameters, Tables
from services.cache import locks, solver
from services.cache.solver import Pending, WorkPolicy

# Work with something to show continues only if it should end within QUICK_SECONDS. Any stops at the longest.
QUICK_SECONDS, LONGEST_SECONDS = 0.3, 1.5


@dataclass
class LiveAttempt:
    """One try at a model's heavy solve, with the share `done` and the `partial` tables that it last reported.

    `pause` is called at each report of progress, to let other requests pass.
    """

    model: Model[Any, Any]
    pause: Callable[[], None]
    done: float = 0.0
    partial: Tables | None = None
    started: float = field(default_factory=lambda: monotonic())

    def solve(self, params: Parameters) -> bool:
        """Try to put the result in the cache, and return whether it is there.

        A machine makes one attempt at a time, so that these never take more than one core from the sliders.
        """
        try:
            slot = locks.take(["live-attempt"])
        except OSError:
            return False
        if slot:
            with slot, suppress(Pending):
                solver.solve(self.model, params, policy=WorkPolicy(self._watch, wait=False))
                return True
        return False

    def _watch(self, done: float, message: str, partial: Tables | None = None) -> None:
        self.done, self.partial = done, partial or self.partial
        elapsed, presentable = monotonic() - self.started, self.model.presentable
        showable = self.partial and presentable and presentable(self.partial)
        if elapsed > (done * QUICK_SECONDS if showable else LONGEST_SECONDS):
            raise Pending
        self.pause()
