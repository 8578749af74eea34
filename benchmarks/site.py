"""A real server on loopback and a real Chromium, for benchmarks, screenshots and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

LAUNCHER = (sys.executable, str(Path(__file__).parents[1] / "herdwise.py"))
LAPTOP, PHONE = (1366, 768), (390, 844)
START_SECONDS = 600
direct = build_opener(ProxyHandler({}))
# Panels that stand above each other add up. Those side by side count once.
_PLOT_SHARE = """chart => {
    if (chart.hidden || !chart._fullLayout) return null;
    const axes = Object.values(chart._fullLayout._plots).map(({ yaxis }) => [yaxis._offset, yaxis._length]);
    return [...new Map(axes).values()].reduce((sum, length) => sum + length, 0) / innerHeight;
}"""
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@dataclass
class Server:
    url: str
    port: int
    process: psutil.Process
    folder: Path

    def log(self) -> str:
        return (self.folder / "server.log").read_text()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def running(
    command: Sequence[str], log: Path, settings: Mapping[str, str]
) -> Iterator[subprocess.Popen[bytes]]:
    """A process that ends with the block, together with all that it started."""
    with log.open("ab") as file:
        environment = os.environ | dict(settings)
        process = subprocess.Popen(command, stdout=file, stderr=file, env=environment, cwd=log.parent)
    try:
        yield process
    finally:
        family = []
        with suppress(psutil.Error):
            family = psutil.Process(process.pid).children(recursive=True)
        process.kill()
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        process.wait()


@contextmanager
def serving(port: int = 0, launcher: Sequence[str] = LAUNCHER, **settings: str) -> Iterator[Server]:
    """`settings` are environment variables.

    By default the cache is new and stays unwarmed, no figures are held, and none can be downloaded.
    """
    port = port or free_port()
    with tempfile.TemporaryDirectory(prefix="herdwise-server-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        usual = {"HERDWISE_CACHE_DIR": str(folder / "cache"), "HERDWISE_WARM_PRESETS": "0", "TMPDIR": name}
        usual |= {"HERDWISE_DATA_DIR": str(folder / "data"), "HERDWISE_OFFLINE": "1"}
        with running(
            [*launcher, "serve", "--port", str(port)], folder / "server.log", usual | settings
        ) as process:
            server = Server(f"http://127.0.0.1:{port}", port, psutil.Process(process.pid), folder)
            deadline = time.monotonic() + START_SECONDS
            while not _answers(server.url):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{server.log()}")
                time.sleep(0.1)
            yield server


def _answers(url: str) -> bool:
    with suppress(OSError), direct.open(f"{url}/healthz", timeout=30):
        return True
    return False


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one that HERDWISE_CHROMIUM names, or one on the PATH, or Playwright's own.

    The headless shell comes first: it draws no toolbar, so a visit costs it a third less processor time.
    """
    names = ("chromium-headless-shell", "chromium", "chromium-browser")
    found = map(shutil.which, (os.environ.get("HERDWISE_CHROMIUM", ""), *names))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=next(filter(None, found), None), args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


def settle(page: Page, seconds: float = 120) -> None:
    """Wait until the page has its answer, or a message in its place, and has drawn it."""
    page.wait_for_selector(
        "body:is([data-state=ready], [data-state=stale]):not(:has([data-drawing]))", timeout=1000 * seconds
    )


def open_tab(page: Page, key: str) -> None:
    """Open a chart, by its tab or from the list of more charts."""
    if (tab := page.locator(f"#tabs [data-view='{key}']")).count():
        tab.click()
    else:
        page.select_option("#more-charts", key)


def plot_share(page: Page) -> float | None:
    """Return the share of the window's height that lies inside the chart's axes, or None for a table."""
    share: float | None = page.locator("#chart").evaluate(_PLOT_SHARE)
    return share
