"""Each model of the last release, solved by the present code and by that release's. Needs a git checkout."""

import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.harness import Row, duration, report
from benchmarks.solve_times import ROOT, inherited, side_by_side
from models.registry import NAMES

RELEASE = "d87e40b250e25246b1e9c0ce545d6b47f1b96109"
MODELS = [name for name in NAMES if name != "influenza-programme"]
MUST = 1.1


@contextmanager
def released_code() -> Iterator[Path]:
    """Unpack the last release into a temporary folder."""
    with tempfile.TemporaryDirectory(prefix="herdwise-release-") as folder:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        yield Path(folder)


def measure() -> list[Row]:
    """Return a row for each model."""
    with released_code() as code:
        times = side_by_side(MODELS, [inherited(), inherited() | {"PYTHONPATH": str(code)}])
    return [
        Row(
            f"Solve over the last release's: {name}",
            f"{now / before:.2f}x ({duration(now)} against {duration(before)})",
            f"{MUST}x or less",
            now <= MUST * before,
        )
        for name, (now, before) in times.items()
    ]


if __name__ == "__main__":
    report(measure())
