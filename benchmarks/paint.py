"""In Chromium: the time from moving a slider to the painted chart, and a continuous drag.

Name models to time only their pages, as in `python -m benchmarks.paint cohorts scare-fit`. The final answers
of those two are timed against the last release's, which needs a git checkout. `--lang fr` times French pages.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from statistics import median

import diskcache
from playwright.sync_api import BrowserContext, Page

from benchmarks.harness import Row, duration, report
from benchmarks.release import released_code
from benchmarks.site import LAPTOP, Server, chromium, open_tab, serving, settle
from models.registry import NAMES
from views import get_view

STEPS = 12
# Sliders of the first screen whose every move changes the epidemic, so that nothing is found in the cache.
SLIDERS = {
    "influenza": "perceived_efficacy_young",
    "influenza-by-age": "r0",
    "childhood": "r0",
    "cohorts": "efficacy",
    "timing": "r0",
    "uptake": "total_infected",
    "scare": "efficacy",
    "scare-fit": "first_year",
    "network": "mean_degree",
    "immunity": "second_dose_month",
    "influenza-programme": "payment",
}
# Where the opening value leaves the slider too few steps, a preset to start from.
PRESETS = {"influenza-programme": "pay-everyone"}
# Where the solve is heavy: the tab to time, and the most that a first answer may take over a cached one.
HEAVY = {"cohorts": ("coverage", 6), "scare-fit": ("ranking", 8)}
# The scare's first year can move back only three steps.
HEAVY_STEPS, HEAVY_ROUNDS = 3, 5
# Times an input until the frame after Plotly has drawn the first answer, which may be provisional, and the
# final one. A chart of a search that is under way is no answer. A provisional chart's title
# begins alike in English, French and Spanish.
_WATCH = """() => {
    window.startTiming = () => (window.timing = { start: performance.now() });
    addEventListener("keydown", startTiming, true);
    const note = (key) => requestAnimationFrame(() => setTimeout(() => {
        if (window.timing) timing[key] ??= performance.now() - timing.start;
        if (key === "final") window.whenFinal?.();
    }));
    herdwise.on("drawn", () => {
        window.paints++;
        window.lastChart = performance.now();
        if (document.body.dataset.state === "ready") ["first", "final"].forEach(note);
        else if (/^Provis/.test(herdwise.$("chart-title").textContent)) note("first");
    });
}"""
_TIMES = """() => new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`No chart was drawn at ${location}`)), 120000);
    (window.whenFinal = () => timing.final && resolve([timing.first / 1000, timing.final / 1000]))();
})"""


def _open(browser: BrowserContext, url: str) -> Page:
    page = browser.new_page()
    page.goto(url)
    settle(page, 600)
    page.evaluate(_WATCH)
    return page


def _presses(page: Page, name: str, key: str, count: int) -> Iterator[list[float]]:
    """Yield the seconds to the first and to the final answer, for each key press on the model's slider."""
    for _ in range(count):
        page.press(f"[data-control={SLIDERS[name]}] :is([role=slider], [type=range])", key)
        yield page.evaluate(_TIMES)
        page.wait_for_timeout(60)


def _ratio(work: str, times: Sequence[float], others: Sequence[float], most: float, against: str) -> Row:
    ours, theirs = median(times), median(others)
    measured = f"{ours / theirs:.2f}x ({duration(ours)} against {duration(theirs)})"
    return Row(work, measured, f"{most}x {against} or less", ours <= most * theirs)


def _empty_cache(server: Server) -> None:
    with diskcache.Cache(str(server.folder / "cache" / "results")) as cache:
        if not cache.clear():
            raise RuntimeError("The server keeps its results elsewhere")


def _heavy_view(browser: BrowserContext, server: Server, release: Server, name: str) -> Iterator[Row]:
    """Time the first answer against the same steps cached, and the final one against the release's."""
    tab, most = HEAVY[name]
    page, released_page = (_open(browser, f"{site.url}/{name}?view={tab}") for site in (server, release))
    uncached: list[list[float]] = []
    cached, released = [], []
    for _ in range(HEAVY_ROUNDS):
        _empty_cache(server)
        uncached += _presses(page, name, "ArrowLeft", HEAVY_STEPS)
        # The last step back is to the opening value, which has left the cache.
        cached += [final for _, final in _presses(page, name, "ArrowRight", HEAVY_STEPS)][:-1]
        _empty_cache(release)
        released += [final for _, final in _presses(released_page, name, "ArrowLeft", HEAVY_STEPS)]
        list(_presses(released_page, name, "ArrowRight", HEAVY_STEPS))
    first, final = zip(*uncached, strict=True)
    yield _ratio(f"Slider to first answer, uncached: /{name}", first, cached, most, "cached")
    yield _ratio(f"Slider to final answer, uncached: /{name}", final, released, 0.75, "the last release")
    page.close()
    released_page.close()


def _outlook(browser: BrowserContext, server: Server) -> Row:
    """Give the page series that it has never seen, and then the same ones again."""
    page, times = _open(browser, f"{server.url}/scare-fit"), []
    for step in [*range(STEPS)] * 2:
        series = {"year": [*range(2000, 2025)], "coverage": [0.92] * 22 + [0.85, 0.8, 0.7 + step / 100]}
        page.evaluate("(data) => (startTiming(), herdwise.set({ data }))", series)
        times.append(page.evaluate(_TIMES)[1])
        page.wait_for_timeout(60)
    page.close()
    return _ratio("The outlook of a new series: /scare-fit", times[:STEPS], times[STEPS:], 2, "cached")


def _views(browser: BrowserContext, server: Server, name: str) -> Iterator[Row]:
    """On each tab, with an empty cache, the slider moves to new values and then back over them."""
    view = get_view(name)
    model, params = view.model, view.model.params(PRESETS.get(name))
    page = _open(browser, f"{server.url}/{name}" + (f"?preset={PRESETS[name]}" if name in PRESETS else ""))
    for tab in view.tabs:
        if any(model.analyses[need].heavy(params) for need in tab.needs):
            continue
        open_tab(page, tab.key)
        settle(page)
        _empty_cache(server)
        page.wait_for_timeout(200)
        uncached = [final for _, final in _presses(page, name, "ArrowLeft", STEPS)]
        cached = [final for _, final in _presses(page, name, "ArrowRight", STEPS)][:-1]
        yield _ratio(f"Slider to paint, uncached: /{name}, {tab.label}", uncached, cached, 2, "cached")
    page.close()


def _drag(browser: BrowserContext, url: str) -> Row:
    page = _open(browser, f"{url}/influenza")
    slider = f"[data-control={SLIDERS['influenza']}] [type=range]"
    track = page.locator(slider).bounding_box()
    assert track
    page.mouse.move(track["x"] + 10, middle := track["y"] + track["height"] / 2)
    page.mouse.down()
    start = page.evaluate("() => (window.paints = 0, performance.now())")
    page.mouse.move(track["x"] + track["width"] - 10, middle, steps=100)
    released, paints = page.evaluate("() => [performance.now(), window.paints]")
    page.mouse.up()
    settle(page)
    lag = max(page.evaluate("() => window.lastChart") - released, 0)
    page.close()
    measured = f"{1000 * paints / (released - start):.0f} charts a second; settled {lag:.0f} ms after release"
    return Row("Continuous drag, uncached: /influenza", measured)


def measure(names: Sequence[str] = NAMES, language: str = "en") -> list[Row]:
    with serving() as server, chromium() as running:
        browser = running.new_context(viewport={"width": LAPTOP[0], "height": LAPTOP[1]}, locale=language)
        rows = [row for name in names if name not in HEAVY for row in _views(browser, server, name)]
        if heavy := [name for name in names if name in HEAVY]:
            with released_code() as code, serving(0, (sys.executable, str(code / "herdwise.py"))) as release:
                rows += [row for name in heavy for row in _heavy_view(browser, server, release, name)]
        rows += [_outlook(browser, server)] if "scare-fit" in names else []
        return rows + ([_drag(browser, server.url)] if "influenza" in names else [])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES)
    parser.add_argument("--lang", default="en", help="the browser's language")
    arguments = parser.parse_args()
    report(measure(arguments.names, arguments.lang))
