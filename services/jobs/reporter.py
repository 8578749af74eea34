"""Turn a model's reports of progress into a job's messages."""

from collections.abc import Callable
from time import monotonic
from typing import Any

from models.core import Tables
from services.jobs.work import ProgressCallback

PAUSE_SECONDS = 0.25


class Reporter:
    """A `Progress` that passes a model's reports on, a few times a second at most.

    Attributes:
        send_progress: Receives each report that is passed on.
        preview: Turns partial tables into a chart, which is sent with the report.
    """

    def __init__(
        self, send_progress: ProgressCallback, preview: Callable[[Tables], Any] | None = None
    ) -> None:
        self.send_progress, self.preview = send_progress, preview
        self._next_time = 0.0
        self._partial: Tables | None = None
        self._chart: Any = None
        self._chart_count = 0

    def __call__(self, done: float, message: str, partial: Tables | None = None) -> None:
        self._partial = partial or self._partial
        if monotonic() < self._next_time:
            return
        if self._partial and self.preview:
            self._chart, self._partial = self.preview(self._partial), None
            self._chart_count += 1
        preview = {"preview": self._chart, "drawing": self._chart_count}
        self.send_progress({"done": float(done), "message": str(message), **preview})
        self._next_time = monotonic() + PAUSE_SECONDS
