"""A first visit at 10 Mbit/s: when the finding can be read, when the chart is live, and the bytes sent.

In a git checkout, the last release is served and measured beside the present code.
"""

from statistics import median

from playwright.sync_api import Browser

from benchmarks.harness import Row, report
from benchmarks.release import released_code
from benchmarks.site import LAPTOP, LAUNCHER, chromium, serving

NETWORK = {"offline": False, "latency": 20, "downloadThroughput": 1.25e6, "uploadThroughput": 1.25e6}
# The finding counts from the frame after it is in the document and its styles have let the page paint.
_WATCH = """(function look() {
    const painted = performance.getEntriesByName("first-contentful-paint").length;
    const words = document.querySelector("#first-paint .finding-words, #sentence:not(:empty)");
    if (painted && words) window.readable ??= performance.now();
    if (document.querySelector("#chart .cartesianlayer path")) window.live = performance.now();
    else requestAnimationFrame(look);
})()"""
_RESULTS = """() => window.live && [
    window.readable / 1000,
    window.live / 1000,
    performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0) / 1e6,
]"""


def _visits(browser: Browser, url: str) -> list[float]:
    """Return the medians of seconds to the finding, seconds to the chart, and megabytes."""
    found = []
    for _ in range(6):
        page = browser.new_page(viewport={"width": LAPTOP[0], "height": LAPTOP[1]})
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", NETWORK)
        page.add_init_script(_WATCH)
        page.goto(f"{url}/influenza")
        found.append(page.wait_for_function(_RESULTS, timeout=120_000).json_value())
        page.close()
    return [median(column) for column in zip(*found[1:], strict=True)]


def measure() -> list[Row]:
    with chromium() as browser:
        with serving() as server:
            readable, live, sent = _visits(browser, server.url)
        with released_code() as code, serving(0, (LAUNCHER[0], str(code / "herdwise.py"))) as server:
            before = _visits(browser, server.url)
    time_ratio, size_ratio = live / before[1], sent / before[2]
    times = f"{time_ratio:.2f}x ({live:.2f} s against {before[1]:.2f} s)"
    size = f"{size_ratio:.2f}x ({sent:.2f} MB against {before[2]:.2f} MB)"
    return [
        Row("First visit: time to the finding", f"{readable:.2f} s (the release, {before[0]:.2f} s)"),
        Row("First visit: time to the live chart, against the release", times, "0.85x", time_ratio <= 0.85),
        Row("First visit: bytes, against the release", size, "0.85x", size_ratio <= 0.85),
    ]


if __name__ == "__main__":
    report(measure())
