"""Brotli copies of the libraries' large scripts, at its best quality, which takes too long for a request.

They are made at the first start and kept beside the compiled kernels, each named by its content.
"""

import hashlib
import os
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import brotli

from services import settings
from services.reports.plotly_script import partial_bundle

# Patterns within each package. The first visit to any page loads all of these.
SCRIPTS = {
    "plotly": ["package_data/plotly.min.js"],
    "dash": ["dcc/dash_core_components.js", "dash-renderer/build/*.min.js", "deps/react-dom@18.3*.min.js"],
}


def folder() -> Path:
    """Return where the copies are kept. A container's kernels for every processor share one folder."""
    return Path(os.environ.get("HERDWISE_KERNEL_DIR") or settings.kernel_folder()) / "brotli"


def _path(content: bytes) -> Path:
    return folder() / f"{hashlib.sha256(content).hexdigest()[:24]}.br"


def copy_of(content: bytes) -> bytes | None:
    """Return the stored Brotli copy of `content`, or None if there is none, or it is damaged."""
    with suppress(OSError, brotli.error):
        packed = _path(content).read_bytes()
        if brotli.decompress(packed) == content:
            return packed
    return None


def missing() -> list[Path]:
    """Return the scripts that lack a copy, or none if their folder cannot be written to."""
    with suppress(OSError):
        folder().mkdir(parents=True, exist_ok=True)
    if not os.access(folder(), os.W_OK):
        return []
    roots = {name: Path(str(getattr(find_spec(name), "origin", ""))).parent for name in SCRIPTS}
    scripts = (path for name, root in roots.items() for each in SCRIPTS[name] for path in root.glob(each))
    return [path for path in scripts if not _path(partial_bundle(path.read_bytes())).exists()]


def write() -> None:
    """Make each copy that is missing."""
    for script in missing():
        content = partial_bundle(script.read_bytes())
        with suppress(OSError), tempfile.TemporaryDirectory(dir=folder()) as scratch:
            draft = Path(scratch, "draft")
            draft.write_bytes(brotli.compress(content, brotli.MODE_TEXT, quality=11, lgwin=23))
            draft.replace(_path(content))


if __name__ == "__main__":
    write()
